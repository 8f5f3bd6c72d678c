"""Where all the text of a field, paragraph, note, box or row is inserted, so is the rest of it."""

from collections.abc import Collection, Iterable, Iterator

from gittoads.formats.docx.markup import attribute, find
from gittoads.formats.safe_xml import Element, name_of
from gittoads.render.docx.revisions import Reviser, has_new_mark
from gittoads.render.docx.wordml import WordML

_NEW = ("{*}ins", "{*}moveTo")
_NOT_WITH_ITS_PARAGRAPH = (
    "footnoteReference",
    "endnoteReference",
    "footnoteRef",
    "endnoteRef",
    "commentReference",
    "fldChar",
    "instrText",
)


class Wholes:
    def __init__(self, w: WordML, reviser: Reviser, unread: Collection[Element]) -> None:
        """`unread` holds text that is no wording, such as the page numbers of the contents."""
        self._w, self._reviser, self._unread = w, reviser, unread

    def complete(self, paragraphs: Iterable[Element], calls: dict[Element, Element]) -> None:
        """`paragraphs` have inserted text, and `calls` has what calls each note."""
        rows: dict[Element, None] = {}
        notes: dict[Element, None] = {}
        boxes: dict[Element, None] = {}
        for paragraph in paragraphs:
            is_new = has_new_mark(paragraph) and self._is_new(paragraph)
            for simple in list(paragraph.iter("{*}fldSimple")):
                if self._is_new(simple):
                    self._spell_out(simple)
            runs = [
                r for field in _fields(paragraph) if is_new or self._is_new(*field) for r in field
            ]
            if has_new_mark(paragraph):
                rows |= dict.fromkeys(paragraph.iterancestors("{*}tr"))
                notes |= dict.fromkeys(paragraph.iterancestors("{*}footnote", "{*}endnote"))
                boxes |= dict.fromkeys(paragraph.iterancestors("{*}drawing", "{*}pict"))
                self._with_its_spacing(paragraph)
            if is_new:
                runs += filter(_goes_with_paragraph, self._runs(paragraph))
            self._insert(runs)
        for note in (note for note in notes if note in calls and self._is_new(note)):
            marks = note.iter("{*}footnoteRef", "{*}endnoteRef")
            self._insert([calls[note], *(r for mark in marks for r in mark.iterancestors("{*}r"))])
        self._insert(r for box in filter(self._is_new, boxes) for r in box.iterancestors("{*}r"))
        for row in filter(self._is_new, rows):
            self._w.child(row, "trPr").append(self._reviser.tracked("ins"))
            for paragraph in row.iter("{*}p"):
                self._reviser.mark(paragraph, "" if has_new_mark(paragraph) else "ins")

    def _runs(self, paragraph: Element) -> Iterator[Element]:
        """Also those in its links, but not those in its equations and text boxes."""
        runs = paragraph.iter(f"{{{self._w.namespace}}}r")
        return (run for run in runs if next(run.iterancestors("{*}p")) is paragraph)

    def _insert(self, runs: Iterable[Element]) -> None:
        for run in dict.fromkeys(runs):
            if next(run.iterancestors(*_NEW, "{*}del", "{*}moveFrom"), None) is None:
                run.addprevious(revision := self._reviser.tracked("ins"))
                revision.append(run)

    def _is_new(self, *elements: Element) -> bool:
        """Whether they have text, and all of it is inserted."""
        texts = (text for element in elements for text in element.iter("{*}t", "{*}delText"))
        read = (text for text in texts if (text.text or "").strip() and text not in self._unread)
        found = [next(text.iterancestors(*_NEW), None) for text in read]
        return bool(found) and all(revision is not None for revision in found)

    def _spell_out(self, simple: Element) -> None:
        """A simple field cannot be a revision, and Word would fill it again once it is emptied."""
        w = self._w
        begin, separate, end = (
            w("r", w("fldChar", fldCharType=kind)) for kind in ("begin", "separate", "end")
        )
        code = w("r", w.text(attribute(simple, "instr") or "", "instrText"))
        if find(simple, "fldData") is None and (parent := simple.getparent()) is not None:
            at = parent.index(simple)
            parent[at : at + 1] = [begin, code, separate, *simple, end]

    def _with_its_spacing(self, paragraph: Element) -> None:
        """The empty paragraphs after a new end of one would keep it from joining the next."""
        for other in paragraph.itersiblings():
            is_empty = name_of(other) == "p" and all(name_of(one) == "pPr" for one in other)
            is_plain = all(find(other, f"pPr/{one}") is None for one in ("sectPr", "numPr"))
            if not (is_empty and is_plain) or has_new_mark(other):
                return
            self._reviser.mark(other, "ins")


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
