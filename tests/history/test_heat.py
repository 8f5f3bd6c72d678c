"""The heat map of a report follows the text."""

from lxml import html

from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, prose


def labels(repo):
    repo.toads("report", "-j1", "-o", "out.html")
    tree = html.parse(repo.path / "out.html").getroot()
    return [each.text_content() for each in tree.xpath("//*[@class='heat']/*[self::bdi|self::h3]")]


def test_rows_are_in_the_order_of_the_text(repo):
    names = ["Section V", "Section VI", "Section IX", "Annex A"]
    sections = (f"# {name}\n\n{prose(20, seed)}\n\n" for seed, name in enumerate(names))
    repo.commit({"bill.md": f"{SCOPE}\n\n{''.join(sections)}"})
    assert labels(repo) == ["(preamble)", *names]


def test_a_deleted_provision_stands_where_it_stood(repo):
    repo.commit({"old.txt": bill(SCOPE, DUES, LIGHTS, WASTE)})
    repo.commit({"old.txt": bill(SCOPE, DUES, WASTE)})
    repo.commit({"old.txt": None, "new.txt": bill(SCOPE, DUES, WASTE)})
    repo.commit({"new.txt": bill(PILOTS, prose(20, 1), SCOPE, DUES, WASTE)})
    expected = [f"Article {number}" for number in range(1, 6)]
    assert labels(repo) == [*expected[:4], "Article 3 (deleted)", expected[4]]


def test_each_file_is_named_once_above_its_rows(repo):
    repo.commit({"code/title-10.txt": bill(LIGHTS, WASTE), "code/title-9.txt": bill(SCOPE, DUES)})
    rows = ["Article 1", "Article 2"]
    assert labels(repo) == ["code/title-9.txt", *rows, "code/title-10.txt", *rows]


def test_a_file_for_each_article_needs_no_names(repo):
    repo.commit({f"articles/{n}.txt": bill(prose(20, n), first=n) for n in (9, 10)})
    assert labels(repo) == ["Article 9", "Article 10"]
