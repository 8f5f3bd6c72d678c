"""Merge three versions of a file: by words where that is safe, and otherwise as git does."""

import os
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.analysis.changeset import compare_pairs
from gittoads.analysis.merging.markers import Markers, grouped, with_markers
from gittoads.analysis.merging.misfits import with_misfits_in_conflict
from gittoads.analysis.merging.numbers import with_twins_in_conflict
from gittoads.analysis.merging.pieces import Piece, merge_texts
from gittoads.analysis.merging.positions import ReadSource
from gittoads.analysis.merging.sentences import COMMENTS, Sentences
from gittoads.analysis.reference_findings import StaleReference
from gittoads.analysis.stale import with_references
from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.readers import reader_for
from gittoads.formats.saving import open_versions
from gittoads.git.conflicts import merge_lines
from gittoads.options import MERGED_READERS, Options
from gittoads.records import Pair, Source, check_size
from gittoads.text.read import DocumentReader


class Merged(NamedTuple):
    data: bytes
    is_clean: bool = True
    conflicts: Sequence[str] = ()  # their citations, in order; git's have none
    stale: Sequence[StaleReference] = ()
    why_by_lines: str = ""


def merge_file(
    ours: Source, base: Source, theirs: Source, markers: Markers, options: Options
) -> Merged:
    """The name of `ours` says what format all three are in."""
    if base.data in (ours.data, theirs.data) or ours.data == theirs.data:
        return Merged(theirs.data if ours.data == base.data else ours.data)
    try:
        return _by_words(ours, base, theirs, markers, options._replace(algorithm="docutoads"))
    except GittoadsError as error:
        reason = str(error).removeprefix(f"{ours.path}: ")
    except Exception as error:
        if os.environ.get("GITTOADS_DEBUG"):
            raise
        reason = f"internal error: {error!r}"
    return _by_lines(ours, base, theirs, markers)._replace(why_by_lines=reason)


def _by_lines(ours: Source, base: Source, theirs: Source, markers: Markers) -> Merged:
    options = [f"--marker-size={markers.size}", *[f"--{markers.style}"] * markers.with_base]
    options += [part for label in markers.labels for part in ("-L", label)]
    try:
        return Merged(*merge_lines([ours.data, base.data, theirs.data], options))
    except UnreadableError as error:
        raise UnreadableError(f"{ours.path}: {error}") from None


def _by_words(
    ours: Source, base: Source, theirs: Source, markers: Markers, options: Options
) -> Merged:
    for source in (base, ours, theirs):
        check_size(len(source.data))
        named = reader_for(source._replace(path=ours.path))
        named = named if options.reader == "auto" else options.reader
        if named not in MERGED_READERS:
            raise UnreadableError("only plain text and the light markups are merged by words")
    texts, form = open_versions(base, (ours, theirs), options.encoding)
    reader = DocumentReader(options._replace(encoding=None))

    def saved(text: str) -> Source:
        return Source(ours.path, text.encode())

    versions = [ReadSource(text, reader.read(saved(text))) for text in texts]
    comments = COMMENTS.get(named)
    was, first, second = (_sentences(version, reader, comments) for version in versions)
    pieces = with_misfits_in_conflict(merge_texts(was, first, second, options.cutoff), comments)
    text = "".join(piece.space + piece.text for piece in pieces)
    result = ReadSource(text, reader.read(saved(text)))
    # Wrapping can change how items are read, but it adds no number and no reference.
    amended = [side for side in texts[1:] if side.split() != texts[0].split()]
    if len(amended) > 1:
        pieces = with_twins_in_conflict(pieces, result, [side.document for side in versions[1:]])
        # Each side's references are in its own numbering, which the other may have changed.
        pairs = [Pair(saved(side), saved(text)) for side in amended]
    else:
        pairs = [Pair(saved(texts[0]), saved(side)) for side in amended]
    conflicts = list(_citations(pieces, versions))
    stale = {
        (reference.word, reference.old): reference
        for pair in pairs
        for file in with_references(compare_pairs([pair], reader)).files
        for reference in file.references.stale
    }
    data = form.save(with_markers(pieces, markers))
    return Merged(data, not conflicts, conflicts, [stale[key] for key in sorted(stale)])


def _sentences(
    version: ReadSource, reader: DocumentReader, comments: re.Pattern[str] | None
) -> Sentences:
    """The source is what is merged, also where the reader takes the words out of it."""
    is_source = version.document.text == version.text
    return Sentences(
        version.document if is_source else reader.build(Extract(version.text)), comments
    )


def _citations(pieces: list[Piece], versions: Sequence[ReadSource]) -> Iterator[str]:
    for is_conflict, group in grouped(pieces):
        for index in (1, 2, 0) if is_conflict else ():
            offsets = [at for piece in group if (at := piece.offsets[index]) is not None]
            if offsets:
                version = versions[index]
                first, last = version.word_at(min(offsets)), version.word_at(max(offsets))
                document = version.document
                yield document.tree.cite(first, last + 1) or document.place(first)
                break
