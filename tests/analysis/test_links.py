import random
from itertools import pairwise

import numpy as np
import pytest

from gittoads.align.cosines import cosines, passages
from gittoads.analysis.links import concordance_of
from tests import recast
from tests.support import DUES, LIGHTS, SCOPE, WASTE, bill, compared, points, prose, shown


def links(old, new):
    return concordance_of([compared(old, new)]).links


def test_each_fate_of_a_provision():
    found = [
        (link.old, link.new, link.basis, link.status) for link in links(recast.OLD, recast.NEW)
    ]
    assert found == [
        ("Article 1", "Article 1", "wording", "unchanged"),
        ("Article 2", "Article 2", "wording", "split"),
        ("Article 2", "Article 10", "wording", "split"),
        (None, "Article 11", None, "added"),
        ("Article 3", "Article 3", "wording", "merged"),
        ("Article 4", "Article 3", "wording", "merged"),
        ("Article 5", "Article 8", "resemblance", "rewritten"),
        ("Article 6", None, None, "deleted"),
        *((f"Article {n}", f"Article {n - 3}", "wording", "renumbered") for n in range(7, 11)),
        ("Article 11", "Article 9", "wording", "renumbered"),
    ]


def test_parts_go_down_to_paragraphs():
    parts = {link[:2]: link.parts for link in links(recast.OLD, recast.NEW)}
    assert parts["Article 2", "Article 10"] == (("Article 2(3)", "Article 10"),)
    assert parts["Article 4", "Article 3"] == (("Article 4", "Article 3(2)"),)
    assert parts["Article 11", "Article 9"] == tuple(
        (f"Article 11({old})", f"Article 9({new})") for old, new in ((1, 1), (2, 3), (3, 4))
    )


def test_only_points_whose_markers_change_are_parts():
    old = bill(f"1. {SCOPE}\n\n2. These rules hold:\n\n{points(DUES, LIGHTS)}")
    new = bill(f"1. These rules hold:\n\n{points(DUES, WASTE, LIGHTS)}\n\n2. {SCOPE}")
    (link,) = links(old, new)
    assert link.parts == (
        ("Article 1(1)", "Article 1(2)"),
        ("Article 1(2)", "Article 1(1)"),
        ("Article 1(2)(b)", "Article 1(1)(c)"),
    )


def test_a_rewritten_provision_is_one_row_and_changes_no_count():
    result = compared(recast.OLD, recast.NEW)
    (row,) = (row for row in result.sections if row.new == "Article 8")
    assert (row.old, row.stats.deleted, row.stats.added) == ("Article 5", 26, 27)
    assert sum(row.stats.distance for row in result.sections) == result.stats.distance


def test_the_redline_points_both_ways():
    output = shown(recast.OLD, recast.NEW)
    assert "Article 8  (rewritten from Article 5)" in output
    assert "Article 5  (rewritten as Article 8)" in output
    assert "Article 10  (new; wording from Article 2)" in output
    assert "Article 11  (new) " in output and "Article 6  (deleted) " in output


def test_a_move_with_a_few_edits_in_a_long_sentence():
    """Neither of its runs is most of the sentence, and both are stock phrases."""
    first, second = "whoever receives by mistake or knowingly", "to the one from whom he had it"
    stock = [f"{prose(12, n)[:-1]} {first} {prose(12, n + 9)[:-1]} {second}." for n in (1, 2)]
    old = f"{first.capitalize()} money that is not owed is hereby bound to hand back {second}."
    new = f"{first.capitalize()} money not owed is bound to hand it back {second}."
    stays = *stock, prose(200, 3)
    result = compared(bill(old, *stays), bill(*stays, new))
    assert result.stats.transpositions == 1
    assert ("Article 1", "Article 4") in [row[:2] for row in result.sections]


def test_an_unrelated_replacement_is_no_successor():
    old, new = (bill(SCOPE, DUES, text, LIGHTS) for text in (recast.FISHING, recast.DRONES))
    assert [link.status for link in links(old, new) if "Article 3" in link[:2]] == [
        "added",
        "deleted",
    ]


def test_a_copy_is_no_successor():
    old = bill(recast.FERRY, DUES)
    new = bill(recast.FERRY.replace("every", "each"), DUES, recast.FERRY.replace("ferry", "bus"))
    assert links(old, new)[-1][:2] == (None, "Article 3")


@pytest.mark.parametrize("seed", range(25))
def test_every_provision_is_in_the_table_and_every_row_is_a_link(seed):
    rng = random.Random(seed)
    texts = [text for name, text in vars(recast).items() if name.isupper() and len(text) < 200]
    texts = [text for text in texts if isinstance(text, str)] + ["", "Repealed."]
    old, new = (
        bill(*(" ".join(rng.sample(texts, rng.randint(1, 3))) for _ in range(rng.randint(0, 6))))
        for _ in "ab"
    )
    result = compared(old, new)
    table = concordance_of([result]).links
    for side, text in enumerate((old, new)):
        named = {link[side] for link in table} - {None}
        assert named == {f"Article {n + 1}" for n in range(text.count("Article"))}
    assert {row[:2] for row in result.sections if row.old and row.new} <= {
        link[:2] for link in table
    }
    assert all(0 <= link.score <= 1 for link in table if link.basis)


def test_the_cosines_are_those_of_the_full_table():
    rng = random.Random(3)
    texts = [" ".join(rng.choices("abcdefghijkl", k=rng.randint(1, 12))) for _ in range(16)]
    result = compared("\n\n".join(texts[:7]), "\n\n".join(texts[7:]))
    sides = [
        passages([d], [(0, d.paragraph_starts[at : at + 2]) for at in range(len(d.paragraphs))])
        for d in (result.old, result.new)
    ]
    bags = [[*words, *pairwise(words)] for words in map(str.split, texts)]
    terms = list({term for bag in bags for term in bag})
    counts = np.array([[bag.count(term) for term in terms] for bag in bags])
    vectors = (1 + np.log(counts.clip(1))) * (counts > 0) * np.log(17 / (counts > 0).sum(0))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    found, table = cosines(*sides), np.zeros((7, 9))
    table[found.old, found.new] = found.value
    assert table == pytest.approx(vectors[:7] @ vectors[7:].T, abs=1e-4)
