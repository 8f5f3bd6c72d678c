"""The hook beside a team's own hooks, and beside the pre-commit framework."""

import os
import sys

import pytest

from tests.compatibility import installations
from tests.compatibility.interface import RELEASES
from tests.support import BILL

HOOK = ".git/hooks/pre-commit"
REFUSING = {
    "main-guard": """#!/usr/bin/env bash
if [[ "${BASH_SOURCE[0]}" == "$0" ]]; then echo refused; exit 1; fi
""",
    "by-name": '#!/bin/sh\n. "$(dirname "$0")/.jobs/$(basename "$0")"\n',
    "from-the-top": '#!/bin/sh\n. "$(dirname "$0")/../../check"\n',
    "python": f"""#!{sys.executable}
import sys
if sys.argv[0].endswith("/pre-commit"): sys.exit("refused")
""",
}
FRAMEWORK_CONFIG = """repos:
- repo: local
  hooks:
  - {id: team, name: team check, entry: "true", language: system, always_run: true}
"""


def hooks(repo):
    return sorted(path.name for path in repo.path.glob(".git/hooks/*") if path.suffix != ".sample")


def install_release(repo):
    if (repo.path / HOOK).exists():
        (repo.path / HOOK).rename(repo.path / f"{HOOK}.before-gittoads")
    installations.restore(repo, RELEASES / "eeeeacd/installed/hook")


@pytest.fixture
def framework(repo, tmp_path, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "store"))
    repo.commit({".pre-commit-config.yaml": FRAMEWORK_CONFIG})
    return lambda *args: repo.run(sys.executable, "-m", "pre_commit", *args)


@pytest.mark.parametrize("kind", REFUSING)
def test_an_earlier_hook_still_refuses(repo, kind):
    repo.script(HOOK, REFUSING[kind])
    repo.stage(dict.fromkeys([".git/hooks/.jobs/pre-commit", "check"], "echo refused; exit 1"))
    repo.toads("install", "--hook")
    assert repo.hooked_commit(status=1) == "refused\n"
    assert not list(repo.path.glob(".git/hooks.*"))


@pytest.mark.parametrize("itself", ['$(readlink -f "$0")', '$(dirname "$0")/$(readlink "$0")'])
def test_a_linked_hook_finds_its_own_folder(repo, itself):
    repo.script("tools/hook", f'#!/bin/sh\nexec "$(dirname "{itself}")/check"\n')
    repo.script("tools/check", "#!/bin/sh\necho checked\n")
    (repo.path / HOOK).symlink_to("../../tools/hook")
    repo.toads("install", "--hook")
    repo.stage({"bill.md": BILL})
    assert repo.hooked_commit().startswith("checked\nStaged")
    repo.toads("uninstall")
    assert os.readlink(repo.path / HOOK) == "../../tools/hook"


def test_an_earlier_hook_in_the_working_tree_sees_nothing_new_there(repo):
    repo.script("checks/pre-commit", "#!/bin/sh\ngit ls-files --others --exclude-standard\n")
    repo.git("config", "core.hooksPath", "checks")
    repo.toads("install", "--hook")
    repo.git("add", "-A")
    assert repo.hooked_commit() == ""


@pytest.mark.parametrize("framework_first", [True, False])
def test_the_framework_is_installed_again(repo, framework, framework_first):
    repo.script(HOOK, "#!/bin/sh\necho checked\n")
    if framework_first:
        framework("install")
    repo.toads("install", "--hook")
    framework("install")
    assert "nothing changed" in repo.toads("install", "--hook")
    repo.stage({"bill.md": BILL})
    said = repo.hooked_commit()
    assert [said.count(word) for word in ("checked", "Staged", "team check")] == [1, 1, 1]
    repo.toads("uninstall")
    assert hooks(repo) == ["pre-commit", "pre-commit.legacy"]
    assert (repo.path / f"{HOOK}.legacy").read_text().endswith("checked\n")


@pytest.mark.parametrize(("again", "command"), [(0, "install"), (1, "install"), (1, "uninstall")])
def test_a_released_hook_over_the_framework_is_mended(repo, framework, again, command):
    framework("install")
    install_release(repo)
    if again:
        framework("install")
    repo.toads(command)
    assert hooks(repo) == ["pre-commit", *["pre-commit.legacy"] * (command == "install")]
    repo.stage({"bill.md": BILL})
    assert ("Staged" in repo.hooked_commit()) == (command == "install")


def test_install_upgrades_a_released_hook(repo):
    repo.script(HOOK, REFUSING["main-guard"])
    install_release(repo)
    assert "wrote the hook" in repo.toads("install")
    assert repo.hooked_commit("--allow-empty", status=1) == "refused\n"


def test_install_leaves_an_edited_hook_alone(repo):
    install_release(repo)
    edited = (repo.path / HOOK).read_text().replace("exit 0", "make check")
    repo.write({HOOK: edited})
    assert "edited" in repo.toads("install")
    assert (repo.path / HOOK).read_text() == edited


def test_the_hooks_of_all_repositories_are_left_alone(repo, tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "config"))
    repo.git("config", "--global", "core.hooksPath", str(tmp_path / "hooks"))
    assert "all your repositories" in repo.error("install", "--hook")
    assert not (tmp_path / "hooks").exists() and "gittoads" not in repo.git("config", "--list")
    repo.git("config", "--global", "core.hooksPath", "checks")
    repo.toads("install", "--hook")
    assert (repo.path / "checks/pre-commit").exists()
