"""Parse style sheets, keep the declarations that bear on wording, and cascade them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import tinycss2  # type: ignore[import-untyped, unused-ignore]

from gittoads.errors import UnreadableError
from gittoads.formats.css_selectors import Matcher, Selector, Token, UnknownSelectorError, divided
from gittoads.formats.css_tag import Style, Tag, pixels

# These hold strings or names, whose case matters.
_VERBATIM = {"content", "list-style-type", "counter-reset", "counter-increment", "counter-set"}
_PROPERTIES = _VERBATIM | {
    *("display", "visibility", "content-visibility", "opacity", "clip", "float", "white-space"),
    *("position", "top", "bottom", "left", "vertical-align", "font-variant-position"),
    *("text-decoration-line", "font-size", "font-family", "animation", "transition"),
    *("margin-left", "margin-right", "padding-left", "padding-right"),
}
_ALIASES = {
    "text-decoration": "text-decoration-line",
    "animation-name": "animation",
    "margin-inline-start": "margin-left",
    "margin-inline-end": "margin-right",
    "padding-inline-start": "padding-left",
    "padding-inline-end": "padding-right",
}
_PSEUDO_ELEMENTS = ("", "before", "after", "marker")
_QUOTES = {"open-quote": "“", "close-quote": "”"}
_SCREEN_WIDTH = 1280  # in pixels: the page is read as a desktop browser shows it
_MAX_VALUE_CHARS = 10_000  # with its variables filled in


class _Declaration(NamedTuple):
    name: str
    value: str
    important: bool


class _Rule(NamedTuple):
    selector: Selector
    layered: bool
    declarations: list[_Declaration]


class Rules:
    def __init__(self) -> None:
        self.unapplied: list[str] = []
        self.addresses: list[str] = []
        self.counter_styles: dict[str, Style] = {}
        self.imports = False
        self._matcher = Matcher()
        self._rules: list[_Rule] = []
        self._by_key: dict[str, list[int]] = {}
        # Most rules of a site's sheet name a class that the page never has. They wait for it here.
        self._waiting: dict[str, list[int]] = {}
        self._variables: dict[str, str] = {}
        self._inline: dict[str, list[_Declaration]] = {"": []}
        self._contents: dict[tuple[str, bool], list[tuple[str, list[str]]]] = {}
        self._cascaded: dict[tuple[tuple[int, ...], str], dict[str, dict[str, str]]] = {}

    def add(self, css: str, media: str = "") -> None:
        self._matcher.allow_sheet(len(css))
        with _parsing():
            self._add(tinycss2.parse_stylesheet(css, True, True), (), _is_screen(media), False)

    def styles_of(self, tag: Tag) -> Mapping[str, Style]:
        """Elements are to come in the order of the file."""
        inline = tag.get("style")
        self._matcher.allow_element(tag)
        keys = {"*", tag.name, f"#{tag.get('id')}", *(f".{n}" for n in tag.classes)}
        for number in (n for name in keys for n in self._waiting.pop(name, ())):
            self._by_key.setdefault(self._rules[number].selector.key, []).append(number)
        with _parsing():
            matched = [
                number
                for key in keys
                for number in self._by_key.get(key, ())
                if self._matcher.matches(self._rules[number].selector, tag)
            ]
            key = tuple(sorted(matched)), inline
            if key not in self._cascaded:
                self._cascaded[key] = self._cascade(*key)
        return self._cascaded[key]

    def content(self, value: str, names: bool = False) -> list[tuple[str, list[str]]]:
        """What a value prints: each `string`, `attr`, `counter` or `counters`, with arguments."""
        if (value, names) not in self._contents:
            with _parsing():
                tokens = tinycss2.parse_component_value_list(value, True)
            self._contents[value, names] = list(_content(tokens, names))
        return self._contents[value, names]

    def _cascade(self, numbers: Sequence[int], inline: str) -> dict[str, dict[str, str]]:
        if inline not in self._inline:
            self._inline[inline] = self._declarations(tinycss2.parse_blocks_contents(inline, True))
        ranked = [
            (
                (found.important, 0, rule.layered == found.important, rule.selector.specificity),
                found,
                rule.selector.pseudo,
            )
            for rule in map(self._rules.__getitem__, numbers)
            for found in rule.declarations
        ]
        ranked += [((found.important, 1, True, 0), found, "") for found in self._inline[inline]]
        self._matcher.spend(len(ranked))
        styles: dict[str, dict[str, str]] = {}
        for _, found, pseudo in sorted(ranked, key=lambda item: item[0]):
            styles.setdefault(pseudo, {})[found.name] = found.value
        for style in styles.values():
            for name, value in style.items():
                value = self._filled(value, style) if "var(" in value else value
                style[name] = value if name in _VERBATIM or name[0] == "-" else value.lower()
        return styles

    def _filled(self, value: str, style: Style) -> str:
        """With the variables of the element itself and of the root."""

        def variable(match: re.Match[str]) -> str:
            found = style.get(match[1]) or self._variables.get(match[1]) or match[2] or ""
            self._matcher.spend(len(found) // 10)
            return found.strip()

        return re.sub(r"var\( *(--[\w-]+) *(?:,([^()]*))?\)", variable, value)[:_MAX_VALUE_CHARS]

    def _add(
        self, items: Sequence[Token], outer: Sequence[Selector], applies: bool, layered: bool
    ) -> None:
        for item in items:
            if item.type == "qualified-rule":
                self._add_rule(item.prelude, item.content, outer, applies, layered)
            elif item.type == "at-rule":
                name, prelude = item.lower_at_keyword, _text(item.prelude)
                self.imports |= name == "import"
                if name == "counter-style" and item.content:
                    inner = tinycss2.parse_blocks_contents(item.content, True, True)
                    self.counter_styles[prelude] = {
                        found.lower_name: _text(found.value)
                        for found in inner
                        if found.type == "declaration"
                    }
                if name in ("import", "counter-style", "page") and _has_string(item):
                    self.unapplied.append(item.serialize())
                elif item.content and name in ("media", "supports", "layer", "container", "scope"):
                    holds = (
                        _is_screen(prelude) if name == "media" else name in ("supports", "layer")
                    )
                    holds &= applies and not (name == "supports" and prelude.startswith("not"))
                    inner = tinycss2.parse_blocks_contents(item.content, True, True)
                    self._keep(outer, self._declarations(inner) if holds else [], layered)
                    self._add(inner, outer, holds, layered or name == "layer")

    def _add_rule(
        self,
        prelude: Sequence[Token],
        content: Sequence[Token],
        outer: Sequence[Selector],
        applies: bool,
        layered: bool,
    ) -> None:
        items = tinycss2.parse_blocks_contents(content, True, True)
        declarations = self._declarations(items)
        selectors, known = [], True
        for tokens in divided(prelude) if applies else ():
            try:
                selectors.append(self._matcher.compile(tokens, outer))
            except UnknownSelectorError:
                known = False
        if not (applies and known):
            self.unapplied += [
                f"{_text(prelude)} {{ {name}: {value} }}"
                for name, value, _ in declarations
                if "line-through" in value
                or (name == "content" and any(map(str.isalnum, value)) and '"' in value)
                or (applies and name == "display" and value == "none")
            ]
        if applies and {":root", "html", "body"} & set(map(_text, divided(prelude))):
            self._variables |= {name: value for name, value, _ in declarations if name[0] == "-"}
        self._keep(selectors, declarations, layered)
        self._add(items, selectors, bool(selectors), layered)

    def _keep(
        self, selectors: Sequence[Selector], declarations: list[_Declaration], layered: bool
    ) -> None:
        for selector in selectors if declarations else ():
            if selector.pseudo in _PSEUDO_ELEMENTS:
                index = self._waiting if selector.after else self._by_key
                index.setdefault(selector.after or selector.key, []).append(len(self._rules))
                self._rules.append(_Rule(selector, layered, declarations))

    def _declarations(self, items: Sequence[Token]) -> list[_Declaration]:
        found = []
        for item in items:
            if item.type == "declaration":
                self.addresses += _addresses(item.value)
                name = item.name if item.name.startswith("--") else item.lower_name
                found += [
                    _Declaration(longhand, value, item.important)
                    for longhand, value in _longhands(_ALIASES.get(name, name), item.value)
                    if value
                ]
        return found


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise UnreadableError("its styles are nested too deeply") from None
    except (ValueError, OverflowError):
        raise UnreadableError("its styles hold a number or character out of range") from None


def _text(tokens: Sequence[Token]) -> str:
    text: str = tinycss2.serialize(tokens)
    return text.strip()


def _has_string(rule: Token) -> bool:
    return rule.lower_at_keyword != "page" or '"' in rule.serialize()


def _addresses(tokens: Sequence[Token]) -> Iterator[str]:
    for token in tokens:
        if token.type == "url":
            yield token.value
        elif token.type == "function" and token.lower_name == "url":
            yield from (part.value for part in token.arguments if part.type == "string")


def _content(tokens: Sequence[Token], names: bool) -> Iterator[tuple[str, list[str]]]:
    for token in tokens:
        if token == "/":  # the rest is for speech
            return
        if token.type == "string" or (names and token.type == "ident"):
            yield "string", [token.value]
        elif token.type == "ident" and token.lower_value in _QUOTES:
            yield "string", [_QUOTES[token.lower_value]]
        elif token.type == "function" and token.lower_name in ("attr", "counter", "counters"):
            parts = [part.value for part in token.arguments if part.type in ("ident", "string")]
            yield token.lower_name, parts or [""]


def _longhands(name: str, tokens: Sequence[Token]) -> Iterator[tuple[str, str]]:
    if name in _PROPERTIES or name.startswith("--"):
        yield name, _text(tokens)
    elif name in ("margin", "padding"):
        if sides := [_text([token]) for token in tokens if token.type != "whitespace"]:
            yield f"{name}-right", sides[len(sides) > 1]
            yield f"{name}-left", sides[3 if len(sides) > 3 else len(sides) > 1]
    elif name == "font":
        yield "font-size", "0" if _text(tokens).startswith("0/") else "medium"
    elif name == "list-style":
        kinds = [_text([token]) for token in tokens if token.type in ("ident", "string")]
        kinds = [kind for kind in kinds if kind.lower() not in ("inside", "outside")]
        yield "list-style-type", min(kinds, key=lambda kind: kind == "none", default="disc")


def _is_screen(media: str) -> bool:
    return any(map(_query_holds, media.lower().split(",")))


def _query_holds(query: str) -> bool:
    words = re.sub(r"\([^()]*\)", " ", query).split()
    holds = set(words) <= {"not", "only", "and", "all", "screen"}
    for feature in re.findall(r"\(([^()]*)\)", query):
        width = re.fullmatch(r"(min-|max-)?width(:|[<>]=?)(.*)", "".join(feature.split()))
        if width:
            at_least = width[1] == "min-" or ">" in width[2]
            holds &= ((pixels(width[3]) or 0) <= _SCREEN_WIDTH) == at_least
        else:
            holds = False
    return holds != ("not" in words)
