"""Go between a source's offsets and the words that its reader found in it."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from gittoads.text.document import Document


class ReadSource:
    """Where the reader takes paragraphs out of the markup, it is exact only to the paragraph."""

    def __init__(self, text: str, document: Document) -> None:
        self.text, self.document = text, document

    @cached_property
    def _lines(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.text.split("\n")), initial=0))

    def offset_of(self, word: int) -> int:
        document = self.document
        if not (places := document.extract.places):
            return document.start(word)
        paragraph = bisect_right(document.paragraph_starts, word, hi=len(places)) - 1
        return self._lines[min(places[paragraph], len(self._lines)) - 1]

    def word_at(self, offset: int) -> int:
        document = self.document
        if not (places := document.extract.places):
            return document.word_at(offset)
        line = bisect_right(self._lines, offset)
        nearest = max((place for place in places if place <= line), default=places[0])
        return document.paragraph_starts[places.index(nearest)]
