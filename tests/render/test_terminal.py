import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from gittoads.redline.excerpts import redline
from gittoads.render.rich_table import rich_table
from gittoads.render.table import Column
from gittoads.render.terminal import PALETTE, Screen
from gittoads.text.words import signature
from tests.strategies import versions
from tests.support import BILL, DUES, LIGHTS, SCOPE, WASTE, bill, compared, printed, prose, words


def shown(old, new, width=72, **options):
    return printed(compared(old, new), context=4, width=width, **options)


def test_a_move_with_an_edit_inside():
    new = bill(SCOPE, LIGHTS, WASTE, DUES.replace("may", "shall"))
    assert shown(BILL, new) == (
        "bill.txt   distance 5 · 4 substituted · 1 move (18 words)\n"
        "\n"
        "Article 2  (now Article 4)                                    old line 5\n"
        '  [moved 1 → Article 4: "The owner of a vessel may pay harbour …" 18\n'
        "    words]\n"
        "\n"
        "Article 2  (was Article 3)                                        line 5\n"
        "\n"
        "Article 3  (was Article 4)                                        line 9\n"
        "\n"
        "Article 4  (was Article 2)                                       line 13\n"
        "  [moved 1 ← Article 2, 18 words] The owner of a vessel\n"
        "    [-may-]{+shall+} pay harbour dues within …\n"
        "  ! may → shall\n"
        "\n"
    )


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("They report.", "They report and publish.", "They report {+and publish+}."),
        ("Oil, ash and dust.", "Oil and dust.", "Oil[-, ash-] and dust."),
        (
            "Members who are late pay.",
            "Members, who are late pay.",
            "Members{+,+} who are late pay.",
        ),
        ("(a) oil.\n\n(b) ash.", "(a) oil;\n\n(b) ash.", "(a) oil[-.-]{+;+}\n"),
        ("First the rest.", "the rest.", "[-First-] the rest."),
        ("See (3) here.", "See (5) here.", "See ([-3-]{+5+}) here."),
        (
            "the port authority acts",
            "the PORT AUTHORITY acts",
            "the [-port authority-]{+PORT AUTHORITY+} acts",
        ),
        ("Pay 5 000 euro.", "Pay 5 500 euro.", "Pay [-5 000-]{+5 500+} euro."),
        (
            "So a b c the d e f here.",
            "So u v w the x y z here.",
            "So [-a b c the d e f-]{+u v w the x y z+} here.",
        ),
        ("Pay now.", "Pay \u202enow\x1b.", "Pay {+<U+202E>+}now{+<U+001B>+}."),
    ],
)
def test_how_a_change_reads(old, new, expected):
    assert f"\n  {expected}\n" in shown(old, new)


def test_side_by_side():
    assert "  They [-may-] pay. │ They {+shall+} pay.\n" in re.sub(
        " +│", " │", shown("They may pay.", "They shall pay.", side_by_side=True)
    )


def test_colour_is_backed_by_a_line():
    assert "\x1b[31;9mmay\x1b[m \x1b[32;4mshall\x1b[m" in shown(
        "They may pay.", "They shall pay.", palette=PALETTE
    )


@pytest.mark.parametrize("side_by_side", [False, True])
@pytest.mark.parametrize("width", [40, 80, 160])
def test_no_line_is_wider_than_the_terminal(width, side_by_side):
    wide = "第一条 " + "公司应当遵守法律，不得损害他人的利益。" * 9
    text = shown(
        BILL, f"{BILL}{wide}\n\n{'x' * 200}\n\n{prose(90, 1)}", width, side_by_side=side_by_side
    )
    assert max(map(cell_len, text.splitlines())) == width


@given(versions(), st.integers(1, 5))
def test_no_change_is_hidden(texts, cutoff):
    file = compared(*texts, cutoff=cutoff)
    provisions = list(redline(file).provisions)
    pieces = [piece for p in provisions for excerpt in p.excerpts for piece in excerpt.pieces]
    relabelled = " ".join(
        f"{row.old} {row.new}" for row in file.sections if row.status == "renumbered"
    )
    for kind, side in (("deleted", "old_text"), ("added", "new_text")):
        marked = words(
            " ".join(piece.text for piece in pieces if piece.kind == kind) + " " + relabelled
        )
        for segment in file.segments:
            for word in words(getattr(segment, side)) if segment.op != "keep" else ():
                marked.remove(word)
    assert [p.move for p in pieces if p.kind == "leave"] == list(
        range(1, file.stats.transpositions + 1)
    )
    assert sum(p.kind == "arrive" for p in pieces) == file.stats.transpositions
    assert provisions or file.notes or texts[0] == texts[1]


LINE = st.lists(
    st.sampled_from(["a", "b", "c.", "d,", "(e)", "F", "f", "5", "000", "-"]), max_size=12
).map(" ".join)


@given(LINE, LINE)
def test_a_redline_reads_as_the_old_text_and_as_the_new(old, new):
    old, new = f"start {old} end", f"start {new} end now"
    (provision,) = redline(compared(old, new, cutoff=99), context=999).provisions
    pieces = [piece for excerpt in provision.excerpts for piece in excerpt.pieces]
    for text, hidden in ((old, "added"), (new, "deleted")):
        assert signature(
            "".join(piece.text for piece in pieces if piece.kind != hidden)
        ) == signature(text)


def test_a_short_table_wraps_long_names_and_reads_no_markup():
    columns = Column("author"), Column("words", numeric=True)
    rows = [["[bold]Joint Committee on Harbours :ship:", 1200], ["法制局\x1b[2J", 7]]
    assert rich_table(Screen(30), columns, rows).splitlines() == [
        "author                   words",
        "[bold]Joint Committee on 1,200",
        "Harbours :ship:",
        "法制局<U+001B>[2J            7",
    ]


def test_a_figure_or_a_word_is_never_divided():
    columns = Column("author"), *[Column("words", numeric=True)] * 4
    table = rich_table(Screen(30), columns, [["Conciliation", *[1_234_567] * 4]])
    assert table.splitlines()[1].split() == ["Conciliation", *["1,234,567"] * 4]


def test_a_change_in_the_label_keeps_the_words_after_it():
    output = shown("Sec. 5. No funds may be used.", "SEC. 5. No funds may be used.")
    assert "[-Sec-]{+SEC+}. 5. No funds" in output


def test_a_figure_in_a_heading_without_a_label_is_marked():
    output = shown(f"# A fee of 40 euro\n\n{DUES}", f"# A fee of 900 euro\n\n{DUES}")
    assert "A fee of [-40-]{+900+} euro" in output and "! 40 → 900" in output
