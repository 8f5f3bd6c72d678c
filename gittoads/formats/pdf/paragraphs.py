"""Turn printed lines back into paragraphs, with hyphenated words rejoined."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate, pairwise
from statistics import median

from gittoads.formats.outline import Look, Outline
from gittoads.formats.pdf.hyphens import HYPHENS, Hyphenation
from gittoads.formats.pdf.page import Line, Page
from gittoads.labels import is_labelled, split_heading

_ENUMERATOR = re.compile(r"[‘“\"']*(?:\(\w{1,4}\)|\w{1,3}[.)°]|•) ")
_ENDINGS = (".", ":", ";", "—", "; and", "; or", "。")
_UNSPACED = re.compile("[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]{2}")
PARAGRAPH_GAP = 1.4  # line spacings
OTHER_SIZE = 0.7  # of the larger; small capitals are closer than this
MAX_HEADING_LINES = 4
MAX_LABEL_CHARS = 30  # a longer line that ends in a figure may be the end of a sentence
RAGGED_ROOM = 2  # type sizes that a wrapped line may leave, beyond the room for the next word


class _Measures:
    """How the text of a page is set."""

    def __init__(self, lines: list[Line]) -> None:
        steps = [a.baseline - b.baseline for a, b in pairwise(lines) if a.baseline > b.baseline]
        self.leading = median(steps) if steps else 0.0
        ordered = sorted(lines, key=lambda line: line.left)
        self._lefts = [line.left for line in ordered]
        self._rights = list(accumulate((line.right for line in ordered), max))

    def margin(self, line: Line) -> float:
        """The right edge of a line's column."""
        return self._rights[max(bisect_left(self._lefts, line.right) - 1, 0)]


def write_paragraphs(pages: list[Page], outline: Outline) -> None:
    lines = (line.text for page in pages for line in _with_notes(page.lines))
    writer = _Writer(outline, Hyphenation(lines))
    for page in pages:
        writer.write(page.lines, page.number)
    writer.close()


def _with_notes(lines: list[Line]) -> Iterator[Line]:
    yield from lines
    yield from (part for line in lines for run in line.runs if run.note for part in run.note)


class _Writer:
    def __init__(self, outline: Outline, hyphenation: Hyphenation) -> None:
        self._outline, self._hyphenation = outline, hyphenation
        self._previous: Line | None = None
        self._lines: list[Line] = []  # of the open paragraph
        self._margin = 0.0  # of the previous line
        self._hyphen = ""  # held back until the next line shows what it is
        self._look: Look = ""
        self._notes: list[tuple[list[Line], int]] = []

    def write(self, lines: list[Line], page: int) -> None:
        for line in lines:
            if line.hidden:
                self._outline.aside("hidden", line.text, page)
        lines = [line for line in lines if line.text and not line.hidden]
        measures = _Measures(lines)
        for index, line in enumerate(lines):
            if self._previous:
                self._join(self._previous, line, measures.leading if index else 0)
            self._write_line(line, page)
            self._lines.append(line)
            self._previous, self._margin = line, measures.margin(line)

    def close(self) -> None:
        self._outline.write(self._hyphen.replace("\xad", "-"), look=self._look)
        self._outline.close()
        notes, self._notes, self._hyphen, self._lines = self._notes, [], "", []
        for lines, page in notes:  # in order, so that notes on notes need no recursion
            for index, line in enumerate(lines):
                if index:
                    self._join(lines[index - 1], line, None)
                self._write_line(line, page)
            notes += self._notes
            self._notes = []
            self._outline.write(self._hyphen, look=self._look)
            self._outline.close()
            self._hyphen = ""

    def _write_line(self, line: Line, page: int) -> None:
        for at, run in enumerate(line.runs):
            text = run.text
            if run.note:
                self._notes.append((run.note, page))
            if at and run.spaced:
                if run.look == self._look:
                    text = " " + text
                else:
                    self._outline.write(" ")
            if run is line.runs[-1] and text and text[-1] in HYPHENS:
                text, self._hyphen = text[:-1], text[-1]
            self._outline.write(text, page, run.look)
            self._look = run.look

    def _join(self, previous: Line, line: Line, leading: float | None) -> None:
        """A footnote has no `leading`, and is one paragraph."""
        broken = bool(self._hyphen) and previous.text[-2:-1].isalnum()
        if broken and line.text[:1].isalnum() and previous.angle == line.angle:
            between = self._hyphenation.joint(previous.text, line.text)
        elif leading and _is_hanging_heading(self._lines, line):
            paragraph = len(self._outline.paragraphs)
            self.close()
            self._outline.was_heading(paragraph)
            return
        elif leading is not None and _starts_paragraph(previous, line, leading, self._margin):
            self.close()
            return
        elif _UNSPACED.match(previous.text[-1:] + line.text[:1]):
            between = self._hyphen
        else:
            between = self._hyphen.replace("\xad", "-") + " " * (not broken)
        self._outline.write(between.rstrip(), look=self._look)
        if between.endswith(" "):
            self._outline.write(" ", look=self._look if line.runs[0].look == self._look else "")
        self._hyphen = ""


def _is_hanging_heading(lines: list[Line], following: Line) -> bool:
    """A label with a title of several lines beside it, under which the text starts at the left."""
    if not 1 < len(lines) <= MAX_HEADING_LINES:
        return False
    first, last = lines[0], lines[-1]
    return (
        abs(following.left - first.left) < last.size < last.left - first.left
        and any(abs(run.left - last.left) < 1 for run in first.runs[1:])
        and last.text[-1].isalnum()
        and not following.text[0].islower()
        and is_labelled(first.text)
        and split_heading(first.text).title[:1].isupper()
    )


def _starts_paragraph(previous: Line, line: Line, leading: float, margin: float) -> bool:
    if previous.angle != line.angle:
        return True
    if leading and previous.baseline - line.baseline > PARAGRAPH_GAP * leading:
        return True
    numbered = line.runs[0].look == "raised" or _ENUMERATOR.match(line.text)
    if line.text[0].islower() and not numbered:
        return False
    if min(line.size, previous.size) < OTHER_SIZE * max(line.size, previous.size):
        return True
    if previous.text.isupper() and line.text.isupper():
        return any(is_labelled(text) for text in (previous.text, line.text))
    if is_labelled(line.text):
        heads_column = line.baseline > previous.baseline
        is_bare = len(line.text) < MAX_LABEL_CHARS and line.text[-1].isdigit()
        if (heads_column and is_bare) or (previous.text.isupper() and line.text[:3].isupper()):
            return True
    first_word = (line.right - line.left) * len(line.text.partition(" ")[0]) / len(line.text)
    if previous.right + first_word + RAGGED_ROOM * line.size < margin:
        return True
    opens = numbered or line.left > previous.left + line.size / 2 or is_labelled(line.text)
    return bool(opens) and previous.text.rstrip("’”»\"')]").endswith(_ENDINGS)
