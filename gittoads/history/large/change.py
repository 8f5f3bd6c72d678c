"""A large change. The hook can name one without importing what compares it."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.git.changes import Entry
from gittoads.options import Options
from gittoads.records import Pair


class LargeChange(NamedTuple):
    """It is yet to be compared, by `compare_large`."""

    top: str
    files: Sequence[Entry | Pair]
    options: Options
    untouched: tuple[()] = ()  # as in a changeset; no unchanged text is read beside it
