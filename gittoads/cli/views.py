"""Show a changeset in the format that was asked for."""

from collections.abc import Iterator

from gittoads.analysis.changeset import Changeset
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.errors import GittoadsError
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.render.redline import render_redline, stats_text
from gittoads.render.stale import render_untouched

FORMATS = ("inline", "side-by-side", "stat", "json", "csv", "html", "backtrace", "docx")
_FILE_FORMATS = ("json", "csv", "html", "docx")


def check_one_view(session: Session) -> None:
    """git's flags for a view exclude each other, and `--format`."""
    flags, named = session.flags, session.overrides.format
    views = {
        "--stat": flags.stat,
        "--name-only": flags.name_only,
        "--name-status": flags.name_status,
        f"--format {named}": named and not (flags.stat and named == "stat"),
    }
    asked = [name for name, is_given in views.items() if is_given]
    if len(asked) > 1:
        raise GittoadsError(f"{asked[0]} and {asked[1]} cannot be used together")
    extension = (session.output or "").rpartition(".")[2].lower()
    if (flags.stat or flags.name_only or flags.name_status) and extension in _FILE_FORMATS:
        raise GittoadsError(f"{asked[0]} writes plain text, not .{extension}")
    lists_names = flags.name_only or flags.name_status
    if flags.null and not lists_names:
        raise GittoadsError("-z needs --name-only or --name-status")
    if flags.quiet and (session.output or flags.plot):
        raise GittoadsError("--quiet writes nothing; leave out -o and --plot, or use --exit-code")
    if lists_names and flags.plot:
        raise GittoadsError(f"{asked[0]} has no figures for --plot")


def view_of(session: Session) -> str:
    """A setting cannot choose `docx`, since it also holds for what git shows in a terminal."""
    if session.flags.stat:
        return session.format(["stat"])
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
    # A text in conflict is shown twice.
    count = len({file.summary.path for file in changeset.files}) if view in TERMINAL_FORMATS else 0
    if count > 1:
        title = [("file", f"total, {count:,} files")]
        yield stats_text(session.screen, title, changeset.total, options)
