"""How long work tells its caller what is going on."""

from collections.abc import Callable
from typing import NamedTuple


class Listener(NamedTuple):
    notify: Callable[[str], None]  # of what the result itself does not say
    progress: Callable[[int, int, str], None] | None = None  # so many done, of how many, of what
