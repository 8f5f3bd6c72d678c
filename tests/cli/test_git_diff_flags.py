"""git's flags for `diff` and `show`, held against git where it prints the same kind of thing."""

import re
import textwrap

import pytest

import gittoads
from tests.support import (
    AMENDED,
    BILL,
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    TOADS,
    WASTE,
    bill,
    figures,
    prose,
)


@pytest.fixture
def changed(repo):
    numbers = "".join(f"{n}\n" for n in range(20))
    first = {"a.md": BILL, "gone.md": prose(30, 1), "was.md": prose(30, 2), "n.py": numbers}
    repo.commit(first | {"link.py": "x"})
    repo.write({"link.py": None})
    (repo.path / "link.py").symlink_to("n.py")
    second = {"a.md": AMENDED, "gone.md": None, "was.md": None, "now.md": prose(30, 2)}
    repo.commit(second | {'é\t"x.md': prose(30, 3), "n.py": numbers.replace("10", "ten")})
    return repo


def test_names_are_listed_as_git_lists_them(changed):
    for flags in ("--name-only", "--name-status", "--name-status -z", "--name-status -R"):
        ours, gits = (run("diff", *flags.split(), "HEAD~") for run in (changed.toads, changed.git))
        assert ours == gits
    changed.git("config", "core.quotePath", "false")
    assert changed.toads("show", "--name-only") == changed.git("show", "--name-only", "--format=")
    assert changed.toads("show", "--name-status", "--section", "Article 2") == "M\ta.md\n"
    assert changed.toads("show", "--name-status", "--section", "Article 3") == ""


def test_a_rename_that_a_rewrap_hides_from_git_is_listed_as_one(repo):
    repo.commit({"a.md": prose(200, 1)})
    repo.commit({"a.md": None, "b.md": textwrap.fill(prose(200, 1), 30)})
    assert repo.toads("show", "--name-status") == "R099\ta.md\tb.md\n"


def test_stat_quiet_and_context(changed):
    assert changed.toads("show", "--stat") == changed.toads("show", "--format", "stat")
    assert changed.toads("diff", "--quiet") == changed.toads("show", "--quiet", status=1) == ""
    assert changed.toads("show", "--quiet", "--section", "Article 3") == ""
    short = changed.toads("show", "--context", "1", "a.md")
    assert changed.toads("show", "-U1", "a.md") == short
    assert changed.toads("show", "--unified=1", "a.md") == short
    assert changed.toads("show", "-U", "HEAD", "a.md") == changed.toads("show", "a.md") != short
    assert changed.toads("diff", "-RU1", "HEAD~", "n*.py") == changed.git(
        "diff", "-R", "-U1", "HEAD~", "n*.py"
    )


def test_reversed(changed):
    assert changed.json("show", "-R") == changed.json("diff", "HEAD", "HEAD~")
    changed.write({"a.md": BILL})
    assert "[-may-]{+shall+}" in changed.toads("diff", "-R")
    assert "[-may-]{+shall+}" in changed.toads("diff", "-R", "HEAD:a.md")
    assert gittoads.diff(changed.path, reverse=True).files[0].new_text == AMENDED


def test_merge_base(repo):
    repo.commit({"a.md": BILL})
    repo.git("checkout", "-qb", "side")
    repo.commit({"a.md": AMENDED})
    repo.git("checkout", "-q", "main")
    repo.commit({"b.md": PILOTS})
    assert repo.json("diff", "--merge-base", "main", "side") == repo.json("diff", "main...side")
    assert repo.toads("diff", "--merge-base", "side", "--name-status") == "A\tb.md\n"
    assert gittoads.diff(repo.path, "main", "side", merge_base=True).total.distance == 1
    repo.git("merge", "-q", "--no-edit", "side")
    assert repo.toads("show", "--merge-base", "--name-only") == "a.md\nb.md\n"
    repo.git("checkout", "-q", "--orphan", "apart")
    repo.commit({})
    assert "no merge base" in repo.error("diff", "--merge-base", "main")


