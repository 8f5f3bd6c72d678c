"""A document as a tree of divisions, sections and items, each with its citation."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple

from gittoads.label_words import Role
from gittoads.labels import read_label
from gittoads.text.citations import Names, counted, counts_anew, readings, with_markers
from gittoads.text.items import Item, find_items
from gittoads.text.layout import Layout
from gittoads.text.mark import PREAMBLE, Mark, label_key
from gittoads.text.nesting import parents_of, roles_of

_REPEATED = r"(.*\)) ?\[([1-9]\d{0,3})\]\s*"


class Node(NamedTuple):
    kind: Literal["preamble", "annex", "division", "section", "item"]
    citation: str
    depth: int  # from 0
    words: range  # with all that is under it
    section: int
    item: Item | None = None


class Tree:
    """Each part is worked out when it is first asked for, since most changes touch few sections."""

    def __init__(self, text: str, layout: Layout, marks: list[Mark], starts: list[int]) -> None:
        self._text, self._layout, self._marks, self._starts = text, layout, marks, starts
        self._items: dict[int, list[Item]] = {}
        self._is_unsure: dict[str, bool] = {}  # by kind: even a label of its own may be qualified

    def name(self, section: int) -> str:
        """A section's citation, which no other section has."""
        return self._marks[section].label if self._is_plain(section) else self._names[section]

    def namesakes(self, key: str) -> int:
        """How many sections have a label."""
        return sum(counts.get(key, 0) for counts in self._series.values())

    def is_provision(self, section: int) -> bool:
        """A `Section 1` that holds articles is none."""
        return self._roles[section] == "provision"

    def cite(self, word: int, stop: int | None = None) -> str:
        """The smallest provision that holds a word, or all the words up to `stop`.

        Across sections it names the first and the last. It is empty for text that has no place
        in any structure.
        """
        if not self._marks:
            return ""
        word = min(word, self._starts[-1] - 1)
        last = max(word, (stop or 0) - 1)
        section, last_section = self._section_of(word), self._section_of(last)
        if section != last_section:
            return f"{self.name(section)} to {self.name(last_section)}"
        item = self.item_at(word, last)
        return self.cite_item(section, item)

    def items(self, section: int) -> list[Item]:
        """A section's numbered paragraphs and points, in order. Outer ones come first."""
        if section not in self._items:
            mark, layout = self._marks[section], self._layout
            first, stop = self._starts[section] + mark.words, self._starts[section + 1]
            found: list[Item] = []
            if first < stop:
                start = layout.end(first) if mark.words else layout.line_start(first)
                end = layout.line_start(stop) if stop < self._starts[-1] else len(self._text)
                found = find_items(self._text, start, end, layout.word_at, bool(mark.words))
            self._items[section] = found
        return self._items[section]

    def item_at(self, word: int, last: int | None = None) -> Item | None:
        """The innermost item that holds a word, and any later one up to `last`."""
        if not 0 <= word < self._starts[-1]:
            return None
        items = self.items(self._section_of(word))
        for at in reversed(range(bisect_right(items, word, key=attrgetter("start")))):
            if items[at].stop > max(word, last or 0):
                return items[at]
        return None

    def is_marker(self, word: int) -> bool:
        """Whether a word is (part of) the number of a paragraph or a point."""
        item = self.item_at(word)
        return item is not None and word < item.text

    def ancestors(self, section: int) -> Iterator[int]:
        """The headings that stand over a section, the nearest first."""
        while (section := self._parents[section]) >= 0:
            yield section

    def depth(self, section: int) -> int:
        return len(list(self.ancestors(section)))

    def role(self, section: int) -> Role:
        return self._roles[section]

    def parent(self, section: int) -> int:
        """The heading that a section stands under, or -1."""
        return self._parents[section]

    def extent(self, section: int) -> range:
        """The words of a section and of those under it."""
        stop = section + 1
        while stop < len(self._marks) and self._parents[stop] >= section:
            stop += 1
        return range(self._starts[section], self._starts[stop])

    @cached_property
    def holding_kinds(self) -> set[str]:
        """The kinds of which some section has others under it."""
        return {self._marks[parent].kind for parent in set(self._parents) if parent >= 0}

    def nodes(self) -> Iterator[Node]:
        """The whole tree in reading order."""
        depths: list[int] = []
        for section, (role, parent) in enumerate(zip(self._roles, self._parents, strict=True)):
            depths.append(depths[parent] + 1 if parent >= 0 else 0)
            yield self._node(section, role, depths[-1])
            stops: list[int] = []
            for item in self.items(section):
                stops = [*(stop for stop in stops if stop > item.start), item.stop]
                citation, depth = self.cite_item(section, item), depths[-1] + len(stops)
                yield Node("item", citation, depth, range(item.start, item.stop), section, item)

    def _node(self, section: int, role: Role, depth: int) -> Node:
        kind: Literal["preamble", "annex", "division", "section"]
        kind = "section" if role == "provision" else role or "preamble"
        return Node(kind, self.name(section), depth, self.extent(section), section)

    def find(self, citation: str) -> list[range]:
        """The words of each provision that a citation names, as a person might type it."""
        if (repeated := re.fullmatch(_REPEATED, citation)) and not self._named(citation):
            return self.find(repeated[1])[int(repeated[2]) - 1 :][:1]
        for name, path in readings(citation):
            sections = self._named(name)
            if sections and not path:
                return list(map(self.extent, sections))
            items = [item for section in sections for item in self.items(section)]
            for fold in (str, str.casefold):  # (a) and (A) may both exist
                wanted = list(map(fold, path))
                if found := [item for item in items if list(map(fold, item.path)) == wanted]:
                    return [range(item.start, item.stop) for item in found]
        return []

    def _named(self, name: str) -> list[int]:
        """By its citation; or else by its label, after any of the divisions around it."""
        if not name:
            return [0] if self._marks[:1] == [PREAMBLE] else []
        key, sections = label_key(name), range(len(self._marks))
        if exact := [at for at in sections if label_key(self._names[at]) == key]:
            return exact[:1]
        if labelled := [at for at in sections if self._marks[at].key == key]:
            return labelled
        *outer, last = (part.strip() for part in name.split(","))
        found = [at for at in sections if self._answers_to(at, last) and self._is_in(at, outer)]
        return [at for at in found if self._names[at] == self._marks[at].label] or found

    def _answers_to(self, section: int, label: str) -> bool:
        """`art 5`, `Article 5` and `5` all name `Art. 5`, and `section 5` names a bare `5`."""
        mark, typed = self._marks[section], read_label(label[:1].upper() + label[1:])
        if mark.key == label_key(label):
            return True
        if (
            typed.text.casefold() != label.casefold()
            or not mark.number
            or typed.number != mark.number
        ):
            return False
        is_bare = "#" in (typed.kind, mark.kind) and self._roles[section] == "provision"
        return typed.kind == mark.kind or (is_bare and typed.role in ("", "provision"))

    def _is_in(self, section: int, labels: Sequence[str]) -> bool:
        waiting = list(labels)
        while waiting and (section := self._parents[section]) >= 0:
            if self._answers_to(section, waiting[-1]):
                waiting.pop()
        return not waiting

    def _section_of(self, word: int) -> int:
        return bisect_right(self._starts, word, 0, len(self._marks)) - 1

    def cite_item(self, section: int, item: Item | None) -> str:
        name = "" if self._marks == [PREAMBLE] else self.name(section)
        if not item:
            return name
        is_decimal = "." in item.path[0] and self._counts_in_decimals(section)
        return counted(with_markers(name, self._marks[section], item.path, is_decimal), item.repeat)

    def _counts_in_decimals(self, section: int) -> bool:
        """In Russia `1.1` is a paragraph inserted after `1`, and `Article 1.1` another article."""
        mark = self._marks[section]
        if any(
            other.key.startswith(f"{mark.key}.") for other in self._marks[section + 1 : section + 2]
        ):
            return False
        return not self.items(section)[0].path[0].isdigit()

    def _is_plain(self, section: int) -> bool:
        """Whether its label is its name. Most are, and knowing that takes no tree."""
        mark = self._marks[section]
        if "_names" in vars(self) or section > self._first_annex or (section and not mark.kind):
            return False
        counts = self._series[mark.kind]
        if mark.kind not in self._is_unsure:
            # With an annex, only the tree knows whether numbers start anew outside it.
            has_annex = self._first_annex < len(self._marks)
            repeats = counts.total() > len(counts)
            self._is_unsure[mark.kind] = repeats and (has_annex or counts_anew(counts))
        return counts[mark.key] == 1 and not self._is_unsure[mark.kind]

    @cached_property
    def _series(self) -> dict[str, Counter[str]]:
        """The keys of each kind's labels."""
        keys = defaultdict(list)
        for mark in self._marks:
            keys[mark.kind].append(mark.key)
        return {kind: Counter(some) for kind, some in keys.items()}

    @cached_property
    def _first_annex(self) -> int:
        return ([mark.role for mark in self._marks] + ["annex"]).index("annex")

    @cached_property
    def _roles(self) -> list[Role]:
        return roles_of(self._marks, self._starts, self._layout)

    @cached_property
    def _parents(self) -> list[int]:
        return parents_of(self._marks, self._roles)

    @cached_property
    def _names(self) -> list[str]:
        return list(Names(self._marks, self._roles, self._parents))
