"""Fetch the bytes of versions, from the object store or the working tree."""

import os
from collections.abc import Sequence
from functools import cached_property
from subprocess import PIPE
from typing import Any

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.git.changes import Entry, MergeEntry, Version
from gittoads.git.run import git
from gittoads.records import MAX_FILE_BYTES, MergedFile, Pair, Source, check_size

UNMERGED = "unmerged; resolve the conflict first"


def mode_notes(old_mode: str, new_mode: str) -> tuple[str, ...]:
    return (f"file mode changed ({old_mode} → {new_mode})",) if old_mode != new_mode else ()


class Sources:
    def __init__(self, top: str) -> None:
        self._top = top

    @cached_property
    def _batch(self) -> Any:
        """One `cat-file` for all blobs. GitPython's own reader of it refuses SHA-256 ids."""
        from git import Git

        return Git(self._top).cat_file(batch=True, istream=PIPE, as_process=True)

    def source(self, version: Version) -> Source:
        try:
            if version.id.strip("0"):
                return Source(version.path, self._blob(version))
            with open(os.path.join(self._top, version.path), "rb") as file:
                return Source(version.path, file.read(MAX_FILE_BYTES + 1), version.encoding)
        except OSError as error:
            raise UnreadableError(f"{version.path}: {error.strerror}") from None
        except GittoadsError as error:
            raise UnreadableError(f"{version.path}: {error}") from None

    def _blob(self, version: Version) -> bytes:
        batch = self._batch
        data, size = b"", -1
        try:
            batch.stdin.write(f"{version.id}\n".encode())
            batch.stdin.flush()
            size = int(batch.stdout.readline().rpartition(b" ")[2])
            data = batch.stdout.read(size + 1) if size <= MAX_FILE_BYTES else b""
        except (ValueError, BrokenPipeError):
            pass
        if size < 0 or len(data) != size + 1:
            del self._batch  # it has died, or still holds the blob
            check_size(size)
            raise UnreadableError(f"blob {version.id[:12]} is missing or damaged")
        if version.filtered:  # the batch mode does not report a filtered blob's size
            return git("cat-file", "--filters", f"--path={version.path}", version.id, cwd=self._top)
        return data[:-1]

    def _sources(
        self, versions: Sequence[Version | None]
    ) -> tuple[list[Source | None], str | None]:
        try:
            return [version and self.source(version) for version in versions], None
        except UnreadableError as error:
            return [version and Source(version.path, b"") for version in versions], str(error)

    def pair(self, entry: Entry) -> Pair:
        if entry.unmerged:
            nothing = Source(entry.paths[0], b"")
            return Pair(nothing, nothing, error=f"{nothing.path}: {UNMERGED}")
        (old, new), error = self._sources((entry.old, entry.new))
        notes = mode_notes(entry.old.mode, entry.new.mode) if entry.old and entry.new else ()
        return Pair(old, new, len(entry.paths) > 1, notes, error)

    def merged(self, entry: MergeEntry) -> MergedFile:
        (base, result, *parents), error = self._sources((entry.base, entry.result, *entry.parents))
        return MergedFile(base, tuple(parents), result, error)
