"""git diff for laws: a word-level comparison in which a cut-and-paste is one operation."""

from importlib import import_module
from typing import TYPE_CHECKING

from gittoads.errors import GittoadsError

if TYPE_CHECKING:
    from gittoads.analysis.comparison import Comparison
    from gittoads.analysis.concordance import Section
    from gittoads.analysis.segments import Segment
    from gittoads.analysis.stats import Stats
    from gittoads.api import compare, compare_files

__version__ = "0.1.0"
__all__ = ["Comparison", "GittoadsError", "Section", "Segment", "Stats", "compare", "compare_files"]

# Git starts a process for every file and every commit, so importing the package must cost nothing.
_HOMES = {
    "Comparison": "analysis.comparison",
    "Section": "analysis.concordance",
    "Segment": "analysis.segments",
    "Stats": "analysis.stats",
    "compare": "api",
    "compare_files": "api",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'gittoads' has no attribute '{name}'")
        return getattr(import_module(f"gittoads.{_HOMES[name]}"), name)
