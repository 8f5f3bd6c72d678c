"""Compare or outline texts from Python. No repository is needed."""

import os

from gittoads.analysis.outline import Outline
from gittoads.analysis.selection import compare_two
from gittoads.api.results import Comparison
from gittoads.formats.load import load
from gittoads.options import Algorithm, Options, Reader
from gittoads.records import Pair, Source


def compare(
    old: str,
    new: str,
    *,
    algorithm: Algorithm = "docutoads",
    cutoff: int = 5,
    threshold: int = 0,
    reader: Reader = "auto",
    section_pattern: str | None = None,
    section: str | None = None,
) -> Comparison:
    """Compare two strings, read as Markdown unless `reader` says otherwise.

    With `section`, a citation, the result is of that provision alone.
    Raises GittoadsError for a bad option or an unreadable text.
    """
    options = Options(
        algorithm,
        cutoff,
        threshold,
        "markdown" if reader == "auto" else reader,
        None,
        section_pattern,
    )
    pair = Pair(
        Source("old", old.encode(errors="replace")), Source("new", new.encode(errors="replace"))
    )
    return _compare(pair, options, section)


def compare_files(
    old: str | os.PathLike[str],
    new: str | os.PathLike[str],
    *,
    algorithm: Algorithm = "docutoads",
    cutoff: int = 5,
    threshold: int = 0,
    reader: Reader = "auto",
    encoding: str | None = None,
    section_pattern: str | None = None,
    section: str | None = None,
) -> Comparison:
    """Compare two files, each in any supported format.

    With `section`, a citation, the result is of that provision alone.
    Raises GittoadsError for a bad option or an unreadable file.
    """
    options = Options(algorithm, cutoff, threshold, reader, encoding, section_pattern)
    return _compare(Pair(load(os.fspath(old)), load(os.fspath(new))), options, section)


def outline(
    path: str | os.PathLike[str],
    *,
    section: str | None = None,
    depth: int | None = None,
    reader: Reader = "auto",
    encoding: str | None = None,
    section_pattern: str | None = None,
) -> Outline:
    """List the provisions that are found in a file, or in `REV:PATH`, with their citations.

    `section` keeps only those under a citation, and `depth` only so many levels. Raises
    GittoadsError for a bad option or an unreadable file.
    """
    from gittoads.history.outline import outline as read_outline  # comparing needs no git

    options = Options(reader=reader, encoding=encoding, section_pattern=section_pattern).checked()
    return read_outline(os.fspath(path), options, None if section is None else str(section), depth)


def _compare(pair: Pair, options: Options, section: str | None) -> Comparison:
    citation = None if section is None else str(section)
    return Comparison(compare_two(pair, options.checked(), citation).files[0])
