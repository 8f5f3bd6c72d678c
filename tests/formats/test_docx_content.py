import pytest

from tests.formats.docx_files import (
    OOXML,
    SPACES,
    aside,
    call,
    control,
    deleted,
    drawing,
    extract,
    field,
    field_mark,
    files_of,
    lines,
    math,
    note,
    paragraph,
    relationships,
    row,
    run,
    style,
    tag,
    text_box,
    word,
    xml,
    zipped,
)
from tests.support import compared, labels

RAISED = tag("vertAlign", "superscript")


def test_controls_around_rows_cells_and_runs():
    cell = f"<w:tc>{paragraph(run('1') + control(run('2')))}</w:tc>"
    wrapped = f"<w:tr>{control(cell)}<w:customXml>{cell}</w:customXml></w:tr>"
    source = word(control(f"<w:tbl>{control(row('Tug', '7') + wrapped)}</w:tbl>"))
    assert lines(source) == ["| Tug | 7 |", "| 12 | 12 |"]


def test_what_a_control_holds_besides_its_content():
    choices = '<w:dropDownList><w:listItem w:displayText="Weekly" w:value="7"/></w:dropDownList>'
    box = '<w14:checkbox><w14:checked w14:val="1"/></w14:checkbox>'
    source = word(
        paragraph(control(run("Choose"), tag("alias", "Term") + "<w:showingPlcHdr/>" + choices))
        + paragraph(control(run("3 May"), '<w:date w:fullDate="2020-05-03"/>'))
        + paragraph(control("", box))
    )
    assert lines(source) == ["Choose", "3 May", "☒"]
    said = ["alias: Term", "option: Weekly = 7", "date: 2020-05-03"]
    assert aside(source) == [f"description: {text}" for text in said]


def test_a_bound_control_shows_its_data():
    binding = '<w:dataBinding w:xpath="/n:fees[1]/n:fee[2]" w:storeItemID="{AB}"/><w:text/>'
    source = word(
        paragraph(run("Pay ") + control(run("2") + run("0"), binding)),
        ("d", "customXml", "../data/item.xml", "<fees><fee>5</fee><fee>35</fee></fees>"),
        files={
            "data/_rels/item.xml.rels": relationships(("p", "customXmlProps", "about.xml")),
            "data/about.xml": xml("w:datastoreItem", "").replace(" ", ' w:itemID="{ab}" ', 1),
        },
    )
    assert (lines(source), aside(source)) == (["Pay 35"], ["hidden: 20", "fee: 5", "fee: 35"])


def test_form_fields():
    entries = tag("listEntry", "tow") + tag("listEntry", "push")
    source = word(
        paragraph(
            field("FORMCHECKBOX", form=f"<w:checkBox>{tag('default', 1)}</w:checkBox>")
            + field("FORMCHECKBOX", form=f"<w:checkBox>{tag('checked', 0)}</w:checkBox>")
            + field("FORMDROPDOWN", form=f"<w:ddList>{tag('result', 1)}{entries}</w:ddList>")
            + field("FORMTEXT", run(" barges"), tag("helpText", "What is moved"))
        )
    )
    assert lines(source) == ["☒ ☐ push barges"]
    said = ["option: tow", "option: push", "helpText: What is moved"]
    assert aside(source) == [f"description: {text}" for text in said]


def test_a_field_gives_its_result_and_sets_its_instruction_aside():
    code = "<w:r><w:instrText>{}</w:instrText></w:r>".format
    nested = code("IF ") + field("MERGEFIELD tons", run("9")) + code(" = 9 big small")
    source = word(
        paragraph(field(nested, run("big")))
        + paragraph(f'<w:fldSimple w:instr=" REF a \\* MERGEFORMAT">{run("Rule 4")}</w:fldSimple>')
        + paragraph(field('SYMBOL 179 \\f "Symbol"') + field("MACROBUTTON Go Sign here"))
        + paragraph(field_mark("begin") + code("DATE") + run("never ended"))
    )
    assert lines(source) == ["big", "Rule 4", "≥Sign here", "never ended"]
    said = ["MERGEFIELD tons", "IF 9 = 9 big small", "REF a", "MACROBUTTON Go", "DATE"]
    assert aside(source) == [f"code: {text}" for text in said]


