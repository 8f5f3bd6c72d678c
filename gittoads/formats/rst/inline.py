"""Running text: roles, references, footnote marks and substitutions."""

import re
from collections.abc import Iterable
from html.entities import html5

from docutils import nodes

from gittoads.formats.latex.reader import read_fragment
from gittoads.formats.outline import Look, Outline
from gittoads.formats.rst.index import Index
from gittoads.formats.rst.parser import Directive, Role

# What substitutions may add, in characters. More suits a long text that is used very often,
# and lets definitions that double each other take longer to stop.
_SPARE_CHARACTERS = 1_000_000
_NODE_CHARACTERS = 10  # charged for each node, so that empty ones count too
_MAX_SUBSTITUTION_DEPTH = 20
_SHORT_TEXT = 30  # up to here an unknown role is aside with its text, to show where it applies

_STRUCK = re.compile(r"\b(?:strike\w*|struck|del|deleted|removed|s|sout|line-through)\b")
_LOOKS: dict[str, Look] = {
    "sup": "raised",
    "superscript": "raised",
    "sub": "lowered",
    "subscript": "lowered",
}
_FONTS = re.compile(
    r"|emphasis|strong|literal|code|t|title|title-reference|abbr|abbreviation|ab|acronym|ac|dfn"
    r"|file|samp|kbd|command|guilabel|underline|smallcaps"
)
_REFERENCES = ("ref", "doc", "numref", "term", "any", "download")


class Inline:
    def __init__(self, outline: Outline, index: Index, size: int) -> None:
        self.outline, self.index = outline, index
        self.called: list[nodes.Element] = []  # notes that are still to be written
        self.used: set[Directive] = set()
        self.default_role = ""
        self.spare = _SPARE_CHARACTERS + size
        self._open: list[Directive] = []
        self._after_mark = False
        self._folded = {name.lower(): node for name, node in index.substitutions.items()}

    def write(self, children: Iterable[nodes.Node]) -> None:
        for node in children:
            if self._open:
                self.spare -= _NODE_CHARACTERS
            if isinstance(node, Role):
                self._role(node)
            elif isinstance(node, nodes.substitution_reference):
                self._substitute(node.astext())
            elif isinstance(node, nodes.footnote_reference) and node in self.index.notes:
                self.called.append(self.index.notes[node])
                self._after_mark = True
            elif isinstance(node, nodes.footnote_reference | nodes.citation_reference):
                self._text(f" [{node.astext() or node.get('refname', '#')}]")
            elif isinstance(node, Directive):
                self.write(node.children)
            elif isinstance(node, nodes.Element):
                if isinstance(node, nodes.reference):
                    self._link(node)
                if not isinstance(node, nodes.system_message):
                    self.write(node.children)
                    self._text("" if isinstance(node, nodes.Inline) else " ")
            else:
                self._text(node.astext())

    def _text(self, text: str, look: Look = "") -> None:
        if self._open:
            self.spare -= len(text)
        if text:
            if self._after_mark and text[0].isalnum():
                self.outline.write(" ")
            self._after_mark = False
            self.outline.write(text, look=look)

    def _link(self, node: nodes.reference) -> None:
        name = node.get("refname", "")
        is_own_text = name == " ".join(node.astext().lower().split())
        target = node.get("refuri") or ("" if is_own_text else name)
        self.spare -= len(target) if self._open else 0
        self.outline.aside("link", target)

    def _role(self, node: Role) -> None:
        name = node["name"] or self.default_role
        words = f"{self.index.roles.get(name, '')} {name}".split()
        text = node.astext()
        self.spare -= len(text) if self._open else 0
        if _STRUCK.search(" ".join(words)):
            self._text(text, "struck")
        elif look := next((_LOOKS[word] for word in words if word in _LOOKS), None):
            self._text(text, look)
        elif "math" in words:
            self.formula(node["source"])
        elif "raw" in words or name.startswith("raw-"):
            self.outline.aside("code", node["source"])
            self._text(" ")
        elif name.rpartition(":")[2] in _REFERENCES:
            self._reference(text)
        elif name in ("pep", "rfc", "pep-reference", "rfc-reference"):
            self._text(f"{name[:3].upper()} {text}")
        else:
            self._text(text)
            if not _FONTS.fullmatch(name):
                text = " ".join(text.split())
                self.outline.aside("code", f":{name}:`{text if len(text) <= _SHORT_TEXT else '…'}`")

    def _reference(self, text: str) -> None:
        words, bracket, target = text.rpartition("<")
        if bracket and target.endswith(">") and words.strip():
            self._text(words.strip())
            self.outline.aside("link", target[:-1])
        elif (title := self.index.titles.get(" ".join(text.lower().split()))) and self.spare > 0:
            self.spare -= len(title.rawsource)
            self._text(title.astext())
            self.outline.aside("link", text)
        else:
            self._text(text)

    def formula(self, source: str) -> None:
        extract = read_fragment(f"\\ensuremath{{{source}\n}}")
        self._text(extract.text)
        for item in extract.aside:
            self.outline.aside(item.kind, item.text)

    def _substitute(self, name: str) -> None:
        name = " ".join(name.split())
        node = self.index.substitutions.get(name, self._folded.get(name.lower()))
        is_stopped = self.spare < 0 or len(self._open) > _MAX_SUBSTITUTION_DEPTH
        if node is None:  # docutils' standard files name characters as HTML does
            self._text(
                html5.get(f"{name};", f"|{name}|") if self.index.has_entities else f"|{name}|"
            )
        elif is_stopped or node in self._open or node["name"] not in ("replace", "unicode"):
            self._text(" " if node["name"] in ("image", "raw") else f"|{name}|")
        else:
            self.used.add(node)
            self._open.append(node)
            if node["name"] == "unicode":
                self._text(_characters(" ".join([node["argument"], *node["content"]])))
            for number, child in enumerate(node.children):
                self._text(" " if number else "")
                self.write(child.children if isinstance(child, nodes.paragraph) else [child])
            self._open.pop()


def _characters(codes: str) -> str:
    text = ""
    for code in codes[:1000].partition(" .. ")[0].split():
        match = re.fullmatch(r"(?i)(?:0x|x|\\x|U\+?|\\u|&#x)([0-9a-f]{1,6});?|([0-9]{1,7})", code)
        number = (int(match[1], 16) if match[1] else int(match[2])) if match else 0
        is_character = 0 < number < 0xD800 or 0xDFFF < number < 0x110000
        text += chr(number) if is_character else code
    return text
