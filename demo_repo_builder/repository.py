"""Write the bill's history into a new repository."""

import os
import subprocess
import tomllib
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from importlib.resources import files
from pathlib import Path

from demo_repo_builder.bill import Bill

MARKER = Path(".git", "gittoads-demo")
FIRST_DATE = datetime(2025, 1, 13, 10, tzinfo=UTC)
BETWEEN_COMMITS = timedelta(days=16)


class DemoError(Exception):
    pass


def foreign_variables() -> list[str]:
    """The variables that would point git at some other repository."""
    places = ("DIR", "FILE", "TREE", "DIRECTORY", "DIRECTORIES", "NAMESPACE", "HASH")
    return [name for name in os.environ if name.startswith("GIT_") and name.endswith(places)]


def build(folder: Path) -> bool:
    """Return False, and touch nothing, if the folder already holds the demo."""
    try:
        if (folder / MARKER).exists():
            return False
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise DemoError(f"{folder}: holds something else; name a new or empty folder")
        folder.mkdir(parents=True, exist_ok=True)
        _git(folder, "init", "--quiet", "--initial-branch=main", "--template=")
        _git(folder, "fast-import", "--quiet", stdin="".join(_commits()))
        _git(folder, "reset", "--quiet", "--hard")
        (folder / MARKER).touch()
    except OSError as error:
        raise DemoError(f"{folder}: {error.strerror}") from None
    return True


def _git(folder: Path, *args: str, stdin: str = "") -> None:
    foreign = foreign_variables()
    environment = {name: value for name, value in os.environ.items() if name not in foreign}
    environment |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    try:
        subprocess.run(
            ["git", *args],
            cwd=folder,
            env=environment,
            input=stdin.encode(),
            capture_output=True,
            check=True,
        )
    except FileNotFoundError:
        raise DemoError("git is not installed, or not on the PATH") from None
    except subprocess.CalledProcessError as error:
        raise DemoError(
            f"{folder}: git {args[0]} failed: {error.stderr.decode().strip()}"
        ) from None


def _data(text: str) -> str:
    return f"data {len(text.encode())}\n{text}\n"


def _commits() -> Iterator[str]:
    """The history in git's fast-import format, which no setting or hook of the user's can alter."""
    data = files("demo_repo_builder") / "data"
    bill = Bill((data / "bill.md").read_text("utf-8"))
    known: dict[str, tuple[int, Bill]] = {}
    for mark, step in enumerate(
        tomllib.loads((data / "history.toml").read_text("utf-8"))["step"], 1
    ):
        parent, bill = known[step["start"]] if "start" in step else (mark - 1, bill)
        parents = [known[name][0] for name in step.get("parents", ())] or [parent] * (mark > 1)
        bill = bill.amended(step)
        branch = step.get("branch", "main")
        address = step["author"].lower().replace(" ", ".")
        moment = int((FIRST_DATE + (mark - 1) * BETWEEN_COMMITS).timestamp())
        yield f"commit refs/heads/{branch}\nmark :{mark}\n"
        yield f"committer {step['author']} <{address}@example.org> {moment} +0000\n"
        yield _data(step["subject"] + "\n")
        yield from (
            f"{'merge' if index else 'from'} :{number}\n" for index, number in enumerate(parents)
        )
        yield f"deleteall\nM 100644 inline {bill.path}\n{_data(bill.printed())}"
        known[branch] = mark, bill
        if "tag" in step:
            known[step["tag"]] = mark, bill
            yield f"reset refs/tags/{step['tag']}\nfrom :{mark}\n\n"
