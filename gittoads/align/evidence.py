"""Drop the runs that match by chance. A stock phrase that occurs twice has not moved."""

from functools import cached_property
from typing import TYPE_CHECKING

from gittoads import edges
from gittoads.align.model import Passage, Run
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

if TYPE_CHECKING:
    from gittoads.align.grams import RepeatedPhrases

MAX_PASSAGE_GAP = 25  # words of edits between two runs of one passage
LOOK_BACK = 8  # runs
CERTAIN_WORDS = 60
LONG_WORDS = 24
SHORT_WORDS = 10
HOLE_LIMIT = 200


def group_passages(runs: list[Run]) -> list[Passage]:
    """Group runs that follow each other closely in both texts, whatever stray runs lie between."""
    groups: list[list[Run]] = []
    recent: list[list[Run]] = []
    for run in runs:
        for group in reversed(recent):
            last = group[-1]
            if (
                last.moved == run.moved
                and run.old - last.old_end <= MAX_PASSAGE_GAP
                and 0 <= run.new - last.new_end <= MAX_PASSAGE_GAP
            ):
                recent.remove(group)
                break
        else:
            groups.append(group := [])
        group.append(run)
        recent = [*recent[-LOOK_BACK:], group]
    return [Passage(group) for group in groups]


class Judge:
    """Weighs a passage by its length, its rarity and how much of its hole it fills."""

    def __init__(self, texts: TextPair) -> None:
        self._texts = texts

    @cached_property
    def _phrases(self) -> "RepeatedPhrases":
        from gittoads.align.grams import RepeatedPhrases

        return RepeatedPhrases(self._texts.old.ids, self._texts.new.ids, self._texts.cutoff + 1)

    def sift(self, candidates: list[Passage], overlap: SectionOverlap | None = None) -> list[Run]:
        """Release the unconvincing passages and return the runs of the others."""
        texts = self._texts
        kept: list[Run] = []
        doubtful = []
        for passage in candidates:
            first = passage.runs[0]
            at_home = (
                overlap is not None
                and not first.moved
                and overlap.related(
                    texts.old.section(passage.old_end - 1), texts.new.section(passage.new_end - 1)
                )
            )
            if (
                at_home
                or passage.matched >= CERTAIN_WORDS
                or any(run.trusted for run in passage.runs)
            ):
                kept += passage.runs
            else:
                doubtful.append(passage)
        # Released first, so that one stray phrase does not vouch for the hole of the next.
        for passage in doubtful:
            for run in passage.runs:
                texts.release(run)
        for run in [
            run for passage in doubtful if self._convinces(passage) for run in passage.runs
        ]:
            texts.take(run)
            kept.append(run)
        return sorted(kept, key=lambda run: run.old)

    def _convinces(self, passage: Passage) -> bool:
        a, b = self._texts.old, self._texts.new
        words = passage.matched
        label = max(a.label_end(a.section(passage.old)) - passage.old, 0)
        if words - label <= self._texts.cutoff // 2:
            return False
        ends = (a, passage.old, passage.old_end), (b, passage.new, passage.new_end)
        worse, better = sorted(words / _hole(*end, edges.SENTENCE) for end in ends)
        if better < 0.5:
            return False
        worse_paragraph, better_paragraph = sorted(
            words / _hole(*end, edges.PARAGRAPH) for end in ends
        )
        is_sentence = any(
            min(side.edges[start], side.edges[end]) >= edges.SENTENCE for side, start, end in ends
        )
        if (worse_paragraph >= 0.8 and is_sentence) or (
            words >= LONG_WORDS and min(worse, better_paragraph) >= 0.7
        ):
            return True
        plausible = (
            worse_paragraph >= 0.8
            or (worse >= 0.6 and words >= SHORT_WORDS)
            or (better_paragraph >= 0.85 and (words >= SHORT_WORDS or worse >= 0.5))
            or (words >= LONG_WORDS and (better >= 0.7 or worse >= 0.4))
        )
        return plausible and self._phrases.stock_share(passage.runs) <= 0.5


def _hole(side: Side, start: int, end: int, edge: int) -> int:
    """The passage and the unmatched words around it, as far as its sentence or paragraph goes."""
    before = side.count_free_to_edge(start, True, edge, HOLE_LIMIT)
    return before + end - start + side.count_free_to_edge(end, False, edge, HOLE_LIMIT)
