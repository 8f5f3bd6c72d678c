"""RTF: what is wording, what is aside, and what is refused."""

import random
import re

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.rtf import read_rtf, tokens
from tests.support import assert_shown, compared, filled, labels

HEAD = (
    r"{\rtf1\ansi\ansicpg1252\deff0{\fonttbl{\f0\froman{\*\panose 0202}Times;}"
    r"{\f1\fcharset204 Arial;}{\f2\fcharset128 Mincho;}{\f3\fcharset2 Symbol;}}"
    r"{\colortbl;\red0\green0\blue0;}{\stylesheet{Normal;}{\s1 heading 1;}"
    r"{\*\cs5\strike Gone;}{\*\cs6\sbasedon5 Also;}{\s7\sbasedon7 Loop;}}"
)
LISTS = (
    r"{\*\listtable{\list{\listlevel\levelnfc0\levelstartat3{\leveltext\'02\'00.;}}"
    r"{\listlevel\levelnfc4{\leveltext\leveltemplateid9\'04\'00(\'01);}}\listid1}"
    r"{\list{\listlevel\levelnfc23{\leveltext\'01\u-3913 ?;}}\listid2}}"
    r"{\*\listoverridetable{\listoverride\listid1\ls1}{\listoverride\listid2\ls2}"
    r"{\listoverride\listid1{\lfolevel\listoverridestartat\levelstartat1}\ls3}}"
)


def rtf(body):
    return f"{HEAD}{body}}}".encode("latin-1")


def field(instruction, result=""):
    return r"{\field{\*\fldinst " + instruction + r"}{\fldrslt " + result + "}}"


def lines(data):
    return [" ".join(line.split()) for line in read_rtf(data).text.split("\n\n")]


def aside(data):
    return [entry.line for entry in read_rtf(data).aside]


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("har{\\b bo}\r\nur\\tab a\\line b\\_c\\-d \\{\\\\\\}", "harbour a b-cd {\\}"),
        (r"\'a7 1 \ldblquote caf\'e9\rdblquote", "§ 1 “café”"),
        (r"{\f1 \'c7\'e0\'ea\'ee\'ed} \'e9", "Закон é"),
        (r"{\f2 \'96\'40\'95\\\'8f" + "\n" + r"\'f0}", "法表条"),
        (r"{\dbch\af2 \'96\'40}", "法"),
        (r"\u8364?5 {\uc2\u27861\'96\'40}{\uc0\u233 t}\u233\'e9", "€5 法été"),
        (r"\u-10174?\u-8265? \u55357?", "𠮷 \\ud83d"),
        (r"\'81", "\\x81"),
        (r"{\f3 \'a3} 5 {\f3\u-3917?}", "≤ 5 ≥"),
        (r"10{\super 3} CO\sub 2\nosupersub  m{\up6 2} {\up1 4}", "10³ CO₂ m² 4"),
        (LISTS + r"\ls2{\listtext\u9746?\tab}Tugs", "☒ Tugs"),
        ("12" + field("NOTEREF dues", r"\super 3"), "12 ³"),
        (r"{\unheard a} {\s7 b}", "a b"),
        (r"{\upr{?}{\*\ud{\u937?}}}", "Ω"),
        (field(r'SYMBOL 179 \\f "Symbol"'), "≥"),
        (field(r"FORMCHECKBOX{\*\formfield{\fftype1\ffres25\ffdefres1}}"), "☒"),
        (field(r"FORMDROPDOWN{\*\formfield{\fftype2\ffres1{\*\ffl may}{\*\ffl shall}}}"), "shall"),
        (field(r"EQ \\* jc2 \\o\\ad(\\s\\up 9(over),base)"), "base"),
        (
            r"{\mmath{\*\moMath{\mf{\mfPr{\mctrlPr}}{\mnum{\mr a+1}}{\mden{\i{\mr 1}}{\mr 2}}}"
            r"{\msSup{\me{\mr x}}{\msup{\mr 2}}}}{\mmathPict{\pict 00}}}",
            "(a + 1) ÷ 12 x²",
        ),
    ],
)
def test_characters(body, text):
    assert lines(rtf(body)) == [text]


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (rb"{\rtf1\ansi\ansicpg1251 \'e4\'e0}", "да"),
        (rb"{\rtf1\mac \'8e}", "é"),
        (rb"{\rtf1\ansi\ansicpg99999 \'e9}", "é"),
        (rb"{\rtf1{\fonttbl\f0\fcharset0 A;\f1\fcharset238 B;}\f1 \'e8}", "č"),
        ("{\\rtf1\\ansi für}".encode(), "für"),
        ("{\\rtf1\\ansi für}".encode("cp1252"), "für"),
        ("{\\rtf1\\ansi für}".encode("utf-16"), "für"),
    ],
)
def test_code_pages(data, text):
    assert lines(data) == [text]


