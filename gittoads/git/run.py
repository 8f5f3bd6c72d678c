"""Ask git a question."""

import os
import subprocess

from gittoads.errors import GittoadsError


class NoGitError(GittoadsError):
    pass


def run(
    *args: str, cwd: str | None = None, stdin: bytes = b""
) -> "subprocess.CompletedProcess[bytes]":
    try:
        return subprocess.run(
            ["git", *args], cwd=cwd, input=stdin, capture_output=True, check=False
        )
    except FileNotFoundError:
        raise NoGitError("git is not installed, or not on the PATH") from None
    except ValueError:
        raise GittoadsError("an argument for git holds a null character") from None


def git(*args: str, cwd: str | None = None, stdin: bytes = b"") -> bytes:
    """Git's output. If it fails, its own first complaint is the error."""
    done = run(*args, cwd=cwd, stdin=stdin)
    if done.returncode:
        lines = os.fsdecode(done.stderr).splitlines()
        fatal = [line.partition(": ")[2] for line in lines if line.startswith(("fatal:", "error:"))]
        raise GittoadsError((fatal or lines or [f"git {args[0]} failed"])[0])
    return done.stdout


def ask(*args: str, cwd: str | None = None) -> str | None:
    """A one-line answer, or None where git has none."""
    done = run(*args, cwd=cwd)
    return None if done.returncode else os.fsdecode(done.stdout).removesuffix("\n")


def fields(output: bytes) -> list[str]:
    """The fields of `-z` output. Paths need not be UTF-8."""
    return os.fsdecode(output).split("\0")[:-1]
