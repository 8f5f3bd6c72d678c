"""The way in for whatever meets a large change."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from gittoads.history.large.change import LargeChange
from gittoads.history.large.view import View
from gittoads.history.listener import Listener
from gittoads.history.workers import Workers

_Brief = TypeVar("_Brief")
_Body = TypeVar("_Body")


class Pool(NamedTuple):
    """A worker has none, and leaves a large commit to its parent."""

    workers: Workers
    listener: Listener

    def compare(
        self, change: LargeChange, view: View[_Brief, _Body]
    ) -> tuple[list[_Brief], Sequence[_Body]]:
        from gittoads.history.large.compare import compare_large  # it imports numpy

        return compare_large(change, view, self.workers, self.listener)
