"""`batch`."""

from collections.abc import Iterator
from itertools import tee
from typing import Annotated

import typer

from gittoads.cli.boundary import ERROR, OK, warn
from gittoads.cli.requests import listener_of
from gittoads.cli.session import Session
from gittoads.history.batch import CaseResult, read_cases, run_cases
from gittoads.render.csv import batch_csv
from gittoads.render.json import batch_json
from gittoads.render.studies import render_batch

FORMATS = ("csv", "json", "table")


def batch(
    session: Session,
    case_list: Annotated[
        str,
        typer.Argument(
            metavar="CASES.csv", help="Columns id, old and new; paths are relative to this file."
        ),
    ],
) -> int:
    """Compare many pairs of files. A failed case is reported and the others go on."""
    view, options = session.format(FORMATS), session.options
    cases, notices = read_cases(case_list, options.encoding)
    results, seen = tee(run_cases(cases, options, session.settings.jobs, listener_of(session)))
    inputs = [case_list, *(path for case in cases for path in (case.old, case.new))]
    session.write(_render(session, results, view), view, inputs, eager=True)
    return _report_trouble([f"{case_list}: {notice}" for notice in notices], list(seen))


def _render(session: Session, results: Iterator[CaseResult], view: str) -> Iterator[str]:

    if view == "table":
        return render_batch(session.screen, results)
    return (batch_csv if view == "csv" else batch_json)(results, session.options)


def _report_trouble(notices: list[str], results: list[CaseResult]) -> int:
    for notice in notices:
        warn(f"note: {notice}")
    for result in results:
        for note in result.notes:
            warn(f"note: case {result.id}: {note}")
        if result.error:
            warn(f"error: case {result.id}: {result.error}")
    return ERROR if any(result.error for result in results) else OK
