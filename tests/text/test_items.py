import pytest

from tests.support import document


def cited(text, name="bill.txt"):
    """The citation of each word `here`."""
    found = document(text, name)
    words = found.words(0, found.size)
    return [found.tree.cite(at) for at, word in enumerate(words) if word == "here"]


def article(*paragraphs):
    return "\n\n".join(("Article 2", *paragraphs))


def points(last):
    return [f"({chr(code)}) a ship;" for code in range(ord("a"), ord(last) + 1)]


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        (["(i) here;", "(j) here."], ["(i)", "(j)"]),
        (["(i) here."], ["(i)"]),
        (["(i) here;", "(ii) here;", "(i) here."], ["(h)(i)", "(h)(ii)", "(i)"]),
        (
            ["(i) here:", "(i) here;", "(ii) here;", "(j) here."],
            ["(i)", "(i)(i)", "(i)(ii)", "(j)"],
        ),
    ],
)
def test_the_letter_i_and_the_numeral(rest, expected):
    text = article("1. Exempt are:", *points("h"), *rest)
    assert cited(text) == [f"Article 2(1){markers}" for markers in expected]


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        # What follows a list belongs to the paragraph, unless the list goes on after it.
        (
            ["1. These:", "(a) here;", "(b) here.", "It is here.", "2. Is here."],
            "(1)(a) (1)(b) (1) (2)",
        ),
        (["1. These:", "(a) one.", "It is here.", "(b) two."], "(1)(a)"),
        (["1. One.", "2. Two.", "It is here."], "(2)"),
        (["These:", "(a) one;", "(b) two.", "It is here."], ""),
        (
            ["1. These:", "(a) one:", "(i) x;", "(ii) y,", "if here;", "(b) here:", "— here."],
            "(1)(a) (1)(b) (1)(b)",
        ),
        (["(1) One.", "(1a) Is here.", "(3) Is here."], "(1a) (3)"),
        (
            [
                "(a)(1) Is here—",
                "(A) here; and",
                "(B) two—",
                "(i) x—",
                "(I) here;",
                "(II) y.",
                "(2) Z.",
                "(b) Is here.",
            ],
            "(a)(1) (a)(1)(A) (a)(1)(B)(i)(I) (b)",
        ),
        (["(a) IN GENERAL.—(1) Is here.", "(2) Is here.", "(b) Z."], "(a)(1) (a)(2)"),
        (
            ["(1) Wer:", "1. here", "a) x,", "aa) here,", "bb) y,", "b) z,", "2. here.", "(2) Z."],
            "(1)(1) (1)(1)(a)(aa) (1)(2)",
        ),
        (
            ["I.-Sont :", "1° here ;", "1° bis here ;", "2° x.", "II.-Is here."],
            "(I)(1°) (I)(1° bis) (II)",
        ),
        (
            ["Caput:", "I - here;", "II - y.", "§ 1º Is here:", "I - here;", "II - y.", "§ 2º Z."],
            "(I) (1º) (1º)(I)",
        ),
        (["It is here.", "Stk. 2. Is here."], "(1) (2)"),
        (["¹ Is here.", "² These:", "a. here;", "b. y."], "(1) (2)(a)"),
        (["¹Der here.", "²Die here."], "(1) (2)"),
        (["① here.", "② 다음:", "1. x", "가. here", "나. y", "2. z"], "(1) (2)(1)(가)"),
        (["下列：", "（一）x；", "（二） here。"], "(二)"),
        (["1. Τα:", "α) x,", "β) here."], "(1)(β)"),
        (["1. These:", "| (a) | one; |", "| (b) | here. |"], "(1)(b)"),
        # Numbers in a quotation, a wrapped reference and a date are no markers.
        (
            ["(1) It is replaced by:", "‘2. These:", "(a) here;", "(b) y.’;", "(2) Is here."],
            "(1) (2)",
        ),
        (["(1) As in\n(2) here.", "(2) Am\n1. Januar here."], "(1) (2)"),
    ],
)
def test_markers(paragraphs, expected):
    markers = expected.replace(") (", ")|(").split("|")
    assert cited(article(*paragraphs)) == [f"Article 2{marker}" for marker in markers]


def test_points_on_lines_of_one_paragraph():
    text = "Article 2\n(1) These:\n(a) here; and\n(b) one that is\nwrapped here.\n(2) Is here."
    assert cited(text) == ["Article 2(1)(a)", "Article 2(1)(b)", "Article 2(2)"]


def test_a_second_list_in_one_paragraph_is_counted():
    text = article("1. These:", "(a) here;", "(b) y.", "And these:", "(a) here;", "(b) y.")
    assert cited(text) == ["Article 2(1)(a)", "Article 2(1)(a) [2]"]
    found = document(text)
    assert found.tree.find("Article 2(1)(a) [2]") == found.tree.find("Article 2(1)(a)")[1:] != []


def test_decimal_clauses():
    text = "Clause 4\n\n4.1 These:\n\n(a) here;\n\n(b) y.\n\n4.2 One.\n\n4.2.1 Is here.\n\n4.2.2 Z."
    assert cited(text) == ["Clause 4.1(a)", "Clause 4.2.1"]
    assert len(document(text).tree.find("clause 4.2.1")) == 1


def test_markup_around_markers():
    text = article("**1.** These:", "- *(a)* here;\n- *(b)* y.", "**2.** Is here.")
    assert cited(text, "act.md") == ["Article 2(1)(a)", "Article 2(2)"]


def test_a_list_of_another_form_is_not_counted_on():
    assert cited(article("1. These:", "1) here;", "2) y."), "act.md") == ["Article 2(1)(1)"]


def test_a_text_without_sections():
    assert cited("Just here.") == [""]
    assert cited("These:\n\n(a) here;\n\n(b) y.") == ["(a)"]
