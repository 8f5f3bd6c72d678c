"""Find runs that changed places with a few words, too few to count as the move themselves."""

from gittoads.align.model import ID_BYTES, Run
from gittoads.align.texts import TextPair

# A longer run has moved only if the words it passed occur once. Higher moves a long passage for a
# `the` lost before it and gained after it; lower counts real swaps as a deletion and an addition.
SHORT_RUN_WORDS = 60


def mark_swaps(texts: TextPair, runs: list[Run]) -> list[Run]:
    """Mark each such run as moved, and add the words it passed as a run in place."""
    in_place = [run for run in runs if not run.moved]
    diagonals = [0, *(run.new - run.old for run in in_place), texts.new.size - texts.old.size]
    added = []
    for run, before, own, after in zip(
        in_place, diagonals, diagonals[1:], diagonals[2:], strict=False
    ):
        # A swap shifts one run off the diagonal that its neighbours share.
        if before != after or not 0 < abs(own - before) <= texts.cutoff < run.size:
            continue
        passed = _words_passed(texts, run, own - before)
        if passed and not _is_coincidence(texts, run, passed):
            texts.take(passed)
            run.moved = run.trusted = passed.trusted = True
            added.append(passed)
    return sorted(runs + added, key=lambda run: run.old)


def _words_passed(texts: TextPair, run: Run, shift: int) -> Run | None:
    """The free words that stand before a run in one text and after it in the other, if equal."""
    size = abs(shift)
    old, new = (run.old - size, run.new_end) if shift < 0 else (run.old_end, run.new - size)
    if min(old, new) < 0 or texts.count_equal_free(old, new, back=False, limit=size) < size:
        return None
    return Run(old, new, size)


def _is_coincidence(texts: TextPair, run: Run, passed: Run) -> bool:
    ids = texts.old.ids
    return run.size > SHORT_RUN_WORDS and not _occurs_once(
        ids.tobytes(), ids[passed.old : passed.old_end].tobytes()
    )


def _occurs_once(text: bytes, words: bytes) -> bool:
    found, at = 0, -1
    while found <= 1 and (at := text.find(words, at + 1)) >= 0:
        found += at % ID_BYTES == 0  # a hit that straddles two ids is none
    return found == 1
