"""Shape the moved runs into the moves that a drafter made, with the edits at their edges."""

from bisect import bisect_right
from collections import defaultdict

from gittoads import edges
from gittoads.align.model import MAX_PASSAGE_GAP, Passage, Run
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

FLANK_WORDS = 60
LOOSE_END_WORDS = 12
SAME_TEXT_SHARE = 0.3
MAX_RECONSIDERED_WORDS = 5000


def shape_moves(texts: TextPair, runs: list[Run], overlap: SectionOverlap) -> list[Passage]:
    """Join, widen and join again. The result is in the old text's order and is marked as used."""
    moves = _join(texts, [Passage([run]) for run in runs if run.moved], overlap)
    for move in moves:
        if max(run.size for run in move.runs) <= texts.cutoff:
            texts.release(move)
    moves = [move for move in moves if max(run.size for run in move.runs) > texts.cutoff]
    for move in sorted(moves, key=lambda move: -move.matched):
        for back in (True, False):
            _widen(texts, move, back, overlap)
    return _join(texts, moves, overlap)


def _join(texts: TextPair, moves: list[Passage], overlap: SectionOverlap) -> list[Passage]:
    """Make one move of neighbours that have only unmatched words between them in both texts."""
    a, b = texts.old, texts.new
    joined: list[Passage] = []
    for move in moves:
        last = joined[-1] if joined else None
        if (
            last is None
            or move.new < last.new_end
            or a.taken.find(1, last.old_end, move.old) >= 0
            or b.taken.find(1, last.new_end, move.new) >= 0
        ):
            joined.append(move)
            continue
        gap = max(move.old - last.old_end, move.new - last.new_end)
        here = a.section(last.old_end - 1), b.section(last.new_end - 1)
        there = a.section(move.old), b.section(move.new)
        if gap > MAX_PASSAGE_GAP and not (here == there and overlap.moved_whole(*here)):
            joined.append(move)
            continue
        a.mark(last.old_end, move.old, True)
        b.mark(last.new_end, move.new, True)
        last.runs += move.runs
        last.old_end, last.new_end = move.old_end, move.new_end
    return joined


def _widen(texts: TextPair, move: Passage, back: bool, overlap: SectionOverlap) -> None:
    a, b = texts.old, texts.new
    old, new = (move.old, move.new) if back else (move.old_end, move.new_end)
    sections = a.section(old - (not back)), b.section(new - (not back))
    flanks = _to_edge(texts, old, new, back, edges.SECTION, a.size + b.size)
    if not (flanks and overlap.moved_whole(*sections)):
        i, j = _similar_flanks(texts, old, new, back)
        sign = -1 if back else 1
        rest = _to_edge(
            texts, old + sign * i, new + sign * j, back, edges.SENTENCE, LOOSE_END_WORDS
        )
        flanks = (i + rest[0], j + rest[1]) if rest else (i, j)
    if back:
        move.old, move.new = old - flanks[0], new - flanks[1]
    else:
        move.old_end, move.new_end = old + flanks[0], new + flanks[1]
    texts.take(move)


def _to_edge(
    texts: TextPair, old: int, new: int, back: bool, edge: int, limit: int
) -> tuple[int, int] | None:
    """The free words up to such an edge in each text, or None if either text has none in reach."""
    i, j = (
        texts.old.count_free_to_edge(old, back, edge, limit),
        texts.new.count_free_to_edge(new, back, edge, limit),
    )
    sign = -1 if back else 1
    reached = min(texts.old.edges[old + sign * i], texts.new.edges[new + sign * j]) >= edge
    return (i, j) if reached else None


def _flank(side: Side, at: int, back: bool) -> list[int]:
    """The free words of the paragraph beside a move, nearest first."""
    size = side.count_free_to_edge(at, back, edges.PARAGRAPH, FLANK_WORDS)
    return side.ids[at - size : at].tolist()[::-1] if back else side.ids[at : at + size].tolist()


def _similar_flanks(texts: TextPair, old: int, new: int, back: bool) -> tuple[int, int]:
    """How far the words beside a move go on resembling each other."""
    ours, theirs = _flank(texts.old, old, back), _flank(texts.new, new, back)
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


def drop_copies(texts: TextPair, runs: list[Run]) -> list[Run]:
    """Release moved runs whose place still holds nearly the same words: they were copied."""
    staying = [run for run in runs if not run.moved]
    old_starts, new_starts = [run.old for run in staying], [run.new for run in staying]
    visitors = defaultdict(list)
    for run in runs:
        if run.moved and not run.trusted:
            visitors[bisect_right(old_starts, run.old)].append(run)
            visitors[bisect_right(new_starts, run.new)].append(run)
    dropped = set()
    for gap, moved in visitors.items():
        old, new = (staying[gap - 1].old_end, staying[gap - 1].new_end) if gap else (0, 0)
        old_end, new_end = (
            (old_starts[gap], new_starts[gap])
            if gap < len(staying)
            else (texts.old.size, texts.new.size)
        )
        longer = max(old_end - old, new_end - new)
        free = max(texts.old.taken.count(0, old, old_end), texts.new.taken.count(0, new, new_end))
        allowed = min(int(SAME_TEXT_SHARE * longer), free + len(set(moved)) - 1)
        if longer > MAX_RECONSIDERED_WORDS or abs((old_end - old) - (new_end - new)) > allowed:
            continue
        from rapidfuzz.distance import Levenshtein

        ours, theirs = texts.old.ids[old:old_end], texts.new.ids[new:new_end]
        if Levenshtein.distance(ours, theirs, score_cutoff=allowed) <= allowed:
            dropped.update(moved)
    for run in dropped:
        texts.release(run)
    return [run for run in runs if run not in dropped]
