"""How a paragraph opens, as its mark says: at what depth, with what number, or as a heading."""

from typing import NamedTuple

from gittoads.formats.docx.markup import (
    DELETIONS,
    PRESENTATION,
    attribute,
    children,
    find,
    points,
    text_of,
)
from gittoads.formats.docx.numbering import Counters, Item
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.styles import Setting, Settings, run_settings
from gittoads.formats.run_writer import GONE
from gittoads.formats.safe_xml import Element, name_of

# Indents closer than this (5 mm) look alike. A smaller step would report slips of the ruler.
_INDENT_STEP_POINTS = 14
_TWIPS_PER_POINT = 20


class Opening(NamedTuple):
    depth: int
    number: str
    heading_level: int


class Openings:
    """Those of one story, whose lists count on from paragraph to paragraph."""

    def __init__(self, shared: Shared) -> None:
        self._shared = shared
        self._styles = shared.styles
        self._counters = Counters(shared.lists)
        self._uneven: dict[Element, bool] = {}

    def of(self, paragraph: Element, setting: Setting, counts: bool) -> Opening:
        layout = self._styles.paragraph(find(paragraph, "pPr"))
        item = self._shared.lists.item(layout)
        settings = layout.settings | (item.level.paragraph | layout.over_list if item else {})
        number = self._number(paragraph, item, setting) if item and counts else ""
        return Opening(_depth(settings), number, layout.heading_level)

    def next_number(self, paragraph: Element) -> str:
        """The number that a paragraph of the body would get now. Its list does not count on."""
        item = self._shared.lists.item(self._styles.paragraph(find(paragraph, "pPr")))
        settings = run_settings(find(paragraph, "pPr/rPr"))
        mark = self._styles.formatted(settings, self._styles.within(paragraph, Setting()))
        return self._counters.peek(item, mark.language) if item else ""

    def _number(self, paragraph: Element, item: Item, setting: Setting) -> str:
        """It looks as the paragraph's mark does. A paragraph that is not there takes no number."""
        setting = self._styles.within(paragraph, setting)
        settings = run_settings(find(paragraph, "pPr/rPr"))
        is_hidden = self._styles.formatted(settings, setting).look == "hidden"
        if is_hidden or _mark_is_deleted(paragraph) or find(paragraph, "pPr/sectPr") is not None:
            if not self._has_words(paragraph, setting):
                return ""
            settings["vanish"] = ""
        mark = self._styles.formatted(settings | item.level.run, setting)
        number = self._counters.next(item, mark.language)
        self._shared.package.budget.spend(len(number))
        if mark.look == "struck" and self._has_words(paragraph, setting):
            return number  # it still names what stands; converters strike whole lists by mistake
        return "" if mark.look in GONE else number

    def _has_words(self, paragraph: Element, setting: Setting) -> bool:
        return any(self._is_shown(run, setting) for run in paragraph.iter("{*}r"))

    def _is_shown(self, run: Element, setting: Setting) -> bool:
        is_deleted = next(run.iterancestors("{*}moveFrom", "{*}del"), None) is not None
        is_gone = is_deleted or self._styles.run(run, setting).look in GONE
        return not is_gone and any(text_of(piece).strip() for piece in children(run, "t"))

    def has_uneven_runs(self, paragraph: Element | None, setting: Setting) -> bool:
        """Text is raised only beside text that is not."""
        if paragraph is None:
            return False
        if paragraph not in self._uneven:
            runs = (run for run in paragraph.iter("{*}r") if find(run, "t") is not None)
            self._uneven[paragraph] = len({self._styles.run(r, setting).position for r in runs}) > 1
        return self._uneven[paragraph]


def _depth(settings: Settings) -> int:
    """By its leftmost edge, so that a number is at the same depth whether or not it hangs."""
    if settings.get("jc") in ("center", "right", "end"):
        return 0
    left, hanging = (
        points(settings.get(edge), _TWIPS_PER_POINT) or 0 for edge in ("left", "hanging")
    )
    return max(0, round((left - hanging) / _INDENT_STEP_POINTS))


def _mark_is_deleted(paragraph: Element) -> bool:
    mark = find(paragraph, "pPr/rPr")
    return mark is not None and any(name_of(item) in DELETIONS for item in mark)


def _is_drop_capital(paragraph: Element) -> bool:
    return attribute(find(paragraph, "pPr/framePr"), "dropCap") in ("drop", "margin")


def last_joined(paragraph: Element) -> Element:
    """A drop capital or a deleted mark joins a paragraph to the next, whose mark holds for both."""
    following = (e for e in paragraph.itersiblings() if name_of(e) not in PRESENTATION)
    while _mark_is_deleted(paragraph) or _is_drop_capital(paragraph):
        after = next(following, None)
        if after is None or name_of(after) != "p":
            break
        paragraph = after
    return paragraph
