"""Set one list of references against its earlier self."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from gittoads.analysis.partners import Partner
from gittoads.analysis.references.bill import Bill
from gittoads.analysis.references.cited import Cited, members
from gittoads.analysis.references.fates import Fates
from gittoads.analysis.references.matching import Tie, matched


class Stale(NamedTuple):
    was: Cited
    now: Cited
    target: Partner
    fate: Partner | None


def _spanned(bill: Bill, cited: list[Cited]) -> list[Partner]:
    """The members of all the ranges of a list."""
    ends = (at for at, each in enumerate(cited) if each.mention.ends_range)
    return [member for at in ends for member in members(bill, cited, at)]


class Verdicts:
    def __init__(
        self, bills: tuple[Bill, Bill], fates: Fates, olds: list[Cited], news: list[Cited]
    ) -> None:
        (self._old, self._new), self._fates = bills, fates
        self._olds, self._news = olds, news
        self._survivors: dict[int, list[Partner]] = {}
        if [each.wording for each in olds] == [each.wording for each in news]:
            self._pairs = [(at, at, self._tie(at, at) or Tie.STAYS) for at in range(len(olds))]
        else:
            self._pairs = matched(len(olds), len(news), self._tie)

    @cached_property
    def followed(self) -> list[tuple[Cited, Cited]]:
        found = [(self._olds[o], self._news[n]) for o, n, tie in self._pairs if tie is Tie.FOLLOWS]
        return found if found and self._has_same_reach() else []

    def _has_same_reach(self) -> bool:
        """Whether the list gained and lost nothing. A range may take in what is new."""
        olds, news, ties = map(set, zip(*self._pairs, strict=True))
        dropped = [each for at, each in enumerate(self._olds) if at not in olds]
        added = [each for at, each in enumerate(self._news) if at not in news]
        if dropped and len(dropped) == len(added) and all(map(self._names_nothing, dropped)):
            return True
        if Tie.STAYS in ties:  # half corrected, and flagged as stale
            return not dropped and not added
        spanned = _spanned(self._old, self._olds)
        targets = (each.target for each in self._olds if each.target)
        meant = set(filter(None, map(self._fates.of, (*spanned, *targets))))
        inside = set(_spanned(self._new, self._news)) if spanned else set()
        # Where a number is used twice, the target is only the provision around its bearers.
        bearers = {each for now in self._news for level in now.levels[-1:] for each in level}
        lost, gained = meant - self._named - bearers, self._named - meant
        within = lost | ((meant & bearers) - self._named)
        return (
            all(each.target for each in added)
            and all(any(self._holds(each, fate) for each in inside) for fate in lost)
            and all(
                (each in inside and self._fates.is_new(each))
                or any(self._holds(each, fate) for fate in within)
                for each in gained
            )
        )

    def _names_nothing(self, was: Cited) -> bool:
        """Its provision was repealed before this change, so no new number for it can be judged."""
        fate = was.target and self._fates.of(was.target)
        return self._fates.is_stub(fate) if fate else not was.target

    @property
    def stale(self) -> list[Stale]:
        found: list[Stale] = []
        for index, (old, new, tie) in enumerate(self._pairs):
            if tie is Tie.STAYS:
                found += self._left_behind(old, new)
            elif index and tie is Tie.HOLDS is self._pairs[index - 1][2]:
                escaped = list(self._escaped(old, new))
                found += escaped[:1] + escaped[1:][-1:]  # a whole title may have left
        # If the list still names all that it named, only their order can be wrong.
        return [] if all(each.fate in self._named for each in found) else found

    @cached_property
    def _named(self) -> set[Partner]:
        targets = (each.target for each in self._news if each.target)
        return {*_spanned(self._new, self._news), *targets}

    def _tie(self, old: int, new: int) -> Tie | None:
        was, now = self._olds[old], self._news[new]
        is_same = was.wording == now.wording
        deepest = now.levels[-1] if now.levels else []  # several, where a number is used twice
        end = was.target and self._end(old)
        if end and (end == now.target or end in deepest) and was.rest == now.rest:
            return Tie.HOLDS if is_same else Tie.FOLLOWS
        return Tie.STAYS if is_same else None

    def _end(self, old: int) -> Partner | None:
        """What a mention should name now. A range that lost its end stops at the nearest left."""
        was = self._olds[old]
        if fate := was.target and self._fates.of(was.target):
            return fate
        if old not in self._survivors:
            fates = map(self._fates.of, members(self._old, self._olds, old))
            self._survivors[old] = list(filter(None, fates))
        left = self._survivors[old]
        return left[-1 if was.mention.ends_range else 0] if left else None

    def _left_behind(self, old: int, new: int) -> Iterator[Stale]:
        was, now, fates = self._olds[old], self._news[new], self._fates
        if not (target := was.target):
            return
        fate, bearers = fates.of(target), now.at(was.depth)
        if any(self._holds(bearer, fate) or fates.is_heir(bearer, target) for bearer in bearers):
            return
        if not fate and self._is_still_borne(was, now):
            return
        if not (fate and self._is_excused(was, now, target, fate)):
            yield Stale(was, now, target, fate)

    def _is_excused(self, was: Cited, now: Cited, target: Partner, fate: Partner) -> bool:
        """Whether a number may be right, though it does not lead to what its provision became."""
        bearers = now.at(was.depth)
        sections = [each for each in now.at(0) if each.place.section != fate.place.section]
        if not was.mention.headings:  # the two were parted, and a paragraph written in its stead
            return bool(sections) and any(map(self._fates.is_new, bearers))
        is_under_new_heading = fate.place.path == target.place.path and any(
            self._holds(section, fate) for section in sections
        )
        return not bearers and (is_under_new_heading or self._has_same_name(target, fate))

    def _holds(self, outer: Partner, inner: Partner | None) -> bool:
        if not inner or outer.file != inner.file:
            return False
        return self._new.indices[outer.file].holds(outer.place, inner.place)

    def _has_same_name(self, old: Partner, new: Partner) -> bool:
        return self._old.name(old) == self._new.name(new)

    def _is_still_borne(self, was: Cited, now: Cited) -> bool:
        """Whether a stub or a new text has its number, or that of the provision around it."""
        fates = self._fates
        for level in reversed(range(was.depth + 1)):
            if bearers := now.at(level):
                if level < was.depth and any(fates.of(each) in bearers for each in was.at(level)):
                    return any(map(fates.is_stub, bearers))
                return any(map(fates.is_new, bearers)) and (not level or self._in_place(was, now))
        return False

    def _in_place(self, was: Cited, now: Cited) -> bool:
        """A new point of an article that took over the number is not the old point, rewritten."""
        if not was.mention.headings:
            return True
        fates, sections = list(map(self._fates.of, was.at(0))), now.at(0)
        if any(fates):
            return any(fate in sections for fate in fates)
        return any(map(self._fates.is_new, sections))

    def _escaped(self, old: int, new: int) -> Iterator[Stale]:
        """The members that have left a range whose ends are right."""
        was, now = self._olds[old], self._news[new]
        covered = members(self._new, self._news, new) if now.mention.ends_range else []
        for member in members(self._old, self._olds, old) if covered else ():
            fate = self._fates.of(member)
            is_gone = fate and fate not in self._named and not self._has_same_name(member, fate)
            if fate and is_gone and not self._lies_among(covered, fate):
                yield Stale(was, now, member, fate)

    def _lies_among(self, covered: list[Partner], inner: Partner) -> bool:
        """Whether it is now a part of a member, as an article that became a paragraph is."""
        first, last = covered[0], covered[-1]
        if first.place.item:
            return any(self._holds(each, inner) for each in covered)
        is_between = first.place.section <= inner.place.section <= last.place.section
        return (is_between and inner.file == first.file) or self._holds(last, inner)
