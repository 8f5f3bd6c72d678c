"""LaTeX, read as it would be printed. No other file is opened, and no program is run.

The parsers at hand build a tree of the source, in which a macro that opens an environment or
takes arguments cannot be expanded. So the tokens are read here, in the way that TeX reads them.
"""

import re

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.latex import (
    definitions,
    environments,
    formulas,
    inline,
    layout,
    lists,
    numbering,
    sections,
)
from gittoads.formats.latex.engine import Engine, Findings, Rules
from gittoads.formats.latex.stream import ExhaustedError, Stream
from gittoads.formats.latex.tokens import Parsed, Token, Tokens, is_command, is_space, parse
from gittoads.formats.limits import MAX_ELEMENTS
from gittoads.formats.outline import Outline
from gittoads.formats.typesetter import INCLUDES_NOTICE

# The work that a file may ask for. More suits a file that is mostly macros, and lets one that
# calls itself run for longer before it is given up.
_STEPS_PER_TOKEN = 40
_STEPS_PER_CHARACTER = 10  # the lower bound of the two where nearly each character is a token
_SPARE_STEPS = 200_000
_MAX_STEPS = 5 * MAX_ELEMENTS

_RULES = Rules(
    layout.COMMANDS
    | inline.COMMANDS
    | formulas.COMMANDS
    | numbering.COMMANDS
    | sections.COMMANDS
    | lists.COMMANDS
    | definitions.COMMANDS
    | environments.COMMANDS,
    layout.ENVIRONMENTS | formulas.ENVIRONMENTS | sections.ENVIRONMENTS | lists.ENVIRONMENTS,
    environments.unknown_command,
)
_NAMES_A_COMMAND = re.compile(r"(?:re)?newcommand|providecommand|[gex]?def|let|newif|setlength")
_GERMAN_SHORTHAND = re.compile(r"\"`|[a-z]\"[aou][a-z]|[a-z]\"=[A-Za-z]")


def read_latex(text: str) -> Extract:
    parsed = parse(text)
    try:
        return _read(text, parsed, expands=True)
    except (ExhaustedError, RecursionError, UnreadableError):
        extract = _without_macros(text, parsed)
    notice = "its macros do not end within the limit, so none is expanded"
    return extract if extract.malformed else extract._replace(notices=(*extract.notices, notice))


def read_fragment(text: str) -> Extract:
    """LaTeX inside a file of another format, which may hold thousands of such pieces."""
    return _without_macros(text, parse(text))


def _without_macros(text: str, parsed: Parsed) -> Extract:
    try:
        return _read(text, parsed, expands=False)
    except (ExhaustedError, RecursionError):
        notice = "too intricate to read as LaTeX, so its source is compared as text"
        return Extract(text, malformed=True, notices=(notice,))


def _read(text: str, parsed: Parsed, expands: bool) -> Extract:
    engine = _run(text, parsed, Findings(), expands)
    if engine.looked_ahead and engine.findings != Findings():
        engine = _run(text, parsed, engine.findings, expands)
    for line, comment in parsed.comments:
        engine.outline.aside("comment", comment, line)
    extract = engine.outline.extract("LaTeX")
    notices = [f"a brace at line {parsed.unpaired_brace} has no partner"] * bool(
        parsed.unpaired_brace
    )
    return extract._replace(
        aside=sorted(extract.aside, key=lambda item: item.place),
        notices=tuple(notices + [INCLUDES_NOTICE] * engine.includes),
    )


def _run(text: str, parsed: Parsed, earlier: Findings, expands: bool) -> Engine:
    steps = min(_STEPS_PER_TOKEN * parsed.size, _STEPS_PER_CHARACTER * len(text))
    steps += len(text) + _SPARE_STEPS * expands
    engine = Engine(_RULES, Stream(min(steps, _MAX_STEPS)), earlier, expands)
    sections.set_up(engine)
    lists.set_up(engine)
    preamble, body, rest = _divided(parsed.tokens)
    if not preamble:  # so what the main file loads has to be inferred
        engine.shorthands = bool(_GERMAN_SHORTHAND.search(text))
    if any(is_command(token, "chapter") for token in body):
        sections.use_chapters(engine)
    for statement in _statements(preamble):
        is_title = is_command(statement[0], *sections.TITLE_PARTS)
        if not (is_title and [one.kind for one in statement] == ["command", "group"]):
            source = engine.stream.source(statement)
            engine.outline.aside(
                "code", re.sub(r"(?<=[{}\[\],]) | (?=[{}\]])", "", source), statement[0].line
            )

    _run_preamble(engine, preamble)
    title = Token("command", "maketitle")
    places_title = any(is_command(token, "maketitle") for token in body)
    engine.run([*body, title] if places_title else [title, *body])
    engine.close(force=True)
    if rest:
        engine.line = rest[0].line
        engine.source_aside("comment", rest)
    return engine


def _run_preamble(engine: Engine, preamble: Tokens) -> None:
    """For what it defines. It prints nothing, and whatever it leaves open ends with it."""
    outline, engine.outline = engine.outline, Outline()
    engine.in_preamble = True
    engine.run(preamble)
    engine.close(force=True)
    engine.in_preamble = False
    engine.outline, engine.fresh, engine.includes = outline, True, False


def _divided(tokens: Tokens) -> tuple[Tokens, Tokens, Tokens]:
    """What stands before, in and after the document environment."""
    marks: dict[str, int] = {}
    previous = 0
    for at, token in enumerate(tokens):
        if token.kind == "group" and [one.text for one in token.inner] == ["document"]:
            if is_command(tokens[previous], "begin"):
                marks.setdefault("begin", previous)
                marks.setdefault("body", at + 1)
            elif is_command(tokens[previous], "end"):
                marks |= {"end": previous, "rest": at + 1}
        previous = previous if is_space(token) else at
    start = marks.get("body", 0)
    if marks.get("end", -1) < start:
        marks["end"] = marks["rest"] = len(tokens)
    return tokens[: marks.get("begin", 0)], tokens[start : marks["end"]], tokens[marks["rest"] :]


def _statements(preamble: Tokens) -> list[list[Token]]:
    """Each command with what follows it, whatever lines they share."""
    statements: list[list[Token]] = []
    for token in preamble:
        last = statements[-1] if statements else []
        is_name = len(last) == 1 and _NAMES_A_COMMAND.fullmatch(last[0].text)
        if not statements or (token.kind == "command" and not is_name):
            statements.append([])
        statements[-1].append(token)
    for statement in statements:
        while len(statement) > 1 and statement[-1].text.isspace():
            statement.pop()
    return statements
