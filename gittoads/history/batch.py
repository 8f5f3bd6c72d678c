"""Many pairs of files, from a case list as a spreadsheet saves it."""

import csv
import io
import os
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from gittoads.analysis.changeset import compare_pair
from gittoads.analysis.stats import Stats
from gittoads.characters import INVISIBLE, tidy
from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.decode import decode
from gittoads.formats.load import load
from gittoads.history.listener import Listener
from gittoads.history.workers import Workers
from gittoads.options import Options
from gittoads.records import Pair, check_size
from gittoads.text.read import DocumentReader

COLUMNS = ("id", "old", "new")
_DELIMITERS = ",;\t|"


class Case(NamedTuple):
    id: str
    old: str
    new: str


class CaseResult(NamedTuple):
    id: str
    stats: Stats | None
    amended: int = 0
    notes: tuple[str, ...] = ()
    error: str | None = None


def read_cases(path: str, encoding: str | None) -> tuple[list[Case], tuple[str, ...]]:
    """The cases and any notices. The header may follow a title, and decides the delimiter."""
    data = load(path).data
    try:
        check_size(len(data))
        text, _, _, notices = decode(data, encoding)
        for delimiter in _DELIMITERS:
            rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            for row in rows:
                header = [tidy(cell).casefold() for cell in row]
                if set(COLUMNS) <= set(header):
                    places = [header.index(column) for column in COLUMNS]
                    cells = (
                        [cell.strip().strip(INVISIBLE) for cell in row] + [""] * len(header)
                        for row in rows
                    )
                    found = ([row[place] for place in places] for row in cells)
                    return [
                        _case(os.path.dirname(path), *row) for row in found if any(row)
                    ], notices
    except (UnreadableError, csv.Error) as error:
        raise GittoadsError(f"{path}: {error}") from None
    raise GittoadsError(f"{path}: no header row with the columns {', '.join(COLUMNS)}")


def _case(folder: str, name: str, old: str, new: str) -> Case:
    def locate(path: str) -> str:
        as_typed = os.path.join(folder, path)
        from_windows = os.path.join(folder, path.replace("\\", "/"))
        return path and (as_typed if os.path.exists(as_typed) else from_windows)

    return Case(name, locate(old), locate(new))


def run_cases(
    cases: Sequence[Case], options: Options, jobs: int, listener: Listener
) -> Iterator[CaseResult]:
    """The results in the order of the cases. A failed one has an `error`."""
    with Workers(jobs) as workers:
        for done, result in enumerate(workers.map(partial(_run, options=options), cases), 1):
            yield result
            if listener.progress:
                listener.progress(done, len(cases), "cases")


def _run(case: Case, options: Options) -> CaseResult:
    if not case.old or not case.new:
        return CaseResult(
            case.id, None, error=f"the {'new' if case.old else 'old'} column is empty"
        )
    try:
        pair = Pair(load(case.old), load(case.new))
        file = compare_pair(pair, DocumentReader(options)).files[0].summary
    except GittoadsError as error:
        return CaseResult(case.id, None, error=str(error))
    return CaseResult(case.id, file.stats, file.sections_amended, tuple(file.notes))
