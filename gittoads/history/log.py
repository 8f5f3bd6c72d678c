"""How much each commit of a history amended, on all cores and through the cache."""

from collections.abc import Iterable, Iterator, Sized
from itertools import islice, tee
from typing import NamedTuple

from gittoads.errors import GittoadsError
from gittoads.git.commits import Change, Query, walk, with_starts
from gittoads.git.repository import Repository
from gittoads.git.tracked import TrackedTexts
from gittoads.history.cache import Cache, restore
from gittoads.history.comparer import Comparer, Redlining
from gittoads.history.follow import follow
from gittoads.history.large.pool import Pool
from gittoads.history.listener import Listener
from gittoads.history.revision import Detail, Revision
from gittoads.history.search import search, with_found
from gittoads.history.store import store_in
from gittoads.history.work import Work
from gittoads.history.workers import Workers
from gittoads.options import Options
from gittoads.text.phrase import read_phrase

COMMITS_PER_CHUNK = 6  # neighbours share a version, which is then read once


class Selection(NamedTuple):
    """Which of a query's commits are wanted, and in what order."""

    limit: int | None = None  # the newest so many
    reverse: bool = False
    section: str | None = None  # only the changes to this provision
    lineage: bool = False  # keep the order and the unselected commits, for `by_section`
    cited: bool = True  # False for a view that names no section
    phrase: str | None = None  # only the changes that add or remove it


def log(
    repository: Repository,
    query: Query,
    selection: Selection,
    options: Options,
    work: Work,
    redlining: Redlining | None = None,
) -> Iterator[Revision]:
    """Commits are compared as they are asked for, unless a section has to be traced first."""
    traced = selection.lineage or selection.section is not None
    detail = Detail.LINEAGE if traced else Detail.CITATIONS if selection.cited else Detail.FIGURES
    comparer = Comparer(repository.top, options, detail, redlining)
    changes: Iterable[Change] = changes_of(repository, query, work.listener)
    if selection.phrase is not None:
        return _searched(repository, list(changes), selection, comparer, work)
    if not traced:  # to follow sections every commit counts, also one that the filters leave out
        changes = islice((c for c in changes if c.selected and any(c.entries)), selection.limit)
        if selection.reverse:
            changes = list(changes)[::-1]
    if selection.section is not None:
        followed = _followed(repository, list(changes), selection.section, comparer, work)
        return _narrowed(followed, selection)
    if work.listener.progress:  # a bar needs the total
        changes = list(changes)
    revisions = revisions_of(repository, changes, comparer, work)
    return _narrowed(revisions, selection) if traced else revisions


def _followed(
    repository: Repository, changes: list[Change], section: str, comparer: Comparer, work: Work
) -> list[Revision]:
    counter = Comparer(repository.top, comparer.options, comparer.detail)
    history = list(zip(changes, revisions_of(repository, changes, counter, work), strict=True))
    return follow(history, section, comparer)


def _searched(
    repository: Repository,
    changes: list[Change],
    selection: Selection,
    comparer: Comparer,
    work: Work,
) -> Iterator[Revision]:
    if comparer.options.algorithm == "original":
        raise GittoadsError("a phrase cannot be traced by --algorithm original, which loses words")
    terms, limit, section = read_phrase(selection.phrase or ""), selection.limit, selection.section
    wanted = [change for change in changes if change.selected and any(change.entries)]
    if section is None and not selection.lineage:
        found = islice(search(repository, wanted, terms, comparer, work, limit is not None), limit)
        return reversed(list(found)) if selection.reverse else found
    hits = list(search(repository, wanted, terms, Comparer(repository.top, comparer.options), work))
    traced = (
        revisions_of(repository, changes, comparer, work)
        if section is None
        else _followed(repository, changes, section, comparer, work)
    )
    return _narrowed(with_found(traced, hits, section is not None), selection)


def _narrowed(revisions: Iterable[Revision], selection: Selection) -> Iterator[Revision]:
    newest = _newest(revisions, selection.limit)
    if selection.lineage:
        return newest
    return iter([r for r in newest if r.selected][:: -1 if selection.reverse else 1])


def _newest(revisions: Iterable[Revision], limit: int | None) -> Iterator[Revision]:
    count = 0
    for revision in revisions:
        count += revision.selected
        if limit is not None and count > limit:
            return
        yield revision


def changes_of(repository: Repository, query: Query, listener: Listener) -> Iterator[Change]:
    query = with_starts(repository, query)
    if not query.revisions:
        listener.notify("note: this branch has no commits yet")
        return iter(())
    if repository.shallow:
        listener.notify("note: this clone is shallow, so its oldest commit counts as all additions")
    return walk(query, TrackedTexts(repository, query.paths))


def revisions_of(
    repository: Repository, changes: Iterable[Change], comparer: Comparer, work: Work
) -> Iterator[Revision]:
    """The results in the order of `changes`, each as soon as it is ready."""
    with store_in(repository.common_dir, work.cache) as store, Workers(work.jobs) as workers:
        cache = store and Cache(store, comparer.options, comparer.detail)
        readable = None if comparer.redlining else cache  # it holds figures, and no redlines
        looked_up, ahead = tee((change, readable and readable.get(change)) for change in changes)
        missing = (change for change, entry in ahead if not entry and any(change.entries))
        results = workers.map(comparer.revision, missing, COMMITS_PER_CHUNK)
        for done, (change, entry) in enumerate(looked_up):
            if work.listener.progress and isinstance(changes, Sized):
                work.listener.progress(done, len(changes), "commits")
            if entry:
                yield restore(change, entry)
            elif not any(change.entries):
                yield Revision(change.commit, [], selected=False)
            else:
                revision = next(results) or comparer.revision(change, Pool(workers, work.listener))
                assert revision
                if cache:
                    cache.put(change, revision)
                yield revision
