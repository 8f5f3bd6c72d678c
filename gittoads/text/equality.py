"""Compare long stretches of two texts."""

# Speed only. Higher copies more beyond the first difference; lower gives more chunks that
# Python stores in narrower characters than their text, and then compares slowly.
CHUNK_CHARS = 200_000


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
