"""Cut a section's marks out of the new text, with as much context as was asked for."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import ONLY_OPENS, OPENS
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import Flag
from gittoads.analysis.itemised import opens, roles, title_words
from gittoads.redline.mark import Mark
from gittoads.redline.paragraphs import Origin, origins
from gittoads.redline.pieces import BREAK, SPACE, Piece, flow, one_to_a_line
from gittoads.text.document import Document

NOT_WORTH_ELIDING = 3  # words; the context takes them in where that completes a paragraph


class Draft(NamedTuple):
    """An excerpt before it is cited."""

    place: str
    pieces: list[Piece]
    flags: list[Flag]
    origins: Iterable[Origin]  # worked out only if they are read


class Drafts:
    """All the new text between two marks was kept, so the context is cut straight from it."""

    def __init__(
        self, comparison: Comparison, section: int, marks: list[Mark], context: int
    ) -> None:
        new = self._new = comparison.new
        self._old, self._is_only_file = comparison.old, len(comparison.peers) == 1
        self._marks = [mark for mark in marks if mark.pieces]
        words, body = new.section_words(section), new.body(section)
        title = words[new.headings[section].label_words :].start
        # The heading stands just above, so it is context only for a change to its title.
        retitled = any(
            title <= mark.words[1] and mark.words[0] < body.start for mark in self._marks
        )
        self._start, self._stop = title if retitled else body.start, words.stop
        if any(words.start <= mark.words[0] < mark.words[1] <= title for mark in self._marks):
            self._start = words.start  # the label itself is marked, as when it is put in capitals
        self._body, self._offset = body.start, new.cut(self._start)
        self._section = section
        self._breaks: list[int] = []  # offsets at which kept text starts a paragraph
        self._context = context * (1 + new.is_unspaced(words.start + 1))

    def __iter__(self) -> Iterator[Draft]:
        cluster: list[Mark] = []
        first = 0  # the cluster's first word
        for mark in self._marks:
            if not cluster:
                first = self._first_word(mark)
            else:
                start, last = self._first_word(mark), self._last_word(cluster[-1])
                if start > last:
                    yield self._excerpt(cluster, first, last)
                    cluster, first = [], start
            cluster.append(mark)
        if cluster:
            yield self._excerpt(cluster, first, self._last_word(cluster[-1]))

    def whole(self, move: int | None) -> list[Draft]:
        """All of the section. `move` is the one that it lies in, if it has no marks."""
        new, marks = self._new, self._marks
        title = title_words(new, self._section)
        if self._start == self._body < title.stop and not any(
            self._body <= mark.words[1] and mark.words[0] < title.stop for mark in marks
        ):
            self._start, self._offset = title.stop, new.cut(title.stop)
        self._breaks = _line_starts(new, self._start, self._stop)
        move = marks[0].move_before if marks else move
        pieces, starts = self._text(marks, self._start, self._stop, move)
        flags = list(dict.fromkeys(flag for mark in marks for flag in mark.flags))
        pieces = tidied(pieces)
        return [Draft("", pieces, flags, chain(*starts))] if pieces else []

    def _first_word(self, mark: Mark) -> int:
        """Context stays in the paragraph; a whole new or lost one is placed by the one before."""
        word, stop = mark.words
        if not self._context or word <= self._start or self._places_itself(mark):
            return word
        first = max(word - self._context - NOT_WORTH_ELIDING, self._start)
        whole = self._is_break(word) and self._is_break(stop)
        opening = self._break_in(first, word + (not whole and not self._ends_paragraph(mark)), True)
        if opening is not None or first == self._start:
            return opening or first
        return self._at_a_space(first + NOT_WORTH_ELIDING, -1)

    def _ends_paragraph(self, mark: Mark) -> bool:
        """Of a mark at a break, whether it starts on the line before."""
        lead = mark.pieces[0].text
        opens_line = lead.isspace() and "\n" in lead
        return not opens_line and (
            mark.words[0] == mark.words[1] or mark.span[0] < self._new.cut(mark.words[0])
        )

    def _places_itself(self, mark: Mark) -> bool:
        """Whether it opens a line whose own citation or kept words say where that is."""
        new, word, lead = self._new, mark.words[0], mark.pieces[0].text
        if not ("\n" in lead and lead.isspace() and self._is_break(word)):
            return False
        kind = next((piece.kind for piece in mark.pieces if piece.text.strip()), "same")
        if kind in ("deleted", "leave") and word == mark.words[1]:
            is_ours = kind == "leave" or mark.move_before is None or self._is_only_file
            return mark.across or (is_ours and self._old.tree.is_marker(mark.old_word))
        item = new.tree.item_at(word)
        if item is None or kind == "structure":  # a new level is seen beside the paragraph before
            return new.tree.is_marker(word)
        return item != new.tree.item_at(word - 1)

    def _is_break(self, word: int) -> bool:
        """Whether a word opens a paragraph, or a point that has no blank line before it."""
        new = self._new
        return new.edges[word] >= edges.PARAGRAPH or (word > self._body and opens(new, word))

    def _break_in(self, first: int, stop: int, is_last: bool) -> int | None:
        """The first or the last word of a range that is a break."""
        find = bytearray.rfind if is_last else bytearray.find
        paragraph = find(self._new.edges, edges.PARAGRAPH, first, stop)
        if paragraph >= 0:  # only a nearer point can come before it
            first, stop = (paragraph, stop) if is_last else (first, paragraph)
        first = max(first, self._body + 1)
        if (
            first < stop
            and (at := find(roles(self._new, first, stop - 1).translate(ONLY_OPENS), OPENS)) >= 0
        ):
            return first + at
        return paragraph if paragraph >= 0 else None

    def _last_word(self, mark: Mark) -> int:
        word = mark.words[1]
        arrives = mark.move_before != mark.move_after is not None
        if not self._context or word >= self._stop:
            return word
        word = max(word, self._start) if arrives else word
        last = min(word + self._context + NOT_WORTH_ELIDING, self._stop)
        closing = self._break_in(word + (arrives or mark.across), min(last + 1, self._stop), False)
        if closing is not None or last == self._stop:
            return last if closing is None else closing
        return self._at_a_space(last - NOT_WORTH_ELIDING, 1)

    def _at_a_space(self, word: int, outward: int) -> int:
        """Do not cut `high-risk` or `$5` in two."""
        gap = self._new.plain[slice(*self._new.gap(word))]
        return word + outward * (gap in ("", "-", "/"))

    def _kept(self, start: int, end: int, move: int | None) -> Piece:
        low, plain, breaks = max(start, self._offset), self._new.plain, self._breaks
        if cuts := breaks and breaks[bisect_left(breaks, low) : bisect_left(breaks, end)]:
            text = one_to_a_line(flow(plain[a:b]) for a, b in pairwise((low, *cuts, end)))
        else:
            text = flow(plain[low:end])
        text = text.lstrip() if start < self._offset else text
        return Piece("same" if move is None else "moved", text, move)

    def _text(
        self, marks: list[Mark], first: int, last: int, move: int | None
    ) -> tuple[list[Piece], list[Iterable[Origin]]]:
        """The new text from one word to another, with the marks in it."""
        new = self._new
        pieces: list[Piece] = []
        starts: list[Iterable[Origin]] = []

        def keep(start: int, end: int, move: int | None) -> None:
            piece = self._kept(start, end, move)
            pieces.append(piece)
            if piece.text.strip(" \n"):
                starts.append(_origin_at(new, max(start, self._offset)))

        done = new.cut(first)
        for mark in marks:
            keep(done, mark.span[0], move)
            pieces += mark.pieces
            starts.append(origins(mark.pieces, mark.old_word, *mark.words, mark.flags))
            done, move = max(done, mark.span[1]), mark.move_after
        keep(done, new.cut(last), move)
        return pieces, starts

    def _excerpt(self, marks: list[Mark], first: int, last: int) -> Draft:
        new = self._new
        pieces, starts = self._text(marks, first, last, marks[0].move_before)
        if first > self._start and not self._is_break(first):
            pieces.insert(0, Piece("elided", "… "))
            starts.insert(0, [Origin(0, first)])
        just_arrived = marks[-1].move_after is not None and marks[-1].move_before is None
        if last < self._stop and (not self._is_break(last) or just_arrived):
            pieces.append(Piece("elided", " …"))
            starts.append([Origin(0, last)])
        flags = [flag for mark in marks for flag in mark.flags]
        word = marks[0].words[0]
        if first < word and self._is_break(word) and self._ends_paragraph(marks[0]):
            word -= 1
        word = min(word, self._stop - 1)
        return Draft(new.place(word), tidied(pieces), list(dict.fromkeys(flags)), chain(*starts))


def _origin_at(new: Document, offset: int) -> Iterator[Origin]:
    """That of kept text. Like the others it is worked out only if it is read."""
    yield Origin(0, new.word_at(offset))


def _line_starts(document: Document, first: int, stop: int) -> list[int]:
    """The offsets of the line breaks that open an item with no blank line before it."""
    found, word = [], 0
    openings = roles(document, first, stop - 1).translate(ONLY_OPENS)
    while (word := openings.find(OPENS, word + 1)) > 0:
        if document.edges[first + word] < edges.PARAGRAPH:
            found.append(
                document.plain.rfind("\n", document.end(first + word), document.start(first + word))
            )
    return [offset for offset in found if offset >= 0]


def tidied(pieces: list[Piece]) -> list[Piece]:
    """Leave one space or one break between pieces, and none at either end."""
    tidy: list[Piece] = []
    space = ""
    for piece in pieces:
        kind, text, move = piece
        if not (core := text.strip(" \n")):
            space += text
            continue
        lead = text.index(core[0])
        space += text[:lead]
        if space and tidy:
            joint = "\n" if "\n" in space and "elided" not in (kind, tidy[-1].kind) else " "
            if tidy[-1].kind in ("same", "moved"):
                tidy[-1] = Piece(tidy[-1].kind, tidy[-1].text + joint, tidy[-1].move)
            else:
                tidy.append(BREAK if joint == "\n" else SPACE)
        tidy.append(piece if core == text else Piece(kind, core, move))
        space = text[lead + len(core) :]
    return tidy
