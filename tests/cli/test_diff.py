import pytest

import gittoads
from gittoads.analysis.stats import Stats
from tests.support import (
    AMENDED,
    BILL,
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    TOADS,
    WASTE,
    assert_identities,
    bill,
    figures,
    prose,
    words,
)


@pytest.fixture
def pair(folder):
    folder.write({"old.md": BILL, "new.md": AMENDED})
    return folder


def test_the_json_contract(pair):
    result = pair.json("compare", "old.md", "new.md")
    (file,) = result["files"]
    assert (result["schema"], result["algorithm"], result["cutoff"], file["status"]) == (
        1,
        "docutoads",
        5,
        "modified",
    )
    assert list(result["total"]) == [
        "old_words",
        "new_words",
        "unchanged",
        "moved",
        "added",
        "deleted",
        "substituted",
        "transpositions",
        "distance",
        "editorial",
    ]
    at = BILL.index("may")
    assert file["segments"][1] == {
        "op": "substitute",
        "old": [at, at + 3],
        "new": [at, at + 5],
        "move": None,
        "old_text": "may",
        "new_text": "shall",
        "old_citation": "Article 2",
        "new_citation": "Article 2",
    }
    assert [(row["new"], row["status"]) for row in file["sections"]][:2] == [
        ("Article 1", "unchanged"),
        ("Article 2", "amended"),
    ]


def test_the_python_api(pair):
    assert all(hasattr(gittoads, name) for name in gittoads.__all__)
    result = gittoads.compare(BILL, AMENDED)
    assert result.stats == gittoads.compare_files(pair.path / "old.md", pair.path / "new.md").stats
    assert [(s.old_text, s.new_text) for s in result.segments if s.op != "keep"] == [
        ("may", "shall")
    ]
    with pytest.raises(gittoads.GittoadsError, match="cutoff is -1"):
        gittoads.compare("a", "b", cutoff=-1)


def test_the_result_does_not_depend_on_the_hash_seed(folder):
    parts = [prose(12, seed % 9) for seed in range(30)]
    folder.write({"old.md": "\n\n".join(parts), "new.md": "\n\n".join(parts[::-2] + parts[::3])})
    assert (
        len(
            {
                folder.toads("compare", "old.md", "new.md", env={"PYTHONHASHSEED": seed})
                for seed in "123"
            }
        )
        == 1
    )


def test_exit_code(pair):
    pair.toads("compare", "--exit-code", "old.md", "new.md", status=1)
    pair.toads("compare", "--exit-code", "old.md", "old.md", status=0)


def test_version_and_help(folder):
    assert folder.toads("--version") == f"gittoads {gittoads.__version__}\n"
    assert "--cutoff" in folder.toads("log", "--help")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["compare", "old.md", "missing.md"], "missing.md: no such file"),
        (["compare", "old.md", "."], ".: a folder"),
        (["compare", "old.md", "new.md", "--format", "yaml"], "--format is 'yaml'"),
        (["compare", "old.md", "new.md", "--algorithm", "myers"], "algorithm is 'myers'"),
        (["compare", "old.md", "new.md", "--encoding", "rot13"], "unknown encoding 'rot13'"),
        (["compare", "old.md", "new.md", "--section-pattern", "("], "bad section pattern '('"),
        (["compare", "old.md", "new.md", "-o", "new.md"], "new.md: is one of the inputs"),
        (["compare", "old.md", "new.md", "-o", "no/such.txt"], "no/such.txt: cannot be written"),
        (["compare", "old.md", "new.md", "-o", "a.odt"], "not .odt"),
        (["compare", "old.md", "new.md", "--plot", "a.gif"], "a.gif: a plot's name"),
        *(
            ([command], "not a git repository")
            for command in ("diff", "show", "log", "summary", "install")
        ),
    ],
)
def test_bad_input_is_one_line(pair, arguments, cause):
    assert cause in pair.error(*arguments)


def test_without_git(pair):
    assert "git is not installed" in pair.error("log", env={"PATH": ""})
    assert "[-may-]" in pair.toads("compare", "old.md", "new.md", env={"PATH": ""})


@pytest.mark.parametrize("command", ["diff", "show", "log"])
def test_a_bad_revision(repo, command):
    repo.commit({"bill.md": BILL})
    assert "unknown revision or path 'nowhere'" in repo.error(command, "nowhere")


