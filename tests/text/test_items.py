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
