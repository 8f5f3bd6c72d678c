"""`batch`."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated

import typer

from gittoads.analysis.batch import CaseResult, read_cases, run_case
from gittoads.cli.main import ERROR, OK, warn
from gittoads.cli.session import Session
from gittoads.cli.workers import in_order
from gittoads.render.csv import batch_csv
from gittoads.render.json import batch_json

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
    from gittoads.render.studies import render_batch

    view, options = session.format(FORMATS), session.options
    cases, notices = read_cases(case_list, options.encoding)
    session.inputs += [case_list, *(path for case in cases for path in (case.old, case.new))]
    remarks = [f"note: {case_list}: {notice}" for notice in notices]

    status = OK

    def results() -> Iterator[CaseResult]:
        nonlocal status
        session.progress.show(0, len(cases), "cases")
        for done, result in enumerate(
            in_order(partial(run_case, options=options), cases, session.jobs), 1
        ):
            remarks.extend(f"note: case {result.id}: {note}" for note in result.notes)
            if result.error:
                remarks.append(f"error: case {result.id}: {result.error}")
                status = ERROR
            yield result
            session.progress.show(done, len(cases), "cases")

    if view == "table":
        session.write(render_batch(session.screen, results()), view, eager=True)
    else:
        session.write(
            (batch_csv if view == "csv" else batch_json)(results(), options), view, eager=True
        )
    for remark in remarks:
        warn(remark)
    return status
