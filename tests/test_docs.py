"""The examples in the docs are run, so that they cannot go stale."""

import doctest
import re
import shlex

import pytest

import gittoads
from tests.support import ROOT, Repo


def test_the_table_of_what_is_counted():
    rows = re.findall(
        r"^\| `(.+)` \| `(.+)` \| (\d+) \| (\d+) \|$",
        (ROOT / "docs/method.md").read_text("utf-8"),
        re.MULTILINE,
    )
    assert rows
    for old, new, distance, editorial in rows:
        stats = gittoads.compare(old, new).stats
        assert (old, stats.distance, stats.editorial) == (old, int(distance), int(editorial))


@pytest.mark.parametrize("page", ["commands.md", "references.md"])
def test_the_examples_of_commands(folder, page):
    folder.toads("demo", "bills")
    manual = (ROOT / "docs" / page).read_text("utf-8")
    examples = re.findall(r"```console\n\$ gittoads (.*?)\n(.*?)```", manual, re.DOTALL)
    assert examples
    for command, output in examples:
        shown = Repo(folder.path / "bills").toads(*shlex.split(command), "--width", "80")
        assert shown.rstrip() == output.rstrip()


def test_the_python_examples(folder, monkeypatch):
    folder.toads("demo", "bills")
    monkeypatch.chdir(folder.path)
    failed, attempted = doctest.testfile(
        str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8"
    )
    assert attempted and not failed
