"""Markdown's marks, blanked out in place so that they are not read as words or punctuation."""

import re

from gittoads.characters import FILLER
from gittoads.formats.extract import Aside, Extract
from gittoads.formats.raised import shifted

_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=\s*(?:#.*\n\s*)*[\w\"'-][^\n:]{0,60}:\s)"
    r"(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*$\n?"
    r"|\+\+\+\n(?:.*\n){1,500}?\+\+\+$\n?",
    re.MULTILINE,
)
_TARGET = (
    r"(?!\w{1,4}\))((?:[^()\s]){0,500}(?: \"[^\"]{0,500}\")?)"  # `[x](a)` is a list item's letter
)
_COMMENT = r"<!--((?s:.{0,2000}?))-->"
_INLINE_TAGS = "a|b|i|u|em|strong|span|sub|sup|small|code|ins|mark|abbr|font"
_BLOCK_TAGS = (
    "p|br|hr|div|ul|ol|li|dl|dt|dd|table|thead|tbody|tfoot|tr|td|th|col|colgroup|caption"
    "|blockquote|h[1-6]|img|center|section|details|summary"
)


def read_markdown(text: str) -> Extract:
    match = _FRONT_MATTER.match(text)
    matter = match[0] if match else ""
    lines = [*matter.splitlines()[1:-1], *unprinted(text)]
    masked = " " * len(matter) + "\n\n".join(map(mask, text[len(matter) :].split("\n\n")))
    aside = [Aside("metadata", line) for line in lines if line.strip()]
    return Extract(text, "Markdown", "markdown", masked, len(matter), aside)


def unprinted(text: str) -> list[str]:
    """Link targets and comments. They are not words, but a change to them must show."""
    found = []
    if "]" in text:
        found += [f"link: {target}" for target in re.findall(rf"\]\({_TARGET}\)", text)]
    if "<" in text:
        found += [
            f"link: {target}"
            for target in re.findall(r"<a [^<>]{0,200}href=(\S{1,500}?)[ >]", text)
        ]
        found += [
            f"comment: {' '.join(words)}"
            for body in re.findall(_COMMENT, text)
            if (words := body.split())
        ]
    return found


def _blank(match: re.Match[str]) -> str:
    return "\n".join(" " * len(line) for line in match[0].split("\n"))


def _fill_groups(match: re.Match[str]) -> str:
    text = match[0]
    for group, marks in enumerate(match.groups(), 1):
        if marks:
            start = match.start(group) - match.start()
            text = text[:start] + FILLER * len(marks) + text[start + len(marks) :]
    return text


def _decode_entity(match: re.Match[str]) -> str:
    import html

    return html.unescape(match[0]).ljust(len(match[0]), FILLER)


def _fill(match: re.Match[str]) -> str:
    return FILLER * len(match[0])


def _shift(match: re.Match[str]) -> str:
    return shifted(match[2], "raised" if match[1] == "sup" else "lowered").ljust(
        len(match[0]), FILLER
    )


_ATTRIBUTES = r"(?:\s[^<>=]{0,80}=[^<>]{0,400})?\s?/?>"
# `2*3`, `R*11-1` and snake_case are not emphasis.
_STARS = r"(?<![\\*])(?!(?<=\w)\*+\d)(\*{1,3})(?=[^\s*])[^*]{1,2000}+(?<=[^\s\\])(\1)(?!\d)"
_SIGNS = re.compile(r"[<>+~#`=*_\]\\&]")
# Each rule runs, and is compiled, only for a paragraph that holds its sign.
_RULES = (
    ("<", rf"{_COMMENT}|</?(?:{_BLOCK_TAGS}){_ATTRIBUTES}", _blank),
    ("<", r"<(del|s|strike)>(?s:.{0,2000}?)</\1>", _blank),  # struck text is deleted text
    ("~~", r"(?<!~)~~(?=[^\s~])[^~]{1,2000}+~~", _blank),
    ("<su", r"<(su[bp])>([-+−\d]{1,9})</\1>", _shift),
    ("#", r"^ {0,3}#{1,6}(?=\s)|(?<=\s)#+ *$|\{#[\w:.-]+\} *$", _blank),
    ("```", r"^ *+```.*$", _blank),
    ("~~~", r"^ *+~~~.*$", _blank),
    *((rule, r"^[-=*_+|: ]{3,}+$", _blank) for rule in ("---", "===", "***", "___")),
    ("*", r"^[ \t]*+(?:\*[ \t]+)+", _blank),
    (":  ", r"^:(?=  )", _blank),
    ("]", rf"(!?\[)[^\[\]]{{0,500}}(\](?:\({_TARGET}\)|\{{[.#][^{{}}]{{0,100}}\}}))", _fill_groups),
    *[("*", _STARS, _fill_groups)] * 2,  # bold inside italics
    ("_", r"(?<![\w\\])(_{1,3})(?=[^\s_])[^_]{1,2000}+(?<=\S)(\1)(?!\w)", _fill_groups),
    ("`", r"(`)[^`'\n]{1,200}+(`)", _fill_groups),
    ("<", rf"</?(?:{_INLINE_TAGS}){_ATTRIBUTES}", _fill),
    ("\\", r"\\(?=[!-/:-@\[-`{-~]|$)", _fill),
    ("&", r"&(?:[a-zA-Z]{2,8}|#\d{1,6}|#x[\da-fA-F]{1,5});", _decode_entity),
)


def mask(paragraph: str) -> str:
    """Return the paragraph at the same length, with only its text left."""
    if not _SIGNS.search(paragraph) and "---" not in paragraph and ":  " not in paragraph:
        return paragraph
    text = paragraph
    # A `>` or `+` that re-wrapping pushed to the start of a later line is still a sign.
    opening = text.lstrip()[:2]
    if opening.startswith((">", "+ ")):
        text = re.sub(r"(?m)^[ \t]*+(?:>[ \t]?|\+[ \t])+", _blank, text)
    for sign, pattern, replacement in _RULES:
        if sign in text:
            text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return paragraph if text == paragraph else text
