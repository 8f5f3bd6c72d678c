"""The provisions of one version of a change, and their paragraphs, as arrays."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from gittoads import edges
from gittoads.align.arrays import Choice, Floats, Positions
from gittoads.align.cosines import Passages
from gittoads.align.likeness import Provision, wording
from gittoads.align.model import ONLY_OPENS, Span
from gittoads.analysis.itemised import roles
from gittoads.analysis.linking.provisions import is_listed
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

# A longer paragraph is divided at a sentence's end, since a recast may part its sentences. Higher
# lets the larger part decide for all; lower leaves too few words to judge by.
MAX_PARAGRAPH_WORDS = 60

_PARAGRAPHS = bytes(edge >= edges.PARAGRAPH for edge in range(256))


class Version:
    """Provisions and paragraphs are each numbered through all the files."""

    def __init__(
        self, documents: Sequence[Document], provisions: list[Provision], wholes: Passages
    ) -> None:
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
            found = _paragraphs(documents[file], section, is_changed)
            self.spans += [(file, span) for span in found]
            owners += [at] * len(found)
        self.owners: Positions = np.array(owners, dtype=np.int64)
        files = np.array([file for file, _, _ in provisions], dtype=np.int64)[self.owners]
        spans = np.array([span for _, span in self.spans], dtype=np.int64).reshape(-1, 2)
        self.starts, self.ends = spans.T + np.array(self.offsets)[files]
        self.paragraphs = Passages(wholes.stems, self.ends - self.starts)
        self.words: Floats = wholes.sizes.astype(np.float64)

    def paragraph_of(self, words: Positions) -> Positions:
        """For words that are numbered through all the files; -1 where there is none."""
        at = self.starts.searchsorted(words, "right") - 1
        return np.where(words < np.append(self.ends, 0)[at], at, -1)


def _paragraphs(document: Document, section: int, is_changed: bool) -> list[Span]:
    """Finding items takes time, which an unchanged provision is not worth."""
    start, end = wording(document, section)
    opens = roles(document, start, end - 1) if is_changed else document.edges[start:end]
    opens = opens.translate(ONLY_OPENS if is_changed else _PARAGRAPHS)
    cuts = [start]
    while len(cuts) == 1 or cuts[-1] < end:
        found = opens.find(1, cuts[-1] - start + 1)
        stop = end if found < 0 else start + found
        while stop - cuts[-1] > MAX_PARAGRAPH_WORDS:
            at = document.edges.find(edges.SENTENCE, cuts[-1] + MAX_PARAGRAPH_WORDS // 2, stop)
            if at < 0:
                break
            cuts.append(at)
        cuts.append(stop)
    return list(pairwise(cuts))
