"""Parse Typst's math mode, and write an equation on one line."""

import re
from collections.abc import Callable

from gittoads.formats import equations
from gittoads.formats.typst.code import CodeParser
from gittoads.formats.typst.scanner import Node

_NAME = re.compile(r"[^\W\d_][^\W_]+(?:\.[^\W\d_]+)*")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_SIGNS = {
    "<=>": "⇔",
    "<->": "↔",
    "==>": "⟹",
    "...": "…",
    "<=": "≤",
    ">=": "≥",
    "!=": "≠",
    "->": "→",
    "<-": "←",
    "=>": "⇒",
    ":=": "≔",
    "<<": "≪",
    ">>": "≫",
    "-": "−",
    "*": "∗",
    "'": "′",
    "~": "∼",
    "&": " ",
}
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_STYLES = frozenset(
    ("upright", "italic", "bold", "serif", "sans", "mono", "display", "inline", "lr", "op", "text")
)
_FENCES = {"abs": "||", "norm": "‖‖", "floor": "⌊⌋", "ceil": "⌈⌉", "round": "⌊⌉"}


class MathParser(CodeParser):
    def equation(self) -> Node:
        start = self.at
        self.at += 1
        parts = self._formula("$")
        if not self.eat("$"):
            self.fail("unclosed $", start)
        apart = self.source[start + 1].isspace() and self.source[self.at - 2].isspace()
        return self.node("equation", start, "block" * apart, *parts)

    def _formula(self, ends: str) -> list[Node]:
        parts: list[Node] = []
        while True:
            self.skip()
            if self.peek() in ends:
                return parts
            part = self._attached()
            while self._infix("/"):
                part = self.node("fraction", part.start, "", part, self._attached())
            parts.append(part)

    def _infix(self, sign: str) -> bool:
        self.skip()
        if not self.eat(sign):
            return False
        self.skip()
        if self.peek() in "$":
            self.fail(f"nothing follows {sign}")
        return True

    def _attached(self) -> Node:
        base = self._atom()
        scripts: dict[str, Node] = {}
        while sign := next((s for s in "_^" if s not in scripts and self._infix(s)), ""):
            scripts[sign] = self._atom()
        if not scripts:
            return base
        nothing = self.node("sign", self.at)
        below, above = (scripts.get(sign, nothing) for sign in "_^")
        return self.node("scripts", base.start, "", base, below, above)

    def _atom(self) -> Node:
        start, char = self.at, self.peek()
        with self.allowance:
            if self.eat("#"):
                return self.embedded()
            if char == '"':
                return self.string()
            if char == "\\":
                return self.node("sign", start, self.escape())
            if self.eat("("):
                parts = self._formula("$)]")
                closing = self.peek().strip("$")
                self.at += len(closing)
                return self.node("brackets", start, closing, *parts)
            if self.eat("√"):
                self.skip()
                parts = [] if self.peek() in "$" else [self._atom()]
                return self.node("applied", start, "sqrt", *parts)
            if name := self.take(_NAME):
                if self.eat("("):
                    return self.node("applied", start, name[0], *self._arguments())
                return self.node("symbol", start, name[0])
        if match := self.take(_NUMBER) or self.take(_SIGN):
            return self.node("sign", start, _SIGNS.get(match[0], match[0]))
        self.at += 1
        return self.node("sign", start, char)

    def _arguments(self) -> list[Node]:
        """Each has the sign that ends it, for a semicolon ends a matrix's row."""
        arguments = []
        while True:
            start, parts = self.at, self._formula("$),;")
            end = self.peek().strip("$")
            self.at += len(end)
            arguments.append(self.node("argument", start, end, *parts))
            if end in ")":
                return arguments


def linear(node: Node, inner: Callable[[Node], str], name: Callable[[Node], str]) -> str:
    """`inner` gives the text of any node, and `name` what a name stands for."""

    def bare(part: Node) -> str:
        text = inner(part)
        return text[1:-1] if part.kind == "brackets" and part.text == ")" else text

    match node.kind, node.children:
        case "sign", _:
            return node.text
        case "symbol", _:
            return name(node)
        case "fraction", (over, under):
            return equations.fraction(bare(over), bare(under))
        case "scripts", (base, below, above):
            return equations.scripted(inner(base), _script(bare(below)), _script(bare(above)))
        case "applied", arguments:
            return _applied(node, [bare(argument) for argument in arguments], name)
    text = " ".join(" ".join([inner(child) for child in node.children]).split())
    return f"({text}{node.text}" if node.kind == "brackets" else text


def _script(text: str) -> str:
    return re.sub(r"^([−+]) (?=\d+$)", r"\1", text)


def _applied(node: Node, parts: list[str], name: Callable[[Node], str]) -> str:
    match node.text, parts:
        case "frac", [over, under]:
            return equations.fraction(over, under)
        case "sqrt", [radicand]:
            return equations.root(radicand)
        case "root", [degree, radicand]:
            return equations.root(radicand, degree)
        case "vec", _:
            return equations.matrix([[part] for part in parts])
        case "mat", _:
            rows: list[list[str]] = [[]]
            for argument, part in zip(node.children, parts, strict=True):
                rows[-1].append(part)
                if argument.text == ";":
                    rows.append([])
            return equations.matrix(rows)
        case function, [part] if function in _STYLES:
            return part
        case function, [part] if function in _FENCES:
            return part.join(_FENCES[function])
    return f"{name(node)} ({', '.join(parts)})"
