"""The ways in which legislatures and their publishers print numbers."""

import pytest

from tests.support import (
    DUES,
    JOINTS,
    LIGHTS,
    SCOPE,
    SENTENCES,
    WASTE,
    citations_in,
    document,
)


def outline(*lines, joint="\n\n"):
    return citations_in(joint.join(lines))


@JOINTS
@pytest.mark.parametrize(
    "labels",
    [
        "Artículo 2|Artículo 2 Bis|Artículo 2 Ter|Artículo 2 Quáter|Artículo 3",
        "ARTICULO 2o|ARTICULO 2 BIS|ARTICULO 2 BIS 1|ARTICULO 3o|ARTICULO 3o.-A",
        "Artículo noveno|Artículo décimo|Artículo undécimo|Artículo decimosegundo",
        "Artículo vigésimo|Artículo vigésimo primero|Artículo veintidós|Artículo treinta y uno",
        "Artículo 1|Disposición adicional primera|Disposición derogatoria|Disposición final",
        "§ 240.10b-5|§ 240.10b5-1|§ 240.10b5-2|§ 240.10b-6",
        "3. gr|4. gr|4. gr. a|5. gr",
        "Article 199 terdecies|Article 199 terdecies-0 A|Article 199 terdecies-0 AA",
        "धारा १|धारा २|धारा २क|धारा ३",
        "1-берене|2-берене|2-1-берене|3-берене",
        "ماده ۱|ماده ۲|ماده ۲ مکرر|ماده ۳",
        "มาตรา ๒|มาตรา ๓|มาตรา ๓ ทวิ|มาตรา ๔",
        "Art. I.1|Art. I.2|Art. II.1|Art. II.2",
        "PRIMERA|SEGUNDA|TERCERA|CUARTA",
        "Artículo sesenta|Artículo sesenta bis|Artículo cien|Artículo ciento treinta y dos",
        "Article 1|Disposició addicional primera|Disposició addicional segona|Disposició final",
        "Artículo 3°|Artículo 3° A|Artículo 4|Artículo 1° transitorio|Artículo 2° transitorio",
        "Art. 2-septiesdecies|Art. 2-duodevicies|Art. 2-vicies|Art. 2-vicies semel",
        "Art. 18|Art. 18³c|Art. 18³ca|Art. 19",
        "Член 1|Член 1-а|Член 2",
        "6.228 straipsnis|6.228(1) straipsnis|6.229 straipsnis",
        "§ 2-1|§ 2 A-1|§ 2 A-2|§ 3-1",
        "Art. 2|Art. 2_VLAAMS_GEWEST|Art . 3|Art. N1",
        "Madde 6|Mükerrer Madde 6|Ek Madde 1|Ek Geçici Madde 1|GEÇİCİ MADDE 1",
    ],
)
def test_a_number_keeps_all_that_is_added_to_it(labels, joint):
    lines = [f"{label}. ~" for label in labels.split("|")]
    assert outline(*lines, joint=joint) == labels.replace("|", " | ")


@JOINTS
@pytest.mark.parametrize(
    "line",
    [
        *("[Article 2]", "[Article 2", "►M1 Article 2 ◄", "[F1Article 2", "3[Article 2"),
        *("((Article 2))", "* Article 2", "Article 2[1]", "Article 2*", "Article 2 (*)"),
        *("[¹ Article 2", "Article 2.³⁾", "Article 2³⁾"),
        *("NEW SECTION. Article 2.", "Article 2 e-Government", "Article 2 /Repealed 2030/"),
        "Article 2                    Article 2 bis",
    ],
)
def test_a_publishers_marks_are_no_part_of_a_heading(line, joint):
    lines = "Article 1", "~", line, "(1) ~", "(2) ~", "Article 3", "~"
    expected = "Article 1 | Article 2 | Article 2(1) | Article 2(2) | Article 3"
    assert outline(*lines, joint=joint) == expected


@JOINTS
@pytest.mark.parametrize("mark", ["[", "[F1", "[F12 ", "1[", "[¹ ", "►M1 ", "(("])
def test_a_publishers_marks_are_no_part_of_a_marker(mark, joint):
    lines = "Article 1", "(1) ~", f"{mark}(1a) ~]", "(2) ~"
    assert outline(*lines, joint=joint) == "Article 1 | Article 1(1) | Article 1(1a) | Article 1(2)"


