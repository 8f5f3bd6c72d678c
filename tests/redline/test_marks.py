"""The redline reads as a drafter would mark it."""

import re

import pytest
from hypothesis import given

from gittoads.redline.excerpts import redline
from gittoads.redline.marks import find_marks
from gittoads.text.words import signature
from tests.strategies import itemised_versions
from tests.support import (
    DUES,
    JOINTS,
    LIGHTS,
    PILOTS,
    SCOPE,
    WASTE,
    bill,
    compared,
    figures,
    points,
    printed,
    prose,
    shown,
)


def marked(old, new):
    """The lines of the excerpts, without their citations."""
    lines = shown(old, new).splitlines()
    return [re.split("  +", line)[-1] for line in lines if re.match("  +[^ !]", line)]


def cited(old, new):
    """The citations in the margin."""
    return re.findall(r"(?m)^  (\S+(?: \S+){0,2})  +\S", shown(old, new))


@JOINTS
def test_a_mark_does_not_run_into_the_next_point(joint):
    old = points("Rules on docks.", "Rules on tugs and the like.", joint=joint)
    output = shown(old, points("Rules on quays or piers.", joint=joint))
    assert "[-docks-]{+quays or piers+}.\n  [-(b) Rules on tugs and the like.-]\n" in output


@JOINTS
def test_a_renumbered_point_says_so(joint):
    old, new = points(SCOPE, DUES, joint=joint), points(SCOPE, WASTE, DUES, joint=joint)
    assert marked(old, new)[:2] == [f"{{+(b) {WASTE}+}}", f"(c) [was (b)] {DUES[:37]} …"]


@pytest.mark.parametrize(("was", "now"), [("2.", "2 bis."), ("2 bis.", "2."), ("2 bis.", "3.")])
def test_a_marker_of_several_words_is_given_whole(was, now):
    old, new = (f"1. {SCOPE}\n\n{marker} {DUES}" for marker in (was, now))
    assert f"{now} [was {was}] The owner" in shown(old, new)


def test_points_that_only_shift_are_named_as_a_range():
    texts = [prose(12, seed) for seed in range(8)]
    old = points(*texts)
    new = points(texts[0], WASTE, *texts[1:]).replace("s5x7", "zebra")
    output = shown(old, new)
    assert marked(old, new)[1] == "(c) to (f) [were (b) to (e), otherwise unchanged]"
    assert marked(old, new)[2].startswith("(g) [was (f)] s5x0")
    assert "{+zebra+}" in output and "(h) [was (g)]" in output and "(i) [was (h)]" in output


def test_a_range_holds_no_marker_out_of_sequence():
    texts = [prose(12, seed) for seed in range(5)]
    old = "\n\n".join(
        f"({m}) {text}" for m, text in zip(["a", "b", "ba", "c", "d"], texts, strict=True)
    )
    output = shown(old, points(WASTE, *texts))
    assert "(d) [was (ba)]" in output and "were" not in output


@pytest.mark.parametrize("ending", [" and more.", ";", ".\n\n(i) more;\n\n(ii) yet more."])
def test_a_range_hides_no_change_at_the_end_of_a_point(ending):
    texts = [prose(12, seed) for seed in range(4)]
    output = shown(points(*texts), points(WASTE, *texts[:3], texts[3][:-1] + ending))
    assert "(b) to (d) [were (a) to (c)" in output and "(e) [was (d)]" in output


def test_a_moved_point_is_cited_at_both_ends():
    old, new = bill(points(SCOPE, LIGHTS, DUES, WASTE)), bill(points(SCOPE, DUES, LIGHTS, WASTE))
    output = shown(old, new)
    assert "[moved 1 → Article 1(c): " in output
    assert "[moved 1 ← Article 1(b), 15 words] (c) [was (b)] Between" in output


@JOINTS
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ((SCOPE, DUES), (SCOPE, DUES, WASTE), ["Article 1(c)"]),
        ((SCOPE, DUES, WASTE), (SCOPE, DUES), ["old Article 1(c)"]),
        ((SCOPE, DUES), (SCOPE, f"Any {DUES[4:]}"), ["Article 1(b)"]),
        ((SCOPE, DUES), (f"{SCOPE[:-1]} now.", DUES), ["Article 1(a)"]),
        (
            (SCOPE, "Tugs.", DUES),
            (f"{SCOPE[:-1]} now.", "Tugs.", f"Any {DUES[4:]}"),
            ["Article 1(a)", "Article 1(c)"],
        ),
    ],
)
def test_no_unchanged_point_is_cited_as_context(old, new, expected, joint):
    assert cited(bill(points(*old, joint=joint)), bill(points(*new, joint=joint))) == expected


