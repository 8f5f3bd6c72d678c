"""The files of one change as a table of amendments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from gittoads.analysis.beside import MetadataChange
from gittoads.analysis.comparison import MOVED_TO, Comparison
from gittoads.analysis.scope import Scope
from gittoads.redline.amendments.grouping import Part, Transfer, gathered, parts_of, transfers_in
from gittoads.redline.amendments.marks import MarkFinder
from gittoads.redline.amendments.pairing import Block, Key, Pairing
from gittoads.redline.amendments.paragraphs import Paragraphs
from gittoads.redline.amendments.records import (
    AmendedFile,
    Amendment,
    AmendmentTable,
    Kind,
    Paragraph,
    Row,
)
from gittoads.redline.amendments.series import Shift, shift_in, summed_up
from gittoads.redline.aside import AsideRedline, aside_redline
from gittoads.redline.tracked import track

_STRUCTURES = {
    "split": "A paragraph is split.",
    "joined": "Paragraphs are joined.",
    "indented": "The text is indented further.",
    "outdented": "The text is indented less.",
}
_STATUSES = {"added": "the file is new", "deleted": "the file is deleted"}


def amendment_table(
    files: Sequence[Comparison], selected: Sequence[Comparison] | None = None
) -> AmendmentTable:
    """`selected` are some of the files, narrowed. Amendments keep their numbers in the whole."""
    builder = _Builder(files)
    amendments, shifts = builder.amendments, builder.shifts
    shown = {file.index: file for file in (files if selected is None else selected)}
    scopes = {at: file.scope for at, file in shown.items() if file.scope}
    if selected is not None:
        amendments = [a for a in amendments if any(builder.touches(r, scopes) for r in a.rows)]
        shifts = [shift for shift in shifts if builder.touches(shift.row, scopes)]
    return AmendmentTable(
        amendments,
        summed_up(shifts),
        [_file(file, builder.olds[file.index], shown.get(file.index)) for file in files],
        [file.error for file in files if file.error],
        tuple(dict.fromkeys(name for scope in scopes.values() for name in scope.citations)),
    )


def _file(file: Comparison, old: Paragraphs, shown: Comparison | None) -> AmendedFile:
    head = file.old_path, file.new_path, list(map(old.text, range(len(old))))
    if shown is None:
        return AmendedFile(*head, [], MetadataChange([], []), AsideRedline())
    # Where a move is counted is no matter here, and its amendment names both files.
    notes = [note for note in shown.notes if not note.startswith(MOVED_TO)]
    status = [_STATUSES[file.status]] if file.status in _STATUSES else []
    status += [f"the file is renamed to {file.new_path}"] * (file.status == "renamed")
    return AmendedFile(*head, status + notes, shown.metadata, aside_redline(shown))


class _Builder:
    def __init__(self, files: Sequence[Comparison]) -> None:
        tracked = track(files)
        self._files = files
        self.olds = [Paragraphs(file.old) for file in tracked]
        self.news = [Paragraphs(file.new) for file in tracked]
        self._pairing = pairing = Pairing(files, self.olds, self.news)
        self._finder = MarkFinder(tracked, self.olds, self.news)
        self._restructured: dict[Block, dict[str, None]] = defaultdict(dict)
        for file in files:
            for edit in (edit for edit in file.editorial if edit.structure):
                block = pairing.of_new[file.index, self.news[file.index].at(edit.word)]
                self._restructured[block][_STRUCTURES[edit.structure or ""]] = None
        self._rows = {block: row for block in pairing.blocks if (row := self._row(block))}
        parts = []
        self.shifts: list[Shift] = []
        for part in parts_of(list(self._rows), pairing):
            if shift := self._shift(part):
                self.shifts.append(shift)
            else:
                parts.append(part)
        transfers = transfers_in(parts, pairing, files[0].options.cutoff) if files else []
        groups = gathered(parts, transfers)
        self._numbers = {
            block: number
            for number, group in enumerate(groups, 1)
            for part in group
            for block in part.blocks
        }
        self._transfers: dict[int, list[Transfer]] = defaultdict(list)
        for transfer in transfers:
            for number in {self._numbers[transfer.source], self._numbers[transfer.target]}:
                self._transfers[number].append(transfer)
        self.amendments = [self._amendment(*numbered) for numbered in enumerate(groups, 1)]

    def touches(self, row: Row, scopes: dict[int, Scope]) -> bool:
        olds = ((p.file, self.olds[p.file].words(p.number - 1)) for p in row.old)
        news = ((p.file, self.news[p.file].words(p.number - 1)) for p in row.new)
        return any(
            at in scopes and scopes[at].has_old(at, words.start, words.stop) for at, words in olds
        ) or any(at in scopes and scopes[at].has_new(words.start, words.stop) for at, words in news)

    def _row(self, block: Block) -> Row | None:
        """None if nothing happens to the block."""
        ours, theirs = self._finder.marks(block)
        is_whole = all(
            keys[-1][1] - keys[0][1] < len(keys) for keys in (block.old, block.new) if keys
        )
        is_in_place = block.move is None and is_whole and block not in self._restructured
        if is_in_place and not any((*ours, *theirs)):
            return None
        return Row(
            _cite(self.olds, block.old),
            _cite(self.news, block.new),
            [
                Paragraph(at, n + 1, self.olds[at].text(n), marks)
                for (at, n), marks in zip(block.old, ours, strict=True)
            ],
            [
                Paragraph(at, n + 1, self.news[at].text(n), marks, self._pairing.after[at][n])
                for (at, n), marks in zip(block.new, theirs, strict=True)
            ],
        )

    def _shift(self, part: Part) -> Shift | None:
        block = part.blocks[0]
        if part.is_move or block in self._restructured or not (block.old and block.new):
            return None
        at = block.old[0][0]
        return shift_in(self._rows[block], self.olds[at], self.news[at])

    def _amendment(self, number: int, parts: list[Part]) -> Amendment:
        at = parts[0].position[0]
        citations = [self._citation(part, at) for part in parts]
        rows, remarks = [], []
        for part, citation in zip(parts, citations, strict=True):
            first, *rest = map(self._rows.__getitem__, part.blocks)
            rows += [first._replace(heading=citation * (len(parts) > 1)), *rest]
            lead = f"{citation}: " * (len(parts) > 1)
            remarks += [lead + remark for remark in self._remarks(part)]
        remarks += [self._on_transfer(one, number, at) for one in self._transfers[number]]
        kind = "move" if len(parts) > 1 else self._kind(parts[0])
        return Amendment(number, kind, at, "; ".join(citations), list(dict.fromkeys(remarks)), rows)

    def _kind(self, part: Part) -> Kind:
        if part.is_move:
            return "move"
        if not (part.old and part.new):
            return "deletion" if part.old else "insertion"
        is_reworded = _ids(self.olds, part.old) != _ids(self.news, part.new)
        return "change" if is_reworded else "editorial"

    def _citation(self, part: Part, at: int) -> str:
        if part.old:
            return self._named(self.olds, part.old, at, exact=part.is_move or not part.new)
        return f"{self._named(self.news, part.new, at, exact=True)} (new)"

    def _named(self, texts: list[Paragraphs], keys: list[Key], at: int, exact: bool = False) -> str:
        """With its path, if it is not in the file at hand."""
        file = self._files[keys[0][0]]
        path = file.old_path if texts is self.olds else file.new_path
        return f"{_cite(texts, keys, exact)}" + f" in {path}" * (file.index != at)

    def _remarks(self, part: Part) -> Iterator[str]:
        old, new = part.old, part.new
        if part.is_move:
            was, now = (
                self._named(*side, old[0][0]) for side in ((self.olds, old), (self.news, new))
            )
            yield (
                f"Moved to stand {self._whither(new[0])}"
                + f", and becomes {now}" * (was != now)
                + "."
            )
        elif not old:
            yield from [f"Inserted {self._whither(new[0])}."] * bool(self.olds[new[0][0]])
        elif new and _names(self.olds, old) != _names(self.news, new):
            now = self._named(self.news, new, new[0][0])
            yield from [f"Becomes {now}."] * (now != _cite(self.olds, old))
        for block in part.blocks:
            yield from self._restructured.get(block, ())

    def _whither(self, target: Key) -> str:
        at, paragraph = target
        new, after = self.news[at], self._pairing.after[at][paragraph]
        depth, before = new.depth(paragraph), self._pairing.of_new.get((at, paragraph - 1))
        if before and (before.move is not None or not before.old):
            return f"after the new {new.cite_end(paragraph - 1, depth)}"
        if not after:
            return "at the start"
        return f"after the present {self.olds[at].cite_end(after - 1, depth)}"

    def _on_transfer(self, transfer: Transfer, number: int, at: int) -> str:
        source, target, words = transfer
        was, now = self._named(self.olds, source.old, at), self._named(self.news, target.new, at)
        others = {self._numbers[source], self._numbers[target]} - {number}
        see = "".join(f" (see Amendment {other})" for other in others)
        return f"{words:,} words move from {was} to the new {now}{see}."


def _cite(texts: list[Paragraphs], keys: list[Key], exact: bool = False) -> str | None:
    return texts[keys[0][0]].cite([n for _, n in keys], exact) if keys else None


def _names(texts: list[Paragraphs], keys: list[Key]) -> set[str]:
    return {texts[at].name(n).casefold() for at, n in keys}


def _ids(texts: list[Paragraphs], keys: list[Key]) -> list[int]:
    return [texts[at].document.ids[word] for at, n in keys for word in texts[at].words(n)]
