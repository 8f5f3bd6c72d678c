"""Which paragraph or point became which, within provisions that are linked."""

from bisect import bisect_right
from collections import defaultdict
from operator import attrgetter

import numpy as np

from gittoads.align.arrays import Choice, Positions, distinct, highest, looked_up
from gittoads.align.likeness import Provision
from gittoads.analysis.itemised import title_words
from gittoads.analysis.linking.records import Part
from gittoads.analysis.linking.signals import Candidates
from gittoads.analysis.linking.versions import Version
from gittoads.text.items import Item

# The likeness of two paragraphs of linked provisions. Higher misses rewritten ones; lower ties a
# new paragraph to whichever old one has its subject.
MIN_MUTUAL = 0.15  # where each is the other's closest
MIN_ONE_WAY = 0.4  # where only one is, as after a split
MIN_ONE_WAY_WORDS = 8  # a shorter one, such as `and`, resembles anything

_Place = tuple[Item, ...]  # the items around some words, outermost first
_Places = tuple[_Place, _Place]


def parts_of(pairs: Candidates, links: Choice) -> dict[int, list[Part]]:
    """By the number of the pair."""
    old, new = pairs.old, pairs.new
    i, j = _tied(pairs, links)
    numbers = pairs.keys.searchsorted(pairs.key(old.owners[i], new.owners[j]))
    tied: dict[int, dict[_Places, None]] = defaultdict(dict)
    for number, a, b in zip(numbers.tolist(), i.tolist(), j.tolist(), strict=True):
        was, now = _located(old, a), _located(new, b)
        if was is not None and now is not None:
            tied[number][was, now] = None
    parts = {}
    for number, places in tied.items():
        ours, theirs = pairs.old.provisions[pairs.i[number]], pairs.new.provisions[pairs.j[number]]
        parts[number] = [
            Part(_cite(old, ours, was), _cite(new, theirs, now)) for was, now in _shortest(places)
        ]
    return parts


def _shortest(tied: dict[_Places, None]) -> dict[_Places, None]:
    """Without the pairs that a wider one implies."""
    found: dict[_Places, None] = {}
    for was, now in tied:
        is_within = (len(was) > 1 and (was[:-1], now) in tied) or (
            len(now) > 1 and (was, now[:-1]) in tied
        )
        if (was or now) and not is_within:
            # `(2)(a)` to `(3)(a)` says no more than `(2)` to `(3)`.
            while was and now and len(was + now) > 2 and was[-1].path[-1] == now[-1].path[-1]:
                was, now = was[:-1], now[:-1]
            found[was, now] = None
    return found


def _tied(pairs: Candidates, links: Choice) -> tuple[Positions, Positions]:
    """Pairs of paragraphs, in the order of the old. The share of kept words adds to a cosine."""
    old, new, alike, carried = pairs.old, pairs.new, pairs.alike, pairs.carried
    sizes = old.paragraphs.sizes, new.paragraphs.sizes
    width = max(len(new.owners), 1)
    shares = carried.words / np.sqrt(sizes[0][carried.old] * sizes[1][carried.new])
    both = [alike.old * width + alike.new, carried.old * width + carried.new]
    keys = distinct(both)
    at = keys.searchsorted(np.concatenate(both))
    values = np.bincount(at, np.concatenate([alike.value, shares]), len(keys)).astype(np.float64)
    i, j = keys // width, keys % width
    owners = pairs.key(old.owners[i], new.owners[j])
    is_linked = looked_up(pairs.keys, links.astype(np.float64), owners) > 0
    i, j, values = i[is_linked], j[is_linked], values[is_linked]
    forth = values == highest(i, values, len(old.owners))[i]
    back = values == highest(j, values, len(new.owners))[j]
    is_telling = np.minimum(sizes[0][i], sizes[1][j]) >= MIN_ONE_WAY_WORDS
    tied = forth & back & (values >= MIN_MUTUAL)
    tied |= (forth | back) & (values >= MIN_ONE_WAY) & is_telling
    return i[tied], j[tied]


def _located(version: Version, paragraph: int) -> _Place | None:
    """None for a title."""
    file, (start, _) = version.spans[paragraph]
    document = version.documents[file]
    section = document.section_of(start)
    if start < title_words(document, section).stop:
        return None
    items = document.tree.items(section)
    before = items[: bisect_right(items, start, key=attrgetter("start"))]
    return tuple(item for item in before if start < item.stop)


def _cite(version: Version, provision: Provision, place: _Place) -> str:
    tree = version.documents[provision.file].tree
    return tree.cite_item(provision.section, place[-1] if place else None)
