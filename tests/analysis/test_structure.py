import textwrap

import pytest

from tests.support import BILL, DUES, LIGHTS, SCOPE, WASTE, assert_sound, bill, compared, shown

OFFENCE = "A person commits an offence who\n\n- moors here; or\n\n- lands fish,\n\n{}without leave."


def structure(old, new, name="bill.md", new_name=None):
    result = compared(old, new, name, new_name)
    assert result.stats.distance == 0
    assert_sound(result)
    return [(e.structure, result.new.word(e.word)) for e in result.editorial if e.structure]


@pytest.mark.parametrize("name", ["bill.md", "bill.txt"])
@pytest.mark.parametrize("joint", [" ", "\n"])
def test_paragraphs_joined_and_split(name, joint):
    apart, together = (bill(SCOPE, f"{DUES}{gap}{LIGHTS}") for gap in ("\n\n", joint))
    assert structure(apart, together, name) == [("joined", "Between")]
    assert structure(together, apart, name) == [("split", "Between")]
    assert "at the berth. [paragraphs joined] Between sunset" in shown(apart, together, name)
    assert "at the berth. [paragraph split]\n  Between sunset" in shown(together, apart, name)


def test_closing_words_drawn_into_the_last_item():
    old, new = OFFENCE.format(""), OFFENCE.format("  ")
    assert structure(old, new) == [("indented", "without")]
    assert structure(new, old) == [("outdented", "without")]
    output = shown(old, new, "bill.md")
    assert "lands fish,\n  [now indented] without leave." in output
    assert "1 editorial" in output and "no word differs" not in output


@pytest.mark.parametrize(
    ("old", "new", "word"),
    [
        ("- ships\n- boats\n- rafts", "- ships\n  - boats\n- rafts", "boats"),
        ("It covers:\n(a) ships;\n(b) boats.", "It covers:\n(a) ships;\n\t(b) boats.", "b"),
        ("It reads:\n\nShips pay.", "It reads:\n\n> Ships pay.", "Ships"),
    ],
)
def test_an_item_or_a_quotation_indented_a_level(old, new, word):
    assert structure(old, new) == [("indented", word)]


def test_neighbours_that_change_level_together_are_one_change():
    old, new = "- a\n- b\n- c\n- d\n- e\n- f", "- a\n  - b\n  - c\n  - d\n- e\n  - f"
    assert structure(old, new) == [("indented", "b"), ("indented", "f")]
    assert "[now indented, with the next 2] - b" in shown(old, new, "bill.md")


def test_it_is_shown_beside_changes_of_words_and_counted_in_its_section():
    old = bill(SCOPE, f"{DUES}\n\n{LIGHTS}", WASTE)
    result = compared(old, bill(SCOPE.replace("every", "any"), f"{DUES} {LIGHTS}", WASTE))
    assert [(row.status, row.stats.editorial) for row in result.sections] == [
        ("amended", 0),
        ("touched", 1),
        ("unchanged", 0),
    ]


def wrapped(text, width, joint="\n"):
    return "\n\n".join(joint.join(textwrap.wrap(part, width)) for part in text.split("\n\n"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (BILL, wrapped(BILL, 23)),
        (BILL, BILL.replace("\n\n", "\n")),  # each paragraph still has a heading beside it
        (BILL, textwrap.indent(BILL, "    ")),
        (OFFENCE.format("  "), OFFENCE.format("    ")),
        ("- ships\n- boats", "- ships\n\n- boats"),
        ("Ships pay\n\n\fharbour dues here.", "Ships pay harbour\n\n\fdues here."),
        (wrapped(BILL, 23, "\n\n"), wrapped(BILL, 31, "\n\n")),
    ],
)
def test_layout_is_no_change_of_structure(old, new):
    assert structure(old, new, "bill.txt") == []


def test_formats_have_their_own_paragraphs():
    assert structure(f"{DUES}\n{LIGHTS}", f"<p>{DUES}<p>{LIGHTS}", "a.txt", "a.html") == []


def test_the_json_names_the_change(folder):
    folder.write({"a.md": f"{DUES}\n\n{LIGHTS}", "b.md": f"{DUES} {LIGHTS}"})
    (edit,) = folder.json("compare", "a.md", "b.md")["files"][0]["editorial"]
    assert (edit["structure"], edit["old_text"], edit["new_text"]) == ("joined", ".\n\n", ". ")


CLOSING = "It is an offence to\n\n- moor a ship here; or\n- land {} without written leave."


@pytest.mark.parametrize(
    ("joint", "expected"),
    [
        ("any nets, knowingly", "[-fish-]{+nets+}, [paragraphs joined] knowingly"),
        ("any fish, wilfully", "fish, [paragraphs joined] [-knowingly-]{+wilfully+}"),
        ("any fish, if knowingly", "fish, [paragraphs joined] {+if+} knowingly"),
        ("any fish,\n\n  wilfully", "fish,\n  [now indented] [-knowingly-]{+wilfully+}"),
    ],
)
def test_a_change_of_structure_next_to_a_changed_word(joint, expected):
    old, new = CLOSING.format("any fish,\n\nknowingly"), CLOSING.format(joint)
    assert expected in shown(old, new, "bill.md")
    for pair in ((old, new), (new, old)):
        result = compared(*pair, "bill.md")
        assert_sound(result)
        assert (result.stats.distance, result.stats.editorial) == (1, 1)


def test_an_item_that_is_given_a_new_letter_and_a_new_level():
    old = "It covers all these:\n(a) ships of any size;\n(b) boats for hire."
    assert "[now indented] (i) [was (b)] boats" in shown(old, old.replace("(b)", "    (i)"))


@pytest.mark.parametrize("new", [f"{DUES}\n\n{WASTE}\n\n{LIGHTS}", f"{DUES} {WASTE}\n\n{LIGHTS}"])
def test_added_words_that_leave_the_break_alone_are_no_change_of_structure(new):
    assert not compared(f"{DUES}\n\n{LIGHTS}", new).editorial


def test_a_new_level_inside_a_moved_passage():
    rest = " ".join(f"word{number}" for number in range(120))
    old = f"{DUES}\n\n{LIGHTS}\n\n{rest}"
    assert "[now indented] Between" in shown(old, f"{rest}\n\n{DUES}\n\n    {LIGHTS}")
    assert not compared(old, f"{rest}\n\n    {DUES}\n\n    {LIGHTS}").editorial


def test_paragraphs_of_raw_html():
    old = "<ul><li>ships</li><li>boats</li></ul><p>for hire</p>"
    assert structure(old, "<ul><li>ships</li><li>boats for hire</li></ul>") == [("joined", "for")]
    assert structure(old, old.replace("<li>", "\n    <li>").replace("<p>", "\n\n<p>")) == []
    row = "<table><tr><td>ships</td><td>boats</td></tr></table>"
    assert structure(row, row.replace("</td>", "</td>\n\n")) == []
