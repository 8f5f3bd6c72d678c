"""Decide which runs stayed in place: the heaviest chain that keeps its order in both texts."""

from bisect import bisect_left
from collections.abc import Sequence

from gittoads import edges
from gittoads.align.model import Run
from gittoads.align.texts import Side, TextPair

# What a heading adds to its run's weight, in words. Higher moves a long passage to keep a short
# provision in place; lower moves a provision into the midst of another.
HEADING_WEIGHT = 300
# The words under the heading that the run must also hold. Higher misses a provision edited near its
# start; lower gives the weight to a mere number and a stock opening.
MIN_WORDS_UNDER_HEADING = 3


def heaviest_chain(positions: Sequence[int], weights: Sequence[float]) -> list[int]:
    """The indices of the strictly increasing subsequence of positions with the greatest weight."""
    # A chain that ends further on is kept only if it is heavier.
    ends: list[int] = []
    totals: list[float] = []
    lasts: list[int] = []
    previous = []
    for index, (position, weight) in enumerate(zip(positions, weights, strict=True)):
        at = stop = bisect_left(ends, position)
        total = weight + (totals[at - 1] if at else 0)
        previous.append(lasts[at - 1] if at else -1)
        if at == len(ends):  # most are in order, and this is quicker than the slices below
            ends.append(position)
            totals.append(total)
            lasts.append(index)
            continue
        if ends[at] == position and totals[at] >= total:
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
    return run.size + HEADING_WEIGHT * _holds_heading(texts.old, run)


def _holds_heading(old: Side, run: Run) -> bool:
    """Whether the first section to start in a run has its heading and some of its text there."""
    section = old.section(run.old) + (old.edges[run.old] != edges.SECTION)
    if section >= len(old.words.headings):
        return False
    start, end = old.words.section_starts[section], old.heading_end(section)
    return start < end and run.old_end - end >= MIN_WORDS_UNDER_HEADING


def mark_moved(runs: list[Run], texts: TextPair | None = None) -> None:
    """Mark the runs outside the heaviest chain. The runs are in the old text's order.

    Given the texts, headings add weight. That waits until the chance matches are gone.
    """
    undecided = [run for run in runs if not (run.trusted and run.moved)]
    for run in undecided:
        run.moved = True
    weights = [_weight(texts, run) if texts else run.size for run in undecided]
    for index in heaviest_chain([run.new for run in undecided], weights):
        undecided[index].moved = False
