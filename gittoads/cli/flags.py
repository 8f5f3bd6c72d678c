"""The options that several commands share, in groups."""

from inspect import Parameter
from typing import Annotated, Any, get_args

import typer

from gittoads.options import Reader

Group = list[Parameter]
_READERS = " or ".join(", ".join(get_args(Reader)[1:]).rsplit(", ", 1))


def _group(panel: str, *options: tuple[str, Any, str, str]) -> Group:
    """Each option is its names, its type, its metavar and its help. Unset, it is None or False."""
    return [
        Parameter(
            names.split()[0].lstrip("-").replace("-", "_"),
            Parameter.KEYWORD_ONLY,
            default=False if kind is bool else None,
            annotation=Annotated[
                kind if kind is bool else kind | None,
                typer.Option(
                    *names.split(),
                    metavar=metavar or None,
                    help=text,
                    rich_help_panel=panel,
                    show_default=False,
                ),
            ],
        )
        for names, kind, metavar, text in options
    ]


def formats(*names: str) -> Group:
    return _group(
        "Output", ("--format", str, "FORMAT", f"{', '.join(names)}. The first is the default.")
    )


READING = _group(
    "Reading",
    ("--reader", str, "NAME", f"auto (default), {_READERS}."),
    (
        "--encoding",
        str,
        "NAME",
        "The encoding of files that are not UTF-8 and have no byte-order mark.",
    ),
    ("--section-pattern", str, "REGEX", "Start a section at each match."),
)
ENGINE = READING + _group(
    "Comparing",
    ("--algorithm", str, "NAME", "docutoads (default), levenshtein or original."),
    ("--cutoff", int, "N", "A move needs a matching run of more than N words (default 5)."),
    ("--threshold", int, "N", "A section is amended above N operations (default 0)."),
)
FILE = _group(
    "Output", ("--output -o", str, "FILE", "Write to a file; its extension can choose the format.")
)
OUTPUT = FILE + _group(
    "Output",
    ("--color", str, "WHEN", "auto (default), always or never."),
    ("--width", int, "N", "Wrap at N columns, not at the terminal's width."),
    ("--no-pager", bool, "", "Do not use git's pager."),
)
TERMS = _group(
    "Output",
    ("--flag-term", list[str], "TERM", "Also flag changes to this word or phrase. Repeatable."),
)
REDLINE = TERMS + _group(
    "Output",
    ("--context", str, "N", "Words around a change (default 8), or paragraph, section or all."),
)
PLOT = _group("Output", ("--plot", str, "FILE", "Also draw a figure: .svg, .png or .pdf."))
COMPARISON = PLOT + _group(
    "Output",
    ("--plot-type", str, "TYPE", "bar (default), line or block."),
    ("--exit-code", bool, "", "Exit with 1 if anything differs."),
)
STAMP = _group(
    "Tracked changes",
    ("--author", list[str], "NAME", "Their author (default: the commit's, or git's user)."),
    ("--date", str, "DATE", "Their date, such as 2030-01-31 (default: the commit's, or now)."),
)
SECTION = _group(
    "Output",
    ("--section", str, "CITATION", "Only this provision: 'Article 2(3)', 'Chapter II'."),
)
FOLLOW = _group(
    "History",
    ("--section", str, "CITATION", "Follow one provision back through its renumberings."),
)
WORK = _group(
    "Speed",
    ("--jobs -j", int, "N", "Use at most N processes (default: one for each core)."),
    ("--no-cache", bool, "", "Neither read nor write the cache."),
)
DATES = _group(
    "History", ("--date-trailer", str, "KEY", "Take each commit's date from this trailer.")
)
HISTORY = DATES + _group(
    "History",
    ("--all", bool, "", "All branches and tags."),
    ("--since", str, "DATE", "Only commits dated then or later."),
    ("--until", str, "DATE", "Only commits dated then or earlier."),
    ("--author", list[str], "PATTERN", "Only commits by a matching author. Repeatable."),
    (
        "--first-parent",
        bool,
        "",
        "Follow the main line only; a merge counts all that it brings in.",
    ),
)
