"""A disposable store under the git folder. Whatever goes wrong with it is a miss."""

import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

LOCK_WAIT_SECONDS = 0.1
MAX_BYTES = 512 * 1024 * 1024
WRITES_PER_COMMIT = 200


class Store:
    def __init__(self, common_dir: str) -> None:
        self._path = os.path.join(common_dir, "gittoads", "cache.sqlite")
        self._unsaved: list[tuple[bytes, bytes]] = []
        self._database: sqlite3.Connection | None = None
        with suppress(OSError):
            os.makedirs(os.path.dirname(self._path), exist_ok=True)
            if os.path.getsize(self._path) > MAX_BYTES:
                os.remove(self._path)
        for _ in range(2):  # a corrupt file is removed, so the second try rebuilds it
            try:
                self._database = sqlite3.connect(
                    self._path, timeout=LOCK_WAIT_SECONDS, check_same_thread=False
                )
                self._database.execute("PRAGMA synchronous = OFF")
                self._database.execute(
                    "CREATE TABLE IF NOT EXISTS results (key BLOB PRIMARY KEY, value BLOB)"
                )
                break
            except sqlite3.Error as error:
                self._give_up(error)

    def _give_up(self, error: sqlite3.Error) -> None:
        if self._database:
            self._database.close()
        self._database = None
        if not isinstance(error, sqlite3.OperationalError):  # not just locked or read-only
            with suppress(OSError):
                os.remove(self._path)

    def get(self, key: bytes) -> bytes | None:
        if self._database is None:
            return None
        try:
            row = self._database.execute(
                "SELECT value FROM results WHERE key = ?", (key,)
            ).fetchone()
            value = zlib.decompress(row[0]) if row else b""  # zlib checks the content
        except sqlite3.Error as error:
            self._give_up(error)
            return None
        except (zlib.error, TypeError):
            return None
        return value[len(key) :] if value.startswith(key) else None

    def put(self, key: bytes, value: bytes) -> None:
        self._unsaved.append((key, zlib.compress(key + value, 1)))
        if len(self._unsaved) >= WRITES_PER_COMMIT:
            self._save()

    def close(self) -> None:
        self._save()
        if self._database:
            self._database.close()

    def _save(self) -> None:
        rows, self._unsaved = self._unsaved, []
        if self._database and rows:
            try:
                with self._database:
                    self._database.executemany("REPLACE INTO results VALUES (?, ?)", rows)
            except sqlite3.Error as error:
                self._give_up(error)


@contextmanager
def store_in(common_dir: str, is_wanted: bool) -> Iterator[Store | None]:
    store = Store(common_dir) if is_wanted else None
    try:
        yield store
    finally:
        if store:
            store.close()
