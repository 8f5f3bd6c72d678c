"""The outline of a page: its parts as a tree, with the size of the change under each."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from gittoads.analysis.stats import Stats, total
from gittoads.redline.parts import Part


class Entry:
    """Its figures take in the entries below it."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.children: list[Entry] = []

    @cached_property
    def stats(self) -> Stats:
        return total([self.part.stats, *(child.stats for child in self.children)])

    @cached_property
    def flag_count(self) -> int:
        return self.part.flag_count + sum(child.flag_count for child in self.children)

    @cached_property
    def is_notable(self) -> bool:
        """Whether anything in it or under it is changed or flagged."""
        below = any(child.is_notable for child in self.children)
        return below or self.part.is_changed or bool(self.flag_count)


def contents_of(parts: Sequence[Part]) -> list[Entry]:
    """A part that is gone stands under those that are left, and never over one."""
    roots: list[Entry] = []
    kept: list[Entry] = []  # the path to the last part of the new text
    gone: list[Entry] = []  # and from there on, in the old text
    for part in parts:
        entry = Entry(part)
        gone = [above for above in gone if part.is_old and above.part.depth < part.depth]
        path = [above for above in kept if above.part.depth < part.depth]
        if part.is_old:  # the old text may nest otherwise, so an article joins the last division
            path = path if part.is_division else kept
            path = [above for above in path if above.part.is_division]
            path += gone
            gone.append(entry)
        else:
            kept = [*path, entry]
        (path[-1].children if path else roots).append(entry)
    return roots


def walk(entries: Sequence[Entry]) -> Iterator[Entry]:
    for entry in entries:
        yield entry
        yield from walk(entry.children)
