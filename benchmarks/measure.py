"""Time whole processes, taking turns so that a noisy machine is noisy for all of them."""

import argparse
import compileall
import os
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import gittoads

GITTOADS = str(Path(sys.executable).with_name("gittoads"))


class Command(NamedTuple):
    arguments: Sequence[str | Path]
    cwd: Path | None = None
    prepare: Callable[[], object] | None = None
    statuses: tuple[int, ...] = (0,)


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process


def run_once(command: Command) -> Cost:
    if command.prepare:
        command.prepare()
    # A child's peak memory starts at its parent's, so a small process does the starting.
    launcher = (
        "import os, sys, time; start = time.perf_counter(); "
        "quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]; "
        "pid = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet); "
        "_, status, usage = os.wait4(pid, 0); "
        "print(time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status))"
    )
    done = subprocess.run(
        [sys.executable, "-S", "-c", launcher, *command.arguments],
        cwd=command.cwd,
        capture_output=True,
        text=True,
        check=True,
    )
    seconds, peak, status = done.stdout.split()
    # The driver exits with 0 whatever happens, so a warning is a failure too.
    if int(status) not in command.statuses or re.search("gittoads: (?!note:)", done.stderr):
        sys.exit(f"{command.arguments} failed: {done.stderr}")
    return Cost(float(seconds), int(peak) / (1024**2 if sys.platform == "darwin" else 1024))


def measure(commands: Sequence[Command], runs: int) -> list[Cost]:
    """Each command's median time and highest memory."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs)
        )
        for costs in zip(*rounds, strict=True)
    ]


def arguments(description: str | None, runs: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("corpus", nargs="?", type=Path, help="without one, text is generated")
    parser.add_argument("--runs", type=int, default=runs, help="rounds, or seeds")
    return parser.parse_args()


@contextmanager
def workspace() -> Iterator[Path]:
    """A scratch folder, with git cut off from the user's config."""
    # As pip does on installing. An editable checkout may have no bytecode, while the peers do.
    compileall.compile_dir(Path(gittoads.__file__).parent, quiet=1)
    os.environ.update(GIT_CONFIG_GLOBAL=os.devnull, GIT_CONFIG_NOSYSTEM="1")
    for role in ("AUTHOR", "COMMITTER"):
        os.environ.update(
            {f"GIT_{role}_NAME": "Benchmark", f"GIT_{role}_EMAIL": "benchmark@example.org"}
        )
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))
