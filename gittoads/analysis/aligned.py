"""Two versions of a file, the steps between them, and what those add up to."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Self

from gittoads.align.likeness import Likeness
from gittoads.align.model import Step
from gittoads.analysis.editorial import Editorial, find_editorial
from gittoads.analysis.stats import Stats, counter_name
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.document import Document


class AlignedFile:
    """Where a move links two files, its deleted words count in the file it left and everything
    else in the file it entered.
    """

    def __init__(self, pair: Pair, old: Document, new: Document, options: Options) -> None:
        self.pair, self.old, self.new, self.options = pair, old, new, options
        self.old_path = pair.old.path if pair.old else None
        self.new_path = pair.new.path if pair.new else None
        self.error = pair.error
        self.steps: list[Step] = []
        self.likeness = Likeness([old], [new])
        self.coarse = False
        self.index = 0  # among its peers, the files of one change
        self.peers: list[Self] = []  # `compare_pairs` fills these in
        self.olds: list[Document] = []  # the peers' old documents
        self.departed: dict[int | None, list[tuple[Self, Step]]] = {}  # by move

    def renumber(self, numbers: Sequence[int]) -> None:
        """Give move 1 the first number, and so on. A number is a move's label and its anchor."""
        self.steps = [
            step if step.move is None else step._replace(move=numbers[step.move - 1])
            for step in self.steps
        ]

    @cached_property
    def editorial(self) -> list[Editorial]:
        if self.options.algorithm == "original":
            return []
        return find_editorial(self.olds, self.new, self.steps)

    @cached_property
    def stats(self) -> Stats:
        counts: Counter[str] = Counter()
        moves = set()
        for step in self.steps:
            if step.op == "delete":
                counts["deleted"] += (step.old_end - step.old) * (step.source == self.index)
            elif step.op != "leave":
                counts[counter_name(step)] += step.new_end - step.new
                moves.add(step.move)
        for steps in self.departed.values():
            counts["deleted"] += sum(s.old_end - s.old for _, s in steps if s.op == "delete")
        return Stats(
            self.old.size,
            self.new.size,
            transpositions=len(moves - {None}),
            editorial=len(self.editorial),
            **counts,
        )
