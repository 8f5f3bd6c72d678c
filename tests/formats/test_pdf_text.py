"""Direction, position and ink of the text on a page."""

import pytest

from tests.formats.pdf_pages import (
    aside,
    build,
    digests,
    flat,
    form,
    image,
    lines,
    mapped,
    raised,
    read,
    stream,
    text,
)
from tests.support import compared

ROWS = ("Tolls for the bridge", "A lorry pays 12 crowns.", "A bicycle crosses free.")
TURNS = ("1 0 0 1 0 0", "0 1 -1 0 750 100", "-1 0 0 -1 612 792", "0 -1 1 0 -150 700")
SCAN = image("scan", "612 0 0 792 0 0")


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize("turn", TURNS)
def test_text_is_read_in_any_direction(turn, rotate):
    content = lines(*ROWS, f"A tank holds 10{raised(4)} litres.")
    found = read((f"{turn} cm {content}", f"/Rotate {rotate}"))
    assert flat(found) == " ".join(ROWS) + " A tank holds 10⁴ litres."


def test_a_slug_is_furniture_and_a_sideways_table_is_text():
    slug = "q 0 1 -1 0 20 30 cm " + text(0, "proof 7 of job 88", x=0, size=6) + "Q "
    prose = lines(*(f"Toll {word} is set out in the table below." for word in "ABCD"))
    found = read(f"{prose}{slug}{TURNS[1]} cm {lines(*ROWS, top=400)}")
    assert flat(found).endswith("below. " + " ".join(ROWS))
    assert aside(found) == ["header or footer: proof 7 of job 88"]


def test_raised_and_lowered_runs():
    found = read(lines(f"Below 5{raised(2)} of SO{raised(2, -2)} or 2{raised('n')} units"))
    assert (flat(found), aside(found)) == ("Below 5² of SO₂ or 2n units", ["raised: n"])


@pytest.mark.parametrize(
    ("drawn", "left"),
    [
        ("95 643.5 m 121 643.5 l S", "Dogs bark"),
        ("95 643 26 0.7 re f", "Dogs bark"),
        ("95 638.5 m 121 638.5 l S", "Dogs never bark"),  # an underline
        ("60 636 200 15 re S 60 650 m 300 650 l S", "Dogs never bark"),  # a cell
        ("1 G 95 643.5 m 121 643.5 l S", "Dogs never bark"),  # in white
    ],
)
def test_only_a_line_through_words_strikes_them(drawn, left):
    found = read(text(640, "Dogs never bark", size=10, x=70) + drawn)
    assert (flat(found), aside(found)) == (left, ["struck: never"] * ("never" not in left))


def test_a_strike_in_a_form_and_on_turned_text():
    content = text(40, "Dogs never bark", size=10, x=70) + "95 43.5 m 121 43.5 l S"
    found = read(
        "0 1 -1 0 300 200 cm /X Do",
        objects=[form(content, "400 400")],
        resources="/XObject << /X 5 0 R >>",
    )
    assert flat(found) == "Dogs bark"


@pytest.mark.parametrize(
    ("drawn", "what"),
    [("10 643.5 m 600 643.5 l S", "a line across text"), ("95 636 30 14 re f", "a box over text")],
)
def test_other_things_drawn_over_words_are_noted(drawn, what):
    found = read(text(640, "Dogs never bark") + drawn)
    assert (flat(found), [part.what for part in found.unread]) == ("Dogs never bark", [what])


@pytest.mark.parametrize("options", [{"state": "3 Tr"}, {"state": "1 g"}, {"x": 700}, {"x": -300}])
def test_text_that_cannot_be_seen_is_hidden(options):
    found = read(text(640, "Tolls are due") + text(626, "unless waived", **options))
    assert (flat(found), aside(found)) == ("Tolls are due", ["hidden: unless waived"])


def test_white_text_on_a_dark_ground_is_text():
    assert flat(read("60 630 200 30 re f " + text(640, "Tolls", state="1 g"))) == "Tolls"


@pytest.mark.parametrize("page", [SCAN + lines(*ROWS, state="3 Tr"), lines(*ROWS) + SCAN])
def test_an_ocr_layer_is_the_text(page):
    found = read(page)
    assert flat(found) == " ".join(ROWS)
    assert found.notices == (
        "scanned pages were compared by their OCR text, which may be wrong: 1",
    )


def test_a_scan_with_a_typed_head_is_named_though_it_did_not_change():
    scan = SCAN + text(760, "Certified copy") + text(30, "Page 2")
    old, new = (build(text(640, words), scan) for words in ("Tolls", "Fares"))
    assert "new version: scanned pages were not compared: 2" in compared(old, new, "a.pdf").notes


