"""Read the words that say what a rule does: obligations, negations, limits, a user's own terms."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import compress

from gittoads import edges
from gittoads.analysis.flagging import terms as table
from gittoads.analysis.flagging.passage import REMEMBERED_WORDS, Passage, Phrases, Term, listed
from gittoads.analysis.flagging.values import is_numeric

MAX_NEGATION_WORDS = 6  # from "ne" to its "pas"
MAX_WORDS_AFTER_NE = 3  # further on, "plus" and "point" have their other meanings
MAX_ENDING = 4
MIN_STEM = 4  # letters that two forms of a verb share
_FRENCH_NEGATIONS = ("pas", "jamais", "rien", "aucun", "aucune", "ni", "nul", "nulle")
_ONLY_AFTER_NE = ("point", "plus")


@cache
def _phrases(extra: tuple[str, ...]) -> Phrases[tuple[str, str, str, bool]]:
    entries = [(term, ("term", "term", term.casefold(), False)) for term in extra]
    entries += [(idiom, ("", "", "", True)) for idiom in table.IDIOMS.split()]
    for kind, part, classes in (
        ("obligation", "obligation", table.OBLIGATIONS),
        ("negation", "", table.NEGATIONS),
        ("number", "limit", table.LIMITS),
        ("date", "deadline", table.DEADLINES),
    ):
        for meaning, words in classes.items():
            entries += [
                (word, (kind, part or meaning, meaning, weak)) for word, weak in listed(words)
            ]
    return Phrases(entries)


@cache
def _openers(extra: tuple[str, ...]) -> Callable[[str], bool]:
    """A test of whether a term can start with a word."""
    phrases = _phrases(extra)

    @lru_cache(maxsize=REMEMBERED_WORDS)
    def opens(word: str) -> bool:
        return word in phrases or word in _ONLY_AFTER_NE or is_ne(word) or word.endswith("n't")

    return opens


def find_operative(passage: Passage, stop: int, extra: tuple[str, ...]) -> Iterator[Term]:
    phrases, at = _phrases(extra), passage.first
    for start in compress(range(at, stop), map(_openers(extra), passage.words)):
        if start < at:
            continue
        word = passage[start]
        if found := phrases.at(passage, start):
            at, (kind, part, meaning, weak) = found
            core = range(0) if passage[at - 1] == "not" and kind != "term" else range(start, at)
            if not kind:  # an idiom
                continue
            if kind == "term" or (word != "ne" and not _is_number_sign(passage, start)):
                yield Term(kind, part, meaning, start, at, core, weak)
                continue
        if is_ne(word):
            if sense := _meaning_of_ne(passage, start):
                yield Term("negation", sense, sense, start, start + 1)
        elif word.endswith("n't") or (word in _ONLY_AFTER_NE and _closes_ne(passage, start)):
            yield Term("negation", "not", "not", start, start + 1)


def _is_number_sign(passage: Passage, word: int) -> bool:
    return passage[word] == "no" and is_numeric(passage[word + 1])


def is_ne(word: str) -> bool:
    return word == "ne" or word.startswith("n'")


def _closes_ne(passage: Passage, word: int) -> bool:
    before = [passage[at] for at in range(word - MAX_WORDS_AFTER_NE, word)]
    return any(map(is_ne, before)) and not any(other in _FRENCH_NEGATIONS for other in before)


def _meaning_of_ne(passage: Passage, word: int) -> str | None:
    """French negates with two words. That is one term, and the other word stands for it."""
    for at in range(word + 1, word + MAX_NEGATION_WORDS + 1):
        if passage.edge(at) >= edges.SENTENCE:
            break
        if passage[at] in _FRENCH_NEGATIONS or (
            passage[at] in _ONLY_AFTER_NE and _closes_ne(passage, at)
        ):
            return None
        if passage[at] == "que" or passage[at].startswith("qu'"):
            return "only"
    for at in range(word - 1, word - MAX_NEGATION_WORDS - 1, -1):
        if passage.edge(at + 1) >= edges.CLAUSE:
            break
        if passage[at] in _FRENCH_NEGATIONS[1:] or passage[at] in ("avant", "moins", "sans"):
            return None  # "avant qu'il ne soit" negates nothing
    return "not"


def are_forms_of_a_verb(word: str, other: str) -> bool:
    if any({word, other} <= {*forms.split("/")} for forms in table.IRREGULAR_VERBS.split()):
        return word != other
    stem = max(min(len(word), len(other)) - MAX_ENDING, MIN_STEM)
    return word != other and (word[:stem] == other[:stem] or f"{word}s" == other)
