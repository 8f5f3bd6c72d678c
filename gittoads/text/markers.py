"""What may number a paragraph or a point, and each value that it could have."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from gittoads.characters import FILLER, tidy
from gittoads.label_words import PARAGRAPH_WORDS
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

_ADDED = rf"(?:[ -]?(?:{LATIN})\b)?"
_DIGITS = (
    rf"-?\d{{1,3}}(?:[.^-]\d{{1,3}})*[{RAISED_DIGITS}]{{0,2}}"
    rf"(?:[ -]?(?:{LATIN})\b|-?[^\W\dºª{HAN_DIGITS}]{{1,2}}\d?(?!\w)|의\d+| [a-z](?=[.)]))?"
)
_HAN = rf"[{HAN_DIGITS}]{{1,5}}(?:の[{HAN_DIGITS}]{{1,3}})*"
_TOKEN = rf"{_DIGITS}|{_HAN}|-?[^\W\d_]{{1,7}}(?:[-^]?\d{{1,2}})?{_ADDED}"
_ENDS = rf"{FILLER}*(?=[\s(—–|\u3000-\ud7ff]|$)"
_F = f"{FILLER}*"
# A group's name is the form of the marker. One list keeps to one form.
MARKER = re.compile(
    rf"[(（]{_F}(?P<brackets>{_TOKEN}){_F}[)）]\.?(?:{_ENDS}|(?=[A-Z“‘\"']))"
    rf"|(?:{PARAGRAPH_WORDS})\s?(?P<word>\d{{1,3}}(?:\.?[º°o])?(?:-?[A-Za-z]\b)?{_ADDED}|[úÚ]nico)"
    rf"(?:[.:]|(?=\s+[^\sa-zß-ÿ]))"
    rf"|(?P<degree>\d{{1,3}}\.?[º°ª]{_ADDED}(?: [A-Z](?= [A-Z]))?)[.)]?{_ENDS}"
    rf"|(?P<bracket>{_TOKEN}){_F}[.΄']?[)）]{_ENDS}"
    rf"|(?P<dot>{_TOKEN}){_F}(?:[.．][-–—]?{_ENDS}|\.[-–—]?(?=[A-ZÀ-Þ][a-zß-ÿ\'’ ])|、)"
    rf"|(?P<dash>{_DIGITS}|[a-zא-ي]|{ROMAN}(?:-[A-Z])?{_ADDED}) ?[-–—](?=\s)"
    rf"|\[(?P<square>\d{{1,3}}[a-z]?)\](?=\s)"
    rf"|(?P<raised>[{RAISED_DIGITS}]{{1,2}}(?:[ᵃ-ᶻⁱˢ]+|(?:{LATIN})\b)?)"
    r"|(?P<circled>[①-⑳㉑-㉟])"
    rf"|(?P<bare>{_DIGITS}|{_HAN}|[ア-ヲ]){_F}(?=\s|$)"
)
_ROMAN_AND_MORE = re.compile(rf"({ROMAN})(-?[A-Z]|-?\d+| ?(?:{LATIN.upper()}))?")
DECIMAL = "decimal"


class Reading(NamedTuple):
    style: str  # form and alphabet; the items of a list share it
    number: Number


class Marker(NamedTuple):
    name: str  # as it is cited, without brackets
    form: str
    readings: tuple[Reading, ...]  # `i` is the ninth letter or the first numeral


@lru_cache(maxsize=10_000)
def marker_of(form: str, token: str) -> Marker:
    name = tidy(token)
    if form in ("raised", "circled") or "\uff10" <= name[0] <= "\uff19":
        name = unicodedata.normalize("NFKC", name)
    readings = tuple(Reading(f"{form} {alphabet}", number) for alphabet, number in _values(name))
    if "." in name.strip(".º°ª") and form in ("dot", "bare"):  # 4.1 is a level below 4
        readings = tuple(Reading(f"{DECIMAL} {name.count('.')}", n) for _, n in readings)
    return Marker(name, form, readings)


def _values(name: str) -> list[tuple[str, Number]]:
    if name[0] == "-":  # inserted before its namesake
        return [(alphabet, (number[0] - 1, 99)) for alphabet, number in _values(name[1:])]
    if name[0].isdigit():
        return [("1", number_of(name))]
    if name[0] in HAN_DIGITS:
        return [("一", number_of(name))]
    if name.lower() == "único":
        return [("1", (1,))]
    case = str.upper if name[0].isupper() else str.lower
    values = [(case(alphabet), number) for alphabet, number in _letter_values(name.lower())]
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
