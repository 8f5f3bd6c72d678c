import random
import textwrap
from array import array

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gittoads.align import edit, few_grams, gaps, grams
from gittoads.align.chain import heaviest_chain
from gittoads.text.words import fold
from tests.strategies import itemised_versions, versions
from tests.support import (
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    WASTE,
    assert_sound,
    bill,
    compared,
    figures,
    prose,
    words,
)

PAPER = "A simple minimum edit distance algorithm"


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        (PAPER, {}),
        ("A minimum edit distance algorithm", {"deleted": 1}),
        ("A simple new minimum edit distance algorithm", {"added": 1}),
        ("A new minimum edit distance algorithm", {"substituted": 1}),
    ],
)
def test_the_papers_table_1(new, expected):
    assert figures(compared(PAPER, new).stats) == expected


def test_the_papers_transposition():
    new = "minimum edit distance algorithm A simple"
    stats = compared(PAPER, new, cutoff=1).stats
    assert (figures(stats), stats.moved) == ({"transpositions": 1}, 2)
    assert compared(PAPER, new).stats.transpositions == 0


def test_the_papers_table_3():
    old = "Whereas the European Community can make a contribution towards the organisation of"
    new = (
        "Whereas the European Community is in a position to make a "
        "major contribution towards the organisation of"
    )
    assert figures(compared(old, new).stats) == {"substituted": 1, "added": 5}


@given(versions(), st.integers(0, 5), st.sampled_from(["docutoads", "levenshtein"]))
def test_identities_and_coverage(texts, cutoff, algorithm):
    assert_sound(compared(*texts, cutoff=cutoff, algorithm=algorithm))


@given(versions(), st.integers(0, 5))
def test_the_new_words_are_rebuilt_from_the_old_and_the_segments(texts, cutoff):
    old, new = texts
    rebuilt = []
    for segment in sorted(
        compared(old, new, cutoff=cutoff).segments, key=lambda segment: segment.new
    ):
        rebuilt += words(old[slice(*segment.old)] if segment.op == "keep" else segment.new_text)
    assert list(map(fold, rebuilt)) == list(map(fold, words(new)))


@given(versions(), st.integers(0, 5))
def test_every_move_has_a_run_longer_than_the_cutoff(texts, cutoff):
    longest = {}
    for step in compared(*texts, cutoff=cutoff).steps:
        if step.move:
            size = step.new_end - step.new if step.op == "keep" else 0
            longest[step.move] = max(longest.get(step.move, 0), size)
    assert all(size > cutoff for size in longest.values())


@given(
    st.lists(st.text("ab-.,(5%<é\"'#>+", min_size=1, max_size=6), min_size=1, max_size=40),
    st.integers(1, 60),
    st.sampled_from(["a.txt", "a.md"]),
)
def test_a_rewrap_has_distance_0(parts, width, name):
    text = "The " + " ".join(parts)
    wrapped = textwrap.fill(text, width, break_long_words=False, break_on_hyphens=name == "a.txt")
    assert compared(text, wrapped, name).stats.distance == 0


@given(st.data(), st.integers(0, 7), st.sampled_from([" ", ". ", "\n\n"]))
def test_one_moved_block_has_distance_1(data, cutoff, punctuation):
    size = data.draw(st.integers(cutoff + 2, 120))
    breaks = data.draw(st.sets(st.integers(0, size)))
    text = [f"w{n}" + (punctuation if n in breaks else " ") for n in range(size)]
    length = data.draw(st.integers(cutoff + 1, size - 1))
    start = data.draw(st.integers(0, size - length))
    rest = text[:start] + text[start + length :]
    to = data.draw(st.integers(0, len(rest)).filter(lambda at: at != start))
    stats = compared(
        "".join(text), "".join(rest[:to] + text[start : start + length] + rest[to:]), cutoff=cutoff
    ).stats
    assert (stats.distance, stats.transpositions) == (1, 1)


def test_edits_inside_a_move_are_found():
    stays = prose(60, 1)
    result = compared(
        f"{DUES}\n\n{stays}", f"{stays}\n\n{DUES.replace('The', 'Each').replace('30', '14')}"
    )
    assert figures(result.stats) == {"substituted": 2, "transpositions": 1}
    assert [(s.old_text, s.new_text) for s in result.segments if s.move and s.op != "keep"] == [
        ("The", "Each"),
        ("30", "14"),
    ]


def test_a_moved_and_renumbered_article_takes_its_heading_along():
    result = compared(bill(DUES, SCOPE, LIGHTS, WASTE), bill(SCOPE, LIGHTS, WASTE, DUES))
    assert figures(result.stats) == {"substituted": 4, "transpositions": 1}
    assert " ".join(s.new_text for s in result.segments if s.move) == f"Article 4 {DUES[:-1]}"


def test_a_move_starts_and_ends_at_its_paragraph():
    a, b, c, d = (f"The operator shall {prose(size, size)}" for size in (30, 20, 40, 50))
    result = compared("\n\n".join([a, b, c, d]), "\n\n".join([a, c, b, d]))
    assert [s.new_text for s in result.segments if s.move] == [b[:-1]]


