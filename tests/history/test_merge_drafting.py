"""Pairs of amendments as drafters make them, each given as replacements in a short act."""

import re

import pytest

from tests.history.test_merge_file import clean, conflicts, merge
from tests.history.test_merge_properties import versions

DUTY = """2. A keeper shall notify the authority of:

(a) any outbreak of disease in a hive;

(b) the sale of a colony to another keeper;

(c) the loss of more than half of the colonies.

"""
PENALTY = "Member States shall lay down penalties. They shall be effective and dissuasive."
ACT = f"""Article 1

1. Keepers shall register each hive with the authority. Registration is free of charge.

{DUTY}3. The register is kept by the State. It is public.

Article 2

{PENALTY}

Article 3

Honey is sold by weight.
"""
GERMAN = """§ 1 Anmeldung

(1) Der Halter muss jedes Volk bis zum 31. Dezember anmelden. Die Kosten trägt der Bund. Das Amt \
kann nach Satz 1 bzw. Satz 2 die Haltung untersagen.
"""
CHINESE = "第一条 养蜂人应当登记蜂箱。登记不收费。\n第二条 本法自公布之日起施行。\n"
MARKDOWN = """---
status: draft
year: 2020
---

| kind | fee |
| --- | --- |
| A hive. Its frames count too | 10 |

- Hives are painted.
- Hives are spaced.
  - In towns by ten metres.
  - Elsewhere by five metres.

```
fee = hives * 10
tax = fee / 5
```
"""
POWERS = "The board may act:\nTo coin money;\nTo raise armies;\nTo make war.\n"
UNWRAPPED = f"It applies to {'bees and ' * 20}GMO.\nKeepers pay.\n"
JOINED = {"authority. Registration": "authority, and registration"}
SPLIT = {"hive with the authority.": "hive. They shall do so with the authority."}
POINT = {"colonies.": "colonies.\n\n(d) swarming."}


def amended(text, *amendments):
    for amendment in amendments:
        for old, new in amendment.items():
            assert old in text
            text = text.replace(old, new, 1)
    return text


def chosen(text, side):
    """What is left when every conflict is settled for ours (1) or theirs (2)."""
    return re.sub(r"(?ms)^<{7} ours\n(.*?)^={7}\n(.*?)^>{7} theirs\n", rf"\{side}", text)


@pytest.mark.parametrize(
    ("base", "ours", "theirs"),
    [
        (ACT, {"(c)": "(d)", "(b)": "(b) any theft;\n\n(c)"}, {"half": "a third"}),
        (ACT, {"3. The": "3. Hives bear a plate.\n\n4. The"}, {"the State": "the Union"}),
        (ACT, {"Keepers shall register each hive with the authority. ": ""}, {"free": "void"}),
        (ACT, {"is kept": "is held"}, {"public": "secret"}),
        (ACT, {"charge.": "charge. It lapses yearly."}, {"2. A": "Forms are online.\n\n2. A"}),
        (GERMAN, {"Kosten": "Lasten"}, {"Amt": "Land"}),
        (GERMAN, {"Anmeldung": "Anzeige"}, {"§ 1": "§ 1a"}),
        (CHINESE, {"第二条": "第二条 禁止毒害蜜蜂。\n第三条"}, {"公布": "通过"}),
        (MARKDOWN, {"draft": "final"}, {"2020": "2021"}),
        (MARKDOWN, {"* 10": "* 12"}, {"/ 5": "/ 4"}),
        (MARKDOWN, {"painted.": "painted. In red."}, {"- Hives are s": "- No.\n- Hives are s"}),
        (MARKDOWN, {"  - Else": "- Else"}, {"  - In towns by ten metres.\n": ""}),
        (POWERS, {"coin": "print"}, {"war": "peace"}),
        (UNWRAPPED, {"applies": "extends"}, {"pay": "owe"}),
    ],
)
def test_both_are_made(base, ours, theirs):
    assert clean(amended(base, ours), amended(base, theirs), base) == amended(base, ours, theirs)


@pytest.mark.parametrize(
    ("base", "ours", "theirs"),
    [
        (GERMAN, {"muss": "kann"}, {"anmelden": "nicht anmelden"}),
        (GERMAN, {"Amt kann": "Amt muss"}, {"untersagen": "nicht untersagen"}),
        ("He shall, as in para. Two, pay.\n", {"shall": "may"}, {"pay": "not pay"}),
        ("Delay:\n\n20 - 30 days are allowed.\n", {"20": "25"}, {"allowed": "refused"}),
        (ACT, JOINED, {" Registration is free of charge.": ""}),
        (ACT, {DUTY: ""}, POINT),
        (ACT, {"the sale of a colony to another keeper;\n\n(c) ": ""}, POINT),
        (ACT, {PENALTY: "Repealed."}, {"dissuasive.": "dissuasive.\n\nFines go to the fund."}),
        (
            ACT,
            {"Article 3": "Article 4", "Article 2": "Article 2\n\nNo fee is due.\n\nArticle 3"},
            {"Article 3": "Article 2a\n\nWax is pure.\n\nArticle 3"},
        ),
        (
            ACT,
            {"be effective and dissuasive.": "be:\n\n(a) effective;\n\n(b) dissuasive."},
            {"dissuasive.": "dissuasive. Fines go to the fund."},
        ),
        (
            ACT,
            {"charge.": "charge. Hives shall bear a plate."},
            {"1. Keepers": "1. Hives shall bear a plate. Keepers"},
        ),
        (
            MARKDOWN,
            {"fee |": "fee | tax |", "--- |\n": "--- | --- |\n", "10 |": "10 | 1 |"},
            {"| A hive": "| drone | 1 |\n| A hive"},
        ),
    ],
)
def test_they_conflict(base, ours, theirs):
    assert conflicts(amended(base, ours), amended(base, theirs), base)


@pytest.mark.parametrize(("name", "sign"), [("a.tex", "%"), ("a.adoc", "//"), ("a.typ", "//")])
@pytest.mark.parametrize("theirs", [{"yellow": "red"}, {"yellow.": "yellow. It is made of tin."}])
def test_no_amendment_vanishes_into_a_comment(name, sign, theirs):
    base = "Keepers register.\n\nHives bear a plate. The plate is yellow.\n\nFees are due.\n"
    ours = base.replace("Hives", f"{sign} Hives")
    assert not merge(ours, base, amended(base, theirs), name).is_clean


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(JOINED, {"free of": "liable to a"}), (JOINED, {"shall": "may"}), (SPLIT, {"shall": "may"})],
)
def test_either_choice_gives_that_sides_text_of_a_split_or_joined_sentence(ours, theirs):
    sides = amended(ACT, ours), amended(ACT, theirs)
    text = merge(sides[0], ACT, sides[1]).data.decode()
    assert [chosen(text, side).split() for side in (1, 2)] == [side.split() for side in sides]


def test_markers_do_not_break_a_row():
    ours, theirs = (MARKDOWN.replace("frames", word) for word in ("combs", "lids"))
    text = merge(ours, MARKDOWN, theirs).data.decode()
    assert (chosen(text, 1), chosen(text, 2)) == (ours, theirs)


def test_a_new_paragraph_is_not_left_under_another_article():
    assert not merge(*versions(1387)).is_clean
