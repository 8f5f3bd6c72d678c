"""Git's options, settings and names for things mean here what they mean to git."""

import os
import shutil
import sys

import pytest

from tests.support import BILL, TOADS

FEE = "The fee is 100 euro.\n"
RAISED = FEE.replace("100", "900")
CHANGE = "[-100-]{+900+}"


@pytest.fixture
def edited(repo):
    repo.commit({"sub/a.md": FEE})
    repo.write({"sub/a.md": RAISED})
    return repo


@pytest.mark.parametrize(
    "arguments",
    [
        "HEAD:./a.md",
        "HEAD:../sub/a.md",
        ":0:sub/a.md",
        ":./a.md",
        "HEAD :/sub",
        ":!x",
        "HEAD^{/:?A}:./a.md",
    ],
)
def test_names_in_a_subfolder(edited, arguments):
    assert CHANGE in edited.toads("diff", *arguments.split(), cwd="sub")


@pytest.mark.parametrize(
    ("cwd", "env"),
    [
        ("..", {"GIT_DIR": "repo/.git", "GIT_WORK_TREE": "repo"}),
        ("sub", {"GIT_DIR": "../.git", "GIT_WORK_TREE": ".."}),
        ("sub", {"GIT_WORK_TREE": ".."}),
    ],
)
def test_a_working_tree_that_is_named(edited, cwd, env):
    assert CHANGE in edited.toads("diff", cwd=cwd, env=env)
    edited.stage({})
    assert "100 → 900" in edited.toads("summary", cwd=cwd, env=env)


@pytest.mark.parametrize("mode", ["LITERAL", "GLOB", "NOGLOB", "ICASE"])
def test_a_pathspec_mode_loses_no_file_and_adds_no_text(repo, mode):
    env = {f"GIT_{mode}_PATHSPECS": "1"}
    repo.commit({".gitattributes": "bills/* diff=gittoads\n", "bills/a.md": FEE, "fees.csv": "1\n"})
    repo.stage({"fees.csv": "2\n", "README.md": "Read me.\n"})
    assert "+2" in repo.toads("diff", "--cached", env=env)
    assert repo.toads("summary", env=env) == ""


def test_the_users_pathspecs_stay_literal(edited):
    assert edited.toads("diff", "--", "*.md", env={"GIT_LITERAL_PATHSPECS": "1"}) == ""


def test_an_author_under_another_log_encoding(repo):
    repo.commit({"a.md": FEE}, author="Sénat")
    repo.git("config", "i18n.logOutputEncoding", "ISO-8859-1")
    assert len(repo.json("log", "--author", "Sénat")["commits"]) == 1


def test_dates_before_gits_clock(repo):
    repo.commit({"a.md": FEE}, date="2001-01-01T00:00:00Z")
    for date in ("5 March 1965", "5.3.1965", "100 years ago"):
        assert "YYYY-MM-DD" in repo.error("log", "--since", date)
    for date in ("1965-03-05", "5 March 2000 12:00 -0500"):
        assert len(repo.json("log", "--since", date)["commits"]) == 1


def test_a_decomposed_name_where_git_composes_it(repo, tmp_path):
    repo.commit({"Geb\xfchr.md": FEE})
    repo.commit({"Geb\xfchr.md": RAISED})
    repo.script(  # as git does on macOS
        "../bin/git",
        f"#!{sys.executable} -S\nimport os, sys, unicodedata\n"
        f"os.execv({shutil.which('git')!r}, [unicodedata.normalize('NFC', a) for a in sys.argv])\n",
    )
    env = {"PATH": f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    assert "{2}900" in repo.toads("blame", "Gebu\u0308hr.md", env=env)


def test_a_decomposed_name_where_git_keeps_it(repo):
    repo.commit({"Gebu\u0308hr.md": FEE})
    assert "fee" in repo.toads("blame", "Gebu\u0308hr.md")


def merging(repo, *branches):
    repo.commit(dict.fromkeys([f"{name}.md" for name in branches], FEE))
    for name in branches:
        repo.git("switch", "-qc", name, "main")
        repo.commit({f"{name}.md": RAISED})
    repo.git("switch", "-q", "main")
    repo.commit({"bill.md": BILL})
    repo.git("merge", "--no-commit", *branches)


def test_a_merge_alone_is_set_against_its_first_parent(repo):
    merging(repo, "a", "b")
    repo.commit({})
    assert repo.toads("diff", "HEAD^!") == repo.toads("diff", "HEAD^", "HEAD") != ""
    assert CHANGE in repo.toads("diff", "a^!")
    assert "more than two commits" in repo.error("diff", "HEAD^@")


def test_an_octopus_merge_is_no_amendment(repo):
    merging(repo, "a", "b")
    assert repo.toads("summary") == ""
    repo.commit({})
    assert repo.json("log", "-n1")["commits"][0]["total"]["distance"] == 0


@pytest.fixture
def partial(edited):
    edited.commit({})
    edited.git("config", "uploadpack.allowFilter", "true")
    return edited.clone("partial", "--filter=blob:none")


def test_a_partial_clone_of_a_talkative_server(partial, tmp_path):
    partial.script("../up", '#!/bin/sh\nprintf "%0200000d\\n" 0 >&2\nexec git upload-pack "$@"\n')
    partial.git("config", "remote.origin.uploadpack", str(tmp_path / "up"))
    assert CHANGE in partial.toads("show")


def test_a_partial_clone_without_its_server(partial, tmp_path):
    partial.git("config", "remote.origin.url", str(tmp_path / "gone"))
    said = partial.run(*TOADS, "log", "--format", "csv", status=None).stderr
    assert "gittoads:" in said and "Exception" not in said
