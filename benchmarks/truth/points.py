"""The citation of each line of the EU texts in `concordances`, which have lost their indents.

An article is cut from the top down: the first marker and its successors divide it, and each piece
is cut in the same way. Where that goes wrong, `corrections.tsv` has the model-labelled citation.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

UNNUMBERED = "unnumbered subparagraph"
AFTER_LIST = "unnumbered, after a point"
LETTER = "(i), (v), (x) as letter"
NUMERAL = "(i), (v), (x) as numeral"
INDENT = "indent"
QUOTED = "quoted amendment"
CORRECTED = "corrected by reading"

_MARKER = re.compile(r"(\d+[a-z]?\.|\(?(?:\d+[a-z]?|[a-z]{1,2}|[ivx]+)\)|[A-Z]\.)(?:\s+|$)")
_ROMAN = [
    tens + ones
    for tens in ("", "x", "xx", "xxx", "xxxx")
    for ones in ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
]
_PARAGRAPHS = ("1.", "A.")
_GAP = 7  # repealed items leave holes in a list


class Place(NamedTuple):
    line: int  # from 1
    article: str
    markers: tuple[str, ...]
    kinds: frozenset[str]
    shared: bool  # another item of the article has the same citation

    @property
    def citation(self) -> str:
        return self.article + "".join(f"({marker})" for marker in self.markers)


class _Line(NamedTuple):
    number: int
    marker: str  # as printed, or empty
    text: str

    @property
    def name(self) -> str:
        return self.marker.strip("().")

    @property
    def shape(self) -> str:
        return re.sub(r"\d\w*", "1", re.sub("[A-Z]", "A", re.sub("[a-z]+", "a", self.marker)))

    @property
    def is_prose(self) -> bool:
        return not self.marker and not self.text.startswith("—")


def _rank(name: str, roman: bool) -> tuple[int, str]:
    if roman:
        return (_ROMAN.index(name) if name in _ROMAN else 0), ""
    if digits := re.match(r"\d+", name):
        return int(digits[0]), name[digits.end() :]
    if name in _ROMAN and len(name) > 1:
        return 0, ""
    if len(name) == 2 and name[0] == name[1] != "a":
        return 0, ""
    return ord(name[0].lower()) - ord("a") + 1, name[1:]


def _heads(lines: Sequence[_Line]) -> tuple[list[int], int]:
    """The items of the list that the first line opens, and where a like list starts again."""
    roman = lines[0].name == "i"
    heads = [0]
    alike = [at for at, line in enumerate(lines) if line.shape == lines[0].shape]
    for at, after in zip(alike[1:], [*alike[2:], None], strict=False):
        name = lines[at].name
        last, rank = _rank(lines[heads[-1]].name, roman), _rank(name, roman)
        if name == lines[0].name or (name == "a" and roman):
            return heads, at
        opens_numerals = name == "i" and after is not None and lines[after].name == "ii"
        goes_on_numerals = not roman and name in "vx" and lines[at - 1].name in ("iv", "ix")
        if last < rank and rank[0] - last[0] <= _GAP and not (opens_numerals or goes_on_numerals):
            heads.append(at)
    return heads, len(lines)


def _cut(lines: Sequence[_Line], path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], bool]]:
    """For each line, its markers and whether the last of them belongs to a list of numerals."""
    while lines:
        if not lines[0].marker:
            yield path, False
            lines = lines[1:]
            continue
        heads, end = _heads(lines)
        # A paragraph keeps its subparagraphs; the last point of a list does not.
        if lines[0].shape not in _PARAGRAPHS:
            end = next((at for at in range(heads[-1] + 1, end) if lines[at].is_prose), end)
        for head, stop in zip(heads, [*heads[1:], end], strict=True):
            inner = (*path, lines[head].name)
            yield inner, lines[0].name == "i"
            yield from _cut(lines[head + 1 : stop], inner)
        lines = lines[end:]


def _articles(text: str) -> Iterator[tuple[str, list[_Line]]]:
    article, lines = "", list[_Line]()
    for number, line in enumerate([*text.split("\n"), "#"], 1):
        if line.startswith("#"):
            if article:
                yield article, lines
            article, lines = (line[4:] if line.startswith("### ") else ""), []
        elif line.strip() and lines and not lines[-1].text:  # its marker had a line of its own
            lines[-1] = lines[-1]._replace(number=number, text=line)
        elif line.strip():
            markers = []
            while match := _MARKER.match(line):
                markers.append(match[1])
                line = line[match.end() :]
            lines += [_Line(number, marker, line) for marker in markers or [""]]


def _corrections(name: str) -> dict[int, tuple[str, str]]:
    with Path(__file__).with_name("corrections.tsv").open(encoding="utf-8") as file:
        return {
            number: (row["markers"], row["why"])
            for row in csv.DictReader(file, delimiter="\t")
            if row["file"] == name
            for number in range(int(row["from"]), int(row["to"]) + 1)
        }


def _kinds(line: _Line, in_list: bool, roman: bool) -> Iterator[str]:
    if line.name in ("i", "v", "x"):
        yield NUMERAL if roman else LETTER
    elif line.is_prose:
        yield UNNUMBERED
        if in_list:
            yield AFTER_LIST
    elif not line.marker:
        yield INDENT


def places(path: Path) -> Iterator[Place]:
    """Every line of an article, but for its title and those that reading could not decide."""
    corrections = _corrections(f"{path.parent.name}/{path.name}")
    for article, lines in _articles(path.read_text(encoding="utf-8")):
        found: dict[int, tuple[tuple[str, ...], set[str], bool]] = {}
        in_list = False
        for line, (markers, roman) in zip(lines, _cut(lines, ()), strict=True):
            if line is lines[0] and line.is_prose and not line.text.endswith((".", ":", ",")):
                continue
            kinds = set(_kinds(line, in_list, roman))
            if line.number in corrections:
                corrected, why = corrections[line.number]
                if corrected == "?":
                    continue
                markers = tuple(re.findall(r"\((\w+)\)", corrected))
                kinds = {QUOTED} if why == "quoted" else kinds | {CORRECTED}
                if why == "numeral" and markers[-1] in ("i", "v", "x"):
                    kinds = {NUMERAL, CORRECTED}
            found[line.number] = markers, kinds, bool(line.marker) and QUOTED not in kinds
            in_list = (
                line.shape not in _PARAGRAPHS if line.marker else in_list and not line.is_prose
            )
        items = [markers for markers, _, opens in found.values() if opens]
        for number, (markers, kinds, _) in found.items():
            yield Place(number, article, markers, frozenset(kinds), items.count(markers) > 1)
