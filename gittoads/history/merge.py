"""What a merge would say if it only combined its parents, word by word.

Whatever the real merge says beyond that is its own amendment. Where the parents conflict, taking
either wording or both is no new amendment.
"""

from collections.abc import Iterable
from typing import NamedTuple

from gittoads.analysis.beside import Changed, beyond_parents
from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.merging.pieces import merge_texts
from gittoads.analysis.merging.resolved import resolved_like
from gittoads.analysis.merging.sentences import Sentences
from gittoads.errors import UnreadableError
from gittoads.formats.extract import Aside, Extract, Unread
from gittoads.records import MergedFile, Pair, Source
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader
from gittoads.text.words import signature


class _OwnChange(NamedTuple):
    """`aside` and `unread` are set where the old side is put together, and so has only words."""

    pair: Pair
    aside: Changed[Aside] | None = None
    unread: Changed[Unread] | None = None


def compare_merge(files: Iterable[MergedFile], reader: DocumentReader) -> Changeset:
    changes = [change for file in files if (change := _own_change(file, reader))]
    changeset = compare_pairs([change.pair for change in changes], reader)
    for comparison, (_, aside, unread) in zip(changeset.files, changes, strict=True):
        if aside and unread:
            comparison.aside, comparison.unread = aside, unread
    return changeset


def _own_change(file: MergedFile, reader: DocumentReader) -> _OwnChange | None:
    base, result = file.base, file.result
    versions = {_data(side): side for side in file.parents if _data(side) != _data(base)}
    changed = list(versions.values()) or [base]
    if file.error:
        return _OwnChange(Pair(changed[0], result, error=file.error))
    present = [side for side in changed if side]
    if len(present) < 2 or result is None:  # at most one parent has a wording of its own
        if any(_data(side) == _data(result) for side in changed):
            return None
        return _OwnChange(Pair(present[0] if present else None, result))
    try:
        origin, final, *sides = map(reader.read, (base, result, *present))
    except UnreadableError as error:
        return _OwnChange(Pair(present[0], result, error=str(error)))
    aside, unread = beyond_parents(origin.extract, [side.extract for side in sides], final.extract)
    text = _combined(origin, sides, final, reader)
    if text is None and not any((*aside, *unread)):
        return None
    derived = Source(
        present[0].path, (final.plain if text is None else text).encode(), derived=True
    )
    return _OwnChange(Pair(derived, result), aside, unread)


def _combined(
    origin: Document, sides: list[Document], final: Document, reader: DocumentReader
) -> str | None:
    """The parents' changes in one text, or None if the merge says just that."""

    def read(text: str) -> Document:
        return reader.build(Extract(text))

    cutoff = reader.options.cutoff
    text, *others = (side.plain for side in sides)
    for other in others:
        base, ours, theirs = (Sentences(read(one)) for one in (origin.plain, text, other))
        text = resolved_like(merge_texts(base, ours, theirs, cutoff), final, read, cutoff)
    return None if signature(text) == signature(final.plain) else text


def _data(source: Source | None) -> bytes | None:
    return source.data if source else None
