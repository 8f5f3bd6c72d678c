"""Each part of an XML file reaches the text, the aside or the unread, whatever its schema."""

import base64
import random

import pytest

from gittoads.formats.xml import read_xml
from tests.support import compared, words


def paragraphs(source):
    return [paragraph.strip() for paragraph in read_xml(source).text.split("\n\n")]


def aside(source):
    return [item.line for item in read_xml(source).aside]


def formex(content):
    return f"<ACT><BIB.INSTANCE/>{content}</ACT>"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<t><tr>Tolls <td>4</td> or <td>5</td> each</tr></t>", ["Tolls", "| 4 or | 5 each |"]),
        ("<s><heading>Tolls</heading> now <num>4</num> apply</s>", ["Tolls now 4 apply"]),
        ("<s><num>4<b>a</b> bis</num><p>Tolls</p></s>", ["4a bis Tolls"]),
        ("<p>See <section>4</section> and <num>5</num> below</p>", ["See 4 and 5 below"]),
        ("<p>Tolls<meta><by>Clerk</by></meta>apply</p>", ["Tolls apply"]),
        (
            "<P1group><Title>Tolls</Title> lost <P1><Pnumber>4</Pnumber><p>Due</p></P1></P1group>",
            ["lost", "4 Tolls", "Due"],
        ),
        ("<rate><date>2030</date><term>5</term></rate>", ["2030 5"]),
        ("<line><col>10</col><col>20</col></line>", ["10", "20"]),
        ("<p>ferry<!-- x -->man<?line-break?>pays</p>", ["ferryman pays"]),
        ("<c>one<br/>two<br/> <br/>three</c>", ["one two", "three"]),
        ("<p><Ruby>漁<Rt>ぎよ</Rt></Ruby>業</p>", ["漁業"]),
    ],
)
def test_text_beside_elements(source, expected):
    assert paragraphs(source) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<odq/>D<afada/>il <Efada/>ireann<cdq/><emdash/>", "“Dáil Éireann”—"),
        ("caf<eacute/> <sect/> 4", "café § 4"),
        ('<QUOT.START CODE="201E"/>Zoll<QUOT.END CODE="201C"/>', "„Zoll“"),
        ('5<Character Name="ThinSpace"/>m <Character Name="Minus"/>2', "5 m −2"),
        ('<unicode ch="00f1"/> <unicode ch="d800"/>', "ñ ⟨unicode d800⟩"),
        ("Pay <florin/>5", "Pay ⟨florin⟩5"),
        ('Pay <toll amount="12"/> now', "Pay 12 now"),
        ('Pay <toll band="B"/> now', "Pay ⟨toll⟩ now"),
        ('Pay<bookmarkStart id="b1"/> now<def/>', "Pay now"),
        ('add <quotedText startQuote="«" endQuote="»">or</quotedText>.', "add «or»."),
        ("1<fraction>1/2</fraction> tons", "1 1/2 tons"),
        ("1<Fraction><Numerator>3</Numerator><Denominator>4</Denominator></Fraction>", "1 3/4"),
        ("is <math><msup><mi>r</mi><mn>2</mn></msup></math> each", "is r² each"),
        ('m<HT TYPE="SUP">3</HT> CO<HT TYPE="SUB">2</HT>', "m³ CO₂"),
        ('10<span style="vertical-align: super"><b>6</b></span>', "10⁶"),
        ('10<E T="51">6</E> 10<Superior>−<i>3</i></Superior>', "10⁶ 10⁻³"),
    ],
)
def test_what_is_printed_for_an_element(content, expected):
    assert paragraphs(f"<p>{content}</p>") == [expected]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('<law><article num="7"><p>Tolls</p></article></law>', ["7 Tolls"]),
        ('<law><article num="7"><p>7. Tolls</p></article></law>', ["7. Tolls"]),
        ('<law><section><num value="7"/><p>Tolls</p></section></law>', ["7 Tolls"]),
        (
            '<law><section><num value="7">Sec. 7.</num><p>Tolls</p></section></law>',
            ["Sec. 7. Tolls"],
        ),
        ('<ol type="i" start="3"><li>Carts</li><li>Vans</li></ol>', ["iii. Carts", "iv. Vans"]),
        ("<ul><li><p>Carts</p></li></ul>", ["• Carts"]),
        (
            '<OrderedList Type="alpha" Decoration="parens"><ListItem>Carts</ListItem>'
            '<ListItem NumberOverride="aa">Vans</ListItem></OrderedList>',
            ["(a) Carts", "(aa) Vans"],
        ),
        ("<P2><Pnumber>3</Pnumber><Text>Tolls</Text></P2>", ["(3) Tolls"]),
        (
            '<mod><quotedStructure startQuote="“" endQuote="”"><item><num>(c)</num><p>One</p>'
            "<p>Two</p></item></quotedStructure></mod>",
            ["“(c) One", "Two”"],
        ),
        (
            "<bill><quoted-block><text>Tolls cease.</text>"
            "<after-quoted-block>; and</after-quoted-block></quoted-block></bill>",
            ["“Tolls cease.”; and"],
        ),
        ('<t><ROW><CELL COL="1">a</CELL><CELL COL="3">b</CELL></ROW></t>', ["| a | | b |"]),
    ],
)
def test_numbers_and_marks_from_attributes(source, expected):
    assert (paragraphs(source), aside(source)) == (expected, [])


