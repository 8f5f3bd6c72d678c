"""What a merge would say if it only combined its parents, word by word.

Whatever the real merge says beyond that is its own amendment. Where both parents changed the same
words, taking either wording is no new amendment.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gittoads.align import docutoads
from gittoads.align.model import Step
from gittoads.align.texts import TextPair
from gittoads.analysis.beside import Changed, beyond_parents
from gittoads.analysis.changeset import Changeset, compare_pairs
from gittoads.analysis.itemised import Itemised
from gittoads.errors import UnreadableError
from gittoads.formats.extract import Aside, Extract, Unread
from gittoads.records import MergedFile, Pair, Source
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader
from gittoads.text.words import signature

CONTEXT_WORDS = 2


class _OwnChange(NamedTuple):
    """`aside` and `unread` are set where the old side is put together, and so has only words."""

    pair: Pair
    aside: Changed[Aside] | None = None
    unread: Changed[Unread] | None = None


def compare_merge(files: Sequence[MergedFile], reader: DocumentReader) -> Changeset:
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
    # Edits follow the moves of the side they are replayed onto, so try it from either end.
    candidates = []
    for combined, *others in (sides, sides[::-1]):
        for other in others:
            text = _replay(origin, other, combined, final, reader.options.cutoff)
            combined = reader.build(Extract(text))
        if signature(combined.text) == signature(final.plain):
            return None
        steps = _steps(combined, final, reader.options.cutoff)
        size = sum(max(s.old_end - s.old, s.new_end - s.new) for s in steps if s.op != "keep")
        candidates.append((size, combined.text))
    return min(candidates, key=lambda candidate: candidate[0])[1]


def _steps(old: Document, new: Document, cutoff: int) -> list[Step]:
    return docutoads.align([TextPair(Itemised(old), Itemised(new), cutoff)])[0].steps


def _data(source: Source | None) -> bytes | None:
    return source.data if source else None


def _kept(base: Document, other: Document, cutoff: int, moved_too: bool) -> list[int | None]:
    """Where each word of the base stands in the other text."""
    places: list[int | None] = [None] * base.size
    for step in _steps(base, other, cutoff):
        if step.op == "keep" and (moved_too or step.move is None):
            places[step.old : step.old_end] = range(step.new, step.new_end)
    return places


def _regions(
    base: Document, theirs: Document, ours: Document, cutoff: int
) -> Iterator[tuple[tuple[int, int, int], tuple[int, int, int]]]:
    """The stretches between two words that both sides kept as they were, as positions in each."""
    in_theirs, in_ours = _kept(base, theirs, cutoff, False), _kept(base, ours, cutoff, True)
    start = 0, 0, 0
    for word, (t, o) in enumerate(zip(in_theirs, in_ours, strict=True)):
        if t is not None and o is not None and base.word(word) == theirs.word(t):
            yield start, (word, t, o)
            start = word + 1, t + 1, o + 1
    yield start, (base.size, theirs.size, ours.size)


def _replay(base: Document, theirs: Document, ours: Document, final: Document, cutoff: int) -> str:
    """Our text with their changes made in it."""
    final_ids = final.ids.tobytes()
    edits = []
    for (b, t, o), (b_end, t_end, o_end) in _regions(base, theirs, ours, cutoff):
        was, wanted = (
            base.plain[base.end(b) : base.start(b_end)],
            theirs.plain[theirs.end(t) : theirs.start(t_end)],
        )
        if was == wanted or signature(was) == signature(wanted) or o_end < o:
            continue
        span = ours.end(o), ours.start(o_end)
        have = ours.plain[span[0] : span[1]]
        if signature(have) == signature(was):
            edits.append((*span, wanted))
            continue
        ids = theirs.ids[t:t_end].tobytes()
        around = theirs.ids[max(t - CONTEXT_WORDS, 0) : t_end + CONTEXT_WORDS].tobytes()
        if around in final_ids and o_end - o <= 4 * max(b_end - b, t_end - t) + 200:
            edits.append((*span, wanted))
        elif b == b_end and ids and ids in final_ids and ids not in ours.ids[o:o_end].tobytes():
            # Both inserted here, and the merge has both: in the order that it chose.
            ours_first = final_ids.find(ours.ids[o:o_end].tobytes()) < final_ids.find(ids)
            at = ours.cut(o_end) if ours_first else ours.cut(o)
            edits.append((at, at, theirs.plain[theirs.cut(t) : theirs.cut(t_end)]))
    parts, done = [], 0
    for start, end, text in sorted(edits):
        if start >= done:
            parts += [ours.plain[done:start], text]
            done = end
    return "".join(parts) + ours.plain[done:]
