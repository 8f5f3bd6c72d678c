"""Find the provision that a mention names in one version of one text."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache

from gittoads.analysis.places import Place
from gittoads.analysis.references.mentions import REMEMBERED_NUMBERS, Mention
from gittoads.analysis.references.terms import Part
from gittoads.analysis.references.vocabulary import BARE, key_of_heading
from gittoads.analysis.references.words import Rank
from gittoads.characters import DASHES, tidy
from gittoads.labels import read_label
from gittoads.numerals import HAN_DIGITS, Number, number_of
from gittoads.text.document import Document
from gittoads.text.items import Item

# These bound the work on one reference. Of a longer range only the ends are followed, and a number
# that more headings have names none.
MAX_RANGE, MAX_NAMESAKES = 1000, 400

Key = tuple[str, Number]  # of a heading: its family and its number
Path = tuple[str, ...]
# What a mention's headings name, and then its first marker, its first two, and so on as far as any
# provision has them. A level has several places where the text uses a number twice.
Levels = list[list[Place]]
_HYPHENS = dict.fromkeys(map(ord, DASHES), "-")


@lru_cache(maxsize=REMEMBERED_NUMBERS)
def _value(number: str) -> Number:
    """As a heading with that number would have it."""
    number = tidy(number).translate(_HYPHENS)
    if number[0] in HAN_DIGITS or "の" in number or "之" in number or "의" in number:
        return number_of(number)
    label = read_label(f"Article {number}")
    return label.number if label.text == f"Article {number}" else number_of(number)


@lru_cache(maxsize=REMEMBERED_NUMBERS)
def _marker(text: str) -> str:
    if text[:1] in HAN_DIGITS:
        return "-".join(map(str, number_of(text)))
    return re.sub(r"[\s°º]|\.(?!\d)|(?<=\d)er$", "", text)


class Index:
    def __init__(self, document: Document) -> None:
        self._document, self._tree = document, document.tree
        self._paths: dict[int, dict[Path, list[Item]]] = {}
        self._bearers, self._is_open = cache(self._find_bearers), cache(self._is_outside_annexes)

    @cached_property
    def _sections(self) -> dict[Key, list[int]]:
        found = defaultdict(list)
        for section, heading in enumerate(self._document.headings):
            if heading.kind and heading.number:
                found[self._keys[section]].append(section)
        return dict(found)

    @cached_property
    def _keys(self) -> list[Key]:
        return list(map(key_of_heading, self._document.headings))

    @cached_property
    def shared(self) -> dict[str, set[Number]]:
        """The numbers, by family, that another file can cite without naming an annex."""
        numbers = defaultdict(set)
        for (family, number), sections in self._sections.items():
            if any(map(self._is_open, sections)):
                numbers[family].add(number)
        return dict(numbers)

    @cached_property
    def provision_families(self) -> set[str]:
        """Those of `shared` that count through a whole act, as its chapters may not."""
        return {
            family
            for (family, _), sections in self._sections.items()
            if family in self.shared and self._tree.role(sections[0]) == "provision"
        }

    def has(self, part: Part) -> bool:
        return any(key in self._sections for key in keys_of(part))

    def resolve(self, mention: Mention, word: int | None) -> Levels:
        """`word` is where the mention stands, if it is in this text."""
        home = None if word is None else self._document.section_of(word)
        markers = [_marker(part.text) for part in mention.markers]
        if not mention.headings:
            return [] if word is None else self._relative(mention, markers, word)
        sections, decimals = self._headed(mention.headings, home)
        if len(sections) != 1:
            return [list(map(Place, sections))] if sections else []
        if markers and not decimals and (inner := self._numbered_in(sections[0], markers[0])):
            return [[Place(sections[0])], *self._items(inner[0], (), markers[1:])]
        return self._items(sections[0], (), [*decimals, *markers])

    def reach(self, mention: Mention, home: int) -> list[int] | None:
        """The sections that hold whatever it resolves to; None if that takes resolving it."""
        if not (headings := mention.headings):
            return None if self._document.headings[home].kind == BARE else [home]
        sections = self._headed(headings, home)[0]
        return None if "annex" in map(self._tree.role, sections) else sections

    def _headed(self, headings: Sequence[Part], home: int | None) -> tuple[list[int], list[str]]:
        """The sections, and the markers that a decimal number adds: 4.2 may be 4(2)."""
        sections: list[int] = []
        decimals: list[str] = []
        for part in headings:
            found, decimals = self._bearers(part.unit.family, part.text)
            if sections:
                found = [at for at in found if set(sections) & set(self._tree.ancestors(at))]
            if not (sections := found):
                break
        if len(headings) == 1 or len(sections) > 1:
            sections = self._nearest(sections, home) or sections * (len(headings) > 1)
        return sections, decimals

    def _find_bearers(self, family: str, number: str) -> tuple[list[int], list[str]]:
        """5a, 5-1 and 5.1 have one value, so the signs between their figures must agree too."""
        main, *decimals = re.split(r"(?<=\d)\.(?=\d)", number)
        for text, rest in ((number, []), (main, decimals)):
            found = self._sections.get((family, _value(text)), [])
            if len(found) > MAX_NAMESAKES:
                break
            signs = _signs(text)
            if found := [at for at in found if _signs(self._document.headings[at].label) == signs]:
                return found, rest
        return [], []

    def _nearest(self, sections: list[int], home: int | None) -> list[int]:
        """Where numbers start anew, one means that of its own division or annex."""
        in_body = list(filter(self._is_open, sections))
        for outer in () if home is None or len(in_body) == len(sections) == 1 else self._up(home):
            is_annexed = self._tree.role(outer) == "annex" or not self._is_open(outer)
            near = sections if is_annexed else in_body
            if found := [at for at in near if outer in self._tree.ancestors(at)]:
                return found
        return in_body

    def _up(self, section: int) -> tuple[int, ...]:
        return section, *self._tree.ancestors(section)

    def _is_outside_annexes(self, section: int) -> bool:
        """One that holds the whole act does not count."""
        return not any(
            self._tree.role(outer) == "annex" and outer > self._first_provision
            for outer in self._tree.ancestors(section)
        )

    @cached_property
    def _first_provision(self) -> int:
        sections = range(len(self._document.headings))
        return next((at for at in sections if self._tree.role(at) == "provision"), -1)

    def _numbered_in(self, annex: int, marker: str) -> list[int]:
        """The paragraphs of a schedule may be sections that print only their number."""
        found = self._sections.get((BARE, number_of(marker)), [])
        is_annex = self._tree.role(annex) == "annex" and marker[0].isdigit()
        return [at for at in found if is_annex and annex in self._tree.ancestors(at)]

    def _relative(self, mention: Mention, markers: list[str], word: int) -> Levels:
        """A paragraph is looked for from the section down, and a point from its own list up."""
        section, first = self._document.section_of(word), mention.parts[0]
        is_bracketed = self._document.plain[first.start - 1] == "("
        is_paragraph = first.unit.rank is Rank.PARAGRAPH and (
            first.unit.family == "subsection" or (markers[0][0].isdigit() and not is_bracketed)
        )
        if is_paragraph and self._document.headings[section].kind == BARE:
            annex = next(
                (a for a in self._tree.ancestors(section) if self._tree.role(a) == "annex"), -1
            )
            if annex >= 0 and (inner := self._numbered_in(annex, markers[0])):
                return [[Place(annex)], *self._items(inner[0], (), markers[1:])]
        paths, item = self._paths_of(section), self._tree.item_at(word)
        own = self._path(section, item) if item and not is_paragraph else ()
        decimals = markers[0].split(".")
        if self._is_decimal(section) and len(decimals) > 1:
            own, markers = (), [*decimals[1:], *markers[1:]]
        for depth in reversed(range(len(own) + 1)):
            if (*own[:depth], markers[0]) in paths:
                return self._items(section, own[:depth], markers)
        return [[Place(section)]]

    def _items(self, section: int, path: Path, markers: Sequence[str]) -> Levels:
        levels = [[Place(section)]]
        paths = self._paths_of(section) if markers else {}
        for marker in markers:
            wanted = (*path, marker)
            if wanted not in paths and not (marker[0].isdigit() and self._has_figures(paths, path)):
                skipping = [p for p in paths if p[:-2] == path and p[-1] == marker and p[1:]]
                wanted = skipping[0] if len(skipping) == 1 else wanted  # 5(a) for 5(1)(a)
            if wanted not in paths:
                break
            path = wanted
            levels.append([Place(section, item) for item in paths[path]])
        return levels

    @staticmethod
    def _has_figures(paths: dict[Path, list[Item]], outer: Path) -> bool:
        return (*outer, "1") in paths

    def _paths_of(self, section: int) -> dict[Path, list[Item]]:
        if section not in self._paths:
            paths = self._paths[section] = {}
            for item in self._tree.items(section):
                paths.setdefault(self._path(section, item), []).append(item)
        return self._paths[section]

    def _path(self, section: int, item: Item) -> Path:
        markers = map(_marker, item.path)
        if self._is_decimal(section):
            return tuple(marker.rpartition(".")[2] for marker in markers)
        return tuple(markers)

    def _is_decimal(self, section: int) -> bool:
        """Whether its markers repeat its own number: 4.1, 4.2."""
        items, number = self._tree.items(section), self._document.headings[section].number
        return bool(items and number) and items[0].path[0].startswith(f"{number[0]}.")

    def holds(self, outer: Place, inner: Place) -> bool:
        words = outer.words(self._document) if outer.item else self._tree.extent(outer.section)
        own = inner.words(self._document)
        return words.start <= own.start and own.stop <= words.stop

    def between(self, first: Place, last: Place) -> list[Place]:
        """The provisions of a range, ends included; none if they are not of one list."""
        if first.item and last.item and first.section == last.section:
            return [
                Place(first.section, item)
                for item in self._tree.items(first.section)
                if first.item.start <= item.start <= last.item.start
                and item.path[:-1] == first.path[:-1] == last.path[:-1]
            ]
        sections = range(first.section, last.section + 1)
        keys = self._keys[first.section : last.section + 1] if len(sections) <= MAX_RANGE else []
        if first.item or last.item or not keys or keys[0][0] != keys[-1][0]:
            return []
        return [
            Place(at) for at, key in zip(sections, keys, strict=True) if keys[0] <= key <= keys[-1]
        ]


def keys_of(part: Part) -> list[Key]:
    """Those that the heading which it names may have."""
    main = re.split(r"(?<=\d)\.(?=\d)", part.text)[0]
    return [(part.unit.family, _value(text)) for text in dict.fromkeys((part.text, main))]


def _signs(label: str) -> str:
    return "".join(re.findall(r"(?<=\d)[-.](?=\d)", label.translate(_HYPHENS)))
