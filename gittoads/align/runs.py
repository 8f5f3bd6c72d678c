"""Find the matching runs: identical paragraphs first, then k-grams in what is left."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from gittoads.align import few_grams
from gittoads.align.edit import MAX_BANDED_EDITS
from gittoads.align.model import ID_BYTES, Candidate, Run
from gittoads.align.texts import TextPair

LONG_GRAMS = (96, 24)
MAX_SHORT_ROUNDS = 4
REPETITIVE_SHARE = 0.5


def find_runs(texts: TextPair) -> list[Run]:
    runs = take_longest(texts, _paragraph_candidates(texts))
    runs += gram_runs(texts, runs)
    # However short, a common opening and ending is in place, and shows where a hole ends.
    for old, new, back in ((0, 0, False), (texts.old.size, texts.new.size, True)):
        size = texts.count_equal_free(old, new, back)
        if (
            size
            and not back
            and size <= texts.old.heading_end(section := texts.old.section(size - 1))
        ):
            size = texts.old.words.section_starts[section]  # a heading goes where its text goes
        if size:
            runs.append(Run(old - size * back, new - size * back, size))
            runs[-1].trusted = True
            texts.take(runs[-1])
    return sorted(runs, key=lambda run: run.old)


def prefer_plain_edits(texts: TextPair, runs: list[Run]) -> list[Run]:
    """In a table of like rows the longest run can be rows off. Take plain edits if fewer."""
    from rapidfuzz.distance import Levenshtein

    a, b = texts.old, texts.new
    estimate = max(a.taken.count(0), b.taken.count(0)) + sum(run.moved for run in runs)
    limit = min(estimate - 1, MAX_BANDED_EDITS)
    if limit < 0 or (distance := Levenshtein.distance(a.ids, b.ids, score_cutoff=limit)) > limit:
        return runs
    for run in runs:
        texts.release(run)
    blocks = Levenshtein.editops(a.ids, b.ids, score_hint=distance).as_matching_blocks()
    runs = [Run(block.a, block.b, block.size) for block in blocks if block.size]
    for run in runs:
        texts.take(run)
    return runs


def _paragraph_candidates(texts: TextPair) -> list[Candidate]:
    """The common opening and ending, and the runs around paragraphs that occur once in each."""
    old, new = texts.old.words, texts.new.words
    opening = texts.count_equal_free(0, 0, back=False)
    ending = texts.count_equal_free(texts.old.size, texts.new.size, back=True)
    found = [(-opening, 0, 0, 0), (-ending, 1, texts.old.size - ending, texts.new.size - ending)]
    first, stop = (
        bisect_left(new.paragraph_starts, at) for at in (opening, texts.new.size - ending)
    )
    if first >= stop:
        return found
    low, high = (bisect_left(old.paragraph_starts, at) for at in (opening, texts.old.size - ending))
    in_old, in_new = Counter(old.paragraphs[low:high]), Counter(new.paragraphs[first:stop])
    start_of = dict(zip(old.paragraphs[low:high], old.paragraph_starts[low:high], strict=True))
    index = first
    while index < stop:
        paragraph, j = new.paragraphs[index], new.paragraph_starts[index]
        index += 1
        if (
            len(paragraph) > ID_BYTES * texts.cutoff
            and in_old.get(paragraph) == in_new[paragraph] == 1
        ):
            i = start_of[paragraph]
            before, after = (
                texts.count_equal_free(i, j, back=True),
                texts.count_equal_free(i, j, back=False),
            )
            found.append((-before - after, 2, i - before, j - before))
            index = bisect_left(new.paragraph_starts, j + after, lo=index)
    return found


def gram_runs(texts: TextPair, known: list[Run]) -> list[Run]:
    """Take the runs among the free words, long ones first, ahead of the stock phrases."""
    shortest = texts.cutoff + 1
    runs: list[Run] = []
    for k in (*(k for k in LONG_GRAMS if k > shortest), *[shortest] * MAX_SHORT_ROUNDS):
        old, new = (
            [(start, end) for start, end in side.free_spans(0, side.size) if end - start >= k]
            for side in (texts.old, texts.new)
        )
        if not old or not new:
            continue
        found, crowded = few_grams.candidates(texts, old, new, k, known + runs), 0.0
        if found is None:
            from gittoads.align import grams

            found, crowded = grams.candidates(texts, old, new, k, known + runs)
        texts.repetitive |= crowded > REPETITIVE_SHARE
        taken = take_longest(texts, found, at_least=k)
        runs += taken
        if k == shortest and not (crowded and taken):
            break
    return runs


def take_longest(texts: TextPair, candidates: Iterable[Candidate], at_least: int = 0) -> list[Run]:
    """Take candidates longest first. One that overlaps a taken run returns as its free parts."""
    at_least = max(at_least, texts.cutoff + 1)
    queue = [candidate for candidate in candidates if -candidate[0] >= at_least]
    heapify(queue)
    a, b = texts.old, texts.new
    taken = []
    while queue:
        negative, tie, old, new = heappop(queue)
        size = -negative
        if a.taken.find(1, old, old + size) >= 0 or b.taken.find(1, new, new + size) >= 0:
            for start, end in a.free_spans(old, old + size):
                if end - start >= at_least:
                    for low, high in b.free_spans(start - old + new, end - old + new):
                        if high - low >= at_least:
                            heappush(queue, (low - high, tie, low - new + old, low))
        elif a.ids[old : old + size] == b.ids[new : new + size]:  # hashes can collide
            before = texts.count_equal_free(old, new, back=True)
            after = texts.count_equal_free(old + size, new + size, back=False)
            taken.append(Run(old - before, new - before, before + size + after))
            texts.take(taken[-1])
    return taken
