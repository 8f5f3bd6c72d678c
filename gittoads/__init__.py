"""git diff for laws: a word-level comparison in which a cut-and-paste is one operation."""

from importlib import import_module
from typing import TYPE_CHECKING

from gittoads.errors import GittoadsError

if TYPE_CHECKING:
    from gittoads.analysis.linking.records import Link
    from gittoads.analysis.links import CorrelationTable
    from gittoads.analysis.outline import Outline
    from gittoads.analysis.rows import Section
    from gittoads.analysis.segments import Segment
    from gittoads.analysis.stats import Stats
    from gittoads.api.repositories import amendments, blame, concordance, diff, log
    from gittoads.api.results import Comparison, Diff
    from gittoads.api.texts import compare, compare_files, outline
    from gittoads.history.origins import Blame
    from gittoads.history.revision import LogEntry
    from gittoads.redline.amendments.records import Amendment, AmendmentTable

__version__ = "0.1.0"
__all__ = [
    "Amendment",
    "AmendmentTable",
    "Blame",
    "Comparison",
    "CorrelationTable",
    "Diff",
    "GittoadsError",
    "Link",
    "LogEntry",
    "Outline",
    "Section",
    "Segment",
    "Stats",
    "amendments",
    "blame",
    "compare",
    "compare_files",
    "concordance",
    "diff",
    "log",
    "outline",
]

# Git starts a process for every file and every commit, so importing the package must cost nothing.
_HOMES = {
    "Amendment": "redline.amendments.records",
    "AmendmentTable": "redline.amendments.records",
    "Blame": "history.origins",
    "Comparison": "api.results",
    "CorrelationTable": "analysis.links",
    "Diff": "api.results",
    "Link": "analysis.linking.records",
    "LogEntry": "history.revision",
    "Outline": "analysis.outline",
    "Section": "analysis.rows",
    "Segment": "analysis.segments",
    "Stats": "analysis.stats",
    "amendments": "api.repositories",
    "blame": "api.repositories",
    "compare": "api.texts",
    "compare_files": "api.texts",
    "concordance": "api.repositories",
    "diff": "api.repositories",
    "log": "api.repositories",
    "outline": "api.texts",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'gittoads' has no attribute '{name}'")
        return getattr(import_module(f"gittoads.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
