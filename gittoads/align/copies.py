"""Drop moved runs whose place still holds nearly the same words: they were copied, not moved."""

from bisect import bisect_right
from collections import defaultdict

from gittoads.align.model import Run, Span
from gittoads.align.texts import TextPair

# The share of a gap that may be edited for it to count as the same text. Higher takes real moves
# between like provisions for edits; lower reports a move where the original was amended and copied.
MAX_EDITED_SHARE = 0.3
# Higher spends longer on edit distances; lower leaves copies from long gaps as moves.
MAX_GAP_WORDS = 5000


def drop_copies(texts: TextPair, runs: list[Run]) -> list[Run]:
    """Release the copies and return the other runs."""
    in_place = [run for run in runs if not run.moved]
    copies = set()
    for gap, moved in _moved_runs_by_gap(runs, in_place).items():
        if _reads_as_edited(texts, *_gap_spans(texts, in_place, gap), len(moved)):
            copies.update(moved)
    for run in copies:
        texts.release(run)
    return [run for run in runs if run not in copies]


def _moved_runs_by_gap(runs: list[Run], in_place: list[Run]) -> dict[int, set[Run]]:
    """The runs that leave or enter each gap. Gap n lies before the nth run in place, from 0."""
    old_starts, new_starts = [run.old for run in in_place], [run.new for run in in_place]
    by_gap = defaultdict(set)
    for run in runs:
        if run.moved and not run.trusted:
            by_gap[bisect_right(old_starts, run.old)].add(run)
            by_gap[bisect_right(new_starts, run.new)].add(run)
    return by_gap


def _gap_spans(texts: TextPair, in_place: list[Run], gap: int) -> tuple[Span, Span]:
    old, new = (in_place[gap - 1].old_end, in_place[gap - 1].new_end) if gap else (0, 0)
    if gap < len(in_place):
        return (old, in_place[gap].old), (new, in_place[gap].new)
    return (old, texts.old.size), (new, texts.new.size)


def _reads_as_edited(texts: TextPair, old: Span, new: Span, moved_runs: int) -> bool:
    """Whether plain edits to a gap are few, and fewer than its moves and free words would cost."""
    old_size, new_size = old[1] - old[0], new[1] - new[0]
    longer = max(old_size, new_size)
    free = max(texts.old.taken.count(0, *old), texts.new.taken.count(0, *new))
    allowed = min(int(MAX_EDITED_SHARE * longer), moved_runs + free - 1)
    if longer > MAX_GAP_WORDS or abs(old_size - new_size) > allowed:
        return False
    from rapidfuzz.distance import Levenshtein

    a, b = texts.old.ids[old[0] : old[1]], texts.new.ids[new[0] : new[1]]
    return Levenshtein.distance(a, b, score_cutoff=allowed) <= allowed
