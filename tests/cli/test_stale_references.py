"""Stale references in each command and view, and between the files of a bill."""

import json
import pickle
import sys

import pytest

import gittoads
from gittoads.history import neighbours
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, TOADS, WASTE, bill

CITING = "A ferry that is laid up for the winter is exempt from Article 2 until it sails again."
OLD, NEW = bill(SCOPE, DUES, CITING), bill(SCOPE, PILOTS, DUES, CITING)
FIRST, RENUMBERED = bill(SCOPE, DUES), bill(SCOPE, PILOTS, DUES)
SECOND = bill(LIGHTS, CITING, first=10)


@pytest.fixture
def amended(repo):
    repo.commit({"bill.md": OLD})
    repo.stage({"bill.md": NEW})
    return repo


def found(repo, *args):
    result = repo.json(*args or ("diff", "--cached"))
    return [
        (file.get("path") or file["new_path"], flag["old"], flag["new"], flag.get("path"))
        for file in (*result["files"], *result["untouched"])
        for flag in file["flags"]
        if flag["kind"] == "stale-reference"
    ]


@pytest.mark.parametrize("view", ["inline", "side-by-side", "stat"])
def test_in_a_terminal(amended, view):
    assert (
        "Stale references\n  Article 4  (line 15)\n"
        "    … laid up for the winter is exempt from Article 2 until it sails again.\n"
        "    ! Article 2 is now Article 3\n"
    ) in amended.toads("diff", "--cached", "--format", view, "--width", "100")


def test_the_json_is_the_same_from_each_command(amended):
    amended.toads("install")
    amended.write({"../old.md": OLD, "../new.md": NEW})
    results = [
        amended.json("diff", "--cached"),
        amended.json("summary"),
        amended.json("compare", "../old.md", "../new.md"),
        json.loads(amended.git("-c", "gittoads.format=json", "diff", "--cached")),
    ]
    amended.commit({})
    start = NEW.index("Article 2 until")
    for result in (*results, amended.json("show")):
        assert result["files"][0]["flags"] == [
            {
                "kind": "stale-reference",
                "old": "Article 2",
                "new": "Article 3",
                "section": "Article 4",
                "old_citation": "Article 3",
                "new_citation": "Article 4",
                "span": [start, start + len("Article 2")],
            }
        ]


def test_a_page_keeps_the_text_as_text(repo):
    marked = SECOND.replace("until", "<b> \x1b until")
    repo.commit({"1.txt": FIRST, "<i>.txt": marked})
    repo.stage({"1.txt": RENUMBERED})
    page = repo.toads("diff", "--cached", "--format", "html")
    assert "<strong>Article 2</strong> &lt;b&gt;" in page
    assert "is now <bdi>Article 3</bdi> in <bdi>1.txt</bdi>" in page
    assert "<i>.txt" not in page and "\x1b" not in page + repo.toads("diff", "--cached")


def test_a_page_has_its_files_in_the_order_of_their_numbers(repo):
    repo.commit({"chapter-10.md": SECOND, "chapter-8.md": FIRST})
    repo.stage({"chapter-10.md": SECOND.replace("white", "red"), "chapter-8.md": RENUMBERED})
    page = repo.toads("diff", "--cached", "--format", "html")
    assert page.index('id="file-chapter-8-md"') < page.index('id="file-chapter-10-md"')


def test_the_hook_only_tells_by_default(amended):
    amended.toads("install", "--hook")
    said = " ".join(amended.hooked_commit().split())
    assert "! stale references: Article 2 is now Article 3 (cited in Article 4, line 15)" in said


def test_the_hook_can_stop_the_commit(amended):
    amended.toads("install", "--hook")
    amended.git("config", "gittoads.blockStaleReferences", "true")
    said = amended.hooked_commit(status=1)
    assert "1 stale reference (gittoads.blockStaleReferences)" in said and "--no-verify" in said
    amended.stage({"bill.md": NEW.replace("from Article 2", "from Article 3")})
    assert "!" not in amended.hooked_commit()


def test_a_mistyped_setting_does_not_stop_it(amended):
    amended.toads("install", "--hook")
    amended.git("config", "gittoads.blockStaleReferences", "ture")
    assert "use true or false" in amended.hooked_commit()


def test_the_hook_sees_an_untouched_file_as_it_is_staged(repo):
    repo.commit({"1.md": FIRST, "2.md": SECOND, ".gittoads": "[gittoads]\nblockStaleReferences\n"})
    repo.toads("install", "--hook")
    repo.stage({"1.md": RENUMBERED})
    repo.write({"2.md": SECOND.replace("from Article 2", "from Article 3")})
    assert "cited in 2.md: Article 11" in " ".join(repo.hooked_commit(status=1).split())
    assert "stale" not in repo.hooked_commit("-a")


