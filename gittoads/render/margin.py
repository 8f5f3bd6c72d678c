"""The citations that stand beside running text in a terminal."""

from collections.abc import Iterable, Iterator

from gittoads.redline.paragraphs import Citation
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Line, Screen, width_of

GAP = 2
MAX_CELLS = 32
MARKER_CELLS = 8  # what must be left beside a section's name for it to be repeated


class Margin:
    """One section's. A citation is given where it changes, and whole if there is room."""

    def __init__(
        self, screen: Screen, indent: int, room: int, name: str, citations: Iterable[Citation]
    ) -> None:
        self._screen, self._indent = screen, indent
        room = min(room, MAX_CELLS)
        self.is_whole = width_of(name) + MARKER_CELLS <= room
        widths = map(width_of, map(self._label, citations))
        cells = max([0, *[width for width in widths if width <= room]])
        self.width = cells and cells + GAP
        self._last: Citation | None = None

    def _label(self, citation: Citation) -> str:
        return safe_line(citation.whole if self.is_whole else citation.within)

    def beside(
        self, citation: Citation | None, lines: Iterable[Line], hang: int = 0
    ) -> Iterator[str]:
        """Paint lines that are already wrapped. A citation that is too wide goes above them."""
        label = ""
        if citation and citation != self._last:
            # After a point, the section's own words must not seem to be more of that point.
            label = self._label(citation) or safe_line(citation.whole) * bool(self._last)
            self._last = citation
        if label and width_of(label) + GAP > self.width:
            yield self._screen.paragraph([("faint", label)], self._indent)
            label = ""
        paint, padding = self._screen.paint, " " * (self.width - width_of(label))
        start = " " * self._indent + paint([("faint", label)]) + padding
        later = " " * (self._indent + self.width + hang)
        for line in lines:
            yield f"{start}{paint(line)}\n"
            start = later
