"""Small edits that can matter most: numbers, dates, negations and words of obligation."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from gittoads import edges
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.hunks import Hunk, find_hunks
from gittoads.analysis.terms import CITING_WORDS, HAN_NUMERALS, HAN_UNITS, TERMS
from gittoads.characters import tidy
from gittoads.labels import is_only_a_number
from gittoads.text.document import Document
from gittoads.text.words import STANDARD, count_words, fold

# A longer change is plain to see, and flagging each of its numbers would bury the small ones.
MAX_ONE_SIDED_WORDS = 12
MAX_REWRITTEN_WORDS = 40
_QUANTITIES = ("number", "date")
_FIGURES = (*_QUANTITIES, "reference")


class Flag(NamedTuple):
    kind: str  # number, date, reference, negation, obligation or term
    old: str
    new: str
    section: str
    old_citation: str | None = None  # of the words, or of the place where they came or went
    new_citation: str | None = None


class _Term(NamedTuple):
    kind: str
    start: int
    end: int


@cache
def _phrases(extra: tuple[str, ...]) -> dict[str, list[tuple[list[str], str]]]:
    """By first word, the phrases that start with it, longest first."""
    phrases: dict[str, list[tuple[list[str], str]]] = {}
    listed = [(term, kind) for kind, terms in TERMS.items() for term in terms.split()]
    for term, kind in (*((term, "term") for term in extra), *listed):
        plain = term.isascii() and term.isalpha()
        if words := [term.lower()] if plain else list(map(fold, STANDARD.split(term)[1::2])):
            phrases.setdefault(words[0], []).append((words, kind))
    for found in phrases.values():
        found.sort(key=lambda phrase: -len(phrase[0]))
    return phrases


def _is_numeric(word: str) -> bool:
    if word.isalpha():
        return False
    return any(
        char.isdigit() or char in "%‰<>≤≥" or unicodedata.category(char) in ("Sc", "No")
        for char in word
    )


def _is_enumerator(document: Document, word: int) -> bool:
    """The `(3)`, `3.` or `3°` that numbers a paragraph or a list item."""
    before = document.plain[document.end(word) : document.start(word)]
    after = document.plain[document.end(word + 1) : document.start(word + 1)]
    opens = document.edges[word] >= edges.PARAGRAPH or (
        "\n" in before and document.edges[word] >= edges.SENTENCE
    )
    return opens and (after[:1] in (".", ")", "）") or document.word(word).endswith(("°", "º")))


def _terms(document: Document, start: int, end: int, extra: tuple[str, ...]) -> Iterator[_Term]:
    """The terms that a range of words touches; an empty range touches those around it."""
    phrases = _phrases(extra)
    reach = max([8 if document.is_unspaced(start) else 1, *map(count_words, extra)])
    first = max(start - reach, 0)
    words = [fold(word) for word in document.words(first, min(end + reach, document.size))]
    at = 0
    while at < len(words):
        word, size, kind = words[at], 1, None
        for phrase, listed in phrases.get(word, ()):
            if words[at : at + len(phrase)] == phrase:
                size, kind = len(phrase), listed
                break
        if (
            word == "may"
            and document.word(first + at) == "May"
            and document.edges[first + at] < edges.SENTENCE
        ):
            kind = "date"
        elif word == "no" and words[at + 1 : at + 2] and words[at + 1][0].isdigit():
            kind = None  # No. 456
        elif kind is None and (word.startswith("n'") or word.endswith("n't")):
            kind = "negation"
        elif kind is None and word in HAN_NUMERALS:
            while at + size < len(words) and words[at + size] in HAN_NUMERALS + "分之":
                size += 1
            unit = words[at + size] if at + size < len(words) else "-"
            kind = "number" if unit in HAN_UNITS or "之" in words[at : at + size] else None
        elif kind is None and _is_numeric(word) and not _is_enumerator(document, first + at):
            bracketed = document.plain[document.end(first + at) : document.start(first + at)] == "("
            kind = "reference" if bracketed or (at and words[at - 1] in CITING_WORDS) else "number"
        if kind and first + at < end and first + at + size > start:
            yield _Term(kind, first + at, first + at + size)
        at += size


def _wordings(
    document: Document, start: int, end: int, extra: tuple[str, ...]
) -> list[tuple[str, str]]:
    """Each term's kind and text. The parts of an amount or a date are one term."""
    terms: list[_Term] = []
    for term in _terms(document, start, end, extra):
        last = terms[-1] if terms else None
        if (
            last
            and last.end == term.start
            and not document.edges[term.start]
            and {last.kind, term.kind} <= {*_QUANTITIES}
        ):
            term = _Term(min(last.kind, term.kind), terms.pop().start, term.end)
        terms.append(term)
    wordings = []
    for kind, first, stop in terms:
        if kind in _QUANTITIES:
            first -= first > 0 and (
                document.word(first - 1) in ("$", "£", "¥") or document.word(first) in "%‰"
            )
            stop += stop < document.size and document.word(stop) in "%‰"
        low, high = document.extent(first, stop)
        wordings.append((kind, tidy(document.plain[low:high])))
    return wordings


