"""What Typst's names stand for, and the simple values that can be worked out from them.

There is no recursion and no input here: a name only means what was defined before it.
"""

import operator
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gittoads.formats.allowance import Allowance
from gittoads.formats.typst.numbering import numbered
from gittoads.formats.typst.scanner import Node

_LARGEST_NUMBER = 2**63  # Typst's own bound
_CONSTANTS = {"none": None, "true": True, "false": False}
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "and": operator.and_,
    "or": operator.or_,
}
_METHODS: dict[str, Callable[..., Any]] = {
    "pos": list,
    "len": len,
    "first": lambda items: items[0],
    "last": lambda items: items[-1],
    "at": lambda items, key: items[key],
    "slice": lambda items, start, end=None: items[start:end],
}


class NotKnownError(Exception):
    """Only running the document would tell."""


class Term(NamedTuple):
    """An expression, with the names that it can see."""

    node: Node
    scope: "Scope"

    def child(self, index: int) -> "Term":
        return Term(self.node.children[index], self.scope)

    def children(self, first: int = 0) -> list["Term"]:
        return [Term(child, self.scope) for child in self.node.children[first:]]


@dataclass(eq=False)
class Binding:
    value: Any  # a Term until it is asked for
    since: int = -1  # the position in the file from which the name has this meaning
    written: bool = False
    computed: bool = False
    reassigned: bool = False


@dataclass(eq=False)
class Scope:
    outer: "Scope | None" = None
    listed: bool = False  # inside code that is in the aside as a whole
    names: dict[str, list[Binding]] = field(default_factory=dict)

    def inner(self, listed: bool = False) -> "Scope":
        return Scope(self, listed or self.listed)

    def define(self, name: str, value: Any, since: int = -1) -> Binding:
        binding = Binding(value, since)
        self.names.setdefault(name, []).append(binding)
        return binding

    def find(self, name: Node) -> Binding | None:
        scope: Scope | None = self
        while scope:
            bindings = scope.names.get(name.text, ())
            if count := bisect_right(bindings, name.start, key=lambda binding: binding.since):
                return None if bindings[count - 1].reassigned else bindings[count - 1]
            scope = scope.outer
        return None


