"""Match CSS selectors in a bounded number of steps.

The engines of Lexbor and cssselect2 cannot be stopped, and a short selector can keep them busy.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from tinycss2.nth import parse_nth  # type: ignore[import-untyped, unused-ignore]

from gittoads.errors import UnreadableError
from gittoads.formats.css_tag import Tag

Token = Any  # tinycss2 has no types
_Test = Callable[[Tag], bool]
_ID, _CLASS, _TYPE = 1 << 20, 1 << 10, 1  # specificity, as one number
_MAX_PARTS = 32
# Far above what site-wide sheets take, yet in proportion to the file.
_STEPS_PER_ELEMENT, _STEPS_PER_CHARACTER, _MAX_SHEET_STEPS = 500, 200, 10_000_000
_OLD_PSEUDO_ELEMENTS = ("before", "after", "first-line", "first-letter")
_AT_REST = ("hover", "active", "focus", "focus-within", "focus-visible", "visited", "target")
_STATES: dict[str, _Test] = {
    **dict.fromkeys(_AT_REST, lambda tag: False),
    **dict.fromkeys(("link", "any-link"), lambda tag: "href" in tag.attributes),
    "root": lambda tag: tag.name == "html",
    "empty": lambda tag: bool(tag.siblings) and not tag.children,
    "checked": lambda tag: "checked" in tag.attributes or "selected" in tag.attributes,
    "disabled": lambda tag: "disabled" in tag.attributes,
}
_COMPARISONS: dict[str, Callable[[str, str], bool]] = {
    "=": lambda found, wanted: found == wanted,
    "~=": lambda found, wanted: wanted in found.split(),
    "|=": lambda found, wanted: f"{found}-".startswith(f"{wanted}-"),
    "^=": lambda found, wanted: bool(wanted) and found.startswith(wanted),
    "$=": lambda found, wanted: bool(wanted) and found.endswith(wanted),
    "*=": lambda found, wanted: bool(wanted) and wanted in found,
}


class UnknownSelectorError(Exception):
    pass


class Selector(NamedTuple):
    parts: list[tuple[str, list[_Test]]]  # each compound with the combinator before it
    specificity: int
    key: str  # `#id`, `.class`, a name or `*`: something that its subject must have
    pseudo: str
    after: str  # the same of an element that comes before its subject, or empty


def divided(tokens: Sequence[Token]) -> list[list[Token]]:
    """At the commas."""
    parts: list[list[Token]] = [[]]
    for token in tokens:
        parts.append([]) if token == "," else parts[-1].append(token)
    return parts


class Matcher:
    def __init__(self) -> None:
        self._steps = 0
        self._for_sheets = _MAX_SHEET_STEPS
        self._ranks: dict[Tag, tuple[int, list[Tag]]] = {}

    def allow_sheet(self, size: int) -> None:
        steps = min(size * _STEPS_PER_CHARACTER, self._for_sheets)
        self._steps += steps
        self._for_sheets -= steps

    def allow_element(self, tag: Tag) -> None:
        self._steps += _STEPS_PER_ELEMENT + len(tag.get("style"))

    def spend(self, steps: int) -> None:
        self._steps -= steps
        if self._steps < 0:
            raise UnreadableError("its style sheet takes too long to apply")

    def matches(self, selector: Selector, tag: Tag, part: int | None = None) -> bool:
        part = len(selector.parts) - 1 if part is None else part
        combinator, tests = selector.parts[part]
        self.spend(len(tests) + 1)
        for test in tests:
            if not test(tag):
                return False
        return not part or any(
            self.matches(selector, other, part - 1) for other in _related(tag, combinator)
        )

    def compile(self, tokens: Sequence[Token], outer: Sequence[Selector] = ()) -> Selector:
        """`outer` is the rule that this one is nested in."""
        parts: list[tuple[str, list[_Test]]] = []
        specificity, key, after, pseudo, combinator = 0, "*", "", "", " "
        if outer and "&" not in tokens:
            parts, specificity = [("", [self._any(outer)])], max(s.specificity for s in outer)
        rest = iter(tokens)
        for token in rest:
            if token.type == "whitespace":
                combinator = combinator or " "
                continue
            if token in (">", "+", "~"):
                combinator = token.value
                continue
            if combinator:
                parts.append((combinator, []))
                after = after or (key if key[0] in "#." else "")
                key, combinator = "*", ""
            if token == ":":
                token = next(rest, token)
                is_element = token == ":"
                token = next(rest, token) if is_element else token
                if is_element or getattr(token, "lower_value", "") in _OLD_PSEUDO_ELEMENTS:
                    pseudo = getattr(token, "lower_value", "unknown")
                    continue
                test, weight = self._pseudo_class(token)
            elif token == "&" and outer:
                test, weight = self._any(outer), max(s.specificity for s in outer)
            else:
                test, weight, name = self._simple(token, rest)
                key = name or key
            parts[-1][1].append(test)
            specificity += weight
        if not 0 < len(parts) <= _MAX_PARTS or combinator.strip():
            raise UnknownSelectorError
        return Selector(parts, specificity, key, pseudo, after)

    def _simple(self, token: Token, rest: Iterator[Token]) -> tuple[_Test, int, str]:
        """The test, its specificity, and the key under which it can be looked up."""
        if token == "*":
            return lambda tag: True, 0, ""
        if token.type == "ident":
            return lambda tag: tag.name == token.lower_value, _TYPE, token.lower_value
        if token.type == "hash":
            return lambda tag: tag.get("id") == token.value, _ID, f"#{token.value}"
        if token == "." and (name := next(rest, token)).type == "ident":
            return lambda tag: name.value in tag.classes, _CLASS, f".{name.value}"
        if token.type == "[] block":
            return (
                self._attribute([part for part in token.content if part.type != "whitespace"]),
                _CLASS,
                "",
            )
        raise UnknownSelectorError

    def _attribute(self, tokens: list[Token]) -> _Test:
        if not tokens or any(token.type not in ("ident", "literal", "string") for token in tokens):
            raise UnknownSelectorError
        name = tokens[0].value.lower()
        match [token.value for token in tokens[1:]]:
            case []:
                return lambda tag: name in tag.attributes
            case [sign, wanted, *flags] if sign in _COMPARISONS:
                fold = str.lower if flags in (["i"], ["I"]) else str
                compare = _COMPARISONS[sign]

                def test(tag: Tag) -> bool:
                    self.spend((len(tag.get(name)) + len(wanted)) // 100)
                    return name in tag.attributes and compare(fold(tag.get(name)), fold(wanted))

                return test
        raise UnknownSelectorError

    def _any(self, selectors: Sequence[Selector]) -> _Test:
        return lambda tag: any(self.matches(selector, tag) for selector in selectors)

    def _pseudo_class(self, token: Token) -> tuple[_Test, int]:
        if token.type == "ident":
            if match := re.fullmatch(r"(first|last|only)-(child|of-type)", token.lower_value):
                ends = {"first": [False], "last": [True], "only": [False, True]}[match[1]]
                typed = match[2] == "of-type"
                return lambda tag: all(self._rank(tag, typed, end) == 1 for end in ends), _CLASS
            if token.lower_value in _STATES:
                return _STATES[token.lower_value], _CLASS
        name = token.lower_name if token.type == "function" else ""
        if name in ("is", "where", "not"):
            inner = [self.compile(tokens) for tokens in divided(token.arguments)]
            test, weight = self._any(inner), max(s.specificity for s in inner) * (name != "where")
            return (lambda tag: not test(tag)) if name == "not" else test, weight
        nth = re.fullmatch(r"nth-(last-)?(child|of-type)", name)
        if nth and (formula := _formula(token.arguments)):
            typed, from_end = nth[2] == "of-type", bool(nth[1])
            return lambda tag: _is_nth(self._rank(tag, typed, from_end), *formula), _CLASS
        raise UnknownSelectorError

    def _rank(self, tag: Tag, typed: bool, from_end: bool) -> int:
        """Among its siblings, from 1. It is 0 for a lone tag."""
        if not tag.siblings:
            return 0
        if typed and tag not in self._ranks:
            kinds: dict[str, list[Tag]] = {}
            for sibling in tag.siblings:
                kind = kinds.setdefault(sibling.name, [])
                self._ranks[sibling] = len(kind), kind
                kind.append(sibling)
        position, peers = self._ranks[tag] if typed else (tag.position, tag.siblings)
        return len(peers) - position if from_end else position + 1


def _formula(tokens: Sequence[Token]) -> tuple[int, int] | None:
    try:
        formula: tuple[int, int] | None = parse_nth(tokens)
    except (StopIteration, AttributeError):  # how tinycss2 meets one that stops short
        return None
    return formula


def _is_nth(rank: int, step: int, first: int) -> bool:
    times, rest = divmod(rank - first, step) if step else (0, rank - first)
    return rank > 0 and times >= 0 and not rest


def _related(tag: Tag, combinator: str) -> Iterator[Tag]:
    if combinator in "+~":
        last = max(tag.position - 2, -1) if combinator == "+" else -1
        yield from (tag.siblings[n] for n in range(tag.position - 1, last, -1))
        return
    while tag.parent:
        tag = tag.parent
        yield tag
        if combinator == ">":
            return
