"""Ask git a question."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from gittoads.errors import GittoadsError

if TYPE_CHECKING:
    import subprocess

# For pathspecs of our own making. `git --literal-pathspecs` and its kin are meant for the user's.
OWN_PATHSPECS = {f"GIT_{mode}_PATHSPECS": "0" for mode in ("LITERAL", "GLOB", "NOGLOB", "ICASE")}
# In a sparse checkout, git skips the .gitattributes of the folders that are left out.
WHOLE_INDEX = ("-c", "core.sparseCheckout=false", "-c", "index.sparse=false")


class NoGitError(GittoadsError):
    pass


def environment() -> dict[str, str]:
    """What must be set for git to find the same repository from another folder."""
    # `git --git-dir` and `--work-tree` pass their paths on as they were typed.
    names = ("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR")
    found = {name: os.path.abspath(os.environ[name]) for name in names if os.environ.get(name)}
    if "GIT_WORK_TREE" in found and "GIT_DIR" not in found:
        folder = ask("rev-parse", "--absolute-git-dir")
        found |= {"GIT_DIR": folder} if folder else {}
    return found


def run(
    *args: str, cwd: str | None = None, stdin: bytes = b"", env: Mapping[str, str] | None = None
) -> "subprocess.CompletedProcess[bytes]":
    import subprocess

    changed = {**(environment() if cwd else {}), **(env or {})}
    try:
        return subprocess.run(
            ["git", *args],
            cwd=cwd,
            env=os.environ | changed if changed else None,
            input=stdin,
            capture_output=True,
            check=False,
        )
    except FileNotFoundError:
        raise NoGitError("git is not installed, or not on the PATH") from None
    except ValueError:
        raise GittoadsError("an argument for git holds a null character") from None


def complaints(stderr: bytes) -> list[str]:
    lines = os.fsdecode(stderr).splitlines()
    return [line.partition(": ")[2] for line in lines if line.startswith(("fatal:", "error:"))]


def git(
    *args: str, cwd: str | None = None, stdin: bytes = b"", env: Mapping[str, str] | None = None
) -> bytes:
    """Git's output. If it fails, its own first complaint is the error."""
    done = run(*args, cwd=cwd, stdin=stdin, env=env)
    if done.returncode:
        said = complaints(done.stderr) or os.fsdecode(done.stderr).splitlines()
        raise GittoadsError(said[0] if said else f"git failed with status {done.returncode}")
    return done.stdout


def look_up(*args: str, cwd: str | None = None) -> bytes:
    """As `git`, for a command that changes nothing: one that fails is run again, for its message.

    The driver has only such, and importing subprocess would take longer than they do.
    """
    if cwd is None and hasattr(os, "posix_spawnp"):
        with suppress(OSError):
            if (output := _spawn(args)) is not None:
                return output
    return git(*args, cwd=cwd)


def _spawn(args: Sequence[str]) -> bytes | None:
    ours, theirs = os.pipe()
    with open(ours, "rb") as output:
        with open(theirs, "wb"):
            streams = [
                (os.POSIX_SPAWN_DUP2, theirs, 1),
                (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
                (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0),
            ]
            process = os.posix_spawnp("git", ["git", *args], os.environ, file_actions=streams)
        said = output.read()
    return None if os.waitpid(process, 0)[1] else said


def ask(*args: str, cwd: str | None = None) -> str | None:
    """A one-line answer, or None where git has none."""
    done = run(*args, cwd=cwd)
    return None if done.returncode else os.fsdecode(done.stdout).removesuffix("\n")


def fields(output: bytes) -> list[str]:
    """The fields of `-z` output. Paths need not be UTF-8."""
    return os.fsdecode(output).split("\0")[:-1]
