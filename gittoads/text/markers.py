"""What may number a paragraph or a point, and each value that it could have."""

import re
import sys
import unicodedata
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

from gittoads.characters import FILLER, tidy
from gittoads.label_words import PARAGRAPH_WORDS
from gittoads.number_words import spelt_number
from gittoads.numerals import (
    HAN_DIGITS,
    LATIN,
    LETTERS,
    RAISED_DIGITS,
    ROMAN,
    Number,
    number_of,
    roman_value,
)

# The driver compiles this for each file that git gives it, so no part is repeated, and there is
# no wide range of characters.
_F = f"{FILLER}*+"
_ENDS = r"(?![!-')-{}~])"  # what follows is a space, a bracket, a bar or not ASCII
_MARKER = re.compile(
    rf"(?:(?P<word>(?:{PARAGRAPH_WORDS})\s?)|(?P<brackets>[(（\[]){_F})?"
    rf"(?P<token>(?:(?P<digits>-?\d{{1,3}}(?:[.^-]\d{{1,3}})*{_F}[{RAISED_DIGITS}]{{0,2}}"
    r"(?:(?P<degree>\.?[º°ª])(?:/\d|[ -][A-Z](?=\.| [A-Z]))?|er/\d|의\d+|\.[a-z](?=\.?\s|\))"
    r"|-?[^\W\d]{1,2}\d?(?!\w)| [a-z](?=[.)]))?)"
    rf"|(?P<raised>[{RAISED_DIGITS}]{{1,2}}[ᵃ-ᶻⁱˢ]*)|(?P<circled>[①-⑳㉑-㉟])"
    r"|-?[^\W\d_]{1,7}(?:[-^]?\d{1,2}|-[A-Z]\b|(?:\.\w\d?)+(?=\)))?)"
    rf"(?:[ -]?(?:(?=[a-z])|(?=\w+[.)]))(?i:{LATIN})\b)?){_F}"
    rf"(?(word)(?:[.:]|(?:(?<=\d) {_F}o{_F})?(?=\s+[^\sa-zß-ÿ]))"
    rf"|(?(brackets)[)）\]]\.?(?:{_ENDS}|(?=[A-Z\"']))"
    rf"|(?(raised)|(?(circled)|(?:(?P<bracket>[.΄']?[)）]{_ENDS})"
    rf"|(?P<dot>[.．](?:[-–—](?=\D)|{_ENDS}|(?=[A-Z][a-z']|\[\d+\] ))|、)"
    r"|(?P<dash> ?[-–—](?=\s)|(?<=\d) ?-(?=[A-Z][a-z ]))|(?=\s|$))))))"
)
_SPELT = re.compile(  # Dos. or Parágrafo segundo.
    rf"(?:(?P<word>P(?:ar[áa]grafo|AR[ÁA]GRAFO) )|(?=[A-ZÚ]))"
    rf"(?P<token>\w{{3,20}}(?: y)?(?: \w{{3,9}})?){_F}[.:][-–—]?{_F}(?=\s)"
)
_ROMAN_AND_MORE = re.compile(rf"({ROMAN})(-?[A-Z]|-?\d+| ?(?:{LATIN.upper()}))?")
_FORMS = ("word", "brackets", "raised", "circled", "degree", "bracket", "dot", "dash")
DECIMAL = "decimal"


class Reading(NamedTuple):
    style: str  # form and alphabet; the items of a list share it
    number: Number


class Marker(NamedTuple):
    name: str  # as it is cited, without brackets
    form: str  # one list keeps to one
    readings: tuple[Reading, ...]  # `i` is the ninth letter or the first numeral


