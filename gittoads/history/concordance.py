"""The correlation table of two versions, each a file, `REV:PATH` or a revision."""

from collections.abc import Sequence

from gittoads.analysis.links import CorrelationTable, concordance_of
from gittoads.history.versions import compare_versions
from gittoads.options import Options


def concordance(
    folder: str, old: str, new: str, paths: Sequence[str], options: Options
) -> tuple[CorrelationTable, list[str]]:
    """The table, and the files on disk that hold its texts. `paths` narrow a revision."""
    changeset, inputs = compare_versions(folder, old, new, paths, options, "concordance")
    return concordance_of(changeset.files), inputs
