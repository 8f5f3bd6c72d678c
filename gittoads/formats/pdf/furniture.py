"""Take running heads, page numbers, printers' slugs and watermarks off the pages."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median_low

from gittoads.formats.extract import Aside, series
from gittoads.formats.pdf.page import Line, Page, body_size
from gittoads.formats.raised import shifted
from gittoads.labels import is_labelled, split_heading

# Distances from the edge, as shares of the page.
WIDE_MARGIN = 0.2  # furniture that is set apart from the text can be this far in
MARGIN = 0.13  # and this far if it is not
OUTER_MARGIN = 0.075  # text starts further in, so a line here need not recur
MARGIN_ROWS = 4  # more rows than this are text, however often they recur
BAND = 6  # points; lines whose heights differ by less are in the same place
APART = 1.4  # line spacings; a wider gap sets a row apart from the text
FAR_APART = 2.6  # type sizes, which is more than a blank line
OFTEN = 0.3  # of the pages; low enough for a head that is on odd pages only
MAX_HEAD_WORDS = 8  # in a head that starts with a small letter; more are part of a sentence
MAX_FIGURES = 16  # a line with more is a row of a table
SAME_SIZE = 0.5  # points; type sizes that differ by less are one
RECENT_PAGES = 4  # odd and even pages take turns, and one that opens a chapter may have no head

_FIGURE = re.compile(r"(?<![0-9])[0-9]{1,9}(?![0-9])")
_ROMAN = re.compile(r"[-–— ]*(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3})[-–— ]*")
_PAGE_NUMBER = re.compile(
    r"(?i)[-–—\[( ]{0,4}(?P<word>(?:page|seite|p[áa]gina|p\.) ?)?#"
    r"(?P<total> ?(?:/|of|von|de|di|van|sur) ?#)?[-–—\]) ]{0,4}"
)


@dataclass(eq=False)
class _Candidate:
    """A line near the top or the foot of a page."""

    line: Line
    page: Page
    side: int  # 1 for the top, -1 for the foot
    distance: float  # from that edge, in points
    share: float  # the same, of the page
    gap: float  # to the next row inwards
    apart: bool  # the text starts after a gap, here or further in
    flush: bool  # it starts where the next row inwards does
    counter: int | None = None  # which of its figures counts the pages
    recurs: bool = False

    def __post_init__(self) -> None:
        self.figures = [int(digits) for digits in _FIGURE.findall(self.line.text)]
        self.shape = _FIGURE.sub("#", " ".join(self.line.text.split()))
        self.band = self.side, round(self.distance / BAND)

    def bands(self) -> list[tuple[int, int]]:
        return [(self.side, self.band[1] + near) for near in (-1, 0, 1)]

    def identities(self) -> Iterator[tuple[int | None, Hashable]]:
        """What a head keeps from page to page: all of it, or all but a figure that counts."""
        figures = self.figures
        # A title is larger than the head that repeats it.
        kind = self.shape, round(self.line.size, 0)
        yield None, (kind, *figures)
        if len(figures) <= MAX_FIGURES and not _is_label(self.line):
            for at, figure in enumerate(figures):
                others = *figures[:at], *figures[at + 1 :]
                yield at, (kind, (at, figure - self.page.number), *others)

    def outer_figures(self) -> list[int]:
        """The figures that stand as a word at either end."""
        words = self.shape.split()
        if _PAGE_NUMBER.fullmatch(self.shape) and self.figures:
            return [0]
        ends = (0, words[:1]), (len(self.figures) - 1, words[-1:])
        if not self.figures or _is_label(self.line):
            return []
        return [at for at, word in ends if word == ["#"]]

    def offset(self, at: int) -> int:
        return self.figures[at] - self.page.number


def take_furniture(pages: list[Page]) -> list[Aside]:
    """Remove it from the pages, and return it in a form that new page breaks do not change."""
    margins = [rows for page in pages for rows in _margins(page)]
    candidates = [candidate for rows in margins for row in rows for candidate in row]
    _find_recurring(candidates, len(pages))
    _find_page_numbers(candidates, len(pages))
    size = body_size(line for page in pages for line in page.lines)
    wording = _wording(candidates, size)
    for candidate in wording:
        candidate.recurs = False
    heads = _head_sizes(candidates)
    taken: list[_Candidate] = []
    for rows in margins:
        for row in rows:
            found = [c for c in row if c.recurs or _is_furniture_alone(c, heads, size)]
            found = [c for c in found if c not in wording]
            taken += found
            if any(c not in found and not c.line.hidden for c in row):
                break
    gone = {candidate.line for candidate in taken}
    watermarks = _watermarks(pages)
    gone.update(watermarks)
    for page in pages:
        page.lines = [line for line in page.lines if line not in gone]
    texts = dict.fromkeys(line.text for line in watermarks)
    return [*_summary(taken, len(pages)), *(Aside("header or footer", text) for text in texts)]


def _margins(page: Page) -> Iterator[list[list[_Candidate]]]:
    """For each direction of text and each edge, the rows near it from the outside in."""
    calls = {run.text for line in page.lines for run in line.runs[1:] if run.look == "raised"}
    for angle in sorted({line.angle for line in page.lines if line.angle % 90 == 0}):
        box = page.box.turned(angle)
        rows: list[list[Line]] = []
        for line in sorted(page.lines, key=lambda line: -line.baseline):
            if line.angle != angle:
                continue
            if rows and rows[-1][0].baseline - line.baseline < line.size / 2:
                rows[-1].append(line)
            else:
                rows.append([line])
        steps = [a[0].baseline - b[0].baseline for a, b in pairwise(rows)]
        # On a page of a few lines, the usual step says nothing.
        size = body_size(line for row in rows for line in row)
        leading = min(median_low(steps), 2 * size) if len(steps) > 2 else 1.5 * size
        for side, edge in ((1, box.top), (-1, box.bottom)):
            inward, gaps = rows[::side], [*steps[::side], float("inf")]
            near = [
                row
                for row in inward[:MARGIN_ROWS]
                if side * (edge - row[0].baseline) < WIDE_MARGIN * box.height
            ]
            found: list[list[_Candidate]] = []
            for at, row in enumerate(near):
                if any(_is_content(line, calls) for line in row):
                    break
                distance = side * (edge - row[0].baseline)
                share = distance / (box.height or 1)
                # Further in, only a second row of the head is looked for.
                apart = gaps[at] > APART * leading or (
                    at + 1 < len(near) and gaps[at + 1] > 2 * leading
                )
                lefts = [line.left for other in inward[at + 1 : at + 2] for line in other]
                found.append([])
                for line in row[:MAX_FIGURES]:
                    flush = any(abs(line.left - left) < 1 for left in lefts)
                    found[-1].append(
                        _Candidate(line, page, side, distance, share, gaps[at], apart, flush)
                    )
            yield found


def _is_content(line: Line, calls: set[str]) -> bool:
    """A footnote, or a line with something that was filled in or struck."""
    first = line.runs[0]
    note = len(line.runs) > 1 and (first.look == "raised" or first.text in calls)
    marked = any(not run.source or run.look == "struck" for run in line.runs)
    return marked or (note and not _PAGE_NUMBER.fullmatch(_FIGURE.sub("#", line.text)))


def _is_label(line: Line) -> bool:
    """`Article 3` can stand at the top of page 3, and `Article 4` at that of page 4."""
    return is_labelled(line.text) and not split_heading(line.text).title


def _find_recurring(candidates: list[_Candidate], page_count: int) -> None:
    seen: dict[Hashable, set[int]] = defaultdict(set)
    identities = [list(candidate.identities()) for candidate in candidates]
    for candidate, own in zip(candidates, identities, strict=True):
        for band in candidate.bands():
            for _, identity in own:
                seen[band, identity].add(candidate.page.number)
    on_neighbours = []
    for candidate, own in zip(candidates, identities, strict=True):
        counter, identity = max(own, key=lambda item: len(seen[candidate.band, item[1]]))
        pages = seen[candidate.band, identity]
        often = len(pages) >= max(2, OFTEN * page_count)
        if candidate.apart:
            candidate.recurs = often
            number = candidate.page.number
            near = not pages.isdisjoint((number - 2, number - 1, number + 1, number + 2))
            if near and (counter is None or len(pages) > 2):  # two figures can follow by chance
                on_neighbours.append((candidate, counter))
        elif candidate.share < MARGIN and not _is_label(candidate.line):
            in_column = candidate.flush and (candidate.shape == "#" or len(pages) < 3)
            candidate.recurs = often and not in_column
        if candidate.recurs:
            candidate.counter = counter
    # A chapter's head is on few pages, but most pages have such a head in that place.
    places = _pages_by_band([candidate for candidate, _ in on_neighbours])
    for candidate, counter in on_neighbours:
        if len(places[candidate.band]) >= OFTEN * page_count:
            candidate.recurs, candidate.counter = True, counter


def _pages_by_band(candidates: list[_Candidate]) -> dict[tuple[int, int], set[int]]:
    pages = defaultdict(set)
    for candidate in candidates:
        for band in candidate.bands():
            pages[band].add(candidate.page.number)
    return pages


def _find_page_numbers(candidates: list[_Candidate], page_count: int) -> None:
    """A figure at the end of a line that counts with the pages, whatever stands beside it."""
    ends = [(c, at) for c in candidates if c.apart or c.recurs for at in c.outer_figures()]
    pages: dict[int, set[int]] = defaultdict(set)
    alone: dict[int, set[int]] = defaultdict(set)
    places: dict[Hashable, set[int]] = defaultdict(set)
    for candidate, at in ends:
        for band in candidate.bands():
            places[band, candidate.offset(at)].add(candidate.page.number)
        pages[candidate.offset(at)].add(candidate.page.number)
        if _PAGE_NUMBER.fullmatch(candidate.shape):
            alone[candidate.offset(at)].add(candidate.page.number)
    numbered = {c.page.number for c in candidates if c.counter is not None}
    for candidate, at in ends:
        offset = candidate.offset(at)
        counts = len(pages[offset]) >= max(2 if alone[offset] else 3, page_count / 2)
        if match := _PAGE_NUMBER.fullmatch(candidate.shape):
            far = candidate.gap > FAR_APART * candidate.line.size
            named = bool(match["word"] or (match["total"] and not offset))
            first = candidate.page.number not in numbered
            counts = named or (first and (counts or (far and not offset)))
        else:
            in_place = len(places[candidate.band, offset]) >= page_count / 2
            counts = counts and in_place and candidate.page.number not in alone[offset]
        if counts:
            candidate.recurs, candidate.counter = True, at


def _wording(candidates: list[_Candidate], body: float) -> set[_Candidate]:
    """Lines in the text's type that continue a sentence, or stand where other pages have text.

    With narrow margins, these are as near the edge as any running head.
    """
    alike = [
        c
        for c in candidates
        if abs(c.line.size - body) < SAME_SIZE and c.counter is None and not c.line.artifact
    ]
    running = [c for c in alike if not (c.apart or c.recurs) and c.line.angle == c.page.angle]
    reach = min((c.distance for c in running), default=float("inf"))
    return {
        c
        for c in alike
        if _continues_sentence(c.line.text)
        or (not c.recurs and c.line.angle == c.page.angle and c.distance > reach - BAND)
    }


def _continues_sentence(text: str) -> bool:
    long = text.count(" ") >= MAX_HEAD_WORDS
    return text[:1].islower() and (long or text.endswith((".", ";", ",", ":")))


def _head_sizes(candidates: list[_Candidate]) -> dict[tuple[int, int], float]:
    """The places where most lines are furniture, each with the largest type size used there."""
    votes: Counter[tuple[int, int]] = Counter()
    sizes: dict[tuple[int, int], float] = {}
    for candidate in candidates:
        for band in candidate.bands():
            votes[band] += 1 if candidate.recurs else -1
            if candidate.recurs:
                sizes[band] = max(sizes.get(band, 0), candidate.line.size)
    return {band: size for band, size in sizes.items() if votes[band] > 0}


def _is_furniture_alone(
    candidate: _Candidate, heads: dict[tuple[int, int], float], body: float
) -> bool:
    """Whether a line that does not recur is furniture all the same."""
    line = candidate.line
    if line.artifact:
        return True
    if not candidate.apart:
        return False
    if line.angle != candidate.page.angle and candidate.share < OUTER_MARGIN:
        return True  # a printer's slug
    if line.size < heads.get(candidate.band, 0) + SAME_SIZE and not _is_label(line):
        return True  # the head of a chapter of one page
    if (
        candidate.gap < FAR_APART * line.size
        or line.size > body + SAME_SIZE
        or is_labelled(line.text)
    ):
        return False
    outside = candidate.share < OUTER_MARGIN and candidate.gap < float("inf")
    return outside or bool(_ROMAN.fullmatch(line.text))


def _watermarks(pages: list[Page]) -> list[Line]:
    slanted = [(page.number, line) for page in pages for line in page.lines if line.angle % 90]
    counts = Counter(text for _, text in {(number, line.text) for number, line in slanted})
    often = max(2, len(pages) / 2)
    return [line for _, line in slanted if line.artifact or counts[line.text] >= often]


def _summary(taken: list[_Candidate], page_count: int) -> Iterator[Aside]:
    """Each head where it starts, and the page numbers as series."""
    counted = [(c, c.counter) for c in taken if c.counter is not None]
    totals = {page_count, *(page_count + c.offset(at) for c, at in counted)}
    recent: dict[int, list[set[str]]] = {1: [], -1: []}
    for side in recent:
        for number, group in groupby((c for c in taken if c.side == side), lambda c: c.page.number):
            texts = [_without_page_number(candidate, totals) for candidate in group]
            known = set[str]().union(*recent[side][-RECENT_PAGES:])
            for text in dict.fromkeys(texts):
                if text not in known:
                    yield Aside("header or footer", text, number)
            recent[side].append(set(texts))
    counts = defaultdict(list)
    for candidate, at in counted:
        counts[candidate.offset(at)].append(_FIGURE.findall(candidate.line.text)[at])
    for numbers in counts.values():
        yield from series("pages", numbers)
    yield from series("pages", (c.line.text for c in taken if _ROMAN.fullmatch(c.line.text)))


def _without_page_number(candidate: _Candidate, totals: set[int]) -> str:
    text = candidate.line.text
    if _ROMAN.fullmatch(text):
        return "#"
    if candidate.counter is None:
        return "".join(
            " " * run.spaced + (shifted(run.text, "raised") if run.look == "raised" else run.text)
            for run in candidate.line.runs
        )
    figures = list(_FIGURE.finditer(text))[candidate.counter :]
    start, end = figures[0].span()
    if len(figures) > 1 and int(figures[1][0]) in totals:
        between = text[end : figures[1].start()]
        if _PAGE_NUMBER.fullmatch(f"#{between}#"):
            return f"{text[:start]}#{between}#{text[figures[1].end() :]}"
    return f"{text[:start]}#{text[end:]}"
