"""The changes to the aside, cut down for a screen. Where something is left out, it says so."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from gittoads.align.edit import equal_matches
from gittoads.align.model import Match
from gittoads.analysis.comparison import Comparison
from gittoads.formats.extract import Aside
from gittoads.redline.pieces import BREAK, Kind, Piece
from gittoads.text.words import UNSPACED

MAX_ENTRIES = 24
MAX_SHIFTED_NUMBERS = 2
WHOLE_CHARS = 80  # a line so short is shown whole, old above new
MAX_PIECE_CHARS = 400
CONTEXT_CHARS = 40
MAX_CANDIDATES = 50  # old lines tried as a new line's earlier version
MAX_CHANGES = 20  # in one line
# The share of their words that makes two lines versions of one. Higher shows an edited line twice
# in full; lower sets unrelated lines against each other.
MIN_LIKENESS = 0.5


class AsideEntry(NamedTuple):
    place: str
    pieces: list[Piece]


class AsideRedline(NamedTuple):
    entries: tuple[AsideEntry, ...] = ()
    omitted: int = 0  # lines


def aside_redline(comparison: Comparison) -> AsideRedline:
    """The kinds take turns for the room, so that a thousand attributes cannot bury one comment."""
    removed, added = comparison.aside
    kinds = comparison.aside.grouped(lambda item: item.kind)
    # An amendment shifts the numbers of pages and lines as a matter of course.
    room = {"numbers": MAX_SHIFTED_NUMBERS} if comparison.stats.distance else {}
    pairs = (islice(_paired(*sides), room.get(kind)) for kind, sides in kinds.items())
    turns = chain.from_iterable(zip_longest(*pairs))
    shown = list(islice(filter(None, turns), MAX_ENTRIES))
    order = list(kinds)
    shown.sort(key=lambda pair: order.index(next(filter(None, pair)).kind))
    entries = tuple(AsideEntry(_place(comparison, *pair), _pieces(*pair)) for pair in shown)
    return AsideRedline(entries, len(removed) + len(added) - sum(map(bool, chain(*shown))))


def _paired(
    removed: list[Aside], added: list[Aside]
) -> Iterator[tuple[Aside | None, Aside | None]]:
    """Each new line with the old one that it resembles, if any; then the other old ones."""
    from difflib import SequenceMatcher

    words = cache(_words)
    for new in added:
        likeness = {
            old: SequenceMatcher(None, words(old.text), words(new.text)).quick_ratio()
            for old in removed[:MAX_CANDIDATES]
        }
        old = max(likeness, key=likeness.__getitem__, default=None)
        if old and (likeness[old] >= MIN_LIKENESS or len(removed) == len(added) == 1):
            removed.remove(old)
            yield old, new
        else:
            yield None, new
    yield from ((old, None) for old in removed)


def _words(text: str) -> list[str]:
    return re.findall(rf"[^\W{UNSPACED}]+ ?|. ?", text)


def _place(comparison: Comparison, old: Aside | None, new: Aside | None) -> str:
    if new and new.place:
        return f"{comparison.new.extract.unit} {new.place}"
    return f"old {comparison.old.extract.unit} {old.place}" if old and old.place else ""


def _pieces(old: Aside | None, new: Aside | None) -> list[Piece]:
    gone, come = (item.line if item else "" for item in (old, new))
    if gone and come and max(len(gone), len(come)) > WHOLE_CHARS:
        return list(_word_by_word(_words(gone), _words(come)))
    joint = [BREAK] if gone and come else []
    return [*_changed("deleted", gone), *joint, *_changed("added", come)]


def _word_by_word(old: list[str], new: list[str]) -> Iterator[Piece]:
    equal = equal_matches(*([word.strip() for word in side] for side in (old, new)))
    i = j = 0
    for index, match in enumerate([*equal, Match(len(old), len(new), 0)]):
        if index > MAX_CHANGES:
            yield Piece("elided", "… (more changes)")
            return
        gone, come = "".join(old[i : match.old]), "".join(new[j : match.new])
        yield from _changed("deleted", gone.strip())
        yield from _changed("added", come.strip())
        kept = " " * (come or gone).endswith(" ") + "".join(new[match.new : match.new + match.size])
        if len(kept) > 3 * CONTEXT_CHARS:
            yield Piece("same", kept[:CONTEXT_CHARS].rpartition(" ")[0] or kept[:CONTEXT_CHARS])
            yield Piece("elided", " … ")
            kept = kept[-CONTEXT_CHARS:].partition(" ")[2] or kept[-CONTEXT_CHARS:]
        yield from [Piece("same", kept)] * bool(kept)
        i, j = match.old + match.size, match.new + match.size


def _changed(kind: Kind, text: str) -> list[Piece]:
    if len(text) <= MAX_PIECE_CHARS:
        return [Piece(kind, text)] if text else []
    more = f" … ({len(text) - MAX_PIECE_CHARS:,} more characters)"
    return [Piece(kind, text[:MAX_PIECE_CHARS]), Piece("elided", more)]
