"""The phrases that the views share."""

from collections.abc import Sequence

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.flags import Flag
from gittoads.analysis.reference_findings import StaleReference
from gittoads.analysis.rows import Section
from gittoads.analysis.stats import Stats
from gittoads.options import Options
from gittoads.redline.excerpts import Excerpt

MAX_SELECTED = 3
ASIDE_TITLE = "Metadata and other matter beside the text"
STALE_TITLE = "Stale references"
ORIGINAL_NOTE = (
    "counted as by the authors' 2016 program (--algorithm original), which has no redline"
)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def aside_omitted(lines: int) -> str:
    return f"and {counted(lines, 'more line')}; --format json lists them all"


def percent(share: float) -> str:
    return "<0.1%" if 0 < share < 0.001 else f"{share:.0%}" if share in (0, 1) else f"{share:.1%}"


def stats_phrases(stats: Stats, options: Options | None = None) -> list[tuple[str, str]]:
    """The distance and those counts that are not zero, each with its style."""
    phrases = [("", f"distance {stats.distance:,}")]
    if options and options.algorithm == "levenshtein":
        phrases.append(("", f"Levenshtein cost {stats.cost:,}"))
    for style, count, name in (
        ("plus", stats.added, "added"),
        ("minus", stats.deleted, "deleted"),
        ("", stats.substituted, "substituted"),
    ):
        phrases += [(style, f"{count:,} {name}")] * bool(count)
    if options and options.algorithm == "original":
        phrases += [
            ("moved", counted(stats.transpositions, "transposition")),
            ("", f"{stats.unchanged:,} unchanged"),
        ]
    elif stats.transpositions:
        phrases.append(
            ("moved", f"{counted(stats.transpositions, 'move')} ({counted(stats.moved, 'word')})")
        )
    elif stats.moved:  # in a move that is counted where it starts
        phrases.append(("moved", f"{counted(stats.moved, 'word')} moved"))
    return phrases + [("", f"{stats.editorial:,} editorial")] * bool(stats.editorial)


def stats_line(stats: Stats, options: Options | None = None) -> str:
    return " · ".join(text for _, text in stats_phrases(stats, options))


def only_phrase(citations: Sequence[str]) -> str:
    """Figures that are of a part of a file must not seem to be of all of it."""
    if len(citations) > MAX_SELECTED:
        return f", only {counted(len(citations), 'provision')}"
    return f", only {'; '.join(citations)}" * bool(citations)


def file_title(file: FileSummary) -> str:
    return _paths(file) + only_phrase(file.selected)


def _paths(file: FileSummary) -> str:
    if file.status in ("added", "deleted"):
        return f"{file.path} ({'new file' if file.status == 'added' else 'deleted'})"
    if file.old_path == file.new_path:
        return file.path
    return f"{file.old_path} → {file.new_path}" + " (renamed)" * (file.status == "renamed")


def section_name(section: Section) -> str:
    if section.came_from:
        return f"{section.came_from.path}, {section.came_from.citation} → {section.citation}"
    if section.old_citation and section.old_citation != section.citation:
        return f"{section.old_citation} → {section.citation}"
    return section.citation


def flag_place(flag: Flag) -> str:
    return flag.new_citation or flag.old_citation or flag.section


def flag_place_in(excerpt: Excerpt, flag: Flag) -> str:
    """Under an excerpt of several items, a flag must say which it is about."""
    return flag_place(flag) if len({*excerpt.citations} - {None}) > 1 else ""


def flag_text(flag: Flag) -> str:
    if flag.old and flag.new:
        return f"{flag.old} → {flag.new}"
    return f'"{flag.old}" removed' if flag.old else f'"{flag.new}" added'


def stale_place(reference: StaleReference) -> str:
    return reference.new_citation or reference.section


def stale_text(reference: StaleReference) -> str:
    old, new, path = reference.old, reference.new, reference.path
    if new is None:
        return f"{old} was deleted" + f" from {path}" * bool(path)
    return f"{old} is now {new}" + f" in {path}" * bool(path)


def amended_phrase(count: int, options: Options) -> str:
    above = f" by more than {counted(options.threshold, 'operation')}" if options.threshold else ""
    return f"{counted(count, 'section')} amended{above}"
