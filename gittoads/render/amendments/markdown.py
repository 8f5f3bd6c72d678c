"""Amendments as GitHub's Markdown, in which nothing of a user's text comes alive."""

import re
from collections.abc import Iterator

from gittoads.render.amendments.sheet import Cell, Entry, Run, Sheet, by_direction, plain
from gittoads.render.escape import safe_line
from gittoads.render.scripts import direction

_MARKUP = re.compile(r"[\\`*_\[\]|~$#!{}^]")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# GitHub looks for these in the rendered text, where no escape is left: mentions, issues, commits,
# addresses and emoji. A word joiner, which is invisible and no part of a word, breaks each up.
_LIVE = re.compile(
    r"@(?=\S)|#(?=\w)|\bgh(?=-\d)|\bwww(?=\.)|:(?=//|[\w+-]+:|\S+@)|\b[0-9a-f](?=[0-9a-f]{6,39}\b)",
    re.IGNORECASE,
)
_JOINER = "&#8288;"


def _text(text: str) -> str:
    text = safe_line(text)
    cuts = [0, *(match.end() for match in _LIVE.finditer(text))]
    parts = map(text.__getitem__, map(slice, cuts, [*cuts[1:], None]))
    return _JOINER.join(_MARKUP.sub(r"\\\g<0>", part).translate(_ENTITIES) for part in parts)


def _phrase(text: str) -> str:
    return "".join(
        f'<span dir="rtl">{_text(part)}</span>' if is_leftward else _text(part)
        for part, is_leftward in by_direction(text)
    )


def _line(line: list[Run]) -> str:
    """With tags, since asterisks do not mark beside punctuation or within Chinese."""
    return "".join(
        f"<b><i>{_text(text)}</i></b>" if marked else _text(text) for text, marked in line
    )


def _cell(cell: Cell) -> str:
    directions = [direction(plain(line)) for line in cell]
    if "rtl" in directions:
        return "".join(map('<p dir="{}">{}</p>'.format, directions, map(_line, cell)))
    return "<br><br>".join(map(_line, cell))


def _entry(entry: Entry) -> Iterator[str]:
    yield f"\n#### {_phrase(entry.heading)}\n\n"
    yield f"| {' | '.join(entry.columns)} |\n| --- | --- |\n"
    for row in entry.rows:
        yield f"| <ins>{_phrase(row.heading)}</ins> | |\n" if row.heading else ""
        old, new = (
            _phrase(cell[0][0].text) if entry.holds_citations else _cell(cell)
            for cell in (row.old, row.new)
        )
        yield f"| {old} | {new} |\n"
    yield from (f"\n<i>{_phrase(remark)}</i>\n" for remark in entry.remarks)


def amendments_markdown(sheet: Sheet) -> Iterator[str]:
    yield f"## {_text(sheet.title)}\n\n{_text(sheet.summary)}\n"
    yield from (f"\nError: {_text(error)}\n" for error in sheet.errors)
    for path, notes, entries in sheet.chapters:
        yield f"\n### {_text(path)}\n" if path else ""
        yield from (f"\nNote: {_text(note)}\n" for note in notes)
        yield from ("".join(_entry(entry)) for entry in entries)
