"""What a provision was in the old version, or became in the new, down to its points."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cached_property
from operator import attrgetter
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.places import Place

Side = Literal["old", "new"]
SUBSTITUTED_WEIGHT = 0.5  # such a word stands in another's place, but proves less than a kept one
# The share of their words that two items of unrelated sections must have in common. Lower takes
# a borrowed phrase for descent; higher loses a point that was moved and rewritten.
MIN_SHARED = 0.4


class Partner(NamedTuple):
    file: int  # among the files of the change
    place: Place


class _Link(NamedTuple):
    """Words that stand for each other, seen from one side."""

    near_file: int
    near: int
    far_file: int
    far: int
    size: int
    weight: float


class _Links(NamedTuple):
    by_near: list[_Link]
    by_far: list[_Link]


_NEAR, _FAR = attrgetter("near_file", "near"), attrgetter("far_file", "far")
# The links are those of a whole change, so all its files share them, by the first.
_known: WeakKeyDictionary[Comparison, dict[bool, _Links]] = WeakKeyDictionary()


def _links_of(files: list[Comparison], from_new: bool) -> _Links:
    links = []
    for file in files:
        for op, i, i_end, j, j_end, _, source in file.steps:
            if op in ("keep", "substitute"):
                ends = (file.index, j, source, i) if from_new else (source, i, file.index, j)
                weight = 1 if op == "keep" else SUBSTITUTED_WEIGHT
                links.append(_Link(*ends, min(i_end - i, j_end - j), weight))
    links.sort(key=_NEAR)
    return _Links(links, sorted(links, key=_FAR))


class Partners:
    """Looks from one side of a file to the other."""

    def __init__(self, file: Comparison, side: Side) -> None:
        self._file, self._is_new = file, side == "new"

    def of(self, place: Place) -> Partner | None:
        """A section's is that of its row. An item's may be in another section, or another file."""
        if place.item:
            return self._of_item(place)
        section = self.sections.get(place.section)
        return None if section is None else Partner(self._file.index, Place(section))

    @cached_property
    def sections(self) -> dict[int, int]:
        pairs = self._file.concordance.pairs()
        return {new: old for old, new in pairs} if self._is_new else dict(pairs)

    @cached_property
    def _links(self) -> _Links:
        known = _known.setdefault(self._file.peers[0], {})
        if self._is_new not in known:
            known[self._is_new] = _links_of(self._file.peers, self._is_new)
        return known[self._is_new]

    def _of_item(self, place: Place) -> Partner | None:
        """The closest in wording, of those whose surviving words mostly stand in this item."""
        file = self._file
        words = place.words(file.new if self._is_new else file.old)
        own = list(self._within(words))
        best, chosen = 0.0, None
        for index, section in dict.fromkeys(self._far_sections(own)):
            document = file.olds[index] if self._is_new else file.peers[index].new
            whole = document.section_words(section)
            around = _around(self._links.by_far, _FAR, index, whole)
            ours, anywhere = (_reaching(links, index, whole) for links in (own, around))
            is_related = index == file.index and self.sections.get(place.section) == section
            for item in (*document.tree.items(section), None):
                other = Place(section, item)
                theirs = other.words(document)
                shared = _weigh(ours, theirs)
                score = 2 * shared / (len(words) + len(theirs))
                is_close = score >= MIN_SHARED or (is_related and item is not None)
                if score > best and is_close and 2 * shared >= _weigh(anywhere, theirs):
                    best, chosen = score, Partner(index, other)
        return chosen and self._with_its_opening(place, own, chosen)

    def _with_its_opening(self, place: Place, links: list[_Link], partner: Partner) -> Partner:
        """A paragraph that lost most of its points is closest to one of the rest, but is not it."""
        file, peer, inner = self._file, self._file.peers[partner.file], partner.place.item
        near, far = (file.new, peer.old) if self._is_new else (file.old, peer.new)
        first = min(links, key=attrgetter("near"))
        has_points = any(item.path[:-1] == place.path for item in near.tree.items(place.section))
        if has_points and first.far_file == partner.file and inner:
            outer = far.tree.item_at(first.far, inner.stop - 1)
            if outer and outer.start < inner.start and near.tree.item_at(first.near) == place.item:
                return Partner(partner.file, Place(partner.place.section, outer))
        return partner

    def _within(self, words: range) -> Iterator[_Link]:
        for link in _around(self._links.by_near, _NEAR, self._file.index, words):
            start, stop = max(link.near, words.start), min(link.near + link.size, words.stop)
            if link.near_file == self._file.index and start < stop:
                yield link._replace(near=start, far=link.far + start - link.near, size=stop - start)

    def _far_sections(self, links: list[_Link]) -> Iterator[tuple[int, int]]:
        for link in links:
            peer = self._file.peers[link.far_file]
            document = peer.old if self._is_new else peer.new
            first, last = map(document.section_of, (link.far, link.far + link.size - 1))
            yield from ((link.far_file, section) for section in range(first, last + 1))


def _around(
    links: list[_Link], key: Callable[[_Link], tuple[int, int]], file: int, words: range
) -> list[_Link]:
    """Those that start among the words, and the one before. They are sorted by `key`."""
    first, stop = (bisect_left(links, (file, word), key=key) for word in (words.start, words.stop))
    return links[max(first - 1, 0) : stop]


def _reaching(links: list[_Link], file: int, words: range) -> list[_Link]:
    return [
        link
        for link in links
        if link.far_file == file and link.far < words.stop and words.start < link.far + link.size
    ]


def _weigh(links: list[_Link], words: range) -> float:
    start, stop = words.start, words.stop
    return sum(
        weight * (min(stop, far + size) - max(start, far))
        for _, _, _, far, size, weight in links
        if far < stop and start < far + size
    )
