"""Show a changeset in the format that was asked for."""

from collections.abc import Iterable, Iterator
from itertools import chain

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.redline import FileRedline, redline
from gittoads.cli.main import DIFFERS, ERROR, OK, warn
from gittoads.cli.output import replacing
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.errors import GittoadsError
from gittoads.render.redline import render_redline, stats_text

FORMATS = ("inline", "side-by-side", "stat", "json", "csv", "html", "backtrace")
PLOT_TYPES = ("bar", "line", "block")
PLOT_FILES = ("svg", "png", "pdf")
MAX_PLOTTED_FILES = 8


def view_of(session: Session) -> str:
    return session.format(FORMATS, configurable=True)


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
        from gittoads.render.html import comparison_page

        yield from comparison_page(_redlines(session, changeset), changeset.total, options)
    elif view == "stat" or options.algorithm == "original":
        from gittoads.render.stat import render_stat

        for comparison in changeset.files:
            yield from render_stat(session.screen, comparison.summary, options)
    else:
        for file in _redlines(session, changeset):
            yield from render_redline(session.screen, file, options, view == "side-by-side")
    if view in TERMINAL_FORMATS and len(changeset.files) > 1:
        title = [("file", f"total, {len(changeset.files):,} files")]
        yield stats_text(session.screen, title, changeset.total, options)


def plot_target(session: Session) -> tuple[str, str] | None:
    """The figure's path and file type, checked before any work is done."""
    if session.flags.get("plot") is None:
        return None
    path = str(session.flags["plot"])
    kind = path.rpartition(".")[2].lower()
    if kind not in PLOT_FILES:
        raise GittoadsError(f"{path}: a plot's name must end in .svg, .png or .pdf")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise GittoadsError(
            "--plot needs matplotlib: install gittoads with its extra `plot`"
        ) from None
    return path, kind


def _plot(session: Session, changeset: Changeset, path: str, kind: str) -> None:
    from gittoads.render.plot import plot_comparison

    files = [file for file in changeset.files if not file.error]
    if not 0 < len(files) <= MAX_PLOTTED_FILES:
        raise GittoadsError(
            f"--plot draws 1 to {MAX_PLOTTED_FILES} texts, and {len(files)} changed"
        )
    with replacing(path, session.inputs) as stream:
        stream.write(plot_comparison(files, session.settings.choice("plot_type", PLOT_TYPES), kind))


def present(
    session: Session,
    changeset: Changeset,
    before: Iterable[str] = (),
    after: Iterable[bytes] = (),
    others_differ: bool = False,
) -> int:
    """Write the result, in a terminal between `before` and `after`. Return the exit status."""
    view = view_of(session)
    if target := plot_target(session):
        _plot(session, changeset, *target)
    chunks: Iterable[str | bytes] = render(session, changeset)
    session.write(chain(before, chunks, after) if view in TERMINAL_FORMATS else chunks, view)
    if view in ("csv", "backtrace"):  # a table has no place for them
        for file in changeset.files:
            for note in file.notes:
                warn(f"note: {file.summary.path}: {note}")
    for error in changeset.errors:
        warn(f"error: {error}")
    if changeset.errors:
        return ERROR
    differs = others_differ or any(file.differs for file in changeset.files)
    return DIFFERS if differs and session.flags.get("exit_code") else OK
