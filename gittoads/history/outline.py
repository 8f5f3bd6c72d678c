"""The outline of a file, on disk or at a revision."""

import os
from contextlib import suppress

from gittoads.analysis.outline import Outline, outline_of
from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.repository import find_repository
from gittoads.history.versions import blob_source
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader


def outline(name: str, options: Options, section: str | None, depth: int | None) -> Outline:
    """`name` is a file or `REV:PATH`."""
    if depth is not None and depth < 1:
        raise GittoadsError(f"the depth is {depth}; use 1 or more")
    return outline_of(DocumentReader(options).read(_source(name)), name, section, depth)


def _source(name: str) -> Source:
    repository = None
    if ":" in name and not os.path.exists(name):
        with suppress(GittoadsError):
            repository = find_repository()
    return (repository and blob_source(repository, name)) or load(name)
