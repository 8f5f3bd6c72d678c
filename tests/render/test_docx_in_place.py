"""Tracked changes in the Word file that is the new version."""

import random

import pytest

from tests import ooxml
from tests.formats import docx_files
from tests.formats.docx_files import (
    call,
    control,
    definition,
    deleted,
    entry,
    field,
    level,
    math,
    note,
    paragraph,
    row,
    run,
    tag,
    text_box,
)
from tests.ooxml import W, elements, faults, rejected, text_of
from tests.render.test_docx import texts, words_in, written
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, words

LISTS = definition(level(0, "%1."), level(1, "(%2)", "lowerLetter")) + entry()
WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml"


def word(body, **parts):
    """A file that the validator accepts."""
    parts = {"numbering": LISTS, "footnotes": "", **parts}
    kinds = {"document.main": "main", **{kind: f"the {kind}" for kind in parts}}
    types = "".join(
        f'<Override PartName="/law/{name}.xml" ContentType="{WORD}.{kind}+xml"/>'
        for kind, name in kinds.items()
    )
    links = "application/vnd.openxmlformats-package.relationships+xml"
    rels = f'<Default Extension="rels" ContentType="{links}"/>'
    listing = f'<Types xmlns="{docx_files.OOXML}package/2006/content-types">{rels}{types}</Types>'
    return docx_files.word(body, files={"[Content_Types].xml": listing}, **parts)


def listed(content, depth=0):
    return paragraph(content, f"<w:numPr>{tag('ilvl', depth)}{tag('numId', 1)}</w:numPr>")


def table(*rows):
    grid = "<w:tblPr/><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid>"
    return f"<w:tbl>{grid}{''.join(row(*cells) for cells in rows)}</w:tbl>"


def revised(old, new, **options):
    """The file, once it is known to read as either version."""
    name = "a.docx" if isinstance(old, bytes) else "a.txt"
    data, said = written(old, new, name, "b.docx", **options)
    assert words(data, "c.docx") == words(new, "b.docx")
    assert words(rejected(data), "c.docx") == words(old, name)
    assert faults(data) == faults(new)
    assert not [note for note in said if "rejecting" in note]
    return data, said


def test_the_runs_keep_their_looks():
    old = word(paragraph(DUES))
    start, end = DUES.split("may pay")
    data, said = revised(old, word(paragraph(run(start) + run("shall pay", "<w:b/>") + run(end))))
    assert (texts(data, "del"), texts(data, "ins"), said) == (["may"], ["shall"], [])
    assert [text_of(bold.getparent().getparent()) for bold in elements(data, "b")] == [
        "may",
        "shall",
        " pay",
    ]
    assert texts(data, "comment") == ["may → shall"]


def test_a_list_counts_for_itself():
    old = word(listed(SCOPE) + listed(DUES) + listed(LIGHTS) + listed(WASTE, 1))
    data, _ = revised(
        old, word(listed(SCOPE) + listed(LIGHTS) + listed(PILOTS, 1) + listed(WASTE, 1))
    )
    assert (texts(data, "del"), texts(data, "ins")) == ([DUES], [PILOTS])
    assert len(elements(data, "numPr")) == 5 and not elements(data, "pPrChange")


def test_a_number_that_counting_does_not_explain_is_a_revision():
    data, _ = revised(f"7. {SCOPE}\n\n{DUES}", word(listed(SCOPE) + listed(DUES)))
    assert texts(data, "del") == ["7. "] and len(elements(data, "pPrChange")) == 2


def test_rows_come_and_go_as_rows():
    old = word(table(("Ferry", "5"), ("Barge", "7"), ("Tug", "9")) + paragraph(SCOPE))
    data, _ = revised(
        old, word(table(("Ferry", "6"), ("Tug", "9"), ("Yacht", "2")) + paragraph(SCOPE))
    )
    marked = [
        (text_of(row), [one.tag for one in row.iterfind(f"{W}trPr/*")])
        for row in elements(data, "tr")
    ]
    assert marked == [
        ("Ferry56", []),
        ("Barge7", [f"{W}del"]),
        ("Tug9", []),
        ("Yacht2", [f"{W}ins"]),
    ]


