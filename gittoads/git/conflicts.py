"""Git's own merge of a file, and the versions that it keeps of one in conflict."""

import os
import tempfile
from collections.abc import Sequence

from gittoads.errors import UnreadableError
from gittoads.git.changes import Version
from gittoads.git.repository import Repository
from gittoads.git.run import fields, run

_MOST_CONFLICTS = 127  # git's exit status counts them; a higher one is an error


def merge_lines(versions: Sequence[bytes], options: Sequence[str]) -> tuple[bytes, bool]:
    """What `git merge-file` makes of ours, the base and theirs, and whether it is clean."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [os.path.join(folder, name) for name in ("ours", "base", "theirs")]
        for path, data in zip(paths, versions, strict=True):
            with open(path, "wb") as file:
                file.write(data)
        done = run("merge-file", "-p", *options, *paths)
    if not 0 <= done.returncode <= _MOST_CONFLICTS:
        complaint = os.fsdecode(done.stderr).partition("\n")[0].removeprefix("error: ")
        is_binary = any(b"\0" in data for data in versions)
        raise UnreadableError("a binary file, which cannot be merged" if is_binary else complaint)
    return done.stdout, not done.returncode


def stages(repository: Repository) -> dict[str, list[Version | None]]:
    """The base, ours and theirs of each unmerged path."""
    found: dict[str, list[Version | None]] = {}
    listed = run("ls-files", "--unmerged", "-z", cwd=repository.top).stdout
    for line in fields(listed):
        entry, _, path = line.partition("\t")
        mode, blob, stage = entry.split()
        found.setdefault(path, [None] * 3)[int(stage) - 1] = Version(path, mode, blob)
    return found
