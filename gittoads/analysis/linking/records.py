"""A correlation table, as programs get it."""

from typing import Literal, NamedTuple

Basis = Literal["wording", "resemblance"]


class Part(NamedTuple):
    """The citations of a paragraph or a point in both versions."""

    old: str
    new: str


class Link(NamedTuple):
    """An old provision and one that it became. One without a partner has None on the other side.

    `basis` is `wording` where the comparison carries words across, and `resemblance` where only
    the likeness of the two and of their neighbours does.
    """

    old: str | None
    new: str | None
    old_path: str | None
    new_path: str | None
    basis: Basis | None
    score: float | None
    parts: tuple[Part, ...]
    status: str
    title: str
