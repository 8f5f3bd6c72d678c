"""Which old and new sections belong together, judging by the runs they share."""

from collections import defaultdict
from functools import cached_property

from gittoads.align.model import Run
from gittoads.align.texts import TextPair

# The share of the smaller section that related sections have in common. Higher loses the pairing of
# a much amended section; lower relates sections by a stock phrase.
RELATED_SHARE = 0.25
# The share of their mean size that a section moved whole has in common with its old self. Higher
# leaves its reworded parts out of the move; lower moves a section for one borrowed sentence.
MOVED_SHARE = 0.15
# Higher shows more reworded provisions as deleted and added; lower sets a provision that was
# written afresh against its predecessor word by word.
VERSION_COSINE = 0.25


class SectionOverlap:
    """Knows only the sections in which a run starts or ends: the others have no free words."""

    def __init__(self, texts: TextPair, runs: list[Run]) -> None:
        self._texts = texts
        self._shared: dict[tuple[int, int], int] = defaultdict(int)
        self._in_place: set[tuple[int, int]] = set()
        a, b = texts.old, texts.new
        ours, theirs = a.words.section_starts, b.words.section_starts
        for run in runs:
            first = old, new = a.section(run.old), b.section(run.new)
            if run.old_end <= ours[old + 1] and run.new_end <= theirs[new + 1]:
                pairs = {first}
            else:
                pairs = {first, (a.section(run.old_end - 1), b.section(run.new_end - 1))}
            for pair in pairs:
                self._shared[pair] += _words_in_sections(texts, run, *pair)
            if not run.moved:
                self._in_place |= pairs

    @cached_property
    def _best(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each old section and for each new one, the other with which it shares most."""
        # Of equals the first is wanted, and the last to be put in a dictionary stays.
        pairs = sorted(self._shared, key=self._shared.__getitem__, reverse=True)[::-1]
        return dict(pairs), {new: old for old, new in pairs}

    @cached_property
    def _stayed(self) -> set[int]:
        """The new sections that keep their label and much of their text, whatever else arrives."""
        a, b = self._texts.old, self._texts.new
        return {
            new
            for old, new in self._in_place
            if a.label(old) == b.label(new) and self.related(old, new)
        }

    def related(self, old: int, new: int) -> bool:
        """Whether two sections share enough words, or are both the text before any heading."""
        a, b = self._texts.old, self._texts.new
        if old == new == 0 and not a.heading_end(0) and not b.heading_end(0):
            return True
        if not (shared := self._shared.get((old, new))):
            return False
        return shared >= RELATED_SHARE * a.section_size(old) or (
            shared >= RELATED_SHARE * b.section_size(new)
        )

    def share_run(self, old: int, new: int) -> bool:
        """Whether some words of one section stayed in place in the other."""
        return (old, new) in self._in_place and self._shared[old, new] > 0

    def continues(self, old: int, new: int) -> bool:
        """Whether two sections are related, or have one label and no run that leads elsewhere."""
        a, b = self._texts.old, self._texts.new
        if self.related(old, new):
            return True
        best_new, best_old = self._best
        return a.label(old) == b.label(new) and old not in best_new and new not in best_old

    def moved_whole(self, old: int, new: int) -> bool:
        """Whether the new section is the old one in another place, and each the other's closest."""
        a, b = self._texts.old, self._texts.new
        best_new, best_old = self._best
        return (
            best_new.get(old) == new
            and best_old.get(new) == old
            and (old, new) not in self._in_place
            and new not in self._stayed
            and (
                self._shared[old, new]
                >= MOVED_SHARE * (a.section_size(old) + b.section_size(new)) / 2
                or self.are_versions(old, new)
            )
        )

    def are_versions(self, old: int, new: int) -> bool:
        """Whether each is the other's closest as a whole, and close enough to be read as edited."""
        kinship = self._texts.likeness.kinship(old, new)
        return kinship.is_mutual and kinship.cosine >= VERSION_COSINE


def _words_in_sections(texts: TextPair, run: Run, old: int, new: int) -> int:
    """How many of a run's words lie in both sections, not counting their labels."""
    a, b = texts.old.words, texts.new.words
    start, end = 0, run.size
    for words, section, at in ((a, old, run.old), (b, new, run.new)):
        starts = words.section_starts
        if (label_end := starts[section] + words.headings[section].label_words - at) > start:
            start = label_end
        if starts[section + 1] - at < end:
            end = starts[section + 1] - at
    return end - start if end > start else 0
