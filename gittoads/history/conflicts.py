"""What each side did to the texts that are in conflict."""

from collections.abc import Collection, Iterable, Iterator

from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.comparison import Comparison
from gittoads.git.changes import Entry
from gittoads.git.conflicts import stages
from gittoads.git.tracked import TrackedTexts
from gittoads.records import Pair, Source
from gittoads.text.read import DocumentReader

SIDES = {2: "our", 3: "their"}  # by their stage in the index; the base is 1


def side_pairs(tracked: TrackedTexts, paths: Collection[str], by_stage: bool) -> Iterator[Pair]:
    """`by_stage` names the versions as git does, `:2:PATH`, for a view that has no notes."""

    def named(source: Source | None, stage: int) -> Source | None:
        return source._replace(path=f":{stage}:{source.path}") if source and by_stage else source

    for path, (base, *sides) in stages(tracked.repository).items() if paths else ():
        for (stage, name), side in zip(SIDES.items(), sides, strict=True) if path in paths else ():
            if base or side:
                old, new = (version and tracked.annotated(version) for version in (base, side))
                pair = tracked.sources.pair(Entry(old, new))
                notes = (f"unmerged: what {name} side did", *pair.notes)
                yield pair._replace(old=named(pair.old, 1), new=named(pair.new, stage), notes=notes)


def with_sides(changeset: Changeset, pairs: Iterable[Pair], reader: DocumentReader) -> Changeset:
    """Each is compared alone: nothing moves from one side to the other."""
    files = list(changeset.files)
    moves = max(map(_last_move, files), default=0)
    for pair in pairs:
        (file,) = compare_pairs([pair], reader).files
        file.renumber(range(moves + 1, moves + 1 + _last_move(file)))
        moves = max(moves, _last_move(file))
        files.append(file)
    return changeset._replace(files=files)


def _last_move(file: Comparison) -> int:
    return max((step.move or 0 for step in file.steps), default=0)
