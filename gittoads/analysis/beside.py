"""What differs beside the text: in the aside, and among the parts that could not be read."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter
from typing import Generic, NamedTuple, TypeVar

from gittoads.align.edit import equal_matches
from gittoads.formats.extract import Aside, Extract, Unread

_Item = TypeVar("_Item", bound=Aside | Unread)


class Changed(NamedTuple, Generic[_Item]):
    removed: list[_Item]
    added: list[_Item]

    def grouped(self, kind: Callable[[_Item], str]) -> "dict[str, Changed[_Item]]":
        groups: dict[str, Changed[_Item]] = {}
        for side, items in enumerate(self):
            for item in items:
                groups.setdefault(kind(item), Changed([], []))[side].append(item)
        return groups


class MetadataChange(NamedTuple):
    """The lines of the aside that differ."""

    removed: list[str]
    added: list[str]


def aside_change(old: Sequence[Aside], new: Sequence[Aside], moved: bool) -> Changed[Aside]:
    return _changed(old, new, attrgetter("line"), moved)


def unread_change(old: Sequence[Unread], new: Sequence[Unread], moved: bool) -> Changed[Unread]:
    return _changed(old, new, attrgetter("digest"), moved)


def beyond_parents(
    base: Extract, parents: Sequence[Extract], merge: Extract
) -> tuple[Changed[Aside], Changed[Unread]]:
    """What a merge has that no parent has, and what it lacks that no parent removed."""
    # Pages and notes are counted anew in a merge, so those numbers are no change of its own.
    asides = [[i for i in e.aside if i.kind != "numbers"] for e in (base, merge, *parents)]
    unread = [e.unread for e in (base, merge, *parents)]
    return _own(asides, attrgetter("line"), attrgetter("kind")), _own(
        unread, attrgetter("digest"), attrgetter("what")
    )


def _own(
    versions: Sequence[Sequence[_Item]],
    key: Callable[[_Item], Hashable],
    kind: Callable[[_Item], str],
) -> Changed[_Item]:
    keyed: list[dict[Hashable, _Item]] = [{key(i): i for i in items} for items in versions]
    base, merge, *parents = keyed
    added = [item for name, item in merge.items() if not any(name in each for each in parents)]
    # Where the merge took a parent's new line, another parent's of that kind may be its rival.
    taken = {kind(item) for name, item in merge.items() if name not in base}
    lost: dict[Hashable, _Item] = {
        name: item
        for parent in parents
        for name, item in parent.items()
        if name not in merge
        and (
            all(name in each for each in parents) or (name not in base and kind(item) not in taken)
        )
    }
    return Changed(list(lost.values()), added)


def _changed(
    old: Sequence[_Item], new: Sequence[_Item], key: Callable[[_Item], Hashable], moved: bool
) -> Changed[_Item]:
    """Two links that change places differ, unless text `moved` and may have taken them along."""
    ours, theirs = list(map(key, old)), list(map(key, new))
    if ours == theirs:
        return Changed([], [])
    in_both = Counter(ours) & Counter(theirs)
    kept_old, kept_new = _first(ours, in_both.copy()), _first(theirs, in_both)
    if not moved and [ours[i] for i in kept_old] != [theirs[j] for j in kept_new]:
        kept_old, kept_new = _in_order(ours, theirs)
    return Changed(_others(old, kept_old), _others(new, kept_new))


def _first(keys: list[Hashable], wanted: Counter[Hashable]) -> list[int]:
    """The places of the first so many of each key."""
    places = []
    for place, key in enumerate(keys):
        if wanted[key]:
            wanted[key] -= 1
            places.append(place)
    return places


def _in_order(ours: list[Hashable], theirs: list[Hashable]) -> tuple[list[int], list[int]]:
    """The places of the keys that keep their order."""
    pairs = [(m.old + at, m.new + at) for m in equal_matches(ours, theirs) for at in range(m.size)]
    return [i for i, _ in pairs], [j for _, j in pairs]


def _others(items: Sequence[_Item], places: list[int]) -> list[_Item]:
    kept = set(places)
    return [item for place, item in enumerate(items) if place not in kept]
