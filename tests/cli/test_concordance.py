import csv

import pytest
from lxml import html

import gittoads
from tests import recast
from tests.support import BILL, DUES, LIGHTS, SCOPE, WASTE, bill

FILES = {"old.md": recast.OLD, "new.md": recast.NEW}


def test_the_table(folder):
    folder.write(FILES)
    lines = folder.toads("concordance", "old.md", "new.md", "--width", "100").splitlines()
    assert lines[0].startswith(
        "old.md → new.md   11 links, 1 by resemblance · 1 without a successor"
    )
    rows = [" ".join(line.split()) for line in lines]
    at = rows.index("Article 2 Article 10 split")
    assert rows[at + 1 : at + 3] == ["Article 2(3) Article 10", "– Article 11 added"]
    assert any(row.startswith("Article 5 Article 8 rewritten ≈ 0.") for row in rows)


def test_a_narrow_terminal_cuts_no_citation(folder):
    title = "Chapter {} of the provisions that apply to inland harbours\n\n"
    folder.write(
        {"a.md": "# " + title.format("one") + BILL, "b.md": "# " + title.format("two") + DUES}
    )
    output = folder.toads("concordance", "a.md", "b.md", "--width", "30")
    assert max(map(len, output.splitlines())) <= 30 and "…" not in output


def test_the_data_and_the_library_agree(folder):
    folder.write(FILES)
    record = folder.json("concordance", "old.md", "new.md")
    assert record["schema"] == 1
    assert record["links"][2] | {"score": None} == {
        "old": "Article 2",
        "new": "Article 10",
        "old_path": "old.md",
        "new_path": "new.md",
        "basis": "wording",
        "score": None,
        "parts": [{"old": "Article 2(3)", "new": "Article 10"}],
        "status": "split",
        "title": "",
    }
    table = gittoads.concordance("old.md", "new.md", repository=folder.path)
    assert [link.score for link in table.links] == [link["score"] for link in record["links"]]
    folder.toads("concordance", "old.md", "new.md", "-o", "table.csv")
    rows = list(csv.DictReader((folder.path / "table.csv").read_text().splitlines()))
    provisions = [
        (row["old"] or None, row["new"] or None) for row in rows if row["level"] != "part"
    ]
    assert provisions == [link[:2] for link in table.links]
    assert ("Article 2(3)", "Article 10") in [(row["old_part"], row["new_part"]) for row in rows]


def test_revisions_keep_their_files_apart(repo):
    repo.commit({"a.md": bill(SCOPE, recast.FERRY, WASTE), "b.md": bill(DUES, LIGHTS)})
    repo.commit({"a.md": bill(SCOPE), "b.md": bill(DUES, LIGHTS, WASTE, recast.FERRY_REWRITTEN)})
    links = repo.json("concordance", "HEAD~", "HEAD")["links"]
    crossing = [(x["old"], x["new"], x["basis"]) for x in links if x["old_path"] != x["new_path"]]
    assert crossing == [
        ("Article 2", "Article 4", "resemblance"),
        ("Article 3", "Article 3", "wording"),
    ]
    assert "a.md, Article 3  b.md, Article 3" in repo.toads("concordance", "HEAD~", "HEAD")
    assert len(repo.json("concordance", "HEAD~", "HEAD", "--", "a.md")["links"]) == 3
    assert len(repo.json("concordance", "HEAD~:b.md", "b.md")["links"]) == 4
    assert {x["status"] for x in repo.json("concordance", "HEAD", "HEAD")["links"]} == {"unchanged"}


def test_a_revision_against_a_file(repo):
    repo.commit({"a.md": bill(SCOPE, WASTE), "b.md": bill(DUES, LIGHTS)})
    repo.write({"b.md": bill(LIGHTS), "code.md": bill(SCOPE, WASTE, DUES, LIGHTS)})

    def links(*arguments):
        found = repo.json("concordance", *arguments)["links"]
        return [(x["old_path"], x["old"], x["new_path"], x["new"]) for x in found]

    assert links("HEAD", "b.md") == [
        ("b.md", "Article 1", None, None),
        ("b.md", "Article 2", "b.md", "Article 1"),
    ]
    gathered = links("HEAD", "code.md")
    assert gathered[1:3] == [
        ("a.md", "Article 2", "code.md", "Article 2"),
        ("b.md", "Article 1", "code.md", "Article 3"),
    ]
    assert links("code.md", "HEAD") == [(*link[2:], *link[:2]) for link in gathered]


def test_a_code_is_divided_among_files_word_for_word(repo):
    repo.commit({"code.md": bill(SCOPE, WASTE, DUES, LIGHTS)})
    repo.commit({"code.md": bill(SCOPE, WASTE), "ships.md": bill(DUES, LIGHTS)})
    links = repo.json("concordance", "HEAD~", "HEAD")["links"]
    assert [(x["old"], x["new_path"], x["new"], x["status"]) for x in links[2:]] == [
        ("Article 3", "ships.md", "Article 1", "moved"),
        ("Article 4", "ships.md", "Article 2", "moved"),
    ]


def test_a_named_text_is_listed_though_it_is_the_same(repo):
    repo.commit({"a.md": bill(SCOPE), "b.md": bill(DUES)})
    repo.commit({"b.md": bill(DUES, LIGHTS)})
    links = repo.json("concordance", "HEAD~", "HEAD", "--", "a.md", "b.md")["links"]
    assert [link["new_path"] for link in links] == ["a.md", "b.md", "b.md"]
    assert repo.toads("concordance", "HEAD~", "HEAD").startswith("HEAD~:b.md → HEAD:b.md")
    assert "c.md: no such text" in repo.error("concordance", "HEAD~", "HEAD", "--", "c.md")
    assert "HEAD:c.md: not a file" in repo.error("concordance", "HEAD:c.md", "HEAD")


