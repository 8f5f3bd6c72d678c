"""Write the calls of a Typst file: its own functions, built-in ones and unknown ones."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from gittoads.formats.limits import MAX_NESTING
from gittoads.formats.outline import Look
from gittoads.formats.typesetter import Cell
from gittoads.formats.typst import names
from gittoads.formats.typst.scanner import Node, Scanner
from gittoads.formats.typst.values import Scope, Term, bind
from gittoads.formats.typst.walker import Walker, dotted
from gittoads.labels import is_labelled

_LOOKS: dict[str, Look] = {
    "strike": "struck",
    "hide": "hidden",
    "super": "raised",
    "sub": "lowered",
}
_NO_WORDING = ("measure", "constant", "closure", "label")
_NUMBER = re.compile(r"[0-9][\w.]{0,9}|[IVXLC]{1,9}")
_TITLE = re.compile(r".{0,150}[^.;:]")  # anything longer, or a sentence, is the provision's text
_PAGE_FURNITURE = ("header", "footer", "background", "foreground")


class Call(NamedTuple):
    term: Term
    callee: Term
    name: str
    positional: list[Any]
    named: dict[str, Any]  # a rule takes out those that it uses


class Writer(Walker):
    def __init__(self, scanner: Scanner, targets: dict[str, tuple[str, str]]) -> None:
        super().__init__(scanner, targets)
        self._figures: Counter[str] = Counter()
        self._counters: dict[str, list[int]] = {}
        self._unknown_ended = -1

    def call(self, term: Term, body: Term | None = None) -> None:
        """With a `body`, the term is the function that a show rule applies to it."""
        call = self._resolved(term, term if body else term.child(0))
        if body:
            call.positional.append(body)
        else:
            self._collect(call, term.children(1))
        if call.callee.node.kind == "closure":
            self._defined(call, body)
        elif body:
            self._unknown(call._replace(positional=call.positional[:-1]))
            self.out.close()
            self.write(body)
        elif not self._built_in(call) and not self._counter(call):
            value = self.values.known(term, otherwise=term)
            if value is not term:
                self.write(value)
                self.code(term)
            elif not call.name or call.name.partition(".")[0] in names.PROGRAMMING:
                self.out.includes |= call.name in names.READERS
                self.code(term)
            else:
                self._unknown(call)

    def _resolved(self, term: Term, callee: Term) -> Call:
        """Follow other names for a function, and `with`, which gives it arguments early."""
        early: list[list[Term]] = []
        while True:
            self.allowance.spend()
            node = callee.node
            binding = callee.scope.find(node) if node.kind == "name" else None
            if binding and isinstance(binding.value, Term):
                callee = binding.value
            elif node.kind == "group":
                callee = callee.child(0)
            elif node.kind == "call" and _is_with(node.children[0]):
                early.append(callee.children(1))
                callee = callee.child(0).child(0)
            else:
                break
        call = Call(term, callee, dotted(node).removeprefix("std."), [], {})
        for arguments in reversed(early):
            self._collect(call, arguments)
        return call

    def _collect(self, call: Call, arguments: list[Term]) -> None:
        for argument in arguments:
            kind, name = argument.node.kind, argument.node.text
            spread = argument.children() if kind == "spread" else []
            items = self.values.known(spread[0]) if spread else None
            self.allowance.spend(elements=len(items) if isinstance(items, list) else 1)
            if kind == "named":
                if name in call.named:
                    self.code(call.named[name])
                call.named[name] = argument.child(0)
            elif isinstance(items, list):
                if spread[0].node.kind not in ("name", "array"):
                    self.code(argument)
                call.positional.extend(items)
            else:
                call.positional.append(argument)

    def _is_wording(self, value: Any) -> bool:
        while isinstance(value, Term):
            self.allowance.spend()
            node = value.node
            if node.kind == "name" and (binding := value.scope.find(node)):
                value = binding.value
            elif node.kind in ("call", "field", "binary", "unary", "group"):
                value = value.child(0)
            elif node.kind == "name":
                return node.text not in names.PRESENTATION_VALUES
            else:
                return node.kind not in _NO_WORDING
        return True

    def _defined(self, call: Call, body: Term | None) -> None:
        """An argument that the function is not seen to print is still text, after it."""
        self.allowance.spend(elements=len(call.callee.node.children[0].children))
        if call.term.node.start <= call.callee.node.start:  # it has no `let` to list it
            self.code(call.callee)
        scope = bind(call.callee, call.positional, call.named)
        notes = len(self.out.notes)
        self.write(Term(call.callee.node.children[1], scope))
        if len(self.out.notes) > notes:  # a footnote may yet print one
            self.out.footnote(partial(self._unprinted, call, scope, body))
        else:
            self._unprinted(call, scope, body)

    def _unprinted(self, call: Call, scope: Scope, body: Term | None) -> None:
        bindings = {id(b.value): b for same_name in scope.names.values() for b in same_name}
        for binding in list(bindings.values()):
            if isinstance(binding.value, list):
                bindings |= dict.fromkeys(map(id, binding.value), binding)
        for name, argument in [*call.named.items(), *(("", item) for item in call.positional)]:
            used = bindings.get(id(argument))
            if (used and used.written) or not isinstance(argument, Term):
                continue
            computed = used and used.computed and argument.node.kind != "content"
            if argument is body or (self._is_wording(argument) and not computed):
                self.out.write(" ")
                self.write(argument)
                self.out.gap()
            else:
                self._list_argument(call, name, argument)

    def _list_argument(self, call: Call, name: str, argument: Any) -> None:
        if isinstance(argument, Term) and not argument.scope.listed:
            function = call.name or call.callee.node.text or "argument"
            label = f"{name}: " if name else ""
            self.out.aside("code", f"{function}({label}{self.source(argument.node)})")

    def _unknown(self, call: Call) -> None:
        """Its wording is text. Its name, and the names of its arguments, are in the aside."""
        arguments = [*call.named.items(), *(("", item) for item in call.positional)]
        wording, listed = [], []
        for name, value in arguments:
            words = self._is_wording(value) or (
                value.node.text.endswith("%") and name not in names.PRESENTATION_ARGUMENTS
            )
            wording += [(name, value)] * words
            listed.append(f"{name}: " * bool(name) + ("…" if words else self.source(value.node)))
        if not call.term.scope.listed:
            function = call.name or self.source(call.callee.node)
            self.out.aside("code", f"{function}({', '.join(listed)})")
        if self._provision(call, wording):
            return
        apart = len(wording) > 1 and not self.out.last
        if self._unknown_ended == self.out.runs:
            self.out.gap()
        for index, (name, value) in enumerate(wording):
            if apart and name in ("title", "heading") and call.positional:
                self.out.heading(partial(self.write, value))
                continue
            self.out.write(" " * bool(index))
            self.write(value)
            if apart:
                self.out.close()
        self._unknown_ended = self.out.runs

    def _provision(self, call: Call, wording: list[tuple[str, Any]]) -> bool:
        """Write `#article(4, "Fees")[...]` under a heading, because of the function's name."""
        word = call.name.capitalize()
        if self.out.last or not word.isalpha() or not is_labelled(f"{word} 1"):
            return False
        parts = [value for _, value in wording]
        number = next((part for part in parts[:2] if self._matches(part, _NUMBER)), None)
        parts = [part for part in parts if part is not number]
        title = parts.pop(0) if parts and self._matches(parts[0], _TITLE) else None
        if title is None and (number is None or not parts):  # a number alone may be a reference
            return False
        label = "" if number is None else f"{word} {self.text_of(number)}"
        self.out.heading(partial(self.write, title), label)
        for part in parts:
            self.write(part)
            self.out.close()
        return True

    def _matches(self, value: Any, pattern: re.Pattern[str]) -> bool:
        if not isinstance(value, Term) or value.node.kind not in ("string", "number", "content"):
            return False
        return bool(pattern.fullmatch(self.source(value.node).strip('"[]')))

    def _counter(self, call: Call) -> bool:
        """Act on `step`, `update` or `display`, if the call is one of these on a counter."""
        method = call.callee.node
        if method.kind != "field" or method.text not in ("step", "update", "display"):
            return False
        owner = call.callee.child(0)
        while owner.node.kind == "name" and (binding := owner.scope.find(owner.node)):
            self.allowance.spend()
            if not isinstance(binding.value, Term):
                return False
            owner = binding.value
        if not (made := self._called(owner, "counter")) or len(made.positional) != 1:
            return False
        key = self.values.known(made.positional[0])
        is_heading = self.source(owner.node) == "counter(heading)"
        if not is_heading and not isinstance(key, str):  # it counts pages or the like
            return False
        numbers = self.sections if is_heading else self._counters.setdefault(key, [])
        given = call.positional[0] if call.positional else None
        self.code(call.term)
        if method.text == "step":
            self.step(numbers, self._count(call.named.get("level"), MAX_NESTING))
        elif method.text == "display":
            usual = self.settings.get(("heading", "numbering")) if is_heading else None
            self.out.write(self.number(given or usual or "1.1", numbers or [0]))
        else:
            value = self.values.known(given)
            values = [self.values.known(n) for n in value] if isinstance(value, list) else [value]
            if all(type(number) is int for number in values):
                numbers[:] = values
        return True

    def _count(self, value: Any, most: int) -> int:
        value = self.values.known(value)
        count = len(value) if isinstance(value, list) else value if type(value) is int else 1
        return max(1, min(count, most))

    def _built_in(self, call: Call) -> bool:
        name, out = call.name, self.out
        if name in names.INLINE or name in _LOOKS:
            with out.looking(_LOOKS.get(name, "")):
                self._contents(call)
        elif name in names.BLOCKS or name in ("pad", "columns"):
            self._block(call)
        elif name in names.SPACES:
            out.write(" ")
        elif name in names.BREAKS:
            out.close()
        elif name in ("upper", "lower"):
            text = out.captured(partial(self._contents, call))
            out.write(text.upper() if name == "upper" else text.lower())
        elif name == "footnote":
            out.footnote(partial(self._footnote, call))
        elif name == "outline":
            self.code(call.term, kind="navigation")
        elif name in _RULES:
            _RULES[name](self, call)
            self._contents(call._replace(positional=[]))
        else:
            return False
        return True

    def _contents(self, call: Call) -> None:
        """The arguments of a built-in function that no rule has taken."""
        for name, value in call.named.items():
            if call.name == "page" and name in _PAGE_FURNITURE:
                self.out.aside("header or footer", self.text_of(value))
            elif value.node.kind == "content" or (name == "body" and self._is_wording(value)):
                self.write([value])
            elif name not in names.PRESENTATION_ARGUMENTS:
                self._list_argument(call, name, value)
        for index, value in enumerate(filter(self._is_wording, call.positional)):
            self.out.write(" " * bool(index))
            self.write(value)

    def _block(self, call: Call) -> None:
        if call.name == "columns" and len(call.positional) > 1:
            del call.positional[0]
        indented = call.name == "pad" and bool({"left", "x"} & call.named.keys())
        self.out.close()
        self.end_list()
        with self.out.outline.deeper(indented):
            self._contents(call)
            self.out.close()
        self.end_list()

    def _footnote(self, call: Call) -> None:
        for value in call.positional:
            if isinstance(value, Term) and value.node.kind == "label":
                self.out.aside("link", f"the footnote {value.node.text}")
        self._contents(call)

    def _heading(self, call: Call) -> None:
        level = call.named.pop("level", None) or call.named.pop("depth", None)
        named = {
            key: call.named.pop(key) for key in ("numbering", "supplement") & call.named.keys()
        }
        for key, value in sorted(named.items()):
            if value.node.kind != "constant":
                self._list_argument(call, key, value)
        self.heading(self._count(level, MAX_NESTING), call.positional, named)

    def _title(self, call: Call) -> None:
        title = call.positional or self.settings.get(("document", "title"))
        self.out.heading(partial(self.write, title))

    def _link(self, call: Call) -> None:
        for target in call.positional[:1]:
            address = self.values.known(target)
            if isinstance(address, str) and len(call.positional) == 1:
                self.out.write(address.removeprefix("mailto:").removeprefix("tel:"))
            elif isinstance(address, str):
                self.out.aside("link", address)
            elif isinstance(target, Term):
                self.code(target, kind="link")
        self._contents(call._replace(positional=call.positional[1:], named={}))

    def _reference(self, call: Call) -> None:
        for target in call.positional:
            if isinstance(target, Term) and target.node.kind == "label":
                self.reference(target.node.text, call.named.pop("supplement", None))
            else:
                self.write(target)

    def _image(self, call: Call) -> None:
        self.out.gap()
        for source in call.positional:
            if isinstance(path := self.values.known(source), str):
                self.out.aside("link", path)
            elif isinstance(source, Term):
                self.out.outline.unread(
                    "an image", self.source(source.node).encode(), self.out.place
                )
        self.out.aside("description", self.text_of(call.named.pop("alt", None)))

    def _quote(self, call: Call) -> None:
        block = self.values.known(call.named.get("block")) or self.setting("quote", "block")
        attribution = call.named.pop("attribution", None)
        contents = partial(self._contents, call._replace(named={}))
        if not block:
            self.quote('"')
            contents()
            self.quote('"')
            self.out.aside("hidden", self.text_of(attribution))
            return
        with self.out.item(""):
            contents()
            if attribution:
                self.out.close()
                self.out.write("— ")
                self._reference(call._replace(positional=[attribution]))

    def _figure(self, call: Call) -> None:
        self._block(call._replace(named={}))
        table = any(self._called(value, "table") for value in call.positional)
        word = call.named.pop("supplement", None) or self.settings.get(("figure", "supplement"))
        word = self.text_of(word) if word else self.word_for("table" if table else "figure")
        style = call.named.get("numbering", self.settings.get(("figure", "numbering"), "1"))
        self._figures[word] += 1
        number = self.number(style, [self._figures[word]])
        if caption := call.named.pop("caption", None):
            self.out.write(f"{word} {number}: " if number else "")
            self.write(caption)
            self.out.close()
        self.target = (word, number), self.out.runs

    def _called(self, value: Any, *functions: str) -> Call | None:
        """The call that a value is, if it is of one of these functions."""
        if isinstance(value, Term) and value.node.kind == "content":
            parts = [p for p in value.children() if p.node.kind != "text" or p.node.text.strip()]
            self.allowance.spend(elements=len(parts))
            value = parts[0] if len(parts) == 1 else None
        if not isinstance(value, Term) or value.node.kind != "call":
            return None
        call = self._resolved(value, value.child(0))
        if call.name not in functions:
            return None
        self._collect(call, value.children(1))
        return call

    def _list(self, call: Call) -> None:
        outer = self.settings
        own = {key: value for key, value in call.named.items() if key in ("numbering", "full")}
        self.configure(call.name, own)
        start = self.values.known(call.named.pop("start", None))
        number = start if type(start) is int else 1
        for value in call.positional:
            item = self._called(value, f"{call.name}.item")
            parts = item.positional if item else [value]
            if call.name == "enum":
                given = self.values.known(parts[0]) if len(parts) > 1 else None
                if type(given) is int:
                    number, parts = given, parts[1:]
                self.numbered_item(number, parts)
                number += 1
            else:
                with self.out.item("•" * (call.name == "list")):
                    self.write(parts)
        self.settings = outer
        self.end_list()

    def _table(self, call: Call) -> None:
        columns = call.named.get("columns", self.settings.get((call.name, "columns")))
        cells = list(self._cells(call))
        if call.name == "grid" and self._count(columns, 2) == 1:
            for cell in cells:
                self.out.close()
                cell.write()
            self.out.close()
        elif cells:
            self.out.table(cells, self._count(columns, len(self.scanner.source)))

    def _cells(self, table: Call) -> Iterator[Cell]:
        element = table.name.partition(".")[0]
        for value in table.positional:
            place = self.scanner.line(value.node.start) if isinstance(value, Term) else 0
            if part := self._called(value, f"{element}.header", f"{element}.footer"):
                with self.allowance:
                    yield from list(self._cells(part))
            elif cell := self._called(value, f"{element}.cell"):
                most = len(table.positional) + MAX_NESTING
                spans = [
                    self._count(cell.named.pop(key, 1), most) for key in ("colspan", "rowspan")
                ]
                yield Cell(partial(self._contents, cell), place, *spans)
            elif not self._called(value, *names.RULES):
                yield Cell(partial(self.write, value), place)


def _is_with(callee: Node) -> bool:
    return callee.kind == "field" and callee.text == "with"


_RULES = {
    "heading": Writer._heading,
    "title": Writer._title,
    "link": Writer._link,
    "ref": Writer._reference,
    "cite": Writer._reference,
    "image": Writer._image,
    "quote": Writer._quote,
    "figure": Writer._figure,
    **dict.fromkeys(("list", "enum", "terms"), Writer._list),
    **dict.fromkeys(("table", "grid"), Writer._table),
}
