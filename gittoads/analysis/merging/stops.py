"""Tell a stop that ends a sentence from one that abbreviates a word or makes an ordinal."""

import re

from gittoads.characters import visible

# A full stop after a capitalised word this short may only abbreviate it. Lower lets two edits of
# one sentence combine; higher makes a conflict of edits to two.
MAX_ABBREVIATION_CHARS = 5

_ABBREVIATED = re.compile(
    r"[b-df-hj-np-tv-xz]+|(?:sub)?(?:arts?|paras?|secs?|sect|pars?)|approx|etc|incl|excl|viz|seq"
    r"|regs?|chap|vol|nos|núm|inc|ord|gem|inkl|insb|einschl|evtl|usw|sog|lit|let|ust|poz|odst|písm"
    r"|(?:ст|см|пп|абз|гор|ул|им)"
)
# With a capital, these open a sentence: no name or noun is spelt so.
_OPENER = re.compile(
    r"(?:The|Th(?:is|at|ese|ose|ey|ere)|Its?|He|She|An?(?= [a-z])|Any|Each|Every|Such|Where|When"
    r"|If|In|For|However|No(?= [a-z])|D(?:er|ie|as|ies|iese[rs]?|abei)|E(?:r|s|ine?)|Sie|Für|Bei"
    r"|Ist|Wird|Soweit|Les?|La|Ils?|Elles?|Ce(?:s|t|tte)?|Une?|Toutefois|El|Los|Las|Het)\s|L['’]"
)
_CITED = re.compile(r"(?i)(?:§|articles?|artikels?|paragraphs?|sections?|absatz|satz)\s+\d+\Z")
_OPENING = "\"'“‘«„([*_¿¡ \xa0"


def ends_sentence(text: str, stop: int, following: int) -> bool:
    """In doubt it does not: a longer sentence can only turn a merge into a conflict."""
    opening = visible(text[following : following + 6]).lstrip(_OPENING)[:1]
    if text[stop - 1] != ".":
        return not opening.islower()
    before = text[max(stop - 20, 0) : stop - 1]
    word = (before.split() or [""])[-1].lstrip(_OPENING)
    is_marker = (
        text[max(stop - len(word) - 2, 0) : stop - len(word) - 1] in ("", "\n") and len(word) <= 4
    )
    if is_marker or not opening.isalpha() or opening.islower():
        return False
    is_ordinal = word.isdigit() and len(word) <= 3 and not _CITED.search(before)  # 31. Dezember
    if not is_ordinal and not _may_be_abbreviated(word):
        return True
    # `A. The` is a point and `i.e. The` no end, whatever follows.
    is_word = is_ordinal or (len(word) > 1 and word.isalpha() and word.strip("IVX") != "")
    return is_word and bool(_OPENER.match(" ".join(text[following : following + 20].split())))


def _may_be_abbreviated(word: str) -> bool:
    if word.upper() == word.lower():
        return False
    is_short = (
        len(word) <= MAX_ABBREVIATION_CHARS and not word.islower() and not word[-1:].isdigit()
    )
    return is_short or len(word) <= 2 or "." in word or bool(_ABBREVIATED.fullmatch(word.lower()))
