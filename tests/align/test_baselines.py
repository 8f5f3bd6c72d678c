"""The two other algorithms, against their definitions written out with a full matrix."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gittoads.align import levenshtein
from tests.support import assert_sound, compared

TEXTS = st.integers(1, 5).flatmap(
    lambda size: st.lists(st.sampled_from("abcde"[:size]), max_size=40)
)


def recurrence(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b, 1):
            row.append(min(above[j] + 1, row[-1] + 1, above[j - 1] + 2 * (x != y)))
    return row[-1]


@given(TEXTS, TEXTS, st.sampled_from([12, levenshtein.MAX_CELLS]))
def test_levenshtein_equals_the_papers_recurrence(a, b, cells):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(levenshtein, "MAX_CELLS", cells)  # small enough to be halved
        patch.setattr(levenshtein, "STRIP_WORDS", 7)
        result = compared(" ".join(a), " ".join(b), algorithm="levenshtein")
    assert_sound(result)
    assert (result.stats.cost, result.stats.transpositions) == (recurrence(a, b), 0)


def matrix_counts(a, b, cutoff):
    n, m = len(a), len(b)
    runs = [[0] * (m + 1) for _ in range(n + 1)]
    for i in range(1, n + 1):
        for j in range(1, m + 1):
            runs[i][j] = (runs[i - 1][j - 1] + 1) * (a[i - 1] == b[j - 1])
    matched, used, last = {}, set(), m
    for i in range(n, 0, -1):
        eligible = [
            j
            for j in range(1, m + 1)
            if j not in used
            and 0 < runs[i][j] == max(row[j] for row in runs)
            and (runs[i][j] > cutoff or j == last - 1)
        ]
        if eligible:
            matched[i] = last = min(eligible, key=lambda j: (-runs[i][j], j))
            used.add(last)
    steps = [(i, j, "unchanged") for i, j in matched.items()]
    r = c = 0
    while r < n and c < m:
        match (r + 1 in matched, c + 1 in used):
            case (False, False):
                r, c = r + 1, c + 1
                steps.append((r, c, "substituted"))
                used.add(c)
            case (False, True):
                r += 1
                steps.append((r, c, "deleted"))
            case (True, False):
                c += 1
                steps.append((r, c, "added"))
                used.add(c)
            case _:
                r += 1
                c = matched[r]
    steps += [(i, c, "deleted") for i in range(r + 1, n + 1) if i not in matched]
    steps += [(n, j, "added") for j in range(c + 1, m + 1) if j not in used]
    steps.sort(key=lambda step: step[0])
    return Counter(
        "transpositions"
        if op == "unchanged" and 0 < at < len(steps) - 1 and steps[at - 1][1] != j - 1
        else op
        for at, (_, j, op) in enumerate(steps)
    )


def original_counts(old, new, cutoff=5):
    stats = compared(old, new, "a.md", algorithm="original", cutoff=cutoff).stats
    return +Counter(
        {
            name: getattr(stats, name)
            for name in ("unchanged", "added", "deleted", "substituted", "transpositions")
        }
    )


@given(TEXTS, TEXTS, st.integers(0, 5))
def test_original_equals_the_literal_matrix(a, b, cutoff):
    assert original_counts(" ".join(a), " ".join(b), cutoff) == matrix_counts(a, b, cutoff)


def test_original_keeps_the_programs_quirks():
    old = "A simple minimum edit distance algorithm"
    assert (
        compared(old, old.replace("simple", "simple new"), algorithm="original").stats.distance == 4
    )
    assert original_counts("w0 w0 w9 w2 w1 w7", "w2 w3 w9 w2 w1 w7") == {
        "unchanged": 3,
        "substituted": 3,
    }


def test_original_knows_only_ascii():
    result = compared(
        "---\na: b\n---\nHigh-risk é\u00a0x",
        "a b highrisk É\u00a0x",
        "a.md",
        algorithm="original",
        cutoff=0,
    )
    assert (result.stats.old_words, result.stats.unchanged, result.stats.substituted) == (4, 3, 1)
