"""The unread parts of all pages, and the notices about pages that are pictures of text."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator

from gittoads.formats.extract import Unread, digest_of
from gittoads.formats.pdf.furniture import MARGIN
from gittoads.formats.pdf.graphics import DRAWING
from gittoads.formats.pdf.looks import SCAN_SHARE
from gittoads.formats.pdf.page import Page, Picture

MAX_TYPED_ON_SCAN = 400  # characters; room for a caption or a registry's stamp, not for a page
MAX_TICK_SIZE = 24  # points; a picture this small has its meaning from the words beside it
MAX_TICKS = 200  # on a page; more are the letters of outlined text
MAX_RANGES = 20  # named in a notice


def unread_parts(pages: list[Page]) -> Iterator[Unread]:
    """A crest in the margin, or a background, counts once however many pages bear it."""
    counts = Counter(key for page in pages for key in set(map(_placed, page.pictures)))
    seen = set()
    for page in pages:
        for picture in page.pictures:
            key = _placed(picture)
            box, margin = picture.box, MARGIN * page.box.height
            in_margin = box.bottom > page.box.top - margin or box.top < page.box.bottom + margin
            small = max(box.width, box.height) <= MAX_TICK_SIZE
            runs_on = counts[key] == len(pages) and not small
            if key in seen and (in_margin or runs_on):
                continue
            seen.add(key)
            digest = picture.part.digest
            if small and not in_margin and len(page.pictures) <= MAX_TICKS:
                digest = digest_of(digest + _word_beside(picture, page).encode())
            yield Unread(picture.part.what, digest, page.number)


def _placed(picture: Picture) -> Hashable:
    return picture.part.digest, round(picture.box.left, 0), round(picture.box.bottom, 0)


def _word_beside(picture: Picture, page: Page) -> str:
    """So that a tick that goes from one box to another is a change."""
    box = picture.box.turned(page.angle)
    middle = (box.bottom + box.top) / 2
    row = (
        line for line in page.lines if abs(line.baseline + line.size / 3 - middle) < line.size / 2
    )
    nearest = min(
        (run for line in row for run in line.runs),
        key=lambda run: abs(run.left - box.right),
        default=None,
    )
    return nearest.text.partition(" ")[0] if nearest else ""


def page_notices(pages: list[Page]) -> Iterator[str]:
    """Given after the furniture is taken off, so that a typed page number hides no scan."""
    tests: dict[str, Callable[[Page], bool]] = {
        "scanned pages were not compared": _is_scan,
        "scanned pages were compared by their OCR text, which may be wrong": (
            lambda page: page.recognised
        ),
        "pages with drawings and no text were not compared": _is_drawn,
        "text of no size was not compared, on pages": lambda page: page.sizeless,
        "pages with glyphs that name no character were compared by their codes": (
            lambda page: page.unmapped
        ),
    }
    for notice, applies in tests.items():
        if numbers := [page.number for page in pages if applies(page)]:
            yield f"{notice}: {_ranges(numbers)}"


def _typed(page: Page) -> int:
    return sum(len(line.text) for line in page.lines if not line.hidden)


def _is_scan(page: Page) -> bool:
    if page.recognised or not page.image_share:
        return False
    typed = _typed(page)
    return typed < MAX_TYPED_ON_SCAN if page.image_share >= SCAN_SHARE else not typed


def _is_drawn(page: Page) -> bool:
    drawn = any(picture.part.what == DRAWING for picture in page.pictures)
    return drawn and not page.image_share and not _typed(page)


def _ranges(numbers: list[int]) -> str:
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    named = [str(first) if first == last else f"{first}–{last}" for first, last in spans]
    more = sum(last - first + 1 for first, last in spans[MAX_RANGES:])
    return ", ".join(named[:MAX_RANGES]) + f" and {more:,} more" * bool(more)
