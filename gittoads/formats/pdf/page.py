"""What is found on a page. Text is measured as if the page were turned to read it upright."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from gittoads.formats.extract import Aside, Unread
from gittoads.formats.outline import Look


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def turned(self, angle: int) -> "Box":
        """As it lies for the reader of text that runs at this angle."""
        if not angle:
            return self
        corners = ((x, y) for x in (self.left, self.right) for y in (self.bottom, self.top))
        return box_around(turned(x, y, angle) for x, y in corners)

    def within(self, other: "Box") -> "Box":
        """The part in both. If there is none, its width or height is negative."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def shared_area(self, other: "Box") -> float:
        width = min(self.right, other.right) - max(self.left, other.left)
        height = min(self.top, other.top) - max(self.bottom, other.bottom)
        return max(width, 0) * max(height, 0)


def box_around(points: Iterable[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def turned(x: float, y: float, angle: int) -> tuple[float, float]:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return x * cos + y * sin, y * cos - x * sin


@dataclass(slots=True, eq=False)
class Run:
    """Characters of one size and look on one baseline, with no space at either end."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    angle: int = 0  # in degrees, anticlockwise
    spaced: bool = False  # from the run before
    start: int = 0  # PDFium's index of the first character
    source: int = 0  # the address of the text object; 0 for the value of a form field
    look: Look = ""
    note: "list[Line] | None" = None  # the footnote of which this is the mark

    @property
    def box(self) -> Box:
        """On the page as it is stored."""
        return Box(self.left, self.baseline, self.right, self.baseline + self.size).turned(
            -self.angle
        )


def text_of(runs: Iterable[Run]) -> str:
    return "".join([" " + run.text if run.spaced else run.text for run in runs]).lstrip()


class Line:
    __slots__ = ("angle", "artifact", "baseline", "left", "right", "runs", "size", "text")

    def __init__(self, runs: list[Run]) -> None:
        main = runs[0]
        self.left, self.right = main.left, main.right
        for run in runs[1:]:
            if (run.right - run.left) * run.size > (main.right - main.left) * main.size:
                main = run
            self.left, self.right = min(self.left, run.left), max(self.right, run.right)
        self.runs, self.text = runs, text_of(runs)
        self.baseline, self.size, self.angle = main.baseline, main.size, main.angle
        self.artifact = False  # the file itself marks it as no part of the content

    @property
    def hidden(self) -> bool:
        return self.runs[0].look == "hidden" and all(run.look == "hidden" for run in self.runs)


class Picture(NamedTuple):
    part: Unread
    box: Box


@dataclass
class Page:
    number: int
    box: Box
    angle: int = 0  # of most of its text
    lines: list[Line] = field(default_factory=list)  # in the order in which they are drawn
    rules: list[Box] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    aside: list[Aside] = field(default_factory=list)
    image_share: float = 0  # of its area
    recognised: bool = False  # its text was laid over or under a scan
    layers_off: set[str] = field(default_factory=set)  # by name
    sizeless: bool = False  # it has text of no size, which PDFium does not give
    unmapped: bool = False  # it has glyphs that stand for no known character


def body_size(lines: Iterable[Line]) -> float:
    """The size in which most is set."""
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[round(line.size, 1)] += len(line.text)
    return max(sizes, key=sizes.__getitem__, default=0.0)
