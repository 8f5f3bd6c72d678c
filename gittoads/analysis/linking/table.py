"""The links of one change, for a section or as a table."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from gittoads.align.likeness import wording
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.linking.leftovers import Leftovers, leftovers_of
from gittoads.analysis.linking.provisions import Address, Tie, is_listed, unchanged_parts
from gittoads.analysis.linking.records import Basis, Link, Part
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document

if TYPE_CHECKING:
    from gittoads.analysis.linking.judged import Judged


class Linker:
    """It finds a section's links when they are asked for, since a redline needs few of them."""

    def __init__(self, files: Sequence[AlignedFile], pairings: Sequence[Concordance]) -> None:
        self._files, self._pairings = files, pairings
        self._new_of = [dict(pairing.pairs()) for pairing in pairings]
        self._old_of = [{j: i for i, j in rows.items()} for rows in self._new_of]
        self._of_rows: dict[Address, Tie | None] = {}

    def successors(self, old: Address) -> list[Tie]:
        """In the order of the new text."""
        return self._ties_from(old) or self._twins[0].get(old, [])

    def predecessors(self, new: Address) -> list[Tie]:
        """In the order of the old text."""
        return self._ties_to(new) or self._twins[1].get(new, [])

    def _ties_from(self, old: Address) -> list[Tie]:
        index, i = old
        if i in self._new_of[index]:
            return _with_row(self._judged.by_old.get(old, []), self._row_tie(old))
        if len(self._files) == 1 and _is_alone(i, *self._leftovers):
            return []
        return self._judged.by_old.get(old, [])

    def _ties_to(self, new: Address) -> list[Tie]:
        index, j = new
        if (i := self._old_of[index].get(j)) is not None:
            return _with_row(self._judged.by_new.get(new, []), self._row_tie((index, i)))
        if len(self._files) == 1 and _is_alone(j, *reversed(self._leftovers)):
            return []
        return self._judged.by_new.get(new, [])

    @cached_property
    def _leftovers(self) -> tuple[Leftovers, Leftovers]:
        return leftovers_of(self._files[0])

    @cached_property
    def _judged(self) -> "Judged":
        from gittoads.analysis.linking.judged import Judged

        return Judged(self._files, self._pairings)

    @cached_property
    def _twins(self) -> tuple[dict[Address, list[Tie]], dict[Address, list[Tie]]]:
        """By old and by new: those that went to another file word for word, and are not judged."""
        if len(self._files) == 1:
            return {}, {}
        olds = _by_wording([file.old for file in self._files], self._ties_from)
        news = _by_wording([file.new for file in self._files], self._ties_to)
        ties = [
            Tie(old, new, "wording", 1)
            for words, sources in olds.items()
            for old, new in zip(sources, news.get(words, ()), strict=False)
            if old[0] != new[0]
        ]
        return {tie.old: [tie] for tie in ties}, {tie.new: [tie] for tie in ties}

    def _row_tie(self, old: Address) -> Tie | None:
        if old not in self._of_rows:
            self._of_rows[old] = self._of_row(*old, self._new_of[old[0]])
        return self._of_rows[old]

    def _of_row(self, index: int, i: int, rows: dict[int, int]) -> Tie | None:
        """For a row that needs no judging, or is too short for it."""
        file, j = self._files[index], rows[i]
        was, now = (index, i), (index, j)
        if not is_listed(file.old, i) and not is_listed(file.new, j):
            return None
        ours, theirs = _words(file.old, i), _words(file.new, j)
        if any(vacant := (is_placeholder(file.old, i), is_placeholder(file.new, j))):
            # Placeholders are all alike, so only a number or a place makes two of them one.
            is_same = file.old.headings[i].key == file.new.headings[j].key or (
                (rows.get(i - 1), rows.get(i + 1)) == (j - 1, j + 1)
            )
            return Tie(was, now, "wording", 1) if all(vacant) and is_same else None
        if ours == theirs:
            return Tie(was, now, "wording", 1)
        if self._judged.measures(was, now):
            return None
        kept = (Counter(ours) & Counter(theirs)).total()
        fewer, more = sorted((len(ours), len(theirs)))
        basis: Basis = "wording" if 2 * kept >= fewer else "resemblance"
        return Tie(was, now, basis, round(kept / more, 2), is_nominal=fewer > kept == 0)

    def parts(self, tie: Tie) -> tuple[Part, ...]:
        old, new = self._files[tie.old[0]].old, self._files[tie.new[0]].new
        if _words(old, tie.old[1]) == _words(new, tie.new[1]):
            return tuple(unchanged_parts(old, tie.old[1], new, tie.new[1]))
        return () if tie.pair is None else tuple(self._judged.parts.get(tie.pair, ()))

    def table(self) -> list[Link]:
        """In the order of the old text. A new provision follows the one that stands before it."""
        following: dict[Address | None, list[Link]] = defaultdict(list)
        last: Address | None = None
        for index, file in enumerate(self._files):
            for at in range(len(file.new.headings)):
                if ties := self.predecessors((index, at)):
                    last = max(ties, key=lambda tie: tie.score).old
                elif is_listed(file.new, at):
                    name, title = file.new.tree.name(at), file.new.title(at)
                    status = "vacant" if is_placeholder(file.new, at) else "added"
                    link = Link(None, name, None, file.new_path, None, None, (), status, title)
                    following[last].append(link)
        links = following[None]
        for index, file in enumerate(self._files):
            for at in range(len(file.old.headings)):
                links += map(self._link, ties := self.successors((index, at)))
                links += following.get((index, at), ())
                if not ties and is_listed(file.old, at):
                    name, title = file.old.tree.name(at), file.old.title(at)
                    status = "vacant" if is_placeholder(file.old, at) else "deleted"
                    link = Link(name, None, file.old_path, None, None, None, (), status, title)
                    links.append(link)
        return links

    def _link(self, tie: Tie) -> Link:
        source, target = self._files[tie.old[0]], self._files[tie.new[0]]
        return Link(
            source.old.tree.name(tie.old[1]),
            target.new.tree.name(tie.new[1]),
            source.old_path,
            target.new_path,
            tie.basis,
            float(tie.score),
            self.parts(tie),
            self._status(tie),
            target.new.title(tie.new[1]) or source.old.title(tie.old[1]),
        )

    def _status(self, tie: Tie) -> str:
        is_split, is_merged = len(self.successors(tie.old)) > 1, len(self.predecessors(tie.new)) > 1
        if is_split or is_merged:
            return " and ".join(["split"] * is_split + ["merged"] * is_merged)
        if tie.basis == "resemblance":
            return "replaced" if tie.is_nominal else "rewritten"
        rows = self._pairings[tie.new[0]]
        if tie.old[0] != tie.new[0]:
            return "moved"
        if tie.new[1] not in rows.by_new:
            return "unchanged"
        is_row = rows.old_of.get(tie.new[1]) == tie.old[1]
        return rows.by_new[tie.new[1]].status if is_row else "moved"


def _is_alone(section: int, ours: Leftovers, theirs: Leftovers) -> bool:
    """Whether a section without a partner is sure to have no link."""
    return not theirs.may_be_resembled and ours.keeps_nothing(section)


def _with_row(ties: list[Tie], row: Tie | None) -> list[Tie]:
    """A row's own link stands in for the one that was judged."""
    return sorted([row, *(tie for tie in ties if tie[:2] != row[:2])]) if row else ties


def _by_wording(
    texts: list[Document], ties_of: Callable[[Address], list[Tie]]
) -> dict[bytes, list[Address]]:
    """The provisions that have a text and no link."""
    found = defaultdict(list)
    for index, text in enumerate(texts):
        for at in range(len(text.headings)):
            if not ties_of((index, at)) and is_listed(text, at) and not is_placeholder(text, at):
                found[_words(text, at).tobytes()].append((index, at))
    return {words: places for words, places in found.items() if words}


def _words(text: Document, section: int) -> "array[int]":
    return text.ids[slice(*wording(text, section))]
