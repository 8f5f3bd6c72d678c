"""The versions of each file around a merge."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.git.changes import Version
from gittoads.git.repository import empty_tree
from gittoads.git.run import ask
from gittoads.git.tracked import TrackedTexts


class MergeEntry(NamedTuple):
    base: Version | None
    parents: tuple[Version | None, ...]
    result: Version | None

    @property
    def paths(self) -> set[str]:
        return {version.path for version in (self.base, *self.parents, self.result) if version}


def merge_entries(result: str, parents: Sequence[str], tracked: TrackedTexts) -> list[MergeEntry]:
    """The texts that are not simply what the one parent that changed them has."""
    base = ask("merge-base", "--octopus", *parents) or empty_tree()
    changes = [
        {entry.paths[0]: entry for entry in tracked.diff([base, side])[0]}
        for side in (*parents, result)
    ]
    found = []
    for path in sorted({path for change in changes for path in change}):
        original = next(change[path].old for change in changes if path in change)
        *sides, merged = (change[path].new if path in change else original for change in changes)
        changed = {_content(side) for side in sides} - {_content(original)}
        if (changed or {_content(original)}) != {_content(merged)}:
            found.append(MergeEntry(original, tuple(sides), merged))
    return found


def _content(version: Version | None) -> str | None:
    return version.id if version else None
