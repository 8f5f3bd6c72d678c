"""What a browser must be told of a text's script: its direction, and whose forms of Han it uses."""

import re

from gittoads.characters import RIGHT_TO_LEFT

_RIGHT_TO_LEFT = re.compile(f"[{RIGHT_TO_LEFT}]")
_LETTER = re.compile(r"[^\W\d_]")
_EAST_ASIAN = {"ja": "[\u3041-\u30fa]", "ko": "[\uac00-\ud7a3]", "zh": "[\u4e00-\u9fff]"}
MIN_SCRIPT_SHARE = 0.1  # of the letters; a Japanese law is mostly Han


def direction(text: str, default: str = "ltr") -> str:
    """That of most letters. A browser goes by the first, which may be a point's `(a)`."""
    if default == "ltr" and not _RIGHT_TO_LEFT.search(text):
        return default
    lead = 2 * len(_RIGHT_TO_LEFT.findall(text)) - len(_LETTER.findall(text))
    return "rtl" if lead > 0 else "ltr" if lead < 0 else default


def language(text: str) -> str:
    """Empty, which is HTML's `unknown`, unless the script tells."""
    least = MIN_SCRIPT_SHARE * len(_LETTER.findall(text))
    found = (name for name, chars in _EAST_ASIAN.items() if len(re.findall(chars, text)) > least)
    return next(found, "")
