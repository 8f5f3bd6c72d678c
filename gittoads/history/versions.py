"""The version that a name stands for: a file, `REV:PATH` or a whole revision."""

import os
from collections.abc import Sequence

from gittoads.analysis.changeset import Changeset, compare_pair, compare_pairs
from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.changes import Entry, Version
from gittoads.git.repository import (
    Repository,
    blob_path,
    commit_id,
    empty_tree,
    find_repository,
    resolve,
)
from gittoads.git.tracked import TrackedTexts
from gittoads.options import Options
from gittoads.records import Pair, Source
from gittoads.text.read import DocumentReader


def blob_source(repository: Repository, name: str) -> Source | None:
    """The file that `REV:PATH` names, if it is of that form."""
    blob = resolve(repository, name, "blob")
    if not blob:
        return None
    version = Version(blob_path(repository, name), "", blob)
    return TrackedTexts(repository).source(version)._replace(path=name)


def working_source(repository: Repository, path: str) -> Source:
    """A file on disk as git would store it, to be compared with what git has stored."""
    source = load(path, os.path.relpath(path, repository.folder))
    return TrackedTexts(repository).as_stored(source, repository.relative(path))


def load_versions(
    folder: str, names: Sequence[str], paths: Sequence[str], options: Options
) -> list[Source]:
    """A repository is needed only for names that are no files. `paths` narrow a revision."""
    located = {name: os.path.join(folder, name) for name in names}
    sources = {name: load(path, name) for name, path in located.items() if os.path.isfile(path)}
    if rest := [name for name in names if name not in sources]:
        repository = _repository(folder, rest[0])
        sources |= {name: blob for name in rest if (blob := blob_source(repository, name))}
        if rest := [name for name in names if name not in sources]:
            sources |= _at_revisions(repository, rest, paths, options)
    return [sources[name] for name in names]


def pairs_of_versions(
    folder: str, names: tuple[str, str], paths: Sequence[str]
) -> tuple[list[Pair], list[str]]:
    """Two versions file by file, and the files on disk that hold their texts."""
    located = [os.path.join(folder, name) for name in names]
    files = [
        load(path, name) if os.path.isfile(path) else None
        for name, path in zip(names, located, strict=True)
    ]
    sources, pairs = files, [Pair(files[0], files[1])]
    if not all(files):
        repository = _repository(folder, names[files.index(None)])
        stored = TrackedTexts(repository).as_stored
        sources = [
            stored(file, repository.relative(name)) if file else blob_source(repository, name)
            for file, name in zip(files, names, strict=True)
        ]
        own = [
            repository.relative(name) if file else blob_path(repository, name)
            for file, name in zip(files, names, strict=True)
        ]
        if all(sources):
            pairs = [Pair(sources[0], sources[1])]
        elif source := sources[0] or sources[1]:
            side = sources.index(None)
            pairs = _against_file(repository, names[side], source, own[1 - side], paths)
            if side:
                pairs = [pair._replace(old=pair.new, new=pair.old) for pair in pairs]
        else:
            pairs = _between_revisions(repository, names, paths)
        held = (source.path for pair in pairs for source in (pair.old, pair.new) if source)
        located += [os.path.join(repository.top, path) for path in (*own, *held)]
    if paths and all(sources):
        raise GittoadsError(f"{paths[0]}: a path narrows a revision, and both versions are files")
    return pairs, located


def _repository(folder: str, name: str) -> Repository:
    try:
        return find_repository(folder)
    except GittoadsError as error:
        raise GittoadsError(f"{name}: not a file, and not a revision: {error}") from None


def _commit(repository: Repository, name: str) -> str:
    if name == "HEAD" or resolve(repository, name):
        return commit_id(repository, name)
    raise GittoadsError(f"{name}: not a file, a revision or a file in a revision")


def _texts(tracked: TrackedTexts, commit: str, paths: Sequence[str]) -> list[Entry]:
    return tracked.diff([empty_tree(tracked.repository), commit], paths)[0]


def _no_text(name: str, paths: Sequence[str]) -> GittoadsError:
    if paths:
        return GittoadsError(f"{', '.join(paths)}: no such text in {name}")
    return GittoadsError(f"no tracked text in {name}; name one after --")


def _between_revisions(
    repository: Repository, names: tuple[str, str], paths: Sequence[str]
) -> list[Pair]:
    """The texts that are named, or else those that differ, or else all."""
    tracked = TrackedTexts(repository, paths)
    commits = [_commit(repository, name) for name in names]
    entries = tracked.diff(commits, paths)[0]
    if paths or not entries:
        differing = {path for entry in entries for path in entry.paths}
        same = (e for e in _texts(tracked, commits[0], paths) if differing.isdisjoint(e.paths))
        entries += [entry._replace(old=entry.new) for entry in same]
    if not entries:
        raise _no_text(names[0], paths)
    return [tracked.sources.pair(entry) for entry in sorted(entries, key=lambda e: e.paths)]


def _against_file(
    repository: Repository, name: str, file: Source, path: str, paths: Sequence[str]
) -> list[Pair]:
    """A revision as the old version: the texts that are named, or else that file, or else all."""
    tracked = TrackedTexts(repository, paths or [os.path.join(repository.top, path)])
    entries = _texts(tracked, _commit(repository, name), paths)
    if not entries:
        raise _no_text(name, paths)
    own = [entry for entry in entries if path in entry.paths or len(entries) == 1]
    pairs = [
        tracked.sources.pair(entry._replace(old=entry.new, new=None))._replace(
            new=file if entry in own else None
        )
        for entry in (own if own and not paths else entries)
    ]
    return pairs if own else [*pairs, Pair(None, file)]


def compare_versions(
    folder: str, old: str, new: str, paths: Sequence[str], options: Options, command: str
) -> tuple[Changeset, list[str]]:
    """For a command that follows moves: the comparison, and the files on disk with its texts."""
    if options.algorithm != "docutoads":
        raise GittoadsError(
            f"{command} follows moves, which --algorithm {options.algorithm} cannot"
        )
    pairs, inputs = pairs_of_versions(folder, (old, new), paths)
    reader = DocumentReader(options)
    are_files = [source and source.path for source in pairs[0][:2]] == [old, new]
    return compare_pair(pairs[0], reader) if are_files else compare_pairs(pairs, reader), inputs


def _at_revisions(
    repository: Repository, names: Sequence[str], paths: Sequence[str], options: Options
) -> dict[str, Source]:
    """The texts that differ among the revisions. A bill in several files is read as one."""
    tracked = TrackedTexts(repository, paths)
    commits = [commit_id(repository, name) for name in names]
    changes = [
        {entry.paths[0]: entry for entry in tracked.diff([commits[0], commit], paths)[0]}
        for commit in commits
    ]
    originals = {path: entry.old for change in changes for path, entry in change.items()}
    if not originals:
        originals = {entry.paths[0]: entry.new for entry in _texts(tracked, commits[0], paths)}
    if not originals:
        raise _no_text(names[0], paths)
    reader = DocumentReader(options)
    sources = {}
    for name, change in zip(names, changes, strict=True):
        versions = (
            change[path].new if path in change else originals[path] for path in sorted(originals)
        )
        files = [tracked.source(version) for version in versions if version]
        if len(files) == len(originals) == 1:
            sources[name] = files[0]
        else:
            text = "\n\n".join(reader.read(file).plain for file in files)
            sources[name] = Source(name, text.encode(), derived=True)
    return sources
