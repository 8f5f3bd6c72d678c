"""The correlation table of two versions, each a file, `REV:PATH` or a revision."""

from collections.abc import Sequence

from gittoads.analysis.changeset import compare_pair, compare_pairs
from gittoads.analysis.links import CorrelationTable, concordance_of
from gittoads.errors import GittoadsError
from gittoads.history.versions import pairs_of_versions
from gittoads.options import Options
from gittoads.text.read import DocumentReader


def concordance(
    folder: str, old: str, new: str, paths: Sequence[str], options: Options
) -> tuple[CorrelationTable, list[str]]:
    """The table, and the files on disk that hold its texts. `paths` narrow a revision."""
    if options.algorithm != "docutoads":
        raise GittoadsError(
            f"concordance follows moves, which --algorithm {options.algorithm} cannot"
        )
    pairs, inputs = pairs_of_versions(folder, (old, new), paths)
    reader = DocumentReader(options)
    are_files = [source and source.path for source in pairs[0][:2]] == [old, new]
    change = compare_pair(pairs[0], reader) if are_files else compare_pairs(pairs, reader)
    return concordance_of(change.files), inputs
