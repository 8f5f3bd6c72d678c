"""Decide which old section became which new one. Content decides; the label breaks ties."""

from collections import defaultdict
from collections.abc import Mapping

from gittoads.align.counterparts import titles_agree
from gittoads.align.model import ID_BYTES
from gittoads.align.overlap import RELATED_SHARE
from gittoads.analysis.itemised import bare_title
from gittoads.text.document import Document

# What two sections must share to be a pair; of both, only if their labels differ. Higher shows a
# reworded provision as new; lower pairs strangers by their common words.
MIN_SHARE_OF_SMALLER = 0.3
MIN_SHARE_OF_BOTH = 0.2
# A pair scores the share of both that is common, from 0 to 1, and these rank it among the others.
SAME_TEXT_SCORE = 2.0
SAME_LABEL_SCORE = 0.01
LABEL_BONUS = 0.05
STAYED_BONUS = 0.9
# The words that pair two related sections if neither has a better partner. Higher shows a much
# extended provision as new; lower pairs short ones by a stock phrase.
MIN_LEFTOVER_WORDS = 20
LEFTOVER_WEIGHT = 0.01  # which ranks such a pair below all others


def pair_sections(
    old: Document,
    new: Document,
    olds: list[int],
    news: list[int],
    shared: Mapping[tuple[int, int], int],
    met: set[tuple[int, int]],
) -> dict[int, int]:
    """Map old sections to new. `shared` counts equal words, and `met` has all aligned pairs."""
    if not olds or not news:
        return {}
    old_labels = {section: old.headings[section].key for section in olds}
    new_labels = {section: new.headings[section].key for section in news}
    old_texts = {section: _text(old, section) for section in olds}
    new_texts = {section: _text(new, section) for section in news}

    # The same text, found once on each side, pairs even when it is too short to count as a move.
    scores = {}
    once_in_new = _unique(new_texts)
    for text, section in _unique(old_texts).items():
        if text and text in once_in_new:
            scores[section, once_in_new[text]] = SAME_TEXT_SCORE
    for (i, j), words in shared.items():
        sizes = len(old_texts[i]) // ID_BYTES, len(new_texts[j]) // ID_BYTES
        both = 2 * words / max(sum(sizes), 1)
        same_label = old_labels[i] == new_labels[j]
        if (
            words
            and words >= MIN_SHARE_OF_SMALLER * min(sizes)
            and (both >= MIN_SHARE_OF_BOTH or same_label)
            and not _are_other_divisions(old, i, new, j)
        ):
            # A provision that keeps its number and much of its text is the same, whatever it lost.
            stayed = same_label and 2 * words >= min(sizes)
            scores.setdefault((i, j), both + (STAYED_BONUS if stayed else LABEL_BONUS * same_label))
        elif words >= max(RELATED_SHARE * min(sizes), MIN_LEFTOVER_WORDS):
            scores.setdefault((i, j), both * LEFTOVER_WEIGHT)
    for i, j in met:  # the aligner set them against each other, and the label agrees
        if old_labels[i] == new_labels[j]:
            scores.setdefault((i, j), SAME_LABEL_SCORE)
    if olds[:1] == news[:1] == [0] and not old.headings[0].words and not new.headings[0].words:
        scores.setdefault((0, 0), 0.0)

    pairs: dict[int, int] = {}
    taken = set()
    for i, j in sorted(scores, key=lambda pair: (-scores[pair], pair)):
        if i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    for i, j in sorted(met, reverse=True):  # inner divisions first
        if i not in pairs and j not in taken and _head_the_same(old, i, new, j, pairs):
            pairs[i] = j
            taken.add(j)
    return pairs


def _are_other_divisions(old: Document, i: int, new: Document, j: int) -> bool:
    """Two headings without text need more in common than a word or two."""
    ours, theirs = bare_title(old, i), bare_title(new, j)
    return ours is not None and theirs is not None and not titles_agree(ours, theirs, False)


def _head_the_same(old: Document, i: int, new: Document, j: int, pairs: dict[int, int]) -> bool:
    """Whether two headings without text are followed by the same section, or both by none."""
    if bare_title(old, i) is None or bare_title(new, j) is None:
        return False
    if i + 1 in pairs:
        return pairs[i + 1] == j + 1
    ours, theirs = old.headings[i + 1 : i + 2], new.headings[j + 1 : j + 2]
    return [heading.key for heading in ours] == [heading.key for heading in theirs]


def _text(document: Document, section: int) -> bytes:
    stop = document.section_starts[section + 1]
    return document.ids[document.label_end(section) : stop].tobytes()


def _unique(texts: dict[int, bytes]) -> dict[bytes, int]:
    sections = defaultdict(list)
    for section, text in texts.items():
        sections[text].append(section)
    return {text: found[0] for text, found in sections.items() if len(found) == 1}
