"""Find the moves between the files of a large change, from excerpts of their unmatched words."""

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, count
from typing import NamedTuple

import numpy as np

from gittoads import edges
from gittoads.align.across import Part, Search
from gittoads.align.arrays import Choice, Positions
from gittoads.align.docutoads import FileMove
from gittoads.align.model import Run
from gittoads.align.shortlist import shortlist, table_of
from gittoads.align.texts import Side, TextPair
from gittoads.align.unmatched import Collector, Sections, Unmatched


class Stretch(NamedTuple):
    file: int
    is_new: bool
    start: int
    end: int


# Gives the roles of the words of each stretch. It is asked once, in the order of the files.
RoleSource = Callable[[list[Stretch]], Iterable[bytearray]]


class _Heading(NamedTuple):
    label_words: int
    words: int


class _Excerpt:
    """Neighbouring sections of a text. Their roles are filled in only if words of theirs move."""

    def __init__(
        self, ids: "array[int]", marks: bytearray, rows: list[list[int]], words: dict[str, int]
    ) -> None:
        self.ids, self.edges, self.vocabulary = ids, marks + bytes([edges.SECTION]), words
        self.section_starts = list(accumulate((row[2] for row in rows), initial=0))
        self.headings = [_Heading(*row[3:]) for row in rows]
        self.paragraphs: list[bytes] = []
        self.paragraph_starts: list[int] = []
        self.known_roles = bytearray()

    def roles(self, start: int, end: int) -> bytearray:
        return self.known_roles[start : end + 1]

    def bare_title(self, section: int) -> list[int] | None:
        return None  # no sections are paired here


class _Excerpts:
    """Those of one side, with ids that hold in the whole change."""

    def __init__(self, vocabulary: dict[str, int]) -> None:
        self._vocabulary = vocabulary
        self.parts: list[Part] = []
        self.texts: list[_Excerpt] = []

    def add(self, sections: Sections, chosen: Choice, words: dict[int, str]) -> None:
        table, local = table_of(sections), np.asarray(sections.ids)
        used = np.flatnonzero(np.bincount(local[np.repeat(chosen, table[:, 2])]))
        renumbered = np.zeros(max(words) + 1, dtype=np.uint32)
        renumbered[used] = [self._vocabulary[words[word]] for word in used.tolist()]
        for start, rows in _neighbours(table, chosen):
            end = start + sum(row[2] for row in rows)
            ids = array("I", renumbered[local[start:end]].tobytes())
            self.texts.append(_Excerpt(ids, sections.edges[start:end], rows, self._vocabulary))
            side = Side(self.texts[-1])
            side.taken = sections.taken[start:end]
            self.parts.append(Part(rows[0][0], rows[0][1], side))


def _neighbours(table: Positions, chosen: Choice) -> list[tuple[int, list[list[int]]]]:
    """The chosen sections that follow each other in a file, with their place in the batch."""
    found: list[tuple[int, list[list[int]]]] = []
    places, after = np.cumsum(table[:, 2]) - table[:, 2], None
    for place, row in zip(places[chosen].tolist(), table[chosen].tolist(), strict=True):
        file, start, size, *_ = row
        if (file, start) != after:
            found.append((place, []))
        found[-1][1].append(row)
        after = file, start + size
    return found


def _own_runs(batch: Unmatched, olds: Choice, news: Choice) -> Iterator[tuple[int, Run]]:
    """Those that touch a chosen section. The section at their other end is chosen as well."""
    ours: list[list[int]] = table_of(batch.old)[:, :2].tolist()
    theirs: list[list[int]] = table_of(batch.new)[:, :2].tolist()
    was_old, was_new = olds.copy(), news.copy()
    for file, old, new, size in zip(*[iter(batch.runs)] * 4, strict=True):
        i, j = bisect_right(ours, [file, old]) - 1, bisect_right(theirs, [file, new]) - 1
        if was_old[i] or was_new[j]:
            olds[i] = news[j] = True
            yield file, Run(old, new, size)


def moves_among(unmatched: Sequence[Unmatched], cutoff: int, roles: RoleSource) -> list[FileMove]:
    """The batches are read several times, one at a time, and so may lie on the disk."""
    vocabulary: dict[str, int] = defaultdict(count().__next__)
    sides = old, new = _Excerpts(vocabulary), _Excerpts(vocabulary)
    within: list[tuple[int, Run]] = []
    for at, (olds, news) in enumerate(zip(*shortlist(unmatched, cutoff), strict=True)):
        if olds.any() or news.any():
            batch = unmatched[at]
            within += _own_runs(batch, olds, news)
            old.add(batch.old, olds, batch.words)
            new.add(batch.new, news, batch.words)
    if not old.parts:
        return []
    search = Search(old.parts, new.parts, cutoff)
    wanted = {
        _stretch(side.parts[at], side is new): side.texts[at]
        for side, touched in zip(sides, search.touched(), strict=True)
        for at in touched
    }
    stretches = sorted(wanted)
    for stretch, found in zip(stretches, roles(stretches), strict=True):
        wanted[stretch].known_roles = found
    return list(search.moves(within))


def _stretch(part: Part, is_new: bool) -> Stretch:
    return Stretch(part.file, is_new, part.start, part.start + part.side.size)


def moves_by_excerpts(files: list[TextPair], runs: list[list[Run]]) -> list[FileMove]:
    """The same moves, for a large change that is held whole."""
    collector = Collector()
    for at, (texts, own) in enumerate(zip(files, runs, strict=True)):
        collector.add(at, texts, own)

    def roles(stretches: list[Stretch]) -> Iterator[bytearray]:
        for file, is_new, start, end in stretches:
            yield (files[file].new if is_new else files[file].old).words.roles(start, end)

    return moves_among([collector.result()], files[0].cutoff, roles)
