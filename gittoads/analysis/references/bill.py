"""The texts of one version, and which of them a reference leads to.

Files are parts of one bill if they share no number: two that each have an Article 1 are two acts.
"""

import posixpath
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from gittoads.analysis.partners import Partner
from gittoads.analysis.references.index import Index, Key, Levels, keys_of
from gittoads.analysis.references.mentions import Mention
from gittoads.analysis.references.reading import References
from gittoads.analysis.references.vocabulary import Vocabulary
from gittoads.analysis.references.words import Rank
from gittoads.text.document import Document


class Resolved(NamedTuple):
    file: int
    levels: Levels


def distance(ours: str, theirs: str) -> int:
    """How many folders up from one path the other is found."""
    folder = posixpath.dirname(ours)
    steps = 0
    while folder.strip("/") and not theirs.startswith(f"{folder}/"):
        folder, steps = posixpath.dirname(folder), steps + 1
    return steps


class Bill:
    def __init__(
        self, paths: Sequence[str], documents: Sequence[Document], vocabulary: Vocabulary
    ) -> None:
        self.paths, self.documents = paths, documents
        self.references = [References(document, vocabulary) for document in documents]
        self.indices = list(map(Index, documents))
        self._apart: dict[tuple[int, int], bool] = {}

    def name(self, provision: Partner) -> str:
        return provision.place.citation(self.documents[provision.file])

    def resolve(self, mention: Mention, file: int, word: int) -> Resolved:
        levels = self.indices[file].resolve(mention, word)
        if not levels and mention.headings and len(self.documents) > 1:
            other = self._bearer(mention, file)
            if other is not None:
                return Resolved(other, self.indices[other].resolve(mention, None))
        return Resolved(file, levels)

    @cached_property
    def _files(self) -> dict[Key, list[int]]:
        found = defaultdict(list)
        for file, index in enumerate(self.indices):
            for family, numbers in index.shared.items():
                for number in numbers:
                    found[family, number].append(file)
        return found

    def _bearer(self, mention: Mention, file: int) -> int | None:
        """The nearest file of the same bill that has the number, unless two are as near."""
        part = mention.headings[0]
        if self.indices[file].has(part):
            return None
        bearers = dict.fromkeys(f for key in keys_of(part) for f in self._files.get(key, ()))
        away = {f: self._distance(file, f) for f in bearers if self._are_one(file, f)}
        nearest = [other for other in away if away[other] == min(away.values())]
        if len(nearest) != 1:
            return None
        if part.unit.rank is Rank.PROVISION and part.unit.family in self.indices[file].shared:
            return nearest[0]
        # A note or an annex has no numbers to show whose it is, so there must be no other act near.
        rivals = (f for f in range(len(self.paths)) if self._distance(file, f) <= away[nearest[0]])
        is_sole = all(other == nearest[0] or self._are_one(other, nearest[0]) for other in rivals)
        return nearest[0] if is_sole else None

    def _distance(self, file: int, other: int) -> int:
        return distance(self.paths[file], self.paths[other])

    def _are_one(self, file: int, other: int) -> bool:
        if (file, other) not in self._apart:
            ours, theirs = self.indices[file], self.indices[other]
            self._apart[file, other] = any(
                not ours.shared[family].isdisjoint(theirs.shared.get(family, ()))
                for family in ours.provision_families
            )
        return not self._apart[file, other]