def test_an_untouched_file(repo):
    repo.commit({"1.md": FIRST, "2.md": SECOND})
    repo.write({"1.md": RENUMBERED})
    expected = [("2.md", "Article 2", "Article 3", "1.md")]
    assert found(repo, "diff") == found(repo, "diff", "HEAD") == expected
    assert found(repo, "diff", "--section", "Article 11") == expected
    assert found(repo, "diff", "--section", "Article 3") == []
    assert "2.md   unchanged" in repo.toads("diff")
    result = gittoads.diff(repo.path)
    assert [file.new_path for file in result.files] == ["1.md"] and len(result) == 6
    ((path, (flag,)),) = result.untouched
    assert (path, flag.new, pickle.loads(pickle.dumps(flag)).path) == ("2.md", "Article 3", "1.md")
    assert "Stale references" in result._repr_html_()
    amendment = repo.commit({})
    repo.commit({"2.md": None})
    assert found(repo, "show", amendment) == expected


def test_between_two_changed_files(repo):
    repo.commit({"1.md": FIRST, "2.md": SECOND})
    repo.stage({"1.md": RENUMBERED, "2.md": SECOND.replace("white", "red")})
    assert found(repo) == [("2.md", "Article 2", "Article 3", "1.md")]
    repo.stage({"2.md": SECOND.replace("from Article 2", "from Article 3")})
    assert found(repo) == []
    assert "[follows the renumbering]" in repo.toads("diff", "--cached", "--width", "200")


@pytest.mark.parametrize(("number", "expected"), [(2, []), (12, [("Article 12", None)])])
def test_an_article_that_moves_to_another_file(repo, number, expected):
    repo.commit({"1.md": FIRST, "2.md": SECOND})
    repo.stage({"1.md": bill(SCOPE), "2.md": SECOND + bill(DUES, first=number)})
    assert [flag[2:] for flag in found(repo)] == expected


def test_a_file_for_each_article(repo):
    repo.commit(
        {f"{n}/a.md": bill(text, first=n) for n, text in enumerate((SCOPE, DUES, CITING), 1)}
    )
    repo.stage({"2/a.md": None})
    assert found(repo) == [("3/a.md", "Article 2", None, "2/a.md")]


@pytest.mark.parametrize(
    ("others", "flagged"),
    [
        ({"a/notes.md": CITING}, ["a/notes.md"]),
        ({"a/notes.md": CITING, "b/other.md": bill(LIGHTS, WASTE)}, ["a/notes.md"]),
        ({"b/notes.md": CITING, "b/other.md": bill(LIGHTS)}, []),
        ({"a/notes.md": CITING, "a/other.md": bill(LIGHTS, WASTE)}, []),
        ({"a/other.md": bill(CITING)}, []),
        ({"a/other.md": bill(LIGHTS, WASTE, CITING)}, []),
        ({"a/CHANGELOG.md": CITING, "a/LICENSE.txt": CITING}, []),
    ],
)
def test_another_act_in_the_repository(repo, others, flagged):
    repo.commit({"a/bill.md": FIRST, **others})
    repo.stage({"a/bill.md": RENUMBERED})
    assert [flag[0] for flag in found(repo)] == flagged


def test_texts_that_were_not_read_are_counted(repo, monkeypatch):
    repo.commit({"a/1.md": FIRST, "a/2.md": SECOND, "3.md": WASTE})
    repo.write({"a/1.md": RENUMBERED})
    monkeypatch.setattr(neighbours, "MAX_TEXTS", 1)
    result = gittoads.diff(repo.path)
    assert [file.path for file in result.untouched] == ["a/2.md"]
    assert "not checked in 1 of the texts" in result.files[0].notes[0]


def test_only_a_renumbering_pays_for_the_check(repo):
    def imports(*args):
        said = repo.run(sys.executable, "-X", "importtime", *TOADS[1:], *args).stderr
        return "gittoads.analysis.references" in said

    repo.commit({"bill.md": OLD})
    repo.commit({"bill.md": OLD.replace("30 days", "a week") + bill(WASTE, first=4)})
    assert not imports("show")
    repo.commit({"bill.md": NEW})
    assert imports("show")
    assert not imports("log", "--jobs", "1") and not imports("blame", "bill.md", "--jobs", "1")
