"""Numbers in words, as headings have them: `vigésimo primero`, `Twenty-One`, `Zweiter`."""

from functools import lru_cache

# Each row is a value, and then the words for it and for the numbers after it. A final `-`
# stands for the endings of gender and case.
_ORDINALS = """
    0 préliminaire/preliminaire/liminaire/preliminar
    1 first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
    14 fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth
    1 premier/première/premiere/unique deuxième/seconde troisième quatrième cinquième sixième
    7 septième huitième neuvième dixième
    1 primer-/únic-/unic- segund- tercer- cuart- quint- sext- séptim-/septim- octav- noven-/non-
    10 décim-/decim- undécim- duodécim-
    20 vigésim-/vigesim-
    30 trigésim-/trigesim-
    40 cuadragésim-
    50 quincuagésim-
    1 primeir-/prim- second- terceir-/terz- quart-
    7 sétim-/settim- oitav-/ottav-
    1 erst- zweit- dritt- viert- fünft- sechst- siebt-/siebent- acht- neunt- zehnt- elft- zwölft-
"""
_CARDINALS = """
    1 one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
    16 sixteen seventeen eighteen nineteen twenty
    30 thirty
    40 forty
    50 fifty
    1 uno dos/dós tres/trés cuatro cinco seis/séis siete ocho nueve diez/dieci once doce trece
    14 catorce quince
    20 veinte/veinti
    30 treinta
    40 cuarenta
    50 cincuenta
"""
_ENDINGS = ("o", "a", "er", "es")
_MAX_CHARS = 30


def _values(table: str) -> dict[str, int]:
    return {
        word.replace("-", ending): value
        for first, *row in map(str.split, table.strip().split("\n"))
        for value, words in enumerate(row, int(first))
        for word in words.split("/")
        for ending in (_ENDINGS if word[-1] == "-" else ("",))
    }


ORDINALS = _values(_ORDINALS)
_WORDS = _values(_CARDINALS) | ORDINALS
_TENS = {word: value for word, value in _WORDS.items() if value and not value % 10}


@lru_cache(maxsize=1000)
def spelt_value(words: str) -> int | None:
    """The value of one such word, or of tens and then units, joined or apart."""
    words = words.lower()
    if words in _WORDS:
        return _WORDS[words]
    for tens, value in _TENS.items():
        if words.startswith(tens):
            rest = words[len(tens) :].removeprefix(" y").lstrip(" -")
            if 0 < (units := _WORDS.get(rest) or _WORDS.get(f"o{rest}", 0)) < 10:
                return value + units
    return None


def spelt_number(text: str) -> tuple[int, int] | None:
    """The value of the number in words that a text opens with, and its length."""
    text = text[:_MAX_CHARS]
    ends = [at for at, char in enumerate(f"{text} ") if not char.isalpha()][:3]
    found = ((spelt_value(text[:end]), end) for end in reversed(ends))
    return next(((value, end) for value, end in found if value is not None), None)
