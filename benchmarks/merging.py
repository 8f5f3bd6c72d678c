"""Merge real amendments with a re-wrap and with a re-ordering of the text that they amend.

    python -m benchmarks.merging CORPUS [--every N] [--near N]

The right result is known without a merge: the amended articles, in the other side's order.
"""

import argparse
import random
import re
import shutil
import subprocess
import tempfile
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from difflib import SequenceMatcher
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import header, row
from gittoads.analysis.merging.markers import Markers
from gittoads.history.merge_file import merge_file
from gittoads.options import Options
from gittoads.records import Source

FILE = "code-civil.md"
WIDTH = 72
_DIVISIONS = "Livre|Titre|Sous-titre|Chapitre|Section|Sous-section|Paragraphe|Sous-paragraphe"
_HEADING = re.compile(rf"(?m)^(?=#|Article \d|(?:{_DIVISIONS}) )")
OUTCOMES = ("right", "conflict", "wrong")
Articles = dict[str, str]
Tool = Callable[[str, str, str], str | None]  # None for a conflict


class Case(NamedTuple):
    ours: str
    base: str
    theirs: str
    right: str


def _git(repository: str, *arguments: str) -> str:
    command = ["git", "-C", repository, *arguments]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()


def _articles(text: str) -> Articles:
    """The text under each heading, by that heading and the number of times it has stood before."""
    seen, articles = Counter[str](), {}
    for part in _HEADING.split(text):
        heading = part.partition("\n")[0]
        seen[heading] += 1
        articles[f"{heading} {seen[heading]}"] = part.strip()
    return articles


def _amended(old: Articles, new: Articles) -> list[str]:
    both = (name for name in old if name in new and name.lstrip("# ").startswith("Article "))
    return [name for name in both if old[name].split() != new[name].split()]


def _near(old: Articles, new: Articles, reach: int) -> tuple[Articles, Articles]:
    """Only what lies so many headings from a change."""
    kept = set()
    for names in (list(old), list(new)):
        for at, name in enumerate(names):
            if old.get(name) != new.get(name):
                kept.update(names[max(at - reach, 0) : at + reach + 1])
    first, second = ({k: text for k, text in one.items() if k in kept} for one in (old, new))
    return first, second


def _joined(articles: Articles, order: list[str] | None = None) -> str:
    return "\n\n".join(articles[name] for name in order or articles if name in articles) + "\n"


def rewrapped(old: Articles, new: Articles, _seed: str) -> Case:
    base, theirs = _joined(old), _joined(new)
    front, heading, body = base.partition("\n#")
    lines = (
        textwrap.fill(line, WIDTH, break_long_words=False, break_on_hyphens=False)
        if not line.startswith(("#", "|"))
        else line
        for line in body.split("\n")
    )
    return Case(front + heading + "\n".join(lines), base, theirs, theirs)


def reordered(old: Articles, new: Articles, seed: str) -> Case:
    """Each amended article goes to a random place, between two that are neighbours throughout.

    One that the amendment itself moves stays, since two moves of one article must conflict.
    """
    blocks = SequenceMatcher(None, list(old), list(new), autojunk=False).get_matching_blocks()
    names = list(old)
    in_place = {name for block in blocks for name in names[block.a : block.a + block.size]}
    amended, chance = [name for name in _amended(old, new) if name in in_place], random.Random(seed)
    neighbours = set(pairwise(new))
    steady = in_place - set(amended)
    places = [a for a, b in pairwise(old) if (a, b) in neighbours and {a, b} <= steady]
    arrivals = defaultdict(list)
    for name in amended if places else ():
        arrivals[chance.choice(places)].append(name)
    moved = {name for names in arrivals.values() for name in names}

    def rearranged(articles: Articles) -> str:
        stayed = (name for name in articles if name not in moved)
        return _joined(articles, [one for name in stayed for one in (name, *arrivals[name])])

    return Case(rearranged(old), _joined(old), _joined(new), rearranged(new))


def _gittoads(ours: str, base: str, theirs: str) -> str | None:
    first, second, third = (Source("code.md", text.encode()) for text in (ours, base, theirs))
    merged = merge_file(first, second, third, Markers(), Options())
    return merged.data.decode() if merged.is_clean else None


def _program(*command: str) -> Tool:
    """`wiggle --merge` and `git merge-file -p` both take ours, the base and theirs."""

    def merge(*texts: str) -> str | None:
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, name) for name in ("ours", "base", "theirs")]
            for path, text in zip(paths, texts, strict=True):
                path.write_text(text, encoding="utf-8")
            done = subprocess.run([*command, *paths], capture_output=True, check=False)
        return None if done.returncode else done.stdout.decode(errors="replace")

    return merge


def outcome(result: str | None, case: Case) -> str:
    if result is None:
        return "conflict"
    return "right" if result.split() == case.right.split() else "wrong"


def cases(repository: str, commit: str, reach: int | None) -> dict[str, Case]:
    """Nothing for a commit that amends no article."""
    old, new = (_articles(_git(repository, "show", f"{commit}{at}:{FILE}")) for at in ("^", ""))
    if not _amended(old, new):
        return {}
    if reach is not None:
        old, new = _near(old, new, reach)
    made = {make.__name__: make(old, new, commit) for make in (rewrapped, reordered)}
    return {name: case for name, case in made.items() if case.ours != case.base}


def _outcomes(repository: str, reach: int | None, commit: str) -> dict[tuple[str, str], str]:
    tools = {"gittoads": _gittoads, "git merge-file": _program("git", "merge-file", "-p")}
    if shutil.which("wiggle"):
        tools["wiggle"] = _program("wiggle", "--merge", "--words")
    return {
        (side, name): outcome(tool(*case[:3]), case)
        for side, case in cases(repository, commit, reach).items()
        for name, tool in tools.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth commit")
    parser.add_argument("--near", type=int, help="keep only N headings around each change")
    arguments = parser.parse_args()
    bundle = arguments.corpus.resolve() / "histories" / "code-civil.bundle"
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor() as pool:
        _git(folder, "clone", "--bare", str(bundle), ".")
        commits = _git(folder, "rev-list", "--min-parents=1", "HEAD").split()[:: arguments.every]
        results = pool.map(partial(_outcomes, folder, arguments.near), commits)
        for commit, outcomes in zip(commits, results, strict=True):
            for (side, tool), found in outcomes.items():
                counts[side, tool][found] += 1
                if tool == "gittoads" and found != "right":
                    print(f"{commit[:10]} {side}: {found}", flush=True)
    header("Other side", "Tool", "Merges", "Right", "Conflict", "Wrong and clean")
    for (side, tool), tally in counts.items():
        row(side, tool, tally.total(), *(tally[each] for each in OUTCOMES))


if __name__ == "__main__":
    main()
