"""A web page saved as one MIME message, the form in which many programs embed HTML."""

import codecs
import email
import re
from collections.abc import Iterator
from email.policy import Compat32

from gittoads.errors import UnreadableError

# The standard library's parser is quadratic in both of these.
_MAX_HEADER_CHARS = 4000
_MAX_CONTAINERS = 16
_ENDINGS = {"text/html": "html", "application/xhtml+xml": "html", "text/plain": "txt"}


class _Bounded(Compat32):
    def header_source_parse(self, sourcelines: list[str]) -> tuple[str, str]:
        if sum(map(len, sourcelines)) > _MAX_HEADER_CHARS:
            raise UnreadableError("a MIME header is too long")
        return super().header_source_parse(sourcelines)


def unpack(data: bytes) -> Iterator[tuple[str, bytes]]:
    """Each piece with its file ending. The page has one; its pictures and the like have none."""
    if len(re.findall(rb"(?i)multipart/|message/", data)) > _MAX_CONTAINERS:
        raise UnreadableError("MIME messages are nested too deep")
    for piece in email.message_from_bytes(data, policy=_Bounded()).walk():
        content = piece.get_payload(decode=True)
        if not isinstance(content, bytes):
            continue
        ending = _ENDINGS.get(piece.get_content_type(), "")
        yield ending, _marked(content, piece.get_content_charset()) if ending else content


def _marked(content: bytes, charset: str | None) -> bytes:
    """With a byte-order mark, since the message's charset beats that which the page declares."""
    try:
        if charset and codecs.lookup(charset).name not in ("punycode", "idna"):  # no charsets
            return content.decode(charset).lstrip("\ufeff").encode("utf-8-sig")
    except (LookupError, ValueError):
        pass
    return content
