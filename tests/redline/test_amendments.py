import json
import re

from hypothesis import given
from hypothesis import strategies as st

from benchmarks.amendments import documented
from gittoads.redline.amendments.grouping import MAX_PLACES
from gittoads.redline.amendments.table import amendment_table
from gittoads.render.json import amendments_json
from tests.formats.docx_files import call, note, paragraph, run, word
from tests.strategies import itemised_versions, versions
from tests.support import BILL, DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared, points, prose

amended = documented()


def table_of(old, new, **options):
    return amendment_table([compared(old, new, **options)])


def as_json(table):
    return json.loads("".join(amendments_json(table)))


def listed(old, new, **options):
    return [(a.kind, a.citation, *a.remarks) for a in table_of(old, new, **options).amendments]


def series(old, new):
    return [(one.old_citation, one.new_citation) for one in table_of(old, new).renumbering]


def marks(paragraphs):
    return [one.text[start:end] for one in paragraphs for start, end in one.marks]


def unmarked(paragraphs):
    return "".join(
        char
        for one in paragraphs
        for at, char in enumerate(one.text)
        if not char.isspace() and not any(start <= at < end for start, end in one.marks)
    )


def tokens(text):
    """An ideograph is a word, since a line break between two is no space."""
    return re.findall(r"[^\W法]+|\S", text)


@st.composite
def laws(draw):
    """Articles of sentences that are shuffled, regrouped, dropped and edited, but told apart."""
    sentences = [prose(draw(st.integers(2, 14)), seed) for seed in range(draw(st.integers(1, 9)))]

    def version():
        text, article, point = "", 0, 0
        for sentence in draw(st.permutations(sentences)) if draw(st.booleans()) else sentences:
            opening = draw(
                st.sampled_from(["article", "point", "point", " ", "\n\n", "\n\n* * *\n\n"])
            )
            if opening == "article" or not article:
                article, point = article + 1, 0
                opening = f"\n\nArticle {article}\n\n"
            elif opening == "point":
                point += 1
                opening = f"\n\n{point}. "
            edits = [sentence] * 4 + ["", sentence.replace("x1 ", "x1 not "), sentence.upper()]
            text += opening + draw(st.sampled_from(edits))
        return text

    return version(), version()


@given(st.one_of(versions(), itemised_versions(), laws()), st.integers(1, 5))
def test_the_amendments_turn_the_old_text_into_the_new(texts, cutoff):
    table = table_of(*texts, cutoff=cutoff)
    data = as_json(table)
    assert tokens(amended(data)) == tokens(texts[1])
    assert tokens(amended(data | {"amendments": [], "renumbering": []})) == tokens(texts[0])
    rows = [row for one in (*table.amendments, *table.renumbering) for row in one.rows]
    quoted = [one for row in rows for one in row.old]
    assert len({one.number for one in quoted}) == len(quoted)
    assert all(table.files[0].paragraphs[one.number - 1] == one.text for one in quoted)
    for row in rows:
        assert unmarked(row.old) == unmarked(row.new)
    assert bool(rows) >= bool(compared(*texts).stats.editorial)


def test_a_change_quotes_its_whole_paragraph():
    old = bill(SCOPE, f"1. {LIGHTS}\n\n2. {DUES}")
    (amendment,) = table_of(old, old.replace("may pay", "shall pay")).amendments
    (row,) = amendment.rows
    assert (amendment.number, amendment.kind, amendment.citation) == (1, "change", "Article 2(2)")
    assert row.old[0].text == f"2. {DUES}"
    assert (marks(row.old), marks(row.new)) == (["may"], ["shall"])


def test_a_new_article_is_one_amendment_and_the_renumbering_one_line():
    new = bill(SCOPE, f"1. {PILOTS}\n\n2. Fees are set yearly.", DUES, LIGHTS, WASTE)
    assert listed(BILL, new) == [
        ("insertion", "Article 2 (new)", "Inserted after the present Article 1.")
    ]
    assert series(BILL, new) == [("Article 2 to Article 4", "Article 3 to Article 5")]
    assert listed(new, BILL) == [("deletion", "Article 2")]


def test_a_series_breaks_at_a_point_that_is_amended_too():
    texts = SCOPE, DUES, LIGHTS, WASTE
    old = bill(f"It covers:\n\n{points(*texts)}")
    new = bill(f"It covers:\n\n{points(PILOTS, *texts)}").replace("white", "red")
    assert listed(old, new) == [
        (
            "insertion",
            "Article 1(a) (new)",
            "Inserted after the present Article 1 – introductory part.",
        ),
        ("change", "Article 1(c)", "Becomes Article 1(d)."),
    ]
    assert series(old, new) == [
        ("Article 1(a) to Article 1(b)", "Article 1(b) to Article 1(c)"),
        ("Article 1(d)", "Article 1(e)"),
    ]


def test_a_number_that_is_restyled_is_no_pure_renumbering():
    old, new = bill(f"1. {SCOPE}\n\n2. {DUES}"), bill(f"(1) {PILOTS}\n\n(2) {SCOPE}\n\n(3) {DUES}")
    assert not series(old, new)
    assert len(listed(old, new)) == 3


def test_a_move_is_one_amendment_with_its_edits():
    new = bill(SCOPE, LIGHTS, WASTE, DUES.replace("30", "14"))
    (amendment,) = table_of(BILL, new).amendments
    assert listed(BILL, new) == [
        ("move", "Article 2", "Moved to stand after the present Article 4, and becomes Article 4.")
    ]
    assert [marks(row.new) for row in amendment.rows] == [["4"], ["14"]]


