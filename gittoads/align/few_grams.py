"""The runs of a small amendment, by dictionary: importing numpy would take longer than the work."""

from bisect import bisect_left
from collections import defaultdict

from gittoads.align.model import ID_BYTES, MAX_PARTNERS, Candidate, Run, Span
from gittoads.align.texts import TextPair

# Speed only. Higher does large inputs in slow Python; lower imports numpy for small ones.
MAX_WORDS = 15_000


def candidates(
    texts: TextPair, old: list[Span], new: list[Span], k: int, known: list[Run]
) -> list[Candidate] | None:
    """The same runs as `grams.candidates` finds, or None if there are too many words or repeats."""
    if sum(end - start for start, end in (*old, *new)) > MAX_WORDS:
        return None
    pairs = _equal_grams(texts, old, new, k)
    if not pairs:
        return None if pairs is None else []
    neighbours = sorted([(-1, 0), *((run.old, run.new - run.old) for run in known)])
    found = []
    for i, j in pairs:
        if (i - 1, j - 1) not in pairs:
            after = bisect_left(neighbours, (i,))
            tie = min(abs(j - i - diagonal) for _, diagonal in neighbours[after - 1 : after + 1])
            found.append((-texts.count_equal_free(i, j, back=False), tie, i, j))
    return found


def _equal_grams(
    texts: TextPair, old: list[Span], new: list[Span], k: int
) -> set[tuple[int, int]] | None:
    """The old and new position of each shared k-gram, or None if one has too many partners."""
    width = k * ID_BYTES
    places = defaultdict(list)
    for start, end in old:
        data = texts.old.ids[start:end].tobytes()
        for i, at in enumerate(range(0, len(data) - width + 1, ID_BYTES), start):
            places[data[at : at + width]].append(i)
    pairs = set()
    for start, end in new:
        data = texts.new.ids[start:end].tobytes()
        for j, at in enumerate(range(0, len(data) - width + 1, ID_BYTES), start):
            if partners := places.get(data[at : at + width]):
                if len(partners) > MAX_PARTNERS:
                    return None
                pairs.update([(i, j) for i in partners])
    return pairs
