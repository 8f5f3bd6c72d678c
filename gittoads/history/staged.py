"""The amendment that the index holds. Most commits stage no text, and import no comparison."""

from typing import TYPE_CHECKING

from gittoads.errors import GittoadsError
from gittoads.git.merges import merge_heads, staged_merge_entries
from gittoads.git.repository import Repository
from gittoads.git.tracked import TrackedTexts
from gittoads.history.large.change import LargeChange
from gittoads.options import Options

if TYPE_CHECKING:
    from gittoads.analysis.changeset import Changeset


class Staged:
    def __init__(self, repository: Repository) -> None:
        if not repository.has_worktree:
            raise GittoadsError("nothing can be staged without a working tree")
        self._tracked = TrackedTexts(repository)
        self.texts, _ = self._tracked.diff(["--cached"])

    def compare(self, options: Options, whole: bool) -> "Changeset | LargeChange":
        """Only a change that is held `whole` has all the references between its files checked."""
        from gittoads.analysis.changeset import compare_pairs
        from gittoads.analysis.size import unless_large
        from gittoads.history.neighbours import with_references_in
        from gittoads.text.read import DocumentReader

        tracked, reader = self._tracked, DocumentReader(options)
        merging = merge_heads(tracked.repository)
        if merging and not any(entry.unmerged for entry in self.texts):
            # The other branch's amendments have been through the hook already.
            from gittoads.history.merge import compare_merge

            merged = staged_merge_entries(merging, tracked)
            changeset = compare_merge(map(tracked.sources.merged, merged), reader)
        else:
            fetched = map(tracked.sources.pair, self.texts)
            if (pairs := list(fetched) if whole else unless_large(fetched)) is None:
                return LargeChange(tracked.repository.top, self.texts, options)
            changeset = compare_pairs(pairs, reader)
        return with_references_in(changeset, tracked, reader, ["--cached"])
