"""Which heading stands under which.

Markup says so where it has levels. Otherwise the document does: whether a title holds chapters or
a chapter titles differs by country, but the first of the inner kind always follows the outer.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import groupby, pairwise
from operator import attrgetter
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
    seen, holding = Counter(map(attrgetter("kind"), marks)), Counter[str]()
    for at, (mark, following) in enumerate(pairwise(marks)):
        if mark.role in ("provision", "") and following.kind not in ("", mark.kind):
            is_inner = following.role in ("provision", "") or is_first(following.number)
            holding[mark.kind] += is_inner and not has_text(
                mark, starts[at], starts[at + 1], layout
            )

    divisions = {kind for kind, count in holding.items() if 2 * count > seen[kind]}

    def role(mark: Mark) -> Role:
        if mark.role in ("annex", "division") or not mark.label_words + mark.words:
            return mark.role
        holds = mark.kind in divisions
        return "division" if holds or not (mark.kind or mark.role) else "provision"

    return list(map(role, marks))


def _inner_kinds(marks: Sequence[Mark], roles: Sequence[Role]) -> dict[str, set[str]]:
    """The kinds below each kind, at any depth. The commoner of two contrary orders is right."""
    opened = Counter(
        (mark.kind, following.kind)
        for (mark, following), (role, next_role) in zip(
            pairwise(marks), pairwise(roles), strict=True
        )
        if mark.kind != following.kind and role == next_role and is_first(following.number)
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
    restarts = Counter(mark.kind for mark in marks if mark.number == (1,))

    @cache  # a code has thousands of headings, but only a few shapes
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

    parents: list[int] = []
    path: list[tuple[int, _Shape]] = []
    levels, kinds = (map(attrgetter(field), marks) for field in ("level", "kind"))
    # Headings of one shape that follow each other are siblings.
    for fields, siblings in groupby(zip(levels, kinds, roles, strict=True)):
        shape = _Shape(*fields)
        for at, (_, outer) in enumerate(path):
            if not holds(outer, shape):
                del path[at:]
                break
        parents += [path[-1][0] if path else -1] * len(list(siblings))
        if shape.role:
            path.append((len(parents) - 1, shape))
    return parents
