"""Macros, environments and switches that a file defines. Each definition is aside as well."""

import re

from gittoads.formats.latex.engine import Engine, Macro, Rule
from gittoads.formats.latex.tokens import Token, Tokens, is_command, is_space

# A macro that uses these is a program. It is read as an unknown command is.
_PROGRAMMING = re.compile(
    r"\\(?!@(?:title|author|date|verbatim|comment|arabic|[aA]lph|[rR]oman)\b)"
    r"(?:[A-Za-z]*@[a-z@]|(?:expandafter|csname|futurelet|catcode|loop|ifx|ifnum|ifdim|ifcase"
    r"|ifthenelse|IfBoolean[TF]+|I[fF](?:No)?Value[TF]+)(?![A-Za-z]))"
)
# Files redefine these for their looks, and would lose their structure by it.
_KEPT = re.compile(
    r"part|chapter|(?:sub){0,2}section|(?:sub)?paragraph|item|begin|end|par|label|ref|footnote"
    r"|maketitle|title|author|date|tableofcontents|href|url|includegraphics|caption"
    r"|(?:end)?@(?:enumerate|itemize|description|document|quote|quotation|abstract)"
)
_MAX_ARGUMENTS = 9


def _name(engine: Engine) -> str:
    return engine.stream.argument_source().lstrip("\\")


def _define(engine: Engine, name: str, macro: Macro, everywhere: bool = False) -> None:
    if not engine.expands or _KEPT.fullmatch(name):
        return
    source = engine.stream.source(macro.body)
    calls_itself = f"\\{name}" in re.findall(r"\\[A-Za-z@]+", source)
    is_simple = not calls_itself and not _PROGRAMMING.search(source)
    engine.define(name, macro if is_simple else None, everywhere)


def _record(engine: Engine, name: str, macro: Macro) -> None:
    source = engine.stream.source
    default = "" if macro.default is None else f"[{source(macro.default)}]"
    engine.aside("code", f"{name}{default} = {source(macro.body)}")


def _signature(engine: Engine, command: str) -> Macro | None:
    """The arguments, or None if they are of a kind that is not expanded here."""
    stream = engine.stream
    if "Document" not in command:
        count = stream.optional_source()
        if not re.fullmatch("[0-9]", count):
            engine.aside("code", count)
            count = "0"
        return Macro((), int(count), stream.optional())
    tokens = stream.argument()
    kinds = re.sub(r"[ +]", "", stream.source(tokens))
    if not (match := re.fullmatch(r"(O\{[^{}]*\})?(m{0,8})", kinds)):
        engine.aside("code", kinds)
        return None
    default = next((token.inner for token in tokens if token.kind == "group"), None)
    return Macro((), bool(match[1]) + len(match[2]), default)


def _new_command(engine: Engine, command: str) -> None:
    engine.stream.star()
    name = _name(engine)
    signature = _signature(engine, command)
    macro = (signature or Macro(()))._replace(body=engine.stream.argument())
    _record(engine, f"\\{name}", macro)
    is_known = name in engine.macros or name in engine.rules.commands
    if signature and not (is_known and command.lower().startswith("provide")):
        _define(engine, name, macro)


def _new_environment(engine: Engine, command: str) -> None:
    engine.stream.star()
    name = _name(engine)
    signature = _signature(engine, command)
    opening = (signature or Macro(()))._replace(body=engine.stream.argument())
    closing = Macro(engine.stream.argument())
    _record(engine, f"\\begin{{{name}}}", opening)
    _record(engine, f"\\end{{{name}}}", closing)
    if signature:
        _define(engine, f"@{name}", opening)
        _define(engine, f"end@{name}", closing)


