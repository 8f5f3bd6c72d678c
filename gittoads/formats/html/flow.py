"""Turn runs of text and the breaks between them into the words and paragraphs of an outline."""

import re
from enum import IntEnum

from gittoads.characters import tidy
from gittoads.formats.outline import Look, Outline
from gittoads.formats.raised import loses_shift
from gittoads.labels import is_a_label, is_labelled

ENUMERATOR = re.compile(
    r"[\"“‘'«„]?(?:\(?(?:\d{1,4}[a-zA-Z]{0,2}|[^\W\d_]{1,2}(?:-[a-z]{3,12})?"
    r"|[ivxlc]{1,7}|[IVXLC]{1,7})\)"
    r"|(?:\d{1,4}[a-z]?\.)+\d{0,3}|[a-zA-Z]\.|[ivxlcIVXLC]{1,7}\.|\d{1,4}°|[—–•·-])(?!\S)"
)
_ENDS = (".", ":", ";", "; and", "; or", '."', ".”", ".]", ";]", "—", "--")
# Of the widest line. One that stops before this, with room for the next word, was not wrapped.
_SHORT = 0.6
_MAX_WIDTH = 100  # a longer line is a table's, and says nothing of where the rest were wrapped
_KEPT_CHARS = 200  # of the line so far
_LABEL_CHARS = 40  # looked at for a label at the start of a line
_NAME_PREFIX = re.compile(r"\b(?:Mc|Mac|De|Di|Du|La|Le|Van|Fitz|[a-zA-Z])$")


class Seam(IntEnum):
    """The edge of a span, by how likely it is that unknown styles set it apart."""

    NONE = 0
    PLAIN = 1
    CLASSED = 2
    CLASSED_WITHOUT_SHEET = 3  # a style sheet of the page is in another file


def starts_paragraph(before: str, line: str, width: int = 0) -> bool:
    """Whether a printed line starts a paragraph. Both lines come with their indents."""
    text, ended = line.lstrip(), before.rstrip().endswith(_ENDS)
    if ended and (ENUMERATOR.match(text) or is_labelled(tidy(text[:_LABEL_CHARS]))) and not width:
        return True
    if text[:1].islower() and not ENUMERATOR.match(text):
        return False
    indent, earlier = (len(part) - len(part.lstrip()) for part in (line, before))
    if indent > earlier or len(before.rstrip()) + len(text.partition(" ")[0]) < _SHORT * width:
        return True
    opens = ENUMERATOR.match(text) or re.match(
        r"S(?:ECTION|ection|EC|ec)\.?\s+[\d.A-Z-]+\.\s", text
    )
    return ended and bool(opens or (indent and indent == earlier and width and text[:1].isupper()))


class Flow:
    """Spaces and line breaks wait here for the next text, which decides what they are."""

    def __init__(self) -> None:
        self.outline = Outline()
        self.joining = False  # between two printed lines of one paragraph, where no block ends it
        self._look: Look = ""
        self._line = ""
        self._space = ""
        self._breaks = 0
        self._indent: str | None = None  # after a line break in preformatted text
        self._width = 0  # of the widest such line
        self._seam = Seam.NONE
        self._joint: str | None = None  # in place of any space before the next text
        self._marked = False

    def write(self, text: str, line: int, look: Look = "") -> None:
        words = text.strip()
        if not words:
            self._space = self._space or text
            return
        if self.joining:
            self.joining = False
            self.close()
        if self._joint is not None:
            self._space, self._joint, self._breaks = self._joint, None, 0
        elif text[0].isspace():
            self._space = self._space or text[: len(text) - len(text.lstrip())]
        if self._breaks:
            self._end_line(words)
        elif self._marked and words[0].isalnum():
            self.gap()
        elif self._seam and not self._space and not look and self._stands_apart(words):
            self._space = " "
        # A space between two struck runs is struck, so that they are one however they are divided.
        self.outline.write(self._space, None, look if look == self._look else "")
        self.outline.write(words, line, look)
        start = self._line + self._space if self._line else self._indent or ""
        self._line = (start + words)[-_KEPT_CHARS:]
        self._look, self._seam, self._indent, self._marked = look, Seam.NONE, None, False
        self._space = text[len(text.rstrip()) :]

    def write_lines(self, text: str, line: int, look: Look) -> None:
        """Text whose line ends are printed."""
        parts = text.split("\n")
        self._width = min(max(self._width, *map(len, parts)), _MAX_WIDTH)
        for number, part in enumerate(parts):
            if number:
                self.line_break()
                self._indent = ""
            if self._indent is not None:
                indent = self._indent + part[: len(part) - len(part.lstrip())]
                self._indent = indent[:_KEPT_CHARS].expandtabs()
            self.write(part, line + number, look)

    def gap(self) -> None:
        self._space = self._space or " "

    def join(self, joint: str) -> None:
        """Go on with the paragraph that was kept open."""
        self.joining, self._joint = False, joint

    def mark(self) -> None:
        """Leave out a note's mark. It divides two words, but not a word from its full stop."""
        self._marked = True

    def seam(self, seam: Seam) -> None:
        self._seam = max(self._seam, seam)

    def line_break(self) -> None:
        self._breaks += 1

    def hold(self) -> None:
        self.outline.hold()
        self._space = self._line = ""

    def close(self, force: bool = False) -> None:
        if not self.joining:
            self.outline.close(force)
            self._space, self._line, self._breaks, self._look = "", "", 0, ""
            self._joint = None

    def _end_line(self, words: str) -> None:
        if self._indent is None:
            ends = not words[0].islower() or bool(ENUMERATOR.match(words))
        else:
            before = tidy(self._line)
            is_heading = is_a_label(before.rstrip("."))
            ends = is_heading or starts_paragraph(self._line, self._indent + words[:_KEPT_CHARS])
            if not ends and (ENUMERATOR.match(words) or is_labelled(tidy(words[:_LABEL_CHARS]))):
                # A title or a note ends with no full stop, but leaves room on its line.
                is_short = len(self._line) + len(words.partition(" ")[0]) < _SHORT * self._width
                ends = is_short or before.endswith((")", "]", "。", "»", "”"))
        if ends or self._breaks > 1:
            self.close()
        self._space, self._line, self._breaks = " ", "", 0

    def _stands_apart(self, words: str) -> bool:
        """Whether two runs that touch are two words. Editors rarely split a word like this."""
        last, capitalised = self._line[-1:], words[0].isupper() and words[1:2].islower()
        if self._look or not last:
            return False
        if last.isdigit() and capitalised:
            return True
        if self._seam < Seam.CLASSED:
            return False
        if ENUMERATOR.fullmatch(self._line) and not last.isalnum() and words[0].isalpha():
            return last == ")" or capitalised
        is_label = is_a_label(tidy(self._line).rstrip("."))
        if capitalised:
            return is_label or (last.isalpha() and not _NAME_PREFIX.search(self._line[-6:]))
        if self._seam < Seam.CLASSED_WITHOUT_SHEET:
            return False
        if last.isdigit():
            word = re.match(r"[^\W\d]{2,}", words)
            return bool(word and loses_shift(word[0], "raised"))
        return words[0].isdigit() and self._line[-3:].isalpha() and self._line[-3:].islower()
