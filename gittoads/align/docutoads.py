"""The default algorithm: a word-level edit distance in which a cut-and-paste costs 1."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.align.board import Board
from gittoads.align.boundaries import regrow, retract, slide
from gittoads.align.chain import mark_hops, mark_moved
from gittoads.align.evidence import Judge, passages
from gittoads.align.gaps import GapFiller
from gittoads.align.kinship import Kinship
from gittoads.align.model import Alignment, Match, Move, Run, Step, Words
from gittoads.align.moves import drop_copies, shape_moves
from gittoads.align.runs import find_runs, straightened
from gittoads.align.steps import Visit, Weaver, coalesce


class _Draft(NamedTuple):
    """One file's runs and moves, before the words between them are aligned."""

    board: Board
    runs: list[Run]
    moves: list[Move]
    kinship: Kinship


def align(pairs: Sequence[tuple[Words, Words]], cutoff: int) -> list[Alignment]:
    """Align the files of one change together. Moves are numbered from 1 across all of them."""
    drafts = [_draft(Board(old, new, cutoff)) for old, new in pairs]
    moves = [(index, index, move) for index, draft in enumerate(drafts) for move in draft.moves]
    if len(drafts) > 1:
        from gittoads.align.across import moves_across

        moves += moves_across([draft.board for draft in drafts], [draft.runs for draft in drafts])
    moves.sort(key=lambda item: (item[0], item[2].old))

    leaving: list[list[Visit]] = [[] for _ in pairs]
    arriving: list[list[Visit]] = [[] for _ in pairs]
    coarse = [False] * len(pairs)
    for number, (source, target, move) in enumerate(moves, 1):
        board, kinship = drafts[source].board, drafts[source].kinship
        if source != target:
            board = Board(pairs[source][0], pairs[target][1], cutoff)
            kinship = Kinship(board, move.runs)
        span = move.old, move.old_end, move.new, move.new_end
        board.release(move)
        matches, bounded = _matches(board, kinship, move.runs, *span)
        board.take(move)
        coarse[target] |= bounded
        steps = Weaver(board.old.words, board.new.words, source, number).weave(matches, *span)
        marker = Step("leave", move.old, move.old_end, 0, 0, number, source)
        leaving[source].append(Visit(move.old, move.old_end, [marker]))
        arriving[target].append(Visit(move.new, move.new_end, steps))

    alignments = []
    for index, (board, runs, _, kinship) in enumerate(drafts):
        span = 0, board.old.size, 0, board.new.size
        matches, bounded = _matches(board, kinship, [run for run in runs if not run.moved], *span)
        weaver = Weaver(*pairs[index], index, None, leaving[index], arriving[index])
        alignments.append(Alignment(weaver.weave(matches, *span), bounded or coarse[index]))
    return alignments


def _draft(board: Board) -> _Draft:
    runs = find_runs(board)
    if len(runs) == 1 and runs[0].size == board.old.size == board.new.size:
        return _Draft(board, runs, [], Kinship(board, runs))
    mark_moved(runs)
    if board.repetitive:
        runs = straightened(board, runs)
    runs = mark_hops(board, runs)
    regrow(board, runs, retract(board, runs))
    judge = Judge(board)
    for _ in range(2):  # with the chance matches gone, more of the rest is in order
        before = [run.moved for run in runs]
        runs = judge.sift(passages(runs), Kinship(board, runs))
        mark_moved(runs, board)
        runs = drop_copies(board, runs)
        if [run.moved for run in runs] == before:
            break
        regrow(board, runs, set())
    kinship = Kinship(board, runs)
    return _Draft(board, runs, shape_moves(board, runs, kinship), kinship)


def _matches(
    board: Board, kinship: Kinship, runs: list[Run], old: int, old_end: int, new: int, new_end: int
) -> tuple[list[Match], bool]:
    """The runs of a span and the matches in the gaps between them."""
    filler = GapFiller(board, kinship)
    matches: list[Match] = []
    for run in (*runs, Run(old_end, new_end, 0)):
        matches += filler.fill(old, run.old, new, run.new)
        matches.append(Match(run.old, run.new, run.size))
        old, new = run.old_end, run.new_end
    matches = coalesce(matches)
    for run in runs:  # from here on, only moves stand in the way
        board.release(run)
    slide(board, matches)
    return coalesce(matches), filler.coarse
