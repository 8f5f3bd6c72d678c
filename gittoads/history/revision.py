"""What one commit amended."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.occurrences import Occurrence
from gittoads.analysis.released import Released
from gittoads.analysis.stats import Stats, stats_record, total
from gittoads.analysis.wordless import NOT_READ
from gittoads.options import Algorithm
from gittoads.records import Commit
from gittoads.redline.excerpts import FileRedline


class Detail(IntEnum):
    """How much a commit's result says. Each level can cost as much again in a long code."""

    FIGURES = 0  # its sections may lack their citations, or be left out
    CITATIONS = 1
    LINEAGE = 2  # also a merge against each parent, and the new names of unchanged sections


OCCURRENCE_COLUMNS = ("occurrences_added", "added_in", "occurrences_removed", "removed_in")


class _LogEntry(NamedTuple):
    commit: str
    author: str
    date: str
    subject: str
    parents: tuple[str, ...]
    total: Stats
    share: float
    sections_amended: int
    files: list[FileSummary]
    algorithm: Algorithm


class LogEntry(Released, _LogEntry):
    """One commit of a log, with the fields of the JSON. Its files list only changed sections."""

    occurrences: Sequence[Occurrence] = ()  # of the phrase that was searched for

    def as_row(self) -> dict[str, str | int | float]:
        """The columns of `gittoads log --format csv`, for a data frame."""
        return {
            "commit": self.commit,
            "date": self.date,
            "author": self.author,
            "subject": self.subject,
            **stats_record(self.total, self.algorithm),
            "algorithm": self.algorithm,
            "share": round(self.share, 6),
            "sections_amended": self.sections_amended,
            **self._occurrence_cells(),
        }

    def _occurrence_cells(self) -> dict[str, str | int]:
        cells: list[str | int] = []
        for change in ("added", "removed") if self.occurrences else ():
            own = [each for each in self.occurrences if each.change == change]
            places = (f"{each.path}, {each.citation or each.place}" for each in own)
            cells += len(own), "; ".join(dict.fromkeys(places))
        return dict(zip(OCCURRENCE_COLUMNS, cells, strict=False))


class Revision(NamedTuple):
    commit: Commit
    files: list[FileSummary]
    redlines: Sequence[FileRedline] = ()
    against_parents: Sequence[list[FileSummary]] = ()  # of a merge, to follow its renumberings
    selected: bool = True  # False if it is only here for the sake of its renumberings
    detail: Detail = Detail.LINEAGE
    occurrences: Sequence[Occurrence] = ()  # of a phrase, to whose sections the files are narrowed

    @property
    def total(self) -> Stats:
        return total(file.stats for file in self.files)

    @property
    def amended(self) -> int:
        return sum(file.sections_amended for file in self.files)

    @property
    def warnings(self) -> list[str]:
        """What its figures leave out, for a view that has only figures."""
        missed = [file.error for file in self.files if file.error]
        missed += [
            f"{f.path}: {note}" for f in self.files for note in f.notes if note.startswith(NOT_READ)
        ]
        return [f"warning: {self.commit.id[:7]}: {message}" for message in missed]

    def entry(self, algorithm: Algorithm) -> LogEntry:
        id_, parents, author, date, subject = self.commit
        stats = self.total
        entry = LogEntry(
            id_,
            author,
            date,
            subject,
            parents,
            stats,
            stats.share,
            self.amended,
            [file._replace(requalified=()) for file in self.files],  # that depends on the cache
            algorithm,
        )
        entry.occurrences = self.occurrences
        return entry
