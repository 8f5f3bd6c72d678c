"""What git does to a diff driver, through real git wherever 2.39 can produce it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import AMENDED, BILL, TOADS, Repo, figures, prose

CHANGE = "[-may-]{+shall+}"
ZEROS = "0" * 40


@pytest.fixture
def edited(repo):
    repo.commit({"bill.md": BILL})
    repo.toads("install")
    repo.write({"bill.md": AMENDED})
    return repo


def test_seven_arguments_and_an_unstaged_side(edited):
    output = edited.git("diff")
    assert output.startswith("bill.md   distance 1 · 1 substituted\n")  # git prints no header
    assert CHANGE in output


@pytest.mark.skipif(not hasattr(os, "posix_spawnp"), reason="it starts git through subprocess")
def test_a_small_change_imports_nothing_heavy(edited):
    edited.write({"old.md": BILL, ".gittoads": "[gittoads]\nformat = stat\n"})
    arguments = "driver", "--", "bill.md", "old.md", ZEROS, "100644", "bill.md", ZEROS, "100644"
    done = edited.run(sys.executable, "-X", "importtime", *TOADS[1:], *arguments)
    imported = {line.split()[-1] for line in done.stderr.splitlines()}
    assert "distance 1" in done.stdout and CHANGE not in done.stdout
    assert imported.isdisjoint({"subprocess", "numpy", "rich", "typer", "dataclasses"})


def test_nine_arguments_for_a_rename(edited):
    edited.stage({"bill.md": None, "act.md": AMENDED})
    output = edited.git("diff", "--cached")
    assert "bill.md → act.md (renamed)" in output
    assert CHANGE in output


def test_a_copy_is_not_a_rename(edited):
    edited.stage({"copy.md": BILL})
    output = edited.git("diff", "--cached", "-C")
    assert "bill.md → copy.md   distance 0\n  a copy" in output


def test_two_names_need_not_mean_a_rename(edited):
    edited.commit({"old.md": BILL})
    for arguments, status in (
        (("--no-index", "old.md", "bill.md"), 1),
        (("HEAD:old.md", "HEAD:bill.md"), 0),
    ):
        output = edited.git("diff", *arguments, status=status)
        assert CHANGE in output
        assert "renamed" not in output


def test_the_first_name_may_be_dev_null(edited):
    output = edited.git(
        "-c",
        f"diff.external={edited.git('config', 'diff.gittoads.command').strip()}",
        "diff",
        "--no-index",
        "/dev/null",
        "bill.md",
        status=1,
    )
    assert output.startswith("bill.md (new file)")


def test_eight_arguments_of_later_versions(edited):
    output = edited.toads(
        "driver", "--", "a.md", "bill.md", ZEROS, "100644", "bill.md", ZEROS, "100755", "b.md"
    )
    assert "file mode changed (100644 → 100755)" in output


def test_one_argument_for_an_unmerged_path(edited):
    edited.commit({})
    edited.git("switch", "-qc", "other", "HEAD~")
    edited.commit({"bill.md": BILL.replace("may", "must")})
    edited.git("merge", "main", status=1)
    assert edited.git("diff", "--cached").startswith("bill.md: unmerged; `gittoads diff` shows")
    assert "conflict markers at line" in edited.git("diff", "--ours")


def test_absent_sides(edited):
    edited.stage({"bill.md": None, "new.md": "Entirely other words."})
    output = edited.git("diff", "--cached")
    assert "bill.md (deleted)" in output
    assert "{+Entirely other words.+}" in output


def test_an_absent_side_is_never_opened(edited):
    assert "(new file)" in edited.toads(
        "driver", "--", "bill.md", "no-such-device", ".", ".", "bill.md", ZEROS, "100644"
    )


def test_sha_256(tmp_path):
    repo = Repo(tmp_path).init("--object-format=sha256")
    repo.commit({"bill.md": BILL})
    repo.commit({"bill.md": AMENDED})
    repo.toads("install")
    assert CHANGE in repo.git("diff", "HEAD~")
    assert [figures(c["total"]) for c in repo.json("log", "-n1")["commits"]] == [{"substituted": 1}]
    assert len(repo.json("blame", "bill.md")["commits"]) == 2


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("--help", "--help"),
        ("-x", "-x"),
        ("a b $(c).md", "a b $(c).md"),
        ("\udce9.md", "\\xe9.md"),
        ("a\nb\x1b.md", "a<U+000A>b<U+001B>.md"),
    ],
)
def test_raw_paths(repo, name, shown):
    repo.commit({name: BILL})
    repo.toads("install", "*")
    repo.write({name: AMENDED})
    assert repo.git("diff").startswith(f"{shown}   distance 1")
    assert repo.toads("diff") == repo.git("diff")


def test_it_runs_at_the_root_whatever_the_folder(edited):
    edited.write({"sub/keep": "", ".gittoads": "[gittoads]\nformat = stat\n"})
    assert "1 section amended" in edited.git("diff", cwd="sub")


def test_modules_in_the_repository_are_not_imported(edited):
    edited.write(
        {"gittoads/__init__.py": "raise SystemExit(9)", "subprocess.py": "raise SystemExit(9)"}
    )
    assert CHANGE in edited.git("diff")


def test_it_neither_writes_the_file_nor_reads_stdin(edited):
    before = (edited.path / "bill.md").stat().st_mtime_ns
    done = subprocess.run(
        ["sh", "-c", "git diff >/dev/null; cat"],
        cwd=edited.path,
        input=b"left",
        capture_output=True,
        check=True,
    )
    assert (done.stdout, (edited.path / "bill.md").stat().st_mtime_ns) == (b"left", before)


@pytest.mark.parametrize(
    ("attribute", "encoding"),
    [
        ("text eol=crlf", "utf-8"),
        ("working-tree-encoding=UTF-16LE", "utf-16-le"),
        ("working-tree-encoding=ISO-8859-15", "iso8859_15"),
        ("filter=rot", "utf-8"),
    ],
)
def test_smudged_files_and_raw_blobs_agree(repo, attribute, encoding):
    for side in ("clean", "smudge"):
        repo.git("config", f"filter.rot.{side}", "tr a-zA-Z n-za-mN-ZA-M")
    repo.commit(
        {".gitattributes": f"*.md {attribute}\n", "bill.md": (BILL + "5 €").encode(encoding)}
    )
    repo.toads("install")
    repo.write({"bill.md": (AMENDED + "8 €").encode(encoding)})
    for output in (repo.git("diff"), repo.toads("diff")):
        assert "distance 2 · 2 substituted" in output
        assert CHANGE in output
        assert "[-5-]{+8+} €" in output


def test_textconv_is_not_applied(edited):
    edited.git("config", "diff.gittoads.textconv", "tr a-z A-Z <")
    assert CHANGE in edited.git("diff")
    assert CHANGE in edited.toads("diff")


def test_an_unreadable_file_does_not_stop_the_others(edited):
    edited.stage({"a.txt": b"\0\1\2" * 50})
    output = edited.git("diff", "--cached")
    assert "not compared: a.txt: a binary file" in output
    assert CHANGE in output
    assert CHANGE in edited.toads("diff", "--cached", status=2)


def test_a_symlink_and_a_submodule(edited):
    (edited.path / "link.md").symlink_to("bill.md")
    edited.git("add", "link.md")
    edited.git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},module.md")
    output = edited.git("diff", "--cached")
    assert "is now a symbolic link: bill.md" in output
    assert f"is now a submodule: Subproject commit {'1' * 40}" in output


def test_a_pure_rename_and_a_mode_change(edited):
    edited.commit({})
    (edited.path / "bill.md").chmod(0o755)
    assert "file mode changed (100644 → 100755)" in edited.git("diff")
    edited.git("mv", "bill.md", "act.md")
    assert "bill.md → act.md (renamed)   distance 0" in edited.git("diff", "--cached")


def test_the_attribute_beats_other_external_diffs_and_registers_none(edited):
    edited.git("config", "diff.external", status=1)
    assert CHANGE in edited.git(
        "-c", "diff.external=false", "diff", env={"GIT_EXTERNAL_DIFF": "false"}
    )


def test_the_attribute_without_config_falls_back_to_git(edited):
    edited.toads("install", "--shared")
    edited.commit({})
    assert "@@" in edited.clone("clone").git("diff", "HEAD~", "--", "bill.md")


def test_the_path_need_not_hold_the_environment(edited, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "git").symlink_to(shutil.which("git"))
    assert CHANGE in edited.git("diff", env={"PATH": str(tmp_path / "bin")})


def test_which_commands_call_it(edited):
    assert CHANGE not in edited.git("diff", "--stat") + edited.git("add", "-p")
    assert CHANGE in edited.git("difftool", "-y", "--extcmd=true")
    patch = edited.git("diff", "--no-ext-diff")
    assert "-The owner of a vessel may" in edited.git("commit", "-av", "--dry-run")
    edited.git("stash")
    assert CHANGE not in edited.git("stash", "show", "-p")
    assert CHANGE in edited.git("stash", "show", "-p", "--ext-diff")
    edited.write({"../patch": patch})
    edited.git("apply", "../patch")
    edited.commit({})
    for command in (["show"], ["log", "-p"]):
        assert CHANGE not in edited.git(*command)
        assert CHANGE in edited.git(*command, "--ext-diff")


def test_only_settings_reach_it(edited):
    assert edited.git("diff", "-w", "-U0", "--color") == edited.git("diff")
    assert f"  … {CHANGE} …\n" in edited.git("-c", "gittoads.context=0", "diff")


def test_our_own_calls_skip_external_diffs(edited):
    edited.stage({"tool.py": "print(1)\n"})
    assert "+print(1)" in edited.toads("diff", "--cached", env={"GIT_EXTERNAL_DIFF": "false"})


def test_a_bad_setting_does_not_hide_the_change(edited):
    done = edited.run("git", "-c", "gittoads.cutoff=many", "diff")
    assert "gittoads.cutoff is 'many'" in done.stderr
    assert CHANGE in done.stdout


def test_it_exits_with_0_under_trust_exit_code(edited):
    assert CHANGE in edited.git("-c", "diff.gittoads.trustExitCode=true", "diff")


def test_a_pager_that_quits(edited):
    edited.write({"bill.md": prose(40_000, 1)})
    with subprocess.Popen(
        ["git", "diff"], cwd=edited.path, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", [["git", "diff"], [*TOADS, "diff"]], ids=["driver", "own"])
@pytest.mark.parametrize(
    ("settings", "env", "coloured"),
    [
        ({}, {}, True),
        ({"color.ui": "false"}, {}, False),
        ({"color.pager": "false"}, {}, False),
        ({"color.ui": "false", "color.diff": "always"}, {}, True),
        ({}, {"NO_COLOR": "1"}, False),
    ],
)
def test_colour_and_width_under_a_pager(edited, command, settings, env, coloured):
    for key, value in settings.items():
        edited.git("config", key, value)
    paged = edited.path.parent / "paged"
    edited.in_terminal(*command, columns=120, env={"GIT_PAGER": f"cat > {paged}", **env})
    assert ("\x1b[32;4mshall" in paged.read_text()) == coloured
    if not coloured:
        assert max(map(len, paged.read_text().splitlines())) == 120


def test_gits_own_colours(edited):
    assert "\x1b[34m\x1b[4mshall" in edited.git(
        "-c", "color.ui=always", "-c", "color.diff.new=blue", "diff"
    )


def test_the_output_does_not_depend_on_the_path_counter(edited):
    edited.commit({"other.md": BILL, "bill.md": BILL})
    edited.write({"other.md": AMENDED, "bill.md": AMENDED})
    assert edited.git("diff") == edited.git("diff", "bill.md") + edited.git("diff", "other.md")


def test_an_output_encoding_that_lacks_a_character(edited):
    edited.write({"bill.md": BILL.replace("may", "法")})
    env = {"PYTHONIOENCODING": "ascii", "NO_COLOR": "1"}
    output = edited.in_terminal("git", "--no-pager", "diff", env=env)
    assert "distance 1 | 1 substituted" in output and "{+\\u6cd5+}" in output


def test_git_toads(edited):
    path = f"{Path(TOADS[0]).parent}{os.pathsep}{os.environ['PATH']}"
    assert edited.git("toads", "diff", env={"PATH": path}) == edited.toads("diff")
