"""Find the offsets of a flat text in the XML of the Word file that it was read from."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from copy import deepcopy
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from gittoads.formats.docx.markup import find
from gittoads.formats.docx.writer import Written
from gittoads.formats.safe_xml import Element, name_of
from gittoads.render.docx.wordml import WordML, detach

_INK = re.compile(r"\S")
_RAISED = re.compile("[²³¹⁰-₋]")
EDITS_EXPECTED = 64  # speed only


class Bit(NamedTuple):
    """Some characters of the file, numbered through all that was read."""

    start: int
    text: str
    paragraph: Element
    element: Element | None  # that holds them in a run; None if they cannot be marked

    @property
    def run(self) -> Element | None:
        return None if self.element is None else self.element.getparent()


class Anchors:
    def __init__(self, text: str, written: list[Written]) -> None:
        self.numbers: dict[Element, range] = {}  # the characters of each automatic number
        self.calls: dict[Element, int] = {}  # where each note is called
        self.bits: list[Bit] = []
        self.unmarkable: set[Element | None] = set()  # that hold text which was read
        starts = accumulate((len(one.text) for one in written), initial=0)
        for start, (chars, source, paragraph) in zip(starts, written, strict=False):
            if source is not None and name_of(source).endswith("noteReference"):
                self.calls[source] = start
            elif paragraph is not None:
                if source is paragraph:
                    self.numbers[paragraph] = range(start, start + len(chars))
                if not _is_markable(source):
                    self.unmarkable.add(source)
                    source = None
                self.bits.append(Bit(start, chars, paragraph, source))
        self._text, self._starts = text, [bit.start for bit in self.bits]
        self._offsets, self._chars = _matched(text, "".join(one.text for one in written))

    def char(self, offset: int) -> int:
        """The character of the file before which an offset of the flat text lies."""
        at = bisect_left(self._offsets, offset)
        if at < len(self._offsets) and (self._offsets[at] == offset or not at):
            return self._chars[at]
        return self._chars[at - 1] + 1 if at else 0

    def offset(self, char: int) -> int:
        """The offset of the flat text just after what comes before a character of the file."""
        at = bisect_left(self._chars, char)
        return self._offsets[at - 1] + 1 if at else 1

    def missing(self, start: int, end: int) -> str:
        """What a span of the flat text has that is not in the file's own XML."""
        known = set(
            self._offsets[bisect_left(self._offsets, start) : bisect_left(self._offsets, end)]
        )
        return "".join(self._text[at] for at in range(start, end) if at not in known)

    def index(self, char: int) -> int:
        return max(bisect_right(self._starts, char) - 1, 0)

    def before(self, offset: int) -> Bit | None:
        """The bit with the last character before an offset that is no space."""
        at = bisect_left(self._offsets, offset)
        return self.bits[self.index(self._chars[at - 1])] if at else None

    def after(self, offset: int) -> Bit | None:
        at = bisect_left(self._offsets, offset)
        return self.bits[self.index(self._chars[at])] if at < len(self._chars) else None

    def between(self, start: int, end: int) -> list[Bit]:
        """The bits that start in a span of the flat text."""
        low, high = self.char(start), self.char(end)
        if self._text[end : end + 1] == "\n" and (last := self.before(end)):  # with its last spaces
            high = self.end_of(last.paragraph, high)
        return self.bits[bisect_left(self._starts, low) : bisect_left(self._starts, high)]

    def end_of(self, paragraph: Element, char: int) -> int:
        at = bisect_left(self._starts, char)
        while (
            at < len(self.bits)
            and self.bits[at].paragraph is paragraph
            and self.bits[at].text.isspace()
        ):
            char, at = self.bits[at].start + len(self.bits[at].text), at + 1
        return char

    def from_offset(self, offset: int) -> Iterable[Bit]:
        first = bisect_left(self._starts, self.char(offset))
        return map(self.bits.__getitem__, range(first, len(self.bits)))

    def divide(self, w: WordML, offsets: Iterable[int], spans: Iterable[tuple[int, int]]) -> None:
        """Let a run start at each offset, and give each bit of the spans a run of its own."""
        cuts: dict[int, set[int]] = defaultdict(set)
        for char in map(self.char, offsets) if self.bits else ():
            cuts[self.index(char)].add(char)
        for start, end in spans if self.bits else ():
            for at in range(self.index(self.char(start)), self.index(self.char(end)) + 1):
                cuts[at].add(self.bits[at].start)
        bits = []
        for at, bit in enumerate(self.bits):
            bits += _divided(w, bit, cuts[at]) if at in cuts else [bit]
        self.bits, self._starts = bits, [bit.start for bit in bits]


def _is_markable(source: Element | None) -> bool:
    """Word fills a content control from its data anew, and would drop a revision in it."""
    run = None if source is None else source.getparent()
    if run is None or name_of(run) != "r":
        return False
    return all(
        find(control, "sdtPr/dataBinding") is None for control in run.iterancestors("{*}sdt")
    )


def _matched(ours: str, theirs: str) -> tuple[list[int], list[int]]:
    """The places of the characters that two texts share, spaces apart."""
    places = [[match.start() for match in _INK.finditer(text)] for text in (ours, theirs)]
    a, b = (_RAISED.sub(_flattened, "".join(_INK.findall(text))) for text in (ours, theirs))
    if a == b:
        return places[0], places[1]
    blocks = Levenshtein.opcodes(a, b, score_hint=EDITS_EXPECTED).as_matching_blocks()
    return (
        [at for block in blocks for at in places[0][block.a : block.a + block.size]],
        [at for block in blocks for at in places[1][block.b : block.b + block.size]],
    )


def _flattened(raised: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", raised[0])[:1].replace("−", "-")


def _divided(w: WordML, bit: Bit, cuts: set[int]) -> list[Bit]:
    element = bit.element
    if element is None:
        return [bit]
    _isolate(element)
    inner = sorted(cut - bit.start for cut in cuts if 0 < cut - bit.start < len(bit.text))
    source, run = element.text or "", element.getparent()
    if not inner or run is None or name_of(element) != "t" or len(source) != len(bit.text):
        return [bit]
    run.remove(element)
    bits = []
    for start, end in pairwise([0, *inner, len(source)]):
        run.addprevious(part := deepcopy(run))
        part.append(text := w.text(""))
        text.text = source[start:end]
        bits.append(Bit(bit.start + start, bit.text[start:end], bit.paragraph, text))
    detach(run)
    return bits


def _isolate(element: Element) -> None:
    """Give all that shares its run a run of its own, with the same properties."""
    run = element.getparent()
    content = [] if run is None else [child for child in run if name_of(child) != "rPr"]
    if run is not None and len(content) > 1:
        for child in content:
            run.remove(child)
        for child in content[:-1]:
            run.addprevious(part := deepcopy(run))
            part.append(child)
        run.append(content[-1])
