import csv

import pytest

import gittoads
from tests.api.test_repositories import assert_same
from tests.cli.test_citations import OLD

ACT = "Chapter I\n\nHarbours\n\n" + OLD


def test_the_tree(folder):
    folder.write({"act.md": ACT})
    assert folder.toads("outline", "act.md", "--width", "64", "--depth", "3").splitlines() == [
        "act.md   92 words · 1 division · 2 sections · 3 items",
        "",
        "provision                                         place    words",
        "Chapter I  Harbours                               line 1      92",
        "  Article 1  This Act applies to every harbour,…  line 5      18",
        "  Article 2  1. The owner of a vessel may pay h…  line 9      71",
        "    Article 2(1)  The owner of a vessel may pay…  line 11     19",
        "    Article 2(2)  A master shall:                 line 13     35",
        "    Article 2(3)  Ships longer than ninety metr…  line 19     15",
    ]


def test_the_data_and_a_revision(repo):
    repo.commit({"act.md": ACT})
    record = repo.json("outline", "HEAD:act.md", "--section", "Article 2(2)")
    result = gittoads.outline(repo.path / "act.md", section="Article 2(2)")
    assert_same(result.provisions, record["provisions"])
    assert [entry.label for entry in result.provisions] == ["2", "a", "b"]
    assert result.text[slice(*result.provisions[-1].span)].endswith("inside the breakwater")


def test_a_text_stays_text(folder):
    folder.write({"act.md": "# =SUM(A1) \x1b[2J\n\nWords."})
    assert "<U+001B>" in folder.toads("outline", "act.md")
    folder.toads("outline", "act.md", "-o", "tree.csv")
    (row,) = csv.DictReader((folder.path / "tree.csv").read_text().splitlines())
    assert row["citation"] == "'=SUM(A1) <U+001B>[2J"


def test_a_text_without_headings_and_a_pattern(folder):
    folder.write({"act.txt": "@one\n\nOil.\n\n@two\n\nAsh.", "empty.txt": ""})
    assert "no heading was recognised" in folder.toads("outline", "act.txt")
    for name, count in (("act.txt", 2), ("empty.txt", 0)):
        assert len(gittoads.outline(folder.path / name, section_pattern="^@.*").provisions) == count


@pytest.mark.parametrize("arguments", [{"depth": 0}, {"section": "Article 9"}, {"section": ""}])
def test_bad_arguments(folder, arguments):
    folder.write({"act.md": ACT})
    with pytest.raises(gittoads.GittoadsError):
        gittoads.outline(folder.path / "act.md", **arguments)