def test_no_index(folder):
    passage = prose(40, 1)
    folder.write({"x/a.md": bill(SCOPE, passage), "x/b.md": bill(WASTE), "x/n.py": "1\n"})
    folder.write({"y/a.md": bill(SCOPE), "y/b.md": bill(WASTE, passage), "y/n.py": "2\n"})
    assert figures(folder.json("diff", "--no-index", "x", "y", status=1)["total"]) == {
        "transpositions": 1
    }
    assert "-1\n+2\n" in folder.toads("diff", "x", "y", status=1)
    assert folder.toads("diff", "--no-index", "x/a.md", "x") == ""
    assert folder.toads("diff", "--no-index", "/dev/null", "/dev/null") == ""
    for flags, status in (([], "A"), (["-R"], "D")):
        paths = "--no-index", "/dev/null", "x/a.md"
        listed = folder.toads("diff", "--name-status", *flags, *paths, status=1)
        assert listed == f"{status}\tx/a.md\n"


def test_a_text_at_a_revision(repo):
    page = f"<html><body><h2>Article 1</h2><p>{DUES}</p></body></html>"
    repo.commit({"a.md": BILL.replace("\n", "\r\n"), "laws/b.html": page})
    assert repo.toads("show", "HEAD:a.md") == repo.git("show", "HEAD:a.md")
    assert repo.toads("show", "HEAD:a.md", "--section", "art 3") == f"Article 3\n\n{LIGHTS}\n"
    assert repo.toads("show", "HEAD:./b.html", cwd="laws") == f"Article 1\n\n{DUES}\n"
    assert "a folder" in repo.error("show", "HEAD:laws")
    assert "gittoads diff" in repo.error("show", "HEAD:a.md", "--stat")
    repo.commit({"a.md": "Dues\x1b[2J"})
    assert "\x1b[2J" not in repo.in_terminal(*TOADS, "show", "HEAD:a.md", "--no-pager")


def test_what_does_not_go_together(changed):
    for line, message in {
        "diff --stat --name-only": "cannot be used together",
        "show --name-status --format json": "cannot be used together",
        "diff --stat -o x.html": "--stat writes plain text",
        "diff -z": "-z needs",
        "diff --quiet -o x.txt": "writes nothing",
        "diff -U1 --context all": "give one",
        "diff --merge-base HEAD~..HEAD": "no range",
        "diff --no-index a.md": "two files or folders",
        "diff --section 1 --section 2": "--section is given 2 times",
    }.items():
        assert message in changed.error(*line.split())


def test_help_names_no_python_type(folder):
    for command in ([], ["diff"], ["install"], ["batch"]):
        assert not re.search(r"<(bool|list|str|int)", folder.toads(*command, "--help"))


def test_color_is_spelt_as_in_git(repo):
    repo.commit({"bill.md": "The fee is due in May.\n"})
    repo.commit({"bill.md": "The fee is due in June.\n"})
    coloured = repo.toads("diff", "--color", "always", "HEAD~")
    assert "\x1b[" in coloured
    assert repo.toads("diff", "--color", "HEAD~") == coloured
    assert repo.toads("diff", "HEAD~", "--color", "--", "bill.md") == coloured
    repo.git("config", "color.ui", "always")
    assert "\x1b[" not in repo.toads("log", "--no-color")


def test_the_usage_line_is_written_as_in_the_manual(folder):
    assert "diff [OPTIONS] [REV [REV]] [-- PATH...] " in folder.toads("diff", "--help")
    assert "compare [OPTIONS] OLD NEW " in folder.toads("compare", "--help")


def test_compare_takes_stat(folder):
    folder.write({"a.txt": BILL, "b.txt": BILL.replace("may", "shall")})
    files = "compare", "a.txt", "b.txt"
    assert folder.toads(*files, "--stat") == folder.toads(*files, "--format", "stat")
    assert "cannot be used together" in folder.error(*files, "--stat", "--format", "json")
    assert folder.error(*files, "-o", "x.pdf").endswith("backtrace, docx, not .pdf")


def test_a_report_is_not_written_under_the_name_of_another_format(repo):
    repo.commit({"a.txt": BILL})
    assert repo.error("report", "-o", "x.docx").endswith("gittoads writes html, not .docx")
