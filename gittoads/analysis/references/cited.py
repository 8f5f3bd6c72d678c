"""The mentions of one list, each with the provision that it names in its version."""

from typing import NamedTuple

from gittoads.analysis.partners import Partner
from gittoads.analysis.references.bill import Bill
from gittoads.analysis.references.mentions import Mention
from gittoads.analysis.references.reading import Reference


class Cited(NamedTuple):
    mention: Mention
    wording: tuple[str, ...]
    file: int  # where it stands
    word: int
    levels: list[list[Partner]]  # as in `index.Levels`
    depth: int  # the deepest level at which it names one provision
    target: Partner | None  # that provision

    def at(self, depth: int) -> list[Partner]:
        return self.levels[depth] if depth < len(self.levels) else []

    @property
    def rest(self) -> tuple[str, ...]:
        """The markers below its target, which the tree does not have."""
        markers = self.mention.markers
        decimals = sum(part.text.count(".") for part in (*self.mention.headings[-1:], *markers))
        implied = min(decimals, max(len(self.levels) - 1 - len(markers), 0))
        return self.wording[len(self.mention.headings) + max(self.depth - implied, 0) :]


def cited_in(bill: Bill, file: int, reference: Reference) -> list[Cited]:
    found = []
    for mention in reference.mentions:
        word = bill.documents[file].word_at(mention.own.start)
        holder, places = bill.resolve(mention, file, word)
        levels = [[Partner(holder, place) for place in level] for level in places]
        # Without a heading, the section alone is only where the reference stands.
        sure = [
            at for at, level in enumerate(levels) if len(level) == 1 and (at or mention.headings)
        ]
        depth, target = (sure[-1], levels[sure[-1]][0]) if sure else (0, None)
        found.append(Cited(mention, mention.wording, file, word, levels, depth, target))
    return found


def members(bill: Bill, cited: list[Cited], end: int) -> list[Partner]:
    """Those of the range that a mention starts or ends, if it does."""
    last = end if cited[end].mention.ends_range else end + 1
    if not 0 < last < len(cited) or not cited[last].mention.ends_range:
        return []
    low, high = cited[last - 1].target, cited[last].target
    if not low or not high or low.file != high.file:
        return []
    return [Partner(low.file, at) for at in bill.indices[low.file].between(low.place, high.place)]
