"""Two sides that each add a provision under one number are in conflict, wherever they put it."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from gittoads.analysis.merging.pieces import Piece
from gittoads.analysis.merging.positions import ReadSource
from gittoads.text.document import Document
from gittoads.text.markers import match_marker

_Name = tuple[str, ...]


def with_twins_in_conflict(
    pieces: list[Piece], merged: ReadSource, sides: Sequence[Document]
) -> list[Piece]:
    """`merged` is the text of the pieces."""
    ends = list(accumulate(len(piece.space + piece.text) for piece in pieces))
    pieces = list(pieces)
    twins = map(merged.offset_of, _twins(merged.document, sides))
    for offset in [*twins, *_stray_twins(pieces, ends, merged)]:
        at = min(bisect_right(ends, offset), len(pieces) - 2)
        base, ours, theirs = pieces[at].versions
        if base.split() != pieces[at].text.split():
            pieces[at] = pieces[at]._replace(is_conflict=True)
            # The rest of a new provision goes with its number.
            while (
                not base
                and at + 2 < len(pieces)
                and _is_more_of(pieces[at := at + 1], ours, theirs)
            ):
                pieces[at] = pieces[at]._replace(is_conflict=True)
    return pieces


def _is_more_of(piece: Piece, ours: str, theirs: str) -> bool:
    return tuple(map(bool, piece.versions)) == (False, bool(ours), bool(theirs))


def _stray_twins(pieces: list[Piece], ends: list[int], merged: ReadSource) -> Iterator[int]:
    """The offsets of two new points with one marker, where one is too far astray for its list."""
    document = merged.document
    added: dict[tuple[int, str], list[tuple[bool, int, int]]] = defaultdict(list)
    for piece, end in zip(pieces, ends, strict=True):
        base, ours, theirs = piece.versions
        if not base and bool(ours) != bool(theirs) and (marker := match_marker(piece.text)):
            offset = end - len(piece.text)
            word = merged.word_at(offset)
            key = document.section_of(word), piece.text[: marker[1]].strip()
            item = document.tree.item_at(word)
            depth = len(item.path) if item and word < item.text else 0
            added[key].append((bool(ours), offset, depth))
    for points in added.values():
        is_ours, offsets, depths = zip(*points, strict=True)
        if len(set(is_ours)) > 1 and (len(set(depths)) > 1 or 0 in depths):
            yield from offsets


def _twins(merged: Document, sides: Sequence[Document]) -> Iterator[int]:
    """The first words of the provisions whose names the merge has more often than either side."""
    known = [set(_wordings(side)) for side in sides]
    fresh = [
        at for at, text in enumerate(_wordings(merged)) if not any(text in some for some in known)
    ]
    keys = {merged.headings[at].key for at in fresh}
    counts = [Counter(name for name, _ in _names(side, keys)) for side in sides]
    places = defaultdict(list)
    for name, word in _names(merged, keys):
        places[name].append(word)
    for name, words in places.items():
        if len(words) > max(1, *(count[name] for count in counts)):
            yield from words


def _wordings(document: Document) -> Iterator[bytes]:
    spans = pairwise(document.section_starts)
    return (document.ids[start:end].tobytes() for start, end in spans)


def _names(document: Document, itemised: set[str]) -> Iterator[tuple[_Name, int]]:
    """Those of its numbered sections, and of the items of the sections with some labels."""
    tree = document.tree
    for at, heading in enumerate(document.headings):
        name = tree.name(at).partition(" [")[0]  # without the count that tells twins apart
        if heading.number:
            yield (name,), document.section_starts[at]
        for item in tree.items(at) if heading.key in itemised else ():
            yield (name, *item.path), item.start