def test_a_new_paragraph_without_a_number_is_placed_by_the_one_before():
    lines = marked(bill(f"{SCOPE}\n\n{DUES}"), bill(f"{SCOPE}\n\n{WASTE}\n\n{DUES}"))
    assert lines[0].endswith("open to the public.") and lines[1:] == [f"{{+{WASTE}+}}"]


def test_a_point_that_only_places_a_change_is_not_cited_as_one():
    listed = f"The rules are:\n\n{points(SCOPE, DUES)}"
    assert cited(bill(listed), bill(f"{listed}\n\n{WASTE}")) == ["after Article 1(b)", "Article 1"]


def test_the_heading_of_a_new_article_is_not_cited_again():
    new = bill(SCOPE, f"Waste\n\n{points(DUES, WASTE)}")
    assert cited(bill(SCOPE), new) == ["Article 2(a)", "Article 2(b)"]


def test_a_break_is_noted_between_the_punctuation_and_the_marker():
    start, end = DUES[:-1], "master shall show the lights at night."
    two, one = points(f"{start};", f"every old {end}"), points(f"{start} if the {end}")
    assert "berth[-;-] [paragraphs joined] [-(b) every old-]{+if the+} master" in shown(two, one)
    first, second = marked(one, two)
    assert first.endswith("berth{+;+} [paragraph split]")
    assert second.startswith("{+(b)+} [-if the-]{+every old+} master")


def test_side_by_side_the_old_text_keeps_the_break_of_a_join():
    result = compared(points(DUES, WASTE), points(f"{DUES} {WASTE}"))
    lines = printed(result, width=400, side_by_side=True).splitlines()
    assert lines[-2].lstrip().startswith("[-(b)-] Oil")


def test_a_joined_point_loses_its_marker_to_no_word():
    start, end = DUES[:-1], "the master shall show the lights at night."
    output = shown(points(f"{start};", end), points(f"{start} if {end}"))
    assert "{+if+} [paragraphs joined] [-(b)-] the master" in output


@JOINTS
def test_a_restyled_marker_is_marked_whole(joint):
    lines = marked(bill(f"a. {SCOPE}{joint}b. {DUES}"), bill(points(SCOPE, DUES, joint=joint)))
    assert [line.split()[0] for line in lines] == ["[-a.-]{+(a)+}", "[-b.-]{+(b)+}"]


def test_words_lost_at_the_end_of_a_paragraph_are_placed_on_its_line():
    old, new = bill(f"{DUES[:-1]} at noon.\n\n{WASTE}"), bill(f"{DUES}\n\n{WASTE}")
    assert re.search(r"Article 1 +line 3\n", shown(old, new))


def test_a_title_drawn_up_to_its_label_is_only_layout():
    old, new = (f"# Article 1{joint}Harbour dues\n\n{DUES}" for joint in ("\n\n", " "))
    assert figures(compared(old, new, "a.md").stats) == {}


def test_a_rewritten_article_keeps_the_title_below_its_label():
    old, new = (bill(SCOPE, f"Harbour dues\n\n{prose(60, seed)}") for seed in (1, 2))
    assert figures(compared(old, new).stats) == {"substituted": 60}


def test_an_article_that_keeps_one_paragraph_keeps_its_label():
    old, new = (bill(SCOPE, f"{prose(90, seed)}\n\n{DUES}", LIGHTS) for seed in (1, 2))
    assert "Article" not in "".join(marked(old, new))


def test_an_article_that_takes_in_the_text_of_another_keeps_its_label():
    stays, moves = prose(200, 1), prose(90, 2)
    old, new = bill(SCOPE, DUES, stays, moves), bill(SCOPE, f"{moves}\n\n{DUES}", stays)
    assert "Article 2-]" not in shown(old, new) and "{+2+}" not in shown(old, new)


def test_a_line_that_is_a_heading_in_one_text_only_is_kept():
    start = f"{bill(SCOPE, LIGHTS)}Harbour dues"
    old, new = f"{start}\n\n{DUES}", start.replace("\nHarbour", "\n# Harbour") + f"\n\n{WASTE}"
    assert "Harbour" not in "".join(re.findall(r"\[-.*?-]|{\+.*?\+}", shown(old, new, "a.md")))


def test_stubs_in_different_articles_are_not_tied():
    old = bill(points(SCOPE, "[deleted]"), points(DUES, WASTE))
    assert "same words" not in shown(old, bill(points(SCOPE), points(DUES, WASTE, "[deleted]")))


