"""Take footnotes off the foot of each page, and hang each on the mark that calls it."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import filterfalse
from typing import NamedTuple

from gittoads.formats.extract import Aside, series
from gittoads.formats.pdf.lines import SMALLER
from gittoads.formats.pdf.page import Box, Line, Page, Run, body_size, text_of
from gittoads.labels import listed_label

# Type sizes from the first note's baseline up to the rule above it, which must clear its letters.
MIN_SEPARATOR_GAP, MAX_SEPARATOR_GAP = 0.7, 3
MAX_SEPARATOR_SHARE = 0.45  # of the page's width; a longer rule belongs to a table
MIN_SEPARATOR_WIDTH = 4  # type sizes; a shorter rule is a dash or part of a fraction
MAX_SEPARATOR_SHIFT = 2  # type sizes from its left end to that of the note
SAME_SIZE = 0.2  # points, between the type of a note and that of its rest on the next page
MAX_NOTE_STEP = 3  # type sizes from one line of the notes to the next
CONTINUATION_GAP = 1.5  # type sizes above the rest of a note, where there is no separator
UNDERLINE_DEPTH = 0.22  # type sizes; a separator clears the tails of the letters above it
MAX_RULES = 50  # a page with more is a table, and none of them is taken for the separator
MAX_CALLS = 20  # looked at for one mark
_MARK = re.compile(r"[0-9]{1,4}|[*†‡§¶]{1,3}|[a-z]{1,4}")
_OPENING = re.compile(r"\(?([0-9]{1,4}(?![0-9])|[*†‡]{1,3})[.)]?(?:\s+|$|(?<=[*†‡]))")
_POWER = re.compile(r"(?:(?<![0-9.,])10 [0-9]{1,2}|(?<![^\W0-9])[kcdm]?m [23])$")


class _Call(NamedTuple):
    line: Line
    at: int

    @property
    def run(self) -> Run:
        return self.line.runs[self.at]

    @property
    def follows_figure(self) -> bool:
        return self.line.runs[self.at - 1].text[-1:].isdigit()

    @property
    def is_exponent(self) -> bool:
        """As in 10³ and m². To take one for a mark would change a quantity."""
        power = _POWER.search(f"{self.line.runs[self.at - 1].text[-4:]} {self.run.text}")
        label = listed_label(self.line.text)
        return bool(power) and not (label and label.text.endswith("10" + self.run.text))


def take_footnotes(pages: list[Page]) -> list[Aside]:
    """Return the marks, as they stood in the text and before the notes."""
    marks = []
    unfinished: list[Line] | None = None
    calls: dict[str, list[_Call]] = {}
    called: set[Line] = set()
    size = 0.0  # of the text on the page before
    for page in pages:
        waiting, calls = calls, _calls(page)  # a note that did not fit is on the next page
        if not (calls or unfinished or any(waiting.values())):
            continue
        page.rules = _separators(page)
        body: list[Line] = []
        note: list[Line] | None = None
        last, unfinished, carried = None, None, unfinished
        for line in page.lines:
            follows = bool(note and last and _follows(last, line))
            mark, rest = _opening(line)
            call = _caller(calls.get(mark, []), line)
            pool = calls
            if not call and waiting.get(mark) and (follows or _under_separator(page, line)):
                pool, call = waiting, waiting[mark][-1]
            if call and rest and (follows or _opens_notes(page, line, call.line.size)):
                pool[mark].remove(call)
                called.add(call.line)
                marks.append(mark)
                note = unfinished = [Line(rest)]
                _hang(call, note)
            elif note and follows:
                note.append(line)
            elif carried and _carries_on(page, carried[-1], line, body, size):
                note, unfinished, carried = carried, carried, None
                note.append(line)
            else:
                body.append(line)
                note = None
            last = line
        page.lines, size = body, body_size(body)
    for line in called:
        line.text = text_of(line.runs)
    return series("calls to notes", marks) + series("notes", marks)


def _calls(page: Page) -> dict[str, list[_Call]]:
    calls: dict[str, list[_Call]] = defaultdict(list)
    for line in page.lines:
        for at, run in enumerate(line.runs):
            if at and run.look == "raised" and _MARK.fullmatch(mark := run.text.strip("()")):
                call = _Call(line, at)
                calls[mark] += [call] * (not call.is_exponent)
    return calls


def _opening(line: Line) -> tuple[str, list[Run]]:
    """The mark with which a line starts, if any, and the runs after it."""
    runs = line.runs
    if len(runs) > 2 and (runs[0].text, runs[1].look, runs[2].text[:1]) == ("(", "raised", ")"):
        return runs[1].text, _after(1, runs[2:])
    if runs[0].look == "raised":
        return runs[0].text.strip("()"), runs[1:]
    if match := _OPENING.match(runs[0].text):
        return match[1], _after(match.end(), runs)
    return "", runs


def _after(count: int, runs: list[Run]) -> list[Run]:
    rest = runs[0].text[count:].lstrip()
    return [replace(runs[0], text=rest)] * bool(rest) + runs[1:]


def _caller(calls: list[_Call], note: Line) -> _Call | None:
    """Where 2³ and the mark of note 3 are on one page, the mark is the one after a word."""
    above = [call for call in calls[:MAX_CALLS] if call.line.baseline > note.baseline]
    return min(above, key=lambda call: call.follows_figure, default=None)


def _hang(call: _Call, note: list[Line]) -> None:
    """The mark is no word, nor are brackets that hold nothing else."""
    runs, run = call.line.runs, call.run
    before, after = runs[call.at - 1], runs[call.at + 1 : call.at + 2]
    if after and before.text.endswith("(") and after[0].text.startswith(")"):
        before.text, after[0].text = before.text[:-1].rstrip(), after[0].text[1:]
        before.spaced &= bool(before.text)
    elif after and after[0].text[:1].isalnum():
        after[0].spaced = True
    run.text, run.look, run.spaced, run.note = "", "", False, note


def _follows(last: Line, line: Line) -> bool:
    step = last.baseline - line.baseline
    return -1 < step < MAX_NOTE_STEP * last.size and line.size * SMALLER < last.size


def _opens_notes(page: Page, line: Line, text_size: float) -> bool:
    """Numbered paragraphs open with a raised figure too, but in the type of the text."""
    return line.size < SMALLER * text_size or _under_separator(page, line)


def _separators(page: Page) -> list[Box]:
    """The rules that underline nothing."""

    def underlines(rule: Box) -> bool:
        top = rule.turned(page.angle).top
        return any(0 <= line.baseline - top < UNDERLINE_DEPTH * line.size for line in page.lines)

    return [] if len(page.rules) > MAX_RULES else list(filterfalse(underlines, page.rules))


def _under_separator(page: Page, line: Line) -> bool:
    width = page.box.turned(line.angle).width
    return any(
        MIN_SEPARATOR_GAP * line.size < rule.bottom - line.baseline < MAX_SEPARATOR_GAP * line.size
        and abs(rule.left - line.left) < MAX_SEPARATOR_SHIFT * line.size
        and MIN_SEPARATOR_WIDTH * line.size < rule.width < MAX_SEPARATOR_SHARE * width
        for rule in (rule.turned(line.angle) for rule in page.rules)
    )


def _carries_on(page: Page, ending: Line, line: Line, body: list[Line], size: float) -> bool:
    """Whether a line is the rest of the last note of the page before."""
    if not body or abs(line.size - ending.size) > SAME_SIZE:
        return False
    smaller = line.size < SMALLER * size
    ended = ending.text.endswith((".", "。"))
    if _under_separator(page, line):
        return smaller or not ended
    apart = body[-1].baseline - line.baseline > CONTINUATION_GAP * line.size
    return smaller and apart and not ended and page.lines[-1].size * SMALLER < line.size