def test_an_inserted_paragraph_is_whole_though_its_neighbour_starts_alike():
    opening = "For the purposes of " + " ".join(f"o{n}" for n in range(30))
    old, added = f"{SCOPE}\n\n{opening} {DUES}", f"{opening} {LIGHTS}"
    result = compared(old, old.replace("\n\n", f"\n\n{added}\n\n"))
    assert [s.new_text for s in result.segments if s.op != "keep"] == [added[:-1]]


def test_a_copy_is_an_addition():
    stays = prose(40, 1)
    result = compared(f"{DUES}\n\n{stays}", f"{DUES.replace('30', '14')}\n\n{stays}\n\n{DUES}")
    assert figures(result.stats) == {"substituted": 1, "added": len(words(DUES))}


def test_a_stock_phrase_in_a_deleted_and_a_new_passage_has_not_moved():
    phrase, stays = "referred to in paragraph 1 of this Article", prose(80, 1)
    gone, come = (f"{prose(12, seed)[:-1]} {phrase} {prose(12, seed + 1)}" for seed in (2, 4))
    assert compared(f"{gone}\n\n{stays}", f"{stays}\n\n{come}").stats.transpositions == 0


def test_a_common_word_does_not_move_a_long_passage():
    long = prose(200, 1)[:-1]
    assert figures(compared(f"the end the {long} x", f"the end {long} the x").stats) == {
        "added": 1,
        "deleted": 1,
    }


def test_a_repealed_article_is_not_substituted_by_an_unrelated_one():
    result = compared(bill(SCOPE, DUES, LIGHTS), bill(SCOPE, PILOTS, LIGHTS))
    assert result.stats.substituted == 0
    assert [row.status for row in result.sections] == ["unchanged", "deleted", "added", "unchanged"]


@pytest.mark.parametrize("rows", [[700], [100, 700, 1500], list(range(50, 2000, 100))])
def test_changed_rows_of_a_repetitive_table_are_found_exactly(rows):
    table = ["goods of this class pay 5 percent"] * 2000
    changed = [row.replace("5", "8") if n in rows else row for n, row in enumerate(table)]
    assert figures(compared("\n".join(table), "\n".join(changed)).stats) == {
        "substituted": len(rows)
    }


def test_colliding_hashes_match_no_different_words(monkeypatch):
    monkeypatch.setattr(few_grams, "MAX_WORDS", 0)
    monkeypatch.setattr(
        grams, "hashes", lambda ids, k: np.zeros(max(len(ids) - k + 1, 0), np.uint64)
    )
    assert compared(prose(50, 1), prose(50, 2)).stats.unchanged == 0


@given(versions(), st.integers(1, 5))
def test_numpy_and_the_dictionary_find_the_same_runs(texts, cutoff):
    small = compared(*texts, cutoff=cutoff).steps
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(few_grams, "MAX_WORDS", 0)
        assert compared(*texts, cutoff=cutoff).steps == small


@given(versions() | itemised_versions(), st.integers(0, 5))
def test_a_gap_within_one_item_is_aligned_as_any_other(texts, cutoff):
    direct = compared(*texts, cutoff=cutoff).steps
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(gaps, "_only_item", lambda *_: None)
        assert compared(*texts, cutoff=cutoff).steps == direct


@pytest.mark.parametrize("k", [1, 6, 24, 200])
def test_hashes_do_not_depend_on_the_chunks(k, monkeypatch):
    ids = np.array(random.Random(k).choices(range(50), k=100), np.uint32)
    whole = grams.hashes(ids, k).tolist()
    monkeypatch.setattr(grams, "_CHUNK_WORDS", 7)
    assert grams.hashes(ids, k).tolist() == whole and len(whole) == max(101 - k, 0)


@pytest.mark.parametrize("equal", [0, 1, 31, 32, 33, 160, 5000, 29_999])
@pytest.mark.parametrize("other", [1, 2**31])
def test_equal_words_are_counted_both_ways(equal, other):
    a = array("I", [0] * 30_000)
    b = array("I", [other * (at == equal) for at in range(len(a))])
    assert edit.common_length(a, 0, b, 0, len(a), back=False) == equal
    assert edit.common_length(a, len(a), b, len(a), len(a), back=True) == len(a) - 1 - equal
    assert edit.common_length(a, 0, b, 0, equal // 2, back=False) == equal // 2


def test_a_work_bound_is_reported(monkeypatch):
    monkeypatch.setattr(edit, "MAX_CELLS", 50**2)
    monkeypatch.setattr(edit, "MAX_BANDED_EDITS", 10)
    monkeypatch.setattr(edit, "CHUNK_WORDS", 20)
    result = compared(prose(100, 1), prose(120, 2))
    assert_sound(result)
    assert "may be overstated" in result.notes[-1]


@pytest.mark.parametrize("seed", range(30))
def test_the_chain_is_the_heaviest(seed):
    rng = random.Random(seed)
    positions, weights = rng.choices(range(10), k=12), rng.choices(range(1, 9), k=12)
    best = []
    for position, weight in zip(positions, weights, strict=True):
        best.append(
            weight
            + max((b for b, p in zip(best, positions, strict=False) if p < position), default=0)
        )
    assert sum(weights[index] for index in heaviest_chain(positions, weights)) == max(best)
