"""What became of the words and the provisions of the old version."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.links import successors
from gittoads.analysis.partners import Partner, Partners
from gittoads.analysis.places import Place
from gittoads.analysis.references.kindred import alike, twin

# The share of a section's words that must stand in another for it to have gone there. Lower calls a
# borrowed sentence a merger; higher reports a merged article as deleted.
MERGED_SHARE = 0.5
# The share of a provision's words that an older one must have given it for its number to be still
# right. Lower hides a stale reference behind a stock phrase; higher flags half of a split article.
HEIR_SHARE = 0.4
MIN_HEIR_WORDS = 12  # fewer may be a phrase that many provisions have
MAX_STUB_WORDS = 12  # `[deleted]`, or a note on who repealed it; more would be a short provision


class Link(NamedTuple):
    """Words that stand for each other, seen from one version."""

    near: int
    far_file: int
    far: int
    size: int
    kept: bool


_NEAR = attrgetter("near")


def _within(links: list[Link], words: range) -> Iterator[Link]:
    first = max(bisect_right(links, words.start, key=_NEAR) - 1, 0)
    for at in range(first, len(links)):
        near, file, far, size, kept = links[at]
        if near >= words.stop:
            break
        start, stop = max(near, words.start), min(near + size, words.stop)
        if start < stop:
            yield Link(start, file, far + start - near, stop - start, kept)


class Fates:
    """A file after those of the change is one that it did not touch."""

    def __init__(self, files: Sequence[Comparison]) -> None:
        self._files = files
        self._forward: list[list[Link]] = [[] for _ in files]
        self._backward: list[list[Link]] = [[] for _ in files]
        for file in files:
            for op, i, i_end, j, j_end, _, source in file.steps:
                if op in ("keep", "substitute") and (size := min(i_end - i, j_end - j)):
                    self._forward[source].append(Link(i, file.index, j, size, op == "keep"))
                    self._backward[file.index].append(Link(j, source, i, size, op == "keep"))
        for links in (*self._forward, *self._backward):
            links.sort()
        self._became = [Partners(file, "old") for file in files]
        self._was = [Partners(file, "new") for file in files]
        self._known: dict[Partner, Partner | None] = {}

    def origins(self, file: int, words: range) -> list[Link]:
        """The old words that some new ones stand for."""
        if file >= len(self._files):
            return [Link(words.start, file, words.start, len(words), True)]
        return list(_within(self._backward[file], words))

    def of(self, old: Partner) -> Partner | None:
        """The provision that it is now, or None if it is gone."""
        if old.file >= len(self._files):
            return old
        if old not in self._known:
            self._known[old] = self._of_item(old) if old.place.item else self._of_section(old)
        return self._known[old]

    def is_heir(self, new: Partner, old: Partner) -> bool:
        """Whether it is made from the old one, as each half of a split provision is."""
        if max(new.file, old.file) >= len(self._files):
            return new == old
        is_unexplained = not new.place.item and not old.place.item and self.is_new(new)
        if is_unexplained and new in self._linked(old):
            return True
        ours, theirs = new.place.words(self._files[new.file].new), self._words(old)
        inherited = sum(
            len(range(max(link.far, theirs.start), min(link.far + link.size, theirs.stop)))
            for link in self.origins(new.file, ours)
            if link.kept and link.far_file == old.file
        )
        label = 0 if new.place.item else self._files[new.file].new.headings[new.place.section].words
        return (
            inherited - label >= HEIR_SHARE * (len(ours) - label) > 0
            and inherited >= MIN_HEIR_WORDS
        )

    def is_stub(self, new: Partner) -> bool:
        if new.file >= len(self._files):
            return False
        document = self._files[new.file].new
        words = new.place.words(document) if new.place.item else document.body(new.place.section)
        return len(words) <= MAX_STUB_WORDS and not (
            not new.place.item and document.tree.items(new.place.section)
        )

    def is_new(self, new: Partner) -> bool:
        """Whether it descends from no provision of the old version."""
        if new.file >= len(self._files):
            return False
        if new.place.item:
            return self._was[new.file].of(new.place) is None
        row = self._files[new.file].concordance.by_new.get(new.place.section)
        return row is not None and row.status == "added"

    def _words(self, old: Partner) -> range:
        return old.place.words(self._files[old.file].old)

    def _of_section(self, old: Partner) -> Partner | None:
        if partner := self._became[old.file].of(old.place):
            return partner
        words, went = self._words(old), Counter[tuple[int, int]]()
        for link in _within(self._forward[old.file], words):
            if link.kept:
                new = self._files[link.far_file].new
                went[link.far_file, new.section_of(link.far + link.size // 2)] += link.size
        for (file, section), size in went.most_common(1):
            if size >= MERGED_SHARE * len(words) and self._files[file].new.headings[section].kind:
                return Partner(file, Place(section))
        return next(iter(self._linked(old)), None)

    def _linked(self, old: Partner) -> list[Partner]:
        """The sections that the correlation table gives it, the closest first."""
        ties = successors(self._files[old.file], old.place.section)
        closest = sorted(ties, key=attrgetter("score"), reverse=True)
        return [Partner(tie.new[0], Place(tie.new[1])) for tie in closest]

    def _of_item(self, old: Partner) -> Partner | None:
        return (
            self._intact(old)
            or self._twin(old)
            or self._became[old.file].of(old.place)
            or self._rewritten(old)
        )

    def _twin(self, old: Partner) -> Partner | None:
        """A point that is too short to be seen to move is known by its words."""
        section = self._became[old.file].of(Place(old.place.section))
        file = self._files[old.file]
        found = section and twin(file.old, old.place, file.new, section.place.section)
        return found and Partner(old.file, found)

    def _intact(self, old: Partner) -> Partner | None:
        """Most items keep every word, and need no search."""
        item = old.place.item
        links = list(_within(self._forward[old.file], range(item.text, item.stop))) if item else []
        if not item or len(links) != 1 or links[0].size < item.stop - item.text:
            return None
        _, file, start, size, kept = links[0]
        new = self._files[file].new
        found = new.tree.item_at(start, start + size - 1)
        if kept and found and (found.text, found.stop) == (start, start + size):
            return Partner(file, Place(new.section_of(start), found))
        return None

    def _rewritten(self, old: Partner) -> Partner | None:
        """A new item of what its section became: the one that resembles it, or has its marker."""
        if not (section := self.of(Partner(old.file, Place(old.place.section)))):
            return None
        file, at, document = section.file, section.place.section, self._files[section.file].new

        def is_new(place: Place) -> bool:
            return self.is_new(Partner(file, place))

        places = [Place(at, item) for item in document.tree.items(at)]
        similar = alike(self._files[old.file].old, old.place, document, places)
        in_place = (place for place in places if place.path == old.place.path)
        found = next(filter(is_new, (*similar, *in_place)), None)
        return found and Partner(file, found)
