"""Fields, annotations and what a PDF holds beside its pages; generated and damaged files."""

import random

import pytest

from gittoads.errors import GittoadsError
from gittoads.formats.pdf import pdfium, read_pdf, reader
from tests.formats.pdf_pages import (
    annotation,
    aside,
    build,
    digests,
    flat,
    form,
    image,
    lines,
    raised,
    read,
    stream,
    text,
)
from tests.support import assert_shown, prose

BODY = text(640, "The toll is") + text(640, "a day.", x=310) + text(626, "It is paid in cash.")
CHOICE = "/FT /Ch /Ff 131072 /Opt [[(a) (low)] [(b) (high)]] /V (b)"


def annotated(*objects, fields="5 0 R", **options):
    catalog = f"/AcroForm << /Fields [{fields}] >>"
    return read((BODY, "/Annots [5 0 R]"), objects=objects, catalog=catalog, **options)


@pytest.mark.parametrize(
    ("kind", "entries", "value"),
    [
        ("Widget", "/FT /Tx /V (7 crowns)", "7 crowns"),
        ("Widget", "/FT /Btn /V /Yes /AS /Yes", "☒"),
        ("Widget", "/FT /Btn /V /Off /AS /Off", "☐"),
        ("Widget", "/FT /Btn /Ff 32768 /V /b /AS /Off", "☐"),
        ("Widget", CHOICE, "high"),
        ("Widget", "/FT /Ch /Ff 2097152 /Opt [(x) (y) (z)] /V [(x) (z)]", "x, z"),
        ("FreeText", "/Contents (nine)", "nine"),
        ("FreeText", "/RC (<p>nine</p>)", "nine"),
    ],
)
def test_entries_are_read_in_their_place(kind, entries, value):
    found = annotated(annotation(kind, f"/T (toll) {entries}"))
    assert flat(found) == f"The toll is {value} a day. It is paid in cash."


def test_a_value_inherited_from_the_field():
    field = "<< /FT /Tx /T (toll) /V (8) /Kids [5 0 R] >>"
    assert "is 8 a day" in flat(
        annotated(annotation("Widget", "/Parent 6 0 R"), field, fields="6 0 R")
    )


def test_a_field_outside_the_form_and_below_the_text():
    found = annotated(annotation("Widget", "/FT /Tx /V (Paid)", "72 500 200 520"), fields="")
    assert flat(found).endswith("cash. Paid")


@pytest.mark.parametrize(
    ("kind", "entries", "line"),
    [
        ("Text", "/Contents (Too low) /T (Treasury)", "comment: Too low (Treasury)"),
        ("Unheard", "/Contents (Too low)", "comment: Too low"),
        ("Highlight", "/QuadPoints [72 651 93 651 72 637 93 637]", "comment: highlighted: The"),
        ("StrikeOut", "/QuadPoints [72 651 93 651 72 637 93 637]", "struck: The"),
        ("Link", "/A << /S /URI /URI (https://example.org/t) >>", "link: https://example.org/t"),
        ("Link", "/A << /S /GoToR /F (annex.pdf) /D [0 /Fit] >>", "link: annex.pdf"),
        ("Stamp", "/Name /Draft", "comment: stamp Draft"),
        ("Stamp", "/AP << /N 6 0 R >>", "comment: shows Void"),
        ("Widget", "/T (t) /FT /Tx /V (Valid) /AP << /N 6 0 R >>", "comment: shows Void"),
        ("Widget", "/T (t) /FT /Tx /V (5) /F 2", "hidden: 5"),
        ("Widget", "/T (t) /FT /Tx /TU (In crowns)", "description: In crowns"),
        ("Widget", f"/T (t) {CHOICE}", "description: choices: low, high"),
        ("Widget", "/T (t) /FT /Tx /AA << /C << /S /JavaScript /JS (a*2) >> >>", "code: a*2"),
    ],
)
def test_annotations_beside_the_text(kind, entries, line):
    assert line in aside(annotated(annotation(kind, entries), form(text(5, "Void", x=5))))


def test_a_field_that_shows_its_value_has_no_aside():
    field = annotation("Widget", "/T (t) /FT /Tx /V (Void) /AP << /N 6 0 R >>")
    assert not aside(annotated(field, form(text(5, "Void", x=5))))


def test_attachments_are_named_and_not_read():
    def attached(content):
        file = "<< /Type /Filespec /F (rates.csv) /EF << /F 5 0 R >> >>"
        page = BODY, f"/Annots [{annotation('FileAttachment', f'/FS {file}')}]"
        names = f"/Names << /EmbeddedFiles << /Names [(rates.csv) {file}] >> >>"
        return read(page, objects=[stream(content)], catalog=names)

    assert aside(attached("1,2")) == ["attachment: rates.csv"] * 2
    assert len(digests(attached("1,2"))) == 2
    assert not set(digests(attached("1,2"))) & set(digests(attached("1,3")))


def test_information_scripts_and_bookmarks_in_a_circle():
    objects = [
        "<< /Title (Tolls) /Producer (Press 2) /ModDate (D:2030) >>",
        "<< /Title (Part 1) /First 7 0 R /Next 6 0 R >>",
        "<< /Title (Rates) /Next 6 0 R >>",
    ]
    scripts = "/Names << /JavaScript << /Names [(a) << /S /JavaScript /JS (go) >>] >> >>"
    catalog = f"/Outlines << /First 6 0 R >> {scripts}"
    found = read(BODY, objects=objects, catalog=catalog, trailer="/Info 5 0 R")
    assert aside(found) == ["title: Tolls", "navigation: Part 1", "navigation: Rates", "code: go"]


