import pytest

from tests.support import DUES, SCOPE, compared, document, figures, labels, words

AKOMA_NTOSO = f"""<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><act>
<meta><FRBRdate date="2020-01-01"/></meta><body>
<chapter><num>Chapter I</num><heading>Ports</heading>
<article eId="a1"><num>Article 1</num><heading>Scope</heading>
<paragraph><num>1.</num><content><p>{SCOPE}</p></content></paragraph></article>
<article><heading>Dues</heading><num>Article 2</num><content><p>{DUES}</p></content></article>
</chapter></body></act></akomaNtoso>"""


def test_akoma_ntoso():
    found = document(AKOMA_NTOSO, "act.xml")
    assert [(h.label, h.title) for h in found.headings] == [
        ("Chapter I", "Ports"),
        ("Article 1", "Scope"),
        ("Article 2", "Dues"),
    ]
    assert f"1. {SCOPE}" in found.text
    assert found.place(found.section_starts[2]) == "line 6"


def test_us_bill_xml_on_one_line():
    source = (
        '<!DOCTYPE bill PUBLIC "-//US Congress//DTDs/bill.dtd//EN" "bill.dtd"><bill><legis-body>'
        "<section><enum>101.</enum><header>Dues</header><text>The "
        "<quote>un<italic>paid</italic></quote> "
        "sum&mdash;</text><quoted-block><section><enum>7.</enum><text>Quoted</text></section></quoted-block>"
        "</section></legis-body></bill>"
    )
    assert words(source, "hr1.xml") == [
        "Sec",
        "101",
        "Dues",
        "The",
        "unpaid",
        "sum",
        "Sec",
        "7",
        "Quoted",
    ]
    assert labels(source, "hr1.xml") == ["Sec. 101"]


def test_uslm():
    source = (
        '<bill xmlns="http://schemas.gpo.gov/xml/uslm"><main><section>'
        '<num value="1"><inline>Sec. 1. </inline></num>'
        "<subsection><num>(a)</num><content>One</content></subsection></section></main></bill>"
    )
    assert (labels(source, "h.xml"), words(source, "h.xml")) == (
        ["Sec. 1"],
        ["Sec", "1", "a", "One"],
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "<wet><artikel><kop><label>Artikel</label><nr>3</nr></kop><al>Een</al></artikel></wet>",
            ["Artikel 3"],
        ),
        (
            (
                "<dokumente><norm><metadaten><jurabk>X</jurabk><enbez>§ 2</enbez>"
                "</metadaten><text>Eins</text></norm></dokumente>"
            ),
            ["§ 2"],
        ),
        (
            "<lag><rubrik>Article 9</rubrik><stycke>Ett</stycke><stycke>Två</stycke></lag>",
            ["Article 9"],
        ),
    ],
)
def test_other_schemas(source, expected):
    assert labels(source, "law.xml") == expected
    assert document(source, "law.xml").text.startswith(expected[0])


def test_an_attribute_change_is_a_change_of_markup():
    result = compared(AKOMA_NTOSO, AKOMA_NTOSO.replace('"a1"', '"art_1"'), "act.xml")
    assert (figures(result.stats), result.notes) == ({}, ["only markup changed; no word differs"])


def test_xml_metadata_is_outside_the_distance():
    result = compared(AKOMA_NTOSO, AKOMA_NTOSO.replace("2020", "2021"), "act.xml")
    assert (result.stats.distance, result.metadata.added) == (0, ["FRBRdate: 2021-01-01"])


def test_malformed_xml_is_compared_as_text_on_both_sides():
    result = compared(AKOMA_NTOSO, AKOMA_NTOSO.replace("</p>", "</q>", 1), "act.xml")
    assert "malformed XML, compared as text" in result.notes[0]
    assert result.stats.distance == 1


def test_no_external_entity_is_loaded(tmp_path):
    (tmp_path / "other.txt").write_text("outside")
    source = (
        f'<!DOCTYPE p [<!ENTITY e SYSTEM "{(tmp_path / "other.txt").as_uri()}">]><p>one &e; two</p>'
    )
    assert document(source, "a.xml").text == "one &e; two"


@pytest.mark.parametrize("outer", ["", 'SYSTEM "act.dtd"'])
def test_a_change_to_an_internal_entity_is_seen(outer):
    source = f'<!DOCTYPE p {outer} [<!ENTITY fee "ten">]><p>Pay &fee; euro</p>'
    assert words(source, "a.xml") == ["Pay", "ten", "euro"]


def test_reader_text_compares_the_source():
    assert (
        compared('<p id="a">x</p>', '<p id="b">x</p>', "a.xml", reader="text").stats.distance == 1
    )


def test_a_list_inside_a_sentence_does_not_fuse():
    source = "<P>Es gilt <LISTE><NR>1.</NR><PUNKT>für Hunde</PUNKT><ZAHL>2.</ZAHL></LISTE></P>"
    assert words(source, "a.xml") == ["Es", "gilt", "1", "für", "Hunde", "2"]


def test_a_uk_title_belongs_to_its_section():
    group = "<P1group><Title>{}</Title><P1><Pnumber>{}</Pnumber><Text>Words.</Text></P1></P1group>"
    found = document(f"<Body>{group.format('Fees', 1)}{group.format('Fines', 2)}</Body>", "a.xml")
    assert [(h.label, h.title) for h in found.headings] == [("1", "Fees"), ("2", "Fines")]
    assert found.words(found.section_starts[1], found.size) == ["2", "Fines", "Words"]


def test_a_status_attribute_is_shown():
    source = '<act><section status="{}"><num>1</num><p>Fee</p></section></act>'
    result = compared(source.format("inForce"), source.format("repealed"), "a.xml")
    assert result.metadata.added == ["attribute: section “Fee”: status=repealed"]