@JOINTS
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (  # Canada
            "Short title|1 ~|Purpose|2 (1) ~|Scope|(2) ~|Duty|3 ~|Report|3.1 ~|Review|4 ~",
            "1 | 2 | 2(1) | 2(2) | 3 | 3.1 | 4",
        ),
        (  # India
            "1. Short title.—~|2. Dues.—(1) ~|(2) ~|2[2A. Lights.—~]|3. Waste.—~",
            "1 | 2 | 2(1) | 2(2) | 2A | 3",
        ),
        (  # Australia
            "Division 6—Income|6-1 Guide|~|6-5 Ordinary income|(1) ~|(2) ~|6-10 Other income|~",
            "Division 6 | 6-1 | 6-5 | 6-5(1) | 6-5(2) | 6-10",
        ),
        (
            "Part 1—Preliminary|1 Short title|~|Division 1—Dues|2 Dues|(1) ~|(2) ~|3 Waste|~",
            "Part 1 | 1 | Division 1 | 2 | 2(1) | 2(2) | 3",
        ),
        (  # Florida
            "119.01 General policy.—|(1) ~|(2) ~|119.011 Definitions.—~|119.021 Custody.—~",
            "119.01 | 119.01(1) | 119.01(2) | 119.011 | 119.021",
        ),
        (  # California
            "1798.100. (a) ~|(b) ~|1798.105. ~|1798.110. (a) ~",
            "1798.100 | 1798.100(a) | 1798.100(b) | 1798.105 | 1798.110 | 1798.110(a)",
        ),
        (  # Washington
            "NEW SECTION. Sec. 1. ~|Sec. 2. ~|NEW SECTION. Sec. 3. (1) ~|(2) ~",
            "Sec. 1 | Sec. 2 | Sec. 3 | Sec. 3(1) | Sec. 3(2)",
        ),
        ("1 § ~|2 § /Upphör att gälla U:2030-01-01/ ~|3 § ~", "1 § | 2 § | 3 §"),
        (  # Belgium
            "Art. 1. ~|Art. 2.§ 1er. ~|§ 2. ~|Art. 3. ~",
            "Art. 1 | Art. 2 | Art. 2(1er) | Art. 2(2) | Art. 3",
        ),
        (
            "Artículo 1. ~|Artículo 2. ~|TRANSITORIOS|PRIMERO.- ~|SEGUNDO.- ~",
            "Artículo 1 | Artículo 2 | TRANSITORIOS | PRIMERO | SEGUNDO",
        ),
        (  # Bulgaria
            "Чл. 1. ~|Чл. 2. ~|ДОПЪЛНИТЕЛНИ РАЗПОРЕДБИ|§ 1. ~|§ 2. ~",
            "Чл. 1 | Чл. 2 | § 1 | § 2",
        ),
        (
            "Art. 1º ~|~|Caso de aumento|§ 1º ~|Art. 2º ~",
            "Art. 1º | Art. 1º(1º) | Art. 2º",
        ),
        (  # Sweden
            "1 kap. Dues|1 § ~|2 § har upphävts genom lag (2030:5).|3 § ~|2 kap. Waste|1 § ~",
            "1 kap | 1 kap, 1 § | 2 § | 3 § | 2 kap | 2 kap, 1 §",
        ),
        ("1 § ~|3 § ~|4 § 2 kap. 5 § gäller här.|5 § ~", "1 § | 3 § | 4 § | 5 §"),
        ("§ 160.1 Purpose.|~|Appendix A to Part 160—Forms|~", "§ 160.1 | Appendix A"),
        (
            "Artículo 1. Objeto.|Artículo 2. Tasas.|Disposición final. Vigencia.|PREÁMBULO|~|"
            "Artículo 1. Objeto.|~|Artículo 2. Tasas.|~|Disposición final. Vigencia.|~",
            "Artículo 1 | Artículo 2 | Disposición final",
        ),
        (  # Croatia
            "Članak 1.|~|Članak 1.a|~|II. LUČKE PRISTOJBE|Članak 2.|~",
            "Članak 1 | Članak 1.a | II. LUČKE PRISTOJBE | Članak 2",
        ),
        ("1. člen|~|1.c člen|~|1.č člen|~", "1. člen | 1.c člen | 1.č člen"),
        (
            "ČÁST PRVNÍ|HLAVA I|§ 1|~|DRUHÁ ČASŤ|§ 2|~|Příloha č. 1 k zákonu č. 5/2030 Sb.|~",
            "ČÁST PRVNÍ | HLAVA I | § 1 | DRUHÁ ČASŤ | § 2 | Příloha č. 1",
        ),
        (  # Brazil
            "Art. 1o ~|§ 1 o ~|§ 2 o ~|Art. 2o ~|Art. 2º-A. ~",
            "Art. 1o | Art. 1o(1) | Art. 1o(2) | Art. 2o | Art. 2º-A",
        ),
        (
            "Art. 1º ~|Art. 2º ~|ATO TRANSITÓRIO|Art. 1º. ~",
            "Art. 1º | Art. 2º | ATO TRANSITÓRIO | ATO TRANSITÓRIO, Art. 1º",
        ),
        (
            "Art. 1º It reads:|“Art. 2º ....|§ 3º ~” (NR)|“Art. 9º ~|§ 1º ~” (NR)|Art. 2º ~",
            "Art. 1º | Art. 2º",
        ),
        ("Art. 1.|It reads:|„|Art. 5.|1. ~|2. ~|”|Art. 2.|~", "Art. 1 | Art. 2"),
        (  # Peru
            'Artículo 1.- ~|"Artículo 2.- ~"|"Artículo 3.- ~"|Artículo 4.- ~',
            "Artículo 1 | Artículo 2 | Artículo 3 | Artículo 4",
        ),
        ('Proyecto de ley:|"Artículo único.- ~".', "Artículo único"),
        (
            "第一条 港口适用本法。|第二条船舶应当缴费。|第三条 本法施行。",
            "第一条 | 第二条 | 第三条",
        ),
        ("第一条 港口适用本法。|第二条船舶除外。|第二条 本法施行。", "第一条 | 第二条"),
        ("§101. ~|§§102 to 104. Omitted|§105. ~", "§101 | §§102 to 104 | §105"),
        (
            "Artigo 1.º|~|For the Government, The Minister for Harbours|ANEXO|(a que)|Artigo 1.º|~",
            "Artigo 1.º | ANEXO | ANEXO, Artigo 1.º",
        ),
    ],
)
def test_a_countrys_sections(lines, expected, joint):
    assert outline(*lines.split("|"), joint=joint) == expected


