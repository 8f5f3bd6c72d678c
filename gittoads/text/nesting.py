"""Which heading stands under which.

Markup says so where it has levels. Otherwise the document does: whether a title holds chapters or
a chapter titles differs by country, but the first of the inner kind always follows the outer.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress, count, pairwise, starmap
from operator import ne
from typing import NamedTuple

from gittoads.label_words import Role
from gittoads.numerals import is_first
from gittoads.text.layout import Layout
from gittoads.text.mark import Mark

MAX_TITLE_WORDS = 25  # in lines of their own, below a heading
MAX_ORDERS = 100  # bounds the work on a text with many kinds of heading
_RANKS: dict[Role, int] = {"annex": 0, "division": 1, "provision": 2, "": 3}


class _Shape(NamedTuple):
    """All that decides whether one heading holds another."""

    level: int
    kind: str
    role: Role


def has_text(mark: Mark, start: int, stop: int, layout: Layout) -> bool:
    """Whether a section has more than a title, which is short and ends no sentence."""
    words = stop - start - mark.words
    if words <= 0 or words > MAX_TITLE_WORDS or mark.runs_in:
        return words > 0
    line = layout.line_before(stop)
    return line.endswith((".", "。", "।", ";")) and not line.isupper()


def roles_of(marks: Sequence[Mark], starts: Sequence[int], layout: Layout) -> list[Role]:
    """`Section 1` is a provision in England, and holds articles in France."""
    kinds = [mark.kind for mark in marks]
    holding: dict[str, int] = defaultdict(int)
    for at in _changes(kinds):
        mark, following = marks[at - 1], marks[at]
        if mark.role in ("provision", "") and following.kind:
            is_inner = following.role in ("provision", "") or is_first(following.number)
            if is_inner and not has_text(mark, starts[at - 1], starts[at], layout):
                holding[mark.kind] += 1
    seen = Counter(kinds if holding else ())
    divisions = {kind for kind, times in holding.items() if 2 * times > seen[kind]}
    return [
        mark.role
        if mark.role in ("annex", "division") or not (mark.label_words or mark.words)
        else "division"
        if mark.kind in divisions or not (mark.kind or mark.role)
        else "provision"
        for mark in marks
    ]


def _changes(values: Sequence[object]) -> Iterator[int]:
    """The places of the values that differ from the one before."""
    return compress(count(1), map(ne, values, values[1:]))


def _inner_kinds(marks: Sequence[Mark], roles: Sequence[Role]) -> dict[str, set[str]]:
    """The kinds below each kind, at any depth. The commoner of two contrary orders is right."""
    opened = Counter(
        (marks[at - 1].kind, marks[at].kind)
        for at in _changes([mark.kind for mark in marks])
        if roles[at - 1] == roles[at] and is_first(marks[at].number)
    )
    below: dict[str, set[str]] = defaultdict(set)
    for (outer, inner), _ in opened.most_common(MAX_ORDERS):
        if outer not in below[inner]:
            for kind in [outer, *(kind for kind in below if outer in below[kind])]:
                below[kind] |= {inner, *below[inner]}
    return below


def parents_of(marks: Sequence[Mark], roles: Sequence[Role]) -> list[int]:
    """The number of each heading's parent, or -1."""
    inner_kinds = _inner_kinds(marks, roles)
    restarts = Counter([mark.kind for mark in marks if mark.number == (1,)])

    @cache
    def holds(a: _Shape, b: _Shape) -> bool:
        if a.level and b.level and a.level != b.level:
            return a.level < b.level
        if (a.kind == b.kind and a.role == b.role) or (a.level and b.level and not a.kind):
            return False
        if a.role != b.role:
            # A title that markup sets above the whole text holds its annexes too.
            return _RANKS[a.role] < _RANKS[b.role] and not (a.level and b.level and not b.kind)
        is_inner, is_outer = b.kind in inner_kinds[a.kind], a.kind in inner_kinds[b.kind]
        if a.role == "provision":  # Artikel 1 may enact a law with its own §§
            return is_inner and restarts[b.kind] > 1
        return is_inner or not (is_outer or (a.level and b.level))

    @cache  # a code has thousands of headings, but only a few shapes
    def opened(outers: tuple[int, ...], own: int) -> tuple[int, tuple[int, ...]]:
        """How many of the open shapes hold a heading, and those that are open after it."""
        depth = next(
            (at for at, outer in enumerate(outers) if not holds(shapes[outer], shapes[own])),
            len(outers),
        )
        return depth, outers[:depth] + (own,) * bool(shapes[own].role)

    numbers: dict[tuple[int, str, Role], int] = defaultdict(count().__next__)
    row = [numbers[mark.level, mark.kind, role] for mark, role in zip(marks, roles, strict=True)]
    shapes = list(starmap(_Shape, numbers))
    parents: list[int] = []
    path, outers = [-1], tuple[int, ...]()
    # Headings of one shape that follow each other are siblings.
    for first, stop in pairwise([0, *_changes(row), len(row)] if row else []):
        depth, outers = opened(outers, row[first])
        parents += [path[depth]] * (stop - first)
        path[depth + 1 :] = [stop - 1]
    return parents
