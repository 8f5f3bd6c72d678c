"""Tell the rows in which only a number changes, and sum them up as series."""

from collections.abc import Hashable, Iterable
from itertools import takewhile
from typing import NamedTuple

from gittoads.align.model import LABEL, MARKER
from gittoads.analysis.itemised import roles
from gittoads.analysis.places import Place
from gittoads.redline.amendments.paragraphs import Paragraphs
from gittoads.redline.amendments.records import Paragraph, Renumbering, Row
from gittoads.redline.renumbering import is_next
from gittoads.text.words import signature


class Numbered(NamedTuple):
    """A section or an item, and the number that it prints."""

    text: Paragraphs
    place: Place
    printed: str

    @property
    def citation(self) -> str:
        return self.place.citation(self.text.document)

    @property
    def series(self) -> Hashable:
        """What it shares with the others of its count."""
        section, item = self.place
        heading = self.text.document.headings[section]
        if item:
            return self.text, section, item.path[:-1], item.repeat
        return self.text, heading.kind, self.citation.removesuffix(heading.label)

    def follows(self, other: "Numbered") -> bool:
        """With the next number and nothing between, so that a range names no other."""
        item, earlier = self.place.item, other.place.item
        if item and earlier:
            return earlier.stop == item.start and is_next(other.printed, self.printed)
        headings = self.text.document.headings
        first, last = headings[other.place.section], headings[self.place.section]
        between = headings[other.place.section + 1 : self.place.section]
        counted = (*first.number[:-1], first.number[-1] + 1) if first.number else None
        return last.number == counted and all(one.kind != last.kind for one in between)


class Shift(NamedTuple):
    old: Numbered
    new: Numbered
    row: Row


def shift_in(row: Row, old: Paragraphs, new: Paragraphs) -> Shift | None:
    if not len(row.old) == len(row.new) == 1:
        return None
    ours, theirs = _numbered(old, row.old[0]), _numbered(new, row.new[0])
    if not (ours and theirs) or bool(ours.place.item) != bool(theirs.place.item):
        return None
    is_renumbered = _own_name(ours) != _own_name(theirs)
    is_restyled = _brackets(ours) != _brackets(theirs)
    return Shift(ours, theirs, row) if is_renumbered and not is_restyled else None


def _numbered(text: Paragraphs, paragraph: Paragraph) -> Numbered | None:
    """The one provision whose number holds all of a paragraph's marks, if there is one."""
    document, flat, at = text.document, text.flat, paragraph.number - 1
    words, offset = text.words(at), text.span(at)[0]
    if not words:
        return None
    found = roles(document, words.start, words[-1])
    size = len(list(takewhile(lambda role: role & MARKER, found)))
    labels = len(list(takewhile(lambda role: role & LABEL, found)))
    if not size:
        return None
    last = words.start + size - 1
    marked = flat.word_at(offset + paragraph.marks[0][0]) if paragraph.marks else words.start
    section = document.section_of(last)
    if labels and marked < words.start + labels:
        place, first, stop = Place(section), words.start, words.start + labels
    elif item := document.tree.item_at(min(marked, last)):
        place, first, stop = Place(section, item), item.start, item.text
    else:
        return None
    start = max(flat.ends[first] - offset, 0)
    end = min(flat.starts[stop] - offset, len(paragraph.text))
    if not all(start <= low and high <= end for low, high in paragraph.marks):
        return None
    return Numbered(text, place, paragraph.text[start:end].strip())


def _own_name(one: Numbered) -> str:
    section, item = one.place
    return item.path[-1].casefold() if item else one.text.document.headings[section].key


def _brackets(one: Numbered) -> str:
    return "".join(char for char in signature(one.printed) if not char.isalnum()).replace("-", "")


def summed_up(shifts: Iterable[Shift]) -> list[Renumbering]:
    groups: list[list[Shift]] = []
    latest: dict[Hashable, list[Shift]] = {}
    for shift in shifts:
        key = shift.old.series, shift.new.series
        group = latest.get(key)
        if not (group and shift.old.follows(group[-1].old) and shift.new.follows(group[-1].new)):
            group = latest[key] = []
            groups.append(group)
        group.append(shift)
    return [
        Renumbering(
            group[0].row.old[0].file,
            _range(group[0].old, group[-1].old),
            _range(group[0].new, group[-1].new),
            [shift.row for shift in group],
        )
        for group in groups
    ]


def _range(first: Numbered, last: Numbered) -> str:
    return first.citation if first is last else f"{first.citation} to {last.citation}"
