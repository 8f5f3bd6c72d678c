"""Record a release by running it: python -m tests.compatibility.record CHECKOUT

The record goes to releases/<commit>/, where the tests find it, and is never edited. Before
recording, add the release's new outputs and settings to the lists below.
"""

import argparse
import json
import os
import re
import tempfile
import textwrap
from pathlib import Path

from tests.compatibility import installations, interface
from tests.support import Repo

ADOPTION = "adoption base.md final.md assembly.md senate.md"
COMPARE = "compare old.md new.md"
CHANGES = [COMPARE, "diff HEAD~ HEAD", "show"]
COUNTED = [*CHANGES, "log", "log --by author", "log --by section", "batch cases.csv"]
WITH_COST = [f"{line} --algorithm levenshtein" for line in COUNTED if line not in CHANGES[1:]]
JSON = [
    f"{line} --format json"
    for line in [*COUNTED, *WITH_COST, "summary", "blame HEAD harbours.md", ADOPTION]
]
CSV = [
    *(f"{line} --format csv" for line in [*COUNTED, *WITH_COST, ADOPTION]),
    *(f"{line} --format backtrace" for line in CHANGES),
]
# Each succeeds with any accepted value after it. An empty diff lets every reader through.
CHOICES = [
    f"{COMPARE} --format",
    "diff HEAD HEAD --format",
    "show HEAD~ --format",
    "log -1 --format",
    "blame HEAD harbours.md --format",
    "summary --hook --format",
    f"{ADOPTION} --format",
    "batch readable.csv --format",
    f"{COMPARE} --algorithm",
    "diff HEAD HEAD --reader",
    f"{COMPARE} --plot plot.svg --plot-type",
    f"{COMPARE} --color",
]
# No value is the default, so that each shows in test_stored.py.
SETTINGS = """\
[gittoads]
    algorithm = levenshtein
    cutoff = 7
    threshold = 3
    reader = text
    encoding = iso-8859-5
    sectionPattern = "^(?P<label>Canon [0-9]+)"
    format = side-by-side
    context = 2
    flagTerm = best efforts, reasonable
    flagTerm = berth
    color = always
    width = 60
    plotType = line
    dateTrailer = Source-Date
    jobs = 1
    maxDistance = 20
    maxShare = 10%
"""


def accepted_values(run):
    """Try every value that any command offers for the flag: `log` takes more than it names."""
    offered = {}
    for line in CHOICES:
        _, _, error = run(f"{line} unknown")
        values = re.search(r"use one of (.*)", error)[1].split(", ")
        offered.setdefault(line.split()[-1], {}).update(dict.fromkeys(values))

    def accepts(line, value):
        status, _, error = run(f"{line} {value}")
        return status == 0 and "use one of" not in error

    return {
        line: [value for value in offered[line.split()[-1]] if accepts(line, value)]
        for line in CHOICES
    }


def describe(checkout, repo):
    interface.write_sample(repo)
    python = json.loads(repo.run(*interface.PROBE, "--python").stdout)
    with interface.running(checkout, repo.path) as run:
        return {
            "entry-points": interface.entry_points(checkout),
            "flags": {name: interface.flags(run, name) for name in ["", *interface.commands(run)]},
            "values": accepted_values(run),
            **python,
            "csv": {line: interface.columns(run, line) for line in CSV},
            **{f"json.{json.dumps(line)}": interface.shapes(run, line) for line in JSON},
        }


def toml(tables):
    lines = ["# Written by tests/compatibility/record.py; interface.py explains the notation."]
    for name, table in tables.items():
        lines += ["", f"[{name}]"]
        for key, value in table.items():
            # Lines may break between the items of a list, but not inside a string.
            entry = f"{json.dumps(key)} = {json.dumps(value)}".replace(" ", "\0")
            wrapped = textwrap.wrap(
                entry.replace('",\0"', '", "'),
                width=100,
                subsequent_indent="  ",
                break_long_words=False,
                break_on_hyphens=False,
            )
            lines += [line.replace("\0", " ") for line in wrapped]
    return "\n".join(lines) + "\n"


def missing_settings(checkout):
    page = (checkout / "docs" / "commands.md").read_text(encoding="utf-8")
    cells = re.findall(r"^\| (`.*?) \|", page.partition("## Settings")[2], re.MULTILINE)
    return [key for key in re.findall(r"\w+", " ".join(cells)) if f" {key} = " not in SETTINGS]


def isolate(checkout):
    """From here on, processes run the release, and no setting of the user's reaches them."""
    for name in [name for name in os.environ if name.startswith("GIT")]:
        del os.environ[name]
    os.environ.update(
        PYTHONPATH=str(checkout),
        PYTHONDONTWRITEBYTECODE="1",
        GIT_CONFIG_NOSYSTEM="1",
        GIT_CONFIG_GLOBAL=os.devnull,
        GIT_AUTHOR_EMAIL="office@example.org",
        GIT_COMMITTER_NAME="Drafting Office",
        GIT_COMMITTER_EMAIL="office@example.org",
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, help="an untouched git checkout of the release")
    checkout = parser.parse_args().checkout.resolve()
    if not (checkout / "gittoads" / "__init__.py").is_file():
        parser.error(f"{checkout} is not a checkout of gittoads")
    isolate(checkout)
    if Repo(checkout).git("status", "--porcelain", "--untracked-files=no"):
        parser.error(f"{checkout} has uncommitted changes")
    if missing := missing_settings(checkout):
        parser.error(f"add to SETTINGS: {', '.join(missing)}")

    target = interface.RELEASES / Repo(checkout).git("rev-parse", "--short=7", "HEAD").strip()
    with tempfile.TemporaryDirectory() as scratch:
        tables = describe(checkout, Repo(Path(scratch, "sample")).init())
        for name, setup in installations.SETUPS.items():
            repo = Repo(Path(scratch, name)).init()
            installations.prepare(repo, name)
            before = installations.state(repo)
            repo.toads("install", *setup.arguments.split())
            installations.save(target / "installed" / name, before, installations.state(repo))
    (target / "settings.ini").write_text(SETTINGS, encoding="utf-8")
    (target / "interface.toml").write_text(toml(tables), encoding="utf-8")
    print(f"recorded {os.path.relpath(target)}")


if __name__ == "__main__":
    main()
