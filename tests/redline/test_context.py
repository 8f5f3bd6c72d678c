"""`--context` with a unit: a paragraph, a section or all of the text."""

import pytest
from hypothesis import given

from gittoads.redline.excerpts import redline
from gittoads.text.words import signature
from tests.strategies import itemised_versions
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared, points, printed, prose

OLD = bill(SCOPE, points(DUES, LIGHTS, PILOTS), WASTE)
NEW = OLD.replace("may", "shall")
END_OF_DUES = "at the berth."


@pytest.mark.parametrize("side_by_side", [False, True])
@pytest.mark.parametrize(
    ("context", "count"), [(2, 0), ("paragraph", 1), ("section", 3), ("all", 5)]
)
def test_each_unit_shows_more(context, count, side_by_side):
    output = printed(compared(OLD, NEW), context, 400, side_by_side)
    parts = [END_OF_DUES, LIGHTS, PILOTS, SCOPE, WASTE]
    assert [part for part in parts if part in output] == parts[:count]
    assert "[-may-]" in output and ("…" in output) == (not count)


def test_a_flag_stands_below_its_paragraph():
    output = printed(compared(OLD, NEW.replace("ninety", "eighty")), "section")
    order = [END_OF_DUES, "! may → shall", LIGHTS, "entering", "! ninety → eighty"]
    assert sorted(order, key=output.index) == order
    assert "after" not in output


def test_a_deleted_section_stands_where_it_stood():
    output = printed(compared(bill(SCOPE, DUES, WASTE), bill(SCOPE) + bill(WASTE, first=3)), "all")
    order = [SCOPE, f"[-{DUES}-]", WASTE]
    assert sorted(order, key=output.index) == order


@pytest.mark.parametrize("context", ["paragraph", "section", "all"])
def test_renumbered_points_keep_their_wording(context):
    old, new = (bill(points(*more, DUES, LIGHTS, WASTE)) for more in ([], [SCOPE]))
    output = printed(compared(old, new), context)
    assert f"(c) [was (b)] {LIGHTS}" in output


def test_a_section_in_the_midst_of_a_move_is_moved():
    short = [f"Article {n}\n\n{prose(20, n)}\n\n" for n in (1, 2, 3)]
    long = f"Article 4\n\n{prose(200, 4)}\n\n"
    old, new = "".join([*short, long]), "".join([long, *short])
    old, new = (text.replace("Article", "# Article") for text in (old, new))
    provisions = redline(compared(old, new, "bill.md"), "all").provisions
    kinds = {
        p.label: {piece.kind for excerpt in p.excerpts for piece in excerpt.pieces}
        for p in provisions
        if p.home.side == "new"
    }
    assert (kinds["Article 2"], kinds["Article 4"]) == ({"moved"}, {"same"})


def test_a_title_is_shown_once_and_whole():
    title = "Dues of vessels that call at more than one harbour of the same authority"
    old = bill(f"{title}\n\n{DUES}", SCOPE)
    output = " ".join(printed(compared(old, old.replace("may", "shall")), "all", width=50).split())
    assert output.count("Dues of vessels") == 1 and "same authority" in output


def test_points_on_lines_of_their_own_stay_apart():
    old = "第一条 公司应当：\n（一）登记；\n（二）公告。\n\n第二条 公司必须纳税。\n"
    (first, _) = redline(compared(old, old.replace("必须", "应当")), "all").provisions
    cited = [citation.whole for citation, _ in first.excerpts[0].paragraphs()]
    assert len(set(cited)) == 3


@given(itemised_versions())
def test_all_is_the_whole_new_text(texts):
    read = ""
    for provision in redline(compared(*texts), "all").provisions:
        pieces = [piece for excerpt in provision.excerpts for piece in excerpt.pieces]
        text = " ".join(p.text for p in pieces if p.kind in ("same", "moved", "added", "number"))
        if provision.home.side == "new":
            has_label = provision.label == "(preamble)" or text.startswith(provision.label)
            read += text if has_label else f"{provision.label} {provision.title} {text}"
    assert signature(read) == signature(texts[1])


def test_every_command_takes_a_unit(repo):
    repo.commit({"bill.txt": OLD})
    repo.commit({"bill.txt": NEW})
    repo.toads("install")
    wide = {"COLUMNS": "300"}
    assert WASTE in repo.toads("log", "-p", "-n1", "--context", "all", "--width", "300")
    assert WASTE not in repo.toads("log", "-p", "-n1", "--width", "300")
    assert WASTE in repo.git("-c", "gittoads.context=All", "diff", "HEAD~", env=wide)
    repo.toads("report", "HEAD~..", "--context", "section", "-o", "out.html")
    page = (repo.path / "out.html").read_text()
    assert LIGHTS in page and WASTE not in page
    assert "paragraph, section, all" in repo.error("show", "--context", "chapter")


def test_all_of_a_selection(repo):
    repo.commit({"bill.txt": OLD})
    repo.commit({"bill.txt": NEW})
    for citation, expected in (("2", [LIGHTS, PILOTS]), ("2(b)", [LIGHTS]), ("3", [WASTE])):
        output = repo.toads("show", "--context", "all", "--section", citation, "--width", "300")
        assert [text for text in (SCOPE, LIGHTS, PILOTS, WASTE) if text in output] == expected
