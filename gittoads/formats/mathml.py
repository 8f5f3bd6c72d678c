"""MathML as one line of text. An element without a rule gives its content."""

from collections.abc import Iterator

from gittoads.formats import equations
from gittoads.formats.safe_xml import Element, name_of

_TOKENS = ("mi", "mn", "mo", "mtext", "ms")
_ANNOTATIONS = ("annotation", "annotation-xml")
# Empty, these print nothing. Any other empty element is an operator, such as <plus/> or <max/>.
_LAYOUT = frozenset(
    ("math", "mrow", "mstyle", "mpadded", "mspace", "mtd", "mtr", "none", "semantics")
) | {"mprescripts", "maligngroup", "malignmark", "msline", "msrow", "menclose", "maction"}


def read_mathml(element: Element) -> str:
    name = _name(element)
    if not name:  # an entity that the parser left, or a comment
        return element.text if element.text and element.text.startswith("&") else ""
    if name == "mphantom":  # it only takes up room
        return " "
    if name in _TOKENS:
        inner = "".join(read_mathml(child).strip() + (child.tail or "") for child in element)
        return f" {((element.text or '') + inner).translate(equations.INVISIBLE_OPERATORS)} "
    children = [child for child in element if name_of(child)]
    if name == "semantics":  # annotations say the same in another notation
        children = [child for child in children if _name(child) not in _ANNOTATIONS] or children[:1]
    if any(text and text.strip() for text in (element.text, *(child.tail for child in element))):
        pieces = [element.text or ""]  # text beside the parts leaves their places unknown
        for child in element:
            skipped = name == "semantics" and _name(child) in _ANNOTATIONS
            pieces += ["" if skipped else read_mathml(child), child.tail or ""]
        return f" {' '.join(' '.join(pieces).split())} "
    if name == "mtable":
        return equations.matrix([list(map(read_mathml, _cells(row))) for row in children])
    parts = [" ".join(part.split()) for part in map(read_mathml, children)]
    return f" {_arranged(name, element, parts)} "


def annotations(element: Element) -> Iterator[str]:
    """The other notations of an equation and its unseen parts, which `read_mathml` leaves out."""
    for child in element:
        if _name(child) in (*_ANNOTATIONS, "mphantom"):
            yield " ".join(child.itertext())
        else:
            yield from annotations(child)


def _name(element: Element) -> str:
    return name_of(element).rpartition(":")[2].lower()


def _cells(row: Element) -> list[Element]:
    loose = any(text and text.strip() for text in (row.text, *(cell.tail for cell in row)))
    return list(row) if _name(row) in ("mtr", "mlabeledtr") and not loose else [row]


def _arranged(name: str, element: Element, parts: list[str]) -> str:
    match name, parts:
        case "mfrac", [over, under] if element.get("linethickness") in ("0", "0pt", "0px", "0em"):
            return equations.matrix([[over], [under]])  # a binomial coefficient is no division
        case "mfrac", [over, under]:
            return equations.fraction(over, under)
        case "msup" | "mover", [base, above]:
            return equations.scripted(equations.as_base(base), above=above)
        case "msub" | "munder", [base, below]:
            return equations.scripted(equations.as_base(base), below)
        case "msubsup" | "munderover", [base, below, above]:
            return equations.scripted(equations.as_base(base), below, above)
        case "mmultiscripts", [_, _, *_]:
            return _multiscripts(element, parts)
        case "mroot", [radicand, degree]:
            return equations.root(radicand, degree)
        case "msqrt", _:
            return equations.root(" ".join(parts))
        case "menclose", [_, *_]:
            notation = element.get("notation", "longdiv")
            text = " ".join(parts)
            return equations.root(text) if notation == "radical" else f"{notation}({text})"
        case "mfenced", _:
            joints = "".join(element.get("separators", ",").split()) or " "
            inner = "".join(
                f"{joints[min(at, len(joints)) - 1]} {part}" if at else part
                for at, part in enumerate(parts)
            )
            return element.get("open", "(") + inner + element.get("close", ")")
        case "mglyph", []:
            return element.get("alt") or element.get("src") or name
        case "math", []:
            return element.get("alttext", "")
        case _, [] if name not in _LAYOUT:
            return name
    return " ".join(parts)


def _multiscripts(element: Element, parts: list[str]) -> str:
    """A base, pairs of scripts after it, and past <mprescripts/> the pairs before it."""
    names = [_name(child) for child in element if name_of(child)]
    split = names.index("mprescripts", 1) if "mprescripts" in names[1:] else len(parts)
    after, before = (
        "".join(equations.scripted("", *side[at : at + 2]).strip() for at in range(0, len(side), 2))
        for side in (parts[1:split], parts[split + 1 :])
    )
    return f"{before} {equations.as_base(parts[0])}{after}"
