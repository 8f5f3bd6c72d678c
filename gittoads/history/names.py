"""The files of one change, each with git's letter for what happened to it."""

from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.git.changes import Entry
from gittoads.history.diff import Difference


class Name(NamedTuple):
    status: str  # A, D, M, T or U; or R and the percentage that was kept
    paths: tuple[str, ...]  # the old and the new one of a renamed file


def names(difference: Difference) -> list[Name]:
    found = [_of_text(file) for file in difference.changeset.files if file.differs or file.error]
    found += map(_of_entry, difference.others.entries if difference.others else ())
    return sorted(found, key=lambda name: name.paths[-1])


def _of_text(file: Comparison) -> Name:
    old, new = file.pair.old, file.pair.new
    if old and new and file.pair.renamed:
        stats = file.stats
        kept = 100 * (stats.unchanged + stats.moved) // max(stats.old_words, stats.new_words, 1)
        # R100 is for the same bytes, as in git.
        return Name(f"R{100 if old.data == new.data else min(kept, 99):03}", (old.path, new.path))
    return Name(
        "M" if old and new else "A" if new else "D", (file.new_path or file.old_path or "",)
    )


def _of_entry(entry: Entry) -> Name:
    old, new, path = entry.old, entry.new, (entry.paths[-1],)
    if entry.unmerged:
        return Name("U", path)
    if not old or not new:
        return Name("A" if new else "D", path)
    if entry.similarity:
        return Name(f"R{entry.similarity:03}", (old.path, new.path))
    return Name("M" if old.mode[:2] == new.mode[:2] else "T", path)
