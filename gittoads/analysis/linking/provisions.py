"""What the links need of a provision that takes no measuring."""

from collections.abc import Iterator
from typing import NamedTuple

from gittoads.analysis.itemised import bare_title
from gittoads.analysis.linking.records import Basis, Part
from gittoads.text.document import Document

Address = tuple[int, int]  # the numbers of a file and of a section


class Tie(NamedTuple):
    """A link before it is named."""

    old: Address
    new: Address
    basis: Basis
    score: float
    pair: int | None = None  # among the candidates; most unchanged provisions are none
    is_nominal: bool = False  # the two share only their place


def is_listed(document: Document, section: int) -> bool:
    """Whether a correlation table names it. It names no heading that only holds others."""
    return bare_title(document, section) is None or document.tree.is_provision(section)


def unchanged_parts(old: Document, i: int, new: Document, j: int) -> Iterator[Part]:
    """Those of two provisions with the same words."""
    ours, theirs = (
        [item for item in document.tree.items(at) if len(item.path) == 1]
        for document, at in ((old, i), (new, j))
    )
    for was, now in zip(ours, theirs, strict=False) if len(ours) == len(theirs) else ():
        yield Part(old.tree.cite_item(i, was), new.tree.cite_item(j, now))
