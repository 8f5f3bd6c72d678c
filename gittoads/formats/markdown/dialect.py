"""Where the Markdown of laws departs from CommonMark."""

import re

from gittoads.formats.markdown.masking import Masking

_PLAIN = ","  # punctuation that is never a mark
_BLANKED = (  # each with a sign that it needs
    ("{#", r"\{#[\w:.-]+\} *$"),
    (":  ", r"^:(?=  )"),
    *((mark * 3, rf"^(?=.*?[{mark}]{{3}})[-=*_+|: ]++$") for mark in "-=*_"),
)


def for_parser(source: str) -> str:
    """The source at the same length, without what the parser would mistake."""
    text = source.replace("#\xa0", "# ")
    if "*" in text:  # R*11-1, R.*12 and 2*3
        text = re.sub(r"(?:(?<=\w)|(?<=\b[A-Z]\.))\*++(?=\d)", _plain, text)
    if ">" in text or "+" in text or "*" in text:
        text = _signs_kept(text)
        text = re.sub(r"(?m)^([ \t]*+(?:[-*+]|\d++[.)]) ++)[>+]", rf"\1{_PLAIN}", text)  # - > 5 kg
    # Laws indent freely and mean no code by it. The indentation moves to the line before.
    if text[:1] in " \t":
        text = re.sub(r"\A[ \t]++", lambda indent: " " * (len(indent[0]) - 1) + "\n", text)
    return re.sub(r"\n([ \t]++)", r"\1\n", text) if "\n " in text or "\n\t" in text else text


def _plain(match: re.Match[str]) -> str:
    return _PLAIN * len(match[0])


def _signs_kept(source: str) -> str:
    """The > of `>5 kg`, and a sign that re-wrapping pushed to the start of a line, open nothing."""
    parts: list[str] = []
    before, marked = "", False  # marked: the paragraph is a heading, a fence, a quotation or a list
    for line in source.split("\n"):
        text = line.lstrip()
        opens = text.startswith((">", "+ ", "* ")) or text in ("+", "*")
        if opens and before and not marked and not before.endswith(":"):
            parts += [" ", line]  # as it was before it was wrapped
        elif text[:1] == ">" and text[1:2].isdigit():
            parts += ["\n", line.replace(">", _PLAIN, 1)]
        else:
            parts += ["\n", line]
            heads = text.startswith(("```", "~~~")) or (text[:1] == "#" and not before)
            marked = bool(text) and (marked or opens or heads)
        before = text.rstrip()
    return "".join(parts[1:])


def mask_extensions(masking: Masking) -> None:
    """Marks of pandoc and kramdown that hold no word: ids, classes, rules of tables, figures."""
    source = masking.source

    def found(sign: str, pattern: str) -> list[re.Match[str]]:
        if sign not in source:  # most patterns are then never compiled
            return []
        return list(re.finditer(pattern, masking.text(0, len(source)), re.MULTILINE))

    for sign, pattern in _BLANKED:
        for match in found(sign, pattern):
            masking.blank(*match.span())
    for match in found("\\\n", r"\\$") or found("\\", r"\\\Z"):
        masking.put(*match.span())
    spans = found("]{", r"(\[)[^\[\]]{0,500}(\]\{(?:[.#][a-zA-Z][\w:-]*+ ?)+\})")
    for match in spans + found("*", r"(\*{1,3})[.,;:](\1)"):  # a full stop in italics
        masking.put(*match.span(1))
        masking.put(*match.span(2))
    for match in found("^", r"\^[-+−]?\d{1,9}\^") + found("~", r"(?<=\w)~\d{1,9}~"):
        start, end = match.span()
        masking.put(start, start + 1)
        masking.put(end - 1, end)
        masking.shift("raised" if match[0][0] == "^" else "lowered", start, end)
