"""Know a paragraph or a point again by its words, where the alignment does not carry them over."""

import re
from collections.abc import Iterable

from gittoads.analysis.places import Place
from gittoads.analysis.references.words import AND, listed
from gittoads.text.document import Document

# The share of their stems that a rewritten item has in common with its predecessor. Lower pairs two
# on one subject; higher reports a rewritten one as deleted.
MIN_COMMON_STEMS = 0.5
MIN_STEMS = 6  # in common; fewer may be a formula that every point of a list has
_STEM = re.compile(r"\b(\w{4,6})\w*")  # shorter words are in every sentence
_WORD = re.compile(r"\w+")
_CONJUNCTIONS = listed(AND)


def twin(old: Document, place: Place, new: Document, section: int) -> Place | None:
    """The item of a new section with the same words, if no other of either version has them."""
    wanted = _words(old, place)

    def bearers(document: Document, at: int) -> list[Place]:
        places = (Place(at, item) for item in document.tree.items(at))
        return [each for each in places if _words(document, each) == wanted]

    found = bearers(new, section) if wanted else []
    return found[0] if len(found) == 1 and len(bearers(old, place.section)) == 1 else None


def alike(old: Document, place: Place, new: Document, others: Iterable[Place]) -> list[Place]:
    """Those that say much the same in other words, the closest first."""
    ours, shares = set(_STEM.findall(_text(old, place))), {}
    for other in others:
        theirs = set(_STEM.findall(_text(new, other)))
        common = len(ours & theirs)
        if common >= MIN_STEMS and 2 * common >= MIN_COMMON_STEMS * (len(ours) + len(theirs)):
            shares[other] = common / (len(ours) + len(theirs))
    return sorted(shares, key=shares.__getitem__, reverse=True)


def _text(document: Document, place: Place) -> str:
    """Without its marker."""
    words = place.words(document)
    first = place.item.text if place.item else words.start
    return document.plain[document.start(first) : document.start(words.stop)].casefold()


def _words(document: Document, place: Place) -> list[str]:
    """Without the `and` that the last point but one ends on."""
    words = _WORD.findall(_text(document, place))
    return words[:-1] if words and words[-1] in _CONJUNCTIONS else words
