"""The redline that every view prints: changes under their provisions, with words of context."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gittoads import edges
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.flags import Flag
from gittoads.analysis.hunks import Home
from gittoads.options import CONTEXT_WORDS
from gittoads.redline.aside import AsideRedline, aside_redline
from gittoads.redline.mark import Mark
from gittoads.redline.marks import find_marks
from gittoads.redline.pieces import Piece, flow
from gittoads.text.mark import PREAMBLE

NOT_WORTH_ELIDING = 3


class Excerpt(NamedTuple):
    place: str
    pieces: list[Piece]
    flags: list[Flag]


class Provision(NamedTuple):
    label: str
    title: str
    remark: str  # `was Article 5`, `new`, `deleted`
    place: str
    excerpts: list[Excerpt]


class FileRedline(NamedTuple):
    summary: FileSummary
    aside: AsideRedline
    provisions: Iterable[Provision]
    omitted: int = 0  # provisions left out for size


def redline(
    comparison: Comparison, context: int = CONTEXT_WORDS, terms: Sequence[str] = ()
) -> FileRedline:
    """The provisions are worked out as they are read."""
    readable = comparison.options.algorithm != "original"  # its steps lose and repeat words
    return FileRedline(
        comparison.summary,
        aside_redline(comparison),
        _provisions(comparison, context, terms) if readable else (),
    )


def _provisions(comparison: Comparison, context: int, terms: Sequence[str]) -> Iterator[Provision]:
    for home, group in groupby(find_marks(comparison, terms), key=lambda mark: mark.home):
        marks = list(group)
        if home.side == "old":
            yield _lost_provision(comparison, home, marks)
        else:
            yield _provision(comparison, home.section, marks, context)


def _lost_provision(comparison: Comparison, home: Home, marks: list[Mark]) -> Provision:
    peer = comparison.peers[home.source]
    row = peer.concordance.by_old[home.section]
    if row.new is None:
        remark = (
            "moved"
            if any(piece.kind == "leave" for mark in marks for piece in mark.pieces)
            else "deleted"
        )
    else:
        remark = "moved" if row.new == row.old else f"now {row.new}"
    place = f"old {peer.old.place(marks[0].old_word)}"
    pieces = _tidied([piece for mark in marks for piece in mark.pieces])
    heading = peer.old.headings[home.section]
    if heading is PREAMBLE and len(peer.old.headings) == 1:
        return Provision("", "", "", place, [Excerpt(place, pieces, [])])
    return Provision(
        heading.label, peer.old.title(home.section), remark, place, [Excerpt(place, pieces, [])]
    )


def _provision(comparison: Comparison, section: int, marks: list[Mark], context: int) -> Provision:
    new = comparison.new
    row = comparison.concordance.by_new.get(section)
    remark = ""
    if row and row.came_from:
        remark = f"was {row.came_from.label} in {row.came_from.path}"
    elif row and row.old != row.new:
        remark = f"was {row.old}" if row.old else "new"
    excerpts = list(_Excerpts(comparison, section, marks, context))
    place = excerpts[0].place if excerpts else new.place(new.section_starts[section])
    if new.headings[section] is PREAMBLE and len(new.headings) == 1:
        return Provision("", "", "", place, excerpts)
    return Provision(new.headings[section].label, new.title(section), remark, place, excerpts)


class _Excerpts:
    """All the new text between two marks was kept, so the context is cut straight from it."""

    def __init__(
        self, comparison: Comparison, section: int, marks: list[Mark], context: int
    ) -> None:
        new = self._new = comparison.new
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
        self._offset = new.cut(self._start)
        self._context = context * (1 + new.is_unspaced(words.start + 1))

    def __iter__(self) -> Iterator[Excerpt]:
        cluster: list[Mark] = []
        for mark in self._marks:
            if cluster and self._first_word(mark) > self._last_word(cluster[-1]):
                yield self._excerpt(cluster)
                cluster = []
            cluster.append(mark)
        if cluster:
            yield self._excerpt(cluster)

    def _first_word(self, mark: Mark) -> int:
        """Context stays in the paragraph; a whole new or lost one is placed by the one before."""
        word, strengths = mark.words[0], self._new.edges
        if not self._context or word <= self._start:
            return word
        first = max(word - self._context - NOT_WORTH_ELIDING, self._start)
        whole = strengths[word] == edges.PARAGRAPH <= strengths[mark.words[1]]
        opening = strengths.rfind(edges.PARAGRAPH, first, word + (not whole))
        if opening >= 0 or first == self._start:
            return max(opening, first)
        return self._at_a_space(first + NOT_WORTH_ELIDING, -1)

    def _last_word(self, mark: Mark) -> int:
        word = mark.words[1]
        arrives = mark.move_before != mark.move_after is not None
        if not self._context or word >= self._stop:
            return word
        word = max(word, self._start) if arrives else word
        last = min(word + self._context + NOT_WORTH_ELIDING, self._stop)
        closing = self._new.edges.find(edges.PARAGRAPH, word + (arrives or mark.across), last + 1)
        if closing >= 0 or last == self._stop:
            return closing if closing >= 0 else last
        return self._at_a_space(last - NOT_WORTH_ELIDING, 1)

    def _at_a_space(self, word: int, outward: int) -> int:
        """Do not cut `high-risk` or `$5` in two."""
        gap = self._new.plain[self._new.end(word) : self._new.start(word)]
        return word + outward * (gap in ("", "-", "/"))

    def _kept(self, start: int, end: int, move: int | None) -> Piece:
        text = flow(self._new.plain[max(start, self._offset) : end])
        text = text.lstrip() if start < self._offset else text
        return Piece("same" if move is None else "moved", text, move)

    def _excerpt(self, marks: list[Mark]) -> Excerpt:
        new = self._new
        first, last = self._first_word(marks[0]), self._last_word(marks[-1])
        pieces = [Piece("elided", "… ")] * (
            new.edges[first] < edges.PARAGRAPH and first > self._start
        )
        done, move = new.cut(first), marks[0].move_before
        for mark in marks:
            pieces.append(self._kept(done, mark.span[0], move))
            pieces += mark.pieces
            done, move = max(done, mark.span[1]), mark.move_after
        pieces.append(self._kept(done, new.cut(last), move))
        just_arrived = move is not None and marks[-1].move_before is None
        if last < self._stop and (new.edges[last] < edges.PARAGRAPH or just_arrived):
            pieces.append(Piece("elided", " …"))
        flags = [flag for mark in marks for flag in mark.flags]
        word = min(marks[0].words[0], self._stop - 1)
        return Excerpt(new.place(word), _tidied(pieces), list(dict.fromkeys(flags)))


def _tidied(pieces: list[Piece]) -> list[Piece]:
    """Leave one space or one break between pieces, and none at either end."""
    tidy: list[Piece] = []
    space = ""
    for kind, text, move in pieces:
        core = text.strip(" \n")
        space += text[: len(text) - len(text.lstrip(" \n"))]
        if not core:
            continue
        if space and tidy:
            joint = "\n" if "\n" in space and "elided" not in (kind, tidy[-1].kind) else " "
            if tidy[-1].kind in ("same", "moved"):
                tidy[-1] = Piece(tidy[-1].kind, tidy[-1].text + joint, tidy[-1].move)
            else:
                tidy.append(Piece("same", joint))
        tidy.append(Piece(kind, core, move))
        space = text[len(text.rstrip(" \n")) :]
    return tidy
