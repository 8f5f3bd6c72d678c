"""Take a change a file at a time, whether it is compared already or too large for that."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from gittoads.analysis.changeset import Brief, Changeset, brief_of
from gittoads.analysis.comparison import Comparison
from gittoads.cli.session import Session
from gittoads.history.large.change import LargeChange

_Body = TypeVar("_Body")


def each_file(
    session: Session,
    change: Changeset | LargeChange,
    view: str,
    body: Callable[[Comparison], _Body],
) -> tuple[Sequence[Brief], Iterable[_Body]]:
    if isinstance(change, Changeset):
        return list(map(brief_of, change.files)), map(body, change.files)
    from gittoads.cli.large import compare_for

    return compare_for(session, change, view, body)
