"""Parse Typst's markup mode."""

import re

from gittoads.formats.typst.math import MathParser
from gittoads.formats.typst.scanner import LABEL, NEWLINE, NEWLINES, Node

_BLANK = re.compile(f"[ \t{NEWLINES}]+")
# A no-break space after a marker looks like any other, so it is taken for one.
_MARKER = re.compile(r"(=+|[-+/]|[0-9]{1,18}\.)(?=\s|\Z|/[/*])")
_LETTER = rf"(?:[^ \t{NEWLINES}\\/\[\]~.'\"*_:`$<@#h-]|h(?!ttps?://)|-(?![-?])|\.(?!\.\.))"
_TEXT = re.compile(rf"(?!-\d){_LETTER}++(?: ++(?!-\d){_LETTER}++)*+")
_SHORTHAND = re.compile(r"---?|-\?|\.\.\.|~|-(?=\d)")
_SHORTHANDS = {"---": "—", "--": "–", "-?": "\xad", "...": "…", "~": "\xa0", "-": "−"}
_URL_CHARACTER = r"[0-9A-Za-z!#$%&*+,./:;=?@_~'-]"
_URL = re.compile(
    rf"https?://(?:{_URL_CHARACTER}|\({_URL_CHARACTER}*+\)|\[{_URL_CHARACTER}*+\])*(?<![!,.:;?'])"
)
_REFERENCE = re.compile(r"@([\w-](?:[\w:.-]*[\w-])?)")
_EXPRESSION = re.compile(r"#(?=[\w(\[{\"$`<])")
# Scripts without spaces have no words for a star or an underscore to be inside of.
_WORDY = r"[^\W_\u1100-\u11ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff]"
_INSIDE_WORD = re.compile(rf"(?<={_WORDY}).(?={_WORDY})")


class Parser(MathParser):
    def document(self) -> Node:
        nodes = self._markup()
        if self.peek():
            self.fail("a ] closes nothing")
        return self.node("content", 0, "", *nodes)

    def content(self) -> Node:
        start = self.at
        self.at += 1
        with self.allowance:
            nodes = self._markup()
        if not self.eat("]"):
            self.fail("unclosed [", start)
        return self.node("content", start, "", *nodes)

    def _markup(self, indent: int = 0, within: str = "") -> list[Node]:
        """Up to a closing bracket, a line with less indent, or the end of a heading or a term."""
        nodes: list[Node] = []
        marks: dict[str, int] = {}  # where emphasis was opened; unless closed, it is a sign
        line_start, brackets = not within, 0
        while char := self.peek():
            start = self.at
            if breaks := self._line_breaks():
                if within or (indent and self.column(self.at) < indent):
                    self.at = start
                    break
                line_start = True
                nodes.append(self.node("break" if breaks > 1 else "text", start, " "))
                if breaks > 1:
                    marks.clear()
            elif self.at > start:
                spaced = char in " \t" or self.source[self.at - 1] in " \t"
                nodes.append(self.node("text", start, " " * spaced))
            elif (char == "]" and not brackets) or (char == ":" and within == "term"):
                break
            elif line_start and (marker := self.take(_MARKER)):
                with self.allowance:
                    nodes.append(self._marked(marker[1], start))
            else:
                line_start = False
                brackets += (char == "[") - (char == "]")
                node = self._inline(char)
                if node.kind == "mark" and char in marks:
                    opened = marks.pop(char)
                    nodes[opened] = nodes[opened]._replace(text="")
                    continue
                if node.kind == "mark":
                    marks[char] = len(nodes)
                nodes.append(node)
        return nodes

    def _line_breaks(self) -> int:
        """Pass spaces and comments. A line that holds only a comment is not an empty one."""
        most = 0
        while (blank := self.take(_BLANK)) or self.comment():
            most = max(most, len(NEWLINE.findall(blank[0])) if blank else 0)
        return most

    def _marked(self, marker: str, start: int) -> Node:
        if marker[0] == "=":
            return self.node("heading", start, marker, *self._markup(within="heading"))
        indent = self.column(start) + 1
        if marker != "/":
            kind = "bullet" if marker == "-" else "numbered"
            return self.node(kind, start, marker[:-1], *self._markup(indent))
        term = self._markup(within="term")
        if not self.eat(":"):
            self.fail("a term has no colon", start)
        space = self.node("text", start, " ")
        return self.node("term", start, "", *term, space, *self._markup(indent))

    def _inline(self, char: str) -> Node:
        start = self.at
        if match := self.take(_TEXT):
            return self.node("text", start, match[0])
        if char == "\\":
            return self.node("text", start, self.escape())
        if char == "`":
            return self.raw()
        if char == "$":
            return self.equation()
        if self.take(_EXPRESSION):
            return self.embedded()
        if match := self.take(_URL):
            return self.node("text", start, match[0])
        if match := self.take(_SHORTHAND):
            return self.node("text", start, _SHORTHANDS[match[0]])
        if match := self.take(LABEL):
            return self.node("label", start, match[1])
        if match := self.take(_REFERENCE):
            supplement = [self.content()] if self.peek() == "[" else []
            return self.node("reference", start, match[1], *supplement)
        self.at += 1
        if char in "*_" and not _INSIDE_WORD.match(self.source, start):
            return self.node("mark", start, char)
        return self.node("quote" if char in "'\"" else "text", start, char)
