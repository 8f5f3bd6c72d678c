"""Find a phrase by its words, whatever their case, punctuation, wrapping or typography."""

from collections.abc import Iterator
from functools import lru_cache

from gittoads.errors import GittoadsError
from gittoads.text.document import Document
from gittoads.text.words import STANDARD, fold

_fold = lru_cache(100_000)(fold)


def terms_of(text: str) -> list[str]:
    """Its words as they are matched, also divided at apostrophes: `l'enfant` holds `enfant`."""
    return " ".join(map(_fold, STANDARD.split(text)[1::2])).replace("'", " ").split()


def read_phrase(text: str) -> list[str]:
    if terms := terms_of(text):
        return terms
    raise GittoadsError(f"the phrase '{text}' has no word to look for")


def find_phrase(document: Document, terms: list[str]) -> Iterator[range]:
    """The words of each occurrence. They do not overlap."""
    words = f" {' '.join(document.folded(0, document.size))} "
    divided, wanted = words.replace("'", " "), f" {' '.join(terms)} "
    at = counted = spaces = 0
    while (at := divided.find(wanted, at)) >= 0:
        spaces += words.count(" ", counted, at + 1)
        counted, at = at + 1, at + len(wanted) - 1
        yield range(spaces - 1, spaces + words.count(" ", counted, at))
