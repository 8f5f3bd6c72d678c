"""What ties the paragraphs of two versions together: their likeness, and the words carried over."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gittoads.align.arrays import Floats, Positions, distinct, ranges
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
    return cosines(old.paragraphs, new.paragraphs, least=MIN_COSINE)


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
    # The kept words are set end to end, and cut wherever a step or a paragraph begins or ends.
    ends = np.cumsum(sizes)
    ours, theirs = ours - (ends - sizes), theirs - (ends - sizes)
    cuts = distinct(
        [np.zeros(1, np.int64), ends, _inside(old, ours, sizes), _inside(new, theirs, sizes)]
    )
    cuts, words = cuts[:-1], np.diff(cuts)
    steps = ends.searchsorted(cuts, "right")
    i, j = old.paragraph_of(ours[steps] + cuts), new.paragraph_of(theirs[steps] + cuts)
    width, is_measured = max(len(new.owners), 1), (i >= 0) & (j >= 0)
    pairs = (i * width + j)[is_measured]
    keys = distinct([pairs])
    sums = np.bincount(keys.searchsorted(pairs), words[is_measured], len(keys))
    return Carried(keys // width, keys % width, sums.astype(np.float64))


def _inside(version: Version, shifts: Positions, sizes: Positions) -> Positions:
    """The ends of paragraphs within the steps. A step's shift leads from kept words to the text."""
    bounds, ends = distinct([version.starts, version.ends]), np.cumsum(sizes) + shifts
    first = bounds.searchsorted(ends - sizes)
    count = bounds.searchsorted(ends) - first
    return bounds[ranges(first, count)] - np.repeat(shifts, count)
