"""Compare all the files of one change, so that moves between them are seen."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from gittoads.align.model import Alignment
from gittoads.align.texts import TextPair
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.itemised import Itemised
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.size import unless_large
from gittoads.analysis.stats import Stats, total
from gittoads.analysis.wordless import NOT_READ
from gittoads.errors import NotFetchedError, UnreadableError
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader

if TYPE_CHECKING:
    from gittoads.align.docutoads import Crossings

_Body = TypeVar("_Body")


class Brief(NamedTuple):
    """What is kept of a file once it has been shown."""

    old_path: str | None
    new_path: str | None
    status: str
    stats: Stats
    notes: list[str]
    error: str | None
    differs: bool
    has_same_bytes: bool
    stale_references: int

    @property
    def path(self) -> str:
        return self.new_path or self.old_path or ""


def brief_of(file: Comparison) -> Brief:
    old, new = file.pair.old, file.pair.new
    return Brief(
        file.old_path,
        file.new_path,
        file.status,
        file.stats,
        file.notes,
        file.error,
        file.differs,
        bool(old and new and old.data == new.data),
        len(file.stale_references),
    )


def with_brief(body: Callable[[Comparison], _Body], file: Comparison) -> tuple[Brief, _Body]:
    return brief_of(file), body(file)


class Changeset(NamedTuple):
    files: list[Comparison]
    options: Options
    untouched: Sequence[UntouchedFile] = ()  # set by `stale.with_references`

    @property
    def total(self) -> Stats:
        return total(file.stats for file in self.files)

    @property
    def errors(self) -> list[str]:
        return [file.error for file in self.files if file.error]


def compare_pairs(
    pairs: Sequence[Pair],
    reader: DocumentReader,
    crossings: "Crossings | None" = None,
    numbers: Sequence[int] = (),
) -> Changeset:
    """A file that cannot be read gets an `error` and no counts; the others go on.

    For some files of a larger change, `crossings` gives the moves between them, and `numbers` those
    that all their moves have in that change.
    """
    files = [_read_pair(pair, reader) for pair in pairs]
    olds = [file.old for file in files]
    alignments = _align(files, reader.options, crossings)
    for index, (file, alignment) in enumerate(zip(files, alignments, strict=True)):
        file.steps, file.coarse = alignment
        if numbers:
            file.renumber(numbers)
        file.index, file.peers, file.olds = index, files, olds
        for step in file.steps:
            if step.source != index:
                files[step.source].departed.setdefault(step.move, []).append((file, step))
    return Changeset(files, reader.options)


def compare_pair(pair: Pair, reader: DocumentReader) -> Changeset:
    """Compare two files that were asked for by name, where an unreadable one is an error."""
    changeset = compare_pairs([pair], reader)
    for error in changeset.errors:
        raise UnreadableError(error)
    return changeset


def _read_pair(pair: Pair, reader: DocumentReader) -> Comparison:
    if pair.error is None:
        try:
            return Comparison(pair, *reader.read_pair(pair), reader.options)
        except UnreadableError as error:
            if pair.old and not pair.new and not isinstance(error, NotFetchedError):
                # Nobody need mend a file that is gone, so the advice after the cause is left out.
                cause = str(error).removeprefix(f"{pair.old.path}: ").partition("; ")[0]
                note = f"{NOT_READ}{cause}; its words are not counted"
                pair = pair._replace(notes=(*pair.notes, note))
            else:
                pair = pair._replace(error=str(error), is_unreadable=True)
    empty = reader.read(None)
    return Comparison(pair, empty, empty, reader.options)


def _align(
    files: list[Comparison], options: Options, crossings: "Crossings | None"
) -> list[Alignment]:
    pairs = [(Itemised(file.old), Itemised(file.new)) for file in files]
    if options.algorithm == "levenshtein":
        from gittoads.align import levenshtein

        return [levenshtein.align(*pair, index) for index, pair in enumerate(pairs)]
    if options.algorithm == "original":
        from gittoads.align import original

        alignments, moves = [], 0
        for index, file in enumerate(files):
            alignments.append(original.align(file.old, file.new, options.cutoff, index, moves))
            moves += sum(step.move is not None for step in alignments[-1].steps)
        return alignments
    from gittoads.align import docutoads

    texts = [
        TextPair(old, new, options.cutoff, file.likeness)
        for file, (old, new) in zip(files, pairs, strict=True)
    ]
    return docutoads.align(texts, crossings or _search_for(files))


def _search_for(files: list[Comparison]) -> "Crossings | None":
    """A large change gets the moves that it would get if it were compared a few files at a time."""
    if len(files) < 2:
        return None
    if unless_large(file.pair for file in files):
        from gittoads.align.across import moves_across

        return moves_across
    from gittoads.align.excerpts import moves_by_excerpts

    return moves_by_excerpts
