"""Align two short sequences word by word, within a bound on the work."""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from gittoads.align.model import ID_BYTES, Match, Span

if TYPE_CHECKING:
    from rapidfuzz.distance import Editops

# The work bounds. Higher takes longer on a rewritten text; lower cuts more texts into chunks, which
# can overstate the distance.
MAX_CELLS = 20_000**2  # the product of two lengths that is always aligned exactly
MAX_BANDED_EDITS = 2000  # longer texts are too, if they differ by no more than this
# Higher takes longer; lower loses more matches at the cuts between chunks.
CHUNK_WORDS = 2000
# Higher aligns more texts twice; lower leaves more equal words shown as substituted.
MAX_CELLS_TO_ALIGN_TWICE = 2000**2
# Speed only. Higher builds sets that are seldom disjoint; lower imports rapidfuzz more often.
TINY_CELLS = 100
# Speed only. The words compared at a time. Higher copies more beyond the first difference, and at
# last outgrows the processor's cache; lower loops more often.
MIN_STRIDE, MAX_STRIDE = 32, 8192
STRIDE_GROWTH = 4

Block = tuple[int, int, int]  # of equal words: old, new, size


def common_length(a: "array[int]", i: int, b: "array[int]", j: int, limit: int, back: bool) -> int:
    """Count equal words from i and j on, or before them. A growing stride keeps the loop in C."""
    old, new = memoryview(a), memoryview(b)
    done, stride = 0, MIN_STRIDE
    while done < limit:
        size = stride if done + stride < limit else limit - done
        at = -done - size if back else done
        ours, theirs = old[i + at : i + at + size].tobytes(), new[j + at : j + at + size]
        if ours.startswith(theirs):  # `==` would compare a view word by word
            done += size
            stride = stride * STRIDE_GROWTH if stride < MAX_STRIDE else stride
        elif size > MIN_STRIDE:
            limit, stride = done + size, stride // STRIDE_GROWTH
        else:
            # Read as numbers, their highest differing bit lies in the first differing word.
            order: Literal["little", "big"] = "little" if back else "big"
            bits = (int.from_bytes(ours, order) ^ int.from_bytes(theirs, order)).bit_length()
            return done + size - 1 - (bits - 1) // (8 * ID_BYTES)
    return done


def with_substitutions(blocks: Iterable[Block], ours: Span, theirs: Span) -> list[Match]:
    """Turn the equal blocks of two spans into matches, with the words between them one to one."""
    matches = []
    i, j = ours[0], theirs[0]
    for old, new, size in (*blocks, (ours[1], theirs[1], 0)):
        if old > i and new > j:
            matches.append(Match(i, j, old - i if old - i < new - j else new - j, False))
        if size:
            matches.append(Match(old, new, size))
        i, j = old + size, new + size
    return matches


def cost(matches: list[Match], old_size: int, new_size: int) -> int:
    """The number of words added, deleted or substituted."""
    return old_size + new_size - sum(match.size * (1 + match.equal) for match in matches)


def align_words(a: "array[int]", old: Span, b: "array[int]", new: Span) -> tuple[list[Match], bool]:
    """Return the matches with the fewest operations, and whether the work bound was hit."""
    (i, i_end), (j, j_end) = old, new
    shorter = min(i_end - i, j_end - j)
    opening = ending = 0
    if shorter and a[i] == b[j]:
        opening = common_length(a, i, b, j, shorter, back=False)
    if shorter > opening and a[i_end - 1] == b[j_end - 1]:
        ending = common_length(a, i_end, b, j_end, shorter - opening, back=True)
    i, j, i_end, j_end = i + opening, j + opening, i_end - ending, j_end - ending
    blocks, coarse = _equal_blocks(a[i:i_end], i, b[j:j_end], j)
    blocks = [(old[0], new[0], opening), *blocks, (i_end, j_end, ending)]
    return with_substitutions(blocks, old, new), coarse


def equal_matches(a: Sequence[Hashable], b: Sequence[Hashable]) -> list[Match]:
    """The stretches that two sequences of any items share, in order."""
    numbers = {item: number for number, item in enumerate(dict.fromkeys([*a, *b]))}
    ours, theirs = (array("I", map(numbers.__getitem__, side)) for side in (a, b))
    matches, _ = align_words(ours, (0, len(a)), theirs, (0, len(b)))
    return [match for match in matches if match.equal]


def _equal_blocks(a: "array[int]", i: int, b: "array[int]", j: int) -> tuple[list[Block], bool]:
    """Of two sequences that start at i and j in their texts."""
    cells = len(a) * len(b)
    if cells <= 1 or (cells < TINY_CELLS and set(a).isdisjoint(b)):
        return [(i, j, 1)] * (cells == 1 and a == b), False
    from rapidfuzz.distance import Indel, Levenshtein

    hint = None
    if cells > MAX_CELLS:
        hint = Levenshtein.distance(a, b, score_cutoff=MAX_BANDED_EDITS)
        if hint > MAX_BANDED_EDITS:
            return _in_chunks(a, i, b, j), True
    elif cells <= MAX_CELLS_TO_ALIGN_TWICE:
        # Of two scripts that cost the same, the one that keeps more words reads better.
        longest = _placed(Indel.editops(a, b), i, j)
        if _edits(longest, i, j) <= Levenshtein.distance(a, b):
            return longest[:-1], False
    return _placed(Levenshtein.editops(a, b, score_hint=hint), i, j)[:-1], False


def _placed(script: "Editops", i: int, j: int) -> list[Block]:
    """Its equal blocks, and then an empty one at the end."""
    return [(block.a + i, block.b + j, block.size) for block in script.as_matching_blocks()]


def _edits(blocks: list[Block], i: int, j: int) -> int:
    """The operations up to the last block."""
    edits = 0
    for old, new, size in blocks:
        edits += old - i if old - i > new - j else new - j
        i, j = old + size, new + size
    return edits


def _in_chunks(a: "array[int]", i: int, b: "array[int]", j: int) -> list[Block]:
    """Set each part of one text against the same part of the other."""
    count = max(len(a), len(b)) // CHUNK_WORDS + 1
    cuts = [(len(a) * chunk // count, len(b) * chunk // count) for chunk in range(count + 1)]
    blocks = []
    for (old, new), (old_end, new_end) in pairwise(cuts):
        blocks += _equal_blocks(a[old:old_end], i + old, b[new:new_end], j + new)[0]
    return blocks