def test_a_text_is_not_overwritten_from_its_folder(repo):
    repo.commit({"laws/act.md": BILL})
    arguments = "concordance", "HEAD:laws/act.md", "HEAD:laws/act.md", "-o", "act.md"
    assert "one of the inputs" in repo.error(*arguments, cwd=repo.path / "laws")
    assert (repo.path / "laws/act.md").read_text() == BILL


def test_a_title_stays_text(folder):
    folder.write(
        {"a.txt": f"Article 1. =1+1 <i>\x1b[2J\n\n{DUES}", "b.txt": f"Article 2\n\n{DUES}"}
    )
    assert "<U+001B>" in folder.toads("concordance", "a.txt", "b.txt")
    assert "'=1+1" in folder.toads("concordance", "a.txt", "b.txt", "--format", "csv")
    assert "&lt;i&gt;" in folder.toads("concordance", "a.txt", "b.txt", "--format", "html")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["old.md", "none.md"], "none.md"),
        (["old.md", "new.md", "--algorithm", "original"], "follows moves"),
        (["old.md", "new.md", "-o", "old.md"], "old.md"),
        (["old.md", "new.md", "--", "old.md"], "both versions are files"),
    ],
)
def test_errors(folder, arguments, message):
    folder.write(FILES)
    assert message in folder.error("concordance", *arguments)
    assert (folder.path / "old.md").read_text() == recast.OLD


@pytest.mark.parametrize(
    ("citation", "amended"),
    [("Article 8", "Ferry"), ("Article 10", "Wreck"), ("Article 3", "Auction"), ("11", None)],
)
def test_log_follows_a_rewriting_a_split_and_a_merge(repo, citation, amended):
    words = {"Ferry": "refund", "Wreck": "fairway", "Auction": "proceeds"}
    text = recast.OLD
    for word in words.values():
        text = text.replace(word, "zebra")
    repo.commit({"act.md": text}, "Enact")
    for subject, word in (("Wreck", "fairway"), ("Auction", "proceeds"), ("Ferry", "refund")):
        text = text.replace("zebra", word, 1)
        repo.commit({"act.md": text}, subject)
    repo.commit({"act.md": recast.NEW}, "Recast")
    subjects = [entry.subject for entry in gittoads.log(repo.path, section=citation, jobs=1)]
    assert subjects == (["Recast", amended, "Enact"] if amended else ["Recast"])


def test_the_report_has_the_links(repo):
    repo.commit({"act.md": recast.OLD})
    repo.commit({"act.md": recast.NEW})
    repo.toads("report", "-o", "page.html")
    page = (repo.path / "page.html").read_text()
    assert "<bdi>Article 5</bdi><td><bdi>Article 8</bdi><td>rewritten ≈" in page
    assert "<bdi>Article 2</bdi><td><bdi>Article 10</bdi><td>split" in page


def test_the_report_has_its_files_in_the_order_of_their_numbers(repo):
    repo.commit({"chapter-8.md": bill(SCOPE, DUES), "chapter-10.md": bill(LIGHTS, WASTE)})
    eighth = bill(SCOPE, DUES.replace("may", "shall"), recast.DRONES)
    tenth = bill(LIGHTS.replace("white", "red"), WASTE)
    repo.commit({"chapter-8.md": None, "chapter-7.md": eighth, "chapter-10.md": tenth})
    repo.toads("report", "-o", "page.html")
    rows = html.parse(repo.path / "page.html").xpath("//table[@class='links']//tr[td]")
    assert [row[1].text_content() for row in rows] == [
        "chapter-7.md, Article 2",
        "chapter-7.md, Article 3",
        "chapter-10.md, Article 1",
    ]
    assert repo.json("concordance", "HEAD~", "HEAD")["links"][0]["old_path"] == "chapter-10.md"


def test_log_follows_a_merge_that_only_drops_a_heading(repo):
    repo.commit({"act.md": bill(SCOPE, DUES, LIGHTS)}, "Enact")
    repo.commit({"act.md": bill(SCOPE, DUES, LIGHTS.replace("white", "red"))}, "Red")
    repo.commit({"act.md": bill(SCOPE, f"{DUES}\n\n{LIGHTS.replace('white', 'red')}")}, "Merge")
    entries = gittoads.log(repo.path, section="Article 2", jobs=1)
    assert [entry.subject for entry in entries] == ["Merge", "Red", "Enact"]


def test_a_part_split_off_into_another_file_was_not_that_article(repo):
    stays = f"{SCOPE} {LIGHTS} {WASTE}"
    repo.commit({"a.md": bill(f"{stays}\n\n{DUES}"), "b.md": bill(recast.FERRY)})
    repo.commit({"a.md": bill(stays), "b.md": bill(recast.FERRY, DUES)})
    assert "(new; wording from Article 1 in a.md)" in repo.toads("show", "--width", "120")


def test_the_report_says_which_file_its_concordance_lacks(repo):
    repo.commit({"act.md": recast.OLD})
    repo.commit({"act.md": b"\0\1\2" * 50})
    repo.toads("report", "-o", "page.html")
    page = (repo.path / "page.html").read_text()
    assert "Left out: act.md" in page and "No provision differs" not in page
