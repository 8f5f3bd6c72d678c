"""Group steps into the changes that a reader sees. This is for display: it changes no count."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gittoads import edges
from gittoads.align.model import LABEL, MARKER, OPENS, Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.cuts import cut_at_sections, cut_step
from gittoads.analysis.editorial import WORD_CHANGES
from gittoads.analysis.itemised import opens, roles
from gittoads.labels import is_only_a_number
from gittoads.text.document import Document

# Kept words between two longer changes are marked with them, up to so many. Higher strikes wording
# that stands; lower breaks a rewriting up at each `of the`.
MAX_STRAY_WORDS = 4
# Beside a change of MIN_LONG_WORDS, so many may even be as long as the change on their other side.
MAX_EVEN_WORDS, MIN_LONG_WORDS = 2, 4


class Home(NamedTuple):
    """The section that a change is shown under. One that is gone has only its old number."""

    side: Literal["old", "new"]
    section: int
    source: int = 0


class Hunk(NamedTuple):
    """Adjacent old words that gave way to adjacent new ones. Either range may be empty."""

    old: int
    old_end: int
    new: int
    new_end: int
    move: int | None
    source: int
    home: Home
    first_step: int
    last_step: int
    relabels: bool = False  # it only changes the number of a renumbered section or item

    @property
    def size(self) -> int:
        return max(self.old_end - self.old, self.new_end - self.new)


def find_hunks(comparison: Comparison) -> list[Hunk]:
    hunks: list[Hunk] = []
    for index, step in enumerate(comparison.steps):
        if step.op not in WORD_CHANGES:
            continue
        for hunk in _parts(comparison, step, index):
            if hunks and _covers(hunks[-1], hunk):
                hunks[-1] = hunks[-1]._replace(last_step=index)
                continue
            while hunks and _covers(hunk, hunks[-1]):
                hunk = hunk._replace(first_step=hunks.pop().first_step)
            while hunks and _belong_together(comparison, hunks[-1], hunk):
                last = hunks.pop()
                hunk = hunk._replace(old=last.old, new=last.new, first_step=last.first_step)
            hunks.append(hunk)
    return _with_whole_numbers(comparison, hunks)


def home_of(comparison: Comparison, step: Step, index: int) -> Home:
    """Old words that are gone are shown beside what is left of their section, if anything is."""
    old, new, steps = comparison.olds[step.source], comparison.new, comparison.steps
    if step.new_end > step.new:
        return Home("new", new.section_of(step.new))
    starts, ends = old.edges[step.old] == edges.SECTION, old.edges[step.old_end] == edges.SECTION
    before, after = steps[max(index - 1, 0)], steps[min(index + 1, len(steps) - 1)]
    if not starts and before.old < before.old_end == step.old and before.new < before.new_end:
        return Home("new", new.section_of(step.new - 1))
    if not ends and step.old_end == after.old < after.old_end and after.new < after.new_end:
        return Home("new", new.section_of(step.new))
    section = old.section_of(step.old)
    around = [new.section_of(word) for word in (step.new - 1, step.new) if 0 <= word < new.size]
    partner = (
        comparison.concordance.new_of.get(section) if step.source == comparison.index else None
    )
    if partner in around:
        return Home("new", partner)
    if not (starts and ends) and new.edges[step.new] < edges.SECTION:
        return Home("new", around[-1])
    return Home("old", section, step.source)


def _parts(comparison: Comparison, step: Step, index: int) -> Iterator[Hunk]:
    for part in cut_at_sections(step, comparison.olds[step.source], comparison.new):
        home = home_of(comparison, part, index)
        if markers := _changed_markers(comparison, part):
            yield Hunk(*markers, part.move, part.source, home, index, index, relabels=True)
            continue
        label = _new_number_words(comparison, part, home)
        if 0 < label < max(part.old_end - part.old, part.new_end - part.new):
            number, rest = cut_step(part, [label])
            yield Hunk(*number[1:], home, index, index, True)
            yield Hunk(*rest[1:], home, index, index, False)
        else:
            yield Hunk(*part[1:], home, index, index, label > 0)


def _changed_markers(comparison: Comparison, step: Step) -> tuple[int, int, int, int] | None:
    """Both markers of a renumbered item, whole. Only the default algorithm pairs items."""
    if comparison.options.algorithm != "docutoads":
        return None
    old, new = comparison.olds[step.source], comparison.new
    i, j = step.old, step.new
    if step.op != "substitute":  # a part came or went: the rest of both markers stands beside it
        side, start, end = (new, j, step.new_end) if step.op == "add" else (old, i, step.old_end)
        marker = _marker_around(side, start) if side.edges[start] < edges.SECTION else range(0)
        if end > marker.stop or len(marker) == end - start:
            return None
        if start > marker.start:
            i, j = max(i - 1, 0), max(j - 1, 0)
    ours = _marker_around(old, i)
    theirs = ours and _marker_around(new, j)
    return (ours.start, ours.stop, theirs.start, theirs.stop) if ours and theirs else None


def _marker_around(document: Document, word: int) -> range:
    is_marker = roles(document, word, word)[0] & (MARKER | LABEL) == MARKER
    item = document.tree.item_at(word) if is_marker else None
    return range(item.start, item.text) if item else range(0)


def _covers(marker: Hunk, hunk: Hunk) -> bool:
    """Whether a change lies in the markers of a renumbered item, as the `bis` of `2 bis` does."""
    return (
        marker.relabels
        and marker.move == hunk.move
        and marker.old <= hunk.old <= hunk.old_end <= marker.old_end
        and marker.new <= hunk.new <= hunk.new_end <= marker.new_end
    )


def _new_number_words(comparison: Comparison, part: Step, home: Home) -> int:
    """How many first words are a section's new number. Its heading says so, in place of a mark."""
    old, new, concordance = comparison.old, comparison.new, comparison.concordance
    row = concordance.by_new.get(home.section) if home.side == "new" else None
    if not row or row.status != "renumbered" or part.source != comparison.index:
        return 0
    if part.new_end > part.new >= new.label_end(home.section):
        return 0
    edge = old.edges[part.old] if part.op == "delete" else new.edges[part.new]
    if part.op != "substitute" and edge == edges.SECTION:
        return 0  # a whole heading came or went
    sides = (
        (old, concordance.old_of[home.section], part.old, part.old_end),
        (new, home.section, part.new, part.new_end),
    )
    size = min(_label_words(*side) for side in sides if side[3] > side[2])
    return size if size and all(map(is_only_a_number, (row.old or "", row.new or ""))) else 0


