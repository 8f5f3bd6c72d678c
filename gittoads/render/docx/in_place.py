"""Put tracked changes into the Word file that is the new version, so that all else in it stays."""

import re
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import groupby

from gittoads.analysis.comparison import Comparison
from gittoads.formats.docx.markup import attribute, find
from gittoads.formats.docx.trace import OpenPackage, trace
from gittoads.formats.safe_xml import Element, integer, name_of
from gittoads.redline import handover
from gittoads.redline.cells import out_of_their_cells
from gittoads.redline.flat import FlatText
from gittoads.redline.handover import GONE
from gittoads.redline.tracked import Stretch, Tracked, kept_words, track_one
from gittoads.render.docx.accept import accept_all
from gittoads.render.docx.anchors import Anchors, Bit
from gittoads.render.docx.blocks import Blocks, inset_of, look_of
from gittoads.render.docx.fallbacks import mirror_text_boxes
from gittoads.render.docx.numbers import Numbers
from gittoads.render.docx.old_notes import CALL, OldNotes
from gittoads.render.docx.package import Parts
from gittoads.render.docx.places import Places, target_of
from gittoads.render.docx.ranges import Ranges
from gittoads.render.docx.reject import not_restored
from gittoads.render.docx.revisions import Reviser, Stamp, tag_of
from gittoads.render.docx.rows import cells_of, without_bars
from gittoads.render.docx.wholes import Wholes
from gittoads.render.docx.wordml import WordML, prepend, remove
from gittoads.render.wording import counted
from gittoads.text.document import Document
from gittoads.text.markers import match_marker

MAX_NUMBER_CHARS = 16  # more that is deleted where an automatic number stands is wording
MAX_PLACES_NAMED = 8
_NOTES = ("footnotes", "endnotes")
_STORIES = (*_NOTES, "header", "footer")
_NUMBERED_HEADING = re.compile(r"\S+ (?:(?:\S*\d\S*|[IVXLC]+\.?)(?: |$))?")


def obstacle(file: Comparison) -> str | None:
    """Why the new version cannot take the revisions, if it cannot."""
    package = OpenPackage(file.pair.new.data if file.pair.new else b"")
    # Word refuses these under the name of a document.
    if re.search("template|macro", package.content_type(package.main), re.IGNORECASE):
        return "it is a template or has macros"
    if package.related(package.main, "aFChunk") or package.related(package.main, "afChunk"):
        return "some of its text is an embedded document"
    return None


def revised_file(
    file: Comparison, notes: list[str], stamp: Stamp, terms: Sequence[str]
) -> tuple[bytes, list[str]]:
    """The file, and what the user must know of it. A comment at its start has all the notes."""
    source = file.pair.new
    package = OpenPackage(source.data if source else b"")
    names = [
        package.main,
        *(name for kind in _STORIES for name in package.related(package.main, kind)),
    ]
    names += filter(None, (package.part(package.main, kind, kind) for kind in _NOTES))
    accepted = sum(accept_all(package.xml(name)) for name in dict.fromkeys(names))
    editor = _Editor(package, file, stamp)
    editor.mark_all(terms)
    editor.parts.trees |= {name: package.xml(name) for name in names}
    if comments := package.part(package.main, "comments", "comments"):
        editor.parts.trees[comments] = package.xml(comments)
    said = editor.unmarked()
    if accepted:
        said.insert(0, f"the new version had {counted(accepted, 'tracked change')}, now accepted")
    if notes or said:
        editor.comment([*notes, *said])
    return editor.parts.zipped(), said


