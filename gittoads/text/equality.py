"""Compare long stretches of two texts."""

from collections.abc import Iterator

# Speed only. Higher copies more beyond the first difference; lower gives more chunks that
# Python stores in narrower characters than their text, and then compares slowly.
CHUNK_CHARS = 200_000
# Speed only. Fewer paragraphs are sooner looked up one by one than divided again.
MIN_DIVIDED_PARAGRAPHS = 48
# Speed only. Longer is more often changed; shorter more often found in the wrong place.
ANCHOR_CHARS = 200

_Texts = tuple[str, str]  # a source and its masked form


def recurs(text: str, start: int, end: int, other: str, at: int) -> bool:
    """Whether a stretch of a text stands in another at some offset.

    It goes chunk by chunk, since a copy of most of a law costs more than the comparison.
    """
    end = min(end, len(text))
    while end - start > CHUNK_CHARS:
        if not other.startswith(text[start : start + CHUNK_CHARS], at):
            return False
        start, at = start + CHUNK_CHARS, at + CHUNK_CHARS
    return other.startswith(text[start:end], at)


def stretches(
    old: _Texts, new: _Texts, offsets: list[int], first: int
) -> Iterator[tuple[int, int, range]]:
    """Divide the new text from `first` on, at blank lines. Each span comes with the old
    paragraphs that it equals, if any. `offsets` has their starts, and where one more would start.
    """
    waiting = [(0, len(offsets) - 1, first, len(new[0]))]
    while waiting:
        low, high, start, end = waiting.pop()
        span = offsets[low], offsets[high] - 2
        if (
            span[1] - span[0] == end - start
            and recurs(old[0], *span, new[0], start)
            and ((old[0] is old[1] and new[0] is new[1]) or recurs(old[1], *span, new[1], start))
        ):
            yield start, end, range(low, high)
        elif cut := _common_break(old[0], offsets, low, high, new[0], start, end):
            paragraph, at = cut
            waiting += (paragraph, high, at + 2, end), (low, paragraph, start, at)
        else:
            yield start, end, range(0)


def _common_break(
    old: str, offsets: list[int], low: int, high: int, new: str, start: int, end: int
) -> tuple[int, int] | None:
    """An old paragraph, and a blank line of the new span that follows the same words as it does."""
    for quarters in (2, 1, 3) if high - low >= MIN_DIVIDED_PARAGRAPHS else ():
        paragraph = low + (high - low) * quarters // 4
        anchor = old[max(offsets[paragraph] - ANCHOR_CHARS, offsets[low]) : offsets[paragraph]]
        # Amid more line breaks, it depends on the first which two of them divide paragraphs.
        if not anchor[-3:-2].strip("\n"):
            continue
        # Most often all the changes are on one side of it.
        near = offsets[paragraph] - len(anchor)
        for at in (start + near - offsets[low], end + near - offsets[high] + 2):
            if at >= start and new.startswith(anchor, at, end):
                return paragraph, at + len(anchor) - 2
        if (at := new.find(anchor, start, end)) >= 0:
            return paragraph, at + len(anchor) - 2
    return None
