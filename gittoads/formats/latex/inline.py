"""What stands in running text: characters, revision marks, notes, links and verbatim."""

import re

from gittoads.formats.extract import AsideKind
from gittoads.formats.latex.engine import Engine, Rule
from gittoads.formats.latex.symbols import ACCENTS, SHORTHANDS, SYMBOLS, accented
from gittoads.formats.latex.tokens import Token, is_sign
from gittoads.formats.outline import Look

_LOOKS: dict[str, Look] = {
    **dict.fromkeys(("sout", "st", "xout", "cancel", "bcancel", "xcancel", "DIFdel"), "struck"),
    **dict.fromkeys(("textsuperscript", "up", "fup"), "raised"),
    "DIFdelFL": "struck",
    "textsubscript": "lowered",
}
_INCLUDES = (
    "input include subfile subfileinclude import subimport includepdf lstinputlisting"
    " verbatiminput VerbatimInput inputminted"
)
_ASIDE: dict[AsideKind, str] = {
    "link": f"{_INCLUDES} includegraphics includesvg bibliography addbibresource",
    "comment": "todo comment pdfcomment",
    "header or footer": "lhead chead rhead lfoot cfoot rfoot ihead ohead ifoot ofoot fancyhead"
    " fancyfoot fancyhf markboth markright",
    "navigation": "addcontentsline addtocontents index pdfbookmark",
    "code": "hypersetup geometry newgeometry KOMAoptions captionsetup lstset tikzset nocite",
}
_ASIDE_KINDS = {name: kind for kind, names in _ASIDE.items() for name in names.split()}
_ARGUMENTS = {"addcontentsline": 3} | dict.fromkeys(
    ("import", "subimport", "inputminted", "markboth", "addtocontents", "pdfbookmark"), 2
)
_GENERATED = "tableofcontents listoftables listoffigures printindex printbibliography"


def _symbol(engine: Engine, name: str) -> None:
    engine.write(SYMBOLS[name])


def _accent(engine: Engine, name: str) -> None:
    if name in "='`" and engine.scopes[-1].environment == "tabbing":
        engine.write(" ")
    else:
        engine.write(accented(engine.printed(engine.stream.argument()), name))


def _quotation_mark(engine: Engine, _: str) -> None:
    stream = engine.stream
    if not engine.shorthands:
        engine.write('"')
    elif is_sign(stream.peek(), "~") or is_sign(stream.peek(), '"'):
        engine.write("-" if stream.pending.pop().text == "~" else "")
    else:
        engine.write(SHORTHANDS.get(stream.match(f"[{re.escape(''.join(SHORTHANDS))}]"), '"'))


def _shorthands(engine: Engine, name: str) -> None:
    if '"' in engine.stream.argument_source():
        engine.shorthands = name == "shorthandon"


def _look(engine: Engine, name: str) -> None:
    look = "struck" if engine.look == "struck" else _LOOKS[name]
    engine.run(engine.stream.argument(), look=look)


def _revision(engine: Engine, name: str) -> None:
    """The commands of the changes package. In `\\replaced` the new words come first."""
    engine.source_aside("comment", engine.stream.optional())
    if name != "deleted":
        engine.run(engine.stream.argument())
    if name in ("deleted", "replaced"):
        engine.run(engine.stream.argument(), look="struck")


def _quoted(engine: Engine, _: str) -> None:
    engine.stream.star()
    engine.stream.push([Token("text", "“"), *engine.stream.argument(), Token("text", "”")])


def _note(engine: Engine, name: str) -> None:
    stream = engine.stream
    stream.optional(lambda tokens: stream.source(tokens).isdecimal())
    if name != "footnotemark":
        engine.note(stream.argument())
    if (token := stream.peek()) and token.kind == "text" and token.text[0].isalnum():
        engine.write(" ")


def _link(engine: Engine, name: str) -> None:
    stream = engine.stream
    target = stream.source(stream.optional() if name == "hyperref" else stream.argument())
    engine.aside("link", f"label {target}" if name == "hypertarget" else target)


