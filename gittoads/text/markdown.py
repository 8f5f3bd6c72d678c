"""Markdown's marks, blanked out in place so that they are not read as words or punctuation."""

import re
from functools import cache

from gittoads.text.words import FILLER

_HAS_MARKUP = re.compile(r"[*_#\[\\<>&`|+]|^:|^ *[-=]{3}", re.MULTILINE)
_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=\s*(?:#.*\n\s*)*[\w\"'-][^\n:]{0,60}:\s)(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*$\n?"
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


def front_matter(text: str) -> str:
    match = _FRONT_MATTER.match(text)
    return match[0] if match else ""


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


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    attributes = r"(?:\s[^<>=]{0,80}=[^<>]{0,400})?\s?/?>"
    sources = {
        "block": (
            rf"{_COMMENT}|</?(?:{_BLOCK_TAGS}){attributes}"
            r"|^ {0,3}#{1,6}(?=\s)|(?<=\s)#+ *$|\{#[\w:.-]+\} *$"
            r"|^ *+(?:```|~~~).*$"
            r"|^ *+(?=.*?[-=*_]{3})[-=*_+|: ]++$"  # rules, underlines and table borders
            r"|^[ \t]*+(?:\*[ \t]+)+|^:(?=  )|\\$"
        ),
        "lead": r"^[ \t]*+(?:>[ \t]?|\+[ \t])+",
        "inline": rf"</?(?:{_INLINE_TAGS}){attributes}|\\(?=[!-/:-@\[-`{{-~])",
        "link": rf"(!?\[)[^\[\]]{{0,500}}(\](?:\({_TARGET}\)|\{{[.#][^{{}}]{{0,100}}\}}))",
        # `2*3`, `R*11-1` and snake_case are not emphasis.
        "emphasis": (
            r"(?<![\\*])(?!(?<=\w)\*+\d)(\*{1,3})(?=[^\s*])[^*]{1,2000}+(?<=[^\s\\])(\1)"
            r"(?!\d)"
            r"|(?<![\w\\])(_{1,3})(?=[^\s_])[^_]{1,2000}+(?<=\S)(\3)(?!\w)"
            r"|(`)[^`'\n]{1,200}+(`)"
        ),
        "entity": r"&(?:[a-zA-Z]{2,8}|#\d{1,6}|#x[\da-fA-F]{1,5});",
    }
    return {name: re.compile(source, re.MULTILINE) for name, source in sources.items()}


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


def mask(paragraph: str) -> str:
    """Return the paragraph at the same length, with only its text left."""
    if not _HAS_MARKUP.search(paragraph):
        return paragraph
    patterns = _patterns()
    text = paragraph
    # A `>` or `+` that re-wrapping pushed to the start of a later line is still a sign.
    if text.lstrip().startswith((">", "+ ")):
        text = patterns["lead"].sub(_blank, text)
    if text.lstrip().startswith(("|", "+-", "+=")):
        text = text.replace("|", " ")
    text = patterns["block"].sub(_blank, text)
    text = patterns["link"].sub(_fill_groups, text)
    for _ in range(2):  # bold inside italics
        text = patterns["emphasis"].sub(_fill_groups, text)
    text = patterns["inline"].sub(lambda match: FILLER * len(match[0]), text)
    return patterns["entity"].sub(_decode_entity, text)