def with_contents(page, bookmark):
    tab = "<w:r><w:tab/></w:r>"
    first = run("Article 1") + tab + field(f"PAGEREF _Toc{bookmark} \\h", run(page))
    start = field("TOC \\o", "").removesuffix(field_mark("end"))
    return word(
        paragraph(f'{start}<w:hyperlink w:anchor="_Toc{bookmark}">{first}</w:hyperlink>')
        + paragraph(run("Article 2") + tab + run(page) + field_mark("end"))
        + "".join(map(paragraph, ("Article 1", "Ships pay.", "Article 2", "Boats do not.")))
        + '<w:sectPr><w:footerReference w:type="default" r:id="f"/></w:sectPr>',
        ("f", "footer", "f.xml", xml("w:ftr", paragraph(run("Page ") + field("PAGE", run(page))))),
    )


def test_new_pagination_changes_only_the_numbers():
    old, new = with_contents("3", 111), with_contents("14", 222)
    assert (lines(old), aside(old)[:-1]) == (lines(new), aside(new)[:-1])
    assert aside(new) == [
        "code: TOC \\o",
        "header or footer: Page",
        "numbers: pages in the contents 14 14",
    ]
    assert [label for label in labels(new, "a.docx") if label[0] == "A"] == [
        "Article 1",
        "Article 2",
    ]


def test_link_targets():
    source = word(
        paragraph(f'<w:hyperlink r:id="l" w:anchor="s2" w:tooltip="Act">{run("a")}</w:hyperlink>')
        + paragraph(field('HYPERLINK "https://example.org/act" \\l "s2" \\o "Act"', run("b"))),
        ("l", "hyperlink", "https://example.org/act", None),
    )
    assert aside(source) == ["link: https://example.org/act#s2", "description: Act"] * 2


def structure(name, properties="", **arguments):
    inside = "".join(f"<m:{key}>{math(text)}</m:{key}>" for key, text in arguments.items())
    return f"<m:{name}><m:{name}Pr>{properties}</m:{name}Pr>{inside}</m:{name}>"


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (structure("f", num="x-y", den="4"), "(x - y) ÷ 4"),
        (structure("f", num="3", den="4"), "3/4"),
        (structure("sSubSup", e="r", sub="i", sup="2"), "r_i²"),
        (structure("rad", deg="3", e="V"), "³√(V)"),
        (structure("nary", '<m:chr m:val="∑"/>', sub="i", sup="n", e="p"), "∑_i^n p"),
        (structure("d", '<m:begChr m:val="["/>', e="q"), "[ q )"),
        (f"<m:m><m:mr><m:e>{math(1)}</m:e><m:e>{math(2)}</m:e></m:mr></m:m>", "[1, 2]"),
        (math("1") + deleted("7") + f"<w:ins>{math('2.5')}</w:ins>", "12.5"),
        (math("a") + "<m:r><m:rPr/><w:rPr><w:strike/></w:rPr><m:t>b</m:t></m:r>", "a"),
    ],
)
def test_equations(equation, expected):
    assert lines(word(paragraph(f"<m:oMath>{equation}</m:oMath>"))) == [expected]


def test_symbol_fonts():
    body = run("\uf0b1") + run("m", tag("rStyle", "Greek")) + run("m")
    body += '<w:r><w14:symEx w14:font="Emoji" w14:char="2693"/>'
    body += '<w:sym w:font="Arial" w:char="A7"/></w:r>'
    styles = style("Greek", '<w:rPr><w:rFonts w:ascii="Symbol"/></w:rPr>', "character")
    body = body.replace("<w:rPr>", '<w:rPr><w:rFonts w:hAnsi="Symbol"/>', 1)
    assert lines(word(paragraph(body), styles=styles)) == ["±μm⚓§"]


def alternatives(needs, choice, fallback):
    return (
        f'<mc:AlternateContent><mc:Choice Requires="{needs}">{choice}</mc:Choice>'
        f"<mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>"
    )


