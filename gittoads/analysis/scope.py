"""The words of two versions that a citation selects."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gittoads.align.model import Step
from gittoads.analysis.cuts import cut_step


def joined(ranges: Iterable[range]) -> list[range]:
    """The same words, in order and in as few ranges as can be."""
    result: list[range] = []
    for words in sorted(filter(None, ranges), key=lambda words: words.start):
        if result and words.start <= result[-1].stop:
            result[-1] = range(result[-1].start, max(words.stop, result[-1].stop))
        else:
            result.append(words)
    return result


def overlap(ranges: Sequence[range], start: int, stop: int) -> int:
    return sum(max(min(stop, words.stop) - max(start, words.start), 0) for words in ranges)


class Scope(NamedTuple):
    old: list[range]
    new: list[range]
    file: int  # among the files of the change
    citations: tuple[str, ...] = ()  # of the provisions that were chosen
    differs: bool = False

    def has_old(self, source: int, start: int, stop: int) -> bool:
        return source == self.file and overlap(self.old, start, stop) > 0

    def has_new(self, start: int, stop: int) -> bool:
        return overlap(self.new, start, stop) > 0

    def parts(self, step: Step, arrives_here: bool = True) -> Iterator[Step]:
        """What a step has of these words on either side, cut where they start and stop."""
        ours = self.old if step.source == self.file else []
        theirs = self.new if arrives_here else []
        sides = (ours, step.old, step.old_end), (theirs, step.new, step.new_end)
        offsets = {
            at - start
            for ranges, start, stop in sides
            for words in ranges
            for at in (words.start, words.stop)
            if start < at < stop
        }
        for part in cut_step(step, sorted(offsets)):
            if overlap(ours, part.old, part.old_end) or overlap(theirs, part.new, part.new_end):
                yield part
