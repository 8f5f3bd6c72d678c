"""Parse Typst's code mode: expressions, statements and argument lists."""

import re
from abc import ABC, abstractmethod

from gittoads.formats.typst.scanner import LABEL, NAME, Node, Scanner

_NUMBER = re.compile(
    r"0x[0-9a-fA-F]+|0b[01]+|0o[0-7]+"
    r"|(?:[0-9]+(?:\.(?![.\w])|\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?([a-z]+|%)?"
)
_OPERATOR = re.compile(r"[-+*/=!<>]=|[-+*/<>]|=(?!>)|(?:and|or|in|not\s+in)(?![\w-])")
_PREFIX = re.compile(r"[-+]|not(?![\w-])")
_FIELD = re.compile(rf"\.({NAME.pattern})")
_KEYWORD = re.compile(r"(?:if|else|in|as)(?![\w-])")
_CONTEXT = re.compile(r"context(?![\w-])")
ASSIGNMENTS = ("=", "+=", "-=", "*=", "/=")
_PRECEDENCE = {
    **dict.fromkeys(ASSIGNMENTS, 1),
    "or": 2,
    "and": 3,
    **dict.fromkeys(("==", "!=", "<", "<=", ">", ">=", "in", "not in"), 4),
    **dict.fromkeys("+-", 5),
    **dict.fromkeys("*/", 6),
}
_SIGN_PRECEDENCE = 7


