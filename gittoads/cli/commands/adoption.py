"""`adoption`."""

import os
from collections.abc import Sequence
from typing import Annotated

import typer

from gittoads.analysis.adoption import study
from gittoads.analysis.changeset import new_lexicon
from gittoads.cli.commands.diff import blob_source, file_source
from gittoads.cli.main import OK
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.repository import commit_id, empty_tree
from gittoads.git.tracked import TrackedTexts
from gittoads.records import Source
from gittoads.render.csv import adoption_csv
from gittoads.render.json import adoption_json
from gittoads.text.read import read

FORMATS = ("table", "json", "csv")


def adoption(
    session: Session,
    base: Annotated[str, typer.Argument(help="The text that the drafts amend.")],
    final: Annotated[str, typer.Argument(help="The text that was agreed.")],
    drafts: Annotated[
        list[str],
        typer.Argument(
            metavar="DRAFT... [-- PATH...]",
            help="Each is a file, a revision or REV:PATH, like BASE and FINAL.",
        ),
    ],
) -> int:
    """Show whose amendments reached the final text."""
    from gittoads.render.studies import render_adoption

    view, options = session.format(FORMATS), session.options
    if options.algorithm == "original":
        raise GittoadsError("adoption cannot use --algorithm original, which loses words")
    names = [base, final, *dict.fromkeys(drafts)]
    sources = {name: file_source(session, name) for name in names if os.path.isfile(name)}
    if rest := [name for name in names if name not in sources]:
        try:
            _ = session.repository
        except GittoadsError as error:
            raise GittoadsError(f"{rest[0]}: not a file, and not a revision: {error}") from None
        sources |= {name: blob for name in rest if (blob := blob_source(session, name))}
    if rest := [name for name in names if name not in sources]:
        sources |= _at_revisions(session, rest)
    result = study([(name, sources[name]) for name in names], options)
    if view == "table":
        session.write(render_adoption(session.screen, result), view)
    else:
        session.write(
            adoption_json(result, options) if view == "json" else adoption_csv(result), view
        )
    return OK


def _at_revisions(session: Session, names: Sequence[str]) -> dict[str, Source]:
    """The texts that differ among the revisions. A bill in several files is read as one."""
    paths = session.paths or []
    tracked = TrackedTexts(session.repository, paths)
    commits = [commit_id(name) for name in names]
    changes = [
        {entry.paths[0]: entry for entry in tracked.diff([commits[0], commit], paths)[0]}
        for commit in commits
    ]
    originals = {path: entry.old for change in changes for path, entry in change.items()}
    if not originals:
        whole = tracked.diff([empty_tree(), commits[0]], paths)[0]
        originals = {entry.paths[0]: entry.new for entry in whole}
    if not originals:
        raise GittoadsError(f"no tracked text in {names[0]}; name one after --")
    lexicon = new_lexicon(session.options)
    sources = {}
    for name, change in zip(names, changes, strict=True):
        versions = (
            change[path].new if path in change else originals[path] for path in sorted(originals)
        )
        files = [tracked.source(version) for version in versions if version]
        if len(files) == len(originals) == 1:
            sources[name] = files[0]
        else:
            text = "\n\n".join(read(file, session.options, lexicon).plain for file in files)
            sources[name] = Source(name, text.encode(), derived=True)
    return sources