def test_a_formex_formula():
    source = formex(
        '<FORMULA><EXPR>R</EXPR><IND>t</IND><OP.CMP TYPE="LE"/><FRACTION><DIVIDEND>a'
        '<OP.MATH TYPE="MINUS"/>1</DIVIDEND><DIVISOR>b</DIVISOR></FRACTION><OP.MATH TYPE="MULT"/>'
        '<EXPR TYPE="BRACKET">c</EXPR><EXPONENT>2</EXPONENT><OP.MATH TYPE="NOVEL"/>'
        "<ROOT><DEGREE>3</DEGREE><EXPR>d</EXPR></ROOT></FORMULA>"
    )
    assert paragraphs(source) == ["R_t ≤ (a − 1) ÷ b × (c)² novel ³√(d)"]


@pytest.mark.parametrize(
    ("tag", "kind"),
    [
        ("deleted-phrase", "struck"),
        ("Repeal", "struck"),
        ('x changed="deleted"', "struck"),
        ('x reported-display-style="strikethrough"', "struck"),
        ('x status="removed"', "struck"),
        ('x style="color: red; text-decoration: underline line-through"', "struck"),
        ('x class="old stricken"', "struck"),
        ('x strike="yes"', "struck"),
        ('HT TYPE="STROKE"', "struck"),
        ('x display="no"', "hidden"),
        ('x style="display:none"', "hidden"),
        ('x hidden="hidden"', "hidden"),
    ],
)
def test_struck_and_hidden_words(tag, kind):
    source = f"<p>Tolls are <{tag}>not <b>yet</b></{tag.split()[0]}> due</p>"
    assert paragraphs(source) == ["Tolls are due"]
    assert f"{kind}: not yet" in aside(source)


@pytest.mark.parametrize(
    "tag",
    [
        'amendingAction type="delete"',
        'x strike="no"',
        'x class="no-strikethrough"',
        'x display-inline="no-display-inline"',
        'x status="repealed"',
        'Repeal RetainText="true"',
    ],
)
def test_words_that_only_seem_struck(tag):
    assert words(f"<p>by <{tag}>striking</{tag.split()[0]}></p>", "a.xml") == ["by", "striking"]


def test_a_struck_section_is_no_section():
    section = "<section{}><num>4</num><p>{}</p></section>"
    old, new = section.format(' changed="deleted"', "Old"), section.format("", "New")
    found = read_xml(f"<act>{old}{new}</act>")
    assert (found.text, len(found.headings)) == ("4 New", 1)