def test_one_alternative_is_text_and_another_that_differs_is_aside():
    source = word(
        alternatives("w14", paragraph("same"), paragraph("same"))
        + alternatives("x", paragraph("foreign"), paragraph("plain"))
    )
    assert (lines(source), aside(source)) == (["same", "plain"], ["hidden: foreign"])


def test_the_words_of_drawings_follow_their_paragraph():
    shape = "<a:p><a:r><a:t>{}</a:t></a:r></a:p>".format
    values = '<c:pt idx="0"><c:v>4</c:v></c:pt><c:pt idx="2"><c:v>6</c:v></c:pt>'
    points = "".join(f'<dgm:pt modelId="{n}">{shape(n)}</dgm:pt>' for n in ("Clerk", "Board"))
    diagram = (
        f'<dgm:ptLst>{points}<dgm:pt modelId="0" type="doc"/></dgm:ptLst><dgm:cxnLst><dgm:cxn '
        'srcId="0" destId="Board"/><dgm:cxn srcId="Board" destId="Clerk"/></dgm:cxnLst>'
    )
    body = run("har") + text_box(paragraph("Boxed")) + run("bour")
    body += drawing('<wp:posOffset>914</wp:posOffset><c:chart r:id="c"/><dgm:relIds r:dm="d"/>')
    body += '<w:r><w:pict><v:shape><v:textpath string="DRAFT"/></v:shape></w:pict></w:r>'
    source = word(
        paragraph(body),
        (
            "c",
            "chart",
            "c.xml",
            xml("c:chartSpace", f"{shape('Dues')}<c:numCache>{values}</c:numCache>"),
        ),
        ("d", "diagramData", "d.xml", xml("dgm:dataModel", diagram)),
    )
    assert lines(source) == ["harbour", "Boxed", "Dues", "| 4 | | 6 |", "Board", "Clerk", "DRAFT"]


def pictured(image):
    return word(
        paragraph("one")
        + paragraph(
            drawing('<wp:docPr id="1" name="Picture 1" descr="A buoy"/><a:blip r:embed="i"/>')
        )
        + paragraph('<w:r><w:object><x:OLEObject r:id="o"/></w:object></w:r>'),
        ("i", "image", "i.png", image),
        ("o", "oleObject", "o.bin", b"\0"),
    )


def test_pictures_and_objects_are_unread():
    found = extract(pictured(b"1"))
    assert [(u.what, u.place) for u in found.unread] == [("an image", 2), ("an embedded object", 3)]
    assert aside(pictured(b"1")) == ["description: A buoy"]
    notes = compared(pictured(b"1"), pictured(b"2"), "a.docx").notes
    assert "not read: an image differs (paragraph 2)" in notes


def test_properties_that_come_from_styles():
    hide = "<w:rPr><w:vanish/></w:rPr>"
    styles = (
        style("P", hide)
        + style("Q", tag("basedOn", "P") + hide)
        + style("C", hide, "character")
        + style("Up", f"<w:rPr>{RAISED}</w:rPr>", "character")
        + style("T", f'<w:tblStylePr w:type="firstRow">{hide}</w:tblStylePr>', "table")
    )
    toggled = run("a ") + run("b ", tag("rStyle", "C")) + run("c", tag("vanish", 0))
    source = word(
        paragraph(toggled, tag("pStyle", "Q"))
        + paragraph(run("m") + run("3", tag("rStyle", "Up")))
        + f"<w:tbl><w:tblPr>{tag('tblStyle', 'T')}</w:tblPr>{row('head')}{row('body')}</w:tbl>",
        styles=styles,
    )
    assert (lines(source), aside(source)) == (["b c", "m³", "body"], ["hidden: a", "hidden: head"])


@pytest.mark.parametrize(
    "styles",
    [
        "<w:docDefaults><w:rPrDefault><w:rPr><w:strike/></w:rPr></w:rPrDefault></w:docDefaults>",
        style("Normal", "<w:rPr><w:strike/></w:rPr>", extra='w:default="1"'),
    ],
)
def test_defaults_apply(styles):
    source = word(paragraph(run("old ") + run("new", tag("strike", "false"))), styles=styles)
    assert (lines(source), aside(source)) == (["new"], ["struck: old"])


