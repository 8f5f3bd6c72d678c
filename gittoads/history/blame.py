"""Walk a file's history back until every word has the commit that wrote it."""

import os
from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import chain

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.line_ranges import words_on_lines
from gittoads.analysis.lookup import words_named
from gittoads.analysis.scope import joined
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, Version, diff_entries
from gittoads.git.commits import Query, list_commits, with_entries
from gittoads.git.repository import Repository, commit_id, resolve
from gittoads.git.tracked import TrackedTexts
from gittoads.history.comparer import Comparer
from gittoads.history.listener import Listener
from gittoads.history.origins import Blame, Tracer
from gittoads.options import Options
from gittoads.records import Commit
from gittoads.text.document import Document

_Step = tuple[Commit, list[list[Entry]]]  # a commit, and its entries against each parent


def blame(
    repository: Repository,
    name: str,
    revision: str | None,
    options: Options,
    date_trailer: str | None,
    listener: Listener,
    section: str | None = None,
    lines: Sequence[str] = (),
) -> Blame:
    """Without a revision, the file as it is in the working tree."""
    if options.algorithm == "original":
        raise GittoadsError("blame cannot use --algorithm original, which loses words")
    head = commit_id(repository, "HEAD" if revision is None else revision)
    commits = list_commits(repository, Query([head], date_trailer=date_trailer))
    version, uncommitted = _latest(repository, name, revision, head)
    steps: Iterable[_Step] = chain(uncommitted, with_entries(repository, commits))

    tracked, comparer = TrackedTexts(repository, [name]), Comparer(repository.top, options)
    start = uncommitted[0][0].id if uncommitted else head
    document = comparer.reader.read(tracked.source(version))
    tracer = Tracer(document, version.path, start, *_chosen(document, version.path, section, lines))
    for done, step in enumerate(steps):
        if not tracer.pending:
            break
        if listener.progress:
            listener.progress(done, len(commits), "commits")
        _trace(tracer, comparer, tracked, step, listener)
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


def _trace(
    tracer: Tracer, comparer: Comparer, tracked: TrackedTexts, step: _Step, listener: Listener
) -> None:
    """Hand the words that wait at a commit on to its parents, and credit it with the rest."""
    commit, entries = step
    compared: dict[str, list[Comparison]] = {}  # by parent; the words may lie in several files
    for path, trail in tracer.pending.pop(commit.id, {}).items():
        sides = [
            (
                parent,
                side,
                next((entry for entry in side if entry.new and entry.new.path == path), None),
            )
            for parent, side in zip(commit.parents, entries, strict=False)
        ]
        if untouched := [parent for parent, _, own in sides if own is None]:
            tracer.hand_on(untouched[0], path, trail)
            continue
        comparisons = []
        for parent, side, own in sides:
            assert own
            tracked.also(own)
            if parent not in compared:
                compared[parent] = comparer.changeset(tracked.split(side)[0]).files
            for file in compared[parent]:
                if file.new_path == path:
                    comparisons.append((parent, file))
                    if file.error:
                        listener.notify(
                            f"warning: {commit.id[:7]} is credited with older words: {file.error}"
                        )
        # At a merge, a parent that has the whole phrase beats one that has a word of it by chance.
        for at_least in (comparer.options.cutoff + 1, 2, 1) if len(comparisons) > 1 else (1,):
            for parent, file in comparisons:
                trail = trail if file.error else tracer.trace(parent, file, trail, at_least)
        tracer.credit(commit, trail)
