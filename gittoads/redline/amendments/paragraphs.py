"""One version as the paragraphs that an amendment quotes whole, and what each is called."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal

from gittoads.align.model import LABEL, MARKER, OPENS
from gittoads.analysis.itemised import roles, title_words
from gittoads.analysis.places import Place
from gittoads.redline.amendments.notes import Note, find_notes
from gittoads.redline.flat import FlatText

PART = " – "  # before what a citation has no marker for, as the European Parliament writes it
_Kind = Literal["paragraph", "indent", "row"]
_DASHES = ("- ", "– ", "— ", "• ")


class Paragraphs:
    """They are numbered from 0. A line without words goes with the paragraph above it."""

    def __init__(self, flat: FlatText) -> None:
        self.flat, self.document = flat, flat.document
        self._firsts: list[int] = []
        self._starts: list[int] = []
        self._lone_markers: list[int] = []  # the breaks between a marker and its wording
        self._divide()
        self.place = cache(self._place)
        self._by_place = cache(self._group_by_place)

    def _divide(self) -> None:
        flat, offset = self.flat, 0
        for line in flat.text.split("\n"):
            word = flat.word_at(offset)
            if word < self.document.size and flat.starts[word] < offset + len(line):
                if not self._firsts or self._opens(word):
                    self._firsts.append(word)
                    self._starts.append(offset if self._starts else 1)
                elif self._follows_marker(word):
                    self._lone_markers.append(offset - 1)
            offset += len(line) + 1
        if not self._firsts and flat.text.strip():
            self._firsts, self._starts = [0], [len(flat.text) - len(flat.text.lstrip())]
        self._firsts.append(self.document.size)
        self._starts.append(len(flat.text))
        characters = list(flat.text) if self._lone_markers else []
        for at in self._lone_markers:
            characters[at] = " "
        self._text = "".join(characters) or flat.text

    def _opens(self, word: int) -> bool:
        """Not after a page's end in mid-sentence, or a marker on a line of its own."""
        if roles(self.document, word, word)[0] & OPENS:
            return True
        return word not in self.flat.hard_breaks and not self._follows_marker(word)

    def _follows_marker(self, word: int) -> bool:
        return roles(self.document, word - 1, word - 1)[0] & (MARKER | LABEL) == MARKER

    def __len__(self) -> int:
        return len(self._firsts) - 1

    def at(self, word: int) -> int:
        return bisect_right(self._firsts, word, hi=len(self)) - 1

    def words(self, paragraph: int) -> range:
        return range(self._firsts[paragraph], self._firsts[paragraph + 1])

    def span(self, paragraph: int) -> tuple[int, int]:
        return self._starts[paragraph], self._starts[paragraph + 1] - 1

    def text(self, paragraph: int) -> str:
        return self._text[slice(*self.span(paragraph))]

    def _place(self, paragraph: int) -> Place:
        """By its last word, since a label and several markers may open one paragraph."""
        words = self.words(paragraph)
        if not words:
            return Place(-1)
        section = self.document.section_of(words[-1])
        return Place(section, self.document.tree.item_at(words[-1]))

    def opens_section(self, paragraph: int) -> bool:
        words, section = self.words(paragraph), self.place(paragraph).section
        return section >= 0 and self.document.section_starts[section] in words

    def is_heading(self, paragraph: int) -> bool:
        section = self.place(paragraph).section
        return (
            section >= 0 and self.words(paragraph).stop <= title_words(self.document, section).stop
        )

    def provision_end(self, paragraph: int) -> int:
        """The word after the largest section or item that a paragraph opens, if it opens one."""
        words, document = self.words(paragraph), self.document
        section = self.place(paragraph).section
        if self.opens_section(paragraph) and document.headings[section].words:
            return document.section_starts[section + 1]
        item = document.tree.item_at(words.start)
        return item.stop if item and item.start == words.start else words.stop

    def list_end(self, paragraph: int) -> int:
        """The word after the list whose first item a paragraph opens, if it opens one."""
        words, tree = self.words(paragraph), self.document.tree
        item = tree.item_at(words.start)
        if not item or item.start != words.start:
            return words.stop
        items = tree.items(self.document.section_of(item.start))
        listed = [
            one for one in items if (one.path[:-1], one.repeat) == (item.path[:-1], item.repeat)
        ]
        return listed[-1].stop if listed[0] == item else words.stop

    def name(self, paragraph: int) -> str:
        """The citation of its provision alone."""
        section, item = self.place(paragraph)
        return self.document.tree.cite_item(section, item) if section >= 0 else ""

    def cite(self, paragraphs: Sequence[int], exact: bool = False) -> str:
        """Some paragraphs in a row, by the provision that they make up if they do.

        Unless `exact`, an article's only paragraph goes by the name of the article.
        """
        first, last = paragraphs[0], paragraphs[-1]
        if whole := self._whole(first, last):
            return whole
        if first == last:
            return self._cite_one(first, exact)
        if self.place(first) == self.place(last) and self.is_heading(last):
            return f"{self.name(first)}{PART}heading"
        start, end = self._outer_name(first, last), self._outer_end(first, last)
        shared = start.rpartition(PART)[0]
        return f"{start} to {end.removeprefix(shared + PART) if shared else end}"

    def depth(self, paragraph: int) -> int | None:
        """That of the largest provision that it opens, 0 for a section. None if it opens none."""
        words = self.words(paragraph)
        if self.opens_section(paragraph):
            return 0
        item = self.document.tree.item_at(words.start)
        return len(item.path) if item and item.start == words.start else None

    def cite_end(self, paragraph: int, depth: int | None) -> str:
        """What a provision of some depth follows: the largest that ends here and is no higher."""
        section, stop = self.place(paragraph).section, self.words(paragraph).stop
        if depth is None or section < 0:
            return self.cite([paragraph])
        whole, items = self.document.section_words(section), self.document.tree.items(section)
        starts = [whole.start] * (not depth and whole.stop == stop)
        starts += [item.start for item in items if item.stop == stop and len(item.path) >= depth]
        return self.cite(range(self.at(starts[0]) if starts else paragraph, paragraph + 1))

    def _whole(self, first: int, last: int) -> str:
        words = range(self.words(first).start, self.words(last).stop)
        section, tree = self.place(first).section, self.document.tree
        if section < 0:
            return ""
        is_section = words == self.document.section_words(section) and not self.is_heading(last)
        if is_section or (self.opens_section(first) and words == tree.extent(section)):
            return tree.cite_item(section, None)
        item = tree.item_at(words.start, words[-1])
        is_item = item and words == range(item.start, item.stop)
        return tree.cite_item(section, item) if is_item else ""

    def _outer_name(self, first: int, last: int) -> str:
        end = self.at(self.provision_end(first) - 1)
        if self.opens_section(first) and self.place(first).section < self.place(last).section:
            return self.document.tree.name(self.place(first).section)
        return (end <= last and self._whole(first, end)) or self._cite_one(first)

    def _outer_end(self, first: int, last: int) -> str:
        stop, section = self.words(last).stop, self.place(last).section
        starts = [self.document.section_starts[section]]
        starts += [item.start for item in self.document.tree.items(section) if item.stop == stop]
        wholes = (self._whole(self.at(word), last) for word in starts if self.at(word) > first)
        return next(filter(None, wholes), "") or self._cite_one(last)

    def _cite_one(self, paragraph: int, exact: bool = False) -> str:
        name, place = self.name(paragraph), self.place(paragraph)
        if note := self._notes.get(paragraph):
            return self._cite_note(paragraph, note)
        if not name:
            return f"Paragraph {paragraph + 1}"
        if self.is_heading(paragraph):
            is_label = self.words(paragraph).stop <= self.document.label_end(place.section)
            return name + PART + ("heading" if is_label else "title")
        kind = self._kind(paragraph)
        is_indent, siblings = kind == "indent", self._by_place(place.section)[place, kind]
        if kind == "row":
            return name + PART + _cite_row(paragraph, siblings)
        parts = [name]
        introduces = not is_indent and self._introduces(paragraph)
        if is_indent or len(siblings) > 1 or (exact and not introduces):
            noun = "indent" if is_indent else self._noun(place)
            parts.append(f"{noun} {bisect_right(siblings, paragraph)}")
        if introduces:
            parts.append("introductory part")
        return PART.join(parts)

    def _cite_note(self, paragraph: int, note: Note) -> str:
        name = f"Footnote {note.label}"
        if not note.label:
            name = f"{self._cite_one(note.paragraphs[0] - 1)}{PART}notes"
        number = f"{PART}paragraph {note.paragraphs.index(paragraph) + 1}"
        return name + number * (len(note.paragraphs) > 1)

    @cached_property
    def _notes(self) -> dict[int, Note]:
        """By their paragraphs."""
        notes = find_notes(self.flat, self._firsts[:-1], lambda at: self.depth(at) is not None)
        return {paragraph: note for note in notes for paragraph in note.paragraphs}

    def _noun(self, place: Place) -> str:
        """`Article 5 – paragraph 2` must not be taken for `Article 5(2)`."""
        if place.item:
            return "subparagraph"
        items = self.document.tree.items(place.section)
        return "unnumbered " * any(item.path[0].isdigit() for item in items) + "paragraph"

    def _kind(self, paragraph: int) -> _Kind:
        """Each is counted by itself."""
        item, start = self.place(paragraph).item, self._starts[paragraph]
        if item is not None and item.start in self.words(paragraph):
            return "paragraph"
        if self._text.startswith(_DASHES, start):
            return "indent"
        return "row" if self._text.startswith("| ", start) else "paragraph"

    def _introduces(self, paragraph: int) -> bool:
        if paragraph + 1 == len(self):
            return False
        place, following = self.place(paragraph), self.place(paragraph + 1)
        is_deeper = len(following.path) > len(place.path) or self._kind(paragraph + 1) == "indent"
        return place.section == following.section and is_deeper

    def _group_by_place(self, section: int) -> dict[tuple[Place, _Kind], list[int]]:
        words = self.document.section_words(section)
        groups: dict[tuple[Place, _Kind], list[int]] = {}
        for paragraph in range(self.at(words.start), self.at(words[-1]) + 1):
            if not (self.is_heading(paragraph) or paragraph in self._notes):
                key = self.place(paragraph), self._kind(paragraph)
                groups.setdefault(key, []).append(paragraph)
        return groups


def _cite_row(paragraph: int, rows: list[int]) -> str:
    """`rows` are all those of its provision."""
    firsts = [row for before, row in pairwise([-2, *rows]) if row != before + 1]
    table = bisect_right(firsts, paragraph)
    return f"table{f' {table}' * (len(firsts) > 1)}{PART}row {paragraph - firsts[table - 1] + 1}"
