"""Walk a file's history back until every word has the commit that wrote it."""

import os
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain, islice

from gittoads.analysis.line_ranges import words_on_lines
from gittoads.analysis.lookup import words_named
from gittoads.analysis.scope import joined
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, Version, diff_entries
from gittoads.git.commits import Query, list_commits, with_entries
from gittoads.git.repository import Repository, commit_id, resolve
from gittoads.git.tracked import TrackedTexts
from gittoads.history.comparer import Comparer
from gittoads.history.kept import Kept, KeptWords
from gittoads.history.large.pool import Pool
from gittoads.history.origins import Blame, Tracer
from gittoads.history.store import store_in
from gittoads.history.work import Work
from gittoads.history.workers import Workers
from gittoads.options import Options
from gittoads.records import Commit
from gittoads.text.document import Document

_Step = tuple[Commit, list[list[Entry]]]  # a commit, and its entries against each parent

# The commits that are compared ahead at one time, at first and at most. Higher wastes more work
# when the words are soon credited; lower leaves the workers idle more often.
FIRST_WINDOW, MAX_WINDOW = 48, 1024


def blame(
    repository: Repository,
    name: str,
    revision: str | None,
    options: Options,
    date_trailer: str | None,
    work: Work,
    section: str | None = None,
    lines: Sequence[str] = (),
) -> Blame:
    """Without a revision, the file as it is in the working tree."""
    if options.algorithm == "original":
        raise GittoadsError("blame cannot use --algorithm original, which loses words")
    head = commit_id(repository, "HEAD" if revision is None else revision)
    commits = list_commits(repository, Query([head], date_trailer=date_trailer))
    version, uncommitted = _latest(repository, name, revision, head)
    steps = chain(uncommitted, with_entries(repository, commits))

    tracked, comparer = TrackedTexts(repository, [name]), Comparer(repository.top, options)
    start = uncommitted[0][0].id if uncommitted else head
    document = comparer.reader.read(tracked.source(version))
    tracer = Tracer(document, version.path, start, *_chosen(document, version.path, section, lines))
    listener = work.listener
    with store_in(repository.common_dir, work.cache) as store, Workers(work.jobs) as workers:
        walk = _Walk(tracer, tracked, KeptWords(comparer, Pool(workers, listener), store), options)
        for done, warnings in enumerate(walk.through(steps)):
            for warning in warnings:
                listener.notify(warning)
            if listener.progress:
                listener.progress(done, len(commits), "commits")
    if repository.shallow:
        listener.notify(
            "note: this clone is shallow, so older words are credited to its oldest commit"
        )
    return tracer.result(options)


def _chosen(
    document: Document, path: str, section: str | None, lines: Sequence[str]
) -> tuple[list[range], tuple[str, ...]]:
    """The words of the provision that stand on the lines, and what to call them."""
    words, citations = words_named(document, section, path)
    if not lines:
        return words, citations
    on_lines, names = words_on_lines(document, lines, path)
    both = joined(
        range(max(a.start, b.start), min(a.stop, b.stop)) for a in words for b in on_lines
    )
    if not both:
        raise GittoadsError(f"{path}: no word of '{section}' is on {'; '.join(names)}")
    return both, (*citations, *names)


def _latest(
    repository: Repository, name: str, revision: str | None, head: str
) -> tuple[Version, list[_Step]]:
    """The version to blame, and a stand-in commit for its uncommitted changes if it has any."""
    path = repository.relative(name)
    in_worktree = revision is None and repository.has_worktree
    changes = diff_entries(repository, [head]) if in_worktree else []
    for entry in changes:
        if entry.new and entry.new.path == path:
            now = datetime.now().astimezone().isoformat(timespec="seconds")
            commit = Commit(
                "0" * len(head), (head,), "Not committed yet", now, "Uncommitted changes"
            )
            return entry.new, [(commit, [changes])]
    if blob := resolve(repository, f"{head}:{path}", "blob"):
        return Version(path, "", blob), []
    if os.path.isdir(os.path.join(repository.folder, name)):
        raise GittoadsError(f"{name}: a folder, not a file")
    raise GittoadsError(f"{name}: no such file in {revision or 'HEAD'}")


def _entry_for(side: list[Entry], path: str) -> Entry | None:
    return next((entry for entry in side if entry.new and entry.new.path == path), None)


class _Walk:
    def __init__(
        self, tracer: Tracer, tracked: TrackedTexts, kept: KeptWords, options: Options
    ) -> None:
        self._tracer, self._tracked, self._kept, self._options = tracer, tracked, kept, options

    def through(self, steps: Iterator[_Step]) -> Iterator[list[str]]:
        """Yield each commit's warnings, until every word is credited."""
        size = FIRST_WINDOW
        while self._tracer.pending and (window := list(islice(steps, size))):
            foreseen = list(self._foreseen(window))
            results = self._kept.ahead([texts for own in foreseen for texts in own.values()])
            for step, own in zip(window, foreseen, strict=True):
                if not self._tracer.pending:
                    return
                yield list(self._trace(step, {parent: next(results) for parent in own}))
            size = min(4 * size, MAX_WINDOW)

    def _foreseen(self, window: list[_Step]) -> Iterator[dict[str, list[Entry]]]:
        """By parent, the changes that will be needed unless words lead on to another file."""
        paths = {path for trails in self._tracer.pending.values() for path in trails}
        for commit, entries in window:
            touched = [
                {e.new.path: e for e in side if e.new and e.new.path in paths} for side in entries
            ]
            for entry in (entry for side in touched for entry in side.values()):
                self._tracked.also(entry)
                paths.update(entry.paths)
            is_needed = any(all(path in side for side in touched) for path in touched[0])
            sides = zip(commit.parents, entries, strict=False) if is_needed else ()
            yield {parent: self._tracked.split(side)[0] for parent, side in sides}

    def _trace(self, step: _Step, known: dict[str, list[Kept] | None]) -> Iterator[str]:
        """Hand the words that wait at a commit on to its parents, and credit it with the rest."""
        (commit, entries), tracer = step, self._tracer
        for path, trail in tracer.pending.pop(commit.id, {}).items():
            sides = dict(zip(commit.parents, entries, strict=False))
            own = {parent: _entry_for(side, path) for parent, side in sides.items()}
            if untouched := [parent for parent, entry in own.items() if entry is None]:
                tracer.hand_on(untouched[0], path, trail)
                continue
            for entry in filter(None, own.values()):
                self._tracked.also(entry)
            found: list[tuple[str, Kept]] = []
            for parent, side in sides.items():
                files = known.get(parent) or self._kept.of(self._tracked.split(side)[0])
                known[parent] = files
                found += [(parent, file) for file in files if file.path == path]
            for error in filter(None, (file.error for _, file in found)):
                yield f"warning: {commit.id[:7]} is credited with older words: {error}"
            # At a merge, a parent with the whole phrase beats one that has a word of it by chance.
            for at_least in (self._options.cutoff + 1, 2, 1) if len(found) > 1 else (1,):
                for parent, file in found:
                    trail = tracer.trace(parent, file, trail, at_least)
            tracer.credit(commit, trail)
