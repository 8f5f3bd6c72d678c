"""The formatting that bears on the wording, and the style sheet that may supply it."""

import re
from collections.abc import Callable
from typing import NamedTuple

from gittoads.formats.rtf.tokens import Group, Word
from gittoads.formats.run_writer import Appearance

_LEAST_SHIFT = 4  # half-points; less only evens out a baseline
_DEFAULT_SHIFT = 6
_BODY_TEXT_LEVEL = 9

# The control words that `\plain` and `\pard` reset. A `State` holds them by name.
CHARACTER_WORDS = frozenset(("f", "strike", "striked", "deleted", "mvf", "v", "super", "up"))
PARAGRAPH_WORDS = frozenset(("li", "ls", "ilvl", "outlinelevel", "intbl", "itap", "pn", "dropcapt"))
_SYNONYMS = {"lin": "li", "sub": "super", "nosupersub": "super", "dn": "up"}
FORMAT_WORDS = CHARACTER_WORDS | PARAGRAPH_WORDS | {*_SYNONYMS, "plain", "pard", "s", "cs"}

_SWITCHES = {"strike", "striked", "deleted", "mvf", "v", "super", "sub", "intbl"}
# A font is not taken from a style: writers repeat it, and a wrong one would garble the text.
_STYLE_WORDS = FORMAT_WORDS - {"plain", "pard", "s", "cs", "f", "intbl", "itap", "pn"}

State = dict[str, int]


def look_of(state: State) -> Appearance:
    if state.get("deleted") or state.get("mvf"):
        return "deleted"
    if state.get("v"):
        return "hidden"
    if state.get("strike") or state.get("striked"):
        return "struck"
    shift = state.get("super", 0) * _LEAST_SHIFT or state.get("up", 0)
    return "raised" if shift >= _LEAST_SHIFT else "lowered" if shift <= -_LEAST_SHIFT else ""


def joins_next(state: State) -> bool:
    """A paragraph whose end is deleted or hidden (not just struck), or a drop capital."""
    return any(map(state.get, ("deleted", "mvf", "v", "dropcapt")))


def heading_level(state: State) -> int:
    level = state.get("outlinelevel", _BODY_TEXT_LEVEL)
    return level + 1 if 0 <= level < _BODY_TEXT_LEVEL else 0


def _set(state: State, word: Word) -> None:
    name, value = word
    if value is None:
        value = _DEFAULT_SHIFT if name in ("up", "dn") else int(name in _SWITCHES)
    state[_SYNONYMS.get(name, name)] = -value if name in ("sub", "dn") else value


class _Style(NamedTuple):
    own: State
    parent: int | None


class Styles:
    def __init__(self, document: Group, text_of: Callable[[Group], str]) -> None:
        self._styles: dict[int, _Style] = {}
        self._resolved: dict[int, State] = {}
        for sheet in document.descendants("stylesheet"):
            for entry in sheet.groups():
                values = entry.values()
                if "ts" in values or "ds" in values:
                    continue
                own: State = {}
                if named := re.match(r"heading ([1-9])?", text_of(entry).strip().lower()):
                    own["outlinelevel"] = int(named[1] or 1) - 1
                for token in entry.tokens:
                    if isinstance(token, Word) and token.name in _STYLE_WORDS:
                        _set(own, token)
                number = values.get("cs", values.get("s", 0))
                self._styles[number] = _Style(own, values.get("sbasedon"))

    def apply(self, state: State, word: Word) -> None:
        if word.name in ("plain", "pard"):
            for name in CHARACTER_WORDS if word.name == "plain" else PARAGRAPH_WORDS:
                state.pop(name, None)
        elif word.name in ("s", "cs"):
            state.update(self._resolve(word.value or 0))
        else:
            _set(state, word)

    def _resolve(self, number: int) -> State:
        chain: dict[int, State] = {}
        above: int | None = number
        while above in self._styles and above not in self._resolved and above not in chain:
            chain[above], above = self._styles[above]
        state = {} if above is None else self._resolved.get(above, {})
        for style, own in reversed(chain.items()):
            # Writers spell a style out in full, and leave out an indent or a list that it cancels.
            state = {name: value for name, value in state.items() if name in CHARACTER_WORDS} | own
            self._resolved[style] = state
        return state
