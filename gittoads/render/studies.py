"""The researchers' tables in a terminal: adoption of amendments, and batches of pairs."""

from collections.abc import Iterable, Iterator

from gittoads.history.adoption import OUTCOMES, Adoption, Amendment
from gittoads.history.batch import CaseResult
from gittoads.render.escape import safe_line
from gittoads.render.redline import INDENT
from gittoads.render.rich_table import rich_table
from gittoads.render.stat import COUNT_COLUMNS, count_cells
from gittoads.render.table import Column, Table
from gittoads.render.terminal import Line, Screen, clip
from gittoads.render.wording import counted

QUOTED_CHARS = 110
OUTCOME_CELLS = 16
DRAFT_NAME_CELLS = 14  # in the head of a column
MAX_BATCH_WIDTH = 100  # wider would part a case from its figures
_STYLES = {"adopted": "plus", "partly adopted": "commit", "rejected": "minus", "unproposed": "note"}


def _amendment(screen: Screen, amendment: Amendment) -> str:
    old, new = (clip(text, QUOTED_CHARS) for text in (amendment.old_text, amendment.new_text))
    line: Line = [
        (_STYLES[amendment.outcome], amendment.outcome.ljust(OUTCOME_CELLS)),
        ("heading", safe_line(amendment.citation)),
        ("", "  "),
    ]
    if amendment.kind == "move":
        line.append(("moved", f'moved: "{old}"'))
    else:
        line += [("minus", f"[-{old}-]")] * bool(old) + [("plus", f"{{+{new}+}}")] * bool(new)
    if amendment.shared_with:
        line.append(("note", f"  (shared with {', '.join(amendment.shared_with)})"))
    return screen.paragraph(line, INDENT, INDENT + 4)


def render_adoption(screen: Screen, adoption: Adoption) -> Iterator[str]:
    title = safe_line(f"{adoption.base} → {adoption.final}")
    yield screen.paragraph([("file", title), ("", f"   distance {adoption.distance:,}")]) + "\n"
    names = [draft.name for draft in adoption.drafts]
    others = names if len(names) > 1 else []
    yield rich_table(
        screen,
        [
            Column("distance from"),
            *(
                Column(f"to {clip(name, DRAFT_NAME_CELLS)}", numeric=True)
                for name in ("base", "final", *others)
            ),
        ],
        (
            [d.name, d.to_base, d.to_final, *(d.to_drafts.get(name, "") for name in others)]
            for d in adoption.drafts
        ),
    )
    columns = [
        Column("section"),
        *(Column(outcome, numeric=True, style=_STYLES[outcome]) for outcome in OUTCOMES),
    ]
    for draft in adoption.drafts:
        totals = " · ".join(f"{count} {outcome}" for outcome, count in draft.totals.items())
        heading = f"   {counted(len(draft.amendments), 'amendment')}: {totals}"
        yield "\n" + screen.paragraph([("file", safe_line(draft.name)), ("", heading)], 0, INDENT)
        yield from (_amendment(screen, amendment) for amendment in draft.amendments)
        if draft.sections:
            yield "\n"
            yield rich_table(
                screen,
                columns,
                ([name, *row.values()] for (_, name), row in draft.sections.items()),
                INDENT,
            )
    yield "\n" + screen.paragraph(
        [("file", "In no draft"), ("", f"   {counted(len(adoption.unproposed), 'change')}")]
    )
    yield from (_amendment(screen, amendment) for amendment in adoption.unproposed)


def render_batch(screen: Screen, results: Iterable[CaseResult]) -> Iterator[str]:
    table = Table(
        screen._replace(width=min(screen.width, MAX_BATCH_WIDTH)),
        (Column("case"), *COUNT_COLUMNS, Column("sections", 8, True)),
    )
    yield table.header()
    for result in results:
        if result.stats is None:
            yield screen.paragraph(
                [
                    ("", safe_line(result.id)),
                    ("error", f"  failed: {safe_line(result.error or '')}"),
                ],
                0,
                INDENT,
            )
        else:
            yield table.row([result.id, *count_cells(result.stats), result.amended])
