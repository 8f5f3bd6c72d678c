"""Comparisons as a program gets them: with their flags, and a redline for a notebook."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Self

from gittoads.analysis import comparison
from gittoads.analysis.editorial import Editorial
from gittoads.analysis.flags import Flag, stale_flags
from gittoads.analysis.places import cite_editorial
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.released import Released
from gittoads.analysis.selected_flags import flags_in
from gittoads.analysis.stats import Stats
from gittoads.options import CONTEXT_WORDS, Algorithm, Context
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.render.wording import file_title, stats_line


class EditorialChange(Editorial):
    old_citation: str | None = None
    new_citation: str | None = None


class Comparison(comparison.Comparison):
    """Two versions of a text. As the last line of a Jupyter cell, it shows its redline.

    The public attributes are the keys of a file in the JSON: `old_path`, `new_path`, `status`,
    `stats`, `sections_amended`, `notes`, `error`, `sections`, `segments`, `editorial`, `flags` and
    `metadata`; and `old_text` and `new_text`, which the spans point into.
    """

    def __init__(
        self,
        result: comparison.Comparison,
        context: Context = CONTEXT_WORDS,
        terms: Sequence[str] = (),
    ) -> None:
        vars(self).update(vars(result))
        self._result, self._context, self._terms = result, context, terms
        vars(self).pop("editorial", None)

    @cached_property
    def editorial(self) -> list[EditorialChange]:  # type: ignore[override]
        """The changes of punctuation, case or paragraphing alone."""
        changes = list(map(EditorialChange._make, self._result.editorial))
        for change in changes:
            change.old_citation, change.new_citation = cite_editorial(self._result, change)
        return changes

    @cached_property
    def stats(self) -> Stats:
        return self._result.stats

    @property
    def selected(self) -> tuple[str, ...]:
        """The citations of the provisions that `section` chose."""
        return self.scope.citations if self.scope else ()

    @cached_property
    def flags(self) -> list[Flag]:
        """Changed numbers, dates, negations and words of obligation, and stale references."""
        return flags_in(self._result, self._terms)

    def _redline(self) -> FileRedline:
        return redline(self._result, self._context, self._terms)

    def __repr__(self) -> str:
        outcome = f"not compared: {self.error}" if self.error else stats_line(self.stats)
        return f"<Comparison {file_title(self.summary)!r}: {outcome}>"

    def _repr_html_(self) -> str:
        from gittoads.render.html import notebook_cell

        return notebook_cell([self._redline()], self.options)


class Untouched(NamedTuple):
    """A text that did not change, and its references that the change made stale."""

    path: str
    flags: Sequence[Flag]


class _Diff(NamedTuple):
    total: Stats
    files: list[Comparison]
    algorithm: Algorithm
    cutoff: int
    threshold: int
    other_paths: list[str]  # changed files that are not tracked texts, and were not compared


class Diff(Released, _Diff):
    """One change, with the fields of the JSON. In Jupyter it shows its redlines."""

    _untouched: Sequence[UntouchedFile] = ()

    @property
    def untouched(self) -> list[Untouched]:
        return [Untouched(file.path, stale_flags(file.stale)) for file in self._untouched]

    def beside(self, untouched: Sequence[UntouchedFile]) -> Self:
        self._untouched = untouched
        return self

    def _repr_html_(self) -> str | None:
        from gittoads.render.html import notebook_cell

        if not self.files:
            return None
        redlines = [file._redline() for file in self.files]
        return notebook_cell(redlines, self.files[0].options, self.other_paths, self._untouched)
