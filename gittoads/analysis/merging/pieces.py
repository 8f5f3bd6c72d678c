"""A merged text: the pieces that both sides agree on, and the conflicts between them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.align.chain import heaviest_chain
from gittoads.analysis.merging.order import Order, Slot
from gittoads.analysis.merging.recut import recut_conflicts
from gittoads.analysis.merging.sentences import Sentences, key_of
from gittoads.analysis.merging.sides import Side, agree_on_gaps, steps_between
from gittoads.analysis.merging.spacing import Spacing, Units
from gittoads.analysis.merging.wording import in_layout_of, merged_parts

MIN_DOUBLED_TOKENS = 5  # fewer are too often the same by chance

BASE, OURS, THEIRS = range(3)  # their places in a piece's `versions`


class Piece(NamedTuple):
    """One unit, with the space before it. The last of a text is only space."""

    space: str
    text: str  # as merged; of a conflict, what either side has
    versions: tuple[str, str, str]  # in the base, ours and theirs; empty where one lacks it
    offsets: Units  # where it starts in each
    is_conflict: bool = False


def merge_texts(base: Sentences, ours: Sentences, theirs: Sentences, cutoff: int) -> list[Piece]:
    """The result does not depend on which side is ours."""
    if ours.text > theirs.text:
        return [
            piece._replace(versions=(was, first, second), offsets=(at, here, there))
            for piece in merge_texts(base, theirs, ours, cutoff)
            for (was, second, first), (at, there, here) in [(piece.versions, piece.offsets)]
        ]
    aligned = [
        (side, steps_between(base.document, side.document, cutoff)) for side in (ours, theirs)
    ]
    agree_on_gaps(base, aligned)
    first, second = (Side(base, side, steps) for side, steps in aligned)
    pieces = _merged(base, first, second)
    if any(piece.is_conflict for piece in pieces):
        # Wrapping can change how a text is divided, but it conflicts with nothing.
        was, *now = (key_of(one.text) for one in (base, ours, theirs))
        if was in now:
            slots = list(_in_order_of(first, second, wrapped=now.index(was)))
            pieces = list(_Writer(base, (first, second)).pieces(slots))
            return [piece._replace(is_conflict=False) for piece in pieces]
    return pieces


def _in_order_of(*sides: Side, wrapped: int) -> Iterator[Slot]:
    """The units of the side that amended, each beside the re-wrapped one's, where that is plain."""
    laid, amended = sides[wrapped], sides[1 - wrapped]
    for own in range(len(amended.units)):
        unit = amended.origin.get(own)
        if unit is None or unit not in laid.image or laid.has_edited(unit):
            yield Slot(None, (own, None) if wrapped else (None, own))
        else:
            yield Slot(unit, (own, laid.image[unit]) if wrapped else (laid.image[unit], own))


def _merged(base: Sentences, first: Side, second: Side) -> list[Piece]:
    sides, others = zip(first.readings(second), second.readings(first), strict=True)
    pieces = list(_Writer(base, sides).pieces(Order(base, sides).slots()))
    if all(one.stayed == other.stayed for one, other in zip(sides, others, strict=True)):
        return pieces
    rival = list(_Writer(base, others).pieces(Order(base, others).slots()))
    are_both_moving = any(a.blocks.keys() & b.blocks.keys() for a, b in (sides, others))
    return _of_two_readings(pieces, rival, are_both_moving)


def _of_two_readings(first: list[Piece], second: list[Piece], is_contested: bool) -> list[Piece]:
    """A clean one serves, unless both sides may have moved one thing. Two clean ones must agree."""
    counts = [sum(piece.is_conflict for piece in pieces) for pieces in (first, second)]
    if any(counts):
        best = min(count for count in counts if count or not is_contested)
        return first if counts[0] == best else second
    places = ([piece.offsets for piece in pieces] for pieces in (first, second))
    numbers = {place: at for at, place in enumerate(next(places))}
    order = [numbers[place] for place in next(places) if place in numbers]
    agreed = {order[at] for at in heaviest_chain(order, [1] * len(order))}
    return [piece._replace(is_conflict=at not in agreed) for at, piece in enumerate(first)]