def test_a_deletion_between_formex_instructions():
    source = formex(
        '<P>Tolls <?CLG.MDFO ID="O1" IDREF="C1" ACTION="DELETED"?>and fees</P><P>and fines'
        '<?CLG.MDFC ID="C1" IDREF="O1"?> are due</P>'
    )
    assert words(source, "a.xml") == ["Tolls", "are", "due"]
    assert {"struck: and fees", "struck: and fines"} <= set(aside(source))


@pytest.mark.parametrize(
    "source",
    [
        "<a><p>Rule 6<authorialNote marker='1'><p>As amended.</p></authorialNote> holds.</p>{}</a>",
        "<a><p>Rule 6<note><num>12</num>As amended.</note>holds.</p>{}</a>",
        "<a><p>Rule 6<FootnoteRef Ref='f'/> holds.</p>{}"
        "<Footnotes><Footnote id='f'><Text>As amended.</Text></Footnote></Footnotes></a>",
        "<a><p>Rule 6<ref class='footnoteRef' idref='f'>3</ref> holds.</p>{}"
        "<footnote id='f'><sup>3</sup> As amended.</footnote></a>",
    ],
)
def test_a_footnote_follows_its_paragraph(source):
    assert paragraphs(source.format("<p>Next.</p>")) == ["Rule 6 holds.", "As amended.", "Next."]


def test_a_footnote_is_no_part_of_a_label():
    found = read_xml(
        "<act><article><num>Art. 8<i>b</i><authorialNote><p>Added.</p></authorialNote></num>"
        "<heading>Tolls</heading><p>Due.</p></article></act>"
    )
    assert [heading[:2] for _, heading in found.headings] == [("Art. 8b", "Tolls")]
    assert found.text == "Art. 8b Tolls\n\nAdded.\n\nDue."


def test_notes_that_call_each_other():
    note = "<footnote id='{0}'>Note {0}<FootnoteRef Ref='{1}'/></footnote>"
    source = (
        f"<a><p>Due<FootnoteRef Ref='x'/></p>{note.format('x', 'y')}{note.format('y', 'x')}</a>"
    )
    assert paragraphs(source) == ["Due", "Note x", "Note y"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<Commentary><Text>Since 2030</Text></Commentary>", "note: Since 2030"),
        ("<HistoricalNote>Since 2030</HistoricalNote>", "note: Since 2030"),
        ("<!-- ask the\n clerk --><!-- ===== -->", "comment: ask the clerk"),
        ('<?editor id="7" check this?><?PAGE NO="2"?>', "comment: editor check this"),
        ("<meta><by>The <b>new</b> clerk</by></meta>", "by: The new clerk"),
        ("<header><issued>2030</issued></header>", "issued: 2030"),
        ('<toll amount="12" id="t1" align="left"/>', "attribute: toll: amount=12"),
        ('<lorry width="2.5"/>', "attribute: lorry: width=2.5"),
        ("<suspended/>", "attribute: empty element suspended"),
        ('<a href="https://example.org/a"/>', "link: https://example.org/a"),
    ],
)
def test_what_is_set_aside(content, expected):
    source = f"<act>{content}<p>Tolls are due.</p></act>"
    assert (paragraphs(source), aside(source)) == (["Tolls are due."], [expected])


def act(*titles, first=1, seed=0, repealed="Vans", target="Vans"):
    rng = random.Random(seed)
    sections = "".join(
        f'<section eId="s{n}" key="{rng.getrandbits(128):032x}" number="{n}"'
        f' status="{"repealed" if title == repealed else "inForce"}">'
        f'<num value="{n}">{n}.</num><heading>{title}</heading>'
        f'<p>See <ref href="#s{titles.index(target) + first}">above</ref>.</p></section>'
        for n, title in enumerate(titles, first)
    )
    return f"<act>{sections}</act>"


