import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader
from tests.support import compared, figures, words


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("1.5", "15"),
        ("1.5", "1,5"),
        ("-5", "5"),
        (".5", "5"),
        ("5%", "5"),
        ("$", "€"),
        ("<", "≤"),
        ("m²", "m2"),
        ("-$5", "$5"),
        ("+5", "5"),
        ("1/2", "12"),
        ("½", "¼"),
        ("5-10", "510"),
        ("été", "ete"),
        ("कि", "का"),
    ],
)
def test_meaning_is_not_folded_away(old, new):
    assert compared(f"the limit is {old} here", f"the limit is {new} here").stats.distance


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('the "owner\'s" share', "the “owner’s” share"),
        ('dit "oui" ici', "dit «\u00a0oui\u00a0» ici"),
        ("2019-2020 -- or not", "2019–2020 — or not"),
        ("minus -5", "minus −5"),
        ("office fit", "oﬃce ﬁt"),
        ("1° le n° 5", "1º le nº 5"),
        ("regulation of 1.5", "regu\u00adla\u200btion\u00a0of\u200b 1.\u200b5"),
        ("5% of it...", "5 % of it…"),
        ("one\ntwo", "one\ftwo"),
        ("in 1990-1995", "in 1990-\n  1995"),
        ("high-risk use", "high-\nrisk use"),
        ("é ü 한 が", unicodedata.normalize("NFD", "é ü 한 が")),
        ("第12条，后", "第１２条,后"),
    ],
)
def test_typography_is_no_change_but_is_named(old, new):
    result = compared(old, new)
    assert figures(result.stats) == {}
    assert "no word differs" in result.notes[0]


@pytest.mark.parametrize(
    "new", ["Members, who are late, pay.", "members who are late pay.", "Members who are late pay"]
)
def test_case_and_punctuation_are_editorial(new):
    stats = compared("Members who are late pay.", new).stats
    assert (stats.distance, stats.editorial) == (0, new.count(",") or 1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("公司法2023年", ["公", "司", "法", "2023", "年"]),
        ("ที่ดิน", ["ที่", "ดิ", "น"]),
        ("भारत का संविधान।", ["भारत", "का", "संविधान"]),
        ("שָׁלוֹם עולם", ["שָׁלוֹם", "עולם"]),
        ("l'article L111-10, § 5(2)", ["l'article", "L111-10", "§", "5", "2"]),
        ("Title\n=====\n+----+", ["Title"]),
    ],
)
def test_words_in_any_script(text, expected):
    assert words(text) == expected


def test_markdown_marks_are_not_words():
    marked = (
        "## Title\n\n> The **own**er *shall* [pay](dues.html) "
        "\\[5\\] &amp; <b>more</b>\n\n+ item\n<!-- note -->"
    )
    assert words(marked, "bill.md") == [
        "Title",
        "The",
        "owner",
        "shall",
        "pay",
        "5",
        "&",
        "more",
        "item",
    ]
    assert words("R*11-1 and 2*3 and R*12", "bill.md") == [
        "R",
        "11-1",
        "and",
        "2*3",
        "and",
        "R",
        "12",
    ]


def test_a_tag_may_span_lines():
    assert words('See <a\nhref="x">this</a>\nnow', "bill.md") == ["See", "this", "now"]


def test_emphasis_is_a_change_of_markup():
    result = compared("The owner shall pay.", "The owner **shall** pay.", "bill.md")
    assert (figures(result.stats), result.notes) == ({}, ["only markup changed; no word differs"])


def test_front_matter_and_link_targets_are_shown_outside_the_distance():
    result = compared(
        "---\nstatus: draft\n---\nSee [this](a.html) now.",
        "---\nstatus: final\n---\nSee [this](b.html) later.",
        "bill.md",
    )
    assert result.stats.distance == 1
    assert result.metadata == (["status: draft", "link: a.html"], ["status: final", "link: b.html"])


def test_text_between_two_rules_is_not_front_matter():
    assert words("---\nThe owner pays.\n---\n", "bill.md") == ["The", "owner", "pays"]


PARTS = st.lists(
    st.sampled_from(["a", "b c", "\n", "\n\n", "\n\n", "# T", "*e*"]), max_size=14
).map("".join)


@given(PARTS, PARTS, PARTS, PARTS, st.sampled_from(["", "---\nk: v\n---\n"]))
def test_a_document_does_not_depend_on_the_one_read_before(head, old, new, tail, matter):
    reader = DocumentReader(Options())
    reader.read(Source("a.md", (head + old + tail).encode()))
    source = Source("b.md", (matter + head + new + tail).encode())
    reused, fresh = reader.read(source), DocumentReader(Options()).read(source)
    assert (reused.plain, reused.edges, reused.paragraph_starts) == (
        fresh.plain,
        fresh.edges,
        fresh.paragraph_starts,
    )
    assert list(map(reused.span, range(reused.size))) == list(map(fresh.span, range(fresh.size)))
