"""`report`."""

from gittoads.cli.boundary import OK, warn
from gittoads.cli.commands.log import Range
from gittoads.cli.requests import query_of, redlining_of, work_of
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.history.report import report as build_report
from gittoads.render.html import report_page


def report(session: Session, arguments: Range = None) -> int:
    """Write a bill's history as one HTML page, for readers who have never used git."""
    if session.flags.output is None:
        raise GittoadsError("report needs -o FILE.html")
    view = session.format(["html"])
    query, work, redlining = query_of(session, arguments), work_of(session), redlining_of(session)
    result = build_report(session.repository, query, session.options, work, redlining)
    session.write(report_page(result, session.options), view, result.inputs)
    for revision in result.revisions:
        for warning in revision.warnings:
            session.warn(warning)
    if session.output:
        warn(f"wrote {session.output}")
    return OK
