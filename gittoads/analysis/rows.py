"""The records of a concordance, as programs get them."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from gittoads.analysis.released import Released
from gittoads.analysis.stats import Stats

# The words that one provision must lose, and another gain, for them to be linked. Speed only: a
# plain insertion or repeal needs no links.
MIN_LINKED_WORDS = 8


class _Flow(NamedTuple):
    path: str | None  # None within the same file
    label: str
    words: int


class Flow(Released, _Flow):
    """Words that a section shares with one of the other version."""

    _citation: str | None = None

    @property
    def citation(self) -> str:
        return self._citation or self.label

    def cited(self, citation: str) -> Self:
        if citation != self.citation:  # most are their labels, and then take no memory
            self._citation = citation
        return self


class _Section(NamedTuple):
    old: str | None
    new: str | None
    status: str
    stats: Stats
    amended: bool = False  # its distance is above the threshold
    title: str = ""
    went: tuple[Flow, ...] = ()  # where its old words now stand
    came_from: Flow | None = None  # the section of another file that it used to be


class Section(Released, _Section):
    """One provision. `old` and `new` are its labels, None on the side that lacks it.

    `old_citation` and `new_citation` are its names, which no other provision of the text has.
    `status` is the first that holds of added, deleted, renumbered, moved, amended, touched
    (changed, but not above the threshold) and unchanged.
    """

    _citations: tuple[str | None, str | None] | None = None

    @property
    def label(self) -> str:
        return self.new or self.old or ""

    @property
    def old_citation(self) -> str | None:
        return (self._citations or self)[0]

    @property
    def new_citation(self) -> str | None:
        return (self._citations or self)[1]

    @property
    def citation(self) -> str:
        return self.new_citation or self.old_citation or ""

    def cited(self, old: str | None, new: str | None) -> Self:
        if (old, new) != (self._citations or self[:2]):
            self._citations = old, new
        return self


def may_be_linked(rows: Sequence[Section], heirs: Sequence[Section] | None = None) -> bool:
    """Whether any of the heirs, by default all the rows, can have more than its own predecessor."""

    def own(row: Section) -> int:
        return sum(flow.words for flow in row.went if not flow.path and flow.label == row.new)

    def enough(row: Section, words: int) -> bool:
        kept = min(own(row), row.stats.unchanged + row.stats.moved)
        return words - kept >= MIN_LINKED_WORDS

    losers = [row for row in rows if enough(row, row.stats.old_words)][:2]
    return any(
        enough(row, row.stats.new_words) and any(loser is not row for loser in losers)
        for row in (rows if heirs is None else heirs)
    )