def match_marker(text: str, start: int = 0, end: int = sys.maxsize) -> tuple[Marker, int] | None:
    """What could be a marker at a place in a text, and where it ends."""
    if match := _MARKER.match(text, start, end):
        forms = compress(_FORMS, match.group(*_FORMS))
        marker = _marker(
            "square" if match["brackets"] == "[" else next(forms, "bare"), match["token"]
        )
        if marker.readings:
            return marker, match.end()
    match = _SPELT.match(text, start, end)
    spelt = match and spelt_number(match["token"])
    if not match or not spelt or spelt[1] < len(match["token"]):
        return None
    form = "word" if match["word"] else "spelt"
    return Marker(match["token"], form, (Reading(f"{form} 1", spelt[:1]),)), match.end()


@lru_cache(maxsize=10_000)
def _marker(form: str, token: str) -> Marker:
    name = tidy(token)
    if form in ("raised", "circled") or "\uff10" <= name[0] <= "\uff19":
        name = unicodedata.normalize("NFKC", name)
    is_figure = form == "bare" and (name == "0" or name[-2:].lower() in ("st", "nd", "rd", "th"))
    values = [] if is_figure else _values(name)
    if not name[0].isdigit():  # letters are words, unless their punctuation shows otherwise
        allowed = {"bare": "一アイ", "dash": "IaAאأا一", "word": "1", "square": ""}.get(form)
        values = [value for value in values if allowed is None or value[0] in tuple(allowed)]
        values = [] if form == "dash" and len(name) > 1 and name[0].islower() else values
        if "." in name and name[-1].isalpha():  # a.b) is a level below a), but (a.1) follows it
            style = f"{form} {name.count('.')}"
            last = _letter_values(name[-1])
            return Marker(name, form, tuple(Reading(style + kind, n) for kind, n in last))
    if "." in name.rstrip(".º°ª") and form in ("dot", "bare"):  # 4.1 is a level below 4
        return Marker(
            name, form, tuple(Reading(f"{DECIMAL} {name.count('.')}", n) for _, n in values)
        )
    return Marker(name, form, tuple(Reading(f"{form} {alphabet}", n) for alphabet, n in values))


def _values(name: str) -> list[tuple[str, Number]]:
    if name[0] == "-":  # inserted before its namesake
        return [(alphabet, (number[0] - 1, 99)) for alphabet, number in _values(name[1:])]
    if name[0].isdigit():
        return [("1", number_of(name))]
    if name[0] in HAN_DIGITS:
        return [] if name.strip(f"{HAN_DIGITS}の") else [("一", number_of(name))]
    if name.lower() == "único":
        return [("1", (1,))]
    case = str.upper if name[0].isupper() else str.lower
    values = [(case(alphabet), number) for alphabet, number in _letter_values(name.lower())]
    if len(name) > 1 and name.isascii() and name.isalpha() and name.istitle():  # Mr., Cap.
        values = []
    if roman := _ROMAN_AND_MORE.fullmatch(name.upper()):
        values.append((case("i"), (roman_value(roman[1]), *number_of(roman[2] or ""))))
    return values


def _letter_values(name: str) -> list[tuple[str, Number]]:
    if name in LETTERS:
        return [(alphabet, (value,)) for alphabet, value in LETTERS[name]]
    if len(name) == 1:  # ç, ñ and đ follow the letter that they are made from
        base = unicodedata.normalize("NFD", name.translate(str.maketrans("đłıґє", "dlhге")))[0]
        return [(alphabet, (value, 1)) for alphabet, value in LETTERS.get(base, ())]
    if name[0] not in LETTERS:
        return []
    (alphabet, value), number = LETTERS[name[0]][0], number_of(name)
    repeated = len(set(name)) == 1
    if len(number) > 2 and not repeated and not (len(name) == 3 and name[1] in "az"):
        return []  # a word
    values: list[tuple[str, Number]] = [(alphabet, number)]  # inserted: (ba) after (b)
    if repeated:
        values.append((alphabet * len(name), (value,)))  # a level of its own: aa), bb)
    if alphabet == "a" and len(name) == 2 and (repeated or value == 1):
        values.append((alphabet, (26 + number[-1],)))  # after (z)
    return values