def test_notes_come_and_go_with_their_calls():
    old = word(paragraph(run(SCOPE) + call(1)) + paragraph(DUES), footnotes=note(1, LIGHTS))
    new = word(paragraph(SCOPE) + paragraph(run(DUES) + call(1)), footnotes=note(1, WASTE))
    data, _ = revised(old, new)
    calls = [one.getparent().getparent().tag for one in elements(data, "footnoteReference")]
    assert calls == [f"{W}del", f"{W}ins"]
    assert [text.strip() for text in texts(data, "footnote")] == [WASTE, LIGHTS]


def test_a_new_field_is_inserted_whole_and_deleted_words_stay_out_of_fields():
    reference = field("REF dues", run("tariff"))
    old = word(paragraph(run("Pay the old ") + reference + run(" in cash.")))
    new = word(
        paragraph(
            run("Pay the ")
            + reference
            + run(" in cash or by ")
            + field("REF c", run("card"))
            + run(".")
        )
    )
    data, _ = revised(old, new)
    assert [mark.getparent().getparent().tag for mark in elements(data, "fldChar")] == [
        f"{W}p"
    ] * 3 + [f"{W}ins"] * 3
    assert elements(data, "del")[0].getnext().find(f"{W}fldChar") is not None


def test_revisions_that_it_had_are_accepted_and_said_to_be():
    had = f'<w:ins w:id="1" w:author="Senate">{run("shall")}</w:ins>' + deleted("must")
    data, said = written(
        word(paragraph("He may pay.")), word(paragraph(run("He ") + had + run(" pay."))), "a.docx"
    )
    assert "a.docx: the new version had 2 tracked changes, now accepted" in said
    assert (texts(data, "del"), texts(data, "ins")) == (["may"], ["shall"])
    assert {one.get(f"{W}author") for one in elements(data, "ins")} == {"Drafting Office"}


def test_its_comments_stay_and_the_ids_are_new():
    call = '<w:r><w:commentReference w:id="7"/></w:r>'
    comments = f'<w:comment w:id="7" w:author="Senate">{paragraph("Why?")}</w:comment>'
    old, new = (
        word(paragraph(run(text) + call), comments=comments)
        for text in ("He may pay.", "He shall pay.")
    )
    assert texts(revised(old, new)[0], "comment") == ["Why?", "may → shall"]


def test_what_cannot_be_marked_is_said():
    old, new = (
        word(paragraph("Article 1") + paragraph(run("It is ") + f"<m:oMath>{math(x)}</m:oMath>"))
        for x in "xy"
    )
    data, said = written(old, new, "a.docx")
    assert said[-2].endswith("could not be marked: Article 1")
    assert said[-1].endswith("does not give the old version's words in its Article 1")
    assert "could not be marked" in texts(data, "comment")[0]


@pytest.mark.parametrize(("old", "new"), [("", SCOPE), (SCOPE, "")])
def test_an_empty_version(old, new):
    revised(word(paragraph(old)), word(paragraph(new)))


def _blocks(rng, sentences):
    """A body and its notes. Each sentence keeps its own construct from version to version."""
    body, notes = "", ""
    for number, text in sentences:
        first, _, rest = text.partition(" ")
        content = run(f"{first} ", "<w:i/>") + run(rest)
        kind = number % 9
        if kind == 0:
            body += table((first, rest)) + paragraph("Total")
        elif kind == 1:
            body += paragraph(run(f"Called{number}") + call(number) + run(" here"))
            notes += note(number, content)
        elif kind == 2:
            body += paragraph(
                f'<w:hyperlink w:anchor="a">{run(first)}</w:hyperlink>' + run(f" {rest}")
            )
        elif kind == 3:
            body += paragraph(field("REF a", run(first)) + run(f" {rest}"))
        else:
            body += listed(content, rng.choice((0, 0, 1))) if kind < 7 else paragraph(content)
    return word(body, footnotes=notes)


