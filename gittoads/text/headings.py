"""Recognise the headings in one paragraph, and tell them from cross-references."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from gittoads.characters import tidy
from gittoads.labels import (
    LABEL,
    MAX_HEADING_CHARS,
    REFERENCE_WORDS,
    REFERRING_WORDS,
    SEPARATOR,
    Heading,
    is_labelled,
    split_heading,
)

MAX_LABEL_CHARS = 40
MAX_UNMARKED_TITLE_CHARS = 110


class Found(NamedTuple):
    """A heading and where its label and title lie in its paragraph."""

    start: int
    heading: Heading
    marked: bool = False  # by markup, so it cannot be a line of a table of contents
    title_first: bool = False  # a Japanese caption stands above the label


_REFERENCE = re.compile(rf"(?:{REFERENCE_WORDS})\b|\(\w{{1,2}}\)(?:[,(]| [a-z])")
_ATX = re.compile(r" {0,3}#{1,6}[ \t\xa0]")
_ENDS = tuple(".:;!?)]\"”»’'。：；）")


def _is_title(text: str) -> bool:
    """Short and not a sentence. Titles in capitals, or of a few words, may end in a full stop."""
    if text.endswith((",", ";", ":", "。", "：", "；", "，")):
        return False
    if text.endswith(".") and not text.isupper():
        return len(text) <= 40 and text.count(" ") < 3
    return len(text) <= MAX_UNMARKED_TITLE_CHARS


def _stands_apart(line: str, title: str, before: str, after: str) -> bool:
    """Whether a line with a label starts something new, and is not a wrapped sentence going on."""
    if not before or before.endswith(_ENDS) or before.isupper() or is_labelled(before):
        return True
    # A list item or a title has no full stop. Then the line must be short, and a sentence follow.
    return (
        len(line) <= MAX_LABEL_CHARS
        and not before.endswith(",")
        and not line.endswith((".", ",", ";"))
        and not (_REFERENCE.match(title) or _REFERENCE.match(after))
        and (after[:1].isupper() or after.startswith(("(1)", "1")))
        and not (title and before.split()[-1] in REFERRING_WORDS)
    )


def _unmarked(line: str, before: str, after: str) -> Heading | None:
    """The heading that a line is by its wording and its neighbours, if any."""
    match = LABEL.match(line)
    if not match:
        return None
    rest = line[match.end() :]
    separator = SEPARATOR.match(rest)
    title = rest[separator.end() if separator else 0 :].strip()
    if match["runs_in"] and title:  # a reference has no space after it
        return Heading(match[0], title if _is_title(title) else "")
    if not _stands_apart(line, title, before, after):
        return None
    goes_on = after[:2].isalpha() and after[0].islower()
    if not title:
        return None if before and goes_on else Heading(match[0])
    if title[0].islower() and title not in ("neu", "nouveau", "new"):
        return None
    if separator:
        is_title = _is_title(title) or (":" in separator[0] and not after)
        return Heading(match[0], title if is_title and not goes_on else "")
    if not rest[0].isspace() or not (title[0].isalpha() or title[0] in '([«“"*'):
        return None
    if (goes_on and " " in title) or re.match(r"\([^)]*\),? [a-z]", title):
        return None
    if _REFERENCE.match(title) and (len(line) > MAX_LABEL_CHARS or title.endswith(".")):
        return None
    in_us_code = re.match(r"§ ?\d+[.–-]\d", line) and _is_title(title.rstrip("."))
    if _is_title(title) or line.isupper() or in_us_code:
        return Heading(match[0], title)
    return Heading(match[0]) if re.match(r"\(1\) [A-Z]", title) else None


def _emphasised(source: str) -> Heading | None:
    """`*Article 23a*` and `**Art. 56** Title`: emphasis that starts with a label."""
    inner = re.match(r"\s*([*_]{1,3})([^*_]+)\1(.*)", source)
    if not inner or not LABEL.match(line := tidy(inner[2]).replace("\\", "")):
        return None
    label, title = split_heading(line)
    rest = tidy(inner[3].replace("*", ""))
    if rest[:1].islower() or rest[:1] == "," or (title[:1].islower() and title.endswith(".")):
        return None
    return Heading(label, title or (rest if _is_title(rest) else ""))


def _marked(source: str, plain: str, underlined: bool) -> Heading | None:
    """The heading that a line is by its Markdown."""
    if underlined or _ATX.match(source):
        return split_heading(tidy(plain[:MAX_HEADING_CHARS]).lstrip("# "))
    return _emphasised(source[:MAX_HEADING_CHARS])


def _heading(raw: str, line: str, before: str, after: str, markdown: bool) -> Found | None:
    underlined = markdown and not before and after[:3] in ("===", "---") and not after.strip("=- ")
    if (underlined or raw.lstrip()[0] in "#*_") and (heading := _marked(raw, line, underlined)):
        return Found(0, heading, marked=True) if heading.label else None
    text = line.lstrip().lstrip("*")
    if not LABEL.match(tidy(text[:MAX_LABEL_CHARS])):
        return None
    caption = tidy(before)
    heading = _unmarked(tidy(text[:MAX_HEADING_CHARS]), caption, after.lstrip())
    if heading and caption.startswith("（") and caption.endswith("）"):
        return Found(-len(before) - 1, Heading(heading.label, caption[1:-1]), title_first=True)
    return Found(0, heading) if heading else None


def find_headings(source: str, plain: str, markdown: bool) -> Iterator[Found]:
    """Yield the headings of a paragraph; `plain` is `source` with its markup blanked."""
    start, before = 0, ""
    for raw, after in pairwise([*source.split("\n"), ""]):
        line, first = plain[start : start + len(raw)], raw.lstrip()[:1]
        # Most lines of a wrapped text are ruled out here, by their first letter or by running on.
        ruled_out = (
            first in "("
            or first.islower()
            or (before[-1:].islower() and len(raw) > MAX_LABEL_CHARS and raw[0].isalnum())
        )
        if not ruled_out and (found := _heading(raw, line, before, after, markdown)):
            yield Found(start + found.start, *found[1:])
            line = ""
        start, before = start + len(raw) + 1, line
