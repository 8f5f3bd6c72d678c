"""Read the interface off a running gittoads, in the same way for a release and for today's code."""

import csv
import json
import os
import re
import subprocess
import sys
import tomllib
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path

from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, prose

RELEASES = Path(__file__).with_name("releases")
PROBE = [sys.executable, "-P", str(Path(__file__).with_name("probe.py"))]
JSON_TYPES = {
    type(None): "null",
    bool: "bool",
    int: "int",
    float: "float",
    str: "str",
    list: "list",
    dict: "object",
}
WIDE_ENOUGH = "400"  # for each option's help to stand on one line


def recorded(release):
    return tomllib.loads((RELEASES / release / "interface.toml").read_text(encoding="utf-8"))


def releases():
    return sorted(path.parent.name for path in RELEASES.glob("*/interface.toml"))


def write_sample(repo):
    """A history that brings out every key, also those that appear only sometimes.

    The records of earlier releases depend on it: add to it, and take nothing away.
    """
    shall = DUES.replace("may", "shall")
    travelling, staying = prose(40, seed=1), prose(40, seed=2)
    old = "---\ntitle: Harbours Bill\n---\n\n" + bill(SCOPE, DUES, LIGHTS, WASTE, travelling)
    new = "---\ntitle: Harbours Act\n---\n\n" + bill(
        SCOPE.replace("harbour,", "harbour;"), shall, WASTE, LIGHTS
    )
    first = {"harbours.md": old, "ships.md": bill(staying, PILOTS), "tolls.md": prose(20, seed=3)}
    second = {
        "harbours.md": new,
        "ships.md": bill(staying, travelling),
        "tolls.md": None,
        "ferries.md": bill(prose(20, seed=4)),
        "scan.md": b"\0\1\2 not a text",
    }
    repo.commit(first, "Introduce the bill")
    repo.commit(second, "Amend in committee", author="Transport Committee")
    # With the last commit undone in the index, `summary` sees as much as `show` does.
    repo.git("read-tree", "--reset", "-u", "HEAD~")
    repo.stage({"scan.md": b"\0\3 still not a text"})  # deleting it would be no error
    repo.write(
        {
            "old.md": old,
            "new.md": new,
            "cases.csv": "id,old,new\nread,old.md,new.md\nmissing,old.md,absent.md\n"
            "noted,old.md,crlf.md\n",
            "readable.csv": "id,old,new\nread,old.md,new.md\n",
            "crlf.md": old.replace("\n", "\r\n"),
            "base.md": bill(SCOPE, DUES, LIGHTS),
            "final.md": bill(SCOPE, shall, LIGHTS.replace("white", "green")),
            "assembly.md": bill(SCOPE, shall, LIGHTS, PILOTS),
            "senate.md": bill(SCOPE.replace("every", "each"), shall, LIGHTS),
        }
    )


@contextmanager
def running(checkout, folder):
    """Give a function from a command line to its exit status, stdout and stderr."""
    env = {"PYTHONPATH": str(checkout), "COLUMNS": WIDE_ENOUGH, "TERMINAL_WIDTH": WIDE_ENOUGH}
    with subprocess.Popen(
        PROBE,
        cwd=folder,
        env=os.environ | env,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as probe:

        def run(line):
            print(json.dumps(line.split()), file=probe.stdin, flush=True)
            answer = probe.stdout.readline()
            assert answer, f"the process died in: gittoads {line}"
            return json.loads(answer)

        yield run


def help_rows(run, command=""):
    status, out, err = run(f"{command} --help")
    assert status == 0, err
    rows = re.findall(r"^│[ *]+(.*?) *│$", re.sub(r"\x1b\[[\d;]*m", "", out), re.MULTILINE)
    return [re.split(r" {2,}", row) for row in rows]


def commands(run):
    return [row[0] for row in help_rows(run) if row[0].isalpha()]


def flags(run, command):
    """Each name of each option, as `--name`, `-n/--name`, and with `=` if it takes a value."""
    found = []
    for *cells, _ in help_rows(run, command):
        names = [name for cell in cells if re.match(r"--?\w", cell) for name in cell.split(",")]
        value = "=" * any(not cell.startswith("-") and cell != "<bool>" for cell in cells)
        found += [f"{name}{value}" for name in names if name.startswith("--")]
        found += [f"{name}/{names[0]}{value}" for name in names if not name.startswith("--")]
    return found


def output(run, line):
    """The status is left aside: an unreadable file, which brings out `error`, makes it 2."""
    _, out, err = run(line)
    assert out, err
    return out


def columns(run, line):
    return next(csv.reader(output(run, line).splitlines()))


def shapes(run, line):
    """For each place in the JSON that holds records, their keys as `key: type|type`.

    `key?` is in only some of the records, and `key[]` stands for the items of a list.
    """
    records = defaultdict(list)

    def visit(place, record):
        types = defaultdict(set)
        records[place].append(types)
        pending = list(record.items())
        for key, value in pending:
            types[key].add(JSON_TYPES[type(value)])
            if isinstance(value, dict):
                visit(f"{place}.{key}", value)
            elif isinstance(value, list):
                pending += [(f"{key}[]", item) for item in value]

    visit("$", json.loads(output(run, line)))
    return {place: _merged(found) for place, found in records.items()}


def _merged(records):
    merged = []
    for key in dict.fromkeys(key for record in records for key in record):
        types = [record[key] for record in records if key in record]
        sometimes = len(types) < len(records) and not key.endswith("[]")
        merged.append(f"{key}{'?' * sometimes}: {'|'.join(sorted(set().union(*types)))}")
    return merged


def entry_points(checkout):
    project = tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    hooks = (checkout / ".pre-commit-hooks.yaml").read_text(encoding="utf-8")
    return {
        "scripts": [f"{name} = {target}" for name, target in project["scripts"].items()],
        "pre-commit": re.findall(r"^- id: (\S+)", hooks, re.MULTILINE),
    }
