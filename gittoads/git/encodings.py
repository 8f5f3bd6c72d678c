"""Read an encoding as git does. Its iconv has names that Python lacks, and differs on others."""

import os
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from gittoads.git.run import run


def to_utf8(data: bytes, encoding: str) -> bytes | None:
    """None if git does not know the name, or the data does not fit it."""
    # Git converts only on the way into a repository, so it gets an empty one.
    with TemporaryDirectory() as name:
        folder = Path(name).absolute()
        for part in ("objects", "refs", "info"):
            (folder / part).mkdir()
        (folder / "HEAD").write_bytes(b"ref: refs/heads/main\n")
        rule = f"* -text -ident -filter working-tree-encoding={encoding}\n"
        (folder / "info" / "attributes").write_bytes(os.fsencode(rule))
        env = dict.fromkeys(("GIT_DIR", "GIT_COMMON_DIR", "GIT_WORK_TREE"), str(folder)) | {
            "GIT_OBJECT_DIRECTORY": str(folder / "objects"),
            "GIT_INDEX_FILE": str(folder / "index"),
        }
        done = run("hash-object", "-w", "--stdin", "--path=text", cwd=name, stdin=data, env=env)
        if done.returncode:
            return None
        blob = done.stdout.decode().strip()
        stored = (folder / "objects" / blob[:2] / blob[2:]).read_bytes()
    return zlib.decompress(stored).partition(b"\0")[2]