@JOINTS
@pytest.mark.parametrize(
    "label",
    ["FIRST SCHEDULE", "THE SCHEDULE", "THE SECOND SCHEDULE", "Appendix", "別表第一", "별표 1"],
)
def test_an_annex_is_no_part_of_the_last_section(label, joint):
    lines = "Article 1", "~", "Article 2", "~", label, "(a) ~", "(b) ~"
    assert outline(*lines, joint=joint).startswith(f"Article 1 | Article 2 | {label} | {label}")


@JOINTS
@pytest.mark.parametrize(
    ("first", "line", "label", "last"),
    [
        ("Article 1", "Articles 2 to 4", "Articles 2 to 4", "Article 5"),
        ("§ 1", "§§ 2 und 3", "§§ 2 und 3", "§ 4"),
        ("§ 1", "(XXXX) §§ 2 bis 4", "§§ 2 bis 4", "§ 5"),
        ("2 §", "3–4 §", "3–4 §", "5 §"),
        ("Artículo 1", "Artículos 2 a 4.", "Artículos 2 a 4", "Artículo 5"),
    ],
)
def test_a_range_of_repealed_sections(first, line, label, last, joint):
    assert outline(first, "~", line, "(repealed)", last, "~", joint=joint) == (
        f"{first} | {label} | {last}"
    )


@JOINTS
@pytest.mark.parametrize(
    "line",
    [
        "12 March 2024",
        "3 May 2021.",
        "A. Clerk",
        "4.5 per cent is the rate.",
        "118th Congress",
        "H. R. 8",
        "Mr. X",
        "0 Endret ved lov 19 juni 2030 nr. 39.",
        "[S. 7 substituted by Act 5 of 2030.]",
    ],
)
def test_a_date_a_name_or_a_figure_is_no_marker(line, joint):
    assert outline("Article 1", "~", line, "~", joint=joint) == "Article 1"


@JOINTS
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("Harbour dues|(1) ~", "(1)"),
        ("{As amended by Law 5 of 2030}|(1) ~|(2) ~", "(1) (2)"),
        ("(a) Dues. (1)(i) ~|(ii) ~|(2) ~|(b) ~", "(a) (a)(1) (a)(1)(i) (a)(1)(ii) (a)(2) (b)"),
        ("I. - A. - ~|B. - ~|II. - ~", "(I) (I)(A) (I)(B) (II)"),
        ("These:|1° ~|2° ~|2°/1 ~|3° ~", "(1°) (2°) (2°/1) (3°)"),
        ("1. These:|1) ~|2) ~|2.1) ~|3) ~", "(1) (1)(1) (1)(2) (1)(2.1) (1)(3)"),
        ("These:|ა) ~|ბ) these:|ბ.ა) ~|ბ.ბ) ~|გ) ~", "(ა) (ბ) (ბ.ა) (ბ.ბ) (გ)"),
        ("These:|الف- ~|ب- ~|پ- ~|ت- ~", "(الف) (ب) (پ) (ت)"),
        ("1. ~|1.a ~|2. ~", "(1) (1.a) (2)"),
        ("Uno. ~|Dos. These:|a) ~|b) ~|Tres. ~", "(Uno) (Dos) (Dos)(a) (Dos)(b) (Tres)"),
        ("~|Parágrafo primero. ~|Parágrafo segundo. ~", "(primero) (segundo)"),
        ("I. ~|I Bis. ~|II. ~", "(I) (I Bis) (II)"),
        ("These:|(a) ~|(a.1) ~|(b) ~", "(a) (a.1) (b)"),
        ("1-~|2-~", "(1) (2)"),
        ("1. ~|2.[3] ~|3. ~", "(1) (2) (3)"),
    ],
)
def test_a_countrys_markers(lines, expected, joint):
    found = outline("Article 7", *lines.split("|"), joint=joint)
    assert found.replace(" | Article 7", " ") == f"Article 7 {expected}"


