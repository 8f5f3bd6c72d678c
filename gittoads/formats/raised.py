"""Raised and lowered text. Flattened, `10³` would read as `103`."""

import re
from typing import Literal

Shift = Literal["raised", "lowered"]

_FIGURES = "0123456789+-−–"
_FORMS = {
    "raised": str.maketrans(_FIGURES, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻"),
    "lowered": str.maketrans(_FIGURES, "₀₁₂₃₄₅₆₇₈₉₊₋₋₋"),
}
# Whether these are raised is a matter of house style: 1st, 1er, 2ème, nº, Art. 5bis.
_ENDINGS = r"(?i)st|nd|rd|th|ers?|[èe]?res?|[èe]?m?es?|[ao]s?|de?|lles?|bis|ter|quater|\w+ies"


def shifted(text: str, shift: Shift) -> str:
    """Figures take their raised or lowered form. Letters have none, and stay."""
    return text.translate(_FORMS[shift]) if re.search(r"[0-9]|^[-+−–]$", text) else text


def loses_shift(text: str, shift: Shift) -> bool:
    """Whether `shifted` leaves no trace of a position that may matter, as that of n in 2ⁿ."""
    text = text.strip(" .,\n\xa0")
    unmarked = any(map(str.isalpha, text)) and shifted(text, shift) == text
    return unmarked and not (shift == "raised" and re.fullmatch(_ENDINGS, text))
