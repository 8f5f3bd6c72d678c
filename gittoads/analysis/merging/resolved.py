"""A merge whose conflicts are settled as somebody settled them, as far as the sides allow."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence

from rapidfuzz.distance import Indel

from gittoads.analysis.merging.markers import grouped, version_of
from gittoads.analysis.merging.pieces import BASE, OURS, THEIRS, Piece
from gittoads.analysis.merging.sides import steps_between
from gittoads.analysis.merging.wording import combinations
from gittoads.text.document import Document
from gittoads.text.words import signature


def resolved_like(
    pieces: Sequence[Piece], final: Document, read: Callable[[str], Document], cutoff: int
) -> str:
    """Each conflict gets the wording nearest to what `final` has in its place."""
    parts: list[str] = []
    conflicts = []
    for is_conflict, group in grouped(pieces):
        if is_conflict:
            conflicts.append((len(parts), sum(map(len, parts)), group))
        parts.append(" " if is_conflict else "".join(piece.space + piece.text for piece in group))
    if not conflicts:
        return "".join(parts)
    agreed = read("".join(parts))
    kept = [
        (step.old + at, step.new + at)
        for step in steps_between(agreed, final, cutoff)
        if step.op == "keep" and step.move is None
        for at in range(step.old_end - step.old)
    ]
    kept = [(-1, -1), *kept, (agreed.size, final.size)]
    for index, offset, group in conflicts:
        word = agreed.word_at(offset)
        at = bisect_left(kept, (word, 0))
        (before, start), (after, end) = kept[at - 1], kept[at]
        wanted = signature(final.plain[final.end(start + 1) : final.start(end)])
        head, tail = (
            agreed.text[agreed.end(before + 1) : offset],
            agreed.text[offset : agreed.start(after)],
        )
        scored = [
            (Indel.distance(signature(f"{head} {text} {tail}"), wanted), text)
            for text in _wordings(group)
        ]
        best = min(scored)[1]
        parts[index] = group[0].space + best if best else ""
    return "".join(parts)


def _wordings(conflict: Sequence[Piece]) -> Iterator[str]:
    base, ours, theirs = (version_of(conflict, version) for version in (BASE, OURS, THEIRS))
    yield from (ours, theirs)
    if base:
        yield from combinations(base, ours, theirs)
    else:
        space = conflict[0].space or "\n\n"
        yield from (space.join(filter(None, both)) for both in ((ours, theirs), (theirs, ours)))
