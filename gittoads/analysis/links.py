"""Ask for the links of a change. Finding them imports numpy, so that waits until it can matter."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.linking.records import Link
from gittoads.numerals import natural_order

if TYPE_CHECKING:
    from gittoads.analysis.linking.provisions import Tie

# A redline or a log cannot give a resemblance's score, so it takes only those from here on. Higher
# calls more rewritten provisions new; lower follows some that only have the same subject.
SURE_SCORE = 0.75


class CorrelationTable(NamedTuple):
    """The correlation table of two versions, with the fields of the JSON."""

    links: list[Link]
    notes: list[str]
    errors: list[str]  # of the files that could not be read, and have no links


def concordance_of(files: Sequence[Comparison]) -> CorrelationTable:
    notes = [f"{file.summary.path}: {note}" for file in files for note in file.notices]
    errors = [file.error for file in files if file.error]
    return CorrelationTable(files[0].linker.table() if files else [], notes, errors)


def in_natural_order(links: Sequence[Link]) -> list[Link]:
    """With `chapter-8` before `chapter-10`. What is new in a renamed file stays among its rows."""
    olds = {link.old_path for link in links}
    former = {
        link.new_path: link.old_path
        for link in links
        if link.old_path and link.new_path not in olds
    }

    def path(link: Link) -> str:
        return link.old_path or former.get(link.new_path) or link.new_path or ""

    return sorted(links, key=lambda link: natural_order(path(link)))


def predecessors(file: Comparison, section: int) -> list["Tie"]:
    """The sure links that lead to a new section."""
    first = file.peers[0]
    return _sure(first.linker.predecessors((file.index, section))) if first.may_link else []


def successors(file: Comparison, section: int) -> list["Tie"]:
    """The sure links that lead from an old section."""
    first = file.peers[0]
    return _sure(first.linker.successors((file.index, section))) if first.may_link else []


def _sure(ties: Sequence["Tie"]) -> list["Tie"]:
    return [tie for tie in ties if tie.basis == "wording" or tie.score >= SURE_SCORE]
