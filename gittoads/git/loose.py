"""Which files differ between two files or folders, whether or not they are in a repository."""

import filecmp
import os
import stat
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, Version
from gittoads.git.renames import with_renames
from gittoads.git.run import run
from gittoads.git.sources import Sources
from gittoads.git.tracked import is_document
from gittoads.records import Pair

ABSENT = "/dev/null"  # git's name for it on every system


class LooseFiles(NamedTuple):
    """The files of two folders that differ and are not compared as texts."""

    entries: list[Entry]

    def patch(self, colour: bool, view: str) -> Iterator[bytes]:
        flags = "--no-index", "--no-ext-diff", view, f"--color={'always' if colour else 'never'}"
        for entry in self.entries:
            paths = [version.path if version else ABSENT for version in (entry.old, entry.new)]
            done = run("diff", *flags, "--", *paths)
            if not done.stdout:  # its status is 1 both for a difference and for a failure
                raise GittoadsError(f"{entry.paths[-1]}: {os.fsdecode(done.stderr).strip()}")
            yield done.stdout


def _refuse(error: OSError) -> None:
    raise error


def _versions(top: str) -> dict[str, Version]:
    """By their paths within the folder. Links are not followed."""
    found = {}
    for folder, folders, files in os.walk(top, onerror=_refuse):
        folders[:] = [name for name in folders if name != ".git"]
        for path in (os.path.join(folder, name) for name in (*folders, *files)):
            mode = os.lstat(path).st_mode
            if stat.S_ISLNK(mode):
                found[os.path.relpath(path, top)] = Version(path, "120000", "0")
            elif stat.S_ISREG(mode):
                kind = "100755" if mode & stat.S_IXUSR else "100644"
                found[os.path.relpath(path, top)] = Version(path, kind, "0")
    return found


def _differs(entry: Entry) -> bool:
    old, new = entry.old, entry.new
    if not old or not new or old.mode != new.mode:
        return True
    if not entry.is_file:
        return os.readlink(old.path) != os.readlink(new.path)
    return not filecmp.cmp(old.path, new.path, shallow=False)


def between_folders(old: str, new: str) -> tuple[Sequence[Pair], LooseFiles | None]:
    """The documents that differ, paired by path or as renamed, and the other files that do."""
    olds, news = _versions(old), _versions(new)
    every = (Entry(olds.get(path), news.get(path)) for path in sorted(olds.keys() | news.keys()))
    texts: list[Entry] = []
    others: list[Entry] = []
    for entry in filter(_differs, every):
        (texts if entry.is_file and is_document(entry.paths[0]) else others).append(entry)
    sources, by_path = Sources("."), set(texts)
    pairs = [
        sources.pair(entry)._replace(renamed=entry not in by_path)
        for entry in with_renames(texts, sources)
    ]
    return pairs, LooseFiles(others) if others else None
