"""The words around a change, and how to find listed phrases in them."""

from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from gittoads import edges
from gittoads.text.document import Document
from gittoads.text.words import STANDARD, fold, signature

T = TypeVar("T")
REMEMBERED_WORDS = 30_000  # the vocabulary of a large code
_HYPHENS = ("-", "‐", "‑")


class Term(NamedTuple):
    """Words that a flag may name. Only terms that play the same part take each other's place."""

    kind: str
    part: str
    meaning: str  # the same however it is written
    start: int
    end: int
    core: range = range(0)  # the words that are never shown in part
    weak: bool = False  # no news unless it takes the place of another
    continues: bool = False  # a later number in a list of cross-references

    @property
    def words(self) -> range:
        return range(self.start, self.end)

    def says(self, other: "Term") -> bool:
        """Whether both say the same. A bare number may only lack the word that it is cited by."""
        if self.meaning != other.meaning:
            return False
        parts = {self.part, other.part}
        return len(parts) == 1 or ("count" in parts and self.kind != other.kind)


class Passage:
    """Words are numbered as in the document. Outside the passage they are empty."""

    def __init__(self, document: Document, first: int, stop: int) -> None:
        self.document = document
        self.first, self.stop = max(first, 0), min(stop, document.size)
        self.words = document.folded(self.first, self.stop)
        self._gaps: dict[int, str] = {}

    def reaching_back(self, first: int) -> "Passage":
        """The same from an earlier word on. The gaps that either looks up serve both."""
        longer = Passage(self.document, min(first, self.first), self.stop)
        longer._gaps = self._gaps
        return longer

    def __getitem__(self, word: int) -> str:
        return self.words[word - self.first] if self.first <= word < self.stop else ""

    def gap(self, word: int) -> str:
        """What stands between a word and the one before it."""
        if (gap := self._gaps.get(word)) is None:
            start, end = self.document.gap(word)
            gap = self._gaps[word] = self.document.plain[start:end]
        return gap

    def runs_on(self, word: int) -> bool:
        """Whether only space or a hyphen stands before a word."""
        if self.edge(word) >= edges.PARAGRAPH:
            return False
        gap = self.gap(word)
        return gap == " " or not signature(gap).strip("-־")

    def edge(self, word: int) -> int:
        return self.document.edges[min(word, self.document.size)]

    def is_hyphenated(self, word: int) -> bool:
        """Whether a hyphen joins a word to the one before it."""
        return self.first < word < self.stop and self.gap(word) in _HYPHENS

    def hyphenated(self, start: int, stop: int) -> list[int]:
        """Those of a range that are. Most ranges have no hyphen at all."""
        if start >= stop:
            return []
        text = self.document.plain[self.document.end(start) : self.document.start(stop - 1)]
        has_hyphen = any(map(text.__contains__, _HYPHENS))
        return list(filter(self.is_hyphenated, range(start, stop))) if has_hyphen else []


def _words_of(phrase: str) -> list[str]:
    """Most phrases need no tokenizer, which the driver would wait for at each start."""
    if phrase.replace("_", "").isalpha():
        if phrase.isascii() or ("\u0400" <= phrase < "\u0600"):
            return phrase.casefold().replace("_", " ").split()
        if min(phrase) >= "\u3041" and max(phrase) <= "\u9fff":
            return list(phrase)
    return list(map(fold, STANDARD.split(phrase)[1::2]))


class Phrases(Generic[T]):
    def __init__(self, entries: Iterable[tuple[str, T]]) -> None:
        """Of two entries for one phrase, the first counts."""
        self._by_first_word: dict[str, list[tuple[list[str], T]]] = {}
        for phrase, value in entries:
            if words := _words_of(phrase):
                self._by_first_word.setdefault(words[0], []).append((words, value))
        for found in self._by_first_word.values():
            if len(found) > 1:
                found.sort(key=lambda entry: -len(entry[0]))

    def __contains__(self, word: str) -> bool:
        """Whether a phrase starts with this word."""
        return word in self._by_first_word

    def at(self, passage: Passage, word: int) -> tuple[int, T] | None:
        """The end and the value of the longest phrase that starts at a word."""
        words, at = passage.words, word - passage.first
        if not 0 <= at < len(words):
            return None
        for phrase, value in self._by_first_word.get(words[at], ()):
            size = len(phrase)
            if size == 1 or (
                words[at : at + size] == phrase
                and not any(passage.document.edges[word + 1 : word + size])
            ):
                return word + size, value
        return None


def listed(words: str) -> list[tuple[str, bool]]:
    """Each word of a table, and whether it is marked as weak."""
    return [(word.rstrip("?"), word[-1] == "?") for word in words.replace("/", " ").split()]
