"""The value of a number, whether it is written in digits, in words or in Han numerals."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from gittoads.analysis.flagging import figure_terms as table
from gittoads.analysis.flagging.passage import REMEMBERED_WORDS, Passage, Phrases, listed
from gittoads.numerals import ROMAN, number_of, roman_value

MAX_EXACT_DIGITS = 15  # what a float holds; a longer number is compared as it is written
_COMPOUND_LETTERS = range(7, 40)  # "fünfundzwanzig"
_ORDINAL_SIGN = r"(?<=\d)(?:\.?°|er|re|ère|e|ème|st|nd|rd|th)$"
_OPENING_LETTERS = 3  # speed only: they rule out most words as compounds
_HEBREW_PREFIX = r"^[א-ת]{1,3}[-־](?=\d)"


class Numeral(NamedTuple):
    end: int
    value: float | None  # None for "5a" or "2004/39"
    weak: bool = False


class _Word(NamedTuple):
    role: str  # cardinal, multiplier, fraction or ordinal
    value: int
    weak: bool


@cache
def _entries() -> dict[str, _Word]:
    rows = [("cardinal", *row) for row in table.CARDINALS]
    rows += [("ordinal", 1, 1, row) for row in table.ORDINALS]
    groups = [
        (role, first + step * index, forms)
        for role, first, step, row in rows
        for index, forms in enumerate(row.split())
    ]
    groups += [("multiplier", *item) for item in table.MULTIPLIERS.items()]
    groups += [("fraction", *item) for item in table.FRACTIONS.items()]
    return {
        word.casefold(): _Word(role, value, weak or role == "ordinal")
        for role, value, forms in groups
        for word, weak in listed(forms)
    }


@cache
def _words() -> Phrases[_Word]:
    return Phrases(_entries().items())


@lru_cache(maxsize=REMEMBERED_WORDS)
def is_numeric(word: str) -> bool:
    return not word.isalpha() and any(map(str.isnumeric, word))


@lru_cache(maxsize=REMEMBERED_WORDS)
def may_be_numeral(word: str) -> bool:
    return (
        word in _words()
        or is_numeric(word)
        or word in table.HAN_NUMERALS
        or not word.strip("ivxlc")
        or bool(_compound(word))
    )


def numeral_at(passage: Passage, start: int) -> Numeral | None:
    word = passage[start]
    if not word or not may_be_numeral(word):
        return None
    if word in table.HAN_NUMERALS or word + passage[start + 1] == "百分":
        return _han(passage, start)
    if is_numeric(word):
        return _digits(passage, start)
    if not word.strip("ivxlc"):
        is_roman = re.fullmatch(ROMAN, passage.document.word(start))
        return Numeral(start + 1, roman_value(word), True) if is_roman else None
    return _spelled(passage, start)


@lru_cache(maxsize=REMEMBERED_WORDS)
def spelling_of(word: str) -> str:
    """A number that names something, without the signs that make no other number of it."""
    if word.isascii() and word.isdigit():
        return word
    word = re.sub(f"{_ORDINAL_SIGN}|{_HEBREW_PREFIX}", "", word)
    return "".join(
        str(unicodedata.decimal(char, char)) for char in unicodedata.normalize("NFKC", word)
    )


def _digits(passage: Passage, start: int) -> Numeral:
    text, end = spelling_of(passage[start]), start + 1
    while (
        passage[end][:3].isdigit()
        and re.fullmatch(r"-?\d{1,3}('\d{3})*", text)
        and re.fullmatch(r"\d{3}([.,]\d+)?", passage[end])
        and passage[end - 1].lstrip("-").isdigit()
        and not passage.edge(end)
        and passage.gap(end).isspace()
    ):
        text, end = f"{text}'{passage[end]}", end + 1
    value = _decimal(text, passage)
    while value is not None and not passage.edge(end):
        found = _words().at(passage, end)
        if found and found[1].role == "multiplier" and not found[1].weak:
            end, value = found[0], value * found[1].value
        elif passage[end] in ("万", "亿", "億"):
            end, value = end + 1, value * (10**4 if passage[end] == "万" else 10**8)
        else:
            break
    return Numeral(end, value, weak=text[0].isalpha())


def _decimal(text: str, passage: Passage) -> float | None:
    if text.isdecimal() and len(text) <= MAX_EXACT_DIGITS:
        return int(text)
    if "-" in text[1:]:  # as in the number of an article of a code
        return None
    if fraction := re.fullmatch(r"([1-9])[/⁄]([2-9]|10)", text):
        return int(fraction[1]) / int(fraction[2])
    if sum(map(str.isdigit, text)) > MAX_EXACT_DIGITS:
        return None
    if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", text):  # only the language tells what 1,500 is
        has_comma = not set(table.DECIMAL_COMMA_WORDS.split()).isdisjoint(passage.words)
        text = text.replace("." if has_comma else ",", "")
    elif grouped := re.fullmatch(r"-?\d{1,3}([.,'])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", text):
        text = text if text.lstrip("-")[0] == "0" else text.replace(grouped[1], "")
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d*[.,]?\d+", text) else None


def _compound(word: str) -> list[_Word]:
    may_be_one = len(word) in _COMPOUND_LETTERS and word[:_OPENING_LETTERS] in _openings()
    return _pieces(word) if may_be_one else []


@cache
def _openings() -> frozenset[str]:
    return frozenset(word[:_OPENING_LETTERS] for word in _entries())


def _pieces(word: str) -> list[_Word]:
    """The numbers that a word is made of, if it is made of nothing else."""
    for size in range(len(word), 2, -1):
        piece, rest = _entries().get(word[:size]), word[size:]
        if piece and piece.role in ("cardinal", "multiplier"):
            if not rest:
                return [piece]
            for joiner in ("", *table.NUMBER_JOINERS):
                if rest.startswith(joiner) and (others := _pieces(rest[len(joiner) :])):
                    return [piece, *others]
    return []


def _spelled(passage: Passage, start: int) -> Numeral | None:
    pieces: list[_Word] = []
    end = at = start
    while at == start or not passage.edge(at):
        found = _words().at(passage, at)
        stop, more = (found[0], [found[1]]) if found else (at + 1, _compound(passage[at]))
        if not more or (pieces and not _follows(pieces[-1], more[0], joined=at > end)):
            break
        pieces += more
        end = stop
        at = end + (passage[end] in table.NUMBER_JOINERS)
    if not pieces:
        return None
    is_ordinal = pieces[-1].role == "ordinal"
    return Numeral(end, _sum(pieces), pieces[-1].weak and (len(pieces) == 1 or is_ordinal))


def _follows(last: _Word, word: _Word, joined: bool) -> bool:
    """Whether two words are of one number, as "twenty and one" are and "two and three" are not."""
    if last.role in ("fraction", "ordinal"):
        return False
    if word.role in ("multiplier", "fraction"):
        return not joined
    if word.role == "ordinal":
        return not joined and last.value % 10 == 0
    if last.role == "multiplier":
        return True
    is_teen = word.value == 10 and not joined  # שלושה עשר
    room = min(last.value, 20) if last.value < 100 else 100  # soixante-quinze, doscientos treinta
    return is_teen or (last.value % 10 == 0 and word.value < room)


def _sum(pieces: list[_Word]) -> float:
    total = group = 0
    for role, value, _ in pieces:
        if role == "fraction":
            return (total + group or 1) / value
        if role != "multiplier":
            group += value
        elif value == 100:
            group = (group or 1) * value
        else:
            total, group = total + (group or 1) * value, 0
    return total + group


def _han(passage: Passage, start: int) -> Numeral:
    end = start
    while (
        passage[end]
        and passage[end] in table.HAN_NUMERALS
        and (end == start or not passage.edge(end))
    ):
        end += 1
    text = "".join(map(passage.__getitem__, range(start, end)))
    if passage[end] == "分" and passage[end + 1] in ("之", "の"):
        share, whole = numeral_at(passage, end + 2), _han_value(text)
        if share and share.value is not None and whole:
            return Numeral(share.end, share.value / whole)
    is_counted = bool(passage[end]) and passage[end] in table.HAN_COUNTERS
    return Numeral(end, _han_value(text), weak=not is_counted or text == "一")


def _han_value(text: str) -> float | None:
    if text == "半":
        return 0.5
    if "半" in text or len(text) > MAX_EXACT_DIGITS:
        return None
    for sign, size in (("亿", 10**8), ("億", 10**8), ("万", 10**4)):
        high, found, low = text.partition(sign)
        if found:
            return (_han_value(high) or 1) * size + (_han_value(low) or 0)
    return number_of(text)[0] if text else 0
