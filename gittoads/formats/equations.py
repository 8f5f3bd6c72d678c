"""Write an equation on one line, the same from every format, so that its structure is compared."""

import re

from gittoads.formats.raised import shifted

INVISIBLE_OPERATORS = dict.fromkeys(range(0x2061, 0x2065), " ")


def grouped(text: str) -> str:
    """In brackets, unless it is a single number or name."""
    text = text.strip()
    return text if re.fullmatch(r"[\w.,]*", text) else f"({text})"


def fraction(over: str, under: str) -> str:
    over, under = grouped(over), grouped(under)
    # A plain slash between words is only punctuation, and the division sign is a word.
    return f" {over}/{under} " if (over + under).isdecimal() else f" {over} ÷ {under} "


def as_base(text: str) -> str:
    return f"({text})" if " " in text and not text.endswith(")") else text


def scripted(base: str, below: str = "", above: str = "") -> str:
    text = base.strip()
    below, above = below.strip(), above.strip()
    if below:
        text += shifted(below, "lowered") if below.isdecimal() else f"_{grouped(below)}"
    if above:
        figures = re.fullmatch(r"[-+−]?[0-9]+", above)
        text += shifted(above, "raised") if figures else f"^{grouped(above)}"
    return f"{text} "


def root(radicand: str, degree: str = "") -> str:
    return f" {shifted(degree.strip(), 'raised')}√({radicand.strip()}) "


def matrix(rows: list[list[str]]) -> str:
    return " [" + "; ".join(", ".join(cell.strip() for cell in row) for row in rows) + "] "
