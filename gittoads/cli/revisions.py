"""Compare every commit of a history, on all cores and through the cache."""

import gc
import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import gittoads
from gittoads.analysis.changeset import Changeset, compare_pairs, new_lexicon
from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.concordance import Flow, Section
from gittoads.analysis.history import Revision
from gittoads.analysis.merge import compare_merge
from gittoads.analysis.redline import FileRedline, redline
from gittoads.analysis.report import shortened
from gittoads.analysis.stats import Stats
from gittoads.cli.main import warn
from gittoads.cli.session import Session
from gittoads.cli.workers import in_order
from gittoads.git.cache import Cache
from gittoads.git.changes import Entry
from gittoads.git.contents import Contents
from gittoads.git.history import Change, Query, walk
from gittoads.git.repository import resolve, split_arguments
from gittoads.git.tracked import TrackedTexts
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.blocks import Lexicon
from gittoads.text.document import Document
from gittoads.text.read import read

COMMITS_PER_CHUNK = 6  # neighbours share a version, which is then read once
UNLIMITED = 1 << 62


class Job(NamedTuple):
    """What to work out for each commit."""

    top: str
    options: Options
    lineage: bool = False  # also compare a merge with each parent
    context: int | None = None  # make redlines
    terms: tuple[str, ...] = ()
    budget: int = UNLIMITED  # for one commit's redlines


def query_of(session: Session, arguments: Sequence[str]) -> Query:
    _ = session.repository
    revisions, paths = split_arguments(arguments, session.paths)
    flags = session.flags
    if flags.get("all"):
        revisions += ["--branches", "--tags", "--remotes"]
    authors = flags.get("author")
    return Query(
        revisions or ["HEAD"] * bool(resolve("HEAD")),
        paths,
        bool(flags.get("first_parent")),
        authors if isinstance(authors, list) else (),
        str(flags.get("since") or "") or None,
        str(flags.get("until") or "") or None,
        session.settings.text("date_trailer"),
    )


def changes_of(
    session: Session, query: Query, lineage: bool, limit: int | None = None
) -> list[Change]:
    """To follow sections, every commit counts, also one that the filters leave out."""
    if not query.revisions:
        warn("note: this branch has no commits yet")
        return []
    if session.repository.shallow:
        warn("note: this clone is shallow, so its oldest commit counts as all additions")
    changes = walk(query, TrackedTexts(session.repository, query.paths))
    if lineage:
        return list(changes)
    return list(
        islice((change for change in changes if change.selected and any(change.entries)), limit)
    )


@cache
def _tools(top: str, options: Options) -> tuple[Contents, Lexicon]:
    """Each process keeps these from one commit to the next."""
    return Contents(top), new_lexicon(options)


def compare_entries(job: Job, entries: Sequence[Entry]) -> Changeset:
    gc.collect(1)  # the last commit's texts are few objects but many bytes, and sit in a cycle
    contents, lexicon = _tools(job.top, job.options)
    return compare_pairs([contents.pair(entry) for entry in entries], job.options, lexicon)


def read_source(job: Job, source: Source) -> Document:
    """Read a text with the lexicon that its comparisons will use, so that it is tokenised once."""
    return read(source, job.options, _tools(job.top, job.options)[1])


def _summaries(changeset: Changeset) -> list[FileSummary]:
    return [file.summary for file in changeset.files]


def _compare(job: Job, change: Change) -> Revision:
    against_parents = []
    if len(change.entries) > 1:
        contents, lexicon = _tools(job.top, job.options)
        changeset = compare_merge(
            [contents.merged(entry) for entry in change.merged], job.options, lexicon
        )
        if job.lineage:
            against_parents = [
                _summaries(compare_entries(job, entries)) for entries in change.entries
            ]
    else:
        changeset = compare_entries(job, change.entries[0])
    redlines: list[FileRedline] = []
    if job.context is not None and change.selected:
        redlines = shortened(
            (redline(file, job.context, job.terms) for file in changeset.files), job.budget
        )
    return Revision(
        change.commit, _summaries(changeset), redlines, against_parents, change.selected
    )


@cache
def _engine_version() -> bytes:
    """A digest of the code that results depend on, so that no change to it meets stale results."""
    package = Path(gittoads.__file__).parent
    digest = hashlib.sha256(gittoads.__version__.encode())
    for folder in ("text", "align", "analysis"):
        for path in sorted((package / folder).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.digest()


def _key(job: Job, change: Change) -> bytes:
    content = job.options, change.entries, change.merged, job.lineage and len(change.entries) > 1
    return hashlib.sha256(_engine_version() + json.dumps(content).encode()).digest()


def _restore(stored: list[Any]) -> FileSummary:
    old_path, new_path, status, stats, rows, *rest = stored
    sections = [
        Section(
            old,
            new,
            state,
            Stats(*counts),
            amended,
            title,
            tuple(Flow(*flow) for flow in went),
            origin and Flow(*origin),
        )
        for old, new, state, counts, amended, title, went, origin in rows
    ]
    return FileSummary(old_path, new_path, status, Stats(*stats), sections, *rest)


def warn_of_unreadable(revision: Revision) -> None:
    for file in revision.files:
        if file.error:
            warn(f"warning: {revision.commit.id[:7]}: {file.error}")


def revisions_of(session: Session, changes: Sequence[Change], job: Job) -> Iterator[Revision]:
    """The results in the order of `changes`, each as soon as it is ready."""
    store = None if session.flags.get("no_cache") else Cache(session.repository.common_dir)
    keys = [_key(job, change) for change in changes]
    known = [store.get(key) if store and job.context is None else None for key in keys]
    missing = [
        change
        for change, hit in zip(changes, known, strict=True)
        if not hit and any(change.entries)
    ]
    results = in_order(partial(_compare, job), missing, session.jobs, COMMITS_PER_CHUNK)
    try:
        with closing(results):
            for done, (change, key, hit) in enumerate(zip(changes, keys, known, strict=True)):
                session.progress.show(done, len(changes), "commits")
                if hit:
                    files, *others = ([_restore(file) for file in side] for side in json.loads(hit))
                    yield Revision(change.commit, files, (), others, change.selected)
                elif not any(change.entries):
                    yield Revision(change.commit, [], selected=False)
                else:
                    revision = next(results)
                    sides = [revision.files, *revision.against_parents]
                    if store and not any(file.error for side in sides for file in side):
                        store.put(key, json.dumps(sides).encode())
                    yield revision
    finally:
        session.progress.clear()
        if store:
            store.save()
