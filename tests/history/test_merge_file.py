import textwrap

import pytest

from gittoads.analysis.merging.markers import Markers
from gittoads.history.merge_file import merge_file
from gittoads.options import Options
from gittoads.records import Source
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, data, points

FEES = "The harbour master publishes the scale of charges at the start of every calendar year."
NEW = "A wreck that obstructs the fairway is removed at the expense of whoever owned it last."
TEXTS = {1: SCOPE, 2: f"{DUES} {FEES}", 3: LIGHTS, 4: WASTE, 5: PILOTS}


def law(*order, **texts):
    texts = TEXTS | {int(name[1:]): text for name, text in texts.items()}
    return "\n".join(f"## Article {n}\n\n{texts[n]}\n" for n in order or sorted(texts))


def wrapped(text, width=50):
    return "\n".join(textwrap.fill(line, width) for line in text.split("\n"))


def merge(ours, base, theirs, name="bill.md", **markers):
    sources = (Source(name, data(text)) for text in (ours, base, theirs))
    return merge_file(*sources, Markers(**markers), Options())


def clean(ours, theirs, base=None, name="bill.md"):
    """The result, which is the same either way round."""
    first, second = (merge(a, base or BASE, b, name) for a, b in ((ours, theirs), (theirs, ours)))
    assert first.is_clean and not first.why_by_lines, first.data.decode(errors="replace")
    assert first == second
    return first.data if isinstance(ours, bytes) else first.data.decode()


def conflicts(ours, theirs, base=None, name="bill.md"):
    first, second = (merge(a, base or BASE, b, name) for a, b in ((ours, theirs), (theirs, ours)))
    assert not first.is_clean and not second.is_clean, first.data.decode()
    assert set(f"{ours} {theirs}".split()) - set((base or BASE).split()) <= set(
        first.data.decode().split()
    )
    return list(first.conflicts)


BASE = law()
SOONER = BASE.replace("30 days", "14 days")


def test_two_sentences_of_one_paragraph():
    assert clean(SOONER, BASE.replace("calendar", "tax")) == SOONER.replace("calendar", "tax")


def test_an_edit_takes_the_other_sides_wrapping():
    assert clean(wrapped(BASE), SOONER) == wrapped(SOONER)


def test_both_rewrap():
    assert clean(wrapped(BASE), wrapped(SOONER, 70)).split() == SOONER.split()


def test_a_space_that_goes_is_no_wrapping():
    base = law(a4=f"- {WASTE}")
    assert f"-{WASTE}" in " ".join(clean(wrapped(base), law(a4=f"-{WASTE}"), base).split())


@pytest.mark.parametrize("order", [(1, 3, 4, 5, 2), (2, 1, 3, 4, 5), (5, 4, 3, 2, 1)])
@pytest.mark.parametrize(
    "text",
    [
        f"{DUES.replace('30', '14')} {FEES}",
        f"{DUES} {FEES} {NEW}",
        f"{NEW}\n\n{DUES} {FEES}",
        f"{DUES} {FEES}\n\n{NEW}",
        f"{FEES} {DUES}",
        FEES,
        NEW,
    ],
)
def test_an_amendment_follows_its_article(order, text):
    assert clean(law(*order), law(a2=text)) == law(*order, a2=text)


def test_two_moves_of_different_articles():
    def ordered(*order):
        return law(*order, a6=NEW, a7="Fishing boats of the parish pay half of what others do.")

    ours, theirs = ordered(2, 3, 1, 4, 5, 6, 7), ordered(1, 2, 3, 4, 7, 5, 6)
    assert clean(ours, theirs, ordered()) == ordered(2, 3, 1, 4, 7, 5, 6)


def test_the_same_change_on_both_sides():
    assert clean(SOONER, SOONER.replace("white", "red")) == SOONER.replace("white", "red")


@pytest.mark.parametrize("layout", [str, wrapped])
def test_two_changes_to_one_sentence_never_combine(layout):
    ours, theirs = BASE.replace("shall", "may"), BASE.replace("visible", "not visible")
    assert conflicts(layout(ours), layout(theirs), layout(BASE)) == ["Article 3"]


def test_an_abbreviation_ends_no_sentence():
    base = law(a3="The vessel shall, under Art. 4 of S.I. No. 12 and as Mr. Speaker rules, be lit.")
    assert conflicts(base.replace("shall", "may"), base.replace("be lit", "not be lit"), base)


@pytest.mark.parametrize(
    "theirs", [law(1, 3, 4, 5), law(a2=FEES)], ids=["the article", "the sentence"]
)
def test_one_edits_what_the_other_deletes(theirs):
    assert conflicts(SOONER, theirs) == ["Article 2"]


def test_one_adds_to_an_article_that_the_other_deletes():
    assert conflicts(law(a3=f"{LIGHTS}\n\n{NEW}"), law(1, 2, 4, 5)) == ["Article 3"]


@pytest.mark.parametrize("ours", [law(1, 3, 2, 4, 5), law(2, 1, 3, 4, 5)])
def test_two_moves_of_one_article(ours):
    assert conflicts(ours, law(1, 3, 4, 5, 2))


def test_two_new_articles_with_one_number():
    ours = law(1, 2, 6, 3, 4, 5, a6=NEW)
    assert conflicts(ours, law(a6="Fishing boats pay half.")) == ["Article 6", "Article 6"]


