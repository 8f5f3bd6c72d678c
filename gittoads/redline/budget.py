"""Cut redlines down to what a page has room for."""

from collections.abc import Iterable

from gittoads.redline.excerpts import FileRedline, Provision

# The bytes of markup around each, on average.
_PROVISION_BYTES, _CITATION_BYTES, _PIECE_BYTES = 250, 100, 16


def weight(provision: Provision) -> int:
    """Roughly the bytes that a provision takes in the page."""
    pieces = [piece for excerpt in provision.excerpts for piece in excerpt.pieces]
    citations = len(set(provision.citations)) * (len(provision.label) + _CITATION_BYTES)
    text = sum(len(piece.text.encode(errors="replace")) + _PIECE_BYTES for piece in pieces)
    return _PROVISION_BYTES + citations + text


def shortened(redlines: Iterable[FileRedline], budget: int) -> list[FileRedline]:
    """Keep the first provisions that fit, and count the others."""
    result = []
    for redline in redlines:
        kept, omitted = [], redline.omitted
        for provision in redline.provisions:
            budget -= weight(provision) if budget >= 0 else 0
            if budget < 0:
                omitted += 1
            else:
                kept.append(provision)
        result.append(redline._replace(provisions=kept, omitted=omitted))
    return result
