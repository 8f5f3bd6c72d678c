"""Decide which runs stayed in place: the heaviest chain that keeps its order in both texts."""

from bisect import bisect_left
from collections.abc import Sequence

from gittoads import edges
from gittoads.align.model import ID_BYTES, Run
from gittoads.align.texts import TextPair

MAX_HOPPING_WORDS = 60
HEADING_WEIGHT = 300


def heaviest_chain(positions: Sequence[int], weights: Sequence[float]) -> list[int]:
    """The indices of the strictly increasing subsequence of positions with the greatest weight."""
    # A staircase: a chain that ends further on is kept only if it is heavier.
    ends: list[int] = []
    totals: list[float] = []
    lasts: list[int] = []
    previous = []
    for index, (position, weight) in enumerate(zip(positions, weights, strict=True)):
        at = stop = bisect_left(ends, position)
        total = weight + (totals[at - 1] if at else 0)
        previous.append(lasts[at - 1] if at else -1)
        if at < len(ends) and ends[at] == position and totals[at] >= total:
            continue
        while stop < len(ends) and totals[stop] <= total:
            stop += 1
        ends[at:stop], totals[at:stop], lasts[at:stop] = [position], [total], [index]
    chain = []
    index = lasts[-1] if lasts else -1
    while index >= 0:
        chain.append(index)
        index = previous[index]
    return chain[::-1]


def _weight(texts: TextPair, run: Run) -> int:
    """A drafter moves a paragraph past a provision, not a provision into another one's midst."""
    old = texts.old
    section = old.section(run.old) + (old.edges[run.old] != edges.SECTION)
    holds_heading = (
        section < len(old.words.headings)
        and old.words.section_starts[section] < old.heading_end(section) < run.old_end - 2
    )
    return run.size + HEADING_WEIGHT * holds_heading


def mark_moved(runs: list[Run], texts: TextPair | None = None) -> None:
    """Mark the runs outside the heaviest chain. The runs are in the old text's order.

    With a texts, headings add weight. That waits until the chance matches are gone.
    """
    free = [run for run in runs if not (run.trusted and run.moved)]
    for run in free:
        run.moved = True
    weights = [_weight(texts, run) if texts else run.size for run in free]
    for index in heaviest_chain([run.new for run in free], weights):
        free[index].moved = False


def mark_swaps(texts: TextPair, runs: list[Run]) -> list[Run]:
    """Find passages that changed places with a few words, too few to count as the move."""
    staying = [run for run in runs if not run.moved]
    diagonals = [0, *(run.new - run.old for run in staying), texts.new.size - texts.old.size]
    hopped = []
    for run, before, own, after in zip(
        staying, diagonals, diagonals[1:], diagonals[2:], strict=False
    ):
        size = abs(before - own)
        if before != after or not 0 < size <= texts.cutoff < run.size:
            continue
        old, new = (run.old - size, run.new_end) if own < before else (run.old_end, run.new - size)
        if min(old, new) < 0 or texts.count_equal_free(old, new, back=False, limit=size) < size:
            continue
        # A common word lost before a long passage and gained after it is a coincidence.
        words = texts.old.ids[old : old + size].tobytes()
        if run.size <= MAX_HOPPING_WORDS or _occurs_once(texts.old.ids.tobytes(), words):
            hopped.append(Run(old, new, size))
            texts.take(hopped[-1])
            run.moved = run.trusted = hopped[-1].trusted = True
    return sorted(runs + hopped, key=lambda run: run.old)


def _occurs_once(text: bytes, words: bytes) -> bool:
    found, at = 0, -1
    while found < 2 and (at := text.find(words, at + 1)) >= 0:
        found += at % ID_BYTES == 0  # a hit that straddles two ids is none
    return found == 1
