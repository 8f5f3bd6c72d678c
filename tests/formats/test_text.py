import random

from tests.support import assert_shown, compared, document, labels, words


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
