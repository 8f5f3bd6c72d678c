"""What the aligners take and return, and the records that their steps hand on."""

from array import array
from collections.abc import Sequence
from typing import Literal, NamedTuple, Protocol

Op = Literal["keep", "add", "delete", "substitute", "leave"]
Candidate = tuple[int, int, int, int]  # a possible run: minus its length, a tie-break, old, new
Span = tuple[int, int]  # of words: start, end

ID_BYTES = 4
# The old occurrences of a repeated k-gram that each new one is tried against. Higher costs time
# and memory in repetitive text; lower can miss the right occurrence.
MAX_PARTNERS = 6
# The edited words between two runs of one passage. Higher joins separate moves, and lets stray runs
# add up to evidence; lower counts one edited move as several.
MAX_PASSAGE_GAP = 25

# The bits of a word's role. An item is a paragraph, a point, or the label or title of a heading.
OPENS = 1  # it is an item's first word
MARKER = 2  # it is part of an item's number
LABEL = 4  # and that number is a section's
ONLY_OPENS = bytes([0, OPENS]) * 128  # translates roles, so that `find` can look for an item


class HeadingSize(Protocol):
    @property
    def label_words(self) -> int: ...
    @property
    def words(self) -> int: ...


class Words(Protocol):
    """A text as numbers. `edges` and both lists of starts have one more entry, for the end."""

    ids: "array[int]"
    edges: bytearray
    paragraphs: list[bytes]  # each paragraph's ids
    paragraph_starts: list[int]
    section_starts: list[int]
    vocabulary: dict[str, int]  # the id of each word, in the order of the ids

    @property
    def headings(self) -> Sequence[HeadingSize]: ...


class ItemisedWords(Words, Protocol):
    """A text that knows its items. Finding them takes time, so they are asked for by range."""

    def roles(self, start: int, end: int) -> bytearray:
        """The role of each word of a range, and of the one after it."""

    def bare_title(self, section: int) -> list[int] | None:
        """The ids of a title's telling words, or None if the section has text of its own."""


class Step(NamedTuple):
    """One operation on a range of old words and a range of new words.

    `leave` only marks the place a move came from; the move's words are in the steps that carry
    its number. Those stand in the new text's file, and `source` is the file of their old words.
    """

    op: Op
    old: int
    old_end: int
    new: int
    new_end: int
    move: int | None = None
    source: int = 0


class Alignment(NamedTuple):
    steps: list[Step]  # in the reading order of the new text
    coarse: bool = False  # a work bound was hit, so the distance may be overstated


class Match(NamedTuple):
    """Old and new words set against each other one to one: equal, or else substituted."""

    old: int
    new: int
    size: int
    equal: bool = True


class Run:
    """Words that are equal in both texts. The aligner adjusts its ends as it learns more."""

    __slots__ = ("moved", "new", "new_end", "old", "old_end", "size", "trusted")

    def __init__(self, old: int, new: int, size: int) -> None:
        self.old, self.new, self.size = old, new, size
        self.old_end, self.new_end = old + size, new + size
        self.moved = False
        self.trusted = False  # never dropped as chance or as a copy; once moved, it stays moved


class Passage:
    """Runs that follow each other in both texts, and their span with the edits around them.

    A move is a passage whose runs have moved.
    """

    __slots__ = ("new", "new_end", "old", "old_end", "runs")

    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        self.old, self.new = runs[0].old, runs[0].new
        self.old_end, self.new_end = runs[-1].old_end, runs[-1].new_end

    @property
    def matched(self) -> int:
        return sum(run.size for run in self.runs)

    def shift(self, old: int, new: int) -> None:
        items: list[Run | Passage] = [self, *self.runs]
        for item in items:
            item.old, item.old_end = item.old + old, item.old_end + old
            item.new, item.new_end = item.new + new, item.new_end + new
