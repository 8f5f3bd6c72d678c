"""The two texts, and which of their words are spoken for."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator

from gittoads.align.model import Move, Run, Words


def common_length(a: "array[int]", i: int, b: "array[int]", j: int, limit: int, back: bool) -> int:
    """Count equal words from i and j on, or before them. Doubling keeps the loop in C."""
    done, step = 0, 1
    while done < limit:
        step = min(step, limit - done)
        at = -done - step if back else done
        if a[i + at : i + at + step].tobytes() == b[j + at : j + at + step].tobytes():
            done += step
            step *= 4
        elif step == 1:
            break
        else:
            limit, step = done + step, max(step // 4, 1)
    return done


class Side:
    def __init__(self, words: Words) -> None:
        self.words = words
        self.ids, self.edges = words.ids, words.edges
        self.size = len(words.ids)
        self.used = bytearray(self.size)

    def mark(self, start: int, end: int, used: bool) -> None:
        self.used[start:end] = (b"\1" if used else b"\0") * (end - start)

    def room(self, at: int, back: bool, limit: int) -> int:
        """How many free words, up to a limit, lie directly before or after a position."""
        if back:
            start = max(at - limit, 0)
            return at - max(self.used.rfind(1, start, at) + 1, start)
        found = self.used.find(1, at, at + limit)
        return (min(at + limit, self.size) if found < 0 else found) - at

    def reach(self, at: int, back: bool, edge: int, limit: int) -> int:
        """Like `room`, but stopping at the first boundary that is at least as strong as `edge`."""
        room = self.room(at, back, limit)
        ahead = self.edges[at - room + 1 : at + 1][::-1] if back else self.edges[at : at + room]
        found = ahead.translate(_AT_LEAST[edge]).find(1)
        return room if found < 0 else found

    def free(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        while (start := self.used.find(0, start, end)) >= 0:
            stop = self.used.find(1, start, end)
            stop = end if stop < 0 else stop
            yield start, stop
            start = stop

    def section(self, word: int) -> int:
        return bisect_right(self.words.section_starts, word) - 1

    def section_size(self, section: int) -> int:
        starts = self.words.section_starts
        return starts[section + 1] - starts[section]

    def label_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].label_words

    def heading_end(self, section: int) -> int:
        return self.words.section_starts[section] + self.words.headings[section].words


_AT_LEAST = [bytes(value >= edge for value in range(256)) for edge in range(8)]


class Board:
    def __init__(self, old: Words, new: Words, cutoff: int) -> None:
        self.old, self.new, self.cutoff = Side(old), Side(new), cutoff
        self.repetitive = False  # most phrases have too many twins to try them all

    def take(self, item: Run | Move) -> None:
        self.old.mark(item.old, item.old_end, True)
        self.new.mark(item.new, item.new_end, True)

    def release(self, item: Run | Move) -> None:
        self.old.mark(item.old, item.old_end, False)
        self.new.mark(item.new, item.new_end, False)

    def equal_free(self, old: int, new: int, back: bool, limit: int | None = None) -> int:
        """Count the words from a point on, or before it, that are equal and free in both texts."""
        a, b = self.old, self.new
        if back:
            most = min(old, new)
            blocked = not most or a.ids[old - 1] != b.ids[new - 1]
        else:
            most = min(a.size - old, b.size - new)
            blocked = not most or a.ids[old] != b.ids[new]
        if blocked or a.used[old - back] or b.used[new - back]:
            return 0
        most = common_length(a.ids, old, b.ids, new, min(most, limit or most), back)
        return b.room(new, back, a.room(old, back, most))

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
