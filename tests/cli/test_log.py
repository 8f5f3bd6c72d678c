import csv
import os
import signal
import sqlite3
import subprocess
import textwrap
from contextlib import closing

import pytest

from tests.support import (
    AMENDED,
    BILL,
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    TOADS,
    WASTE,
    Repo,
    bill,
    figures,
    prose,
)


def subjects(repo, *args, **options):
    return [commit["subject"] for commit in repo.json("log", *args, **options)["commits"]]


def distances(repo, *args):
    return {
        commit["subject"]: commit["total"]["distance"]
        for commit in repo.json("log", *args)["commits"]
    }


@pytest.fixture
def history(repo):
    """Its dates run backwards in the middle."""
    repo.commit(
        {"laws/bill.md": BILL}, "one\n\nSource-Date: 1804-03-21", "Ministry", "2020-01-01T12:00Z"
    )
    repo.commit(
        {"laws/bill.md": AMENDED}, "two\n\nSource-Date: 1905-12-09", "Senate", "2023-01-01T12:00Z"
    )
    repo.commit({"tool.py": "", "other.md": PILOTS}, "three", "Ministry", "2001-01-01T12:00Z")
    wrapped = "\n\n".join(textwrap.fill(part, 30) for part in AMENDED.split("\n\n"))
    repo.commit(
        {"laws/bill.md": None, "laws/act.md": wrapped}, "four", "Senate", "2022-01-01T12:00Z"
    )
    repo.commit({"tool.py": "pass"}, "code only")
    return repo


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ([], "four three two one"),
        (["-n", "2", "--reverse"], "three four"),
        (["-1", "--all"], "four"),
        (["HEAD~3..HEAD"], "four three"),
        (["--author", "Sen"], "four two"),
        (["--since", "2021-01-01"], "four two"),
        (["--until", "2020-01-01"], "three one"),
        (["--date-trailer", "Source-Date", "--until", "1900"], "one"),
        (["--", "act.md"], "four two one"),
        (["."], "four two one"),
    ],
)
def test_selecting_commits(history, arguments, expected):
    assert subjects(history, *arguments, cwd="laws") == expected.split()


def test_a_rename_with_a_rewrap_is_no_amendment(history):
    (file,) = history.json("log", "-n1")["commits"][0]["files"]
    assert (file["old_path"], file["status"], figures(file["stats"])) == (
        "laws/bill.md",
        "renamed",
        {},
    )


def test_the_date_trailer(history):
    assert (
        history.json("log", "--date-trailer", "Source-Date")["commits"][-1]["date"] == "1804-03-21"
    )


def test_a_bad_date(history):
    assert "bad date 'whenever'" in history.error("log", "--since", "whenever")


def test_by_author(history):
    assert [
        (row["author"], row["commits"], row["total"]["distance"])
        for row in history.json("log", "--by", "author")["authors"]
    ] == [("Ministry", 2, 71 + 14), ("Senate", 2, 1)]


def test_a_section_is_followed_through_renumberings(repo):
    repo.commit({"a.md": bill(SCOPE, DUES)}, "introduce")
    repo.commit({"a.md": bill(SCOPE, DUES.replace("30", "14"))}, "amend it")
    repo.commit({"a.md": bill(SCOPE, PILOTS, DUES.replace("30", "14"))}, "renumber it", "Counsel")
    repo.commit(
        {"a.md": bill(SCOPE, PILOTS.replace("ninety", "sixty"), DUES.replace("30", "14"))},
        "amend another",
    )
    assert subjects(repo, "--section", "article 3") == ["renumber it", "amend it", "introduce"]
    assert subjects(repo, "--section", "Article 3", "--author", "Drafting") == [
        "amend it",
        "introduce",
    ]
    assert subjects(repo, "--section", "Article 2") == ["amend another", "renumber it"]
    assert "ninety" not in repo.toads("log", "-p", "--section", "Article 3")
    rows = {
        row["section"]: (row["commits"], row["formerly"])
        for row in repo.json("log", "--by", "section")["sections"]
    }
    assert rows["Article 3"] == (3, ["Article 2"])
    assert "no section 'Article 9'" in repo.error("log", "--section", "Article 9")


def merged(repo, ours, theirs, result):
    repo.commit({"a.md": BILL}, "base")
    repo.git("switch", "-qc", "side")
    repo.commit({"a.md": theirs}, "theirs", "Senate")
    repo.git("switch", "-q", "main")
    repo.commit({"a.md": ours}, "ours", "Assembly")
    repo.git("merge", "--no-commit", "side", status=None)
    repo.commit({"a.md": result}, "merge", "Committee")
    return repo


SOONER, RED = BILL.replace("30", "14"), BILL.replace("white", "red")
MOVED = bill(SCOPE) + bill(LIGHTS, WASTE, first=3) + bill(DUES, first=2)


@pytest.mark.parametrize(
    ("ours", "theirs", "result", "own"),
    [
        (AMENDED, RED, AMENDED.replace("white", "red"), 0),
        (AMENDED, SOONER, AMENDED.replace("30", "14"), 0),  # one line, so git has a conflict
        (AMENDED, RED, AMENDED.replace("white", "red").replace("Oil", "Fuel"), 1),
        (AMENDED, RED, AMENDED, 1),  # drops their amendment
        (SOONER, BILL.replace("30", "60"), BILL.replace("30", "60"), 0),
        (SOONER, BILL.replace("30", "60"), BILL.replace("30", "45"), 1),
        (MOVED, SOONER, MOVED.replace("30", "14"), 0),
        (SOONER, MOVED, MOVED.replace("30", "14"), 0),
        (BILL + PILOTS, BILL + prose(9, 1), f"{BILL}{PILOTS}\n\n{prose(9, 1)}", 0),
        (BILL + PILOTS, BILL + prose(9, 1), f"{BILL}{prose(9, 1)}\n\n{PILOTS}", 0),
        (AMENDED, BILL.replace("sunrise", "sunrise,"), AMENDED.replace("sunrise", "sunrise,"), 0),
    ],
)
def test_a_merge_counts_only_its_own_amendment(repo, ours, theirs, result, own):
    total = merged(repo, ours, theirs, result).json("log", "-n1")["commits"][0]["total"]
    assert (total["distance"], total["editorial"]) == (own, 0)


