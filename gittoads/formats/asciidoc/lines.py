"""The lines of an AsciiDoc file, after its conditionals and includes."""

import operator
import re
from collections.abc import Iterator
from typing import NamedTuple

from gittoads.formats.asciidoc.attributes import ENTRY, Attributes
from gittoads.formats.typesetter import Typesetter

DELIMITER = re.compile(r"--|([-.=*_+/~])\1{3,}|[|,:!]={3,}|```(?!`).*")
_CONDITIONAL = re.compile(r"(\\)?(ifdef|ifndef|ifeval|endif)::([^\s\[]*)\[(.*)\]")
_INCLUDE = re.compile(r"(\\)?include::[^\s\[][^\[]*\[.*\]")
_COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
_FRONT_MATTER = re.compile(r"---\n(?=[\w-]+:)((?:.*\n){1,500}?)---\n")
# Noncharacters, which `Inline` uses for what it has taken out of a text.
_RESERVED = re.compile("[\ufdd0-\ufdd3]")


class Line(NamedTuple):
    number: int
    text: str


class Lines:
    """A position in a list of lines. Past the end, the text is empty."""

    def __init__(self, lines: list[Line]) -> None:
        self.lines = lines
        self.at = 0

    def __bool__(self) -> bool:
        return self.at < len(self.lines)

    def peek(self, ahead: int = 0) -> str:
        index = self.at + ahead
        return self.lines[index].text if index < len(self.lines) else ""

    def take(self) -> Line:
        self.at += 1
        return self.lines[self.at - 1]

    def skip_blank(self) -> int:
        start = self.at
        while self and not self.peek():
            self.at += 1
        return self.at - start

    def delimited(self) -> list[Line]:
        """What lies between this line and its partner, or the end."""
        opening = self.take().text
        closing, start = "```" if opening.startswith("```") else opening, self.at
        while self and self.peek() != closing:
            self.at += 1
        self.at += 1
        return self.lines[start : self.at - 1]

    def entry(self) -> tuple[str, str] | None:
        """The name and value of an attribute that is defined here, over one line or several."""
        if not (match := ENTRY.match(self.peek())):
            return None
        self.at += 1
        parts = [match[2] or ""]
        while parts[-1].endswith(" \\"):
            parts[-1] = parts[-1][:-2].removesuffix(" +")
            if self.peek():
                parts.append(self.take().text.strip())
        return match[1], " ".join(parts)


def paragraphs(lines: list[Line]) -> Iterator[Line]:
    """Each run of lines that are not blank, as one."""
    rest = Lines(lines)
    while rest.skip_blank() or rest:
        run = []
        while rest.peek():
            run.append(rest.take())
        if run:
            yield Line(run[0].number, "\n".join(line.text for line in run))


def preprocessed(text: str, out: Typesetter) -> Lines:
    """Conditions are judged by the file's own attributes. What they leave out is hidden text."""
    out.allowance.spend(elements=text.count("\n"))
    text, first = _RESERVED.sub("\ufffd", text), 1
    if matter := _FRONT_MATTER.match(text):
        for number, entry in enumerate(matter[1].split("\n"), 2):
            out.aside("metadata", entry, number)
        text, first = text[matter.end() :], matter[0].count("\n") + 1
    attributes = Attributes(out.allowance)
    kept: list[Line] = []
    hidden: list[Line] = []
    shown = [True]  # for each open condition
    verbatim = ""
    for number, source in enumerate(text.split("\n"), first):
        line = source.rstrip()
        directive = None if verbatim.startswith("/") else _CONDITIONAL.fullmatch(line)
        if directive and not directive[1]:
            _, kind, names, inside = directive.groups()
            one_line = bool(inside) and kind in ("ifdef", "ifndef")
            out.aside("code", f"{kind}::{names}[{'' if one_line else inside}]", number)
            hidden.append(Line(number, ""))
            if kind == "endif":
                del shown[max(1, len(shown) - 1) :]
                continue
            holds = shown[-1] and _holds(kind, names, inside, attributes)
            if not one_line:
                shown.append(holds)
                continue
            line = inside
        else:
            holds, line = shown[-1], line[1:] if directive else line
        if not holds:
            hidden.append(Line(number, line))
            continue
        if not verbatim.startswith("/") and (include := _INCLUDE.fullmatch(line)):
            if not include[1]:
                out.aside("code", line, number)
                out.includes = True
                continue
            line = line[1:]
        if verbatim:
            verbatim = "" if line == verbatim else verbatim
        elif len(line) > 3 and line[0] in "/-.+" and DELIMITER.fullmatch(line):
            underlines = line[0] != "/" and kept and abs(len(kept[-1].text) - len(line)) < 2
            verbatim = "" if underlines else line
        elif definition := ENTRY.match(line):
            attributes.define(definition[1], definition[2] or "")
        kept.append(Line(number, line))
    for paragraph in paragraphs(hidden):
        out.aside("hidden", paragraph.text, paragraph.number)
    return Lines(kept)


def _holds(kind: str, names: str, expression: str, attributes: Attributes) -> bool:
    if kind != "ifeval":
        defined = [name in attributes for name in re.split("[,+]", names.lower())]
        return (any(defined) if "," in names else all(defined)) == (kind == "ifdef")
    parts = re.split("([=!<>]=|[<>])", expression, maxsplit=1)
    if len(parts) < 3:
        return True
    left, right = (attributes.expand(side.strip()).strip("\"'") for side in parts[::2])
    try:
        return bool(_COMPARISONS[parts[1]](float(left), float(right)))
    except ValueError:
        return bool(_COMPARISONS[parts[1]](left, right))
