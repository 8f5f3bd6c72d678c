"""Everything that a redline marks, in the order of the new text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise, takewhile

from gittoads import edges
from gittoads.align.model import Span
from gittoads.analysis.capitals import Case
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.editorial import Editorial, differ, joins_change
from gittoads.analysis.flags import flags_of
from gittoads.analysis.hunks import Home, Hunk, find_hunks
from gittoads.analysis.itemised import opens
from gittoads.analysis.structure import Structure
from gittoads.redline.following import FollowingNotes
from gittoads.redline.mark import AT, BEFORE, Mark, Placed, note_at, on_its_line
from gittoads.redline.pieces import BREAK, JOINED, SPACE, Kind, Piece, flow, replacement
from gittoads.redline.renumbering import renumbered, with_ranges
from gittoads.redline.travels import move_marks, twin_notes, with_borrowings
from gittoads.text.document import Document
from gittoads.text.words import count_words

_STRUCTURES: dict[Structure, str] = {
    "split": "paragraph split",
    "joined": JOINED,
    "indented": "now indented",
    "outdented": "now less indented",
}
_CASES: dict[Case | None, str] = {"upper": "now in capitals", "lower": "no longer in capitals"}


class _MarkFinder:
    def __init__(self, comparison: Comparison, terms: Sequence[str]) -> None:
        self._comparison, self._terms = comparison, terms
        self._new, self._steps = comparison.new, comparison.steps

    def marks(self) -> Iterator[Mark]:
        comparison = self._comparison
        found: list[Placed] = []
        covered = bytearray(self._new.size)
        changes: dict[int, Mark] = {}  # by their first step
        hunks, breaks = list(self._hunks()), self._breaks_at_changes()
        twins = twin_notes(comparison, hunks)
        following = FollowingNotes(comparison, hunks)
        noted: set[Editorial] = set()
        for hunk in hunks:
            mark = following.noted(hunk, self._change(hunk, twins.get(hunk)))
            edit = breaks.pop(hunk.first_step, None)
            if edit and edit.structure and (pieces := _with_break(mark.pieces, edit.structure)):
                mark = mark._replace(pieces=pieces)
                noted.add(edit)
            elif edit:  # the break may open the very next change
                breaks.setdefault(hunk.last_step + 1, edit)
            found.append(Placed(hunk.first_step, AT, mark))
            changes.setdefault(hunk.first_step, mark)
            covered[hunk.new : hunk.new_end] = b"\1" * (hunk.new_end - hunk.new)
        for edit, last_word in self._editorial_stretches(covered):
            if edit in noted:
                continue
            if edit.structure:
                mark = self._restructuring(edit, edit.structure, self._steps[edit.step].move)
                found.append(self._beside_change(edit, mark, changes))
            else:
                found.append(Placed(edit.step, AT, self._editorial(edit, last_word)))
        found = with_borrowings(comparison, [*found, *move_marks(comparison)], covered)
        found.sort(key=lambda placed: (placed.step, placed.turn, placed.mark.words[0]))
        return _without_second_breaks(placed.mark for placed in found)

    def _breaks_at_changes(self) -> dict[int, Editorial]:
        """The breaks that came or went at the very end of a kept step, by the step after it."""
        found = {}
        for edit in self._comparison.editorial:
            step = self._steps[edit.step]
            if (edit.structure == "split" and edit.word == step.new_end) or (
                edit.structure == "joined"
                and edit.old[0] == self._comparison.olds[step.source].end(step.old_end)
            ):
                found[edit.step + 1] = edit
        return found

    def _hunks(self) -> Iterator[Hunk]:
        """Without those within a title in capitals, and with a next word whose case changed."""
        new, editorial = self._new, self._comparison.editorial
        titles = [edit.title for edit in editorial if edit.title and not edit.title.reworded]
        in_titles = {word for title in titles for word in title.new}
        edited = Counter(edit.word for edit in editorial)
        recased = {
            (edit.step, edit.word)
            for edit in editorial
            if edit.new == new.span(edit.word) and edited[edit.word] == 1 and not edit.title
        }
        for hunk in find_hunks(self._comparison):
            is_in_title = hunk.new < hunk.new_end and hunk.new in in_titles
            if is_in_title and in_titles.issuperset(range(hunk.new, hunk.new_end)):
                continue
            if (hunk.last_step + 1, hunk.new_end) in recased and self._leads_into_word(hunk):
                hunk = hunk._replace(old_end=hunk.old_end + 1, new_end=hunk.new_end + 1)
            yield hunk

    def _leads_into_word(self, hunk: Hunk) -> bool:
        """Whether a change is in one item with the kept word after it, and that is not the last."""
        old, after = self._comparison.olds[hunk.source], self._steps[hunk.last_step + 1]
        sides = (old, hunk.old, hunk.old_end), (self._new, hunk.new, hunk.new_end)
        return (
            not hunk.relabels
            and (after.old, after.new, after.move) == (hunk.old_end, hunk.new_end, hunk.move)
            and after.new_end - after.new > 1
            and not any(
                start < end and (opens(side, end) or side.tree.is_marker(end - 1))
                for side, start, end in sides
            )
        )

    def _editorial_stretches(self, covered: bytearray) -> list[tuple[Editorial, int]]:
        """Editorial changes outside the hunks, and their last words. Neighbours are joined."""
        new = self._new
        stretches: list[tuple[Editorial, int]] = []
        for edit in self._comparison.editorial:
            if edit.title:
                stretches.append((edit, edit.title.new[-1]))
                continue
            if covered[edit.word] and not edit.structure and not self._ends_item(edit):
                continue
            last = stretches[-1][0] if stretches else None
            word = edit.word
            if (
                last
                and not (last.structure or last.title or edit.structure)
                and last.step == edit.step
                and (
                    new.plain[last.new[1] : edit.new[0]] in ("", " ")
                    or (last.word == word and new.tree.is_marker(word))  # `a.` is now `(a)`
                )
                and new.section_of(last.word) == new.section_of(word)
            ):
                stretches.pop()
                edit = last._replace(old=(last.old[0], edit.old[1]), new=(last.new[0], edit.new[1]))
            stretches.append((edit, word))
        return stretches

    def _ends_item(self, edit: Editorial) -> bool:
        new, after = self._new, edit.word + 1
        return edit.new[0] >= new.end(after) and (
            new.edges[after] >= edges.PARAGRAPH or opens(new, after)
        )

    def _editorial(self, edit: Editorial, last_word: int) -> Mark:
        new, step = self._new, self._steps[edit.step]
        home = Home("new", new.section_of(edit.word))
        if edit.title and edit.title.reworded:  # the marks are kept for the words that changed
            piece = Piece("structure", _CASES[edit.title.case], step.move)
            return on_its_line(
                new, note_at(new, home, edit.word, piece, step.move, step.move), edit.word
            )
        old = self._comparison.olds[step.source]
        come = _text(new, edit.word, last_word + 1, edit.new)
        pieces = replacement(flow(old.plain[slice(*edit.old)]), come, step.move)
        words, old_word = (edit.word, last_word + 1), old.word_at(edit.old[0])
        return Mark(home, words, edit.new, pieces, step.move, step.move, old_word)

    def _change(self, hunk: Hunk, note: Piece | None) -> Mark:
        old, new = self._comparison.olds[hunk.source], self._new
        i, i_end, j, j_end = hunk[:4]
        ours, theirs = self._spans(hunk)
        if not hunk.relabels:
            gone, come = _text(old, i, i_end, ours), _text(new, j, j_end, theirs)
            pieces = replacement(gone, come, hunk.move)
            if note:
                at = len(pieces) - pieces[-1].text.isspace()
                pieces[at:at] = [SPACE, note]
            if j == j_end and i < i_end:  # the new text may have no space here to part it
                space = "\n" if opens(old, i) and opens(old, i_end) else ""
                space = space or flow(old.plain[ours[1] : old.start(i_end)])[:1]
                pieces += [Piece("same", space)] * space.isspace()
        elif j < j_end and new.tree.is_marker(j):
            pieces = self._renumbering(hunk, ours, theirs)
        else:
            pieces = []  # the section's heading says what its number was
        flags = flags_of(self._comparison, hunk, self._terms)
        mark = Mark(hunk.home, (j, j_end), theirs, pieces, hunk.move, hunk.move, i, flags)
        lost_opening = j == j_end < new.size and opens(old, i) and not opens(old, i_end)
        if lost_opening and hunk.home.side == "new" and opens(new, j) and theirs[1] == new.cut(j):
            return on_its_line(new, mark, j)._replace(across=True)
        return mark

    def _renumbering(self, hunk: Hunk, ours: Span, theirs: Span) -> list[Piece]:
        """The markers, and any punctuation beside them that changed too."""
        old, new = self._comparison.olds[hunk.source], self._new
        texts = (
            [
                flow(side.plain[low:high])
                for low, high in pairwise((span[0], *map(side.cut, words), span[1]))
            ]
            for side, span, words in ((old, ours, hunk[:2]), (new, theirs, hunk[2:4]))
        )
        (old_trail, was, old_lead), (trail, now, lead) = texts
        return [
            *replacement(old_trail, trail, hunk.move),
            *renumbered(was, "\n" * opens(new, hunk.new) + now, hunk.move),
            *replacement(old_lead, lead, hunk.move),
        ]

    def _spans(self, hunk: Hunk) -> tuple[Span, Span]:
        """A change's text, with the punctuation of the kept words beside it where that changed."""
        old, new, steps = self._comparison.olds[hunk.source], self._new, self._steps
        i, i_end, j, j_end = hunk[:4]
        ours, theirs = _cuts(old, i, i_end), _cuts(new, j, j_end)
        before, after = hunk.first_step - 1, hunk.last_step + 1
        if (
            before >= 0
            and steps[before].op == "keep"
            and steps[before].new_end == j
            and steps[before].old_end == i
        ):
            trails = (old.end(i), ours[0]), (new.end(j), theirs[0])
            if differ(old, new, *trails) and joins_change(old, new, steps, before, before=False):
                ours[0], theirs[0] = old.end(i), new.end(j)
        if (
            after < len(steps)
            and steps[after].op == "keep"
            and steps[after].new == j_end
            and steps[after].old == i_end
        ):
            leads = (ours[1], old.start(i_end)), (theirs[1], new.start(j_end))
            if differ(old, new, *leads) and joins_change(old, new, steps, after, before=True):
                ours[1], theirs[1] = old.start(i_end), new.start(j_end)
        return (ours[0], ours[1]), (theirs[0], theirs[1])

    def _restructuring(self, edit: Editorial, structure: Structure, move: int | None) -> Mark:
        """A split is marked at the end of the first part, and a new level where its words start."""
        new, word = self._new, edit.word
        others = f", with the next {edit.paragraphs - 1:,}" * (edit.paragraphs > 1)
        piece = Piece("structure", _STRUCTURES[structure] + others, move)
        mark = note_at(new, Home("new", new.section_of(word)), word, piece, move, move)
        if structure in ("indented", "outdented"):
            mark.pieces[0] = BREAK
            # Before any bullet.
            line = max(new.plain.rfind("\n", 0, new.start(word)), new.end(word))
            mark = on_its_line(new, mark._replace(span=(line, line)), word)
        return mark._replace(across=True)

    def _beside_change(self, edit: Editorial, mark: Mark, changes: dict[int, Mark]) -> Placed:
        """A break where changed words start is marked before them, and any other where it is."""
        step, old = self._steps[edit.step], self._comparison.olds[self._steps[edit.step].source]
        change = changes.get(edit.step + 1)
        if change is None or edit.word < step.new_end:
            return Placed(edit.step, AT, mark)
        at_start = edit.word == step.new_end and edit.old[0] == old.end(step.old_end)
        is_level = edit.structure in ("indented", "outdented")
        if at_start and (is_level or mark.span[0] <= change.span[0]):
            return Placed(edit.step, AT, mark)
        for at in count(edit.step + 2):
            later = changes.get(at)
            if self._steps[at].op == "keep" or (
                later
                and later.span[0] >= mark.span[0]
                and later.old_word >= old.word_at(edit.old[1])
            ):
                break
        return Placed(at, BEFORE, mark)


