"""The plain records that the git layer fills in and the later layers read."""

from typing import NamedTuple

from gittoads.errors import UnreadableError

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 64 * MEGABYTE


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise UnreadableError(f"larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB")


class Source(NamedTuple):
    """One version of one file, not yet decoded."""

    path: str
    data: bytes
    encoding: str | None = None  # what the repository's attributes declare
    derived: bool = False  # plain text that gittoads put together, whatever the path suggests
    converted_ends: bool = False  # git sets its line ends, so they are no part of a change


class Pair(NamedTuple):
    """Two versions of a file. A side is None where the file does not exist."""

    old: Source | None
    new: Source | None
    renamed: bool = False
    notes: tuple[str, ...] = ()
    error: str | None = None  # why the content could not be had
    is_unreadable: bool = False  # it was had, and the error lies in it


class MergedFile(NamedTuple):
    """A file at a merge: in the merge base, in each parent and in the merge itself."""

    base: Source | None
    parents: tuple[Source | None, ...]
    result: Source | None
    error: str | None = None


class Commit(NamedTuple):
    id: str
    parents: tuple[str, ...]
    author: str
    date: str  # ISO 8601
    subject: str
