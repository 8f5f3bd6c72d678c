"""AsciiDoc's attributes: those of the document, and the lists in brackets of one element."""

import re
from dataclasses import dataclass, field

from gittoads.formats.allowance import Allowance

ENTRY = re.compile(r":(!?\w[^:]*):(?:\s+(.*))?$", re.DOTALL)
_REFERENCE = re.compile(r"(\\)?\{(\w[\w-]*+|(?:set|counter2?):[^{}\n]++)(\\)?\}")
_PASSED = re.compile(r"pass:[a-z,]*\[(.*)\]", re.DOTALL)
_ITEM = re.compile(
    r"""\s*+(?:(\w[\w.-]*+)\s*+=\s*+)?"""
    r"""(?:"((?:[^"\\]|\\.)*+)"\s*+(?=,|$)|'((?:[^'\\]|\\.)*+)'\s*+(?=,|$)|([^,]*+)),?""",
    re.DOTALL,
)
_SHORTHAND = re.compile(r"([#.%])([^#.%]*)")
# As entities, so that they are not taken for markup afterwards.
_CHARACTERS = {
    "nbsp": "\xa0",
    "zwsp": "\u200b",
    "wj": "\u2060",
    "apos": "'",
    "quot": '"',
    "deg": "°",
    "lsquo": "‘",
    "rsquo": "’",
    "ldquo": "“",
    "rdquo": "”",
    "plus": "+",
    "brvbar": "¦",
    "vbar": "|",
    "amp": "&",
    "lt": "<",
    "gt": ">",
    "startsb": "[",
    "endsb": "]",
    "caret": "^",
    "asterisk": "*",
    "tilde": "~",
    "backslash": "\\",
    "backtick": "`",
    "two-colons": "::",
    "two-semicolons": ";;",
    "cpp": "C++",
    "cxx": "C++",
    "pp": "++",
    "blank": "",
    "empty": "",
}
_DEFAULTS = {
    **{name: "".join(f"&#{ord(c)};" for c in text) for name, text in _CHARACTERS.items()},
    **{f"{word.lower()}-caption": word for word in ("Note", "Tip", "Important", "Warning")},
    **{f"{word.lower()}-caption": word for word in ("Caution", "Table", "Figure", "Example")},
    **{f"{word.lower()}-refsig": word for word in ("Section", "Chapter", "Part", "Appendix")},
    "appendix-caption": "Appendix",
    "sp": " ",
    "idprefix": "_",
    "idseparator": "_",
    "doctype": "article",
    "asciidoctor": "",
}


# What is known to be presentation, or is read by a rule.
_PLAIN_STYLES = {
    *("", "normal", "literal", "listing", "source", "verse", "quote", "example", "sidebar", "open"),
    *("pass", "comment", "discrete", "float", "horizontal", "square", "circle", "disc", "none"),
    *("no-bullet", "unstyled", "unnumbered", "arabic", "decimal", "loweralpha", "upperalpha"),
    *("lowerroman", "upperroman", "lowergreek", "qanda", "appendix"),
    *("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"),
}
_PLAIN_NAMES = {
    *("id", "cols", "width", "height", "frame", "grid", "stripes", "align", "valign", "float"),
    *("scale", "scaledwidth", "pdfwidth", "window", "format", "separator", "indent", "labelwidth"),
    *("itemwidth", "start"),
}
_PLAIN_OPTIONS = {
    *("header", "noheader", "footer", "autowidth", "hardbreaks", "breakable", "unbreakable"),
    *("nowrap", "reversed"),
}
_PLAIN_ROLE = re.compile(
    r"line-through|underline|overline|big|small|lead|nowrap|nobreak|pre-wrap|left|right|center"
    r"|text-(?:left|right|center|justify)|(?:aqua|black|blue|fuchsia|gray|green|lime|maroon|navy"
    r"|olive|purple|red|silver|teal|white|yellow)(?:-background)?"
)


