"""Word's equations as one line of text. A group without a rule gives its content."""

from collections.abc import Callable

from gittoads.formats import equations
from gittoads.formats.rtf.tokens import Group

_PARTS = ("me", "mnum", "mden", "msub", "msup", "mdeg", "mlim", "mfName")


def read_equation(group: Group, own_text: Callable[[Group], list[str | Group]]) -> str:
    """`own_text` gives a group's visible text, and the groups inside it, in order."""
    pieces: list[str] = []
    parts: dict[str, list[str]] = {}
    settings: dict[str, str] = {}
    for item in own_text(group):
        if isinstance(item, str):
            pieces.append(item)
        elif item.name.endswith("Pr"):
            settings |= {
                inner.name: "".join(
                    text for text in own_text(inner) if isinstance(text, str)
                ).strip()
                for inner in item.groups()
            }
        elif item.name != "mmathPict":
            text = read_equation(item, own_text)
            is_row = group.name == "mm" and item.name == "mmr"
            if item.name in _PARTS or is_row:
                parts.setdefault(item.name, []).append(text)
            else:
                pieces.append(text)
    return "".join(pieces) + _arranged(group.name, parts, settings)


def _arranged(name: str, parts: dict[str, list[str]], settings: dict[str, str]) -> str:
    def take(part: str) -> str:
        return " ".join(parts.pop(part, ()))

    match name:
        case "mf":
            text = equations.fraction(take("mnum"), take("mden"))
        case "msSub" | "msSup" | "msSubSup":
            text = equations.scripted(take("me"), take("msub"), take("msup"))
        case "msPre":
            text = equations.scripted("", take("msub"), take("msup")) + take("me")
        case "mnary":
            sign = settings.get("mchr") or "∫"
            text = " " + equations.scripted(sign, take("msub"), take("msup")) + take("me")
        case "mlimLow":
            text = equations.scripted(take("me"), take("mlim"))
        case "mlimUpp":
            text = equations.scripted(take("me"), above=take("mlim"))
        case "macc" | "mbar" | "mgroupChr":
            mark = settings.get("mchr") or {"macc": "^", "mbar": "‾"}.get(name, "⏟")
            text = equations.scripted(take("me"), above=mark)
        case "mrad":
            text = equations.root(take("me"), take("mdeg"))
        case "md":
            inside = f" {settings.get('msepChr', '|')[:1]} ".join(parts.pop("me", ()))
            text = settings.get("mbegChr", "(") + inside + settings.get("mendChr", ")")
        case "mmr":
            text = ", ".join(cell.strip() for cell in parts.pop("me", ()))
        case "mm":
            text = equations.matrix([[row] for row in parts.pop("mmr", ())])
        case _:
            text = ""
    return " ".join(filter(None, (text, *(part for rest in parts.values() for part in rest))))
