"""The tracked texts that a change did not touch, whose references it may have made stale."""

import posixpath
import re
from collections.abc import Sequence
from contextlib import suppress

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.stale import with_references
from gittoads.errors import UnreadableError
from gittoads.git.changes import Version
from gittoads.git.repository import empty_tree
from gittoads.git.tracked import TrackedTexts
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

# Higher makes each repeal wait in a repository of many acts; lower leaves part of a code unchecked.
MAX_TEXTS, MAX_BYTES = 3000, 4_000_000
# A record rightly keeps the old numbers, and a licence has its own.
_UNRELATED = r"(?i)(?:changelog|changes|history|news|(?:licen[cs]e|copying)(?:-[\w.]+)?)(?:\.\w+)?"


def texts_after(
    tracked: TrackedTexts, revisions: Sequence[str], paths: Sequence[str]
) -> list[Version]:
    """All the texts on the new side of what `git diff` compares for these arguments."""
    ends = [end or "HEAD" for name in revisions for end in re.split(r"\.{2,3}|\^!$", name)]
    if "--cached" in ends or not ends:
        last = ["--cached"]
    else:  # one revision alone is compared with the working tree
        last = ends[:1] if revisions[0].endswith("^!") else ends[1:][-1:]
    entries = tracked.diff([empty_tree(tracked.repository), *last], paths)[0]
    return [entry.new for entry in entries if entry.new and not entry.unmerged]


def with_references_in(
    changeset: Changeset,
    tracked: TrackedTexts,
    reader: DocumentReader,
    revisions: Sequence[str],
    paths: Sequence[str] = (),
) -> Changeset:
    def neighbours(causes: list[Comparison]) -> list[tuple[str, Document]]:
        changed = {path for file in changeset.files for path in (file.old_path, file.new_path)}
        versions = [
            version
            for version in texts_after(tracked, revisions, paths)
            if version.path not in changed
            and not re.fullmatch(_UNRELATED, posixpath.basename(version.path))
        ]
        found = _read(_nearest_first(versions, causes), tracked, reader)
        if left := len(versions) - len(found):
            note = f"references were not checked in {left:,} of the texts that did not change"
            causes[0].pair = causes[0].pair._replace(notes=(*causes[0].pair.notes, note))
        return found

    return with_references(changeset, neighbours)


def _nearest_first(versions: list[Version], causes: list[Comparison]) -> list[Version]:
    folders = {folder for file in causes for folder in _folders(file.old_path or "")}
    return sorted(versions, key=lambda version: -len(folders & _folders(version.path)))


def _folders(path: str) -> set[str]:
    return {path[: slash.start()] for slash in re.finditer("/", path)}


def _read(
    versions: list[Version], tracked: TrackedTexts, reader: DocumentReader
) -> list[tuple[str, Document]]:
    found, room = [], MAX_BYTES
    for version in versions[:MAX_TEXTS]:
        with suppress(UnreadableError):
            source = tracked.source(version)
            if (room := room - len(source.data)) < 0:
                break
            found.append((version.path, reader.read(source)))
    return found
