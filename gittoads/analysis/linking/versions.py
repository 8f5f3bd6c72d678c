"""The provisions of one version of a change, and their paragraphs, as arrays."""

from collections.abc import Sequence
from itertools import accumulate, compress, count, pairwise

import numpy as np

from gittoads import edges
from gittoads.align.arrays import Choice, Floats, Positions
from gittoads.align.cosines import Passages, passages
from gittoads.align.likeness import Provision, wording
from gittoads.align.model import OPENS, Span
from gittoads.analysis.itemised import bare_title, roles
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

# A longer paragraph is divided at a sentence's end, since a recast may part its sentences. Higher
# lets the larger part decide for all; lower leaves too few words to judge by.
MAX_PARAGRAPH_WORDS = 60

_OPENS = bytes(role & OPENS for role in range(256))
_PARAGRAPHS = bytes(edge >= edges.PARAGRAPH for edge in range(256))


class Version:
    """Provisions and paragraphs are each numbered through all the files."""

    def __init__(self, documents: Sequence[Document], provisions: list[Provision]) -> None:
        self.documents, self.provisions = documents, provisions
        self.number = {(file, section): at for at, (file, section, _) in enumerate(provisions)}
        self.offsets = list(accumulate((document.size for document in documents), initial=0))
        self.is_vacant: Choice = np.array(
            [is_placeholder(documents[file], at) for file, at, _ in provisions], bool
        )
        self.is_open: Choice = ~self.is_vacant & np.array(
            [changed and is_listed(documents[file], at) for file, at, changed in provisions], bool
        )
        # A recital explains an article in much the same words, and is no version of it.
        marks = (documents[file].headings[at] for file, at, _ in provisions)
        self.is_enacting: Choice = np.array(
            [mark is not PREAMBLE and mark.kind != "recital" for mark in marks], bool
        )
        self.spans: list[tuple[int, Span]] = []  # of the paragraphs, with their files
        owners: list[int] = []
        for at, (file, section, is_changed) in enumerate(provisions):
            spans = _paragraphs(documents[file], section, is_changed)
            self.spans += [(file, span) for span in spans]
            owners += [at] * len(spans)
        self.owners: Positions = np.array(owners, dtype=np.int64)
        self.paragraphs: Passages = passages(documents, self.spans)
        self.words: Floats = np.zeros(len(provisions))
        np.add.at(self.words, self.owners, self.paragraphs.sizes)

    def paragraph_of(self, words: Positions) -> Positions:
        """For words that are numbered through all the files; -1 where there is none."""
        starts = np.array([self.offsets[file] + span[0] for file, span in self.spans], np.int64)
        ends = np.append(starts + self.paragraphs.sizes, 0)
        at = starts.searchsorted(words, "right") - 1
        return np.where(words < ends[at], at, -1)


def is_listed(document: Document, section: int) -> bool:
    """Whether a correlation table names it. It names no heading that only holds others."""
    return bare_title(document, section) is None or document.tree.is_provision(section)


def _paragraphs(document: Document, section: int, is_changed: bool) -> list[Span]:
    """Finding items takes time, which an unchanged provision is not worth."""
    start, end = wording(document, section)
    opens = roles(document, start, end - 1) if is_changed else document.edges[start:end]
    starts = compress(count(start + 1), opens[1:].translate(_OPENS if is_changed else _PARAGRAPHS))
    cuts = [start]
    for stop in (*starts, end):
        while stop - cuts[-1] > MAX_PARAGRAPH_WORDS:
            at = document.edges.find(edges.SENTENCE, cuts[-1] + MAX_PARAGRAPH_WORDS // 2, stop)
            if at < 0:
                break
            cuts.append(at)
        cuts.append(stop)
    return list(pairwise(cuts))
