"""OpenDocument text: what is wording, what is aside, and what is refused."""

import base64
import io
import random
import re
import zipfile

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats import budget
from gittoads.formats.odt import read_odt
from tests.support import assert_shown, compared, filled, labels, words

URN = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"
SPACES = {name: URN.format(name) for name in ("office", "text", "table", "style", "form", "meta")}
SPACES |= {
    "draw": URN.format("drawing"),
    "fo": URN.format("xsl-fo-compatible"),
    "svg": URN.format("svg-compatible"),
    "dc": "http://purl.org/dc/elements/1.1/",
    "xlink": "http://www.w3.org/1999/xlink",
    "loext": "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0",
    "field": "urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0",
    "x": "urn:example",
}
DECLARED = " ".join(f'xmlns:{prefix}="{space}"' for prefix, space in SPACES.items())
MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML">{}</math>'


def style(name, properties="", family="text", more=""):
    return (
        f'<style:style style:name="{name}" style:family="{family}" {more}>'
        f"<style:text-properties {properties}/></style:style>"
    )


def level(number, form, more="", tag="list-level-style-number"):
    return f'<text:{tag} text:level="{number}" style:num-format="{form}" {more}/>'


STYLES = "".join(
    (
        style("Gone", 'style:text-line-through-style="solid"'),
        style("AlsoGone", more='style:parent-style-name="Gone"'),
        style("Kept", 'style:text-line-through-style="none"'),
        style("Hidden", 'text:display="none"'),
        style("Up", 'style:text-position="33% 58%"'),
        style("Down", 'style:text-position="sub 58%"'),
        style("Nudged", 'style:text-position="4% 100%"'),
        style("Greek", "fo:font-family=\"'Symbol'\""),
        style("Loop", more='style:parent-style-name="Loop"'),
        style("Repealed", 'style:text-line-through-type="double"', "paragraph"),
        style("Bare", family="paragraph", more='style:list-style-name=""'),
        '<text:list-style style:name="L">',
        level(1, "1", 'style:num-suffix="."'),
        level(2, "a", 'style:num-prefix="(" style:num-suffix=")"'),
        level(3, "i", 'text:display-levels="3" text:start-value="4"'),
        '</text:list-style><text:list-style style:name="B">',
        '<text:list-level-style-bullet text:level="1" text:bullet-char="-"/>',
        '</text:list-style><text:list-style style:name="Old">',
        level(1, "1", 'text:style-name="Gone"'),
        "</text:list-style>",
    )
)


def root(tag, content):
    return f"<office:{tag} {DECLARED}>{content}</office:{tag}>"


def flat(body, styles="", before="", kind="text"):
    content = f"{before}<office:styles>{STYLES}{styles}</office:styles>"
    content += f"<office:body><office:{kind}>{body}</office:{kind}></office:body>"
    return root("document", content).encode()


def zipped(body, parts=None):
    content = root(
        "document-content", f"<office:body><office:text>{body}</office:text></office:body>"
    )
    files = {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": content,
        "styles.xml": root("document-styles", f"<office:styles>{STYLES}</office:styles>"),
    }
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (files | (parts or {})).items():
            archive.writestr(name, data)
    return buffer.getvalue()


def p(text, name=""):
    return f'<text:p text:style-name="{name}">{text}</text:p>'


def span(name, text):
    return f'<text:span text:style-name="{name}">{text}</text:span>'


def item(content, more=""):
    return f"<text:list-item {more}>{content}</text:list-item>"


def listed(*items, more='text:style-name="L"'):
    return f"<text:list {more}>{''.join(items)}</text:list>"


def cell(content, more=""):
    return f"<table:table-cell {more}>{content}</table:table-cell>"


def table(*rows, more=""):
    inner = "".join(f"<table:table-row {more}>{row}</table:table-row>" for row in rows)
    return f"<table:table>{inner}</table:table>"


def note(content):
    return (
        "<text:note><text:note-citation>7</text:note-citation>"
        f"<text:note-body>{content}</text:note-body></text:note>"
    )


def box(content):
    return f"<draw:frame><draw:text-box>{content}</draw:text-box></draw:frame>"


def lines(data):
    return [" ".join(line.split()) for line in read_odt(data).text.split("\n\n")]


def aside(data):
    return [entry.line for entry in read_odt(data).aside]


