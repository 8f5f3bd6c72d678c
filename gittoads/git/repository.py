"""Where we are, and what the user's revisions and paths mean here."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from gittoads.errors import GittoadsError
from gittoads.git.run import ask, git


class Repository(NamedTuple):
    folder: str  # where the user stands: their paths are relative to it
    top: str  # of the working tree; the git folder if there is none
    common_dir: str  # shared by linked worktrees
    prefix: str  # of `folder` within the working tree
    has_worktree: bool
    shallow: bool

    def git(self, *args: str, stdin: bytes = b"", env: Mapping[str, str] | None = None) -> bytes:
        return git(*args, cwd=self.folder, stdin=stdin, env=env)

    def ask(self, *args: str) -> str | None:
        return ask(*args, cwd=self.folder)

    def relative(self, path: str) -> str:
        """A user's path, as git names it."""
        if os.path.isabs(path):
            folder, name = os.path.split(path)
            path = os.path.join(os.path.realpath(folder), name)
            with suppress(ValueError):  # on another drive
                path = os.path.relpath(path, os.path.realpath(self.top))
        else:
            path = os.path.normpath(path[2:] if path.startswith(":/") else self.prefix + path)
        return self._composed(path.replace(os.sep, "/"))

    def _composed(self, path: str) -> str:
        """On macOS git composes the accents in its arguments (`core.precomposeUnicode`)."""
        if path.isascii():
            return path
        from unicodedata import is_normalized

        echoed = None if is_normalized("NFC", path) else self.ask("rev-parse", "--", path)
        return echoed.removeprefix("--\n") if echoed else path


def find_repository(folder: str = ".") -> Repository:
    if not os.path.isdir(folder):
        raise GittoadsError("no such folder")
    folder = os.path.realpath(folder)
    questions = (
        "--is-inside-work-tree",
        "--is-shallow-repository",
        "--git-common-dir",
        "--show-cdup",
        "--show-prefix",
    )
    answers = git("rev-parse", *questions, cwd=folder)
    inside, shallow, common, *rest = os.fsdecode(answers).split("\n")
    common = os.path.normpath(os.path.join(folder, common))
    if inside != "true" and rest[0] and {"GIT_DIR", "GIT_WORK_TREE"} & os.environ.keys():
        # From outside the working tree, --show-cdup names it, and git reads paths from its top.
        return Repository(rest[0], rest[0], common, "", True, shallow == "true")
    if inside != "true":
        return Repository(folder, common, common, "", False, shallow == "true")
    top = os.path.normpath(os.path.join(folder, rest[0]))
    return Repository(folder, top, common, rest[1], True, shallow == "true")


def resolve(repository: Repository, name: str, kind: str = "commit") -> str | None:
    """The id of a revision, if it exists and is of that kind."""
    # In `REV:PATH` and `:/text` a suffix would become part of the name, so peel in a second step.
    found = repository.ask("rev-parse", "--verify", "--quiet", "--end-of-options", name)
    return found and repository.ask("rev-parse", "--verify", "--quiet", f"{found}^{{{kind}}}")


def commit_id(repository: Repository, name: str) -> str:
    if found := resolve(repository, name):
        return found
    if name == "HEAD":
        raise GittoadsError("this branch has no commits yet")
    raise GittoadsError(f"unknown revision '{name}'")


def empty_tree(repository: Repository) -> str:
    return repository.git("hash-object", "-t", "tree", "--stdin").decode().strip()


def blob_path(repository: Repository, name: str) -> str:
    """The path in `REV:PATH`, `:PATH` or `:STAGE:PATH`. Only `./` and `../` make it relative."""
    found = re.fullmatch(r"(?s)(?::[0-3]:|(?:\{[^}]*\}|[^:{])*:)(.+)", name)
    path = found[1] if found else name
    return repository.relative(path) if path.startswith(("./", "../")) else path


def two_sides(repository: Repository, revisions: Sequence[str]) -> Sequence[str]:
    """Of `MERGE^!` git makes a combined diff. Here it is the merge against its first parent."""
    if not any(name.endswith(("^!", "^@")) for name in revisions):
        return revisions
    if len(repository.git("rev-parse", "--revs-only", *revisions, "--").split()) <= 2:
        return revisions
    if len(revisions) > 1 or revisions[0].endswith("^@"):
        raise GittoadsError(f"'{' '.join(revisions)}' stands for more than two commits")
    merge = commit_id(repository, revisions[0].removesuffix("^!"))
    return [f"{merge}^", merge]


def _is_pathspec(repository: Repository, argument: str) -> bool:
    if argument.startswith((":(", ":!", ":^")) or any(c in argument for c in "*?["):
        return True
    folder = repository.top if argument.startswith(":/") else repository.folder
    return os.path.lexists(os.path.join(folder, argument.removeprefix(":/")))


def split_arguments(
    repository: Repository, arguments: Sequence[str], paths: Sequence[str] | None
) -> tuple[list[str], list[str]]:
    """Divide revisions from paths. `paths` is what followed `--`; without one, git's rule holds."""
    revisions = []
    for index, argument in enumerate(arguments):
        if not argument.startswith("-") and repository.ask("rev-parse", argument, "--") is not None:
            revisions.append(argument)
        elif paths is None and _is_pathspec(repository, argument):
            return revisions, list(arguments[index:])
        else:
            raise GittoadsError(f"unknown revision{' or path' * (paths is None)} '{argument}'")
    return revisions, list(paths or ())
