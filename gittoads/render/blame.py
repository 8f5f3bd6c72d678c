"""A text in a terminal, marked with the commit that wrote each word."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from gittoads.history.origins import Blame, Passage
from gittoads.redline.paragraphs import Citation
from gittoads.render.escape import safe_line
from gittoads.render.log import SHORT_ID
from gittoads.render.margin import Margin
from gittoads.render.redline import INDENT, INLINE_MARGIN
from gittoads.render.rich_table import rich_table
from gittoads.render.table import Column, fitted
from gittoads.render.terminal import ORIGIN_STYLES, Line, Screen, wrap
from gittoads.render.wording import only_phrase, percent


def _paragraphs(
    passages: list[Passage], tags: dict[str, tuple[str, str]]
) -> Iterator[tuple[Passage, Line]]:
    """Each with the passage that opens it."""
    line: Line = []
    first, tagged = passages[0], None
    for passage in passages:
        style, tag = tags[passage.commit]
        for index, part in enumerate(passage.display.split("\n")):
            if index and line:
                yield first, line
                line, tagged = [], None
            space, text = re.findall(r"( *)(.*)", part)[0]
            if line:
                line.append(("", space))
            else:
                first = passage
            if text:
                line += [("faint", tag)] * (tagged != tag) + [(style, text)]
                tagged = tag
    if line:
        yield first, line


def _section(
    screen: Screen, name: str, passages: list[Passage], tags: dict[str, tuple[str, str]]
) -> Iterator[str]:
    """Its heading is part of the text, so only a name that says more is given above it."""
    paragraphs = [
        (
            Citation.under(name, passage.citation)
            if passage.citation not in (None, name)
            else None,
            line,
        )
        for passage, line in _paragraphs(passages, tags)
    ]
    cited = [citation for citation, _ in paragraphs if citation]
    margin = Margin(screen, 0, screen.width // INLINE_MARGIN, name, cited)
    if name != passages[0].section or (paragraphs and paragraphs[0][0] and not margin.is_whole):
        yield screen.paragraph([("faint", safe_line(name))])
    for citation, line in paragraphs:
        if citation:
            yield from margin.beside(citation, list(wrap(line, screen.width - margin.width)))
        else:
            yield screen.paragraph(line)
        yield "\n"


def render_blame(screen: Screen, blame: Blame) -> Iterator[str]:
    """A number in braces opens each change of origin, so that colour is only a help."""
    numbers = {own.commit: number for number, own in enumerate(blame.commits, 1)}
    largest = max(blame.commits, key=lambda own: own.words, default=None)
    styles = {
        own.commit: "" if own is largest else f"origin{numbers[own.commit] % ORIGIN_STYLES}"
        for own in blame.commits
    }
    if blame.selected:
        title = safe_line(blame.path + only_phrase(blame.selected))
        yield screen.paragraph([("file", title)], 0, INDENT) + "\n"
    tags = {commit: (styles[commit], f"{{{number}}}") for commit, number in numbers.items()}
    for name, passages in groupby(blame.passages, key=attrgetter("section_citation")):
        yield from _section(screen, name, list(passages), tags)
    yield "\n" * (not blame.passages)

    share = Column("words", numeric=True), Column("share", numeric=True)
    yield from fitted(
        screen,
        (
            Column("key", numeric=True),
            Column("commit", SHORT_ID, style="commit"),
            Column("date", 10),
            Column("author"),
            Column("subject"),
            *share,
        ),
        (
            [
                [(styles[c.commit], f"{{{numbers[c.commit]}}}")],
                c.commit[:SHORT_ID],
                c.date[:10],
                c.author,
                c.subject,
                c.words,
                percent(c.share),
            ]
            for c in blame.commits
        ),
    )
    yield "\n"
    yield rich_table(
        screen,
        (Column("author"), *share),
        ([a.author, a.words, percent(a.share)] for a in blame.authors),
    )
