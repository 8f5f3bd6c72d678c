"""A step stays within an item, and a marker goes with its wording."""

import pytest
from hypothesis import given

from gittoads.align.model import MARKER, OPENS
from gittoads.analysis.itemised import roles
from tests.strategies import itemised_versions
from tests.support import (
    DUES,
    JOINTS,
    LIGHTS,
    PILOTS,
    SCOPE,
    WASTE,
    assert_sound,
    bill,
    compared,
    figures,
    points,
    prose,
    words,
)


def changes(old, new):
    result = compared(old, new)
    assert_sound(result)
    return [(s.op, s.old_text, s.new_text) for s in result.segments if s.op != "keep"]


@JOINTS
def test_a_deleted_point_is_deleted_whole(joint):
    old = points(SCOPE, "Dues are paid in cash.", WASTE, joint=joint)
    new = points(SCOPE.replace("the public", "all comers at any hour"), WASTE, joint=joint)
    assert changes(old, new) == [
        ("substitute", "the public", "all comers"),
        ("add", "", "at any hour"),
        ("delete", "b) Dues are paid in cash", ""),
        ("substitute", "c", "b"),
    ]


@JOINTS
def test_a_new_point_does_not_take_the_marker_of_the_one_it_displaces(joint):
    old, new = points(SCOPE, DUES, joint=joint), points(SCOPE, WASTE, DUES, joint=joint)
    assert changes(old, new) == [("add", "", f"b) {WASTE[:-1]}"), ("substitute", "b", "c")]


def test_the_note_of_a_repeal_keeps_its_point_though_the_next_has_a_phrase_of_it():
    gone = "'small boat' means a vessel that is exempt within the meaning of the Harbours Order"
    come = "'pleasure craft' means any yacht or dinghy listed in Annex 2 of the Harbours Order"
    old = f"(1) {SCOPE}\n\n(2) {gone};\n\n(3) {DUES}"
    assert changes(old, old.replace(gone, f"[deleted];\n\n(2a) {come}")) == [
        ("substitute", "small", "deleted"),
        ("delete", gone[7:], ""),
        ("add", "", f"2a) {come}"),
    ]


@JOINTS
def test_a_marker_moves_with_its_point(joint):
    old, new = (
        points(SCOPE, LIGHTS, DUES, WASTE, joint=joint),
        points(SCOPE, DUES, LIGHTS, WASTE, joint=joint),
    )
    result = compared(old, new)
    assert figures(result.stats) == {"substituted": 2, "transpositions": 1}
    assert next((s.old_text, s.new_text) for s in result.segments if s.move) == ("b", "c")


def test_a_marker_stays_when_only_a_first_sentence_moves():
    rest, stays = prose(40, 1), prose(60, 2)
    result = compared(points(f"{DUES} {rest}", stays), points(rest, f"{stays} {DUES}"))
    assert figures(result.stats) == {"transpositions": 1}


def test_a_moved_point_keeps_the_ending_that_it_shares_with_another():
    end = "the right to forbid the use of a later mark."
    a, b, c = f"{prose(20, 1)[:-1]} {end}", f"{prose(30, 2)[:-1]} {end}", prose(70, 3)
    stats = compared(points(a, b, c, SCOPE), points(a, c, b, SCOPE)).stats
    assert figures(stats) == {"substituted": 2, "transpositions": 1}


@pytest.mark.parametrize(
    ("old", "new", "distance"),
    [
        (
            "It covers ships, boats, rafts.",
            "It covers:\n\n(a) ships;\n\n(b) boats;\n\n(c) rafts.",
            3,
        ),
        (
            "It covers (a) ships and (b) big boats.",
            "It covers:\n\n(a) ships and\n\n(b) all boats.",
            1,
        ),
        (f"{SCOPE[:-1]} here. Then {DUES}", f"{SCOPE[:-1]} there.\n\nNext {DUES}", 2),
        (f"{SCOPE} Boats pay half.", f"{SCOPE}\n\nBoats pay double.", 1),
        (
            f"{SCOPE[:-1]} aa bb\n\ncc dd ee\n\nff {DUES}",
            f"{SCOPE[:-1]} uu\n\nvv ww xx yy zz\n\n{DUES.lower()}",
            6,
        ),
    ],
)
def test_a_split_a_join_or_a_new_wrapping_costs_only_its_words(old, new, distance):
    assert compared(old, new).stats.distance == compared(new, old).stats.distance == distance


def test_closing_words_drawn_into_a_point_are_kept():
    closing = "unless that is justified on the facts"
    old = f"1. {SCOPE}\n\n2. {DUES[:-1]} or\n\n3. {WASTE[:-1]},\n\n{closing}. {prose(60, 1)}"
    new = f"1. {SCOPE}\n\n2. {DUES[:-1]}, {closing}."
    assert compared(old, new).stats.unchanged == len(words(new))


def test_a_stock_phrase_does_not_move_into_a_new_point():
    phrase = "safety legislation listed in Schedule Two"
    old = points(SCOPE, f"{DUES} {LIGHTS}", f"{PILOTS[:-1]} under the {phrase}.")
    come = f"'maker' means any maker of goods within the meaning of any of the\n\n{phrase}."
    new = points(SCOPE, come, f"{DUES} {LIGHTS}", f"{PILOTS[:-1]} under the above.")
    assert compared(old, new).stats.transpositions == 0


def test_a_label_is_kept_though_only_one_text_has_it_as_a_heading():
    heading = "Article 2 Dues paid to the master of the port by owners"
    wrapped = heading.replace(" by", "\nby")
    old = f"{bill(SCOPE)}{wrapped}\n\n{prose(40, 1)}"
    new = f"{bill(SCOPE)}{heading}\n\n{WASTE}\n\n{prose(40, 1)}"
    assert changes(old, new) == [("add", "", WASTE[:-1])]


@given(itemised_versions())
def test_a_substitution_stays_within_an_item_and_sets_marker_against_marker(texts):
    result = compared(*texts)
    assert_sound(result)
    for step in result.steps:
        if step.op == "substitute":
            ours = roles(result.old, step.old, step.old_end - 1)
            theirs = roles(result.new, step.new, step.new_end - 1)
            assert not any(role & OPENS for role in ours[1:] + theirs[1:])
            assert len({role & MARKER for role in ours + theirs}) == 1
