"""The default algorithm: a word-level edit distance in which a cut-and-paste costs 1."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.align.boundaries import extend_runs, slide_changes, trim_runs
from gittoads.align.chain import mark_moved, mark_swaps
from gittoads.align.chance import ChanceFilter
from gittoads.align.gaps import GapAligner
from gittoads.align.model import Alignment, Match, Passage, Run, Step, Words
from gittoads.align.moves import drop_copies, shape_moves
from gittoads.align.overlap import SectionOverlap
from gittoads.align.runs import find_runs, prefer_plain_edits
from gittoads.align.steps import MoveEnd, StepWriter, coalesce
from gittoads.align.texts import TextPair


class _Draft(NamedTuple):
    """One file's runs and moves, before the words between them are aligned."""

    texts: TextPair
    runs: list[Run]
    moves: list[Passage]
    overlap: SectionOverlap


def align(pairs: Sequence[tuple[Words, Words]], cutoff: int) -> list[Alignment]:
    """Align the files of one change together. Moves are numbered from 1 across all of them."""
    drafts = [_draft(TextPair(old, new, cutoff)) for old, new in pairs]
    moves = [(index, index, move) for index, draft in enumerate(drafts) for move in draft.moves]
    if len(drafts) > 1:
        from gittoads.align.across import moves_across

        moves += moves_across([draft.texts for draft in drafts], [draft.runs for draft in drafts])
    moves.sort(key=lambda item: (item[0], item[2].old))

    leaving: list[list[MoveEnd]] = [[] for _ in pairs]
    arriving: list[list[MoveEnd]] = [[] for _ in pairs]
    coarse = [False] * len(pairs)
    for number, (source, target, move) in enumerate(moves, 1):
        texts, overlap = drafts[source].texts, drafts[source].overlap
        if source != target:
            texts = TextPair(pairs[source][0], pairs[target][1], cutoff)
            overlap = SectionOverlap(texts, move.runs)
        span = move.old, move.old_end, move.new, move.new_end
        texts.release(move)
        matches, bounded = _matches(texts, overlap, move.runs, *span)
        texts.take(move)
        coarse[target] |= bounded
        steps = StepWriter(texts.old.words, texts.new.words, source, number).write(matches, *span)
        marker = Step("leave", move.old, move.old_end, 0, 0, number, source)
        leaving[source].append(MoveEnd(move.old, move.old_end, [marker]))
        arriving[target].append(MoveEnd(move.new, move.new_end, steps))

    alignments = []
    for index, (texts, runs, _, overlap) in enumerate(drafts):
        span = 0, texts.old.size, 0, texts.new.size
        matches, bounded = _matches(texts, overlap, [run for run in runs if not run.moved], *span)
        weaver = StepWriter(*pairs[index], index, None, leaving[index], arriving[index])
        alignments.append(Alignment(weaver.write(matches, *span), bounded or coarse[index]))
    return alignments


def _draft(texts: TextPair) -> _Draft:
    runs = find_runs(texts)
    if len(runs) == 1 and runs[0].size == texts.old.size == texts.new.size:
        return _Draft(texts, runs, [], SectionOverlap(texts, runs))
    mark_moved(runs)
    if texts.repetitive:
        runs = prefer_plain_edits(texts, runs)
    runs = mark_swaps(texts, runs)
    extend_runs(texts, runs, trim_runs(texts, runs))
    chance_filter = ChanceFilter(texts)
    for _ in range(2):  # with the chance matches gone, more of the rest is in order
        before = [run.moved for run in runs]
        runs = chance_filter.keep_real(runs, SectionOverlap(texts, runs))
        mark_moved(runs, texts)
        runs = drop_copies(texts, runs)
        if [run.moved for run in runs] == before:
            break
        extend_runs(texts, runs, set())
    overlap = SectionOverlap(texts, runs)
    return _Draft(texts, runs, shape_moves(texts, runs, overlap), overlap)


def _matches(
    texts: TextPair,
    overlap: SectionOverlap,
    runs: list[Run],
    old: int,
    old_end: int,
    new: int,
    new_end: int,
) -> tuple[list[Match], bool]:
    """The runs of a span and the matches in the gaps between them."""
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
