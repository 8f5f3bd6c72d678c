"""The versions of each file around a merge."""

import os
from collections.abc import Sequence

from gittoads.errors import GittoadsError
from gittoads.git.changes import MergeEntry, Version
from gittoads.git.repository import Repository, empty_tree
from gittoads.git.tracked import TrackedTexts


def merge_entries(result: str, parents: Sequence[str], tracked: TrackedTexts) -> list[MergeEntry]:
    """The texts that are not simply what the one parent that changed them has."""
    repository = tracked.repository
    base = repository.ask("merge-base", "--octopus", *parents) or empty_tree(repository)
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


def merge_base(repository: Repository, commits: Sequence[str]) -> str:
    """The one commit at which their histories parted."""
    bases = (repository.ask("merge-base", "--all", "--octopus", *commits) or "").split()
    if len(bases) != 1:
        raise GittoadsError("multiple merge bases found" if bases else "no merge base found")
    return bases[0]


def merge_heads(repository: Repository) -> list[str]:
    """The commits being merged, while a merge is under way. `rev-parse` reads only the first."""
    path = os.fsdecode(repository.git("rev-parse", "--git-path", "MERGE_HEAD")).removesuffix("\n")
    try:
        with open(os.path.join(repository.folder, path), encoding="ascii") as file:
            return file.read().split()
    except FileNotFoundError:
        return []


def staged_merge_entries(merging: Sequence[str], tracked: TrackedTexts) -> list[MergeEntry]:
    staged = tracked.repository.git("write-tree").decode().strip()
    return merge_entries(staged, ["HEAD", *merging], tracked)


def _content(version: Version | None) -> str | None:
    return version.id if version else None
