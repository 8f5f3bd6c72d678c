"""What a document calls itself."""

import re
from collections.abc import Iterator
from itertools import pairwise

from gittoads.redline.pieces import flow
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE
from gittoads.text.words import count_words

# How far a title is looked for. Higher gets past a longer cover note, and may take a line of the
# text that names another act.
MAX_OPENING_PARAGRAPHS = 40
MAX_TITLE_CHARS = 300
MIN_TITLE_WORDS = 3  # `AN ACT` goes on in the next paragraph

_FIELD = re.compile(r"(?i)(?:dc[:.]|document|short)?title: *(.+)")
_SUBJECT = re.compile(r"(?i)^(?:subject|title|objet|betr\.|betreff|asunto|oggetto) ?:[ |]*")
_NAMES_AN_ACT = re.compile(
    r"(?i)\b(?:act|bill|code|law|regulations?|directive|ordinance|constitu[tțc]\w+|treaty|statutes?"
    r"|convention|\w*gesetz(?:buch)?|\w*verordnung|\w*verfassung|richtlinie|loi|décret|ordonnance"
    r"|règlement|ley|lei|decreto|código|reglamento|legge|codice|\w*wet|\w*lov|\w*laki|ustawa|zákon"
    r"|закон|кодекс|конституция|חוק|פקודת|قانون)\b|(?:法|法典|条例|법)$"
)
# Word processors keep the title of whatever file a document was begun from.
_STALE_PROPERTIES = ("docx", "odt", "rtf", "pdf")


def title_of(document: Document) -> str:
    """From its metadata, its top heading or its opening lines. Empty if none is like a title."""
    if not document.headings:
        return ""
    first = int(document.headings[0] is PREAMBLE)  # the first heading
    title = _declared(document) or _top_heading(document, first) or _printed(document, first)
    if len(title) > MAX_TITLE_CHARS:
        return title[:MAX_TITLE_CHARS].rsplit(" ", 1)[0] + " …"
    return title


def _opening(document: Document, stop: int) -> Iterator[str]:
    """The first paragraphs, up to a word."""
    for first, end in pairwise(document.paragraph_starts[: MAX_OPENING_PARAGRAPHS + 1]):
        if first < min(end, stop):
            text = document.plain[document.cut(first) : document.cut(min(end, stop))].strip()
            lines = text.split("\n", 2)
            runs_on = len(text) > MAX_TITLE_CHARS and lines[0].isupper()  # with no blank line
            for line in lines if runs_on else [text]:
                yield " ".join(flow(line).split()).strip("| ")


def _declared(document: Document) -> str:
    fields = (item.text for item in document.extract.aside if item.kind == "metadata")
    title = next((found[1] for found in map(_FIELD.fullmatch, fields) if found), "").strip()
    if len(title) > 1 and title[0] == title[-1] in "\"'":
        title = title[1:-1]
    if document.extract.format == "HTML":
        title = title.split(" | ")[0]  # the site's name follows
    if document.extract.format.lower() in _STALE_PROPERTIES:
        return title * (title.casefold() in " ".join(_opening(document, document.size)).casefold())
    return title * any(map(str.isalnum, title))


def _top_heading(document: Document, section: int) -> str:
    """An unnumbered heading that stands over all the others."""
    if section == len(document.headings):
        return ""
    heading, *others = document.headings[section:]
    is_title = (
        heading.level
        and heading.words
        and not (heading.number or heading.role == "annex")
        and (others or not section)
        and all(other.level > heading.level or (other.number and not section) for other in others)
    )
    return f"{heading.label} {heading.title}".strip() if is_title else ""


def _printed(document: Document, section: int) -> str:
    """The first line up to that heading that names a kind of act; or else the very first."""
    is_unnumbered = section < len(document.headings) and not document.headings[section].number
    stop = document.body(section).start if is_unnumbered else document.section_starts[section]
    opening = list(_opening(document, stop))
    for line, following in pairwise([*opening, ""]):
        if _NAMES_AN_ACT.search(line) and _is_like_a_title(line):
            is_cut = count_words(line) < MIN_TITLE_WORDS and line.isupper()
            return _SUBJECT.sub("", f"{line} {following}".strip() if is_cut else line)
    return opening[0] if section and opening and _is_like_a_title(opening[0]) else ""


def _is_like_a_title(line: str) -> bool:
    return (
        len(line) <= MAX_TITLE_CHARS
        and any(map(str.isalpha, line))
        and not line.endswith(tuple(".,;:!?。，；：।"))
    )