def test_the_description_of_a_figure():
    objects = [
        "<< /Type /StructTreeRoot /K [6 0 R] /ParentTree << /Nums [0 [6 0 R]] >> >>",
        "<< /Type /StructElem /S /Figure /P 5 0 R /Alt (A map) /Pg 7 0 R /K 0 >>",
    ]
    catalog = "/MarkInfo << /Marked true >> /StructTreeRoot 5 0 R"
    found = read((BODY, "/StructParents 0"), objects=objects, catalog=catalog)
    assert aside(found) == ["description: A map"]


def test_an_xfa_form():
    catalog = "/NeedsRendering true /AcroForm << /Fields [] /XFA [(datasets) 5 0 R] >>"
    found = read(BODY, objects=[stream("<data><toll>12</toll></data>")], catalog=catalog)
    assert aside(found) == ["form toll: 12"]
    assert [part.what for part in found.unread] == ["an XFA form"]
    assert "XFA" in found.notices[0]


DRAWN = (
    lambda y, words: text(y, words),
    lambda y, words: text(y, words, state="3 Tr"),
    lambda y, words: text(y, words, state="1 g"),
    lambda y, words: text(y, words, state="7 Tr"),
    lambda y, words: text(y, words, x=900),
    lambda y, words: text(y, f"base {raised(words)}"),
    lambda y, words: text(y, words) + f"72 {y + 3} m 300 {y + 3} l S\n",
    lambda y, words: text(y, words) + f"q 1 g 60 {y - 3} 300 14 re f Q\n",
    lambda y, words: f"q 0 1 -1 0 {y * 0.7} 200 cm {text(0, words)} Q\n",
    lambda y, words: f"q .8 .6 -.6 .8 90 {y / 2} cm {text(0, words)} Q\n",
    lambda y, words: f"q -1 0 0 1 500 0 cm {text(y, words)} Q\n",
    lambda y, words: f"/Artifact BMC {text(y, words)} EMC\n",
    lambda y, words: f"/Odd << /Key 1 >> BDC /Span BMC {text(y, words)} EMC EMC\n",
    lambda y, words: image("ab", f"300 0 0 14 70 {y} ") + text(y, words, state="3 Tr"),
)
ANNOTATED = (
    ("Widget", "/FT /Tx /T (f) /V ({})"),
    ("FreeText", "/Contents ({})"),
    ("Caret", "/Contents ({})"),
    ("Unheard", "/Contents ({})"),
    ("Link", "/A << /S /URI /URI ({}) >>"),
)


def generated(seed, changed=None):
    """A file, and how many places in it hold a word. The one numbered `changed` holds another."""
    rng = random.Random(seed)
    count = 0

    def words(usual):
        nonlocal count
        count += 1
        return f"{usual} {'novelty' if count - 1 == changed else 'word'}"

    pages, objects = [], []
    for number in range(1, rng.randint(2, 5)):
        content = text(760, words("Roads Act")) + text(30, f"{words('Page')} {number}")
        notes = ""
        for y in range(720, 80, -rng.randint(60, 160)):
            phrase = words(prose(2, count))
            if rng.random() < 0.25:
                kind, entries = rng.choice(ANNOTATED)
                entries = entries.format(phrase).replace("(f)", f"(f{count})")
                notes += annotation(kind, entries, f"72 {y} 300 {y + 14}")
                continue
            drawn = rng.choice(DRAWN)(y, phrase)
            while rng.random() < 0.2:
                inner = f"/XObject << /X{len(objects) - 1} {len(objects) + 4} 0 R >>"
                objects.append(form(drawn, "2000 2000", inner))
                drawn = f"/X{len(objects) - 1} Do\n"
            content += drawn
        content += text(75, f"Noted{raised(number)}") + text(55, words(f"{number} See"), size=8)
        pages.append((content, f"/Annots [{notes}] /Rotate {rng.choice([0, 0, 90, 270])}"))
    forms = " ".join(f"/X{n} {n + 5} 0 R" for n in range(len(objects)))
    return build(*pages, objects=objects, resources=f"/XObject << {forms} >>"), count


def test_a_word_changed_anywhere_is_shown():
    for seed in range(60):
        old, count = generated(seed)
        new, _ = generated(seed, random.Random(seed).randrange(count))
        assert_shown(old, new, "a.pdf", "novelty")


def test_damaged_files_give_a_result_or_our_own_error():
    rng = random.Random(0)
    odd = [b"0", b"-1", b"9" * 38 + b".0", b"null", b"[", b"<<", b"()", b"5 0 R", b"(\xff-)", b""]
    for seed in range(150):
        tokens = generated(seed % 30)[0].split(b" ")
        for _ in range(rng.randint(1, 30)):
            tokens[rng.randrange(len(tokens))] = rng.choice([*odd, rng.choice(tokens)])
        try:
            read_pdf(b" ".join(tokens)).text.encode()
        except GittoadsError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [
        (reader, "MAX_PDF_PAGES", "more than 2 pages"),
        (pdfium, "MAX_ELEMENTS", "more than 2 elements"),
        (pdfium, "MAX_PICTURE_BYTES", "pictures and attachments"),
    ],
)
def test_limits(monkeypatch, module, limit, cause):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(GittoadsError, match=cause):
        read(*[lines("Tolls") + image("abc")] * 3)


def test_a_form_that_draws_itself():
    own = "/XObject << /X 5 0 R >>"
    found = read("/X Do", objects=[form(BODY + "/X Do", "612 792", own)], resources=own)
    assert "paid in cash" in flat(found)
