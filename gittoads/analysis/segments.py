"""Steps as spans of the two texts."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, Self

from gittoads.align.model import Step
from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.concordance import Concordance
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.places import Citations, cite_step
from gittoads.analysis.released import Released
from gittoads.analysis.scope import Scope


class _Segment(NamedTuple):
    op: Literal["keep", "add", "delete", "substitute"]
    old: tuple[int, int]
    new: tuple[int, int]
    move: int | None
    old_text: str
    new_text: str
    old_path: str | None = None  # set if the words came from another file; `old` is then empty
    new_path: str | None = None  # set if they went to another file; `new` is then empty


class Segment(Released, _Segment):
    """One operation. Spans are half-open code-point offsets into each document's text.

    One that changes or moves words lies within one section of each version, and has its place
    there as `old_citation` and `new_citation`.
    """

    old_citation: str | None = None
    new_citation: str | None = None

    def cited(self, old: str | None, new: str | None) -> Self:
        self.old_citation, self.new_citation = old, new
        return self


def segments_of(
    aligned: AlignedFile, concordance: Concordance, scope: Scope | None = None
) -> Iterator[Segment]:
    old, new = aligned.old, aligned.new
    here = 0
    for index, step in enumerate(aligned.steps):
        if step.op == "leave":
            here = step.old_end
            yield from _departed(aligned, step, scope)
            continue
        is_own = step.source == aligned.index
        if not is_own and step.op == "delete":
            continue
        path = None if is_own else aligned.peers[step.source].old_path
        for part in _parts(aligned, step, scope):
            ours = old.extent(part.old, part.old_end) if is_own else old.extent(here, here)
            theirs = new.extent(part.new, part.new_end)
            texts = old.text[slice(*ours)], new.text[slice(*theirs)]
            segment = Segment(step.op, ours, theirs, step.move, *texts, path)
            if not _stays(step):
                segment.cited(*citations_of(aligned, concordance, index, part))
            yield segment
        here = step.old_end if is_own and step.move is None else here


def citations_of(file: AlignedFile, concordance: Concordance, index: int, part: Step) -> Citations:
    """Where no word nearby places a change in the other version, its section's partner does."""
    ours, theirs = cite_step(file, index, part)
    if part.source == file.index:
        if theirs and not ours and part.op == "add":
            partner = concordance.old_of.get(file.new.section_of(part.new))
            ours = None if partner is None else file.old.tree.name(partner)
        elif ours and not theirs and part.op == "delete":
            partner = concordance.new_of.get(file.old.section_of(part.old))
            theirs = None if partner is None else file.new.tree.name(partner)
    return ours, theirs


def _departed(aligned: AlignedFile, left: Step, scope: Scope | None) -> Iterator[Segment]:
    """The old words of a move to another file."""
    old, theirs = aligned.old, aligned.new.extent(left.new, left.new_end)
    index = 0
    for peer, step in aligned.departed.get(left.move, ()):
        index = peer.steps.index(step, index)
        if step.op != "add" and step.op != "leave":
            for part in _parts(peer, step, scope):
                ours = old.extent(part.old, part.old_end)
                text = old.text[slice(*ours)]
                segment = Segment(step.op, ours, theirs, left.move, text, "", None, peer.new_path)
                yield segment.cited(*cite_step(peer, index, part))


def _parts(target: AlignedFile, step: Step, scope: Scope | None) -> Iterator[Step]:
    for part in scope.parts(step, target.index == scope.file) if scope else (step,):
        if _stays(step):
            yield part
        else:
            yield from cut_at_sections(part, target.olds[step.source], target.new)


def _stays(step: Step) -> bool:
    return step.op == "keep" and step.move is None
