"""Lists and their labels, with the options of enumitem, enumerate and paralist."""

import re

from gittoads.formats.counters import format_number
from gittoads.formats.latex import numbering
from gittoads.formats.latex.engine import Engine, Macro, Rule
from gittoads.formats.latex.numbering import call
from gittoads.formats.latex.stream import Stream
from gittoads.formats.latex.symbols import ligatures
from gittoads.formats.latex.tokens import Token, Tokens

_LEVELS = ("i", "ii", "iii", "iv")
_FORMS = (("", "arabic", "."), ("(", "alph", ")"), ("", "roman", "."), ("", "Alph", "."))
_SHORT_LABELS = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}
_LAYOUT = re.compile(
    r"\w*(?:sep|margin|indent|width)[*!]?|align|font|format|style|wide(?:st)?|left|nolistsep"
)
_KINDS = {
    "enumerate": "enumerate compactenum asparaenum inparaenum",
    "itemize": "itemize compactitem asparaitem inparaitem",
    "description": "description compactdesc labeling list trivlist thebibliography",
}
_KIND_OF = {name: kind for kind, names in _KINDS.items() for name in names.split()}


def set_up(engine: Engine) -> None:
    for level, (before, style, after) in zip(_LEVELS, _FORMS, strict=True):
        engine.counters[f"enum{level}"] = 0
        engine.macros[f"theenum{level}"] = Macro(call(style, f"enum{level}"))
        label = [Token("verbatim", before), *call(f"theenum{level}"), Token("verbatim", after)]
        engine.macros[f"labelenum{level}"] = Macro(label)


def _open(engine: Engine, name: str, kind: str = "") -> None:
    stream = engine.stream
    kind = kind or _KIND_OF[name]
    is_inline = name.startswith("inpara") or engine.scopes[-1].environment.endswith("*")
    family = "enum" if name in _KIND_OF and kind == "enumerate" else name
    level = engine.counters.get(f"depth of {family}", 0) + 1
    engine.counters[f"depth of {family}"] = level
    engine.at_end(lambda: engine.counters.update({f"depth of {family}": level - 1}))
    numeral = format_number(level, "lowerRoman")
    counter = family + numeral
    stored = ("@list ", f"@list {level}", f"@list {name} ", f"@list {name} {level}")
    options = [engine.macros[key].body for key in stored if key in engine.macros]
    options.append(stream.optional() or ())
    label: Tokens | None = None
    if name == "list":
        label = stream.argument()
        setup = stream.argument_source()
        engine.aside("code", setup)
        if used := re.search(r"\\usecounter\{([^}]*)\}", setup):
            kind, counter = "enumerate", used[1]
    elif name in ("labeling", "thebibliography"):
        stream.argument()  # the widest label
    label, reference, start = _options(engine, options, counter, label)
    engine.counters[counter] = start
    if kind == "enumerate" and label is not None and name != "list":
        if f"\\the{counter}" not in stream.source(reference or label):
            engine.define(f"the{counter}", Macro(reference or label))
        engine.define(f"label{counter}", Macro(label))
    outer = engine.anchor[0] if level > 1 and label is None else ""

    unprinted = list(label or ())
    engine.at_end(lambda: engine.source_aside("hidden", unprinted))

    def item() -> None:
        given = stream.optional()
        if not is_inline:
            engine.close(force=True)
        text = "•" if kind == "itemize" else ""
        if given is None and kind == "enumerate":
            number = numbering.step(engine, counter)
            engine.anchor = outer + number, ""
            text = f"{number}."
        own = f"labelitem{numeral}" if kind == "itemize" else f"label{counter}"
        form = (
            call(own) if own in engine.macros and (label is None or kind == "enumerate") else label
        )
        if given is None:
            unprinted.clear()
        if given is not None or form is not None:
            text = engine.printed(form if given is None else given)
            text = "•" if text and text in "–—-∗*·∘⋅" else text
        engine.write(f" {text}")
        engine.outline.hold()

    engine.set(item=item, list_counter=counter, anchor=engine.anchor)
    if not is_inline:
        engine.close(force=not engine.list_depth)
        engine.set(list_depth=engine.list_depth + 1)
        engine.indent()
        engine.at_end(lambda: _close(engine))


def _close(engine: Engine) -> None:
    engine.close(force=True)
    engine.fresh = False  # closing words belong to the paragraph that the list is in


def _options(
    engine: Engine, options: list[Tokens], counter: str, label: Tokens | None
) -> tuple[Tokens | None, Tokens | None, int]:
    """The label, what a reference prints, and the counter's value before the first item."""
    reference, start = None, 0
    stream = engine.stream
    for key, value, has_value in (entry for one in options for entry in stream.settings(one)):
        if key == "label":
            label = _counted(stream, value, counter)
        elif key == "label*":
            level = engine.macros.get(f"label{engine.list_counter}")
            label = [*(level.body if level else ()), *_counted(stream, value, counter)]
        elif key == "ref":
            reference = _counted(stream, value, counter)
        elif key == "start" and (number := numbering.integer(engine, value)) is not None:
            start = number - 1
        elif key in ("resume", "resume*"):
            start = engine.counters.get(counter, 0)
            if key == "resume*" and (last := engine.macros.get(f"@last {counter}")):
                label = last.body
        elif _LAYOUT.fullmatch(key):
            continue
        elif has_value:
            engine.source_aside("attribute", value, key)
        else:
            label = _short_label(stream, value, counter)
    engine.define(f"@last {counter}", None if label is None else Macro(label), everywhere=True)
    return label, reference, start


