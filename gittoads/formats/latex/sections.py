"""Titles and headings: LaTeX's own, those of KOMA-Script and titlesec, and clauses of contracts."""

import re

from gittoads.formats.counters import format_number
from gittoads.formats.latex import numbering
from gittoads.formats.latex.engine import Engine, Macro, Rule
from gittoads.formats.latex.numbering import call
from gittoads.formats.latex.tokens import Token, Tokens
from gittoads.labels import MAX_HEADING_CHARS, Heading, is_labelled, split_heading

LEVELS = {
    "part": -1,
    "chapter": 0,
    "section": 1,
    "subsection": 2,
    "subsubsection": 3,
    "paragraph": 4,
    "subparagraph": 5,
}
TITLE_PARTS = ("titlehead", "subject", "title", "subtitle", "author", "date", "publishers")
_NAMES = ("partname", "chaptername", "appendixname", "tablename", "figurename")
_LANGUAGES = {
    "english|british|american": "Part Chapter Appendix Table Figure",
    "german|austrian": "Teil Kapitel Anhang Tabelle Abbildung",
    "french|francais": "Partie Chapitre Annexe Table Figure",
    "spanish": "Parte Capítulo Apéndice Cuadro Figura",
    "italian": "Parte Capitolo Appendice Tabella Figura",
    "dutch": "Deel Hoofdstuk Bijlage Tabel Figuur",
    "portug|brazil": "Parte Capítulo Apêndice Tabela Figura",
}


def set_up(engine: Engine) -> None:
    """The counters and names of the article class."""
    engine.counters |= {"secnumdepth": 3, "tocdepth": 3}
    for counter in (*LEVELS, "table", "figure", "equation", "Clause", "SubClause", "par"):
        numbering.new_counter(engine, counter)
    for parent, counter in zip(list(LEVELS)[2:], list(LEVELS)[3:], strict=False):
        numbering.number_within(engine, counter, parent)
    engine.macros["thepart"] = Macro(call("Roman", "part"))
    engine.macros["chaptertitlename"] = Macro(call("chaptername"))
    engine.macros["Clausemark"] = Macro(call("S"))
    engine.macros["parname"] = Macro([Token("text", "paragraph")])
    _set_language(engine, "english")


def use_chapters(engine: Engine) -> None:
    engine.counters["secnumdepth"] = 2
    for counter in ("section", "table", "figure"):
        numbering.number_within(engine, counter, "chapter")


def _set_language(engine: Engine, options: str) -> None:
    """The last language that is named is the main one."""
    for option in options.split(","):
        for pattern, words in _LANGUAGES.items():
            if re.search(pattern, option):
                for name, word in zip(_NAMES, words.split(), strict=True):
                    engine.macros[name] = Macro([Token("text", word)])
    if re.search("german|austrian", options):
        engine.shorthands = True
        engine.macros["parname"] = Macro([Token("text", "Absatz")])


def _load(engine: Engine, command: str) -> None:
    stream = engine.stream
    options, name = stream.optional_source(), stream.argument_source()
    engine.aside("code", f"\\{command}[{options}]{{{name}}}".replace("[]", ""))
    if command == "documentclass":
        engine.is_koma = name.startswith("scr")
        if name.startswith("scr"):
            engine.macros["labelenumii"] = Macro([*call("theenumii"), Token("text", ")")])
        if re.search("book|report|reprt|memoir", name):
            use_chapters(engine)
    if command == "documentclass" or re.search("babel|german", name):
        _set_language(engine, f"{options},{name}")


def heading(engine: Engine, number: str, title: Tokens, label: str = "", level: int = 0) -> None:
    """`label` names the section where the printed number is not known in full."""
    engine.close(force=True)
    outline = engine.outline
    first = len(outline.paragraphs)
    spaced = [Token("verbatim", f"{number} "), *title]
    engine.run(spaced, inline=True, on_paragraph=None)
    engine.close(force=True)
    engine.fresh = True
    if first < len(outline.paragraphs) and not engine.inline and not engine.table:
        words = outline.paragraphs[first].removeprefix(number).strip()[:MAX_HEADING_CHARS]
        engine.anchor = engine.anchor[0], words
        label = label or number
        if is_labelled(words) and " " in words and not is_labelled(label):
            outline.headings[first] = split_heading(words)._replace(level=level)
        elif label := label.strip(".:—– ")[:MAX_HEADING_CHARS]:
            words = words.removeprefix(label.split()[-1] + " ")
            outline.headings[first] = Heading(label, words, level)
        else:
            outline.was_heading(first, level)


