"""Attributes beside the fields of a named tuple whose length programs rely on."""

from typing import TYPE_CHECKING


class Released:
    """A base to put before the tuple. Copies and pickles keep the attributes; `==` ignores them."""

    if not TYPE_CHECKING:

        def _replace(self, /, **fields):
            copy = super()._replace(**fields)
            vars(copy).update(vars(self))
            return copy

        __replace__ = _replace
