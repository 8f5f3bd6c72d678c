"""Where all the text of a field, a paragraph, a note or a row is inserted, so is the rest of it."""

from collections.abc import Iterable, Iterator

from gittoads.formats.docx.markup import attribute, find
from gittoads.formats.safe_xml import Element, name_of
from gittoads.render.docx.revisions import Reviser
from gittoads.render.docx.wordml import WordML

_NEW = ("{*}ins", "{*}moveTo")
_NOT_WITH_ITS_PARAGRAPH = (
    "footnoteReference",
    "endnoteReference",
    "commentReference",
    "fldChar",
    "instrText",
)


def complete(
    w: WordML, reviser: Reviser, paragraphs: Iterable[Element], calls: dict[Element, Element]
) -> None:
    """`paragraphs` have inserted text, and `calls` has what calls each note."""
    rows: dict[Element, None] = {}
    notes: dict[Element, None] = {}
    for paragraph in paragraphs:
        runs = [run for field in _fields(paragraph) if _is_new(*field) for run in field]
        if _has_new_mark(paragraph):
            rows |= dict.fromkeys(paragraph.iterancestors("{*}tr"))
            notes |= dict.fromkeys(paragraph.iterancestors("{*}footnote", "{*}endnote"))
            if _is_new(paragraph):
                runs += (run for run in paragraph.iterchildren("{*}r") if _goes_with_paragraph(run))
        _insert(reviser, runs)
    _insert(reviser, (calls[note] for note in notes if note in calls and _is_new(note)))
    for row in filter(_is_new, rows):
        w.child(row, "trPr").append(reviser.tracked("ins"))
        for paragraph in row.iter("{*}p"):
            reviser.mark(paragraph, "" if _has_new_mark(paragraph) else "ins")


def _insert(reviser: Reviser, runs: Iterable[Element]) -> None:
    for run in dict.fromkeys(runs):
        if next(run.iterancestors(*_NEW), None) is None:
            run.addprevious(revision := reviser.tracked("ins"))
            revision.append(run)


def _has_new_mark(paragraph: Element) -> bool:
    return any(find(paragraph, f"pPr/rPr/{tag}") is not None for tag in ("ins", "moveTo"))


def _is_new(*elements: Element) -> bool:
    """Whether they have text, and all of it is inserted."""
    texts = (text for element in elements for text in element.iter("{*}t", "{*}delText"))
    found = [next(text.iterancestors(*_NEW), None) for text in texts if (text.text or "").strip()]
    return bool(found) and all(revision is not None for revision in found)


def _goes_with_paragraph(run: Element) -> bool:
    return not any(name_of(child) in _NOT_WITH_ITS_PARAGRAPH for child in run)


def _fields(paragraph: Element) -> Iterator[list[Element]]:
    """The runs of each field that lies within it."""
    runs = list(paragraph.iter("{*}r"))
    starts = []
    for at, run in enumerate(runs):
        for kind in (attribute(mark, "fldCharType") for mark in run.iterchildren("{*}fldChar")):
            if kind == "begin":
                starts.append(at)
            elif kind == "end" and starts:
                yield runs[starts.pop() : at + 1]
