"""Bills with a table row for each printed line."""

import textwrap

import pytest

from gittoads.formats.html import read_html
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, compared, figures, labels, words

PARAGRAPHS = [
    f"SECTION 1. {SCOPE} {DUES}",
    f"(a) {LIGHTS} Dues under Section 9 of the Port Code are paid within twenty-five days.",
    f"(b) {WASTE}",
    f"SECTION 2. {PILOTS} {DUES}",
]


def lines_of(paragraphs, width):
    indent = "\xa0" * 6
    return [line for p in paragraphs for line in textwrap.wrap(p, width, initial_indent=indent)]


def unnumbered(paragraphs, width):
    """As in Texas, where a line's number is in a tag."""
    rows = (
        f"<tr>\n<td><META name=PGLN contents=1-{n}>&#xA0;</td>\n<td>\n{line}\n</td></tr>"
        for n, line in enumerate(lines_of(paragraphs, width), 1)
    )
    return f"<table>{''.join(rows)}</table>"


def enacted(paragraphs, width):
    return "<table>" + "".join(f"<tr><td><code>{line}" for line in lines_of(paragraphs, width))


def numbered(paragraphs, width, page_lines=5):
    """As in Illinois, with a table and a head for each page."""
    lines, page = lines_of(paragraphs, width), ""
    for number, first in enumerate(range(0, len(lines), page_lines), 1):
        if first:
            page += f"<table><tr><td>HB12<td>- {number} -<td>LRB 7 b</table>"
        rows = (
            f"<tr><td class=number>{n}<td class=junk><td><code>{line}</code>"
            for n, line in enumerate(lines[first : first + page_lines], 1)
        )
        page += f"<table>{''.join(rows)}</table>"
    return f"<table><tr><td>{page}</table>"


@pytest.mark.parametrize("layout", [unnumbered, enacted, numbered])
@pytest.mark.parametrize("width", range(48, 76, 3))
def test_the_width_of_the_lines_does_not_matter(layout, width):
    page = layout(PARAGRAPHS, width)
    assert [" ".join(text.split()) for text in read_html(page).text.split("\n\n")] == PARAGRAPHS
    assert labels(page, "a.html") == ["SECTION 1", "SECTION 2"]
    result = compared(layout(PARAGRAPHS, 60), page, "a.html")
    assert (figures(result.stats), any(result.aside)) == ({}, False)


def test_an_amendment_that_moves_every_line_counts_only_its_words():
    amended = [PARAGRAPHS[0].replace("every", "each and every public"), *PARAGRAPHS[1:]]
    result = compared(numbered(PARAGRAPHS, 60), numbered(amended, 60), "a.html")
    assert figures(result.stats) == {"added": 3}


def test_a_page_head_is_aside_once():
    aside = read_html(numbered(PARAGRAPHS, 50, 3)).aside
    assert [item.line for item in aside] == ["header or footer: HB12 LRB 7 b"]


def test_a_word_that_the_typesetter_broke_is_whole():
    page = unnumbered(["The harbour is a har-", "bour of twenty-", "five berths."], 60)
    assert read_html(page).text == "The harbour is a harbour of twenty-five berths."


@pytest.mark.parametrize(
    "entries",
    [
        ["Tugs", "Barges", "Ferries"],
        [SCOPE, DUES, LIGHTS],
        [text.lower().rstrip(".") for text in (SCOPE, DUES, LIGHTS)],
    ],
)
def test_a_numbered_table_keeps_its_numbers(entries):
    rows = "".join(f"<tr><td>{n}<td>{text}" for n, text in enumerate(entries, 1))
    assert {"1", "2", "3"} <= set(words(f"<table>{rows}</table>", "a.html"))
