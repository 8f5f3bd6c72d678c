"""What is settled before parsing: entities, comments and processing instructions."""

import re
from collections.abc import Iterator
from html.entities import html5

from gittoads.formats.xml import names

# Consolidated Formex keeps deleted text between two instructions, which need not share a parent.
DELETION_START, DELETION_END = "gittoads-deletion-start", "gittoads-deletion-end"

# An unclosed one runs to the end, so that the text is scanned only once.
_LITERAL = (
    r"<(?:!\[CDATA\[.*?(?:]]>|\Z)|!--(?P<comment>.*?)(?:-->|\Z)"
    r"|\?(?P<target>[^\s?]*)(?P<data>.*?)(?:\?>|\Z))"
)
_REFERENCE = r"&(?!(?:amp|lt|gt|quot|apos);)(?P<entity>[^\W\d][\w.:-]*+);"
_DECLARATION = r"""<!ENTITY\s++(%\s++)?([\w.:-]++)\s++(["']?)"""
_PSEUDO_ID = r"""(?i)\b(?:id|idref|timestamp)=["'][^"']*["']"""


def prepared(text: str) -> str:
    """The source with its lines kept, and no reference that would need an outside DTD.

    Parsers differ on such references: they keep them, drop them from attributes, or refuse them.
    """
    declared = re.findall(_DECLARATION, text) if "<!ENTITY" in text else []
    internal = {name for parameter, name, quote in declared if quote and not parameter}
    outside = {name for parameter, name, quote in declared if parameter and not quote}
    if outside and (end := re.search(r"]\s*+>", text)):
        subset = re.sub(r"%([\w.:-]++);", lambda m: m[0] * (m[1] not in outside), text[: end.end()])
        text = subset + text[end.end() :]
    deletions: set[str] = set()

    def replacement(match: re.Match[str]) -> str:
        if match["target"]:
            return _effect(match["target"].lower(), match["data"], deletions) + match[0]
        name = match["entity"]
        if not name or name in internal:
            return match[0]
        if characters := html5.get(f"{name};"):
            return "".join({"<": "&lt;", "&": "&amp;"}.get(c, f"&#{ord(c)};") for c in characters)
        return f"&amp;{name};"

    return re.sub(f"{_LITERAL}|{_REFERENCE}", replacement, text, flags=re.DOTALL)


def _effect(target: str, data: str, deletions: set[str]) -> str:
    """What a processing instruction does to the text, as markup."""
    if target == "clg.mdfo" and 'ACTION="DELETED"' in data:
        if opened := re.search(r'\bID="([^"]*)"', data):
            deletions.add(opened[1])
            return f"<{DELETION_START}/>"
    elif target == "clg.mdfc":
        closed = re.search(r'\bIDREF="([^"]*)"', data)
        if closed and closed[1] in deletions:
            deletions.remove(closed[1])
            return f"<{DELETION_END}/>"
    return " " if target in names.BREAK_INSTRUCTIONS else ""


def attribute_defaults(text: str) -> Iterator[str]:
    """The declarations that give an attribute a value wherever it is left out."""
    for declaration in re.findall(r"<!ATTLIST\s([^<>]*+)>", text):
        if '"' in declaration or "'" in declaration:
            yield f"default for {declaration}"


def remarks(text: str) -> Iterator[tuple[str, int]]:
    """The comments and processing instructions that hold words, each with its line."""
    line, counted = 1, 0
    for match in re.finditer(_LITERAL, text, re.DOTALL):
        remark, target = match["comment"], match["target"]
        if target and target.lower() not in names.LAYOUT_INSTRUCTIONS | names.BREAK_INSTRUCTIONS:
            remark = f"{target} {re.sub(_PSEUDO_ID, '', match['data'])}"
        if remark and re.search(r"[^\W_]", remark):
            line += text.count("\n", counted, match.start())
            counted = match.start()
            yield remark, line
