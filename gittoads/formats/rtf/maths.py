"""Word's equations as one line of text. A group without a rule gives its content."""

import re
from collections.abc import Callable
from typing import TypeAlias

from gittoads.formats import equations
from gittoads.formats.rtf.tokens import Group

_Content: TypeAlias = Callable[[Group], list[str | Group]]

_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+|\S")
_INVISIBLE_OPERATORS = dict.fromkeys((0, *range(0x2061, 0x2065)), " ")
_PARTS = ("me", "mnum", "mden", "msub", "msup", "mdeg", "mlim", "mfName", "mmr")
_STRIKES = ("mstrikeH", "mstrikeV", "mstrikeBLTR", "mstrikeTLBR")
_ON = ("", "on", "1", "true")


def equation_of(group: Group, content: _Content) -> str:
    """`content` gives a group's visible text, and the groups inside it, in order."""
    return _spaced(_read(group, content))


def _spaced(text: str) -> str:
    """As MathML is. Null characters enclose the structures, which are spaced already."""
    parts = enumerate(text.split("\0"))
    spaced = (part if n % 2 else " ".join(_TOKEN.findall(part)) for n, part in parts)
    return " ".join(" ".join(spaced).split())


def _read(group: Group, content: _Content) -> str:
    pieces: list[str] = []
    parts: dict[str, list[str]] = {}
    settings: dict[str, str] = {}
    for item in content(group):
        if isinstance(item, str):
            pieces.append(item.translate(_INVISIBLE_OPERATORS))
        elif item.name.startswith("m") and item.name.endswith("Pr"):
            settings |= {inner.name: _spaced(_read(inner, content)) for inner in item.groups()}
        elif item.name in _PARTS:
            parts.setdefault(item.name, []).append(_spaced(_read(item, content)))
        else:
            pieces.append(_read(item, content))
    return "".join(pieces) + (f"\0{_arranged(group.name, parts, settings)}\0" if parts else "")


def _arranged(name: str, parts: dict[str, list[str]], settings: dict[str, str]) -> str:
    def take(part: str) -> str:
        return " ".join(parts.pop(part, ()))

    def base() -> str:
        text = take("me")
        return f"({text})" if " " in text and not text.endswith(")") else text

    match name:
        case "mf" if settings.get("mtype") == "noBar":
            text = f"{take('mnum')}; {take('mden')}"
        case "mf":
            text = equations.fraction(take("mnum"), take("mden"))
        case "msSub" | "msSup" | "msSubSup":
            text = equations.scripted(base(), take("msub"), take("msup"))
        case "msPre":
            text = equations.scripted("", take("msub"), take("msup")) + take("me")
        case "mnary":
            sign = settings.get("mchr") or "∫"
            text = equations.scripted(sign, take("msub"), take("msup")) + take("me")
        case "mlimLow":
            text = equations.scripted(base(), take("mlim"))
        case "mlimUpp":
            text = equations.scripted(base(), above=take("mlim"))
        case "macc":
            text = equations.scripted(base(), above=settings.get("mchr") or "\u0302")
        case "mbar" | "mgroupChr":
            mark = "‾" if name == "mbar" else settings.get("mchr") or "⏟"
            marks = ("", mark) if settings.get("mpos") == "top" else (mark, "")
            text = equations.scripted(base(), *marks)
        case "mrad":
            text = equations.root(take("me"), take("mdeg"))
        case "md":
            inside = f"{settings.get('msepChr', '|')[:1]} ".join(parts.pop("me", ()))
            text = f"{settings.get('mbegChr', '(')} {inside} {settings.get('mendChr', ')')}"
        case "meqArr":
            text = "; ".join(row.replace("&", "") for row in parts.pop("me", ()))
        case "mborderBox" if any(settings.get(strike) in _ON for strike in _STRIKES):
            text = f"cancel({take('me')})"
        case "mphant" if settings.get("mshow", "") not in _ON:
            text = f"phantom({take('me')})"
        case "mmr":
            text = ", ".join(parts.pop("me", ()))
        case "mm":
            text = equations.matrix([[row] for row in parts.pop("mmr", ())])
        case _:
            text = ""
    return " ".join([text, *map(take, list(parts))])
