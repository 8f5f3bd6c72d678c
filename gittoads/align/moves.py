"""Shape the moved runs into the moves that a drafter made, with the edits at their edges."""

from bisect import bisect_right
from collections import defaultdict

from gittoads import edges
from gittoads.align.board import Board, Side
from gittoads.align.evidence import TRAVEL_GAP
from gittoads.align.kinship import Kinship
from gittoads.align.model import Move, Run

FLANK_WORDS = 60
LOOSE_END_WORDS = 12
SAME_TEXT_SHARE = 0.3
MAX_RECONSIDERED_WORDS = 5000


def shape_moves(board: Board, runs: list[Run], kinship: Kinship) -> list[Move]:
    """Join, widen and join again. The result is in the old text's order and is marked as used."""
    moves = _join(board, [Move([run]) for run in runs if run.moved], kinship)
    for move in moves:
        if max(run.size for run in move.runs) <= board.cutoff:
            board.release(move)
    moves = [move for move in moves if max(run.size for run in move.runs) > board.cutoff]
    for move in sorted(moves, key=lambda move: -move.matched):
        for back in (True, False):
            _widen(board, move, back, kinship)
    return _join(board, moves, kinship)


def _join(board: Board, moves: list[Move], kinship: Kinship) -> list[Move]:
    """Make one move of neighbours that have only unmatched words between them in both texts."""
    a, b = board.old, board.new
    joined: list[Move] = []
    for move in moves:
        last = joined[-1] if joined else None
        if (
            last is None
            or move.new < last.new_end
            or a.used.find(1, last.old_end, move.old) >= 0
            or b.used.find(1, last.new_end, move.new) >= 0
        ):
            joined.append(move)
            continue
        gap = max(move.old - last.old_end, move.new - last.new_end)
        here = a.section(last.old_end - 1), b.section(last.new_end - 1)
        there = a.section(move.old), b.section(move.new)
        if gap > TRAVEL_GAP and not (here == there and kinship.moved_whole(*here)):
            joined.append(move)
            continue
        a.mark(last.old_end, move.old, True)
        b.mark(last.new_end, move.new, True)
        last.runs += move.runs
        last.old_end, last.new_end = move.old_end, move.new_end
    return joined


def _widen(board: Board, move: Move, back: bool, kinship: Kinship) -> None:
    a, b = board.old, board.new
    old, new = (move.old, move.new) if back else (move.old_end, move.new_end)
    sections = a.section(old - (not back)), b.section(new - (not back))
    flanks = _to_edge(board, old, new, back, edges.SECTION, a.size + b.size)
    if not (flanks and kinship.moved_whole(*sections)):
        i, j = _similar_flanks(board, old, new, back)
        sign = -1 if back else 1
        rest = _to_edge(
            board, old + sign * i, new + sign * j, back, edges.SENTENCE, LOOSE_END_WORDS
        )
        flanks = (i + rest[0], j + rest[1]) if rest else (i, j)
    if back:
        move.old, move.new = old - flanks[0], new - flanks[1]
    else:
        move.old_end, move.new_end = old + flanks[0], new + flanks[1]
    board.take(move)


def _to_edge(
    board: Board, old: int, new: int, back: bool, edge: int, limit: int
) -> tuple[int, int] | None:
    """The free words up to such an edge in each text, or None if either text has none in reach."""
    i, j = board.old.reach(old, back, edge, limit), board.new.reach(new, back, edge, limit)
    sign = -1 if back else 1
    reached = min(board.old.edges[old + sign * i], board.new.edges[new + sign * j]) >= edge
    return (i, j) if reached else None


def _flank(side: Side, at: int, back: bool) -> list[int]:
    """The free words of the paragraph beside a move, nearest first."""
    size = side.reach(at, back, edges.PARAGRAPH, FLANK_WORDS)
    return side.ids[at - size : at].tolist()[::-1] if back else side.ids[at : at + size].tolist()


def _similar_flanks(board: Board, old: int, new: int, back: bool) -> tuple[int, int]:
    """How far the words beside a move go on resembling each other."""
    ours, theirs = _flank(board.old, old, back), _flank(board.new, new, back)
    if not ours or not theirs:
        return 0, 0
    from rapidfuzz.distance import Indel

    best, reach = 0, (0, 0)
    score = i = j = 0
    for block in Indel.editops(ours, theirs).as_matching_blocks()[:-1]:
        score += 2 * block.size - max(block.a - i, block.b - j)
        i, j = block.a + block.size, block.b + block.size
        if score > best and block.size > 1:
            best, reach = score, (i, j)
    return reach


def drop_copies(board: Board, runs: list[Run]) -> list[Run]:
    """Release moved runs whose place still holds nearly the same words: they were copied."""
    staying = [run for run in runs if not run.moved]
    old_starts, new_starts = [run.old for run in staying], [run.new for run in staying]
    visitors = defaultdict(list)
    for run in runs:
        if run.moved and not run.pinned:
            visitors[bisect_right(old_starts, run.old)].append(run)
            visitors[bisect_right(new_starts, run.new)].append(run)
    dropped = set()
    for gap, moved in visitors.items():
        old, new = (staying[gap - 1].old_end, staying[gap - 1].new_end) if gap else (0, 0)
        old_end, new_end = (
            (old_starts[gap], new_starts[gap])
            if gap < len(staying)
            else (board.old.size, board.new.size)
        )
        longer = max(old_end - old, new_end - new)
        free = max(board.old.used.count(0, old, old_end), board.new.used.count(0, new, new_end))
        allowed = min(int(SAME_TEXT_SHARE * longer), free + len(set(moved)) - 1)
        if longer > MAX_RECONSIDERED_WORDS or abs((old_end - old) - (new_end - new)) > allowed:
            continue
        from rapidfuzz.distance import Levenshtein

        ours, theirs = board.old.ids[old:old_end], board.new.ids[new:new_end]
        if Levenshtein.distance(ours, theirs, score_cutoff=allowed) <= allowed:
            dropped.update(moved)
    for run in dropped:
        board.release(run)
    return [run for run in runs if run not in dropped]
