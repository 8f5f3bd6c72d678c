"""Narrow a comparison to the provisions that a citation names.

The whole texts are aligned first, so words that moved in or out are still seen as moved.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from gittoads.analysis.beside import Changed
from gittoads.analysis.changeset import Changeset, compare_pair
from gittoads.analysis.comparison import COARSE, Comparison
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.item_rows import item_row, words_of
from gittoads.analysis.lookup import Provision, find_provisions, unknown, with_members
from gittoads.analysis.partners import Partner, Partners, Side
from gittoads.analysis.places import Place
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.scope import Scope, joined, overlap
from gittoads.analysis.stale import with_references
from gittoads.analysis.stats import total
from gittoads.analysis.wordless import unread_notes
from gittoads.formats.extract import Aside, Unread
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

MAX_NAMED = 6
_OF_THE_PAGE = ("header or footer", "navigation", "metadata", "numbers")  # of no one provision
_Beside = TypeVar("_Beside", bound=Aside | Unread)


class Match(NamedTuple):
    """One section or item in both versions. At least one side is in the file at hand."""

    old: Partner | None
    new: Partner | None


class Choice:
    """The provisions chosen in one file so far, each with its earlier or later self."""

    def __init__(self, file: Comparison) -> None:
        self.file = file
        self.partners: dict[Side, Partners] = {
            "old": Partners(file, "old"),
            "new": Partners(file, "new"),
        }
        self._matches: dict[Match, None] = {}
        self._citations: dict[str, None] = {}
        self._regrouped: list[str] = []
        self._renamed: list[str] = []

    def __bool__(self) -> bool:
        return bool(self._matches)

    def _document(self, side: Side) -> Document:
        return self.file.old if side == "old" else self.file.new

    def match(self, side: Side, place: Place) -> Match:
        own, other = Partner(self.file.index, place), self.partners[side].of(place)
        return Match(own, other) if side == "old" else Match(other, own)

    def has(self, side: Side, place: Place) -> bool:
        own = Partner(self.file.index, place)
        return any(own == getattr(match, side) for match in self._matches)

    def add(self, side: Side, provision: Provision) -> None:
        self._citations[provision[0].citation(self._document(side))] = None
        self._matches |= dict.fromkeys(self.match(side, place) for place in provision)
        if not provision[0].item:
            self._add_members(side, provision)

    def add_section(self, side: Side, section: int) -> None:
        """Of a division, only its heading and its own words."""
        self._citations[self._document(side).tree.name(section)] = None
        self._matches[self.match(side, Place(section))] = None

    def note_renaming(self, match: Match, is_shown: bool = True) -> None:
        if match.old and match.new:
            source, target = self.file.peers[match.old.file], self.file.peers[match.new.file]
            was, now = match.old.place.citation(source.old), match.new.place.citation(target.new)
            if source is not target:
                was, now = f"{was} in {source.old_path}", f"{now} in {target.new_path}"
            if was.casefold() != now.casefold():
                self._renamed.append(
                    f"what was {was} is now {now}" + ", and is not shown" * (not is_shown)
                )

    def _add_members(self, side: Side, division: Provision) -> None:
        """Take in the sections that only the other version of a division has."""
        far: Side = "new" if side == "old" else "old"
        ours, theirs = self.partners[side].sections, self.partners[far].sections
        members = dict.fromkeys(place.section for place in division)
        if division[0].section in ours:
            others = with_members(self._document(far), Place(ours[division[0].section]))
            self._note_regrouping(side, list(members), [place.section for place in others])
        else:  # its heading has no partner, so go by what lies between those of its sections
            found = sorted(ours[section] for section in members if section in ours)
            others = [
                Place(section)
                for low, high in pairwise(found)
                if not any(section in theirs for section in range(low + 1, high))
                for section in range(low + 1, high)
            ]
        self._matches |= {self.match(far, p): None for p in others if p.section not in theirs}

    def _note_regrouping(self, side: Side, members: list[int], others: list[int]) -> None:
        """A section can enter or leave a division without a word of either changing."""
        olds, news = (members, others) if side == "old" else (others, members)
        new_of, name = self.partners["old"].sections, self.file.new.tree.name
        before = {new_of[old] for old in olds if old in new_of}
        after = {new for new in news if new in self.partners["new"].sections}
        for verb, sections in (("no longer", before - after), ("newly", after - before)):
            if sections:
                names = _some([name(section) for section in sorted(sections)])
                self._regrouped.append(f"{verb} in {name(news[0])}: {names}")

    def narrowed(self) -> Comparison:
        """A comparison whose results are those of the chosen words. Its steps stay whole."""
        file = self.file
        rows, olds, news = [], [], []
        for old, new in sorted(self._matches, key=self._order):
            ours, theirs = words_of(file, old, new)
            olds += ours
            news += theirs
            if any(side and side.place.item for side in (old, new)):
                rows.append(item_row(file, old, new))
            else:
                rows.append(file.concordance.row(*(s and s.place.section for s in (old, new))))
        scope = Scope(joined(olds), joined(news), file.index, tuple(self._citations))
        part = Comparison.__new__(Comparison)
        vars(part).update(vars(file))
        vars(part).pop("segments", None)
        vars(part).pop("summary", None)
        part.sections, part.stats = rows, total(row.stats for row in rows)
        part.editorial = [e for e in file.editorial if scope.has_new(e.word, e.word + 1)]
        part.aside = _beside(file, scope, _placed_aside(file))
        part.unread = _beside(file, scope, file.unread)
        regrouped = [*self._regrouped, *_crossings(file, scope)]
        changed = any(row.status != "unchanged" for row in rows)
        differs = changed or any((*part.aside, *part.unread, regrouped))
        part.scope = scope._replace(differs=differs)
        part.notes = self._notes(part, regrouped)
        return part

    def _order(self, match: Match) -> tuple[int, int]:
        """By place in the new text; what is gone follows the section that came before it."""
        old, new = match
        if new and new.file == self.file.index:
            return new.place.words(self.file.new).start, 0
        assert old
        new_of = self.partners["old"].sections
        before = next((s for s in range(old.place.section, -1, -1) if s in new_of), None)
        start = 0 if before is None else self.file.new.section_starts[new_of[before] + 1]
        return start - 1, 1 + old.place.words(self.file.old).start

    def _notes(self, part: Comparison, regrouped: list[str]) -> list[str]:
        file = self.file
        notes = [*self._renamed, *regrouped, *file.notices]
        # A part that was not read and has no place may be in the selection.
        unread = Changed(
            *(
                [*placed, *(item for item in items if not item.place)]
                for placed, items in zip(part.unread, file.unread, strict=True)
            )
        )
        notes += unread_notes(file.old.extract, file.new.extract, unread)
        if file.differs and not part.differs:
            names = _some(list(self._citations))
            notes.append(f"no change in the wording of {names}; the file differs in other ways")
        return notes + [COARSE] * file.coarse


def _crossings(file: Comparison, scope: Scope) -> list[str]:
    """Words can enter or leave a provision with no mark on them, as when a heading is put in."""
    sizes: Counter[tuple[str, str]] = Counter()
    for step in file.steps if file.options.algorithm != "original" else ():
        for part in scope.parts(step) if step.op == "keep" and step.move is None else ():
            was_in = scope.has_old(part.source, part.old, part.old_end)
            if was_in != scope.has_new(part.new, part.new_end):
                for piece in cut_at_sections(part, file.old, file.new):
                    was = file.old.tree.cite(piece.old, piece.old_end) or "the text"
                    now = file.new.tree.cite(piece.new, piece.new_end) or "the text"
                    sizes[was, now] += piece.new_end - piece.new
    crossed = [f"{size:,} from {was} to {now}" for (was, now), size in sizes.items()]
    return [f"words that passed to another provision without moving: {_some(crossed)}"] * bool(
        sizes
    )


def _placed_aside(file: Comparison) -> Changed[Aside]:
    return Changed(*([i for i in side if i.kind not in _OF_THE_PAGE] for side in file.aside))


def differs_beside(file: Comparison) -> bool:
    """Whether a provision may differ in something that its figures do not show."""
    return any((*_placed_aside(file), *file.unread))


def _beside(file: Comparison, scope: Scope, change: Changed[_Beside]) -> Changed[_Beside]:
    """What stands on the lines or pages of the chosen words."""

    def within(document: Document, ranges: list[range], items: list[_Beside]) -> list[_Beside]:
        def number(word: int) -> int:
            return int(document.place(word).rpartition(" ")[2])

        spans = [
            range(number(words.start), max(number(words[-1]) + 1, number(words.stop)))
            if words.stop < document.size
            else range(number(words.start), 1 + max(item.place for item in items))
            for words in (ranges if items else ())
        ]
        return [item for item in items if any(item.place in span for span in spans)]

    return Changed(
        within(file.old, scope.old, change.removed), within(file.new, scope.new, change.added)
    )


def _some(names: Sequence[str]) -> str:
    more = f"; and {len(names) - MAX_NAMED:,} more" * (len(names) > MAX_NAMED)
    return "; ".join(names[:MAX_NAMED]) + more


def select(file: Comparison, citation: str) -> Comparison | None:
    """The provisions that have a citation now, and those that had it until they were deleted.

    One that was only renumbered is chosen by its old citation if no other has taken that.
    """
    current, former = (find_provisions(side, citation) for side in (file.new, file.old))
    if not current and not former:
        return None
    choice = Choice(file)
    for provision in current:
        choice.add("new", provision)
        if provision[0].item:  # a section's heading says what it was
            choice.note_renaming(choice.match("new", provision[0]))
    for provision in former:
        if not choice.has("old", provision[0]):
            match = choice.match("old", provision[0])
            is_shown = not (current and match.new)
            choice.note_renaming(match, is_shown)
            if is_shown:
                choice.add("old", provision)
    return choice.narrowed()


def select_all(changeset: Changeset, citation: str) -> Changeset:
    """Without the files that lack the provision. One that could not be read may have it."""
    parts = (file if file.error else select(file, citation) for file in changeset.files)
    untouched = (_select_untouched(file, citation) for file in changeset.untouched)
    return changeset._replace(
        files=[part for part in parts if part], untouched=[f for f in untouched if f.stale]
    )


def _select_untouched(file: UntouchedFile, citation: str) -> UntouchedFile:
    found = find_provisions(file.document, citation)
    words = [place.words(file.document) for provision in found for place in provision]
    return file._replace(stale=[s for s in file.stale if overlap(words, s.word, s.word + 1)])


def compare_two(pair: Pair, options: Options, citation: str | None) -> Changeset:
    """Two files that were asked for by name, where an unknown citation is an error."""
    changeset = with_references(compare_pair(pair, DocumentReader(options)))
    selected = changeset if citation is None else select_all(changeset, citation)
    if not selected.files:
        raise unknown(citation or "", texts_of(changeset.files))
    return selected


def texts_of(files: Iterable[Comparison]) -> dict[str, Document]:
    return {f.new_path or f.old_path or "": f.new if f.new_path else f.old for f in files}
