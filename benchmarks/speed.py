"""Time gittoads beside its peers, as ratios within one run."""

import importlib.util
import io
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from timeit import timeit

from rich.console import Console
from rich.text import Text

import gittoads
from benchmarks import generated
from benchmarks.measure import GITTOADS, Command, arguments, header, measure, row, workspace
from gittoads.render.rich_table import rich_table
from gittoads.render.stat import COUNT_COLUMNS, count_cells
from gittoads.render.table import Column, fitted
from gittoads.render.terminal import PALETTE, Screen

Peer = tuple[str, Command | None, float | None]  # name, command if installed, the target ratio
NUMPY = Command([sys.executable, "-c", "import numpy"])
_REDLINES = (
    "import sys, redlines; "
    "print(redlines.Redlines(*(open(p, encoding='utf-8').read() "
    "for p in sys.argv[1:])).output_markdown)"
)


def compare(work: str, ours: Command, peers: Sequence[Peer], runs: int) -> None:
    present = [(name, command, target) for name, command, target in peers if command]
    own, *others = measure([ours, *(command for _, command, _ in present)], runs)
    for (name, _, target), other in zip(present, others, strict=True):
        ratio = own.seconds / other.seconds
        verdict = "" if target is None else f"{target:g}, {'met' if ratio <= target else 'missed'}"
        row(
            work,
            f"{own.seconds:.3f}",
            f"{own.megabytes:.0f}",
            name,
            f"{other.seconds:.3f}",
            f"{ratio:.3g}",
            verdict,
        )
    for name in (name for name, command, _ in peers if not command):
        row(work, "", "", name, "not installed", "", "")


def dwdiff(old: Path, new: Path) -> Command | None:
    return Command(["dwdiff", old, new], statuses=(0, 1)) if shutil.which("dwdiff") else None


def word_diff(old: Path, new: Path) -> Command:
    return Command(["git", "diff", "--no-index", "--word-diff", old, new], statuses=(0, 1))


def time_driver(folder: Path, old: Path, new: Path, runs: int) -> None:
    repository = folder / "driver"
    repository.mkdir()
    text = old.read_text(encoding="utf-8")
    bill = repository / "bill.md"
    bill.write_text(text, encoding="utf-8")
    generated.commit(repository)
    subprocess.run([GITTOADS, "install"], cwd=repository, check=True, capture_output=True)
    diff = Command(["git", "diff"], repository)

    middle = len(text) // 2
    bill.write_text(
        text[:middle] + re.sub(r" [a-z]+ ", " changed ", text[middle:], count=1), encoding="utf-8"
    )
    compare("`git diff`, one word changed", diff, [("import numpy", NUMPY, 1.2)], 3 * runs)
    compare(
        "`summary`, no text staged",
        Command([GITTOADS, "summary"], repository),
        [("import numpy", NUMPY, 1)],
        3 * runs,
    )
    shutil.copyfile(new, bill)
    work = "`git diff`, old to new"
    peers: list[Peer] = [
        ("import numpy", NUMPY, 2),
        ("dwdiff", dwdiff(old, new), None),
        ("git --word-diff", word_diff(old, new), None),
    ]
    compare(work, diff, peers, 3 * runs)
    redlines = (
        Command([sys.executable, "-c", _REDLINES, old, new])
        if importlib.util.find_spec("redlines")
        else None
    )
    compare(work, diff, [("redlines", redlines, 0.1)], runs)


def time_large(old: Path, new: Path, runs: int) -> None:
    stat = Command([GITTOADS, "compare", "--format", "stat", old, new])
    compare(
        "large pair, `--format stat`",
        stat,
        [("dwdiff", dwdiff(old, new), 1), ("git --word-diff", word_diff(old, new), None)],
        runs,
    )
    coloured = Command([GITTOADS, "compare", "--color", "always", old, new])
    compare("large pair, coloured redline", coloured, [("dwdiff", dwdiff(old, new), 1.7)], runs)
    for algorithm in ("original", "levenshtein"):
        command = Command([*stat.arguments, "--algorithm", algorithm])
        compare(
            f"large pair, `--algorithm {algorithm}`",
            command,
            [("dwdiff", dwdiff(old, new), None)],
            runs,
        )


