import csv
import re

import pytest

from tests.history.test_merge_file import BASE, NEW, SOONER, law, wrapped
from tests.support import TOADS

MOVED = wrapped(law(1, 3, 4, 5, 2))
LATER = BASE.replace("30 days", "60 days")


def branches(repo, ours, theirs, name="bill.md", base=BASE):
    repo.commit({name: base})
    repo.git("switch", "-qc", "senate")
    repo.commit({name: theirs})
    repo.git("switch", "-q", "main")
    repo.commit({name: ours})
    return repo.path / name


def drivers(repo, *names):
    return [line.split()[-1] for line in repo.git("check-attr", "merge", *names).splitlines()]


@pytest.mark.parametrize("command", ["merge", "rebase", "cherry-pick"])
def test_git_goes_through_the_driver(repo, command):
    file = branches(repo, MOVED, SOONER, "a 'bill' $(of) 100%.md")
    repo.git(command, "senate", status=1)
    repo.git(command, "--abort")
    repo.toads("install", "--merge")
    repo.git(command, "senate", env={"GIT_EDITOR": "true"})
    assert file.read_text() == MOVED.replace("30", "14")
    assert not repo.git("status", "--porcelain")


def test_a_conflict_in_gits_style(repo):
    repo.commit({".gitattributes": "*.md conflict-marker-size=10\n"})
    file = branches(repo, LATER, SOONER)
    repo.toads("install", "--merge")
    done = repo.run("git", "-c", "merge.conflictStyle=diff3", "merge", "senate", status=1)
    assert "bill.md: conflict in Article 2" in done.stderr
    assert repo.git("status", "--porcelain") == "UU bill.md\n"
    assert all(f"\n{sign * 10}" in file.read_text() for sign in "<|=>")


def test_diff_shows_what_each_side_did(repo):
    branches(repo, law(1, 3, 4, 5), SOONER)
    repo.git("merge", "senate", status=1)
    ours, theirs = repo.toads("diff").split("what their side did")
    assert "what our side did" in ours and "[-30-]" not in ours
    assert "[-30-]{+14+}" in theirs
    first, second = repo.json("diff")["files"]
    assert (first["stats"]["added"], second["stats"]["distance"]) == (0, 1)
    assert repo.toads("diff", "--name-status") == "U\tbill.md\n"
    assert "unmerged" in repo.run(*TOADS, "diff", "-o", "a.docx", status=2).stderr


def test_gits_result_stands_when_gittoads_is_gone(repo):
    file = branches(repo, SOONER.replace("white", "red"), LATER.replace("Oil", "Fuel"))
    repo.toads("install", "--merge")
    script = repo.git("config", "merge.gittoads.driver").strip()
    repo.git("config", "merge.gittoads.driver", script.replace("-m gittoads", "-m gone"))
    repo.git("merge", "senate", status=1)
    assert all(word in file.read_text() for word in ("<<<<<<< ours", "14", "60", "red", "Fuel"))


def test_a_binary_file_is_a_conflict(repo):
    file = branches(repo, b"\0ours", b"\0theirs", "bills/a.docx", b"\0base")
    repo.toads("install", "--merge", "bills")
    repo.git("merge", "senate", status=1)
    assert file.read_bytes() == b"\0ours"


def test_only_the_flag_registers_it_and_uninstall_removes_it(repo):
    config = (repo.path / ".git/config").read_text()
    repo.toads("install")
    assert drivers(repo, "a.md") == ["unspecified"]
    assert "merge" not in (repo.path / ".git/config").read_text()
    repo.toads("install", "--merge")
    assert drivers(repo, "a.md", "a.TEX", "a.docx") == ["gittoads", "gittoads", "unspecified"]
    assert "nothing changed" in repo.toads("install", "--merge")
    repo.toads("uninstall")
    assert drivers(repo, "a.md") == ["unspecified"]
    assert (repo.path / ".git/config").read_text() == config


def test_the_teams_choices_hold(repo):
    attributes = "laws/** diff=gittoads\nNEWS* merge=union\n"
    repo.commit({".gitattributes": attributes, "laws/NEWS[1].md": NEW})
    repo.toads("install", "--merge")
    names = "laws/a.md", "laws/NEWS[1].md", "README.md"
    assert drivers(repo, *names) == ["gittoads", "union", "unspecified"]


