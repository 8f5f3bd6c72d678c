"""Raised and lowered figures. Flattened, `10³` would read as `103`."""

_FIGURES = "0123456789+-−"
_RAISED = str.maketrans(_FIGURES, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_LOWERED = str.maketrans(_FIGURES, "₀₁₂₃₄₅₆₇₈₉₊₋₋")


def shifted(text: str, position: str) -> str:
    """`position` is the markup's name for it, such as `sup` or `subscript`. Letters stay."""
    if text.strip(_FIGURES + " "):
        return text
    if position in ("sup", "superscript", "superior"):
        return text.translate(_RAISED)
    return text.translate(_LOWERED) if position in ("sub", "subscript", "inferior") else text
