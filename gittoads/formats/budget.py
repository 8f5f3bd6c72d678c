"""What a Word, OpenDocument or RTF file may grow to while it is read."""

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_ELEMENTS, MAX_UNPACKED_BYTES, TOO_LARGE, too_many


class Budget:
    """One for a file, with the documents inside it and whatever it repeats or uses many times."""

    def __init__(self) -> None:
        self.room = MAX_UNPACKED_BYTES
        self._elements = MAX_ELEMENTS

    def spend(self, size: int, elements: int = 0) -> None:
        self.room -= size
        self._elements -= elements
        if self._elements < 0:
            raise UnreadableError(too_many(MAX_ELEMENTS))
        if self.room < 0:
            raise UnreadableError(TOO_LARGE)
