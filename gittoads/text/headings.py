"""Find the lines of one paragraph that may be headings, and weigh each by its neighbours."""

import re
from itertools import pairwise
from typing import NamedTuple

from gittoads.characters import tidy, visible
from gittoads.label_words import (
    AFTER,
    ALONE,
    ANNEXED_TO,
    BEFORE,
    PREFIXES,
    REFERENCE_WORDS,
    REFERRING_WORDS,
    REPEALED,
)
from gittoads.labels import (
    MAX_HEADING_CHARS,
    SEPARATOR,
    Heading,
    Label,
    is_a_label,
    is_labelled,
    match_label,
    plural_of,
    split_heading,
)
from gittoads.notes import Notes, without_lead, without_note
from gittoads.number_words import ORDINALS
from gittoads.text.items import UNWRAPPED_LINE_CHARS
from gittoads.text.mark import Evidence

MAX_LABEL_CHARS = 40
MAX_UNMARKED_TITLE_CHARS = 110
MAX_PLAIN_HEADING_CHARS = 60
MAX_SEPARATOR_CHARS = 5
MAX_SHORT_LINE_CHARS = 25  # no wrapping leaves a line so short


class Found(NamedTuple):
    heading: Heading
    evidence: Evidence
    runs_in: bool = False


_REFERENCE = re.compile(rf"(?:{REFERENCE_WORDS})\b|\(\w{{1,2}}\)(?:[,(]| [a-z])")
_ATX = re.compile(r" {0,3}(#{1,6})[ \t\xa0]")
_ENDS = tuple(".:;!?)]}\"”»’'。：；）।")
_EARLY_NUMBER = re.compile(r"(?:\S++\s++){0,2}?(?:\S{0,12}?\d|[IVXLC]++\b(?!['’]))")
_LEADERS = re.compile(r"(?:\.{4}|(?:\. ){3}|……|\t)[. …]*\d{1,4}\s*$")  # of a table of contents
_NAMES_PARTS = re.compile(r"(?: [^\s\d]{1,12}){1,2} (\d+)(?:.{0,50}(?:\d[a-z]?|Satz|\)))?[a-z]?")
_OPENING_WORDS = frozenset((*BEFORE, *ALONE, *ORDINALS, *PREFIXES))
_OTHER_COLUMN = r"^(\W*(\S+) \S+) {6,}\2 .*"  # of a table that sets two versions side by side
# It is no sentence, though it may end with an abbreviation.
_NAMES_ITS_ACT = rf"(?:{ANNEXED_TO}) .*(?:[^.,:;]|\b[^\W\d]{{1,2}}\.)"
_CAPTION = r"\s?([(（【](?:[^()（）]|\([^()]{1,20}\)){1,60}[)）】])"


def is_title(text: str) -> bool:
    """Short and not a sentence. Titles in capitals, or of a few words, may end in a full stop."""
    if text.endswith((",", ";", ":", "。", "：", "；", "，", "—")):
        return False
    if text.endswith(".") and not text.isupper():
        return len(text) <= 40 and text.count(" ") < 3
    return len(text) <= MAX_UNMARKED_TITLE_CHARS


def opens_in_lower_case(text: str) -> bool:
    return text[:1].islower() and not "ა" <= text[0] <= "ჿ"  # Georgian has no other


def _is_closed(line: str) -> bool:
    if not line or line.endswith(_ENDS) or line.isupper():
        return True
    return len(line) <= MAX_LABEL_CHARS and is_labelled(line) and not _refers(line)


def _follows_break(line: str, before: str) -> bool:
    """Whether the line before was ended on purpose, and not by wrapping."""
    if _is_closed(before):
        return True
    is_wrapped = MAX_SHORT_LINE_CHARS < len(before) <= UNWRAPPED_LINE_CHARS
    return not (is_wrapped or _refers(before) or (before.islower() and line.endswith(".")))


def _stands_apart(line: str, title: str, before: str, after: str) -> bool:
    """Whether a line with a label starts something new, and is not a wrapped sentence going on."""
    if _is_closed(before) or (line.isupper() and is_a_label(line) and not _refers(before)):
        return True
    # A list item or a title has no full stop. Then the line must be short, and a sentence follow.
    opens_text = after.lstrip("(")[:1].isupper() or after.startswith(("(1)", "1"))
    names_part = bool(_REFERENCE.match(title))  # Art. 874 Abs. 2
    is_plain = not title or (names_part and title.count(" ") == 1)
    return (
        len(line) <= MAX_LABEL_CHARS
        and not line.endswith((".", ",", ";"))
        and not (before.endswith(",") or _REFERENCE.match(after))
        and ((is_plain and _follows_break(line, before)) or (opens_text and not names_part))
        and not (title and _refers(before))
    )


