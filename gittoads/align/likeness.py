"""How alike the old and the new provisions of a change are, each taken as a whole."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress, count
from typing import TYPE_CHECKING, NamedTuple

from gittoads.align.model import ID_BYTES, Span, Words

if TYPE_CHECKING:
    from gittoads.align.cosines import Cosines, Passages

# The unchanged provisions around a change that are measured too. They show which words are rare,
# and are rivals for a chance resemblance. Higher takes longer over a small change to a long law.
MAX_BYSTANDERS = 120
# A pair below this share of the best cosine of both is forgotten. Lower takes more memory.
MIN_SHARE_OF_BEST = 0.3


class Provision(NamedTuple):
    file: int
    section: int
    is_changed: bool  # no section of the other version has just its words


class Kinship(NamedTuple):
    """How alike a new section is to the old one that is closest to it."""

    cosine: float = 0.0
    is_mutual: bool = False  # no other new section is closer to that old one


class Likeness:
    """Nothing is worked out until it is asked for, since that imports numpy."""

    def __init__(self, olds: Sequence[Words], news: Sequence[Words]) -> None:
        self._olds, self._news = olds, news

    @cached_property
    def provisions(self) -> tuple[list[Provision], list[Provision]]:
        """The old and the new ones, as `cosines` numbers them."""
        (old_places, ours), (new_places, theirs) = _wordings(self._olds), _wordings(self._news)
        return _measured(old_places, ours, set(theirs)), _measured(new_places, theirs, set(ours))

    @cached_property
    def passages(self) -> "tuple[Passages, Passages]":
        """The wordings of the old provisions, and of the new."""
        from gittoads.align.cosines import passages

        old, new = (
            passages(texts, [(file, wording(texts[file], at)) for file, at, _ in provisions])
            for texts, provisions in zip((self._olds, self._news), self.provisions, strict=True)
        )
        return old, new

    @cached_property
    def cosines(self) -> "Cosines":
        from gittoads.align.cosines import cosines

        return cosines(*self.passages, share_of_best=MIN_SHARE_OF_BEST)

    @cached_property
    def kin(self) -> dict[tuple[int, int], Kinship]:
        """For one file: each changed new section with its closest old one, if that changed too."""
        (old, new), found = self.provisions, self.cosines
        found = found.where(found.value == found.best_of_new[found.new])
        is_mutual = (found.value == found.best_of_old[found.old]).tolist()
        return {
            (old[i].section, new[j].section): Kinship(value, mutual)
            for (i, j, value), mutual in zip(found.listed(), is_mutual, strict=True)
            if old[i].is_changed and new[j].is_changed
        }

    def kinship(self, old: int, new: int) -> Kinship:
        return self.kin.get((old, new)) or Kinship()


def wording(words: Words, section: int) -> Span:
    """A section without its label."""
    starts = words.section_starts
    end = starts[section + 1]
    return min(starts[section] + words.headings[section].label_words, end), end


def _wordings(texts: Sequence[Words]) -> tuple[list[tuple[int, int]], list[bytes]]:
    """Each provision's file and section, and its words. A heading without text is no provision."""
    places, found = [], []
    for file, words in enumerate(texts):
        data, starts = words.ids.tobytes(), words.section_starts
        for at, heading, start, end in zip(count(), words.headings, starts, starts[1:]):
            if end - start > heading.words:
                places.append((file, at))
                found.append(data[(start + heading.label_words) * ID_BYTES : end * ID_BYTES])
    return places, found


def _measured(
    places: list[tuple[int, int]], wordings: list[bytes], others: set[bytes]
) -> list[Provision]:
    """The changed provisions, and the others that are nearest to them."""
    is_changed = [text not in others for text in wordings]
    ring = set(compress(count(), is_changed))
    chosen, most = set(ring), len(ring) + MAX_BYSTANDERS
    while ring and len(chosen) < most:
        ring = {at + step for at in ring for step in (-1, 1) if 0 <= at + step < len(places)}
        ring -= chosen
        chosen |= ring
    return [Provision(*places[at], is_changed[at]) for at in sorted(chosen)]
