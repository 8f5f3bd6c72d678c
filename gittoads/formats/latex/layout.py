"""Commands and environments that are known to be presentation, and tables.

A signature has a letter for each argument: `s` a star, `o` an option of size or position, `k` any
other option, which is aside, `d` the name of a font, colour or the like, `l` a length, `c` the
columns of a table, `n` a bare length, `t` text.
"""

import re

from gittoads.formats.latex import numbering
from gittoads.formats.latex.engine import Engine, Rule, Table
from gittoads.formats.latex.tokens import Token, is_command, is_sign
from gittoads.formats.limits import MAX_NESTING

_UNIT = r"(?:true)?(?:pt|em|ex|cm|mm|in|bp|pc|sp|mu|fil{1,3})"
_AMOUNT = rf"[-+]?(?:\d*[.,]?\d+ ?{_UNIT}\b|\d*[.,]?\d+(?=\s*$))"
_LENGTH = rf"\s*(?:=|to\b)?\s*(?:{_AMOUNT}(?:\s*(?:plus|minus)\s*{_AMOUNT})*)?"
_SIZE_OR_POSITION = re.compile(
    rf"[htbpHclrsLCR!]{{0,5}}|[0-4]|[-+]?[\d.,]* ?(?:{_UNIT}|\\[a-z]+)|rgb|RGB|HTML|gray|cmyk"
)


def _signatures(table: dict[str, str]) -> dict[str, str]:
    return {name: signature for names, signature in table.items() for name in names.split()}


_INLINE = _signatures(
    {
        "textbf textit textsl textsc textsf textrm texttt textup textmd textnormal emph underline"
        " uline uuline uwave ul hl so caps mbox fbox hbox vbox text bf it sl sc sf rm tt em"
        " bfseries itshape slshape scshape sffamily rmfamily ttfamily upshape mdseries normalfont"
        " tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont"
        " centering raggedright raggedleft RaggedRight Centering justifying noindent indent relax"
        " protect sloppy fussy frenchspacing nonfrenchspacing raggedbottom flushbottom nobreak"
        " allowbreak strut null leavevmode unskip ignorespaces ignorespacesafterend tightlist"
        " makeatletter makeatother global long singlespacing onehalfspacing doublespacing"
        " phantomsection arraybackslash hline endhead endfoot endlastfoot normalcolor samepage"
        " mathrm mathbf mathit mathsf mathtt mathnormal boldsymbol bm boldmath displaystyle"
        " textstyle limits nolimits nonumber notag big Big bigg Bigg bigl bigr Bigl Bigr smash"
        " url nolinkurl path autodot endenumerate enditemize enddescription endlist"
        " begingroup endgroup bgroup egroup linenumbers nolinenumbers FloatBarrier passthrough"
        " linewidth columnwidth fill hsize filcenter filright filleft"
        " IfUseNumber MakeUppercase MakeLowercase uppercase lowercase MakeTextUppercase": "",
        "operatorname": "s",
        "toprule midrule bottomrule addlinespace nopagebreak nolinebreak pagebreak titlerule": "o",
        "makebox framebox": "oo",
        "makecell thead shortstack": "o",
        "color textcolor colorbox pagecolor rowcolor cellcolor arrayrulecolor"
        " foreignlanguage": "od",
        "pagestyle thispagestyle pagenumbering fontfamily fontseries fontshape hhline"
        " selectlanguage hyphenation urlstyle bibliographystyle newlength usekomafont": "sd",
        "linespread setstretch cline scalebox needspace Needspace noalign enlargethispage": "sl",
        "rotatebox": "kl",
        "setlength addtolength fontsize resizebox": "sll",
        "settowidth fcolorbox setkomafont addtokomafont": "sdd",
        "definecolor": "ddd",
        "specialrule": "lll",
        "titlespacing": "sdlllo",
        "raisebox": "loo",
        "parbox": "oool",
        "multirow": "ololo",
        "parindent parskip baselineskip tabcolsep itemsep parsep topsep leftskip rightskip"
        " hangindent emergencystretch kern penalty clubpenalty widowpenalty looseness textwidth"
        " textheight topmargin oddsidemargin evensidemargin": "n",
    }
)
_SPACES = _signatures({"hspace phantom hphantom": "sl", "hskip": "n", "rule": "oll"})
_BREAKS = _signatures(
    {
        "newpage clearpage cleardoublepage bigskip medskip smallskip vfill vfil hrule break"
        " columnbreak onecolumn newline": "",
        "linebreak": "o",
        "vspace addvspace": "sl",
        "vskip": "n",
        "centerline leftline rightline": "t",
    }
)
_BLOCKS = _signatures(
    {
        "center flushleft flushright titlepage abstract samepage sloppypar landscape document"
        " singlespace onehalfspace doublespace framed shaded threeparttable alltt Shaded": "",
        "table figure sidewaystable": "o",
        "minipage": "oool",
        "multicols spacing": "l",
        "otherlanguage": "d",
        "adjustwidth": "ll",
        "wrapfigure wraptable": "odol",
        "quote quotation verse displayquote": "",
        "addmargin": "ol",
    }
)
_INDENTED = ("quote", "quotation", "verse", "displayquote", "addmargin")
_TABLES = _signatures(
    {
        "tabular longtable supertabular xtabular tblr longtblr tabu longtabu": "kc",
        "tabularx tabulary xltabular": "loc",
        "tabbing": "",
    }
)
_MAX_SPAN = 100
# What each kind of argument is made of. Anything else was drawn in by a misplaced brace.
_NAME = re.compile(r"\\[A-Za-z@]+|[ {}]|^[\w!.,+|=~:#-]++$|^[\d., ]++$")
_MEASURE = re.compile(
    r"\\(?:(?:width|height|depth)of|value)\{(?:[^{}]|\{[^{}]*\})*+\}|\\(?!euro|pounds)[A-Za-z@]+"
    rf"|{_UNIT}|plus|minus|width|height|depth|[-+*/=!.,(){{}} ]|\d"
)
_COLUMNS = re.compile(
    rf"\\(?:row|column|cell)?color\{{[^{{}}]*\}}|\\(?!euro|pounds)(?:[A-Za-z@]+|[,;! ])"
    rf"|(?<![\d.])[\d.]++ ?(?:{_UNIT}|(?=\\[a-z]))|(?:\*|\\real)\{{[\d.]+\}}"
    r"|(?<![^\W\d])[lcrpmbwXLCRSJYPM]++(?![^\W\d])|[-+*|:<>@!(){} ]"
)


