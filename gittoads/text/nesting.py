"""Which heading stands under which.

Markup says so where it has levels. Otherwise the document does: whether a title holds chapters or
a chapter titles differs by country, but the first of the inner kind always follows the outer.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from gittoads.label_words import Role
from gittoads.numerals import is_first
from gittoads.text.mark import Mark

MAX_TITLE_WORDS = 25  # a heading with no more than these below it has no text of its own
_RANKS: dict[Role, int] = {"annex": 0, "division": 1, "provision": 2, "": 3}


def roles_of(marks: Sequence[Mark], starts: Sequence[int]) -> list[Role]:
    """`Section 1` is a provision in England, and holds articles in France."""
    seen, holding = Counter[str](), Counter[str]()
    for at, (mark, following) in enumerate(pairwise(marks)):
        seen[mark.kind] += 1
        has_text = starts[at + 1] - starts[at] - mark.words > MAX_TITLE_WORDS
        if not has_text and following.kind not in ("", mark.kind):
            holding[mark.kind] += following.role != "division" or is_first(following.number)

    def role(mark: Mark) -> Role:
        if mark.role in ("annex", "division") or not mark.label_words + mark.words:
            return mark.role
        holds = 2 * holding[mark.kind] > seen[mark.kind]
        return "division" if holds or not (mark.kind or mark.role) else "provision"

    return list(map(role, marks))


def parents_of(marks: Sequence[Mark], roles: Sequence[Role]) -> list[int]:
    """The number of each heading's parent, or -1."""
    opened = Counter(
        (mark.kind, following.kind)
        for mark, following in pairwise(marks)
        if is_first(following.number)
    )
    restarts = Counter(mark.kind for mark in marks if mark.number == (1,))

    def holds(outer: int, inner: int) -> bool:
        a, b = marks[outer], marks[inner]
        if a.level and b.level and a.level != b.level:
            return a.level < b.level
        if (a.kind == b.kind and roles[outer] == roles[inner]) or (
            a.level and b.level and not a.kind
        ):
            return False
        if roles[outer] != roles[inner]:
            # A title that markup sets above the whole text holds its annexes too.
            return _RANKS[roles[outer]] < _RANKS[roles[inner]] and not (
                a.level and b.level and not b.kind
            )
        forward, backward = opened[a.kind, b.kind], opened[b.kind, a.kind]
        if roles[outer] == "provision":  # Artikel 1 may enact a law with its own §§
            return forward > backward and restarts[b.kind] > 1
        return forward > backward or (forward == backward and not (a.level and b.level))

    parents: list[int] = []
    path: list[int] = []
    for index in range(len(marks)):
        keep = next((at for at, outer in enumerate(path) if not holds(outer, index)), len(path))
        del path[keep:]
        parents.append(path[-1] if path else -1)
        if roles[index]:
            path.append(index)
    return parents