@pytest.mark.parametrize(
    ("content", "text", "beside"),
    [
        ("a<text:s/>b<text:tab/>c<text:line-break/>d", "a b c d", []),
        ('a<text:s text:c="999999999"/>b', "a b", []),
        (f"har{span('Loop', 'bo')}<text:soft-page-break/>ur", "harbour", []),
        (f"not {span('AlsoGone', 'ever ')}due", "not due", ["struck: ever"]),
        (span("Gone", "a " + span("Kept", "b")), "b", ["struck: a"]),
        (f"a {span('Hidden', 'b')}", "a", ["hidden: b"]),
        (f"10{span('Up', '3')} CO{span('Down', '2')} {span('Nudged', '5')}", "10³ CO₂ 5", []),
        (span("Greek", "£ 5"), "≤ 5", []),
        ('<text:a xlink:href="b.odt">a</text:a>', "a", ["link: b.odt"]),
        ('<text:a xlink:href="#__RefHeading___Toc1">a</text:a>', "a", []),
        ('<x:new x:rate="5">a</x:new> b', "a b", ["attribute: rate=5"]),
        (
            "<text:ruby><text:ruby-base>港</text:ruby-base>"
            "<text:ruby-text>みなと</text:ruby-text></text:ruby>",
            "港",
            ["description: みなと"],
        ),
        (
            'a <text:hidden-text text:is-hidden="true" text:string-value="b"/>',
            "a",
            ["hidden: b"],
        ),
        (
            '<text:conditional-text text:condition="n" text:string-value-if-true="a"'
            ' text:string-value-if-false="b">a</text:conditional-text>',
            "a",
            ["code: n", "hidden: b"],
        ),
        (
            "du<office:annotation><dc:creator>Clerk</dc:creator><dc:date>2020</dc:date>"
            f"{p('Why?')}</office:annotation>es",
            "dues",
            ["comment: Clerk: Why?"],
        ),
        (
            '<field:fieldmark field:type="FORMDROPDOWN">'
            '<field:param field:name="Dropdown_ListEntry" field:value="may"/>'
            '<field:param field:name="Dropdown_ListEntry" field:value="shall"/>'
            '<field:param field:name="Dropdown_Selected" field:value="1"/></field:fieldmark>',
            "shall",
            ["hidden: may", "hidden: shall"],
        ),
    ],
)
def test_inline_content(content, text, beside):
    for data in (flat(p(content)), zipped(p(content))):
        assert (lines(data), aside(data)) == ([text], beside)


def test_a_paragraph_style_strikes_and_a_section_hides():
    body = p("old", "Repealed") + f'<text:section text:display="none">{p("draft")}</text:section>'
    body += p('<text:hidden-paragraph text:is-hidden="true"/>spare') + p("law")
    assert lines(flat(body)) == ["law"]
    assert aside(flat(body)) == ["struck: old", "hidden: draft", "hidden: spare"]


def test_lists_nest_continue_and_restart():
    inner = listed(item(p("b") + listed(item(p("c")), more="")), more="")
    body = listed(item(p("a") + p("more") + inner), more='text:style-name="L" xml:id="one"')
    body += listed(item(p("dash")), more='text:style-name="B"')
    body += listed(
        item(listed(item(p("d")), more="")),
        f"<text:list-header>{p('head')}</text:list-header>",
        item(p("e")),
        more='text:style-name="L" text:continue-numbering="true"',
    )
    body += listed(item(p("f")), item(p("g"), 'text:start-value="9"'))
    body += listed(item(p("h")), more='text:style-name="L" text:continue-list="one"')
    body += listed(item(p("i")), more='text:style-name="Old"')
    assert lines(flat(body)) == [
        *("1. a", "more", "(a) b", "1.a.iv c", "• dash", "(b) d", "head", "2. e"),
        *("1. f", "9. g", "3. h", "i"),
    ]


def test_numbered_paragraphs_and_letters_past_z():
    one = '<text:numbered-paragraph text:list-id="n" text:level="2" text:style-name="L" {}>'
    body = "".join(
        one.format(more) + p("x") + "</text:numbered-paragraph>"
        for more in ('text:start-value="27"', "")
    )
    assert lines(flat(body)) == ["(aa) x", "(ab) x"]


def test_headings_take_the_outline_numbering():
    outline = level(1, "1", 'style:num-prefix="Article "', "outline-level-style")
    outline = f'<text:outline-style style:name="Outline">{outline}</text:outline-style>'
    body = "".join(
        f'<text:h text:outline-level="1" text:style-name="{name}">{title}</text:h>{p("Text.")}'
        for name, title in (("", "Scope"), ("", "Dues"), ("Bare", "Schedule"))
    )
    assert labels(flat(body, outline), "a.fodt")[-3:] == ["Article 1", "Article 2", "Schedule"]


