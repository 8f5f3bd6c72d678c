"""Tracked changes in a new document, for texts of any format and for several files."""

from collections.abc import Iterator, Sequence

from gittoads.formats.safe_xml import Element, name_of
from gittoads.redline import handover
from gittoads.redline.flat import Style
from gittoads.redline.handover import Flagged, Paragraph
from gittoads.redline.tracked import Tracked
from gittoads.render.docx.blank import MAX_HEADING_LEVEL, MAX_POINT_DEPTH, blank
from gittoads.render.docx.ranges import Ranges
from gittoads.render.docx.revisions import Reviser, Stamp, tag_of
from gittoads.render.docx.wordml import WordML, prepend
from gittoads.render.wording import file_title

LEFT_OUT = "[…]"


def clean_document(
    files: Sequence[Tracked],
    notes: Sequence[list[str]],
    title: str,
    stamp: Stamp,
    context: str,
    terms: Sequence[str],
) -> bytes:
    """Each file's notes are a comment at its start."""
    parts, end = blank(title)
    w, reviser = parts.w, Reviser(parts, stamp)
    flags = [handover.flagged(file, terms) for file in files]
    texts = [_paragraphs(file, some) for file, some in zip(files, flags, strict=True)]
    shown = [
        handover.shown(f, text, context, some)
        for f, text, some in zip(files, texts, flags, strict=True)
    ]
    unlinked = _unlinked(texts, shown)
    for file, text, wanted, some, said in zip(files, texts, shown, flags, notes, strict=True):
        blocks = list(_blocks(w, reviser, text, wanted, Ranges(reviser, some), unlinked))
        if len(files) > 1:
            blocks.insert(0, w.plain(file_title(file.comparison.summary), "Title"))
        blocks = blocks or [w("p")]
        if said:
            opening, closing = reviser.comment(said)
            prepend(next(one for one in blocks if name_of(one) == "p"), [opening, *closing])
        for block in blocks:
            end.addprevious(block)
    if not files:
        end.addprevious(w("p"))
    return parts.zipped()


def _paragraphs(file: Tracked, flags: list[Flagged]) -> list[Paragraph]:
    pieces = handover.in_pieces(file, (at for flag in flags for at in flag[:2]))
    return list(handover.paragraphs_of(pieces, file))


def _unlinked(texts: list[list[Paragraph]], shown: list[list[bool]]) -> set[int]:
    """The moves of which some part is not in the document."""
    ends: dict[bool, set[int | None]] = {True: set(), False: set()}
    missing: set[int | None] = set()
    for text, wanted in zip(texts, shown, strict=True):
        for paragraph, is_shown in zip(text, wanted, strict=True):
            for one in paragraph.stretches:
                (ends[one.kind in handover.GONE] if is_shown else missing).add(one.move)
    return {move for move in missing | (ends[True] ^ ends[False]) if move is not None}


def _blocks(
    w: WordML,
    reviser: Reviser,
    paragraphs: list[Paragraph],
    shown: list[bool],
    ranges: Ranges,
    unlinked: set[int],
) -> Iterator[Element]:
    is_left_out = False
    for paragraph, is_shown in zip(paragraphs, shown, strict=True):
        if not is_shown:
            yield from ranges.end_move()
            yield from [] if is_left_out else [w.plain(LEFT_OUT, "Note")]
            is_left_out = True
            continue
        is_left_out = False
        pieces = list(handover.without_moves(paragraph.stretches, unlinked))
        text = "".join(piece.text for piece in pieces)
        element = w.paragraph((), _style_name(paragraph.style), text)
        for piece in pieces:
            if piece is pieces[0]:
                yield from ranges.end_move(piece)
            element.extend(ranges.before(piece))
            if piece.text == "\n":
                reviser.mark(element, tag_of(piece))
            else:
                element.extend(reviser.wrapped(tag_of(piece), w.runs(piece.text)))
        yield element
    yield from ranges.end_move()


def _style_name(style: Style) -> str:
    if style.heading:
        return f"Heading{min(style.heading, MAX_HEADING_LEVEL)}"
    return f"Point{min(style.depth, MAX_POINT_DEPTH)}" if style.depth else ""
