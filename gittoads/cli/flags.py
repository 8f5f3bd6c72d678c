"""The options that several commands share, in groups."""

from inspect import Parameter
from typing import Annotated, Any, get_args

import typer

from gittoads.cli.session import Flags
from gittoads.errors import GittoadsError
from gittoads.options import Reader
from gittoads.settings import Overrides

Group = list[Parameter]
OldVersion = Annotated[
    str, typer.Argument(metavar="OLD", help="The earlier version: a file, a revision or REV:PATH.")
]
NewVersion = Annotated[
    str, typer.Argument(metavar="NEW [-- PATH...]", help="The later version, likewise.")
]
_FIELDS = {"-R": "reversed", "-z": "null"}  # git has no long names for these
_READERS = " or ".join(", ".join(get_args(Reader)[1:]).rsplit(", ", 1))


def _group(panel: str, *options: tuple[str, Any, str, str]) -> Group:
    """Each option is its names, its type, its metavar and its help. Unset, it is None or False."""
    return [
        Parameter(
            _FIELDS.get(names) or names.split()[0].lstrip("-").replace("-", "_"),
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


def once(flag: str, values: list[str] | None) -> str | None:
    """The parser would keep the last of a repeated option, and drop the others in silence."""
    if values and len(set(values)) > 1:
        raise GittoadsError(f"{flag} is given {len(values)} times; it takes one value")
    return values[0] if values else None


def take_shared(values: dict[str, Any]) -> tuple[Overrides, Flags]:
    """Remove the options of the groups below from those that a command was given."""

    def taken(fields: tuple[str, ...]) -> dict[str, Any]:
        return {name: values.pop(name) for name in fields if name in values}

    values["section"] = once("--section", values.get("section"))
    overrides, flags = Overrides(**taken(Overrides._fields)), Flags(**taken(Flags._fields))
    if flags.unified is not None:
        if overrides.context is not None:
            raise GittoadsError("-U and --context set the same thing; give one of them")
        if flags.unified < 0:
            raise GittoadsError(f"-U is {flags.unified}; use a whole number, 0 or more")
        overrides = overrides._replace(context=flags.unified)
    return overrides, flags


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
PAGE = _group("Output", ("--output -o", str, "FILE.html", "The page to write, or - to print it."))
OUTPUT = _group(
    "Output",
    ("--output -o", str, "FILE", "Write to a file; its extension can choose the format."),
    ("--color", str, "WHEN", "auto (default), always or never. Also --color and --no-color alone."),
    ("--width", int, "N", "Wrap at N columns, not at the terminal's width."),
    ("--no-pager", bool, "", "Do not use git's pager."),
)
TERMS = _group(
    "Output",
    ("--flag-term", list[str], "TERM", "Also flag changes to this word or phrase. Repeatable."),
)
REDLINE = TERMS + _group(
    "Output",
    (
        "--context",
        str,
        "N",
        "Words around a change (8 in a terminal), or paragraph, section or all.",
    ),
    ("--unified -U", int, "N", "As --context N; lines, for files that are no texts."),
)
PLOT = _group("Output", ("--plot", str, "FILE", "Also draw a figure: .svg, .png or .pdf."))
COMPARISON = PLOT + _group(
    "Output",
    ("--plot-type", str, "TYPE", "bar (default), line or block."),
    ("--exit-code", bool, "", "Exit with 1 if anything differs."),
)
STAT = _group(
    "As in git", ("--stat", bool, "", "A row for each changed section; the same as --format stat.")
)
AS_GIT_DIFF = STAT + _group(
    "As in git",
    ("--name-only", bool, "", "Only the names of the changed files."),
    ("--name-status", bool, "", "The names, each after A, D, M, R, T or U."),
    ("-z", bool, "", "End each name with a null character, and do not quote it."),
    ("--quiet", bool, "", "Print nothing, and exit with 1 if anything differs."),
    ("-R", bool, "", "Swap the old and the new side."),
    ("--no-index", bool, "", "Compare two files or folders, and exit with 1 if they differ."),
    ("--merge-base", bool, "", "Start where two commits, or the parents of a merge, parted."),
)
STAMP = _group(
    "Tracked changes",
    ("--author", list[str], "NAME", "Their author (default: the commit's, or git's user)."),
    ("--date", str, "DATE", "Their date, such as 2030-01-31 (default: the commit's, or now)."),
)
SECTION = _group(
    "Output",
    ("--section", list[str], "CITATION", "Only this provision: 'Article 2(3)', 'Chapter II'."),
)
FOLLOW = _group(
    "History",
    ("--section", list[str], "CITATION", "Follow one provision back through its renumberings."),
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
    ("--grep", list[str], "PATTERN", "Only commits with a matching message. Repeatable."),
    ("--regexp-ignore-case -i", bool, "", "Match --grep and --author in any case."),
    ("--no-merges", bool, "", "Leave out merges."),
    (
        "--first-parent",
        bool,
        "",
        "Follow the main line only; a merge counts all that it brings in.",
    ),
)