def _refers(before: str) -> bool:
    return before.endswith(",") or before.rpartition(" ")[2] in REFERRING_WORDS


def _title(label: Label, line: str, after: str) -> tuple[str, bool] | None:
    """The title after a label, and whether the line has a heading's form. None in a reference."""
    rest = line[len(label.text) :]
    separator = SEPARATOR.match(rest)
    text = rest[separator.end() if separator else 0 :].strip()
    goes_on = (after[:2].isalpha() and opens_in_lower_case(after)) or bool(after and _refers(text))
    if not text:
        return "", not goes_on
    if label.runs_in:  # a reference has no space after it
        if rest[0].isalpha():
            return text if label.role == "division" and is_title(text) else "", False
        caption = re.match(_CAPTION, rest)
        return caption[1] if caption else text if is_title(text) else "", True
    if opens_in_lower_case(text) and not re.match(r"(?:neu|nouveau|new)$|[a-z]-?[A-Z]", text):
        is_short = len(text) <= MAX_UNMARKED_TITLE_CHARS
        if label.role == "annex" and is_short and re.fullmatch(_NAMES_ITS_ACT, text):
            return text, True
        return ("", False) if separator or re.match(REPEALED, text) else None  # Art. 5. repealed
    if re.match(r"\(\d\) |§ ?1\b", text) and (separator or text[4:5].isupper()):
        return "", True
    if separator:
        titled = is_title(text) or (":" in separator[0] and not after)
        return text if titled and not goes_on else "", True
    if not rest[0].isspace() or not (text[0].isalnum() or text[0] in '([«“„"*¹①'):
        return None
    is_figure = text[0].isdecimal() and text[0] != "1" and not label.text.endswith("§")
    if is_figure or re.match(r"\([^)]*\),? [a-z]", text):
        return None
    if _REFERENCE.match(text) and (len(line) > MAX_LABEL_CHARS or text.endswith(".")):
        return None
    if (goes_on and " " in text) or text[0].isdigit():
        return "", False
    in_us_code = re.match(r"§ ?\d+[.–-]\d", line) and is_title(text.rstrip("."))
    return (text, True) if is_title(text) or line.isupper() or in_us_code else ("", False)


def _unmarked(line: str, before: str, after: str) -> Found | None:
    lead, line = without_lead(line)
    if not (label := match_label(line)):
        return None
    note, line = without_note(line, len(label.text))
    if not (found := _weighed(label, line, tidy(before), after)):
        return None
    # A list or a table may name provisions in just this way, so these must be in order.
    is_doubtful = "*" in lead or plural_of(line)
    evidence = min(found.evidence, Evidence.OPENS_PARAGRAPH) if is_doubtful else found.evidence
    heading = found.heading._replace(notes=Notes(lead, note)) if lead or note else found.heading
    runs_in = len(line) > len(heading.label + heading.title) + MAX_SEPARATOR_CHARS
    return Found(heading, evidence, runs_in)


def _weighed(label: Label, line: str, before: str, after: str) -> Found | None:
    part = label.role and _NAMES_PARTS.fullmatch(line, len(label.text))
    if part and re.match(rf"{part[1]} [^a-zß-ÿ]", after):  # that paragraph follows
        return Found(Heading(label.text, part[0].strip()), Evidence.STANDS_APART)
    if not (read := _title(label, line, after)):
        return _of_amendment(label, line, before, after)
    title, has_form = read
    heading = Heading(label.text, title)
    is_alone = len(line) <= len(label.text) + 1
    if opens_in_lower_case(line):
        return Found(heading, Evidence.IN_SENTENCE) if has_form and not before else None
    if (has_form or (is_alone and not before)) and (
        (label.runs_in and not is_alone) or _stands_apart(line, title, before, after)
    ):
        return Found(heading, Evidence.STANDS_APART)
    if _follows_break(line, before):
        return Found(heading, Evidence.OPENS_PARAGRAPH)
    ends_sentence = is_alone and line.endswith(".") and not after
    return None if ends_sentence or _refers(before) else Found(heading, Evidence.IN_SENTENCE)


def _of_amendment(label: Label, line: str, before: str, after: str) -> Found | None:
    """An amending act is headed `Article 57 paragraph 1`, or `Art. 662 bis Art. 670`."""
    rest = line[len(label.text) :]
    if not (label.role and _NAMES_PARTS.fullmatch(rest)) or opens_in_lower_case(after):
        return None
    heading = Heading(label.text, rest.strip())
    if not _follows_break(line, before):
        return None if _refers(before) else Found(heading, Evidence.IN_SENTENCE)
    is_plain = (not before and not after and rest.count(" ") == 2) or _REFERENCE.match(rest[1:])
    return Found(heading, Evidence.STANDS_APART if is_plain else Evidence.OPENS_PARAGRAPH)