def _aside(engine: Engine, name: str) -> None:
    stream, kind = engine.stream, _ASIDE_KINDS[name]
    engine.includes |= name in _INCLUDES.split()
    stream.star()
    for key, value, _ in stream.settings(stream.optional()):
        if key not in ("width", "height", "scale", "keepaspectratio", "inline"):
            engine.source_aside("description" if key == "alt" else "attribute", value)
    if name == "input" and (bare := stream.match(r"\S+")):
        engine.aside(kind, f"\\input {bare}")
        return
    source = " ".join(stream.argument_source() for _ in range(_ARGUMENTS.get(name, 1)))
    engine.aside(kind, f"\\{name} {source}" if kind in ("link", "code") else source)
    engine.write(" " if kind == "link" else "")


def _first_of_two(engine: Engine, _: str) -> None:
    """The second is the form for a PDF's bookmarks."""
    stream = engine.stream
    printed, bookmark = stream.argument(), stream.argument()
    if re.findall(r"\w+", stream.source(bookmark)) != re.findall(
        r"\w+", re.sub(r"\\[A-Za-z]+", "", stream.source(printed))
    ):
        engine.source_aside("navigation", bookmark)
    stream.push(printed)


def _verbatim(engine: Engine, name: str) -> None:
    text = "".join(token.text for token in engine.stream.argument())
    if name == "@comment":
        engine.aside("comment", text)
        return
    options = re.match(r"(?:\[[^\n]*\])?(?:\{[^\n]*\})?(?=\n)", text)
    if options:
        engine.aside("attribute", options[0])
        text = text[options.end() :]
    engine.close()
    first = engine.line
    for number, line in enumerate(text.split("\n")):
        engine.line = first + number
        if line.strip():
            engine.write(f"{line} ")
        else:
            engine.close()
    engine.close()


def _xspace(engine: Engine, _: str) -> None:
    token = engine.stream.peek()
    if token and token.kind != "group" and token.text[:1] not in tuple(",.'/?;:!~-)"):
        engine.write(" ")


def _quantity(engine: Engine, name: str) -> None:
    """`\\SI{40}{\\euro}` and `\\EUR{40}`."""
    stream = engine.stream
    if name == "EUR":
        engine.write(f"{engine.printed(stream.group())} €".lstrip())
        return
    engine.source_aside("attribute", stream.optional())
    parts = [stream.argument() for _ in range(2 if name in ("SI", "qty") else 1)]
    engine.write(" ".join(map(engine.printed, parts)))


COMMANDS: dict[str, Rule] = {
    **dict.fromkeys(SYMBOLS, _symbol),
    **dict.fromkeys(ACCENTS, _accent),
    **dict.fromkeys(_LOOKS, _look),
    **dict.fromkeys(_ASIDE_KINDS, _aside),
    **dict.fromkeys(("added", "deleted", "replaced", "DIFadd", "DIFaddFL"), _revision),
    **dict.fromkeys(("enquote", "textquote", "say"), _quoted),
    **dict.fromkeys(("footnote", "footnotetext", "footnotemark", "endnote", "thanks"), _note),
    **dict.fromkeys(("marginpar", "marginnote", "tablefootnote"), _note),
    **dict.fromkeys(("href", "hyperref", "hyperlink", "hypertarget"), _link),
    **dict.fromkeys(("shorthandon", "shorthandoff", "MakeOuterQuote"), _shorthands),
    **dict.fromkeys(("@verbatim", "@comment"), _verbatim),
    **dict.fromkeys(("SI", "qty", "num", "si", "numprint", "EUR"), _quantity),
    **dict.fromkeys(_GENERATED.split(), lambda engine, name: engine.aside("navigation", name)),
    **dict.fromkeys(
        ("DIFaddbegin", "DIFaddend", "DIFdelbegin", "DIFdelend"), lambda engine, _: None
    ),
    **dict.fromkeys(("else", "fi"), lambda engine, _: engine.write(" ")),
    'sign "': _quotation_mark,
    "sign ~": lambda engine, _: engine.write("\xa0"),
    "par": lambda engine, _: engine.end_paragraph(),
    "texorpdfstring": _first_of_two,
    "xspace": _xspace,
}