@pytest.mark.parametrize("seed", range(40))
def test_generated_amendments(seed):
    rng = random.Random(seed)
    old = [
        (number, " ".join(f"w{number}x{at}" for at in range(rng.randint(2, 14))) + ".")
        for number in rng.sample(range(1, 60), rng.randint(1, 12))
    ]
    new = []
    for number, text in old:
        parts = text.split()
        at = rng.randrange(len(parts))
        match rng.randrange(9):
            case 0:
                continue
            case 1:
                new.append(
                    (number + 100 + rng.randrange(9) * 100, f"fresh{number} words are here.")
                )
            case 2:
                parts[at : at + rng.randint(0, 2)] = ["shall"] * rng.randint(len(parts) < 5, 2) or [
                    "x"
                ]
            case 3 if 1 < at < len(parts) - 2 and number % 9 > 3:
                new.append((number, " ".join(parts[:at])))
                number, parts = 8 + 9 * rng.randrange(200, 900), parts[at:]
        new.append((number, " ".join([*parts, "end"][: max(len(parts), 2)])))
    if rng.random() < 0.6 and new:
        new.insert(rng.randrange(len(new)), new.pop())
    pair = [_blocks(random.Random(seed), sentences) for sentences in (old, new)]
    data, _ = revised(*(pair if seed % 2 else pair[::-1]))
    assert words_in(ooxml.wording(data)) == words_in(ooxml.wording(pair[seed % 2]))


def test_a_deleted_table_comes_back_as_one():
    old = word(paragraph(SCOPE) + table(("Ferry", "5"), ("Barge", "7")) + paragraph(DUES))
    data, _ = revised(old, word(paragraph(SCOPE) + paragraph(DUES)))
    assert texts(data, "tr") == ["Ferry5", "Barge7"]


def test_a_text_box_is_marked_and_holds_no_comment():
    old, new = (
        word(paragraph(run(SCOPE) + text_box(paragraph(text))))
        for text in (DUES, DUES.replace("may", "shall"))
    )
    data, _ = revised(old, new)
    (box,) = elements(data, "txbxContent")
    assert "mayshall" in text_of(box) and box.find(f".//{W}commentReference") is None


def grid(data):
    return [[text_of(cell).strip() for cell in row.iter(f"{W}tc")] for row in elements(data, "tr")]


FERRY, TUG = ["Ferry", "day", "5"], ["Tug", "night", "7"]


@pytest.mark.parametrize("is_reversed", [False, True])
@pytest.mark.parametrize(
    "other",
    [
        pytest.param([["Ferry", "dusk", "6"], TUG], id="neighbouring cells"),
        pytest.param([["Ferry", "day or dusk", "5 euro"], TUG], id="the ends of cells"),
        pytest.param([["Ferry", "5", ""], TUG], id="another column"),
        pytest.param([FERRY[:2], TUG[:2]], id="a column"),
        pytest.param([FERRY, ["Out of", "season"], TUG], id="a narrower row"),
    ],
)
def test_rejecting_puts_each_value_back_in_its_cell(other, is_reversed):
    old, new = (other, [FERRY, TUG]) if is_reversed else ([FERRY, TUG], other)
    data, _ = revised(*(word(table(*rows) + paragraph(SCOPE)) for rows in (old, new)))
    assert grid(rejected(data)) == old


def test_cells_count_for_themselves():
    def schedule(*texts):
        cells = (f"<w:tc>{listed(text)}</w:tc><w:tc>{paragraph('5')}</w:tc>" for text in texts)
        rows = "".join(f"<w:tr>{both}</w:tr>" for both in cells)
        return word(table().replace("</w:tbl>", f"{rows}</w:tbl>") + paragraph(PILOTS))

    data, said = revised(schedule(SCOPE, DUES), schedule(SCOPE, WASTE, DUES))
    assert (texts(data, "ins"), said) == ([WASTE, "5"], [])


def test_a_deleted_row_keeps_its_note():
    old = word(
        table(("Ferry", "5"), (run("Barge") + call(1), "7"), ("Tug", "9")) + paragraph(SCOPE),
        footnotes=note(1, LIGHTS),
    )
    data, _ = revised(old, word(table(("Ferry", "5"), ("Tug", "9")) + paragraph(SCOPE)))
    assert grid(rejected(data)) == [["Ferry", "5"], ["Barge", "7"], ["Tug", "9"]]


def test_the_words_that_become_a_point_keep_their_space():
    revised(
        word(paragraph("He shall pay dues.")), word(paragraph("He shall") + listed("pay dues."))
    )


@pytest.mark.parametrize("wrap", [control, '<w:hyperlink w:anchor="a">{}</w:hyperlink>'.format])
def test_paragraphs_joined_within_a_link_or_a_control(wrap):
    old = word(paragraph("Pay the harbour fee and go.") + paragraph("All dues are paid in cash."))
    new = word(paragraph(run("Pay the ") + wrap(run("harbour dues")) + run(" are paid in cash.")))
    revised(old, new)