def test_an_indent_is_depth():
    quote = (
        '<style:style style:name="Q" style:family="paragraph">'
        '<style:paragraph-properties fo:margin-left="1cm"/></style:style>'
    )
    assert read_odt(flat(p("a") + p("b", "Q"), quote)).text == "a\n\n  b"


def test_tables_repeat_and_cover_cells():
    covered = f"<table:covered-table-cell>{p('under')}</table:covered-table-cell>"
    body = table(
        cell(p("a"), 'table:number-columns-repeated="2"') + cell("", 'office:value="40"'),
        cell(p("b"), 'table:number-columns-spanned="2"') + covered + cell(p("c")),
        "<table:covered-table-cell/>" + cell(p("d")),
        cell(p("e") + p("f")) + cell(p("g")),
    )
    assert lines(flat(body)) == ["| a | a | 40 |", "| b | c |", "| | d |", "e", "f", "g"]
    assert aside(flat(body)) == ["hidden: under"]


def test_notes_and_boxes_follow_their_paragraph():
    body = p(f"40{note(p('Net.'))}tons{box(p('Boxed'))}.") + p("Next")
    assert lines(flat(body)) == ["40 tons.", "Net.", "Boxed", "Next"]
    struck = flat(p("a " + span("Gone", "b" + note(p("c")))))
    assert (lines(struck), aside(struck)) == (["a"], ["struck: b", "struck: c"])


def test_tracked_changes_are_accepted():
    info = "<office:change-info><dc:creator>Clerk</dc:creator></office:change-info>"
    regions = "".join(
        f'<text:changed-region text:id="{name}"><text:deletion>{info}{content}</text:deletion>'
        "</text:changed-region>"
        for name, content in (("c1", p("may")), ("c2", ""))
    )
    body = f"<text:tracked-changes>{regions}</text:tracked-changes>"
    body += p(
        'It <text:change text:change-id="c1"/>shall <text:change-start text:change-id="c2"/>not'
    )
    body += p('ever <text:change-end text:change-id="c2"/>pay')
    assert lines(flat(body)) == ["It shall pay"]
    assert aside(flat(body)) == ["struck: may", "struck: not ever"]


def test_variables_and_controls_show_their_values():
    body = (
        '<office:forms><form:form><form:checkbox form:id="c" form:label="Exempt"'
        ' form:current-state="checked"/><form:text form:id="t" form:current-value="Quay"/>'
        '<form:listbox form:id="l"><form:option form:label="one"/>'
        '<form:option form:label="two" form:current-selected="true"/></form:listbox>'
        "</form:form></office:forms><text:user-field-decls>"
        '<text:user-field-decl text:name="fee" office:value="40"/></text:user-field-decls>'
    )
    controls = "".join(f'<draw:control draw:control="{name}"/>' for name in "ctl")
    data = flat(body + p(f'<text:user-field-get text:name="fee"/>{controls}'))
    assert lines(data) == ["40 ☒ Exempt Quay two"]
    assert aside(data) == ["attribute: label=one", "fee: 40"]


def test_formulas_images_and_other_parts():
    body = p(
        'Rate <draw:frame><draw:object xlink:href="./Object 1"/>'
        '<draw:image xlink:href="./ObjectReplacements/Object 1"/></draw:frame>'
        '<draw:frame><draw:image xlink:href="Pictures/a.png"/><svg:desc>Map</svg:desc></draw:frame>'
    )
    parts = {
        "Object 1/content.xml": MATH.format("<msup><mi>x</mi><mn>2</mn></msup>"),
        "ObjectReplacements/Object 1": "drawn",
        "Pictures/a.png": "pixels",
        "Basic/Standard/Module1.xml": "<module>Sub Main</module>",
        "Thumbnails/thumbnail.png": "small",
        "annex.bin": "data",
    }
    data = zipped(body, parts)
    assert lines(data) == ["Rate x²"]
    assert aside(data) == ["description: Map", "code: Sub Main"]
    image, other = read_odt(data).unread
    assert (image.what, other.what) == ("an image", "an attached file")
    binary = f"<office:binary-data>{base64.b64encode(b'pixels').decode()}</office:binary-data>"
    assert read_odt(flat(p(f"<draw:image>{binary}</draw:image>"))).unread == [image]


