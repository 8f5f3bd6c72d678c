import os
import sys
from pathlib import Path

import pytest
import yaml

from tests.support import AMENDED, BILL, ROOT, Repo


@pytest.fixture
def hooked(repo):
    repo.commit({"bill.md": BILL})
    repo.toads("install", "--hook")
    return repo


def test_the_first_commit(repo):
    repo.toads("install", "--hook")
    repo.stage({"bill.md": BILL})
    assert "distance 71 · 71 added" in repo.hooked_commit()


def test_it_reads_the_index_not_the_disk(hooked):
    hooked.stage({"bill.md": AMENDED})
    hooked.write({"bill.md": AMENDED.replace("30", "14")})
    assert hooked.hooked_commit() == (
        "Staged: bill.md   distance 1 · 1 substituted\n  1.4% of the "
        "text, in Article 2\n  ! may → shall (Article 2)\n"
    )


@pytest.mark.parametrize("argument", ["-a", "bill.md"])
def test_a_temporary_index(hooked, argument):
    hooked.write({"bill.md": AMENDED})
    assert "may → shall" in hooked.hooked_commit(argument)


def test_amend_shows_the_increment(hooked):
    hooked.commit({"bill.md": AMENDED})
    hooked.stage({"bill.md": AMENDED.replace("30", "14")})
    assert "distance 1 " in (said := hooked.hooked_commit("--amend"))
    assert "30 → 14" in said


def test_a_deletion(hooked):
    hooked.stage({"bill.md": None})
    assert "71 deleted" in hooked.hooked_commit()


def test_it_is_silent_without_a_text(hooked):
    hooked.stage({"tool.py": "pass\n"})
    assert hooked.hooked_commit() == ""


def test_a_linked_worktree(hooked, tmp_path):
    hooked.git("worktree", "add", "-q", "../linked")
    linked = Repo(tmp_path / "linked")
    linked.write({"bill.md": AMENDED})
    assert "may → shall" in linked.hooked_commit("-a")


def test_core_hookspath_from_a_subfolder(repo):
    repo.commit({"laws/bill.md": BILL})
    repo.git("config", "core.hooksPath", "checks")
    repo.toads("install", "--hook", cwd="laws")
    repo.write({"laws/bill.md": AMENDED})
    assert "may → shall" in repo.hooked_commit("-a", cwd="laws")


@pytest.mark.parametrize("shebang", ["#!/bin/sh", "#!/bin/sh -e", ""])
def test_a_foreign_hook_still_runs_and_is_restored(repo, shebang):
    foreign = f'{shebang}\necho "ran as $(basename "$0")"\ntest ! -e veto\n'
    repo.script(".git/hooks/pre-commit", foreign)
    repo.toads("install", "--hook")
    repo.stage({"bill.md": BILL})
    assert (said := repo.hooked_commit()).startswith("ran as pre-commit\n")
    assert "Staged" in said
    repo.stage({"veto": ""})
    repo.hooked_commit(status=1)
    repo.toads("uninstall")
    assert (repo.path / ".git/hooks/pre-commit").read_text() == foreign


@pytest.mark.parametrize(
    ("key", "tight", "loose"), [("maxDistance", "0", "1"), ("maxShare", "1%", "0.02")]
)
def test_only_a_limit_blocks(hooked, key, tight, loose):
    hooked.stage({"bill.md": AMENDED})
    hooked.git("config", f"gittoads.{key}", tight)
    assert f"gittoads.{key}" in (said := hooked.hooked_commit(status=1))
    assert "--no-verify" in said
    hooked.git("config", f"gittoads.{key}", loose)
    hooked.hooked_commit()


def test_its_own_failure_lets_the_commit_through(hooked):
    hooked.git("config", "gittoads.cutoff", "many")
    hooked.stage({"bill.md": AMENDED})
    assert "warning: the setting gittoads.cutoff" in hooked.hooked_commit()
    hook = hooked.path / ".git/hooks/pre-commit"
    for broken, text in ((" -m missing", BILL), (" -m missing; /missing", AMENDED)):
        original = hook.read_text()
        hook.write_text(original.replace(" -m gittoads", broken))
        hooked.stage({"bill.md": text})
        assert "the commit goes ahead" in hooked.hooked_commit()
        hook.write_text(original)


def test_a_merge_is_charged_only_with_its_own_amendment(hooked):
    hooked.git("switch", "-qc", "other")
    hooked.commit({"bill.md": AMENDED.replace("30", "14")})
    hooked.git("switch", "-q", "main")
    hooked.commit({"notes.py": ""})
    hooked.git("merge", "--no-commit", "other")
    hooked.stage({"bill.md": AMENDED.replace("30", "14").replace("white", "red")})
    assert "distance 1 " in hooked.hooked_commit()


def test_the_pre_commit_framework_shows_a_deletion(repo, tmp_path):
    # The shipped definition, run from this environment so that the test installs nothing.
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    config = {"repos": [{"repo": "local", "hooks": [hook | {"language": "system"}]}]}
    env = {
        "PRE_COMMIT_HOME": str(tmp_path / "store"),
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    }
    repo.commit({"bill.md": BILL, ".pre-commit-config.yaml": yaml.safe_dump(config)})
    repo.run(
        sys.executable,
        "-m",
        "pre_commit",
        "validate-manifest",
        ROOT / ".pre-commit-hooks.yaml",
        env=env,
    )
    repo.run(sys.executable, "-m", "pre_commit", "install", env=env)
    repo.stage({"bill.md": None})
    assert "71 deleted" in repo.hooked_commit(env=env)
