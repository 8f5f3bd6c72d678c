"""The names of changed files, byte for byte as git lists them."""

import os
import re
from collections.abc import Iterable, Iterator

from gittoads.history.names import Name

_ESCAPES = dict(zip(b'\a\b\t\n\v\f\r"\\', b'abtnvfr"\\', strict=True))


def _escaped(match: re.Match[bytes]) -> bytes:
    (byte,) = match[0]
    return b"\\%c" % _ESCAPES[byte] if byte in _ESCAPES else b"\\%03o" % byte


def _quoted(path: bytes, ascii_only: bool) -> bytes:
    text = re.sub(rb'[\0-\x1f"\\\x7f%b]' % (rb"\x80-\xff" * ascii_only), _escaped, path)
    return path if text == path else b'"%b"' % text


def render_names(
    names: Iterable[Name], with_status: bool, null: bool, ascii_only: bool
) -> Iterator[bytes]:
    """`null` is git's `-z`, and `ascii_only` its `core.quotePath`."""
    for status, paths in names:
        cells = list(map(os.fsencode, (status, *paths) if with_status else paths[-1:]))
        if null:
            yield b"\0".join(cells) + b"\0"
        else:
            yield b"\t".join(_quoted(cell, ascii_only) for cell in cells) + b"\n"
