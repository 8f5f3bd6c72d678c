"""Keep each commit's figures between runs, by content, options and the code that made them."""

import hashlib
import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Protocol

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.rows import Flow, Section
from gittoads.analysis.stats import Stats
from gittoads.git.changes import Entry
from gittoads.git.commits import Change
from gittoads.history.revision import Detail, Revision
from gittoads.history.store import Store
from gittoads.options import Options


class Cache:
    def __init__(self, store: Store, options: Options, detail: Detail) -> None:
        self._store, self._options, self._detail = store, options, detail

    def _key(self, change: Change, detail: Detail) -> bytes:
        return key_of(self._options, change.entries, change.merged, detail)

    def get(self, change: Change) -> bytes | None:
        """The entry, for `restore`. As bytes, many take little memory while they wait."""
        enough = (detail for detail in reversed(Detail) if detail >= self._detail)
        return next(filter(None, (self._store.get(self._key(change, d)) for d in enough)), None)

    def put(self, change: Change, revision: Revision) -> None:
        sides = [revision.files, *revision.against_parents]
        entries = [entry for side in change.entries for entry in side]
        if is_lasting([file for side in sides for file in side], entries):
            entry = json.dumps([list(map(_stored, side)) for side in sides])
            self._store.put(self._key(change, revision.detail), entry.encode())


class _Result(Protocol):
    @property
    def error(self) -> str | None: ...
    @property
    def may_pass(self) -> bool: ...


def are_fixed(entries: Sequence[Entry]) -> bool:
    """Whether their ids say what they hold. A filter may give a cipher today and text tomorrow."""
    return all(
        version.is_stored and (version.checkout.by_lfs or not version.checkout.filtered)
        for entry in entries
        for version in entry.versions
    )


def is_lasting(files: Sequence[_Result], entries: Sequence[Entry]) -> bool:
    """Whether the same entries will give the same results, so that these can be stored."""
    may_arrive = any(version.checkout.by_lfs for entry in entries for version in entry.versions)
    may_pass = any(file.may_pass or (file.error and may_arrive) for file in files)
    return are_fixed(entries) and not may_pass


def key_of(*content: object) -> bytes:
    return hashlib.sha256(_source_digest() + json.dumps(content).encode()).digest()


@cache
def _source_digest() -> bytes:
    """No change to the package meets stale results, and no version number needs raising."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.digest()


def restore(change: Change, entry: bytes) -> Revision:
    files, *others = ([_summary(file) for file in side] for side in json.loads(entry))
    return Revision(change.commit, files, (), others, change.selected)


def _stored(file: FileSummary) -> list[object]:
    """JSON takes the fields of a tuple, and would lose the citations beside them."""

    def flow(flow: Flow | None) -> list[object] | None:
        return [*flow, flow.citation] if flow else None

    rows = [
        [
            *row[:6],
            list(map(flow, row.went)),
            flow(row.came_from),
            row.old_citation,
            row.new_citation,
        ]
        for row in file.sections
    ]
    return [*file[:4], rows, *file[5:]]


def _summary(stored: list[Any]) -> FileSummary:
    old_path, new_path, status, stats, rows, amended, notes, error, _, names, beside, _ = stored
    sections = list(map(_section, rows))
    file = FileSummary(old_path, new_path, status, Stats(*stats), sections, amended, notes, error)
    return file._replace(requalified=tuple(map(tuple, names)), differs_beside=beside)


def _section(stored: list[Any]) -> Section:
    old, new, status, stats, amended, title, went, origin, *citations = stored
    flows, came_from = tuple(map(_flow, went)), origin and _flow(origin)
    return Section(old, new, status, Stats(*stats), amended, title, flows, came_from).cited(
        *citations
    )


def _flow(stored: list[Any]) -> Flow:
    return Flow(*stored[:-1]).cited(stored[-1])
