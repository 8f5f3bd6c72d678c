"""A change compared a few files at a time, against the same change held whole."""

import random

import pytest

from benchmarks.generated import Writer
from gittoads.align import shortlist
from gittoads.align.docutoads import FileMove
from gittoads.align.model import Passage, Run
from gittoads.analysis import size
from gittoads.analysis.changeset import compare_pairs
from gittoads.analysis.occurrences import changed_within
from gittoads.analysis.stats import total
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry, Version
from gittoads.history.large import bundles, compare, spool
from gittoads.history.large.change import LargeChange
from gittoads.history.large.compare import compare_large
from gittoads.history.large.view import View
from gittoads.history.listener import Listener
from gittoads.history.workers import Workers
from gittoads.options import Options
from gittoads.records import Pair, Source
from gittoads.text.read import DocumentReader
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, assert_identities, bill, prose


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    monkeypatch.setattr(compare, "TASK_BYTES", 8000)
    monkeypatch.setattr(bundles, "BUNDLE_BYTES", 8000)
    monkeypatch.setattr(spool, "BYTES_IN_MEMORY", 1000)
    monkeypatch.setattr(shortlist, "_MIN_UNPRUNED", 10)


def pairs_of(versions):
    def source(number, text):
        return None if text is None else Source(f"{number}.txt", text.encode())

    return [Pair(source(n, old), source(n, new)) for n, (old, new) in enumerate(versions)]


def reading(file):
    steps = [(*step[:6], file.peers[step.source].old_path) for step in file.steps]
    return file.stats, steps, file.sections, file.notes


def held(pairs, monkeypatch, as_large, **options):
    monkeypatch.setattr(size, "MAX_WHOLE_BYTES", 0 if as_large else 10**9)
    return list(map(reading, compare_pairs(pairs, DocumentReader(Options(**options))).files))


def divided(files, of=reading, listener=Listener(print), top=".", **options):  # noqa: B008
    view = View(lambda file: (None, of(file)), numbers_moves=True, checks_references=True)
    change = LargeChange(top, files, Options(**options))
    return list(compare_large(change, view, Workers(1), listener)[1])


def book(seed):
    """Acts that are amended, repealed or new, and that pass edited paragraphs to each other."""
    writer, chance = Writer(seed), random.Random(seed)
    olds = [writer.law(chance.randint(50, 500)) if chance.random() < 0.8 else [] for _ in range(16)]
    news = [writer.amended(old, 0.3) if old else writer.law(100) for old in olds]
    for _ in range(14):
        source, target = chance.sample(news, 2)
        start = chance.randrange(len(source) + 1)
        cut = slice(start, start + chance.randint(1, 5))
        at = chance.randrange(len(target) + 1)
        target[at:at] = [text.replace(" ba ", " changed ") for text in source[cut]]
        del source[cut]
    news = [
        new if chance.random() < 0.7 or not old else [] for old, new in zip(olds, news, strict=True)
    ]
    texts = ([("\n\n".join(text) or None) for text in side] for side in (olds, news))
    return pairs_of(pair for pair in zip(*texts, strict=True) if any(pair))


@pytest.mark.parametrize("seed", range(12))
def test_each_file_reads_as_when_the_large_change_is_held_whole(seed, monkeypatch):
    pairs = book(seed)
    found = divided(pairs)
    assert found == held(pairs, monkeypatch, as_large=True)
    assert any("moved to" in note for *_, notes in found for note in notes)
    assert_identities(total(stats for stats, *_ in found))


def test_the_excerpts_give_the_moves_that_a_search_of_all_words_gives(monkeypatch):
    def crossing(files):
        return {
            (at, path, new + k, old + k)
            for at, (_, steps, *_) in enumerate(files)
            for op, old, old_end, new, _, move, path in steps
            if op == "keep" and move
            for k in range(old_end - old)
        }

    for seed in range(6):
        ours, every = (crossing(held(book(seed), monkeypatch, big)) for big in (True, False))
        assert len(ours ^ every) <= 0.02 * len(every)


@pytest.mark.parametrize("algorithm", ["levenshtein", "original"])
def test_the_baselines_number_their_moves_through_the_change(algorithm, monkeypatch):
    pairs = book(3)
    expected = held(pairs, monkeypatch, as_large=False, algorithm=algorithm)
    assert divided(pairs, algorithm=algorithm) == expected


