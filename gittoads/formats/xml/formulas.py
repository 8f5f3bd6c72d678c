"""Formex formulas, and fractions in any schema, on one line."""

from gittoads.formats import equations
from gittoads.formats.safe_xml import Element
from gittoads.formats.xml import names
from gittoads.formats.xml.printed import character
from gittoads.formats.xml.vocabulary import attributes_of, has_text, name

# These only hold a part, where any other name says what is done to it.
_PARTS = frozenset(
    ("formula", "formula.s", "expr", "dividend", "divisor", "numerator", "denominator", "degree")
) | {"exponent", "ind", "fmt.value", "function", "under", "over"}


def read_formula(element: Element) -> str:
    tag, attributes = name(element), attributes_of(element)
    kind = attributes.get("type", "").lower()
    if not tag:
        return element.text or ""
    if not len(element) and not has_text(element):
        if tag.startswith("op."):
            return f" {names.OPERATORS.get(kind, kind)} "
        return (
            ""
            if tag == "expr"
            else f" {names.OPERATORS.get(tag) or character(element, attributes)} "
        )
    parts = list(map(read_formula, element))
    role = names.ROLES.get(tag)
    if role == "fraction" and len(parts) == 2 and not has_text(element):
        return equations.fraction(*parts)
    if tag == "root" and parts and name(element[0]) == "degree" and not has_text(element):
        return equations.root(" ".join(parts[1:]), parts[0])
    pieces = [element.text or ""]
    for child, part in zip(element, parts, strict=True):
        if shift := _shift(child):
            while len(pieces) > 1 and not pieces[-1].strip():
                pieces.pop()
            pieces[-1] = pieces[-1].rstrip()
            part = equations.scripted("", **{shift: part})
        pieces += [part, child.tail or ""]
    text = " ".join("".join(pieces).split())
    if tag == "root":
        return equations.root(text)
    if tag == "expr" and kind in names.BRACKETS:
        return f" {names.BRACKETS[kind][0]}{text}{names.BRACKETS[kind][1]} "
    if role in ("inline", "styled", "raised", "lowered"):
        return "".join(pieces)
    if (role and role != "struck") or tag in _PARTS:
        return f" {text} "
    return f" {names.OPERATORS.get(tag, tag)}({text}) "


def _shift(element: Element) -> str:
    """Where an element stands against what comes before it: `above`, `below` or neither."""
    tag, attributes = name(element), attributes_of(element)
    stated = attributes.get("loc") or (attributes.get("type", "") if tag == "ht" else "")
    look = names.LOOKS.get(stated.lower()) or names.ROLES.get(tag)
    if look == "raised" or tag == "exponent" or (tag == "over" and (len(element) or element.text)):
        return "above"
    return "below" if look == "lowered" or tag in ("ind", "under") else ""
