"""Cut a step into parts."""

from collections.abc import Iterator

from gittoads.align.model import Step
from gittoads.text.document import Document


def cut_at_sections(step: Step, old: Document, new: Document) -> Iterator[Step]:
    """The step in parts that each lie in one old and one new section."""
    ours, theirs = (
        old.sections_between(step.old, step.old_end),
        new.sections_between(step.new, step.new_end),
    )
    if not ours and not theirs:
        return iter((step,))
    return cut_step(step, sorted({at - step.old for at in ours} | {at - step.new for at in theirs}))


def cut_step(step: Step, offsets: list[int]) -> Iterator[Step]:
    op, i, i_end, j, j_end, move, source = step
    for low, high in zip([0, *offsets], [*offsets, max(i_end - i, j_end - j)], strict=True):
        yield Step(
            op,
            min(i + low, i_end),
            min(i + high, i_end),
            min(j + low, j_end),
            min(j + high, j_end),
            move,
            source,
        )
