"""One change: between two files, between two states of a repository, or in one commit."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset, compare_pair, compare_pairs
from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.changes import Entry, git_patch
from gittoads.git.commits import Query, list_commits
from gittoads.git.repository import Repository, commit_id, empty_tree
from gittoads.git.tracked import TrackedTexts
from gittoads.history.versions import blob_source
from gittoads.options import Options
from gittoads.records import Commit, Pair, Source
from gittoads.text.read import DocumentReader


class OtherFiles(NamedTuple):
    """The changed files that are not texts."""

    repository: Repository
    revisions: Sequence[str]
    entries: list[Entry]

    def patch(self, colour: bool, stat: bool) -> Iterator[bytes]:
        return git_patch(self.repository, self.revisions, self.entries, colour, stat)


class Difference(NamedTuple):
    changeset: Changeset
    inputs: Sequence[str] = ()  # the files on disk that hold its texts
    others: OtherFiles | None = None
    commit: Commit | None = None

    @property
    def differs(self) -> bool:
        return bool(self.others) or any(file.differs for file in self.changeset.files)


def compare_files(old: str, new: str, options: Options) -> Difference:
    return Difference(compare_pair(Pair(load(old), load(new)), DocumentReader(options)), (old, new))


def diff(
    repository: Repository,
    revisions: Sequence[str],
    paths: Sequence[str],
    cached: bool,
    options: Options,
) -> Difference:
    """What `git diff` compares for these arguments."""
    if revisions and (old := blob_source(repository, revisions[0])):
        return _against_blob(repository, old, [*revisions[1:], *paths], options)
    if len(revisions) > 2 - cached:
        raise GittoadsError(f"too many revisions: {' '.join(revisions)}")
    return _between(repository, [*["--cached"] * cached, *revisions], paths, options)


def show(repository: Repository, query: Query, options: Options) -> Difference:
    """One commit against its first parent."""
    if len(query.revisions) > 1:
        raise GittoadsError(f"show takes one commit, not {' '.join(query.revisions)}")
    wanted = commit_id(repository, (query.revisions or ["HEAD"])[0])
    (commit,) = list_commits(repository, query._replace(revisions=[wanted]), limit=1)
    parent = commit.parents[0] if commit.parents else empty_tree(repository)
    return _between(repository, [parent, commit.id], query.paths, options)._replace(commit=commit)


def _against_blob(
    repository: Repository, old: Source, names: Sequence[str], options: Options
) -> Difference:
    """`REV:PATH` against another, against a file, or by default against its own working file."""
    if len(names) > 1:
        raise GittoadsError(f"{old.path} is one file, and can be compared with one other")
    name = names[0] if names else os.path.join(repository.top, old.path.partition(":")[2])
    path = os.path.join(repository.folder, name)
    new = blob_source(repository, name) or load(path, os.path.relpath(path, repository.folder))
    return Difference(compare_pair(Pair(old, new), DocumentReader(options)), [path])


def _between(
    repository: Repository, revisions: Sequence[str], paths: Sequence[str], options: Options
) -> Difference:
    tracked = TrackedTexts(repository, paths)
    texts, others = tracked.diff(revisions, paths)
    return Difference(
        compare_pairs([tracked.sources.pair(entry) for entry in texts], DocumentReader(options)),
        [os.path.join(repository.top, path) for entry in texts for path in entry.paths],
        OtherFiles(repository, revisions, others) if others else None,
    )
