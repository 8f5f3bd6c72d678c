"""Drop the runs that match by chance. A stock phrase that occurs twice has not moved."""

from gittoads.align.evidence import Rule, fitting_rules, measure
from gittoads.align.model import MAX_PASSAGE_GAP, Passage, Run, Span
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import TextPair

# The passages that may interrupt another. Higher takes longer; lower breaks a passage up at stray
# runs, and its parts are weaker evidence.
MAX_INTERRUPTIONS = 8
# A passage this long is kept unmeasured. Higher drops long real moves into other wording; lower
# takes long boilerplate as moved.
CERTAIN_WORDS = 60
# The share of a plausible passage's phrases that may also occur elsewhere. Higher takes boilerplate
# as moved; lower drops real moves that contain some.
MAX_STOCK_SHARE = 0.5
# The cosine from which a new provision and the old one closest to it are kin. Higher drops moves
# between provisions that were much reworded; lower keeps phrases between two on one subject.
KIN_COSINE = 0.15


def group_passages(runs: list[Run]) -> list[Passage]:
    """Group runs that follow each other closely in both texts, whatever stray runs lie between."""
    groups: list[list[Run]] = []
    recent: list[list[Run]] = []
    for run in runs:
        for group in reversed(recent):
            last = group[-1]
            if (
                0 <= run.new - last.new_end <= MAX_PASSAGE_GAP
                and run.old - last.old_end <= MAX_PASSAGE_GAP
                and last.moved == run.moved
            ):
                recent.remove(group)
                break
        else:
            groups.append(group := [])
        group.append(run)
        del recent[:-MAX_INTERRUPTIONS]
        recent.append(group)
    return [Passage(group) for group in groups]


class ChanceFilter:
    """Applies the rules of `evidence`. It remembers the stock phrases between rounds."""

    def __init__(self, texts: TextPair) -> None:
        self._texts = texts
        self._doubtful: list[Passage] = []
        self._stock: dict[Span, int] = {}  # how many a run has, by its old words

    def keep_real(self, runs: list[Run], overlap: SectionOverlap | None = None) -> list[Run]:
        """Release the runs that match by chance, and return the others."""
        kept: list[Run] = []
        doubtful = self._doubtful = []
        for passage in group_passages(runs):
            if self._needs_no_evidence(passage, overlap):
                kept += passage.runs
            else:
                doubtful.append(passage)
        # All are released first, so that one stray phrase does not raise the next one's coverage.
        for passage in doubtful:
            for run in passage.runs:
                self._texts.release(run)
        real = [run for passage in doubtful if self.rule_for(passage) for run in passage.runs]
        for run in real:
            self._texts.take(run)
        return sorted(kept + real, key=lambda run: run.old)

    def _needs_no_evidence(self, passage: Passage, overlap: SectionOverlap | None) -> bool:
        old, new = self._texts.old, self._texts.new
        in_place_in_related_sections = (
            overlap is not None
            and not passage.runs[0].moved
            and overlap.related(old.section(passage.old_end - 1), new.section(passage.new_end - 1))
        )
        return (
            in_place_in_related_sections
            or passage.matched >= CERTAIN_WORDS
            or any(run.trusted for run in passage.runs)
        )

    def rule_for(self, passage: Passage) -> Rule | None:
        """The first rule by which it is a real match."""
        is_rare = None
        for rule in fitting_rules(measure(self._texts, passage), self._texts.cutoff):
            if rule.rare and is_rare is None:
                is_rare = self._stock_share(passage) <= MAX_STOCK_SHARE
            if (is_rare or not rule.rare) and (
                not rule.kin or self._texts.kinship(passage).cosine >= KIN_COSINE
            ):
                return rule
        return None

    def _stock_share(self, passage: Passage) -> float:
        """The share of its phrases that also occur somewhere else."""
        cutoff = self._texts.cutoff
        spans = _spans_with_phrases([passage], cutoff)
        if not all(span in self._stock for span in spans):
            from gittoads.align.grams import count_stock_phrases

            # Counting reads both texts, so it is done for all the doubtful passages at once.
            asked = list(
                {*spans, *_spans_with_phrases(self._doubtful, cutoff)}.difference(self._stock)
            )
            counts = count_stock_phrases(self._texts, asked, cutoff + 1)
            self._stock.update(zip(asked, counts, strict=True))
        phrases = sum(end - start - cutoff for start, end in spans)
        return sum(self._stock[span] for span in spans) / phrases if phrases else 0.0


def _spans_with_phrases(passages: list[Passage], cutoff: int) -> list[Span]:
    return [(run.old, run.old_end) for each in passages for run in each.runs if run.size > cutoff]
