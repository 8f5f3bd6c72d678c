"""Fetch the bytes of versions, from the object store or the working tree."""

from __future__ import annotations

import os
import re
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.git.run import WHOLE_INDEX, complaints, environment, git
from gittoads.records import MAX_FILE_BYTES, MergedFile, Pair, Source, check_size

if TYPE_CHECKING:
    from gittoads.git.changes import Checkout, Entry, MergeEntry, Version

UNMERGED = "unmerged; `gittoads diff` shows what each side did"
_CONTAINERS = (b"PK\x03\x04", b"%PDF-")
REMEMBERED_BLOBS = 4  # one commit's old version is the next one's new version
KEPT_MESSAGES = 16
LAST_WORDS_SECONDS = 1  # an ssh that git started may keep the pipe open


def mode_notes(old_mode: str, new_mode: str) -> tuple[str, ...]:
    return (f"file mode changed ({old_mode} → {new_mode})",) if old_mode != new_mode else ()


def as_stored(source: Source, checkout: Checkout) -> Source:
    """A checked-out file without what git did to it, but for its smudge filter."""
    data, encoding = source.data, checkout.encoding
    if len(data) > MAX_FILE_BYTES or data.startswith(_CONTAINERS):
        return source
    if encoding and not data.isascii() and is_utf8(data):
        encoding = None  # git hands over as it is what it cannot encode
    elif encoding:
        from gittoads.git.encodings import to_utf8

        if (converted := to_utf8(data, encoding)) is not None:
            data, encoding = converted, None
    if checkout.ident:
        data = re.sub(rb"\$Id:[^$\n]*\$", b"$Id$", data)
    return source._replace(
        data=data, encoding=encoding, converted_ends=bool(checkout.converts_ends)
    )


def is_utf8(data: bytes) -> bool:
    return b"\0" not in data and data.decode(errors="replace").encode() == data


class _Batch:
    """One `cat-file` for all blobs. GitPython's own reader of it refuses SHA-256 ids."""

    def __init__(self, top: str) -> None:
        from subprocess import PIPE
        from threading import Thread

        from git import Git

        self._process: Any = Git(top).cat_file(
            batch=True, istream=PIPE, as_process=True, env=environment()
        )
        # In a partial clone each blob is a fetch, whose messages would fill the pipe and stop git.
        self._said: deque[bytes] = deque(maxlen=KEPT_MESSAGES)
        stderr = os.dup(self._process.stderr.fileno())
        self._drain = Thread(target=_drain, args=(stderr, self._said), daemon=True)
        self._drain.start()

    def read(self, blob: str) -> bytes:
        """After an error, the process has died or still holds the blob."""
        process = self._process
        size = -1
        with suppress(ValueError, OSError):
            process.stdin.write(f"{blob}\n".encode())
            process.stdin.flush()
            size = int(process.stdout.readline().rpartition(b" ")[2])
            if 0 <= size <= MAX_FILE_BYTES:
                data: bytes = process.stdout.read(size)
                if process.stdout.read(1):  # the line end after it
                    return data
        check_size(size)
        with suppress(OSError):
            process.stdin.close()
        self._drain.join(LAST_WORDS_SECONDS)
        cause = "".join(f": {line}" for line in complaints(b"".join(self._said.copy()))[-1:])
        raise UnreadableError(f"blob {blob[:12]} is missing or damaged{cause}")


def _drain(descriptor: int, said: deque[bytes]) -> None:
    with open(descriptor, "rb", buffering=0) as stream:  # a buffer's lock would hold up the exit
        while chunk := stream.read(4096):
            said.append(chunk)


class Sources:
    def __init__(self, top: str) -> None:
        self._top = top
        self._recent: deque[tuple[str, bytes]] = deque(maxlen=REMEMBERED_BLOBS)

    @cached_property
    def _batch(self) -> _Batch:
        return _Batch(self._top)

    def source(self, version: Version) -> Source:
        try:
            return self._stored(version) if version.is_stored else self._on_disk(version)
        except OSError as error:
            raise UnreadableError(f"{version.path}: {error.strerror}") from None
        except GittoadsError as error:
            raise UnreadableError(f"{version.path}: {error}") from None

    def _on_disk(self, version: Version) -> Source:
        with open(os.path.join(self._top, version.path), "rb") as file:
            return as_stored(Source(version.path, file.read(MAX_FILE_BYTES + 1)), version.checkout)

    def _blob(self, blob: str) -> bytes:
        for known, data in self._recent:
            if known == blob:
                return data
        try:
            data = self._batch.read(blob)
        except UnreadableError:
            del self._batch
            raise
        self._recent.append((blob, data))
        return data

    def _stored(self, version: Version) -> Source:
        data = self._blob(version.id)
        if not version.checkout.filtered:
            return Source(version.path, data)
        # The batch mode does not report a filtered blob's size. With the filter comes all the rest.
        arguments = "--filters", f"--path={version.path}", version.id
        data = git(*WHOLE_INDEX, "cat-file", *arguments, cwd=self._top)
        return as_stored(Source(version.path, data), version.checkout)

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
