"""Align two short sequences word by word, within a bound on the work."""

from array import array
from collections.abc import Hashable, Iterable, Sequence

from gittoads.align.model import Match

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
# Speed only. Higher copies more words beyond the first difference; lower loops more often.
STRIDE_GROWTH = 4

Block = tuple[int, int, int]  # of equal words: old, new, size


def common_length(a: "array[int]", i: int, b: "array[int]", j: int, limit: int, back: bool) -> int:
    """Count equal words from i and j on, or before them. A growing stride keeps the loop in C."""
    done, stride = 0, 1
    while done < limit:
        stride = min(stride, limit - done)
        at = -done - stride if back else done
        if a[i + at : i + at + stride].tobytes() == b[j + at : j + at + stride].tobytes():
            done += stride
            stride *= STRIDE_GROWTH
        elif stride == 1:
            break
        else:
            limit, stride = done + stride, max(stride // STRIDE_GROWTH, 1)
    return done


def with_substitutions(blocks: Iterable[Block], old_size: int, new_size: int) -> list[Match]:
    """Turn equal blocks into matches, setting the words between them against each other."""
    matches = []
    i = j = 0
    for old, new, size in (*blocks, (old_size, new_size, 0)):
        if substituted := min(old - i, new - j):
            matches.append(Match(i, j, substituted, equal=False))
        if size:
            matches.append(Match(old, new, size))
        i, j = old + size, new + size
    return matches


def cost(matches: list[Match], old_size: int, new_size: int) -> int:
    """The number of words added, deleted or substituted."""
    return old_size + new_size - sum(match.size * (1 + match.equal) for match in matches)


def shifted(matches: Iterable[Match], old: int, new: int) -> list[Match]:
    return [Match(match.old + old, match.new + new, match.size, match.equal) for match in matches]


def align_words(a: "array[int]", b: "array[int]") -> tuple[list[Match], bool]:
    """Return the matches with the fewest operations, and whether the work bound was hit."""
    shorter = min(len(a), len(b))
    opening = common_length(a, 0, b, 0, shorter, back=False)
    ending = common_length(a, len(a), b, len(b), shorter - opening, back=True)
    blocks, coarse = _equal_blocks(a[opening : len(a) - ending], b[opening : len(b) - ending])
    blocks = [
        (0, 0, opening),
        *((old + opening, new + opening, size) for old, new, size in blocks),
        (len(a) - ending, len(b) - ending, ending),
    ]
    return with_substitutions(blocks, len(a), len(b)), coarse


def equal_matches(a: Sequence[Hashable], b: Sequence[Hashable]) -> list[Match]:
    """The stretches that two sequences of any items share, in order."""
    numbers = {item: number for number, item in enumerate(dict.fromkeys([*a, *b]))}
    matches, _ = align_words(*(array("I", map(numbers.__getitem__, side)) for side in (a, b)))
    return [match for match in matches if match.equal]


def _equal_blocks(a: "array[int]", b: "array[int]") -> tuple[list[Block], bool]:
    cells = len(a) * len(b)
    if cells <= 1 or (cells < TINY_CELLS and set(a).isdisjoint(b)):
        return [(0, 0, 1)] * (cells == 1 and a == b), False
    from rapidfuzz.distance import Indel, Levenshtein

    hint = None
    if cells > MAX_CELLS:
        hint = Levenshtein.distance(a, b, score_cutoff=MAX_BANDED_EDITS)
        if hint > MAX_BANDED_EDITS:
            return _in_chunks(a, b), True
    fewest = Levenshtein.editops(a, b, score_hint=hint)
    blocks = [(block.a, block.b, block.size) for block in fewest.as_matching_blocks()[:-1]]
    if cells <= MAX_CELLS_TO_ALIGN_TWICE:
        # Of two scripts that cost the same, the one that keeps more words reads better.
        longest = [(m.a, m.b, m.size) for m in Indel.editops(a, b).as_matching_blocks()[:-1]]
        if cost(with_substitutions(longest, len(a), len(b)), len(a), len(b)) <= len(fewest):
            return longest, False
    return blocks, False


def _in_chunks(a: "array[int]", b: "array[int]") -> list[Block]:
    """Set each part of one text against the same part of the other."""
    count = max(len(a), len(b)) // CHUNK_WORDS + 1
    blocks = []
    for chunk in range(count):
        i, j = len(a) * chunk // count, len(b) * chunk // count
        found, _ = _equal_blocks(
            a[i : len(a) * (chunk + 1) // count], b[j : len(b) * (chunk + 1) // count]
        )
        blocks += [(old + i, new + j, size) for old, new, size in found]
    return blocks
