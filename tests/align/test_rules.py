"""The aligner's rules, each without the rest of the aligner."""

import random
from array import array
from collections import Counter

import pytest

from gittoads.align import counterparts
from gittoads.align.chance import group_passages
from gittoads.align.copies import drop_copies
from gittoads.align.evidence import Evidence, fitting_rules, measure
from gittoads.align.grams import count_stock_phrases
from gittoads.align.model import MAX_PASSAGE_GAP, Passage, Run
from gittoads.align.moves import similar_lengths
from gittoads.align.swaps import mark_swaps
from gittoads.align.texts import TextPair
from gittoads.analysis.itemised import Itemised
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader

CUTOFF = 5


def text_pair(old, new, *runs):
    reader = DocumentReader(Options())
    documents = (reader.read(Source("a.txt", text.encode())) for text in (old, new))
    texts = TextPair(*map(Itemised, documents), CUTOFF)
    for run in runs:
        texts.take(run)
    return texts


def evidence(words, sentences, paragraphs=(0.1, 0.1), whole_sentences=False):
    return Evidence(words, words, *sentences, *paragraphs, whole_sentences)


def test_coverage_counts_the_free_words_of_the_sentence_and_the_paragraph():
    texts = text_pair("Aa bb cc dd ee ff. Gg hh ii jj.", "Xx yy aa bb cc dd ee ff.")
    assert measure(texts, Passage([Run(0, 2, 6)])) == Evidence(
        words=6,
        body_words=6,
        both_sentences=6 / 8,
        one_sentence=1,
        both_paragraphs=6 / 10,
        one_paragraph=6 / 8,
        whole_sentences=True,
    )


def test_a_label_is_ruled_out():
    assert fitting_rules(evidence(6, (1, 1)), CUTOFF)
    assert not fitting_rules(evidence(6, (1, 1))._replace(body_words=2), CUTOFF)


def test_only_kinship_bears_out_a_phrase_amid_other_wording():
    rules = fitting_rules(evidence(30, (0.2, 0.4), (0.2, 0.9)), CUTOFF)
    assert rules and all(rule.kin for rule in rules)
    assert not fitting_rules(evidence(9, (0.2, 0.4)), CUTOFF)


@pytest.mark.parametrize(
    ("found", "conclusive", "plausible"),
    [
        pytest.param(evidence(6, (1, 1), (1, 1), True), True, True, id="whole paragraph"),
        pytest.param(evidence(8, (0.8, 0.8), (0.8, 0.8)), False, True, id="edited paragraph"),
        pytest.param(evidence(9, (1, 1), whole_sentences=True), False, False, id="short sentence"),
        pytest.param(evidence(10, (0.6, 0.6)), False, True, id="edited sentence"),
        pytest.param(evidence(10, (0.2, 1), (0.1, 1)), False, True, id="merged paragraph"),
        pytest.param(evidence(9, (0.2, 1), (0.1, 1)), False, False, id="short merged paragraph"),
        pytest.param(evidence(24, (0.4, 0.5)), False, True, id="long and reworded"),
        pytest.param(evidence(23, (0.4, 0.5)), False, False, id="reworded"),
        pytest.param(evidence(24, (0.7, 0.7), (0.1, 0.7)), True, True, id="long, little changed"),
    ],
)
def test_a_longer_passage_may_cover_less(found, conclusive, plausible):
    rules = [rule for rule in fitting_rules(found, CUTOFF) if not rule.kin]
    assert (any(not rule.rare for rule in rules), bool(rules)) == (conclusive, plausible)


def test_a_passage_goes_on_past_a_stray_run_but_not_past_a_long_gap():
    first, stray, second = Run(0, 0, 10), Run(10, 500, 6), Run(20, 12, 10)
    far = Run(second.old_end + MAX_PASSAGE_GAP + 1, second.new_end, 10)
    passages = group_passages([first, stray, second, far])
    assert [passage.runs for passage in passages] == [[first, second], [stray], [far]]


@pytest.mark.parametrize(("last", "swapped"), [("x", True), ("y", False)])
def test_a_run_has_moved_if_it_passed_the_same_word(last, swapped):
    run = Run(1, 0, 6)
    runs = mark_swaps(text_pair("x a b c d e f", f"a b c d e f {last}", run), [run])
    assert (run.moved, len(runs)) == (swapped, 1 + swapped)


@pytest.mark.parametrize(("left_behind", "copied"), [("a b c X e f", True), ("u v w x y z", False)])
def test_a_run_is_a_copy_if_its_place_is_only_edited(left_behind, copied):
    run, in_place = Run(0, 13, 6), Run(6, 6, 7)
    run.moved = True
    rest = "k l m n o p q"
    texts = text_pair(f"a b c d e f {rest}", f"{left_behind} {rest} a b c d e f", run, in_place)
    assert (run not in drop_copies(texts, [run, in_place])) == copied


@pytest.mark.parametrize("seed", range(20))
def test_a_stock_phrase_occurs_more_than_twice(seed):
    rng = random.Random(seed)
    k, old, new = rng.randint(1, 3), rng.choices("abcdefg", k=60), rng.choices("abcdefgh", k=40)
    counts = Counter(tuple(text[at : at + k]) for text in (old, new) for at in range(len(text)))
    spans = [(at, at + rng.randint(k, 6)) for at in rng.sample(range(55), rng.randint(1, 3))]
    assert count_stock_phrases(text_pair(" ".join(old), " ".join(new)), spans, k) == [
        sum(counts[tuple(old[at : at + k])] > 2 for at in range(start, end - k + 1))
        for start, end in spans
    ]


def test_similar_wording_does_not_end_on_a_single_word():
    assert similar_lengths([1, 2, 3, 4, 5], [9, 2, 3, 8, 5]) == (3, 3)


def test_shared_words_must_exceed_the_share():
    a, b = array("I", [1, 2, 3, 4]), array("I", [1, 9, 3, 8])
    assert [counterparts.shared_words(a, b, share) for share in (0.4, 0.5)] == [2, 0]


def test_the_best_pairs_keep_their_order_and_use_a_row_once():
    weights = [[0, 3, 3], [5, 0, 0], [0, 0, 1]]
    assert counterparts.best_pairs(range(3), range(3), lambda i, j: weights[i][j]) == (
        [(1, 0), (2, 2)],
        False,
    )
