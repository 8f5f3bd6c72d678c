"""Find text that was cut from one file and pasted into another."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from gittoads.align.board import Board, Side
from gittoads.align.boundaries import regrow, retract
from gittoads.align.evidence import Judge, passages
from gittoads.align.kinship import Kinship
from gittoads.align.model import ID_BYTES, HeadingSize, Move, Run
from gittoads.align.moves import shape_moves
from gittoads.align.runs import gram_runs


class _Joined:
    """Files end to end. After each stands one word that is always taken, so nothing spans two."""

    def __init__(self, sides: list[Side]) -> None:
        self.offsets = list(accumulate((side.size + 1 for side in sides), initial=0))
        self.ids = array("I", b"".join(side.ids.tobytes() + bytes(ID_BYTES) for side in sides))
        self.edges = bytearray().join(side.edges for side in sides) + sides[-1].edges[-1:]
        self.used = bytearray().join(side.used + b"\1" for side in sides)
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


class _NoHeading:
    label_words = words = 0


def moves_across(boards: list[Board], runs: list[list[Run]]) -> Iterator[tuple[int, int, Move]]:
    """Yield the source file, the target file and the move. Its words are marked on both boards."""
    old, new = _Joined([board.old for board in boards]), _Joined([board.new for board in boards])
    joint = Board(old, new, boards[0].cutoff)
    joint.old.used, joint.new.used = old.used, new.used
    found = []
    for run in sorted(gram_runs(joint, []), key=lambda run: run.old):
        if old.file_of(run.old) == new.file_of(run.new):
            joint.release(run)  # already judged within its file
        else:
            run.moved = True
            found.append(run)
    if not found:
        return
    regrow(joint, found, retract(joint, found))
    found = Judge(joint).sift(passages(found))
    regrow(joint, found, set())
    at_home = [
        Run(run.old + old.offsets[index], run.new + new.offsets[index], run.size)
        for index, file_runs in enumerate(runs)
        for run in file_runs
    ]
    for move in shape_moves(joint, found, Kinship(joint, found + at_home)):
        source, target = old.file_of(move.old), new.file_of(move.new)
        move.shift(-old.offsets[source], -new.offsets[target])
        boards[source].old.mark(move.old, move.old_end, True)
        boards[target].new.mark(move.new, move.new_end, True)
        yield source, target, move
