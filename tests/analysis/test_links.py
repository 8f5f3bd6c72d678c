import random
from itertools import pairwise

import numpy as np
import pytest

from gittoads.align import cosines
from gittoads.analysis.linking import table
from gittoads.analysis.links import concordance_of, predecessors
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


def fates(old, new):
    return {(*link[:2], link.status) for link in links(old, new) if link.status != "unchanged"}


@pytest.mark.parametrize(
    "note",
    [
        "(repealed)",
        "Repealed by Act No 4 of 2019.",
        "[Deleted]",
        "(weggefallen)",
        "（删除）",
        "בוטל",
    ],
)
def test_nothing_goes_to_or_comes_from_a_placeholder(note):
    law, repealed = (bill(SCOPE, text, DUES, note) for text in (recast.FERRY, note))
    assert fates(law, repealed) == {("Article 2", None, "deleted"), (None, "Article 2", "vacant")}
    assert fates(repealed, law) == {("Article 2", None, "vacant"), (None, "Article 2", "added")}
    assert fates(law, bill(SCOPE, note, DUES, note, recast.FERRY_REWRITTEN)) == {
        ("Article 2", "Article 5", "rewritten"),
        (None, "Article 2", "vacant"),
    }


def test_the_placeholder_that_a_move_leaves_is_not_new():
    output = shown(bill(SCOPE, recast.FERRY, DUES), bill(SCOPE, "Repealed.", DUES, recast.FERRY))
    assert "Article 2  (vacant)" in output and "(new)" not in output


def test_a_placeholder_is_renumbered_only_with_its_neighbours():
    old, new = bill(SCOPE, "(repealed)", DUES), bill(SCOPE, WASTE, DUES, "(repealed)")
    assert not any(was and now for was, now, _ in fates(old, new))
    shifted = bill(WASTE, SCOPE, "(repealed)", DUES)
    assert ("Article 2", "Article 3", "renumbered") in fates(old, shifted)


def test_a_provision_may_open_with_the_word_of_a_placeholder():
    old, new = (bill(SCOPE, f"Reserved berths cost {n} euros a night.") for n in (10, 12))
    assert fates(old, new) == {("Article 2", "Article 2", "amended")}


def test_a_text_in_the_place_of_another_is_no_rewriting_of_it():
    old, new = bill(SCOPE, recast.FERRY, DUES), bill(SCOPE, "See above.", DUES)
    assert fates(old, new) == {("Article 2", "Article 2", "replaced")}
    new = bill(SCOPE, "See below.", DUES, recast.FERRY_REWRITTEN)
    assert fates(old, new) == {
        ("Article 2", "Article 4", "rewritten"),
        (None, "Article 2", "added"),
    }


def test_a_short_provision_that_moves_keeps_its_wording():
    old, new = bill(SCOPE, "No dogs.", DUES, LIGHTS), bill(SCOPE, WASTE, DUES, "No dogs.")
    (link,) = (link for link in links(old, new) if link.old == "Article 2")
    assert (link.new, link.basis, link.score) == ("Article 4", "wording", 1)


def test_a_chapter_that_gains_a_text_is_not_new():
    old, new = (f"# Chapter 1\n\n{text}\n\n## Article 1\n\n{SCOPE}" for text in ("", WASTE))
    assert fates(old, new) == {("Chapter 1", "Chapter 1", "amended")}


def test_a_common_opening_links_nothing_in_a_short_act():
    fees = "The Minister shall lay down by order the fees for fishing permits."
    board = "The Minister shall appoint the members of the drone safety board."
    old, new = bill(SCOPE, fees, DUES, LIGHTS, WASTE), bill(SCOPE, DUES, LIGHTS, WASTE, board)
    assert {("Article 2", None, "deleted"), (None, "Article 5", "added")} <= fates(old, new)
    assert "resembles" not in shown(old, new)


