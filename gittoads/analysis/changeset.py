"""Compare all the files of one change, so that moves between them are seen."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.align.model import Alignment
from gittoads.align.texts import TextPair
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.itemised import Itemised
from gittoads.analysis.reference_findings import UntouchedFile
from gittoads.analysis.stats import Stats, total
from gittoads.analysis.wordless import NOT_READ
from gittoads.errors import NotFetchedError, UnreadableError
from gittoads.options import Options
from gittoads.records import Pair
from gittoads.text.read import DocumentReader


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


def compare_pairs(pairs: Sequence[Pair], reader: DocumentReader) -> Changeset:
    """A file that cannot be read gets an `error` and no counts; the others go on."""
    files = [_read_pair(pair, reader) for pair in pairs]
    olds = [file.old for file in files]
    alignments = _align(files, reader.options)
    for index, (file, alignment) in enumerate(zip(files, alignments, strict=True)):
        file.steps, file.coarse = alignment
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
                pair = pair._replace(error=str(error))
    empty = reader.read(None)
    return Comparison(pair, empty, empty, reader.options)


def _align(files: list[Comparison], options: Options) -> list[Alignment]:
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

    return docutoads.align(
        [
            TextPair(old, new, options.cutoff, file.likeness)
            for file, (old, new) in zip(files, pairs, strict=True)
        ]
    )
