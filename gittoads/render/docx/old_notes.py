"""Notes that were deleted come back as notes, where both versions are Word files."""

from typing import NamedTuple

from gittoads.formats.docx.markup import attribute, find, value
from gittoads.formats.docx.trace import OpenPackage, trace
from gittoads.formats.safe_xml import Element, integer, name_of
from gittoads.redline.flat import FlatText
from gittoads.redline.handover import GONE
from gittoads.redline.tracked import Stretch
from gittoads.render.docx.anchors import Anchors
from gittoads.render.docx.blocks import inset_of
from gittoads.render.docx.revisions import Reviser
from gittoads.render.docx.wordml import WordML, remove

_BOX = "txbxContent"
CALL = "\ud800"  # stands for the call of a note; no text can hold it


class OldNote(NamedTuple):
    """Its offsets are in the old flat text."""

    start: int
    end: int
    call: int
    kind: str  # footnote, endnote or that of a text box
    style: str | None
    call_look: Element | None


class OldNotes:
    def __init__(self, data: bytes | None, flat: FlatText, new: OpenPackage, w: WordML) -> None:
        """`data` is the old version, if that is a Word file."""
        self._flat, self._new, self._w = flat, new, w
        self._insets = _insets_of(data, flat) if data else []
        self._notes = {note.start: note for note in self._insets if note.kind != _BOX}

    def inset_at(self, offset: int) -> OldNote | None:
        """The note or text box that holds an offset of the old flat text."""
        return next((one for one in self._insets if one.start <= offset <= one.end), None)

    def touch(self, start: int, end: int) -> bool:
        """Whether a span of the old flat text has any of a note or a text box."""
        return any(note.start < end and start <= note.end for note in self._insets)

    def with_calls(self, stretches: list[Stretch]) -> list[Stretch]:
        """Take out each note that is wholly deleted, and put a `CALL` where it was called."""
        for note in self._notes.values():
            own, caller = _holder(stretches, note.start), _holder(stretches, note.call - 1)
            one = stretches[own]
            is_gone = one.kind == "deleted" and note.end < one.old + len(one.text)
            if is_gone and caller <= own and self._new.beside_main(f"{note.kind}s") is not None:
                stretches[own : own + 1] = _cut(one, note.start, note.end + 1)
                before, after = _cut(stretches[caller], note.call, note.call)
                call = Stretch("deleted", CALL, note.start, after.new)
                stretches[caller : caller + 1] = [before, call, after]
        return stretches

    def restore(self, reviser: Reviser, start: int) -> list[Element]:
        """Add a deleted note to the part that holds the notes, and return its deleted call."""
        w, note = self._w, self._notes[start]
        root = self._new.beside_main(f"{note.kind}s")
        assert root is not None  # or `with_calls` would have left it
        key = 1 + max((integer(attribute(other, "id"), 0) for other in root), default=0)

        def mark(name: str, **attributes: object) -> Element:
            look = [] if note.call_look is None else [w.adopted(note.call_look)]
            return w("r", *look, w(name, **attributes))

        root.append(element := w(note.kind, id=key))
        for line in self._flat.text[note.start : note.end].split("\n"):
            runs = w.runs(line) if len(element) else [mark(f"{note.kind}Ref"), *w.runs(f" {line}")]
            layout = [] if note.style is None else [w("pPr", w("pStyle", val=note.style))]
            element.append(w("p", *layout, *reviser.wrapped("del", runs)))
            reviser.mark(element[-1], "del")
        return reviser.wrapped("del", [mark(f"{note.kind}Reference", id=key)])


def _holder(stretches: list[Stretch], offset: int) -> int:
    """The stretch that has an offset of the old text at its old place."""
    own = (
        at
        for at, one in enumerate(stretches)
        if one.old <= offset and one.text not in ("", CALL) and _is_at_old_place(one)
    )
    return max(own, default=0)


def _is_at_old_place(stretch: Stretch) -> bool:
    return stretch.kind in GONE or (stretch.kind == "same" and stretch.move is None)


def _cut(stretch: Stretch, start: int, end: int) -> tuple[Stretch, Stretch]:
    """What it has before and after a span of the old text."""
    head, tail = (min(at - stretch.old, len(stretch.text)) for at in (start, end))
    new = stretch.new + tail * (stretch.kind == "same")
    return stretch._replace(text=stretch.text[:head]), stretch._replace(
        text=stretch.text[tail:], old=end, new=new
    )


def _insets_of(data: bytes, flat: FlatText) -> list[OldNote]:
    package = OpenPackage(data)
    roots = (package.beside_main(f"{kind}s") for kind in ("footnote", "endnote"))
    holders = [*roots, *package.xml(package.main).iter(f"{{*}}{_BOX}")]
    if not any(one is not None and next(one.iter("{*}t"), None) is not None for one in holders):
        return []
    anchors = Anchors(flat.text, trace(package).written)
    calls = {(name_of(call), attribute(call, "id")): call for call in anchors.calls}
    notes: dict[Element, OldNote] = {}
    for bit in anchors.bits:
        if (note := inset_of(bit.paragraph)) is None or not bit.text.strip():
            continue
        end = anchors.offset(bit.start + len(bit.text))
        if note not in notes:
            start = flat.text.rfind("\n", 0, end) + 1
            call = calls.get((f"{name_of(note)}Reference", attribute(note, "id")))
            at = start if call is None else anchors.offset(anchors.calls[call])
            look = None if call is None else find(call.getparent(), "rPr")
            remove(look, "rPrChange")
            style = value(bit.paragraph, "pPr/pStyle")
            notes[note] = OldNote(start, end, at, name_of(note), style, look)
        notes[note] = notes[note]._replace(end=end)
    return list(notes.values())
