"""The few lines in which the hook sums up a change."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import find_flags
from gittoads.analysis.reference_findings import StaleReference, UntouchedFile
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.render.redline import INDENT, stats_text
from gittoads.render.stat import MAX_LISTED, some
from gittoads.render.terminal import Screen
from gittoads.render.wording import (
    flag_place,
    flag_text,
    percent,
    section_name,
    stale_place,
    stale_text,
)


class _Listed(NamedTuple):
    first: Sequence[str] = ()
    total: int = 0


class Digest(NamedTuple):
    """What one file adds to each line."""

    touched: _Listed = _Listed()
    flags: _Listed = _Listed()
    stale: _Listed = _Listed()
    notes: _Listed = _Listed()


def _listed(items: Sequence[str]) -> _Listed:
    return _Listed(items[:MAX_LISTED], len(items))


def _stale(references: Sequence[StaleReference], lead: str) -> _Listed:
    phrases = (
        f"{stale_text(each)} (cited in {lead}{stale_place(each)}, {each.place})"
        for each in references
    )
    return _listed(list(dict.fromkeys(phrases)))


def digest(terms: Sequence[str], is_alone: bool, has_neighbours: bool, file: Comparison) -> Digest:
    """A file is named unless it `is_alone`; beside unchanged texts, in its references anyway."""
    named = f"{file.summary.path}: "
    lead = named * (not is_alone)
    touched = [
        lead
        + section_name(row)
        + f" ({row.status})" * (row.status in ("added", "deleted", "moved"))
        for row in file.summary.sections
    ]
    flags = [f"{flag_text(flag)} ({lead}{flag_place(flag)})" for flag in find_flags(file, terms)]
    stale = _stale(file.stale_references, named if has_neighbours else lead)
    notes = [lead + note for note in file.notes]
    return Digest(_listed(touched), _listed(flags), stale, _listed(notes))


def render_summary(
    screen: Screen,
    name: str,
    stats: Stats,
    digests: Iterable[Digest],
    untouched: Sequence[UntouchedFile],
    options: Options,
) -> Iterator[str]:
    yield stats_text(screen, [("file", f"Staged: {name}")], stats, options)
    others = (Digest(stale=_stale(file.stale, f"{file.path}: ")) for file in untouched)
    leads = (
        ("", f"{percent(stats.share)} of the text, in "),
        ("flag", "! "),
        ("flag", "! stale references: "),
        ("note", ""),
    )
    whole = Digest()
    for each in (part for parts in (digests, others) for part in parts):
        whole = Digest(*map(_joined, whole, each))
    for (style, lead), line in zip(leads, whole, strict=True):
        if line.total:
            yield screen.paragraph([(style, lead + some(*line))], INDENT, 2 * INDENT)


def _joined(earlier: _Listed, later: _Listed) -> _Listed:
    return _Listed([*earlier.first, *later.first][:MAX_LISTED], earlier.total + later.total)
