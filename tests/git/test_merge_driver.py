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
