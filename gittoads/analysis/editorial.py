"""Changes of punctuation, case or paragraphing alone, among the words that were kept."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Span, Step
from gittoads.analysis.capitals import Recased, recased
from gittoads.analysis.itemised import opens
from gittoads.analysis.structure import Paragraphs, Structure, find_structure, structure_between
from gittoads.text.document import Document
from gittoads.text.words import signature

LONG_STRETCH_WORDS = 400
WORD_CHANGES = ("add", "delete", "substitute")


class Editorial(NamedTuple):
    step: int
    word: int  # of the new text: the one changed, or one beside the punctuation or the break
    old: Span
    new: Span
    old_text: str
    new_text: str
    structure: Structure | None = None  # then the spans are the gaps before the word
    paragraphs: int = 1  # that changed level together
    title: Recased | None = None  # it stands for all the changes of case there


def joins_change(
    old: Document, new: Document, steps: Sequence[Step], index: int, before: bool
) -> bool:
    """Whether the punctuation at one end of a kept step is part of a change of words there."""
    step, at = steps[index], index + (-1 if before else 1)
    if not 0 <= at < len(steps) or steps[at].op not in WORD_CHANGES or steps[at].move != step.move:
        return False
    i, j = (step.old, step.new) if before else (step.old_end, step.new_end)
    return not _both_open(old, i, new, j)


def _both_open(old: Document, i: int, new: Document, j: int) -> bool:
    sides = (old, i), (new, j)
    return all(side.edges[at] >= edges.PARAGRAPH or opens(side, at) for side, at in sides)


def find_editorial(
    olds: Sequence[Document], new: Document, steps: Sequence[Step]
) -> list[Editorial]:
    """Paragraphs that follow each other to a new level are one change."""
    paragraphs = cache(Paragraphs)
    edits: list[Editorial] = []
    run = last = -1  # the edit that opens the latest run, and the word of its last paragraph
    for edit in _with_whole_titles(olds, new, steps, _changes(olds, new, steps, paragraphs)):
        if edit.structure in ("indented", "outdented"):
            goes_on = run >= 0 and edits[run].structure == edit.structure
            follows, last = goes_on and paragraphs(new).follows(last, edit.word), edit.word
            if follows:
                edits[run] = edits[run]._replace(paragraphs=edits[run].paragraphs + 1)
                continue
            run = len(edits)
        edits.append(edit)
    return edits


def _with_whole_titles(
    olds: Sequence[Document], new: Document, steps: Sequence[Step], edits: Iterator[Editorial]
) -> list[Editorial]:
    """A title put into capitals is one change, with its punctuation unless it was also reworded."""
    found: list[Editorial] = []
    title, at = None, 0  # the latest, and its place among those found
    for edit in edits:
        old = olds[steps[edit.step].source]
        is_case = _is_case(new, edit)
        if is_case and not (title and edit.word in title.new):
            title, at = recased(old, new, steps, edit.step, edit.word), len(found)
            while title and at and _is_part(title, found[at - 1], False):
                at -= 1
            if title:
                spans = (
                    old.extent(title.old.start, title.old.stop),
                    new.extent(title.new.start, title.new.stop),
                )
                whole = Editorial(edit.step, title.new.start, *spans, "", "", title=title)
                for earlier in found[at:]:
                    whole = _widened(old, new, whole, earlier)
                found[at:] = [whole]
        if title and _is_part(title, edit, is_case):
            found[at] = _widened(old, new, found[at], edit)
        else:
            found.append(edit)
    return found


def _is_case(new: Document, edit: Editorial) -> bool:
    return not edit.structure and edit.new == new.span(edit.word)


def _is_part(title: Recased, edit: Editorial, is_case: bool) -> bool:
    return edit.word in title.new and not edit.structure and (is_case or not title.reworded)


def _widened(old: Document, new: Document, whole: Editorial, part: Editorial) -> Editorial:
    ours = min(whole.old[0], part.old[0]), max(whole.old[1], part.old[1])
    theirs = min(whole.new[0], part.new[0]), max(whole.new[1], part.new[1])
    texts = old.text[slice(*ours)], new.text[slice(*theirs)]
    return whole._replace(old=ours, new=theirs, old_text=texts[0], new_text=texts[1])


def _changes(
    olds: Sequence[Document],
    new: Document,
    steps: Sequence[Step],
    paragraphs: Callable[[Document], Paragraphs],
) -> Iterator[Editorial]:
    for index, step in enumerate(steps):
        if step.op != "keep":
            continue
        old = olds[step.source]
        found: list[tuple[int, Span, Span, Structure | None]]
        found = [(*change, None) for change in _of_step(old, new, steps, index)]
        sides = paragraphs(old), paragraphs(new)
        restructured = list(find_structure(*sides, step))
        if (after := _next_kept(steps, index)) and (
            beside := structure_between(*sides, step, after)
        ):
            restructured.append(beside)
        for i, j, structure in restructured:
            found.append((j, old.gap(i), new.gap(j), structure))
        found.sort(key=lambda change: (change[0], change[3] is None))
        for word, ours, theirs, kind in found:
            texts = old.text[slice(*ours)], new.text[slice(*theirs)]
            yield Editorial(index, word, ours, theirs, *texts, kind)


def _next_kept(steps: Sequence[Step], index: int) -> Step | None:
    """The kept step of the same passage, if only changed words come between."""
    step, at = steps[index], index + 1
    while at < len(steps) and steps[at].op in WORD_CHANGES and steps[at].move == step.move:
        at += 1
    if at == len(steps) or at == index + 1:
        return None
    return steps[at] if steps[at].op == "keep" and steps[at].move == step.move else None


def _of_step(
    old: Document, new: Document, steps: Sequence[Step], index: int
) -> Iterator[tuple[int, Span, Span]]:
    _, i, i_end, j, j_end, _, _ = steps[index]
    before, after = (old.gap(i), new.gap(j)), (old.gap(i_end), new.gap(j_end))
    ours, theirs = (before[0][1], after[0][0]), (before[1][1], after[1][0])
    if _has_marks(old, new, *before) and not joins_change(old, new, steps, index, before=True):
        lead = (old.cut(i), ours[0]), (new.cut(j), theirs[0])
        if differ(old, new, *lead):
            yield j, *lead
    yield from _inside(old, new, i, j, i_end - i, ours, theirs)
    if _has_marks(old, new, *after) and not joins_change(old, new, steps, index, before=False):
        trail = (ours[1], old.cut(i_end)), (theirs[1], new.cut(j_end))
        if differ(old, new, *trail):
            yield j_end - 1, *trail


def _has_marks(old: Document, new: Document, ours: Span, theirs: Span) -> bool:
    return bool(old.plain[ours[0] : ours[1]].strip() or new.plain[theirs[0] : theirs[1]].strip())


def differ(old: Document, new: Document, ours: Span, theirs: Span) -> bool:
    a, b = old.plain[ours[0] : ours[1]], new.plain[theirs[0] : theirs[1]]
    return a != b and a.split() != b.split() and signature(a) != signature(b)


def _inside(
    old: Document, new: Document, i: int, j: int, size: int, ours: Span, theirs: Span
) -> Iterator[tuple[int, Span, Span]]:
    """Halve the stretch until the differences are found, so equal text costs one comparison."""
    is_as_long = ours[1] - ours[0] == theirs[1] - theirs[0]
    if is_as_long and old.recurs(*ours, new, theirs[0], plain=True):
        return
    if size <= LONG_STRETCH_WORDS:
        was, now = old.plain[ours[0] : ours[1]], new.plain[theirs[0] : theirs[1]]
        if was.split() == now.split():
            return
        if size == 1:
            if signature(was) != signature(now):
                yield j, ours, theirs
            return
    half = size // 2
    i, j = i + half, j + half
    (a, b), (c, d) = old.gap(i), new.gap(j)
    yield from _inside(old, new, i - half, j - half, half, (ours[0], a), (theirs[0], c))
    if differ(old, new, (a, b), (c, d)):
        yield from _between(old, new, i, j)
    yield from _inside(old, new, i, j, size - half, (b, ours[1]), (d, theirs[1]))


def _between(old: Document, new: Document, i: int, j: int) -> Iterator[tuple[int, Span, Span]]:
    """Other punctuation before two kept words. At a break, each paragraph has its own part."""
    gaps = old.gap(i), new.gap(j)
    if "\n" not in new.plain[slice(*gaps[1])] or not _both_open(old, i, new, j):
        yield j - 1, *gaps
        return
    (a, b), (c, d), ours, theirs = *gaps, old.cut(i), new.cut(j)
    for word, *part in ((j - 1, (a, ours), (c, theirs)), (j, (ours, b), (theirs, d))):
        if differ(old, new, part[0], part[1]):
            yield word, part[0], part[1]