def _def(engine: Engine, command: str) -> None:
    stream = engine.stream
    name = _name(engine)
    parameters = stream.until(lambda token: token.kind in ("group", "par")) or []
    parameters = [token for token in parameters if not is_space(token)]
    macro = Macro(stream.group() or (), len(parameters))
    _record(engine, f"\\{name}{stream.source(parameters)}", macro)
    if macro.arity <= _MAX_ARGUMENTS and all(token.kind == "parameter" for token in parameters):
        if command in ("edef", "xdef") and not parameters and engine.expands:
            macro = Macro([Token("verbatim", engine.printed(macro.body))])
        _define(engine, name, macro, everywhere=command in ("gdef", "xdef"))


def _let(engine: Engine, _: str) -> None:
    name = _name(engine)
    engine.stream.match(r"\s*=\s*")
    target = engine.stream.argument()
    _record(engine, f"\\{name}", Macro(target))
    if is_command(target[0] if target else None, "iftrue", "iffalse"):
        engine.switches[name] = target[0].text == "iftrue"
    elif target:
        _define(engine, name, engine.macros.get(target[0].text) or Macro(target))


def _new_switch(engine: Engine, command: str) -> None:
    engine.switches[("" if command == "newif" else "if") + _name(engine)] = False


def _set_toggle(engine: Engine, command: str) -> None:
    name = _name(engine)
    value = _name(engine) if command.startswith("set") else command
    engine.switches[f"if{name}"] = value.endswith("true")
    engine.aside("code", f"{name} = {value}")


def _if_toggle(engine: Engine, _: str) -> None:
    name = _name(engine)
    branches = engine.stream.argument(), engine.stream.argument()
    if (holds := engine.switches.get(f"if{name}")) is None:
        engine.aside("code", f"\\iftoggle{{{name}}}")
        engine.stream.push([*branches[0], Token("text", " "), *branches[1]])
    else:
        engine.source_aside("hidden", branches[holds])
        engine.stream.push(branches[not holds])


def switch(engine: Engine, name: str) -> bool:
    """Act on `\\ifdraft` or `\\drafttrue`, if that is what the command is."""
    if name in engine.switches:
        _conditional(engine, name)
        return True
    match = re.fullmatch("(.+)(true|false)", name)
    if not match or f"if{match[1]}" not in engine.switches:
        return False
    engine.switches[f"if{match[1]}"] = match[2] == "true"
    return True


def _conditional(engine: Engine, name: str) -> None:
    """The branch that is not printed is aside. Without its `\\fi`, all that follows is text."""
    depth, middle = 0, None
    for end, token in enumerate(engine.stream.upcoming()):
        if token.kind != "command":
            continue
        if token.text == "fi" and not depth:
            tokens = engine.stream.take(end + 1)
            middle = end if middle is None else middle
            branches: tuple[Tokens, Tokens] = tokens[:middle], tokens[middle + 1 : end]
            holds = engine.switches.get(name, name == "iftrue")
            engine.source_aside("comment" if name == "iffalse" else "hidden", branches[holds])
            engine.stream.push(branches[not holds])
            return
        if token.text == "else" and not depth:
            middle = end
        opens = re.match("if(?!f$|thenelse|toggle|bool|def$|str|blank)", token.text)
        depth += bool(opens) - (token.text == "fi")
    engine.aside("code", f"\\{name}")


_NEW_COMMAND = (
    "newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd DeclareMathOperator"
    " NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand DeclareDocumentCommand"
)
_NEW_ENVIRONMENT = "newenvironment renewenvironment NewDocumentEnvironment RenewDocumentEnvironment"

COMMANDS: dict[str, Rule] = {
    **dict.fromkeys(_NEW_COMMAND.split(), _new_command),
    **dict.fromkeys(_NEW_ENVIRONMENT.split(), _new_environment),
    **dict.fromkeys(("def", "gdef", "edef", "xdef"), _def),
    **dict.fromkeys(("iftrue", "iffalse"), _conditional),
    **dict.fromkeys(("newif", "newtoggle", "newbool", "newboolean"), _new_switch),
    **dict.fromkeys(("toggletrue", "togglefalse", "settoggle", "setboolean"), _set_toggle),
    "iftoggle": _if_toggle,
    "let": _let,
}