def test_revisions_and_paths_as_git_takes_them(repo):
    repo.commit({"laws/bill.md": BILL, "other.md": SCOPE})
    repo.git("branch", "side")
    repo.commit({"laws/bill.md": AMENDED, "other.md": f"{SCOPE} More words."})
    repo.stage({"laws/bill.md": AMENDED.replace("30", "14")})
    repo.write({"laws/bill.md": AMENDED.replace("30", "14").replace("white light", "red lamp")})
    cases = {
        (): 2,
        ("--cached",): 1,
        ("HEAD",): 3,
        ("side", "main"): 3,
        ("side..main", "--", "bill.md"): 1,
        ("side...main", "bill.md"): 1,
        ("main...side",): 0,
        ("side:laws/bill.md", "main:./bill.md"): 1,
        ("side:laws/bill.md", "bill.md"): 4,
    }
    assert {
        args: repo.json("diff", *args, cwd="laws")["total"]["distance"] for args in cases
    } == cases


def test_other_files_are_shown_as_git_would_unless_named(repo):
    repo.commit({"bill.md": BILL, "act.law": BILL})
    repo.write({"bill.md": AMENDED, "act.law": AMENDED})
    assert repo.toads("diff").endswith(repo.git("diff", "act.law"))
    assert "[-may-]" in repo.toads("diff", "act.law")


def test_the_order_of_settings(repo):
    repo.commit({"bill.md": BILL, "sub/x": "", ".gittoads": "[gittoads]\ncutoff = 7\n"})
    assert repo.json("show", cwd="sub")["cutoff"] == 7
    repo.git("config", "gittoads.cutoff", "8")
    assert (repo.json("show")["cutoff"], repo.json("show", "--cutoff", "9")["cutoff"]) == (8, 9)


def test_a_committed_file_runs_nothing_and_names_no_path(repo):
    settings = (
        "[include]\npath = more\n[pager]\ndiff = touch "
        "ran\n[gittoads]\noutput = ran\nplot = ran.png\n"
    )
    repo.commit({"bill.md": BILL, ".gittoads": settings, "more": "[gittoads]\ncutoff = 7\n"})
    repo.write({"bill.md": AMENDED})
    assert "shall" in repo.in_terminal(*TOADS, "diff", env={"PAGER": "cat"})
    assert (repo.json("diff")["cutoff"], list(repo.path.glob("ran*"))) == (5, [])


def test_a_move_between_files_is_one_transposition_shown_at_both_ends(repo):
    repo.commit({"a.md": bill(SCOPE, DUES, LIGHTS), "b.md": bill(WASTE, PILOTS, first=4)})
    moved = bill(DUES.replace("of its arrival", "of arrival"), first=6)
    repo.stage(
        {"a.md": bill(SCOPE) + bill(LIGHTS, first=3), "b.md": bill(WASTE, PILOTS, first=4) + moved}
    )
    expected = {"transpositions": 1, "substituted": 1, "deleted": 1}
    assert figures(repo.json("summary")["total"]) == expected
    repo.commit({})
    result = repo.json("show")
    assert figures(result["total"]) == figures(repo.json("log")["commits"][0]["total"]) == expected
    assert_identities(Stats(**{name: result["total"][name] for name in Stats._fields}))
    for file in result["files"]:
        for side, name in (("old", "HEAD~"), ("new", "HEAD")):
            text = repo.git("show", f"{name}:{file['new_path']}")
            spans = sorted(segment[side] for segment in file["segments"])
            assert [word for span in spans for word in words(text[slice(*span)])] == words(text)
    shown = repo.toads("show")
    assert "[moved 1 → b.md, Article 6:" in shown
    assert "[moved 1 ← a.md, Article 2," in shown
    assert [
        c["files"][0]["new_path"] for c in repo.json("log", "--section", "Article 6")["commits"]
    ] == ["a.md", "a.md"]
    assert len(repo.json("blame", "b.md")["commits"]) == 2
    assert repo.json("blame", "b.md")["commits"][1]["words"] == 1


def test_markup_and_escapes_stay_text_in_a_terminal(repo):
    loud = "[bold red]x[/] \x1b[2J"
    repo.commit({"[red]a.md": BILL})
    repo.commit({"[red]a.md": BILL.replace("may", loud)}, loud, author=loud)
    for command in (
        ["show"],
        ["log", "-p"],
        ["log", "--by", "author", "--width", "150"],
        ["blame", "[red]a.md"],
    ):
        output = repo.toads(*command)
        assert "\x1b" not in output
        assert "[bold red]x[/]" in output
