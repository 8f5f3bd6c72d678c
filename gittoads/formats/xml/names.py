"""What the names of legislative schemas mean. To teach gittoads another schema, add to a table.

Names are compared in lower case and without a namespace. One that is in no table is still read:
an element as text, and an attribute into the aside.
"""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeVar, cast

from gittoads.formats.outline import Look

Role = Literal[
    "",  # unknown: part of its sentence if it stands in one, else a paragraph
    "inline",  # may be part of a word
    "styled",  # inline, with a look that its type or name states
    "raised",
    "lowered",
    "struck",
    "spaced",  # words of their own within a paragraph
    "break",
    "anchor",  # marks a place, and prints nothing
    "character",
    "fraction",
    "mathml",
    "formula",  # of Formex
    "paragraph",
    "block",  # holds paragraphs, and opens no section
    "unit",  # opens a section if it is numbered and outside any provision
    "item",  # indented, numbered or not
    "provision",
    "division",
    "appended",  # provisions of another act, printed after those of this one
    "quoting",  # opens no section of this law: quoted from another, or a table of contents
    "number",
    "title",
    "head",  # wraps its parent's number and title
    "cell",
    "footnote",  # the author's
    "call",  # to a footnote that stands elsewhere
    "commentary",  # an editor's
    "comment",
    "description",
    "furniture",
    "metadata",
    "identifiers",  # metadata that only restates where a provision stands
    "image",
    "drawing",
]

_Meaning = TypeVar("_Meaning")


def _names(names: str) -> frozenset[str]:
    return frozenset(names.lower().split())


def _table(rows: Mapping[_Meaning, str]) -> dict[str, _Meaning]:
    return {name: meaning for meaning, names in rows.items() for name in _names(names)}


def _roles(**rows: str) -> dict[str, Role]:
    return cast("dict[str, Role]", _table(rows))


ROLES: dict[str, Role] = _roles(
    inline="i b u em strong a ref rref mref italic bold underline small term def abbr ins date"
    " external-xref internal-xref xref quote quotedText amendingAction shortTitle short-title"
    " headingText Citation CitationSubRef Addition Substitution added-phrase SmallCaps Acronym"
    " Abbreviation InternalLink ExternalLink InlineAmendment XRefExternal XRefInternal"
    " DefinedTermEn DefinedTermFr extref intref REF.DOC.OJ FT Ruby mod",
    styled="span inline font hi HT Emphasis nadruk E",
    raised="sup Superior superscript super SU",
    lowered="sub Inferior subscript inf",
    struck="del deleted deletion deleted-phrase Repeal strike struck stricken strikeout"
    " strikethrough",
    spaced="proviso after-quoted-block AppendText",
    anchor="marker anchor bookmark CommentaryRef MarginNoteRef noteRef colspec col spanspec IE"
    " hr hr1 wbr PRTPAGE",
    character="Character char unicode QUOT.START QUOT.END",
    fraction="fraction frac breuk FR",
    mathml="math",
    paragraph="p text al LA TXT ALINEA chapeau listIntroduction listWrapUp continuation"
    " continuation-text",
    block="content list blockList subsection subparagraph intro wrapUp Para dd ol ul lijst"
    " OrderedList UnorderedList table tbody thead tgroup tr row TI STI"
    " endorsement PrimaryPrelims SecondaryPrelims",
    unit="paragraph point clause",
    item="item li ListItem list-item dl blockquote",
    provision="article section sect rule recital artikel articolo articulo norm P1 regulation"
    " CONSID paragraf",
    division="book tome part subpart subtitle division subdivision chapter subchapter appendix"
    " annex schedule attachment appropriations appropriations-major appropriations-intermediate"
    " appropriations-small P1group boek deel titeldeel hoofdstuk afdeling paragraaf bijlage",
    quoting="quotedStructure quotedContent quoted-block embeddedStructure BlockAmendment"
    " BlockExtract QUOT.S AmendedText ReadAsText toc acttoc",
    number="num enum number Pnumber nr no lidnr li.nr enbez label TI.ART NO.PARAG NO.P dt SECTNO"
    " gliederungsbez",
    title="heading header title titel STI.ART caption rubrica gliederungstitel MarginalNote",
    head="kop TitleBlock NP",
    cell="td th entry cell",
    footnote="authorialNote footnote endnote note noot voetnoot fn FTNT",
    call="FootnoteRef footnote-ref FnR nootref",
    commentary="Commentaries Commentary editorialNote editorial-note noteEditorial changeNote"
    " sourceCredit HistoricalNote fussnoten EDNOTE CITA",
    comment="comment drafting-note draftingNote",
    description="Rt figDesc",
    furniture="RunningHead running-header centerRunningHead leftRunningHead rightRunningHead",
    metadata="BIB.INSTANCE BIB.DOC BIB.DATA dublinCore RDF teiHeader docinfo",
    identifiers="jcis gliederungskennzahl",
    image="img image graphic inline-graphic imagedata illustratie plaatje INCL.ELEMENT",
    drawing="svg",
) | _table({"break": "br eol eop lb pb linebreak line-break pagebreak page-break tab Leader"})

