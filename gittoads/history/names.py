"""The files of one change, each with git's letter for what happened to it."""

from collections.abc import Iterable
from typing import NamedTuple

from gittoads.analysis.changeset import Brief
from gittoads.git.changes import Entry


class Name(NamedTuple):
    status: str  # A, D, M, T or U; or R and the percentage that was kept
    paths: tuple[str, ...]  # the old and the new one of a renamed file


def names(texts: Iterable[Brief], others: Iterable[Entry]) -> list[Name]:
    found = [_of_text(file) for file in texts if file.differs or file.error]
    return sorted((*found, *map(_of_entry, others)), key=lambda name: name.paths[-1])


def _of_text(file: Brief) -> Name:
    if file.status != "renamed":
        return Name(file.status[0].upper(), (file.path,))
    stats = file.stats
    kept = 100 * (stats.unchanged + stats.moved) // max(stats.old_words, stats.new_words, 1)
    share = 100 if file.has_same_bytes else min(kept, 99)  # as in git
    return Name(f"R{share:03}", (file.old_path or "", file.path))


def _of_entry(entry: Entry) -> Name:
    old, new, path = entry.old, entry.new, (entry.paths[-1],)
    if entry.unmerged:
        return Name("U", path)
    if not old or not new:
        return Name("A" if new else "D", path)
    if entry.similarity:
        return Name(f"R{entry.similarity:03}", (old.path, new.path))
    return Name("M" if old.mode[:2] == new.mode[:2] else "T", path)