def test_renumbering_and_new_ids_leave_the_aside_alone():
    assert aside(act("Carts", "Vans")) == aside(act("Carts", "Vans", first=5, seed=1))


@pytest.mark.parametrize("change", ["repealed", "target"])
def test_a_status_or_link_that_passes_to_another_section_is_seen(change):
    result = compared(act("Carts", "Vans"), act("Carts", "Vans", **{change: "Carts"}), "a.xml")
    assert any("Carts" in line for line in result.metadata.added)


def test_images_and_encoded_data_are_unread():
    def unread(seed, wrap=bytes):
        data = wrap(base64.encodebytes(random.Random(seed).randbytes(300))).decode()
        found = read_xml(
            f'<a><p>Map<img src="{seed}.png" alt="Quay"/></p><content>{data}</content>'
            f'<img src="data:image/png;base64,{data}"/><svg><path d="M{seed}"/></svg></a>'
        )
        assert found.text == "Map" and "description: Quay" in [item.line for item in found.aside]
        return [item.digest for item in found.unread]

    assert len(set(unread(1) + unread(2))) == 8
    assert unread(1) == unread(1, lambda data: data.replace(b"\n", b""))


@pytest.mark.parametrize(
    "doctype",
    [
        "",
        '<!DOCTYPE p SYSTEM "law.dtd">',
        '<!DOCTYPE p [<!ENTITY other "x">]>',
        '<!DOCTYPE p [<!ENTITY % iso SYSTEM "iso.ent"> %iso;]>',
    ],
)
def test_named_entities_need_no_dtd(doctype):
    source = f'{doctype}<p rate="&frac12;">a &leq; b &LT; &novel; <![CDATA[&leq;]]></p>'
    assert paragraphs(source) == ["a ≤ b < &novel; &leq;"]
    assert aside(source)[0].endswith("rate=½")


def test_a_declared_entity_beats_the_html_one_beside_an_unknown_one():
    source = '<!DOCTYPE p [<!ENTITY euro "<b>ten</b>&nbsp;crowns">]><p>&euro; &novel;</p>'
    assert read_xml(source).text == "ten\xa0crowns &novel;"


def test_depth_follows_numbered_units_and_not_wrappers():
    source = (
        "<act><section><num>4</num><subsection><num>(1)</num><content><blockList><p>Who</p>"
        "<item><num>(a)</num><x><p>sails,</p><p>rows</p></x></item><p>pays.</p></blockList>"
        "</content></subsection><subsection><num>(2)</num><p>Ends.</p></subsection></section></act>"
    )
    assert read_xml(source).text.split("\n\n") == [
        " 4 (1) Who",
        "  (a) sails,",
        "  rows",
        " pays.",
        " (2) Ends.",
    ]


def test_names_of_an_unknown_schema_may_carry_the_sense():
    def rules(*kinds):
        return f"<rules>{''.join(f'<{kind}>Carts</{kind}>' for kind in kinds)}</rules>"

    assert aside(rules("exempt")) != aside(rules("liable"))
    assert aside(rules("exempt", "exempt", "liable")) != aside(rules("exempt", "liable", "liable"))
    assert aside(rules("exempt")) == aside(rules("exempt", "exempt"))
    assert aside(rules("p")) == aside(rules("para")) == []


def test_a_declared_default_is_set_aside():
    source = '<!DOCTYPE p [<!ATTLIST p rate CDATA "7"><!ATTLIST p to CDATA #IMPLIED>]><p>Toll</p>'
    assert aside(source) == ['attribute: default for p rate CDATA "7"']


def test_a_phantom_is_no_part_of_its_equation():
    source = "<p><math><mi>x</mi><mphantom><mn>2</mn></mphantom></math></p>"
    assert (paragraphs(source), aside(source)) == (["x"], ["code: 2"])