def test_an_embedded_sheet_is_text():
    rows = table(cell(p("Fee")) + cell(p("40")), more="") + table(
        cell("", 'table:number-columns-repeated="1"'), more='table:number-rows-repeated="1048000"'
    )
    body = p('See<draw:frame><draw:object xlink:href="./Sheet"/></draw:frame>')
    data = zipped(body, {"Sheet/content.xml": flat(rows, kind="spreadsheet")})
    assert lines(data) == ["See", "| Fee | 40 |"]


def saved(page, stamp):
    footer = p(f"Draft <text:page-number>{page}</text:page-number>")
    before = (
        f"<office:meta><dc:title>Harbours</dc:title><dc:date>{stamp}</dc:date></office:meta>"
        f"<office:master-styles><style:master-page><style:footer>{footer}</style:footer>"
        "</style:master-page></office:master-styles>"
    )
    entry = p(f"Scope<text:tab/>{page}")
    contents = f"<text:index-body>{entry}</text:index-body>"
    return flat(f"<text:table-of-content>{contents}</text:table-of-content>", before=before)


def test_saving_again_changes_nothing():
    assert read_odt(saved(1, 2020)) == read_odt(saved(1, 2021))
    assert read_odt(saved(2, 2020)).aside[-1].line == "numbers: pages in the contents 2"
    assert lines(saved(1, 2020)) == ["Scope"]
    assert aside(saved(1, 2020))[:-1] == ["header or footer: Draft", "title: Harbours"]


def test_flat_and_zipped_files_agree():
    body = listed(item(p("Dues are payable.")))
    assert words(flat(body), "a.fodt") == words(zipped(body), "a.odt")
    assert compared(flat(body), zipped(body), "a.fodt", "a.odt").stats.distance == 0


def nested(depth, wrap):
    body = p("deep")
    for _ in range(depth):
        body = wrap(body)
    return body


