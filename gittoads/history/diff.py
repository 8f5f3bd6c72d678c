"""One change: between two files, between two states of a repository, or in one commit."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.lookup import find_provisions, unknown
from gittoads.analysis.selection import compare_two, select_all, texts_of
from gittoads.analysis.size import unless_large
from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.load import load
from gittoads.git.changes import Entry, git_patch
from gittoads.git.commits import Query, list_commits
from gittoads.git.loose import LooseFiles
from gittoads.git.merges import merge_base
from gittoads.git.repository import Repository, blob_path, commit_id, empty_tree, resolve, two_sides
from gittoads.git.tracked import TrackedTexts
from gittoads.history.conflicts import side_pairs, with_sides
from gittoads.history.large.change import LargeChange
from gittoads.history.neighbours import texts_after, with_references_in
from gittoads.history.versions import blob_source, working_source
from gittoads.options import Options
from gittoads.records import Commit, Pair, Source
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

MAX_SEARCHED_TEXTS = 100  # unchanged ones, each of which has to be read


class Manner(NamedTuple):
    """What git's flags change about a diff."""

    reverse: bool = False
    merge_base: bool = False
    names_only: bool = False  # a text is then compared only where its name needs that
    both_sides: bool = False  # of a text in conflict, which is otherwise an error
    by_stage: bool = False  # those sides are told apart by their names
    by_file: bool = False  # the view takes a file at a time, so a large change need not be held


_USUAL = Manner()


class OtherFiles(NamedTuple):
    """The changed files that are not compared as texts."""

    repository: Repository
    revisions: Sequence[str]
    entries: list[Entry]

    def patch(self, colour: bool, view: str) -> Iterator[bytes]:
        return git_patch(self.repository, self.revisions, self.entries, colour, view)


class Difference(NamedTuple):
    changeset: Changeset
    inputs: Sequence[str] = ()  # the files on disk that hold its texts
    others: OtherFiles | LooseFiles | None = None
    commit: Commit | None = None
    revisions: Sequence[str] = ()  # as they were named, if they were
    reverse: bool = False  # so the change is not the one that its commits made
    large: LargeChange | None = None  # in place of the changeset, which is then empty


def compare_files(old: str, new: str, options: Options, section: str | None = None) -> Difference:
    return Difference(compare_two(Pair(load(old), load(new)), options, section), (old, new))


def diff(
    repository: Repository,
    revisions: Sequence[str],
    paths: Sequence[str],
    cached: bool,
    options: Options,
    section: str | None = None,
    manner: Manner = _USUAL,
) -> Difference:
    """What `git diff` compares for these arguments."""
    if manner.merge_base:
        revisions = _from_merge_base(repository, revisions)
    if revisions and (old := blob_source(repository, revisions[0])):
        pair, path = _against_blob(repository, old, [*revisions[1:], *paths])
        pair = Pair(pair.new, pair.old) if manner.reverse else pair
        found = Difference(compare_two(pair, options, section), [path])
    elif len(revisions) > 2 - cached:
        raise GittoadsError(f"too many revisions: {' '.join(revisions)}")
    else:
        states = [*["--cached"] * cached, *two_sides(repository, revisions)]
        found = _between(repository, states, paths, options, section, manner)
    return found._replace(revisions=revisions, reverse=manner.reverse)


def _from_merge_base(repository: Repository, revisions: Sequence[str]) -> list[str]:
    """The first commit gives way to its merge base with the second, or else with HEAD."""
    if len(revisions) not in (1, 2) or not all(resolve(repository, name) for name in revisions):
        raise GittoadsError("--merge-base takes one or two commits, and no range or file")
    commits = [commit_id(repository, name) for name in (*revisions, "HEAD")[:2]]
    return [merge_base(repository, commits), *revisions[1:]]


