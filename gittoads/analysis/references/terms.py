"""A list of references as it is written: units with their numbers, and what joins them."""

from enum import Enum
from typing import NamedTuple

from gittoads.analysis.references.vocabulary import Unit


class Joint(Enum):
    """What stands before a term or a number."""

    SPACE = "space"
    COMMA = "comma"
    AND = "and"
    TO = "to"
    OF = "of"


class Part(NamedTuple):
    """One number or letter, and the characters that print it."""

    unit: Unit
    text: str
    start: int
    end: int
    bracketed: bool = False  # it follows another part without a word of its own: 5(2)


class Term(NamedTuple):
    """`Article 5(2)`, or the `6` or the `(3)` that continues it. `this Article` has no parts."""

    joint: Joint
    unit: Unit
    parts: tuple[Part, ...]
    named: bool = True  # it has its own word
    elsewhere: bool = False  # `that Article`, which only the sense can find


class Chain(NamedTuple):
    """Terms that share whatever act is named after the last."""

    terms: list[Term]
    start: int
    end: int
