"""The version that a name stands for: a file, `REV:PATH` or a whole revision."""

import os
from collections.abc import Sequence

from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.changes import Version
from gittoads.git.repository import Repository, commit_id, empty_tree, find_repository, resolve
from gittoads.git.tracked import TrackedTexts
from gittoads.options import Options
from gittoads.records import Pair, Source
from gittoads.text.read import DocumentReader


def blob_source(repository: Repository, name: str) -> Source | None:
    """The file that `REV:PATH` names, if it is of that form."""
    blob = resolve(repository, name, "blob")
    if not blob:
        return None
    path = name.partition(":")[2] or name
    path = repository.relative(path) if path.startswith(".") and "/" in path[:3] else path
    return TrackedTexts(repository).source(Version(path, "", blob))._replace(path=name)


def load_versions(
    folder: str, names: Sequence[str], paths: Sequence[str], options: Options
) -> list[Source]:
    """A repository is needed only for names that are no files. `paths` narrow a revision."""
    located = {name: os.path.join(folder, name) for name in names}
    sources = {name: load(path, name) for name, path in located.items() if os.path.isfile(path)}
    if rest := [name for name in names if name not in sources]:
        try:
            repository = find_repository(folder)
        except GittoadsError as error:
            raise GittoadsError(f"{rest[0]}: not a file, and not a revision: {error}") from None
        sources |= {name: blob for name in rest if (blob := blob_source(repository, name))}
        if rest := [name for name in names if name not in sources]:
            sources |= _at_revisions(repository, rest, paths, options)
    return [sources[name] for name in names]


def pairs_of_revisions(
    folder: str, old: str, new: str, paths: Sequence[str]
) -> tuple[list[Pair], list[str]] | None:
    """The texts that differ, or else all, and their files on disk. None unless both are commits."""
    if any(os.path.isfile(os.path.join(folder, name)) for name in (old, new)):
        return None
    try:
        repository = find_repository(folder)
    except GittoadsError:
        return None
    if any(resolve(repository, name, "blob") for name in (old, new)):
        return None
    tracked = TrackedTexts(repository, paths)
    commits = [commit_id(repository, name) for name in (old, new)]
    entries = tracked.diff(commits, paths)[0]
    pairs = list(map(tracked.sources.pair, entries))
    if not entries:
        entries = tracked.diff([empty_tree(repository), commits[0]], paths)[0]
        pairs = [pair._replace(old=pair.new) for pair in map(tracked.sources.pair, entries)]
    if not entries:
        raise GittoadsError(f"no tracked text in {old}; name one after --")
    return pairs, [os.path.join(repository.top, path) for entry in entries for path in entry.paths]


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
        whole = tracked.diff([empty_tree(repository), commits[0]], paths)[0]
        originals = {entry.paths[0]: entry.new for entry in whole}
    if not originals:
        raise GittoadsError(f"no tracked text in {names[0]}; name one after --")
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
