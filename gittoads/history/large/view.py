"""What a caller wants of each file of a large change."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from gittoads.analysis.comparison import Comparison

_Brief = TypeVar("_Brief")
_Body = TypeVar("_Body")

LIMITS = (
    "this change is large, so references and resemblances are followed only within a file"
    " and between files that exchange text"
)


class View(NamedTuple, Generic[_Brief, _Body]):
    """A brief, which stays in memory, and a body, which need not."""

    of: Callable[[Comparison], tuple[_Brief, _Body]]  # it is pickled
    numbers_moves: bool = False
    checks_references: bool = False
