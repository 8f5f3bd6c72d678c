"""Merge the three versions of one sentence, or of the space between two."""

from collections.abc import Iterator
from itertools import repeat

from rapidfuzz.distance import Indel, Levenshtein

from gittoads.analysis.merging.sentences import PARAGRAPH, is_paragraph_break, tokens

_Tokens = list[tuple[str, str]]
_Parts = tuple[str, str]  # a number or a bullet, and the wording after it
_Edit = tuple[int, int, _Tokens]  # of the base's tokens


def merged_space(base: str | None, ours: str, theirs: str) -> str:
    """A change of paragraphing or of indentation beats a change of wrapping."""
    if ours == base or theirs == base or base is None:
        return theirs if ours == base else ours
    return max(
        (ours, theirs), key=lambda space: (_shape(space) != _shape(base), not space, "\n" in space)
    )


def _shape(space: str) -> str | None:
    return space.rpartition("\n")[2] if is_paragraph_break(space) else None


def in_layout_of(base: str, edited: str, rewrapped: str) -> str:
    """The edited wording, broken into lines as the re-wrapped one is."""
    old, new, laid = tokens(base), tokens(edited), tokens(rewrapped)
    spaces = [space for space, _ in new]
    for change in Levenshtein.opcodes([token for _, token in old], [token for _, token in new]):
        gone = range(change.src_start, change.src_end)
        pairs = zip(gone, range(change.dest_start, change.dest_end), strict=False)
        if change.tag == "delete" and change.dest_start < len(new):  # its line break stays
            pairs = zip(gone, repeat(change.dest_start), strict=False)
        for i, j in pairs:
            is_inside = change.tag == "equal" and i > change.src_start
            is_plain = PARAGRAPH not in (old[i][1], new[j][1])
            if is_inside or (is_plain and i and spaces[j] and laid[i][0]):
                spaces[j] = merged_space(old[i][0], laid[i][0], spaces[j])
    return _joined([(space, token) for space, (_, token) in zip(spaces, new, strict=True)])


def merged_parts(base: _Parts, ours: _Parts, theirs: _Parts) -> str | None:
    """One side may renumber a provision whose wording the other amends."""
    for renumbered, amended in ((ours, theirs), (theirs, ours)):
        is_alone = amended[0].split() in (base[0].split(), renumbered[0].split())
        if is_alone and base[1] and amended[1] and renumbered[1].split() == base[1].split():
            return renumbered[0] + amended[1]
    return None


def combinations(base: str, ours: str, theirs: str) -> Iterator[str]:
    """Both sides' edits in one sentence. Where they overlap, one side's and then the other's."""
    old = tokens(base)
    edits = [list(_edits(old, tokens(text))) for text in (ours, theirs)]
    for preferred, other in (edits, edits[::-1]):
        free = (
            e
            for e in other
            if all(e[0] >= p[1] or p[0] >= e[1] for p in preferred) and e not in preferred
        )
        merged: _Tokens = []
        done = 0
        for start, end, words in sorted([*preferred, *free], key=lambda edit: edit[:2]):
            merged += [*old[done:start], *words]
            done = max(done, end)
        yield _joined([*merged, *old[done:]])


def _edits(old: _Tokens, new: _Tokens) -> Iterator[_Edit]:
    i = j = 0
    keys = ([token for _, token in some] for some in (old, new))
    for block in Indel.opcodes(*keys).as_matching_blocks():
        if (i, j) != (block.a, block.b):
            yield i, block.a, new[j : block.b]
        i, j = block.a + block.size, block.b + block.size


def _joined(parts: _Tokens) -> str:
    return "".join(space + token * (token != PARAGRAPH) for space, token in parts).lstrip(" ")
