"""Each publisher's header stays out of the text, and its provisions are found."""

import pytest

from gittoads.formats.xml import read_xml
from tests.support import labels, words

SCHEMAS = {
    "USLM": (
        '<lawDoc xmlns="http://schemas.gpo.gov/xml/uslm"><meta><docStage>Beside</docStage></meta>'
        "<section><num>§ 4.</num><content>Due</content><sourceCredit>Beside</sourceCredit>"
        "<notes><note><p>Beside</p></note></notes></section></lawDoc>",
        ["§ 4"],
        "§ 4 Due",
    ),
    "CLML": (
        "<Legislation><Metadata><title>Beside</title></Metadata><P1group><Title>Tolls</Title>"
        "<P1><Pnumber><CommentaryRef Ref='c'/>4</Pnumber><Text>Due</Text></P1>"
        "<P1><Pnumber>5</Pnumber><Text>Paid</Text></P1></P1group>"
        "<Commentaries><Commentary id='c'>Beside</Commentary></Commentaries></Legislation>",
        ["4", "5"],
        "4 Tolls Due 5 Paid",
    ),
    "Formex": (
        "<ACT><BIB.INSTANCE><COLL>Beside</COLL></BIB.INSTANCE>"
        "<CONSID><NP><NO.P>(1)</NO.P><TXT>Why</TXT></NP></CONSID><DIVISION><TITLE>"
        "<TI><P>Luku I</P></TI><STI><P>Tolls</P></STI></TITLE>"
        "<ARTICLE><TI.ART>Article 4</TI.ART><ALINEA>Due</ALINEA></ARTICLE></DIVISION></ACT>",
        ["Recital 1", "Luku I", "Article 4"],
        "1 Why Luku I Tolls Article 4 Due",
    ),
    "German": (
        "<dokumente><norm><metadaten><jurabk>Beside</jurabk><gliederungseinheit>"
        "<gliederungsbez>Teil 1</gliederungsbez></gliederungseinheit></metadaten></norm>"
        "<norm><metadaten><enbez>§ 4</enbez><titel>Maut</titel></metadaten><textdaten><text>"
        "<P>Für<DL><DT>1.</DT><DD><LA>Wagen</LA></DD></DL></P></text>"
        "<fussnoten><P>Beside</P></fussnoten></textdaten></norm></dokumente>",
        ["Teil 1", "§ 4"],
        "Teil 1 § 4 Maut Für 1 Wagen",
    ),
    "Dutch": (
        '<toestand><artikel label="Artikel 4"><kop><label>Artikel</label><nr>4</nr></kop>'
        "<al>Tol</al><meta-data><bron>Beside</bron></meta-data></artikel></toestand>",
        ["Artikel 4"],
        "Artikel 4 Tol",
    ),
    "Danish": (
        "<Dokument><Meta><Number>Beside</Number></Meta><DokumentIndhold><Paragraf>"
        "<Explicatus>§ 4 a.</Explicatus><Stk><Exitus><Linea><Char>Told</Char></Linea>"
        "<Nota><Explicatus>1)</Explicatus><Exitus><Linea><Char>Ny</Char></Linea></Exitus></Nota>"
        "<Linea><Char>betales</Char></Linea></Exitus></Stk></Paragraf></DokumentIndhold></Dokument>",
        ["§ 4 a"],
        "§ 4 a Told betales Ny",
    ),
    "Japanese": (
        '<Law Era="Beside"><LawBody><TOC><ChapterTitle>第一章</ChapterTitle></TOC><Article Num="4">'
        "<ArticleCaption>（税）</ArticleCaption><ArticleTitle>第四条</ArticleTitle>"
        '<Paragraph Num="1"><ParagraphNum/><Sentence Num="1">甲</Sentence></Paragraph>'
        '<Paragraph Num="2"><ParagraphNum/><Sentence Num="1">乙</Sentence></Paragraph>'
        "</Article></LawBody></Law>",
        ["(preamble)", "第四条"],
        "第一章 第四条 税 甲 2 乙",
    ),
    "Légifrance": (
        "<ARTICLE><META><META_SPEC><NUM>L4-1</NUM><ETAT>Beside</ETAT></META_SPEC></META>"
        "<CONTEXTE><TITRE_TXT>Beside</TITRE_TXT></CONTEXTE><NOTA><CONTENU>Beside</CONTENU></NOTA>"
        "<BLOC_TEXTUEL><CONTENU>Péage</CONTENU></BLOC_TEXTUEL>"
        "<LIENS><LIEN>Beside</LIEN></LIENS></ARTICLE>",
        ["Article L4-1"],
        "Article L4-1 Péage",
    ),
    "BOE": (
        "<response><status><text>Beside</text></status><data><metadatos><rango>Beside</rango>"
        '</metadatos><texto><bloque titulo="Artículo 4"><version><p>Beside</p></version><version>'
        '<p>Artículo 4</p><p>Peaje</p><p class="nota_pie">Beside</p></version></bloque></texto>'
        "</data></response>",
        ["Artículo 4"],
        "Artículo 4 Peaje",
    ),
    "Canadian": (
        "<Statute><Identification><RunningHead>Beside</RunningHead></Identification>"
        "<Heading><Label>PART 1</Label><TitleText>Roads</TitleText></Heading><Section>"
        "<MarginalNote>Tolls</MarginalNote><Label>4</Label><Text>Due</Text>"
        "<HistoricalNote>Beside</HistoricalNote></Section></Statute>",
        ["PART 1", "4"],
        "PART 1 Roads 4 Tolls Due",
    ),
    "Irish": (
        "<act><metadata><title>Beside</title><number>9</number></metadata><frontmatter/>"
        "<sect><number>4.</number><title><p>Tolls</p></title><p>Due</p></sect></act>",
        ["4"],
        "4 Tolls Due",
    ),
}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_schema(schema):
    source, sections, text = SCHEMAS[schema]
    assert labels(source, "law.xml") == sections
    assert words(source, "law.xml") == words(text)
    beside = " ".join(item.text for item in read_xml(source).aside)
    assert beside.count("Beside") == source.count("Beside")


def test_an_appended_commencement_clause_is_no_part_of_the_last_section():
    unit = "<{0}><Explicatus>{1}</Explicatus><Exitus>Gælder</Exitus></{0}>"
    source = (
        f"<Dokument><DokumentIndhold>{unit.format('Paragraf', '§ 9.')}</DokumentIndhold><Ikraft>"
        "<Exitus>Lov nr. 7 af 2. maj 2030 indeholder:</Exitus>"
        f"{unit.format('IkraftCentreretParagraf', '§ 2')}</Ikraft></Dokument>"
    )
    assert labels(source, "law.xml") == ["§ 9", "Lov nr. 7 af 2. maj 2030"]
