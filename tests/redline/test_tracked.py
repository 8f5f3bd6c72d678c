import re

from hypothesis import given
from hypothesis import strategies as st

from gittoads.redline.flat import FlatText, Style
from gittoads.redline.tracked import track
from tests.strategies import itemised_versions, versions
from tests.support import DUES, LIGHTS, SCOPE, WASTE, bill, compared, document, points

MARKS = {"same": "{}", "deleted": "[-{}-]", "added": "{{+{}+}}", "left": "[>{}>]"}


def marked(old, new):
    (tracked,) = track([compared(old, new)])
    return "".join(
        ("<{}>" if one.move and one.kind == "same" else MARKS[one.kind]).format(one.text)
        for one in tracked.stretches
    )


@given(st.one_of(versions(), itemised_versions()), st.integers(1, 5))
def test_it_reads_as_either_version(texts, cutoff):
    (tracked,) = track([compared(*texts, cutoff=cutoff)])
    stretches = tracked.stretches
    assert "".join(s.text for s in stretches if s.kind in ("same", "added")) == tracked.new.text
    old = "".join(
        s.text for s in stretches if s.kind == "left" or not (s.move or s.kind == "added")
    )
    assert re.findall(r"\w+", old) == re.findall(r"\w+", texts[0])
    assert "".join(old.split()) == "".join(texts[0].split())
    for left in (s for s in stretches if s.kind == "left"):
        there = (s for s in stretches if s.move == left.move and s.kind in ("same", "deleted"))
        assert "".join("".join(s.text for s in there).split()) == "".join(left.text.split())


def test_a_new_point_is_a_whole_paragraph():
    assert marked(points(SCOPE, DUES), points(SCOPE, WASTE, DUES)) == (
        f"\n(a) {SCOPE}\n{{+(b) {WASTE}\n+}}([-b-]{{+c+}}) {DUES}\n"
    )


def test_a_move_takes_its_paragraph_marks_and_holds_its_edits():
    stays = f"{SCOPE} {WASTE} {LIGHTS}"
    output = marked(f"{DUES}\n\n{stays}", f"{stays}\n\n{DUES.replace('may', 'shall')}")
    first, second = DUES.split("may")
    assert output == f"\n[>{DUES}\n>]{stays}\n<{first}>[-may-]{{+shall+}}<{second}\n>"


def test_editorial_changes_are_marked_and_layout_is_not():
    assert marked("One, two\nthree “x”. Four", 'one two three "x".\n\nFour') == (
        '\n[-One,-]{+one+} two three "x".[- -]{+\n+}Four\n'
    )


def test_markup_and_wrapping_are_undone():
    text = (
        "# Title I\n\n## Article 1\n\nA *high-\nrisk*\nsystem:\n(a) one;\n(b) two:\n(i) x;\n(ii) y."
    )
    flat = FlatText(document(text, "bill.md"))
    assert (
        flat.text
        == "\nTitle I\nArticle 1\nA high-risk system:\n(a) one;\n(b) two:\n(i) x;\n(ii) y.\n"
    )
    ends = [match.start() for match in re.finditer("\n", flat.text)][1:]
    assert list(map(flat.style, ends)) == [
        *(Style(heading=1), Style(heading=2), Style()),
        *(Style(depth=depth) for depth in (1, 1, 2, 2)),
    ]


def test_chinese_is_unwrapped_without_spaces():
    assert FlatText(document(bill("公司是企业\n法人。"))).text == "\nArticle 1\n公司是企业法人。\n"
