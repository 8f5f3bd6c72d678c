"""Text back to bytes, in the form in which a file was saved."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.errors import UnreadableError
from gittoads.formats.decode import decode
from gittoads.records import Source

_LINE_ENDS = {"LF": "\n", "CRLF": "\r\n", "CR": "\r"}
_MARKED = " with BOM"


class Form(NamedTuple):
    encoding: str
    line_ends: str

    def save(self, text: str) -> bytes:
        mark = "\ufeff" * self.encoding.endswith(_MARKED)
        text = mark + text.replace("\n", _LINE_ENDS[self.line_ends])
        try:
            return text.encode(self.encoding.removesuffix(_MARKED))
        except (UnicodeError, LookupError):
            raise UnreadableError(f"the text cannot be saved as {self.encoding}") from None


def open_versions(
    base: Source, sides: Sequence[Source], encoding: str | None
) -> tuple[list[str], Form]:
    """The texts of the base and the sides, and the base's form with what either changed of it."""
    sources = base, *sides
    opened = []
    for source in sources:
        other = next((one.data for one in sources if one.data != source.data), b"")
        one = decode(source.data, encoding or source.encoding, other)
        if Form(one.encoding, one.line_ends).save(one.text) != source.data:
            raise UnreadableError("its line ends or its encoding are mixed")
        if one.notices:  # one guess for all, or the same bytes would be different words
            encoding = one.encoding
        opened.append(one)
    # ASCII shows no encoding, and a single line no line ends.
    encodings = [
        None if one.text.isascii() and one.encoding == "utf-8" else one.encoding for one in opened
    ]
    ends = [one.line_ends if "\n" in one.text else None for one in opened]
    form = Form(_changed(encodings, "utf-8"), _changed(ends, "LF"))
    if guessed := next((one for one in opened if one.notices), None):
        converted = "".join(one.text for one in opened if one.encoding == form.encoding)
        if not {char for char in guessed.text if not char.isascii()} <= set(converted):
            raise UnreadableError("one side changed its encoding from one that can only be guessed")
    return [one.text for one in opened], form


def _changed(values: Sequence[str | None], default: str) -> str:
    base, *sides = values
    new = {value for value in sides if value and value != base}
    if len(new) > 1:
        raise UnreadableError(f"one side saved it with {' and the other with '.join(sorted(new))}")
    return new.pop() if new else base or default
