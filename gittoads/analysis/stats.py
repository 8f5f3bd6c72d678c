"""The counts of a comparison, a section or a history."""

from collections.abc import Iterable
from typing import NamedTuple

from gittoads.align.model import Step
from gittoads.options import Algorithm

_COUNTERS = {"add": "added", "delete": "deleted", "substitute": "substituted"}


class Stats(NamedTuple):
    """All in words, except `transpositions` and `editorial`, which count occurrences."""

    old_words: int = 0
    new_words: int = 0
    unchanged: int = 0
    moved: int = 0
    added: int = 0
    deleted: int = 0
    substituted: int = 0
    transpositions: int = 0
    editorial: int = 0

    @property
    def distance(self) -> int:
        """The number of edit operations."""
        return self.added + self.deleted + self.substituted + self.transpositions

    @property
    def cost(self) -> int:
        """The distance with a substitution weighted 2, as the Levenshtein baseline has it."""
        return self.distance + self.substituted

    @property
    def share(self) -> float:
        """The distance relative to the longer text, from 0 to 1."""
        return min(self.distance / max(self.old_words, self.new_words, 1), 1.0)


def total(parts: Iterable[Stats]) -> Stats:
    return Stats(*map(sum, zip(*parts, strict=True)))


def counter_name(step: Step) -> str:
    """The field of Stats that counts a step's words."""
    return _COUNTERS.get(step.op) or ("unchanged" if step.move is None else "moved")


def stats_record(stats: Stats, algorithm: Algorithm) -> dict[str, int]:
    """The counts under the names, and in the order, of the JSON and the CSV."""
    counts = stats._asdict()
    editorial = counts.pop("editorial")
    cost = {"cost": stats.cost} if algorithm == "levenshtein" else {}
    return {**counts, "distance": stats.distance, "editorial": editorial, **cost}
