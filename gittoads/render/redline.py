"""The redline in a terminal, inline or side by side."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.redline.aside import AsideRedline
from gittoads.redline.excerpts import FileRedline, Provision
from gittoads.redline.pieces import Piece
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Line, Screen, clip, line_width, width_of, wrap
from gittoads.render.wording import (
    ASIDE_TITLE,
    ORIGINAL_NOTE,
    aside_omitted,
    file_title,
    flag_text,
    stats_phrases,
)

INDENT = 2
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
        parts = ["\n", _heading(screen, provision)]
        for excerpt in provision.excerpts:
            if side_by_side:
                parts += _two_columns(screen, excerpt.pieces)
            else:
                parts += (
                    screen.paragraph(line, INDENT, 2 * INDENT)
                    for line in _paragraphs(_spans(screen, excerpt.pieces))
                )
            if excerpt.flags:
                flags = " · ".join(dict.fromkeys(map(flag_text, excerpt.flags)))
                parts.append(screen.paragraph([("flag", f"! {flags}")], INDENT, 2 * INDENT))
        yield "".join(parts)
    yield from _aside(screen, file.aside)
    yield "\n"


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
    title = f"  {clip(safe_line(provision.title), spare)}" if provision.title and spare > 8 else ""
    *above, last = list(wrap([("heading", label + title), ("note", remark)], room)) or [[]]
    last += [
        ("", " " * (screen.width - line_width(last) - len(provision.place))),
        ("faint", provision.place),
    ]
    if not label:
        last = [("faint", provision.place)]
    return "".join(screen.paint(line) + "\n" for line in (*above, last))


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


def _rows(pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    """Divide an excerpt where both versions start a paragraph."""
    row: list[Piece] = []
    for index, piece in enumerate(pieces):
        replaces = (
            0 < index < len(pieces) - 1
            and piece.text == "\n"
            and (pieces[index - 1].kind, pieces[index + 1].kind) == ("deleted", "added")
        )
        if piece.kind not in ("same", "moved"):
            row.append(piece)
        elif not replaces:
            *complete, rest = piece.text.split("\n")
            for part in complete:
                yield [*row, piece._replace(text=part)]
                row = []
            row.append(piece._replace(text=rest))
    yield row


def _one_side(row: Sequence[Piece], hidden: tuple[str, ...]) -> list[Piece]:
    shown: list[Piece] = []
    for piece in row:
        after_space = not shown or shown[-1].text.endswith(" ")
        text = piece.text.lstrip(" ") if after_space else piece.text
        if text and piece.kind not in hidden:
            shown.append(piece._replace(text=text))
    return shown


def _two_columns(screen: Screen, pieces: Sequence[Piece]) -> Iterator[str]:
    width = (screen.width - INDENT - len(_SEPARATOR)) // 2
    for row in _rows(pieces):
        sides = (
            _one_side(row, hidden)
            for hidden in (("added", "arrive", "end", "structure", "number"), ("deleted", "leave"))
        )
        for left, right in zip_longest(*(wrap(_spans(screen, side), width) for side in sides)):
            padding = " " * (width - line_width(left or []))
            line = [
                ("", " " * INDENT),
                *(left or []),
                ("", padding),
                ("faint", _SEPARATOR),
                *(right or []),
            ]
            yield screen.paint(line).rstrip() + "\n"
