"""Put the ends of runs at the edges of paragraphs, sentences and clauses.

A run goes on as far as words are equal, so it tends to overhang into the next paragraph's `The`
or `Article`. All runs are first trimmed, then extended again, to strong edges first.
"""

from collections.abc import Container
from itertools import pairwise
from operator import add, attrgetter

from gittoads import edges
from gittoads.align.model import Match, Run
from gittoads.align.texts import Side, TextPair

# The words trimmed from one end. Higher lets other runs take more of a run's own words; lower
# leaves a long stock opening with the wrong paragraph.
MAX_OVERHANG = 16
# So few equal words beyond a paragraph edge prove nothing. Higher stops a run short of words that
# are its own; lower lets it take the next paragraph's `The`.
CHANCE_WORDS = 3
# Higher takes longer in repetitive text; lower misses a strong edge that lies further off.
MAX_SLIDE = 400

RunEnd = tuple[Run, bool]  # true for its start


def _position(run: Run, back: bool) -> tuple[int, int]:
    return (run.old, run.new) if back else (run.old_end, run.new_end)


def _strengths(texts: TextPair, old: int, new: int, back: bool, count: int) -> list[int]:
    """Both texts' edge strengths, added up, at a point and at `count` points beyond it."""
    a, b = texts.old.edges, texts.new.edges
    if back:
        return [*map(add, a[old - count : old + 1], b[new - count : new + 1])][::-1]
    return [*map(add, a[old : old + count + 1], b[new : new + count + 1])]


def trim_runs(texts: TextPair, runs: list[Run]) -> set[RunEnd]:
    """Cut off each overhang. Return the trimmed ends that had no free word beside them."""
    gapless = set()
    cuts = []
    for run in runs:
        for back, old, new in ((True, run.old, run.new), (False, run.old_end, run.new_end)):
            if words := _overhang(texts, old, new, back, run.size):
                cuts.append((run, back, words))
                if not (texts.old.count_free(old, back, 1) or texts.new.count_free(new, back, 1)):
                    gapless.add((run, back))
    for run, back, words in cuts:
        texts.resize(run, back, -words)
    return gapless


def _overhang(texts: TextPair, old: int, new: int, back: bool, run_size: int) -> int:
    """The words from a run's end to a stronger edge in that half of the run, or 0."""
    if texts.old.edges[old] == texts.new.edges[new] == edges.SECTION:
        return 0
    inward = _strengths(texts, old, new, not back, min(MAX_OVERHANG, (run_size - 1) // 2))
    best = max(inward)
    return inward.index(best) if best >= edges.PARAGRAPH else 0


def extend_runs(texts: TextPair, runs: list[Run], gapless: Container[RunEnd] = ()) -> None:
    """Extend runs over equal free words: all to their strongest edge, then beyond if they may."""
    unfinished = []
    for run in sorted(runs, key=attrgetter("moved")):  # those in place first
        for back, old, new in ((True, run.old, run.new), (False, run.old_end, run.new_end)):
            if equal := texts.count_equal_free(old, new, back):
                outward = _strengths(texts, old, new, back, equal)
                words = equal - outward[::-1].index(max(outward))
                texts.resize(run, back, words)
                if words < equal:
                    unfinished.append((run, back))
    for run, back in unfinished:
        old, new = _position(run, back)
        equal = texts.count_equal_free(old, new, back)
        if equal and _may_cross(texts, old, new, back, equal, (run, back) in gapless):
            texts.resize(run, back, equal)


def _may_cross(texts: TextPair, old: int, new: int, back: bool, equal: int, gapless: bool) -> bool:
    """Whether a run may take the equal words beyond an edge."""
    edge = max(texts.old.edges[old], texts.new.edges[new])
    if edge == edges.SECTION and not back:
        # A label belongs with the text under it, which may have gone elsewhere.
        equal -= min(
            side.heading_end(side.section(at)) - at
            for side, at in ((texts.old, old), (texts.new, new))
            if side.edges[at] == edges.SECTION
        )
        if equal <= 0:
            return False
    return edge < edges.PARAGRAPH or gapless or equal > CHANCE_WORDS


def hand_over_overhangs(texts: TextPair, runs: list[Run]) -> None:
    """Give an overhang to the neighbouring run in place whose paragraph it completes.

    A chance match may have held those words in the other text while the runs were extended.
    """
    handed = False
    for first, second in pairwise(run for run in runs if not run.moved):
        if first.old_end != second.old and first.new_end != second.new:
            continue
        for giver, taker, back in ((second, first, True), (first, second, False)):
            if words := _overhang(texts, *_position(giver, back), back, giver.size):
                texts.resize(giver, back, -words)
                old, new = _position(taker, not back)
                fits = texts.count_equal_free(old, new, not back, words) == words and (
                    _strengths(texts, old, new, not back, words)[-1] >= 2 * edges.PARAGRAPH
                )
                texts.resize(taker if fits else giver, back != fits, words)
                handed |= fits
    if handed:
        extend_runs(texts, [run for run in runs if run.moved])


def slide_changes(texts: TextPair, matches: list[Match]) -> None:
    """Shift each plain insertion or deletion to the strongest edges that cost the same."""
    for index in range(len(matches) - 1):
        left, right = matches[index], matches[index + 1]
        old_gap, new_gap = right.old - left.old - left.size, right.new - left.new - left.size
        if not (left.equal and right.equal) or bool(old_gap) == bool(new_gap):
            continue
        side, end = (texts.old, right.old) if old_gap else (texts.new, right.new)
        if by := _best_shift(side, end - old_gap - new_gap, end, left.size, right.size):
            matches[index] = left._replace(size=left.size + by)
            matches[index + 1] = Match(right.old + by, right.new + by, right.size - by)


def _best_shift(side: Side, start: int, end: int, before: int, after: int) -> int:
    """How far to shift a change that has so many matched words before and after it."""
    ids, low, high = side.ids, 0, 0
    while -low < min(before, MAX_SLIDE) and ids[start + low - 1] == ids[end + low - 1]:
        low -= 1
    while high < min(after, MAX_SLIDE) and ids[start + high] == ids[end + high]:
        high += 1
    if low == high or side.taken.find(1, start, end) >= 0:
        return 0
    starts = {
        *side.item_starts(start + low, start + high),
        *side.item_starts(end + low, end + high),
    }
    return max(
        range(low, high + 1),
        key=lambda by: (
            (start + by in starts) + (end + by in starts),
            side.edges[start + by] + side.edges[end + by],
            by in (-before, after),  # two changes become one
            by,
        ),
    )
