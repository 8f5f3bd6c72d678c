"""Spell out a list of references: `points (a) and (b) of Article 5(1)` names two provisions."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from gittoads.analysis.references.terms import Joint, Part, Term
from gittoads.analysis.references.words import Rank
from gittoads.characters import INVISIBLE

REMEMBERED_NUMBERS = 50_000  # as many as the largest codes cite


class Mention(NamedTuple):
    """One provision that a reference names. Without a heading, it is in the same section."""

    parts: tuple[Part, ...]  # from the outermost on
    own: Part  # the innermost one that no mention before it has
    ends_range: bool = False  # one that starts at the mention before
    closed: bool = False  # it says `of this Article`
    elsewhere: bool = False

    @property
    def headings(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if part.unit.rank <= Rank.PROVISION)

    @property
    def markers(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if part.unit.rank > Rank.PROVISION)

    @property
    def wording(self) -> tuple[str, ...]:
        """The same for two that print the same numbers for the same kinds of heading."""
        headings = [f"{part.unit.family} {_figures(part.text)}" for part in self.headings]
        return *headings, *[_figures(part.text) for part in self.markers]


@lru_cache(maxsize=REMEMBERED_NUMBERS)
def _figures(number: str) -> str:
    return re.sub(rf"[\s{INVISIBLE}]|\.(?!\d)|(?<!\d)\.", "", number)


def mentions_of(terms: list[Term]) -> list[Mention]:
    terms = list(_marked(terms))
    found: list[Mention] = []
    children: list[Mention] = []  # those to which the term before is the parent
    for index, term in enumerate(terms):
        if found and _is_parent(term, found[-1]):
            children = _open_ones(found, term)
            found[-len(children) :] = [_within(term, child) for child in children]
        elif children and _narrows(term, terms[index - 1]):  # point (2) of Annex X, Part B
            size = len(terms[index - 1].parts)
            found[-len(children) :] = [
                each._replace(parts=(*each.parts[:size], *term.parts, *each.parts[size:]))
                for each in found[-len(children) :]
            ]
            children = []
        elif term.parts:
            children = []
            outer = _outer(found[-1], term, islice(terms, index + 1, None)) if found else ()
            refines = bool(found) and outer == found[-1].parts
            is_end = found.pop().ends_range if refines else term.joint is Joint.TO
            found.append(Mention((*outer, *term.parts), term.parts[-1], is_end and bool(found)))
    return found


def _marked(terms: list[Term]) -> Iterator[Term]:
    """Without the sentences and indents, which the tree does not have."""
    dropped: list[Term] = []
    for term in terms:
        if term.unit.rank is Rank.UNMARKED:
            dropped.append(term)
            continue
        # A conjunction before them goes on to this term, unless it only joins two of them.
        is_listed = bool(dropped) and dropped[0].joint in (Joint.AND, Joint.TO)
        yield term._replace(joint=Joint.AND) if is_listed else term
        dropped = []


def _is_parent(term: Term, last: Mention) -> bool:
    top = last.parts[0].unit
    if term.joint is Joint.OF:
        is_other = term.unit.rank <= top.rank and term.unit.family != top.family
        return not term.parts or not last.headings or is_other
    return term.joint is Joint.SPACE and term.named and term.unit.rank < top.rank > Rank.PROVISION


def _narrows(term: Term, parent: Term) -> bool:
    is_near = term.joint in (Joint.SPACE, Joint.COMMA) and term.named and bool(parent.parts)
    return is_near and term.unit.rank is Rank.DIVISION and parent.unit.rank is Rank.ANNEX


def _open_ones(found: list[Mention], parent: Term) -> list[Mention]:
    """The last mentions, as far back as they are of the kind that the parent holds."""
    top, count = found[-1].parts[0].unit, 1
    for mention in reversed(found[:-1]):
        unit = mention.parts[0].unit
        is_like = unit.family == top.family or (
            unit.rank > Rank.PROVISION >= parent.unit.rank and len(parent.parts) <= 1
        )
        if mention.closed or not is_like:
            break
        count += 1
    return found[-count:]


def _within(parent: Term, child: Mention) -> Mention:
    return child._replace(
        parts=(*parent.parts, *child.parts),
        closed=not parent.parts and parent.unit.rank <= Rank.PROVISION,
        elsewhere=child.elsewhere or parent.elsewhere,
    )


def _outer(last: Mention, term: Term, following: Iterable[Term]) -> tuple[Part, ...]:
    """The parts that a term takes over from the mention before it."""
    parts, unit = last.parts, term.unit
    if term.parts[0].bracketed:
        return parts[: _level_of(term.parts[0], parts)]
    if not term.named:
        alike = [at for at, part in enumerate(parts) if part.unit == unit and not part.bracketed]
        return parts[: alike[-1]] if alike else ()
    if last.closed or (term.joint is not Joint.SPACE and _has_own_parent(term, following)):
        return ()
    worded = [part for part in parts if not part.bracketed]
    if alike := [at for at, part in enumerate(parts) if part in worded and _is_like(part, term)]:
        is_top_down = parts[0].start < parts[alike[-1]].start
        return parts[: alike[-1]] if is_top_down and unit.rank is not Rank.PROVISION else ()
    if term.joint in (Joint.SPACE, Joint.COMMA):
        is_nested = unit.rank is Rank.DIVISION is worded[-1].unit.rank
        is_listed = term.joint is Joint.COMMA and unit.rank is Rank.PROVISION
        if (unit.rank > worded[-1].unit.rank and not is_listed) or is_nested:
            return parts
    if unit.rank > Rank.PROVISION and last.own in worded and last.own.unit.rank > Rank.PROVISION:
        outer = tuple(part for part in parts if part.unit.rank < unit.rank)
        return outer if outer != parts and parts[0].start < last.own.start else ()
    return ()


def _is_like(part: Part, term: Term) -> bool:
    return (part.unit.family, part.unit.rank) == (term.unit.family, term.unit.rank)


def _has_own_parent(term: Term, following: Iterable[Term]) -> bool:
    """Whether `of` and a larger unit come next, after any more of its own list."""
    for other in following:
        if other.joint is Joint.OF:
            return term.unit.rank > Rank.PROVISION or other.unit.rank <= term.unit.rank
        if other.named and other.unit.rank <= Rank.PROVISION:
            break
    return False


def _level_of(marker: Part, parts: tuple[Part, ...]) -> int:
    """`(3)` after `5(1)(a)` takes the place of the `(1)`, and `(b)` that of the `(a)`."""
    bracketed = [at for at, part in enumerate(parts) if part.bracketed]
    for alike in (_style, str.isdigit):
        if levels := [at for at in bracketed if alike(parts[at].text) == alike(marker.text)]:
            return levels[-1]
    return bracketed[-1] if bracketed else len(parts)


def _style(marker: str) -> tuple[bool, bool, bool]:
    return marker[0].isdigit(), marker.isupper(), not marker.lower().strip("ivx")
