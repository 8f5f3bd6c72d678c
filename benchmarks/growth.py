"""How time and memory grow with the text, and what the worst inputs cost. All text is generated."""

import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from timeit import repeat

from benchmarks import generated
from benchmarks.measure import GITTOADS, Command, arguments, header, measure, row, workspace
from gittoads.errors import GittoadsError
from gittoads.formats.readers import extract_of
from gittoads.options import Options
from gittoads.records import Source

WORDS = 300_000
FILES = 5000
_LIGHT_MARKS = "*a ", "[", "footnote:[", "<<a", "((", "{a", "\\", " ", "@a."
REPEATED_MARKS = {
    "a.adoc": _LIGHT_MARKS,
    "a.typ": _LIGHT_MARKS,
    "a.xml": ("<!--", "<?a ", "<![CDATA[", "&a", "<!ENTITY ", "x<!--y-->", "<num>1</num>", "<x/>y"),
}


def hard_cases() -> Iterator[tuple[str, list[str], list[str], str]]:
    """Each is a name, the old and new paragraphs, and what divides them."""
    writer = generated.Writer(3)
    law = writer.law(WORDS)
    plain = [paragraph for paragraph in law if not paragraph.startswith("Article")]
    other = generated.Writer(4).law(WORDS)
    yield "two unrelated texts", law, other, "\n\n"
    yield "two unrelated texts, each on one line", plain, [p for p in other if len(p) > 20], " "
    yield "one word repeated, 1,000 times more", ["law"] * WORDS, ["law"] * (WORDS + 1000), " "
    broken = ["law"] * WORDS
    broken[500::1000] = ["act"] * (WORDS // 1000)
    yield "one word repeated, 300 of them replaced", ["law"] * WORDS, broken, " "
    table = [
        f"| tariff heading for goods of class {n % 7} | rate of 5 percent |"
        for n in range(WORDS // 11)
    ]
    changed = list(table)
    changed[len(table) // 2] = changed[len(table) // 2].replace("of 5 percent", "of 8 percent")
    yield "near-identical rows, one word changed", table, changed, "\n"
    yield "all paragraphs shuffled", law, writer.random.sample(law, len(law)), "\n\n"
    yield (
        "an amended text, all on one line",
        plain,
        [" ".join(p.split()) for p in writer.amended(plain, 0.2)],
        " ",
    )


def time_hard_cases(folder: Path, runs: int) -> None:
    header("300,000 words", "seconds", "MB", "distance", "identities", "says it is coarse")
    for name, before, after, separator in hard_cases():
        old, new = (
            generated.write(folder / f"{side}.txt", text, separator)
            for side, text in (("old", before), ("new", after))
        )
        (cost,) = measure([Command([GITTOADS, "compare", old, new])], runs)
        done = subprocess.run(
            [GITTOADS, "compare", "--format", "json", old, new], capture_output=True, check=True
        )
        file = json.loads(done.stdout)["files"][0]
        stats = file["stats"]
        common = stats["unchanged"] + stats["moved"] + stats["substituted"]
        edits = stats["added"] + stats["deleted"] + stats["substituted"] + stats["transpositions"]
        intact = (common + stats["deleted"], common + stats["added"], edits) == (
            stats["old_words"],
            stats["new_words"],
            stats["distance"],
        )
        coarse = any("overstated" in note for note in file["notes"])
        row(
            name,
            f"{cost.seconds:.2f}",
            f"{cost.megabytes:.0f}",
            f"{stats['distance']:,}",
            "hold" if intact else "BROKEN",
            "yes" if coarse else "no",
        )


def time_repeated_marks() -> None:
    """Marks that are never closed make a careless reader quadratic."""

    def seconds(name: str, piece: str, count: int) -> float:
        data = (f"<a>{piece * count}</a>" if name == "a.xml" else f"x {piece * count}x").encode()

        def read() -> None:
            with suppress(GittoadsError):
                extract_of(Source(name, data), Options())

        return min(repeat(read, number=1, repeat=3))

    header("2,000 to 20,000 of one mark", "steepest", "seconds", "growth")
    for name, pieces in REPEATED_MARKS.items():
        costs = {piece: [seconds(name, piece, n) for n in (2000, 20_000)] for piece in pieces}
        piece, (few, many) = max(costs.items(), key=lambda item: item[1][1] / item[1][0])
        row(name[1:], f"`{piece}`", f"{few:.4f} to {many:.4f}", f"{many / few:.1f}")


def many_files(repository: Path, count: int) -> Command:
    writer = generated.Writer(5)
    repository.mkdir()
    texts = [writer.law(120) for _ in range(count)]
    for version in (texts, [writer.amended(text, 0.5) for text in texts]):
        for number, text in enumerate(version):
            generated.write(repository / f"{number}.md", text)
        generated.commit(repository)
    return Command([GITTOADS, "show", "--format", "stat"], repository)


def time_growth(folder: Path, runs: int) -> None:
    header("ten times the input", "seconds", "growth", "MB", "growth")
    sizes = [
        Command([GITTOADS, "compare", *generated.pair(folder, str(n), n, 0.2)])
        for n in (WORDS, 10 * WORDS)
    ]
    files = [many_files(folder / str(count), count) for count in (FILES // 10, FILES)]
    for name, commands in (
        ("300,000 to 3,000,000 words, redline", sizes),
        ("500 to 5,000 files, `show`", files),
    ):
        small, large = measure(commands, runs)
        row(
            name,
            f"{small.seconds:.2f} to {large.seconds:.2f}",
            f"{large.seconds / small.seconds:.1f}",
            f"{small.megabytes:.0f} to {large.megabytes:.0f}",
            f"{large.megabytes / small.megabytes:.1f}",
        )


def main() -> None:
    args = arguments(__doc__, runs=3)
    if args.corpus:
        print("no corpus has texts of these sizes; generating them", file=sys.stderr)
    with workspace() as folder:
        time_hard_cases(folder, args.runs)
        time_growth(folder, args.runs)
    time_repeated_marks()


if __name__ == "__main__":
    main()
