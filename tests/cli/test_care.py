"""A result says which file it is about, and costs no file."""

import pytest

from tests.formats.pdf_pages import SCANNED_PAGE, build, text
from tests.support import BILL, TOADS


def test_deleting_a_scan_is_no_error(repo):
    repo.toads("install")
    repo.commit({"scan.pdf": build(SCANNED_PAGE)})
    assert "run OCR" in repo.error("show")
    repo.stage({"scan.pdf": None})
    for command in (["git", "diff", "HEAD"], [*TOADS, "diff", "HEAD"], [*TOADS, "summary"]):
        done = repo.run(*command)
        said = " ".join((done.stdout + done.stderr).split())
        assert "scan.pdf" in said and "OCR" not in said
        assert "probably scanned; its words are not counted" in said


def test_a_deleted_text_that_was_never_fetched_is_still_an_error(repo):
    repo.commit({"a.md": "version https://git-lfs.github.com/spec/v1\n"})
    repo.write({"a.md": None})
    assert "git lfs pull" in repo.error("diff")


def test_a_note_in_the_log_names_its_files(repo):
    names = [f"{name}.md" for name in "abcde"]
    repo.commit(dict.fromkeys(["bill.md", *names], BILL))
    wrapped = dict.fromkeys(names, BILL.replace(" harbour, ", " harbour,\n"))
    repo.commit({"bill.md": BILL.replace("may", "shall"), **wrapped})
    assert "a.md, b.md, c.md and 2 more: only layout changed" in repo.toads("log", "-n1")


@pytest.mark.parametrize("command", ["diff", "show", "log -n1"])
def test_an_unchanged_text_is_not_overwritten(repo, command):
    repo.commit({"sub/kept.md": BILL})
    repo.commit({"bill.md": BILL})
    assert "will not be overwritten" in repo.error(*command.split(), "-o", "kept.md", cwd="sub")
    assert (repo.path / "sub/kept.md").read_text() == BILL


def test_a_plot_does_not_overwrite_a_text(repo):
    repo.commit({"act.pdf": build(text(700, "Text"))})
    assert "will not be overwritten" in repo.error("diff", "--plot", "act.pdf")


def test_other_files_are_overwritten(repo):
    repo.commit({"bill.md": BILL, "figures.csv": "old"})
    repo.write({"untracked.txt": "old", "../outside.txt": "old"})
    for name in ("figures.csv", "untracked.txt", "../outside.txt"):
        repo.toads("show", "-o", name)
        assert (repo.path / name).read_text() != "old"
