"""MathML as one line of text. An element without a rule gives its content."""

from gittoads.formats import equations
from gittoads.formats.safe_xml import Element, name_of

_INVISIBLE_OPERATORS = dict.fromkeys(range(0x2061, 0x2065), " ")
_TOKENS = ("mi", "mn", "mo", "mtext", "ms")


def read_mathml(element: Element) -> str:
    name = name_of(element).rpartition(":")[2].lower()
    if name in _TOKENS:
        return f" {''.join(element.itertext()).translate(_INVISIBLE_OPERATORS)} "
    children = [child for child in element if name_of(child)]
    if name == "semantics":  # the others say the same in another notation
        children = children[:1]
    loose = " ".join(filter(None, (element.text, *(child.tail for child in element)))).strip()
    if name == "mtable":
        return loose + equations.matrix([list(map(read_mathml, row)) for row in children])
    parts = [" ".join(read_mathml(child).split()) for child in children]
    return f" {loose} {_arranged(name, element, parts)} "


def _arranged(name: str, element: Element, parts: list[str]) -> str:
    match name, parts:
        case "mfrac", [over, under]:
            return equations.fraction(over, under)
        case "msup" | "mover", [base, above]:
            return equations.scripted(_base(base), above=above)
        case "msub" | "munder", [base, below]:
            return equations.scripted(_base(base), below)
        case "msubsup" | "munderover", [base, below, above]:
            return equations.scripted(_base(base), below, above)
        case "mroot", [radicand, degree]:
            return equations.root(radicand, degree)
        case "msqrt", _:
            return equations.root(" ".join(parts))
        case "mfenced", _:
            joint = element.get("separators", ",").strip()[:1] + " "
            return element.get("open", "(") + joint.join(parts) + element.get("close", ")")
        case _, [] if not name.startswith(("m", "none")) and not element.text:
            return name  # an operator of content markup, such as <plus/>
    return " ".join(parts)


def _base(text: str) -> str:
    return f"({text})" if " " in text and not text.endswith(")") else text
