"""`concordance`."""

from collections.abc import Iterator

from gittoads.analysis.links import CorrelationTable
from gittoads.cli.boundary import ERROR, OK
from gittoads.cli.flags import NewVersion, OldVersion
from gittoads.cli.session import Session
from gittoads.history.concordance import concordance as find_concordance
from gittoads.render.csv import concordance_csv
from gittoads.render.json import concordance_json

FORMATS = ("table", "json", "csv", "html")


def concordance(session: Session, old: OldVersion, new: NewVersion) -> int:
    """Show where each provision went, as the correlation table of a recast does."""
    view = session.format(FORMATS)
    table, inputs = find_concordance(".", old, new, session.paths or (), session.options)
    session.write(_render(session, table, view, _title(table, old, new)), view, inputs)
    for note in table.notes if view == "csv" else ():  # a table has no place for them
        session.warn(f"note: {note}")
    for error in table.errors:
        session.warn(f"error: {error}")
    return ERROR if table.errors else OK


def _title(table: CorrelationTable, old: str, new: str) -> str:
    """The rows name no file where each revision has one, so this does."""
    olds = {link.old_path for link in table.links if link.old_path}
    news = {link.new_path for link in table.links if link.new_path}
    return " → ".join(
        f"{name}:{min(paths)}" if len(paths) == 1 and name not in paths else name
        for name, paths in ((old, olds), (new, news))
    )


def _render(session: Session, table: CorrelationTable, view: str, title: str) -> Iterator[str]:
    if view == "html":
        from gittoads.render.html import concordance_page

        return concordance_page(table, title, session.options)
    if view == "table":
        from gittoads.render.concordance import render_concordance

        return render_concordance(session.screen, table, title)

    return concordance_json(table) if view == "json" else concordance_csv(table)
