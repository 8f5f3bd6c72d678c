"""Characters that only shape a text, and the text without them."""

import re
import unicodedata

FILLER = "\u2060"  # stands in for markup, so that offsets still point into the source
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
DASHES = "\u058a\u05be\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63\uff0d"
APOSTROPHES = "‘’‚‛′`´ʼ׳＇"
QUOTES = "“”„‟«»‹›″״「」『』＂"
RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"  # as ranges, for a pattern

_UNSEEN = re.compile(f"[{INVISIBLE}]")


def visible(text: str) -> str:
    """The text without markup fillers and other characters that have no shape."""
    return text if text.isascii() or text.isprintable() else _UNSEEN.sub("", text)


def tidy(text: str) -> str:
    if not text.isprintable() or "  " in text:
        text = " ".join(visible(text).split())
    return unicodedata.normalize("NFC", text.strip())
