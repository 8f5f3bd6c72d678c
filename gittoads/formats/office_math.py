"""The notation of Word's equations, which .docx and RTF store under the same names."""

import re

from gittoads.formats import equations

ARGUMENTS = ("e", "num", "den", "sub", "sup", "deg", "lim", "fName", "mr")

_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_STRIKES = ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")
_OFF = ("0", "off", "false")
_SWITCH = re.compile(r'\\\* ?(?:"[^"]*"|\w+)')  # sets a font or an alignment
_RUBY = re.compile(r"\\o(?:\\a\w)?\(\\s\\up ?\d{1,9}\(([^()]*)\)[,;]([^()]*)\)")
_FRACTION = re.compile(r"\\[fF]\(([^(),;]*)[,;]([^()]*)\)")


def eq_field(code: str) -> tuple[str, str]:
    """What an EQ field draws, and any reading that it prints over a word."""
    code = _SWITCH.sub("", code).strip()
    reading = " ".join(over for over, _ in _RUBY.findall(code))
    shown = _FRACTION.sub(lambda m: equations.fraction(m[1], m[2]), _RUBY.sub(r"\2", code))
    return shown if reading else f" {shown} ", reading


def spaced(text: str) -> str:
    """As MathML is. Null characters enclose the structures, which are spaced already."""
    parts = enumerate(text.translate(equations.INVISIBLE_OPERATORS).split("\0"))
    pieces = (part if n % 2 else " ".join(_TOKEN.findall(part)) for n, part in parts)
    return " ".join(" ".join(pieces).split())


def arranged(name: str, settings: dict[str, str], found: dict[str, list[str]]) -> str:
    """A structure with its arguments, which `found` gives up. One without a rule lists them."""

    def take(key: str) -> str:
        return " ".join(found.pop(key, ()))

    sign = settings.get
    match name:
        case "f" if sign("type", "bar") == "noBar":
            text = f"{take('num')}; {take('den')}"
        case "f":
            text = equations.fraction(take("num"), take("den"))
        case "sSub" | "sSup" | "sSubSup":
            text = equations.scripted(equations.as_base(take("e")), take("sub"), take("sup"))
        case "sPre":
            text = equations.scripted("", take("sub"), take("sup")) + take("e")
        case "rad":
            text = equations.root(take("e"), take("deg"))
        case "nary":
            text = equations.scripted(sign("chr") or "∫", take("sub"), take("sup")) + take("e")
        case "limLow":
            text = equations.scripted(equations.as_base(take("e")), take("lim"))
        case "limUpp":
            text = equations.scripted(equations.as_base(take("e")), above=take("lim"))
        case "d":
            inner = f"{sign('sepChr', '|')[:1]} ".join(found.pop("e", ()))
            text = f"{sign('begChr', '(')} {inner} {sign('endChr', ')')}"
        case "acc":
            text = equations.scripted(equations.as_base(take("e")), above=sign("chr") or "\u0302")
        case "bar" | "groupChr":
            mark = "‾" if name == "bar" else sign("chr") or "⏟"
            marks = ("", mark) if sign("pos", "bot") == "top" else (mark, "")
            text = equations.scripted(equations.as_base(take("e")), *marks)
        case "eqArr":
            text = "; ".join(row.replace("&", "") for row in found.pop("e", ()))
        case "borderBox" if any(sign(strike, "0") not in _OFF for strike in _STRIKES):
            text = f"cancel({take('e')})"
        case "phant" if sign("show") in _OFF:
            text = f"phantom({take('e')})"
        case "mr":
            text = ", ".join(found.pop("e", ()))
        case "m":
            text = equations.matrix([[row] for row in found.pop("mr", ())])
        case _:
            text = ""
    return " ".join([text, *map(take, list(found))])
