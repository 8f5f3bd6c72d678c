"""Small edits that can matter most: numbers, dates, negations and words of obligation."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gittoads import edges
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flagging.pairs import Pairing
from gittoads.analysis.flagging.passage import Term
from gittoads.analysis.flagging.sides import MAX_SMALL_WORDS, Side
from gittoads.analysis.flagging.unpaired import is_news
from gittoads.analysis.hunks import Hunk, find_hunks
from gittoads.analysis.reference_findings import STALE_REFERENCE, StaleReference
from gittoads.analysis.released import Released
from gittoads.text.document import Document

MAX_REWRITTEN_WORDS = 40  # above this, not even a term that replaces its like is flagged


class Flag(NamedTuple):
    kind: str  # number, date, reference, negation, obligation, opposite, term or stale-reference
    old: str
    new: str | None  # None only where a stale reference names what was deleted
    section: str
    old_citation: str | None = None  # of the words, or of the place where they came or went
    new_citation: str | None = None


class StaleFlag(Released, Flag):
    """`old` and `new` cite the provision that was named, and the rest where it is named."""

    path: str | None = None  # of the provision, if it is or was in another file
    span: tuple[int, int] = (0, 0)  # of the reference, in the new text


def stale_flags(references: Iterable[StaleReference]) -> list[StaleFlag]:
    flags = []
    for each in references:
        citations = each.old_citation, each.new_citation
        flags.append(StaleFlag(STALE_REFERENCE, each.old, each.new, each.section, *citations))
        flags[-1].path, flags[-1].span = each.path, each.span
    return flags


def find_flags(comparison: Comparison, extra: Sequence[str] = ()) -> list[Flag]:
    if comparison.options.algorithm == "original":  # its steps are no reading of the amendment
        return []
    flags: list[Flag] = []
    for hunk in find_hunks(comparison):
        for flag in flags_of(comparison, hunk, extra):
            if flag.kind != "date" or [flag] != flags[-1:]:  # its day and its year are two hunks
                flags.append(flag)
    return flags


def flags_of(comparison: Comparison, hunk: Hunk, extra: Sequence[str] = ()) -> list[Flag]:
    ours = comparison.olds[hunk.source], hunk.old, hunk.old_end
    theirs = comparison.new, hunk.new, hunk.new_end
    one_sided = hunk.old == hunk.old_end or hunk.new == hunk.new_end
    if (
        hunk.relabels
        or hunk.home.side == "old"
        or hunk.size > (MAX_SMALL_WORDS if one_sided else MAX_REWRITTEN_WORDS)
        or (one_sided and _is_sentence(*ours) and _is_sentence(*theirs))
        or _is_section(*ours)
        or _is_section(*theirs)
    ):
        return []
    old, new = Side(*ours, tuple(extra)), Side(*theirs, tuple(extra))
    if old.has_letters_of(new):
        return []
    section = comparison.new.headings[hunk.home.section].label
    pairing = Pairing(old, new)
    pairs = sorted(pairing.pairs, key=lambda pair: pair[0].start)
    references = comparison.references
    flags = [
        _replaced(old, term, new, other, section)
        for term, other in pairs
        if not references.follows(new.within(other) or other.words)
    ]
    for term in pairing.lost:
        is_followed = references.follows_from(hunk.source, old.within(term) or term.words)
        if not is_followed and is_news(term, old, new, pairing.gained):
            kind, text, here, there = _alone(term, old, new)
            flags.append(Flag(kind, text, "", section, here, there))
    for term in pairing.gained:
        is_followed = references.follows(new.within(term) or term.words)
        if not is_followed and is_news(term, new, old, pairing.lost):
            kind, text, here, there = _alone(term, new, old)
            flags.append(Flag(kind, "", text, section, there, here))
    return list(dict.fromkeys(flags))


def _is_sentence(document: Document, start: int, end: int) -> bool:
    return min(document.edges[start], document.edges[end]) >= edges.SENTENCE


def _is_section(document: Document, start: int, end: int) -> bool:
    if start == end or document.edges[start] < edges.SECTION:
        return False
    section = document.section_of(start)
    is_whole = range(start, end) == document.section_words(section)
    return is_whole and bool(document.headings[section].words)


def _replaced(old: Side, term: Term, new: Side, other: Term, section: str) -> Flag:
    """Only the words that changed are shown, unless they would mislead."""
    gone, come = old.within(term), new.within(other)
    omitted = (gone.start > term.start, gone.stop < term.end)
    if term.kind == "reference" and term.part != other.part:
        gone, come = old.in_full(term), new.in_full(other)
    elif (
        not (gone and come)
        or omitted != (come.start > other.start, come.stop < other.end)
        or _differ_in_several_parts(term, other)
        or old.passage[term.end - 1] == new.passage[other.end - 1] == "not"
    ):
        gone, come = term.words, other.words
    kind = "term" if other.kind == "term" else _kind(old, term, gone)
    return Flag(kind, old.text(gone), new.text(come), section, old.cite(gone), new.cite(come))


def _differ_in_several_parts(term: Term, other: Term) -> bool:
    parts = zip(term.meaning.split("-"), other.meaning.split("-"), strict=False)
    return term.part == "date" and sum(ours != theirs for ours, theirs in parts) > 1


def _alone(term: Term, side: Side, other: Side) -> tuple[str, str, str | None, str | None]:
    """The kind, the text and the citation of a term, and its place in the version without it."""
    words = (term.kind == "obligation" and side.within(term)) or side.in_full(term)
    text = side.text(words)
    if term.kind == "reference" and len(words) == 1 and side.passage.gap(words.start)[-1:] == "(":
        text = f"({text})"
    return _kind(side, term, words), text, side.cite(words), other.place_of(term, side)


def _kind(side: Side, term: Term, shown: range) -> str:
    if term.kind == "obligation" and side.passage[shown.start] == "not":
        return "negation"
    return "date" if term.part == "period" and shown.stop > term.core.stop else term.kind
