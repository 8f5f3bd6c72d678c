"""The records of a concordance, as programs get them."""

from typing import NamedTuple, Self

from gittoads.analysis.released import Released
from gittoads.analysis.stats import Stats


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
