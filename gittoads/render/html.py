"""Self-contained pages: one comparison, or a bill's history."""

import uuid
from collections.abc import Iterator, Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined

from gittoads.analysis.flags import Flag
from gittoads.analysis.links import CorrelationTable
from gittoads.analysis.reference_findings import UntouchedFile, by_list
from gittoads.analysis.stats import Stats
from gittoads.history.report import Report
from gittoads.options import Context, Options
from gittoads.redline.budget import shortened
from gittoads.redline.contents import walk
from gittoads.redline.excerpts import Excerpt, FileRedline
from gittoads.redline.paragraphs import Citation
from gittoads.redline.pieces import Piece
from gittoads.redline.reading import Reading
from gittoads.render import concordance, measures, scripts, wording
from gittoads.render.amendments.sheet import Sheet, by_direction, plain
from gittoads.render.escape import safe

HEAT_LEVELS = (5, 25, 100, 500)  # the most edits of each colour but the last
OPEN_UP_TO_COMMITS = 30
OPEN_UP_TO_ENTRIES = 400  # of an outline; with more, most divisions start closed
OPEN_UP_TO_ROWS = 60  # of a table or a list of contents
MAX_REPEATED_LABEL_CHARS = 14  # a longer name of a section leaves no room in the margin
MAX_NAMED_TEXTS = 3
NOTEBOOK_BUDGET = 1_500_000  # bytes; a notebook stores its output, and is slow with more


def _move_ends(files: Sequence[FileRedline]) -> set[tuple[str, int | None]]:
    """The ends that are on the page. One may have been left out for size."""
    excerpts = (excerpt for file in files for p in file.provisions for excerpt in p.excerpts)
    return {(piece.kind, piece.move) for excerpt in excerpts for piece in excerpt.pieces}


def _cited_blocks(excerpt: Excerpt) -> list[tuple[Citation | None, list[Piece]]]:
    """An excerpt's pieces, divided where the citation changes."""
    if not excerpt.citations:
        return [(None, excerpt.pieces)]
    blocks: list[tuple[Citation | None, list[Piece]]] = []
    for citation, pieces in excerpt.paragraphs():
        if blocks and citation in (None, blocks[-1][0]):
            blocks[-1][1].extend([Piece("same", "\n"), *pieces])
        else:
            blocks.append((citation, pieces))
    return blocks


def _distinct_flags(excerpt: Excerpt) -> list[tuple[Flag, str]]:
    """Each with the place to name. Two that would read alike are shown once."""
    placed = ((flag, wording.flag_place_in(excerpt, flag)) for flag in excerpt.flags)
    return list({(flag.old, flag.new, place): (flag, place) for flag, place in placed}.values())


def _page(template: str, **values: object) -> Iterator[str]:
    environment = Environment(
        loader=PackageLoader("gittoads.render"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = "{:,}".format
    environment.globals.update(
        say=wording,
        correlation=concordance,
        direction=scripts.direction,
        language=scripts.language,
        size_bar=measures.size_bar,
        screen_lines=measures.screen_lines,
        by_list=by_list,
        move_ends=_move_ends,
        cited_blocks=_cited_blocks,
        distinct_flags=_distinct_flags,
        OPEN_UP_TO_ROWS=OPEN_UP_TO_ROWS,
        MAX_REPEATED_LABEL_CHARS=MAX_REPEATED_LABEL_CHARS,
    )
    # Autoescape deals with markup; controls and overrides are spelled out on the way out.
    for chunk in environment.get_template(template).generate(values):
        yield safe(chunk).replace("<U+", "&lt;U+") if not chunk.isprintable() else chunk


def comparison_page(
    files: Sequence[Reading],
    total: Stats,
    options: Options,
    context: Context,
    untouched: Sequence[UntouchedFile] = (),
) -> Iterator[str]:
    notable = sum(entry.is_notable for file in files for entry in walk(file.contents))
    stale = [(file.redline.summary.path, file.redline.stale, file.stale_anchors) for file in files]
    stale += [(file.path, file.stale, {}) for file in untouched]
    return _page(
        "comparison.html",
        title=_title(files),
        files=files,
        total=total,
        options=options,
        context=context,
        is_whole=not isinstance(context, int),
        ends=_move_ends([file.redline for file in files]),
        least_open=0 if notable <= OPEN_UP_TO_ENTRIES else total.distance / 2,
        stale=[(path, references, anchors) for path, references, anchors in stale if references],
    )


def _title(files: Sequence[Reading]) -> str:
    if len(files) == 1:
        summary = files[0].redline.summary
        own = files[0].title and files[0].title + wording.only_phrase(summary.selected)
        return own or wording.file_title(summary)
    names = list(dict.fromkeys(file.title or file.redline.summary.path for file in files))
    is_short = 0 < len(names) <= MAX_NAMED_TEXTS and all(file.title for file in files)
    return " · ".join(names) if is_short else wording.counted(len(files), "text")


def concordance_page(table: CorrelationTable, title: str, options: Options) -> Iterator[str]:
    return _page("concordance.html", title=title, table=table, options=options)


def amendments_page(sheet: Sheet, options: Options) -> Iterator[str]:
    values = {"sheet": sheet, "plain": plain, "by_direction": by_direction}
    return _page("amendments.html", title=sheet.title, options=options, **values)


def notebook_cell(
    files: Sequence[FileRedline],
    options: Options,
    others: Sequence[str] = (),
    untouched: Sequence[UntouchedFile] = (),
) -> str:
    """A fragment whose styles and anchors keep to itself, since it shares a page."""
    files = shortened(files, NOTEBOOK_BUDGET)
    scope = f"c{uuid.uuid4().hex[:8]}"
    return "".join(
        _page(
            "notebook.html",
            files=files,
            options=options,
            others=others,
            untouched=untouched,
            scope=scope,
        )
    )


def report_page(report: Report, options: Options) -> Iterator[str]:
    return _page(
        "report.html",
        title=f"History of {report.name}",
        report=report,
        options=options,
        chart=measures.chart([revision.total.distance for revision in report.revisions]),
        heat_levels=HEAT_LEVELS,
        unfolded=len(report.revisions) <= OPEN_UP_TO_COMMITS,
    )