def test_text_is_raised_by_its_position_beside_other_text():
    source = word(
        paragraph(
            run("10")
            + run("4", tag("position", 6))
            + run(" CO")
            + run("2", tag("position", "-2pt"))
        )
        + paragraph(run("1") + run("5", tag("position", 1)))
        + paragraph(run("1999", tag("position", 8)))
    )
    assert lines(source) == ["10⁴ CO₂", "15", "1999"]


def test_notes():
    own_mark = '<w:footnoteReference w:customMarkFollows="1" w:id="3"/><w:t>7</w:t>'
    source = word(
        paragraph(run("10") + call(1) + run("5") + call(1, "endnote") + run("."))
        + f"<w:tbl>{row(run('a') + call(2), 'b')}</w:tbl>"
        + paragraph(
            run("20") + f"<w:r><w:rPr>{RAISED}</w:rPr>{own_mark}</w:r><w:del>{call(4)}</w:del>"
        ),
        footnotes=note(1, "<w:r><w:footnoteRef/></w:r>" + run("First") + call(1))
        + note(2, "Second")
        + note(3, run("7", RAISED) + run("Third"))
        + note(4, "Dropped")
        + note(5, "Uncalled"),
        endnotes=note(1, "Last", "endnote"),
    )
    assert lines(source) == ["10 5.", "First", "Last", "| a | b |", "Second", "20 7", "7 Third"]
    assert aside(source) == ["struck: Dropped", "hidden: Uncalled"]


def test_tracked_deletions_leave_nothing_behind():
    gone = row("Raft", "1").replace("<w:tr>", "<w:tr><w:trPr><w:del/></w:trPr>")
    source = word(
        paragraph(run("break") + deleted(" ") + run("water") + deleted(" wa") + deleted("ll"))
        + f"<w:tbl>{gone}{row('Tug', '2')}</w:tbl>"
    )
    assert lines(source) == ["breakwater", "| Tug | 2 |"]
    assert aside(source) == ["struck: wall", "struck: Raft", "struck: 1"]


def test_ruby_and_elements_without_a_rule():
    ruby = f"<w:rt>{run('みなと')}</w:rt><w:rubyBase>{run('港')}</w:rubyBase>"
    ruby = f"<w:r><w:ruby>{ruby}</w:ruby></w:r>"
    source = word(paragraph(ruby) + paragraph(f'<x:new rate="5">own{run("run")}tail</x:new>'))
    assert lines(source) == ["港", "own run tail"]
    assert aside(source) == ["description: みなと", "attribute: new: 5"]


def test_comments_headers_properties_and_other_parts():
    comment = note(0, "Too high?", "comment").replace("w:id", 'w:author="Clerk" w:id')
    stamps = "<cp:title>Dues</cp:title><cp:revision>8</cp:revision>"
    source = word(
        paragraph(run("Pay") + call(0, "comment"))
        + '<w:sectPr><w:headerReference w:type="even" r:id="e"/>'
        '<w:headerReference w:type="default" r:id="h"/></w:sectPr>',
        *(
            (key, "header", f"{key}.xml", xml("w:hdr", paragraph("Bill") + paragraph("7")))
            for key in "eh"
        ),
        comments=comment,
        settings='<w:zoom w:percent="90"/><w:docVars><w:docVar w:name="a" w:val="b"/></w:docVars>',
        files={
            "core.xml": xml("cp:coreProperties", stamps),
            "blocks.xml": xml("w:glossaryDocument", paragraph("Stock clause")),
            "macros.bin": b"\0\1",
        },
    )
    assert aside(source) == [
        "comment: Clerk: Too high?",
        "header or footer: Bill",
        "header or footer: 7",
        "hidden: Stock clause",
        "docVar: name=a val=b",
        "title: Dues",
    ]
    assert [item.what for item in extract(source).unread] == ["an attached file"]


