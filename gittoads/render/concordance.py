"""A correlation table for people: what the terminal and the page both show, and the former."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.analysis.linking.records import Link, Part
from gittoads.analysis.links import CorrelationTable
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Line, Screen, clip, width_of
from gittoads.render.wording import counted

NONE = "–"
GAP, STEP = 2, 2
MIN_TITLE_CELLS = 12
RESEMBLANCE = "≈"
KEY = (
    f"{RESEMBLANCE} by resemblance, with its score: few words or none are carried over, so check it"
)


class Row(NamedTuple):
    old: str
    new: str
    link: Link
    parts: Sequence[Part]  # none where each keeps its markers


def rows_of(links: Sequence[Link]) -> list[Row]:
    """Files are named only where a version has several."""
    olds, news = {link.old_path for link in links}, {link.new_path for link in links}
    has_several = max(len(olds - {None}), len(news - {None})) > 1

    def named(path: str | None, citation: str | None) -> str:
        return NONE if citation is None else f"{path}, " * has_several + citation

    return [
        Row(named(link.old_path, link.old), named(link.new_path, link.new), link, _telling(link))
        for link in links
    ]


def _telling(link: Link) -> Sequence[Part]:
    is_parallel = all(
        old.removeprefix(link.old or "") == new.removeprefix(link.new or "")
        for old, new in link.parts
    )
    is_whole = "split" not in link.status and "merged" not in link.status
    return () if is_parallel and is_whole else link.parts


def summary(links: Sequence[Link]) -> str:
    counts = Counter(link.basis or link.status for link in links)
    linked = counted(counts["wording"] + counts["resemblance"], "link")
    said = [
        f"{linked}, {counts['resemblance']:,} by resemblance" if counts["resemblance"] else linked
    ]
    said += [f"{counts['deleted']:,} without a successor"] * bool(counts["deleted"])
    said += [f"{counts['added']:,} without a predecessor"] * bool(counts["added"])
    return " · ".join(said)


def what_happened(link: Link) -> str:
    return link.status + f" {RESEMBLANCE} {link.score or 0:.2f}" * (link.basis == "resemblance")


def render_concordance(screen: Screen, table: CorrelationTable, title: str) -> Iterator[str]:
    heading = [("file", safe_line(title)), ("", "   " + summary(table.links))]
    yield screen.paragraph(heading, 0, STEP)
    is_inferred = any(link.basis == "resemblance" for link in table.links)
    for style, note in (*(("note", note) for note in table.notes), *[("faint", KEY)] * is_inferred):
        yield screen.paragraph([(style, safe_line(note))], STEP)
    has_titles = any(link.title for link in table.links)
    cells = [("faint", "old", "new", "what happened", "title" * has_titles)]
    for old, new, link, parts in rows_of(table.links):
        cells.append(("", old, new, what_happened(link), link.title))
        cells += [("faint", " " * STEP + was, " " * STEP + now, "", "") for was, now in parts]
    status = max(width_of(row[3]) for row in cells)
    room = max((screen.width - status - 2 * GAP) // 2, screen.width // 4)
    needed = ([width_of(safe_line(row[at])) for row in cells] for at in (1, 2))
    widths = [max((cell for cell in column if cell <= room), default=room) for column in needed]
    yield "\n"
    for style, *texts in cells if table.links else ():
        yield from _lines(screen, style, list(map(safe_line, texts)), [*widths, status])


def _lines(screen: Screen, style: str, texts: list[str], widths: list[int]) -> Iterator[str]:
    """A citation is never cut short: after one that is too wide, the row goes on below."""
    *cells, title = texts
    line: Line = []
    column = 0
    for text, width in zip(cells, widths, strict=True):
        if width_of(text) > width or column + width_of(text) > screen.width:
            if any(part.strip() for _, part in line):
                yield screen.paint(line).rstrip() + "\n"
            indent = min(column, max(screen.width - width_of(text), 0), screen.width // 2)
            yield screen.paragraph([(style, text)], indent, indent + STEP)
            line, text = [("", " " * column)], ""
        line += [(style, text), ("", " " * (width + GAP - width_of(text)))]
        column += width + GAP
    if screen.width - column >= MIN_TITLE_CELLS:
        line.append(("faint", clip(title, screen.width - column)))
    if any(part.strip() for _, part in line):
        yield screen.paint(line).rstrip() + "\n"
