"""The commits that added or removed a phrase."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import tee
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.occurrences import Occurrence, changed_occurrences, changed_within
from gittoads.git.commits import Change
from gittoads.git.repository import Repository
from gittoads.history.cache import are_fixed, key_of
from gittoads.history.changed_words import ChangedWords, may_change
from gittoads.history.comparer import Comparer
from gittoads.history.large.pool import Pool
from gittoads.history.large.view import View
from gittoads.history.revision import Revision
from gittoads.history.store import Store, store_in
from gittoads.history.work import Work
from gittoads.history.workers import Workers
from gittoads.redline.excerpts import FileRedline

SIFTED_PER_CHUNK = 16  # each chunk reads one version more than it has commits
COMPARED_PER_CHUNK = 8  # fewer are not worth a second worker, which must tokenise a whole text


def search(
    repository: Repository,
    changes: Sequence[Change],
    terms: list[str],
    comparer: Comparer,
    work: Work,
    is_cut_short: bool = False,
) -> Iterator[Revision]:
    """Each is narrowed to the sections concerned.

    Workers take their tasks far ahead, so a search that `is_cut_short` compares small commits in
    this process.
    """
    with store_in(repository.common_dir, work.cache) as store, Workers(work.jobs) as workers:
        candidates, ahead = tee(_candidates(repository, changes, terms, comparer, work, store))
        compare = partial(_searched, comparer, terms)
        is_alone = is_cut_short or work.jobs == 1
        results = (
            map(compare, ahead) if is_alone else workers.map(compare, ahead, COMPARED_PER_CHUNK)
        )
        for change, result in zip(candidates, results, strict=True):
            found = result or compare(change, Pool(workers, work.listener))
            assert found
            for error in found.errors:
                work.listener.notify(f"warning: {change.commit.id[:7]}: not searched: {error}")
            if found.occurrences:
                yield Revision(
                    change.commit, found.files, found.redlines, occurrences=found.occurrences
                )


class _Found(NamedTuple):
    occurrences: list[Occurrence]
    files: list[FileSummary]
    redlines: list[FileRedline]
    errors: list[str]


def _searched(
    comparer: Comparer, terms: list[str], change: Change, pool: Pool | None = None
) -> _Found | None:
    """None for a large commit, unless there is a pool."""
    whole = comparer.own_or_large(change)
    if isinstance(whole, Changeset):
        occurrences, parts = changed_occurrences(whole.files, terms)
        summaries = [part.summary for part in parts]
        return _Found(occurrences, summaries, comparer.redlines(parts), whole.errors)
    if not pool:
        return None
    view = View(partial(_in_file, comparer, tuple(terms)), numbers_moves=bool(comparer.redlining))
    found = _Found([], [], [], [])
    for own in pool.compare(whole, view)[0]:
        found.occurrences.extend(own.occurrences)
        found.files.extend(own.files)
        found.redlines.extend(own.redlines)
        found.errors.extend(own.errors)
    found.occurrences.sort(key=lambda each: each.change == "added")  # as in a small commit
    return found


def _in_file(comparer: Comparer, terms: tuple[str, ...], file: Comparison) -> tuple[_Found, None]:
    occurrences, parts = changed_within(file, terms)
    summaries, errors = [part.summary for part in parts], [file.error] if file.error else []
    return _Found(occurrences, summaries, comparer.redlines(parts), errors), None


def _candidates(
    repository: Repository,
    changes: Sequence[Change],
    terms: list[str],
    comparer: Comparer,
    work: Work,
    store: Store | None,
) -> Iterator[Change]:
    def key(change: Change) -> bytes:
        return key_of("changed words", comparer.options, change.entries)

    def known(change: Change) -> bool | None:
        if len(change.entries) > 1:
            return bool(change.merged)
        stored = store.get(key(change)) if store else None
        return None if stored is None else may_change(stored.decode(), terms)

    looked_up, ahead = tee((change, known(change)) for change in changes)
    missing = (change.entries[0] for change, verdict in ahead if verdict is None)
    sift = ChangedWords(repository.top, comparer.options).stretches
    with Workers(work.jobs) as workers:
        results = workers.map(sift, missing, SIFTED_PER_CHUNK)
        for done, (change, verdict) in enumerate(looked_up):
            if work.listener.progress:
                work.listener.progress(done, len(changes), "commits")
            stretches = next(results) if verdict is None else None
            if store and stretches is not None and are_fixed(change.entries[0]):
                store.put(key(change), stretches.encode())
            if verdict is not False and (stretches is None or may_change(stretches, terms)):
                yield change


def with_found(
    traced: Iterable[Revision], found: Iterable[Revision], is_followed: bool
) -> Iterator[Revision]:
    """Select those of a traced history that were found; if it `is_followed`, in its provision."""
    by_id = {revision.commit.id: revision for revision in found}
    for revision in traced:
        own = by_id.get(revision.commit.id)
        if not own:
            yield revision._replace(selected=False)
        elif is_followed:
            within = [each for each in own.occurrences if _lies_in(each, revision)]
            yield revision._replace(occurrences=within, selected=revision.selected and bool(within))
        else:  # the whole commit still says what was renumbered
            yield own._replace(against_parents=revision.against_parents or [revision.files])


def _lies_in(occurrence: Occurrence, revision: Revision) -> bool:
    is_old = occurrence.change == "removed"
    names = (
        row.old_citation if is_old else row.new_citation
        for file in revision.files
        if (file.old_path if is_old else file.new_path) == occurrence.path
        for row in file.sections
    )
    own = f"{occurrence.citation}("
    return any(name == occurrence.section_citation or own.startswith(f"{name}(") for name in names)
