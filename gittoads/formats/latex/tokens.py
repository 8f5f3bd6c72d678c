"""LaTeX source as TeX's tokens. A pair of braces is one token that holds what is between them."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.limits import GROUPS_TOO_DEEP, MAX_ELEMENTS, MAX_NESTING, too_many

Kind = Literal["text", "sign", "command", "group", "par", "parameter", "verbatim", "leave"]


class Token(NamedTuple):
    kind: Kind
    text: str
    line: int = 0
    inner: Sequence["Token"] = ()


Tokens = Sequence[Token]


class Parsed(NamedTuple):
    tokens: list[Token]
    comments: list[tuple[int, str]]  # with their lines
    size: int  # in tokens
    unpaired_brace: int  # its line, or 0


# Text comes in short runs, so that taking a character off the front of one is cheap.
_TOKEN = re.compile(
    r"""(?P<text>[^\\{}%$&~#^_\[\]"\n]{1,200}+[^\\{}%$&~#^_\[\]"\s]{0,200}+)
    |(?P<newline>\n[ \t\n\f]*+)
    |\\(?P<word>[A-Za-z]++(?:@[A-Za-z@]*+)?|@[a-z@][A-Za-z@]++)[ \t]*+
    |\\(?P<symbol>[^\n]?)
    |(?P<comment>%[^\n]*+(?:\n[ \t]*+%[^\n]*+)*+)
    |(?P<open>\{)|(?P<close>\})
    |(?P<parameter>\#\#|\#[1-9])
    |(?P<sign>\$\$|.)""",
    re.VERBOSE,
)
_VERBATIM_START = re.compile(
    r"\{((?:[BL]?[Vv]erbatim|spverbatim|lstlisting|minted|comment|filecontents)\*?)\}"
)
_DELIMITED = re.compile(r"\*?(?:\[[^\]\n]{0,200}\])?(?:\{([^}\n]{0,999})\}|(\S)(.{0,999}?)\2)")
_VERB = re.compile(r"\*?+([^\s{}]|\{(?=[^}]{0,999}\{))(.{0,999}?)\1")
_ADDRESS = re.compile(r"\{((?:[^{}\\#\n]|\\[^A-Za-z\n]|(?<!\{)#){0,2000}+)\}")


def parse(text: str) -> Parsed:
    tokens: list[Token] = []
    opened: list[tuple[int, int]] = []  # where each open group starts: token and line
    comments = []
    position = size = unpaired = 0
    line = 1
    skips_line_end = False  # after a comment or a command's name
    while match := _TOKEN.match(text, position):
        kind, position = match.lastgroup or "", match.end()
        found = match[kind]
        size += 1
        if size > MAX_ELEMENTS:
            raise UnreadableError(too_many(MAX_ELEMENTS))
        if kind == "text":
            tokens.append(Token("text", found, line))
        elif kind == "newline":
            if (ends := found.count("\n")) > 1:
                tokens.append(Token("par", " ", line))
            elif not skips_line_end:
                tokens.append(Token("text", " ", line))
            line += ends
        elif kind == "word":
            literal, end = _literal(found, text, position, line)
            tokens += literal or [Token("command", found, line)]
            if literal:
                line += text.count("\n", position, end)
                position, kind = end, "verbatim"
        elif kind == "symbol":
            tokens.append(Token("command", found.strip() or " ", line))
        elif kind == "comment":
            comments.append((line, " ".join(row.lstrip(" \t%") for row in found.split("\n"))))
            line += found.count("\n")
        elif kind == "open":
            opened.append((len(tokens), line))
            if len(opened) > MAX_NESTING:
                raise UnreadableError(GROUPS_TOO_DEEP)
        elif kind == "close" and opened:
            start, first_line = opened.pop()
            tokens[start:] = [Token("group", "", first_line, tokens[start:])]
        elif kind == "close":
            unpaired = unpaired or line
            tokens.append(Token("text", " ", line))
        else:
            tokens.append(Token("sign" if kind == "sign" else "parameter", found, line))
        skips_line_end = kind in ("word", "comment")
    # What follows an unclosed brace is no argument, so that it cannot hide the rest of a law.
    for start, first_line in reversed(opened):
        tokens.insert(start, Token("group", "", first_line))
        unpaired = first_line
    return Parsed(tokens, comments, size, unpaired)


def _literal(name: str, text: str, start: int, line: int) -> tuple[list[Token], int]:
    """A command after which `%` and `\\` are plain characters, with that text and its end."""
    if name == "begin" and (match := _VERBATIM_START.match(text, start)):
        closing = f"\\end{{{match[1]}}}"
        end = text.find(closing, start)
        end = len(text) if end < 0 else end
        content = Token("verbatim", text[match.end() : end], line)
        command = "@comment" if match[1].startswith(("comment", "file")) else "@verbatim"
        return [Token("command", command, line), content], end + len(closing)
    if name == "verb" and (match := _VERB.match(text, start)):
        return [Token("verbatim", match[2], line)], match.end()
    if name in ("lstinline", "Verb") and (match := _DELIMITED.match(text, start)):
        return [Token("verbatim", match[1] or match[3] or "", line)], match.end()
    if name in ("url", "href", "nolinkurl", "path") and (match := _ADDRESS.match(text, start)):
        address = Token("verbatim", re.sub(r"\\(.)", r"\1", match[1]), line)
        return [Token("command", name, line), Token("group", "", line, [address])], match.end()
    return [], start


def is_sign(token: Token | None, text: str) -> bool:
    return token is not None and token.kind == "sign" and token.text == text


def is_command(token: Token | None, *names: str) -> bool:
    return token is not None and token.kind == "command" and token.text in names


def is_space(token: Token) -> bool:
    return token.kind == "text" and token.text.isspace()
