import random

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from gittoads.errors import GittoadsError
from gittoads.formats.markdown import read_markdown
from gittoads.formats.markdown.marks import Context, mask
from tests.support import assert_shown, compared, document, labels, words


def read(source):
    return " ".join(words(source, "a.md"))


def aside(source):
    return [item.line for item in document(source, "a.md").extract.aside]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("```Form B``` is due in 7 days", "Form B is due in 7 days"),
        ("from ~~3 t to ~~8 t", "from 3 t to 8 t"),
        ("from ~3 t to 8~ t", "from 3 t to 8 t"),
        ("if <b tonnes, where b = 4, and >c", "if < b tonnes where b = 4 and > c"),
        ("by <name of port> in <section number>", "by < name of port > in < section number >"),
        ("5 m&sup3; &frac12; &#x20AC;9 &nonsense;", "5 m³ ½ € 9 & nonsense"),
        ("under [rule](b) and [x](12)", "under rule b and x 12"),
        ("[Repealed]: 2020", "Repealed 2020"),
        ("Dues[^1]\n\n[^1]: tariff.html", "Dues 1 1 tariff html"),
        ("- > 5 kg\n- + 2 kg", "> 5 kg + 2 kg"),
        ("It reads:\n> Ships pay", "It reads Ships pay"),
        (">5 kg is heavy", "> 5 kg is heavy"),
        ("a mass\n> 5 kg and\n+ 2 kg", "a mass > 5 kg and + 2 kg"),
        ("> Ships\n> > pay\n>\n> dues", "Ships pay dues"),
        ("a*b*c and *un*paid", "a b c and unpaid"),
        ("*see R*11-1 here*", "see R 11-1 here"),
        ("| a | b |\n|---|---|\n| 1 | 2 | 3 |", "a b 1 2 3"),
        ("# Fee {40 euro}\n\n# Dues {#dues}", "Fee 40 euro Dues"),
        ("[Scope]{.smallcaps} [fee]{.50 a day}", "Scope fee .50 a day"),
        ("Text\n\n        (i) un**paid** [dues](a.html)", "Text i unpaid dues"),
        ("```\na\n\n<b>x</b> &amp;\n```\n<b>y</b>", "a < b > x < b > & amp y"),
        ("```\nnever closed\n\nun**paid**", "never closed unpaid"),
        ("<del>never closed\n\nShips pay", "< del > never closed Ships pay"),
        ("<!-- never closed\n\nShips pay", "< never closed Ships pay"),
        ("10<sup>*3*</sup> 10^4^ CO~2~ 7<sup>1)</sup>", "10³ 10⁴ CO₂ 7¹"),
        ('10<span style="vertical-align:super">3</span>', "10³"),
        ('<ol start="3" type="a">\n<li>Ships\n\n<li>Boats</ol>', "c Ships d Boats"),
        ("<div>\nhar<b>bour</b>&nbsp;dues</div><div>paid</div>", "harbour dues paid"),
        ("**第一条**公司", "第 一 条 公 司"),
    ],
)
def test_what_is_text(source, expected):
    assert read(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Pay ~~not *ever*~~ dues", ["struck: not ever"]),
        ('Pay <DEL cite="x">not</DEL> dues', ["attribute: cite=x", "struck: not"]),
        ("Pay\n\n<s>\n\nnot\n\never\n\n</s>\n\ndues", ["struck: not ever"]),
        ('Pay <span style="text-decoration: line-through">not</span> dues', ["struck: not"]),
        (
            '<style>.x {text-decoration: line-through}</style>\n\nPay <i class="x">not</i> dues',
            ["code: .x {text-decoration: line-through}", "struck: not"],
        ),
        ("Pay <span hidden>a <span>b</span> c</span> dues", ["hidden: a b c"]),
        ("Pay\n\n<!-- ask\n\nthe # Treasury -->\n\ndues", ["comment: ask the # Treasury"]),
        ('Pay [dues](<a b.html> "Tariff")', ["link: a b.html Tariff"]),
        ("Pay [dues][T]\n\n[t]: /tariff", ["link: /tariff", "link: [t] /tariff"]),
        ('Pay <img src="a.png" alt="Map"> dues', ["description: Map", "link: a.png"]),
        ("```fee 40\nPay dues\n```", ["code: fee 40"]),
        ("Pay\n\n```{=html}\n<!-- -->\n```\n\ndues", []),
    ],
)
def test_what_is_aside(source, expected):
    assert (read(source), aside(source)) == ("Pay dues", expected)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1. a\n1. b\nc\n\n   d\n\n1. e", "1 a 2 b c d 3 e"),
        ("1. a\n   1. b\n   1. c\n1. d\n   1. e", "1 a 1 b 2 c 2 d 1 e"),
        ("1. a\n\nb\n\n1. c\n# d\n1. e", "1 a b 1 c d 1 e"),
        ("1. a\n3. b", "1 a 3 b"),
        ("1. a\n1. b\n2. c", "1 a 1 b 2 c"),
        ("1. 5\n" * 11, " ".join(f"{n} 5" for n in range(1, 12))),
    ],
)
def test_only_a_list_of_ones_is_counted_up(source, expected):
    assert read(source) == expected


