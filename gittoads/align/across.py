"""Find text that was cut from one file and pasted into another."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from gittoads.align.boundaries import extend_runs, trim_runs
from gittoads.align.chance import ChanceFilter
from gittoads.align.model import ID_BYTES, OPENS, HeadingSize, Passage, Run
from gittoads.align.moves import shape_moves
from gittoads.align.overlap import SectionOverlap
from gittoads.align.runs import gram_runs
from gittoads.align.texts import Side, TextPair


class _JoinedFiles:
    """Files end to end. After each stands one word that is always taken, so nothing spans two."""

    def __init__(self, sides: list[Side]) -> None:
        self._sides = sides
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

    def file_of(self, word: int) -> int:
        return bisect_right(self.offsets, word) - 1

    def roles(self, start: int, end: int) -> bytearray:
        found = bytearray()
        while start <= end and (file := self.file_of(start)) < len(self._sides):
            side, offset = self._sides[file], self.offsets[file]
            found += side.words.roles(start - offset, min(end - offset, side.size))
            start = self.offsets[file + 1]
        return found + bytes([OPENS] * (start <= end))

    def bare_title(self, section: int) -> list[int] | None:
        return None  # no sections are paired here


class _NoHeading:
    label_words = words = 0


def moves_across(
    files: list[TextPair], runs: list[list[Run]]
) -> Iterator[tuple[int, int, Passage]]:
    """Yield the source file, the target file and the move. Its words are taken in both files."""
    old = _JoinedFiles([file.old for file in files])
    new = _JoinedFiles([file.new for file in files])
    joined = TextPair(old, new, files[0].cutoff)
    joined.old.taken, joined.new.taken = old.taken, new.taken
    found = _runs_between_files(joined, old, new)
    if not found:
        return
    gapless = trim_runs(joined, found)
    extend_runs(joined, found, gapless)
    found = ChanceFilter(joined).keep_real(found)
    extend_runs(joined, found)
    within_files = [
        Run(run.old + old.offsets[index], run.new + new.offsets[index], run.size)
        for index, file_runs in enumerate(runs)
        for run in file_runs
    ]
    for move in shape_moves(joined, found, SectionOverlap(joined, found + within_files)):
        source, target = old.file_of(move.old), new.file_of(move.new)
        move.shift(-old.offsets[source], -new.offsets[target])
        files[source].old.mark(move.old, move.old_end, True)
        files[target].new.mark(move.new, move.new_end, True)
        yield source, target, move


def _runs_between_files(joined: TextPair, old: _JoinedFiles, new: _JoinedFiles) -> list[Run]:
    found = []
    for run in sorted(gram_runs(joined, []), key=lambda run: run.old):
        if old.file_of(run.old) == new.file_of(run.new):
            joined.release(run)  # already judged within its file
        else:
            run.moved = True
            found.append(run)
    return found
