"""One commit to a statute book: thousands of acts, most of them repealed."""

import random
import re
import subprocess
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from benchmarks import generated
from benchmarks.measure import GITTOADS, Command, Cost, arguments, header, measure, row, workspace

FILES = 2000
WORDS_PER_FILE = 2000  # on average; most acts are shorter, and a few much longer
AMENDED, ENACTED = 0.08, 0.02  # as shares of the files; all others are deleted
_HEADING = re.compile(r"#|(Article|Art\.|§) ")
_SPREAD = 1.2  # of the logarithm of an act's length


def _paragraphs(corpus: Path | None) -> list[str]:
    """The corpus is too short, and repeats; generated text does not in the smaller book."""
    if not corpus:
        return generated.Writer(6).law(FILES * WORDS_PER_FILE)
    paths = sorted((*corpus.glob("pairs/*/*.md"), *corpus.glob("concordances/*/*.md")))
    texts = (path.read_text(encoding="utf-8") for path in paths)
    return [part for text in texts for part in text.split("\n\n") if part.strip("\n -")]


def _acts(paragraphs: list[str], count: int, chance: random.Random) -> Iterator[list[str]]:
    """The texts, cut at headings, and from their start again until there are enough."""
    sizes = [chance.lognormvariate(0, _SPREAD) for _ in range(count)]
    scale, source = count * WORDS_PER_FILE / sum(sizes), cycle(paragraphs)
    paragraph, owed = next(source), 0.0
    for size in sizes:
        act: list[str] = []
        owed += size * scale
        while len(act) < 2 or owed > 0 or not _HEADING.match(paragraph):
            act.append(paragraph)
            owed -= len(paragraph.split())
            paragraph = next(source)
        yield act


def _amended(act: list[str], chance: random.Random) -> list[str]:
    """One paragraph in ten gets another word."""
    return [
        re.sub(r" \w+ ", " amended ", paragraph, count=1) if chance.random() < 0.1 else paragraph
        for paragraph in act
    ]


def build(repository: Path, paragraphs: list[str], count: int) -> None:
    """Each amended or new act also takes over some paragraphs from repealed ones."""
    chance, writer = random.Random(7), generated.Writer(8)
    acts = list(_acts(paragraphs, count - int(count * ENACTED), chance))
    paths = [repository / f"{number // 100:03}" / f"{number}.md" for number in range(count)]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
    for path, act in zip(paths, acts, strict=False):
        generated.write(path, act)
    generated.commit(repository)
    kept = set(chance.sample(range(len(acts)), int(count * AMENDED)))
    repealed = [act for number, act in enumerate(acts) if number not in kept]
    for number, path in enumerate(paths):
        if number < len(acts) and number not in kept:
            path.unlink()
            continue
        act = _amended(acts[number], chance) if number in kept else writer.law(WORDS_PER_FILE // 4)
        origin = chance.choice(repealed)
        start = chance.randrange(len(origin))
        generated.write(path, [*act, *origin[start : start + 3]])
    generated.commit(repository)
    subprocess.run(["git", "gc", "--quiet"], cwd=repository, check=True)


def main() -> None:
    args = arguments(__doc__, runs=3)
    paragraphs = _paragraphs(args.corpus)
    views = {
        "`log -n1`": ["log", "-n1", "--no-cache"],
        "`show --stat`": ["show", "--stat"],
        "`show`": ["show"],
    }
    header("files", "work", "seconds", "MB", "git's seconds", "ratio", "time, grown", "MB, grown")
    with workspace() as folder:
        first: dict[str, Cost] = {}
        for count, runs in ((FILES, args.runs), (10 * FILES, 1)):
            repository = folder / str(count)
            build(repository, paragraphs, count)
            commands = [Command([GITTOADS, *view], repository) for view in views.values()]
            git = Command(["git", "show", "--word-diff"], repository)
            *costs, peer = measure([*commands, git], runs)
            for name, cost in zip(views, costs, strict=True):
                small = first.setdefault(name, cost)
                grown = [
                    f"{now / was:.1f}" * (cost is not small)
                    for now, was in zip(cost, small, strict=True)
                ]
                figures = f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}", f"{peer.seconds:.2f}"
                row(f"{count:,}", name, *figures, f"{cost.seconds / peer.seconds:.1f}", *grown)


if __name__ == "__main__":
    main()
