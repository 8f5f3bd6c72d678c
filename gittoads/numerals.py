"""The numbers of provisions as values, so that a sequence can be seen in any script."""

import re
import unicodedata
from functools import lru_cache

# 5 is (5,); 5a, 5 bis, 5-1 and 5¹ are (5, 1), and sort between 5 and 6.
Number = tuple[int, ...]

_SORTED_DIGITS = 12
_MAX_DIGITS = 9  # of one part; a longer run is read as several
HAN_DIGITS = "〇零一二三四五六七八九十百千万两"
RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
ROMAN = r"(?=[IVXLC])C{0,3}(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,3})"
LATIN = r"bis|ter|qu[aá]ter|semel|(?:quinqu|sex|sept|oct|no[nv]|[a-z]{0,12}(?:dec|vic|tric))ies"

# As `bis` and `ter`, in Arabic, Persian and Thai.
INSERTED = {"مكرر": 1, "مکرر": 1, "ทวิ": 1, "ตรี": 2, "จัตวา": 3, "เบญจ": 4}

_LATIN_STEMS = ("semel", "bis", "ter", "qua", "quin", "sex", "sept", "oct", "no")
_LATIN_UNITS = {"un": 1, "duo": 2} | {stem: value for value, stem in enumerate(_LATIN_STEMS, 1)}
_HAN_VALUES = dict(zip(HAN_DIGITS, (0, 0, *range(1, 11), 100, 1000, 10_000, 2), strict=True))
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_PART = re.compile(
    rf"\d{{1,{_MAX_DIGITS}}}|[{RAISED_DIGITS}]{{1,{_MAX_DIGITS}}}|[{HAN_DIGITS}]+|[፩-፻]+"
    rf"|{LATIN}|{'|'.join(INSERTED)}|[^\W\d_]"
)
# Only the first nine are ordinals where `4o` is typed for `4º`.
_NO_VALUE = re.compile(
    r"(?<=\d)(?:\.?[º°ª]|(?:er|re|st|nd|rd|th)\b)|(?<=^\d)\.?o\b|[之の의]|transitorio"
)

# The letters that number lists, in their order. Where a language skips some, that is a gap.
_ALPHABETS = (
    "abcdefghijklmnopqrstuvwxyz",
    "α β γ δ ε στ ζ η θ ι ια ιβ ιγ ιδ ιε ιστ ιζ ιη ιθ κ",
    "абвгдежзиклмнопрстуфхцчшщэюя",
    "א ב ג ד ה ו ז ח ט י יא יב יג יד טו טז יז יח יט כ",
    "أبجدهوزحطيكلمنسعفصقرشت",
    "الف ب پ ت ث ج چ ح خ د ذ ر ز ژ س ش",
    "աբգդեզէըթժ",
    "აბგდევზთიკლმნოპ",
    "कखगघङचछजझञटठडढण",
    "กขคงจฉชซฌญฎฏฐ",
    "가나다라마바사아자차카타파하",
    "イロハニホヘトチリヌルヲワカヨタレソツネナラム",
    "アイウエオカキクケコサシスセソ",
)
LETTERS: dict[str, list[tuple[str, int]]] = {}  # each with its alphabets, named by a first letter
for _alphabet in _ALPHABETS:
    for _value, _letter in enumerate(_alphabet.split() if " " in _alphabet else _alphabet, 1):
        LETTERS.setdefault(_letter, []).append((_alphabet[0], _value))


def roman_value(numeral: str) -> int:
    values = [_ROMAN_VALUES[char] for char in numeral.upper()]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))


def _han_value(numeral: str) -> int:
    total = digits = 0
    for value in map(_HAN_VALUES.__getitem__, numeral):
        if value < 10:
            digits = digits * 10 + value
        else:
            total, digits = total + (digits or 1) * value, 0
    return total + digits


def _part_value(part: str) -> int:
    if "፩" <= part[0] <= "፻":  # Ethiopic
        values = [int(unicodedata.numeric(char)) for char in part]
        hundreds = values.index(100) if 100 in values else -1
        return 100 * (sum(values[:hundreds]) or 1) * (hundreds >= 0) + sum(values[hundreds + 1 :])
    if part[0].isdigit():
        return int(unicodedata.normalize("NFKC", part))
    if part[0] in HAN_DIGITS:
        return _han_value(part)
    if len(part) == 1:  # č counts as the c that it follows
        letter = part if part in LETTERS else unicodedata.normalize("NFD", part)[0]
        return LETTERS[letter][0][1] if letter in LETTERS else ord(part)
    if part in INSERTED:
        return INSERTED[part]
    return _latin_value(part.replace("á", "a")) - 1  # `bis` is the first to be inserted


def _latin_value(word: str) -> int:
    tens = 10 * ("dec" in word) + 20 * ("vic" in word) + 30 * ("tric" in word)
    units = next((value for stem, value in _LATIN_UNITS.items() if word.startswith(stem)), 0)
    return tens - units if tens > 10 and "de" in word else tens + units  # duodevicies is 18


@lru_cache(maxsize=50_000)
def number_of(text: str) -> Number:
    """The value of a number in digits of any script, with whatever is added to it."""
    if text.isdecimal() and len(text) <= _MAX_DIGITS:
        return (int(text),)
    return tuple(map(_part_value, _PART.findall(_NO_VALUE.sub(" ", text.lower()))))


def is_first(number: Number) -> bool:
    return bool(number) and max(number) <= 1


def comes_next(before: Number, number: Number) -> bool:
    """Whether nothing is missing between them: 5 and 6, 5 and 5a, 5b and 6, 1.9 and 2.1."""
    for at, (ours, theirs) in enumerate(zip(before, number, strict=False)):
        if ours != theirs:
            return theirs == ours + 1 and max(number[at + 1 :], default=1) <= 1
    # What is inserted after 5 may be 5-1 or, counting 5 itself as the first, 5-2.
    return len(number) == len(before) + 1 and number[-1] <= 2


def natural_order(name: str) -> list[str]:
    """A key that sorts `chapter-8` before `chapter-10`."""
    parts = re.split(r"(\d+)", name)
    return [part.zfill(_SORTED_DIGITS) if at % 2 else part for at, part in enumerate(parts)]