def _cuts(document: Document, start: int, end: int) -> list[int]:
    first = document.cut(start)
    return [first, document.cut(end) if end > start else first]


def _with_break(pieces: list[Piece], structure: Structure) -> list[Piece] | None:
    """Note a break where it was or is, if the pieces of a change open with it."""
    kind: Kind = "deleted" if structure == "joined" else "added"
    at = next((at for at, piece in enumerate(pieces) if piece.kind == kind), None)
    if at is None:
        return None
    _, text, move = pieces[at]
    note = Piece("structure", _STRUCTURES[structure], move)
    if structure == "joined" and at == 1 and pieces[0].text == "\n":
        return [SPACE, note, SPACE, *pieces[1:]]
    if "\n" not in text:
        return None
    closing, rest = text.split("\n", 1)
    after = SPACE if structure == "joined" else BREAK
    before = [piece for piece in pieces[:at] if piece.text.strip()]
    replaced = [piece for piece in before if piece.kind == "deleted" and count_words(piece.text)]
    return [
        *(piece for piece in before if piece not in replaced),
        Piece(kind, closing, move),
        SPACE,
        note,
        after,
        *replaced,
        Piece(kind, rest, move),
        *pieces[at + 1 :],
    ]


def _without_second_breaks(marks: Iterable[Mark]) -> Iterator[Mark]:
    """A mark that opens a line has taken the break before it, so the next one there has none."""
    note = None
    for mark in marks:
        if note and note.words[0] == mark.words[0] and mark.span[0] < note.span[1]:
            opening = takewhile(lambda piece: piece.kind in ("same", "moved"), mark.pieces)
            pieces = [piece._replace(text=piece.text.replace("\n", " ")) for piece in opening]
            yield mark._replace(pieces=pieces + mark.pieces[len(pieces) :])
        else:
            yield mark
        note = mark if mark.words[0] == mark.words[1] and mark.span[0] < mark.span[1] else None


def _text(document: Document, start: int, end: int, span: Span) -> str:
    """Words that open an item start a line, even where no blank line stands before them."""
    text = flow(document.plain[slice(*span)])
    if start == end or text.startswith("\n") or not opens(document, start):
        return text
    starts_line = not start or "\n" in document.plain[span[0] : document.start(start)]
    return "\n" * (starts_line and span[0] == document.cut(start)) + text


def find_marks(comparison: Comparison, terms: Sequence[str], ranges: bool = True) -> Iterator[Mark]:
    """With `ranges`, one mark stands for a row of renumbered items, in place of their wording."""
    marks = _MarkFinder(comparison, terms).marks()
    return with_ranges(comparison.new, list(marks)) if ranges else marks