def show(
    repository: Repository,
    query: Query,
    options: Options,
    section: str | None = None,
    manner: Manner = _USUAL,
) -> Difference:
    """One commit against its first parent, or against the merge base of its parents."""
    if len(query.revisions) > 1:
        raise GittoadsError(f"show takes one commit, not {' '.join(query.revisions)}")
    wanted = commit_id(repository, (query.revisions or ["HEAD"])[0])
    (commit,) = list_commits(repository, query._replace(revisions=[wanted]), limit=1)
    parent = commit.parents[0] if commit.parents else empty_tree(repository)
    if manner.merge_base and len(commit.parents) > 1:
        parent = merge_base(repository, commit.parents)
    found = _between(repository, [parent, commit.id], query.paths, options, section, manner)
    return found._replace(commit=commit, reverse=manner.reverse)


def _against_blob(repository: Repository, old: Source, names: Sequence[str]) -> tuple[Pair, str]:
    """`REV:PATH` against another, against a file, or by default against its own working file."""
    if len(names) > 1:
        raise GittoadsError(f"{old.path} is one file, and can be compared with one other")
    name = names[0] if names else os.path.join(repository.top, blob_path(repository, old.path))
    path = os.path.join(repository.folder, name)
    new = blob_source(repository, name) or working_source(repository, path)
    return Pair(old, new), path


def _between(
    repository: Repository,
    revisions: Sequence[str],
    paths: Sequence[str],
    options: Options,
    section: str | None,
    manner: Manner,
) -> Difference:
    tracked = TrackedTexts(repository, paths)
    texts, others = tracked.diff(revisions, paths)
    if manner.reverse:
        texts, others = (
            [entry._replace(old=entry.new, new=entry.old) for entry in entries]
            for entries in (texts, others)
        )
    read = [path for entry in texts for path in entry.paths]
    if manner.names_only and section is None:  # only a rename that git missed lacks its figure
        others += [entry for entry in texts if len(entry.paths) == 1 or entry.similarity]
        texts = [entry for entry in texts if len(entry.paths) > 1 and not entry.similarity]
    reader = DocumentReader(options)
    unmerged = {entry.paths[0] for entry in texts if entry.unmerged and manner.both_sides}
    rest = (
        OtherFiles(repository, [*["-R"] * manner.reverse, *revisions], others) if others else None
    )
    fetched = (tracked.sources.pair(entry) for entry in texts if entry.paths[0] not in unmerged)
    by_file = manner.by_file and section is None and not unmerged
    if (pairs := unless_large(fetched) if by_file else list(fetched)) is None:
        inputs = [os.path.join(repository.top, path) for path in read]
        large = LargeChange(repository.top, texts, options)
        return Difference(Changeset([], options), inputs, rest, large=large)
    changeset = with_references_in(compare_pairs(pairs, reader), tracked, reader, revisions, paths)
    if sides := list(side_pairs(tracked, unmerged, manner.by_stage)):
        if manner.reverse:
            sides = [pair._replace(old=pair.new, new=pair.old) for pair in sides]
        changeset = with_sides(changeset, sides, reader)
    read += [file.path for file in changeset.untouched]
    inputs = [os.path.join(repository.top, path) for path in read]
    if section is None:
        return Difference(changeset, inputs, rest)
    selected = select_all(changeset, section)
    if not selected.files and not selected.untouched:
        searched = texts_of(changeset.files)
        inputs.append(_holder(tracked, revisions, paths, section, reader, searched))
    return Difference(selected, inputs)


def _holder(
    tracked: TrackedTexts,
    revisions: Sequence[str],
    paths: Sequence[str],
    section: str,
    reader: DocumentReader,
    searched: dict[str, Document],
) -> str:
    """An unchanged text that has the provision. A mistyped one must not pass for unchanged."""
    repository = tracked.repository
    every = texts_after(tracked, revisions, paths)
    unchanged = [version for version in every if version.path not in searched]
    for version in unchanged[:MAX_SEARCHED_TEXTS]:
        with suppress(UnreadableError):
            document = reader.read(tracked.source(version))
            if find_provisions(document, section):
                return os.path.join(repository.top, version.path)
            searched[version.path] = document
    is_partial = len(unchanged) > MAX_SEARCHED_TEXTS
    raise unknown(section, searched, "in a changed text (name its file after --)" * is_partial)
