"""Tell a stop that ends a sentence from one that abbreviates a word or makes an ordinal."""

import re

from gittoads.characters import visible

# A full stop after a capitalised word this short may only abbreviate it. Lower lets two edits of
# one sentence combine; higher makes a conflict of edits to two.
MAX_ABBREVIATION_CHARS = 5
MAX_MARKER_CHARS = 4  # a word this short that opens a line is the number of a point
MAX_ORDINAL_DIGITS = 3  # a longer figure is a year, which can end a sentence
_CONTEXT_CHARS = 20  # looked at on either side of a stop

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
    before = text[max(stop - _CONTEXT_CHARS, 0) : stop - 1]
    word = (before.split() or [""])[-1].lstrip(_OPENING)
    opens_line = text[max(stop - len(word) - 2, 0) : stop - len(word) - 1] in ("", "\n")
    is_marker = opens_line and len(word) <= MAX_MARKER_CHARS
    if is_marker or not opening.isalpha() or opening.islower():
        return False
    # As in `31. Dezember`.
    is_ordinal = word.isdigit() and len(word) <= MAX_ORDINAL_DIGITS and not _CITED.search(before)
    if not is_ordinal and not _may_be_abbreviated(word):
        return True
    # `A. The` is a point and `i.e. The` no end, whatever follows.
    is_word = is_ordinal or (len(word) > 1 and word.isalpha() and word.strip("IVX") != "")
    return is_word and bool(
        _OPENER.match(" ".join(text[following : following + _CONTEXT_CHARS].split()))
    )


def _may_be_abbreviated(word: str) -> bool:
    if word.upper() == word.lower():
        return False
    is_short = (
        len(word) <= MAX_ABBREVIATION_CHARS and not word.islower() and not word[-1:].isdigit()
    )
    return is_short or len(word) <= 2 or "." in word or bool(_ABBREVIATED.fullmatch(word.lower()))
