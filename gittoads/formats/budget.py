"""What a Word, OpenDocument or RTF file may grow to while it is read."""

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_ELEMENTS, MAX_UNPACKED_BYTES
from gittoads.records import MEGABYTE


class Budget:
    """One for a file, with the documents inside it and whatever it repeats or uses many times."""

    def __init__(self) -> None:
        self.room = MAX_UNPACKED_BYTES
        self._elements = MAX_ELEMENTS

    def spend(self, size: int, elements: int = 0) -> None:
        self.room -= size
        self._elements -= elements
        if self._elements < 0:
            raise UnreadableError(f"more than {MAX_ELEMENTS:,} elements")
        if self.room < 0:
            raise UnreadableError(f"unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB")
