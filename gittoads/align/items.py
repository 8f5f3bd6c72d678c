"""Pair the items of a gap: its paragraphs and points, or what the runs have left of them.

A link joins an old and a new item by their numbers in the gap. An item with several links was
split, or is made of several.
"""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise

from gittoads.align.counterparts import (
    SAMPLE_WORDS,
    SIMILAR_SHARE,
    SIMILAR_SHARE_UNDER_ONE_LABEL,
    STUB_WORDS,
    best_pairs,
    shared_words,
)
from gittoads.align.free_words import FreeWords, Item
from gittoads.align.model import Match

Link = tuple[int, int]

# The share of the smaller item that two must have in common for one to be a part of the other.
# Higher shows a reworded split as a deletion and an addition; lower splits an item at `of the`.
PART_SHARE = 0.5
# The words that the remnant of an item must also share. Higher gives up real phrases to keep items
# whole; lower breaks them up for a word or two.
MIN_PHRASE_WORDS = 3
# What a pair of items is worth, in shared words. Only the order matters: similar wording outweighs
# the note of a repeal under the same marker, which outweighs a faint likeness, and that a marker.
SIMILAR_WORD_WEIGHT = 100
STUB_WEIGHT = 50
MARKER_WEIGHT = 2


def links_by_runs(old: list[Item], new: list[Item]) -> set[Link]:
    """The items that go on from the run before the gap, and into the run after it."""
    links = set()
    if not old[0].has_start and not new[0].has_start:
        links.add((0, 0))
    if not old[-1].has_end and not new[-1].has_end:
        links.add((len(old) - 1, len(new) - 1))
    return links


def links_by_matches(old: list[Item], new: list[Item], matches: list[Match]) -> set[Link]:
    """The items between which an alignment that ignores them keeps more than stray words."""
    old_starts, new_starts = [item.start for item in old], [item.start for item in new]
    shared: Counter[Link] = Counter()
    for match in matches:
        for at in range(match.size * match.equal):
            ours, theirs = match.old + at, match.new + at
            i, j = bisect_right(old_starts, ours) - 1, bisect_right(new_starts, theirs) - 1
            is_wording = ours >= old[i].text and theirs >= new[j].text
            # A line may be a heading in one text only, and then its label is wording in the other.
            is_run_in = old[i].is_label != new[j].is_label and match.size >= MIN_PHRASE_WORDS
            shared[i, j] += is_wording or is_run_in
    return {
        (i, j)
        for (i, j), words in shared.items()
        if any(_is_mostly(item, words) for item in (old[i], new[j]))
    }


def _is_mostly(item: Item, words: int) -> bool:
    return words > PART_SHARE * (item.end - item.text) and (
        item.is_whole or words >= MIN_PHRASE_WORDS
    )


def with_counterparts(
    a: FreeWords, old: list[Item], b: FreeWords, new: list[Item], links: set[Link]
) -> tuple[list[Link], bool]:
    """Pair the items between the links one to one. Also says whether a work bound was hit."""
    found, coarse = sorted(links), False
    for (i, j), (next_i, next_j) in pairwise([(-1, -1), *found, (len(old), len(new))]):
        if next_i <= i + 1 or next_j <= j + 1:
            continue
        pairs, hit = _pair(a, old[i + 1 : next_i], b, new[j + 1 : next_j])
        found += [(i + 1 + row, j + 1 + column) for row, column in pairs]
        coarse |= hit
    return sorted(found), coarse


def _pair(a: FreeWords, old: list[Item], b: FreeWords, new: list[Item]) -> tuple[list[Link], bool]:
    old_texts, new_texts = (
        [words.ids[item.text : min(item.end, item.text + SAMPLE_WORDS)] for item in items]
        for words, items in ((a, old), (b, new))
    )

    def weight(i: int, j: int) -> float:
        ours, theirs, texts = old[i], new[j], (old_texts[i], new_texts[j])
        if ours.is_label or theirs.is_label:
            return SIMILAR_WORD_WEIGHT * (ours.is_label and theirs.is_label)
        same_marker = a.ids[ours.start : ours.text] == b.ids[theirs.start : theirs.text]
        numbered = same_marker and ours.text > ours.start
        if shared := shared_words(*texts, SIMILAR_SHARE):
            return SIMILAR_WORD_WEIGHT * shared + MARKER_WEIGHT * numbered
        if numbered:
            is_stub = min(map(len, texts)) <= STUB_WORDS
            return shared_words(*texts, 0) + (STUB_WEIGHT if is_stub else MARKER_WEIGHT)
        if not (ours.is_whole and theirs.is_whole):
            return 0
        if same_marker:  # neither has one, so its place is all that names it
            return shared_words(*texts, 0) + min(map(len, texts)) / max(map(len, texts))
        return shared_words(*texts, SIMILAR_SHARE_UNDER_ONE_LABEL)

    return best_pairs(range(len(old)), range(len(new)), weight)


def linked_groups(
    old: list[Item], new: list[Item], links: list[Link]
) -> list[tuple[list[Item], list[Item]]]:
    """The items that the links connect, in order."""
    groups: list[tuple[list[Item], list[Item]]] = []
    for (last_i, last_j), (i, j) in pairwise([(-1, -1), *links]):
        if i != last_i and j != last_j:
            groups.append(([], []))
        if i != last_i:
            groups[-1][0].append(old[i])
        if j != last_j:
            groups[-1][1].append(new[j])
    return groups