def test_two_new_points_with_one_letter():
    def listed(*more):
        return law(a4="These are exempt:\n\n" + points("lifeboats;", "warships;", *more))

    assert conflicts(listed("dredgers."), listed("ferries."), listed()) == ["Article 4(c)"]


def test_two_new_points_with_one_letter_out_of_sequence():
    base = law(a4="These are exempt:\n\n" + points("lifeboats;", "warships;", "tugs;", "yachts."))
    ours = base.replace("(b) war", "(e) dredgers;\n\n(b) war")
    assert conflicts(ours, base.replace("yachts.", "yachts.\n\n(e) ferries."), base)


def test_a_moved_article_whose_number_goes_to_another():
    theirs = law(a3=NEW, a4=LIGHTS, a5=WASTE, a6=PILOTS)
    assert conflicts(law(3, 1, 2, 4, 5), theirs)


def test_text_is_not_left_behind_under_another_article():
    joined = BASE.replace("## Article 4\n\n", "")
    assert conflicts(law(3, 1, 2, 4, 5), joined)


def test_an_article_between_two_that_changed_places():
    assert conflicts(law(1, 3, 2, 4, 5), law(1, 2, 6, 3, 4, 5, a6=NEW))


def test_markers_cover_only_the_sentence():
    merged = merge(SOONER, BASE, BASE.replace("30", "60"), style="diff3", size=9)
    assert merged.data.decode() == BASE.replace(
        f"{DUES} ",
        f"<<<<<<<<< ours\n{DUES.replace('30', '14')}\n||||||||| base\n{DUES}\n"
        f"=========\n{DUES.replace('30', '60')}\n>>>>>>>>> theirs\n",
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_encoding_and_line_ends_are_kept(encoding, end):
    def saved(text):
        french = "Le propriétaire déclare à la capitainerie l'arrivée du bâtiment étranger."
        return text.replace(WASTE, french).replace("\n", end).encode(encoding)

    result = clean(saved(SOONER), saved(BASE.replace("calendar", "tax")), saved(BASE))
    assert result == saved(SOONER.replace("calendar", "tax"))


def test_new_line_ends_on_one_side():
    assert clean(BASE.replace("\n", "\r\n"), SOONER) == SOONER.replace("\n", "\r\n")


def test_markup_is_merged_too():
    marked = BASE.replace("white light", "**white** [light](lights.md)")
    assert clean(marked, SOONER) == marked.replace("30 days", "14 days")
    assert conflicts(marked, BASE.replace("white", "red"))


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("bill.txt", "Article {}"),
        ("bill.tex", "\\section*{{Article {}}}"),
        ("bill.adoc", "== Article {}"),
        ("bill.rst", "Article {}\n========="),
        ("bill.typ", "= Article {}"),
    ],
)
def test_light_markups(name, heading):
    def source(*order, days="30"):
        text = "\n".join(f"{heading.format(n)}\n\n{TEXTS[n]}\n" for n in order or TEXTS)
        return text.replace("30", days)

    moved = 1, 3, 4, 5, 2
    assert clean(source(*moved), source(days="14"), source(), name) == source(*moved, days="14")
    assert conflicts(source(days="60"), source(days="14"), source(), name) == ["Article 2"]


def test_chinese():
    base = "第一条 船舶所有人应当在三十日内缴纳港务费。港务机关每年公布收费标准。\n\n"
    base += "第二条 停泊船舶应当显示白灯。\n"
    ours, theirs = base.replace("三十", "十四"), base.replace("每年", "每月")
    assert clean(ours, theirs, base, "law.txt") == ours.replace("每年", "每月")


def test_a_reference_that_the_other_side_made_stale():
    ours = law(a1=f"{SCOPE} Lights are governed by Article 3.")
    theirs = law(a3=NEW, a4=LIGHTS, a5=WASTE, a6=PILOTS)
    merged = merge(ours, BASE, theirs)
    assert merged.is_clean
    assert [(each.section, each.old, each.new) for each in merged.stale] == [
        ("Article 1", "Article 3", "Article 4")
    ]


@pytest.mark.parametrize(
    ("name", "base", "reason"),
    [
        ("bill.xml", f"<act>\n<p>{DUES}</p>\n<p/>\n<p>{LIGHTS}</p>\n</act>\n", "light markups"),
        ("bill.md", f"{DUES}\r\n\n{WASTE}\n\n{LIGHTS}\n", "mixed"),
    ],
)
def test_git_merges_the_rest(name, base, reason):
    ours = base.replace("30", "14")
    merged = merge(ours, base, base.replace("white", "red"), name)
    assert (merged.data.decode(), merged.is_clean) == (ours.replace("white", "red"), True)
    assert reason in merged.why_by_lines
    assert b"<<<<<<< ours" in merge(ours, base, base.replace("owner", "master"), name).data


def test_git_merges_after_a_failure(monkeypatch):
    monkeypatch.setattr("gittoads.history.merge_file.merge_texts", None)
    merged = merge(SOONER, BASE, BASE.replace("white", "red"))
    assert merged.data.decode() == SOONER.replace("white", "red")
    assert merged.why_by_lines.startswith("internal error")
