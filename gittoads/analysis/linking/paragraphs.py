"""What ties the paragraphs of two versions together: their likeness, and the words carried over."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gittoads.align.arrays import Floats, Positions, ranges
from gittoads.align.cosines import Cosines, cosines
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.linking.versions import Version

# Two paragraphs that are less alike say nothing. Lower lets a few common words point somewhere.
MIN_COSINE = 0.1


class Carried(NamedTuple):
    """The words that the alignment keeps, for each pair of an old and a new paragraph."""

    old: Positions
    new: Positions
    words: Floats


def alike(old: Version, new: Version) -> Cosines:
    found = cosines(old.paragraphs, new.paragraphs)
    return found.where(found.value >= MIN_COSINE)


def carried(files: Sequence[AlignedFile], old: Version, new: Version) -> Carried:
    kept = [
        (
            old.offsets[step.source] + step.old,
            new.offsets[index] + step.new,
            step.new_end - step.new,
        )
        for index, file in enumerate(files)
        for step in file.steps
        if step.op == "keep"
    ]
    ours, theirs, sizes = np.array(kept, dtype=np.int64).reshape(-1, 3).T
    i, j = old.paragraph_of(ranges(ours, sizes)), new.paragraph_of(ranges(theirs, sizes))
    width = max(len(new.owners), 1)
    keys, words = np.unique((i * width + j)[(i >= 0) & (j >= 0)], return_counts=True)
    return Carried(keys // width, keys % width, words.astype(np.float64))
