"""The old and the new text, and which of their words are free: not yet taken by a run or a move.

Throughout the package, `back` means towards the start of the text, or at the start of a run.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import compress, count

from gittoads import edges
from gittoads.align.edit import common_length
from gittoads.align.likeness import Kinship, Likeness
from gittoads.align.model import OPENS, ItemisedWords, Passage, Run, Span

# How far an item's ends are looked for. Higher takes longer; lower understates a long item.
MAX_ITEM_REACH = 200


class Side:
    """One of the two texts. Sections are numbered from 0."""

    def __init__(self, words: ItemisedWords) -> None:
        self.words = words
        self.ids, self.edges = words.ids, words.edges
        self.size = len(words.ids)
        self.taken = bytearray(self.size)

    def mark(self, start: int, end: int, taken: bool) -> None:
        self.taken[start:end] = (b"\1" if taken else b"\0") * (end - start)

    def count_free(self, at: int, back: bool, limit: int) -> int:
        """How many free words, up to a limit, lie directly before or after a position."""
        if back:
            start = max(at - limit, 0)
            return at - max(self.taken.rfind(1, start, at) + 1, start)
        found = self.taken.find(1, at, at + limit)
        return (min(at + limit, self.size) if found < 0 else found) - at

    def count_free_to_edge(self, at: int, back: bool, edge: int, limit: int) -> int:
        """Like `count_free`, but stopping at the first edge at least as strong as `edge`."""
        free = self.count_free(at, back, limit)
        ahead = self.edges[at - free + 1 : at + 1][::-1] if back else self.edges[at : at + free]
        found = ahead.translate(_AT_LEAST[edge]).find(1)
        return free if found < 0 else found

    def free_spans(self, start: int, end: int) -> Iterator[Span]:
        while (start := self.taken.find(0, start, end)) >= 0:
            stop = self.taken.find(1, start, end)
            stop = end if stop < 0 else stop
            yield start, stop
            start = stop

    def item_starts(self, start: int, end: int) -> list[int]:
        """The words that open an item, from `start` up to and including `end`."""
        if start == end and self.edges[start] == edges.SECTION:
            return [start]
        roles = self.words.roles(start, end)
        return [start + at for at in compress(count(), roles) if roles[at] & OPENS]

    def divides(self, start: int, end: int) -> bool:
        """Whether the words before and after a range lie in different items."""
        return self.edges.find(edges.SECTION, start, end + 1) >= 0 or bool(
            self.item_starts(start, end)
        )

    def item_around(self, word: int) -> Span:
        starts, section = self.words.section_starts, self.section(word)
        low = max(word - MAX_ITEM_REACH, starts[section])
        high = min(word + MAX_ITEM_REACH, starts[section + 1])
        found = [low, *self.item_starts(low, high), high]
        at = bisect_right(found, word)
        return found[at - 1], found[at]

    def section(self, word: int) -> int:
        return bisect_right(self.words.section_starts, word) - 1

    def section_size(self, section: int) -> int:
        starts = self.words.section_starts
        return starts[section + 1] - starts[section]

    def label_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].label_words

    def label(self, section: int) -> bytes:
        return self.ids[self.words.section_starts[section] : self.label_end(section)].tobytes()

    def heading_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].words


_AT_LEAST = [bytes(value >= edge for value in range(256)) for edge in range(8)]


class TextPair:
    """Both texts. A word is taken at most once, so it matches at most one of the other text."""

    def __init__(
        self, old: ItemisedWords, new: ItemisedWords, cutoff: int, likeness: Likeness | None = None
    ) -> None:
        self.old, self.new, self.cutoff = Side(old), Side(new), cutoff
        self.likeness = likeness or Likeness([old], [new])
        self.repetitive = False  # most shared k-grams occur too often to try every occurrence

    def kinship(self, passage: Passage) -> Kinship:
        """That of the sections which hold the middle of its longest run."""
        run = max(passage.runs, key=lambda run: run.size)
        old, new = run.old + run.size // 2, run.new + run.size // 2
        return self.likeness.kinship(self.old.section(old), self.new.section(new))

    def take(self, item: Run | Passage) -> None:
        self.old.mark(item.old, item.old_end, True)
        self.new.mark(item.new, item.new_end, True)

    def release(self, item: Run | Passage) -> None:
        self.old.mark(item.old, item.old_end, False)
        self.new.mark(item.new, item.new_end, False)

    def count_equal_free(self, old: int, new: int, back: bool, limit: int | None = None) -> int:
        """Count the words from a point on, or before it, that are equal and free in both texts."""
        a, b = self.old, self.new
        if back:
            most = min(old, new)
            blocked = not most or a.ids[old - 1] != b.ids[new - 1]
        else:
            most = min(a.size - old, b.size - new)
            blocked = not most or a.ids[old] != b.ids[new]
        if blocked or a.taken[old - back] or b.taken[new - back]:
            return 0
        most = common_length(a.ids, old, b.ids, new, min(most, limit or most), back)
        return b.count_free(new, back, a.count_free(old, back, most))

    def resize(self, run: Run, back: bool, by: int) -> None:
        """Lengthen a run at its start or end; a negative number shortens it."""
        old, new = (run.old, run.new) if back else (run.old_end, run.new_end)
        shift = -by if back else by
        self.old.mark(min(old, old + shift), max(old, old + shift), by > 0)
        self.new.mark(min(new, new + shift), max(new, new + shift), by > 0)
        run.size += by
        if back:
            run.old -= by
            run.new -= by
