"""Which old and new sections belong together, judging by the runs they share."""

from collections import Counter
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
        self._shared: Counter[tuple[int, int]] = Counter()
        self._in_place = set()
        a, b = texts.old, texts.new
        for run in runs:
            first = a.section(run.old), b.section(run.new)
            last = a.section(run.old_end - 1), b.section(run.new_end - 1)
            for old, new in {first, last}:
                self._shared[old, new] += _words_in_sections(texts, run, old, new)
                if not run.moved:
                    self._in_place.add((old, new))
        self._best_new: dict[int, int] = {}
        self._best_old: dict[int, int] = {}
        for (old, new), _ in self._shared.most_common():
            self._best_new.setdefault(old, new)
            self._best_old.setdefault(new, old)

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
        shared = self._shared.get((old, new), 0)
        return shared > 0 and shared >= RELATED_SHARE * min(
            a.section_size(old), b.section_size(new)
        )

    def share_run(self, old: int, new: int) -> bool:
        """Whether some words of one section stayed in place in the other."""
        return (old, new) in self._in_place and self._shared[old, new] > 0

    def continues(self, old: int, new: int) -> bool:
        """Whether two sections are related, or have one label and no run that leads elsewhere."""
        a, b = self._texts.old, self._texts.new
        if self.related(old, new):
            return True
        return (
            a.label(old) == b.label(new) and old not in self._best_new and new not in self._best_old
        )

    def moved_whole(self, old: int, new: int) -> bool:
        """Whether the new section is the old one in another place, and each the other's closest."""
        a, b = self._texts.old, self._texts.new
        return (
            self._best_new.get(old) == new
            and self._best_old.get(new) == old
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
    a, b = texts.old, texts.new
    start = max(0, a.label_end(old) - run.old, b.label_end(new) - run.new)
    end = min(
        run.size,
        a.words.section_starts[old + 1] - run.old,
        b.words.section_starts[new + 1] - run.new,
    )
    return max(end - start, 0)
