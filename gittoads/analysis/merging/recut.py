"""Sentences that a side split or joined, which are in conflict together or not at all."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from gittoads.analysis.merging.order import Slot
from gittoads.analysis.merging.sentences import Sentences
from gittoads.analysis.merging.sides import Side
from gittoads.text.words import UNSPACED

# Of a sentence's words, those that its neighbour must have gained or lost. Lower widens conflicts;
# higher lets a deleted sentence live on in the one that the other side joined it to.
MIN_PASSED_SHARE = 0.4
_WORD = re.compile(rf"[{UNSPACED}]|[^\W{UNSPACED}]+")


def recut_conflicts(slots: Sequence[Slot], sides: Sequence[Side], known: set[Slot]) -> set[Slot]:
    """The slots to add to the `known` conflicts."""
    found: set[Slot] = set()
    homes = {slot.base: slot for slot in slots if slot.base is not None}
    for index, (side, other) in enumerate((sides, sides[::-1])):
        places = {slot.own[index]: slot for slot in slots}
        for unit, own in side.image.items():
            if not side.has_edited(unit):
                continue
            was, now = _words(side.base, unit), _words(side.units, own)
            joined = list(_beside(side.base, unit, side.image, now - was))
            split = _beside(side.units, own, side.origin, was - now)
            group = {places.get(own), *map(places.get, split), *map(homes.get, joined)}
            if not known.isdisjoint(group) or any(at not in other.image for at in joined):
                found.update(filter(None, group))
    return found


def _beside(
    text: Sentences, unit: int, paired: dict[int, int], passed: Counter[str]
) -> Iterator[int]:
    """The unpaired units next to one that are made of the words that it gained or lost."""
    for onward in (range(unit - 1, -1, -1), range(unit + 1, len(text))):
        for at in onward:
            words = Counter[str]() if at in paired else _words(text, at)
            if (words & passed).total() <= MIN_PASSED_SHARE * words.total():
                break
            yield at


def _words(text: Sentences, unit: int) -> Counter[str]:
    return Counter(_WORD.findall(text.wording(unit).lower()))
