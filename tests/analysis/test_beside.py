"""What is said of the aside and of unread parts, whatever the format."""

import pytest

from tests.support import BILL, SCOPE, TOADS, compared, prose, shown

IMAGE = "![Map](data:image/png;base64,{})\n\n"


@pytest.mark.parametrize(
    ("part", "kind"),
    [
        ("<!-- fee {} -->", "comments"),
        ("~~fee {}~~", "struck text"),
        ("[tariff](fee{}.html)", "link targets"),
    ],
)
def test_no_word_differs_is_not_said_when_the_aside_does(part, kind):
    (note,) = compared(BILL + part.format(40), BILL + part.format(900), "a.md").notes
    assert note.startswith(kind) and note.endswith("changed; the wording of the text is the same")


def test_links_that_change_places_differ():
    text = "See [dues]({}.html) and [fines]({}.html)."
    result = compared(text.format("a", "b"), text.format("b", "a"), "a.md")
    assert sorted(result.metadata.added) == sorted(result.metadata.removed) != []


def test_a_link_that_moves_with_its_text_does_not():
    first, second = (f"{prose(30, n)} [here]({n}.html)\n\n" for n in (1, 2))
    result = compared(first + second, second + first, "a.md")
    assert (result.stats.transpositions, result.metadata) == (1, ([], []))


def test_a_long_line_is_shortened_around_its_change_and_is_whole_in_the_data():
    old, new = (
        f"{BILL}<!-- {prose(300, 1)} fee {fee} due {prose(300, 2)} -->" for fee in (40, 900)
    )
    output = shown(old, new, "a.md")
    assert "fee [-40-]{+900+} due" in output and len(output) < 600
    assert compared(old, new, "a.md").metadata.added[0].endswith("s2x299.")


def test_many_lines_of_one_kind_do_not_bury_another():
    old, new = (
        "".join(f"[see](v{version}/{n}.html)\n\n" for n in range(100)) + f"<!-- fee {fee} -->"
        for version, fee in ((1, 40), (2, 900))
    )
    output = shown(old, new, "a.md")
    assert "{+comment: fee 900+}" in output
    assert "and 154 more lines; --format json lists them all" in output


def test_an_unread_part_gets_a_notice_only_when_it_differs():
    old = BILL + IMAGE.format("AAAA")
    assert compared(old, BILL + IMAGE.format("BBBB"), "a.md").notes == [
        "not read: an image differs (line 17)",
        "the words read are the same",
    ]
    assert compared(old, old.replace("may", "shall"), "a.md").notes == []
    assert "not read: an image was removed (old line 17)" in compared(old, BILL, "a.md").notes


def test_the_notice_reaches_the_hook_and_every_view_of_the_log(repo):
    notice = "not read: an image differs (line 17)"
    repo.commit({"a.md": BILL + IMAGE.format("AAAA")})
    repo.stage({"a.md": BILL + IMAGE.format("BBBB")})
    assert notice in repo.toads("summary", "--hook")
    repo.commit({})
    assert notice in repo.toads("log")
    assert notice in repo.json("log")["commits"][0]["files"][0]["notes"]
    assert notice in repo.run(*TOADS, "log", "--format", "csv").stderr


def merging(repo):
    """Two branches that amend different articles, each with a comment of its own."""
    text = "{}\n\n" + BILL + "<!-- fee {} -->\n\n" + IMAGE + SCOPE + "\n\n{}\n"
    repo.commit({"a.md": text.format("", 40, "AAAA", "")})
    repo.git("checkout", "-q", "-b", "senate")
    repo.commit({"a.md": text.format("<!-- one -->", 40, "AAAA", "").replace("every", "any", 1)})
    repo.git("checkout", "-q", "main")
    repo.commit({"a.md": text.format("", 40, "AAAA", "<!-- two -->").replace("Oil", "Fuel")})
    repo.git("merge", "--no-commit", "senate")
    return (repo.path / "a.md").read_text()


def test_a_merge_that_only_combines_has_nothing_beside_its_text(repo):
    repo.commit({"a.md": merging(repo)})
    assert repo.json("log")["commits"][0]["files"] == []


def test_what_a_merge_itself_changes_beside_the_text_is_shown(repo):
    repo.stage({"a.md": merging(repo).replace("fee 40", "fee 900").replace("AAAA", "BBBB")})
    assert "not read: an image differs" in repo.toads("summary", "--hook")
    repo.commit({})
    output = repo.toads("log", "-1", "-p")
    assert "{+comment: fee 900+}" in output and "one" not in output and "two" not in output
    assert "comments changed; the words read are the same" in output


def test_a_commit_that_is_only_editorial_says_so_in_the_log(repo):
    repo.commit({"a.md": f"{SCOPE}\n\n{SCOPE}"})
    repo.commit({"a.md": f"{SCOPE} {SCOPE}"})
    assert "        1 editorial\n" in repo.toads("log")
