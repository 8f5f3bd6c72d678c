"""Find text that was cut from one file and pasted into another."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from gittoads.align.boundaries import extend_runs, trim_runs
from gittoads.align.chance import ChanceFilter
from gittoads.align.docutoads import FileMove
from gittoads.align.model import ID_BYTES, OPENS, HeadingSize, Run
from gittoads.align.moves import shape_moves
from gittoads.align.overlap import SectionOverlap
from gittoads.align.runs import gram_runs
from gittoads.align.texts import Side, TextPair


class Part(NamedTuple):
    """One version of a file, or some neighbouring sections of it."""

    file: int
    start: int  # of its words in the file
    side: Side


class _Joined:
    """Parts end to end. After each stands one word that is always taken, so nothing spans two."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts, sides = parts, [part.side for part in parts]
        self.offsets = list(accumulate((side.size + 1 for side in sides), initial=0))
        self.ids = array("I", b"".join(side.ids.tobytes() + bytes(ID_BYTES) for side in sides))
        self.edges = bytearray().join(side.edges for side in sides) + sides[-1].edges[-1:]
        self.taken = bytearray().join(side.taken + b"\1" for side in sides)
        self.vocabulary = sides[0].words.vocabulary
        self.paragraphs: list[bytes] = []
        self.paragraph_starts: list[int] = []
        self.section_starts = [
            offset + start
            for side, offset in zip(sides, self.offsets, strict=False)
            for start in side.words.section_starts
        ] + [len(self.ids)]
        self.headings: list[HeadingSize] = []
        for side in sides:
            self.headings += side.words.headings
            self.headings.append(_NoHeading())

    def part_of(self, word: int) -> int:
        return bisect_right(self.offsets, word) - 1

    def place(self, word: int) -> tuple[int, int]:
        """A word's file, and its number there."""
        at = self.part_of(word)
        return self._parts[at].file, self._parts[at].start + word - self.offsets[at]

    def word(self, file: int, word: int) -> int:
        """The reverse of `place`, for a word that some part holds."""
        at = bisect_right(self._parts, (file, word), key=lambda part: part[:2]) - 1
        return self.offsets[at] + word - self._parts[at].start

    def roles(self, start: int, end: int) -> bytearray:
        found = bytearray()
        while start <= end and (at := self.part_of(start)) < len(self._parts):
            side, offset = self._parts[at].side, self.offsets[at]
            found += side.words.roles(start - offset, min(end - offset, side.size))
            start = self.offsets[at + 1]
        return found + bytes([OPENS] * (start <= end))

    def bare_title(self, section: int) -> list[int] | None:
        return None  # no sections are paired here


class _NoHeading:
    label_words = words = 0


class Search:
    """It finds the runs at once, and asks for the roles of words only to shape them into moves."""

    def __init__(self, olds: Sequence[Part], news: Sequence[Part], cutoff: int) -> None:
        """The parts are in the order of their files and words."""
        self._old, self._new = _Joined(olds), _Joined(news)
        texts = self._texts = TextPair(self._old, self._new, cutoff)
        texts.old.taken, texts.new.taken = self._old.taken, self._new.taken
        self._runs = self._runs_between_files()
        if self._runs:
            gapless = trim_runs(texts, self._runs)
            extend_runs(texts, self._runs, gapless)
            self._runs = ChanceFilter(texts).keep_real(self._runs)
            extend_runs(texts, self._runs)

    def _runs_between_files(self) -> list[Run]:
        found = []
        for run in sorted(gram_runs(self._texts, []), key=lambda run: run.old):
            if self._old.place(run.old)[0] == self._new.place(run.new)[0]:
                self._texts.release(run)  # already judged within its file
            else:
                run.moved = True
                found.append(run)
        return found

    def touched(self) -> tuple[set[int], set[int]]:
        """The old and the new parts that hold a run."""
        return (
            {self._old.part_of(run.old) for run in self._runs},
            {self._new.part_of(run.new) for run in self._runs},
        )

    def moves(self, within: Iterable[tuple[int, Run]]) -> Iterator[FileMove]:
        """`within` are the files' own runs, which show the sections that did not move whole."""
        if not self._runs:
            return
        old, new = self._old, self._new
        own = [Run(old.word(at, run.old), new.word(at, run.new), run.size) for at, run in within]
        overlap = SectionOverlap(self._texts, self._runs + own)
        for move in shape_moves(self._texts, self._runs, overlap):
            (source, was), (target, now) = old.place(move.old), new.place(move.new)
            move.shift(was - move.old, now - move.new)
            yield FileMove(source, target, move)


def moves_across(files: list[TextPair], runs: list[list[Run]]) -> Iterator[FileMove]:
    """Search all the words that are still free."""
    olds = [Part(at, 0, file.old) for at, file in enumerate(files)]
    news = [Part(at, 0, file.new) for at, file in enumerate(files)]
    within = ((at, run) for at, own in enumerate(runs) for run in own)
    return Search(olds, news, files[0].cutoff).moves(within)
