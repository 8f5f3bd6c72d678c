"""Find the titles, and other whole paragraphs, that were put into capitals or taken out of them."""

import unicodedata
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gittoads import edges
from gittoads.align.model import Step
from gittoads.analysis.itemised import opens, title_words
from gittoads.text.document import Document
from gittoads.text.words import fold

Case = Literal["upper", "lower"]

# A longer paragraph is not looked at as a whole. Higher takes longer for each change of case; lower
# counts each word of a long clause that was put into capitals.
MAX_TITLE_WORDS = 300


class Recased(NamedTuple):
    """A title or a paragraph of the new text, and the old words that it has kept."""

    old: range
    new: range
    case: Case | None  # None where a title is only capitalised in another style
    reworded: bool  # in more than case, punctuation, and the accents that capitals may drop


def recased(
    old: Document, new: Document, steps: Sequence[Step], index: int, word: int
) -> Recased | None:
    """What a kept word that changed its case is part of, if that changed its case as a whole."""
    words, is_heading = _title_or_paragraph(new, word)
    spellings = old.word(steps[index].old - steps[index].new + word), new.word(word)
    if len(words) > MAX_TITLE_WORDS or not (is_heading or any(map(str.isupper, spellings))):
        return None
    parts = _steps_within(steps, index, words)
    pairs = [
        (step.op, step.old - step.new + j, j)
        for step in parts
        if step.op in ("keep", "substitute")
        for j in range(max(step.new, words.start), min(step.new_end, words.stop))
    ]
    same = [
        (i, j) for op, i, j in pairs if op == "keep" or _bare(old.word(i)) == _bare(new.word(j))
    ]
    title = max(words.start, new.label_end(new.section_of(word)))
    named = [(i, j) for i, j in same if j >= title] or same
    was, now = "".join(old.word(i) for i, _ in named), "".join(new.word(j) for _, j in named)
    case: Case | None = None
    changed = sum(old.word(i) != new.word(j) for i, j in same)
    if was.isupper() != now.isupper() and changed > 1:
        case = "upper" if now.isupper() else "lower"
    (i, j), (last_i, last_j) = same[0], same[-1]
    reworded = not last_i - i == last_j - j == len(same) - 1 or len(same) < len(words) - (
        title - words.start
    )
    reworded |= not opens(old, last_i + 1)
    if not case and (reworded or not is_heading or changed == 1):
        return None
    if all(old.word(i) == new.word(j) for i, j in same if j < title):
        i, j = named[0]  # the label stays as it is
    return Recased(range(i, last_i + 1), range(j, last_j + 1), case, reworded)


def _title_or_paragraph(document: Document, word: int) -> tuple[range, bool]:
    section = document.section_of(word)
    words, title = document.section_words(section), title_words(document, section)
    if word < title.stop:
        return range(words.start, title.stop), True
    start = document.edges.rfind(edges.PARAGRAPH, title.stop, word + 1)
    stop = document.edges.find(edges.PARAGRAPH, word + 1, words.stop)
    return range(max(start, title.stop), words.stop if stop < 0 else stop), False


def _steps_within(steps: Sequence[Step], index: int, words: range) -> Sequence[Step]:
    """The steps around one, as far as they are in its passage and among these new words."""
    first, stop, move = index, index + 1, steps[index].move
    while first and steps[first].new > words.start and steps[first - 1].move == move:
        first -= 1
    while stop < len(steps) and steps[stop - 1].new_end < words.stop and steps[stop].move == move:
        stop += 1
    return steps[first:stop]


def _bare(word: str) -> str:
    letters = unicodedata.normalize("NFD", fold(word)).replace("ı", "i")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
