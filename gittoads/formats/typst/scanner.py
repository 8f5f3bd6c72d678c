"""The tree of a Typst file, and what its three modes share: position, comments and literals."""

import re
from bisect import bisect_right
from typing import NamedTuple, NoReturn

from gittoads.formats.allowance import Allowance

NEWLINES = "\n\r\v\f\x85\u2028\u2029"
NEWLINE = re.compile(f"[{NEWLINES}]")
NAME = re.compile(r"[^\W\d][\w\u0300-\u036f\u0900-\u0dff-]*")
LABEL = re.compile(r"<(\w[\w:.-]*+)>")
_SPACE = re.compile(r"\s+")
_LINE_COMMENT = re.compile(f"//+([^{NEWLINES}]*)")
_COMMENT_MARK = re.compile(r"/\*|\*/")
_STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"', re.DOTALL)
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-fA-F]{1,6})\}|(.))", re.DOTALL)
_STRING_ESCAPES = {"n": "\n", "r": "\n", "t": "\t", '"': '"', "\\": "\\"}
_TICKS = re.compile("`+")


class TypstSyntaxError(Exception):
    pass


class Node(NamedTuple):
    kind: str
    start: int
    end: int
    text: str = ""
    children: tuple["Node", ...] = ()


def _character(code: str) -> str:
    number = int(code, 16)
    return "\ufffd" if number > 0x10FFFF or 0xD800 <= number <= 0xDFFF else chr(number)


class Scanner:
    def __init__(self, source: str) -> None:
        self.source = source
        self.at = 0
        self.allowance = Allowance(len(source))
        self.comments: dict[int, tuple[int, str]] = {}  # start: end and words
        self._line_starts = [0, *(match.end() for match in re.finditer("\n", source))]

    def line(self, at: int) -> int:
        return bisect_right(self._line_starts, at)

    def column(self, at: int) -> int:
        return at - self._line_starts[self.line(at) - 1]

    def fail(self, problem: str, at: int | None = None) -> NoReturn:
        raise TypstSyntaxError(f"{problem} at line {self.line(self.at if at is None else at)}")

    def node(self, kind: str, start: int, text: str = "", *children: Node) -> Node:
        self.allowance.spend()
        return Node(kind, start, self.at, text, children)

    def peek(self) -> str:
        return self.source[self.at : self.at + 1]

    def eat(self, text: str) -> bool:
        found = self.source.startswith(text, self.at)
        self.at += len(text) * found
        return found

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.source, self.at):
            self.at = match.end()
        return match

    def comment(self) -> bool:
        start = self.at
        if match := self.take(_LINE_COMMENT):
            self.comments[start] = self.at, match[1]
        elif self.eat("/*"):
            depth = 1
            while depth and (mark := _COMMENT_MARK.search(self.source, self.at)):
                depth += 1 if mark[0] == "/*" else -1
                self.at = mark.end()
            if depth:
                self.at = len(self.source)
            body = self.source[start + 2 : self.at].removesuffix("*/")
            self.comments[start] = self.at, re.sub(r"(?m)^[ \t]*+\*+(?!\S)", "", body)
        return self.at > start

    def skip(self, lines: bool = True) -> None:
        """Pass spaces and comments; without `lines`, only if more follows on the same line."""
        start = self.at
        while (space := self.take(_SPACE)) or self.comment():
            if space and not lines and NEWLINE.search(space[0]):
                self.at = start
                return

    def escape(self) -> str:
        """After a backslash in markup or math. Before a space it breaks the line."""
        if (match := _ESCAPE.match(self.source, self.at)) and not match[0][1].isspace():
            self.at = match.end()
            return _character(match[1]) if match[1] else match[2]
        self.at += 1
        return " "

    def string(self) -> Node:
        start = self.at
        match = self.take(_STRING) or self.fail("unclosed string")
        text = _ESCAPE.sub(
            lambda m: _character(m[1]) if m[1] else _STRING_ESCAPES.get(m[2], m[0]), match[1]
        )
        return self.node("string", start, text)

    def raw(self) -> Node:
        """A block of raw text has its language as a child."""
        start = self.at
        ticks = (self.take(_TICKS) or self.fail("no raw text"))[0]
        if len(ticks) == 2:
            return self.node("raw", start)
        end = self.source.find(ticks, self.at)
        if end < 0:
            self.fail("unclosed raw text", start)
        fenced = len(ticks) > 2
        language = self.take(NAME) if fenced else None
        text, self.at = self.source[self.at : end], end + len(ticks)
        tag = [self.node("name", start, language[0])] if language else []
        return self.node("raw block" if fenced and "\n" in text else "raw", start, text, *tag)
