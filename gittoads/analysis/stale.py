"""Check the cross-references of a change. One that renumbers nothing imports no more than this."""

from collections.abc import Callable, Sequence

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS, Step
from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.itemised import roles
from gittoads.analysis.reference_findings import Findings, UntouchedFile
from gittoads.text.document import Document

# Gives the texts that did not change, by path, for the files in which something was renumbered.
Neighbours = Callable[[list[Comparison]], Sequence[tuple[str, Document]]]
_NUMBERS = bytes(role for role in range(256) if role & (MARKER | LABEL))


def with_references(changeset: Changeset, neighbours: Neighbours | None = None) -> Changeset:
    """Set each file's `references`, and add the untouched files that have stale ones."""
    files = changeset.files
    if changeset.options.algorithm == "original":  # its steps are no reading of the amendment
        return changeset
    causes = [file for file in files if any(_may_renumber(file, step) for step in file.steps)]
    if not causes:
        return changeset
    from gittoads.analysis.references.judge import Judge

    others = neighbours(causes) if neighbours else ()
    judge = Judge(files, others)
    for file in files:
        file.references = judge.findings(file.index)
    untouched = (
        UntouchedFile(path, document, judge.findings(index).stale)
        for index, (path, document) in enumerate(others, len(files))
    )
    return changeset._replace(untouched=sorted(file for file in untouched if file.stale))


def check_references_of(own: list[Comparison], changeset: Changeset) -> None:
    """The other files were compared with only some of their partners.

    What seems deleted from one of those may have moved elsewhere, and raises no flag.
    """
    if not any(file.new.size for file in own):
        return
    others = {file.old_path for file in changeset.files} - {file.old_path for file in own}
    with_references(changeset)
    for file in own if others else ():
        found = file.references
        sure = [
            each for each in found.stale if each.new or not each.path or each.path not in others
        ]
        file.references = Findings(sure, found.followed)


def _may_renumber(file: Comparison, step: Step) -> bool:
    """Whether a step takes away a number, changes one, or parts some words from theirs."""
    old, new = file.olds[step.source], file.new
    if step.move is not None:
        return True
    if step.op == "add":
        lengthens = roles(new, step.new, step.new)[0] & (MARKER | OPENS) == MARKER
        has_heading = new.edges.find(edges.SECTION, step.new, step.new_end) >= 0
        return lengthens or (has_heading and old.edges[step.old] < edges.SECTION)
    if step.op == "keep":
        return False
    found = roles(old, step.old, step.old_end - 1)
    return len(found.translate(None, _NUMBERS)) < len(found)
