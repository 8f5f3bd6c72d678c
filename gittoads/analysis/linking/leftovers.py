"""Tell from the kept words alone that a provision has no link, which spares importing numpy.

A provision that shares no kept word with any other can only be linked by a resemblance, and only
to one that has enough words left over. A plain insertion or repeal has no such other.
"""

from collections.abc import Sequence
from functools import cached_property

from gittoads.align.likeness import Provision, wording
from gittoads.align.model import Span
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.linking.provisions import is_listed
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document

# A provision of which so much is kept elsewhere was at most the model for one that resembles it.
MAX_SHARE_KEPT_ELSEWHERE = 0.75


class Leftovers:
    """What one version of a file has of the other's wording."""

    def __init__(
        self, document: Document, provisions: Sequence[Provision], kept: bytearray
    ) -> None:
        self._document, self._provisions, self._kept = document, provisions, kept

    def keeps_nothing(self, section: int) -> bool:
        return self._kept.find(1, *wording(self._document, section)) < 0

    @cached_property
    def may_be_resembled(self) -> bool:
        """Whether any of its provisions could be linked to one with which it keeps no word."""
        document = self._document
        return any(
            is_listed(document, at) and not is_placeholder(document, at)
            for _, at, is_changed in self._provisions
            if is_changed and not self._is_mostly_kept(wording(document, at))
        )

    def _is_mostly_kept(self, span: Span) -> bool:
        return self._kept.count(1, *span) > MAX_SHARE_KEPT_ELSEWHERE * (span[1] - span[0])


def leftovers_of(file: AlignedFile) -> tuple[Leftovers, Leftovers]:
    """The old and the new version's, for a file that is compared alone."""
    ours, theirs = file.likeness.provisions
    in_old, in_new = _measured_words(file.old, ours), _measured_words(file.new, theirs)
    old, new = bytearray(file.old.size), bytearray(file.new.size)
    for step in file.steps:
        if step.op == "keep":
            old[step.old : step.old_end] = in_new[step.new : step.new_end]
            new[step.new : step.new_end] = in_old[step.old : step.old_end]
    return Leftovers(file.old, ours, old), Leftovers(file.new, theirs, new)


def _measured_words(document: Document, provisions: Sequence[Provision]) -> bytearray:
    found = bytearray(document.size)
    for provision in provisions:
        start, end = wording(document, provision.section)
        found[start:end] = b"\1" * (end - start)
    return found
