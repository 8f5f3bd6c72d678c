"""Find the matching runs: identical paragraphs first, then k-grams in what is left."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from gittoads.align import few_grams
from gittoads.align.edit import MAX_BANDED_EDITS, Block
from gittoads.align.model import ID_BYTES, Candidate, Run, Span
from gittoads.align.texts import TextPair

# The k-gram lengths tried before the shortest. Each costs a pass over the free words; without them
# a long run is lost more often among the repeats of its stock phrases.
LONG_GRAMS = (96, 24)
# The passes at the shortest length, each trying other occurrences of overused k-grams. Higher takes
# longer in repetitive text; lower leaves runs there unfound.
MAX_SHORT_ROUNDS = 4
# The share of overused k-grams above which plain edits are tried. Higher leaves false moves in
# tables; lower spends an edit distance on more ordinary texts.
REPETITIVE_SHARE = 0.5

_OPENING, _ENDING, _PARAGRAPH = range(3)  # the order in which candidates of one length are taken


def find_runs(texts: TextPair) -> list[Run]:
    """Take the runs and return them in the old text's order."""
    if not texts.old.size or not texts.new.size:
        return []
    runs = take_longest(texts, _paragraph_candidates(texts))
    runs += gram_runs(texts, runs)
    runs += _take_opening_and_ending(texts)
    return sorted(runs, key=lambda run: run.old)


def _take_opening_and_ending(texts: TextPair) -> list[Run]:
    """However short, a common opening or ending is in place, and shows where a gap ends."""
    old, new = texts.old, texts.new
    runs = []
    size = texts.count_equal_free(0, 0, back=False)
    if size and size <= old.heading_end(section := old.section(size - 1)):
        size = old.words.section_starts[section]  # a heading goes where its text goes
    if size:
        runs.append(Run(0, 0, size))
        texts.take(runs[-1])
    if size := texts.count_equal_free(old.size, new.size, back=True):
        runs.append(Run(old.size - size, new.size - size, size))
        texts.take(runs[-1])
    for run in runs:
        run.trusted = True
    return runs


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
    """The common opening and ending, and the runs around the unique paragraphs between them."""
    opening = texts.count_equal_free(0, 0, back=False)
    ending = texts.count_equal_free(texts.old.size, texts.new.size, back=True)
    old_end, new_end = texts.old.size - ending, texts.new.size - ending
    return [
        (-opening, _OPENING, 0, 0),
        (-ending, _ENDING, old_end, new_end),
        *_around_unique_paragraphs(texts, (opening, old_end), (opening, new_end)),
    ]


def _around_unique_paragraphs(
    texts: TextPair, old_span: Span, new_span: Span
) -> Iterator[Candidate]:
    """The runs around paragraphs that are longer than the cutoff and occur once in each span."""
    old, new = texts.old.words, texts.new.words
    index, stop = (bisect_left(new.paragraph_starts, at) for at in new_span)
    if index >= stop:
        return
    low, high = (bisect_left(old.paragraph_starts, at) for at in old_span)
    in_old, in_new = Counter(old.paragraphs[low:high]), Counter(new.paragraphs[index:stop])
    start_of = dict(zip(old.paragraphs[low:high], old.paragraph_starts[low:high], strict=True))
    while index < stop:
        paragraph, j = new.paragraphs[index], new.paragraph_starts[index]
        index += 1
        if (
            len(paragraph) > ID_BYTES * texts.cutoff
            and in_old.get(paragraph) == in_new[paragraph] == 1
        ):
            i = start_of[paragraph]
            before = texts.count_equal_free(i, j, back=True)
            after = texts.count_equal_free(i, j, back=False)
            yield -before - after, _PARAGRAPH, i - before, j - before
            index = bisect_left(new.paragraph_starts, j + after, lo=index)


def gram_runs(texts: TextPair, known: list[Run]) -> list[Run]:
    """Take the runs among the free words, long ones first, ahead of the stock phrases."""
    shortest = texts.cutoff + 1
    runs: list[Run] = []
    for k in (*(k for k in LONG_GRAMS if k > shortest), *[shortest] * MAX_SHORT_ROUNDS):
        old = texts.old.free_spans(0, texts.old.size, k)
        new = texts.new.free_spans(0, texts.new.size, k) if old else []
        if not new and k > shortest:
            continue
        if not new:
            break
        found, overused_share = _gram_candidates(texts, old, new, k, known + runs)
        texts.repetitive |= overused_share > REPETITIVE_SHARE
        taken = take_longest(texts, found, at_least=k)
        runs += taken
        if k == shortest and not (overused_share and taken):
            break
    return runs


def _gram_candidates(
    texts: TextPair, old: list[Span], new: list[Span], k: int, known: list[Run]
) -> tuple[list[Candidate], float]:
    """As `grams.candidates`, but without importing numpy if the input allows."""
    if (found := few_grams.candidates(texts, old, new, k, known)) is not None:
        return found, 0.0
    from gittoads.align import grams

    return grams.candidates(texts, old, new, k, known)


def take_longest(texts: TextPair, candidates: Iterable[Candidate], at_least: int = 0) -> list[Run]:
    """Take candidates longest first. One that overlaps a taken run returns as its free parts."""
    at_least = max(at_least, texts.cutoff + 1)
    by_size = defaultdict(list)
    for candidate in candidates:
        by_size[-candidate[0]].append(candidate)
    sizes = sorted(by_size)
    taken = []
    while sizes and (size := sizes.pop()) >= at_least:
        for _, tie, old, new in sorted(_with_room(texts, by_size.pop(size), size, at_least)):
            for i, j, free in _free_parts(texts, old, new, size, at_least):
                if free < size:
                    if free not in by_size:
                        insort(sizes, free)
                    by_size[free].append((-free, tie, i, j))
                elif (
                    after := texts.count_equal_free(i, j, back=False)
                ) >= size:  # or hashes collided
                    before = texts.count_equal_free(i, j, back=True)
                    taken.append(Run(i - before, j - before, before + after))
                    texts.take(taken[-1])
    return taken


def _with_room(
    texts: TextPair, candidates: list[Candidate], size: int, at_least: int
) -> list[Candidate]:
    """Those that still have enough free words in a row. Most stock phrases do not."""
    in_old, in_new, room = texts.old.taken.find, texts.new.taken.find, bytes(at_least)
    return [
        each
        for each in candidates
        if in_old(room, each[2], each[2] + size) >= 0 and in_new(room, each[3], each[3] + size) >= 0
    ]


def _free_parts(texts: TextPair, old: int, new: int, size: int, at_least: int) -> list[Block]:
    a, b, shift = texts.old, texts.new, new - old
    if a.taken.find(1, old, old + size) < 0 and b.taken.find(1, new, new + size) < 0:
        return [(old, new, size)]
    if size == at_least:
        return []
    return [
        (low - shift, low, high - low)
        for start, end in a.free_spans(old, old + size, at_least)
        for low, high in b.free_spans(start + shift, end + shift, at_least)
    ]
