import pytest

from gittoads.errors import GittoadsError
from tests.formats.docx_files import docx, paragraph, run
from tests.support import compared, document, labels, words


def test_runs_join_and_cells_do_not():
    cells = "".join(f"<w:tc>{paragraph(text)}</w:tc>" for text in ("5", "6"))
    area = run("m") + run("2", '<w:vertAlign w:val="superscript"/>')
    source = docx(
        paragraph(run("har") + run("bour ", "<w:b/>") + area)
        + f"<w:tbl><w:tr>{cells}</w:tr></w:tbl>"
    )
    assert words(source, "a.docx") == ["harbour", "m²", "5", "6"]


def test_tracked_changes_are_accepted_and_struck_text_is_gone():
    body = paragraph(
        run("one ")
        + "<w:del><w:r><w:delText>two </w:delText></w:r></w:del>"
        + f"<w:ins>{run('three ')}</w:ins><w:moveFrom>{run('four ')}</w:moveFrom>"
        + run("five ", "<w:strike/>")
        + run("six ", '<w:strike w:val="0"/>')
        + run("seven ", '<w:rStyle w:val="Gone"/>')
        + run("eig"),
        "<w:rPr><w:del/></w:rPr>",
    ) + paragraph("ht")
    styles = '<w:style w:styleId="Gone"><w:rPr><w:dstrike/></w:rPr></w:style>'
    assert words(docx(body, styles=styles), "a.docx") == ["one", "three", "six", "eight"]


def test_footnotes_follow_their_paragraph():
    body = paragraph(run("one") + '<w:r><w:footnoteReference w:id="2"/></w:r>') + paragraph("two")
    notes = f'<w:footnote w:id="2">{paragraph("note")}</w:footnote>'
    assert words(docx(body, footnotes=notes), "a.docx") == ["one", "note", "two"]


def test_headings_and_automatic_numbering():
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt '
        f'w:val="{style}"/><w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (style, text) in enumerate(
            [("upperRoman", "Article %1"), ("lowerLetter", "(%2)")]
        )
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum><w:num '
        'w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    )
    styles = (
        '<w:style w:styleId="H"><w:name w:val="heading 1"/><w:pPr><w:numPr>'
        '<w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    )
    heading, item = (
        '<w:pStyle w:val="H"/>',
        '<w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr>',
    )
    parts = [("Scope", heading), ("x", item), ("y", item), ("Dues", heading), ("z", item)]
    source = docx("".join(paragraph(*part) for part in parts), numbering=numbering, styles=styles)
    assert [line.strip() for line in document(source, "a.docx").text.split("\n\n")] == [
        "Article I Scope",
        "(a) x",
        "(b) y",
        "Article II Dues",
        "(a) z",
    ]
    assert labels(source, "a.docx") == ["Article I", "Article II"]


def test_a_damaged_document():
    with pytest.raises(GittoadsError, match=r"a\.docx: a damaged Word document"):
        document(docx(paragraph("one"))[:-30], "a.docx")


def test_inserted_symbols():
    symbol = '<w:r><w:sym w:font="{}" w:char="{}"/></w:r>'
    body = paragraph(symbol.format("Symbol", "F0A3") + symbol.format("Wingdings", "F0FC"))
    assert document(docx(body), "a.docx").text == "≤✓"


def test_a_row_is_one_paragraph_and_a_page_header_is_kept_apart():
    cells = "".join(f"<w:tc>{paragraph(text)}</w:tc>" for text in ("Lead", "", "X"))
    found = document(
        docx(f"<w:tbl><w:tr>{cells}</w:tr></w:tbl>", header1=paragraph("Draft")), "a.docx"
    )
    assert (found.text, found.extract.aside[0].text) == ("| Lead | | X |", "Draft")


def test_closing_words_drawn_in_by_a_small_indent():
    def offence(indent):
        item = paragraph("(b) lands fish,", '<w:ind w:left="720" w:hanging="480"/>')
        return docx(paragraph("An offender") + item + paragraph("without leave.", indent))

    result = compared(offence(""), offence('<w:ind w:left="240"/>'), "a.docx")
    assert [edit.structure for edit in result.editorial] == ["indented"]