def test_a_note_tells_an_old_article_from_the_new_one_of_its_name():
    stays, moves = prose(200, 1), prose(90, 2)
    old = bill(SCOPE, f"{prose(80, 5)}\n\n{DUES}", stays, moves)
    output = shown(old, bill(SCOPE, f"{moves}\n\n{DUES}", stays))
    assert "[18 words now in new Article 2]" in output and "[from old Article 2, 18" in output


def test_a_section_that_holds_articles_is_a_division():
    old = chapter("Section 1 : Powers of the master")
    new = f"{bill(SCOPE)}Section 1 : Notice to owners\n\n{bill(PILOTS, first=9)}"
    rows = [row for row in compared(old, new).sections if row.label == "Section 1"]
    assert [row.status for row in rows] == ["deleted", "added"]


def test_a_marker_that_goes_with_its_first_words_is_one_mark():
    old, new = bill(f"1. In port t{DUES[1:]}\n\n2. {WASTE}"), bill(DUES)
    assert marked(old, new)[0].startswith("[-1. In port the-]{+The+} owner")


def test_a_move_within_one_provision_is_placed_by_its_lines():
    stays = prose(50, 1)
    output = shown(bill(f"{DUES}\n\n{stays}"), bill(f"{stays}\n\n{DUES}"))
    assert "[moved 1 → line 5: " in output and "[moved 1 ← old line 3, " in output


def test_a_deleted_marker_stays_on_the_line_of_its_wording():
    assert marked(bill(f"1. {DUES}\n\n2. {WASTE}"), bill(DUES))[0].startswith("[-1.-] The owner")


def test_a_word_that_now_opens_the_sentence_is_part_of_the_change():
    assert "[-In port the-]{+The+} owner" in shown(f"In port t{DUES[1:]}", DUES)


def test_a_line_too_short_to_have_moved_is_tied_to_its_twin():
    old = f"{bill(SCOPE)}It lays down:\n\nArticle 2\n\n{DUES}"
    output = shown(old, bill(SCOPE, f"It lays down:\n\n{DUES}"))
    assert "[-It lays down:-] [same words now in Article 2]" in output
    assert "{+It lays down:+} [same words were in Article 1]" in output


def test_the_second_half_of_a_split_article_says_where_it_came_from():
    output = shown(bill(f"{SCOPE} {WASTE}\n\n{DUES}"), bill(f"{SCOPE} {WASTE}", DUES))
    assert re.search(
        r"\(new; wording from Article 1\).*\n.*\n  \[from Article 1, 18 words\] The owner", output
    )


def test_each_new_section_within_a_move_says_where_it_came_from():
    stays = prose(200, 1)
    output = shown(bill(f"{SCOPE} {WASTE}\n\n{DUES}", stays), bill(stays, f"{SCOPE} {WASTE}", DUES))
    assert (
        "[from Article 1, 18 words] The owner"
        in output.split("(new; wording from old Article 1)")[1]
    )


def test_a_deleted_section_says_where_its_words_went():
    old = bill(SCOPE, f"{prose(90, 1)}\n\n{DUES}", LIGHTS)
    new = bill(SCOPE, first=1) + bill(f"{prose(90, 2)}\n\n{DUES}", first=7) + bill(LIGHTS, first=8)
    deleted, added = shown(old, new).split("(deleted; wording now in Article 7)")[1].split("(new; ")
    assert "[18 words now in Article 7]" in deleted and "[from Article 2, 18 words]" in added


def chapter(heading):
    return f"{bill(SCOPE)}{heading}\n\n{bill(DUES, first=2)}"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Chapter 2 : Dispositions générales", "Chapter 3 : Dispositions communes"),
        ("Chapter 2 : De la vente", "Chapter 2 : De la location"),
        ("Chapter 2\n\nPowers of the master", "Chapter 2\n\nDuties of the master"),
    ],
)
def test_unrelated_divisions_are_not_versions_of_each_other(old, new):
    before = chapter(old) + bill(LIGHTS, first=3)
    after = f"{bill(SCOPE)}{new}\n\n{bill(PILOTS, first=9)}{bill(LIGHTS, first=10)}"
    rows = [row for row in compared(before, after).sections if row.label.startswith("Chapter")]
    assert [row.status for row in rows] == ["deleted", "added"]


def test_of_two_headings_alike_the_one_with_the_same_title_is_the_earlier_version():
    old = chapter("Chapter 2 : Harbour dues and their recovery\n\nPart 1 : Harbour dues")
    rows = compared(old, chapter("Title 2 : Harbour dues")).sections
    assert [row[:2] for row in rows[1:3]] == [("Chapter 2", None), ("Part 1", "Title 2")]


