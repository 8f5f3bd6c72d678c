"""Write Typst's markup and statements. What is not known to be printed goes to the aside."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from gittoads.formats.allowance import Allowance
from gittoads.formats.extract import AsideKind, Extract
from gittoads.formats.typesetter import Part, Typesetter
from gittoads.formats.typst import names
from gittoads.formats.typst.code import ASSIGNMENTS
from gittoads.formats.typst.math import linear
from gittoads.formats.typst.numbering import numbered_at
from gittoads.formats.typst.scanner import Node, Scanner
from gittoads.formats.typst.values import Binding, Calculator, NotKnownError, Scope, Term, printed

_MATH = ("equation", "sign", "symbol", "fraction", "scripts", "applied", "argument", "brackets")
_STEPS_PER_LEVEL = 3  # a name, the call that it stands for, and that call's content
_LAYOUT_OF_CODE = re.compile(r"(?<=[(\[{]) |,? ?(?=\))| (?=[\]}.])")


def dotted(node: Node) -> str:
    """A name such as `table.cell`, or nothing for any other expression."""
    parts = []
    while node.kind == "field":
        parts.append(node.text)
        node = node.children[0]
    return ".".join([node.text, *reversed(parts)]) if node.kind == "name" else ""


class Walker(ABC):
    def __init__(self, scanner: Scanner, targets: dict[str, tuple[str, str]]) -> None:
        self.scanner = scanner
        self.allowance = Allowance(len(scanner.source), _STEPS_PER_LEVEL)
        self.out = Typesetter(self.allowance)
        self.values = Calculator(self.allowance)
        self.targets = targets  # by label: the word and the number by which it is referred to
        self.refers_ahead = False
        self.settings: dict[tuple[str, str], Any] = {}  # by element and parameter
        # What a label would name, and how much had been written at its end, once it has ended.
        self.target: tuple[tuple[str, str] | None, int | None] = None, None
        self.sections: list[int] = []
        self._items: list[int] = []  # the numbers of the items around this place
        self._last_item = -1, 0  # how much had been written at its end, and its number
        self._definitions: list[tuple[Binding, Term]] = []

    @abstractmethod
    def call(self, term: Term, body: Term | None = None) -> None: ...

    def document(self, tree: Node) -> Extract:
        self._comments()
        self.write(Term(tree, Scope()))
        self.out.close(force=True)
        for binding, definition in self._definitions:
            if not binding.written:
                self.code(definition)
        return self.out.extract("Typst")

    def _comments(self) -> None:
        """Comments on lines that follow each other are one, however they are wrapped."""
        runs: list[tuple[int, list[str]]] = []
        last = 0
        for start, (end, words) in sorted(self.scanner.comments.items()):
            between = self.scanner.source[last:start]
            if not runs or between.strip() or between.count("\n") > 1:
                runs.append((start, []))
            runs[-1][1].append(words)
            last = end
        for start, lines in runs:
            self.out.aside("comment", " ".join(lines), self.scanner.line(start))

    def source(self, node: Node, end: int | None = None) -> str:
        text = self.scanner.source[node.start : end or node.end]
        self.allowance.spend(len(text))
        return _LAYOUT_OF_CODE.sub("", " ".join(text.split()))

    def code(self, term: Term, end: int | None = None, kind: AsideKind = "code") -> None:
        if not term.scope.listed:
            self.out.aside(kind, self.source(term.node, end), self.scanner.line(term.node.start))

    def text_of(self, value: Any) -> str:
        return self.out.captured(lambda: self.write(value))

    def setting(self, element: str, name: str) -> Any:
        return self.values.known(self.settings.get((element, name)))

    def word_for(self, element: str) -> str:
        language = str(self.setting("text", "lang"))
        words = names.SUPPLEMENTS.get(language, names.SUPPLEMENTS["en"])
        return words[names.SUPPLEMENTED.index(element)]

    def write(self, value: Any) -> None:
        self.allowance.spend()
        with self.allowance:
            if isinstance(value, Term):
                # What a definition prints is placed where it is used.
                self.out.place = max(self.out.place, self.scanner.line(value.node.start))
                self._term(value)
            elif isinstance(value, list | dict):
                for item in value.values() if isinstance(value, dict) else value:
                    self.write(item)
                    self.out.write(" ")
            elif not callable(value):
                self.out.write(printed(value))

    def _term(self, term: Term) -> None:
        node = term.node
        match node.kind:
            case "text" | "mark" | "string" | "number" | "measure" | "raw":
                self.out.write(node.text)
            case "break":
                self.out.close()
            case "quote":
                self.quote(node.text)
            case "raw block":
                for paragraph in re.split(r"\n\s*\n", node.text):
                    self.out.close()
                    self.out.write(paragraph)
                self.out.close()
            case "content" | "block":
                self._sequence(node.children, term.scope.inner())
            case "heading":
                self.heading(len(node.text), self._body(term), {})
            case "bullet" | "term":
                with self.out.item("•" * (node.kind == "bullet")):
                    self.write(self._body(term))
            case "numbered":
                self.numbered_item(int(node.text) if node.text else None, self._body(term))
            case "label":
                target, runs = self.target
                if target and runs in (None, self.out.runs):
                    self.targets[node.text] = target
            case "reference":
                self.reference(node.text, term.child(0) if node.children else None)
            case "equation":
                self._equation(term)
            case "call":
                self.call(term)
            case "name" | "field":
                self._name(term)
            case "group" | "context" | "return" | "spread":
                for child in term.children():
                    self.write(child)
            case "array" | "named":
                self._collection(term)
            case "let":
                self._let(term)
            case "set":
                self._set(term)
            case "if":
                self._if(term)
            case "for":
                self._for(term)
            case "unary" | "binary":
                self._operation(term)
            case "constant" if node.text == "none":
                pass
            case _:
                self.out.includes |= node.kind == "include"
                self.code(term)

    def _body(self, term: Term) -> Term:
        return Term(term.node._replace(kind="content"), term.scope)

    def _sequence(self, nodes: Sequence[Node], scope: Scope) -> None:
        outer = self.settings
        for index, node in enumerate(nodes):
            if node.kind == "show all":  # the function gets all that follows
                rest = Node("content", node.end, node.end, "", tuple(nodes[index + 1 :]))
                self.call(Term(node.children[0], scope), Term(rest, scope))
                break
            self.write(Term(node, scope))
        self.settings = outer

    def quote(self, mark: str) -> None:
        if self.setting("smartquote", "enabled") is not False:
            quotes = names.QUOTES.get(str(self.setting("text", "lang")), names.QUOTES["en"])
            opens = self.out.last.strip() in "([{“‘„«—–"
            apostrophe = mark == "'" and self.out.last.isalnum()
            mark = "’" if apostrophe else quotes[2 * (mark == "'") + (not opens)]
        self.out.write(mark)

    def number(self, style: Any, numbers: list[int], trimmed: bool = False) -> str:
        """Where the style cannot be worked out, the count is written plainly."""
        try:
            style = self.values.value(style)
            if style is None or isinstance(style, str):
                return self.values.numbered(style or "", numbers, trimmed)
            return self.text_of(self.values.apply(style, numbers))
        except NotKnownError:
            return self.values.numbered("1.", numbers, trimmed)

    def heading(self, level: int, body: Any, named: dict[str, Term]) -> None:
        style = named.get("numbering", self.settings.get(("heading", "numbering")))
        number, target = "", None
        self.out.close(force=True)
        if self.values.known(style, otherwise=style) is not None:
            self.step(self.sections, level)
            number = self.number(style, self.sections)
            word = named.get("supplement", self.settings.get(("heading", "supplement")))
            word = self.word_for("heading") if word is None else self.text_of(word)
            target = word, self.number(style, self.sections, trimmed=True)
        self.target = target, None
        self.out.heading(lambda: self.write(body), number, level)
        self.target = target, self.out.runs

    def step(self, numbers: list[int], level: int) -> None:
        self.allowance.spend(elements=level)
        numbers[:] = (numbers + [0] * level)[:level]
        numbers[-1] += 1

    def numbered_item(self, number: int | None, body: Any) -> None:
        if number is None:
            runs, last = self._last_item
            start = self.setting("enum", "start")
            number = last + 1 if runs == self.out.runs else start if type(start) is int else 1
        style = self.settings.get(("enum", "numbering"), "1.")
        if self.setting("enum", "full"):
            marker = self.number(style, [*self._items, number])
        elif isinstance(pattern := self.values.known(style), str):
            marker = numbered_at(pattern, len(self._items), number)
        else:
            marker = self.number(style, [number])
        self._items.append(number)
        with self.out.item(marker):
            self.write(body)
        self._items.pop()
        self._last_item = self.out.runs, number

    def end_list(self) -> None:
        self._last_item = -1, 0

    def reference(self, label: str, supplement: Any) -> None:
        """One that cannot be resolved is written as it is typed."""
        self.refers_ahead |= label not in self.targets
        word, number = self.targets.get(label, ("", f"@{label}"))
        if supplement is None:
            supplement = self.settings.get(("ref", "supplement"), word)
        self.out.write(f"{self.text_of(supplement)} {number}".strip())
        self.out.gap()

    def _equation(self, term: Term) -> None:
        def inner(node: Node) -> str:
            self.allowance.spend()
            if node.kind not in _MATH:
                return self.text_of(Term(node, term.scope))
            with self.allowance:
                return linear(node, inner, name)

        def name(node: Node) -> str:
            if node.kind == "symbol" and term.scope.find(node):
                return self.text_of(Term(node._replace(kind="name"), term.scope))
            return names.symbol(node.text) or node.text

        apart: Part = self.out.close if term.node.text == "block" else self.out.gap
        apart()
        self.out.write(inner(term.node))
        apart()

    def _name(self, term: Term) -> None:
        name = dotted(term.node)
        if term.node.kind == "name" and (binding := term.scope.find(term.node)):
            binding.written = True
            self.write(binding.value)
        elif name.startswith("sym.") and (symbol := names.symbol(name[4:])):
            self.out.write(symbol)
        elif (value := self.values.known(term, otherwise=term)) is not term:
            self.write(value)
        elif name:  # defined in another file: it stands for wording, and so has a place in it
            self.out.gap()
            self.out.write(f"#{name}")
            self.out.gap()
        else:
            self.code(term)

    def _collection(self, term: Term) -> None:
        if term.node.kind == "named":
            self.out.write(f"{term.node.text}: ")
        self.write(term.children())

    def _let(self, term: Term) -> None:
        target, *value = term.node.children
        if value and value[0].kind == "call":
            self.out.includes |= dotted(value[0].children[0]) in names.READERS
        if target.kind == "name" and value:
            binding = term.scope.define(target.text, term.child(1), term.node.end)
            if value[0].kind == "content":  # too long to be shown twice
                self._definitions.append((binding, term))
                return
        self.code(term)

    def _set(self, term: Term) -> None:
        self.code(term)
        rule, *condition = term.children()
        if rule.node.kind == "call" and all(self.values.known(part) for part in condition):
            element = dotted(rule.node.children[0])
            self.configure(
                element, {a.node.text: a.child(0) for a in rule.children(1) if _named(a)}
            )

    def configure(self, element: str, named: dict[str, Any]) -> None:
        self.allowance.spend(len(self.settings))
        self.end_list()
        self.settings = self.settings | {(element, name): value for name, value in named.items()}

    def _if(self, term: Term) -> None:
        self.code(term, end=term.node.children[0].end)
        condition = self.values.known(term.child(0))
        for branch, taken in zip(term.children(1), (True, False), strict=False):
            if condition is (not taken):
                self.code(branch, kind="hidden")
                continue
            self.write(branch)
            if condition is not taken:  # either may be printed
                self.out.gap()

    def _for(self, term: Term) -> None:
        pattern, source, body = term.children()
        self.code(term, end=source.node.end)
        items = self.values.known(source)
        if isinstance(items, dict):
            items = [list(pair) for pair in items.items()]
        if not isinstance(items, list) or not items:
            self.write(body)
            return
        for item in items:
            scope = term.scope.inner()
            parts = self.values.known(item) if pattern.node.kind == "array" else None
            for name, part in zip(
                pattern.node.children, parts if isinstance(parts, list) else (), strict=False
            ):
                self.allowance.spend()
                scope.define(name.text, part)
            scope.define(pattern.node.text, item)
            self.write(Term(body.node, scope))

    def _operation(self, term: Term) -> None:
        value = self.values.known(term, otherwise=term)
        if value is term and term.node.kind == "binary" and term.node.text == "+":
            self.write(term.child(0))
            self.out.gap()
            self.write(term.child(1))
            return
        if value is not term:
            self.write(value)
        elif term.node.text in ASSIGNMENTS and (binding := term.scope.find(term.node.children[0])):
            binding.reassigned = True
        self.code(term)


def _named(argument: Term) -> bool:
    return argument.node.kind == "named"
