"""How large versions are, without reading them."""

import os
from collections.abc import Sequence
from contextlib import suppress

from gittoads.git.changes import Entry, Version
from gittoads.git.run import run


def sizes_of(top: str, entries: Sequence[Entry]) -> list[int]:
    """The bytes of each entry's versions. One that cannot be had counts 0; reading it says why."""
    blobs = dict.fromkeys(v.id for entry in entries for v in entry.versions if v.is_stored)
    asked = "".join(f"{blob}\n" for blob in blobs).encode()
    answers = run("cat-file", "--batch-check", cwd=top, stdin=asked).stdout if blobs else b""
    rows = map(str.split, answers.decode(errors="replace").splitlines())
    stored = {row[0]: int(row[2]) for row in rows if row[1:2] == ["blob"]}

    def size(version: Version) -> int:
        with suppress(OSError):
            if version.id not in blobs:
                return os.path.getsize(os.path.join(top, version.path))
        return stored.get(version.id, 0)

    return [sum(map(size, entry.versions)) for entry in entries]
