"""A change arranged to be read as a law: whole texts, with their titles, outlines and folds."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import Flag
from gittoads.numerals import natural_order
from gittoads.options import Context
from gittoads.redline.contents import Entry, contents_of
from gittoads.redline.excerpts import FileRedline, redline
from gittoads.redline.folds import Stretch, stretches_of
from gittoads.redline.parts import Anchors, parts_of
from gittoads.redline.title import title_of

FIXED_ANCHORS = ("concordance", "flags", "stale")
SAMPLE_CHARS = 20_000


class Reading(NamedTuple):
    """One file of a change."""

    redline: FileRedline
    title: str  # empty if the text has none
    anchor: str
    sample: str  # of its wording, to tell the script by
    contents: list[Entry]
    stretches: list[Stretch]
    flags: list[tuple[str, Flag]]  # with the anchors of their places
    stale_anchors: dict[tuple[int, int], str]  # by span, of the references that are on the page


def readings(files: Sequence[Comparison], context: Context, terms: Sequence[str]) -> list[Reading]:
    """A unit of context is what stays unfolded. A number leaves the rest of the text out."""
    anchors = Anchors(FIXED_ANCHORS)
    in_order = sorted(files, key=lambda file: natural_order(file.summary.path))
    return [_reading(file, context, terms, anchors, len(files) > 1) for file in in_order]


def _reading(
    file: Comparison, context: Context, terms: Sequence[str], anchors: Anchors, has_peers: bool
) -> Reading:
    marked = redline(file, context if isinstance(context, int) else "all", terms)
    provisions = list(marked.provisions)
    anchor = anchors.new("file", file.summary.path)
    parts = list(parts_of(file, provisions, anchors, file.summary.path * has_peers))
    contents, rows = contents_of(parts), [row for part in parts for row in part.rows]
    document = file.new if file.new.size else file.old
    text = document.plain[document.extract.start :]
    return Reading(
        marked._replace(provisions=provisions),
        title_of(document),
        anchor,
        text[:: len(text) // SAMPLE_CHARS + 1],
        contents,
        list(stretches_of(parts, contents, context)),
        [flag for row in rows for flag in row.flags],
        {references[0].span: anchor for row in rows for anchor, references in row.stale},
    )
