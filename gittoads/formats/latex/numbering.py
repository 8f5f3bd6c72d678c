"""Counters, and the labels and references that print their values."""

import re

from gittoads.formats.counters import format_number
from gittoads.formats.latex.engine import Engine, Macro, Rule
from gittoads.formats.latex.tokens import Token, Tokens

STYLES = {
    "arabic": "decimal",
    "alph": "lowerLetter",
    "Alph": "upperLetter",
    "roman": "lowerRoman",
    "Roman": "upperRoman",
}
_LARGEST = 2**31  # TeX's own bound


def call(name: str, *arguments: str) -> list[Token]:
    groups = (Token("group", "", 0, [Token("text", argument)]) for argument in arguments)
    return [Token("command", name), *groups]


def step(engine: Engine, counter: str) -> str:
    """Count one on, start the counters below anew, and return the number as it is printed."""
    engine.counters[counter] = engine.counters.get(counter, 0) + 1
    reset = [counter]
    for parent in reset:
        engine.stream.spend(len(engine.parents) // 16)
        for child, above in engine.parents.items():
            if above == parent and child != counter:
                engine.counters[child] = 0
                reset.append(child)
    return printed(engine, counter)


def printed(engine: Engine, counter: str) -> str:
    if f"the{counter}" in engine.macros:
        return engine.printed(call(f"the{counter}"))
    return str(engine.counters.get(counter, 0))


def integer(engine: Engine, tokens: Tokens) -> int | None:
    source = engine.stream.plain(tokens)
    if source == "\\maxdimen" or source == "-\\maxdimen":
        return -_LARGEST if source[0] == "-" else _LARGEST
    if not re.fullmatch(r"[-+]?[0-9]{1,10}", source):
        source = engine.printed(tokens).replace("−", "-").replace(" ", "")
    return int(source) if re.fullmatch(r"[-+]?[0-9]{1,10}", source) else None


def _show(engine: Engine, name: str) -> None:
    counter = engine.stream.argument_source().removeprefix("\\c@")
    value = engine.counters.get(engine.list_counter if counter == "*" else counter)
    if value is None:  # it is counted in another file
        engine.write(f"\\{name}{{{counter}}}")
    else:
        engine.write(format_number(value, STYLES.get(name.lstrip("@"), "decimal")))


def _set(engine: Engine, name: str) -> None:
    counter, tokens = engine.stream.argument_source(), engine.stream.argument()
    value = integer(engine, tokens)
    if value is None or counter not in engine.counters:
        engine.source_aside("code", tokens, f"\\{name}{{{counter}}}")
    if value is not None:
        start = engine.counters.get(counter, 0) if name == "addtocounter" else 0
        engine.counters[counter] = max(-_LARGEST, min(start + value, _LARGEST))


def _step(engine: Engine, name: str) -> None:
    number = step(engine, engine.stream.argument_source())
    if name == "refstepcounter":
        engine.anchor = number, ""


def new_counter(engine: Engine, counter: str, parent: str = "") -> None:
    engine.counters[counter] = 0
    engine.macros.setdefault(f"the{counter}", Macro(call("arabic", counter)))
    if parent:
        engine.parents[counter] = parent


def _new(engine: Engine, _: str) -> None:
    new_counter(engine, engine.stream.argument_source(), engine.stream.optional_source())


def number_within(engine: Engine, counter: str, parent: str) -> None:
    engine.parents[counter] = parent
    body = [*call(f"the{parent}"), Token("text", "."), *call("arabic", counter)]
    engine.macros[f"the{counter}"] = Macro(body)


def _within(engine: Engine, name: str) -> None:
    keeps_form = engine.stream.star() or name.startswith("@")
    counter, parent = engine.stream.argument_source(), engine.stream.argument_source()
    if name in ("counterwithout", "@removefromreset"):
        if engine.parents.get(counter) == parent:
            del engine.parents[counter]
        if not keeps_form:
            engine.macros[f"the{counter}"] = Macro(call("arabic", counter))
    elif keeps_form:
        engine.parents[counter] = parent
    else:
        number_within(engine, counter, parent)


def _label(engine: Engine, _: str) -> None:
    engine.source_aside("code", engine.stream.optional())
    key = engine.stream.argument_source()
    engine.findings.labels[key] = engine.anchor
    engine.aside("link", f"label {key}")


def _reference(engine: Engine, name: str) -> None:
    """The number if this file gives it, and else the key."""
    engine.stream.star()
    engine.source_aside("code", engine.stream.optional() if name.startswith("ref") else None)
    keys = engine.stream.argument_source()
    engine.looked_ahead = True
    shown = []
    for key in map(str.strip, keys.split(",") if name.lower() == "cref" else [keys]):
        number, title = engine.earlier.labels.get(key, ("", ""))
        found = "" if "page" in name else title if name == "nameref" else number
        engine.stream.spend(1, found)
        shown.append(found or f"[{key}]")
    engine.write(f"({shown[0]})" if name == "eqref" else ", ".join(shown))
    engine.aside("link", f"\\{name} {keys}")


def _cite(engine: Engine, _: str) -> None:
    stream = engine.stream
    stream.star()
    notes = [engine.printed(note) for note in (stream.optional(), stream.optional()) if note]
    keys = ", ".join(key.strip() for key in engine.stream.argument_source().split(","))
    engine.write(f"[{', '.join([*notes[:-1], keys, *notes[-1:]])}]")


_REFERENCES = (
    "ref Ref eqref autoref cref Cref vref Vref nameref pageref autopageref cpageref labelcref"
    " refL refS refN refClause refClauseN refParagraph refParagraphN"
)
_CITATIONS = "cite Cite citep citet citeauthor citeyear parencite textcite autocite bibitem"
_WITHIN = "counterwithin counterwithout numberwithin @addtoreset @removefromreset"

COMMANDS: dict[str, Rule] = {
    **dict.fromkeys([*STYLES, *(f"@{style}" for style in STYLES), "value"], _show),
    **dict.fromkeys(("setcounter", "addtocounter"), _set),
    **dict.fromkeys(("stepcounter", "refstepcounter"), _step),
    **dict.fromkeys(_WITHIN.split(), _within),
    **dict.fromkeys(_REFERENCES.split(), _reference),
    **dict.fromkeys(_CITATIONS.split(), _cite),
    "newcounter": _new,
    "label": _label,
}