@JOINTS
@pytest.mark.parametrize(
    "note", ["(Amended: 2/3/2030-74/3)", "<Inserted by Law 5>", "[Harbour dues]", "*", "Dues. —"]
)
def test_a_note_may_stand_before_the_first_marker(note, joint):
    found = outline(f"Art. 7. {note} (1) ~", "(2) ~", joint=joint)
    assert found == "Art. 7 | Art. 7(1) | Art. 7(2)"


def test_a_paragraph_and_an_inserted_article_have_different_citations():
    found = outline("Статья 1", "1. ~", "1.1. ~", "2. ~", "Статья 1.1", "~").split(" | ")
    assert found == ["Статья 1", "Статья 1(1)", "Статья 1(1.1)", "Статья 1(2)", "Статья 1.1"]


@JOINTS
@pytest.mark.parametrize("form", ["Art. {}. ", "Section {}. ", "Can. {} ", "Nod {}\n", "§ {} "])
@pytest.mark.parametrize("numbers", [(1, 2, 3, 4, 5), (1, 2, 5, 6, 9), (1, 2, 3, 1, 2)])
@pytest.mark.parametrize("ending", [":", "", ";"])
def test_a_change_of_punctuation_changes_no_heading(form, numbers, ending, joint):
    lines = [form.format(number) + text for number, text in zip(numbers, SENTENCES, strict=True)]
    expected = outline(*lines, joint=joint)
    assert expected.count("|") == 4
    for at in range(5):
        changed = [*lines[:at], lines[at][:-1] + ending, *lines[at + 1 :]]
        assert outline(*changed, joint=joint) == expected


@JOINTS
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            "SECTION 1. Section 12 of the Harbours Code is amended to read:|12. (a) ~|(b) ~|"
            "SEC. 2. Section 13 of the Harbours Code is amended to read:|13. ~|SEC. 3. ~",
            "SECTION 1 | SEC. 2 | SEC. 3",
        ),
        (
            "SECTION 1. Section 5.01, Harbours Code, is amended to read as follows:|"
            "Sec. 5.01. DUES. ~|Sec. 5.02. WASTE. ~|SECTION 2. ~",
            "SECTION 1 | SECTION 2",
        ),
        (
            "Section 1. The harbours law is amended by adding a new section 2 to read as follows:|"
            "§ 2. Dues. ~|§ 2. This act takes effect immediately.",
            "Section 1 | § 2",
        ),
        (
            "Article 1|Article 2 of the Harbours Act is replaced by the following:|Article 2|~|"
            "Article 2|~|Article 3|~",
            "Article 1 | Article 2 | Article 3",
        ),
    ],
)
def test_amendments_without_quotation_marks(lines, expected, joint):
    found = outline(*lines.split("|"), joint=joint).split(" | ")
    assert " | ".join(name for name in found if "(" not in name) == expected


def test_a_recital_inserted_before_its_namesake_holds_nothing():
    found = document(
        f"Whereas:\n\n(1) {SCOPE}\n\n(-2a) {DUES}\n\n(2) {LIGHTS}\n\nArticle 1\n\n{WASTE}"
    )
    assert [(node.citation, node.depth) for node in found.tree.nodes()][1:] == [
        (name, 0) for name in ("Recital 1", "Recital -2a", "Recital 2", "Article 1")
    ]


def test_a_chapters_title_may_be_a_heading_of_its_own():
    found = document(f"# Chapter 1\n\n# Dues\n\n## Article 1\n\n{DUES}", "bill.md")
    assert [(one.label, one.title) for one in found.headings] == [
        ("Chapter 1", "Dues"),
        ("Article 1", ""),
    ]