def _section(engine: Engine, name: str) -> None:
    stream = engine.stream
    is_numbered = not stream.star() and LEVELS.get(name, 99) <= engine.counters["secnumdepth"]
    engine.source_aside("navigation", stream.optional())
    title = stream.argument()
    number = ""
    engine.anchor = "", ""
    if is_numbered and not (name == "chapter" and engine.outside_main_matter):
        number = numbering.step(engine, name)
        engine.anchor = number, ""
        form = next((one for one in (f"@label{name}", f"{name}format") if one in engine.macros), "")
        if form:
            number = engine.printed(call(form))
        elif name == "part" or (name == "chapter" and not engine.is_koma):
            number = f"{engine.printed(call(f'{name}name'))} {number}".strip()
    heading(engine, number, title, level=LEVELS[name] + 2 if name in LEVELS else 0)


def _title_format(engine: Engine, command: str) -> None:
    stream = engine.stream
    starred = stream.star()
    name = stream.argument_source().lstrip("\\")
    stream.optional()
    parts = [stream.argument() for _ in range(4 if not starred else 1)]
    parts.append(stream.optional() or ())
    engine.aside("code", f"\\{command} {name} " + " ".join(map(stream.source, parts)))
    if not starred and engine.expands:
        engine.define(f"@label{name}", Macro(parts[1]))


def _appendix(engine: Engine, _: str) -> None:
    top = "chapter" if engine.parents.get("section") == "chapter" else "section"
    engine.counters |= {top: 0, "section": 0, "subsection": 0}
    engine.define(f"the{top}", Macro(call("Alph", top)))
    engine.define("chaptername", Macro(call("appendixname")))


def _matter(engine: Engine, name: str) -> None:
    engine.outside_main_matter = name != "mainmatter"


def _title_part(engine: Engine, name: str) -> None:
    engine.source_aside("navigation", engine.stream.optional())
    tokens = engine.stream.argument()
    engine.titles.append((name, tokens))
    for alias in (f"@{name}", f"the{name}"):
        engine.define(alias, Macro(tokens), everywhere=True)
    if not engine.in_preamble:
        _make_title(engine, name)


def _make_title(engine: Engine, _: str) -> None:
    titles, engine.titles = engine.titles, []
    for _name, tokens in sorted(titles, key=lambda part: TITLE_PARTS.index(part[0])):
        engine.close(force=True)
        engine.run(tokens, inline=True)
        engine.close(force=True)


def _contract(engine: Engine, _: str) -> None:
    """Paragraphs are numbered, unless one is alone in its clause."""

    def number_paragraph() -> None:
        clause = engine.clauses
        if not clause or engine.list_depth or engine.table or engine.paragraph_numbers_off:
            return
        number = numbering.step(engine, "par")
        engine.looked_ahead = True
        engine.counters["sentence"] = 0
        if engine.counters["par"] > 1:
            engine.findings.long_clauses.add(clause)
        if clause in engine.earlier.long_clauses:
            engine.outline.write(f"({number}) ", engine.line)
        word = f" {engine.printed(call('parname'))} "
        engine.anchor = engine.anchor[0].partition(word)[0] + word + number, engine.anchor[1]

    engine.close(force=True)
    engine.set(on_paragraph=number_paragraph)
    engine.at_end(engine.end_paragraph)