def printed(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return str(value).removesuffix(".0").replace("-", "−")
    if value is None or isinstance(value, str):
        return value or ""
    raise NotKnownError


def bind(closure: Term, positional: Sequence[Any], named: dict[str, Any]) -> Scope:
    """The names inside a function. Arguments that it has no name for are left out."""
    scope, rest = closure.scope.inner(listed=True), list(positional)
    parameters = closure.node.children[0].children
    left = sum(parameter.kind not in ("named", "spread") for parameter in parameters)
    rest.reverse()
    for parameter in parameters:
        if parameter.kind == "named":
            default = Term(parameter.children[0], closure.scope)
            scope.define(parameter.text, named.get(parameter.text, default))
        elif parameter.kind == "spread":
            taken = [rest.pop() for _ in range(len(rest) - left)]
            scope.define(parameter.children[0].text if parameter.children else "", taken)
        elif rest:
            scope.define(parameter.text, rest.pop())
            left -= 1
    return scope


class Calculator:
    def __init__(self, allowance: Allowance) -> None:
        self._allowance = allowance

    def known(self, term: Any, otherwise: Any = None) -> Any:
        try:
            return self.value(term)
        except NotKnownError:
            return otherwise

    def value(self, term: Any) -> Any:
        """Content and functions stay Terms, and so do the items of a list until they are used."""
        if not isinstance(term, Term):
            return term
        with self._allowance:
            try:
                value = self._value(term)
            except (TypeError, ValueError, LookupError, ArithmeticError):
                raise NotKnownError from None
        self._allowance.spend(len(value) if isinstance(value, str | list | dict) else 0)
        if isinstance(value, int) and abs(value) > _LARGEST_NUMBER:
            raise NotKnownError
        return value

    def apply(self, closure: Any, arguments: Sequence[Any]) -> Any:
        if closure is printed and len(arguments) == 1:
            return printed(self.value(arguments[0]))
        if not isinstance(closure, Term) or closure.node.kind != "closure":
            raise NotKnownError
        self._allowance.spend(elements=len(closure.node.children[0].children))
        return self.value(Term(closure.node.children[1], bind(closure, arguments, {})))

    def numbered(self, pattern: str, numbers: Sequence[int], trimmed: bool = False) -> str:
        self._allowance.spend(len(pattern) * len(numbers), len(numbers))
        return numbered(pattern, numbers, trimmed)

    def _value(self, term: Term) -> Any:
        node = term.node
        match node.kind:
            case "string":
                return node.text
            case "number":
                return int(node.text) if node.text.isdecimal() else float(node.text)
            case "constant":
                return _CONSTANTS[node.text]
            case "content" | "closure":
                return term
            case "name" if binding := term.scope.find(node):
                binding.computed = True
                return self.value(binding.value)
            case "name" if node.text == "str":
                return printed
            case "group" | "return":
                return self.value(term.child(0))
            case "array":
                self._allowance.spend(elements=len(node.children))
                if node.children and all(item.kind == "named" for item in node.children):
                    return {item.node.text: item.child(0) for item in term.children()}
                return self._positional(term.children())
            case "field":
                return self.value(self.value(term.child(0))[node.text])
            case "unary":
                operand = self.value(term.child(0))
                return not operand if node.text == "not" else self._binary(node.text, 0, operand)
            case "binary":
                return self._binary(node.text, self.value(term.child(0)), self.value(term.child(1)))
            case "if":
                branch = 1 if self.value(term.child(0)) else 2
                return self.value(term.child(branch)) if branch < len(node.children) else None
            case "block":
                return self._block(term)
            case "call":
                return self._call(term.child(0), term.children(1))
        raise NotKnownError

    def _binary(self, sign: str, left: Any, right: Any) -> Any:
        simple = int | float if sign == "*" else int | float | str | None
        if isinstance(left, simple) and isinstance(right, simple):
            return _OPERATORS[sign](left, right)
        raise NotKnownError

    def _block(self, block: Term) -> Any:
        scope, values = block.scope.inner(), []
        for statement in block.node.children:
            self._allowance.spend()
            if statement.kind == "let" and statement.children[0].kind == "name":
                name, value = statement.children
                scope.define(name.text, Term(value, scope), statement.end)
            elif (value := self.value(Term(statement, scope))) is not None:
                if statement.kind == "return":
                    return value
                values.append(value)
        if len(values) > 1:  # they would be joined, unless a branch has returned early
            raise NotKnownError
        return values[0] if values else None

    def _positional(self, items: list[Term]) -> list[Any]:
        values: list[Any] = []
        for item in items:
            spread = self.value(item.child(0)) if item.node.kind == "spread" else [item]
            if item.node.kind == "named" or not isinstance(spread, list):
                raise NotKnownError
            values += spread
        return values

    def _call(self, callee: Term, items: list[Term]) -> Any:
        name = callee.node.text
        own = callee.node.kind == "name" and callee.scope.find(callee.node)
        if not own and name not in (*_METHODS, "map", "join", "str", "numbering"):
            raise NotKnownError
        arguments = [self.value(item) for item in self._positional(items)]
        if own:
            return self.apply(self.value(callee), arguments)
        if callee.node.kind == "field":
            return self._method(self.value(callee.child(0)), name, arguments)
        match name, arguments:
            case "str", [value]:
                return printed(value)
            case "numbering", [str(pattern), *numbers] if all(type(n) is int for n in numbers):
                return self.numbered(pattern, numbers)
        raise NotKnownError

    def _method(self, items: Any, name: str, arguments: list[Any]) -> Any:
        if not isinstance(items, list | dict):
            raise NotKnownError
        match name, arguments:
            case "map", [function]:
                return [self.apply(function, [item]) for item in items]
            case "join", [str(joint)]:
                self._allowance.spend(len(joint) * len(items))
                return joint.join([printed(self.value(item)) for item in items])
        return self.value(_METHODS[name](items, *arguments))
