"""One change between two files or folders, as `git diff --no-index` pairs them."""

import os

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.lookup import unknown
from gittoads.analysis.selection import compare_two, select_all, texts_of
from gittoads.analysis.size import unless_large
from gittoads.analysis.stale import with_references
from gittoads.errors import GittoadsError
from gittoads.formats.load import load
from gittoads.git.loose import ABSENT, between_folders
from gittoads.history.diff import Difference, Manner
from gittoads.history.large.change import LargeChange
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader


def diff_paths(
    old: str, new: str, options: Options, section: str | None, manner: Manner
) -> Difference:
    if manner.merge_base:
        raise GittoadsError("--merge-base needs commits, and --no-index compares files")
    if old == new == ABSENT:
        return Difference(Changeset([], options))
    if manner.reverse:
        old, new = new, old
    if os.path.isdir(old) and os.path.isdir(new):
        return _folders(old, new, options, section, manner.by_file)
    old, new = _file(old, new), _file(new, old)
    before, after = (None if path == ABSENT else load(path) for path in (old, new))
    changeset = compare_two(Pair(before, after), options, section)
    files = [file for file in changeset.files if file.differs]
    return Difference(changeset._replace(files=files), (old, new))


def _file(path: str, other: str) -> str:
    """A folder stands for its file with the other's name."""
    return os.path.join(path, os.path.basename(other)) if os.path.isdir(path) else path


def _folders(
    old: str, new: str, options: Options, section: str | None, by_file: bool
) -> Difference:
    pairs, others = between_folders(old, new)
    inputs = [source.path for pair in pairs for source in (pair.old, pair.new) if source]
    if by_file and section is None and unless_large(pairs) is None:
        large = LargeChange(".", pairs, options)
        return Difference(Changeset([], options), inputs, others, large=large)
    changeset = with_references(compare_pairs(pairs, DocumentReader(options)))
    if section is None:
        return Difference(changeset, inputs, others)
    selected = select_all(changeset, section)
    if not selected.files:
        raise unknown(section, texts_of(changeset.files), "in a text that differs")
    return Difference(selected, inputs)
