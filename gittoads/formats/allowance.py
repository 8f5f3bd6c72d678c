"""The limits, for markup that can define a name and use it many times over."""

from collections.abc import Callable

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.limits import (
    MAX_ELEMENTS,
    MAX_NESTING,
    MAX_UNPACKED_BYTES,
    TOO_DEEP,
    too_many,
)

# What definitions may add to any file, and how many times they may multiply it. Higher values
# admit more repetition, and take longer to refuse a file that doubles itself at each line.
FREE_ELEMENTS = 200_000
FREE_CHARACTERS = 4_000_000
MAX_GROWTH = 10


class Allowance:
    """Counts one walk over a file. `with allowance:` is one level of nesting."""

    def __init__(self, size: int, steps_per_level: int = 1) -> None:
        self._most_elements = min(MAX_ELEMENTS, FREE_ELEMENTS + MAX_GROWTH * size)
        self._elements = 0
        self._characters_left = min(MAX_UNPACKED_BYTES, FREE_CHARACTERS + MAX_GROWTH * size)
        self._levels_left = MAX_NESTING * steps_per_level

    def spend(self, characters: int = 0, elements: int = 1) -> None:
        self._elements += elements
        self._characters_left -= characters
        if self._elements > self._most_elements == MAX_ELEMENTS:
            raise UnreadableError(too_many(MAX_ELEMENTS))
        if self._elements > self._most_elements or self._characters_left < 0:
            raise UnreadableError("its definitions expand to too much text; try --reader text")

    def __enter__(self) -> None:
        if not self._levels_left:
            raise UnreadableError(TOO_DEEP)
        self._levels_left -= 1

    def __exit__(self, *_: object) -> None:
        self._levels_left += 1


def within_the_stack(read: Callable[[str], Extract], text: str, name: str) -> Extract:
    """Python's stack can be used up before a recursive parser reaches MAX_NESTING.

    Its limit is left alone: all threads share it, and lowering it again can abort the process.
    """
    try:
        return read(text)
    except RecursionError:
        notice = f"nested too deeply to read as {name}, so its source is compared as text"
        return Extract(text, malformed=True, notices=(notice,))
