"""Who made the change between two states of a repository, and when."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gittoads.git.commits import Query, list_commits
from gittoads.git.repository import Repository, resolve

MAX_AUTHORS_NAMED = 3


class Authorship(NamedTuple):
    """Either is None where no commit says it."""

    author: str | None = None
    date: str | None = None


def authorship(
    repository: Repository, revisions: Sequence[str], date_trailer: str | None
) -> Authorship:
    """The authors of the commits between two revisions, and the date of the later one."""
    ends = [end or "HEAD" for name in revisions for end in re.split(r"\.{2,3}", name)]
    names = (end.partition(":")[0] for end in ends)  # of REV:PATH
    commits = [resolve(repository, name) if name and name[0] != "-" else None for name in names]
    if len(commits) != 2 or not all(commits):
        return Authorship()
    found = list_commits(
        repository, Query([f"{commits[0]}..{commits[1]}"], date_trailer=date_trailer)
    )
    own = [commit for commit in found if len(commit.parents) < 2] or found
    authors = list(dict.fromkeys(commit.author for commit in reversed(own)))
    if len(authors) > MAX_AUTHORS_NAMED:
        authors = [f"{len(authors)} authors"]
    return Authorship(", ".join(authors), found[0].date) if found else Authorship()
