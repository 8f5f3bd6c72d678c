"""`blame`."""

import os
from datetime import datetime
from itertools import chain
from typing import TYPE_CHECKING, Annotated

import typer

from gittoads.analysis.comparison import Comparison
from gittoads.cli.main import OK, warn
from gittoads.cli.revisions import Job, compare_entries, read_source
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, Version, diff_entries
from gittoads.git.history import Query, list_commits, with_entries
from gittoads.git.repository import commit_id, resolve
from gittoads.git.tracked import TrackedTexts
from gittoads.records import Commit

if TYPE_CHECKING:
    from gittoads.analysis.blame import Tracer

FORMATS = ("table", "json")


def blame(
    session: Session,
    arguments: Annotated[
        list[str], typer.Argument(metavar="[REV] FILE", help="Without REV, the file as it is now.")
    ],
) -> int:
    """Show which commit wrote each word, through moves, re-wraps, renames and merges."""
    from gittoads.analysis.blame import Tracer
    from gittoads.render.blame import render_blame
    from gittoads.render.json import blame_json

    view, repository, options = session.format(FORMATS), session.repository, session.options
    if len(arguments) > 2:
        raise GittoadsError("blame takes one file, and at most one revision before it")
    if options.algorithm == "original":
        raise GittoadsError("blame cannot use --algorithm original, which loses words")
    *revision, name = arguments
    head, path = commit_id((revision or ["HEAD"])[0]), repository.relative(name)
    session.inputs.append(name)
    tracked = TrackedTexts(repository, [name])
    commits = list_commits(Query([head], date_trailer=session.settings.text("date_trailer")))
    steps = with_entries(commits)

    uncommitted = [] if revision or not repository.has_worktree else diff_entries([head])
    version = next((e.new for e in uncommitted if e.new and e.new.path == path), None)
    start = head
    if version:
        start = "0" * len(head)
        now = datetime.now().astimezone().isoformat(timespec="seconds")
        steps = chain(
            [
                (
                    Commit(start, (head,), "Not committed yet", now, "Uncommitted changes"),
                    [uncommitted],
                )
            ],
            steps,
        )
    elif blob := resolve(f"{head}:{path}", "blob"):
        version = Version(path, "", blob)
    elif os.path.isdir(name):
        raise GittoadsError(f"{name}: a folder, not a file")
    else:
        raise GittoadsError(f"{name}: no such file in {(revision or ['HEAD'])[0]}")
    job = Job(repository.top, options)
    tracer = Tracer(read_source(job, tracked.source(version)), path, start)
    for done, (commit, entries) in enumerate(steps):
        if not tracer.pending:
            break
        session.progress.show(done, len(commits), "commits")
        _trace(tracer, job, tracked, commit, entries)
    if repository.shallow:
        warn("note: this clone is shallow, so older words are credited to its oldest commit")
    result = tracer.result()
    session.write(
        blame_json(result, options) if view == "json" else render_blame(session.screen, result),
        view,
    )
    return OK


def _trace(
    tracer: "Tracer", job: Job, tracked: TrackedTexts, commit: Commit, entries: list[list[Entry]]
) -> None:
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
                compared[parent] = compare_entries(job, tracked.split(side)[0]).files
            for file in compared[parent]:
                if file.new_path == path:
                    comparisons.append((parent, file))
                    if file.error:
                        warn(f"warning: {commit.id[:7]} is credited with older words: {file.error}")
        # At a merge, a parent that has the whole phrase beats one that has a word of it by chance.
        for at_least in (job.options.cutoff + 1, 2, 1) if len(comparisons) > 1 else (1,):
            for parent, file in comparisons:
                trail = trail if file.error else tracer.trace(parent, file, trail, at_least)
        tracer.credit(commit, trail)
