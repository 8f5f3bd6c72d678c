"""Where we are, and what the user's revisions and paths mean here."""

import os
from collections.abc import Sequence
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

    def git(self, *args: str, stdin: bytes = b"") -> bytes:
        return git(*args, cwd=self.folder, stdin=stdin)

    def ask(self, *args: str) -> str | None:
        return ask(*args, cwd=self.folder)

    def relative(self, path: str) -> str:
        """A user's path, as git names it."""
        if os.path.isabs(path):
            folder, name = os.path.split(path)
            path = os.path.relpath(
                os.path.join(os.path.realpath(folder), name), os.path.realpath(self.top)
            )
        else:
            path = os.path.normpath(self.prefix + path)
        return path.replace(os.sep, "/")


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


def split_arguments(
    repository: Repository, arguments: Sequence[str], paths: Sequence[str] | None
) -> tuple[list[str], list[str]]:
    """Divide revisions from paths. `paths` is what followed `--`; without one, git's rule holds."""
    revisions = []
    for index, argument in enumerate(arguments):
        if not argument.startswith("-") and repository.ask("rev-parse", argument, "--") is not None:
            revisions.append(argument)
        elif paths is None and (
            os.path.lexists(os.path.join(repository.folder, argument))
            or any(c in argument for c in "*?[")
            or argument.startswith(":(")
        ):
            return revisions, list(arguments[index:])
        else:
            raise GittoadsError(f"unknown revision{' or path' * (paths is None)} '{argument}'")
    return revisions, list(paths or ())
