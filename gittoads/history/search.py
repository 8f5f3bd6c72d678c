"""The commits that added or removed a phrase."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import tee

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.occurrences import Occurrence, changed_occurrences
from gittoads.git.commits import Change
from gittoads.git.repository import Repository
from gittoads.history.cache import key_of
from gittoads.history.changed_words import ChangedWords, may_change
from gittoads.history.comparer import Comparer
from gittoads.history.revision import Revision
from gittoads.history.store import Store, store_in
from gittoads.history.work import Work
from gittoads.history.workers import Workers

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

    Workers take their tasks far ahead, so a search that `is_cut_short` compares in this process.
    """
    compare, jobs = partial(_compared, comparer, terms), 1 if is_cut_short else work.jobs
    with store_in(repository.common_dir, work.cache) as store, Workers(jobs) as workers:
        candidates = _candidates(repository, changes, terms, comparer, work, store)
        chunk_size = 1 if jobs == 1 else COMPARED_PER_CHUNK
        for revision, warnings in workers.map(compare, candidates, chunk_size):
            for warning in warnings:
                work.listener.notify(warning)
            if revision.occurrences:
                yield revision


def _concerned(comparer: Comparer, terms: list[str], change: Change) -> Changeset:
    """Of a large commit, only the files that may have gained or lost the phrase."""
    whole = comparer.own(change) if len(change.entries) > 1 else comparer.change(change.entries[0])
    if isinstance(whole, Changeset):
        return whole
    sift = ChangedWords(whole.top, whole.options).stretches
    found = ((entry, sift([entry])) for entry in change.entries[0])
    return comparer.changeset([e for e, near in found if near is None or may_change(near, terms)])


def _compared(comparer: Comparer, terms: list[str], change: Change) -> tuple[Revision, list[str]]:
    changeset = _concerned(comparer, terms, change)
    occurrences, parts = changed_occurrences(changeset.files, terms)
    summaries, redlines = [part.summary for part in parts], comparer.redlines(parts)
    missed = [f"warning: {change.commit.id[:7]}: not searched: {e}" for e in changeset.errors]
    return Revision(change.commit, summaries, redlines, occurrences=occurrences), missed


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
            if store and stretches is not None:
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
