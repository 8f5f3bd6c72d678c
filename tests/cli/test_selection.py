"""`--section` shows and counts one provision, and says no more than that."""

import csv

import pytest

import gittoads
from gittoads.analysis.stats import total
from tests.cli.test_citations import NEW, OLD, POINTS
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, figures, prose

AMENDED = NEW.replace("may", "shall").replace("every", "each")


def chapters(*groups):
    text, first = "", 1
    for numeral, articles in zip(("I", "II", "III"), groups, strict=False):
        text += f"Chapter {numeral}\n\n" + bill(*articles, first=first)
        first += len(articles)
    return text


def rows(result):
    return [(row.old_citation, row.new_citation, row.status) for row in result.sections]


def test_a_section_has_the_figures_of_its_row():
    whole, part = gittoads.compare(OLD, AMENDED), gittoads.compare(OLD, AMENDED, section="art. 2")
    assert part.sections == whole.sections[1:] and part.stats == whole.sections[1].stats
    assert part.selected == ("Article 2",) and [flag.new for flag in part.flags] == ["shall"]


def test_a_point():
    part = gittoads.compare(OLD, AMENDED, section="Article 2(2)(b)")
    assert (figures(part.stats), part.flags) == ({"added": 1}, [])
    assert total(row.stats for row in part.sections) == part.stats
    assert " ".join(s.new_text for s in part.segments).count(" ") + 1 == part.stats.new_words == 16
    assert "shall" not in part._repr_html_()


def test_what_was_deleted_or_renumbered_away():
    old, new = bill(SCOPE, DUES, LIGHTS), bill(SCOPE, LIGHTS)
    shifted = ("Article 3", "Article 2", "renumbered")
    assert rows(gittoads.compare(old, new, section="Article 3")) == [shifted]
    assert rows(gittoads.compare(old, new, section="Article 2")) == [
        ("Article 2", None, "deleted"),
        shifted,
    ]
    taken = gittoads.compare(new, old, section="Article 2")
    assert rows(taken) == [(None, "Article 2", "added")]
    assert taken.notes == ["what was Article 2 is now Article 3, and is not shown"]


def test_a_deleted_point():
    part = gittoads.compare(OLD, OLD.replace(f"(b) {WASTE}\n\n", ""), section="Article 2(2)(b)")
    assert rows(part) == [("Article 2(2)(b)", None, "deleted")]
    assert figures(part.stats) == {"deleted": 15}


def test_a_division_takes_all_under_it():
    old = chapters([SCOPE], [DUES, LIGHTS, WASTE], [PILOTS])
    new = (
        old.replace("every", "each")
        .replace("may", "shall")
        .replace(f"Article 4\n\n{WASTE}\n\n", "")
    )
    part = gittoads.compare(old, new, section="chapter II")
    assert [row.status for row in part.sections] == ["unchanged", "amended", "unchanged", "deleted"]


def test_a_section_that_leaves_a_division_is_a_difference():
    old, new = chapters([SCOPE, DUES], [LIGHTS]), chapters([SCOPE], [DUES, LIGHTS])
    part = gittoads.compare(old, new, section="Chapter I")
    assert part.differs and part.notes == ["no longer in Chapter I: Article 2"]


def test_an_ambiguous_citation_takes_all_that_match():
    old = "".join(f"Part {n}\n\n" + bill(prose(20, n), prose(20, n + 5)) for n in (1, 2))
    part = gittoads.compare(old, old.replace("x3 ", "y3 "), section="Article 1")
    assert part.selected == ("Part 1, Article 1", "Part 2, Article 1") and part.stats.distance == 2


def test_a_link_counts_where_it_stands():
    old = bill(SCOPE, "See [the scale](https://example.org/a).")
    new = old.replace("org/a", "org/b")
    assert gittoads.compare(old, new, section="Article 2").metadata.added
    assert not gittoads.compare(old, new, section="Article 1").differs


def test_the_commands(repo):
    repo.commit({"bill.md": OLD, "other.md": bill(WASTE), "tool.py": "a"})
    repo.commit({"bill.md": AMENDED, "other.md": bill(LIGHTS), "tool.py": "b"})
    text = repo.toads("show", "--section", "Article 2(1)", "--exit-code", status=1)
    assert "bill.md, only Article 2(1)   distance 1" in text
    assert not any(word in text for word in ("knowingly", "each", "other.md", "tool.py"))
    text = repo.toads("diff", "HEAD~", "--section", "Article 2(3)", "--exit-code")
    assert "the file differs in other ways" in text and "no word differs" not in text
    result = repo.json("show", "--section", "Article 2(2)")
    assert (figures(result["total"]), result["files"][0]["selected"]) == (
        {"added": 1},
        ["Article 2(2)"],
    )
    table = repo.toads("show", "--section", "Article 2(2)", "--format", "backtrace")
    assert sum(row["operation"] != "match" for row in csv.DictReader(table.splitlines())) == 1


