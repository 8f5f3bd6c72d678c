"""Read tokens as TeX does: expand the file's macros, keep scopes, and hand commands to rules."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.extract import AsideKind
from gittoads.formats.latex.stream import Stream
from gittoads.formats.latex.symbols import ligatures
from gittoads.formats.latex.tokens import Token, Tokens
from gittoads.formats.limits import GROUPS_TOO_DEEP, MAX_NESTING
from gittoads.formats.outline import Look, Outline

Rule = Callable[["Engine", str], None]
_LEAVE = Token("leave", "")
_OPERATOR = re.compile(r"[-+=<>]")


class Macro(NamedTuple):
    body: Tokens
    arity: int = 0
    default: Tokens | None = None  # of the first argument, which makes it optional


class Rules(NamedTuple):
    commands: Mapping[str, Rule]  # signs too, as `sign $`
    environments: Mapping[str, Rule]
    unknown_command: Rule


@dataclass
class Scope:
    environment: str = ""  # none for a pair of braces
    undo: list[Callable[[], object]] = field(default_factory=list)


@dataclass
class Findings:
    """What is known only at the end of a file. As in LaTeX, a second run prints it."""

    labels: dict[str, tuple[str, str]] = field(default_factory=dict)  # number and title
    long_clauses: set[int] = field(default_factory=set)  # those of several paragraphs


class Engine:
    def __init__(self, rules: Rules, stream: Stream, earlier: Findings, expands: bool) -> None:
        self.rules, self.stream, self.expands = rules, stream, expands
        self.earlier, self.findings = earlier, Findings()
        self.looked_ahead = False
        self.includes = False
        self.outline = Outline()
        self.line = 1
        self.scopes = [Scope()]
        self.macros: dict[str, Macro] = {}
        self.counters: dict[str, int] = {}
        self.parents: dict[str, str] = {}  # the counter that resets each
        self.switches: dict[str, bool] = {}
        self.in_preamble = False
        self.shorthands = False  # babel's, after a double quote
        self.is_koma = False
        self.outside_main_matter = False  # where chapters have no numbers
        self.paragraph_numbers_off = False  # in a contract
        self.clauses = 0  # so far, counted or not
        self.titles: list[tuple[str, Tokens]] = []
        self.look: Look = ""
        self.math = ""  # or what ends a row of the formula
        self.inline = False  # in a heading or a label, which stays one paragraph
        self.anchor = "", ""  # what a \label here would stand for
        self.list_counter = ""
        self.list_depth = 0
        self.item: Callable[[], None] | None = None
        self.outline_item: Callable[[int], None] | None = None  # these two take its level
        self.easylist_item: Callable[[int], None] | None = None
        self.table: Table | None = None
        self.heading_commands: set[str] = set()  # unknown ones that were taken for a heading
        self.fresh = True  # nothing is written since the last blank line
        self.on_paragraph: Callable[[], None] | None = None
        self._notes: list[Outline] = []
        self._rows = 0

    def run(self, tokens: Tokens, **state: object) -> None:
        """Read these in a scope of their own, with some attributes set for so long."""
        stream = self.stream
        pending = stream.pending
        floor = len(pending)
        self._open_group(tokens)
        self.set(**state)
        while len(pending) > floor:
            kind, text, line, inner = pending.pop()
            stream.spend(1, text)
            self.line = line or self.line
            if kind == "text":
                self.write(_spaced(text) if self.math else ligatures(text))
            elif kind == "command":
                self.command(text)
            elif kind == "group":
                self._open_group(inner)
            elif kind == "leave":
                while self.leave():
                    pass
            elif kind == "par":
                self.end_paragraph()
            elif kind == "sign" and (rule := self.rules.commands.get(f"sign {text}")):
                rule(self, text)
            else:
                self.write(text)

    def _open_group(self, tokens: Tokens) -> None:
        self.enter()
        self.stream.pending.append(_LEAVE)
        self.stream.push(tokens)

    def command(self, name: str) -> None:
        if macro := self.macros.get(name):
            self.expand(macro)
        else:
            self.rules.commands.get(name, self.rules.unknown_command)(self, name)

    def expand(self, macro: Macro) -> None:
        arguments = []
        if macro.default is not None:
            given = self.stream.optional()
            arguments.append(macro.default if given is None else given)
        arguments += [self.stream.argument() for _ in range(macro.arity - len(arguments))]
        unused = set(range(len(arguments)))
        self.stream.push(self._filled(macro.body, arguments, unused))
        for number in sorted(unused):
            self.source_aside("hidden", arguments[number])

    def _filled(self, body: Tokens, arguments: list[Tokens], unused: set[int]) -> list[Token]:
        """The body loses its lines, so that its words are placed where the macro is used."""
        tokens: list[Token] = []
        for kind, text, _, inner in body:
            before = len(tokens)
            if kind == "parameter" and text != "##" and int(text[1]) <= len(arguments):
                tokens += arguments[int(text[1]) - 1]
                unused.discard(int(text[1]) - 1)
            elif kind == "text" and tokens and tokens[-1][:2] == ("sign", "#"):
                tokens[-1] = Token("parameter" if text[0] in "123456789" else "text", "#" + text[0])
                tokens += [Token("text", text[1:])] if text[1:] else []
            elif kind == "parameter" and text == "##":
                tokens.append(Token("sign", "#"))
            else:
                tokens.append(Token(kind, text, 0, self._filled(inner, arguments, unused)))
            self.stream.spend(len(tokens) - before + 1)
        return tokens

    def enter(self, environment: str = "") -> None:
        # A group is often an argument that is read in a scope of its own as well.
        if len(self.scopes) > 2 * MAX_NESTING:
            raise UnreadableError(GROUPS_TOO_DEEP)
        self.scopes.append(Scope(environment))

    def leave(self) -> str:
        undo = self.scopes[-1].undo
        while undo:
            undo.pop()()
        return self.scopes.pop().environment

    def at_end(self, action: Callable[[], object]) -> None:
        self.scopes[-1].undo.append(action)

    def set(self, **state: Any) -> None:
        """Until the end of the scope."""
        if state:
            before = {name: getattr(self, name) for name in state}
            self.at_end(lambda: vars(self).update(before))
            vars(self).update(state)

    def define(self, name: str, macro: Macro | None, everywhere: bool = False) -> None:
        def assign(value: Macro | None) -> None:
            if value:
                self.macros[name] = value
            else:
                self.macros.pop(name, None)

        is_for_document = self.in_preamble and len(self.scopes) <= 2
        if not everywhere and not is_for_document:
            before = self.macros.get(name)
            self.at_end(lambda: assign(before))
        assign(macro)

    def indent(self) -> None:
        outline, depth = self.outline, self.outline.depth
        outline.depth += 1
        self.at_end(lambda: setattr(outline, "depth", depth))

    def write(self, text: str) -> None:
        if text.strip():
            if self.table:
                self.table.open_row()
            if self.fresh and not self.inline and self.look != "struck":
                self.fresh = False
                if self.on_paragraph:
                    self.on_paragraph()
        self.outline.write(text, self.line, self.look)

    def close(self, force: bool = False) -> None:
        """End the printed paragraph, and follow it with its footnotes."""
        if self.inline:
            self.write(" ")
            return
        before = len(self.outline.paragraphs)
        self.outline.close(force)
        if not self._rows and (force or len(self.outline.paragraphs) > before):
            notes = self._notes.copy()
            self._notes.clear()
            for note in notes:
                self.outline.place = note.places[0] if note.places else self.line
                extract = note.extract("")
                self.stream.spend(1, extract.text)
                with self.outline.deeper(-self.outline.depth):
                    self.outline.include(extract)

    def end_paragraph(self) -> None:
        self.close()
        self.fresh = True

    def apart(self, tokens: Tokens, **state: object) -> Outline:
        outline = Outline()
        start = {"look": "", "table": None, "on_paragraph": None, "fresh": False} | state
        self.run(tokens, outline=outline, **start)
        outline.close(force=True)
        return outline

    def printed(self, tokens: Tokens | None) -> str:
        """The words of a short piece. What it sets aside is kept."""
        extract = self.apart(tokens or (), inline=True).extract("")
        self.stream.spend(len(extract.aside), extract.text)
        for item in extract.aside:
            self.aside(item.kind, item.text)
        return extract.text.strip()

    def note(self, tokens: Tokens) -> None:
        inner: list[Outline] = []
        state = {"inline": False, "math": "", "_notes": inner, "_rows": 0, "anchor": ("", "")}
        note = self.apart(tokens, look="struck" if self.look == "struck" else "", **state)
        self._notes += [note, *inner]

    def aside(self, kind: AsideKind, text: str) -> None:
        self.outline.aside(kind, text, self.line)

    def source_aside(self, kind: AsideKind, tokens: Tokens | None, name: str = "") -> None:
        if source := self.stream.source(tokens):
            self.aside(kind, f"{name} {source}")


class Table:
    """Opens a row when it gets content, so that the rules between rows make none."""

    def __init__(self, engine: Engine) -> None:
        self._engine, self._outline = engine, engine.outline
        self.level = len(engine.scopes)
        self._row: Iterator[bool] | None = None
        self._goes_on = False
        self.spanned = 0  # further columns that the open cell covers

    def open_row(self) -> None:
        if self._row is None:
            self._goes_on = True
            self._engine._rows += 1
            self._row = self._outline.row(iter(lambda: self._goes_on, False), self._engine.line)
            next(self._row)

    def next_cell(self) -> None:
        self.open_row()
        for _ in range(1 + self.spanned):
            next(self._row or iter(()), None)
        self.spanned = 0

    def end_row(self) -> None:
        if self._row is not None:
            if self.spanned:
                self.spanned -= 1
                self.next_cell()
            self._goes_on = False
            next(self._row, None)
            self._row = None
            self._engine._rows -= 1
            self._engine.close(force=True)


def _spaced(formula: str) -> str:
    """Spaces in a formula are TeX's to set, so those of the source do not count."""
    formula = re.sub(r"(?<=\d)\s+(?=\d)", "", formula)
    return _OPERATOR.sub(r" \g<0> ", formula).replace("-", "−").replace("'", "′")
