"""The paper's backtrace: a row for every word."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.places import cite, stretches
from gittoads.characters import visible
from gittoads.text.document import Document

_OPERATIONS = {
    "keep": "match",
    "add": "addition",
    "delete": "deletion",
    "substitute": "substitution",
}


class Row(NamedTuple):
    """Indices count from 1. The side without a word repeats its last index, as in the paper."""

    old_index: int
    new_index: int
    operation: str
    old_word: str
    new_word: str
    old_section: str
    new_section: str
    move: int | None
    old_path: str | None
    new_path: str | None
    old_citation: str | None
    new_citation: str | None


def _citations(document: Document) -> list[str | None]:
    """One for each word."""
    found: list[str | None] = []
    for section in range(len(document.headings)):
        for words in stretches(document, section):
            found += [cite(document, words.start, words.stop)] * len(words)
    return found


def backtrace(comparison: Comparison) -> Iterator[Row]:
    """The first kept word of a move is its `transposition`, so the rows give the distance."""
    new, scope = comparison.new, comparison.scope
    citations = cache(_citations)
    moves: set[int | None] = {None}
    for whole in comparison.steps:
        if whole.op == "leave":
            continue
        source = comparison.peers[whole.source]
        old = source.old
        for step in cut_at_sections(whole, old, new):
            ours, theirs = old.words(step.old, step.old_end), new.words(step.new, step.new_end)
            old_label = old.headings[old.section_of(step.old)].label if ours else ""
            new_label = new.headings[new.section_of(step.new)].label if theirs else ""
            for at in range(max(len(ours), len(theirs))):
                operation = _OPERATIONS[step.op]
                if step.op == "keep" and step.move not in moves:
                    moves.add(step.move)
                    operation = "transposition"
                i, j = step.old + at, step.new + at
                is_gone = step.op in ("delete", "substitute") and (not theirs or step.move is None)
                if scope and not (
                    (theirs and scope.has_new(j, j + 1))
                    or (is_gone and scope.has_old(step.source, i, i + 1))
                ):
                    continue
                yield Row(
                    step.old + (at + 1 if ours else 0),
                    step.new + (at + 1 if theirs else 0),
                    operation,
                    visible(ours[at]) if ours else "",
                    visible(theirs[at]) if theirs else "",
                    old_label,
                    new_label,
                    step.move,
                    source.old_path,
                    comparison.new_path,
                    citations(old)[i] if ours else None,
                    citations(new)[j] if theirs else None,
                )
