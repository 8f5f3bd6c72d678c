"""The paper's baseline: least cost, with a substitution at 2 and no moves, in linear memory.

At that price the cheapest script is one with a longest common subsequence. rapidfuzz finds it
with a bit for each cell of the matrix, so large texts are first halved, by Hirschberg's method.
"""

from array import array
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel

from gittoads.align.edit import Block, common_length, with_substitutions
from gittoads.align.model import Alignment, ItemisedWords
from gittoads.align.steps import StepWriter, coalesce
from gittoads.align.texts import Side
from gittoads.errors import GittoadsError

# Larger matrices are halved. Higher takes more memory; lower leaves more work to the slower Python.
MAX_CELLS = 16_384**2
# Time is quadratic, and a cloned repository may set the algorithm. Higher lets it stall git for
# longer; lower refuses more real texts.
MAX_DIFFERING_WORDS = 600_000
# Higher takes more memory for the masks; lower takes more passes over the old text.
STRIP_WORDS = 16_384


def align(old: ItemisedWords, new: ItemisedWords, source: int = 0) -> Alignment:
    sizes = len(old.ids), len(new.ids)
    blocks = [block for block in _common_blocks(old.ids, new.ids, 0, 0) if block[2]]
    matches = coalesce(with_substitutions(blocks, (0, sizes[0]), (0, sizes[1])))
    writer = StepWriter(Side(old), Side(new), source)
    return Alignment(writer.write(matches, 0, sizes[0], 0, sizes[1]))


def _common_blocks(a: "array[int]", b: "array[int]", i: int, j: int) -> Iterator[Block]:
    opening = common_length(a, 0, b, 0, min(len(a), len(b)), back=False)
    yield i, j, opening
    a, b, i, j = a[opening:], b[opening:], i + opening, j + opening
    ending = common_length(a, len(a), b, len(b), min(len(a), len(b)), back=True)
    a, b = a[: len(a) - ending], b[: len(b) - ending]
    if len(a) * len(b) > MAX_DIFFERING_WORDS**2:
        raise GittoadsError(
            f"levenshtein is limited to texts of about {MAX_DIFFERING_WORDS:,} words"
        )
    if len(a) * len(b) <= MAX_CELLS or len(a) == 1:
        for block in Indel.editops(a, b).as_matching_blocks():
            yield i + block.a, j + block.b, block.size
    else:
        half = len(a) // 2
        through = _last_row(a[:half], b) + _last_row(a[half:][::-1], b[::-1])[::-1]
        cut = int(through.argmax())
        yield from _common_blocks(a[:half], b[:cut], i, j)
        yield from _common_blocks(a[half:], b[cut:], i + half, j + cut)
    yield i + len(a), j + len(b), ending


def _last_row(a: "array[int]", b: "array[int]") -> NDArray[np.int64]:
    """The length of the common subsequence of `a` and each prefix of `b`.

    A row of the matrix is an integer with a zero bit wherever that length rises. Strips of
    columns bound the memory for the masks; each row's carry passes to the next strip.
    """
    carries = bytearray(len(a))
    rises = [np.zeros(1, dtype=np.uint8)]
    for start in range(0, len(b), STRIP_WORDS):
        strip = b[start : start + STRIP_WORDS]
        masks: dict[int, int] = {}
        for column, word in enumerate(strip):
            masks[word] = masks.get(word, 0) | 1 << column
        row = full = (1 << len(strip)) - 1
        for index, word in enumerate(a):
            hits = row & masks.get(word, 0)
            if hits or carries[index]:
                row = (row + (hits + 1 if carries[index] else hits)) | (row ^ hits)
                carries[index] = row > full
                if row > full:
                    row &= full
        packed = np.frombuffer((row ^ full).to_bytes(len(strip) // 8 + 1, "little"), np.uint8)
        rises.append(np.unpackbits(packed, count=len(strip), bitorder="little"))
    return np.cumsum(np.concatenate(rises), dtype=np.int64)