def test_a_passage_that_many_files_had_moves_as_often_as_it_arrives():
    gone = [(bill(prose(30, n), f"{DUES} {LIGHTS}"), None) for n in range(30)]
    come = [(None, bill(prose(30, n), prose(9, -n), f"{DUES} {LIGHTS}")) for n in range(30, 37)]
    assert total(divided(pairs_of(gone + come), lambda file: file.stats)).transpositions == 7


def test_the_true_source_beats_many_earlier_files_that_share_its_phrases():
    halves = [(bill(f"{text} {prose(20, n)}"), None) for n in range(20) for text in (DUES, LIGHTS)]
    whole = f"{DUES} {LIGHTS}"
    pairs = pairs_of([*halves, (bill(whole), None), (None, bill(prose(20, 99), whole))])
    _, steps, *_ = divided(pairs)[-1]
    assert {path for *_, move, path in steps if move} == {"40.txt"}


def test_a_chapter_with_empty_articles_in_it_is_one_move():
    chapter = bill(DUES, "Repealed.", "Spent.", LIGHTS, first=5)
    moved = chapter.replace("Repealed.", "Gone.").replace("Spent.", "Lapsed.")
    pairs = pairs_of([(bill(SCOPE) + chapter, bill(SCOPE)), (bill(WASTE), bill(WASTE) + moved)])
    assert total(divided(pairs, lambda file: file.stats)).transpositions == 1


def test_a_reference_to_a_provision_that_left_for_another_file_names_that_file():
    citing = "The dues under Article 2 are paid to the harbour master at the end of each month."
    pairs = pairs_of(
        [
            (bill(citing, DUES), bill(citing)),
            (bill(PILOTS, first=10), bill(PILOTS, DUES, first=10)),
        ]
    )
    (stale,), _ = divided(pairs, lambda file: file.stale_references)
    assert (stale.old, stale.new, stale.path) == ("Article 2", "Article 11", "1.txt")


def test_a_file_that_is_saved_meanwhile_is_an_error(folder):
    folder.write({"old.txt": bill(SCOPE, DUES), "new.txt": bill(PILOTS, DUES)})
    files = [Entry(Version("old.txt", "", "0"), None), Entry(None, Version("new.txt", "", "0"))]
    listener = Listener(print, lambda *_: folder.write({"new.txt": bill(DUES)}))
    with pytest.raises(GittoadsError, match=r"new\.txt: changed while"):
        divided(files, listener=listener, top=str(folder.path))


def plan_of(ties, files):
    moves = [FileMove(*tie, Passage([Run(at, at, 10)])) for at, tie in enumerate(ties)]
    return list(bundles.Plan([1000] * files, [[]] * files, moves).bundles(()))


def test_a_chain_of_files_is_compared_in_small_bundles():
    found = plan_of([(n, n + 1) for n in range(199)], 200)
    assert sorted(file for bundle in found for file in bundle.own) == list(range(200))
    assert max(len(bundle.files) for bundle in found) < 12


def test_files_that_all_exchange_text_are_not_read_for_each_partner():
    chance = random.Random(1)
    found = plan_of([chance.sample(range(100), 2) for _ in range(1500)], 100)
    assert sum(len(bundle.files) for bundle in found) <= 600


def test_what_a_partner_hands_on_does_not_hide_an_added_phrase(monkeypatch):
    monkeypatch.setattr(bundles, "BUNDLE_BYTES", 0)
    monkeypatch.setattr(bundles, "MAX_READINGS", 99)
    passed = [f"{prose(30, f'p{n}')} Dues are payable. {prose(30, f'q{n}')}" for n in range(8)]
    olds = [[prose(40, n), passed[n]] for n in range(8)]
    news = [[prose(40, n), *passed[n - 1 : n]] for n in range(8)]
    news[0].append("Dues are payable.")
    news[7].append(passed[7])
    pairs = pairs_of((bill(*old), bill(*new)) for old, new in zip(olds, news, strict=True))
    terms = "dues", "are", "payable"
    found = divided(pairs, lambda file: changed_within(file, terms)[0])
    assert [(each.change, each.path) for own in found for each in own] == [("added", "0.txt")]