class _Editor:
    def __init__(self, package: OpenPackage, file: Comparison, stamp: Stamp) -> None:
        root = package.xml(package.main)
        w = self._w = WordML(str(root.tag)[1:].partition("}")[0])
        flats = FlatText(file.old), FlatText(file.new)
        self._package, self._flat = package, flats[1]
        written, shared = trace(package)
        self.parts = Parts(package.main, w, package.files())
        comments = package.beside_main("comments")
        ids = {
            str(key)
            for tree in package.trees.values()
            for key in tree.xpath("//@w:id", namespaces={"w": w.namespace})
        }
        # Above all others: LibreOffice 7 loses notes if a comment's id is lower than theirs.
        first_id = 1 + max((integer(key, 0) for key in ids), default=0)
        self._reviser = Reviser(self.parts, stamp, first_id, comments)
        if (body := find(root, "body")) is None:
            root.append(body := w("body"))
        self._body = body
        self._anchors = Anchors(self._flat.text, written)
        self._places = Places(w, body, self._flat, self._anchors)
        self._numbers = Numbers(w, self._reviser, shared)
        self._numbers.old = dict.fromkeys(self._anchors.numbers, "")
        old = file.pair.old if file.old.extract.format == "docx" else None
        self._old_notes = OldNotes(old.data if old else None, flats[0], package, w)
        self._tracked = self._track(file, *flats)
        self._inserted: dict[Element, None] = {}  # the paragraphs that have inserted text
        self._unmarked: list[int] = []  # offsets

    def _track(self, file: Comparison, old: FlatText, new: FlatText) -> Tracked:
        """Without the kept words and the moves that the file's structure does not allow."""
        kept = list(kept_words(file))
        marked = set(out_of_their_cells(old, new, kept))
        stays = [word for _, word in kept if word not in marked]
        marked.update(self._in_insets_anchored_anew(stays))
        tracked = track_one(file, old, new, marked)
        if unlinked := set(self._moves_with_notes(tracked)):
            tracked = track_one(file, old, new, marked, unlinked)
        return handover.with_deletions_left_behind([tracked])[0]

    def mark_all(self, terms: Sequence[str]) -> None:
        anchors, tracked = self._anchors, self._tracked
        flags = handover.flagged(tracked, terms)
        stretches = self._old_notes.with_calls(list(tracked.stretches))
        flagged = [at for flag in flags for at in (flag.start, flag.end)]
        cuts = flagged + [
            anchors.offset(at) for of in anchors.numbers.values() for at in (of.start, of.stop)
        ]
        pieces = list(handover.in_pieces(tracked._replace(stretches=stretches), cuts))
        spans = [(p.new, p.new + len(p.text)) for p in pieces if p.kind not in GONE and tag_of(p)]
        cuts = flagged + [p.new for p in pieces if p.kind in GONE]
        anchors.divide(self._w, [*cuts, *(at for span in spans for at in span)], spans)
        roots = [self._body, *map(self._package.beside_main, _NOTES)]
        stories = [root for root in roots if root is not None]
        unread = {text for root in stories for text in root.iter(f"{{{self._w.namespace}}}t")}
        unread -= {bit.element for bit in anchors.bits} | anchors.unmarkable
        self._blocks = Blocks(self._w, self._reviser, self._body, self._flat, anchors)
        self._ranges = Ranges(self._reviser, flags)
        for is_gone, group in groupby(pieces, lambda piece: piece.kind in GONE):
            if is_gone:
                self._gone(list(group))
            for piece in () if is_gone else group:
                self._present(piece)
        self._end_move(len(self._flat.text), None)
        Wholes(self._w, self._reviser, unread).complete(self._inserted, self._calls())
        for root in stories:
            self._numbers.restore(root)
            mirror_text_boxes(root, self._reviser)

    def comment(self, lines: list[str]) -> None:
        """At the start of the document."""
        opening, closing = self._reviser.comment(lines)
        if (first := next(self._body.iter("{*}p"), None)) is None:
            self._body.insert(0, first := self._w("p"))
        prepend(first, [opening, *closing])

    def unmarked(self) -> list[str]:
        old, words = self._tracked.old, map(self._flat.word_at, self._unmarked)
        what = "new text in an equation or a form could not be marked"
        wrong = "rejecting all changes does not give the old version's words in its"
        return [
            *_naming(f"{what}:", self._flat.document, words),
            *_naming(wrong, old.document, not_restored(self.parts, old)),
        ]

    def _in_insets_anchored_anew(self, kept: list[int]) -> Iterator[int]:
        """A note or a text box cannot stay if nothing does of the paragraph that holds it."""
        anchors, flat = self._anchors, self._flat
        calls = self._calls() | {box: box for box in self._body.iter("{*}txbxContent")}
        worded = {bit.paragraph for bit in anchors.bits if bit.text.strip()}
        stays: dict[Element, list[int]] = {}
        for word in kept if calls else ():
            if bit := anchors.after(flat.starts[word]):
                stays.setdefault(bit.paragraph, []).append(word)
        for note, call in calls.items():
            caller = next(call.iterancestors("{*}p"), None)
            if caller in worded and caller not in stays:
                yield from (word for one in note.iter("{*}p") for word in stays.get(one, ()))

    def _moves_with_notes(self, tracked: Tracked) -> Iterator[int]:
        """A move cannot reach from the body into a note or a text box."""
        for one in tracked.stretches:
            if one.move is not None and one.kind in GONE:
                yield from [one.move] * self._old_notes.touch(one.old, one.old + len(one.text))
            elif one.move is not None:
                bits = [
                    self._anchors.after(one.new),
                    *self._anchors.between(one.new, one.new + len(one.text)),
                ]
                yield from [one.move] * any(
                    bit and inset_of(bit.paragraph) is not None for bit in bits
                )

    def _calls(self) -> dict[Element, Element]:
        """The run that calls each note."""
        notes = {
            (f"{name_of(note)}Reference", attribute(note, "id")): note
            for root in map(self._package.beside_main, _NOTES)
            for note in (() if root is None else root)
        }
        calls = (
            (name_of(call), attribute(call, "id"), call.getparent()) for call in self._anchors.calls
        )
        return {
            notes[name, key]: run
            for name, key, run in calls
            if (name, key) in notes and run is not None
        }

    def _present(self, piece: Stretch) -> None:
        """Text or a break that the new version has."""
        anchors, tag, start = self._anchors, tag_of(piece), piece.new
        end = start + len(piece.text)
        self._end_move(start, piece)
        self._places.put(start, self._ranges.before(piece))
        if piece.text == "\n":
            bit = anchors.before(start)
            # A section's end stays, or rejecting would change the pages of all before it.
            if tag and bit and find(bit.paragraph, "pPr/sectPr") is None:
                self._reviser.mark(bit.paragraph, tag)
                self._inserted[bit.paragraph] = None
        elif (numbered := self._numbered_at(start)) is not None:
            self._numbers.old[numbered] += "" if tag else piece.text
        elif tag:
            bits = anchors.between(start, end)
            self._wrap(bits, tag)
            first = anchors.after(start) if piece.text.strip() else None
            lost = [bit.text for bit in (first, *bits) if bit and bit.run is None]
            self._unmarked += [start] * bool(
                "".join([*lost, anchors.missing(start, end)]).strip(" |")
            )
        elif piece.text[0] == " " and (numbered := self._numbered_at(start - 1)) is not None:
            self._numbers.old[numbered] += " "  # which the file does not hold either

    def _wrap(self, bits: list[Bit], tag: str) -> None:
        revision = None
        for bit in bits:
            if (run := bit.run) is not None:
                if revision is None or run.getprevious() is not revision:
                    run.addprevious(revision := self._reviser.tracked(tag))
                revision.append(run)
                self._inserted[bit.paragraph] = None

    def _numbered_at(self, offset: int) -> Element | None:
        """The paragraph whose automatic number holds an offset."""
        bit = self._anchors.after(offset)
        chars = self._anchors.numbers.get(bit.paragraph) if bit else None
        is_within = bit and chars and bit.start == chars.start and self._flat.text[offset] != "\n"
        return bit.paragraph if bit and is_within else None

    def _end_move(self, offset: int, piece: Stretch | None) -> None:
        """One that ends with a paragraph is closed before the next, which may be in a note."""
        for marker in self._ranges.end_move(piece) if self._flat.text[offset - 1] == "\n" else ():
            self._blocks.add(marker, *self._blocks.neighbours(offset))

    def _gone(self, pieces: list[Stretch]) -> None:
        """All that the old version had at one place."""
        offset, lines = pieces[0].new, [list[Stretch]()]
        for piece in pieces:
            lines[-1].append(piece)
            lines += [[]] * (piece.text == "\n")
        if self._places.is_in_cell(offset):
            lines = list(map(without_bars, lines))
        if self._places.ends_cell(offset) and lines[0][0].text != CALL:
            # The space before the bar is not in the file.
            lines[0].insert(0, pieces[0]._replace(kind="deleted", text=" ", move=None))
        *whole, rest = lines
        if whole and self._flat.text[offset - 1] != "\n":
            if self._places.is_enclosed(offset):
                self._places.put(offset, self._lines(pieces, offset))
                return
            paragraph = self._split(offset, whole.pop(0))
            for line in whole:
                paragraph.addprevious(self._paragraph(line, offset))
            prepend(paragraph, self._runs(rest, look_of(self._anchors.after(offset))))
            return
        groups = [list(group) for _, group in groupby(whole, lambda line: len(cells_of(line)))]
        for group in groups:
            self._add_lines(group, pieces[0], group is groups[0], group is groups[-1])
        text = "".join(piece.text for piece in rest)
        numbered = self._numbered_at(offset) if rest else None
        if (
            numbered is not None
            and len(text) <= MAX_NUMBER_CHARS
            and not any(one.move for one in rest)
        ):
            self._numbers.old[numbered] += text
        elif rest:
            self._end_move(offset, rest[0])
            look = look_of(self._places.at(offset)[1] or self._anchors.before(offset))
            self._places.put(offset, self._runs(rest, look))

    def _runs(self, pieces: list[Stretch], look: Element | None) -> list[Element]:
        content = []
        for piece in pieces:
            content += self._ranges.before(piece)
            if piece.text == CALL:
                content += self._old_notes.restore(self._reviser, piece.old)
            elif piece.text != "\n":
                content += self._reviser.wrapped(tag_of(piece), self._w.runs(piece.text, look))
        return content

    def _lines(self, pieces: list[Stretch], offset: int) -> list[Element]:
        """With line breaks for the ends of paragraphs, which no link or control can hold."""
        w, look, content = self._w, look_of(self._anchors.before(offset)), []
        for piece in pieces:
            content += self._runs([piece], look)
            if piece.text == "\n":
                content += self._reviser.wrapped(tag_of(piece), [w("r", w("br"))])
        return content

    def _add_lines(
        self, lines: list[list[Stretch]], gone: Stretch, is_first: bool, is_last: bool
    ) -> None:
        """Whole paragraphs, or rows of as many cells each. Others may precede and follow them.

        `gone` is the first piece of all that is gone there.
        """
        offset = gone.new
        blocks, width = self._blocks, len(cells_of(lines[0]))
        around = blocks.neighbours(offset)
        rows = blocks.empty_rows(len(lines), width, *around, is_first, is_last) if width else []
        for line, row in zip(lines, rows, strict=False):
            for paragraph, cell in zip(row.iter("{*}p"), cells_of(line), strict=True):
                paragraph.extend(self._runs(cell, None))
                self._reviser.mark(paragraph, tag_of(line[-1]))
        for line in () if rows else lines:
            self._end_move(offset, line[0])
            paragraph, inset = self._paragraph(line, offset), self._old_notes.inset_at(line[0].old)
            opens = inset is not None and inset.start >= gone.old
            if not blocks.add_to_inset(paragraph, offset, inset.kind if inset else None, opens):
                blocks.add(paragraph, *around)

    def _paragraph(self, line: list[Stretch], offset: int) -> Element:
        paragraph, look = self._blocks.like(self._tracked.old.style(line[-1].old), offset)
        first, *others = line
        if size := _number_size(first.text) * bool(others):
            paragraph.extend(self._runs([first._replace(text=first.text[:size])], look))
            self._numbers.typed[paragraph] = paragraph[-1]
            line = [first._replace(text=first.text[size:])] * (size < len(first.text)) + others
        paragraph.extend(self._runs(line, look))
        self._reviser.mark(paragraph, tag_of(line[-1]))
        return paragraph

    def _split(self, offset: int, line: list[Stretch]) -> Element:
        """End a paragraph at an offset with a deleted mark, and return what is left of it."""
        w = self._w
        paragraph, following = self._places.at(offset)
        first = w("p", *(deepcopy(one) for one in paragraph[:1] if name_of(one) == "pPr"))
        remove(find(first, "pPr"), "sectPr")
        target = target_of(following, paragraph)
        content = paragraph[len(first) : None if target is None else paragraph.index(target)]
        first.extend([*content, *self._runs(line, look_of(self._anchors.before(offset)))])
        self._reviser.mark(first, tag_of(line[-1]))
        paragraph.addprevious(first)
        self._inserted[first] = None
        if paragraph in self._numbers.old:
            self._numbers.old[first], self._numbers.old[paragraph] = (
                self._numbers.old[paragraph],
                "",
            )
        return paragraph


def _naming(what: str, document: Document, words: Iterable[int]) -> list[str]:
    """A note that names the places of some words, if there are any."""
    places = list(dict.fromkeys(document.tree.cite(at) or document.place(at) for at in words))
    more = f", and {len(places) - MAX_PLACES_NAMED} more" * (len(places) > MAX_PLACES_NAMED)
    return [f"{what} {', '.join(places[:MAX_PLACES_NAMED])}{more}"] * bool(places)


def _number_size(text: str) -> int:
    """The length of what may be the number that opens a paragraph, with the space after it."""
    if found := match_marker(text):
        return found[1] + text[found[1] :].startswith(" ")
    label = _NUMBERED_HEADING.match(text)
    return label.end() if label else 0
