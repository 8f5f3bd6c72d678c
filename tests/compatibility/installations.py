"""What `install` leaves in a repository: saved from a release, and put back for today's code."""

import shlex
import sys
from pathlib import Path
from typing import NamedTuple

PLACEHOLDER = "@PYTHON@"
PYTHON = shlex.quote(Path(sys.executable).as_posix())
EARLIER_HOOK = "#!/bin/sh\necho 'the earlier hook ran' >&2\n"


class Setup(NamedTuple):
    """The arguments of `install`, and the files and config that were there before it."""

    arguments: str
    files: dict
    config: dict


SETUPS = {
    "hook": Setup("--hook", {}, {}),
    "earlier-hook": Setup(
        "--hook",
        {".git/hooks/pre-commit": EARLIER_HOOK, ".git/info/attributes": "*.png binary"},
        {"diff.gittoads.command": "earlier-driver"},
    ),
    "shared": Setup("--hook --shared bills/**", {".gitattributes": "*.png binary\n"}, {}),
}


def _apply(repo, files, config):
    repo.write(files)
    for name in files:
        if name.startswith(".git/hooks/"):
            (repo.path / name).chmod(0o755)
    for key, value in config.items():
        repo.git("config", key, value)


def prepare(repo, setup):
    _apply(repo, SETUPS[setup].files, SETUPS[setup].config)


def state(repo):
    """The files that `install` may touch, and the config."""
    files = {
        path.relative_to(repo.path).as_posix(): path.read_text(encoding="utf-8")
        for pattern in (".git/hooks/*", ".git/info/*", ".gitattributes")
        for path in repo.path.glob(pattern)
    }
    lines = repo.git("config", "--local", "--list").splitlines()
    return files, dict(line.split("=", 1) for line in lines)


def save(folder, before, after):
    """Names lose their leading dot, so that git neither refuses nor obeys the copies."""
    files, config = (
        {key: value for key, value in new.items() if old.get(key) != value}
        for old, new in zip(before, after, strict=True)
    )
    files["config"] = "".join(f"{key}={value}\n" for key, value in config.items())
    for name, text in files.items():
        path = folder / name.removeprefix(".")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text.replace(PYTHON, PLACEHOLDER), encoding="utf-8")


def restore(repo, folder):
    files = {
        f".{path.relative_to(folder).as_posix()}": (
            path.read_text(encoding="utf-8").replace(PLACEHOLDER, PYTHON)
        )
        for path in folder.rglob("*")
        if path.is_file()
    }
    config = dict(line.split("=", 1) for line in files.pop(".config").splitlines())
    _apply(repo, files, config)
