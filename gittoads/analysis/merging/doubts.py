"""Moved sections that cannot be told from another of the other side's."""

from collections.abc import Iterator

from rapidfuzz.distance import Indel

from gittoads.analysis.merging.sentences import Sentences
from gittoads.analysis.merging.sides import Side

MIN_TWIN_SHARE = 0.6  # of their words, for two sections with one label to be mistaken


def in_doubt(mover: Side, other: Side) -> Iterator[int]:
    """Their units. The other side gave such a section's number to another, or amended its twin."""
    if not mover.blocks:
        return
    base = mover.base
    taken = {
        label
        for own, label in other.units.headings.items()
        if base.headings.get(other.origin.get(own, -1)) != label
    }
    for label, sections in base.labelled.items():
        for section in (section for section in sections if mover.has_moved(section[0])):
            twins = [one for one in sections if one is section or _are_alike(base, one, section)]
            is_one_of_twins = len(twins) > 1 and any(map(other.has_amended, twins))
            if is_one_of_twins or (len(sections) == 1 and label in taken):
                yield from section


def _are_alike(text: Sentences, *sections: range) -> bool:
    first, second = ([word for unit in one for word in text.key(unit)] for one in sections)
    return Indel.normalized_similarity(first, second) >= MIN_TWIN_SHARE
