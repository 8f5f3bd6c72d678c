"""Compare two texts from Python. No repository is needed."""

import os

from gittoads.analysis.changeset import compare_pair
from gittoads.api.results import Comparison
from gittoads.formats.load import load
from gittoads.options import Algorithm, Options, Reader
from gittoads.records import Pair, Source
from gittoads.text.read import DocumentReader


def compare(
    old: str,
    new: str,
    *,
    algorithm: Algorithm = "docutoads",
    cutoff: int = 5,
    threshold: int = 0,
    reader: Reader = "auto",
    section_pattern: str | None = None,
) -> Comparison:
    """Compare two strings, read as Markdown unless `reader` says otherwise.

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
    return _compare(pair, options)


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
) -> Comparison:
    """Compare two files, each in any supported format.

    Raises GittoadsError for a bad option or an unreadable file.
    """
    options = Options(algorithm, cutoff, threshold, reader, encoding, section_pattern)
    return _compare(Pair(load(os.fspath(old)), load(os.fspath(new))), options)


def _compare(pair: Pair, options: Options) -> Comparison:
    return Comparison(compare_pair(pair, DocumentReader(options.checked())).files[0])
