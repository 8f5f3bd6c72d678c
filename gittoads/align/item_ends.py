"""Fit runs and moves to the items that they lie in, so that each marker stays with its wording."""

from itertools import pairwise

from gittoads.align.boundaries import CHANCE_WORDS
from gittoads.align.model import LABEL, MARKER, OPENS, Passage, Run
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

# A run this short may be a stock phrase, so it binds no two items by itself. Higher leaves more to
# the slower word alignment, which can lose a real phrase; lower splits points at stock phrases.
MAX_PHRASE_WORDS = 12
# A shorter move is noise in an item that is otherwise new or gone. Higher shows real moves into new
# wording as a deletion and an addition; lower shows stock phrases as moves.
MIN_LONE_MOVE_WORDS = 10
# The share of an item that a move must hold to be that item. Higher leaves the marker of a much
# edited point behind; lower takes it away with the point's first sentence.
ITEM_SHARE = 0.5
# The words at a run's end that are searched for a marker, with a few words after it.
OVERHANG_WORDS = 8


def free_markers(texts: TextPair, runs: list[Run]) -> list[Run]:
    """End no run just inside an item, whose wording may now stand under another marker."""
    for run in runs:
        if run.old_end < texts.old.size or run.new_end < texts.new.size:
            words = max(
                _words_into_item(side, end, run.size, 0 if run.moved else CHANCE_WORDS)
                for side, end in ((texts.old, run.old_end), (texts.new, run.new_end))
            )
            if words and (not run.moved or run.size - words > texts.cutoff):
                texts.resize(run, False, -words)
    for run in runs:
        if run.moved:
            texts.resize(run, True, texts.count_equal_free(run.old, run.new, back=True))
    return [run for run in runs if run.size]


def _words_into_item(side: Side, end: int, size: int, wording: int) -> int:
    """The words since the last marker began, if there is no more wording than that after it."""
    *roles, after = side.words.roles(end - min(size, OVERHANG_WORDS), end)
    if after & OPENS:
        return 0
    for words, role in enumerate(reversed(roles), 1):
        wording -= not role & MARKER
        if role & OPENS:
            return words if role == OPENS | MARKER and wording >= 0 else 0
    return 0


def free_phrases(texts: TextPair, runs: list[Run], overlap: SectionOverlap) -> list[Run]:
    """Of the runs in place, release the scraps that would split or join items by themselves.

    The gap that they fall into is judged as a whole, and keeps those that it bears out.
    """
    a, b = texts.old, texts.new
    loose = set()
    for pair in pairwise(runs):
        doubtful = [
            run
            for run in pair
            if run.size <= MAX_PHRASE_WORDS
            and not run.trusted
            and overlap.related(a.section(run.old), b.section(run.new))
            and overlap.related(a.section(run.old_end - 1), b.section(run.new_end - 1))
        ]
        first, second = pair
        if doubtful and a.divides(first.old_end, second.old) != b.divides(
            first.new_end, second.new
        ):
            loose.update(doubtful)
    for run in loose:
        texts.release(run)
    runs = [run for run in runs if run not in loose]
    for run in runs:
        if run.old or run.new:
            texts.resize(run, True, -_words_before_item(texts, run))
    return runs


def _words_before_item(texts: TextPair, run: Run) -> int:
    """The last few words of an item with which a run starts: two points often end alike."""
    limit = min(CHANCE_WORDS, run.size - 1)
    ours, theirs = (
        side.words.roles(at, at + limit)
        for side, at in ((texts.old, run.old), (texts.new, run.new))
    )
    if any(roles[0] & (OPENS | MARKER) for roles in (ours, theirs)):
        return 0
    return next((at for at in range(limit + 1) if ours[at] & theirs[at] & OPENS), 0)


def is_lone_phrase(texts: TextPair, move: Passage) -> bool:
    """Whether a short move is a minor part of both its items, and all that one has kept."""
    if move.matched >= MIN_LONE_MOVE_WORDS or any(run.trusted for run in move.runs):
        return False
    alone = False
    for side, start, end in (
        (texts.old, move.old, move.old_end),
        (texts.new, move.new, move.new_end),
    ):
        first, stop = side.item_around(start)[0], side.item_around(end - 1)[1]
        if move.matched >= ITEM_SHARE * (stop - first):
            return False
        alone |= side.taken.count(1, first, stop) == end - start
    return alone


def settle_markers(texts: TextPair, move: Passage) -> None:
    """Let a move hold the marker at its start if it holds most of that item, and only then."""
    first = move.runs[0]
    move.old = _start(texts.old, move.old, move.old_end, first.old)
    move.new = _start(texts.new, move.new, move.new_end, first.new)


def _start(side: Side, start: int, end: int, first_run: int) -> int:
    first, stop = side.item_around(start)
    roles = side.words.roles(first, min(first + OVERHANG_WORDS, stop))
    if roles[0] & LABEL:
        return start
    text = first + next((at for at, role in enumerate(roles) if not role & MARKER), 0)
    if start > text:
        return start
    if min(end, stop) - text < ITEM_SHARE * (stop - text):
        side.mark(start, min(text, first_run), False)
        return min(text, first_run)
    if side.taken.find(1, first, start) >= 0:
        return start
    side.mark(first, start, True)
    return first
