"""The words that git's `-L` names.

The numbers are those that a redline gives: lines, or else the pages or paragraphs of a format
that has none.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from gittoads.analysis.scope import joined
from gittoads.errors import GittoadsError
from gittoads.formats.limits import PATTERN_SECONDS
from gittoads.options import bounded_pattern
from gittoads.text.document import Document

_PATTERN = r"/(?:\\.|[^\\/])*/"
_RANGE = rf"(?s)([0-9]{{1,18}}|\^?{_PATTERN}|)(?:,([+-]?[0-9]{{1,18}}|{_PATTERN}|))?"
_BASIC_TOKEN = r"(?s)\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|."
_FROM_BASIC = {
    **{sign: f"\\{sign}" for sign in "(){}|+?"},
    **{f"\\{sign}": sign for sign in "(){}|+?"},
    r"\<": r"\m",
    r"\>": r"\M",
}


def words_on_lines(
    document: Document, specs: Sequence[str], path: str
) -> tuple[list[range], tuple[str, ...]]:
    """The words, and what to call each range: `lines 10–20`."""
    lines, spans, anchor = _Lines(document, path), [], 1
    for spec in specs:
        try:
            spans.append(lines.span(spec, anchor))
        except ValueError as error:
            raise GittoadsError(f"-L {spec}: {error}") from None
        anchor = spans[-1].stop
    spans, unit = joined(spans), document.extract.unit
    names = tuple(f"{unit}s {s[0]}–{s[-1]}" if len(s) > 1 else f"{unit} {s[0]}" for s in spans)
    words = joined(words for span in spans for words in lines.words(span))
    if not words:
        raise GittoadsError(f"{path}: no word of the text starts on {'; '.join(names)}")
    return words, names


class _Lines:
    def __init__(self, document: Document, path: str) -> None:
        """The text is divided into pieces, lines or paragraphs, each with a number."""
        self._document, self._path, self._unit = document, path, document.extract.unit
        text, places = document.text, document.extract.places
        joint = "\n\n" if places else "\n"
        pieces = text.removesuffix(joint).split(joint) if text else []
        self._starts = list(accumulate((len(piece) + len(joint) for piece in pieces), initial=0))
        self._numbers = places[: len(pieces)] or range(1, len(pieces) + 1)
        self._last = max(self._numbers, default=0)

    def span(self, spec: str, anchor: int) -> range:
        """A pattern is searched for from `anchor`, the line after the previous range."""
        if spec.startswith((":", "^:")):
            raise ValueError("a law has no functions; name a provision with --section")
        match = re.fullmatch(_RANGE, spec)
        if not match or not spec:
            raise ValueError("use a form such as 10,20 or 10,+5 or /pattern/,/pattern/")
        start, end = match[1] or "1", match[2] or ""
        if start.isdecimal():
            first = int(start)
        else:
            first = self._find(start.removeprefix("^"), 1 if start.startswith("^") else anchor)
        if not end:
            last = max(self._last, first)
        elif end.startswith("/"):
            last = self._find(end, first + 1)
        elif end.isdecimal():
            last = int(end)
        elif size := int(end):
            last = first + size - 1 if size > 0 else max(first + size + 1, 1)
        else:
            raise ValueError("the range is empty")
        first, last = sorted((first, last))
        if first < 1:
            raise ValueError(f"{self._unit}s are numbered from 1")
        if first > self._last:
            raise ValueError(f"{self._path} ends at {self._unit} {self._last}")
        return range(first, min(last, self._last) + 1)

    def _find(self, slashed: str, first: int) -> int:
        import regex  # unlike `re`, it can be given a time limit

        text, numbers = self._document.text, self._numbers
        piece = next((at for at, number in enumerate(numbers) if number >= first), None)
        try:
            pattern = regex.compile(bounded_pattern(_from_basic(slashed[1:-1])), regex.MULTILINE)
            match = (
                None
                if piece is None
                else pattern.search(text, self._starts[piece], timeout=PATTERN_SECONDS)
            )
        except (regex.error, RecursionError, OverflowError) as error:
            raise ValueError(f"bad pattern: {error}") from None
        except (TimeoutError, MemoryError):
            raise ValueError(f"the pattern ran for more than {PATTERN_SECONDS:g} seconds") from None
        if not match:
            raise ValueError(f"no match for {slashed} from {self._unit} {first} on")
        return numbers[bisect_right(self._starts, match.start(), hi=len(numbers)) - 1]

    def words(self, span: range) -> list[range]:
        """Notes stand after the text that they belong to, so the numbers need not rise."""
        pieces = joined(range(at, at + 1) for at, n in enumerate(self._numbers) if n in span)
        word_at, starts = self._document.word_at, self._starts
        return [range(word_at(starts[run.start]), word_at(starts[run.stop])) for run in pieces]


def _from_basic(pattern: str) -> str:
    """Git reads a POSIX basic expression, in which `5(2)` is literal and `\\(` opens a group."""

    def token(match: re.Match[str]) -> str:
        if match[0].startswith("[^"):  # which matches no line break there
            return rf"(?:(?!\n){match[0]})"
        return _FROM_BASIC.get(match[0], match[0])

    return re.sub(_BASIC_TOKEN, token, pattern)
