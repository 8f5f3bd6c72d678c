"""The amendment that the index holds. Most commits stage no text, and import no comparison."""

from typing import TYPE_CHECKING

from gittoads.errors import GittoadsError
from gittoads.git.merges import merge_heads, staged_merge_entries
from gittoads.git.repository import Repository
from gittoads.git.tracked import TrackedTexts
from gittoads.options import Options

if TYPE_CHECKING:
    from gittoads.analysis.changeset import Changeset
    from gittoads.text.read import DocumentReader


class Staged:
    def __init__(self, repository: Repository) -> None:
        if not repository.has_worktree:
            raise GittoadsError("nothing can be staged without a working tree")
        self._tracked = TrackedTexts(repository)
        self.texts, _ = self._tracked.diff(["--cached"])

    def compare(self, options: Options) -> "Changeset":
        from gittoads.history.neighbours import with_references_in
        from gittoads.text.read import DocumentReader

        reader = DocumentReader(options)
        return with_references_in(self._changeset(reader), self._tracked, reader, ["--cached"])

    def _changeset(self, reader: "DocumentReader") -> "Changeset":
        from gittoads.analysis.changeset import compare_pairs

        repository, sources = self._tracked.repository, self._tracked.sources
        merging = merge_heads(repository)
        if not merging or any(entry.unmerged for entry in self.texts):
            return compare_pairs([sources.pair(entry) for entry in self.texts], reader)
        # The other branch's amendments have been through the hook already.
        from gittoads.history.merge import compare_merge

        merged = staged_merge_entries(merging, self._tracked)
        return compare_merge([sources.merged(entry) for entry in merged], reader)