def _skip(engine: Engine, signature: str) -> None:
    stream = engine.stream
    for letter in signature:
        if letter == "s":
            stream.star()
        elif letter == "o":
            stream.optional(lambda tokens: _SIZE_OR_POSITION.fullmatch(stream.source(tokens)))
        elif letter == "k":
            if not _SIZE_OR_POSITION.fullmatch(option := stream.optional_source()):
                engine.aside("attribute", option)
        elif letter == "n":
            stream.match(_LENGTH)
        elif letter == "t":
            engine.run(stream.argument())
        elif (token := stream.visible()) and token.kind in ("group", "command"):
            _presentation(engine, letter)


def _presentation(engine: Engine, letter: str) -> None:
    """Words in place of a length are printed, and columns can add some to each cell."""
    tokens = engine.stream.argument()
    source = engine.stream.source(tokens)
    if letter == "l":
        if _MEASURE.sub("", source):
            engine.stream.push([Token("group", "", 0, tokens)])
    elif letter == "c":
        engine.aside("attribute", _COLUMNS.sub(" ", source))
        for inserted in re.findall(r"[<>@!]\{ ?([-+:*]|[A-Za-z]+) ?\}", source):
            if _COLUMNS.fullmatch(inserted):  # it only looks like a column
                engine.aside("attribute", inserted)
    elif _NAME.sub("", source):
        engine.aside("attribute", source)


def _inline(engine: Engine, name: str) -> None:
    _skip(engine, _INLINE[name])


def _space(engine: Engine, name: str) -> None:
    if name.endswith("phantom"):
        engine.source_aside("hidden", engine.stream.argument())
    else:
        _skip(engine, _SPACES[name])
    engine.write(" ")


def _break(engine: Engine, name: str) -> None:
    if name in ("linebreak", "break"):  # these only mend a line that TeX broke badly
        engine.write(" ")
    else:
        engine.close()
    _skip(engine, _BREAKS[name])
    if _BREAKS[name] == "t":
        engine.close()


def _block(engine: Engine, name: str) -> None:
    engine.close()
    _skip(engine, _BLOCKS[name])
    if name in _INDENTED:
        engine.indent()
    engine.at_end(engine.close)


def _table(engine: Engine, name: str) -> None:
    engine.close()
    if engine.table:
        engine.table.open_row()
    is_wide = engine.scopes[-1].environment == "tabular*"
    _skip(engine, "loc" if is_wide else _TABLES[name])
    table = Table(engine)
    engine.set(table=table)
    engine.at_end(table.end_row)


def _own_table(engine: Engine) -> Table | None:
    """None inside a box in a cell, where `\\\\` only breaks the line."""
    return engine.table if engine.table and engine.table.level == len(engine.scopes) else None


def _line_end(engine: Engine, _: str) -> None:
    _skip(engine, "so")
    if table := _own_table(engine):
        table.end_row()
    elif engine.math:
        engine.write(engine.math)
    else:
        engine.close()


def _ampersand(engine: Engine, _: str) -> None:
    if table := _own_table(engine):
        table.next_cell()
    elif engine.math:
        engine.write(", " if engine.math.strip() else " ")
    elif engine.easylist_item:
        level = 1
        while level < MAX_NESTING and is_sign(engine.stream.peek(), "&"):
            level += len(engine.stream.take(1))
        engine.easylist_item(level)
    else:
        engine.write(" & ")


def _multicolumn(engine: Engine, _: str) -> None:
    columns = numbering.integer(engine, engine.stream.argument()) or 1
    _skip(engine, "c")
    if engine.table:
        engine.table.spanned = max(0, min(columns, _MAX_SPAN) - 1)


def _partial_rule(engine: Engine, _: str) -> None:
    _skip(engine, "o")
    engine.stream.match(r"\([lr]*\)")
    _skip(engine, "l")


def _adjustment(engine: Engine, _: str) -> None:
    engine.stream.match(r"pre\b")


def _repeated_head(engine: Engine, _: str) -> None:
    tokens = engine.stream.until(lambda token: is_command(token, "endhead", "end"))
    if is_command(engine.stream.peek(), "endhead"):
        words = engine.printed([Token("group", "", 0, tokens or ())])
        engine.aside("header or footer", words)
    else:
        engine.stream.push(tokens or ())


COMMANDS: dict[str, Rule] = {
    **dict.fromkeys(_INLINE, _inline),
    **dict.fromkeys(_SPACES, _space),
    **dict.fromkeys(_BREAKS, _break),
    **dict.fromkeys(("\\", "tabularnewline", "cr"), _line_end),
    "sign &": _ampersand,
    "multicolumn": _multicolumn,
    "vadjust": _adjustment,
    "cmidrule": _partial_rule,
    "endfirsthead": _repeated_head,
}
ENVIRONMENTS: dict[str, Rule] = {**dict.fromkeys(_BLOCKS, _block), **dict.fromkeys(_TABLES, _table)}
