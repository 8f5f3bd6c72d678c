"""The white space between two units of the merged text."""

from collections.abc import Iterator, Sequence

from gittoads.analysis.merging.sentences import PARAGRAPH, Sentences, is_paragraph_break
from gittoads.analysis.merging.sides import Side
from gittoads.analysis.merging.wording import merged_space

Units = tuple[int | None, int | None, int | None]  # in the base, ours and theirs


class Spacing:
    """`last` is what was written before `units`, and is -1 in each version at the start."""

    def __init__(self, base: Sentences, sides: Sequence[Side]) -> None:
        self._base, self._sides = base, sides
        self._versions = base, sides[0].units, sides[1].units

    def before(self, last: Units, units: Units) -> str:
        return self._indented(self._space(last, units), units)

    def at_end(self) -> str:
        base, ours, theirs = (one.space_before(len(one)) for one in self._versions)
        return merged_space(base, ours, theirs)

    def is_parted(self, last: Units, units: Units) -> bool:
        """Whether one side joined a paragraph to the one before, and the other put one between."""
        is_joined = any(
            is_paragraph_break(was) and not is_paragraph_break(now)
            for was, now in self._respaced(units)
        )
        return is_joined and self._between(last, units)[0] is None

    def _between(self, last: Units, units: Units) -> list[str | None]:
        """The space that each version has between two units, if they are neighbours there."""
        return [
            one.space_before(at) if at is not None and before == at - 1 else None
            for one, before, at in zip(self._versions, last, units, strict=True)
        ]

    def _space(self, last: Units, units: Units) -> str:
        base, ours, theirs = self._between(last, units)
        if last[0] == -1:
            base, ours, theirs = (one.space_before(0) for one in self._versions)
        if ours is not None and theirs is not None:
            return merged_space(base, ours, theirs)
        own = [space for space in (ours, theirs) if space is not None]
        spaces = [*own, *self._new_breaks(units)] if own else self._beside(last, units)
        return max(spaces, key=is_paragraph_break, default=PARAGRAPH)

    def _beside(self, last: Units, units: Units) -> Iterator[str]:
        """For two that are neighbours in no side: what preceded one, and followed the other."""
        for side, at in zip(self._sides, units[1:], strict=True):
            if at:
                yield side.units.space_before(at)
        for side, at in zip(self._sides, last[1:], strict=True):
            if at is not None and at + 1 < len(side.units):
                yield side.units.space_before(at + 1)

    def _indented(self, space: str, units: Units) -> str:
        """An item keeps the level that a side gave it, whatever now comes before it."""
        unit, base = units[0], self._base
        if unit is None or "\n" not in space or not base.is_item(unit):
            return space
        indents = [
            one.indent(own)
            for one, own in zip(self._versions, units, strict=True)
            if own is not None and one.is_item(own)
        ]
        changed = [indent for indent in indents if indent != base.indent(unit)]
        return space[: space.rindex("\n") + 1] + changed[0] if changed else space

    def _new_breaks(self, units: Units) -> list[str]:
        """The breaks that a side put between a unit and the one that it always followed."""
        return [
            now
            for was, now in self._respaced(units)
            if is_paragraph_break(now) and not is_paragraph_break(was)
        ]

    def _respaced(self, units: Units) -> Iterator[tuple[str, str]]:
        unit = units[0]
        for side, own in zip(self._sides, units[1:], strict=True):
            if unit and own and side.origin.get(own - 1) == unit - 1:
                yield self._base.space_before(unit), side.units.space_before(own)
