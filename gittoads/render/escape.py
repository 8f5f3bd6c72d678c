"""Keep users' text as text: nothing in it may act on a terminal or reorder what is shown."""

import re

from gittoads.deferred import deferred

# Controls, bidirectional overrides, and the surrogates that stand for a path's invalid bytes.
UNSAFE = deferred(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)


def _name(match: re.Match[str]) -> str:
    code = ord(match[0])
    return f"\\x{code - 0xDC00:02x}" if 0xDC80 <= code <= 0xDCFF else f"<U+{code:04X}>"


def safe(text: str) -> str:
    """Spell out unsafe characters. Line breaks stay."""
    is_plain = text.isprintable() or text.replace("\n", "").isprintable()
    return text if is_plain else UNSAFE.sub(_name, text)


def safe_line(text: str) -> str:
    return safe(text).replace("\n", "<U+000A>")
