"""Every view names a place by its citation."""

import copy
import csv
import pickle
import re

import pytest

import gittoads
from gittoads.render.terminal import width_of
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared, printed, prose, shown

POINTS = f"1. {DUES}\n\n2. A master shall:\n\n(a) {LIGHTS}\n\n(b) {WASTE}\n\n3. {PILOTS}"
OLD = bill(SCOPE, POINTS)
NEW = OLD.replace("thrown", "knowingly thrown")
SCHEDULED = OLD + "SCHEDULE 1\n\n" + bill(prose(20, 1), prose(20, 2))


def places(old, new):
    changed = (s for s in compared(old, new).segments if s.op != "keep" or s.move)
    return [(s.op, s.old_citation, s.new_citation) for s in changed]


@pytest.mark.parametrize(
    ("word", "planted"),
    [("thrown", "zebra thrown"), ("Oil", "Zebra oil"), ("breakwater", "breakwater zebra")],
)
def test_a_word_is_cited_on_both_sides(word, planted):
    new, point = OLD.replace(word, planted), "Article 2(2)(b)"
    assert places(OLD, new) == [("add", point, point)]
    assert places(new, OLD) == [("delete", point, point)]


def test_a_new_point_is_placed_in_the_paragraph_that_gets_it():
    new = OLD.replace("\n\n3. ", f"\n\n(c) {prose(9, 1)}\n\n3. ")
    assert places(OLD, new) == [("add", "Article 2(2)", "Article 2(2)(c)")]


def test_a_change_is_cut_at_sections():
    assert places(OLD, bill(SCOPE, POINTS, prose(9, 1), prose(9, 2))) == [
        ("add", None, "Article 3"),
        ("add", None, "Article 4"),
    ]


def test_a_move_is_cited_at_both_ends():
    moved = prose(14, 3)
    old, new = OLD.replace(DUES, f"{DUES} {moved}"), OLD.replace(PILOTS, f"{PILOTS} {moved}")
    assert places(old, new) == [("keep", "Article 2(1)", "Article 2(3)")]


def test_the_released_records_keep_their_length_and_their_citations():
    result = gittoads.compare(SCHEDULED, SCHEDULED.replace("s2x3 ", "zebra "))
    row, segment = result.sections[-1], result.segments[1]
    assert (len(row), len(segment), len(row.went[0])) == (8, 8, 3)
    assert (row.new, row.went[0].citation) == ("Article 2", "SCHEDULE 1, Article 2")
    for record in (row, segment):
        assert type(record)(*record) == record == tuple(record)
        for twin in (pickle.loads(pickle.dumps(record)), copy.copy(record), record._replace()):
            assert (twin, twin.new_citation) == (record, "SCHEDULE 1, Article 2")
    assert pickle.loads(b"cgittoads.analysis.concordance\nSection\n.") is gittoads.Section


def test_the_data_formats(folder):
    folder.write(
        {"a.md": SCHEDULED, "b.md": SCHEDULED.replace("may", "shall").replace("Oil,", "Oil;")}
    )
    (file,) = folder.json("compare", "a.md", "b.md")["files"]
    assert [file[key][0]["new_citation"] for key in ("flags", "editorial")] == [
        "Article 2(1)",
        "Article 2(2)(b)",
    ]

    def table(view):
        return list(
            csv.DictReader(folder.toads("compare", "a.md", "b.md", "--format", view).splitlines())
        )

    assert table("csv")[-1]["went_to_citations"] == "SCHEDULE 1, Article 2: 22"
    (row,) = (row for row in table("backtrace") if row["operation"] != "match")
    assert list(row.items())[-3:] == [
        ("algorithm", "docutoads"),
        ("old_citation", "Article 2(1)"),
        ("new_citation", "Article 2(1)"),
    ]