def test_a_moved_sentence_is_one_amendment_to_both_paragraphs():
    stays = prose(40, 1)
    old, new = bill(f"{SCOPE} {DUES}", stays, LIGHTS), bill(SCOPE, stays, f"{LIGHTS} {DUES}")
    (amendment,) = table_of(old, new).amendments
    assert [(row.heading, marks(row.old), marks(row.new)) for row in amendment.rows] == [
        ("Article 1", [DUES], []),
        ("Article 3", [], [DUES]),
    ]


def test_wording_from_many_places_does_not_make_one_amendment_of_them_all():
    moved = [prose(12, seed) for seed in range(6)]
    stay = [prose(60, seed) for seed in range(10, 17)]
    old = bill(*(f"{ours} {theirs}" for ours, theirs in zip(stay, [*moved, ""], strict=True)))
    table = table_of(old, bill(*stay[:-1], " ".join([stay[-1], *moved[::-1]])))
    assert sorted(len(one.rows) for one in table.amendments) == [1, 1, 1, MAX_PLACES]
    assert all("(see Amendment" in one.remarks[-1] for one in table.amendments)


def test_editorial_changes_are_amendments_and_layout_is_none():
    assert listed(BILL, BILL.replace("Oil,", "Oil")) == [("editorial", "Article 4")]
    old, new = bill(f"{SCOPE} {DUES}"), bill(f"{SCOPE}\n\n{DUES}")
    assert listed(old, new) == [("editorial", "Article 1", "A paragraph is split.")]
    assert listed(BILL, BILL.replace(" a vessel", "\na vessel")) == []


def test_what_has_no_marker_is_cited_by_its_place():
    old = (
        f"Article 1\n\nHarbour rules\n\n1. It covers these:\n\n{points(SCOPE, LIGHTS)}\n\n"
        f"2. {DUES}\n\n{WASTE}\n\nArticle 2\n\n{PILOTS}\n\n{prose(9, 1).capitalize()}"
    )
    new = re.sub("rules|these|ballast|ninety", "other", old)
    assert [citation for _, citation in listed(old, new)] == [
        "Article 1 – title",
        "Article 1(1) – introductory part",
        "Article 1(2) – subparagraph 2",
        "Article 2 – paragraph 1",
    ]
    assert listed(f"{SCOPE}\n\n{DUES}", f"{SCOPE}\n\n{DUES} So.") == [("change", "Paragraph 2")]


def test_one_amendment_can_be_applied_without_the_others():
    data = as_json(
        table_of(bill(SCOPE, DUES), bill(f"{PILOTS}\n\n{SCOPE}", DUES.replace("30", "9")))
    )
    first, second = (amended(data | {"amendments": [one]}) for one in data["amendments"])
    assert first.split() == bill(f"{PILOTS}\n\n{SCOPE}", DUES).split()
    assert second.split() == bill(SCOPE, DUES.replace("30", "9")).split()


def test_a_section_that_is_replaced_whole_is_one_row():
    old, new = bill(SCOPE, f"{DUES}\n\n{WASTE}", LIGHTS), bill(SCOPE, prose(40, 1), LIGHTS)
    (amendment,) = table_of(old, new).amendments
    assert (amendment.kind, amendment.citation) == ("change", "Article 2")


def test_a_whole_new_list_is_one_amendment():
    old = bill("This Act covers all harbours.")
    new = bill(f"This Act covers all harbours.\n\n{points(DUES, LIGHTS, WASTE)}")
    assert [row[:2] for row in listed(old, new)] == [
        ("insertion", "Article 1(a) to Article 1(c) (new)")
    ]


def test_an_article_that_keeps_its_heading_is_not_cited_as_deleted_or_new():
    empty, full = bill(SCOPE, "", LIGHTS), bill(SCOPE, DUES, LIGHTS)
    assert listed(full, empty) == [("deletion", "Article 2 – paragraph 1")]
    assert listed(empty, full)[0][:2] == ("insertion", "Article 2 – paragraph 1 (new)")


def test_rows_are_cited_and_counted_as_rows():
    old = bill(f"{SCOPE}\n\n| Ferry | 5 |\n| Tug | 7 |\n\n{DUES}\n\n| Barge | 9 |")
    new = old.replace("| 7", "| 8").replace("may", "shall").replace("| 9", "| 2")
    assert [row[1] for row in listed(old, new)] == [
        "Article 1 – table 1 – row 2",
        "Article 1 – paragraph 2",
        "Article 1 – table 2 – row 1",
    ]


def test_a_footnote_of_markdown_is_no_part_of_the_last_article():
    old = bill(f"{SCOPE}[^a]", DUES) + f"\n\n[^a]: {LIGHTS}\n\n    {WASTE}\n"
    new = old.replace("may", "shall").replace("ballast", "sand")
    assert [row[1] for row in listed(old, new, name="a.md")] == [
        "Article 2",
        "Footnote a – paragraph 2",
    ]


def test_a_footnote_of_word_is_not_counted_among_the_paragraphs():
    def law(noted, second):
        body = paragraph("Article 1") + paragraph(run(SCOPE) + call(1)) + paragraph(second)
        return word(body, footnotes=note(1, noted))

    old, new = law(LIGHTS, DUES), law(LIGHTS.replace("white", "red"), DUES.replace("may", "shall"))
    assert [row[1] for row in listed(old, new, name="a.docx")] == [
        "Article 1 – paragraph 1 – notes",
        "Article 1 – paragraph 2",
    ]
