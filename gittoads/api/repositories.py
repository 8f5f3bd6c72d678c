"""`diff`, `log` and `blame` from Python. Each gives what its command gives in that repository."""

import os
import warnings
from collections.abc import Iterator, Sequence
from datetime import date
from typing import TypedDict, Unpack

from gittoads.analysis.links import CorrelationTable
from gittoads.api.results import Comparison, Diff
from gittoads.errors import GittoadsError
from gittoads.git.commits import Query
from gittoads.git.repository import Repository, find_repository, split_arguments
from gittoads.history.amendments import amendments as find_amendments
from gittoads.history.blame import blame as trace
from gittoads.history.concordance import concordance as find_concordance
from gittoads.history.diff import Manner
from gittoads.history.diff import diff as compare_states
from gittoads.history.listener import Listener
from gittoads.history.log import Selection
from gittoads.history.log import log as read_log
from gittoads.history.origins import Blame
from gittoads.history.revision import LogEntry, Revision
from gittoads.history.work import Work
from gittoads.options import Algorithm, Options, Reader
from gittoads.redline.amendments.records import AmendmentTable
from gittoads.settings import Overrides, Settings, config_near, config_of

StrPath = str | os.PathLike[str]


class Comparing(TypedDict, total=False):
    """Options that beat the repository's settings."""

    algorithm: Algorithm
    cutoff: int
    threshold: int
    reader: Reader
    encoding: str
    section_pattern: str


def diff(
    repository: StrPath,
    old: str | None = None,
    new: str | None = None,
    *,
    paths: StrPath | Sequence[StrPath] | None = None,
    cached: bool = False,
    section: str | None = None,
    reverse: bool = False,
    merge_base: bool = False,
    **options: Unpack[Comparing],
) -> Diff:
    """Compare what `git diff OLD NEW -- PATHS` would, with moves between files.

    Without revisions that is the index against the working tree, or with `cached`, HEAD against
    the index. `section` keeps only the provision with that citation. `reverse` and `merge_base`
    are git's `-R` and `--merge-base`.

    The options are those of `compare_files`. A file that cannot be read has an `error`;
    anything else that is wrong raises GittoadsError.
    """
    found, settings = _open(repository, Overrides(), options)
    if old is None and new is not None:
        raise GittoadsError("`new` needs `old`")
    revisions, listed = _arguments(found, [name for name in (old, new) if name is not None], paths)
    manner = Manner(reverse, merge_base, both_sides=True)
    result = compare_states(
        found, revisions, listed, cached, settings.options, _citation(section), manner
    )
    files, chosen, untouched = result.changeset
    return Diff(
        result.changeset.total,
        [Comparison(file, settings.context, settings.terms) for file in files],
        chosen.algorithm,
        chosen.cutoff,
        chosen.threshold,
        [entry.paths[-1] for entry in result.others.entries] if result.others else [],
    ).beside(untouched)


def concordance(
    old: StrPath,
    new: StrPath,
    *,
    repository: StrPath = ".",
    paths: StrPath | Sequence[StrPath] | None = None,
    **options: Unpack[Comparing],
) -> CorrelationTable:
    """Link each old provision to those that it became.

    Each version is a file, `REV:PATH` or a revision, as seen from the folder `repository`, which
    need not be in a repository for files. `paths` narrow a revision. Raises GittoadsError for a
    bad option or an unreadable file; among the files of two revisions, one is listed in `errors`.
    """
    folder, names = os.fspath(repository), (os.fspath(old), os.fspath(new))
    return find_concordance(folder, *names, _listed(paths), _options_in(folder, options))[0]


def amendments(
    old: StrPath,
    new: StrPath,
    *,
    repository: StrPath = ".",
    paths: StrPath | Sequence[StrPath] | None = None,
    section: str | None = None,
    **options: Unpack[Comparing],
) -> AmendmentTable:
    """List the numbered amendments that turn one version into another.

    The versions, `repository`, `paths` and the errors are as for `concordance`. `section` keeps
    only the amendments to the provision with that citation.
    """
    folder, names = os.fspath(repository), (os.fspath(old), os.fspath(new))
    chosen = _options_in(folder, options)
    return find_amendments(folder, *names, _listed(paths), chosen, _citation(section))[0]


