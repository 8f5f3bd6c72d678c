"""List numbers in words, in English, French and German. Other languages keep their figures."""

import re

_ENGLISH = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety"
)
_FRENCH = (
    "zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize "
    "dix-sept dix-huit dix-neuf vingt trente quarante cinquante soixante soixante quatre-vingt "
    "quatre-vingt"
)
_GERMAN = (
    "null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn "
    "sechzehn siebzehn achtzehn neunzehn zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig "
    "neunzig"
)
# How a cardinal's ending changes in the ordinal. The first that fits is used.
_ORDINAL_ENDINGS = {
    "en": {"one": "first", "two": "second", "three": "third", "ve": "fth", "eight": "eighth"}
    | {"nine": "ninth", "y": "ieth", "": "th"},
    "fr": {"^un": "premier", "cinq": "cinquième", "neuf": "neuvième", "ts": "tième", "e": "ième"}
    | {"": "ième"},
    "de": {"eins": "erste", "drei": "dritte", "sieben": "siebte", "acht": "achte", "ig": "igste"}
    | {"hundert": "hundertste", "tausend": "tausendste", "": "te"},
}
_ORDINAL_SIGNS = {"es": "º", "pt": "º", "it": "°", "nl": "e", "ru": "-й", "fr": "e"}


def ordinal_figures(number: int, language: str) -> str:
    if language == "en":
        last = 0 if 11 <= number % 100 <= 13 else number % 10
        return f"{number}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(last, 'th') }"
    if (number, language) == (1, "fr"):
        return "1er"
    return f"{number}{_ORDINAL_SIGNS.get(language, '.')}"


def spelled(number: int, language: str, ordinal: bool = False) -> str:
    """For a positive number below a million."""
    spell = {"en": _english, "fr": _french, "de": _german}.get(language)
    if spell is None:
        return ordinal_figures(number, language) if ordinal else str(number)
    text = spell(number) + "s" * (language == "de" and number % 100 == 1)
    for ending, replacement in _ORDINAL_ENDINGS[language].items() if ordinal else ():
        if match := re.search(f"{ending}$", text):
            return text[: match.start()] + replacement
    return text


def _english(number: int) -> str:
    for unit, name in ((1000, "thousand"), (100, "hundred")):
        if number >= unit:
            times, rest = divmod(number, unit)
            return f"{_english(times)} {name}" + (f" {_english(rest)}" if rest else "")
    words = _ENGLISH.split()
    if number < 20:
        return words[number]
    return words[18 + number // 10] + (f"-{words[number % 10]}" if number % 10 else "")


def _french(number: int) -> str:
    for unit, name in ((1000, "mille"), (100, "cent")):
        if number >= unit:
            times, rest = divmod(number, unit)
            text = f"{_french(times)} {name}" if times > 1 else name
            return f"{text} {_french(rest)}" if rest else text + "s" * (unit == 100 and times > 1)
    words = _FRENCH.split()
    if number < 20:
        return words[number]
    tens, rest = words[18 + number // 10], number % (20 if number > 60 else 10)
    if not rest:
        return tens + "s" * (number == 80)
    return tens + (" et " if rest in (1, 11) and number < 80 else "-") + words[rest]


def _german(number: int) -> str:
    for unit, name in ((1000, "tausend"), (100, "hundert")):
        if number >= unit:
            times, rest = divmod(number, unit)
            return _german(times) + name + (_german(rest) if rest else "")
    words = _GERMAN.split()
    if number < 20:
        return words[number]
    return (f"{words[number % 10]}und" if number % 10 else "") + words[18 + number // 10]
