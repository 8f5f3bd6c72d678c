"""`diff`, `show`, `compare` and `driver`: one change."""

import os
from collections.abc import Iterable, Sequence
from typing import Annotated

import typer

from gittoads.analysis.changeset import compare_pair, compare_pairs
from gittoads.cli.driver import drive
from gittoads.cli.session import Session
from gittoads.cli.views import present, view_of
from gittoads.errors import GittoadsError
from gittoads.git.changes import Version, git_patch
from gittoads.git.history import Query, list_commits
from gittoads.git.repository import commit_id, empty_tree, resolve, split_arguments
from gittoads.git.tracked import TrackedTexts
from gittoads.records import Pair, Source
from gittoads.render.log import commit_line
from gittoads.text.read import load


def blob_source(session: Session, name: str) -> Source | None:
    """The file that `REV:PATH` names, if it is of that form."""
    blob = resolve(name, "blob")
    if not blob:
        return None
    path = name.partition(":")[2] or name
    path = session.repository.relative(path) if path.startswith(".") and "/" in path[:3] else path
    return TrackedTexts(session.repository).source(Version(path, "", blob))._replace(path=name)


def file_source(session: Session, path: str) -> Source:
    session.inputs.append(path)
    return load(path)


def _present_change(
    session: Session, revisions: Sequence[str], paths: Sequence[str], before: Iterable[str] = ()
) -> int:
    repository = session.repository
    tracked = TrackedTexts(repository, paths)
    texts, others = tracked.diff(revisions, paths)
    session.inputs += [
        os.path.join(repository.top, path) for entry in texts for path in entry.paths
    ]
    changeset = compare_pairs([tracked.contents.pair(entry) for entry in texts], session.options)
    after = git_patch(revisions, others, session.screen.colour, view_of(session) == "stat")
    return present(session, changeset, before, after, bool(others))


def diff(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[REV [REV]] [-- PATH...]",
            help="As for git diff: also A..B, A...B and REV:PATH.",
        ),
    ] = None,
    cached: Annotated[
        bool, typer.Option("--cached", "--staged", help="Compare the index, not the working tree.")
    ] = False,
) -> int:
    """Show changes as git diff does, with moves between files."""
    _ = session.repository
    revisions, paths = split_arguments(arguments or [], session.paths)
    if revisions and (old := blob_source(session, revisions[0])):
        other = [*revisions[1:], *paths] or [
            os.path.join(session.repository.top, old.path.partition(":")[2])
        ]
        if len(other) > 1:
            raise GittoadsError(f"{revisions[0]} is one file, and can be compared with one other")
        new = blob_source(session, other[0]) or file_source(session, os.path.relpath(other[0]))
        return present(session, compare_pair(Pair(old, new), session.options))
    if len(revisions) > 2 - cached:
        raise GittoadsError(f"too many revisions: {' '.join(revisions)}")
    return _present_change(session, ["--cached"] * cached + revisions, paths)


def show(
    session: Session,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(metavar="[REV] [-- PATH...]", help="The commit; HEAD by default."),
    ] = None,
) -> int:
    """Show one commit against its first parent."""
    _ = session.repository
    revisions, paths = split_arguments(arguments or [], session.paths)
    if len(revisions) > 1:
        raise GittoadsError(f"show takes one commit, not {' '.join(revisions)}")
    query = Query(
        [commit_id((revisions or ["HEAD"])[0])], date_trailer=session.settings.text("date_trailer")
    )
    (commit,) = list_commits(query, limit=1)
    title = session.screen.paragraph(commit_line(commit), 0, 2) + "\n"
    return _present_change(
        session, [commit.parents[0] if commit.parents else empty_tree(), commit.id], paths, [title]
    )


def compare(
    session: Session,
    old: Annotated[str, typer.Argument(help="The earlier version.")],
    new: Annotated[str, typer.Argument(help="The later version, in the same or another format.")],
) -> int:
    """Compare two files. No repository is needed."""
    pair = Pair(file_source(session, old), file_source(session, new))
    return present(session, compare_pair(pair, session.options))


def driver(
    _session: Session,
    arguments: Annotated[
        list[str], typer.Argument(metavar="-- ARGS", help="What git passes to an external diff.")
    ],
) -> int:
    """What git diff calls once gittoads is installed."""
    return drive(arguments)