# meta, Metadata, meta-data, metadaten, metadatos, PrimaryMetadata, metadata-eli, META_COMMUN
METADATA = re.compile(r"meta(?:$|[-_.]|info)|.*meta-?da[td]")
# Directly under the root, and with fields rather than paragraphs, these are metadata too.
HEADERS = _names("head header docHeader documentHeader info properties kopf entete cabecera")
# Inline elements that may divide a word wherever they stand. Others, side by side, are fields.
FORMATTING = _names("i b u em strong italic bold underline small ins Addition Substitution Ruby")
NUMBERED_BY_NP = _names("CONSID ITEM")  # elsewhere, Formex's NP is a paragraph of its own
RECITALS = _names("recital CONSID")
# These begin as a title does, but are a division where they have a number or title of their own.
TITLES_OR_DIVISIONS = _names("title titel heading")
ANNEXES = _names(
    "annex appendix schedule attachment bijlage Bilag CONS.ANNEX"
    " SupplProvision AppdxTable AppdxStyle"
)
# A US bill sets these side by side, and only their names show which is under which.
RANKS = {"appropriations-major": 0, "appropriations-intermediate": 1, "appropriations-small": 2}
PARTS = _names("article annex")  # roots of files that hold one part of a law
TYPED_IN_ITALY = _names("p ins")  # in the Akoma Ntoso of Normattiva
LISTS = _names("ol ul OrderedList UnorderedList list")


class Schema(NamedTuple):
    """Where a schema departs from the common tables."""

    name: str
    roots: frozenset[str] = frozenset()  # the root's name is one of these, if any are given
    namespace: str = ""  # part of the root's
    child: str = ""  # one that the root has
    roles: Mapping[str, Role] = {}
    markup: frozenset[str] = frozenset()  # attributes
    printed: frozenset[str] = frozenset()  # kept among the metadata, but part of the wording
    typed: frozenset[str] = frozenset()  # line ends and indents show the paragraphs in these