def _clause(engine: Engine, name: str) -> None:
    stream = engine.stream
    tokens = stream.optional() or stream.group() or ()
    settings = stream.settings(tokens)
    if not engine.on_paragraph and not any(key == "title" for key, _, _ in settings):
        stream.push([Token("group", "", 0, tokens)])  # another package's command of this name
        engine.rules.unknown_command(engine, name)
        return
    is_counted = not any(key == "number" for key, _, _ in settings)
    if is_counted and name.startswith("Sub"):
        numbering.step(engine, "SubClause")
    elif is_counted:
        numbering.step(engine, "Clause")
        engine.counters["SubClause"] = 0
    letter = engine.counters["SubClause"]
    number = numbering.printed(engine, "Clause")
    number += format_number(letter, "lowerLetter") if letter else ""
    title: list[Token] = []
    is_dummy = False
    for key, value, has_value in settings:
        if key == "number":
            number = engine.printed(value)
        elif key == "dummy":
            is_dummy = stream.plain(value) != "false"
        elif key == "title" or not (has_value or key.startswith("no")):
            title += [Token("text", ", "), *value] if title else value
        else:
            engine.source_aside("attribute", value, key)
    engine.clauses += 1
    engine.counters |= {"par": 0, "sentence": 0}
    if is_dummy:
        engine.source_aside("hidden", title)
        return
    if (form := engine.macros.get("Clauseformat")) and form.arity == 1:
        number = engine.printed(call("Clauseformat", number or " "))
    elif number:
        number = f"{engine.printed(call('Clausemark'))} {number}".strip()
    engine.anchor = number, ""
    heading(engine, number, title)


def _sentence(engine: Engine, _: str) -> None:
    if engine.fresh and engine.on_paragraph:
        engine.fresh = False
        engine.on_paragraph()
    number = engine.counters["sentence"] = engine.counters.get("sentence", 0) + 1
    engine.run([Token("text", str(number))], look=engine.look or "raised")


def _paragraph_numbers(engine: Engine, name: str) -> None:
    engine.paragraph_numbers_off = name == "parnumberfalse"


def _new_theorem(engine: Engine, _: str) -> None:
    stream = engine.stream
    starred = stream.star()
    name, shared = stream.argument_source(), stream.optional_source()
    word, parent = stream.argument(), stream.optional_source()
    engine.source_aside("code", word, f"\\begin{{{name}}} =")
    numbering.new_counter(engine, name)
    if parent:
        numbering.number_within(engine, name, parent)
    opening = [*call("@theorem", " " if starred else shared or name), Token("group", "", 0, word)]
    engine.define(f"@{name}", Macro(opening), everywhere=True)
    engine.define(f"end@{name}", Macro(call("par")), everywhere=True)


def _theorem(engine: Engine, _: str) -> None:
    stream = engine.stream
    counter, word = stream.argument_source(), engine.printed(stream.argument())
    title = stream.optional()
    number = numbering.step(engine, counter) if counter else ""
    engine.anchor = number, ""
    bracketed = [Token("text", "("), *title, Token("text", ")")] if title else []
    heading(engine, f"{word} {number}".strip(), bracketed)


def _caption(engine: Engine, name: str) -> None:
    stream = engine.stream
    starred = stream.star()
    names = [scope.environment.rstrip("*") for scope in engine.scopes]
    kind = "figure" if any(one.endswith("figure") for one in names) else "table"
    if name == "captionof":
        kind = "figure" if stream.argument_source() == "figure" else "table"
    engine.source_aside("navigation", stream.optional())
    tokens = stream.argument()
    if not starred:
        engine.anchor = numbering.step(engine, kind), ""
        tokens = [*call(f"{kind}name"), Token("verbatim", f" {engine.anchor[0]}: "), *tokens]
    engine.close()
    engine.run(tokens, table=None, on_paragraph=None)
    engine.close()


COMMANDS: dict[str, Rule] = {
    **dict.fromkeys([*LEVELS, "addpart", "addchap", "addsec", "minisec"], _section),
    **dict.fromkeys(TITLE_PARTS, _title_part),
    **dict.fromkeys(("documentclass", "usepackage", "RequirePackage"), _load),
    **dict.fromkeys(("frontmatter", "mainmatter", "backmatter"), _matter),
    **dict.fromkeys(("Clause", "SubClause", "Paragraph", "SubParagraph"), _clause),
    **dict.fromkeys(("parnumbertrue", "parnumberfalse"), _paragraph_numbers),
    **dict.fromkeys(("caption", "captionof"), _caption),
    "Sentence": _sentence,
    "titleformat": _title_format,
    "appendix": _appendix,
    "maketitle": _make_title,
    "newtheorem": _new_theorem,
    "@theorem": _theorem,
}
ENVIRONMENTS: dict[str, Rule] = {"contract": _contract, "appendices": _appendix}
