"""The result for one file, which every command and every view reads."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.beside import Changed, MetadataChange, aside_change, unread_change
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.listing import first_few
from gittoads.analysis.reference_findings import Findings, StaleReference
from gittoads.analysis.rows import Section, may_be_linked
from gittoads.analysis.scope import Scope
from gittoads.analysis.segments import Segment, segments_of
from gittoads.analysis.stats import Stats
from gittoads.analysis.wordless import (
    NOT_READ,
    beside_words,
    saved_differently,
    unread_notes,
    without_words,
)
from gittoads.formats.extract import Aside, Unread

if TYPE_CHECKING:
    from gittoads.analysis.linking.table import Linker

MOVED_TO = "text moved to "
MAX_TARGETS = 8  # the files that such a note names
COARSE = "a passage was too long and too different to align exactly; the distance may be overstated"


class FileSummary(NamedTuple):
    """A comparison without its texts: small enough to keep for every commit of a history."""

    old_path: str | None
    new_path: str | None
    status: str
    stats: Stats
    sections: list[Section]  # the changed ones
    sections_amended: int
    notes: list[str]
    error: str | None
    selected: tuple[str, ...] = ()  # the provisions that this is about, if not the whole text
    requalified: tuple[tuple[str, str, str], ...] = ()  # see the module of that name
    differs_beside: bool = False  # a provision may differ in what is not counted
    may_pass: bool = False  # its error may not come again

    @property
    def path(self) -> str:
        return self.new_path or self.old_path or ""


class Comparison(AlignedFile):
    """Two versions of a text. Each part of the result is worked out when it is first read."""

    scope: Scope | None = None  # set by `selection`, which narrows the results to it
    references = Findings()  # set by `stale.with_references`, which no history calls

    @property
    def stale_references(self) -> list[StaleReference]:
        scope, found = self.scope, self.references.stale
        return [each for each in found if not scope or scope.has_new(each.word, each.word + 1)]

    @property
    def may_pass(self) -> bool:
        """Whether its error may not come again: that of a fetch, or of a pattern's time limit."""
        return bool(self.error and (self.options.section_pattern or not self.pair.is_unreadable))

    @property
    def old_text(self) -> str:
        """The text that the segments' old spans point into."""
        return self.old.text

    @property
    def new_text(self) -> str:
        """The text that the segments' new spans point into."""
        return self.new.text

    @property
    def status(self) -> str:
        if self.pair.old is None:
            return "added"
        if self.pair.new is None:
            return "deleted"
        return "renamed" if self.pair.renamed else "modified"

    @property
    def differs(self) -> bool:
        if self.scope:
            return self.scope.differs
        old, new = self.pair.old, self.pair.new
        return (
            old is None
            or new is None
            or old.data != new.data
            or self.pair.renamed
            or bool(self.pair.notes)
        )

    @cached_property
    def segments(self) -> list[Segment]:
        """Every word of both texts, in the reading order of the new one."""
        return list(segments_of(self, self.concordance, self.scope))

    @cached_property
    def concordance(self) -> Concordance:
        return Concordance(self)

    @cached_property
    def linker(self) -> "Linker":
        """For the whole change, so only its first file is asked."""
        from gittoads.analysis.linking.table import Linker

        return Linker(self.peers, [peer.concordance for peer in self.peers])

    @cached_property
    def may_link(self) -> bool:
        rows = (row for peer in self.peers for row in peer.concordance.changed)
        return self.options.algorithm == "docutoads" and may_be_linked(list(rows))

    @cached_property
    def sections(self) -> list[Section]:
        """A row for each section of either text. The rows add up to `stats`."""
        return self.concordance.rows()

    @cached_property
    def aside(self) -> Changed[Aside]:
        if self._derived:
            return Changed([], [])
        return aside_change(self.old.extract.aside, self.new.extract.aside, self._has_moves)

    @cached_property
    def unread(self) -> Changed[Unread]:
        if self._derived:
            return Changed([], [])
        return unread_change(self.old.extract.unread, self.new.extract.unread, self._has_moves)

    @property
    def metadata(self) -> MetadataChange:
        return MetadataChange(*([item.line for item in items] for items in self.aside))

    @property
    def _derived(self) -> bool:
        """A text that was put together from others has only its words to compare."""
        return any(source and source.derived for source in (self.pair.old, self.pair.new))

    @cached_property
    def _has_moves(self) -> bool:
        return any(step.move is not None for step in self.steps)

    @property
    def notices(self) -> list[str]:
        """The notes that hold for any part of the file."""
        notes = list(self.pair.notes)
        for side, document in (("old", self.old), ("new", self.new)):
            notes += [f"{side} version: {notice}" for notice in document.extract.notices]
        return notes

    @cached_property
    def notes(self) -> list[str]:
        """What a reader should know that the counts do not say."""
        notes = [*self.notices, *unread_notes(self.old.extract, self.new.extract, self.unread)]
        notes += self._other_differences()
        if targets := dict.fromkeys(steps[0][0].new_path or "" for steps in self.departed.values()):
            named = first_few(list(targets), MAX_TARGETS)
            notes.append(f"{MOVED_TO}{named}, and is counted there")
        return notes + [COARSE] * self.coarse

    def _other_differences(self) -> list[str]:
        old, new = (side.data if side else b"" for side in (self.pair.old, self.pair.new))
        if self.error or old == new or any(note.startswith(NOT_READ) for note in self.pair.notes):
            return []
        saving = saved_differently(self.old.extract, self.new.extract) if old and new else []
        if self.editorial or self._has_moves or any(step.op != "keep" for step in self.steps):
            return beside_words(saving, self.aside) if old and new else []
        all_read = not any(self.unread)
        return [without_words(self.old, self.new, (old, new), saving, self.aside, all_read)]

    @property
    def sections_amended(self) -> int:
        return sum(row.amended for row in self._changed_sections)

    @property
    def _changed_sections(self) -> list[Section]:
        if self.scope:
            return [row for row in self.sections if row.status != "unchanged"]
        return self.concordance.changed

    @cached_property
    def summary(self) -> FileSummary:
        return FileSummary(
            self.old_path,
            self.new_path,
            self.status,
            self.stats,
            self._changed_sections,
            self.sections_amended,
            self.notes,
            self.error,
            self.scope.citations if self.scope else (),
            may_pass=self.may_pass,
        )