def _counted(stream: Stream, label: Tokens, counter: str) -> list[Token]:
    """With the counter in place of the star in `\\alph*`, so that a deeper list can repeat it."""
    tokens: list[Token] = []
    stream.spend(len(label))
    for token in label:
        if token.text[:1] == "*" and tokens and tokens[-1].text in numbering.STYLES:
            tokens += [call("", counter)[1], Token("verbatim", ligatures(token.text[1:]))]
        else:
            tokens.append(token._replace(line=0, inner=_counted(stream, token.inner, counter)))
    return tokens


def _short_label(stream: Stream, label: Tokens, counter: str) -> list[Token]:
    """`(a)` for `(\\alph*)`."""
    for at, token in enumerate(label):
        if token.kind == "text" and (match := re.search("[1aAiI]", token.text)):
            before, after = (Token("verbatim", part) for part in token.text.split(match[0], 1))
            middle = [before, *call(_SHORT_LABELS[match[0]], counter), after]
            return _counted(stream, [*label[:at], *middle, *label[at + 1 :]], counter)
    return _counted(stream, label, counter)


def _item(engine: Engine, _: str) -> None:
    if engine.item:
        engine.item()
        return
    engine.close(force=True)  # in a list that another file defines or opens
    given = engine.stream.optional()
    engine.write("•" if given is None else engine.printed(given))
    engine.outline.hold()


def _outline(engine: Engine, name: str) -> None:
    """The outlines and easylist packages, in which each item says its own level."""
    style = engine.stream.optional_source()
    engine.aside("attribute", "" if style in ("enumerate", "itemize") else style)
    engine.close(force=True)
    engine.indent()
    engine.at_end(lambda: _close(engine))
    margin = engine.outline.depth - 1
    counts: list[int] = []

    def item(level: int) -> None:
        engine.close(force=True)
        engine.outline.depth = margin + level
        counts[:] = (counts + [0] * level)[:level]
        if not level:
            return
        if (given := engine.stream.optional() if name == "outline" else None) is not None:
            label = engine.printed(given)
        else:
            counts[-1] += 1
            label = "•"
            if name == "easylist" and style not in ("itemize", "checklist"):
                label = ".".join(map(str, counts)) + "."
            elif style == "enumerate":
                counter = f"enum{_LEVELS[level - 1]}"
                engine.counters[counter] = counts[-1]
                label = engine.printed(call(f"label{counter}"))
            engine.anchor = label.rstrip("."), ""
        engine.write(label)
        engine.outline.hold()

    if name == "outline":
        engine.set(outline_item=item)
    else:
        engine.set(easylist_item=item, table=None)


def _outline_item(engine: Engine, name: str) -> None:
    if engine.outline_item:
        engine.outline_item(int(name))
    else:
        engine.rules.unknown_command(engine, name)


def _set_list(engine: Engine, command: str) -> None:
    stream = engine.stream
    adds = stream.star()
    scope = [part.strip() for part in stream.optional_source().split(",") if part.strip()]
    options = stream.argument()
    engine.source_aside("code", options, f"\\{command}[{','.join(scope)}]")
    names = [part for part in scope if not part.isdecimal()] + [command[3:]] * (
        command != "setlist"
    )
    for name in names or [""]:
        for level in [part for part in scope if part.isdecimal()] or [""]:
            key = f"@list {name} {level}" if name else f"@list {level}"
            before = engine.macros[key].body if adds and key in engine.macros else ()
            stream.spend(1 + len(before) + len(options))
            engine.define(key, Macro([*before, Token("text", ","), *options]))


def _new_list(engine: Engine, _: str) -> None:
    name, kind, _depth = (engine.stream.argument_source() for _ in range(3))
    if name not in _KIND_OF and kind.rstrip("*") in _KINDS:
        engine.define(f"@{name}", Macro(call("@list", name, kind.rstrip("*"))))


def _open_new_list(engine: Engine, _: str) -> None:
    name, kind = (engine.stream.argument_source() for _ in range(2))
    _open(engine, name, kind or "description")


COMMANDS: dict[str, Rule] = {
    **dict.fromkeys(("setlist", "setenumerate", "setitemize"), _set_list),
    **dict.fromkeys(("newlist", "renewlist"), _new_list),
    **dict.fromkeys((*_KINDS, "list"), _open),
    "@list": _open_new_list,
    **dict.fromkeys("01234", _outline_item),
    "item": _item,
}
ENVIRONMENTS: dict[str, Rule] = {
    **dict.fromkeys(_KIND_OF, _open),
    **dict.fromkeys(("outline", "easylist"), _outline),
}
