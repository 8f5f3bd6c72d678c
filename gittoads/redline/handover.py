"""What a document with tracked changes shows of them, and what it says in comments."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, pairwise
from typing import NamedTuple

from gittoads.analysis.flags import Flag
from gittoads.analysis.selected_flags import flags_in
from gittoads.redline.flat import Style
from gittoads.redline.marks import find_marks
from gittoads.redline.tracked import Kind, Stretch, Tracked

GONE = ("deleted", "left")
_KEPT_AND_LOST: tuple[Kind, Kind] = "left", "deleted"


class Flagged(NamedTuple):
    start: int  # in the new flat text
    end: int
    flags: list[Flag]


class Paragraph(NamedTuple):
    stretches: list[Stretch]  # the last is the break that ends it
    style: Style

    @property
    def is_changed(self) -> bool:
        return any(one.kind != "same" or one.move is not None for one in self.stretches)


def flagged(tracked: Tracked, terms: Sequence[str]) -> list[Flagged]:
    """Where a flag stands for words that are gone, it has the gap that they left."""
    file, new = tracked.comparison, tracked.new
    chosen = set(flags_in(file, terms)) if file.scope else None
    found = []
    for mark in find_marks(file.peers[file.index], terms):
        if flags := [flag for flag in mark.flags if chosen is None or flag in chosen]:
            start, end = sorted((new.starts[mark.words[0]], new.ends[mark.words[1]]))
            last = len(new.text) - 1
            found.append(Flagged(min(max(start, 1), last), min(max(end, 1), last), flags))
    return sorted(found, key=lambda one: one.start)


def in_pieces(tracked: Tracked, cuts: Iterable[int] = ()) -> Iterator[Stretch]:
    """Its stretches, with each break apart, and divided at offsets of the new text."""
    ordered = sorted(cuts)
    for stretch in tracked.stretches:
        text, is_gone = stretch.text, stretch.kind in GONE
        ends = {at for match in re.finditer("\n", text) for at in match.span()}
        if not is_gone:
            low, high = (bisect_left(ordered, stretch.new + at) for at in (0, len(text)))
            ends.update(cut - stretch.new for cut in ordered[low:high])
        for start, end in pairwise(sorted({0, *ends, len(text)})):
            old = stretch.old + start * (stretch.kind != "added")
            piece = stretch._replace(
                text=text[start:end], old=old, new=stretch.new + start * (not is_gone)
            )
            if piece.new or is_gone:  # the first break only opens the text
                yield piece


def paragraphs_of(pieces: Iterable[Stretch], tracked: Tracked) -> Iterator[Paragraph]:
    waiting: list[Stretch] = []
    for piece in pieces:
        waiting.append(piece)
        if piece.text == "\n":
            is_old = piece.kind in GONE
            style = tracked.old.style(piece.old) if is_old else tracked.new.style(piece.new)
            yield Paragraph(waiting, style)
            waiting = []


def shown(
    tracked: Tracked, paragraphs: list[Paragraph], context: str, flags: list[Flagged]
) -> list[bool]:
    """Which paragraphs a selection and a context of `all`, `section` or `paragraph` leave in."""
    document, scope = tracked.new.document, tracked.comparison.scope
    starts = [paragraph.stretches[0].new for paragraph in paragraphs]
    wanted = [context == "all" or paragraph.is_changed for paragraph in paragraphs]
    for flag in flags:
        wanted[bisect_right(starts, flag.start) - 1] = True
    if scope:
        wanted = [
            one and _is_selected(tracked, p) for one, p in zip(wanted, paragraphs, strict=True)
        ]
    if context == "all" or not document.size:
        return wanted
    # A paragraph that is gone stands at the next one's start, but belongs with the text before it.
    sections = [
        document.section_of(max(tracked.new.word_at(at) - (p.stretches[-1].kind in GONE), 0))
        for at, p in zip(starts, paragraphs, strict=True)
    ]
    changed = {section for section, one in zip(sections, wanted, strict=True) if one}
    for at, (section, paragraph) in enumerate(zip(sections, paragraphs, strict=True)):
        if section in changed and not paragraph.is_changed:
            is_near = context == "section" and (not scope or _is_selected(tracked, paragraph))
            wanted[at] |= is_near or bool(paragraph.style.heading)
    return wanted


def _is_selected(tracked: Tracked, paragraph: Paragraph) -> bool:
    scope = tracked.comparison.scope
    for one in paragraph.stretches if scope else ():
        flat, at = (tracked.old, one.old) if one.kind in GONE else (tracked.new, one.new)
        words = flat.word_at(at), flat.word_at(at + len(one.text))
        if scope and (
            scope.has_old(one.source, *words) if one.kind in GONE else scope.has_new(*words)
        ):
            return True
    return False


def without_moves(pieces: Iterable[Stretch], numbers: set[int]) -> Iterator[Stretch]:
    """With some moves as a deletion and an addition, since their ends cannot be linked."""
    for piece in pieces:
        kind: Kind = "deleted" if piece.kind in GONE else "added"
        yield piece._replace(kind=kind, move=None) if piece.move in numbers else piece


def with_deletions_left_behind(files: Sequence[Tracked]) -> list[Tracked]:
    """Show the words that a move lost at the place that it left.

    At its other end they would be a revision within a revision, and LibreOffice 7 keeps such words
    when all changes are accepted.
    """
    lost: dict[int | None, list[Stretch]] = defaultdict(list)
    for one in (one for file in files for one in file.stretches):
        if one.kind == "deleted" and one.move is not None:
            lost[one.move].append(one)

    def moved(stretches: list[Stretch]) -> Iterator[Stretch]:
        for one in stretches:
            if one.kind == "left":
                ends = (
                    at for gone in lost[one.move] for at in (gone.old, gone.old + len(gone.text))
                )
                cuts = [0, *(at - one.old for at in ends), len(one.text)]
                for kind, (start, end) in zip(cycle(_KEPT_AND_LOST), pairwise(cuts)):
                    yield one._replace(kind=kind, text=one.text[start:end], old=one.old + start)
            elif one.kind != "deleted" or one.move is None:
                yield one

    return [
        file._replace(stretches=[one for one in moved(file.stretches) if one.text])
        for file in files
    ]
