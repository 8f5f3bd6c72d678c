"""Score the candidates, and choose those that are links."""

import numpy as np

from gittoads.align.arrays import Choice, Floats, marked
from gittoads.analysis.linking.leftovers import MAX_SHARE_KEPT_ELSEWHERE
from gittoads.analysis.linking.signals import Candidates, Signals
from gittoads.analysis.linking.weights import WEIGHTS, Weights

# The scores that make a link. Higher misses more; lower links more provisions by their subject.
MIN_SCORE = 0.6
MIN_SCORE_OF_ONLY_LINK = 0.2  # where both provisions would otherwise have none
MIN_COSINE_OF_ONLY_LINK = 0.12
# Words that were carried across make a link whatever the score, if they are so many, or such a
# share of either provision or of a paragraph in both. Lower links provisions by a stock sentence.
CERTAIN_WORDS = 30
CERTAIN_SHARE = 0.5
CERTAIN_SHARE_OF_PARAGRAPHS = 0.8
MIN_CERTAIN_WORDS = 8
# Among fewer provisions than this, any one has a closest and common words pass for rare ones, so
# a resemblance needs a cosine that rises to the second figure. Higher doubts real rewritings in a
# short act; lower links two of its provisions by `The Minister shall`.
ENOUGH_RIVALS = 20
COSINE_WITHOUT_RIVALS = 0.33


def probability(signals: Signals, weights: dict[str, float]) -> Floats:
    odds = sum((values * weights[name] for name, values in signals.items()), np.zeros(1))
    found: Floats = 1 / (1 + np.exp(-odds - weights["base"]))
    return found


def with_context(pairs: Candidates, own: Signals, first: dict[str, float]) -> Signals:
    scores = np.where(is_open(pairs), probability(own, first), pairs.is_row)
    return own | pairs.context_signals(scores)


def scores_of(pairs: Candidates, weights: Weights = WEIGHTS) -> Floats:
    first = {name: weight.first for name, weight in weights.items()}
    final = {name: weight.final for name, weight in weights.items()}
    scores = probability(with_context(pairs, pairs.own_signals(), first), final)
    return scores * is_open(pairs) * _trust(pairs)


def _trust(pairs: Candidates) -> Floats:
    """The weights are fitted on long acts, and overrate a likeness in a short one."""
    rivals = max(len(pairs.old.provisions), len(pairs.new.provisions))
    needed = COSINE_WITHOUT_RIVALS * (1 - rivals / ENOUGH_RIVALS)
    if needed <= 0:
        return np.ones(len(pairs.keys))
    cosine = np.maximum(pairs.cosine, pairs.closest_paragraphs(MIN_CERTAIN_WORDS))
    return np.where(pairs.kept >= MIN_CERTAIN_WORDS, 1, np.minimum(cosine / needed, 1) ** 2)


def is_open(pairs: Candidates) -> Choice:
    """A provision that is word for word in the other version has its partner and no other."""
    old, new = pairs.old, pairs.new
    is_possible = (old.is_enacting[pairs.i] == new.is_enacting[pairs.j]) | (pairs.kept > 0)
    found: Choice = old.is_open[pairs.i] & new.is_open[pairs.j] & is_possible
    return found


def chosen(pairs: Candidates, scores: Floats) -> Choice:
    """The comparison's own rows are links too, unless nothing but their place speaks for them."""
    i, j, kept = pairs.i, pairs.j, pairs.kept
    old_elsewhere = (np.bincount(i, kept)[i] - kept) / pairs.old.words[i]
    new_elsewhere = (np.bincount(j, kept)[j] - kept) / pairs.new.words[j]
    is_copy = (np.maximum(old_elsewhere, new_elsewhere) > MAX_SHARE_KEPT_ELSEWHERE) & (kept == 0)
    scores = np.where(is_copy, 0, scores)
    links: Choice = pairs.is_row | (scores >= MIN_SCORE) | _is_carried(pairs)
    links &= ~(pairs.old.is_vacant[i] | pairs.new.is_vacant[j])
    olds, news = set(i[links].tolist()), set(j[links].tolist())
    doubtful = np.flatnonzero(
        (scores >= MIN_SCORE_OF_ONLY_LINK) & (pairs.cosine >= MIN_COSINE_OF_ONLY_LINK) & ~links
    )
    for at in doubtful[np.argsort(-scores[doubtful], kind="stable")].tolist():
        if i[at] not in olds and j[at] not in news:
            links[at] = True
            olds.add(i[at])
            news.add(j[at])
    has_rival = (np.bincount(i, links)[i] > 1) | (np.bincount(j, links)[j] > 1)
    links &= ~(is_nominal(pairs, scores) & has_rival)
    return links


def is_nominal(pairs: Candidates, scores: Floats) -> Choice:
    """Whether one text was put in the place of another that it has nothing in common with."""
    smaller = np.minimum(pairs.old.words[pairs.i], pairs.new.words[pairs.j])
    found: Choice = (
        pairs.is_row
        & is_open(pairs)
        & (scores < MIN_SCORE_OF_ONLY_LINK)
        & (pairs.cosine < MIN_COSINE_OF_ONLY_LINK)
        & (pairs.kept < np.minimum(smaller / 2, MIN_CERTAIN_WORDS))
    )
    return found


def _is_carried(pairs: Candidates) -> Choice:
    old, new, carried, kept = pairs.old, pairs.new, pairs.carried, pairs.kept
    sizes = np.maximum(old.paragraphs.sizes[carried.old], new.paragraphs.sizes[carried.new])
    is_filled = carried.words >= np.maximum(CERTAIN_SHARE_OF_PARAGRAPHS * sizes, MIN_CERTAIN_WORDS)
    filled = pairs.key(old.owners[carried.old], new.owners[carried.new])[is_filled]
    ours, theirs = old.words[pairs.i], new.words[pairs.j]
    enough = (CERTAIN_SHARE * np.minimum(ours, theirs)).clip(MIN_CERTAIN_WORDS, CERTAIN_WORDS)
    found: Choice = marked(pairs.keys, filled) | (
        kept >= np.minimum(enough, np.maximum(ours, theirs))
    )
    return found