def test_each_paragraph_of_a_redline_is_cited():
    new = NEW.replace("30", "14").replace(f"\n\n3. {PILOTS}", "")
    assert printed(compared(OLD, new), context=3, width=80).splitlines()[2:] == [
        "Article 2                                                                 line 7",
        "  Article 2(1)      … harbour dues within [-30-]{+14+} days of its …",
        "                    ! 30 → 14",
        "  Article 2(2)(b)   … not to be {+knowingly+} thrown overboard anywhere inside",
        "                      the breakwater.",
        "  old Article 2(3)  [-3. Ships longer than ninety metres take a licensed pilot",
        "                      when entering or leaving port.-]",
        "",
    ]


@pytest.mark.parametrize("side_by_side", [False, True])
@pytest.mark.parametrize("width", [30, 60, 120])
def test_a_narrow_screen_keeps_the_markers(width, side_by_side):
    text = printed(compared(OLD, NEW), 3, width, side_by_side)
    assert "(2)(b)" in text and max(map(width_of, text.splitlines())) <= width


def test_a_heading_has_its_qualifier_and_a_plain_section_no_margin():
    text = shown(SCHEDULED, SCHEDULED.replace("s2x0 ", "zebra "))
    assert re.search(r"\nSCHEDULE 1, Article 2  line \d+\n  \[-s2x0", text)


def test_the_page_and_the_notebook_cite_each_paragraph():
    assert "<bdi>Article 2(2)(b)</bdi>" in gittoads.compare(OLD, NEW)._repr_html_()


def test_the_hook_and_blame(repo):
    repo.commit({"bill.md": OLD})
    repo.stage({"bill.md": OLD.replace("may", "shall")})
    assert "may → shall (Article 2(1))" in repo.toads("summary")
    repo.commit({"bill.md": NEW}, author="Committee")
    passages = repo.json("blame", "bill.md")["passages"]
    assert [p["citation"].removeprefix("Article ") for p in passages] == [
        *("1", "2", "2(1)", "2(2)", "2(2)(a)", *["2(2)(b)"] * 3, "2(3)")
    ]
    text = repo.toads("blame", "bill.md", "--section", "art 2(2)(b)")
    assert "Article 2(2)(b)  {1}(b) Oil" in text and "moored" not in text
    part = gittoads.blame(repo.path, "bill.md", section="Article 2(2)(b)")
    assert [(a.author, a.words) for a in part.authors] == [
        ("Drafting Office", 15),
        ("Committee", 1),
    ]
    assert sum(author.share for author in part.authors) == 1


def test_adoption_keeps_namesakes_apart(folder):
    draft = SCHEDULED.replace("thrown", "cast").replace("s2x3 ", "zebra ")
    folder.write({"base.md": SCHEDULED, "draft.md": draft})
    (found,) = folder.json("adoption", "base.md", "draft.md", "draft.md")["drafts"]
    assert [(a["section"], a["old_citation"]) for a in found["amendments"]] == [
        ("Article 2", "Article 2(2)(b)"),
        ("Article 2", "SCHEDULE 1, Article 2"),
    ]
    assert [row["citation"] for row in found["sections"]] == ["Article 2", "SCHEDULE 1, Article 2"]


def test_the_hook_says_which_file_a_flag_is_in(repo):
    repo.commit({"a.md": bill(DUES), "b.md": bill(SCOPE)})
    for name, text in (("a.md", DUES.replace("may", "shall")), ("b.md", f"{SCOPE} Always.")):
        (repo.path / name).write_text(bill(text))
    repo.git("add", ".")
    assert "! may → shall (a.md: Article 1)" in repo.toads("summary")


def test_a_page_shows_no_flag_twice():
    old = bill("1. Dues are fixed yearly.\n\n2. An owner:\n(a) may pay;\n(b) may leave.")
    page = gittoads.compare(old, old.replace("may", "shall"))._repr_html_()
    flags = re.findall(r'<span class="flag" dir="ltr">(.*?)</span>', page)
    assert flags and len(flags) == len(set(flags))
