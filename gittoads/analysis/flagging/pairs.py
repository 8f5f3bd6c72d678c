"""Which term of a change takes the place of which."""

from collections.abc import Iterator
from itertools import product

from gittoads import edges
from gittoads.analysis.flagging.figures import is_year
from gittoads.analysis.flagging.opposites import find_opposites
from gittoads.analysis.flagging.passage import Term
from gittoads.analysis.flagging.sides import MAX_BARE_WORDS, MAX_SMALL_WORDS, Side

MAX_SHIFT = 3  # words by which a term may stand off the place of the one that it replaces
_FIGURES = ("number", "date", "reference")
_WORDS = ("negation", "obligation", "term")


class Pairing:
    """Each step takes the terms that it accounts for out of `lost` and `gained`."""

    def __init__(self, old: Side, new: Side) -> None:
        self._old, self._new = old, new
        size = max(len(old.changed), len(new.changed))
        self._is_bare, self._is_small = size <= MAX_BARE_WORDS, size <= MAX_SMALL_WORDS
        lost, gained = old.touched(), new.touched()
        self.lost = lost + _extended(old, lost, new, gained)
        self.gained = gained + _extended(new, gained, old, lost)
        self.pairs: list[tuple[Term, Term]] = []
        for term, other in self._couples():
            if term.says(other) or self._respells_currency(term, other):
                self._take(term, other)
        self._pair_opposites()
        if self.lost and self.gained:
            self._pair_likes()
        self._pair_the_rest()

    def _take(self, term: Term, other: Term) -> tuple[Term, Term]:
        self.lost.remove(term)
        self.gained.remove(other)
        return term, other

    def _couples(self) -> Iterator[tuple[Term, Term]]:
        """A lost and a gained term that are both still free, those nearest in place first."""
        couples = list(product(self.lost, self.gained))
        for term, other in sorted(couples, key=self._distance) if couples[1:] else couples:
            if term in self.lost and other in self.gained:
                yield term, other

    def _distance(self, couple: tuple[Term, Term]) -> tuple[int, int]:
        term, other = couple
        old, new = self._old.passage, self._new.passage
        is_last = old.edge(term.end) >= edges.SENTENCE  # then the next word says nothing about it
        chance = is_last and old[term.end] == new[other.end]
        return chance - self._neighbours(term, other), self._shift(term, other)

    def _shift(self, term: Term, other: Term) -> int:
        """How far apart two terms stand, counted from the nearer end of the change."""
        old, new = self._old, self._new
        return min(
            abs(term.start - old.start - other.start + new.start),
            abs(term.end - old.end - other.end + new.end),
        )

    def _neighbours(self, term: Term, other: Term) -> int:
        """On how many sides two terms have the same word."""
        old, new = self._old.passage, self._new.passage
        return (old[term.start - 1] == new[other.start - 1]) + (old[term.end] == new[other.end])

    def _respells_currency(self, term: Term, other: Term) -> bool:
        """From "€" to "euros". If the number differs too, that is another hunk's to tell."""
        return (
            term.part == other.part == "amount"
            and term.meaning.split()[1:] == other.meaning.split()[1:] != []
            and term.core.stop <= self._old.start
            and other.core.stop <= self._new.start
        )

    def _pair_opposites(self) -> None:
        old, new = self._old, self._new
        for term, other in find_opposites(old.passage, old.changed, new.passage, new.changed):
            lost, gained = _overlapping(self.lost, term), _overlapping(self.gained, other)
            are_likes = {it.part for it in lost} & {it.part for it in gained}
            if are_likes or not self._reverses(term, other):
                continue
            nots = _not_before(self.lost, term), _not_before(self.gained, other)
            if bool(nots[0]) == bool(nots[1]):
                self.pairs.append((term, other))
            elif term.part == "affix":  # "not lawful" and "unlawful" say the same
                lost, gained = lost + nots[0], gained + nots[1]
            else:
                continue
            self.lost = [it for it in self.lost if it not in lost]
            self.gained = [it for it in self.gained if it not in gained]

    def _reverses(self, term: Term, other: Term) -> bool:
        """Opposites are everywhere, so they count only in the same place."""
        sides = (self._old, term), (self._new, other)
        if any(side.changed and not side.within(it) for side, it in sides):
            return False  # "refusal of" may have taken the place of the "non" of "non-recognition"
        if self._neighbours(term, other) == 2:
            return self._is_small or term.part == "affix"
        if term.part == "and" or self._shift(term, other):
            return False
        return self._is_small if term.part == "affix" else self._is_bare

    def _pair_likes(self) -> None:
        for part in dict.fromkeys(term.part for term in self.lost):
            lost = [term for term in self.lost if term.part == part]
            gained = [term for term in self.gained if term.part == part]
            if len(lost) == len(gained):  # as many as before, so they keep their order
                for term, other in zip(lost, gained, strict=True):
                    if self._replaces_like(term, other):
                        self.pairs.append(self._take(term, other))
        for term, other in self._couples():
            if term.part == other.part and self._replaces_like(term, other):
                self.pairs.append(self._take(term, other))

    def _replaces_like(self, term: Term, other: Term) -> bool:
        neighbours, shift = self._neighbours(term, other), self._shift(term, other)
        if term.weak and other.weak:
            return neighbours == 2 or (self._is_bare and neighbours > 0 and term.part != "count")
        if term.part == "count":  # only the words around a bare number tell what it counts
            if term.weak or other.weak:
                return neighbours == 2 or (self._is_bare and not shift)
            if self._old.passage[term.end] == self._new.passage[other.end]:
                return True
            is_near = neighbours > 0 or self._is_bare
            return is_year(term) == is_year(other) and (is_near or is_year(term))
        if term.kind == "obligation" or term.weak or other.weak:
            return neighbours > 0 or (self._is_small and shift <= MAX_SHIFT)
        return self._is_small or neighbours > 0 or shift <= MAX_SHIFT

    def _pair_the_rest(self) -> None:
        for term, other in self._couples():
            if not (term.weak or other.weak) and self._replaces_unlike(term, other):
                self.pairs.append(self._take(term, other))
        # What is left beside a changed reference is the rest of it: "point (a) of".
        if not self._is_bare and any(term.kind == "reference" for term, _ in self.pairs):
            self.lost = [term for term in self.lost if term.kind != "reference"]
            self.gained = [term for term in self.gained if term.kind != "reference"]

    def _replaces_unlike(self, term: Term, other: Term) -> bool:
        old, new = self._old, self._new
        if term.kind == other.kind == "reference":  # "paragraph 4" has become "Article 408"
            return self._is_small and "act" not in (term.part, other.part)
        if term.kind == other.kind == "number" and term.core and other.core:
            # The number stays, and takes another unit.
            return (term.core.stop <= old.start and other.core.stop <= new.start) or (
                term.core.start >= old.end and other.core.start >= new.end
            )
        kinds = {term.kind, other.kind}
        are_words = kinds == {"negation"} or ("term" in kinds and kinds <= {*_WORDS})
        return are_words and self._neighbours(term, other) == 2


def _extended(side: Side, touched: list[Term], other: Side, theirs: list[Term]) -> list[Term]:
    """The untouched figures that the other side adds to: the "twenty" of "twenty-five"."""
    longer = [term for term in theirs if term.kind in _FIGURES]
    if not longer:
        return []
    before = {term.part for term in longer if term.start < other.start}
    after = {term.part for term in longer if term.end > other.end}
    return [
        term._replace(weak=True)
        for term in side.around
        if term not in touched
        and (term.core or term.part == "date")
        and (
            (term.end == side.start and term.part in before)
            or (term.start == side.end and term.part in after)
        )
    ]


def _overlapping(terms: list[Term], other: Term) -> list[Term]:
    return [
        it for it in terms if it.start < other.end and other.start < it.end and it.kind != "term"
    ]


def _not_before(terms: list[Term], other: Term) -> list[Term]:
    return [it for it in terms if it.meaning == "not" and it.end == other.start]