def test_merge_file(folder):
    folder.write({"ours.md": MOVED, "base.md": BASE, "theirs.md": SOONER, "later.md": LATER})
    result, ours = MOVED.replace("30", "14"), folder.path / "ours.md"
    assert folder.toads("merge-file", "-p", "ours.md", "base.md", "theirs.md") == result
    assert ours.read_text() == MOVED
    ours.chmod(0o600)
    assert folder.toads("merge-file", "ours.md", "base.md", "theirs.md") == ""
    assert (ours.read_text(), ours.stat().st_mode & 0o777) == (result, 0o600)
    marked = folder.toads(
        "merge-file", "-p", "-L", "A", "later.md", "base.md", "theirs.md", status=1
    )
    assert "\n<<<<<<< A\n" in marked and "\n>>>>>>> theirs.md\n" in marked
    assert "gone.md: no such file" in folder.error("merge-file", "ours.md", "gone.md", "theirs.md")
    assert ours.read_text() == result


def test_the_sides_of_a_conflict_are_told_apart(repo):
    branches(repo, law(1, 3, 4, 5, 2), law(2, 3, 4, 5, 1))
    repo.git("merge", "senate", status=1)
    shown = repo.toads("diff")
    ours, theirs = shown.split("what their side did")
    assert "moved 1" in ours and "moved 2" in theirs and "moved 1" not in theirs
    assert "2 files" not in shown
    anchors = re.findall(r' id="([^"]+)"', repo.toads("diff", "--format", "html"))
    assert len(anchors) == len(set(anchors))
    rows = csv.DictReader(repo.toads("diff", "--format", "csv").splitlines())
    assert {row["new_path"] for row in rows} == {":2:bill.md", ":3:bill.md"}


def test_a_conflict_in_reverse(repo):
    branches(repo, LATER, SOONER)
    repo.git("merge", "senate", status=1)
    assert "[-14-]{+30+}" in repo.toads("diff", "-R")


@pytest.mark.parametrize("name", ["rates.csv", "build.py", "Makefile"])
def test_code_and_data_in_a_folder_of_texts_are_left_to_git(repo, name):
    branches(repo, MOVED, SOONER, f"laws/{name}")
    repo.toads("install", "--merge", "laws")
    repo.git("merge", "senate", status=1)


def test_a_bad_setting_leaves_the_file_to_git_and_says_so(repo):
    file = branches(repo, MOVED, SOONER)
    repo.toads("install", "--merge")
    done = repo.run("git", "-c", "gittoads.cutoff=many", "merge", "senate", status=1)
    assert "bill.md: merged by lines" in done.stderr and "gittoads.cutoff" in done.stderr
    assert "<<<<<<< ours" in file.read_text()


def test_a_conflict_between_common_ancestors_is_not_reported(repo):
    file = branches(repo, LATER, SOONER)
    repo.toads("install", "--merge")
    repo.git("tag", "house")
    for branch, other, text in (("main", "senate", "Fuel"), ("senate", "house", "Oil")):
        repo.git("switch", "-q", branch)
        repo.git("merge", other, status=1)
        repo.commit({"bill.md": LATER.replace("Oil", text)})
    repo.commit({"bill.md": LATER.replace("white", "red")})
    assert "conflict" not in repo.run("git", "merge", "--no-edit", "main").stderr
    assert file.read_text() == LATER.replace("white", "red").replace("Oil", "Fuel")


@pytest.mark.parametrize("flags", [(), ("--shared", "*.md")])
def test_the_teams_rules_hold_for_files_yet_to_come(repo, flags):
    attributes = "*.md diff=gittoads\nlog/*.md merge=union\nsigned/** binary\n*.json merge=ours\n"
    repo.commit({".gitattributes": attributes, "log/.gitattributes": "a.md merge\n"})
    repo.commit({"log/a.md": NEW})
    repo.toads("install", "--merge", *flags)
    assert "nothing changed" in repo.toads("install", "--merge", *flags)
    found = drivers(repo, "a.md", "log/new.md", "signed/new.md", "log/a.md")
    assert found[:3] == ["gittoads", "union", "unset"] and found[3] in ("set", "text")


def test_what_the_team_takes_out_of_the_texts_is_not_merged_by_words(repo):
    repo.commit({".gitattributes": "* -diff\n*.md diff=gittoads\nREADME.md !diff\n"})
    repo.toads("install", "--merge")
    assert drivers(repo, "a.md", "README.md") == ["gittoads", "unspecified"]
