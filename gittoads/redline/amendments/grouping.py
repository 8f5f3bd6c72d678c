"""Which rows make one amendment: a move's, and those at the two ends of wording that moved."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gittoads.redline.amendments.pairing import Block, Key, Pairing

# The places that one amendment may gather because wording passes between them. Higher lets a recast
# grow into one amendment that cannot be voted on; lower parts more moves into two amendments.
MAX_PLACES = 4


@dataclass(eq=False)
class Part:
    """What an amendment does in one place, or with one passage that moves."""

    blocks: list[Block]
    position: tuple[int, ...]  # in the old text

    @property
    def old(self) -> list[Key]:
        return sorted(key for block in self.blocks for key in block.old)

    @property
    def new(self) -> list[Key]:
        return sorted(key for block in self.blocks for key in block.new)

    @property
    def is_move(self) -> bool:
        return self.blocks[0].move is not None


class Transfer(NamedTuple):
    """Wording that passes from one row to another."""

    source: Block
    target: Block
    words: int


def parts_of(blocks: Sequence[Block], pairing: Pairing) -> list[Part]:
    moves: dict[int, list[Block]] = defaultdict(list)
    groups = []
    for block in blocks:
        if block.move is None:
            groups.append([block])
        else:
            moves[block.move].append(block)
    groups += map(_in_reading_order, moves.values())
    parts = (Part(group, _position(group, pairing)) for group in groups)
    return sorted(parts, key=lambda part: part.position)


def _in_reading_order(blocks: list[Block]) -> list[Block]:
    """That of the new text, where a dropped paragraph follows the one that it followed."""
    keys = {block: (block.new[0], (0, -1)) for block in blocks if block.new}
    before = (0, -1)
    for block in sorted((block for block in blocks if block.old), key=lambda block: block.old):
        before = block.new[0] if block.new else before
        keys.setdefault(block, (before, block.old[0]))
    return sorted(blocks, key=keys.__getitem__)


def _position(blocks: list[Block], pairing: Pairing) -> tuple[int, ...]:
    if olds := [block.old[0] for block in blocks if block.old]:
        return *min(olds), 1
    at, paragraph = blocks[0].new[0]
    return at, pairing.after[at][paragraph], 0, paragraph


def transfers_in(parts: list[Part], pairing: Pairing, cutoff: int) -> list[Transfer]:
    """Those that are long enough to be moves, the longest first."""
    blocks = {block for part in parts for block in part.blocks}
    sizes: Counter[tuple[Block, Block]] = Counter()
    for tie in pairing.ties:
        source, target = pairing.of_old[tie.source], pairing.of_new[tie.target]
        if tie.is_kept and source is not target and source in blocks and target in blocks:
            sizes[source, target] += tie.size
    return [Transfer(*ends, words) for ends, words in sizes.most_common() if words > cutoff]


def gathered(parts: list[Part], transfers: list[Transfer]) -> list[list[Part]]:
    """The parts of each amendment, in the order of the old text."""
    part_of = {block: part for part in parts for block in part.blocks}
    group_of = {part: [part] for part in parts}
    for source, target, _ in transfers:
        ours, theirs = group_of[part_of[source]], group_of[part_of[target]]
        if ours is not theirs and len(ours) + len(theirs) <= MAX_PLACES:
            ours += theirs
            ours.sort(key=lambda part: part.position)
            group_of.update(dict.fromkeys(theirs, ours))
    return [group for part, group in group_of.items() if part is group[0]]
