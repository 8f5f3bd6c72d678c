"""Words that say the reverse of each other: "lawful" and "unlawful", "before" and "after"."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product

from gittoads.analysis.flagging import terms as table
from gittoads.analysis.flagging.passage import Passage, Phrases, Term

MIN_STEM = 4  # "to" and "into" are not opposites
MAX_ENDING = 2  # letters of inflection that may change along with a prefix
MIN_SHARED_START = 3  # letters before two opposite endings
_OPPOSITE_STARTS = tuple(table.OPPOSITE_STARTS.replace("|", " ").split())
_NOT_NEGATED = tuple(table.NOT_NEGATED.split())

Couple = tuple[Term, Term]


@cache
def _listed() -> Phrases[tuple[str, str]]:
    rows = [row.split("|") for row in re.split(r"\n    (?=\S)", table.OPPOSITES) if row]
    return Phrases(
        (word, (row[0].split()[0], side.split()[0]))
        for row in rows
        for side in row
        for word in side.split()
    )


def find_opposites(old: Passage, gone: range, new: Passage, come: range) -> Iterator[Couple]:
    """The words of one side of a change that have an opposite on the other."""
    if len(gone) == len(come) == 1 and _swaps_han_prefix(old, gone.start, new, come.start):
        yield _affixed(gone.start, gone.stop + 1), _affixed(come.start, come.stop + 1)
        return
    if come and (listed := list(_listed_in(old, gone))):
        for term, other in product(listed, _listed_in(new, come)):
            if term.part == other.part and term.meaning != other.meaning:
                yield term, other
    # "non-" comes and goes as a word of its own, so the word that it is joined to is taken in.
    before = old.is_hyphenated(gone.start) or new.is_hyphenated(come.start)
    after = old.is_hyphenated(gone.stop) or new.is_hyphenated(come.stop)
    if not (before or after or (gone and come)):
        return
    ours = _compounds(old, gone.start - before, gone.stop + after)
    theirs = _compounds(new, come.start - before, come.stop + after)
    for (word, start, end), (other_word, first, stop) in product(ours, theirs):
        if _negates(word, other_word) or _negates(other_word, word):
            yield _affixed(start, end), _affixed(first, stop)
        elif _reverses(word, other_word):
            yield _affixed(start, end, "opposite"), _affixed(first, stop, "opposite")


def _swaps_han_prefix(old: Passage, ours: int, new: Passage, theirs: int) -> bool:
    """As 合法 and 非法 do. The next character is the rest of the word."""
    swapped = {old[ours], new[theirs]}
    is_swap = all(swapped & {*prefixes} for prefixes in table.HAN_PREFIXES)
    return is_swap and old[ours + 1] == new[theirs + 1] != "" and not old.edge(ours + 1)


def _affixed(start: int, end: int, kind: str = "negation") -> Term:
    return Term(kind, "affix", "", start, end, range(start, end))


def _listed_in(passage: Passage, words: range) -> Iterator[Term]:
    at = words.start - 1
    while words and at < words.stop:
        found = _listed().at(passage, at)
        if found and found[0] > words.start:
            yield Term("opposite", *found[1], at, found[0], range(at, found[0]))
        at = found[0] if found else at + 1


def _compounds(passage: Passage, start: int, stop: int) -> Iterator[tuple[str, int, int]]:
    """Each word without its elided article, and each two that a hyphen joins."""
    hyphenated = passage.hyphenated(start + 1, stop)
    for at in range(start, stop):
        word = passage[at].rpartition("'")[2]
        if at + 1 in hyphenated:
            yield word + passage[at + 1], at, at + 2
        if len(word) >= MIN_STEM and at not in hyphenated:
            yield word, at, at + 1


def _is_form_of(word: str, other: str) -> bool:
    stem = max(len(word), len(other)) - MAX_ENDING
    return word == other or (stem > MIN_STEM and word[:stem] == other[:stem])


def _negates(word: str, plain: str) -> bool:
    """Whether a word is another with a negating prefix or suffix."""
    if len(word) <= len(plain) - MAX_ENDING or plain[:MIN_STEM] not in word or word == plain:
        return False
    if word.startswith(_NOT_NEGATED):
        return False
    if not word.startswith(plain[:MIN_STEM]):
        latin = re.match(table.LATIN_PREFIX, word)
        if latin and _is_form_of(word[latin.end() :], plain):
            return plain[0] in "aeéiou" or bool(re.search(f"..{table.ADJECTIVE_ENDING}$", plain))
        return any(
            word.startswith(prefix) and _is_form_of(word[len(prefix) :], plain)
            for prefix in table.NEGATING_PREFIXES.split()
        )
    suffixes = "|".join(table.NEGATING_SUFFIXES.split())
    return word.startswith(plain) and bool(
        re.fullmatch(rf"[sn]?(?:{suffixes})(?:e[mnrs]?)?", word[len(plain) :])
    )


@cache
def _pairs(pairs: str) -> list[tuple[str, str]]:
    sides = [pair.casefold().split("|") for pair in pairs.split()]
    return [(a, b) for a, b in sides] + [(b, a) for a, b in sides]


def _reverses(word: str, other: str) -> bool:
    starts = _pairs(table.OPPOSITE_STARTS) if word.startswith(_OPPOSITE_STARTS) else ()
    for ours, theirs in starts:
        if word.startswith(ours) and other.startswith(theirs):
            rest, other_rest = word[len(ours) :], other[len(theirs) :]
            return rest == other_rest or max(len(rest), len(other_rest)) <= MIN_STEM
    return word[:MIN_SHARED_START] == other[:MIN_SHARED_START] and any(
        ours in word[MIN_SHARED_START:] and word.replace(ours, theirs) == other
        for ours, theirs in _pairs(table.OPPOSITE_ENDS)
    )