def test_a_much_extended_article_is_still_the_same():
    old = bill(SCOPE, f"{DUES} {WASTE} {prose(80, 1)}")
    new = bill(SCOPE) + bill(f"{DUES} {WASTE} {prose(300, 2)}", first=5)
    assert compared(old, new).sections[1][:2] == ("Article 2", "Article 5")


def test_a_division_that_keeps_its_number_and_its_provisions_was_retitled():
    output = shown(chapter("Chapter 2 : Penalties"), chapter("Chapter 2 : Sanctions"))
    assert "[-Penalties-]{+Sanctions+}" in output and "(new)" not in output


@pytest.mark.parametrize(
    ("old", "new", "rest", "distance"),
    [
        ("Article 2 Fee five", "Article 2 Fee nine", "", 1),
        ("Article 2 Fee five", "Article 2 Repealed", bill(DUES, first=3), 2),
        ("Annex 1 Fees", "Annex 1 Dues", "", 1),
        ("Chapter 2 Harbour dues", "Chapter 3 Port dues", bill(DUES, first=2), 2),
        ("# Chapter 2", "# Chapter 3", bill(DUES, first=2), 1),
        ("# Fees", "# Charges", f"## Dues\n\n{DUES}", 1),
    ],
)
def test_a_heading_retitled_where_it_stands_is_a_small_edit(old, new, rest, distance):
    result = compared(*(f"{bill(SCOPE)}{heading}\n\n{rest}" for heading in (old, new)), "a.md")
    assert result.stats.distance == distance
    assert not {row.status for row in result.sections} & {"added", "deleted"}


@pytest.mark.parametrize(
    "after", [bill(WASTE, DUES, LIGHTS, first=2), bill(LIGHTS, first=2), "Chapter 3 : Tugs"]
)
def test_a_retitled_division_may_gain_or_lose_its_first_provisions(after):
    old = chapter("Chapter 2 : Penalties") + bill(LIGHTS, first=3)
    output = shown(old, f"{bill(SCOPE)}Chapter 2 : Sanctions\n\n{after}")
    assert "[-Penalties-]{+Sanctions+}" in output


@pytest.mark.parametrize(
    ("old", "new", "substituted"),
    [
        ("Transfer of title, and its effects.", "TRANSFER OF TITLE AND ITS EFFECTS", 0),
        ("Procédure d'extrême urgence", "PROCEDURE D'EXTREME URGENCE ", 2),
        ("Recours en cas de référé urgent", "RECOURS EN CAS DE REFERE URGENT", 1),
        ("Dues Of Vessels In Port", "Dues of vessels in port", 0),
    ],
)
@pytest.mark.parametrize("joint", [" : ", "\n\n"])
def test_a_title_put_into_capitals_is_one_change(old, new, substituted, joint):
    texts = chapter(f"Chapter 2{joint}{old}"), chapter(f"Chapter 2{joint}{new}")
    stats, output = compared(*texts).stats, shown(*texts)
    assert (stats.editorial, stats.distance) == (1, substituted)
    assert f"[-{old}-]{{+{new.strip()}+}}" in output and output.count("[-") == 1


def test_a_reworded_title_in_capitals_has_marks_for_its_changed_words_only():
    texts = (
        chapter("Chapter 2 : Dues of small vessels"),
        chapter("Chapter 2 : DUES OF LARGE VESSELS"),
    )
    assert figures(compared(*texts).stats) == {"substituted": 1, "editorial": 1}
    assert "[now in capitals] DUES OF [-small-]{+LARGE+} VESSELS" in shown(*texts)


@given(itemised_versions())
def test_no_change_to_a_point_is_hidden(texts):
    file = compared(*texts)
    marks = [piece for p in redline(file).provisions for e in p.excerpts for piece in e.pieces]
    for kinds, side in ((("deleted", "was"), "old_text"), (("added", "number"), "new_text")):
        marked = signature("".join(piece.text for piece in marks if piece.kind in kinds))
        if "were" not in "".join(piece.text for piece in marks if piece.kind == "was"):
            for segment in file.segments:
                if segment.op != "keep":
                    assert all(
                        word in marked for word in re.findall(r"\w+", getattr(segment, side))
                    )


@given(itemised_versions())
def test_the_marks_turn_the_new_text_into_the_old_and_back(texts):
    file = compared(*texts, cutoff=999)
    marks = list(find_marks(file, (), ranges=False))
    for text, kinds in zip(texts, (("deleted", "was"), ("added", "number")), strict=True):
        read, done = "", 0
        for mark in marks:
            read += texts[1][done : mark.span[0]]
            read += "".join(
                p.text.removeprefix("was ") for p in mark.pieces if p.kind in ("same", *kinds)
            )
            done = max(done, mark.span[1])
        assert signature(read + texts[1][done:]) == signature(text)
