"""Pair the numbers of a list with those that it had.

The aligner cannot: from `6 and 7` to `7 and 8` it may keep the 7, which is not the same 7.
"""

from collections.abc import Callable
from enum import Enum

MAX_CELLS = 40_000  # two longer lists that differ are not judged


class Tie(Enum):
    HOLDS = "the same number, and the same provision"
    FOLLOWS = "another number for the same provision"
    STAYS = "the same number, and perhaps another provision"


# The most pairs win. Between as many, the reading in which the drafter was right does.
_WEIGHTS = {Tie.HOLDS: 1002, Tie.FOLLOWS: 1001, Tie.STAYS: 1000}


def matched(
    olds: int, news: int, tie: Callable[[int, int], Tie | None]
) -> list[tuple[int, int, Tie]]:
    """In the order of the new list. A list may be sorted anew, so a pair may cross others."""
    if olds * news > MAX_CELLS:
        return []
    ties = [[tie(old, new) for new in range(news)] for old in range(olds)]
    in_order = _in_order(ties, news)
    right: list[tuple[int, int, Tie]] = []
    free = dict.fromkeys(range(olds))
    for new in range(news):
        for old in free:
            if (found := ties[old][new]) and found is not Tie.STAYS:
                right.append((old, new, found))
                del free[old]
                break
    return right if len(right) >= len(in_order) else in_order


def _in_order(ties: list[list[Tie | None]], news: int) -> list[tuple[int, int, Tie]]:
    best = [[0] * (news + 1) for _ in range(len(ties) + 1)]
    for old in reversed(range(len(ties))):
        for new in reversed(range(news)):
            found = ties[old][new]
            paired = best[old + 1][new + 1] + _WEIGHTS[found] if found else 0
            best[old][new] = max(paired, best[old + 1][new], best[old][new + 1])
    pairs = []
    old = new = 0
    while old < len(ties) and new < news:
        found = ties[old][new]
        if found and best[old][new] == best[old + 1][new + 1] + _WEIGHTS[found]:
            pairs.append((old, new, found))
            old, new = old + 1, new + 1
        elif best[old][new] == best[old + 1][new]:
            old += 1
        else:
            new += 1
    return pairs
