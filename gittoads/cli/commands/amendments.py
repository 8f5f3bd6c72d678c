"""`amendments`."""

from collections.abc import Iterable

from gittoads.cli.boundary import ERROR, OK
from gittoads.cli.flags import NewVersion, OldVersion
from gittoads.cli.session import Session
from gittoads.history.amendments import amendments as find_amendments
from gittoads.redline.amendments.records import AmendmentTable
from gittoads.render.amendments.markdown import amendments_markdown
from gittoads.render.amendments.sheet import sheet_of
from gittoads.render.amendments.terminal import render_amendments
from gittoads.render.csv import amendments_csv
from gittoads.render.json import amendments_json

FORMATS = ("table", "markdown", "html", "docx", "csv", "json")


def amendments(session: Session, old: OldVersion, new: NewVersion) -> int:
    """List the changes as numbered amendments, with the old and new wording side by side."""

    view = session.format(FORMATS)
    paths, section = session.paths or (), session.flags.section
    table, inputs = find_amendments(".", old, new, paths, session.options, section)
    session.write(_render(session, table, view, (old, new)), view, inputs)
    for file in table.files if view == "csv" else ():  # a table has no place for them
        beside = ["matter beside the text differs; --format json lists it"] * any(file.metadata)
        for note in file.notes + beside:
            session.warn(f"note: {file.new_path or file.old_path}: {note}")
    for error in table.errors:
        session.warn(f"error: {error}")
    return ERROR if table.errors else OK


def _render(
    session: Session, table: AmendmentTable, view: str, versions: tuple[str, str]
) -> Iterable[str | bytes]:

    if view in ("json", "csv"):
        return amendments_json(table) if view == "json" else amendments_csv(table)
    sheet = sheet_of(table, *versions)
    if view == "html":
        from gittoads.render.html import amendments_page

        return amendments_page(sheet, session.options)
    if view == "docx":
        from gittoads.render.docx.amendments import amendments_docx

        return [amendments_docx(sheet)]
    if view == "markdown":
        return amendments_markdown(sheet)
    return render_amendments(session.screen, sheet)
