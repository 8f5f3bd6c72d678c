"""Results that wait on the disk until they are wanted."""

import pickle
import weakref
from collections.abc import Iterator, Sequence
from tempfile import SpooledTemporaryFile, gettempdir
from typing import NewType, TypeVar

from gittoads.errors import GittoadsError

_Item = TypeVar("_Item")
Packed = NewType("Packed", bytes)

BYTES_IN_MEMORY = 16_000_000  # up to here no temporary file is needed


def pack(item: object) -> Packed:
    """A worker does this, so that the item is unpacked only once, where it is used."""
    return Packed(pickle.dumps(item))


class Spool(Sequence[_Item]):
    """A list of a fixed length, whose items are set in any order and can be replaced."""

    def __init__(self, length: int) -> None:
        self._file = SpooledTemporaryFile(BYTES_IN_MEMORY)  # noqa: SIM115
        self._places = [0] * length
        weakref.finalize(self, self._file.close)

    def __len__(self) -> int:
        return len(self._places)

    def __setitem__(self, index: int, item: Packed) -> None:
        try:
            self._places[index] = self._file.seek(0, 2)
            self._file.write(item)
            self._file.flush()
        except OSError as error:
            raise GittoadsError(
                f"{gettempdir()}: a large change needs a temporary file: {error.strerror}"
            ) from None

    def __getitem__(self, index: int) -> _Item:  # type: ignore[override]
        self._file.seek(self._places[index])
        item: _Item = pickle.load(self._file)
        return item

    def __iter__(self) -> Iterator[_Item]:
        return map(self.__getitem__, range(len(self)))
