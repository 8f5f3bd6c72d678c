"""Write a merged text, with git's markers around each conflict."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gittoads.analysis.merging.misfits import lines_of
from gittoads.analysis.merging.pieces import BASE, OURS, THEIRS, Piece

MARKER_SIZE = 7


class Markers(NamedTuple):
    labels: tuple[str, str, str] = ("ours", "base", "theirs")
    size: int = MARKER_SIZE
    style: str = "merge"  # one of git's

    @property
    def with_base(self) -> bool:
        return self.style in ("diff3", "zdiff3")


def grouped(pieces: Sequence[Piece]) -> Iterator[tuple[bool, list[Piece]]]:
    """Neighbouring conflicts are one."""
    return ((key, list(group)) for key, group in groupby(pieces, lambda piece: piece.is_conflict))


def version_of(conflict: Sequence[Piece], version: int) -> str:
    """What one version has in a conflict, without the space before it."""
    own = [piece for piece in conflict if piece.versions[version]]
    return "".join(piece.space * bool(at) + piece.versions[version] for at, piece in enumerate(own))


def _with_whole_lines(pieces: list[Piece]) -> list[Piece]:
    """A row of a table or a heading would not survive being broken by markers."""
    for line in lines_of(pieces[:-1]):
        is_unbreakable = pieces[line[0]].text.startswith(("|", "#", "="))
        if is_unbreakable and any(pieces[at].is_conflict for at in line):
            for at in (at for at in line if not pieces[at].is_conflict):
                text = pieces[at].text
                pieces[at] = pieces[at]._replace(versions=(text, text, text), is_conflict=True)
    return pieces


def with_markers(pieces: Sequence[Piece], markers: Markers) -> str:
    """Markers stand on lines of their own, so a conflict in mid-line breaks that line."""
    ours, base, theirs = (f" {label}".rstrip() for label in markers.labels)
    lines = [("<", ours, OURS), *[("|", base, BASE)] * markers.with_base, ("=", "", THEIRS)]
    parts: list[str] = []
    for is_conflict, group in grouped(_with_whole_lines(list(pieces))):
        first = group[0].space
        if not is_conflict:
            # The last marker has ended the line.
            parts += [first.partition("\n")[2] if parts else first, group[0].text]
            parts += [piece.space + piece.text for piece in group[1:]]
            continue
        breaks, newline, indent = first.rpartition("\n")
        parts.append(breaks + newline if newline or not parts else "\n")
        for sign, label, version in lines:
            text = version_of(group, version)
            parts.append(
                f"{sign * markers.size}{label}\n" + f"{indent * bool(newline)}{text}\n" * bool(text)
            )
        parts.append(f"{'>' * markers.size}{theirs}\n")
    return "".join(parts)
