"""A heading, placed among the words of its text."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from gittoads.label_words import Role
from gittoads.labels import Heading, read_label
from gittoads.numerals import Number
from gittoads.text.words import count_words, signature


class Evidence(IntEnum):
    """Why a line is taken for a heading."""

    QUOTED = -1  # after a quotation mark; the act's own count must lack it
    IN_SENTENCE = 0  # it only opens with a label; it must be the very next number
    OPENS_PARAGRAPH = 1  # the same at a paragraph's start; it must be in order
    STANDS_APART = 2
    MARKUP = 3


class Mark(NamedTuple):
    word: int  # within its block
    label_words: int  # with a publisher's mark before it
    words: int  # of label and title
    label: str
    title: str
    evidence: Evidence
    key: str  # the label as it is looked up
    kind: str = ""  # the labels of one series share it
    number: Number = ()
    role: Role = ""
    level: int = 0
    runs_in: bool = False  # its text starts on its line


Marks = dict[int, Mark]  # by the first word of each section, in order


@lru_cache(maxsize=50_000)
def label_key(label: str) -> str:
    """A label as a person would look it up: `Art. 5` is `ART 5`."""
    return signature(label.replace(". ", " ")).casefold().replace("*", "").rstrip(".")


def mark_of(heading: Heading, evidence: Evidence, word: int = 0, runs_in: bool = False) -> Mark:
    label, title, level, role, (lead, note) = heading
    size, known = count_words(lead + label), read_label(label)
    return Mark(
        word,
        size,
        (count_words(lead + label + note) if note else size) + count_words(title),
        label,
        title,
        evidence,
        label_key(label),
        known.kind,
        known.number,
        "annex" if known.role == "annex" else role or known.role,
        level,
        runs_in,
    )


def merged(found: Marks, more: Marks) -> Marks:
    return dict(sorted((found | more).items())) if more else found


def relabelled(mark: Mark, label: str) -> Mark:
    return mark._replace(label=label, key=label_key(label), number=read_label(label).number)


def unprinted(label: str, words: int = 0) -> Mark:
    """A section under a name of ours. `words` is how many of the text stand for it."""
    return mark_of(Heading(label), Evidence.MARKUP)._replace(label_words=words, words=words)


PREAMBLE = unprinted("(preamble)")