def integer(text: str | None, otherwise: int) -> int:
    return int(text) if text and re.fullmatch(r"[-+]?[0-9]{1,9}", text) else otherwise


class Attributes(dict[str, str]):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(_DEFAULTS)
        self._allowance = allowance

    def define(self, name: str, value: str) -> None:
        key = re.sub(r"[^\w-]", "", name).lower()
        key = "sectnums" if key == "numbered" else key
        if "!" in (name[:1], name[-1:]):
            self.pop(key, None)
        elif key == "leveloffset" and value.startswith(("+", "-")):
            self[key] = str(integer(self.get(key), 0) + integer(value, 0))
        else:
            passed = _PASSED.fullmatch(value)
            self[key] = self.expand(passed[1] if passed else value)

    def expand(self, text: str) -> str:
        """A reference to nothing stays as it is typed."""
        return _REFERENCE.sub(self._referred, text) if "{" in text else text

    def _referred(self, match: re.Match[str]) -> str:
        if match[1] or match[3]:
            return f"{{{match[2]}}}"
        directive, _, rest = match[2].partition(":")
        name, _, argument = rest.partition(":")
        if not rest:
            value = self.get(directive.lower(), match[0])
        elif directive == "set":
            self.define(name, argument)
            value = match[0]  # left for `Inline`, which puts it in the aside
        else:
            value = self.count(name, argument or "1")
            value = value if directive == "counter" else ""
        self._allowance.spend(len(value))
        return value

    def count(self, name: str, first: str = "1") -> str:
        last = self.get(name := name.lower(), "")
        if re.fullmatch("[a-yA-Y]", last):
            self[name] = chr(ord(last) + 1)
        elif last in ("z", "Z"):
            self[name] = "aa" if last == "z" else "AA"
        else:
            self[name] = str(integer(last, 0) + 1) if last else first
        return self[name]


@dataclass
class Properties:
    """What stands in brackets, and for a block also its title."""

    style: str = ""
    positional: list[str] = field(default_factory=list)  # after the style
    named: dict[str, str] = field(default_factory=dict)
    roles: list[str] = field(default_factory=list)
    options: list[str] = field(default_factory=list)
    title: str = ""
    title_line: int = 0

    def add(self, text: str, shorthand: bool = True) -> "Properties":
        for index, item in enumerate(_ITEM.finditer(text)):
            value = (item[2] or item[3] or item[4] or "").strip()
            if item[1] in ("role", "options", "opts"):
                (self.roles if item[1] == "role" else self.options).extend(
                    value.replace(",", " ").split()
                )
            elif item[1]:
                if item[1] in self.named:  # overridden, and still to be shown
                    self.positional.append(f"{item[1]}={self.named[item[1]]}")
                self.named[item[1]] = value
            elif index:
                self.positional += [value] * bool(value)
            elif shorthand and " " not in value:
                self._shorthand(value)
            else:
                self._restyle(value)
        return self

    def _restyle(self, style: str) -> None:
        if style:
            self.positional += [self.style] * bool(self.style)
            self.style = style

    def _shorthand(self, text: str) -> None:
        self._restyle(re.split("[#.%]", text, maxsplit=1)[0])
        for sign, value in _SHORTHAND.findall(text):
            if sign == "#":
                self.named["id"] = value
            else:
                (self.roles if sign == "." else self.options).append(value)

    def remainder(self) -> str:
        """All that no rule has taken and that is not known to be presentation."""
        parts = [self.style] * (self.style not in _PLAIN_STYLES) + self.positional
        parts += [f"{k}={v}" for k, v in sorted(self.named.items()) if k not in _PLAIN_NAMES]
        parts += [f".{role}" for role in self.roles if not _PLAIN_ROLE.fullmatch(role)]
        parts += [f"%{option}" for option in self.options if option not in _PLAIN_OPTIONS]
        return ", ".join(parts)