def curve(x, y, bend=30):
    return f"{x} {y} m {x + 9} {y + bend} {x + 30} {y + 40} {x + 50} {y} c f\n"


def test_pictures_are_known_by_their_content_wherever_they_are():
    first = read(lines(*ROWS) + image("ab") + curve(100, 200), text(640, "End"))
    moved = text(640, "End") + image("ab", "90 0 0 60 80.3 411.7") + curve(133.37, 301.11)
    assert [part.what for part in first.unread] == ["an image", "a drawing"]
    assert digests(read(lines(*ROWS), moved)) == digests(first)
    other = read(lines(*ROWS) + image("ac") + curve(100, 200, 33))
    assert not set(digests(other)) & set(digests(first))


def test_an_image_is_known_by_its_mask_too():
    def masked(mask):
        kind = "/Subtype /Image /Width 2 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray"
        objects = [stream("aa", f"{kind} /SMask 6 0 R"), stream(mask, kind)]
        page = lines(*ROWS) + "50 0 0 50 300 300 cm /I Do"
        return digests(read(page, objects=objects, resources="/XObject << /I 5 0 R >>"))

    assert masked("!z") != masked("z!")


def test_a_crest_on_every_page_counts_once():
    pages = [text(640, row) + image("ab", "40 0 0 40 50 740") for row in ROWS]
    assert len(read(*pages).unread) == 1


def test_a_tick_that_moves_to_another_box():
    def ticked(y):
        return digests(read(lines("Yes", "No") + f"60 {y + 4} m 63 {y} l 68 {y + 8} l S"))

    assert ticked(640) != ticked(626)


def test_a_page_of_outlined_text_is_named():
    found = read(lines(*ROWS), curve(100, 500) + curve(160, 500))
    assert found.notices == ("pages with drawings and no text were not compared: 2",)


def test_glyphs_without_characters_are_compared_by_code_and_shape():
    def drawn(code, height):
        font = (
            "/T << /Subtype /Type3 /FontBBox [0 0 900 900] /FontMatrix [.001 0 0 .001 0 0] "
            "/CharProcs << /g 5 0 R >> /Encoding << /Differences [2 /g /g] >> "
            "/FirstChar 2 /LastChar 3 /Widths [900 900] >>"
        )
        glyph = stream(f"900 0 0 0 900 900 d1 0 0 800 {height} re f")
        page = text(640, f"Pay ) Tj /T 11 Tf <{code}> Tj /F 11 Tf ( now")
        return read(page, objects=[glyph], fonts=font)

    assert flat(drawn("02", 800)) == "Pay [glyph 02] now"
    assert flat(drawn("03", 800)) == "Pay [glyph 03] now"
    assert digests(drawn("02", 800)) != digests(drawn("02", 300))
    assert "name no character" in drawn("02", 800).notices[0]


def test_a_letter_outside_the_basic_plane():
    assert (
        flat(read(lines(f"Set {mapped(4)} is empty", "and closed"))) == "Set 𝐀 is empty and closed"
    )


@pytest.mark.parametrize("hyphen", ["-", "\xad", "¬", mapped(1), mapped(2), mapped(3)])
def test_every_hyphen_at_the_end_of_a_line(hyphen):
    found = read(lines(f"The ferry car{hyphen}", f"ries any non{hyphen}", "resident free"))
    assert flat(found).replace("‐", "-").replace("‑", "-").replace("−", "-") == (
        "The ferry carries any non-resident free"
    )


@pytest.mark.parametrize(
    ("rows", "joined"),
    [
        ((f"the sum a {mapped(3)}", "b is due"), "the sum a − b is due"),
        ((f"from 10{mapped(3)}", "20 days"), "from 10−20 days"),
        (("a long-term or long-", "term lease"), "a long-term or long-term lease"),
        (("both pre-", "and post-war"), "both pre- and post-war"),
        (("rated A-",), "rated A-"),
    ],
)
def test_compounds_and_minus_signs_are_kept(rows, joined):
    assert flat(read(lines(*rows))) == joined


@pytest.mark.parametrize(("step", "times"), [(9.5, 3), (0.3, 1)])
def test_a_repeated_line_is_read_again_unless_it_is_false_bold(step, times):
    row = "(Applying only to heavy goods vehicles on the bridge)"
    found = read("".join(text(640 - step * n, row) for n in range(3)))
    assert flat(found) == " ".join([row] * times)


def test_words_drawn_under_a_replacement_text():
    found = read(f"/Span << /ActualText (forty) >> BDC {text(640, 'ninety')} EMC")
    assert (flat(found), aside(found)) == ("forty", ["description: drawn as ninety"])
