"""What each side did to the texts that are in conflict."""

from collections.abc import Collection, Iterator

from gittoads.analysis.changeset import compare_pairs
from gittoads.analysis.comparison import Comparison
from gittoads.git.changes import Entry
from gittoads.git.conflicts import stages
from gittoads.git.tracked import TrackedTexts
from gittoads.text.read import DocumentReader

SIDES = ("our", "their")


def both_sides(
    tracked: TrackedTexts, paths: Collection[str], reader: DocumentReader
) -> Iterator[Comparison]:
    """Each is compared alone: nothing moves from one side to the other."""
    for path, (base, *sides) in stages(tracked.repository).items() if paths else ():
        for name, side in zip(SIDES, sides, strict=True) if path in paths else ():
            if base or side:
                old, new = (version and tracked.annotated(version) for version in (base, side))
                pair = tracked.sources.pair(Entry(old, new))
                notes = (f"unmerged: what {name} side did", *pair.notes)
                yield from compare_pairs([pair._replace(notes=notes)], reader).files
