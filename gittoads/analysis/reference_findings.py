"""What was found about the cross-references of one text."""

from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from gittoads.text.document import Document

STALE_REFERENCE = "stale-reference"


class StaleReference(NamedTuple):
    """A number that was left as it stood, though the provision that it named has another."""

    old: str  # the citation that the provision had
    new: str | None  # and the one that it has; None if it is gone
    path: str | None  # the file that it is or was in, if not that of the reference
    section: str  # the label of the section that holds the reference
    old_citation: str | None  # of the reference
    new_citation: str | None
    place: str
    word: int
    span: tuple[int, int]  # of the whole list that it is in
    excerpt: tuple[str, str, str]  # the words before that list, the list, and the words after it


class Followed(NamedTuple):
    """A list of references that was rightly changed to follow its provisions."""

    source: int  # the file of its old words
    old: Sequence[int]  # the words of the numbers that follow
    new: Sequence[int]
    words: range  # all of the new list
    span: tuple[int, int]


class Findings:
    def __init__(
        self, stale: Sequence[StaleReference] = (), followed: Sequence[Followed] = ()
    ) -> None:
        self.stale, self.followed = stale, followed
        self._old = {(each.source, word) for each in followed for word in each.old}
        self._new = {word for each in followed for word in each.new}

    def follows_from(self, source: int, words: range) -> bool:
        """Whether any of these old words is a number that gave way to the right one."""
        return any((source, word) in self._old for word in words)

    def follows(self, words: range) -> bool:
        """Whether any of these new words is such a right number."""
        return not self._new.isdisjoint(words)


class UntouchedFile(NamedTuple):
    """A text that is not part of a change, whose references the change made stale."""

    path: str
    document: Document
    stale: Sequence[StaleReference]


def by_list(references: Sequence[StaleReference]) -> list[list[StaleReference]]:
    return [list(group) for _, group in groupby(references, key=attrgetter("span"))]
