"""What each signal adds to the log-odds of a link.

They are a logistic regression on official correlation tables, which `benchmarks.links --fit`
prints. `first` gives a score from a pair's own signals, and `final` adds its neighbours' scores.
"""

from typing import NamedTuple


class Weight(NamedTuple):
    first: float
    final: float


Weights = dict[str, Weight]

# A paragraph points to the one that is closest to it in the other version. Counts are logarithms.
WEIGHTS: Weights = {
    "base": Weight(-4.2, -3.41),
    # The cosine of the two provisions, over the best that the new one has; and whether it is that.
    "share of best": Weight(2.74, 2.97),
    "is best": Weight(0.31, 0.18),
    # Their words. A long provision gathers the signals below by chance.
    "old size": Weight(0.14, -0.28),
    "new size": Weight(-0.66, -0.38),
    # The share of the new provision whose paragraphs point into the old one.
    "new share": Weight(1.23, 0.89),
    # The words of each one's paragraphs that point into the other, times their cosines.
    "new words": Weight(0.38, 0.32),
    "old words": Weight(0.93, 0.74),
    # The paragraphs that point to each other.
    "mutual paragraphs": Weight(0.59, 0.59),
    # The best score of the pairs just before, just after and near; and the sum of those around.
    "link before": Weight(0.0, 0.71),
    "link after": Weight(0.0, 0.8),
    "link near": Weight(0.0, 0.45),
    "links around": Weight(0.0, 0.73),
    # Most provisions have one successor, but one that has several is likely to have more.
    "another successor": Weight(0.0, -2.98),
    "other successors": Weight(0.0, 1.18),
}