def _is_sentence(document: Document, start: int, end: int) -> bool:
    return min(document.edges[start], document.edges[end]) >= edges.SENTENCE


def flags_of(comparison: Comparison, hunk: Hunk, extra: Sequence[str] = ()) -> list[Flag]:
    old, new = comparison.olds[hunk.source], comparison.new
    one_sided = hunk.old == hunk.old_end or hunk.new == hunk.new_end
    if (
        hunk.relabels
        or hunk.home.side == "old"
        or hunk.size > (MAX_ONE_SIDED_WORDS if one_sided else MAX_REWRITTEN_WORDS)
    ):
        return []
    if (
        one_sided
        and _is_sentence(old, hunk.old, hunk.old_end)
        and _is_sentence(new, hunk.new, hunk.new_end)
    ):
        return []
    ranges = []
    for document, start, end in ((old, hunk.old, hunk.old_end), (new, hunk.new, hunk.new_end)):
        if start < end:
            section = document.section_of(start)
            if (
                start == document.section_starts[section]
                and end == document.section_starts[section + 1]
                and document.headings[section].words
            ):
                return []
            if is_only_a_number(document.headings[section].label):
                start = min(max(start, document.label_end(section)), end)
        ranges.append((document, start, end))
    lost, gained = (
        _wordings(*item, tuple(extra)) if item[1] < item[2] or one_sided else [] for item in ranges
    )
    for term in list(lost):
        twin = next((other for other in gained if fold(other[1]) == fold(term[1])), None)
        if twin:
            lost.remove(term)
            gained.remove(twin)
    label = new.headings[hunk.home.section].label
    flags = []
    for kind, text in lost:
        family = _FIGURES if kind in _FIGURES else ("negation", "obligation", "term")
        partners = [term for term in gained if term[0] == kind] or [
            term for term in gained if term[0] in family
        ]
        flags.append(Flag(kind, text, partners[0][1] if partners else "", label))
        if partners:
            gained.remove(partners[0])
    flags += [Flag(kind, "", text, label) for kind, text in gained]
    return [
        flag._replace(
            old_citation=_citation(old, hunk.old, hunk.old_end, new.edges[hunk.new]),
            new_citation=_citation(new, hunk.new, hunk.new_end, old.edges[hunk.old]),
        )
        for flag in flags
        if _is_news(flag, hunk.size <= MAX_ONE_SIDED_WORDS)
    ]


def _citation(document: Document, start: int, end: int, other_edge: int) -> str | None:
    """Words that carry on a paragraph in the other version came or went after the word before."""
    if start == end and start and other_edge < edges.PARAGRAPH:
        start = end = start - 1
    return document.tree.cite(start, end) or None


def _is_news(flag: Flag, small: bool) -> bool:
    """In a rewritten passage, and among citations, only a term that replaces its like is news."""
    if not flag.old or not flag.new:
        return small and flag.kind != "reference"
    return small or _is_numeric(flag.old) == _is_numeric(flag.new)


def find_flags(comparison: Comparison, extra: Sequence[str] = ()) -> list[Flag]:
    if comparison.options.algorithm == "original":  # its steps are no reading of the amendment
        return []
    return [flag for hunk in find_hunks(comparison) for flag in flags_of(comparison, hunk, extra)]
