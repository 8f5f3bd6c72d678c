"""What git calls for each changed text. Any status but 0 would abort the whole diff."""

from collections.abc import Sequence

from gittoads.analysis.changeset import compare_pairs
from gittoads.analysis.stale import with_references
from gittoads.cli.boundary import ERROR, OK, warn
from gittoads.cli.session import Session
from gittoads.cli.views import render, view_of
from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.load import load
from gittoads.git.sources import UNMERGED, mode_notes
from gittoads.records import Pair, Source
from gittoads.render.escape import safe_line
from gittoads.settings import Overrides, Settings
from gittoads.text.read import DocumentReader

ABSENT = "."  # the mode of a side that does not exist; its file must not be opened
_NOT_FILES = {"120000": "symbolic link", "160000": "submodule"}


def _pair(arguments: Sequence[str]) -> Pair:
    path, old_file, _, old_mode, new_file, _, new_mode, *renaming = arguments
    new_path, header = [*renaming, "", ""][:2]
    sides = (path, old_file, old_mode), (new_path or path, new_file, new_mode)
    # Two names also come with --no-index and with two blobs; only the header tells a rename.
    renamed = "\nrename from " in f"\n{header}"
    notes = () if ABSENT in (old_mode, new_mode) else mode_notes(old_mode, new_mode)
    notes += ("a copy",) * ("\ncopy from " in f"\n{header}")
    try:
        old, new = (None if mode == ABSENT else _load(file, name) for name, file, mode in sides)
    except UnreadableError as error:
        return Pair(Source(path, b""), Source(new_path or path, b""), renamed, notes, str(error))
    for label, source, mode in (("was", old, old_mode), ("is now", new, new_mode)):
        if source and mode in _NOT_FILES:
            notes += (
                f"{label} a {_NOT_FILES[mode]}: {source.data.decode(errors='replace').strip()}",
            )
    old, new = (
        source._replace(data=b"") if source and mode in _NOT_FILES else source
        for source, mode in ((old, old_mode), (new, new_mode))
    )
    return Pair(old, new, renamed, notes)


def _load(file: str, name: str) -> Source:
    """Git hands over files as they would be checked out, so in their `working-tree-encoding`."""
    source = load(file, name)
    if b"\0" in source.data or source.data.decode(errors="replace").encode() != source.data:
        from gittoads.git.tracked import read_attributes

        try:
            return source._replace(encoding=read_attributes(".", [name])[name][2])
        except GittoadsError:  # --no-index, outside a repository
            pass
    return source


def drive(arguments: Sequence[str]) -> int:
    session = Session("driver")
    if len(arguments) == 1:
        session.write([f"{safe_line(arguments[0])}: {UNMERGED}\n"], "inline")
        return OK
    if len(arguments) not in (7, 8, 9):
        warn(f"error: the driver takes git's 1, 7, 8 or 9 arguments, not {len(arguments)}")
        return ERROR
    try:
        _ = session.options, session.screen, view_of(session), session.settings.context
    except GittoadsError as error:  # a bad setting must not hide the change
        warn(f"warning: {error}; using the defaults")
        session = Session("driver")
        session.settings = Settings(Overrides(), {})
    changeset = compare_pairs([_pair(arguments)], DocumentReader(session.options))
    session.write(render(session, with_references(changeset)), view_of(session))
    return OK
