"""`diff`, `show` and `compare`: one change."""

import os
import sys
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Annotated

import typer

from gittoads.analysis.changeset import Brief, brief_of
from gittoads.cli import views
from gittoads.cli.boundary import DIFFERS, ERROR, OK, warn
from gittoads.cli.each import each_file
from gittoads.cli.plots import plot_target, write_comparison_plot
from gittoads.cli.requests import manner_of, query_of
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.cli.views import check_one_view, file_view, render, view_of
from gittoads.errors import GittoadsError
from gittoads.git.config import is_off, last
from gittoads.history import diff as changes
from gittoads.history.diff import Difference
from gittoads.history.names import names
from gittoads.history.no_index import diff_paths
from gittoads.history.stored import named_file, stored_text
from gittoads.records import Source
from gittoads.render.escape import safe
from gittoads.render.log import commit_line
from gittoads.render.names import render_names

FORMATS = views.FORMATS


def diff(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[REV [REV]] [-- PATH...]",
            help="As for git diff: also A..B, A...B and REV:PATH.",
        ),
    ] = None,
    cached: Annotated[
        bool, typer.Option("--cached", "--staged", help="Compare the index, not the working tree.")
    ] = False,
) -> int:
    """Show changes as git diff does, with moves between files."""
    check_one_view(session)
    paths = [*(arguments or ()), *(session.paths or ())]
    if session.flags.no_index or _are_outside(session, paths):
        if cached:
            raise GittoadsError("--cached needs the index, and --no-index compares files")
        return _no_index(session, paths)
    query = query_of(session, arguments)
    result = changes.diff(
        session.repository,
        query.revisions,
        query.paths,
        cached,
        session.options,
        session.flags.section,
        manner_of(session),
    )
    return _present(session, result)


def show(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[REV] [-- PATH...]", help="The commit, HEAD by default; or REV:PATH."
        ),
    ] = None,
) -> int:
    """Show one commit against its first parent, or a text as it stood at a revision."""
    check_one_view(session)
    if session.flags.no_index:
        return _no_index(session, [*(arguments or ()), *(session.paths or ())])
    repository, query = session.repository, query_of(session, arguments)
    if source := named_file(repository, query.revisions):
        return _present_text(session, source, has_paths=bool(query.paths))
    section = session.flags.section
    result = changes.show(repository, query, session.options, section, manner_of(session))
    return _present(session, result)


def compare(
    session: Session,
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier version.")],
    new: Annotated[
        str, typer.Argument(metavar="NEW", help="The later version, in the same or another format.")
    ],
) -> int:
    """Compare two files. No repository is needed."""
    check_one_view(session)
    return _present(
        session, changes.compare_files(old, new, session.options, session.flags.section)
    )


def _are_outside(session: Session, paths: list[str]) -> bool:
    """Git takes two paths for `--no-index` if one of them is in no working tree here."""
    if len(paths) != 2 or not all(map(os.path.exists, paths)):
        return False
    try:
        repository = session.repository
    except GittoadsError:
        return True
    return any(repository.relative(path).partition("/")[0] == ".." for path in paths)


def _no_index(session: Session, paths: list[str]) -> int:
    if len(paths) != 2:
        raise GittoadsError(f"--no-index takes two files or folders, not {len(paths)}")
    old, new = paths
    result = diff_paths(old, new, session.options, session.flags.section, manner_of(session))
    return _present(session, result, exit_code=True)


def _present_text(session: Session, source: Source, has_paths: bool) -> int:
    flags = session.flags
    compares = flags.reversed, flags.merge_base, flags.stat, flags.exit_code, flags.plot
    if has_paths or any(compares) or flags.names_only:
        raise GittoadsError(
            f"{source.path} is one version of one file; to compare it, use `gittoads diff`"
        )
    view = session.format(["text"])
    text, data, notes = stored_text(source, session.options, flags.section)
    is_shown = sys.stdout.isatty() and not session.output
    own = os.path.join(session.repository.top, source.path.rpartition(":")[2])
    session.write([safe(text) if is_shown else data or text], view, [own] * (data is None))
    for note in notes:
        warn(f"note: {source.path}: {note}")
    return OK


def _present(session: Session, difference: Difference, exit_code: bool = False) -> int:
    """Write the result, and return the exit status."""
    flags = session.flags
    briefs = (_write_names if flags.names_only else _write)(session, difference)
    errors = [brief.error for brief in briefs if brief.error]
    for error in dict.fromkeys(errors):  # the two sides of a conflict may share one
        warn(f"error: {error}")
    if errors:
        return ERROR
    differs = difference.others or any(brief.differs for brief in briefs)
    return DIFFERS if (exit_code or flags.exit_code or flags.quiet) and differs else OK


def _write_names(session: Session, difference: Difference) -> Sequence[Brief]:
    flags, ascii_only = session.flags, not is_off(last(session.settings.config, "core.quotepath"))
    briefs, _ = each_file(session, difference.large or difference.changeset, "names", bool)
    if not flags.quiet:
        found = names(briefs, difference.others.entries if difference.others else ())
        chunks = render_names(found, flags.name_status, flags.null, ascii_only)
        session.write(chunks, session.format(["text"]), difference.inputs)
    return briefs


def _write(session: Session, difference: Difference) -> Sequence[Brief]:
    view, briefs = view_of(session), list(map(brief_of, difference.changeset.files))
    if target := plot_target(session):
        write_comparison_plot(session, difference, *target)
    if view == "docx":
        from gittoads.cli.tracked_changes import write_tracked_changes

        write_tracked_changes(session, difference)
        return briefs
    if difference.large:
        from gittoads.cli.large import compare_for

        each = file_view(session, view)
        briefs, files = compare_for(session, difference.large, view, each.text)
        texts = each.whole(briefs, files, ())
    else:
        texts = render(session, difference.changeset)
    if view in TERMINAL_FORMATS:
        session.write(_framed(session, difference, view, texts), view, difference.inputs)
    else:
        session.write(texts, view, difference.inputs)
    for brief in briefs if view in ("csv", "backtrace") else ():  # a table has no place for them
        for note in brief.notes:
            warn(f"note: {brief.path}: {note}")
    return briefs


def _framed(
    session: Session, difference: Difference, view: str, texts: Iterable[str]
) -> Iterable[str | bytes]:
    """In a terminal, the commit stands above the texts and git's view of other files below."""
    screen, commit, others = session.screen, difference.commit, difference.others
    title = [screen.paragraph(commit_line(commit), 0, 2) + "\n"] if commit else []
    lines = session.flags.unified
    patch = "--stat" if view == "stat" else "--patch" if lines is None else f"-U{lines}"
    return chain(title, texts, others.patch(screen.colour, patch) if others else ())