def test_a_note_goes_with_the_paragraph_that_calls_it():
    old, new = (
        word(paragraph(run(text) + call(1)) + paragraph(DUES), footnotes=note(1, LIGHTS))
        for text in (SCOPE, PILOTS)
    )
    revised(old, new)


@pytest.mark.parametrize("is_reversed", [False, True])
def test_the_first_paragraph_of_a_note_comes_and_goes_without_its_mark(is_reversed):
    def noted(first, *others):
        content = paragraph("<w:r><w:footnoteRef/></w:r>" + run(first))
        content += "".join(map(paragraph, others))
        notes = f'<w:footnote w:id="1">{content}</w:footnote>'
        return word(paragraph(run(SCOPE) + call(1)), footnotes=notes)

    pair = [noted(WASTE, LIGHTS), noted(LIGHTS)]
    data, _ = revised(*(pair[::-1] if is_reversed else pair))
    (mark,) = elements(rejected(data), "footnoteRef")
    assert next(mark.iterancestors(f"{W}p")).getprevious() is None


def test_a_paragraph_deleted_from_a_text_box_comes_back_in_it():
    old, new = (
        word(paragraph(run(SCOPE) + text_box("".join(map(paragraph, some)))))
        for some in ((WASTE, DUES, LIGHTS), (DUES,))
    )
    assert texts(revised(old, new)[0], "txbxContent") == [WASTE + DUES + LIGHTS]


def test_a_new_text_box_is_inserted_whole():
    data, _ = revised(
        word(paragraph(SCOPE)), word(paragraph(run(SCOPE) + text_box(paragraph(DUES))))
    )
    assert not elements(rejected(data), "drawing")


def test_both_copies_of_a_text_box_are_marked():
    def boxed(text):
        box = f"<w:pict><v:shape><v:textbox><w:txbxContent>{paragraph(text)}</w:txbxContent>"
        box += "</v:textbox></v:shape></w:pict>"
        forms = f'<mc:Choice Requires="v">{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>'
        return word(paragraph(f"<w:r><mc:AlternateContent>{forms}</mc:AlternateContent></w:r>"))

    data, _ = revised(boxed(DUES), boxed(DUES.replace("may", "shall")))
    assert texts(rejected(data), "txbxContent") == [DUES, DUES]


def test_a_new_line_of_the_contents_takes_its_page_number_with_it():
    def line(title):
        page = "<w:r><w:tab/></w:r>" + field("PAGEREF _Toc1", run("3"))
        return paragraph(f'<w:hyperlink w:anchor="_Toc1">{run(title)}{page}</w:hyperlink>')

    old, new = line("Scope") + line("Dues"), line("Scope") + line("Lights") + line("Dues")
    assert texts(rejected(revised(word(old), word(new))[0]), "body") == ["Scope3Dues3"]


def test_a_new_simple_field_does_not_outlast_its_rejection():
    reference = f'<w:fldSimple w:instr="REF dues">{run("6")}</w:fldSimple>'
    data, _ = revised(word(paragraph("See 5")), word(paragraph(run("See ") + reference)))
    assert [code.text for code in elements(data, "instrText")] == ["REF dues"]
    assert not elements(rejected(data), "instrText") + elements(data, "fldSimple")


def test_a_split_is_undone_across_an_empty_paragraph():
    new = word(paragraph(SCOPE) + "<w:p/>" + paragraph(DUES))
    data, _ = revised(word(paragraph(f"{SCOPE} {DUES}")), new)
    assert texts(rejected(data), "p") == [f"{SCOPE} {DUES}"]


def test_the_last_mark_which_cannot_go_is_left_without_a_number():
    short, long = word(listed(SCOPE)), word(listed(SCOPE) + listed(DUES))
    for old, new, path in ((long, short, "pPr"), (short, long, f"pPr/{W}pPrChange/{W}pPr")):
        last = elements(revised(old, new)[0], "body")[0].findall(f"{W}p")[-1]
        assert last.find(f"{W}{path}/{W}numPr/{W}numId").get(f"{W}val") == "0"


def test_accepting_the_deletion_of_a_last_point_leaves_no_number():
    gone = f'<w:numPr>{tag("numId", 1)}</w:numPr><w:rPr><w:del w:id="1" w:author="Senate"/></w:rPr>'
    data, _ = written(
        SCOPE, word(listed(SCOPE) + paragraph(deleted(DUES), gone)), "a.txt", "b.docx"
    )
    assert words(data, "c.docx") == words(f"1. {SCOPE}")


