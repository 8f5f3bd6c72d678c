"""Both versions of a whole text as one row of stretches, as tracked changes show them.

Without the stretches that were added it reads as the old text, and without those that are gone as
the new one. Only layout and the style of quotes and dashes are taken from the new text unmarked.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from gittoads.align.model import Span, Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.hunks import find_hunks
from gittoads.characters import visible
from gittoads.redline.cells import bars
from gittoads.redline.flat import FlatText
from gittoads.text.words import signature

Kind = Literal["same", "deleted", "added", "left"]
_OPENERS = "（《「『“【〔‘«„(["


class Stretch(NamedTuple):
    """Its offsets are in the flat texts. A side that lacks it has the place where it would stand.

    A move is one stretch that `left`, and at its other end the stretches that carry its number.
    """

    kind: Kind
    text: str  # a line break in it ends a paragraph
    old: int
    new: int
    move: int | None = None
    source: int = 0  # the file of its old text


class Tracked(NamedTuple):
    comparison: Comparison
    old: FlatText
    new: FlatText
    stretches: list[Stretch]


class _Move(NamedTuple):
    number: int
    source: int
    old: Span  # of characters
    new: Span
    steps: list[Step]


def track(files: Sequence[Comparison]) -> list[Tracked]:
    """For some files of one change. Any selection that they were narrowed to is ignored."""
    peers = files[0].peers if files else []
    olds, news = [FlatText(peer.old) for peer in peers], [FlatText(peer.new) for peer in peers]
    arrivals = [list(_moves(peer, olds, new)) for peer, new in zip(peers, news, strict=True)]
    every = sorted((move for moves in arrivals for move in moves), key=lambda move: move.old)
    tracked = []
    for file in files:
        at = file.index
        departures = [move for move in every if move.source == at]
        tracker = _Tracker(peers[at], olds, news[at], departures, arrivals[at], ())
        tracked.append(Tracked(file, olds[at], news[at], tracker.stretches()))
    return tracked


def track_one(
    file: Comparison,
    old: FlatText,
    new: FlatText,
    marked: Collection[int],
    unlinked: Collection[int] = (),
) -> Tracked:
    """For one file. The new words `marked` and the moves `unlinked` are deleted and added."""
    olds = [old if peer.index == file.index else FlatText(peer.old) for peer in file.peers]
    arrivals = [move for move in _moves(file, olds, new) if move.number not in unlinked]
    own = sorted((move for move in arrivals if move.source == file.index), key=lambda m: m.old)
    return Tracked(file, old, new, _Tracker(file, olds, new, own, arrivals, marked).stretches())


def kept_words(file: Comparison) -> Iterator[tuple[int, int]]:
    """The old and the new words that stay in place unmarked."""
    is_marked = _in_hunks(file)
    for step in file.steps:
        if step.op == "keep" and step.move is None:
            pairs = zip(range(step.old, step.old_end), range(step.new, step.new_end), strict=True)
            yield from (pair for pair in pairs if not is_marked[pair[1]])


def _in_hunks(file: Comparison) -> bytearray:
    """By new word. One that stands alone amid a rewriting is marked with it, as in the redline."""
    is_marked = bytearray(file.new.size)
    for hunk in find_hunks(file):
        is_marked[hunk.new : hunk.new_end] = b"\1" * (hunk.new_end - hunk.new)
    return is_marked


def _moves(file: Comparison, olds: list[FlatText], new: FlatText) -> Iterator[_Move]:
    arriving = (step for step in file.steps if step.move is not None and step.op != "leave")
    for number, group in groupby(arriving, key=lambda step: step.move or 0):
        steps = list(group)
        first, last, old = steps[0], steps[-1], olds[steps[0].source]
        spans = _extent(old, first.old, last.old_end), _extent(new, first.new, last.new_end)
        texts = zip((old.text, new.text), spans, strict=True)
        is_whole = all(text[start - 1] == text[end] == "\n" for text, (start, end) in texts)
        ours, theirs = ((start, end + is_whole) for start, end in spans)
        yield _Move(number, first.source, ours, theirs, steps)


def _extent(flat: FlatText, first: int, stop: int) -> Span:
    """Some words with the punctuation that leans on them."""
    before, after = flat.gap(first), flat.gap(stop)
    start = before.rindex("\n") + 1 if "\n" in before else len(before.rstrip(f"{_OPENERS}\"'"))
    return flat.ends[first] + max(start, _trail(before)), flat.ends[stop] + _trail(after)


def _trail(gap: str) -> int:
    """How much of a gap belongs to the word before it."""
    return (
        gap.index("\n")
        if "\n" in gap
        else len(re.split(rf"[\s{re.escape(_OPENERS)}]", gap, maxsplit=1)[0])
    )


class _Tracker:
    def __init__(
        self,
        file: Comparison,
        olds: list[FlatText],
        new: FlatText,
        departures: list[_Move],
        arrivals: list[_Move],
        marked: Collection[int],
    ) -> None:
        self._file, self._olds, self._new = file, olds, new
        self._departures, self._arrivals = departures, arrivals
        self._is_marked = _in_hunks(file)
        for word in marked:
            self._is_marked[word] = True

    def stretches(self) -> list[Stretch]:
        file = self._file
        steps = [step for step in file.steps if step.move is None]
        spans = (0, len(self._olds[file.index].text)), (0, len(self._new.text))
        found = self._passage(steps, *spans, None, file.index)
        joined = []
        for _, group in groupby(
            (one for one in found if one.text), lambda one: (one.kind, one.move, one.source)
        ):
            first, *rest = group
            joined.append(first._replace(text=first.text + "".join(one.text for one in rest)))
        return joined

    def _passage(
        self, steps: list[Step], ours: Span, theirs: Span, move: int | None, source: int
    ) -> Iterator[Stretch]:
        """All that is in place, or one move."""
        old, new = self._olds[source], self._new
        i, j = ours[0], theirs[0]
        for old_span, new_span in self._agreements(steps, old):
            yield from self._between((i, old_span[0]), (j, new_span[0]), move, source)
            yield Stretch(
                "same", new.text[slice(*new_span)], old_span[0], new_span[0], move, source
            )
            i, j = old_span[1], new_span[1]
        yield from self._between((i, ours[1]), (j, theirs[1]), move, source)

    def _agreements(self, steps: list[Step], old: FlatText) -> Iterator[tuple[Span, Span]]:
        """The rows of kept words, with what stands between them, in which nothing is to mark."""
        new = self._new
        for step in (step for step in steps if step.op == "keep"):
            shift, first = step.old - step.new, None
            ours = old.starts[step.old], old.ends[step.old_end]
            theirs = new.starts[step.new], new.ends[step.new_end]
            is_unmarked = self._is_marked.find(1, step.new, step.new_end) < 0
            if is_unmarked and old.text[slice(*ours)] == new.text[slice(*theirs)]:
                yield ours, theirs
                continue
            for word in range(step.new, step.new_end + 1):
                agrees = word < step.new_end and self._word_agrees(old, word + shift, word)
                if first is not None and not (agrees and self._gap_agrees(old, word + shift, word)):
                    yield (
                        (old.starts[first + shift], old.ends[word + shift]),
                        (new.starts[first], new.ends[word]),
                    )
                    first = None
                if agrees and first is None:
                    first = word

    def _word_agrees(self, old: FlatText, i: int, j: int) -> bool:
        new = self._new
        ours, theirs = (
            old.text[old.starts[i] : old.ends[i + 1]],
            new.text[new.starts[j] : new.ends[j + 1]],
        )
        return not self._is_marked[j] and (ours == theirs or letters(ours) == letters(theirs))

    def _gap_agrees(self, old: FlatText, i: int, j: int) -> bool:
        new = self._new
        ours, theirs = old.gap(i), new.gap(j)
        if ours == theirs:
            return True
        a, b = old.document.extract, new.document.extract
        are_known = a.format == b.format and not (a.paragraphs_guessed or b.paragraphs_guessed)
        is_rebroken = ("\n" in ours) != ("\n" in theirs) and (
            i in old.hard_breaks or j in new.hard_breaks
        )
        is_respaced = bool(ours) != bool(theirs)
        return (
            signature(ours) == signature(theirs)
            and not is_respaced
            and not (are_known and is_rebroken)
        )

    def _moves_in(self, ours: Span, theirs: Span) -> tuple[list[Span], list[Span]]:
        """The spans of those that leave from the old text, and of those that come to the new."""
        leaving = [one.old for one in _within(self._departures, "old", ours)]
        return leaving, [one.new for one in _within(self._arrivals, "new", theirs)]

    def _between(
        self, ours: Span, theirs: Span, move: int | None, source: int
    ) -> Iterator[Stretch]:
        """The end of a paragraph is set against the end of one, and likewise the start."""
        old, new = self._olds[source].text, self._new.text
        leaving, coming = self._moves_in(ours, theirs) if move is None else ([], [])
        a = _outer_breaks(old, ours, leaving)
        b = _outer_breaks(new, theirs, coming)
        if not (a and b):
            yield from self._by_cells(ours, theirs, move, source)
            return
        yield from self._by_cells((ours[0], a[0]), (theirs[0], b[0]), move, source)
        yield Stretch("same", "\n", a[0], b[0], move, source)
        yield from self._marked((a[0] + 1, a[1] + 1), (b[0] + 1, b[1] + 1), move, source)
        yield from self._by_cells((a[1] + 1, ours[1]), (b[1] + 1, theirs[1]), move, source)

    def _by_cells(
        self, ours: Span, theirs: Span, move: int | None, source: int
    ) -> Iterator[Stretch]:
        """Within a row, each cell is set against its like, unless a move reaches over its edge."""
        old, new = self._olds[source].text, self._new.text
        a, b = bars(old, ours), bars(new, theirs)
        leaving, coming = self._moves_in(ours, theirs)
        moved = [(old, span) for span in leaving] + [(new, span) for span in coming]
        is_row = len(a) == len(b) and "\n" not in old[slice(*ours)] + new[slice(*theirs)]
        i, j = ours[0], theirs[0]
        if is_row and not any(bars(*one) for one in moved):
            for x, y in zip(a, b, strict=True):
                yield from self._replaced((i, x), (j, y), move, source)
                yield Stretch("same", "|", x, y, move, source)
                i, j = x + 1, y + 1
        yield from self._replaced((i, ours[1]), (j, theirs[1]), move, source)

    def _replaced(
        self, ours: Span, theirs: Span, move: int | None, source: int
    ) -> Iterator[Stretch]:
        """The punctuation that both start or end with is left unmarked."""
        old, new = self._olds[source], self._new
        leaving, coming = self._moves_in(ours, theirs) if move is None else ([], [])
        a_head, a_tail = _free_ends(old, ours, leaving)
        b_head, b_tail = _free_ends(new, theirs, coming)
        head = common_start(a_head, b_head)
        room = min(ours[1] - ours[0], theirs[1] - theirs[0]) - head
        tail = min(common_start(a_tail[::-1], b_tail[::-1]), room)
        (i, i_end), (j, j_end) = ours, theirs
        yield Stretch("same", new.text[j : j + head], i, j, move, source)
        yield from self._marked((i + head, i_end - tail), (j + head, j_end - tail), move, source)
        yield Stretch(
            "same", new.text[j_end - tail : j_end], i_end - tail, j_end - tail, move, source
        )

    def _marked(self, ours: Span, theirs: Span, move: int | None, source: int) -> Iterator[Stretch]:
        old, new = self._olds[source].text, self._new.text
        (i, i_end), (j, j_end) = ours, theirs
        for one in _within(self._departures, "old", ours) if move is None else ():
            yield Stretch("deleted", old[i : one.old[0]], i, j, None, source)
            yield Stretch("left", old[slice(*one.old)], one.old[0], j, one.number, source)
            i = one.old[1]
        yield Stretch("deleted", old[i:i_end], i, j, move, source)
        for one in _within(self._arrivals, "new", theirs) if move is None else ():
            yield Stretch("added", new[j : one.new[0]], i_end, j, None, source)
            yield from self._passage(one.steps, one.old, one.new, one.number, one.source)
            j = one.new[1]
        yield Stretch("added", new[j:j_end], i_end, j, move, source)


def _within(moves: list[_Move], side: Literal["old", "new"], span: Span) -> list[_Move]:
    def start(move: _Move) -> int:
        return move.old[0] if side == "old" else move.new[0]

    return moves[bisect_left(moves, span[0], key=start) : bisect_left(moves, span[1], key=start)]


def _outer_breaks(text: str, span: Span, moves: list[Span]) -> Span | None:
    """The first and the last break that no move holds. One that ends a move may be the last."""
    fences = [span[0], *(at for move in moves for at in move), span[1]]
    free = list(zip(fences[::2], fences[1::2], strict=True))
    first = next((at for start, end in free if (at := text.find("\n", start, end)) >= 0), None)
    if first is None:
        return None
    last = max(text.rfind("\n", start, end) for start, end in free)
    return first, max([last, *(end - 1 for _, end in moves if text[end - 1] == "\n")])


def _free_ends(flat: FlatText, span: Span, moves: list[Span]) -> tuple[str, str]:
    """What a span has before its first word or move, and after its last."""
    start, end = span
    first, stop = flat.word_at(start), flat.word_at(end)
    head = min(flat.starts[first], moves[0][0] if moves else end)
    tail = max(flat.ends[stop], moves[-1][1] if moves else start)
    return flat.text[start:head], flat.text[tail:end]


def common_start(ours: str, theirs: str) -> int:
    """How many first characters differ in style at most."""
    pairs = enumerate(zip(ours, theirs, strict=False))
    differing = (
        at for at, (a, b) in pairs if a != b and ("\n" in (a, b) or signature(a) != signature(b))
    )
    return next(differing, min(len(ours), len(theirs)))


def letters(text: str) -> list[str]:
    """Its rows of letters and digits, which is all that counts of a word's spelling."""
    return re.findall(r"[^\W_ʼ]+", unicodedata.normalize("NFC", visible(text)))
