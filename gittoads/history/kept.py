"""Which words a commit kept, and where they stood before: all that blame needs of a comparison."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison
from gittoads.git.changes import Entry
from gittoads.history.cache import is_lasting, key_of
from gittoads.history.comparer import Comparer
from gittoads.history.large.pool import Pool
from gittoads.history.large.view import View
from gittoads.history.store import Store

CHANGES_PER_CHUNK = 12  # each chunk reads one version more than it has changes


class Kept(NamedTuple):
    """Of one file."""

    path: str | None
    error: str | None
    may_pass: bool
    sources: list[str]  # the old paths that its words had
    runs: list[list[int]]  # in order: new word, old word, size, and which of the sources


def _kept_in(file: Comparison) -> Kept:
    steps = [step for step in file.steps if step.op == "keep"]
    sources = {index: at for at, index in enumerate(sorted({step.source for step in steps}))}
    runs = sorted([s.new, s.old, s.new_end - s.new, sources[s.source]] for s in steps)
    paths = [file.peers[index].old_path or "" for index in sources]
    return Kept(file.new_path, file.error, file.may_pass, paths, runs)


def _as_brief(file: Comparison) -> tuple[Kept, None]:
    return _kept_in(file), None


def _compared(comparer: Comparer, pool: Pool | None, texts: Sequence[Entry]) -> list[Kept] | None:
    """None for a large change, unless there is a pool."""
    change = comparer.change(texts)
    if isinstance(change, Changeset):
        return list(map(_kept_in, change.files))
    return pool.compare(change, View(_as_brief))[0] if pool else None


class KeptWords:
    """Gives them from the cache, or from the workers."""

    def __init__(self, comparer: Comparer, pool: Pool, store: Store | None) -> None:
        self._comparer, self._pool, self._store = comparer, pool, store

    def of(self, texts: Sequence[Entry]) -> list[Kept]:
        if (found := self._stored(texts)) is None:
            found = self._saved(texts, _compared(self._comparer, self._pool, texts))
        return found or []

    def ahead(self, changes: Sequence[Sequence[Entry]]) -> Iterator[list[Kept] | None]:
        """In order. A large change is left for `of`, since it may turn out not to be needed."""
        stored = list(map(self._stored, changes))
        missing = (texts for texts, found in zip(changes, stored, strict=True) if found is None)
        compare = partial(_compared, self._comparer, None)
        results = self._pool.workers.map(compare, missing, CHANGES_PER_CHUNK)
        for texts, found in zip(changes, stored, strict=True):
            yield self._saved(texts, next(results)) if found is None else found

    def _key(self, texts: Sequence[Entry]) -> bytes:
        return key_of("kept words", self._comparer.options, texts)

    def _stored(self, texts: Sequence[Entry]) -> list[Kept] | None:
        entry = self._store.get(self._key(texts)) if self._store else None
        return [Kept(*file) for file in json.loads(entry)] if entry else None

    def _saved(self, texts: Sequence[Entry], files: list[Kept] | None) -> list[Kept] | None:
        if self._store and files and is_lasting(files, texts):
            self._store.put(self._key(texts), json.dumps(files).encode())
        return files
