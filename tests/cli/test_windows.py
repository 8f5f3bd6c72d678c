"""What differs on Windows, as far as it can be staged elsewhere."""

import errno
import os
import sys

import pytest

from gittoads.cli.boundary import ERROR, OK, guarded
from gittoads.cli.output import paging
from gittoads.history import workers


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")


def test_a_pipe_gets_utf8_whatever_the_code_page(repo):
    env = {"PYTHONIOENCODING": "cp1252"}
    repo.toads("install")
    repo.commit({"a.md": "Opłata wynosi 100 zł. Gebühr.\n"})
    repo.write({"a.md": "Opłata wynosi 900 zł. Gebühr.\n"})
    assert "Opłata wynosi [-100-]{+900+} zł. Gebühr." in repo.git("diff", env=env)
    assert "'zł'" in repo.error("diff", "zł", env=env)


@pytest.mark.parametrize(("name", "status"), [(None, OK), ("what?.md", ERROR)])
def test_an_invalid_argument_without_a_file_is_a_closed_pipe(windows, capfd, name, status):
    def write():
        raise OSError(errno.EINVAL, "Invalid argument", name)

    assert guarded(write) == status
    assert bool(capfd.readouterr().err) == bool(name)


def test_the_pager_runs_in_the_shell_that_came_with_git(windows, monkeypatch, tmp_path):
    tools = tmp_path / "Git/usr/bin"
    tools.mkdir(parents=True)
    (tools / "sh.exe").symlink_to("/bin/sh")
    (tools / "pager").write_text('#!/bin/sh\ncat > "$1"\n')
    (tools / "pager").chmod(0o755)
    monkeypatch.setenv("GIT_EXEC_PATH", str(tmp_path / "Git/mingw64/libexec/git-core"))
    with paging(f"pager '{tmp_path}/paged'") as stream:
        stream.write(b"redline")
    assert (tmp_path / "paged").read_bytes() == b"redline"


def test_without_that_shell_nothing_is_paged(windows, monkeypatch, tmp_path):
    monkeypatch.setenv("GIT_EXEC_PATH", str(tmp_path))
    with paging("pager") as stream:
        assert stream is sys.stdout.buffer


def test_the_workers_are_limited(windows, monkeypatch):
    monkeypatch.setattr(workers, "MAX_WINDOWS_WORKERS", 1)
    with workers.Workers(4) as limited:
        assert set(limited.map(lambda _: os.getpid(), range(9))) == {os.getpid()}
