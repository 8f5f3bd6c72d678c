import pytest

from tests.support import (
    BILL,
    DUES,
    LIGHTS,
    SCOPE,
    WASTE,
    compared,
    figures,
    words,
)


def test_the_two_sides_may_differ_in_format():
    page = "".join(
        f"<h2>Article {n}</h2><p>{text}</p>"
        for n, text in enumerate((SCOPE, DUES, LIGHTS, WASTE), 1)
    )
    result = compared(BILL, page.replace("may", "shall"), "bill.md", "bill.html")
    assert figures(result.stats) == {"substituted": 1}
    assert [row.new for row in result.sections if row.amended] == ["Article 2"]


@pytest.mark.parametrize("name", ["a.html", "a.xml", "a.md"])
def test_raised_figures_and_struck_text(name):
    assert words("<p>10<sup>3</sup> m<sup>2</sup> <del>not</del> due</p>", name) == [
        "10³",
        "m²",
        "due",
    ]


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("a.html", "<table><tr><td>Lead</td><td>{}</td><td>{}</td></tr></table>"),
        (
            "a.xml",
            "<table><row><entry>Lead</entry><entry>{}</entry><entry>{}</entry></row></table>",
        ),
        ("a.md", "| Lead | {} | {} |"),
    ],
)
def test_a_value_that_changes_column_is_seen(name, row):
    assert compared(row.format("X", ""), row.format("", "X"), name).stats.editorial


def test_a_syntax_error_on_one_side_makes_both_source():
    result = compared("= Dues\n#strong[Pay] 40.", "= Dues\n#strong[Pay 900.", "a.typ")
    assert "compared as text" in result.notes[0]
    assert result.stats.distance == 1
