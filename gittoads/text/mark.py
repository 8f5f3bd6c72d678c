"""A heading, placed among the words of its text."""

from enum import IntEnum
from functools import lru_cache

from gittoads.label_words import Role
from gittoads.labels import Heading, read_label
from gittoads.text.words import count_words, signature


class Evidence(IntEnum):
    """Why a line is taken for a heading."""

    QUOTED = -1  # after a quotation mark; the act's own count must lack it
    IN_SENTENCE = 0  # it only opens with a label; it must be the very next number
    OPENS_PARAGRAPH = 1  # the same at a paragraph's start; it must be in order
    STANDS_APART = 2
    MARKUP = 3


class Mark:
    """Versions share their marks, so none is ever changed.

    It is no named tuple, whose fields are several times slower to read: every version of a law
    has all its marks read a dozen times.
    """

    __slots__ = (
        "evidence",
        "key",
        "kind",
        "label",
        "label_words",
        "level",
        "number",
        "role",
        "runs_in",
        "title",
        "word",
        "words",
    )

    def __init__(
        self, heading: Heading, evidence: Evidence, word: int = 0, runs_in: bool = False
    ) -> None:
        label, title, level, role, (lead, note) = heading
        size, known = count_words(lead + label), read_label(label)
        self.word = word  # within its block
        self.label_words = size  # with a publisher's mark before it
        # Of label and title.
        self.words = (count_words(lead + label + note) if note else size) + count_words(title)
        self.label, self.title, self.evidence = label, title, evidence
        self.key = label_key(label)  # the label as it is looked up
        self.kind = known.kind  # the labels of one series share it
        self.number = known.number
        self.role: Role = "annex" if known.role == "annex" else role or known.role
        self.level = level
        self.runs_in = runs_in  # its text starts on its line

    def but(self, **fields: object) -> "Mark":
        """A copy with some other values."""
        copy = object.__new__(Mark)
        for name in self.__slots__:
            setattr(copy, name, fields[name] if name in fields else getattr(self, name))
        return copy


Marks = dict[int, Mark]  # by the first word of each section, in order


@lru_cache(maxsize=50_000)
def label_key(label: str) -> str:
    """A label as a person would look it up: `Art. 5` is `ART 5`."""
    return signature(label.replace(". ", " ")).casefold().replace("*", "").rstrip(".")


def merged(found: Marks, more: Marks) -> Marks:
    return dict(sorted((found | more).items())) if more else found


def relabelled(mark: Mark, label: str) -> Mark:
    return mark.but(label=label, key=label_key(label), number=read_label(label).number)


def unprinted(label: str, words: int = 0) -> Mark:
    """A section under a name of ours. `words` is how many of the text stand for it."""
    return Mark(Heading(label), Evidence.MARKUP).but(label_words=words, words=words)


PREAMBLE = unprinted("(preamble)")
