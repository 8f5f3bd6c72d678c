"""Pair old and new sections by their content, and give each pair its share of the counts."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from operator import itemgetter
from typing import TypeVar

from gittoads.align.model import Step
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.pairing import pair_sections
from gittoads.analysis.rewritten import pair_rewritten
from gittoads.analysis.rows import Flow, Section
from gittoads.analysis.stats import Stats, counter_name
from gittoads.labels import is_numbered
from gittoads.text.mark import label_key

# Pickles written by the first release look for the records here.
__all__ = ["Concordance", "Flow", "Section"]

_Key = TypeVar("_Key")
_Tallies = dict[int, dict[_Key, int]]  # by section; a Counter for each would be much slower


class Concordance:
    """Works section by section only where something changed; the rest is kept as ranges."""

    def __init__(self, aligned: AlignedFile, cited: bool = True) -> None:
        """Unless `cited`, labels stand in for citations until `cite_changed` is called."""
        self._aligned = aligned
        self._old, self._new = aligned.old, aligned.new
        self._intact: list[tuple[int, int, int]] = []  # first old section, first new, how many
        self._of_old: _Tallies[str] = _tallies()
        self._of_new: _Tallies[str] = _tallies()
        self._went: _Tallies[tuple[int, int]] = _tallies()  # by file and section
        self._came: _Tallies[tuple[int, int]] = _tallies()
        self._shared: dict[tuple[int, int], int] = defaultdict(int)  # equal words, labels apart
        self._count()
        olds = _outside(len(self._old.headings), [(o, size) for o, _, size in self._intact])
        news = _outside(len(self._new.headings), [(n, size) for _, n, size in self._intact])
        met = {(o, n) for o, went in self._went.items() for f, n in went if f == aligned.index}
        self.new_of = pair_sections(self._old, self._new, olds, news, self._shared, met)
        self.rewritten = pair_rewritten(aligned, olds, news, self.new_of, self._went, self._came)
        self.new_of |= self.rewritten
        self.old_of = {new: old for old, new in self.new_of.items()}
        self.by_new = {new: self._row(self.old_of.get(new), new) for new in news}
        self.by_old = {
            old: self.by_new[self.new_of[old]] if old in self.new_of else self._row(old, None)
            for old in olds
        }
        self.changed = [row for _, row in sorted(self._placed_rows()) if row.status != "unchanged"]
        if cited:
            self.cite_changed()

    def cite_changed(self) -> None:
        for old, new, row in self._unsure_rows():
            if row.status != "unchanged":
                self._cite(old, new, row)

    def _unsure_rows(self) -> Iterator[tuple[int | None, int | None, Section]]:
        """Those of the sections that are not known to be intact."""
        yield from ((self.old_of.get(new), new, row) for new, row in self.by_new.items())
        yield from ((old, None, row) for old, row in self.by_old.items() if row.new is None)

    def _cite(self, old: int | None, new: int | None, row: Section) -> Section:
        peers = self._aligned.peers
        if old is not None and old in self._went:
            places = _largest_first(self._went[old])
            for flow, ((file, section), _) in zip(row.went, places, strict=True):
                flow.cited(peers[file].new.tree.name(section))
        if new is not None and row.came_from:
            (file, section), _ = _largest_first(self._came[new])[0]
            row.came_from.cited(peers[file].old.tree.name(section))
        return row.cited(
            None if old is None else self._old.tree.name(old),
            None if new is None else self._new.tree.name(new),
        )

    def rows(self) -> list[Section]:
        for unsure in self._unsure_rows():
            self._cite(*unsure)
        placed = self._placed_rows()
        for first_old, first_new, count in self._intact:
            for old, new in enumerate(range(first_new, first_new + count), first_old):
                placed.append(((self._new.section_starts[new], 1, new), self._intact_row(old, new)))
        return [row for _, row in sorted(placed)]

    def pairs(self) -> Iterator[tuple[int, int]]:
        """Each old section that has a partner, with that partner."""
        yield from self.new_of.items()
        for old, new, count in self._intact:
            yield from enumerate(range(new, new + count), old)

    def row(self, old: int | None, new: int | None) -> Section:
        """The row of two partners, or of a section that has none."""
        if old is not None and new is not None and new not in self.by_new:
            return self._intact_row(old, new)
        return self._cite(old, new, self.by_new[new or 0] if old is None else self.by_old[old])

    def _intact_row(self, old: int, new: int) -> Section:
        size, name = len(self._new.section_words(new)), self._new.tree.name(new)
        labels = self._old.headings[old].label, self._new.headings[new].label
        went = (Flow(None, labels[1], size).cited(name),)
        row = Section(
            *labels, "unchanged", Stats(size, size, size), False, self._new.title(new), went
        )
        return row.cited(self._old.tree.name(old), name)

    def _placed_rows(self) -> list[tuple[tuple[int, int, int], Section]]:
        """Rows by their place in the new text; a lost section stands where it was."""
        placed = [
            ((self._new.section_starts[new], 1, new), row) for new, row in self.by_new.items()
        ]
        home = sorted(
            (s.old, s.new, s.op) for s in self._aligned.steps if s.move is None or s.op == "leave"
        )
        for old, row in self.by_old.items():
            if row.new is None:
                start = self._old.section_starts[old]
                i, j, op = (
                    home[bisect_right(home, start, key=itemgetter(0)) - 1] if home else (0, 0, "")
                )
                placed.append(((j + (start - i) * (op == "keep"), 0, old), row))
        return placed

    def _count(self) -> None:
        aligned, new = self._aligned, self._new
        edited = sorted(change.word for change in aligned.editorial)
        for word in edited:
            self._of_new[new.section_of(word)]["editorial"] += 1
        moves: set[int | None] = {None}
        for step in aligned.steps:
            if step.op == "leave":
                continue
            if step.move not in moves and step.op != "delete":
                moves.add(step.move)
                self._of_new[new.section_of(step.new)]["transpositions"] += 1
            parts = [step]
            if step.op == "keep" and step.move is None and aligned.options.algorithm != "original":
                parts = self._without_intact(step, edited)
            for part in parts:
                for piece in cut_at_sections(part, aligned.olds[step.source], new):
                    self._count_piece(piece)
        for steps in aligned.departed.values():
            for peer, step in steps:
                for piece in cut_at_sections(step, self._old, peer.new):
                    self._count_old_side(piece, peer)

    def _count_piece(self, piece: Step) -> None:
        aligned = self._aligned
        if piece.source == aligned.index:
            self._count_old_side(piece, aligned)
        if piece.op == "delete":
            return
        section, size = self._new.section_of(piece.new), piece.new_end - piece.new
        self._of_new[section][counter_name(piece)] += size
        if piece.op != "keep":
            return
        origin = aligned.olds[piece.source].section_of(piece.old)
        if piece.source != aligned.index:
            self._came[section][piece.source, origin] += size
        else:
            label = max(
                self._old.label_end(origin) - piece.old,
                self._new.label_end(section) - piece.new,
                0,
            )
            self._shared[origin, section] += max(size - label, 0)

    def _count_old_side(self, piece: Step, target: AlignedFile) -> None:
        if size := piece.old_end - piece.old:
            section = self._old.section_of(piece.old)
            if piece.op == "delete":
                self._of_old[section]["deleted"] += size
            else:
                self._went[section][target.index, target.new.section_of(piece.new)] += size

    def _without_intact(self, step: Step, edited: list[int]) -> list[Step]:
        """Note the sections that a kept step holds whole and unedited; return the rest of it."""
        ours, theirs = self._old.section_starts, self._new.section_starts
        shift, rest, done = step.new - step.old, [], step.new
        for o, n, count in _same_bounds(ours, theirs, step):
            low, high = (bisect_left(edited, theirs[at]) for at in (n, n + count))
            first = n
            for stop in (*sorted(set(map(self._new.section_of, edited[low:high]))), n + count):
                if stop > first:
                    self._intact.append((first - n + o, first, stop - first))
                    rest.append((done, theirs[first]))
                    done = theirs[stop]
                first = stop + 1
        return [
            Step("keep", low - shift, high - shift, low, high, None, step.source)
            for low, high in (*rest, (done, step.new_end))
            if high > low
        ]

    def _flow(self, file: int, section: int, words: int, old: bool = False) -> Flow:
        peer = self._aligned.peers[file]
        document, path = (peer.old, peer.old_path) if old else (peer.new, peer.new_path)
        path = None if file == self._aligned.index else path
        return Flow(path, document.headings[section].label, words)

    def _row(self, old: int | None, new: int | None) -> Section:
        counts: dict[str, int] = {}
        old_label = new_label = came_from = None
        went: tuple[Flow, ...] = ()
        title = ""
        if old is not None:
            old_label = self._old.headings[old].label
            counts.update(self._of_old.get(old, ()), old_words=len(self._old.section_words(old)))
            if old in self._went:
                went = tuple(
                    self._flow(*place, words) for place, words in _largest_first(self._went[old])
                )
            title = self._old.title(old) if new is None else ""
        if new is not None:
            new_label, title = self._new.headings[new].label, self._new.title(new)
            counts.update(self._of_new.get(new, ()), new_words=len(self._new.section_words(new)))
            if old is None and new in self._came:
                place, words = _largest_first(self._came[new])[0]
                if 2 * words >= counts["new_words"]:
                    came_from = self._flow(*place, words, old=True)
        stats = Stats(**counts)
        amended = stats.distance > self._aligned.options.threshold
        if old_label is None:
            status = "moved" if came_from else "added"
        elif new_label is None:
            status = (
                "moved"
                if went and went[0].path and 2 * went[0].words >= stats.old_words
                else "deleted"
            )
        elif (
            label_key(old_label) != label_key(new_label)
            and is_numbered(old_label)
            and is_numbered(new_label)
        ):
            status = "renumbered"
        elif stats.moved > stats.unchanged and 2 * stats.unchanged < stats.old_words:
            status = "moved"
        elif amended:
            status = "amended"
        else:
            same = stats.old_words == stats.new_words == stats.unchanged and not stats.editorial
            status = "unchanged" if same and not stats.distance else "touched"
        return Section(old_label, new_label, status, stats, amended, title, went, came_from)


def _same_bounds(ours: list[int], theirs: list[int], step: Step) -> Iterator[tuple[int, int, int]]:
    """The runs of sections that a kept step holds whole on both sides: old, new and how many."""
    o, n = bisect_left(ours, step.old), bisect_left(theirs, step.new)
    shift = step.new - step.old
    olds = [start + shift for start in ours[o : bisect_right(ours, step.old_end)]]
    news = theirs[n : bisect_right(theirs, step.new_end)]
    # A heading can be found in one version alone, though its words are in both.
    lone = sorted(set(olds).symmetric_difference(news)) if olds != news else []
    for after, before in pairwise((step.new - 1, *lone, step.new_end + 1)):
        first = bisect_right(news, after)
        if (count := bisect_left(news, before) - first - 1) > 0:
            yield o + bisect_right(olds, after), n + first, count


def _tallies() -> _Tallies[_Key]:
    return defaultdict(partial(defaultdict, int))


def _largest_first(counts: dict[_Key, int]) -> list[tuple[_Key, int]]:
    return sorted(counts.items(), key=itemgetter(1), reverse=True)


def _outside(count: int, ranges: list[tuple[int, int]]) -> list[int]:
    """The numbers below `count` that are in none of the ranges, given as start and length."""
    numbers: list[int] = []
    done = 0
    for start, size in (*ranges, (count, 0)):
        numbers += range(done, start)
        done = start + size
    return numbers
