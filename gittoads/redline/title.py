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
    opening = list(_opening(document))
    title = _declared(document, opening) or _top_heading(document) or _printed(opening)
    if len(title) > MAX_TITLE_CHARS:
        return title[:MAX_TITLE_CHARS].rsplit(" ", 1)[0] + " …"
    return title


def _opening(document: Document) -> Iterator[str]:
    """The paragraphs before the first numbered heading."""
    stop = next(
        (
            start
            for start, heading in zip(document.section_starts, document.headings, strict=False)
            if heading.number
        ),
        document.size,
    )
    for first, end in pairwise(document.paragraph_starts[: MAX_OPENING_PARAGRAPHS + 1]):
        if first < min(end, stop):
            text = flow(document.plain[document.cut(first) : document.cut(min(end, stop))])
            yield " ".join(text.split()).strip("| ")


def _declared(document: Document, opening: list[str]) -> str:
    fields = (item.text for item in document.extract.aside if item.kind == "metadata")
    title = next((found[1] for found in map(_FIELD.fullmatch, fields) if found), "").strip()
    if len(title) > 1 and title[0] == title[-1] in "\"'":
        title = title[1:-1]
    if document.extract.format == "html":
        title = title.split(" | ")[0]  # the site's name follows
    if document.extract.format in _STALE_PROPERTIES:
        return title * (title.casefold() in " ".join(opening).casefold())
    return title * any(map(str.isalnum, title))


def _top_heading(document: Document) -> str:
    """An unnumbered heading that opens the text and stands over all of it."""
    if not document.headings or document.headings[0] is PREAMBLE or document.headings[0].number:
        return ""
    heading, *others = document.headings
    is_over_all = document.tree.extent(0).stop == document.size or all(
        other.level > heading.level or other.number for other in others
    )
    is_title = heading.level and heading.words and is_over_all
    return f"{heading.label} {heading.title}".strip() if is_title else ""


def _printed(opening: list[str]) -> str:
    """The first line that names a kind of act and is no sentence; or else the very first."""
    for line, following in pairwise([*opening, ""]):
        if _NAMES_AN_ACT.search(line) and _is_like_a_title(line):
            is_cut = count_words(line) < MIN_TITLE_WORDS and line.isupper()
            return _SUBJECT.sub("", f"{line} {following}".strip() if is_cut else line)
    return opening[0] if opening and _is_like_a_title(opening[0]) else ""


def _is_like_a_title(line: str) -> bool:
    return (
        len(line) <= MAX_TITLE_CHARS
        and any(map(str.isalpha, line))
        and not line.endswith(tuple(".,;:!?。，；：।"))
    )