def test_a_mistyped_citation_does_not_pass_for_unchanged(repo):
    repo.commit({"bill.md": OLD})
    assert repo.toads("diff", "--section", "Article 2(1)", "--exit-code") == ""
    error = repo.error("diff", "--section", "Article 2(2)(z)")
    assert "nearest: Article 2(2)" in error and "gittoads outline bill.md" in error
    with pytest.raises(gittoads.GittoadsError, match="nearest: Article 2"):
        gittoads.compare(OLD, NEW, section="Artcle 2")


def subjects(repo, section):
    return [entry.subject for entry in gittoads.log(repo.path, section=section, jobs=1)]


def test_log_follows_a_point(repo):
    repo.commit({"bill.md": OLD}, "introduce")
    repo.commit({"bill.md": NEW}, "amend it")
    text = NEW.replace("may", "shall")
    repo.commit({"bill.md": text}, "amend its neighbour")
    text = text.replace("(b) ", f"(b) {prose(12, 1)}\n\n(c) ")
    repo.commit({"bill.md": text}, "renumber it")
    repo.commit({"bill.md": None, "act.md": text}, "rename")
    repo.commit({"act.md": text.replace(f"\n\n3. {PILOTS}", "")}, "delete another")
    assert subjects(repo, "Article 2(2)(c)") == ["renumber it", "amend it", "introduce"]
    assert subjects(repo, "Article 2(2)(b)") == ["renumber it"]
    assert subjects(repo, "Article 2(3)") == ["delete another", "introduce"]
    patch = repo.toads("log", "-p", "--section", "Article 2(2)(c)")
    assert "{+knowingly+}" in patch and "owner" not in patch
    (row,) = repo.json("log", "--by", "section", "--section", "Article 2(2)(c)")["sections"]
    assert (row["citation"], row["commits"]) == ("Article 2(2)(c)", 3)


def test_log_follows_a_point_into_another_file(repo):
    repo.commit(
        {"a.md": bill(SCOPE, POINTS, prose(90, 1)), "b.md": bill(prose(90, 2))}, "introduce"
    )
    repo.commit({"a.md": bill(SCOPE, prose(90, 1)), "b.md": bill(prose(90, 2), POINTS)}, "move")
    assert subjects(repo, "Article 2(2)(b)") == ["move", "introduce"]


def test_log_follows_a_division_and_a_former_number(repo):
    repo.commit({"bill.md": chapters([SCOPE], [DUES, LIGHTS, WASTE])}, "introduce")
    repo.commit({"bill.md": chapters([PILOTS], [DUES, LIGHTS, WASTE])}, "outside")
    repo.commit({"bill.md": chapters([PILOTS], [DUES, WASTE])}, "delete")
    repo.commit({"bill.md": chapters([PILOTS], [DUES, WASTE.replace("Oil", "Tar")])}, "amend")
    assert (
        subjects(repo, "Chapter II")
        == subjects(repo, "Article 4")
        == ["amend", "delete", "introduce"]
    )


def test_a_long_code_is_cited_after_a_log_that_needed_no_citations(repo):
    text = "".join(
        f"Part {n}\n\n" + bill(*(prose(4, 200 * n + k) for k in range(110))) for n in (1, 2)
    )
    repo.commit({"code.md": text})
    repo.commit({"code.md": text.replace("s400x1", "zebra")})
    repo.toads("log")
    assert rows(next(gittoads.log(repo.path)).files[0]) == [
        ("Part 2, Article 1", "Part 2, Article 1", "amended")
    ]


def test_a_name_gains_a_qualifier_while_its_section_is_untouched(repo):
    first = "Part 1\n\n" + bill(SCOPE, DUES)
    repo.commit({"bill.md": first}, "introduce")
    first = first.replace("may", "shall")
    repo.commit({"bill.md": first}, "amend")
    repo.commit({"bill.md": first + "Part 2\n\n" + bill(LIGHTS, WASTE)}, "add a part")
    assert {row.status for row in next(gittoads.log(repo.path)).files[0].sections} == {"added"}
    for _ in ("cold", "cached"):
        assert subjects(repo, "Part 1, Article 2") == ["amend", "introduce"]
    tallies = {row["citation"]: row for row in repo.json("log", "--by", "section")["sections"]}
    assert [tallies[f"Part {n}, Article 2"]["commits"] for n in (1, 2)] == [2, 1]
    assert "Article 2" not in tallies and tallies["Part 2, Article 2"]["section"] == "Article 2"


