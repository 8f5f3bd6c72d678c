"""What is set in bold italics: all that one column of a row has and the other lacks."""

from collections.abc import Iterator, Sequence

from gittoads.align.model import Span
from gittoads.redline.amendments.pairing import Block
from gittoads.redline.amendments.paragraphs import Paragraphs
from gittoads.redline.flat import FlatText
from gittoads.redline.tracked import Tracked, common_start
from gittoads.text.words import signature

Marks = list[list[Span]]  # for each paragraph of a column, spans of its own text


class MarkFinder:
    """Among kept words it marks what tracked changes do. Between them it goes by the row."""

    def __init__(
        self, tracked: Sequence[Tracked], olds: list[Paragraphs], news: list[Paragraphs]
    ) -> None:
        self._olds, self._news = olds, news
        self._deleted = [bytearray(len(file.old.text)) for file in tracked]
        self._added = [bytearray(len(file.new.text)) for file in tracked]
        for at, file in enumerate(tracked):
            for kind, text, old, new, _, source in file.stretches:
                if kind == "deleted":
                    self._deleted[source][old : old + len(text)] = b"\1" * len(text)
                elif kind == "added":
                    self._added[at][new : new + len(text)] = b"\1" * len(text)

    def marks(self, block: Block) -> tuple[Marks, Marks]:
        if not (block.old and block.new):
            return (
                [[(0, len(self._olds[at].text(n)))] for at, n in block.old],
                [[(0, len(self._news[at].text(n)))] for at, n in block.new],
            )
        source, target = block.old[0][0], block.new[0][0]
        old, new = self._olds[source], self._news[target]
        ours: list[Span] = []
        theirs: list[Span] = []
        i, j = old.span(block.old[0][1])[0], new.span(block.new[0][1])[0]

        def mark_up_to(i_end: int, j_end: int) -> None:
            gone, come = _differing(old.flat, (i, i_end), new.flat, (j, j_end))
            ours.append(gone)
            theirs.append(come)

        for tie in (tie for tie in block.ties if tie.is_kept):
            mark_up_to(old.flat.starts[tie.old], new.flat.starts[tie.new])
            i, j = old.flat.ends[tie.old + tie.size], new.flat.ends[tie.new + tie.size]
            ours += _runs(self._deleted[source], old.flat.starts[tie.old], i)
            theirs += _runs(self._added[target], new.flat.starts[tie.new], j)
        mark_up_to(old.span(block.old[-1][1])[1], new.span(block.new[-1][1])[1])
        return (
            [_within(old, n, ours) for _, n in block.old],
            [_within(new, n, theirs) for _, n in block.new],
        )


def _runs(mask: bytearray, start: int, end: int) -> Iterator[Span]:
    while (first := mask.find(1, start, end)) >= 0:
        start = mask.find(0, first, end)
        start = end if start < 0 else start
        yield first, start


def _differing(old: FlatText, ours: Span, new: FlatText, theirs: Span) -> tuple[Span, Span]:
    """Two stretches without a kept word, less the punctuation that both start or end with."""
    (i, i_end), (j, j_end) = ours, theirs
    a_head, a_tail, a_is_bare = _punctuation(old, ours)
    b_head, b_tail, b_is_bare = _punctuation(new, theirs)
    if a_is_bare and b_is_bare and signature(a_head) == signature(b_head):
        return (i, i), (j, j)
    head = _agreeing(a_head, b_head)
    tail = min(_agreeing(a_tail[::-1], b_tail[::-1]), i_end - i - head, j_end - j - head)
    return (i + head, i_end - tail), (j + head, j_end - tail)


def _punctuation(flat: FlatText, span: Span) -> tuple[str, str, bool]:
    """What stands before the first word and after the last, and whether there is no word."""
    start, end = span
    first, stop = flat.word_at(start), flat.word_at(end)
    head = flat.text[start : min(flat.starts[first], end)]
    return head, flat.text[max(flat.ends[stop], start) : end], first == stop


def _agreeing(ours: str, theirs: str) -> int:
    """Not past the end of a paragraph, since the next may be in another row."""
    return common_start(ours.partition("\n")[0], theirs.partition("\n")[0])


def _within(text: Paragraphs, paragraph: int, spans: list[Span]) -> list[Span]:
    """A space alone is no mark, and does not part two."""
    offset, wording = text.span(paragraph)[0], text.text(paragraph)
    marks: list[Span] = []
    for first, stop in spans:
        start = max(first - offset, 0)
        part = wording[start : max(stop - offset, 0)]
        if part.strip():
            start, end = start + len(part) - len(part.lstrip()), start + len(part.rstrip())
            if marks and not wording[marks[-1][1] : start].strip():
                start = marks.pop()[0]
            marks.append((start, end))
    return marks
