"""Where each paragraph of an excerpt stands, so that it can be cited or left out."""

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import Flag
from gittoads.redline.pieces import Piece, lines_of
from gittoads.text.document import Document
from gittoads.text.words import count_words

_START, _STOP = attrgetter("start"), attrgetter("stop")
_KEPT = ("same", "moved")
_WRITTEN = ("added", "number")
_COUNTED = (*_KEPT, *_WRITTEN, "deleted")


class Citation(NamedTuple):
    """A paragraph's place. `within` is that less the section's name, where its heading has it."""

    whole: str
    within: str
    is_old: bool = False

    @staticmethod
    def under(name: str, citation: str | None) -> "Citation":
        within = (citation or "").removeprefix(name).lstrip()
        if within.startswith("."):  # Clause 4.2
            within = name.split()[-1] + within
        return Citation(citation or "", within)

    def as_old(self) -> "Citation":
        return self._with("old")._replace(is_old=True)

    def as_context(self) -> "Citation":
        """Of unchanged words that only place the change below them."""
        return self._with("after")

    def _with(self, word: str) -> "Citation":
        whole, within = (name and f"{word} {name}" for name in (self.whole, self.within))
        return Citation(whole, within)


class Origin(NamedTuple):
    """The first word of a piece in each version."""

    old: int
    new: int
    stop: int = 0  # of its mark's new words
    flags: Sequence[Flag] = ()


_NOWHERE = Origin(0, 0)


class Paragraph(NamedTuple):
    pieces: list[Piece]
    new: list[range]  # the words that it shows
    changed: list[range]  # the new words that are marked, or that stand beside a mark
    gone: list[tuple[int, range]]  # old words, by file
    arrived: list[range]  # all the words of each move that starts in it
    flags: list[Flag]

    @property
    def is_old(self) -> bool:
        return bool(self.gone) and not self.new and not self.arrived


def origins(
    pieces: Sequence[Piece], old: int, new: int, stop: int = 0, flags: Sequence[Flag] = ()
) -> Iterator[Origin]:
    """Of a mark's pieces, less those that are only space. Its flags go with its last change."""
    last = flagged = None
    if flags:
        said = [piece for piece in pieces if piece.text.strip(" \n")]
        *_, flagged = None, *said, *(piece for piece in said if piece.kind in ("deleted", "added"))
    for piece in pieces:
        if piece.text.strip(" \n"):
            if last and last.kind in (*_KEPT, "deleted"):
                old += count_words(last.text)
            if last and last.kind in (*_KEPT, *_WRITTEN):
                new += count_words(last.text)
            yield Origin(old, new, stop, flags if piece is flagged else ())
            last = piece


class Locator:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._sources: dict[int | None, int] = {None: comparison.index}
        self._left: dict[int | None, range] = {}
        self._arrived: dict[int | None, range] = {}
        for step in comparison.steps:
            if step.op == "leave":
                self._left[step.move] = range(step.old, step.old_end)
            elif step.move is not None:
                self._sources[step.move] = step.source
                start = self._arrived.get(step.move, range(step.new, step.new)).start
                self._arrived[step.move] = range(start, step.new_end)

    def paragraphs(self, pieces: Sequence[Piece], starts: Iterable[Origin]) -> list[Paragraph]:
        """`starts` has an origin for each piece that is more than space."""
        found = [Paragraph([], [], [], [], [], [])]
        waiting = iter(starts)
        for piece in pieces:
            at = next(waiting) if piece.text.strip(" \n") else _NOWHERE
            for index, line in enumerate(lines_of(piece)):
                if index:
                    found.append(Paragraph([], [], [], [], [], []))
                if line:
                    at = self._place(found[-1], line, at)
        return found

    def _place(self, paragraph: Paragraph, piece: Piece, at: Origin) -> Origin:
        """Add a piece, and return where the next line of it would start."""
        (kind, text, move), (old, new, stop, flags) = piece, at
        paragraph.flags.extend(flags)
        paragraph.pieces.append(piece)
        size = count_words(text) if kind in _COUNTED and text != " " else 0
        if kind == "number":  # it may stand for a row of items
            size = max(stop - new, 1)
        if kind == "deleted" and size:
            source = self._sources.get(move, self._comparison.index)
            paragraph.gone.append((source, range(old, old + size)))
        elif size:
            paragraph.new.append(range(new, new + size))
        elif kind == "leave" and move in self._left:
            paragraph.gone.append((self._comparison.index, self._left[move]))
        elif kind == "arrive" and move in self._arrived:
            paragraph.arrived.append(self._arrived[move])
        if kind in _WRITTEN and size:
            paragraph.changed.append(paragraph.new[-1])
        elif kind not in (*_KEPT, "elided"):
            word = paragraph.new[-1][-1] if paragraph.new and kind != "arrive" else new
            paragraph.changed.append(range(word, word + 1))
        return Origin(old + size, new, stop) if kind == "deleted" else Origin(old, new + size, stop)

    def where(self, paragraph: Paragraph) -> tuple[Document, range] | None:
        """Its changes, or else all of it. One of which nothing is left is in the old text."""
        if paragraph.is_old:
            source, first = paragraph.gone[0]
            document, ranges = self._comparison.olds[source], [first]
            ranges += [words for other, words in paragraph.gone if other == source]
        elif paragraph.new or paragraph.arrived:
            document, ranges = self._comparison.new, paragraph.changed or paragraph.new
        else:
            return None
        start = min(*map(_START, ranges), document.size - 1)
        end_of_section = document.section_starts[document.section_of(start) + 1]
        return document, range(start, min(max(map(_STOP, ranges)), end_of_section))

    def is_chosen(self, paragraph: Paragraph, as_context: bool) -> bool:
        scope = self._comparison.scope
        if not scope:
            return True
        if as_context and any(scope.has_new(words.start, words.stop) for words in paragraph.new):
            return True
        changed = [] if paragraph.is_old else [*paragraph.changed, *paragraph.arrived]
        return any(scope.has_new(words.start, words.stop) for words in changed) or any(
            scope.has_old(source, words.start, words.stop) for source, words in paragraph.gone
        )