class _Writer:
    def __init__(self, base: Sentences, sides: Sequence[Side]) -> None:
        self._sides = sides
        self._versions = base, sides[0].units, sides[1].units
        self._spacing = Spacing(base, sides)

    def pieces(self, slots: list[Slot]) -> Iterator[Piece]:
        last: Units = -1, -1, -1
        under: Units = None, None, None
        is_adrift = False
        wordings = list(map(self._wording, slots))
        known = {slot for slot, wording in zip(slots, wordings, strict=True) if wording[1]}
        known |= self._doubled(slots) | recut_conflicts(slots, self._sides, known)
        for slot, (text, _) in zip(slots, wordings, strict=True):
            units = slot.base, *slot.own
            is_conflict = slot in known
            if text or is_conflict:
                if self._is_heading(units):
                    under = units
                is_adrift = self._is_adrift(last, units, under, is_adrift)
                is_conflict |= is_adrift or self._is_astray(units, under)
                texts = zip(self._versions, units, strict=True)
                was, ours, theirs = ("" if at is None else one.wording(at) for one, at in texts)
                starts = zip(self._versions, units, strict=True)
                i, j, k = (None if at is None else one.gaps[at][1] for one, at in starts)
                is_conflict |= self._spacing.is_parted(last, units)
                space = self._spacing.before(last, units)
                yield Piece(space, text, (was, ours, theirs), (i, j, k), is_conflict)
                last = units
        yield Piece(self._spacing.at_end(), "", ("", "", ""), (None, None, None))

    def _wording(self, slot: Slot) -> tuple[str, bool]:
        """What stands in a slot, and whether that is a conflict."""
        unit = slot.base
        present = [
            (side, own) for side, own in zip(self._sides, slot.own, strict=True) if own is not None
        ]
        texts = [side.units.wording(own) for side, own in present]
        if not present or unit is None:
            return "".join(texts[:1]), slot.is_conflict and bool(present)
        edits = [side.has_edited(unit) for side, _ in present]
        if len(present) == 1:  # the other side deleted it
            is_conflict = slot.is_conflict or edits[0]
            return texts[0] * is_conflict, is_conflict
        base = self._versions[0].wording(unit)
        if all(edits):
            keys = {side.units.key(own) for side, own in present}
            parts = [side.units.parts(own) for side, own in present]
            if len(keys) > 1 and (text := merged_parts(self._versions[0].parts(unit), *parts)):
                return text, slot.is_conflict
            return texts[0], slot.is_conflict or len(keys) > 1
        if not any(edits):  # a space that comes or goes is more than wrapping
            edits = [text.split() != base.split() for text in texts]
        if base in texts or edits[0] == edits[1]:
            return texts[texts[0] == base], slot.is_conflict
        if any(side.units.has_comment(own) for side, own in present):  # a line break ends it
            return texts[edits[1]], slot.is_conflict
        return in_layout_of(base, texts[edits[1]], texts[edits[0]]), slot.is_conflict

    def _doubled(self, slots: list[Slot]) -> set[Slot]:
        """The sentences that both sides added to one section, each at a place of its own."""
        added: list[dict[tuple[int, tuple[str, ...]], Slot]] = [{}, {}]
        for slot in (slot for slot in slots if slot.base is None and None in slot.own):
            for side, own, found in zip(self._sides, slot.own, added, strict=True):
                if own is None:
                    continue
                key = key_of(side.units.parts(own)[1])
                if len(key) >= MIN_DOUBLED_TOKENS:
                    heading = side.units.heading_of(own)
                    if (section := -1 if heading is None else side.origin.get(heading)) is not None:
                        found[section, key] = slot
        return {found[key] for key in added[0].keys() & added[1].keys() for found in added}

    def _is_adrift(self, last: Units, units: Units, under: Units, was_adrift: bool) -> bool:
        """Whether a new paragraph is parted both from its heading and from what it followed."""
        if units[0] is not None or self._is_heading(units):
            return False
        return all(
            not one.is_under(own, here)
            and (was_adrift if before == own - 1 else one.opens_block(own))
            for one, before, own, here in zip(self._versions, last, units, under, strict=True)
            if own is not None
        )

    def _is_heading(self, units: Units) -> bool:
        return any(
            at in side.units.headings for side, at in zip(self._sides, units[1:], strict=True)
        )

    def _is_astray(self, units: Units, under: Units) -> bool:
        """Whether it stands under a heading that neither side gave it, or not under a new one."""
        unit = units[0]
        if unit is None or self._is_heading(units):
            return False
        was = self._versions[0].heading_of(unit)
        verdicts = [
            (
                heading is not None and side.origin.get(heading, -1) != was,
                side.units.is_under(own, here),
            )
            for side, own, here in zip(self._sides, units[1:], under[1:], strict=True)
            if own is not None
            for heading in [side.units.heading_of(own)]
        ]
        return bool(verdicts) and not max(verdicts)[1]
