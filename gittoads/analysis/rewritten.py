"""Pair the provisions that were written afresh, so that few of their words are carried over."""

from collections.abc import Mapping

from gittoads.analysis.aligned import AlignedFile
from gittoads.analysis.itemised import bare_title
from gittoads.analysis.placeholders import is_placeholder
from gittoads.text.document import Document
from gittoads.text.words import fold

# The cosine at which two provisions that are each other's closest are one. Higher reports more
# rewritten provisions as deleted and added; lower pairs two that only have one subject.
MIN_COSINE = 0.25
MIN_COSINE_AMID_PARTNERS = 0.13  # where a provision near the one is paired with one near the other
NEAR = 2  # sections

Flows = Mapping[int, Mapping[tuple[int, int], int]]  # by section: words, by file and section


def pair_rewritten(
    file: AlignedFile,
    olds: list[int],
    news: list[int],
    pairs: dict[int, int],
    went: Flows,
    came: Flows,
) -> dict[int, int]:
    """Map old sections to new, among those that `pairs` lacks and that no other file explains."""
    if file.options.algorithm != "docutoads":
        return {}
    taken = set(pairs.values())
    lost = {
        at
        for at in olds
        if at not in pairs and all(peer == file.index for peer, _ in went.get(at, ()))
    }
    found = {at for at in news if at not in taken and at not in came}
    if not found or not any(_has_text(file.old, at) for at in lost):
        return {}
    if not any(_has_text(file.new, at) for at in found):
        return {}
    closest = {
        (old, new): kinship.cosine
        for (old, new), kinship in file.likeness.kin.items()
        if kinship.is_mutual and old in lost and new in found
        if _has_text(file.old, old) and _has_text(file.new, new)
    }
    likely = {
        old: new for (old, new), cosine in closest.items() if cosine >= MIN_COSINE_AMID_PARTNERS
    }
    partners = pairs | likely
    chosen = {
        new: old
        for old, new in likely.items()
        if closest[old, new] >= MIN_COSINE
        or _is_amid_partners(old, new, partners)
        or _have_one_title(file, old, new)
    }
    return {old: new for new, old in chosen.items()}


def _has_text(document: Document, section: int) -> bool:
    return (
        bool(document.body(section))
        and bare_title(document, section) is None
        and not is_placeholder(document, section)
    )


def _have_one_title(file: AlignedFile, old: int, new: int) -> bool:
    title = file.old.title(old)
    return bool(title) and fold(title) == fold(file.new.title(new))


def _is_amid_partners(old: int, new: int, partners: dict[int, int]) -> bool:
    near = (partners.get(at) for at in range(old - NEAR, old + NEAR + 1) if at != old)
    return any(at is not None and abs(at - new) <= NEAR for at in near)
