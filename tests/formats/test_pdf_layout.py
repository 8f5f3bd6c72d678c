"""Running heads, page and line numbers, and footnotes."""

import pytest

from tests.formats.pdf_pages import aside, flat, lines, raised, read, text
from tests.support import prose

ROWS = [prose(6, seed) for seed in range(48)]
RULE = "72 112 m 200 112 l S\n"


def book(rows_on_page, head, foot=str):
    starts = range(0, len(ROWS), rows_on_page)
    return read(
        *(
            text(750, head(number, at), size=9)
            + lines(*ROWS[at : at + rows_on_page], top=700)
            + text(40, foot(number), x=300)
            for number, at in enumerate(starts, 1)
        )
    )


def chapter(number, at):
    return "Roads Act" if number % 2 else ("Tolls", "Bridges", "Ferries")[at // 16]


def test_heads_that_alternate_and_change_with_the_chapter():
    found = book(4, chapter)
    assert flat(found) == " ".join(ROWS)
    heads = ("Roads Act", "Tolls", "Bridges", "Ferries", "#")
    assert aside(found) == [
        *(f"header or footer: {head}" for head in heads),
        "numbers: pages 1 2 3 4 5 6 7 8 9 10 11 12",
    ]


def test_new_page_breaks_change_only_the_numbers():
    def paginated(rows):
        return book(rows, chapter, lambda number: f"Page {number} of {len(ROWS) // rows}")

    assert aside(paginated(4))[:-1] == aside(paginated(8))[:-1]


def test_a_head_that_differs_on_each_page_beside_its_number():
    found = book(8, lambda number, at: f"{'ABCDEFG'[number]}-roads {number + 30}", lambda _: "")
    assert flat(found) == " ".join(ROWS)
    assert "numbers: pages 31 32 33 34 35 36" in aside(found)


def test_a_figure_that_changes_in_one_head_shows():
    found = book(4, lambda number, _: f"Rates of {2031 if number == 7 else 2030}")
    assert flat(found) == " ".join(ROWS)
    assert "header or footer: Rates of 2031" in aside(found)


def test_a_title_is_not_the_head_that_repeats_it():
    pages = [text(750, "Roads Act", size=9 if n else 18) + lines(*ROWS[n::8]) for n in range(4)]
    assert flat(read(*pages)).count("Roads Act") == 1


@pytest.mark.parametrize("fees", [(1, 2), (70, 71), (70, 70)])
def test_a_figure_on_the_last_line_is_no_page_number(fees):
    pages = [lines(*ROWS[n:8:2], fee, top=130) for n, fee in enumerate(fees)]
    assert [word for word in flat(read(*pages)).split() if word.isdigit()] == list(map(str, fees))


def test_a_watermark_and_an_artifact():
    mark = "q .7 .7 -.7 .7 200 200 cm " + text(0, "DRAFT", size=60) + "Q "
    head = f"/Artifact BMC {text(690, 'Roads Office')} EMC "
    found = read(mark + head + lines(*ROWS[:4], top=676), mark + lines(*ROWS[4:8]))
    assert flat(found) == " ".join(ROWS[:8])
    assert aside(found) == ["header or footer: Roads Office", "header or footer: DRAFT"]


@pytest.mark.parametrize(("x", "step"), [(40, 1), (40, 5), (540, 5)])
def test_line_numbers_drawn_apart_from_their_lines(x, step):
    rows = [row.replace(".", "") for row in ROWS[:20]]
    numbers = "".join(text(654 - 14 * n, n, x=x) for n in range(step, 21, step))
    found = read(lines(*rows) + numbers)
    assert flat(found) == " ".join(rows)
    assert aside(found) == ["numbers: lines " + " ".join(map(str, range(step, 21, step)))]


def test_a_column_of_figures_is_no_line_numbering():
    assert flat(read(lines(*range(1, 9)))) == "1 2 3 4 5 6 7 8"


def test_a_footnote_follows_the_paragraph_that_runs_over_the_page():
    first = lines(f"Art. 12{raised(7)} Tolls are set by the council and", top=200)
    note = text(100, "7 Amended in 2019 by the Act on", size=8)
    rest = lines("published yearly.", "Art. 13 Ferries run daily.")
    found = read(first + note, rest + RULE + text(100, "roads and bridges.", size=8))
    assert found.text.split("\n\n") == [
        "Art. 12 Tolls are set by the council and published yearly.",
        "Amended in 2019 by the Act on roads and bridges.",
        "Art. 13 Ferries run daily.",
    ]


def test_an_exponent_is_not_taken_for_the_mark():
    body = lines(f"Up to 10{raised(3)} cars may cross.{raised(3)}")
    found = read(body + RULE + text(100, f"{raised(3)}Each day."))
    assert found.text == "Up to 10³ cars may cross.\n\nEach day."


def test_a_mark_in_brackets():
    body = lines(rf"See the Directive \({raised(1)}\), as amended.")
    found = read(body + RULE + text(100, rf"\({raised(1)}\) OJ L 5, p. 9."))
    assert found.text == "See the Directive, as amended.\n\nOJ L 5, p. 9."


def test_a_raised_paragraph_number_is_no_footnote():
    found = read(
        lines(f"{raised(1)} Plots of 9 m{raised(2)} are free.", f"{raised(2)} Others pay.")
    )
    assert found.text == "¹ Plots of 9 m² are free.\n\n² Others pay."


def test_footnotes_that_count_with_the_pages_are_no_footers():
    pages = [lines(f"{ROWS[n]}{raised(n)}") + text(60, f"{n} Repealed.", size=8) for n in (1, 2, 3)]
    assert flat(read(*pages)).count("Repealed.") == 3


def test_a_power_of_ten_is_no_mark_unless_it_numbers_an_article():
    note = text(100, "3 Each day.", size=8)
    assert flat(read(lines(f"Up to 10{raised(3)} cars") + note)) == "Up to 10³ cars 3 Each day."
    assert flat(read(lines(f"Art. 10{raised(3)} Cars") + note)) == "Art. 10 Cars Each day."


def test_notes_in_the_type_of_the_text_that_start_or_end_a_page_late():
    first = lines(f"Tolls{raised(1)} and fares{raised(2)} are", top=400)
    rest = lines("paid in cash.", top=500) + RULE + lines("lorries.", f"{raised(2)}Yearly.", top=98)
    found = read(first + RULE + text(98, f"{raised(1)}For cars and"), rest)
    assert found.text == "Tolls and fares are paid in cash.\n\nFor cars and lorries.\n\nYearly."


def test_an_underline_is_no_separator():
    first = lines(f"Tolls{raised(1)} are paid") + RULE + text(98, f"{raised(1)}SR 741")
    found = read(first, lines("in cash at the gate", "or by post.") + "72 638.5 m 160 638.5 l S")
    assert found.text == "Tolls are paid in cash at the gate or by post.\n\nSR 741"


def test_the_text_under_a_heading_does_not_continue_a_note():
    first = lines(f"Tolls{raised(1)} are paid.") + RULE + text(98, f"{raised(1)}SR 741")
    found = read(first, text(640, "Ferries", size=16) + text(610, "They run daily."))
    assert flat(found) == "Tolls are paid. SR 741 Ferries They run daily."
