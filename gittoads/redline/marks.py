"""Everything that a redline marks, in the order of the new text: changes and both ends of moves."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.editorial import Editorial, Span, differ, joins_change
from gittoads.analysis.flags import Flag, flags_of
from gittoads.analysis.hunks import Home, Hunk, find_hunks, home_of
from gittoads.analysis.structure import Structure
from gittoads.redline.pieces import Piece, flow, replacement
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

QUOTED_WORDS = 8
_STRUCTURES: dict[Structure, str] = {
    "split": "paragraph split",
    "joined": "paragraphs joined",
    "indented": "now indented",
    "outdented": "now less indented",
}


class Mark(NamedTuple):
    home: Home
    words: tuple[int, int]  # the new words that it replaces
    span: Span  # and the characters
    pieces: list[Piece]
    move_before: int | None  # the move that the kept text on each side belongs to
    move_after: int | None
    old_word: int = 0
    flags: Sequence[Flag] = ()
    across: bool = False  # it stands between two paragraphs, and both are its context


class _Marker:
    def __init__(self, comparison: Comparison, terms: Sequence[str]) -> None:
        self._comparison, self._terms = comparison, terms
        self._new, self._steps = comparison.new, comparison.steps
        self._moves: dict[int | None, list[Step]] = {}
        for step in self._steps:
            if step.move is not None and step.op != "leave":
                self._moves.setdefault(step.move, []).append(step)

    def marks(self) -> Iterator[Mark]:
        comparison = self._comparison
        found: list[tuple[int, int, Mark]] = []
        covered = bytearray(self._new.size)
        changes: dict[int, Mark] = {}  # by their first step
        for hunk in find_hunks(comparison):
            found.append((hunk.first_step, 1, self._change(hunk)))
            changes.setdefault(hunk.first_step, found[-1][2])
            covered[hunk.new : hunk.new_end] = b"\1" * (hunk.new_end - hunk.new)
        for edit, last_word in self._editorial_stretches(covered):
            step = self._steps[edit.step]
            if edit.structure:
                mark = self._restructuring(edit, edit.structure, step.move)
                found.append(self._beside_change(edit, mark, changes.get(edit.step + 1)))
                continue
            old = comparison.olds[step.source].plain[slice(*edit.old)]
            pieces = replacement(flow(old), flow(self._new.plain[slice(*edit.new)]), step.move)
            home = Home("new", self._new.section_of(edit.word))
            mark = Mark(home, (edit.word, last_word + 1), edit.new, pieces, step.move, step.move)
            found.append((edit.step, 1, mark))
        for index, step in enumerate(self._steps):
            if step.op == "leave":
                found.append((index, 1, self._departure(step, index)))
            elif step.move is not None:
                steps = self._moves[step.move]
                if step is steps[0]:
                    found.append((index, 0, self._arrival(steps)))
                if step is steps[-1] and self._new.edges[step.new_end] < edges.SECTION:
                    home = Home("new", self._new.section_of(step.new_end - 1))
                    end = Piece("end", f"end of move {step.move}", step.move)
                    found.append((index, 2, self._at(home, step.new_end, end, step.move, None)))
        found.sort(key=lambda item: item[:2])
        return (mark for _, _, mark in found)

    def _editorial_stretches(self, covered: bytearray) -> list[tuple[Editorial, int]]:
        """Editorial changes outside the hunks, and their last words. Neighbours are joined."""
        new = self._new
        stretches: list[tuple[Editorial, int]] = []
        for edit in self._comparison.editorial:
            ends_paragraph = (
                edit.new[0] >= new.end(edit.word + 1)
                and new.edges[edit.word + 1] >= edges.PARAGRAPH
            )
            if covered[edit.word] and not ends_paragraph and not edit.structure:
                continue
            last = stretches[-1][0] if stretches else None
            word = edit.word
            if (
                last
                and not (last.structure or edit.structure)
                and last.step == edit.step
                and new.plain[last.new[1] : edit.new[0]] in ("", " ")
                and new.section_of(last.word) == new.section_of(word)
            ):
                stretches.pop()
                edit = last._replace(old=(last.old[0], edit.old[1]), new=(last.new[0], edit.new[1]))
            stretches.append((edit, word))
        return stretches

    def _change(self, hunk: Hunk) -> Mark:
        old, new, steps = self._comparison.olds[hunk.source], self._new, self._steps
        i, i_end, j, j_end = hunk[:4]
        ours, theirs = [old.cut(i), old.cut(i_end)], [new.cut(j), new.cut(j_end)]
        # Take in the punctuation of the kept words on each side where it changed with the words.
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
        gone, come = flow(old.plain[slice(*ours)]), flow(new.plain[slice(*theirs)])
        pieces = replacement(
            _opened(old, i, i_end) + gone, _opened(new, j, j_end) + come, hunk.move
        )
        if j == j_end and i < i_end:  # the new text may have no space here to part it from the rest
            space = flow(old.plain[ours[1] : old.start(i_end)])[:1]
            pieces += [Piece("same", space)] * space.isspace()
        if hunk.relabels:
            pieces = []
        flags = flags_of(self._comparison, hunk, self._terms)
        return Mark(
            hunk.home, (j, j_end), (theirs[0], theirs[1]), pieces, hunk.move, hunk.move, i, flags
        )

    def _at(
        self, home: Home, word: int, piece: Piece, before: int | None, after: int | None
    ) -> Mark:
        cut = self._new.cut(word)
        return Mark(
            home,
            (word, word),
            (cut, cut),
            [Piece("same", " "), piece, Piece("same", " ")],
            before,
            after,
        )

    def _restructuring(self, edit: Editorial, structure: Structure, move: int | None) -> Mark:
        """A split is marked at the end of the first part, and a new level where its words start."""
        new, word = self._new, edit.word
        others = f", with the next {edit.paragraphs - 1:,}" * (edit.paragraphs > 1)
        piece = Piece("structure", _STRUCTURES[structure] + others, move)
        mark = self._at(Home("new", new.section_of(word)), word, piece, move, move)
        if structure in ("indented", "outdented"):
            mark.pieces[0] = Piece("same", "\n")
            line = max(
                new.plain.rfind("\n", 0, new.start(word)), new.end(word)
            )  # before any bullet
            mark = self._on_its_line(mark._replace(span=(line, line)), word)
        return mark._replace(across=True)

    def _beside_change(
        self, edit: Editorial, mark: Mark, change: Mark | None
    ) -> tuple[int, int, Mark]:
        """A break where changed words start is marked before them, and any other after them."""
        step, old = self._steps[edit.step], self._comparison.olds[self._steps[edit.step].source]
        if change is None or edit.word < step.new_end:
            return edit.step, 1, mark
        at_start = edit.word == step.new_end and edit.old[0] == old.end(step.old_end)
        if at_start and edit.structure in ("indented", "outdented"):
            if change.span[0] < mark.span[1] and change.pieces:  # it holds the break as well
                first = change.pieces[0]
                change.pieces[0] = first._replace(text=first.text.lstrip())
                mark = mark._replace(span=(change.span[0], change.span[0]))
            return edit.step, 1, mark
        if at_start and mark.span[0] <= change.span[0]:
            return edit.step, 1, mark
        kept = next(at for at in count(edit.step + 1) if self._steps[at].op == "keep")
        return kept, 0, mark

    def _on_its_line(self, mark: Mark, word: int) -> Mark:
        """Let the text follow a marker directly, without the break before it."""
        start = self._new.start(word)
        lead = self._new.plain[mark.span[0] : start]
        return mark._replace(span=(mark.span[0], start - len(lead.lstrip())))

    def _departure(self, step: Step, index: int) -> Mark:
        comparison, old = self._comparison, self._comparison.old
        elsewhere = comparison.departed.get(step.move)
        steps = [step for _, step in elsewhere] if elsewhere else self._moves[step.move]
        _, target = _ends(comparison, elsewhere[0][0] if elsewhere else comparison, steps)
        body = old.body(old.section_of(step.old))
        first = body.start if step.old < body.start < step.old_end else step.old
        stop = min(first + QUOTED_WORDS * (1 + old.is_unspaced(first)), step.old_end)
        quote = " ".join(flow(old.plain[old.cut(first) : old.end(stop)]).split())
        quote += " …" * (stop < step.old_end)
        piece = Piece(
            "leave", f'moved {step.move} → {target}: "{quote}" {_words(steps)}', step.move
        )
        home = home_of(comparison, next(cut_at_sections(step, old, self._new)), index)
        mark = self._at(home, step.new, piece, None, None)._replace(old_word=step.old)
        if old.edges[step.old] >= edges.PARAGRAPH:
            mark.pieces[0] = Piece("same", "\n")
        if old.edges[step.old_end] >= edges.PARAGRAPH:
            mark.pieces[-1] = Piece("same", "\n")
        return mark

    def _arrival(self, steps: list[Step]) -> Mark:
        first, new = steps[0], self._new
        origin, _ = _ends(self._comparison.peers[first.source], self._comparison, steps)
        piece = Piece("arrive", f"moved {first.move} ← {origin}, {_words(steps)}", first.move)
        section = new.section_of(first.new)
        mark = self._at(Home("new", section), first.new, piece, None, first.move)
        if new.edges[first.new] >= edges.PARAGRAPH:
            mark.pieces[0] = Piece("same", "\n")
        return self._on_its_line(mark, first.new)


def _opened(document: Document, start: int, end: int) -> str:
    """The first words of a text open a paragraph, though no break stands before them."""
    return "\n" if start == 0 < end else ""


def _words(steps: list[Step]) -> str:
    size = sum(step.new_end - step.new for step in steps if step.op == "keep")
    return f"{size:,} word{'s' * (size != 1)}"


def _ends(source: Comparison, target: Comparison, steps: list[Step]) -> tuple[str, str]:
    """Name both ends of a move by their provisions, or by their lines if that says more."""
    first, last = steps[0], steps[-1]
    origin = _provisions(source.old, first.old, last.old_end)
    goal = _provisions(target.new, first.new, last.new_end)
    if origin == goal or not origin or not goal:
        same = origin == goal and source is target
        origin = (not same and origin) or f"old {source.old.place(first.old)}"
        goal = (not same and goal) or target.new.place(first.new)
    if source is target:
        return origin, goal
    return f"{source.old_path}, {origin}", f"{target.new_path}, {goal}"


def _provisions(document: Document, start: int, end: int) -> str:
    sections = dict.fromkeys(document.section_of(word) for word in (start, end - 1))
    headings = [document.headings[section] for section in sections]
    return "" if headings[0] is PREAMBLE else " to ".join(heading.label for heading in headings)


def find_marks(comparison: Comparison, terms: Sequence[str]) -> Iterator[Mark]:
    return _Marker(comparison, terms).marks()
