"""The redline in a terminal, inline or side by side."""

from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.redline.aside import AsideRedline
from gittoads.redline.excerpts import Excerpt, FileRedline, Provision
from gittoads.redline.paragraphs import Citation
from gittoads.redline.pieces import JOINED, Piece
from gittoads.render.escape import safe_line
from gittoads.render.margin import Margin
from gittoads.render.stale import render_stale
from gittoads.render.terminal import Line, Screen, clip, line_width, width_of, wrap
from gittoads.render.wording import (
    ASIDE_TITLE,
    ORIGINAL_NOTE,
    aside_omitted,
    file_title,
    flag_place_in,
    flag_text,
    stats_phrases,
)

INDENT = 2
INLINE_MARGIN = 4  # the citations may take one part in so many of the screen
SIDE_BY_SIDE_MARGIN = 6
MIN_TITLE_CELLS = 9  # with less room, a heading has none of its title
_BRACKETS = {"deleted": ("[-", "-]"), "added": ("{+", "+}")}
_STYLES = {
    "same": "",
    "elided": "faint",
    "leave": "marker",
    "arrive": "marker",
    "end": "marker",
    "structure": "marker",
    "note": "marker",
    "number": "",
    "was": "marker",
}
_SEPARATOR = " │ "
_NEW_ONLY = ("added", "arrive", "end", "structure", "number")
_OLD_ONLY = ("deleted", "leave")
_Cited = tuple[Citation | None, Piece]


def stats_text(screen: Screen, title: Line, stats: Stats, options: Options) -> str:
    """A title and its counts, broken between counts where they do not fit on one line."""
    line, column = list(title), line_width(title)
    for index, (style, text) in enumerate(stats_phrases(stats, options)):
        joint = " · " if index else "   "
        if column + len(joint + text) > screen.width - INDENT:
            joint, column = "\n", 0
        line += [("faint" if joint.strip() else "", joint), (style, text)]
        column += len(joint + text)
    return screen.paragraph(line, 0, INDENT)


def file_header(screen: Screen, file: FileSummary, options: Options) -> Iterator[str]:
    title = [("file", safe_line(file_title(file)))]
    if file.error:
        yield screen.paragraph(title, 0, INDENT)
        yield screen.paragraph([("error", f"not compared: {safe_line(file.error)}")], INDENT)
        return
    yield stats_text(screen, title, file.stats, options)
    for note in (*file.notes, *[ORIGINAL_NOTE] * (options.algorithm == "original")):
        yield screen.paragraph([("note", note)], INDENT)


def render_redline(
    screen: Screen, file: FileRedline, options: Options, side_by_side: bool = False
) -> Iterator[str]:
    yield from file_header(screen, file.summary, options)
    for provision in file.provisions:
        yield "\n" + "".join(_provision(screen, provision, side_by_side))
    yield from render_stale(screen, file.stale)
    yield from _aside(screen, file.aside)
    yield "\n"


def _provision(screen: Screen, provision: Provision, side_by_side: bool) -> Iterator[str]:
    yield _heading(screen, provision)
    room = screen.width // (SIDE_BY_SIDE_MARGIN if side_by_side else INLINE_MARGIN)
    margin = Margin(screen, INDENT, room, provision.label, provision.citations)
    width = screen.width - INDENT - margin.width
    for excerpt in provision.excerpts:
        if side_by_side:
            for citation, line in _two_columns(screen, excerpt, width):
                yield from margin.beside(citation, [line])
        else:
            for citation, pieces in excerpt.paragraphs():
                lines = wrap(_spans(screen, pieces), width - INDENT)
                yield from margin.beside(citation, lines, INDENT)
        if excerpt.flags:
            lines = wrap([("flag", f"! {_flags(excerpt)}")], width - INDENT)
            yield from margin.beside(None, lines, INDENT)


def _flags(excerpt: Excerpt) -> str:
    notes = (
        flag_text(flag) + f" ({place})" * bool(place)
        for flag in excerpt.flags
        for place in [flag_place_in(excerpt, flag)]
    )
    return " · ".join(dict.fromkeys(notes))


def _aside(screen: Screen, aside: AsideRedline) -> Iterator[str]:
    if aside.entries:
        yield "\n" + screen.paragraph([("heading", ASIDE_TITLE), ("faint", "  (not counted)")])
    for place, pieces in aside.entries:
        spans = _spans(screen, pieces) + [("faint", f"  ({place})")] * bool(place)
        yield from (screen.paragraph(line, INDENT, 2 * INDENT) for line in _paragraphs(spans))
    if aside.omitted:
        yield screen.paragraph([("note", aside_omitted(aside.omitted))], INDENT)