def test_a_rewritten_paragraph_is_found_in_a_short_act():
    old = bill(SCOPE, recast.FERRY, DUES, recast.FISHING)
    new = bill(SCOPE, DUES, f"{recast.FISHING}\n\n{recast.FERRY_REWRITTEN}")
    assert ("Article 2", "Article 3", "merged") in fates(old, new)


def test_a_copy_is_no_successor():
    old = bill(recast.FERRY, DUES)
    new = bill(recast.FERRY.replace("every", "each"), DUES, recast.FERRY.replace("ferry", "bus"))
    assert links(old, new)[-1][:2] == (None, "Article 3")


@pytest.mark.parametrize("seed", range(25))
def test_the_table_has_every_provision_and_every_row_that_keeps_words(seed):
    rng = random.Random(seed)
    texts = [text for name, text in vars(recast).items() if name.isupper() and len(text) < 200]
    texts = [text for text in texts if isinstance(text, str)] + ["", "Repealed."]
    old, new = (
        bill(*(" ".join(rng.sample(texts, rng.randint(1, 3))) for _ in range(rng.randint(0, 6))))
        for _ in "ab"
    )
    result = compared(old, new)
    found = concordance_of([result]).links
    for side, text in enumerate((old, new)):
        named = {link[side] for link in found} - {None}
        assert named == {f"Article {n + 1}" for n in range(text.count("Article"))}
    kept = (row for row in result.sections if row.old and row.new and row.stats.unchanged > 8)
    assert {row[:2] for row in kept} <= {link[:2] for link in found}
    assert all(0 <= link.score <= 1 for link in found if link.basis)


def test_a_plain_insertion_is_not_measured():
    old = bill(prose(80, 1), prose(80, 2))
    result = compared(old, bill(prose(80, 1), prose(80, 2).rsplit(" ", 10)[0], prose(80, 3)))
    assert result.may_link and predecessors(result, 2) == []
    assert "_judged" not in vars(result.linker)


@pytest.mark.parametrize("seed", range(40))
def test_the_leftovers_rule_out_no_link(seed, monkeypatch):
    rng = random.Random(seed)
    old = [prose(40, number).split() for number in range(5)]
    new = [words[: rng.choice([40, 40, 34, 31, 30, 25])] for words in old]
    for longer in rng.choices([old, new], k=2):
        model = rng.choice(old)
        longer.insert(rng.randrange(5), rng.sample(model, len(model)))
    texts = [bill(*map(" ".join, version)) for version in rng.sample([old, new], 2)]
    spared = links(*texts)
    monkeypatch.setattr(table, "_is_alone", lambda *_: False)
    assert links(*texts) == spared


@pytest.mark.parametrize("block", [1, 20, cosines.BLOCK_PRODUCTS])
def test_the_cosines_are_those_of_the_full_table(block, monkeypatch):
    monkeypatch.setattr(cosines, "BLOCK_PRODUCTS", block)
    rng = random.Random(3)
    texts = [" ".join(rng.choices("abcdefghijkl", k=rng.randint(1, 12))) for _ in range(16)]
    result = compared("\n\n".join(texts[:7]), "\n\n".join(texts[7:]))
    sides = [
        cosines.passages(
            [d], [(0, d.paragraph_starts[at : at + 2]) for at in range(len(d.paragraphs))]
        )
        for d in (result.old, result.new)
    ]
    bags = [[*words, *pairwise(words)] for words in map(str.split, texts)]
    terms = list({term for bag in bags for term in bag})
    counts = np.array([[bag.count(term) for term in terms] for bag in bags])
    vectors = (1 + np.log(counts.clip(1))) * (counts > 0) * np.log(17 / (counts > 0).sum(0))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    found, full = cosines.cosines(*sides), np.zeros((7, 9))
    full[found.old, found.new] = found.value
    assert full == pytest.approx(vectors[:7] @ vectors[7:].T, abs=1e-4)
