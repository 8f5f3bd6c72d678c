"""The default algorithm: a word-level edit distance in which a cut-and-paste costs 1.

A run is a row of words that are equal in both texts. Runs that keep their order are in place; the
others make up the moves. The gaps between runs are then aligned word by word.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from gittoads.align.boundaries import extend_runs, hand_over_overhangs, slide_changes, trim_runs
from gittoads.align.chain import mark_moved
from gittoads.align.chance import ChanceFilter
from gittoads.align.copies import drop_copies
from gittoads.align.gaps import GapAligner
from gittoads.align.item_ends import free_markers, free_phrases
from gittoads.align.likeness import Likeness
from gittoads.align.model import Alignment, Match, Passage, Run, Step
from gittoads.align.moves import shape_moves
from gittoads.align.overlap import SectionOverlap
from gittoads.align.runs import find_runs, prefer_plain_edits
from gittoads.align.steps import MoveEnd, StepWriter, coalesce
from gittoads.align.swaps import mark_swaps
from gittoads.align.texts import TextPair

# With the chance matches gone, more of the rest is in order, and is judged again. Higher takes
# longer; lower keeps runs that passed only beside a chance match, or as in place when they moved.
MAX_FILTER_ROUNDS = 2


class FileMove(NamedTuple):
    """A move, with the numbers of the files that it leaves and enters."""

    source: int
    target: int
    words: Passage


# Gives the moves between files, from each file's texts and runs once its own moves are taken.
Crossings = Callable[[list[TextPair], list[list[Run]]], Iterable[FileMove]]


class _File:
    """One file's runs and moves, before the words between them are aligned."""

    def __init__(self, texts: TextPair) -> None:
        self.texts = texts
        self.runs = _real_runs(self.texts)
        self.overlap = SectionOverlap(self.texts, self.runs)
        self.moves = shape_moves(self.texts, self.runs, self.overlap)
        self.leaving: list[MoveEnd] = []
        self.arriving: list[MoveEnd] = []
        self.likeness: dict[int, Likeness] = {}  # to the new text of each file that it feeds
        self.coarse = False  # an arriving move hit a work bound


def align(pairs: Sequence[TextPair], crossings: Crossings | None = None) -> list[Alignment]:
    """Align the files of one change together. Moves are numbered from 1 across all of them."""
    files = list(map(_File, pairs))
    moves = [FileMove(at, at, move) for at, file in enumerate(files) for move in file.moves]
    for move in crossings(list(pairs), [file.runs for file in files]) if crossings else ():
        pairs[move.source].old.mark(move.words.old, move.words.old_end, True)
        pairs[move.target].new.mark(move.words.new, move.words.new_end, True)
        moves.append(move)
    moves.sort(key=lambda move: (move.source, move.words.old))
    for number, (source, target, words) in enumerate(moves, 1):
        _align_move(files, source, target, words, number)
    return [_align_file(file, index) for index, file in enumerate(files)]


def _real_runs(texts: TextPair) -> list[Run]:
    """The runs that are neither chance nor copies, each marked as in place or moved."""
    runs = find_runs(texts)
    if len(runs) == 1 and runs[0].size == texts.old.size == texts.new.size:
        return runs
    mark_moved(runs)
    if texts.repetitive:
        runs = prefer_plain_edits(texts, runs)
    runs = mark_swaps(texts, runs)
    gapless = trim_runs(texts, runs)
    extend_runs(texts, runs, gapless)
    runs = _drop_chance_and_copies(texts, runs)
    hand_over_overhangs(texts, runs)
    return free_markers(texts, runs)


def _drop_chance_and_copies(texts: TextPair, runs: list[Run]) -> list[Run]:
    chance_filter = ChanceFilter(texts)
    for _ in range(MAX_FILTER_ROUNDS):
        before = [run.moved for run in runs]
        runs = chance_filter.keep_real(runs, SectionOverlap(texts, runs))
        mark_moved(runs, texts)
        runs = drop_copies(texts, runs)
        if [run.moved for run in runs] == before:
            break
        extend_runs(texts, runs)
    return runs


def _align_move(files: list[_File], source: int, target: int, move: Passage, number: int) -> None:
    """Find the edits inside a move, and note its steps in the files that it leaves and enters."""
    texts, overlap = files[source].texts, files[source].overlap
    if source != target:
        old, new = texts.old.words, files[target].texts.new.words
        likeness = files[source].likeness.setdefault(target, Likeness([old], [new]))
        texts = TextPair(old, new, texts.cutoff, likeness)
        overlap = SectionOverlap(texts, move.runs)
    bounds = move.old, move.old_end, move.new, move.new_end
    texts.release(move)  # only free words are aligned
    matches, coarse = _matches(texts, overlap, move.runs, *bounds)
    texts.take(move)
    steps = StepWriter(texts.old, texts.new, source, number).write(matches, *bounds)
    marker = Step("leave", move.old, move.old_end, 0, 0, number, source)
    files[source].leaving.append(MoveEnd(move.old, move.old_end, [marker]))
    files[target].arriving.append(MoveEnd(move.new, move.new_end, steps))
    files[target].coarse |= coarse


def _align_file(file: _File, index: int) -> Alignment:
    """Align the words that have not moved, and put the moves' steps among theirs."""
    old, new = file.texts.old, file.texts.new
    bounds = 0, old.size, 0, new.size
    in_place = free_phrases(file.texts, [run for run in file.runs if not run.moved], file.overlap)
    matches, coarse = _matches(file.texts, file.overlap, in_place, *bounds)
    writer = StepWriter(old, new, index, None, file.leaving, file.arriving)
    return Alignment(writer.write(matches, *bounds), coarse or file.coarse)


def _matches(
    texts: TextPair,
    overlap: SectionOverlap,
    runs: list[Run],
    old: int,
    old_end: int,
    new: int,
    new_end: int,
) -> tuple[list[Match], bool]:
    """The runs and the matches in the gaps around them, and whether a work bound was hit."""
    gaps = GapAligner(texts, overlap)
    matches: list[Match] = []
    for run in (*runs, Run(old_end, new_end, 0)):
        matches += gaps.align(old, run.old, new, run.new)
        matches.append(Match(run.old, run.new, run.size))
        old, new = run.old_end, run.new_end
    matches = coalesce(matches)
    for run in runs:  # from here on, only moves stand in the way
        texts.release(run)
    slide_changes(texts, matches)
    return coalesce(matches), gaps.coarse
