"""`\\begin` and `\\end`, and the commands and environments that the reader has no rule for."""

import re

from gittoads.formats.latex import definitions, sections
from gittoads.formats.latex.engine import Engine, Rule
from gittoads.formats.latex.tokens import Token, Tokens, is_sign
from gittoads.labels import is_labelled

# An argument up to this long is repeated in the aside, which shows what a command applies to.
# A longer one would show each change of its wording twice.
_SHORT_ARGUMENT = 30
_LONGEST_TITLE = 150
_SPACE = Token("text", " ")
_DECLARATIONS = r"(?i)tiny|small|large|huge|\w+(?:size|series|shape|family)|em|bf|it"


def _begin(engine: Engine, _: str) -> None:
    name = engine.stream.argument_source() or "?"
    engine.enter(name)
    if macro := engine.macros.get(f"@{name}"):
        engine.write(" ")
        engine.expand(macro)
    elif rule := engine.rules.environments.get(name.rstrip("*")):
        rule(engine, name.rstrip("*"))
    elif name not in engine.rules.commands or not re.fullmatch(_DECLARATIONS, name):
        _unknown_environment(engine, name)


def _end(engine: Engine, command: str) -> None:
    tokens = engine.stream.argument()
    name = engine.stream.source(tokens)
    if command == "end" and (macro := engine.macros.get(f"end@{name}")):
        engine.stream.push([Token("command", "@end"), Token("group", "", 0, tokens)])
        engine.expand(macro)
        return
    for scope in reversed(engine.scopes):
        engine.stream.spend()
        if not scope.environment:  # it was opened in another file, or outside these braces
            engine.aside("code", f"\\end{{{name}}}")
            engine.close()
            return
        if scope.environment == name:
            break
    while engine.leave() != name:
        pass
    if command == "@end":
        engine.write(" ")


def _arguments(engine: Engine, name: str) -> list[Tokens]:
    """All the brackets that follow. Their command is aside, since it may change their sense."""
    stream = engine.stream
    arguments, shown = [], []
    name += "*" * stream.star()
    while token := stream.visible():
        found = stream.optional() if is_sign(stream.peek(), "[") else stream.group()
        if found is None:
            break
        arguments.append(found)
        is_flat = len(found) <= _SHORT_ARGUMENT and all(one.kind != "group" for one in found)
        source = stream.source(found) if is_flat else "…"
        source = source if len(source) <= _SHORT_ARGUMENT else "…"
        shown.append(f"{{{source}}}" if token.kind == "group" else f"[{source}]")
    if any(arguments) or name.startswith("begin{"):
        engine.aside("code", f"\\{name}{''.join(shown)}")
    return [argument for argument in arguments if argument]


def _joined(arguments: list[Tokens]) -> list[Token]:
    return [token for one in arguments for token in (_SPACE, Token("group", "", 0, one))]


def _is_heading(engine: Engine, name: str, arguments: list[Tokens]) -> bool:
    """Write `\\Article{4}{Fees}` as a heading, because of its name."""
    word = name.rstrip("*").capitalize()
    if not arguments or not (is_labelled(f"{word} 1") or word in ("Paragraph", "Paragraf")):
        return False
    sources = [engine.stream.source(argument) for argument in arguments[:2]]
    is_number = re.fullmatch(r"[0-9][\w.]{0,9}|[IVXLC]{1,9}\.?|[A-Z]", sources[0])
    count = len(sources) if is_number and len(sources[-1]) <= _LONGEST_TITLE else 1
    if len(sources[0]) > _LONGEST_TITLE:
        return False
    engine.anchor = sources[0] if is_number else "", ""
    label = f"{word} {sources[0]}" if is_number else ""
    if count > 1 or not is_number:  # with only a number, the next may be a reference
        engine.heading_commands.add(name)
    sections.heading(engine, "", _joined(arguments[:count]), label)
    engine.stream.push([*_joined(arguments[count:]), _SPACE])
    return True


def unknown_command(engine: Engine, name: str) -> None:
    """Its arguments are text. Without any it may stand for words, so its name is text."""
    if definitions.switch(engine, name):
        return
    arguments = _arguments(engine, name)
    if not arguments and name.startswith("if"):  # a condition; both of its branches are text
        engine.aside("code", f"\\{name}")
        engine.write(" ")
        return
    if not arguments:
        engine.write(f" \\{name} ")
        return
    following = engine.stream.visible()
    is_alone = following is None or following.kind in ("par", "command")
    may_head = engine.fresh or (is_alone and len(arguments) > 1) or name in engine.heading_commands
    if not (may_head and not engine.inline and _is_heading(engine, name, arguments)):
        token = engine.stream.peek()
        touches = token is not None and (token.kind != "text" or token.text[0].isalnum())
        engine.stream.push(_joined(arguments) + [_SPACE] * touches)


def _unknown_environment(engine: Engine, name: str) -> None:
    engine.close()
    engine.at_end(engine.close)
    arguments = _arguments(engine, f"begin{{{name}}}")
    if arguments and not _is_heading(engine, name, arguments):
        engine.stream.push([*_joined(arguments), _SPACE])


COMMANDS: dict[str, Rule] = {"begin": _begin, "end": _end, "@end": _end}
