"""Words of a PDF that are not shown, and what its catalogue says about it."""

import zlib

import pytest

from tests.formats.pdf_pages import aside, digests, flat, form, lines, read, stream, text

BODY = text(640, "The toll is due.")
MORE = text(600, "Carts go free")


def xmp(properties):
    return (
        '<x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        '<r:Description r:about="" xmlns:s="http://ns.adobe.com/xap/1.0/" xmlns:a="urn:act" '
        f"{properties}</r:Description></r:RDF></x:xmpmeta>"
    )


@pytest.mark.parametrize(
    "content",
    [
        f"q 0 0 50 50 re W n {MORE} Q",
        f"q 0 590 300 40 re W n 400 590 50 40 re W n {MORE} Q",
        "q 1 0 0 1 72 600 cm /X Do Q",
        text(600, "Carts go free", size=0.02),
        text(600, "Carts go free", state="7 Tr"),
        text(600, "Carts go free", state="1 G 1 Tr"),
        text(600, "Carts go free", state="1 G 1 g 2 Tr"),
    ],
)
def test_words_that_leave_no_ink_are_hidden(content):
    narrow = form(text(5, "Carts go free", x=40), size="30 20")
    found = read(BODY + content, objects=[narrow], resources="/XObject << /X 5 0 R >>")
    assert (flat(found), aside(found)) == ("The toll is due.", ["hidden: Carts go free"])


def test_a_clip_hides_only_what_it_cuts_off():
    found = read(f"{BODY} q 2 0 0 2 0 0 cm 0 299 57.5 6 re W n .5 0 0 .5 0 0 cm {MORE} Q")
    assert (flat(found), aside(found)) == ("The toll is due. Carts go", ["hidden: free"])


@pytest.mark.parametrize(
    ("state", "shown"),
    [("/OFF [5 0 R]", False), ("/BaseState /OFF", False), ("/BaseState /OFF /ON [5 0 R]", True)],
)
def test_a_layer_that_is_off_is_hidden(state, shown):
    found = read(
        f"{BODY} /OC /L BDC {MORE} EMC",
        objects=["<< /Type /OCG /Name (Draft \\(2\\)) >>"],
        resources="/Properties << /L 5 0 R >>",
        catalog=f"/OCProperties << /OCGs [5 0 R] /D << {state} >> >>",
    )
    assert ("Carts" in found.text, not found.notices) == (shown, shown)
    assert aside(found) == ["hidden: Carts go free", "hidden: layer Draft (2)"] * (not shown)


@pytest.mark.parametrize("options", [{"size": 0}, {"state": "0 Tz"}])
def test_text_of_no_size_has_a_notice(options):
    assert "no size" in read(BODY + text(600, "Carts", **options)).notices[0]
    assert not read(BODY + text(600, " ")).notices


def test_text_on_a_box_of_its_own_colour_is_noted():
    assert digests(read(f"60 590 200 30 re f {MORE}"))
    assert not digests(read(f"60 590 200 30 re f 1 g 61 591 198 28 re f 0 g {MORE}"))


def test_a_filled_square_that_marks_another_choice_differs():
    choices = lines("Granted", "Refused", x=90)
    first, second = (digests(read(f"{choices} 75 {y} 6 6 re f")) for y in (641, 627))
    assert first != second


def test_fields_without_a_widget():
    found = read(
        BODY,
        objects=[
            "<< /T (tolls) /Kids [6 0 R 5 0 R] >>",
            "<< /FT /Tx /T (cart) /V <FEFF20AC0037> >>",
        ],
        catalog="/AcroForm << /Fields [5 0 R] >>",
    )
    assert aside(found) == ["hidden: field cart: €7"]


@pytest.mark.parametrize("encoded", [False, True])
def test_information_and_xmp_without_their_save_stamps(encoded):
    packet = xmp('s:ModifyDate="2030" a:stage="passed"><a:name>Tolls</a:name><a:no>12</a:no>')
    packed = zlib.compress(packet.encode()).hex() + ">"
    metadata = stream(packed, "/Filter [/ASCIIHexDecode /FlateDecode]") if encoded else None
    found = read(
        BODY,
        objects=[
            "<< /Title (Tolls) /In#20force (1 \\204 5) /Producer (x) >>",
            metadata or stream(packet),
        ],
        catalog="/Metadata 6 0 R",
        trailer="/Info 5 0 R",
    )
    assert aside(found) == ["in force: 1 — 5", "title: Tolls"] + ["no: 12", "stage: passed"] * (
        not encoded
    )
    assert len(found.unread) == encoded  # filters other than plain deflation are not undone


def test_a_value_after_an_empty_cell_names_its_column():
    heads = text(640, "Vehicle") + text(640, "Day", x=200) + text(640, "Night", x=300)
    day, night = (read(heads + text(626, "Cart") + text(626, "7", x=x)) for x in (205, 305))
    assert (aside(day), aside(night)) == ([], ["description: Cart: 7 stands under Night"])


def test_a_title_that_hangs_beside_its_label_is_a_heading():
    title = "Tolls for carts and for coaches that cross", "the bridge between dusk and the dawn"
    law = (
        text(640, "Art. 9")
        + lines(*title, x=130)
        + text(612, "Every cart pays a toll of one crown.")
    )
    found = read(law)
    assert [heading[:2] for _, heading in found.headings] == [("Art. 9", " ".join(title))]
    assert found.text.endswith("\n\nEvery cart pays a toll of one crown.")


def test_rules_divide_cells_that_are_close():
    heads = text(640, "Vehicle") + text(640, "Day", x=114) + text(640, "Night", x=140)
    rules = "111 620 m 111 652 l S 137 620 m 137 652 l S "
    found = read(rules + heads + text(626, "Cart") + text(626, "7", x=140))
    assert aside(found) == ["description: Cart: 7 stands under Night"]


def test_narrow_margins_make_no_furniture_of_the_text():
    rows = ["Carts pay at the gate", "and coaches at the bridge", "on the day", "that they cross."]
    others = ["Riders pay less", "than drivers do", "in any month", "of the year."]
    pages = [
        lines(*rows, top=760),
        text(760, "Herds 4 5") + lines(*others, top=720),
        *(text(750, "as the council orders.") + lines(*r, top=700) for r in (rows, others)),
    ]
    found = read(*pages)
    assert "Herds 4 5" in flat(found)
    assert flat(found).count("as the council orders.") == 2


def test_the_square_bullets_of_libreoffice():
    codes = stream("begincmap 1 beginbfchar <41> <E00B> endbfchar endcmap")
    font = "/O << /Subtype /Type1 /BaseFont /BAAAAA+OpenSymbol /ToUnicode 5 0 R >>"
    found = read(
        "BT /O 11 Tf 72 640 Td (A) Tj /F 11 Tf ( carts) Tj ET", objects=[codes], fonts=font
    )
    assert (flat(found), found.notices) == ("• carts", ())