def _emphasised(source: str) -> Found | None:
    """`*Article 23a*` and `**Art. 56** Title`: emphasis that starts with a label."""
    inner = re.match(r"\s*([*_]{1,3})([^*_]+)\1(.*)", source)
    label = inner and match_label(line := tidy(inner[2]).replace("\\", ""))
    if not inner or not label or (heading := split_heading(line)).label != label.text:
        return None
    rest, title = tidy(inner[3].replace("*", "")), heading.title
    if opens_in_lower_case(rest) or rest[:1] == "," or (title[:1].islower() and title[-1] == "."):
        return None
    if not title and label.runs_in and (caption := re.match(_CAPTION, rest)):
        heading = heading._replace(title=caption[1])
    elif not title and is_title(rest := rest.lstrip(".:-–— ")) and not re.match(r"\(?\d", rest):
        heading = heading._replace(title=rest)
    evidence = Evidence.MARKUP if label.role else Evidence.STANDS_APART
    return Found(heading, evidence, runs_in=bool(rest) and heading.title != rest)


def _quoted(line: str, before: str, after: str) -> Found | None:
    found = _unmarked(line, before, after.lstrip()) if is_labelled(line) else None
    is_apart = found and found.evidence > Evidence.IN_SENTENCE
    return found._replace(evidence=Evidence.QUOTED) if found and is_apart else None


def _may_open_with_label(line: str) -> bool:
    """Speed only: most paragraphs have neither a number nor a listed word among their first."""
    first, _, rest = without_lead(visible(line[:MAX_LABEL_CHARS]))[1].partition(" ")
    word = first.replace("İ", "i").casefold().rstrip(".:-–")
    if word in _OPENING_WORDS or first > "\u3000" or _EARLY_NUMBER.match(line):
        return True
    second = rest.partition(" ")[0].casefold().rstrip(".:")
    return second in AFTER or f"{word} {second}" in BEFORE


def _heading(raw: str, line: str, before: str, after: str, markdown: bool) -> Found | None:
    underlined = markdown and not before and after[:3] in ("===", "---") and not after.strip("=- ")
    first = raw.lstrip()[0]
    hashes = _ATX.match(raw) if first == "#" else None
    if underlined or hashes:
        level = len(hashes[1]) if hashes else 1 + (after[0] == "-")
        heading = split_heading(tidy(line[:MAX_HEADING_CHARS]).lstrip("# "))
        return Found(heading._replace(level=level), Evidence.MARKUP) if heading.label else None
    if first in "*_" and (found := _emphasised(raw[:MAX_HEADING_CHARS])):
        return found
    text = line.lstrip()
    text = text if text.startswith("* ") else text.lstrip("*")
    if text[:1] in ('"', "“", "«"):
        return _quoted(tidy(text[1:MAX_HEADING_CHARS]), before, after)
    if len(text) > MAX_PLAIN_HEADING_CHARS and not _may_open_with_label(text):
        return None
    if text[-1:].isdigit() and _LEADERS.search(text[-20:]):
        return None
    text = text[:MAX_HEADING_CHARS]
    if "      " in text:
        text = re.sub(_OTHER_COLUMN, r"\1", text)
    found = _unmarked(tidy(text), before, after.lstrip())
    # A block quotation is from another act, unless it goes on with the numbers.
    return found._replace(evidence=Evidence.IN_SENTENCE) if found and first == ">" else found


def find_headings(source: str, plain: str, markdown: bool) -> list[tuple[int, Found]]:
    """What may be headings in a paragraph, each after where it starts.

    `plain` is `source` with its markup blanked.
    """
    headings = []
    start, before = 0, ""
    for raw, after in pairwise([*source.split("\n"), ""]):
        line, first = plain[start : start + len(raw)], raw.lstrip()[:1]
        # Most lines of a wrapped text are ruled out here, by their first letter or by running on.
        ruled_out = (
            (first in "(" and not raw.lstrip().startswith(("((", "(X")))
            or (first.islower() and first < "ა" and (before or len(raw) > MAX_LABEL_CHARS))
            or (
                before[-1:].islower()
                and len(raw) > MAX_LABEL_CHARS
                and raw[0].isalnum()
                and not _EARLY_NUMBER.match(raw)
            )
        )
        if not ruled_out and (found := _heading(raw, line, before, after, markdown)):
            headings.append((start, found))
            # The text of a run-in heading goes on as any other does.
            line = line if found.runs_in or found.evidence < Evidence.STANDS_APART else ""
        start, before = start + len(raw) + 1, line
    return headings
