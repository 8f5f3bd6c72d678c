"""Parse a page into one kind of tree: by XML's rules if it is XHTML, and else by HTML5's."""

import re
from html.entities import html5
from xml.parsers import expat

from gittoads.errors import UnreadableError
from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import COMMENT
from gittoads.formats.html.scan import LINE, scan
from gittoads.formats.limits import ENDLESS_ENTITIES, MAX_ELEMENTS, MAX_NESTING, TOO_DEEP, too_many

LOST = "#lost"  # holds source that a browser throws away
_XHTML = re.compile(r"""\A\s*<\?xml|xmlns(?::\w+)?\s*=\s*["']http://www\.w3\.org/1999/xhtml""")
_KNOWN_NAMESPACES = re.compile(r"http://www\.w3\.org/(?:1999/xhtml|2000/svg|1998/Math/MathML)")
_ENTITY = re.compile(r"(?s)<!\[CDATA\[.*?(?:]]>|\Z)|<!--.*?(?:-->|\Z)|&([a-zA-Z][\w.-]*+);")
_LINE_MARK = re.compile(rf' {LINE}="\d+"')
# Browsers read these controls as Windows-1252, and pages that call themselves XHTML rely on it.
_WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") or code for code in range(0x80, 0xA0)}
_MAX_ENTITIES = 3000  # XHTML with MathML declares fewer; expat recurses on a chain of them
_MAX_EXPANSION = 1_000_000  # characters beyond the file's own


class _Builder:
    def __init__(self) -> None:
        self.root = self.open = Tag("#document", {})
        self._depth = self._elements = 0

    def start(self, name: str, attributes: dict[str, str], line: int) -> None:
        self._depth += 1
        self._elements += 1
        if self._depth > MAX_NESTING:
            raise UnreadableError(TOO_DEEP)
        if self._elements > MAX_ELEMENTS:
            raise UnreadableError(too_many(MAX_ELEMENTS))
        self.open = self.open.adopt(Tag(name, attributes, line))

    def end(self) -> None:
        self._depth -= 1
        self.open = self.open.parent or self.root

    def note(self, name: str, text: str, line: int) -> None:
        """A child that is no element."""
        note = Tag(name, {}, line)
        note.children.append(text)
        self.open.children.append(note)


def parse(text: str) -> Tag:
    is_xhtml = bool(_XHTML.search(text))
    if is_xhtml or "<![CDATA[" in text:
        try:
            return _Xhtml(text).root
        except (expat.ExpatError, UnicodeError) as error:
            if "amplification" in str(error):
                raise UnreadableError(ENDLESS_ENTITIES) from None
    return _parse_html(text, is_xhtml)


def _parse_html(text: str, as_xml: bool) -> Tag:
    source, lost = scan(text, as_xml)
    from selectolax.lexbor import LexborDocumentOptions, LexborHTMLParser

    # With events, Lexbor copies the chosen option of a select for each option that it meets.
    parser = LexborHTMLParser(source, options=LexborDocumentOptions.WO_EVENTS)
    builder, line = _Builder(), 1
    document = parser.root and parser.root.parent
    stack = [document.first_child] if document else []
    while stack:
        node = stack.pop()
        if node is None:
            builder.end()
            continue
        stack.append(node.next)
        if node.is_text_node:
            builder.open.children.append(_unmarked(node.text_content))
        elif node.is_element_node:
            attributes = {name: _unmarked(value) for name, value in node.attributes.items()}
            mark = attributes.pop(LINE, "")
            line = int(mark) if mark.isdecimal() and len(mark) < 10 else line
            name = (node.tag or "").lower()
            builder.start(name, attributes, line)
            if name == "template" and not node.first_child:
                node = next(iter(node.template_fragments()), node)
            stack.append(node.first_child)
        elif node.is_comment_node:
            builder.note(COMMENT, _unmarked(node.comment_content), line)
    for source, line in lost:
        builder.note(LOST, source, line)
    return builder.root


def _unmarked(text: str | None) -> str:
    """Without a mark that the scan put into what turned out to be no tag."""
    return _LINE_MARK.sub("", text) if text and LINE in text else text or ""


class _Xhtml(_Builder):
    """Expat loads nothing from outside the file."""

    def __init__(self, text: str) -> None:
        super().__init__()
        if text.count("<!ENTITY") > _MAX_ENTITIES:
            raise UnreadableError(f"more than {_MAX_ENTITIES:,} entities")
        self._declared = set(re.findall(r"<!ENTITY\s+([\w.-]+)\s+[\"']", text))
        self._room = len(text) + _MAX_EXPANSION
        self._prefixes: set[str] = set()
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda name: self.end()
        parser.CharacterDataHandler = self._text
        parser.CommentHandler = self._comment
        parser.ProcessingInstructionHandler = self._instruction
        self._skipped = text.count("\n", 0, len(text) - len(text.lstrip()))
        parser.Parse(_ENTITY.sub(self._resolved, text.lstrip()).encode(), True)

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped

    def _resolved(self, match: re.Match[str]) -> str:
        """HTML's names need no DTD. An unknown or external entity is left as its name."""
        name = match[1]
        if not name or name in self._declared:
            return match[0]
        return "".join(f"&#{ord(char)};" for char in html5.get(f"{name};", "")) or f"&#38;{name};"

    def _spend(self, size: int) -> None:
        self._room -= size
        if self._room < 0:
            raise UnreadableError(ENDLESS_ENTITIES)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._spend(len(name) + sum(map(len, attributes.values())))
        for key, value in attributes.items():
            if key.startswith("xmlns:") and _KNOWN_NAMESPACES.fullmatch(value):
                self._prefixes.add(key[6:])
        prefix, _, local = name.rpartition(":")
        lowered = {key.lower(): value for key, value in attributes.items()}
        self.start((local if prefix in self._prefixes else name).lower(), lowered, self._line)

    def _text(self, text: str) -> None:
        self._spend(len(text))
        self.open.children.append(text if text.isascii() else text.translate(_WINDOWS))

    def _comment(self, text: str) -> None:
        if self.open.name in ("style", "script"):  # as old pages wrap them
            self._text(text)
        else:
            self._spend(len(text) + 1)
            self.note(COMMENT, text, self._line)

    def _instruction(self, target: str, data: str) -> None:
        self._comment(f"?{target} {data}?")
