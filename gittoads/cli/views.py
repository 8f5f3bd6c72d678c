"""Show a changeset in the format that was asked for."""

from collections.abc import Iterator

from gittoads.analysis.changeset import Changeset
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.render.redline import render_redline, stats_text
from gittoads.render.stale import render_untouched

FORMATS = ("inline", "side-by-side", "stat", "json", "csv", "html", "backtrace", "docx")


def view_of(session: Session) -> str:
    """A setting cannot choose `docx`, since it also holds for what git shows in a terminal."""
    is_asked = session.overrides.format or (session.output or "").lower().endswith(".docx")
    return session.format(FORMATS if is_asked else FORMATS[:-1], configurable=True)


def _redlines(session: Session, changeset: Changeset) -> list[FileRedline]:
    context = session.settings.context
    return [redline(file, context, session.settings.terms) for file in changeset.files]


def render(session: Session, changeset: Changeset) -> Iterator[str]:
    view, options = view_of(session), changeset.options
    if view == "json":
        from gittoads.render.json import changeset_json

        yield from changeset_json(changeset, session.settings.terms)
    elif view in ("csv", "backtrace"):
        from gittoads.render.csv import backtrace_csv, sections_csv

        yield from (sections_csv if view == "csv" else backtrace_csv)(changeset)
    elif view == "html":
        from gittoads.redline.reading import readings
        from gittoads.render.html import comparison_page

        context = session.settings.context_or("paragraph")
        files = readings(changeset.files, context, session.settings.terms)
        yield from comparison_page(files, changeset.total, options, context, changeset.untouched)
    elif view == "stat" or options.algorithm == "original":
        from gittoads.render.stat import render_stat

        for comparison in changeset.files:
            yield from render_stat(
                session.screen, comparison.summary, options, comparison.stale_references
            )
    else:
        for file in _redlines(session, changeset):
            yield from render_redline(session.screen, file, options, view == "side-by-side")
    for other in changeset.untouched if view in TERMINAL_FORMATS else ():
        yield from render_untouched(session.screen, other.path, other.stale)
    if view in TERMINAL_FORMATS and len(changeset.files) > 1:
        title = [("file", f"total, {len(changeset.files):,} files")]
        yield stats_text(session.screen, title, changeset.total, options)
