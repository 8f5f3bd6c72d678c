"""Cut words to stems, and number those."""

from itertools import islice
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from gittoads.align.arrays import distinct

# Cutting words stands in for a stemmer in any language. Higher parts `notify` from `notified`;
# lower joins `contract` and `control`.
STEM_LETTERS = 6

_UNKNOWN = 2  # a stem is odd, or 0


class Stems:
    """Those of one vocabulary, which all the files and commits of a run share and add to."""

    _latest: "Stems | None" = None

    def __init__(self, vocabulary: dict[str, int]) -> None:
        self._vocabulary = vocabulary
        self._words: list[str] = []
        self._stems = np.zeros(0, np.uint32)

    @classmethod
    def of(cls, vocabulary: dict[str, int]) -> "Stems":
        """The latest are kept, or each small file would go through the words of all."""
        stems = cls._latest
        if stems is None or stems._vocabulary is not vocabulary:
            stems = cls._latest = cls(vocabulary)
        return stems

    def take(self, ids: NDArray[np.uint32]) -> NDArray[np.uint32]:
        if added := len(self._vocabulary) - len(self._words):
            self._words += reversed([*islice(reversed(self._vocabulary), added)])
            self._stems = np.append(self._stems, np.full(added, _UNKNOWN, np.uint32))
        unknown = distinct([ids[self._stems.take(ids) == _UNKNOWN].astype(np.int64)])
        self._stems[unknown] = [_stem(self._words[word]) for word in unknown.tolist()]
        return self._stems.take(ids)


def _stem(word: str) -> int:
    """A number that is the same on any run. Figures change with each renumbering, and have 0."""
    word = word[word.find("'", 0, 3) + 1 :]  # l'acte, qu'il
    return 0 if word[:1].isdigit() else crc32(word[:STEM_LETTERS].encode(errors="replace")) | 1
