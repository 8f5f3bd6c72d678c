"""A text in a terminal, marked with the commit that wrote each word."""

import re
from collections.abc import Iterator

from gittoads.history.origins import Blame
from gittoads.render.log import SHORT_ID
from gittoads.render.rich_table import rich_table
from gittoads.render.table import Column, fitted
from gittoads.render.terminal import ORIGIN_STYLES, Line, Screen
from gittoads.render.wording import percent


def render_blame(screen: Screen, blame: Blame) -> Iterator[str]:
    """A number in braces opens each change of origin, so that colour is only a help."""
    numbers = {own.commit: number for number, own in enumerate(blame.commits, 1)}
    largest = max(blame.commits, key=lambda own: own.words, default=None)
    styles = {
        own.commit: "" if own is largest else f"origin{numbers[own.commit] % ORIGIN_STYLES}"
        for own in blame.commits
    }
    line: Line = []
    tagged = None
    for passage in blame.passages:
        key = passage.commit
        for index, part in enumerate(passage.display.split("\n")):
            if index and line:
                yield screen.paragraph(line) + "\n"
                line, tagged = [], None
            space, text = re.findall(r"( *)(.*)", part)[0]
            if line:
                line.append(("", space))
            if text:
                line += [("faint", f"{{{numbers[key]}}}")] * (tagged != key) + [(styles[key], text)]
                tagged = key
    yield screen.paragraph(line) + "\n"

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
