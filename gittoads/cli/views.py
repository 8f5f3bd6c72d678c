"""Show a changeset in the format that was asked for."""

from collections.abc import Iterator

from gittoads.analysis.changeset import Changeset, brief_of
from gittoads.cli.session import TERMINAL_FORMATS, Session
from gittoads.errors import GittoadsError
from gittoads.options import CONTEXT_WORDS
from gittoads.render.change import FileView
from gittoads.render.terminal import Screen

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
    extension = session.extension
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
    is_asked = session.overrides.format or session.names_a_document
    return session.format(FORMATS if is_asked else FORMATS[:-1], configurable=True)


def file_view(session: Session, name: str) -> FileView:
    settings = session.settings
    has_context = name in ("inline", "side-by-side")  # so only these mind a bad setting
    context = settings.context if has_context else CONTEXT_WORDS
    screen = session.screen if name in TERMINAL_FORMATS else Screen()
    return FileView(name, session.options, screen, context, settings.terms)


def render(session: Session, changeset: Changeset) -> Iterator[str]:
    name = view_of(session)
    if name != "html":
        view, files = file_view(session, name), changeset.files
        return view.whole(list(map(brief_of, files)), map(view.chunks, files), changeset.untouched)
    from gittoads.redline.reading import readings
    from gittoads.render.html import comparison_page

    context = session.settings.context_or("paragraph")
    read = readings(changeset.files, context, session.settings.terms)
    return comparison_page(read, changeset.total, changeset.options, context, changeset.untouched)
