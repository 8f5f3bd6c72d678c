"""Compare a large change for one view, with this run's workers and progress bar."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from gittoads.analysis.changeset import Brief, with_brief
from gittoads.analysis.comparison import Comparison
from gittoads.cli.requests import listener_of
from gittoads.cli.session import Session
from gittoads.history.large.change import LargeChange
from gittoads.history.large.pool import Pool
from gittoads.history.large.view import LIMITS, View
from gittoads.history.workers import Workers

_Body = TypeVar("_Body")

_WITH_MOVE_NUMBERS = ("inline", "side-by-side", "json", "backtrace")
_WITH_REFERENCES = ("inline", "side-by-side", "json", "stat", "table")


def compare_for(
    session: Session, change: LargeChange, name: str, body: Callable[[Comparison], _Body]
) -> tuple[list[Brief], Sequence[_Body]]:
    """`body` makes one file's share of the view of that name, and is sent to the workers."""
    view = View(partial(with_brief, body), name in _WITH_MOVE_NUMBERS, name in _WITH_REFERENCES)
    with Workers(session.settings.jobs) as workers:
        pool = Pool(workers, listener_of(session))
        found = pool.compare(change, view)
    session.closing_note = LIMITS if view.checks_references else None
    return found
