"""The sections of some files that still have free words, in a few bytes a word.

They are all that the search for moves between files needs of a file that has been compared.
"""

from array import array
from collections.abc import Iterable
from typing import NamedTuple

from gittoads.align.model import Run
from gittoads.align.texts import Side, TextPair


class Sections:
    """Sections of one side, end to end in the order of their files."""

    COLUMNS = 5

    def __init__(self) -> None:
        self.ids, self.edges, self.taken = array("I"), bytearray(), bytearray()
        # For each: its file, its first word there, its words, and those of its label and heading.
        self.table = array("q")
        self.free = array("q")  # the start and the end of each span that could hold a run

    def add(self, file: int, side: Side, sections: Iterable[int], cutoff: int) -> None:
        starts, headings, first = side.words.section_starts, side.words.headings, len(self.ids)
        stretches: list[list[int]] = []
        for section in sorted(sections):
            start, end, heading = starts[section], starts[section + 1], headings[section]
            self.table.extend((file, start, end - start, heading.label_words, heading.words))
            if not stretches or stretches[-1][1] < start:
                stretches.append([start, end])
            stretches[-1][1] = end
        for start, end in stretches:
            self.ids += side.ids[start:end]
            self.edges += side.edges[start:end]
            self.taken += side.taken[start:end]
            for low, high in side.free_spans(start, end, cutoff + 1):
                self.free.extend((first + low - start, first + high - start))
            first += end - start


class Unmatched(NamedTuple):
    old: Sections
    new: Sections
    runs: "array[int]"  # within files, each cut to a pair of these sections: file, old, new, size
    words: dict[int, str]  # by id


class Collector:
    """Takes files in order. They share a vocabulary."""

    def __init__(self) -> None:
        self._old, self._new, self._runs = Sections(), Sections(), array("q")
        self._vocabulary: dict[str, int] = {}

    def add(self, file: int, texts: TextPair, runs: list[Run]) -> None:
        a, b = texts.old, texts.new
        self._vocabulary = a.words.vocabulary
        free_old, free_new = _free_sections(a, texts.cutoff), _free_sections(b, texts.cutoff)
        olds, news = set(free_old), set(free_new)
        for run in runs:
            for at in (0, run.size - 1):
                old, new = a.section(run.old + at), b.section(run.new + at)
                if old in free_old or new in free_new:
                    olds.add(old)
                    news.add(new)
                    piece = _within(texts, run, old, new)
                    self._runs.extend((file, piece.old, piece.new, piece.size))
                    if piece.size == run.size:
                        break
        self._old.add(file, a, olds, texts.cutoff)
        self._new.add(file, b, news, texts.cutoff)

    def result(self) -> Unmatched:
        words = list(self._vocabulary)
        used = {word: words[word] for word in {*self._old.ids, *self._new.ids}}
        return Unmatched(self._old, self._new, self._runs, used)


def _free_sections(side: Side, cutoff: int) -> set[int]:
    return {
        section
        for start, end in side.free_spans(0, side.size, cutoff + 1)
        for section in range(side.section(start), side.section(end - 1) + 1)
    }


def _within(texts: TextPair, run: Run, old: int, new: int) -> Run:
    """The part of a run that lies in both sections."""
    ours, theirs = texts.old.words.section_starts, texts.new.words.section_starts
    start = max(0, ours[old] - run.old, theirs[new] - run.new)
    end = min(run.size, ours[old + 1] - run.old, theirs[new + 1] - run.new)
    return Run(run.old + start, run.new + start, end - start)
