"""The ways in which publishers and their converters mark up a law, or fail to."""

import pytest

from tests.support import citations_in


def outline(source, name):
    """`|` stands for a blank line."""
    return citations_in(source.replace("|", "\n\n"), name)


def test_markers_that_are_set_as_headings_are_items():
    source = (
        "<h3>Art. 1.</h3><p>These:<h3>1)</h3><p>ships:<h3>a)</h3><p>tugs,<h3>b)</h3><p>ferries;"
        "<h3>2)</h3><p>boats.<h3>Art. 2.</h3><h3>§ 1.</h3><p>~<h3>§ 2.</h3><p>~"
        "<h3>Art. 3.</h3><h3>§ 1.</h3><p>~<h3>§ 2.</h3><p>~"
    )
    assert outline(source, "law.html") == (
        "Art. 1 | Art. 1(1) | Art. 1(1)(a) | Art. 1(1)(b) | Art. 1(2) | "
        "Art. 2 | Art. 2(1) | Art. 2(2) | Art. 3 | Art. 3(1) | Art. 3(2)"
    )


def test_sections_with_a_level_of_their_own_are_no_paragraphs():
    source = "# Artikel 1|## § 1|~|## § 2|~|# Artikel 2|## § 1|~"
    assert outline(source, "law.md") == (
        "Artikel 1 | Artikel 1, § 1 | Artikel 1, § 2 | Artikel 2 | Artikel 2, § 1"
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("## Artículo 1|Artículo 1°.- These:|a) ~|## Artículo 2|~", "Artículo 1 | Artículo 1(a)"),
        ("## § 1|# Dues|**§ 1.** (1) ~|(2) ~", "§ 1 | § 1(1) | § 1(2)"),
        ("## Art. 2 § 3|§ 3. (1) ~|(2) ~", "Art. 2 § 3 | Art. 2 § 3(1) | Art. 2 § 3(2)"),
        ("## § 1|~|§ 1. ~", "§ 1 | § 1 [2]"),
    ],
)
def test_a_heading_that_the_text_repeats_is_one_section(source, expected):
    assert outline(source, "law.md").removesuffix(" | Artículo 2") == expected


def test_a_letter_in_italics_is_part_of_the_number():
    source = "## Art. 5 Dues|~|## Art. 5*a* Lights|~|## Art. 5*bis*.|~"
    assert outline(source, "law.md") == "Art. 5 | Art. 5a | Art. 5bis"


def test_a_section_after_a_numbered_title_is_not_counted_up_as_a_list():
    assert outline("1. Scope of the act|1. § ~|2. § ~", "law.md").endswith("1. § | 2. §")


def test_a_bold_label_leaves_the_first_paragraph_out_of_its_title():
    source = "**제1조**(정의) ① 항만을 말한다.|② 어항을 말한다."
    assert outline(source, "law.md") == "제1조 | 제1조(1) | 제1조(2)"


def test_two_bold_sections_of_one_value_are_two():
    assert outline("**Art. 2a.** (uchylony)|**Art. 2¹.** ~", "law.md") == "Art. 2a | Art. 2¹"


def test_a_title_in_preformatted_text_hides_no_article():
    source = "<pre>Chapter 1\nGeneral provisions\nArt. 1. ~\nArt. 2. ~ (Law 5)\nArt. 3. ~</pre>"
    assert outline(source, "law.html") == "Chapter 1 | Art. 1 | Art. 2 | Art. 3"


def test_a_line_break_ends_a_point_in_any_alphabet():
    source = "<p>Madde 1<br>These:<br>c) ~<br>ç) ~<br>d) ~<br>d-bis) ~"
    assert outline(source, "law.html").split(" | Madde 1")[1:] == ["(c)", "(ç)", "(d)", "(d-bis)"]


def test_a_second_wording_of_a_section_does_not_rename_its_neighbours():
    source = "# 1 kap.|## Dues|### 1 §|~|### 2 §|~|### 2 §|~|# 2 kap.|### 1 §|~|### 2 §|~"
    assert outline(source, "law.md").startswith("1 kap | Dues | 1 kap, 1 § | 1 kap, 2 § | ")


def test_contents_that_give_only_the_numbers_of_the_articles():
    source = (
        "TITRE I. - Des ports.<br>Art. 1-2, 2bis<br>TITRE II. - Des feux.<br>Art. 3<br><br>"
        "TITRE I. - Des ports.<br>Article 1er. ~<br>Art. 2. ~<br>Art. 2bis. ~<br>"
        "TITRE II. - Des feux.<br>Art. 3. ~"
    )
    assert outline(f"<p>{source}", "law.html") == (
        "TITRE I | Article 1er | Art. 2 | Art. 2bis | TITRE II | Art. 3"
    )


def test_a_code_that_is_attached_to_its_decree_as_plain_paragraphs():
    attached = "<attachment><doc><p> Art. {}. \n \n These: \n 1) ~ \n 2) ~</p></doc></attachment>"
    source = (
        '<akomaNtoso><act><meta><identification><FRBRWork><FRBRuri value="/akn/it/act/x"/>'
        "</FRBRWork></identification></meta><body><article><num>Art. 1.</num><p>~</p></article>"
        f"</body>{attached.format(2)}{attached.format(3)}</act></akomaNtoso>"
    )
    assert outline(source, "law.xml") == (
        "Art. 1 | Art. 2 | Art. 2(1) | Art. 2(2) | Art. 3 | Art. 3(1) | Art. 3(2)"
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            '<Norma xmlns="http://www.leychile.cl/esquemas">'
            "<Texto>LEY NÚM. 5\n \n  Proyecto:</Texto>"
            '<Texto>  "Artículo 1º.- These\nships:\n  a) ~\n  b) ~</Texto>'
            '<Texto>  Artículo 2º.- ~".</Texto></Norma>',
            "Artículo 1º | Artículo 1º(a) | Artículo 1º(b) | Artículo 2º",
        ),
        (
            "<oigusakt><sisu><paragrahv><paragrahvNr>1</paragrahvNr>"
            "<kuvatavNr><![CDATA[§ 1<sup>2</sup>. ]]></kuvatavNr><loige><loigeNr>1</loigeNr>"
            "<kuvatavNr>(1)</kuvatavNr><tavatekst>~</tavatekst></loige></paragrahv></sisu></oigusakt>",
            "§ 1² | § 1²(1)",
        ),
        (
            '<risdok><abschnitt nr="1"><absatz ct="artikel_anlage">§ 5</absatz><absatz>~</absatz>'
            "<absatz><gldsym>§ 5.</gldsym>(1) These:</absatz>"
            "<listelem><symbol>1.</symbol>~</listelem><absatz>(2) ~</absatz></abschnitt></risdok>",
            "§ 5 | § 5(1) | § 5(1)(1) | § 5(2)",
        ),
        (
            "<uscDoc><section><num>[§ 2.</num><heading>Repealed]</heading></section>"
            "<section><num>§ 3.</num><content>~</content></section></uscDoc>",
            "§ 2 | § 3",
        ),
    ],
    ids=["Chile", "Estonia", "Austria", "US Code"],
)
def test_a_countrys_xml(source, expected):
    assert outline(source, "law.xml") == expected