class CodeParser(Scanner, ABC):
    """`lines` says whether an expression goes on over a line's end, as it does in brackets."""

    in_block = False

    @abstractmethod
    def content(self) -> Node: ...

    @abstractmethod
    def equation(self) -> Node: ...

    def embedded(self) -> Node:
        """What follows a `#`. It takes no operator, and ends at the first space."""
        outer, self.in_block = self.in_block, False
        self.take(_CONTEXT)  # what follows it takes no operator either
        node = self._postfix(self._primary(lines=False), lines=False, atomic=True)
        self.in_block = outer
        if node.kind in ("let", "set", "show", "show all", "import", "include"):
            self._accept(";", lines=False)
        else:
            self.eat(";")
        return node

    def _accept(self, sign: str, lines: bool) -> bool:
        start = self.at
        self.skip(lines)
        if sign.isalpha():
            found = (word := self.take(_KEYWORD)) is not None and word[0] == sign
        else:
            found = self.eat(sign)
        if not found:
            self.at = start
        return found

    def _expression(self, lines: bool, above: int = 0) -> Node:
        self.skip(lines)
        start = self.at
        if prefix := self.take(_PREFIX):
            with self.allowance:
                binds = _PRECEDENCE["and"] if prefix[0] == "not" else _SIGN_PRECEDENCE
                left = self.node("unary", start, prefix[0], self._expression(lines, binds))
        else:
            left = self._postfix(self._primary(lines), lines)
        if left.kind in ("name", "array", "group") and self._accept("=>", lines):
            names = (left,) if left.kind == "name" else left.children
            parameters = self.node("array", start, "", *names)
            with self.allowance:
                return self.node("closure", start, "", parameters, self._expression(lines))
        while True:
            before = self.at
            self.skip(lines)
            match = self.take(_OPERATOR)
            operator = " ".join(match[0].split()) if match else ""
            if _PRECEDENCE.get(operator, 0) <= above:
                self.at = before
                return left
            right = self._expression(lines, _PRECEDENCE[operator])
            left = self.node("binary", start, operator, left, right)

    def _postfix(self, node: Node, lines: bool, atomic: bool = False) -> Node:
        while node.kind not in ("let", "set", "show", "show all", "import", "if", "for", "while"):
            if self.peek() in ("(", "["):
                with self.allowance:
                    arguments = self._items() if self.peek() == "(" else []
                while self.peek() == "[":
                    arguments.append(self.content())
                node = self.node("call", node.start, "", node, *arguments)
                continue
            before = self.at
            if not atomic:
                self.skip(lines or self.in_block)
            if not (field := self.take(_FIELD)):
                self.at = before
                break
            node = self.node("field", node.start, field[1], node)
        return node

    def _primary(self, lines: bool) -> Node:
        self.skip(lines)
        start, char = self.at, self.peek()
        if delimited := {"[": self.content, "$": self.equation, '"': self.string}.get(char):
            return delimited()
        if char == "`":
            return self.raw()
        if number := self.take(_NUMBER):
            return self.node("measure" if number[1] else "number", start, number[0])
        if label := self.take(LABEL):
            return self.node("label", start, label[1])
        if name := self.take(NAME):
            return self._word(name[0], start, lines)
        with self.allowance:
            if char == "{":
                return self._block()
            if char != "(":
                self.fail("an expression is missing")
            items = self._items()
        alone = len(items) == 1 and items[0].kind not in ("named", "spread")
        grouped = alone and "," not in self.source[items[0].end : self.at]
        return self.node("group" if grouped else "array", start, "", *items)

    def _block(self) -> Node:
        start, statements = self.at, []
        self.at += 1
        outer, self.in_block = self.in_block, True
        while not self._accept("}", lines=True):
            self.skip()
            if not self.peek():
                self.fail("unclosed {", start)
            if not self.eat(";"):
                statements.append(self._expression(lines=False))
        self.in_block = outer
        return self.node("block", start, "", *statements)

    def _items(self) -> list[Node]:
        opening, items = self.at, []
        self.at += 1
        self._accept(":", lines=True)
        while not self._accept(")", lines=True):
            self.skip()
            start = self.at
            if self.eat(".."):
                self.skip()
                spread = [] if self.peek() in (",", ")") else [self._expression(lines=True)]
                item = self.node("spread", start, "", *spread)
            else:
                item = self._expression(lines=True)
                if self._accept(":", lines=True):
                    key = item.text if item.kind in ("name", "string") else ""
                    key = key or self.source[item.start : item.end]
                    item = self.node("named", start, key, self._expression(lines=True))
            items.append(item)
            self.skip()
            if not self.eat(",") and self.peek() != ")":
                self.fail("unclosed (", opening)
        return items

    def _word(self, word: str, start: int, lines: bool) -> Node:
        if word in ("none", "auto", "true", "false"):
            return self.node("constant", start, word)
        if word in ("break", "continue"):
            return self.node("jump", start, word)
        if word not in _STATEMENTS:
            return self.node("name", start, word)
        with self.allowance:
            if word == "show" and self._accept(":", lines):
                return self.node("show all", start, "", self._expression(lines))
            return self.node(word, start, "", *_STATEMENTS[word](self, lines))

    def _operand(self, lines: bool) -> list[Node]:
        return [self._expression(lines)]

    def _return(self, lines: bool) -> list[Node]:
        self.skip(lines)
        ended = self.peek() in "}]);,/" or self.peek().isspace()
        return [] if ended else [self._expression(lines)]

    def _let(self, lines: bool) -> list[Node]:
        target = self._primary(lines)
        if target.kind == "name" and self.peek() == "(":
            parameters = self.node("array", self.at, "", *self._items())
            if not self._accept("=", lines):
                self.fail("a function has no body")
            body = self._expression(lines)
            return [target, self.node("closure", target.start, "", parameters, body)]
        return [target, self._expression(lines)] if self._accept("=", lines) else [target]

    def _set(self, lines: bool) -> list[Node]:
        rule = self._postfix(self._primary(lines), lines, atomic=True)
        return [rule, self._expression(lines)] if self._accept("if", lines) else [rule]

    def _show(self, lines: bool) -> list[Node]:
        selector = self._expression(lines)
        if not self._accept(":", lines):
            self.fail("a show rule has no colon")
        return [selector, self._expression(lines)]

    def _loop(self, lines: bool) -> list[Node]:
        return [self._expression(lines), self._primary(lines)]

    def _if(self, lines: bool) -> list[Node]:
        parts = self._loop(lines)
        if self._accept("else", lines or self.in_block):
            parts.append(self._primary(lines))
        return parts

    def _for(self, lines: bool) -> list[Node]:
        pattern = self._primary(lines)
        if not self._accept("in", lines):
            self.fail("a loop has no `in`")
        return [pattern, *self._loop(lines)]

    def _import(self, lines: bool) -> list[Node]:
        parts = [self._expression(lines)]
        if self._accept("as", lines):
            self._primary(lines)
        if self._accept(":", lines) and not self._accept("*", lines):
            bracketed = self._accept("(", lines)
            while True:
                self.skip(bracketed)
                if not (self.take(NAME) or self.eat(",") or self.eat(".")):
                    break
            if bracketed and not self.eat(")"):
                self.fail("unclosed (")
        return parts


_STATEMENTS = {
    "let": CodeParser._let,
    "set": CodeParser._set,
    "show": CodeParser._show,
    "if": CodeParser._if,
    "for": CodeParser._for,
    "while": CodeParser._loop,
    "import": CodeParser._import,
    "include": CodeParser._operand,
    "context": CodeParser._operand,
    "return": CodeParser._return,
}
