"""JSON. Keys are a contract: they may be added to, never renamed."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.editorial import Editorial
from gittoads.analysis.flags import Flag, StaleFlag, stale_flags
from gittoads.analysis.places import cite_editorial
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.rows import Flow, Section
from gittoads.analysis.segments import Segment
from gittoads.analysis.selected_flags import flags_in
from gittoads.analysis.stats import Stats, stats_record, total
from gittoads.history.revision import Revision
from gittoads.history.tallies import Tally
from gittoads.options import Options
from gittoads.render.escape import UNSAFE

if TYPE_CHECKING:
    from gittoads.analysis.links import CorrelationTable
    from gittoads.analysis.outline import Outline
    from gittoads.history.adoption import Adoption, Amendment
    from gittoads.history.batch import CaseResult
    from gittoads.history.origins import Blame
    from gittoads.redline.amendments.records import AmendmentTable, Row

SCHEMA = 1
Record = dict[str, object]


def _dump(value: object) -> str:
    return UNSAFE.sub(
        lambda match: f"\\u{ord(match[0]):04x}", json.dumps(value, ensure_ascii=False)
    )


def _head(options: Options) -> Record:
    return {
        "schema": SCHEMA,
        "algorithm": options.algorithm,
        "cutoff": options.cutoff,
        "threshold": options.threshold,
    }


def _stream(
    head: Record, key: str, items: Iterable[Record | str], tail: Mapping[str, object] = {}
) -> Iterator[str]:
    """An object with one long list, an item to a line. `tail` is read after the last item.

    An item that is a string is JSON already.
    """
    opening = f"{_dump(head)[:-1]}, {_dump(key)}: ["
    for index, item in enumerate(items):
        yield f"{',' if index else opening}\n{item if isinstance(item, str) else _dump(item)}"
        opening = ""
    yield f"{opening}\n]" + (f", {_dump(dict(tail))[1:]}" if tail else "}") + "\n"


def _flow(flow: Flow) -> Record:
    return flow._asdict() | {"citation": flow.citation}


def _section(section: Section, options: Options) -> Record:
    record: Record = {
        "old": section.old,
        "new": section.new,
        "status": section.status,
        "stats": stats_record(section.stats, options.algorithm),
        "title": section.title,
        "amended": section.amended,
        "old_citation": section.old_citation,
        "new_citation": section.new_citation,
    }
    if section.status != "unchanged":
        record["went"] = list(map(_flow, section.went))
    if section.came_from:
        record["came_from"] = _flow(section.came_from)
    return record


def _file(file: FileSummary, sections: Sequence[Section], options: Options) -> Record:
    return {
        "old_path": file.old_path,
        "new_path": file.new_path,
        "status": file.status,
        "stats": stats_record(file.stats, options.algorithm),
        "sections_amended": file.sections_amended,
        "notes": file.notes,
        **({"error": file.error} if file.error else {}),
        **({"selected": file.selected} if file.selected else {}),
        "sections": [_section(section, options) for section in sections],
    }


def _segment(segment: Segment) -> Record:
    record: Record = {
        "op": segment.op,
        "old": segment.old,
        "new": segment.new,
        "move": segment.move,
    }
    if segment.op != "keep":
        record |= {"old_text": segment.old_text, "new_text": segment.new_text}
    if segment.op != "keep" or segment.move is not None:
        record |= {"old_citation": segment.old_citation, "new_citation": segment.new_citation}
    paths = {"old_path": segment.old_path, "new_path": segment.new_path}
    return record | {key: path for key, path in paths.items() if path}


def _editorial(file: Comparison, edit: Editorial) -> Record:
    old_citation, new_citation = cite_editorial(file, edit)
    return {
        "old": edit.old,
        "new": edit.new,
        "old_text": edit.old_text,
        "new_text": edit.new_text,
        **({"structure": edit.structure, "paragraphs": edit.paragraphs} if edit.structure else {}),
        "old_citation": old_citation,
        "new_citation": new_citation,
    }


def _flag(flag: Flag) -> Record:
    record: Record = flag._asdict()
    if isinstance(flag, StaleFlag):
        record |= {"span": flag.span} | ({"path": flag.path} if flag.path else {})
    return record


def file_json(file: Comparison, terms: Sequence[str]) -> str:
    record = _file(file.summary, file.sections, file.options) | {
        "segments": list(map(_segment, file.segments)),
        "editorial": [_editorial(file, edit) for edit in file.editorial],
        "flags": list(map(_flag, flags_in(file, terms))),
        "metadata": file.metadata._asdict(),
    }
    return _dump(record)


def change_json(
    options: Options, stats: Stats, files: Iterable[str], untouched: Sequence[UntouchedFile]
) -> Iterator[str]:
    head = _head(options) | {"total": stats_record(stats, options.algorithm)}
    others = [
        {"path": file.path, "flags": list(map(_flag, stale_flags(file.stale)))}
        for file in untouched
    ]
    return _stream(head, "files", files, {"untouched": others})


def log_json(revisions: Iterable[Revision], options: Options) -> Iterator[str]:
    tail: Record = {}

    def commits() -> Iterator[Record]:
        totals = []
        for revision in revisions:
            entry = revision.entry(options.algorithm)
            totals.append(entry.total)
            found = [occurrence._asdict() for occurrence in entry.occurrences]
            yield {key: value for key, value in entry._asdict().items() if key != "algorithm"} | {
                "total": stats_record(entry.total, options.algorithm),
                "files": [_file(file, file.sections, options) for file in entry.files],
                **({"occurrences": found} if found else {}),
            }
        tail["total"] = stats_record(total(totals), options.algorithm)

    return _stream(_head(options), "commits", commits(), tail)


def tallies_json(tallies: Sequence[Tally], by: str, options: Options) -> Iterator[str]:
    about = ("path", "formerly", "citation", "former_citations") if by == "section" else ()
    records: Iterator[Record] = (
        {
            by: tally.name,
            **{key: getattr(tally, key) for key in about},
            "commits": tally.commits,
            "sections_amended": tally.amended,
            "total": stats_record(tally.stats, options.algorithm),
        }
        for tally in tallies
    )
    return _stream(_head(options), f"{by}s", records)


def blame_json(blame: "Blame", options: Options) -> Iterator[str]:
    head = _head(options) | {
        "path": blame.path,
        "authors": [author._asdict() for author in blame.authors],
        "commits": [commit._asdict() for commit in blame.commits],
        **({"selected": blame.selected} if blame.selected else {}),
    }
    records = (
        {key: value for key, value in passage._asdict().items() if key != "display"}
        for passage in blame.passages
    )
    return _stream(head, "passages", records)


def _amendments(amendments: Sequence["Amendment"]) -> list[Record]:
    return [amendment._asdict() for amendment in amendments]


def adoption_json(adoption: "Adoption", options: Options) -> Iterator[str]:
    head = _head(options) | {
        "base": adoption.base,
        "final": adoption.final,
        "distance": adoption.distance,
    }
    drafts = (
        draft._asdict()
        | {
            "amendments": _amendments(draft.amendments),
            "sections": [
                {"section": label, **row, "citation": citation}
                for (label, citation), row in draft.sections.items()
            ],
        }
        for draft in adoption.drafts
    )
    return _stream(head, "drafts", drafts, {"unproposed": _amendments(adoption.unproposed)})


def outline_json(outline: "Outline") -> Iterator[str]:
    head = {"schema": SCHEMA, "path": outline.path, "words": outline.words, "notes": outline.notes}
    return _stream(head, "provisions", (entry._asdict() for entry in outline.provisions))


def concordance_json(table: "CorrelationTable") -> Iterator[str]:
    head = {"schema": SCHEMA, "notes": table.notes, "errors": table.errors}
    links = (
        {**link._asdict(), "parts": [part._asdict() for part in link.parts]} for link in table.links
    )
    return _stream(head, "links", links)


def _rows(rows: Sequence["Row"]) -> list[Record]:
    return [
        row._asdict()
        | {
            "old": [{k: v for k, v in one._asdict().items() if k != "after"} for one in row.old],
            "new": [one._asdict() for one in row.new],
        }
        for row in rows
    ]


def amendments_json(table: "AmendmentTable") -> Iterator[str]:
    head = {"schema": SCHEMA, "errors": table.errors, "selected": table.selected}
    tail = {
        "renumbering": [one._asdict() | {"rows": _rows(one.rows)} for one in table.renumbering],
        "files": [
            {key: getattr(file, key) for key in ("old_path", "new_path", "notes", "paragraphs")}
            | {"metadata": file.metadata._asdict()}
            for file in table.files
        ],
    }
    records = (one._asdict() | {"rows": _rows(one.rows)} for one in table.amendments)
    return _stream(head, "amendments", records, tail)


def batch_json(results: Iterable["CaseResult"], options: Options) -> Iterator[str]:
    records: Iterator[Record] = (
        {"id": result.id, "error": result.error}
        if result.stats is None
        else {
            "id": result.id,
            "stats": stats_record(result.stats, options.algorithm),
            "sections_amended": result.amended,
            "notes": result.notes,
        }
        for result in results
    )
    return _stream(_head(options), "cases", records)
