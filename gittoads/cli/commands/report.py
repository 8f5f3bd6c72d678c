"""`report`."""

import os

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.report import MAX_COMMIT_BUDGET, build_report
from gittoads.cli.commands.log import Range
from gittoads.cli.main import OK, warn
from gittoads.cli.revisions import (
    Job,
    changes_of,
    compare_entries,
    query_of,
    revisions_of,
    warn_of_unreadable,
)
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.changes import diff_entries
from gittoads.git.history import Change
from gittoads.git.tracked import TrackedTexts


def report(session: Session, arguments: Range = None) -> int:
    """Write a bill's history as one HTML page, for readers who have never used git."""
    from gittoads.render.html import report_page

    if session.flags.get("output") is None:
        raise GittoadsError("report needs -o FILE.html")
    context = session.settings.context
    job = Job(
        session.repository.top,
        session.options,
        True,
        context,
        session.settings.terms,
        MAX_COMMIT_BUDGET,
    )
    changes = changes_of(session, query_of(session, arguments or []), lineage=True)
    shown = [change for change in changes if change.selected and any(change.entries)]
    paths = list(
        dict.fromkeys(
            p for change in shown for side in change.entries for e in side for p in e.paths[::-1]
        )
    )
    session.inputs += [os.path.join(job.top, path) for path in paths]
    history = list(revisions_of(session, changes, job))
    overall = _overall(session, job, shown, paths)
    name = (
        overall[0].path
        if len(overall) == 1
        else paths[0]
        if len(paths) == 1
        else os.path.basename(job.top)
    )
    result = build_report(history, overall)
    session.write(report_page(result, f"History of {name}", session.options), "html")
    for revision in result.revisions:
        warn_of_unreadable(revision)
    if session.output:
        warn(f"wrote {session.output}")
    return OK


def _overall(
    session: Session, job: Job, shown: list[Change], paths: list[str]
) -> list[FileSummary]:
    """The text before the range, or as first written, against the text at its end."""
    if not shown:
        return []
    oldest = shown[-1]
    amends = oldest.commit.parents and any(entry.old for entry in oldest.entries[0])
    first = oldest.commit.parents[0] if amends else oldest.commit.id
    entries = diff_entries([first, shown[0].commit.id])
    tracked = TrackedTexts(session.repository, [os.path.join(job.top, path) for path in paths])
    return [
        file.summary for file in compare_entries(job, tracked.split(entries, set(paths))[0]).files
    ]
