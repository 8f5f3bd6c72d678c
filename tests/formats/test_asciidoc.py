import pytest

from gittoads.formats.asciidoc import read_asciidoc
from tests.support import compared, figures, labels, shown, words


def paragraphs(source):
    return [paragraph.strip() for paragraph in read_asciidoc(source).text.split("\n\n")]


def aside(source):
    return [item.line for item in read_asciidoc(source).aside]


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("a *firm* _duty_ to `pay` #now#", "a firm duty to pay now"),
        ("**un**lawful and __re__entry", "unlawful and reentry"),
        ("*_both_* at once", "both at once"),
        ("R*11-1, 2*3*4, a_b_c and #5", "R*11-1, 2*3*4, a_b_c and #5"),
        (r"\*starred* and \{fee}", "*starred* and {fee}"),
        ("10^3^ m of CO~2~", "10³ m of CO₂"),
        ("+*as typed*+ and pass:[_this_] and ++a__b__++", "*as typed* and _this_ and a__b__"),
        ("pass:q[*firm*] +++<b>duty</b>+++", "firm duty"),
        ("10+++<sup>+++3+++</sup>+++", "10³"),
        ('"`vessel`" -- it\'s (C) a--b ... \\(C)', "“vessel” — it’s © a—b … (C)"),
        ("&sect; 4, &#167; 5, &amp;c. and R&D", "§ 4, § 5, &c. and R&D"),
        ("{startsb}a{endsb} {asterisk}b{asterisk} {unset}", "[a] *b* {unset}"),
        ("one +\ntwo", "one two"),
        ("see https://example.org/a_b_c[the tariff].", "see the tariff."),
        ("see https://example.org/a_b_c or <https://example.org>", None),
        ("write to mailto:clerk@example.org[]", "write to clerk@example.org"),
        ("a ((vessel)) (((boats, small))) [[here]]moors", "a vessel moors"),
        ("one image:seal.png[] two", "one two"),
        ("Rule {counter:rule} and Rule {counter:rule}", "Rule 1 and Rule 2"),
        ("unknown:macro[with words]", "unknown:macro[with words]"),
        ("NOTE: Dues are net.", "Note: Dues are net."),
        (" literal *text*", "literal *text*"),
        ("----\n*code* {sp}\n// kept\n----", "*code* {sp} // kept"),
        ("++++\n<p>raw <b>words</b></p>\n++++", "raw words"),
    ],
)
def test_markup_is_no_wording(source, text):
    assert paragraphs(source) == [text or source.replace("<", "").replace(">", "")]


@pytest.mark.parametrize(
    ("source", "text", "beside"),
    [
        ("pay [.line-through]#40# 90", "pay 90", ["struck: 40"]),
        ("pay [line-through]*all 10^3^* now", "pay now", ["struck: all 103"]),
        ("[.line-through]\nRepealed.\n\nKept.", "Kept.", ["struck: Repealed."]),
        ("pay [.draft]#now#", "pay now", ["attribute: .draft"]),
        ("link:tariff.pdf[Tariff]", "Tariff", ["link: tariff.pdf"]),
        ("image::map.png[The quay,300]\nText", "Text", ["link: map.png", "description: The quay"]),
        ("one\n// ask the\n// clerk\ntwo", "one two", ["comment: ask the clerk"]),
        ("////\n== Not yet\n////\nText", "Text", ["comment: == Not yet"]),
        ("[Repealed in 1990]\n\nText", "Text", ["attribute: Repealed in 1990"]),
        (":unused: 5\n\nText", "Text", ["unused: 5"]),
    ],
)
def test_what_is_not_printed_is_in_the_aside(source, text, beside):
    assert (paragraphs(source), aside(source)) == ([text], beside)


def test_an_attribute_is_read_where_it_is_used():
    source = "= Dues\n:fee: 40\n:sum: {fee} \\\n  euros\n\nPay {sum}.\n\n:fee: 5\n\nOr {FEE}."
    assert paragraphs(source) == ["Dues", "Pay 40 euros.", "Or 5."]
    assert figures(compared(source, source.replace("40", "900"), "a.adoc").stats) == {
        "substituted": 1
    }


def test_the_header_is_printed():
    source = "= Bylaws\nThe Board\nv2, 1 May: Adopted\n\nBy {author}, {revdate}."
    assert paragraphs(source)[1:] == ["The Board", "v2, 1 May: Adopted", "By The Board, 1 May."]


def test_sections_have_their_printed_numbers():
    source = (
        ":sectnums:\n\n[preface]\n== Preface\n\n== Scope\n\n=== Quays\n\n[discrete]\n== Aside\n\n"
        "Dues\n----\n\n:sectnums!:\n==\xa0Article 9 Lights\n\n:sectnums:\n[appendix]\n== Forms\n\n"
        "=== Permit\n"
    )
    expected = ["Preface", "1", "1.1", "Aside", "2", "Article 9", "Appendix A", "A.1"]
    assert labels(source, "a.adoc") == expected