@pytest.mark.parametrize(
    "typed",
    [
        "Article 2(2), point (b)",
        "article 2, paragraph 2, point b",
        "Art. 2 Abs. 2 Buchst. b)",
        "art 2 para 2(b)",
        "Article 2(2)b",
        "Article 2.2(b)",
        "2.2.b)",
    ],
)
def test_markers_as_they_are_cited_in_prose(typed):
    assert gittoads.compare(OLD, NEW, section=typed).selected == ("Article 2(2)(b)",)


@pytest.mark.parametrize("typed", ["Article 1(2°)", "article 1, 2°", "Article 1(2)"])
def test_a_french_point(typed):
    text = bill(f"Sont exemptés :\n\n1° {SCOPE}\n\n2° {DUES}", LIGHTS)
    assert gittoads.compare(text, text, section=typed).selected == ("Article 1(2°)",)


@pytest.mark.parametrize("typed", ["Art. 1º, § 2º", "art 1 § 2", "Art. 1º(2)"])
def test_a_brazilian_paragraph(typed):
    text = f"Art. 1º {SCOPE}\n\n§ 1º {DUES}\n\n§ 2º {WASTE}\n\nArt. 2º {LIGHTS}"
    assert gittoads.compare(text, text, section=typed).selected == ("Art. 1º(2º)",)


@pytest.mark.parametrize("typed", ["Article 2, sentence 2", "Article 2, alinéa 2", " "])
def test_what_has_no_marker_is_not_taken_for_a_paragraph(typed):
    with pytest.raises(gittoads.GittoadsError, match="no section"):
        gittoads.compare(OLD, NEW, section=typed)


def test_a_subsection_is_not_the_inserted_section_with_its_letter():
    text = f"## סעיף 25\n\n(א) {SCOPE}\n\n(ב) {DUES}\n\n## סעיף 25א\n\n{LIGHTS}\n"
    for citation in ("סעיף 25(א)", "סעיף 25א"):
        assert gittoads.compare(text, text, section=citation).selected == (citation,)


@pytest.mark.parametrize("citation", ["Article 2(2)(b)", "Article 2(3)(b)"])
def test_a_point_whose_paragraph_was_renumbered(citation):
    new = OLD.replace("3. ", "4. ").replace("2. ", f"2. {prose(12, 1)}\n\n3. ")
    part = gittoads.compare(OLD, new, section=citation)
    assert part.differs and part.notes == ["what was Article 2(2)(b) is now Article 2(3)(b)"]


@pytest.mark.parametrize("citation", ["Article 1", "Article 2"])
def test_words_that_come_under_a_new_heading(citation):
    first, second = prose(30, 1), prose(20, 2)
    part = gittoads.compare(bill(f"{first}\n\n{second}"), bill(first, second), section=citation)
    assert part.notes == [
        "words that passed to another provision without moving: 20 from Article 1 to Article 2"
    ]


def test_a_paragraph_does_not_descend_from_its_own_point():
    def text(last):
        return bill(
            f"1. {SCOPE}\n\n2. Ships carry:\n\n(a) {prose(20, 1)}\n\n(b) {last}\n\n3. {DUES}"
        )

    part = gittoads.compare(text(prose(30, 2)), text("flags."), section="Article 1(2)")
    assert rows(part) == [("Article 1(2)", "Article 1(2)", "amended")]
    moved = text("flags.") + f"\nArticle 2\n\n{prose(30, 2)}\n"
    part = gittoads.compare(text(prose(30, 2)), moved, section="Article 1(2)")
    assert rows(part)[0][:2] == ("Article 1(2)", "Article 1(2)")


def test_log_finds_a_change_beside_the_words(repo):
    text = bill(SCOPE, "See [the scale](https://example.org/a).")
    repo.commit({"bill.md": text}, "introduce")
    repo.commit({"bill.md": text.replace("org/a", "org/b")}, "relink")
    for _ in ("cold", "cached"):
        assert subjects(repo, "Article 2") == ["relink", "introduce"]
        assert subjects(repo, "Article 1") == ["introduce"]
    assert "org/b" in repo.toads("log", "-p", "--section", "Article 2")
