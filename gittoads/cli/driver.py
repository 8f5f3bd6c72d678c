"""What git calls for each changed text. Any status but 0 would abort the whole diff."""

import os
from collections.abc import Sequence

from gittoads.analysis.changeset import compare_pairs
from gittoads.analysis.stale import with_references
from gittoads.cli.boundary import ERROR, OK, warn
from gittoads.cli.session import Session
from gittoads.cli.views import render, view_of
from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.load import load
from gittoads.git.config import Config, is_off, last
from gittoads.git.sources import UNMERGED, as_stored, is_utf8, mode_notes
from gittoads.records import Pair, Source
from gittoads.render.escape import safe_line
from gittoads.settings import Overrides, Settings
from gittoads.text.read import DocumentReader

ABSENT = "."  # the mode of a side that does not exist; its file must not be opened
_NOT_FILES = {"120000": "symbolic link", "160000": "submodule"}


def _pair(arguments: Sequence[str], config: Config) -> Pair:
    path, old_file, old_id, old_mode, new_file, new_id, new_mode, *renaming = arguments
    new_path, header = [*renaming, "", ""][:2]
    sides = (path, old_file, old_mode), (new_path or path, new_file, new_mode)
    # Two names also come with --no-index and with two blobs; only the header tells a rename.
    renamed = "\nrename from " in f"\n{header}"
    notes = () if ABSENT in (old_mode, new_mode) else mode_notes(old_mode, new_mode)
    notes += ("a copy",) * ("\ncopy from " in f"\n{header}")
    try:
        old, new = (None if mode == ABSENT else load(file, name) for name, file, mode in sides)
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
    if _may_be_converted([source.data for source in (old, new) if source]):
        folder = _left_out(sides[1][0], new_file, config)
        old, new = (
            source and _as_stored(source, folder, on_disk=not blob.strip("0"))
            for source, blob in ((old, old_id), (new, new_id))
        )
    return Pair(old, new, renamed, notes)


def _may_be_converted(contents: Sequence[bytes]) -> bool:
    """Git hands over files as they would be checked out. Most show no sign of that."""
    return len({b"\r" in data for data in contents}) > 1 or any(
        b"$Id:" in data or b"\x1b" in data or not is_utf8(data) for data in contents
    )


def _left_out(name: str, file: str, config: Config) -> str:
    """The folder that `--relative` took off a name. Git does not say that it did."""
    if not os.path.isabs(file) and f"/{file}".endswith(f"/{name}"):  # the working file itself
        return file.removesuffix(name)
    prefix = os.environ.get("GIT_PREFIX", "")
    is_set = not is_off(last(config, "diff.relative") or "false")
    return prefix * (is_set or (os.path.exists(prefix + name) and not os.path.exists(name)))


def _as_stored(source: Source, folder: str, on_disk: bool) -> Source:
    from gittoads.git.tracked import autocrlf, read_attributes

    path = folder + source.path
    try:
        checkout = read_attributes(".", [path])[path].checkout
    except GittoadsError:  # --no-index, outside a repository
        return source
    return as_stored(source, checkout.settled(on_disk, lambda: autocrlf(".")))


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
    changeset = compare_pairs(
        [_pair(arguments, session.settings.config)], DocumentReader(session.options)
    )
    session.write(render(session, with_references(changeset)), view_of(session))
    return OK
