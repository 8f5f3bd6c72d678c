"""Run a merge for a person or for git, and say what came of it."""

import os
import re
import shutil
from collections.abc import Sequence

from gittoads.analysis.merging.markers import Markers
from gittoads.cli.boundary import ERROR, warn
from gittoads.cli.output import replacing
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.config import last
from gittoads.git.merge_driver import BY_GIT, CLEAN, CONFLICTS
from gittoads.git.tracked import is_code
from gittoads.history.merge_file import Merged, merge_file
from gittoads.records import Source, check_size
from gittoads.render.wording import stale_place, stale_text

# A pattern such as `laws/**` takes these in too. Their lines and indentation have a meaning.
_NOT_PROSE = re.compile(
    r"(?i)(?:^|[./])(?:bat|bib|c|cfg|cls|cmake|conf|cpp|cs|css|csv|do|go|h|ini|ipynb|java|jl|jsx?"
    r"|jsonl?|lock|lua|mk|php|pl|properties|ps1|py|r|rb|rs|scss|sh|sql|sty|svg|toml|tsx?|tsv|ttl"
    r"|xsd|xslt?|ya?ml|dockerfile|makefile|gitattributes|gitignore|gitmodules|gittoads)$"
)


def conflict_style(session: Session) -> str:
    return last(session.settings.config, "merge.conflictStyle") or "merge"


def merged(session: Session, files: Sequence[str], name: str, markers: Markers) -> Merged:
    """`files` are ours, the base and theirs."""
    ours, base, theirs = (_whole(file)._replace(path=name) for file in files)
    return merge_file(ours, base, theirs, markers, session.options)


def report(name: str, result: Merged) -> None:
    if result.why_by_lines:
        warn(f"note: {name}: merged by lines, as git does: {result.why_by_lines}")
    for citation in result.conflicts:
        warn(f"{name}: conflict in {citation}")
    for reference in result.stale:
        warn(f"{name}: stale reference in {stale_place(reference)}: {stale_text(reference)}")


def _whole(file: str) -> Source:
    source = load(file)
    try:
        check_size(len(source.data))
    except GittoadsError as error:
        raise GittoadsError(f"{file}: {error}") from None
    return source


def overwrite(file: str, data: bytes) -> None:
    with replacing(file, ()) as stream:
        stream.write(data)
        if os.path.isfile(file):
            shutil.copymode(file, stream.name)


def drive_merge(arguments: Sequence[str]) -> int:
    """Git's `%A %O %B %L %P %X %S %Y`. One too old to know the labels passes them as they are."""
    if len(arguments) != 8:
        warn(f"error: the merge driver takes git's 8 arguments, not {len(arguments)}")
        return ERROR
    *files, size, name = arguments[:5]
    if is_code(name) or _NOT_PROSE.search(name):
        return BY_GIT
    ours, base, theirs = (
        default if label in ("%X", "%S", "%Y") else label
        for label, default in zip(arguments[5:], Markers().labels, strict=True)
    )
    session = Session("driver")
    try:
        style, _ = conflict_style(session), session.options
    except GittoadsError as error:  # a bad setting
        report(name, Merged(b"", why_by_lines=str(error)))
        return BY_GIT
    result = merged(session, files, name, Markers((ours, base, theirs), int(size), style))
    report(name, result)  # first: once ours is written, no failure may send git to merge it again
    overwrite(files[0], result.data)
    return CLEAN if result.is_clean else CONFLICTS
