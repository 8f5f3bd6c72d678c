"""The old and the new text, and which of their words are free: not yet taken by a run or a move.

Throughout the package, `back` means towards the start of the text, or at the start of a run.
"""

from bisect import bisect_right
from functools import partial

from gittoads import edges
from gittoads.align.edit import common_length
from gittoads.align.likeness import Kinship, Likeness
from gittoads.align.model import ONLY_OPENS, OPENS, ItemisedWords, Passage, Run, Span

# How far an item's ends are looked for. Higher takes longer; lower understates a long item.
MAX_ITEM_REACH = 200


class Side:
    """One of the two texts. Sections are numbered from 0."""

    def __init__(self, words: ItemisedWords) -> None:
        self.words = words
        self.ids, self.edges = words.ids, words.edges
        self.size = len(words.ids)
        self.taken = bytearray(self.size)
        self.section = partial(bisect_right, words.section_starts[1:])  # that holds a word
        self._edges_from: dict[int, bytearray] = {}  # for each strength: 1 where an edge has it

    def mark(self, start: int, end: int, taken: bool) -> None:
        self.taken[start:end] = (b"\1" if taken else b"\0") * (end - start)

    def count_free(self, at: int, back: bool, limit: int) -> int:
        """How many free words, up to a limit, lie directly before or after a position."""
        if back:
            start = at - limit if at > limit else 0
            found = self.taken.rfind(1, start, at)
            return at - start if found < 0 else at - found - 1
        stop = at + limit if at + limit < self.size else self.size
        found = self.taken.find(1, at, stop)
        return (stop if found < 0 else found) - at

    def count_free_to_edge(self, at: int, back: bool, edge: int, limit: int) -> int:
        """Like `count_free`, but stopping at the first edge at least as strong as `edge`."""
        if (stops := self._edges_from.get(edge)) is None:
            stops = self._edges_from[edge] = self.edges.translate(bytes(edge).ljust(256, b"\1"))
        if back:
            found = stops.rfind(1, at - limit if at > limit else 0, at + 1)
        else:
            found = stops.find(1, at, at + limit)
        return (
            0 if found == at else self.count_free(at, back, limit if found < 0 else abs(found - at))
        )

    def strongest_edge(self, start: int, end: int) -> int:
        """From `start` up to and including `end`."""
        if start == end:
            return self.edges[start]
        edge = edges.SECTION
        while edge and self.edges.find(edge, start, end + 1) < 0:
            edge -= 1
        return edge

    def free_spans(self, start: int, end: int, at_least: int = 1) -> list[Span]:
        spans = []
        while (start := self.taken.find(0, start, end)) >= 0:
            stop = self.taken.find(1, start, end)
            stop = end if stop < 0 else stop
            if stop - start >= at_least:
                spans.append((start, stop))
            start = stop
        return spans

    def roles(self, start: int, end: int) -> bytearray:
        """As `words.roles`, but of a section that starts at `end` it says only that it opens.

        That spares finding the items of a section which may not have changed.
        """
        if self.edges[end] != edges.SECTION:
            return self.words.roles(start, end)
        found = self.words.roles(start, end - 1) if start < end else bytearray()
        found.append(OPENS)
        return found

    def item_starts(self, start: int, end: int) -> list[int]:
        """The words that open an item, from `start` up to and including `end`."""
        opens, found, at = self.roles(start, end).translate(ONLY_OPENS), [], -1
        while (at := opens.find(OPENS, at + 1)) >= 0:
            found.append(start + at)
        return found

    def divides(self, start: int, end: int) -> bool:
        """Whether the words before and after a range lie in different items."""
        return self.edges.find(edges.SECTION, start, end + 1) >= 0 or (
            OPENS in self.words.roles(start, end).translate(ONLY_OPENS)
        )

    def item_around(self, word: int) -> Span:
        starts, section = self.words.section_starts, self.section(word)
        low = max(word - MAX_ITEM_REACH, starts[section])
        high = min(word + MAX_ITEM_REACH, starts[section + 1])
        opens = self.words.roles(low, high - 1).translate(ONLY_OPENS)
        before, after = opens.rfind(OPENS, 0, word - low + 1), opens.find(OPENS, word - low + 1)
        return low if before < 0 else low + before, high if after < 0 else low + after

    def section_size(self, section: int) -> int:
        starts = self.words.section_starts
        return starts[section + 1] - starts[section]

    def label_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].label_words

    def label(self, section: int) -> bytes:
        return self.ids[self.words.section_starts[section] : self.label_end(section)].tobytes()

    def heading_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].words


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
        i, j = (old - 1, new - 1) if back else (old, new)
        if not (0 <= i < a.size and 0 <= j < b.size):
            return 0
        if a.ids[i] != b.ids[j] or a.taken[i] or b.taken[j]:
            return 0
        most = min(old, new) if back else min(a.size - old, b.size - new)
        equal = common_length(a.ids, old, b.ids, new, min(most, limit) if limit else most, back)
        return b.count_free(new, back, a.count_free(old, back, equal))

    def resize(self, run: Run, back: bool, by: int) -> None:
        """Lengthen a run at its start or end; a negative number shortens it."""
        if not by:
            return
        run.size += by
        if back:
            old = run.old = run.old - by
            new = run.new = run.new - by
        else:
            old, new = run.old_end, run.new_end
            run.old_end, run.new_end = old + by, new + by
        if by < 0:
            old, new = old + by, new + by
        self.old.mark(old, old + abs(by), by > 0)
        self.new.mark(new, new + abs(by), by > 0)