def log(
    repository: StrPath,
    *revisions: str,
    paths: StrPath | Sequence[StrPath] | None = None,
    max_count: int | None = None,
    reverse: bool = False,
    section: str | None = None,
    phrase: str | None = None,
    all: bool = False,
    first_parent: bool = False,
    no_merges: bool = False,
    author: str | Sequence[str] = (),
    grep: str | Sequence[str] = (),
    ignore_case: bool = False,
    since: str | int | date | None = None,
    until: str | int | date | None = None,
    date_trailer: str | None = None,
    jobs: int | None = None,
    cache: bool = True,
    **options: Unpack[Comparing],
) -> Iterator[LogEntry]:
    """Yield how much each commit amended, newest first, comparing them as they are asked for.

    The arguments are named like the flags of `gittoads log`, with `phrase` for `-S` and
    `ignore_case` for `-i`. The options are those of `compare_files`. Bad input raises
    GittoadsError.
    """
    found, settings = _open(repository, Overrides(date_trailer=date_trailer, jobs=jobs), options)
    if max_count is not None and max_count < 0:
        raise GittoadsError(f"max_count is {max_count}; it cannot be negative")
    named, listed = _arguments(found, revisions, paths)
    first, last = (None if bound is None else str(bound) for bound in (since, until))
    query = Query(
        named, listed, first_parent, _several(author), first, last, settings.date_trailer, all
    )
    query = query._replace(no_merges=no_merges, messages=_several(grep), ignore_case=ignore_case)
    selection = Selection(max_count, reverse, _citation(section), phrase=phrase)
    chosen, work = settings.options, Work(settings.jobs, cache, Listener(_warn))
    results = read_log(found, query, selection, chosen, work)
    return (_entry(revision, chosen.algorithm) for revision in results)


def blame(
    repository: StrPath,
    path: StrPath,
    revision: str | None = None,
    *,
    section: str | None = None,
    lines: str | Sequence[str] = (),
    date_trailer: str | None = None,
    jobs: int | None = None,
    cache: bool = True,
    **options: Unpack[Comparing],
) -> Blame:
    """Find the commit that wrote each word of a file, at a revision or in the working tree.

    `path` is relative to `repository`, `section` keeps only the provision with that citation, and
    `lines` only those ranges, written as for `-L`. `jobs` and `cache` are as for `log`, and the
    options are those of `compare_files`. Bad input raises GittoadsError.
    """
    found, settings = _open(repository, Overrides(date_trailer=date_trailer, jobs=jobs), options)
    name, trailer = os.fspath(path), settings.date_trailer
    return trace(
        found,
        name,
        revision,
        settings.options,
        trailer,
        Work(settings.jobs, cache, Listener(_warn)),
        _citation(section),
        _several(lines),
    )


def _overridden(overrides: Overrides, options: Comparing) -> Overrides:
    for name in options.keys() - Comparing.__optional_keys__:
        raise TypeError(f"unexpected keyword argument '{name}'")
    return overrides._replace(**options)


def _options_in(folder: str, options: Comparing) -> Options:
    config = config_near(lambda: find_repository(folder))
    return Settings(_overridden(Overrides(), options), config, flags=False).options


def _open(folder: StrPath, overrides: Overrides, options: Comparing) -> tuple[Repository, Settings]:
    overrides = _overridden(overrides, options)
    try:
        repository = find_repository(os.fspath(folder))
    except GittoadsError as error:
        raise GittoadsError(f"{os.fspath(folder)}: {error}") from None
    return repository, Settings(overrides, config_of(repository), flags=False)


def _arguments(
    repository: Repository, revisions: Sequence[str], paths: StrPath | Sequence[StrPath] | None
) -> tuple[list[str], list[str]]:
    for revision in revisions:
        if not isinstance(revision, str):
            raise TypeError(f"a revision is a string, not {revision!r}")
    return split_arguments(repository, revisions, _listed(paths))


def _listed(paths: StrPath | Sequence[StrPath] | None) -> list[str]:
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths or ()
    return [os.fspath(path) for path in listed]


def _several(given: str | Sequence[str]) -> Sequence[str]:
    return [given] if isinstance(given, str) else given


def _citation(section: object) -> str | None:
    """A bare number may be given as one."""
    return None if section is None else str(section)


def _entry(revision: Revision, algorithm: Algorithm) -> LogEntry:
    for warning in revision.warnings:  # a row of figures would not show it
        _warn(warning)
    return revision.entry(algorithm)


def _warn(message: str) -> None:
    warnings.warn(f"gittoads: {message}", stacklevel=1)
