"""CSV that pandas and R load as it is, and in which a spreadsheet finds no formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from gittoads.analysis.backtrace import Row, backtrace
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.rows import Flow
from gittoads.analysis.stats import Stats, stats_record
from gittoads.history.revision import OCCURRENCE_COLUMNS, Revision
from gittoads.history.tallies import Tally
from gittoads.options import Options
from gittoads.render.escape import safe, safe_line

if TYPE_CHECKING:
    from gittoads.analysis.links import CorrelationTable
    from gittoads.analysis.outline import Outline
    from gittoads.history.adoption import Adoption
    from gittoads.history.batch import CaseResult
    from gittoads.redline.amendments.records import AmendmentTable, Paragraph

_ALGORITHM_AT = Row._fields.index("old_citation")
_FORMULA = re.compile(r"(?!-\d+(?:\.\d+)?$)\s*[=+\-@＝＋－＠]")


class _Lines(str):
    """A cell whose line breaks stay."""


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).upper()  # the spelling that both R and pandas take for a logical
    if not isinstance(value, str) or value.isalnum():
        return value
    text = safe(value) if isinstance(value, _Lines) else safe_line(value)
    return f"'{text}" if _FORMULA.match(text) else text


def _lines(rows: Iterable[Iterable[object]]) -> Iterator[str]:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    for row in rows:
        writer.writerow(map(_cell, row))
        yield buffer.getvalue()
        buffer.seek(0)
        buffer.truncate()


def _header(names: Sequence[str]) -> str:
    return ",".join(names) + "\n"


def _table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Iterator[str]:
    """The header waits for the first row, so that an early error leaves no output."""
    lines = _lines(rows)
    yield _header(header) + next(lines, "")
    yield from lines


def _names(options: Options) -> list[str]:
    return [*stats_record(Stats(), options.algorithm), "algorithm"]


def _figures(stats: Stats | None, options: Options) -> list[object]:
    counts = stats_record(stats or Stats(), options.algorithm).values()
    return [*(count if stats else None for count in counts), options.algorithm]


def _in_file(flow: Flow, name: str) -> str:
    return f"{flow.path}, {name}" if flow.path else name


def sections_header(options: Options) -> str:
    header = [
        "old_path",
        "new_path",
        "old_section",
        "new_section",
        "title",
        "status",
        "amended",
        *_names(options),
        "went_to",
        "old_citation",
        "new_citation",
        "went_to_citations",
        "came_from_citation",
    ]
    return _header(header)


def section_rows(file: Comparison) -> Iterator[str]:
    return _lines(
        [
            *(file.old_path, file.new_path, row.old, row.new, row.title, row.status, row.amended),
            *_figures(row.stats, file.options),
            "; ".join(f"{_in_file(flow, flow.label)}: {flow.words}" for flow in row.went),
            row.old_citation,
            row.new_citation,
            "; ".join(f"{_in_file(flow, flow.citation)}: {flow.words}" for flow in row.went),
            row.came_from and _in_file(row.came_from, row.came_from.citation),
        ]
        for row in file.sections
    )


def backtrace_header() -> str:
    return _header([*Row._fields[:_ALGORITHM_AT], "algorithm", *Row._fields[_ALGORITHM_AT:]])


def backtrace_rows(file: Comparison) -> Iterator[str]:
    algorithm, at = file.options.algorithm, _ALGORITHM_AT
    return _lines((*row[:at], algorithm, *row[at:]) for row in backtrace(file))


def log_csv(
    revisions: Iterable[Revision], options: Options, searched: bool = False
) -> Iterator[str]:
    header = ["commit", "date", "author", "subject", *_names(options), "share", "sections_amended"]
    header += OCCURRENCE_COLUMNS * searched
    return _table(header, (r.entry(options.algorithm).as_row().values() for r in revisions))


def tallies_csv(tallies: Sequence[Tally], by: str, options: Options) -> Iterator[str]:
    of_sections = by == "section"
    header = [by, *["path", "formerly"] * of_sections, "commits", *_names(options)]
    header += ["sections_amended", *["citation", "former_citations"] * of_sections]
    rows = (
        [
            t.name,
            *[t.path, "; ".join(t.formerly)] * of_sections,
            t.commits,
            *_figures(t.stats, options),
            t.amended,
            *[t.citation, "; ".join(t.former_citations)] * of_sections,
        ]
        for t in tallies
    )
    return _table(header, rows)


def adoption_csv(adoption: "Adoption") -> Iterator[str]:
    listed = [
        (draft.name, amendment) for draft in adoption.drafts for amendment in draft.amendments
    ]
    listed += [("", amendment) for amendment in adoption.unproposed]
    header = ["draft", "section", "kind", "old_text", "new_text", "outcome", "shared_with"]
    header += ["section_citation", "old_citation", "new_citation"]
    return _table(header, ([name, *a[:5], "; ".join(a.shared_with), *a[6:]] for name, a in listed))


def outline_csv(outline: "Outline") -> Iterator[str]:
    header = ["citation", "kind", "depth", "label", "title", "opening", "place", "words"]
    return _table([*header, "start", "end"], ((*e[:-1], *e.span) for e in outline.provisions))


def concordance_csv(table: "CorrelationTable") -> Iterator[str]:
    """A row for each link, and below it one for each of its parts."""

    def rows() -> Iterator[Sequence[object]]:
        for link in table.links:
            rest = link.old_path, link.new_path, link.basis, link.score, link.status, link.title
            for level, part in (("provision", (None, None)), *(("part", p) for p in link.parts)):
                yield level, link.old, link.new, *part, *rest

    names = "level old new old_part new_part old_path new_path basis score status title"
    return _table(names.split(), rows())


def amendments_csv(table: "AmendmentTable") -> Iterator[str]:
    """A row for each row of an amendment, and then one for each series that is renumbered."""

    def columns(old: Sequence["Paragraph"], new: Sequence["Paragraph"]) -> list[object]:
        return [
            table.files[old[0].file].old_path if old else None,
            table.files[new[0].file].new_path if new else None,
            *(_Lines("\n".join(one.text for one in side)) for side in (old, new)),
        ]

    def rows() -> Iterator[Sequence[object]]:
        for number, kind, _, citation, remarks, own in table.amendments:
            for row in own:
                yield (
                    number,
                    kind,
                    citation,
                    *row[:2],
                    *columns(row.old, row.new),
                    " ".join(remarks),
                )
        for _, old, new, own in table.renumbering:
            paths = columns(own[0].old, own[0].new)[:2]
            yield None, "renumbering", old, old, new, *paths, None, None, None

    names = "number kind citation old_citation new_citation old_path new_path old_text new_text"
    return _table([*names.split(), "remarks"], rows())


def batch_csv(results: Iterable["CaseResult"], options: Options) -> Iterator[str]:
    rows = (
        [r.id, *_figures(r.stats, options), r.amended if r.stats else None, r.error]
        for r in results
    )
    return _table(["id", *_names(options), "sections_amended", "error"], rows)