_FORMEX = Schema(
    "Formex",
    roles=_roles(
        formula="FORMULA FORMULA.S",
        division="GR.SEQ CONS.ANNEX",
        metadata="INFO.CONSLEG INFO.PROD FAM.COMP",
    ),
    markup=_names("NUMBERING NUMBERING.CONTINUED REF.START REF.END NOTE.REF NO.SEQ"),
)
_SUBITEMS = [f"Subitem{level}" for level in range(1, 11)]
SCHEMAS = (  # the first that fits is taken
    Schema(
        "Akoma Ntoso",
        _names("akomaNtoso"),
        roles=_roles(division="proviso", styled="remark"),
    ),
    Schema(
        "USLM",
        namespace="uslm",
        roles=_roles(commentary="notes sidenote legislativeHistory", furniture="page"),
        markup=_names("level role"),
    ),
    Schema(
        "CLML",
        _names("Legislation"),
        roles=_roles(division="Pblock PsubBlock", quoting="Contents"),
        markup=_names("DocumentURI IdURI NumberOfProvisions CommentaryRef CitationRef"),
    ),
    _FORMEX._replace(child="bib.instance"),
    _FORMEX._replace(roots=_names("CONS.ACT")),
    Schema(
        "German",
        _names("dokumente"),
        roles=_roles(inline="SP NB", commentary="kommentar"),
        markup=_names("builddate doknr"),
        printed=_names("langue enbez titel gliederungsbez gliederungstitel"),
    ),
    Schema("Dutch", _names("toestand wetgeving"), markup=_names("bwb-ng-variabel-deel code")),
    Schema(
        "Danish",
        _names("Dokument"),
        child="dokumentindhold",
        roles=_roles(
            styled="Char",
            spaced="Linea",
            paragraph="Exitus",
            block="Stk Index IkraftCentreretParagraf",
            item="Indentatio",
            number="Explicatus",
            footnote="Nota",
            division="Bog Afsnit Kapitel ParagrafGruppe Bilag",
            appended="Ikraft",
        ),
    ),
    Schema(
        "Japanese",
        _names("Law"),
        child="lawbody",
        roles=_roles(
            inline="Sentence Line",
            spaced="Column ArticleRange",
            cell="TableColumn TableHeaderColumn",
            item="Paragraph " + " ".join(_SUBITEMS),
            number="ArticleTitle ParagraphNum ItemTitle " + "Title ".join([*_SUBITEMS, ""]),
            title="ArticleCaption ParagraphCaption PartTitle ChapterTitle SectionTitle"
            " SubsectionTitle DivisionTitle SupplProvisionLabel AppdxTableTitle AppdxStyleTitle",
            division="Subsection SupplProvision AppdxTable AppdxStyle",
            quoting="NewProvision",
            block="Note",
            image="Fig",
        ),
        markup=_names("Num WritingMode Function"),
    ),
    Schema(
        "Légifrance",
        _names("ARTICLE TEXTE_VERSION TEXTELR SECTION_TA"),
        child="meta",
        roles=_roles(metadata="CONTEXTE VERSIONS LIENS", commentary="NOTA"),
        printed=_names("NUM"),
    ),
    Schema("BOE", _names("documento"), child="texto", roles=_roles(metadata="analisis")),
    Schema("BOE", _names("response"), child="data", roles=_roles(metadata="analisis status")),
    Schema(
        "Chilean",
        namespace="leychile",
        roles=_roles(metadata="Identificador"),
        typed=_names("Texto"),
    ),
    Schema(
        "Estonian",
        _names("oigusakt"),
        roles=_roles(
            spaced="reavahetus",
            provision="paragrahv",
            division="osa peatykk jagu jaotis alljaotis",
            item="loige alampunkt",
            number="kuvatavNr",
            title="osaPealkiri peatykkPealkiri jaguPealkiri jaotisPealkiri alljaotisPealkiri"
            " paragrahvPealkiri",
            metadata="metaandmed osaNr peatykkNr jaguNr jaotisNr alljaotisNr paragrahvNr loigeNr"
            " alampunktNr",
        ),
    ),
    Schema(
        "Austrian",
        _names("risdok"),
        roles=_roles(
            paragraph="absatz ueberschrift",
            spaced="gldsym symbol",
            item="listelem",
            furniture="kzinhalt fzinhalt",
        ),
        markup=_names("nr"),
    ),
    Schema(
        "Canadian",
        _names("Statute Regulation Bill"),
        child="identification",
        roles=_roles(
            title="TitleText",
            head="ScheduleFormHeading",
            metadata="BillHistory RecentAmendments ConsolidationDate LastAmendedDate",
            commentary="ReaderNote",
        ),
    ),
    Schema(
        "US bill",
        _names("bill resolution amendment-doc"),
        markup=_names(
            "section-type legal-doc continuation-text-level added-display-style"
            " deleted-display-style display-enacting-clause level"
        ),
    ),
    Schema(
        "Irish", _names("act statutoryinstrument"), child="frontmatter", markup=_names("value1")
    ),
)

# Characters written as empty elements, by their exact names. Those of HTML's entities count too.
CHARACTERS = {
    "odq": "“",
    "cdq": "”",
    "osq": "‘",
    "csq": "’",
    "emdash": "—",
    "endash": "–",
    "euro": "€",
    "pound": "£",
    "bull": "•",
    **{f"{vowel}fada": long for vowel, long in zip("aeiouAEIOU", "áéíóúÁÉÍÓÚ", strict=True)},
}
NAMED_CHARACTERS = {"minus": "−"} | _table(
    {" ": "EmSpace EnSpace ThinSpace NonBreakingSpace LinePadding DotPadding"}
)

