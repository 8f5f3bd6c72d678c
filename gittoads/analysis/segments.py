"""Steps as spans of the two texts."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gittoads.analysis.aligned import AlignedFile


class Segment(NamedTuple):
    """One operation. Spans are half-open code-point offsets into each document's text."""

    op: Literal["keep", "add", "delete", "substitute"]
    old: tuple[int, int]
    new: tuple[int, int]
    move: int | None
    old_text: str
    new_text: str
    old_path: str | None = None  # set if the words came from another file; `old` is then empty
    new_path: str | None = None  # set if they went to another file; `new` is then empty


def segments_of(aligned: AlignedFile) -> Iterator[Segment]:
    old, new = aligned.old, aligned.new
    here = 0
    for step in aligned.steps:
        theirs = new.extent(step.new, step.new_end)
        if step.op == "leave":
            here = step.old_end
            for peer, gone in aligned.departed.get(step.move, ()):
                if gone.op != "add" and gone.op != "leave":
                    ours = old.extent(gone.old, gone.old_end)
                    text = old.text[ours[0] : ours[1]]
                    yield Segment(gone.op, ours, theirs, step.move, text, "", None, peer.new_path)
            continue
        new_text = new.text[theirs[0] : theirs[1]]
        if step.source == aligned.index:
            ours = old.extent(step.old, step.old_end)
            here = step.old_end if step.move is None else here
            yield Segment(step.op, ours, theirs, step.move, old.text[ours[0] : ours[1]], new_text)
        elif step.op != "delete":
            path = aligned.peers[step.source].old_path
            yield Segment(step.op, old.extent(here, here), theirs, step.move, "", new_text, path)
