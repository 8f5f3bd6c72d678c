"""A change that is too large to hold. This stands apart because comparing one imports numpy."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.git.changes import Entry
from gittoads.options import Options
from gittoads.records import Pair


class LargeChange(NamedTuple):
    """It is yet to be compared, by `large.compare_large`."""

    top: str
    files: Sequence[Entry | Pair]
    options: Options
    untouched: tuple[()] = ()  # as in a changeset; no unchanged text is read beside it
