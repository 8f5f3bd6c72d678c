import random
import textwrap

from tests.support import (
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    WASTE,
    assert_shown,
    compared,
    document,
    labels,
    words,
)


def test_text_between_deleted_marks_is_struck():
    source = (
        "<DELETED>SEC. 1. OLD.</DELETED>\n\nSEC. 1. NEW.\n\nPay <DELETED>no\nfee</DELETED> dues."
    )
    assert words(source) == ["SEC", "1", "NEW", "Pay", "dues"]
    assert labels(source) == ["SEC. 1"]
    assert [(item.line, item.place) for item in document(source).extract.aside] == [
        ("struck: SEC. 1. OLD.", 1),
        ("struck: no fee", 5),
    ]


def test_a_mark_without_its_partner_strikes_nothing():
    source = "<DELETED> {} days <DELETED>gone</DELETED> then </DELETED>"
    assert compared(source.format(30), source.format(14)).stats.substituted == 1


def test_a_changed_word_is_found_wherever_it_stands():
    rng = random.Random(0)
    marks = ["<DELETED>", "</DELETED>", "\n", "\n\n", "\f", "<!--", "-->", "# ", "~~", "\t"]
    for _ in range(300):
        old = " ".join(f"{rng.choice(marks)}word{number}" for number in range(8))
        assert_shown(old, old.replace(f"word{rng.randrange(8)}", "changed"), "a.txt", "changed")


def numbered_lines(*paragraphs, width=50):
    lines = [line for text in paragraphs for line in textwrap.wrap(text, width)]
    return "\n".join(f"{at % 12 + 1:3}   {line}" for at, line in enumerate(lines))


def test_the_line_numbers_of_a_bill_are_no_words():
    parts = [f"Sec. 1. {SCOPE} {DUES}", f"Sec. 2. (a) {LIGHTS} {PILOTS}", f"(b) {WASTE} {SCOPE}"]
    old = numbered_lines(*parts)
    new = numbered_lines(*parts, width=42).replace("ballast", "sand")
    result = compared(old, new, "bill.txt")
    assert result.stats.distance == 1
    assert [s.new_citation for s in result.segments if s.new_text == "sand"] == ["Sec. 2(b)"]


def test_the_numbers_of_a_list_are_words():
    rows = [f"{number} {DUES}" for number in range(1, 15)]
    old, new = "\n".join(rows), "\n".join(rows).replace("14 The", "15 The")
    assert compared(old, new, "bill.txt").stats.distance == 1