def test_a_template_is_not_passed_off_as_a_document():
    main = f'<Override PartName="/law/main.xml" ContentType="{WORD}.template.main+xml"/>'
    types = f"<Types>{main}</Types>"
    new = docx_files.word(paragraph(DUES), files={"[Content_Types].xml": types})
    data, said = written(word(paragraph(SCOPE)), new, "a.docx")
    assert "it is a template" in said[-1] and faults(data) == []


def test_a_comment_has_a_higher_id_than_any_note():
    old, new = (
        word(paragraph(run(text) + call(20)), footnotes=note(20, LIGHTS))
        for text in ("He may pay.", "He shall pay.")
    )
    (comment,) = elements(revised(old, new)[0], "comment")
    assert int(comment.get(f"{W}id")) > 20


def test_the_shape_of_a_bullet_is_no_revision():
    bullets = definition(level(0, "•", "bullet")) + entry()
    new = word(listed(SCOPE) + listed(LIGHTS), numbering=bullets)
    data, _ = written(f"- {SCOPE}\n- {DUES}\n- {LIGHTS}\n", new, "a.md", "b.docx")
    assert texts(data, "del") == [DUES] and not elements(data, "pPrChange")


def test_a_note_from_a_strict_file_takes_the_namespace_of_the_new_one():
    look = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr>'
    body = paragraph(run(SCOPE) + call(1).replace("<w:r>", look))
    files = docx_files.files_of(body, footnotes=note(1, LIGHTS))
    strict = "http://purl.oclc.org/ooxml/wordprocessingml/main"
    old = docx_files.zipped({name: xml.replace(W[1:-1], strict) for name, xml in files.items()})
    data, _ = revised(old, word(paragraph(SCOPE)))
    assert [one.get(f"{W}val") for one in elements(data, "vertAlign")] == ["superscript"] * 2


def test_the_text_of_an_embedded_document_is_marked_in_a_clean_one():
    old, new = (
        docx_files.word('<w:altChunk r:id="c"/>', ("c", "aFChunk", "c.html", f"<p>{text}</p>"))
        for text in ("He may pay.", "He shall pay.")
    )
    data, said = written(old, new, "a.docx")
    assert (texts(data, "del"), texts(data, "ins")) == (["may"], ["shall"])
    assert "embedded document" in said[-1]


@pytest.mark.parametrize("form", [("第%1条", "chineseCounting"), ("Article %1", "upperRoman")])
def test_a_deleted_heading_joins_its_list_again(form):
    old, new = (
        word("".join(map(listed, some)), numbering=definition(level(0, *form)) + entry())
        for some in ((SCOPE, DUES, LIGHTS), (SCOPE, LIGHTS))
    )
    data, _ = revised(old, new)
    assert texts(data, "del") == [DUES] and not elements(data, "pPrChange")


def test_a_text_box_goes_with_the_paragraph_that_holds_it():
    box = text_box(paragraph(LIGHTS))
    old = word(paragraph(run(SCOPE) + box) + paragraph("Gone") + paragraph(DUES))
    data, _ = revised(old, word(paragraph(run(PILOTS) + box) + paragraph(DUES)))
    assert not elements(rejected(data), "drawing")


def test_a_paragraph_that_moves_into_a_new_note_leaves_the_others_apart():
    old = word("".join(map(paragraph, ("It opens", f"{DUES} {LIGHTS} {SCOPE}", PILOTS, WASTE))))
    first = paragraph(run(f"It opens {PILOTS}") + call(1))
    new = word(first + paragraph(f"{DUES} {LIGHTS} {SCOPE}"), footnotes=note(1, WASTE))
    assert texts(rejected(revised(old, new)[0]), "p")[0] == "It opens"


def test_a_cell_that_gains_a_paragraph_keeps_its_number_once():
    def schedule(cell):
        cells = f"<w:tr><w:tc>{cell}</w:tc><w:tc>{paragraph('5')}</w:tc></w:tr>"
        return word(table().replace("</w:tbl>", f"{cells}</w:tbl>") + paragraph(PILOTS))

    data, _ = revised(schedule(listed(DUES)), schedule(paragraph(WASTE) + listed(DUES)))
    assert "".join(texts(data, "del")).strip() == ""
