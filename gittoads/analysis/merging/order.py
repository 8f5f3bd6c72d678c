"""The order of the merged text: the base's, with what each side brought in put in its place.

What a side brings in, new or moved, hangs on the unit that it continues or leads into, and goes
where the other side takes that unit. Whole sections hang on nothing, and stay at their place.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from gittoads.analysis.merging.doubts import in_doubt
from gittoads.analysis.merging.sentences import Sentences, is_paragraph_break
from gittoads.analysis.merging.sides import Side

# With a unit of the base; the gap is the one after it.
Hook = tuple[Literal["after", "before", "gap"], int]


class Slot(NamedTuple):
    """One place in the merged text, with the unit that each version has there, if any."""

    base: int | None
    own: tuple[int | None, int | None]
    is_conflict: bool = False


class _Run(NamedTuple):
    """Units that one side has between two that it left in place."""

    side: int
    units: list[int]
    hook: Hook
    gaps: range  # of the base, in any of which it may stand
    is_conflict: bool = False


def _moved_without_heading(side: Side) -> set[int]:
    headings = side.base.headings
    return {unit for unit, block in side.blocks.items() if not any(at in headings for at in block)}


class Order:
    def __init__(self, base: Sentences, sides: Sequence[Side]) -> None:
        self._base, self._sides = base, sides
        self._contested: set[int] = set()  # each side has these at a place of its own
        self._is_anchored = True
        self._passages = [_moved_without_heading(side) for side in sides]
        # The side that moved a passage within or out of a section that the other moved whole.
        self._nested = {
            unit: index
            for index, outer in enumerate(sides[::-1])
            for unit in self._passages[index]
            if unit in outer.blocks and base.heading_of(unit) in outer.blocks[unit]
        }

    def slots(self) -> list[Slot]:
        first, second = self._sides
        for unit in range(len(self._base)):
            for mover, other in ((first, second), (second, first)):
                is_lost = mover.has_moved(unit) and unit not in other.image
                if is_lost and other.image.keys().isdisjoint(mover.blocks[unit]):
                    self._contested.add(unit)
        for mover, other in ((first, second), (second, first)):
            self._contested.update(unit for unit in in_doubt(mover, other) if mover.has_moved(unit))
        slots = self._arranged()
        if not (first.blocks and second.blocks):
            return slots
        while crossed := self._crossed(slots) - self._contested:
            self._contested |= crossed
            self._is_anchored = False
            slots = self._arranged()
        return slots

    def _crossed(self, slots: list[Slot]) -> set[int]:
        """Where both move things, each side's new neighbours must be neighbours in the result."""
        first, second = self._sides
        common = first.image.keys() & second.image.keys()
        common -= self._contested | self._nested.keys() | self._lone_passages()
        merged = [slot.base for slot in slots if slot.base in common and slot.own != (None, None)]
        following = dict(pairwise([-1, *merged, -1]))
        original = dict(pairwise([-1, *sorted(common), -1]))
        crossed = (
            {unit for unit in common if merged.count(unit) != 1}
            if len(merged) != len(common)
            else set()
        )
        for side, other in ((first, second), (second, first)):
            order = sorted(common, key=side.image.__getitem__)
            for pair in pairwise([-1, *order, -1]):
                if pair[1] not in (original[pair[0]], following.get(pair[0])):
                    blocks = [other.blocks[unit] for unit in pair if unit in other.blocks]
                    blocks = blocks or [side.blocks[unit] for unit in pair if unit in side.blocks]
                    crossed.update(unit for block in blocks for unit in block)
        return crossed

    def _lone_passages(self) -> set[int]:
        """Moved units without a heading, from sections in which the other side moved no such."""
        base, passages = self._base, self._passages
        first, second = (set(map(base.heading_of, units)) for units in passages)
        shared = first & second
        return {unit for units in passages for unit in units if base.heading_of(unit) not in shared}

    def _arranged(self) -> list[Slot]:
        self._hung: dict[Hook, list[Slot]] = defaultdict(list)
        ours, theirs = (list(self._runs(side)) for side in (0, 1))
        at_hook: dict[Hook, list[list[_Run]]] = defaultdict(lambda: [[], []])
        rivals = {gap: run for run in ours if run.hook[0] == "gap" for gap in run.gaps}
        for run in theirs:
            rival = next((rivals[gap] for gap in run.gaps if gap in rivals), None)
            at_hook[rival.hook if rival and run.hook[0] == "gap" else run.hook][1].append(run)
        for run in ours:
            at_hook[run.hook][0].append(run)
        for hook, runs in at_hook.items():
            self._hung[hook] = list(self._brought_in(*runs))
        waiting = list(self._hung.pop(("gap", -1), ()))
        for unit in range(len(self._base)):
            waiting += [self._at_home(unit), *self._hung.pop(("gap", unit), ())]
        return list(self._with_attached(waiting))

    def _with_attached(self, slots: list[Slot]) -> Iterator[Slot]:
        """A unit takes what hangs on it to the one place where it has text, or else leaves it."""
        stack = [(slot, False) for slot in reversed(slots)]
        while stack:
            slot, is_done = stack.pop()
            unit = slot.base
            if is_done or unit is None or (slot.own == (None, None) and self._is_elsewhere(unit)):
                yield slot
                continue
            stack += [(one, False) for one in reversed(self._hung.pop(("after", unit), []))]
            stack.append((slot, True))
            stack += [(one, False) for one in reversed(self._hung.pop(("before", unit), []))]

    def _is_elsewhere(self, unit: int) -> bool:
        return any(side.has_moved(unit) for side in self._sides)

    def _at_home(self, unit: int) -> Slot:
        """The slot of a unit where the base has it."""
        first, second = (side.image[unit] if unit in side.stayed else None for side in self._sides)
        if unit in self._contested:
            return Slot(unit, (first, second), True)
        if self._is_elsewhere(unit):
            return Slot(unit, (None, None))
        return Slot(unit, (first, second))

    def _brought_in(self, ours: list[_Run], theirs: list[_Run]) -> Iterator[Slot]:
        """Two sides cannot both be first at one place, unless they bring the same."""
        sides = self._sides
        units = [[own for run in runs for own in run.units] for runs in (ours, theirs)]
        origins = [
            [side.origin.get(own) for own in some] for side, some in zip(sides, units, strict=True)
        ]
        is_same = origins[0] == origins[1] and all(
            unit is not None or sides[0].units.key(a) == sides[1].units.key(b)
            for unit, a, b in zip(origins[0], *units, strict=True)
        )
        if is_same:
            yield from (Slot(unit, (a, b)) for unit, a, b in zip(origins[0], *units, strict=True))
            return
        is_settled = not (ours and theirs) or self._ends_paragraph(ours, theirs)
        if not is_settled and self._ends_paragraph(theirs, ours):
            ours, theirs, is_settled = theirs, ours, True
        for run in (*ours, *theirs):
            is_conflict = run.is_conflict or not is_settled
            for own in run.units:
                yield self._arrival(run.side, own, is_conflict)

    def _ends_paragraph(self, first: list[_Run], second: list[_Run]) -> bool:
        """Whether one side only adds sentences to a paragraph, and the other what follows it."""
        adder, follower = (self._sides[runs[0].side].units for runs in (first, second))
        added = [own for run in first for own in run.units]
        return (
            first[0].hook[0] == "after"
            and not any(map(adder.opens_block, added))
            and adder.opens_block(added[-1] + 1)
            # A sentence that now ends otherwise may go on in what follows it.
            and follower.key(second[0].units[0] - 1)[-1:] == adder.key(added[0] - 1)[-1:]
            and follower.opens_block(second[0].units[0])
            and {*map(adder.key, added)}.isdisjoint(map(follower.key, second[0].units))
        )

    def _arrival(self, index: int, own: int, is_conflict: bool) -> Slot:
        unit, other = self._sides[index].origin.get(own), self._sides[1 - index]
        if unit in self._nested and unit not in self._contested:
            first, second = (side.image[unit] for side in self._sides)
            is_here = self._nested[unit] == index
            return Slot(unit, (first, second) if is_here else (None, None), is_conflict)
        is_apart = unit is None or unit in self._contested or other.has_moved(unit)
        theirs = None if unit is None or is_apart else other.image.get(unit)
        is_conflict |= unit is not None and is_apart
        return Slot(unit, (theirs, own) if index else (own, theirs), is_conflict)

    def _runs(self, index: int) -> Iterator[_Run]:
        side = self._sides[index]
        for (before, start), (after, end) in side.between(sorted(side.stayed)):
            if end - start > 1:
                yield from self._divided(index, before, after, list(range(start + 1, end)))

    def _divided(self, index: int, before: int, after: int, run: list[int]) -> Iterator[_Run]:
        """What continues the unit before, what stands alone, and what leads into the unit after."""
        side, other = self._sides[index], self._sides[1 - index]
        units, following = side.units, run[-1] + 1
        headings = [at for at, own in enumerate(run) if own in units.headings]
        is_last = following == len(units)
        if headings:
            head = headings[0]
            tail = len(run) if is_last or following in units.headings else headings[-1]
        else:  # only its first and last sentences can be of their neighbours' paragraphs
            spaces = map(units.space_before, (*run, following))
            breaks = [at for at, space in enumerate(spaces) if is_paragraph_break(space)]
            tail = breaks[-1] if breaks and not is_last else len(run)
            head = tail if self._holds_together(before, after, other) else min([*breaks, tail])
        head *= before >= 0
        gaps = range(before, after)
        lost = [unit for unit in range(before + 1, after) if unit not in side.image]
        # Its new words stand for some that the other side deleted, or stand amid such.
        is_new = any(own not in side.origin for own in run)
        clashes = is_new and any(unit not in other.image or other.has_edited(unit) for unit in lost)
        is_amid = (
            before >= 0 and not is_last and before not in other.image and after not in other.image
        )
        is_within = self._is_anchored and self._are_moved_together(before, after, other)
        parts: list[tuple[list[int], Hook]] = [
            (run[:head], ("after", before)),
            (run[head:tail], ("after", before) if is_within else ("gap", before)),
            (run[tail:], ("before", after)),
        ]
        for some, hook in parts:
            if some:
                is_orphan = hook[0] != "gap" and self._is_orphan(index, some, hook, other)
                is_orphan |= some[0] not in side.origin and self._is_misnumbered(index, some[0])
                hook = (
                    hook if self._is_anchored or hook[1] not in self._contested else ("gap", before)
                )
                yield _Run(index, some, hook, gaps, clashes or is_amid or is_orphan)

    def _is_orphan(self, index: int, run: list[int], hook: Hook, other: Side) -> bool:
        """Whether the other side deleted the paragraph or the section that a run was added to."""
        base, unit, units = self._base, hook[1], self._sides[index].units
        heading = base.heading_of(unit)
        if heading is not None and run[0] not in units.headings and self._is_repealed(unit, other):
            return True
        if unit in other.image:
            return False
        if not units.opens_block(run[0] if hook[0] == "after" else run[-1] + 1):
            return True
        if units.is_item(run[0]) and other.image.keys().isdisjoint(base.block_of(unit)):
            return True
        return heading not in other.image and base.gaps[unit][0] >= base.document.extract.start

    def _is_misnumbered(self, index: int, own: int) -> bool:
        """Whether a new provision counts on from one that the other side renumbered."""
        side, other = self._sides[index], self._sides[1 - index]
        units = side.units
        if not (kinds := units.numbering(own)[1]):
            return False
        last = side.origin.get(own - 1)
        if own in units.headings and last is not None and last in other.stayed:
            # A heading may be paired with its namesake, so the text before tells best.
            was, here, there = (
                text.headings.get(text.section_of(at)[0])
                for text, at in (
                    (self._base, last),
                    (units, own - 1),
                    (other.units, other.image[last]),
                )
            )
            return there not in (was, here)
        start = 0 if own in units.headings else units.section_of(own)[0]
        earlier = (at for at in range(own - 1, start - 1, -1) if kinds & units.numbering(at)[1])
        unit = side.origin.get(next(earlier, -1))
        if unit is None or unit not in other.image:
            return False
        number = other.units.numbering(other.image[unit])[0]
        return number not in (self._base.numbering(unit)[0], units.numbering(side.image[unit])[0])

    def _is_repealed(self, unit: int, other: Side) -> bool:
        """Whether the other side left none of the sentences of a unit's section."""
        base = self._base
        sentences = [at for at in base.section_of(unit)[1:] if base.wording(at)[-1] in ".;:。；："]
        return bool(sentences) and not any(map(other.has_kept, sentences))

    def _holds_together(self, before: int, after: int, other: Side) -> bool:
        """Whether a new paragraph goes with the one before it: unless that left its section."""
        if not other.has_moved(before):
            return True
        block = other.blocks[before]
        return self._base.heading_of(before) in block or after in block

    def _are_moved_together(self, before: int, after: int, other: Side) -> bool:
        return other.has_moved(before) and after in other.blocks[before]