def test_references_print_what_they_name():
    source = "<<dues>>, <<_lights>>, <<dues,above>>, <<gone>>\n\n[#dues]\n== Dues\n\n== Lights"
    assert paragraphs(source)[0] == "Dues, Lights, above, [gone]"
    assert paragraphs(f":sectnums:\n:xrefstyle: short\n\n{source}")[0].startswith(
        "Section 1, Section 2"
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (". a\n.. b\n... c\n.. d\n\n. e", ["1. a", "a. b", "i. c", "b. d", "2. e"]),
        ("[upperroman,start=4]\n. a\n. b", ["IV. a", "V. b"]),
        (". a\n[upperalpha]\n.. b\n. c", ["1. a", "A. b", "2. c"]),
        ("[%reversed]\n. a\n. b", ["2. a", "1. b"]),
        ("[loweralpha,start=28]\n. a", ["ab. a"]),
        ("4. a\n5. b\ni) c", ["4. a", "5. b", "i. c"]),
        (". a\n+\nmore\n+\n--\n. in\n--\n. b", ["1. a", "more", "1. in", "2. b"]),
        (". a\n\nbetween\n\n. b", ["1. a", "between", "1. b"]),
        (". a\n\n//\n\n. b", ["1. a", "1. b"]),
        ("* a\n** b\n* [x] c", ["• a", "• b", "• ☑ c"]),
        ("Quay:: a wall\nBerth::\n\n  a place", ["Quay", "a wall", "Berth", "a place"]),
    ],
)
def test_lists(source, expected):
    assert paragraphs(source) == expected


def test_a_continuation_belongs_to_the_item_that_it_follows():
    inner, outer = (f". a\n.. b\n{gap}+\nclosing words\n" for gap in ("", "\n"))
    assert read_asciidoc(inner).text.endswith("\n  closing words")
    assert read_asciidoc(outer).text.endswith("\n closing words")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (".Rates\n|===\n|a |b\n\n|1\n|2\n|===", ["Table 1. Rates", "| a | b |", "| 1 | 2 |"]),
        ('[cols="2*"]\n|===\n|a\n|b\\|c\n|===', ["| a | b|c |"]),
        ("|===\n.2+|a |b\n|c\n2+|d\n2*|e\n|===", ["| a | b |", "| | c |", "| d | |", "| e | e |"]),
        ("|===\n|x a|\n. one\n. two\n|===", ["| x | 1. one 2. two |"]),
        (',===\na,"b, ""c"""\n1,\n,===', ['| a | b, "c" |', "| 1 | |"]),
        (":===\na:b\\:c\n:===", ["| a | b:c |"]),
    ],
)
def test_tables(source, expected):
    assert paragraphs(source) == expected


def test_blocks_keep_their_titles_and_sources():
    source = ".Case\n====\nOne\n====\n\n[quote,The Master,Log]\n____\nTwo\n____"
    assert paragraphs(source) == ["Example 1. Case", "One", "Two", "— The Master, Log"]


def test_a_footnote_follows_its_paragraph_and_fuses_with_nothing():
    source = "Pay 40footnote:net[Net of *tax*.]5 now.footnote:net[]\n\nNext."
    assert paragraphs(source) == ["Pay 40 5 now.", "Net of tax.", "Next."]


def test_conditionals_hide_nothing():
    source = (
        ":fee: 40\nifdef::draft[:fee: 9]\n\nifndef::draft[]\nPay {fee}.\nendif::[]\n"
        "ifeval::[{fee} > 100]\nOr less.\nendif::[]"
    )
    assert paragraphs(source) == ["Pay 40."]
    assert {"hidden: :fee: 9", "hidden: Or less."} < set(aside(source))


def test_an_include_is_named_and_never_followed(tmp_path):
    (tmp_path / "part.adoc").write_text("Elsewhere.")
    line = f"include::{tmp_path}/part.adoc[]"
    extract = read_asciidoc(f"Here.\n\n{line}")
    assert (extract.text, extract.aside[0].text) == ("Here.", line)
    assert "includes other files" in extract.notices[0]


def test_places_are_source_lines():
    source = "// note\n== Dues\n\nOne\ntwo\n\n. a\n. b\n\n|===\n|x\n|y\n|==="
    assert list(read_asciidoc(source).places) == [2, 4, 7, 8, 11, 12]


def test_a_rewrap_is_no_change():
    source = (
        "== Dues\n\n// ask~the clerk\nThe *owner~of* a~[.line-through]#small~boat# vessel"
        "footnote:[Or~hirer.] pays~https://example.org[the~dues].\n\n. Within~ten days"
    )
    old = source.replace("~", " ")
    new = source.replace("ask~", "ask\n// ").replace("~", "\n")
    assert figures(compared(old, new, "a.adoc").stats) == {}
    assert aside(old) == aside(new)
    assert "{+" not in shown(old, new, "a.adoc")


def test_the_same_law_in_markdown_has_the_same_words():
    markdown = "## Article 1\n\n1. The **owner** pays.\n2. So does the *hirer*.\n"
    source = "== Article 1\n\n. The *owner* pays.\n. So does the _hirer_.\n"
    assert words(source, "a.adoc") == words(markdown, "a.md")
