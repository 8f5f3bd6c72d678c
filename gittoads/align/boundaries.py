"""Put the ends of runs at the edges of paragraphs, sentences and clauses.

A run reaches as far as words are equal, so it tends to overhang into the next paragraph's `The`
or `Article`. All runs first give up their overhang, then grow back, to strong edges first.
"""

from operator import add

from gittoads import edges
from gittoads.align.model import Match, Run
from gittoads.align.texts import TextPair

MAX_OVERHANG = 16
CHANCE_WORDS = 3  # so few equal words at the start of two paragraphs prove nothing
MAX_SLIDE = 400


def _point(run: Run, back: bool) -> tuple[int, int]:
    return (run.old, run.new) if back else (run.old_end, run.new_end)


def _strengths(texts: TextPair, old: int, new: int, back: bool, count: int) -> list[int]:
    """Both texts' edge strengths, added up, at a point and at `count` points beyond it."""
    a, b = texts.old.edges, texts.new.edges
    if back:
        return [*map(add, a[old - count : old + 1], b[new - count : new + 1])][::-1]
    return [*map(add, a[old : old + count + 1], b[new : new + count + 1])]


def trim_runs(texts: TextPair, runs: list[Run]) -> set[tuple[Run, bool]]:
    """Pull each end back to a stronger edge nearby. Return the ends that had filled their hole."""
    snug = set()
    cuts = []
    for run in runs:
        for back in (True, False):
            old, new = _point(run, back)
            if min(texts.old.edges[old], texts.new.edges[new]) == edges.SECTION:
                continue
            inward = _strengths(texts, old, new, not back, min(MAX_OVERHANG, (run.size - 1) // 2))
            best = max(inward)
            if best > inward[0] and best >= edges.PARAGRAPH:
                cuts.append((run, back, inward.index(best)))
                if not texts.old.count_free(old, back, 1) and not texts.new.count_free(
                    new, back, 1
                ):
                    snug.add((run, back))
    for run, back, words in cuts:
        texts.resize(run, back, -words)
    return snug


def extend_runs(texts: TextPair, runs: list[Run], snug: set[tuple[Run, bool]]) -> None:
    ends = [
        (run, back)
        for moved in (False, True)
        for run in runs
        if run.moved == moved
        for back in (True, False)
    ]
    unfinished = []
    for run, back in ends:
        old, new = _point(run, back)
        if room := texts.count_equal_free(old, new, back):
            outward = _strengths(texts, old, new, back, room)
            texts.resize(run, back, room - outward[::-1].index(max(outward)))
            unfinished.append((run, back))
    for run, back in unfinished:
        old, new = _point(run, back)
        room = texts.count_equal_free(old, new, back)
        if room and _may_cross(texts, old, new, back, room, (run, back) in snug):
            texts.resize(run, back, room)


def _may_cross(texts: TextPair, old: int, new: int, back: bool, room: int, snug: bool) -> bool:
    edge = max(texts.old.edges[old], texts.new.edges[new])
    if edge == edges.SECTION and not back:
        # A label belongs with the text under it, which may have gone elsewhere.
        room -= min(
            side.heading_end(side.section(at)) - at
            for side, at in ((texts.old, old), (texts.new, new))
            if side.edges[at] == edges.SECTION
        )
        if room <= 0:
            return False
    return edge < edges.PARAGRAPH or snug or room > CHANCE_WORDS


def slide_changes(texts: TextPair, matches: list[Match]) -> None:
    """Shift each plain insertion or deletion to the strongest edges that cost the same."""
    for index in range(len(matches) - 1):
        left, right = matches[index], matches[index + 1]
        old_gap, new_gap = right.old - left.old - left.size, right.new - left.new - left.size
        if not (left.equal and right.equal) or bool(old_gap) == bool(new_gap):
            continue
        side, end = (texts.old, right.old) if old_gap else (texts.new, right.new)
        start = end - old_gap - new_gap
        ids, low, high = side.ids, 0, 0
        while -low < min(left.size, MAX_SLIDE) and ids[start + low - 1] == ids[end + low - 1]:
            low -= 1
        while high < min(right.size, MAX_SLIDE) and ids[start + high] == ids[end + high]:
            high += 1
        if low == high or side.taken.find(1, start, end) >= 0:
            continue
        by = max(
            range(low, high + 1),
            key=lambda by: (
                side.edges[start + by] + side.edges[end + by],
                by in (-left.size, right.size),  # two changes become one
                by,
            ),
        )
        matches[index] = left._replace(size=left.size + by)
        matches[index + 1] = Match(right.old + by, right.new + by, right.size - by)
