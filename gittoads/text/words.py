"""What a word is, and when two words are the same."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from gittoads import edges
from gittoads.characters import APOSTROPHES, DASHES, FILLER, INVISIBLE, QUOTES

# Thai, Lao, Tibetan, Myanmar, Khmer, kana and Han: one word per character.
UNSPACED = (
    "\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u3005-\u3007\u3041-\u30fa\u30fc-\u30ff"
    "\u3400-\u9fff\uf900-\ufaff\uff66-\uff9f\U00020000-\U000323af"
)
# `re` has no class for combining marks, and is twice as fast here as engines that have one.
_MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0610-\u061a"
    "\u064b-\u065f\u0670\u06d6-\u06ed\u0730-\u074a\u07a6-\u07b0\u0900-\u0963\u0981-\u0df3"
    "\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\u3099\u309a\ufe00-\ufe0f\ufe20-\ufe2f"
)
_SINGLE_MARKS = "\u0300-\u036f\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u3099\u309a\ufe00-\ufe0f"
# Whatever is neither a letter nor listed here is a symbol, and so a word: % § $ < ≤ &.
_PUNCTUATION = (
    r"\x00-\x20!-#'-*,-/:;?\[-`{-~\x7f-¡¦¨«\xad¯´·¸»¿;·։֊־׀׃׳״،؛\u061c؟۔।॥་།၊။។"
    r"\u2000-\u202f\u2032-\u206f−\u2500-\u25ff、-〃〈-】〔-〟・\uf000-\uf8ff︐-︙︰-﹨\ufeff"
    r"！-＃＇-＊，-／：；？［-｀｛-･"
)
_HIDDEN = f"[{INVISIBLE}]*+"
_SIGN = rf"(?<![\w.)\]%{DASHES}{FILLER}-])[-{DASHES}]?(?:\.(?=\d)|(?=[\d$€£¥]))"
_JOINER = (
    rf"[{_MARKS}]++"
    rf"|[{INVISIBLE}]++(?=[^\W_]|[-.,'’]\w)"
    rf"|['{APOSTROPHES}]{_HIDDEN}(?=[^\W_])"
    rf"|[-{DASHES}](?:(?<=\d.)[ \t]*+\n?+[ \t]*+)?{_HIDDEN}(?=\d)"  # a range may wrap at its dash
    rf"|(?<=[\d{INVISIBLE}])[.,:/*^．]{_HIDDEN}(?=\d)"
    r"|°"
)
_RULE = r"(?<![-=+]{2}[=+])(?![-=+]{2})(?<![-=+][=+](?=[-=+]))"  # not part of ==== or +---+
_WORD = re.compile(
    r"((?![\s,;:()])(?:[a-zA-ZÀ-ÖØ-öø-ÿ]++(?=[ \n,.;:)])"  # most words end here
    r"|[⁰¹²³⁴-⁹]++(?=[A-ZÀ-Þ][a-zß-ÿ])"  # the number of a paragraph or a sentence: ¹Der
    rf"|(?:{_SIGN}|°)?(?:(?:[^\W_ʼ{UNSPACED}]++(?:{_JOINER})*+)++|[$€£¥])"
    rf"|[^\sʼ{_PUNCTUATION}]{_RULE}[{_SINGLE_MARKS}]*+))"
)

_STYLES = {
    **{code: chr(code) for code in range(0x100)},  # a missing character is slow to translate
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # full-width ASCII
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
    **{ord(char): "" for char in INVISIBLE + " \t\n"},
    **{ord(char): "-" for char in DASHES},
    **{ord(char): "'" for char in APOSTROPHES + QUOTES + '"'},
    **str.maketrans({"º": "°", "œ": "oe", "Œ": "OE", "ĳ": "ij", "Ĳ": "IJ", "…": "..."}),
}
_DOUBLED = r"([-'])\1+"


def is_unspaced(text: str) -> bool:
    if text.isascii():
        return False
    return any("\u0e00" <= char < "\u1800" or "\u3005" <= char < "\ua000" for char in text)


def spelling(word: str) -> str:
    """A word with its case, but without its typography."""
    if word.isalnum() and (word.isascii() or (max(word) <= "ÿ" and "º" not in word)):
        return word
    return unicodedata.normalize("NFC", word.translate(_STYLES))


def fold(word: str) -> str:
    """The form in which words are matched."""
    return word.lower() if word.isascii() and word.isalnum() else spelling(word).casefold()


def signature(text: str) -> str:
    """Text without layout or typography. Where signatures differ, an editor changed something."""
    text = "".join(spelling(text).split())
    return re.sub(_DOUBLED, r"\1", text) if "--" in text or "''" in text else text


def edge_of(gap: str) -> int:
    """Grade the boundary that the characters between two words make."""
    if gap.count("\n") > 1:
        return edges.PARAGRAPH
    marks = signature(gap)
    if any(char in marks for char in ".;:?!。।؟"):
        return edges.SENTENCE
    return edges.CLAUSE if any(char in marks for char in ",()、،") else edges.WORD


class Tokenizer(NamedTuple):
    split: Callable[[str], list[str]]  # gap, word, gap, ..., word, gap
    fold: Callable[[str], str]


STANDARD = Tokenizer(_WORD.split, fold)


def count_words(text: str) -> int:
    return len(_WORD.findall(text)) if text else 0


def original_tokenizer() -> Tokenizer:
    """The words of the authors' program, which knows only ASCII space, case and punctuation."""
    import string

    table = str.maketrans(string.ascii_lowercase, string.ascii_uppercase, string.punctuation)
    marks = re.escape(string.punctuation)
    pattern = re.compile(rf"((?<!\S)[{marks}]*+\S+)", re.ASCII)
    return Tokenizer(pattern.split, lambda word: word.translate(table))
