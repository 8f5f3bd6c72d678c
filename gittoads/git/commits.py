"""Walk a history in the order of ancestry, following renames."""

import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, MergeEntry, commit_entries
from gittoads.git.merges import merge_entries
from gittoads.git.repository import Repository, resolve
from gittoads.git.tracked import TrackedTexts
from gittoads.records import Commit

FIRST_BATCH = 32
MAX_BATCH = 1024
_CLOCK_END = datetime(2100, 1, 1, tzinfo=UTC).timestamp()


class Query(NamedTuple):
    revisions: Sequence[str] = ()
    paths: Sequence[str] = ()
    first_parent: bool = False
    authors: Sequence[str] = ()
    since: str | None = None
    until: str | None = None
    date_trailer: str | None = None
    all_refs: bool = False
    no_merges: bool = False
    messages: Sequence[str] = ()  # patterns, like `authors`
    ignore_case: bool = False


class Change(NamedTuple):
    """What one commit did to the texts."""

    commit: Commit
    entries: list[list[Entry]]  # against each parent; a root commit has one list
    merged: list[MergeEntry]
    selected: bool  # by the query's filters


def with_starts(repository: Repository, query: Query) -> Query:
    """Name all the revisions to start from: HEAD by default, and none before the first commit."""
    named = [*query.revisions, *["--branches", "--tags", "--remotes"] * query.all_refs]
    return query._replace(revisions=named or ["HEAD"] * bool(resolve(repository, "HEAD")))


def list_commits(repository: Repository, query: Query, limit: int | None = None) -> list[Commit]:
    """Children before parents, whatever their dates."""
    key = query.date_trailer
    if key and not re.fullmatch(r"[\w-]+", key):
        raise GittoadsError(f"bad trailer name '{key}'")
    trailer = f"%(trailers:key={key},valueonly,unfold)" if key else ""
    output = repository.git(
        *("log", "-z", "--no-show-signature", "--no-patch", "--encoding=UTF-8"),
        *([f"--max-count={limit}"] if limit else ["--topo-order"]),
        *["--first-parent"] * query.first_parent,
        f"--format=%H%x00%P%x00%aN%x00%aI%x00%s%x00{trailer}",
        *query.revisions,
        "--",
    )
    items = iter(output.decode(errors="replace").split("\0"))
    return [
        Commit(
            id_,
            tuple(parents.split()[: 1 if query.first_parent else None]),
            author,
            stated.partition("\n")[0].strip() or date,
            subject,
        )
        for id_, parents, author, date, subject, stated in zip(*[items] * 6, strict=False)
    ]


def _moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _on_side(date: str, bound: str, later: bool) -> bool:
    """Whether a date is at or past a bound. One without a time takes in its whole day or year."""
    if re.fullmatch(r"\d{4}(-\d\d){0,2}", bound):
        return date[: len(bound)] >= bound if later else date[: len(bound)] <= bound
    moment, limit = _moment(date), _moment(bound)
    return (
        moment is not None and limit is not None and (moment >= limit if later else moment <= limit)
    )


def _bound(repository: Repository, text: str) -> str:
    """An ISO date as it is, since git's clock starts in 1970; git reads `2 weeks ago`."""
    if re.fullmatch(r"\d{4}(-(0[1-9]|1[0-2]))?", text) or _moment(text):
        return text
    # Git reads whatever it does not understand as the present.
    asked, now = repository.git("rev-parse", f"--since={text}", "--since=now").decode().split()
    if re.match(r"\d{4}-\d\d-\d\d$", text) or (asked == now and text not in ("now", "today")):
        raise GittoadsError(f"bad date '{text}'")
    # It skips a year that its clock lacks, and counts back past 1970 into the far future.
    seconds = int(asked.partition("=")[2])
    years = re.findall(r"(?<![\d+])(?<![\s:]-)(?<!:\d\d-)\d{4}(?!\d)", text) * ("ago" not in text)
    if not 0 <= seconds < _CLOCK_END or any(not "1970" <= year < "2100" for year in years):
        raise GittoadsError(f"git cannot read the date '{text}'; write it as YYYY-MM-DD")
    return datetime.fromtimestamp(seconds, UTC).isoformat()


def _selected(repository: Repository, commits: list[Commit], query: Query) -> set[str]:
    """Filter here: `git log --since` stops at the first old date, though later ones may follow."""
    for text, later in ((query.since, True), (query.until, False)):
        if text:
            bound = _bound(repository, text)
            commits = [commit for commit in commits if _on_side(commit.date, bound, later)]
    chosen = {commit.id for commit in commits}
    filters = [f"--author={author}" for author in query.authors]
    filters += [f"--grep={message}" for message in query.messages]
    filters += ["--no-merges"] * query.no_merges
    if filters:
        filters += ["--regexp-ignore-case"] * query.ignore_case
        listed = repository.git(
            "log",
            "--no-show-signature",
            "--encoding=UTF-8",
            "--format=%H",
            *filters,
            *query.revisions,
            "--",
        )
        chosen &= set(listed.decode().split())
    return chosen


def with_entries(
    repository: Repository, commits: Sequence[Commit], paths: Sequence[str] = ()
) -> Iterator[tuple[Commit, list[list[Entry]]]]:
    """Each commit's entries against each parent, fetched in batches that start small."""
    start, size = 0, FIRST_BATCH
    while batch := commits[start : start + size]:
        steps = [(commit.id, parent) for commit in batch for parent in commit.parents or (None,)]
        found = iter(commit_entries(repository, steps, paths))
        yield from ((commit, [next(found) for _ in commit.parents or (None,)]) for commit in batch)
        start, size = start + size, min(2 * size, MAX_BATCH)


def walk(query: Query, tracked: TrackedTexts) -> Iterator[Change]:
    """Every commit in the range, also those that touch no text."""
    repository = tracked.repository
    commits = list_commits(repository, query)
    selected = _selected(repository, commits, query)
    matching = with_entries(repository, commits, query.paths)
    earlier_names: dict[str, frozenset[str]] = {}
    for commit, entries in with_entries(repository, commits):
        names = earlier_names.pop(commit.id, frozenset())
        wanted = None
        if query.paths:
            wanted = names | {
                p for side in next(matching)[1] for entry in side for p in entry.paths
            }
        entries = [tracked.split(side, wanted)[0] for side in entries]
        for parent, side in zip(commit.parents, entries, strict=False):
            renamed = [entry for entry in side if len(entry.paths) > 1]
            for entry in renamed:
                tracked.also(entry)
            followed = names.difference(e.paths[1] for e in renamed).union(
                e.paths[0] for e in renamed
            )
            earlier_names[parent] = earlier_names.get(parent, frozenset()) | followed
        merged = []
        if len(commit.parents) > 1 and any(entries):
            merged = merge_entries(commit.id, commit.parents, tracked)
            merged = [entry for entry in merged if wanted is None or wanted & entry.paths]
        yield Change(commit, entries, merged, commit.id in selected)