# Attributes
CHARACTER_CODES = _names("code ch hex unicode codepoint")
NUMBER_ATTRIBUTES = _names("num number nr no n numero label enum NumberOverride")
LIST_ATTRIBUTES = _names("type start")  # the marks of the items show them
LIST_KINDS = _names("1 a i arab arabic alpha alphaUpper roman romanUpper bullet dash ndash none")
VALUE_ATTRIBUTES = _names("value amount")  # printed for an empty element
RESTATING = NUMBER_ATTRIBUTES | _names("value titulo")  # often only repeat the printed number
OPENING_QUOTES = _names("startQuote openQuote open-quote")
CLOSING_QUOTES = _names("endQuote closeQuote close-quote")
LINKS = _names("href uri url link src FILEREF parsable-cite doc ResourceRef UpTo")
INNER_LINKS = _names("idref refid rid linkend")  # on an element within a sentence
IMAGE_ADDRESSES = LINKS | _names("naam file filename")
NOTE_TARGETS = _names("idref ref refid rid href id NOTE.REF")
ANCHOR_ATTRIBUTES = _names("ref p")  # which editor's note, or which page
OWN_IDS = _names("id eId wId NOTE.ID")
DESCRIPTIONS = _names("alt title summary description alttext")
COLUMNS = _names("col colname")
IDS = re.compile(
    r"(?:^|[-_.])(?i:[ewf]?ids?|(?:id)?refs?id|idrefs?|[gu]uid|identifier)(?:$|[-_.])"
    r"|[a-z](?:Id|ID|Guid|GUID)s?$|^id[A-Z]"
)
PRESENTATION = _names(
    "style styleType css rend rendition align valign halign just indent font font-size font-family"
    " bgcolor smallcaps bold italic underline cellpadding cellspacing colsep rowsep colwidth"
    " colnum cols col colname charoff pgwide orient space dir lang show actuate display-inline"
    " formaChar reported-display-style placement placementBase formaInd PuncBefore PuncAfter"
    " schemaLocation noNamespaceSchemaLocation SchemaVersion dtdversie generator BorderTop"
    " BorderBottom BorderLeft BorderRight"
)
# Presentation only where the element or the schema is known: a lorry too has a class and a width.
USUALLY_PRESENTATION = _names(
    "class size color colour face width height border frame rules char orientation scale quality"
    " display marker Decoration"
)

# These state a look on any element, in words that LOOKS knows.
STYLE_ATTRIBUTES = _names(
    "class style rend rendition status changed change revisionflag diff reported-display-style"
    " formaChar text-decoration vertical-align"
)
KIND_ATTRIBUTES = _names("type name role t")  # and these on a styled element
_LOOKS: dict[Look, str] = {
    "struck": "del deleted deletion removed strike struck stricken strikeout strikethrough"
    " strike-through line-through stroke doorhalen",
    "hidden": "hidden hide",
    "raised": "sup super superscript superior hochgestellt 51",
    "lowered": "sub subscript inferior inf tiefgestellt 52",
}
LOOKS = _table(_LOOKS)
YES = _names("yes true 1 on single double")
NO = _names("no false none")
DEFAULTS = {("commented", "no"), ("changed", "not-changed")}  # the same as leaving them out
EDITORIAL = re.compile(r"editorial|nota_pie")  # in the status, type or class of a note

# Processing instructions
LAYOUT_INSTRUCTIONS = _names("xml xml-stylesheet xml-model PAGE Pub oxy_options CLG.MDFC")
BREAK_INSTRUCTIONS = _names("br lb break linebreak line-break newline")

# Equations
EQUATION_ATTRIBUTES = _names(  # shown by the equation itself, or presentation
    "type loc open close separators notation linethickness encoding alttext stretchy fence form"
    " separator symmetric largeop movablelimits accent accentunder lspace rspace minsize maxsize"
    " displaystyle scriptlevel mathsize mathcolor mathbackground columnalign rowalign width height"
    " columnspacing rowspacing depth display overflow class"
)
OPERATORS = _table(
    {
        "+": "PLUS",
        "−": "MINUS",
        "±": "PLUSMINUS",
        "×": "MULT CARTPROD",
        "÷": "DIV OVER",
        "=": "EQ",
        "≠": "NE",
        "<": "LT",
        "≤": "LE",
        ">": "GT",
        "≥": "GE",
        "≈": "AP",
        "≡": "EQV",
        "∑": "SUM",
        "∏": "PRODUCT",
        "∫": "INTEGRAL",
    }
)
BRACKETS = {"bracket": "()", "sqbracket": "[]", "brace": "{}", "bar": "||"}
