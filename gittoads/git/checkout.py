"""What git does to a file on checkout, and how to undo that."""

import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from gittoads.git.run import fields, git, run
from gittoads.records import MAX_FILE_BYTES, Source

# In a sparse checkout, git skips the .gitattributes of the folders that are left out.
WHOLE_INDEX = ("-c", "core.sparseCheckout=false", "-c", "index.sparse=false")
_ATTRIBUTES = ("diff", "filter", "working-tree-encoding", "ident", "text", "crlf", "eol")
_CONTAINERS = (b"PK\x03\x04", b"%PDF-")


class Checkout(NamedTuple):
    filtered: bool = False  # a smudge filter stands between the blob and the text
    encoding: str | None = None  # in the working tree
    ident: bool = False  # `$Id$` is expanded
    converts_ends: bool | None = None  # None leaves it to core.autocrlf


class Attributes(NamedTuple):
    driver: str | None
    checkout: Checkout


def read_attributes(top: str, paths: Sequence[str]) -> dict[str, Attributes]:
    stdin = b"".join(os.fsencode(path) + b"\0" for path in paths)
    output = git(*WHOLE_INDEX, "check-attr", "-z", "--stdin", *_ATTRIBUTES, cwd=top, stdin=stdin)
    rows = zip(*[iter(fields(output)[2::3])] * len(_ATTRIBUTES), strict=True)
    return {path: _attributes(*row) for path, row in zip(paths, rows, strict=True)}


def _attributes(
    diff: str, smudge: str, encoding: str, ident: str, text: str, crlf: str, eol: str
) -> Attributes:
    text = crlf if text == "unspecified" else text  # its older name
    converts = None if text == "unspecified" and not _value(eol) else text != "unset"
    checkout = Checkout(bool(_value(smudge)), _value(encoding), ident == "set", converts)
    return Attributes(_value(diff), checkout)


def _value(state: str) -> str | None:
    return None if state in ("unspecified", "unset", "set") else state


def autocrlf(top: str) -> bool:
    """Its third value, `input`, is no boolean, and converts on the way in."""
    done = run("config", "--type=bool", "--default=false", "core.autocrlf", cwd=top)
    return done.stdout.strip() != b"false"


def as_stored(source: Source, checkout: Checkout) -> Source:
    """A checked-out file without what git did to it, but for its smudge filter."""
    data, encoding = source.data, checkout.encoding
    if len(data) > MAX_FILE_BYTES or data.startswith(_CONTAINERS):
        return source
    if encoding and (converted := _to_utf8(data, encoding)) is not None:
        data, encoding = converted, None
    if checkout.ident:
        data = re.sub(rb"\$Id:[^$\n]*\$", b"$Id$", data)
    return source._replace(
        data=data, encoding=encoding, converted_ends=bool(checkout.converts_ends)
    )


def is_utf8(data: bytes) -> bool:
    return b"\0" not in data and data.decode(errors="replace").encode() == data


def _to_utf8(data: bytes, encoding: str) -> bytes | None:
    """Git's iconv has names that Python lacks, and reads some of the others differently."""
    if not data.isascii() and is_utf8(data):  # git hands over as it is what it cannot encode
        return data
    import zlib
    from pathlib import Path
    from tempfile import TemporaryDirectory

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
