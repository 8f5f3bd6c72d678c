"""The flags of a comparison, or of the part of it that was selected."""

from collections.abc import Sequence

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import Flag, find_flags, flags_of, stale_flags
from gittoads.analysis.hunks import Hunk, find_hunks
from gittoads.analysis.scope import Scope, overlap
from gittoads.characters import tidy
from gittoads.text.document import Document


def flags_in(file: Comparison, terms: Sequence[str]) -> list[Flag]:
    return [*_of_changes(file, terms), *stale_flags(file.stale_references)]


def _of_changes(file: Comparison, terms: Sequence[str]) -> list[Flag]:
    scope, whole = file.scope, file.peers[file.index]
    if not scope or file.options.algorithm == "original":
        return find_flags(whole, terms)
    return [flag for hunk in find_hunks(whole) for flag in _chosen(whole, scope, hunk, terms)]


def _chosen(file: Comparison, scope: Scope, hunk: Hunk, terms: Sequence[str]) -> list[Flag]:
    """Of a change that reaches beyond the selection, only those whose term is in it."""
    olds = scope.old if hunk.source == scope.file else []
    inside = overlap(olds, hunk.old, hunk.old_end) + overlap(scope.new, hunk.new, hunk.new_end)
    flags = flags_of(file, hunk, terms) if inside else []
    if not flags or inside == hunk.old_end - hunk.old + hunk.new_end - hunk.new:
        return flags
    gone = _text(file.old, olds, hunk.old, hunk.old_end)
    come = _text(file.new, scope.new, hunk.new, hunk.new_end)
    return [f for f in flags if (f.old and f.old in gone) or (f.new and f.new in come)]


def _text(document: Document, ranges: list[range], start: int, stop: int) -> str:
    """That of the ranges which a change touches; a term may take in a word beside the change."""
    touched = (words for words in ranges if overlap([words], start, stop))
    spans = (document.extent(max(w.start, start - 1), min(w.stop, stop + 1)) for w in touched)
    return "\n".join(tidy(document.plain[low:high]) for low, high in spans)