def _heading(screen: Screen, provision: Provision) -> str:
    room = screen.width - len(provision.place) - 2
    remark = f"  ({safe_line(provision.remark)})" if provision.remark else ""
    label = safe_line(provision.label)
    spare = room - width_of(label + remark) - 2
    title = f"  {safe_line(provision.title)}" * bool(provision.title)
    if title and not provision.is_whole:
        title = f"  {clip(safe_line(provision.title), spare)}" * (spare >= MIN_TITLE_CELLS)
    *above, last = list(wrap([("heading", label + title), ("note", remark)], room)) or [[]]
    last += [
        ("", " " * (screen.width - line_width(last) - len(provision.place))),
        ("faint", provision.place),
    ]
    if not label:
        last = [("faint", provision.place)]
    return "\n".join(map(screen.paint, (*above, last))) + "\n"


def _spans(screen: Screen, pieces: Sequence[Piece]) -> Line:
    spans: Line = []
    for kind, text, _ in pieces:
        style = _STYLES.get(kind, kind)
        if style == "marker":
            text = f"[{text}]"
        elif kind in _BRACKETS and not (screen.colour and any(map(str.isalnum, text))):
            # A struck comma is too small to see, so punctuation keeps its brackets in colour.
            opening, closing = _BRACKETS[kind]
            text = opening + text.replace("\n", f"{closing}\n{opening}") + closing
            style = "minus" if kind == "deleted" else "plus"
        elif kind == "added" and spans and spans[-1][0] == "deleted" and spans[-1][1][-1].isalnum():
            spans.append(("", " "))
        spans.append((style, text))
    return spans


def _paragraphs(spans: Line) -> Iterator[Line]:
    line: Line = []
    for style, text in spans:
        *complete, rest = text.split("\n")
        for part in complete:
            yield [*line, (style, part)]
            line = []
        line.append((style, rest))
    yield line


def _rows(excerpt: Excerpt) -> Iterator[list[_Cited]]:
    """Divide an excerpt where both versions start a paragraph."""
    pieces, citations = excerpt.pieces, iter(excerpt.citations)
    citation = next(citations, None)
    row: list[_Cited] = []
    for index, piece in enumerate(pieces):
        replaces = (
            0 < index < len(pieces) - 1
            and piece.text == "\n"
            and (pieces[index - 1].kind, pieces[index + 1].kind) == ("deleted", "added")
        )
        for number, text in enumerate(piece.text.split("\n")):
            if number:
                citation = next(citations, None)
                if piece.kind not in ("same", "moved"):
                    row.append((citation, piece._replace(text="\n")))
                elif not replaces:
                    yield row
                    row = []
            row.append((citation, piece._replace(text=text)))
        if piece.kind == "structure" and piece.text == JOINED:
            row.append((citation, Piece("deleted", "\n")))
    yield row


def _column(
    screen: Screen, row: Sequence[_Cited], hidden: tuple[str, ...], width: int
) -> Iterator[tuple[Citation | None, Line]]:
    """One version's lines, each with the citation of the paragraph that it opens."""
    shown = [
        (citation, piece) for citation, piece in row if piece.text and piece.kind not in hidden
    ]
    for is_break, group in groupby(shown, key=lambda cited: cited[1].text == "\n"):
        citations, pieces = zip(*group, strict=True)
        for number, line in enumerate(
            () if is_break else wrap(_spans(screen, _spaced(pieces)), width)
        ):
            yield None if number else citations[0], line


def _spaced(pieces: Sequence[Piece]) -> list[Piece]:
    """Without the spaces that stood around the other version's words."""
    shown: list[Piece] = []
    for piece in pieces:
        after_space = not shown or shown[-1].text.endswith(" ")
        if text := piece.text.lstrip(" ") if after_space else piece.text:
            shown.append(piece._replace(text=text))
    return shown


def _two_columns(
    screen: Screen, excerpt: Excerpt, room: int
) -> Iterator[tuple[Citation | None, Line]]:
    width = (room - len(_SEPARATOR)) // 2
    for row in _rows(excerpt):
        sides = (_column(screen, row, hidden, width) for hidden in (_NEW_ONLY, _OLD_ONLY))
        blank: tuple[Citation | None, Line] = None, []
        for (was, left), (now, right) in zip_longest(*sides, fillvalue=blank):
            rule = "faint", _SEPARATOR if right else _SEPARATOR.rstrip()
            line = [*left, ("", " " * (width - line_width(left))), rule, *right]
            yield now or (was if was and (was.is_old or not right) else None), line