HUGE = 'table:number-{}-repeated="999999999"'
REFUSED = {
    "encrypted": lambda: zipped("", {"META-INF/manifest.xml": "<m><encryption-data/></m>"}),
    "spreadsheet, not a text": lambda: flat("", kind="spreadsheet"),
    "presentation, not a text": lambda: flat("", kind="presentation"),
    "not an OpenDocument text": lambda: b"<html/>",
    "damaged": lambda: zipped(p("a"))[:-30],
    "nested more than 256": lambda: flat(nested(300, lambda inner: span("", inner))),
    "4,000,000 elements": lambda: flat(table(cell(p("a")), more=HUGE.format("rows"))),
    "more than 4,000,000": lambda: flat(table(cell(p("a"), HUGE.format("columns")))),
    "unpacks to more": lambda: flat(
        table(cell(p("a" * 100_000), 'table:number-columns-repeated="2000"'))
    ),
    "nested more": lambda: zipped('<draw:object xlink:href="."/>'),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(cause):
    with pytest.raises(UnreadableError, match=cause):
        read_odt(REFUSED[cause]())


def test_a_repeated_number_pattern_is_bounded(monkeypatch):
    monkeypatch.setattr(budget, "MAX_UNPACKED_BYTES", 10_000)
    long = level(1, "1", f'style:num-prefix="{"x" * 1000}"')
    styles = f'<text:list-style style:name="L">{long}</text:list-style>'
    with pytest.raises(UnreadableError, match="unpacks"):
        read_odt(flat(listed(*[item(p("a"))] * 20), styles))


def test_nesting_within_the_limit_is_read():
    assert lines(flat(nested(245, lambda inner: f"<text:section>{inner}</text:section>"))) == [
        "deep"
    ]
    assert lines(flat(nested(80, lambda inner: table(cell(inner))))) == ["deep"]


def test_malformed_flat_xml_is_compared_as_text():
    extract = read_odt(flat(p("a & b")))
    assert extract.malformed and extract.notices and "a & b" in extract.text
    assert compared(flat(p("a")), flat(p("a & b")), "a.fodt").stats.distance <= 2


def generated(rng):
    """A body in which each `@` stands for a word."""

    def inline(depth):
        if depth > 3:
            return " @ "
        return rng.choice(
            (
                lambda: f" @ {inline(depth + 1)}",
                lambda: span(rng.choice(("Gone", "Hidden", "Up", "Kept")), inline(depth + 1)),
                lambda: f'<text:a xlink:href="@">{inline(depth + 1)}</text:a>',
                lambda: f'<x:odd x:value="@">{inline(depth + 1)}</x:odd> @ ',
                lambda: '<text:drop-down><text:label text:value="@"/> @ </text:drop-down>',
                lambda: '<text:variable-set text:display="none" office:string-value="@"/>',
                lambda: '<text:alphabetical-index-mark text:string-value="@"/>',
                lambda: f"<office:annotation>{block(depth + 1)}</office:annotation>",
                lambda: f"<draw:rect><svg:title>@</svg:title>{block(depth + 1)}</draw:rect>",
                lambda: f"<draw:object>{MATH.format('<msqrt><mi>@</mi></msqrt>')}</draw:object>",
                lambda: note(block(depth + 1)),
                lambda: box(block(depth + 1)),
            )
        )()

    def block(depth):
        if depth > 3:
            return p("@")
        return rng.choice(
            (
                lambda: p(inline(depth) + inline(depth)),
                lambda: p(inline(depth), "Repealed"),
                lambda: f"<text:h>{inline(depth)}</text:h>",
                lambda: listed(item(block(depth + 1)), item(block(depth + 1))),
                lambda: table(cell(block(depth + 1)) + cell(p("@")) + "<x:cell> @ </x:cell>"),
                lambda: table(f"<table:covered-table-cell>{p('@')}</table:covered-table-cell>"),
                lambda: f'<text:section text:display="none">{block(depth + 1)}</text:section>',
                lambda: f"<text:index-body>{block(depth + 1)}</text:index-body>",
                lambda: f"<x:block> @ {block(depth + 1)}</x:block>",
            )
        )()

    return "".join(block(0) for _ in range(3))


def test_a_changed_word_is_always_shown():
    rng = random.Random(1)
    for _ in range(100):
        body, pack = generated(rng), rng.choice((flat, zipped))
        new = filled(body, rng.randrange(body.count("@")))
        assert_shown(pack(filled(body)), pack(new), "bill.odt", "zebra")


def test_a_mutated_file_gives_a_result_or_a_clear_error():
    rng = random.Random(2)
    values = ('"-1"', '"0"', '"99999999999"', '""', '"true"', '"../x"', '"²"')
    for _ in range(200):
        body = filled(generated(rng))
        text = flat(body).decode()
        start = text.index("<office:styles")
        changed = re.sub(
            '"[^"]*"', lambda m: rng.choice(values) if rng.random() < 0.1 else m[0], text[start:]
        )
        damaged = bytearray(rng.choice((flat, zipped))(body))
        damaged[rng.randrange(len(damaged))] = rng.randrange(256)
        for data in ((text[:start] + changed).encode(), bytes(damaged)):
            try:
                read_odt(data)
            except GittoadsError as error:
                assert "\n" not in str(error)


@pytest.mark.parametrize(
    "name",
    ["bookmark-ref", "reference-ref", "sequence-ref", "note-ref", "bookmark", "toc-mark-end"],
)
def test_a_cross_reference_is_wording(name):
    source = flat(p(f'under Article <text:{name} text:ref-name="dues">12</text:{name}>'))
    assert (lines(source), read_odt(source).aside) == (["under Article 12"], [])


@pytest.mark.parametrize(("anchor", "line"), [("char", "harbour"), ("as-char", "har bour")])
def test_only_a_box_in_the_line_parts_words(anchor, line):
    box = f"<draw:text-box>{p('Draft')}</draw:text-box>"
    source = flat(p(f'har<draw:frame text:anchor-type="{anchor}">{box}</draw:frame>bour'))
    assert lines(source) == [line, "Draft"]


def test_a_value_keeps_its_column_beside_a_cell_of_paragraphs():
    source = flat(table(cell(p("Tugs") + p("by day")) + cell(p("")) + cell(p("12"))))
    assert lines(source) == ["Tugs", "by day", "|", "12"]


def test_a_second_call_of_a_note_stands_apart_from_a_figure():
    assert lines(flat(p("12" + span("Up", "<text:note-ref>3</text:note-ref>")))) == ["12 ³"]


def test_a_ticked_box_is_no_plain_bullet():
    box = '<text:list-level-style-bullet text:level="1" text:bullet-char="☒"/>'
    styles = f'<text:list-style style:name="L">{box}</text:list-style>'
    assert lines(flat(listed(item(p("Tugs"))), styles)) == ["☒ Tugs"]
