"""The amendments between two versions, each a file, `REV:PATH` or a revision."""

from collections.abc import Sequence

from gittoads.analysis.lookup import unknown
from gittoads.analysis.selection import select_all, texts_of
from gittoads.history.versions import compare_versions
from gittoads.options import Options
from gittoads.redline.amendments.records import AmendmentTable
from gittoads.redline.amendments.table import amendment_table


def amendments(
    folder: str, old: str, new: str, paths: Sequence[str], options: Options, section: str | None
) -> tuple[AmendmentTable, list[str]]:
    """The table, and the files on disk that hold its texts. `paths` narrow a revision."""
    changeset, inputs = compare_versions(folder, old, new, paths, options, "amendments")
    if section is None:
        return amendment_table(changeset.files), inputs
    selected = select_all(changeset, section).files
    if not selected:
        raise unknown(section, texts_of(changeset.files))
    return amendment_table(changeset.files, selected), inputs
