"""Cite a change in both versions, also in the one that has none of its words."""

from collections.abc import Iterator
from itertools import pairwise, starmap
from typing import NamedTuple

from gittoads.align.model import Step
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.editorial import Editorial
from gittoads.text.document import Document
from gittoads.text.items import Item

Citations = tuple[str | None, str | None]  # old, new
MAX_STEPS_TO_ANCHOR = 8  # one-sided steps in a row are few, but for the places that moves left


class Place(NamedTuple):
    """A section without those under it, or one of its items."""

    section: int
    item: Item | None = None

    @property
    def path(self) -> tuple[str, ...]:
        return self.item.path if self.item else ()

    def words(self, document: Document) -> range:
        if self.item:
            return range(self.item.start, self.item.stop)
        return document.section_words(self.section)

    def citation(self, document: Document) -> str:
        if self.item:
            return document.tree.cite(self.item.start, self.item.stop)
        return document.tree.name(self.section)


def cite(document: Document, start: int, stop: int) -> str | None:
    return document.tree.cite(start, stop) or None


def stretches(document: Document, section: int) -> Iterator[range]:
    """A section's words, cut wherever their citation changes."""
    words = document.section_words(section)
    ends = (end for item in document.tree.items(section) for end in (item.start, item.stop))
    return starmap(range, pairwise(sorted({words.start, *ends, words.stop})))


def cite_step(file: AlignedFile, index: int, part: Step) -> Citations:
    """Cite a part of the step at an index, which lies in one section on each side.

    The side without words gets the smallest provision around the change that both versions have.
    """
    old, new = file.olds[part.source], file.new
    gone, come = range(part.old, part.old_end), range(part.new, part.new_end)
    if gone and come:
        return cite(old, gone.start, gone.stop), cite(new, come.start, come.stop)
    anchors = list(_anchors(file.steps, index))
    if come:
        return _across(new, come, old, [(j, i) for i, j in anchors]), cite(
            new, come.start, come.stop
        )
    return cite(old, gone.start, gone.stop), _across(old, gone, new, anchors)


def cite_editorial(file: AlignedFile, edit: Editorial) -> Citations:
    old = file.olds[file.steps[edit.step].source]
    word = old_word_of(file, edit)
    return cite(old, word, word + 1), cite(file.new, edit.word, edit.word + 1)


def old_word_of(file: AlignedFile, edit: Editorial) -> int:
    step = file.steps[edit.step]
    if edit.word < step.new_end:
        return edit.word - step.new + step.old
    return file.olds[step.source].word_at(edit.old[1])  # a break among changed words


def _anchors(steps: list[Step], index: int) -> Iterator[tuple[int, int]]:
    """The nearest old and new word that stand for each other, before a step and after it."""
    step = steps[index]
    before = steps[max(index - MAX_STEPS_TO_ANCHOR, 0) : index][::-1]
    for others in (before, steps[index + 1 : index + 1 + MAX_STEPS_TO_ANCHOR]):
        for other in others:
            has_both = other.old < other.old_end and other.new < other.new_end
            if has_both and (other.move, other.source) == (step.move, step.source):
                last = other.old_end - 1, other.new_end - 1
                yield last if others is before else (other.old, other.new)
                break


def _across(
    own: Document, words: range, other: Document, anchors: list[tuple[int, int]]
) -> str | None:
    """Go by the anchor that shares the smallest provision with the words."""
    section = own.section_of(words.start)
    shared = [
        (
            _depth(own, min(near, words.start), max(near, words[-1])),
            -abs(near - words.start),
            near,
            far,
        )
        for near, far in anchors
        if own.section_of(near) == section
    ]
    if not shared:
        return None
    depth, _, near, far = max(shared)
    place = Place(other.section_of(far), other.tree.item_at(far))
    wanted = len(place.path) - (_depth(own, near, near) - depth) if depth else 0
    for item in other.tree.items(place.section) if wanted > 0 else ():
        if len(item.path) == wanted and item.start <= far < item.stop:
            return cite(other, item.start, item.stop)
    whole = other.section_words(place.section)
    return cite(other, whole.start, whole.stop)


def _depth(document: Document, first: int, last: int) -> int:
    item = document.tree.item_at(first, last)
    return len(item.path) if item else 0
