"""The correlation table of two versions, each a file, `REV:PATH` or a revision."""

import os
from collections.abc import Sequence

from gittoads.analysis.changeset import compare_pair, compare_pairs
from gittoads.analysis.links import CorrelationTable, concordance_of
from gittoads.errors import GittoadsError
from gittoads.history.versions import load_versions, pairs_of_revisions
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader


def concordance(
    folder: str, old: str, new: str, paths: Sequence[str], options: Options
) -> tuple[CorrelationTable, list[str]]:
    """The table, and the files on disk that hold its texts. `paths` narrow a revision."""
    if options.algorithm != "docutoads":
        raise GittoadsError(
            f"concordance follows moves, which --algorithm {options.algorithm} cannot"
        )
    reader = DocumentReader(options)
    if revisions := pairs_of_revisions(folder, old, new, paths):
        pairs, inputs = revisions
        return concordance_of(compare_pairs(pairs, reader).files), inputs
    ours, theirs = load_versions(folder, (old, new), paths, options)
    inputs = [os.path.join(folder, name.rpartition(":")[2]) for name in (old, new)]
    return concordance_of(compare_pair(Pair(ours, theirs), reader).files), [*inputs, old, new]