@pytest.mark.parametrize(
    ("body", "text", "beside"),
    [
        (r"a \strike b \strike0 c {\striked1 d \plain e}", "a c e", ["struck: b", "struck: d"]),
        (r"a {\cs6 b}", "a", ["struck: b"]),
        (r"a{\deleted  b\par c }d", "ad", ["struck: b c"]),
        (r"a {\v b}", "a", ["hidden: b"]),
        (r"a{\*\novel b}{\*\bkmkstart c}", "a", ["hidden: b"]),
        (r"a{\xe {\v b}}", "a", ["hidden: b"]),
        (field(r'HYPERLINK "b.rtf" \\l "c"', "a"), "a", ["link: b.rtf#c"]),
        (field(r"DOCPROPERTY Fee \\* MERGEFORMAT", "40"), "40", ["code: DOCPROPERTY Fee"]),
        (
            r"du{\*\atnid C}{\*\atnauthor Clerk}\chatn{\*\annotation{\*\atndate 1}Why?}es",
            "dues",
            ["comment: Clerk: Why?"],
        ),
        (
            r"{\info{\title Act}{\revtim\yr2020}{\operator Clerk}}{\*\docvar{fee}{40}}"
            r"{\*\userprops{\propname Stage}\proptype30{\staticval Draft}}a",
            "a",
            ["Stage: Draft", "fee: 40", "title: Act"],
        ),
        (
            2 * (r"{\footer Draft " + field("PAGE", "3") + r"\par}") + "a",
            "a",
            ["header or footer: Draft"],
        ),
    ],
)
def test_what_is_set_aside(body, text, beside):
    assert (lines(rtf(body)), aside(rtf(body))) == ([text], beside)


def test_numbers_come_from_the_list_table_where_they_are_not_spelt_out():
    body = r"\ls1 a\par\ilvl1 b\par c\par\ilvl0 d\par\ls2 e\par\ls3 f\par g\par\pard h\par"
    expected = ["3. a", "3(a) b", "3(b) c", "4. d", "• e", "1. f", "2. g", "h"]
    assert lines(rtf(LISTS + body)) == expected


def test_numbers_that_are_spelt_out():
    body = r"{\listtext\pard\plain 9.\tab}\pard\ls1 a\par\pard{\pntext\f3\'b7\tab}b\par"
    body += r"{\listtext\strike 2.\tab}c" + "\\\n" + "{\\listtext\t\\uc0\\u8259 \t}d"
    assert lines(rtf(LISTS + body)) == ["9. a", "• b", "c", "• d"]


def test_numbers_of_the_old_kind():
    start = r"\pard{\*\pn\pnlvlbody\pnlcltr\pnstart2{\pntxtb (}{\pntxta )}}"
    body = rf"{start}a\par b\par{start}c\par\pard d\par{start}e\par"
    assert lines(rtf(body)) == ["(b) a", "(c) b", "(d) c", "d", "(b) e"]


def test_headings_and_indents():
    data = rtf(r"\s1 Scope\par\pard a\par\outlinelevel1 Dues\par\pard\li567 b\par")
    assert labels(data, "a.rtf")[-2:] == ["Scope", "Dues"]
    assert read_rtf(data).text.endswith("Dues\n\n  b")


def test_tables():
    body = r"\trowd\clmgf\cellx1\clmrg\cellx2\cellx3\cellx4\intbl a\cell\cell\cell b\cell\row"
    body += r"\trowd\intbl c\par\itap2 d\nestcell e\nestcell{\*\nesttableprops\trowd\nestrow}"
    body += r"{\nonesttables\par}\itap1\cell f\cell\row"
    body += r"{\deleted x\cell y\cell\row}\pard g\par"
    assert lines(rtf(body)) == ["| a | | b |", "c", "| d | e |", "f", "g"]


def test_notes_and_boxes_follow_their_paragraph():
    shape = (
        r"{\shp{\*\shpinst{\sp{\sn fillColor}{\sv 255}}{\sp{\sn wzDescription}{\sv Seal}}"
        r"{\shptxt Boxed\par}}{\shprslt{\*\do{\dptxbxtext Boxed\par}}}}"
    )
    data = rtf(r"40{\super\chftn{\footnote\pard\plain\chftn Net.}}tons" + shape + r".\par Next")
    assert lines(data) == ["40 tons.", "Net.", "Boxed", "Next"]
    assert aside(data) == ["description: Seal"]
    assert aside(rtf(r"a{\strike{\footnote\plain b}}")) == ["struck: b"]


def test_a_picture_has_one_digest_however_it_is_written():
    written = read_rtf(rtf("{\\*\\shppict{\\pict\\pngblip 7d\r\n5C7b}}{\\nonshppict{\\pict 00}}a"))
    binary = read_rtf(rtf(r"{\pict\pngblip\bin3 }\{}a"))
    assert written.unread == binary.unread and binary.text == "a"
    found = read_rtf(rtf(r"{\object{\*\objclass X}{\*\objdata 01}{\result shown}}"))
    assert ([item.what for item in found.unread], found.text) == (["an embedded object"], "shown")