def _label_words(document: Document, section: int, start: int, end: int) -> int:
    """How many of a range's first words are the section's label."""
    first = document.section_starts[section]
    return max(min(document.label_end(section), end) - start, 0) if start >= first else 0


def _belong_together(comparison: Comparison, last: Hunk, hunk: Hunk) -> bool:
    """Adjacent changes are one; so is a rewriting with a stray common word left standing."""
    kept = hunk.new - last.new_end
    if (
        kept > MAX_STRAY_WORDS
        or kept != hunk.old - last.old_end
        or (last.move, last.home, last.relabels) != (hunk.move, hunk.home, hunk.relabels)
        or hunk.first_step - last.last_step > 1 + bool(kept)
    ):
        return False
    if kept and not _is_stray(comparison, last, hunk):
        return False
    return not _are_in_different_items(comparison.olds[hunk.source], comparison.new, last, hunk)


def _is_stray(comparison: Comparison, last: Hunk, hunk: Hunk) -> bool:
    """Whether the words kept between two changes are too few to part them."""
    kept = hunk.new - last.new_end
    if comparison.steps[last.last_step + 1].move != hunk.move:
        return False
    rewritten = hunk.old_end - last.old > kept and hunk.new_end - last.new > kept
    small, large = sorted((last.size, hunk.size))
    is_even = kept == small <= MAX_EVEN_WORDS and large >= MIN_LONG_WORDS
    return rewritten and (kept < small or is_even)


def _are_in_different_items(old: Document, new: Document, last: Hunk, hunk: Hunk) -> bool:
    """Or one is a marker. Whole items that came or went together are one change all the same."""
    sides = (
        (old, last.old, last.old_end, hunk.old, hunk.old_end),
        (new, last.new, last.new_end, hunk.new, hunk.new_end),
    )
    touched = [side for side in sides if side[1] < side[4]]
    if len(touched) == 1:
        document, start, _, _, end = touched[0]
        if opens(document, start) and opens(document, end):
            return False
    divided = 0
    for document, start, stop, following, end in sides:
        first = max(stop - 1, start)
        between = dict(enumerate(roles(document, first, following), first))
        breaks = [at for at, role in between.items() if at >= stop and role & OPENS]
        # The last word of the first change, or else the first of the second.
        word = first if start < stop else following
        is_marker = word < end and between[word] & (MARKER | LABEL) == MARKER
        if is_marker or any(start < at < end for at in breaks):
            return True
        divided += bool(breaks)
    return divided == len(sides)


def _groups_digits(document: Document, word: int) -> bool:
    """Whether a word is the `000` of `5 000`."""
    if not 0 < word < document.size or document.edges[word]:
        return False
    text = document.word(word)
    return (
        text[:3].isdigit()
        and len(text) >= 3
        and not text[3:4].isalnum()
        and document.word(word - 1).isdigit()
        and len(document.word(word - 1)) <= 3
    )


def _with_whole_numbers(comparison: Comparison, hunks: list[Hunk]) -> list[Hunk]:
    """Widen a change to all of a number that is written in groups."""
    steps, new = comparison.steps, comparison.new
    widened: list[Hunk] = []
    for index, hunk in enumerate(hunks):
        old = comparison.olds[hunk.source]
        i, i_end, j, j_end = hunk[:4]
        before = steps[max(hunk.first_step - 1, 0)]
        if before.op == "keep" and before.move == hunk.move and before.new_end == j:
            floor = max(before.new, widened[-1].new_end if widened else 0)
            while j > floor and (_groups_digits(old, i) or _groups_digits(new, j)):
                i, j = i - 1, j - 1
        after = steps[min(hunk.last_step + 1, len(steps) - 1)]
        if (
            after.op == "keep"
            and after.move == hunk.move
            and after.new == j_end
            and after.old == i_end
        ):
            ceiling = min(
                after.new_end, hunks[index + 1].new if index + 1 < len(hunks) else new.size
            )
            while j_end < ceiling and (_groups_digits(old, i_end) or _groups_digits(new, j_end)):
                i_end, j_end = i_end + 1, j_end + 1
        changed = (j, j_end) != hunk[2:4] and not hunk.relabels
        widened.append(Hunk(i, i_end, j, j_end, *hunk[4:]) if changed else hunk)
    return widened
