"""Fetch a file that was named by its path."""

from gittoads.errors import UnreadableError
from gittoads.records import MAX_FILE_BYTES, Source


def load(path: str, name: str | None = None) -> Source:
    """Fetch a file's bytes, or a pipe's. `name` is what to call it."""
    name = name or path
    try:
        with open(path, "rb") as file:
            return Source(name, file.read(MAX_FILE_BYTES + 1))
    except IsADirectoryError:
        raise UnreadableError(f"{name}: a folder, not a file") from None
    except OSError as error:
        raise UnreadableError(f"{name}: {(error.strerror or 'cannot be read').lower()}") from None
    except ValueError:
        raise UnreadableError(f"{name}: not a possible file name") from None