def test_a_header_counts_where_it_takes_over_however_many_copies_are_kept():
    texts = ["Part I", "Part I", "Part II", "Part I"]
    section = '<w:sectPr><w:headerReference w:type="default" r:id="h{}"/></w:sectPr>'
    source = word(
        "".join(paragraph("x", section.format(n)) for n in range(4)),
        *((f"h{n}", "header", f"{n}.xml", xml("w:hdr", paragraph(t))) for n, t in enumerate(texts)),
    )
    assert aside(source) == [f"header or footer: {text}" for text in texts[1:]]


def test_a_strict_document():
    files = files_of(
        paragraph(run("a", "<w:strike/>") + run("b") + call(1)), footnotes=note(1, "c")
    )
    strict = "http://purl.oclc.org/ooxml/"
    for name, content in files.items():
        content = content.replace(SPACES["w"], f"{strict}wordprocessingml/main")
        files[name] = content.replace(f"{OOXML}officeDocument/2006/", f"{strict}officeDocument/")
    assert lines(zipped(files)) == ["b", "c"]


MHT = (
    b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n--b\r\n'
    b"Content-Type: text/html; charset=iso-8859-1\r\n"
    b"Content-Transfer-Encoding: quoted-printable\r\n"
    b"\r\n<p>P=E9a=\r\nge</p>\r\n--b\r\nContent-Type: image/png\r\n\r\npng\r\n--b--\r\n"
)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("c.dat", "<p>P&eacute;age</p>"),
        ("c.txt", "Péage"),
        ("c.mht", MHT),
        ("c.rtf", r"{\rtf1\ansi P\'e9age\par}"),
        ("c.docx", word(paragraph("Péage"))),
    ],
    ids=["html", "text", "mht", "rtf", "docx"],
)
def test_embedded_documents(name, content):
    source = word(
        paragraph("Before") + '<w:altChunk r:id="c"/>' + paragraph("After"),
        ("c", "aFChunk", name, content),
        files={"[Content_Types].xml": '<T><Default Extension="dat" ContentType="text/html"/></T>'},
    )
    assert lines(source) == ["Before", "Péage", "After"]
    assert len(extract(source).unread) == (name == "c.mht")


def test_a_drop_capital_belongs_to_its_word():
    capital = f'<w:p><w:pPr><w:framePr w:dropCap="drop"/></w:pPr>{run("V")}</w:p>'
    assert lines(word(capital + paragraph("essels pay"))) == ["Vessels pay"]


def test_a_floating_box_does_not_divide_a_word():
    box = f"<w:txbxContent>{paragraph('Draft')}</w:txbxContent>"
    shape = f'<w:r><w:pict><x:shape style="position: absolute">{box}</x:shape></w:pict></w:r>'
    assert lines(word(paragraph(run("har") + shape + run("bour")))) == ["harbour", "Draft"]


def test_eq_fields():
    ruby = field(r'EQ \* jc2 \* "Font:MS Mincho" \o\ad(\s\up 9(ほう),法)')
    source = word(paragraph(ruby + run("律")) + paragraph(field(r"EQ \f(3,100)")))
    assert (lines(source), aside(source)) == (["法律", "3/100"], ["description: ほう"])


def with_cells(*cells):
    inner = "".join(f"<w:tc>{''.join(map(paragraph, cell))}</w:tc>" for cell in cells)
    return word(f"<w:tbl><w:tr>{inner}</w:tr></w:tbl>")


def test_an_empty_paragraph_leaves_a_row_of_values_as_it_is():
    assert lines(with_cells(["Tugs", ""], ["12"])) == ["| Tugs | 12 |"]


def test_a_value_keeps_its_column_beside_a_cell_of_paragraphs():
    old, new = (with_cells(["Tugs", "by day"], [a], [b]) for a, b in (("12", ""), ("", "12")))
    assert lines(new) == ["Tugs", "by day", "|", "12"]
    assert compared(old, new, "act.docx").stats.editorial


def test_words_outlive_the_deleted_field_around_them():
    begin, end = (f"<w:del>{field_mark(kind)}</w:del>" for kind in ("begin", "end"))
    assert lines(word(paragraph(begin + run("Tugs pay") + end))) == ["Tugs pay"]
