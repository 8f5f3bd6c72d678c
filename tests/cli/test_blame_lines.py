"""`blame -L`, held against git's."""

import re

import pytest

import gittoads
from tests.support import BILL, DUES, LIGHTS, Repo


@pytest.fixture(scope="module")
def numbered(tmp_path_factory):
    repo = Repo(tmp_path_factory.mktemp("numbered")).init()
    lines = (f"w{n}x {'mark(a)' if n % 5 == 0 else 'plain'}\n" for n in range(1, 21))
    repo.commit({"a.txt": "".join(lines)})
    return repo


@pytest.mark.parametrize(
    "ranges",
    [
        *("3,6", "6,3", "3,+2", "6,-2", "2,-9", "18", "18,", ",3", "18,99", "1,2 2,4 9,9"),
        *("/w17/", "/mark(a)/,+1", "/mark/,/mark/", r"/w\(7\|9\)x/,+1", "/^w1[[:digit:]]/,12"),
        *("/mark/,+1 /mark/,+1", "12,12 ^/mark/,+1", "4,/mark/"),
    ],
)
def test_the_lines_are_those_that_git_takes(numbered, ranges):
    gits = numbered.git("blame", "-s", *(f"-L{each}" for each in ranges.split()), "a.txt")
    result = gittoads.blame(numbered.path, "a.txt", lines=ranges.split())
    text = " ".join(passage.text for passage in result.passages)
    assert re.findall(r"w\d+x", text) == re.findall(r"w\d+x", gits)


@pytest.mark.parametrize("spec", ["0,3", "21", "3,+0", "x", "/absent/", "/[/", ":name", "1,2,3"])
def test_a_bad_range(numbered, spec):
    with pytest.raises(gittoads.GittoadsError, match=f"^-L {re.escape(spec)}: "):
        gittoads.blame(numbered.path, "a.txt", lines=spec)


def test_a_pattern_has_a_time_limit(repo, monkeypatch):
    monkeypatch.setattr("gittoads.analysis.line_ranges.PATTERN_SECONDS", 0.01)
    repo.commit({"a.txt": "a" * 60 + "!"})
    with pytest.raises(gittoads.GittoadsError, match="ran for more than"):
        gittoads.blame(repo.path, "a.txt", lines=r"/^\(a\|aa\)*$/")


def test_the_shares_are_those_of_the_lines(repo):
    repo.commit({"a.md": BILL})
    repo.commit({"a.md": BILL.replace("may pay", "\nshall\npay")}, author="Committee")
    result = repo.json("blame", "-L", "8,8", "a.md")
    assert result["authors"] == [{"author": "Committee", "words": 1, "share": 1}]
    assert result["selected"] == ["line 8"]
    shown = repo.toads("blame", "-L1,8", "--section", "Article 2", "a.md")
    assert "only Article 2; lines 1–8" in shown and "pay" not in shown and "quay" not in shown
    assert "no word of the text starts on line 2" in repo.error("blame", "-L2,2", "a.md")


def test_the_lines_of_markup_are_those_of_its_file(repo):
    repo.commit({"a.html": f"<html>\n<body>\n<p>{DUES}</p>\n\n\n<p>{LIGHTS}</p>\n</body></html>"})
    for lines in ("6,7", "/sunset/"):
        (passage,) = gittoads.blame(repo.path, "a.html", lines=lines).passages
        assert passage.text == LIGHTS.rstrip(".")
