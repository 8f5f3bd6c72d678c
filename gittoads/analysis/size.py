"""Which changes are too large to search as a whole, or to hold in one process."""

from collections.abc import Iterable

from gittoads.records import Pair

# What a change may weigh beside its largest file. Higher keeps one process longer and takes more
# memory; lower checks references and resemblances between the files of fewer changes.
MAX_WHOLE_BYTES = 4_000_000
FILE_BYTES = 1000  # a file costs as much as so many bytes of text, however short it is


def weight(pair: Pair) -> int:
    return FILE_BYTES + sum(len(source.data) for source in (pair.old, pair.new) if source)


def unless_large(pairs: Iterable[Pair]) -> list[Pair] | None:
    """The files of a change; but of a large one, no more are taken than show that it is."""
    taken, total, largest = [], 0, 0
    for pair in pairs:
        taken.append(pair)
        total, largest = total + weight(pair), max(largest, weight(pair))
        if total - largest > MAX_WHOLE_BYTES:
            return None
    return taken
