import pytest

from gittoads.errors import GittoadsError
from tests.formats.pdf_pages import SCANNED_PAGE, build, placed, text
from tests.support import document, words

PAGES = [
    [
        "SEC. 1. The owner of a vessel shall pay the har-",
        "bour dues that are fixed for a non-resident within",
        "30 days, and every other owner who is also a non-",
        "resident of the port shall give a secu-",
    ],
    [
        "rity for them to the master of the harbour office.",
        "SEC. 2. Lights are shown between the hours of",
        "sunset and sunrise by all vessels at their berths",
        "and by those at anchor.",
    ],
]
TEXT = (
    "SEC. 1. The owner of a vessel shall pay the harbour dues "
    "that are fixed for a non-resident within 30 days, "
    "and every other owner who is also a non-resident of the "
    "port shall give a security for them to the master "
    "of the harbour office. SEC. 2. Lights are shown between the "
    "hours of sunset and sunrise by all vessels at "
    "their berths and by those at anchor."
)


def printed(line_numbers):
    pages = []
    for number, lines in enumerate(PAGES, 1):
        page = [(250, 760, "Harbours Bill 2025")]
        for row, line in enumerate(lines):
            page += [(60, 700 - 20 * row, row + 1)] * line_numbers + [(100, 700 - 20 * row, line)]
        pages.append(placed(*page, (300, 40, number)))
    return build(*pages)


@pytest.mark.parametrize("line_numbers", [False, True])
def test_page_furniture_and_hyphenation_are_removed(line_numbers):
    found = document(printed(line_numbers), "bill.pdf")
    assert " ".join(found.text.split()) == TEXT
    assert [h.label for h in found.headings] == ["SEC. 1", "SEC. 2"]
    assert found.place(found.section_starts[1]) == "page 2"


def test_rows_that_recur_with_other_figures_are_not_running_heads():
    pages = [
        text(700, f"The fee is {fee} euro for each day.") + text(680, last)
        for fee, last in ((50, "One."), (75, "Two."))
    ]
    assert {"50", "75"} <= set(words(build(*pages), "bill.pdf"))


def test_a_scan():
    with pytest.raises(GittoadsError, match=r"bill\.pdf: .*scanned"):
        document(build(SCANNED_PAGE), "bill.pdf")
    assert document(build(text(700, "Text"), SCANNED_PAGE), "bill.pdf").extract.notices == (
        "scanned pages were not compared: 2",
    )


def test_an_encrypted_file():
    lock = (
        "/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O "
        f"<{'ab' * 32}> /U <{'cd' * 32}> >> /ID [<01> <01>]"
    )
    with pytest.raises(GittoadsError, match=r"bill\.pdf: an encrypted PDF"):
        document(build(text(700, "Text"), trailer=lock), "bill.pdf")


def test_a_short_page_is_not_taken_for_page_furniture():
    page = [(100, 760, "Article 1"), (100, 740, "The fine is"), (100, 720, "500"), (300, 40, "1")]
    assert words(build(placed(*page), placed(*page)), "bill.pdf").count("500") == 2


def test_paragraph_numbers_are_not_line_numbers():
    page = [(100, 600 - 20 * n, f"{n} Dieses Gesetz gilt.") for n in range(1, 6)]
    assert words(build(placed(*page)), "bill.pdf")[::4] == list("12345")
