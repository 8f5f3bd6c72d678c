"""Set the paragraphs of two versions against each other, by the words that they share."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.redline.amendments.paragraphs import Paragraphs

# The share of the shorter of two paragraphs that a move must carry for the one to have become the
# other. Lower sets strangers side by side for a stock phrase; higher parts a reworded paragraph.
MIN_MOVED_SHARE = 1 / 3

Key = tuple[int, int]  # a file and a paragraph


class Tie(NamedTuple):
    """Words that stand for each other, within one paragraph on each side."""

    source: Key
    target: Key
    move: int | None
    old: int
    new: int
    size: int
    is_kept: bool


@dataclass(eq=False)
class Block:
    """The paragraphs of one row. Each side lies in one file."""

    old: list[Key]
    new: list[Key]
    move: int | None = None
    ties: list[Tie] = field(default_factory=list)  # in reading order


class Pairing:
    """Each paragraph of each version is in one block."""

    def __init__(
        self, files: Sequence[Comparison], olds: list[Paragraphs], news: list[Paragraphs]
    ) -> None:
        self._files, self.olds, self.news = files, olds, news
        self.of_old: dict[Key, Block] = {}
        self.of_new: dict[Key, Block] = {}
        self.ties = [tie for file in files for tie in self._ties(file)]
        self._join(self._chosen())
        self._fill_moves()
        for file in files:
            self._pair_replaced(file)
        self._add_the_rest()
        self.after = [self._anchors(file.index) for file in files]
        self.blocks = list(dict.fromkeys([*self.of_old.values(), *self.of_new.values()]))

    def _ties(self, file: Comparison) -> Iterator[Tie]:
        new = self.news[file.index]
        for op, i, i_end, j, j_end, move, source in file.steps:
            old = self.olds[source]
            while op in ("keep", "substitute") and i < i_end and j < j_end:
                ours, theirs = old.at(i), new.at(j)
                size = min(old.words(ours).stop - i, new.words(theirs).stop - j, i_end - i)
                yield Tie((source, ours), (file.index, theirs), move, i, j, size, op == "keep")
                i, j = i + size, j + size

    def _chosen(self) -> list[Tie]:
        """A paragraph stays or goes with one move: it stays if a matching run of it does."""
        sizes: dict[tuple[Key, Key, int | None], int] = defaultdict(int)
        kept: dict[tuple[Key, Key, int | None], int] = defaultdict(int)
        for tie in self.ties:
            sizes[tie[:3]] += tie.size
            kept[tie[:3]] += tie.size * tie.is_kept
        cutoff = self._files[0].options.cutoff if self._files else 0
        olds: dict[Key, int | None] = {}
        news: dict[Key, int | None] = {}
        chosen = set()
        for link in sorted(sizes, key=lambda k: (k[2] is not None or kept[k] <= cutoff, -kept[k])):
            source, target, move = link
            ours, theirs = self.olds[source[0]], self.news[target[0]]
            shorter = min(len(ours.words(source[1])), len(theirs.words(target[1])))
            is_enough = move is None or sizes[link] >= MIN_MOVED_SHARE * shorter
            if is_enough and olds.get(source, move) == move == news.get(target, move):
                olds[source] = news[target] = move
                chosen.add(link)
        return [tie for tie in self.ties if tie[:3] in chosen]

    def _join(self, ties: list[Tie]) -> None:
        """The ties of one passage never cross, so each can only extend its latest block."""
        for tie in ties:
            block = self.of_old.get(tie.source) or self.of_new.get(tie.target)
            block = block or Block([], [], tie.move)
            block.ties.append(tie)
            for key, side, owners in (
                (tie.source, block.old, self.of_old),
                (tie.target, block.new, self.of_new),
            ):
                if key not in owners:
                    side.append(key)
                    owners[key] = block
        for is_old, owners in ((True, self.of_old), (False, self.of_new)):
            for block in dict.fromkeys(owners.values()):
                keys = block.old if is_old else block.new
                inner = [key for key in _between(keys[0], keys[-1]) if key not in owners]
                keys[:] = sorted(keys + inner)
                owners.update(dict.fromkeys(inner, block))

    def _fill_moves(self) -> None:
        """A paragraph that is dropped or added amid a move is one of its edits."""
        for is_old, owners in ((True, self.of_old), (False, self.of_new)):
            moves: dict[int, list[Key]] = defaultdict(list)
            for key, block in owners.items():
                if block.move is not None:
                    moves[block.move].append(key)
            for move, keys in moves.items():
                for key in _between(min(keys), max(keys)):
                    if key not in owners:
                        owners[key] = Block([key], [], move) if is_old else Block([], [key], move)

    def _pair_replaced(self, file: Comparison) -> None:
        """A paragraph or a section that shares no word with the one whose place it takes."""
        at = file.index
        old, new = self.olds[at], self.news[at]
        new_of = dict(file.concordance.pairs()) | {-1: -1}
        free = defaultdict(list)
        for n in (n for n in range(len(old)) if (at, n) not in self.of_old):
            place = old.place(n)
            free[new_of.get(place.section), place.path, old.is_heading(n)].append(n)
        whole_olds = dict(_free_sections(old, at, self.of_old))
        whole_news = {one[1][0]: one for one in _free_sections(new, at, self.of_new)}
        limits, last = self._limits(at), -1
        for n in range(len(new)):
            if block := self._in_place((at, n)):
                last = block.old[-1][1]
            elif (at, n) not in self.of_new:
                place = new.place(n)
                alike = free[place.section, place.path, new.is_heading(n)]
                ours, theirs = alike[bisect_right(alike, last) :][:1], [n]
                if (section := whole_news.get(n)) and section[0] in whole_olds:
                    ours, theirs = whole_olds[section[0]], section[1]
                if ours and last < ours[0] < limits[n]:
                    block, last = (
                        Block([(at, i) for i in ours], [(at, j) for j in theirs]),
                        ours[-1],
                    )
                    self.of_old.update(dict.fromkeys(block.old, block))
                    self.of_new.update(dict.fromkeys(block.new, block))

    def _add_the_rest(self) -> None:
        for is_old, texts in ((True, self.olds), (False, self.news)):
            owners = self.of_old if is_old else self.of_new
            for at, text in enumerate(texts):
                block, end = None, 0
                for n in range(len(text)):
                    if (at, n) in owners:
                        block = None
                        continue
                    goes_on = text.words(n).stop <= end or _are_plain_siblings(text, n, block)
                    if not (block and goes_on):
                        block, end = Block([], []), _free_end(text, (at, n), owners)
                    (block.old if is_old else block.new).append((at, n))
                    owners[at, n] = block

    def _in_place(self, target: Key) -> Block | None:
        block = self.of_new.get(target)
        return block if block and block.old and block.move is None else None

    def _limits(self, at: int) -> list[int]:
        """For each new paragraph, the old one with which the text that stays goes on."""
        end = len(self.olds[at])
        blocks = (self._in_place((at, n)) for n in reversed(range(len(self.news[at]))))
        return list(accumulate((block.old[0][1] if block else end for block in blocks), min))[::-1]

    def _anchors(self, at: int) -> list[int]:
        """For each new paragraph, how many old ones come before it.

        What is inserted follows what was deleted there, but not beyond the end of its section.
        """
        old, new = self.olds[at], self.news[at]
        anchors, count, passed = [], 0, 0
        for n, limit in enumerate(self._limits(at)):
            if block := self._in_place((at, n)):
                count = block.old[-1][1] + 1
            passed = max(passed, count)
            while passed < limit and (new.opens_section(n) or not old.opens_section(passed)):
                passed += 1
                count = passed if self.of_old[at, passed - 1].move is None else count
            anchors.append(count)
        return anchors


def _between(first: Key, last: Key) -> list[Key]:
    return [(first[0], n) for n in range(first[1] + 1, last[1])]


def _free_sections(
    text: Paragraphs, at: int, owners: dict[Key, Block]
) -> Iterator[tuple[str, list[int]]]:
    """Those of which no paragraph has a partner, by their citations."""
    document = text.document
    for section, heading in enumerate(document.headings):
        words = document.section_words(section)
        if heading.words and words:
            own = range(text.at(words.start), text.at(words[-1]) + 1)
            if not any((at, n) in owners for n in own):
                yield document.tree.name(section), list(own)


def _free_end(text: Paragraphs, key: Key, owners: dict[Key, Block]) -> int:
    """How far an insertion or a deletion may reach: over one provision, or over a whole list."""
    at, first = key
    end, whole_list = text.provision_end(first), text.list_end(first)
    rest = range(first, text.at(whole_list - 1) + 1)
    return end if any((at, n) in owners for n in rest) else max(end, whole_list)


def _are_plain_siblings(text: Paragraphs, paragraph: int, block: Block | None) -> bool:
    """Whether it follows others of one provision, none with a number to cite it by."""
    if block is None:
        return False
    first = (block.old or block.new)[0][1]
    return text.place(first) == text.place(paragraph) and not text.is_heading(first)
