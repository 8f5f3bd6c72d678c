"""Make the automatic numbers come back as they were when the revisions are rejected.

Word counts the paragraphs that are there, so most need nothing: an inserted one stops counting,
and a deleted one joins its list again. Elsewhere the numbering itself becomes a revision.
"""

from copy import deepcopy

from gittoads.formats.docx.markup import find
from gittoads.formats.docx.paragraphs import Openings
from gittoads.formats.docx.shared import Shared
from gittoads.formats.docx.styles import Setting
from gittoads.formats.safe_xml import Element, name_of
from gittoads.formats.word_processing import BULLET
from gittoads.render.docx.revisions import Reviser, has_new_mark
from gittoads.render.docx.wordml import WordML, prepend, put, remove
from gittoads.text.words import signature

# The numbered paragraphs on each side whose lists a deleted one may have been part of. Higher takes
# longer; lower types out the number of one that follows a long inner list.
MAX_NEIGHBOURS = 12
_BULLETS = ("-", "*", "+")


class Numbers:
    def __init__(self, w: WordML, reviser: Reviser, shared: Shared) -> None:
        self._w, self._reviser, self._openings = w, reviser, Openings(shared)
        self.old: dict[Element, str] = {}  # what stood where a paragraph has an automatic number
        self.typed: dict[Element, Element] = {}  # in a deleted paragraph, what holds its number

    def restore(self, root: Element) -> None:
        paragraphs = list(root.iter("{*}p"))
        numbered = [paragraph for paragraph in paragraphs if paragraph in self.old]
        passed, wanted, first = 0, "", None
        for paragraph in paragraphs:
            passed += paragraph in self.old
            own = self.old.get(paragraph, "").strip()
            if first is None and (own or _has_old_text(paragraph)):
                wanted, first = own, paragraph
            else:
                self._type(paragraph, self.old.get(paragraph, "") if first is not None else own)
            if has_new_mark(paragraph) and not _is_last(paragraph):
                continue  # it will be joined to the next, whose mark holds for both
            if paragraph in self.typed and not _is_last(paragraph):
                before, after = (
                    numbered[max(passed - MAX_NEIGHBOURS, 0) : passed],
                    numbered[passed:],
                )
                self._rejoin(paragraph, [*before[::-1], *after[:MAX_NEIGHBOURS]])
            elif paragraph in self.old or wanted:
                self._keep(paragraph, wanted, paragraph if first is None else first)
            else:
                self._openings.of(paragraph, Setting(), counts=True)
            wanted, first = "", None

    def _rejoin(self, paragraph: Element, neighbours: list[Element]) -> None:
        typed = self.typed[paragraph]
        number = _as_shown("".join(typed.itertext()))
        for neighbour in neighbours:
            if _as_shown(self._openings.next_number(neighbour)) == number:
                self._openings.of(neighbour, Setting(), counts=True)
                own = self._w.child(paragraph, "pPr")
                own[:] = [*_layout(neighbour), *(one for one in own if name_of(one) == "rPr")]
                paragraph.remove(typed)
                return

    def _keep(self, paragraph: Element, wanted: str, first: Element) -> None:
        w, number = self._w, self._openings.next_number(paragraph)
        if _as_shown(number) == _as_shown(wanted):
            self._openings.of(paragraph, Setting(), counts=True)
            return
        if number:
            former = w("pPr", *_layout(paragraph))
            remove(former, "numPr")
            put(former, w("numPr", w("numId", val=0)))
            put(w.child(paragraph, "pPr"), self._reviser.tracked("pPrChange", former))
        self._type(first, wanted)

    def _type(self, paragraph: Element, number: str) -> None:
        if number:
            prepend(paragraph, self._reviser.wrapped("del", self._w.runs(f"{number.strip()} ")))


def _layout(paragraph: Element) -> list[Element]:
    own = find(paragraph, "pPr")
    kept = (
        one
        for one in (() if own is None else own)
        if name_of(one) not in ("rPr", "sectPr", "pPrChange")
    )
    return list(map(deepcopy, kept))


def _as_shown(number: str) -> str:
    """The shape of a bullet is layout."""
    return BULLET if signature(number) in _BULLETS else signature(number)


def _is_last(paragraph: Element) -> bool:
    """The mark that ends a text or a cell cannot go, so it must not be left with a number."""
    parent = paragraph.getparent()
    is_wrapped = parent is not None and name_of(parent) in ("sdtContent", "customXml")
    if next(paragraph.itersiblings("{*}p", "{*}tbl", "{*}sdt"), None) is not None or is_wrapped:
        return False
    return all(find(row, "trPr/ins") is None for row in paragraph.iterancestors("{*}tr"))


def _has_old_text(paragraph: Element) -> bool:
    texts = (text for text in paragraph.iter("{*}t", "{*}delText") if (text.text or "").strip())
    return any(next(text.iterancestors("{*}ins", "{*}moveTo"), None) is None for text in texts)
