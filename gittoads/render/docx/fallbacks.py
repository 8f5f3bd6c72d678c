"""Word stores a text box twice. Give the copy for other programs the same revisions."""

from copy import deepcopy

from gittoads.formats.docx.markup import chosen
from gittoads.formats.safe_xml import Element
from gittoads.render.docx.revisions import Reviser
from gittoads.render.docx.wordml import detach

_REVISIONS = ("{*}ins", "{*}del", "{*}pPrChange")


def mirror_text_boxes(root: Element, reviser: Reviser) -> None:
    for alternatives in list(root.iter("{*}AlternateContent")):
        shown = chosen(alternatives)
        boxes = [] if shown is None else list(shown.iter("{*}txbxContent"))
        for other in (other for other in alternatives if other is not shown):
            copies = list(other.iter("{*}txbxContent"))
            for box, copy in zip(boxes, copies, strict=True) if len(boxes) == len(copies) else ():
                if next(box.iter(*_REVISIONS), None) is not None:
                    copy[:] = deepcopy(box)
                    _make_unique(copy, reviser)


def _make_unique(copy: Element, reviser: Reviser) -> None:
    for revision in copy.iter(*_REVISIONS):
        reviser.renumber(revision)
    for mark in list(copy.iter("{*}bookmarkStart", "{*}bookmarkEnd")):
        detach(mark)
