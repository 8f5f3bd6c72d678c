import pytest

from gittoads.analysis.flags import find_flags
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared


def flags(old, new, terms=()):
    return [flag[:3] for flag in find_flags(compared(old, new), terms)]


@pytest.mark.parametrize(
    ("text", "old", "new", "expected"),
    [
        ("The owner {} pay.", "may", "shall", ("obligation", "may", "shall")),
        ("The owner shall {} pay.", "not", "", ("negation", "not", "")),
        ("A fine of {} euro.", "5 000", "8 000", ("number", "5 000", "8 000")),
        ("A fine of {} is due.", "$100", "$250", ("number", "$100", "$250")),
        ("A fine of {} is due.", "5%", "5", ("number", "5%", "")),
        ("It starts on 1 {} 2027.", "May", "June", ("date", "May", "June")),
        ("Within 30 {} of arrival.", "days", "months", ("date", "days", "months")),
        ("As laid down in Article {} above.", "5", "6", ("reference", "5", "6")),
        ("Der Eigner {} zahlen.", "kann", "muss", ("obligation", "kann", "muss")),
        ("Le maire {} statuer.", "peut", "doit", ("obligation", "peut", "doit")),
        ("El titular {} pagar.", "podrá", "deberá", ("obligation", "podrá", "deberá")),
        ("公司{}设立分公司。", "可以", "不得", ("obligation", "可以", "不得")),
        ("应当在{}日内登记。", "三十", "六十", ("number", "三十", "六十")),
    ],
)
def test_small_edits_that_matter(text, old, new, expected):
    assert flags(text.format(old), text.format(new)) == [expected]


def test_a_users_own_term():
    old, new = "Use best efforts to pay.", "Use some efforts to pay."
    assert flags(old, new) == []
    assert flags(old, new, ["best efforts"]) == [("term", "best efforts", "")]


def test_renumbering_is_no_flag():
    assert flags(bill(SCOPE, DUES), bill(PILOTS, SCOPE, DUES)) == []
    assert flags(f"(1) {SCOPE}\n\n(2) {DUES}", f"(3) {SCOPE}\n\n(4) {DUES}") == []


def citations(old, new):
    return [(flag.old_citation, flag.new_citation) for flag in find_flags(compared(old, new))]


def test_a_flag_cites_its_point_in_each_version():
    points = "1. In a harbour:\n\n(a) {}\n\n(b) {}\n\n(c) {}"
    old = bill(SCOPE, points.format(LIGHTS, DUES, WASTE))
    new = bill(PILOTS, SCOPE, points.format(LIGHTS, DUES.replace("may", "shall"), WASTE))
    assert citations(old, new) == [("Article 2(1)(b)", "Article 3(1)(b)")]


def test_words_at_the_end_of_a_point_came_or_went_in_that_point():
    old = bill(SCOPE, f"(a) {LIGHTS}\n\n(b) {WASTE}")
    new = old.replace("all round", "all round unless manned")
    assert citations(old, new) == citations(new, old) == [("Article 2(a)", "Article 2(a)")]


def test_text_without_structure_has_no_citation():
    assert citations(DUES, DUES.replace("may", "shall")) == [(None, None)]
