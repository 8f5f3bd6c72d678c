"""Fit runs and moves to the items that they lie in, so that each marker stays with its wording."""

from collections import Counter
from itertools import pairwise

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS, Passage, Run
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

# A run this short may be a stock phrase, so it binds no two items by itself. Higher leaves more to
# the slower word alignment, which can lose a real phrase; lower splits points at stock phrases.
MAX_PHRASE_WORDS = 12
# A shorter move is noise in an item that is otherwise new or gone. Higher shows real moves into new
# wording as a deletion and an addition; lower shows stock phrases as moves.
MIN_LONE_MOVE_WORDS = 10
# The share of an item that a move or a run must hold to stand for it. Higher leaves the marker of a
# much edited point behind; lower takes it away with the point's first sentence.
ITEM_SHARE = 0.5
# So few words at an item's start or end do not bind it to another: two points often open or close
# alike. Higher leaves more to the slower word alignment; lower pairs points by their `shall be`.
MAX_END_WORDS = 5
MAX_MARKER_WORDS = 4  # `(a)(1)(A)` has three


def free_markers(texts: TextPair, runs: list[Run]) -> list[Run]:
    """End no run just inside an item, whose wording may now stand under another marker."""
    for run in runs:
        if run.old_end < texts.old.size or run.new_end < texts.new.size:
            wording = 0 if run.moved else MAX_END_WORDS
            words = max(
                _words_into_item(texts.old, run.old_end, run.size, wording),
                _words_into_item(texts.new, run.new_end, run.size, wording),
            )
            if words and (not run.moved or run.size - words > texts.cutoff):
                texts.resize(run, False, -words)
    for run in runs:
        if run.moved:
            texts.resize(run, True, texts.count_equal_free(run.old, run.new, back=True))
    return [run for run in runs if run.size]


def _words_into_item(side: Side, end: int, size: int, wording: int) -> int:
    """The words since the last marker began, if there is no more wording than that after it."""
    if side.edges[end] == edges.SECTION:  # and neither section's items need be found
        return 0
    roles = side.words.roles(end - min(size, MAX_MARKER_WORDS + wording), end)
    if roles.pop() & OPENS or OPENS | MARKER not in roles:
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
    seams = Counter[Run]()  # how many of its neighbours share an item with it in one text only
    for first, second in pairwise(runs):
        if min(first.size, second.size) <= MAX_PHRASE_WORDS and _is_seam(texts, first, second):
            seams.update((first, second))
    loose = {run for run, count in seams.items() if _is_scrap(texts, run, overlap, count)}
    for run in loose:
        texts.release(run)
    runs = [run for run in runs if run not in loose]
    for run in runs:
        if run.old or run.new:
            texts.resize(run, True, -_words_before_item(texts, run))
    return runs


def _is_seam(texts: TextPair, first: Run, second: Run) -> bool:
    """Whether two runs of one section lie in one item in just one of the texts."""
    gaps = (texts.old, first.old_end, second.old), (texts.new, first.new_end, second.new)
    if any(side.edges.find(edges.SECTION, start, end + 1) >= 0 for side, start, end in gaps):
        return False
    return sum(side.divides(start, end) for side, start, end in gaps) == 1


def _is_scrap(texts: TextPair, run: Run, overlap: SectionOverlap, seams: int) -> bool:
    """A short run that other runs pull both ways, or that is a minor part of what they leave."""
    a, b = texts.old, texts.new
    if (
        run.size > MAX_PHRASE_WORDS
        or run.trusted
        or not overlap.related(a.section(run.old), b.section(run.new))
    ):
        return False
    return seams > 1 or all(
        run.size < ITEM_SHARE * _with_free_words(side, start, start + run.size)
        for side, start in ((a, run.old), (b, run.new))
    )


def _with_free_words(side: Side, start: int, end: int) -> int:
    """The size of a range with the free words of its item on both sides."""
    first, stop = side.item_around(start)[0], side.item_around(end - 1)[1]
    before, after = (
        side.count_free(start, True, start - first),
        side.count_free(end, False, stop - end),
    )
    return before + end - start + after


def _words_before_item(texts: TextPair, run: Run) -> int:
    """The last few words of an item with which a run starts."""
    if edges.SECTION in (texts.old.edges[run.old], texts.new.edges[run.new]):
        return 0
    limit = min(MAX_END_WORDS, run.size - 1)
    ours = texts.old.roles(run.old, run.old + limit)
    if ours[0] or not any(ours):
        return 0
    theirs = texts.new.roles(run.new, run.new + limit)
    if theirs[0]:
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
    roles = side.words.roles(first, min(first + MAX_MARKER_WORDS, stop))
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
