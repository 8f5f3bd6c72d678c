"""Tracked changes in a new document. pandoc is the independent reader."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gittoads.analysis.changeset import Changeset
from gittoads.render.docx.changes import changes_docx
from gittoads.render.docx.revisions import Stamp
from tests.ooxml import W, elements, faults, text_of, wording
from tests.strategies import itemised_versions, versions
from tests.support import BILL, DUES, LIGHTS, PILOTS, SCOPE, TOADS, WASTE, bill, compared, points

STAMP = Stamp("Drafting Office", "2030-01-31T09:00:00Z")


def written(old, new, name="bill.txt", new_name=None, context="all", **options):
    file = compared(old, new, name, new_name, **options)
    return changes_docx(Changeset([file], file.options), STAMP, context)


def words_in(text):
    return re.findall(r"[\u4e00-\u9fff]|[^\W\u4e00-\u9fff]+", text)


def assert_tracks(data, old, new):
    assert words_in(wording(data, "accept")) == words_in(new)
    assert words_in(wording(data, "reject")) == words_in(old)
    assert faults(data) == []


def texts(data, name):
    return [text for element in elements(data, name) if (text := text_of(element))]


@settings(max_examples=40)
@given(st.one_of(versions(), itemised_versions()), st.integers(1, 5))
def test_accepting_gives_the_new_words_and_rejecting_the_old(pair, cutoff):
    assert_tracks(written(*pair, cutoff=cutoff)[0], *pair)


def test_a_move_is_linked_and_has_its_edits():
    new = bill(SCOPE, LIGHTS, WASTE, PILOTS, DUES.replace("may", "shall"))
    data, _ = written(bill(SCOPE, DUES, LIGHTS, WASTE, PILOTS), new)
    (start,), (end,) = (elements(data, f"move{way}RangeStart") for way in ("From", "To"))
    assert start.get(f"{W}name") == end.get(f"{W}name")
    assert texts(data, "moveFrom") == texts(data, "moveTo")
    assert "may" in texts(data, "del") and "shall" in texts(data, "ins")
    assert texts(data, "comment") == ["may → shall"]
    (opening,) = elements(data, "commentRangeStart")
    assert text_of(opening.getnext()) == "shall"


def test_a_new_paragraph_has_an_inserted_mark_and_editorial_changes_are_tracked():
    data, _ = written(points(SCOPE, DUES), points(SCOPE.replace(",", ";"), DUES, WASTE))
    assert texts(data, "ins") == [";", f"(c) {WASTE}"]
    assert [p.find(f"{W}pPr/{W}rPr/{W}ins") is not None for p in elements(data, "p")] == [0, 0, 1]


def test_headings_and_points_have_styles():
    text = f"# Title I\n\n## Article 1\n\n1. These:\n\n{points(SCOPE, DUES)}"
    data, _ = written(text, text, "bill.md")
    styles = [style.get(f"{W}val") for style in elements(data, "pStyle")]
    assert styles == ["Heading1", "Heading2", "Point1", "Point1"]
    assert not elements(data, "ins")


def test_hebrew_runs_from_right_to_left():
    data, _ = written("הבעלים ישלם 5 שקלים", "הבעלים ישלם 7 שקלים ABC")
    assert len(elements(data, "bidi")) >= 1
    leftward = "".join(text_of(mark.getparent().getparent()) for mark in elements(data, "rtl"))
    assert "הבעלים" in leftward and "ABC" not in leftward


def test_text_stays_text():
    hostile = (
        '{ HYPERLINK "x" } </w:t><w:fldSimple/> https://example.org \x13PAGE\x15 \u202e \uffff'
    )
    data, _ = written(SCOPE, f"{SCOPE} {hostile}")
    assert not any(elements(data, name) for name in ("fldSimple", "fldChar", "hyperlink"))
    assert "</w:t><w:fldSimple/> https://example.org <U+0013>PAGE" in wording(data)
    assert "<U+202E> <U+FFFF>" in wording(data)


def test_what_changed_beside_the_text_is_a_comment():
    data, said = written("See [the rules](a.html).", "See [the rules](b.html).", "bill.md")
    assert "b.html" in texts(data, "comment")[0] and len(said) == 1


@pytest.mark.parametrize(
    ("context", "expected"),
    [
        ("paragraph", ["[…]", "Article 2", "[…]", "2.", "[…]"]),
        ("section", ["[…]", "Article 2", "1.", "2.", "[…]"]),
    ],
)
def test_a_context_leaves_the_rest_out(context, expected):
    old = bill(SCOPE, f"1. {LIGHTS}\n\n2. {DUES}", WASTE)
    data, _ = written(old, old.replace("harbour dues", "tolls"), context=context)
    assert [re.match(r"Article \d|\S+", text)[0] for text in texts(data, "p")] == expected


def test_the_commits_author_and_date_or_the_flags(repo):
    repo.commit({"bill.md": BILL})
    repo.commit(
        {"bill.md": BILL.replace("may", "shall")}, author="Senate", date="2030-01-31T09:00:00+02:00"
    )

    def stamp(*arguments):
        repo.toads(*arguments, "-o", "out.docx")
        (revision,) = elements((repo.path / "out.docx").read_bytes(), "ins")
        return revision.get(f"{W}author"), revision.get(f"{W}date")

    assert stamp("show") == stamp("diff", "HEAD~", "HEAD") == ("Senate", "2030-01-31T09:00:00Z")
    assert stamp("show", "--author", "Clerk", "--date", "2031-02-03") == (
        "Clerk",
        "2031-02-03T00:00:00Z",
    )
    assert "--date is 'soon'" in repo.error("show", "--date", "soon", "-o", "out.docx")


def test_several_files_make_one_document_with_moves_between_them(repo):
    repo.commit({"a.md": bill(SCOPE, DUES), "b.md": bill(LIGHTS)})
    repo.commit({"a.md": bill(SCOPE), "b.md": bill(LIGHTS, DUES.replace("berth", "quay"))})
    repo.toads("show", "-o", "out.docx")
    data = (repo.path / "out.docx").read_bytes()
    assert len(elements(data, "moveFromRangeEnd")) == len(elements(data, "moveToRangeEnd")) == 1
    new = bill(LIGHTS, DUES.replace("berth", "quay"))
    assert_tracks(
        data, f"a.md {bill(SCOPE, DUES)} b.md {bill(LIGHTS)}", f"a.md {bill(SCOPE)} b.md {new}"
    )


def test_a_selection_with_one_end_of_a_move_has_no_move(folder):
    stays = f"{SCOPE} {WASTE} {PILOTS}"
    folder.write(
        {"a.md": bill(f"{stays}\n\n{DUES}", LIGHTS), "b.md": bill(stays, f"{LIGHTS}\n\n{DUES}")}
    )
    folder.toads("compare", "a.md", "b.md", "--section", "Article 1", "-o", "out.docx")
    data = (folder.path / "out.docx").read_bytes()
    assert not elements(data, "moveFromRangeStart") and not elements(data, "moveToRangeStart")
    assert faults(data) == []


def test_a_setting_cannot_make_git_print_a_word_file(repo):
    repo.commit({"bill.md": BILL})
    repo.git("config", "gittoads.format", "docx")
    assert "gittoads.format" in repo.error("show")
    assert "give -o FILE.docx" in repo.in_terminal(*TOADS, "show", "--format", "docx")
