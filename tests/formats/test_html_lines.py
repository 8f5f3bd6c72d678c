"""Bills that are set line by line."""

import textwrap

import pytest

from gittoads.formats.html import read_html
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, compared, figures, labels, words

PAGE_LINES = 5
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


def numbered(paragraphs, width, page_lines=PAGE_LINES):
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


def preformatted(paragraphs, width):
    """As in New York, with a block and a head for each page."""
    lines, page = lines_of(paragraphs, width), ""
    for number, first in enumerate(range(0, len(lines), PAGE_LINES), 1):
        page += "<pre>\n" + f"   S. 12        {number}\n\n" * bool(first)
        for n, line in enumerate(lines[first : first + PAGE_LINES], 1):
            page += f"{n:4}  <u>{line}</u>\n"
        page += "</pre><p class=brk>"
    return page


def double_spaced(paragraphs, width):
    lines = enumerate(lines_of(paragraphs, width), 1)
    return "<pre><b>" + "".join(f"1-{n:<3} {line}\n\n" for n, line in lines)


def with_breaks(paragraphs, width):
    lines = enumerate(lines_of(paragraphs, width), 1)
    return "".join(f"<i>{n}</i>&nbsp;{line}<br>\n" for n, line in lines)


@pytest.mark.parametrize(
    "layout", [unnumbered, enacted, numbered, preformatted, double_spaced, with_breaks]
)
@pytest.mark.parametrize("width", range(48, 76, 3))
def test_the_width_of_the_lines_does_not_matter(layout, width):
    page = layout(PARAGRAPHS, width)
    assert [" ".join(text.split()) for text in read_html(page).text.split("\n\n")] == PARAGRAPHS
    assert labels(page, "a.html") == ["SECTION 1", "SECTION 2"]
    result = compared(layout(PARAGRAPHS, 60), page, "a.html")
    assert figures(result.stats) == {}
    assert {item.kind for items in result.aside for item in items} <= {"numbers"}


@pytest.mark.parametrize("layout", [numbered, preformatted, double_spaced, with_breaks])
def test_an_amendment_that_moves_every_line_counts_only_its_words(layout):
    amended = [PARAGRAPHS[0].replace("every", "each and every public"), *PARAGRAPHS[1:]]
    result = compared(layout(PARAGRAPHS, 60), layout(amended, 60), "a.html")
    assert figures(result.stats) == {"added": 3}


def test_a_page_head_is_aside_once():
    *aside, numbers = read_html(numbered(PARAGRAPHS, 50, 3)).aside
    assert numbers.line.startswith("numbers: lines 1 2 3 1 2")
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
    lines = "".join(f"{n}  {text}\n" for n, text in enumerate(entries * 2, 1))
    assert {"1", "2", "6"} <= set(words(f"<pre>{lines}</pre>", "a.html"))


def test_numbered_lines_keep_their_strikes_and_lose_the_typesetters_hyphens():
    page = """<pre>
     1    Section 1. The master of a vessel that lies in the har-
     2  bour shall pay to the harbour office <s>the sum that was
     3  fixed in the year before</s> a fee for every day of anchor-
     4  age, which is not to be more than a total of twenty-
     5  five dollars.</pre>"""
    found = read_html(page)
    assert found.text == (
        "Section 1. The master of a vessel that lies in the harbour shall pay to the harbour "
        "office a fee for every day of anchorage, which is not to be more than a total of "
        "twenty-five dollars."
    )
    assert [item.text for item in found.aside[:-1]] == ["the sum that was fixed in the year before"]


def test_a_list_whose_entries_are_wrapped_keeps_its_numbers():
    entries = "".join(
        f"{n}  a vessel that lies in the harbour for\n   a day;\n" for n in range(1, 6)
    )
    assert {"1", "5", "6"} <= set(words(f"<pre>{entries}6  Crown vessels.</pre>", "a.html"))