def test_first_parent(repo):
    assert distances(
        merged(repo, AMENDED, RED, AMENDED.replace("white", "red")), "--first-parent"
    ) == {"merge": 1, "ours": 1, "base": 71}


def test_a_section_is_followed_across_a_merge(repo):
    merged(
        repo,
        bill(PILOTS, SCOPE, DUES, LIGHTS, WASTE),
        SOONER,
        bill(PILOTS, SCOPE, DUES.replace("30", "14"), LIGHTS, WASTE),
    )
    assert set(subjects(repo, "--section", "Article 3")) == {"ours", "theirs", "base"}


def test_blame_goes_through_moves_and_merges(repo):
    merged(repo, MOVED, SOONER, MOVED.replace("30", "14").replace("white", "red"))
    repo.commit(
        {
            "a.md": None,
            "b.md": MOVED.replace("30", "14").replace("white", "red").replace(", ", ",\n"),
        }
    )
    repo.write({"b.md": (repo.path / "b.md").read_text().replace("Oil", "Fuel")})
    result = repo.json("blame", "b.md")
    assert {
        p["text"]: p["author"] for p in result["passages"] if p["author"] != "Drafting Office"
    } == {"14": "Senate", "red": "Committee", "Fuel": "Not committed yet"}
    assert result["authors"][0] == {"author": "Drafting Office", "words": 68, "share": 68 / 71}
    assert len(repo.json("blame", "HEAD", "b.md")["authors"]) == 3
    assert "no such file in HEAD~" in repo.error("blame", "HEAD~", "b.md")


def test_bare_linked_and_detached(history, tmp_path):
    history.git("worktree", "add", "-q", "--detach", "../linked")
    for other in (history.clone("bare", "--bare"), Repo(tmp_path / "linked")):
        assert other.json("log") == history.json("log")
        assert other.json("blame", "laws/act.md") == history.json("blame", "laws/act.md")


def test_shallow(history):
    done = history.clone("shallow", "--depth=2").run(*TOADS, "log")
    assert "shallow" in done.stderr
    assert "total, 1 commit " in done.stdout


def test_empty(repo):
    assert repo.json("log")["commits"] == []
    assert "no commits yet" in repo.error("show")


def test_a_missing_blob(history):
    blob = history.git("rev-parse", "HEAD~4:laws/bill.md").strip()
    (history.path / ".git/objects" / blob[:2] / blob[2:]).unlink()
    output = history.toads("log")
    assert f"blob {blob[:12]} is missing" in output
    assert "total, 4 commits" in output


def test_csv_keeps_formulas_as_text(repo):
    repo.commit({"a.md": BILL}, "=1+1", "@Ministry")
    (row,) = csv.DictReader(repo.toads("log", "--format", "csv").splitlines())
    assert (row["subject"], row["author"], row["added"]) == ("'=1+1", "'@Ministry", "71")


def test_the_cache_is_used_and_keyed_by_options(history):
    fresh = history.json("log", "--no-cache")
    assert not (history.path / ".git/gittoads").exists()
    assert history.json("log") == fresh
    assert history.json("log", "--threshold", "5")["commits"][2]["sections_amended"] == 0
    blob = history.git("rev-parse", "HEAD~4:laws/bill.md").strip()
    (history.path / ".git/objects" / blob[:2] / blob[2:]).unlink()
    assert history.json("log") == fresh


@pytest.mark.parametrize("damage", ["garbage", "rows", "locked", "unwritable"])
def test_a_bad_cache_changes_nothing(history, damage):
    expected = history.json("log")
    path = history.path / ".git/gittoads/cache.sqlite"
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        if damage == "garbage":
            path.write_bytes(b"garbage" * 999)
        elif damage == "rows":
            database.execute("UPDATE results SET value = (SELECT value FROM results LIMIT 1)")
        elif damage == "locked":
            database.execute("BEGIN EXCLUSIVE")
        else:  # a file in the folder's place stops root too
            path.unlink()
            path.parent.rmdir()
            path.parent.touch()
        assert history.json("log") == expected


@pytest.fixture
def long_history(repo):
    for number in range(14):
        repo.commit({"a.md": f"{BILL}{prose(6000, number)}"})
    return repo


def test_workers_do_not_change_the_result(long_history):
    assert long_history.json("log", "--no-cache", "-j1") == long_history.json(
        "log", "--no-cache", "-j3"
    )


def test_ctrl_c_stops_cleanly(long_history):
    command = [*TOADS, "log", "-p", "-j2"]
    with subprocess.Popen(
        command,
        cwd=long_history.path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        process.stdout.read(100)  # it cannot finish: the rest does not fit in the pipe
        os.killpg(process.pid, signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)


def test_the_output_does_not_replace_a_text_of_the_history(repo):
    repo.commit({"bill.md": BILL})
    assert "is one of the inputs" in repo.error("log", "-o", "bill.md")
    assert (repo.path / "bill.md").read_text() == BILL
