"""How to go about a long history."""

from typing import NamedTuple

from gittoads.history.listener import Listener


class Work(NamedTuple):
    """None of this changes a result."""

    jobs: int
    cache: bool
    listener: Listener