def test_new_page_numbers_in_the_contents_are_aside():
    def contents(page):
        entry = r"Scope\tab " + field(f"PAGEREF _Toc{page}", page)
        return rtf(
            field(
                "TOC", field(rf'HYPERLINK \\l "_Toc{page}"', entry) + rf"\par Dues\tab {page}\par"
            )
        )

    assert [item.line for item in read_rtf(contents("2")).aside] == [
        "code: TOC",
        "numbers: pages in the contents 2 2",
    ]
    assert lines(contents("1")) == ["Scope", "Dues"]


def test_the_same_law_as_markdown():
    data = rtf(r"\s1 Article 1\par\pard Dues are {\i payable}.\par")
    result = compared("# Article 1\n\nDues are *payable*.\n", data, "a.md", "a.rtf")
    assert result.stats.distance == 0


@pytest.mark.parametrize("data", [rb"{\rtf1 a {\b b", rb"{\rtf1 a} b}", b"a b"])
def test_a_broken_file_is_read_with_a_notice(data):
    assert lines(data) == ["a b"] and read_rtf(data).notices


def test_a_code_page_that_is_assumed_is_named():
    assert "Windows-1252" in read_rtf("{\\rtf1 да}".encode("cp1251")).notices[0]
    assert not read_rtf(rtf("é")).notices


def test_limits(monkeypatch):
    assert lines(rtf("{" * 250 + "a" + "}" * 250)) == ["a"]
    for body in ("{" * 300, r"\itap99999 a\par"):
        with pytest.raises(UnreadableError, match="nested more than 256"):
            read_rtf(rtf(body))
    monkeypatch.setattr(tokens, "MAX_ELEMENTS", 1000)
    with pytest.raises(UnreadableError, match="more than 1,000"):
        read_rtf(rtf("{}" * 1001))


# Each `@` stands for a word, and each `#` for more content.
CONSTRUCTS = (
    *(r" @ #", r"#\par #", r"{\strike #}", r"{\v #}", r"{\deleted #}", r"{\super @ }"),
    *(r"{\odd #}", r"{\*\odd #}", r"{\footnote #}", r"{\*\annotation #}", r"{\header #}"),
    *(r"{\s1 #\par}", r"{\intbl #\cell #\cell\row}", r"{\itap2 #\nestcell @\nestcell\nestrow}"),
    *(r"{\shp{\*\shpinst{\shptxt #}}}", r"{\shp{\sp{\sn gtextUNICODE}{\sv @}}}"),
    *(r"{\sp{\sn odd}{\sv @}}", r"{\info{\odd @}}", r"{\tc @}", r"{\mmath{\mrad{\me @}}}"),
    *(field("REF @", "#"), field('HYPERLINK "@"', "#"), field("IF " + field("QUOTE @", " @"))),
    field(r"FORMDROPDOWN{\*\formfield{\fftype2{\*\ffl @}{\*\ffl @}}}"),
    r"{\object{\*\objdata 00}{\result #}}",
    r"\par{\listtext @\tab} @\par ",
)


def generated(rng):
    body = r"#\par #"
    for _ in range(4):
        body = re.sub("#", lambda _: rng.choice(CONSTRUCTS), body)
    return body.replace("#", " @ ")


def test_a_changed_word_is_always_shown():
    rng = random.Random(1)
    for _ in range(300):
        body = generated(rng)
        new = filled(body, rng.randrange(body.count("@")))
        assert_shown(rtf(filled(body)), rtf(new), "bill.rtf", "zebra")


def test_a_mutated_file_gives_a_result_or_a_clear_error():
    rng = random.Random(2)
    pieces = rb"{ } \ \* \' \u \u-1 \uc9 \bin9 \bin-1 \ls-1 \ls1 \ilvl99 \itap-1 \f2 \cell".split()
    pieces += [b"\xff", b"\0", b"9" * 30, rb"\u55357", rb"{\*\pn}", rb"\ansicpg37", rb"\row"]
    for _ in range(500):
        data = bytearray(rtf(LISTS + filled(generated(rng))))
        for _ in range(6):
            at = rng.randrange(len(data))
            data[at : at + rng.randrange(4)] = rng.choice(pieces)
        try:
            read_rtf(bytes(data)).text.encode()
        except GittoadsError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"\dropcapli3\dropcapt1 V\par\pard essels pay\par", ["Vessels pay"]),
        (r"har{\shp{\*\shpinst{\shptxt Draft\par}}}bour", ["harbour", "Draft"]),
        (r"{\intbl Tugs\par}\cell{\intbl 12\par}\cell\row", ["| Tugs | 12 |"]),
        (r"\intbl Tugs\par by day\cell\cell 12\cell\row", ["Tugs", "by day", "|", "12"]),
    ],
)
def test_layout_neither_divides_a_word_nor_hides_a_column(body, expected):
    assert lines(rtf(body)) == expected
