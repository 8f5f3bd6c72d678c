"""Whole-array steps that numpy lacks, or is slow at."""

import numpy as np
from numpy.typing import NDArray

Positions = NDArray[np.int64]
Hashes = NDArray[np.uint64]
Floats = NDArray[np.float64]
Choice = NDArray[np.bool_]

MIXER = np.uint64(0x9E3779B97F4A7C15)  # a product with it spreads a value over the high bits


def ranges(starts: Positions, sizes: Positions) -> Positions:
    """All of range(start, start + size), end to end."""
    offsets: Positions = np.repeat(starts - (np.cumsum(sizes) - sizes), sizes)
    offsets += np.arange(len(offsets))
    return offsets


def heads(ordered: Hashes | Positions) -> Positions:
    """Where each row of equal values starts."""
    differs = np.ones(len(ordered), dtype=np.bool_)
    np.not_equal(ordered[1:], ordered[:-1], out=differs[1:])
    return np.flatnonzero(differs)


def distinct(parts: list[Positions]) -> Positions:
    """Each value once, in order. `np.unique` is slower, and imports `numpy.ma`."""
    ordered = np.sort(np.concatenate(parts))
    return ordered[heads(ordered)]


def marked(keys: Positions, chosen: Positions) -> Choice:
    """Which keys are among the chosen. The keys are in order, and include those."""
    found = np.zeros(len(keys), dtype=np.bool_)
    found[keys.searchsorted(chosen)] = True
    return found


def highest(groups: Positions, values: Floats, size: int) -> Floats:
    """The highest value of each group, and 0 for one without any."""
    found = np.zeros(size)
    np.maximum.at(found, groups, values)
    return found


def looked_up(keys: Positions, values: Floats, wanted: Positions) -> Floats:
    """The values of the wanted keys, and 0 for those that are missing. The keys are in order."""
    if not len(keys):
        return np.zeros(len(wanted))
    at = np.minimum(keys.searchsorted(wanted), len(keys) - 1)
    return np.where(keys[at] == wanted, values[at], 0.0)