def time_history(repository: Path, runs: int) -> None:
    def forget() -> None:
        shutil.rmtree(repository / ".git" / "gittoads", ignore_errors=True)

    log = Command([GITTOADS, "log"], repository)
    git_log = Command(["git", "log", "-p", "--word-diff"], repository)
    compare("`log`", log._replace(prepare=forget), [("git log -p --word-diff", git_log, 2.5)], runs)
    compare("`log`, cached", log, [("git log -p --word-diff", git_log, 0.5)], runs)
    name = next(repository.glob("*.md")).name
    git_blame = Command(["git", "blame", "-M", name], repository)
    blame = Command([GITTOADS, "blame", name], repository)
    compare("`blame`", blame._replace(prepare=forget), [("git blame -M", git_blame, 0.6)], runs)

    def amend() -> None:
        with (repository / name).open("a", encoding="utf-8") as file:
            file.write("\nOne more provision.\n")
        generated.commit(repository)

    # They take turns, so each later run finds the cache that a first run has just left.
    first = ("its first run", blame._replace(prepare=forget), 0.25)
    compare("`blame` after one more commit", blame._replace(prepare=amend), [first], runs)


def time_wrapping(path: Path) -> None:
    """Why gittoads wraps its own text: the same styled paragraphs, in this process."""
    paragraphs = [
        [("added" if n % 2 else "", f"{part},") for n, part in enumerate(paragraph.split(","))]
        for paragraph in path.read_text(encoding="utf-8").split("\n\n")
    ]
    screen, console = (
        Screen(80, PALETTE),
        Console(file=io.StringIO(), width=80, force_terminal=True),
    )
    whole = Text("\n").join(
        Text.assemble(*((text, style and "green") for style, text in spans)) for spans in paragraphs
    )
    own = timeit(lambda: [screen.paragraph(spans) for spans in paragraphs], number=1)
    other = timeit(lambda: console.print(whole), number=1)
    _in_process("wrapping the large text", own, "one rich `Text`", other)


def time_table(old: Path, new: Path) -> None:
    """Why long tables are not rich's: the rows of `--format stat`, in this process."""
    columns = Column("section"), Column("status", 10), *COUNT_COLUMNS
    rows = [
        [section.label, section.status, *count_cells(section.stats)]
        for section in gittoads.compare_files(old, new).summary.sections
    ]
    screen = Screen(80, PALETTE)
    own = timeit(lambda: list(fitted(screen, columns, rows)), number=1)
    other = timeit(lambda: rich_table(screen, columns, rows), number=1)
    _in_process(f"a table of {len(rows):,} sections", own, "a rich `Table`", other)


def _in_process(work: str, own: float, peer: str, other: float) -> None:
    row(work, f"{own:.3f}", "", peer, f"{other:.3f}", f"{own / other:.3g}", "")


def main() -> None:
    args = arguments(__doc__, runs=5)
    with workspace() as folder:
        repository = folder / "history"
        if args.corpus:
            small, large = (
                (pairs / "old.md", pairs / "new.md")
                for pairs in (
                    args.corpus.resolve() / "pairs" / name
                    for name in ("de-gwb", "fr-ceseda-recodified")
                )
            )
            subprocess.run(
                ["git", "clone", "-q", args.corpus / "histories" / "code-civil.bundle", repository],
                check=True,
            )
        else:
            small, large = (
                generated.pair(folder, "small", 26_000, 0.05),
                generated.pair(folder, "large", 250_000, 0.5),
            )
            generated.history(repository, 100_000, 100)
        header("work", "seconds", "MB", "peer", "its seconds", "ratio", "target")
        time_driver(folder, *small, args.runs)
        time_large(*large, args.runs)
        time_wrapping(large[1])
        time_table(*large)
        time_history(repository, args.runs)


if __name__ == "__main__":
    main()