def test_the_marks_of_notes_are_text():
    source = "Der Zoll*) und die Maut**) sowie A*B oder C*D"
    assert document(source, "a.md").plain == source


def test_an_aside_has_its_line():
    found = document("---\na: b\n---\nOne\n\nTwo\n[three](x.html)", "a.md")
    assert [item.place for item in found.extract.aside] == [2, 7]


def test_an_embedded_image_is_unread():
    source = "Ships pay.\n\n![Map](data:image/png;base64,{})"
    notes = compared(source.format("AAAA"), source.format("BBBB"), "a.md").notes
    assert notes[0] == "not read: an image differs (line 3)"


def test_a_no_break_space_may_follow_the_hashes():
    assert labels("##\xa0Scope\n\nShips pay.", "a.md") == ["Scope"]


@given(st.integers(0, 2), st.integers(1, 7), st.text("a1§ .:-(){}[!\t\xa0é", max_size=12))
@example(0, 1, "---")
def test_a_plain_heading_reads_as_by_the_parser(blank_lines, level, title):
    heading = "\n" * blank_lines + "#" * level + " " + title
    for source in (heading, f"No. #1\n\n{heading}\n\n#2 pays"):
        assert read_markdown(source).masked.split() == mask(source, Context()).text.split()


def test_deep_nesting_is_refused():
    with pytest.raises(GittoadsError, match="nested more than"):
        document("> " * 5000 + "law", "a.md")


CONSTRUCTS = [
    *("{}", "*{}*", "**{}**", "_{}_", "~~{}~~", "~{}~", "`{}`", "```{}```", "^{}^", "${}$"),
    *("[{}](a.html)", "[a]({})", '[a](b.html "{}")', "[a](<{}>)", "![{}](a.png)", "[{}][r]"),
    *("\n\n[r]: /{}\n\n", "\n\n[{}]: /r\n\n", '\n\n[r]: /r "{}"\n\n', "\n\n[^n]: {}\n\n"),
    *("\n# {}\n", "\n{}\n===\n", "\n> {}\n", "\n- {}\n", "\n1. {}\n", "\n\n    {}\n\n"),
    *("\n```\n{}\n```\n", "\n``` {}\nx\n```\n", "\n~~~\n{}", "\n| a |\n|---|\n| b | {} |\n"),
    *("<!-- {} -->", "\n\n<!--\n\n{}\n\n-->\n\n", "<del>{}</del>", "<s>{}", "<sup>{}</sup>"),
    *("\n\n<div>\n{}\n</div>\n\n", '<b title="{}">a</b>', '<p data-x="{}">', "<x-y>{}</x-y>"),
    *("<{}>", "<a {}>", "<script>{}</script>", "<?{}?>", "<![CDATA[{}]]>", "<https://a.b/{}>"),
    *("\n::: {}\n", "\n!!! note {}\n", "[[{}]]", "=={}==", "\n# a {{{}}}\n", "é§ {}\\\n"),
]


@pytest.mark.parametrize("seed", range(4))
def test_a_changed_word_is_found_wherever_it_stands(seed):
    rng = random.Random(seed)
    for _ in range(150):
        parts = []
        for number in range(rng.randint(1, 6)):
            text = f"word{number}"
            for construct in rng.choices(CONSTRUCTS, k=rng.randint(1, 3)):
                text = construct.format(text)
            parts.append(text)
        old = rng.choice([" ", "\n", "\n\n"]).join(parts)
        assert_shown(
            old, old.replace(f"word{rng.randrange(len(parts))}", "changed"), "a.md", "changed"
        )


@pytest.mark.parametrize(
    "text",
    [
        "---\n\nRule 4: dues are {} crowns.\n\n---\n\nEnd.",
        "---\nNote: dues are {} crowns.\n\nThey are paid yearly.\n\n---\n\nEnd.",
    ],
)
def test_paragraphs_between_two_rules_are_no_front_matter(text):
    assert compared(text.format(5), text.format(8), "bill.md").stats.distance == 1


def test_a_list_in_html_has_its_bullets():
    result = compared("<ul><li>ships<li><var>n</var> boats</ul>", "- ships\n- n boats", "bill.md")
    assert (result.stats.distance, result.stats.editorial) == (0, 0)
