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
    1 primer-/únic-/unic-/unic segund- tercer- cuart- quint- sext- séptim-/septim- octav-
    9 noven-/non-
    10 décim-/decim- undécim- duodécim-
    20 vigésim-/vigesim-
    30 trigésim-/trigesim-
    40 cuadragésim-
    50 quincuagésim-
    60 sexagésim-
    70 septuagésim-
    80 octogésim-
    90 nonagésim-
    100 centésim-
    2 segon/segona tercer quart cinquè/cinquena sisè/sisena setè/setena vuitè/vuitena
    9 novè desè/desena
    1 primeir-/prim- second- terceir-/terz- quart-
    7 sétim-/settim- oitav-/ottav-
    1 erst- zweit- dritt- viert- fünft- sechst- siebt-/siebent- acht- neunt- zehnt- elft- zwölft-
    1 první/prv- druh- třetí/tretia/tretí čtvrt-/štvrt- pát-/piat- šest-/šiest- sedm-/siedm-
    8 osm-/ôsm- devát-/deviat- desát-/desiat- jedenáct-/jedenást- dvanáct-/dvanást-
    13 třináct-/trinást- čtrnáct-/štrnást- patnáct-/pätnást- šestnáct-/šestnást-
    1 pierwsza druga trzecia czwarta piąta szósta siódma ósma
    1 първ-/первая втор-/вторая трет-/третья четвърт-/четвертая пет- шест- седм- осм- девет- десет-
    11 единадесет- дванадесет- тринадесет- четиринадесет- петнадесет- шестнадесет-
    1 pirmasis antrasis trečiasis ketvirtasis penktasis šeštasis septintasis aštuntasis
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
    60 sesenta
    70 setenta
    80 ochenta
    90 noventa
"""
_HUNDREDS = """
    cien/ciento doscientos trescientos cuatrocientos quinientos seiscientos setecientos ochocientos
    novecientos
"""
_ENDINGS = ("o", "a", "er", "es", "á", "ý", "y", "а", "и")
_MAX_CHARS, _MAX_WORDS = 40, 4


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
_WORDS |= {w: 100 * n for n, words in enumerate(_HUNDREDS.split(), 1) for w in words.split("/")}
_ROUND = {word: value for word, value in _WORDS.items() if value and not value % 10}


@lru_cache(maxsize=1000)
def spelt_value(words: str) -> int | None:
    """The value of one such word, or of hundreds, tens and then units, joined or apart."""
    words = words.lower()
    if words in _WORDS:
        return _WORDS[words]
    for first, value in _ROUND.items():
        if words.startswith(first):
            rest = words[len(first) :].removeprefix(" y").lstrip(" -")
            more = spelt_value(rest) or _WORDS.get(f"o{rest}", 0)
            if 0 < more < (10 if value < 100 else 100):
                return value + more
    return None


def spelt_number(text: str) -> tuple[int, int] | None:
    """The value of the number in words that a text opens with, and its length."""
    text = text[:_MAX_CHARS]
    ends = [at for at, char in enumerate(f"{text} ") if not char.isalpha()][:_MAX_WORDS]
    found = ((spelt_value(text[:end]), end) for end in reversed(ends))
    return next(((value, end) for value, end in found if value is not None), None)
