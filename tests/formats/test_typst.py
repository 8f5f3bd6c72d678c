import pytest

from gittoads.formats.typst import read_typst
from tests.support import compared, figures, labels, shown, words


def paragraphs(source):
    extract = read_typst(source)
    assert not extract.malformed, extract.notices
    return [paragraph.strip() for paragraph in extract.text.split("\n\n")]


def aside(source):
    return [item.line for item in read_typst(source).aside]


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("a *firm* _duty_ to `p*a*y`", "a firm duty to p*a*y"),
        ("R*11-1, a_b and 2 * 3", "R*11-1, a_b and 2 * 3"),
        ("un#strong[law]ful", "unlawful"),
        (r"\#1 \* \u{a7} a\ b", "#1 * § a b"),
        ("a--b---c... -5 1-2", "a–b—c… −5 1-2"),
        ("\"vessel\" isn't 'boat'", "“vessel” isn’t ‘boat’"),
        ('#set text(lang: "de")\n"Schiff"', "„Schiff“"),
        ("10#super[3] m of CO#sub[2]", "10³ m of CO₂"),
        ("#upper[area m#super[2]]", "AREA M²"),
        ('#text(red, 12pt, font: "Serif")[dues]#h(1em)#sym.section 4', "dues § 4"),
        ("[a] at https://example.org/a_b//c. <here>", "[a] at https://example.org/a_b//c."),
        ('#link("mailto:clerk@example.org")', "clerk@example.org"),
        ("$(a + b)/2 <= x^2 times sqrt(y_1)$", "(a + b) ÷ 2 ≤ x² × √(y₁)"),
        ('$frac(1, 2) "of dues" 10^(-3)$', "1/2 of dues 10⁻³"),
        ("/ Quay: a wall", "Quay a wall"),
        ("pay #fee to @clerk", "pay #fee to @clerk"),
        ('pay #money(40, unit: "euros") or #rate(3%)', "pay euros 40 or 3%"),
        ("#one[a]#two[b]", "a b"),
        ("#if unknown [one] else [two]", "one two"),
        ("#for port in ([A], [B]) [at #port ]", "at A at B"),
        ('#{ "a"; [ b] }', "a b"),
    ],
)
def test_markup_is_no_wording(source, text):
    assert paragraphs(source) == [text]


@pytest.mark.parametrize(
    ("source", "text", "beside"),
    [
        ("pay #strike[40] 90", "pay 90", ["struck: 40"]),
        ("pay #hide[#emph[not]] now", "pay now", ["hidden: not"]),
        ('#link("a.pdf")[Tariff]', "Tariff", ["link: a.pdf"]),
        ('#image("a.png", alt: "Quay", width: 9%)x', "x", ["link: a.png", "description: Quay"]),
        ("one\n// ask the\n// clerk\ntwo", "one two", ["comment: ask the clerk"]),
        ("a/* x /* y */ z */b", "ab", ["comment: x /* y */ z"]),
        ('#import "a.typ": b, c\nx', "x", ['code: import "a.typ": b, c']),
        ('#show "fee": "levy"\nx', "x", ['code: show "fee": "levy"']),
        ("#let spare = [not used]\nx", "x", ["code: let spare = [not used]"]),
        ("#let used = [x]\n#used", "x", []),
        ("#if 1 > 2 [no] else [yes]", "yes", ["code: if 1 > 2", "hidden: [no]"]),
        ("#shall(firm: true)[pay]", "pay", ["code: shall(firm: true, …)"]),
    ],
)
def test_what_is_not_printed_is_in_the_aside(source, text, beside):
    assert (paragraphs(source), aside(source)) == ([text], beside)


def test_a_value_is_read_where_it_is_used():
    source = "#let fee = 40\n#let r = (big: fee * 2)\n#let fee = fee + 1\nPay #r.big or $fee$."
    assert paragraphs(source) == ["Pay 80 or 41."]
    changed = compared(source, source.replace("40", "900"), "a.typ")
    assert figures(changed.stats) == {"substituted": 2}


def test_a_value_that_is_reassigned_is_not_guessed():
    assert paragraphs("#let fee = 40\n#{ fee += 1 }\nPay #fee") == ["Pay #fee"]


def test_arguments_of_an_unknown_function_are_text():
    source = '#article(title: "Dues")[The owner pays.]'
    assert paragraphs(source) == ["Dues", "The owner pays."]
    assert labels(source, "a.typ") == ["Dues"]


def test_a_function_of_the_file_prints_each_argument_once():
    source = (
        "#let rule(title: [], note: [], spare: [], body) = [== #title\n#body#footnote(note)]\n"
        '#rule(title: "Dues", note: [Net.], spare: [Kept.])[Pay.]'
    )
    assert paragraphs(source) == ["Dues", "Pay.", "Net.", "Kept."]


def test_a_template_applies_to_all_that_follows():
    local = '#let law(name: "", doc) = { set heading(numbering: "I."); name; doc }\n'
    use = '#show: law.with(name: "Bylaws")\n= Dues'
    assert paragraphs(local + use) == ["Bylaws", "I. Dues"]
    assert paragraphs(use) == ["Bylaws", "Dues"]


@pytest.mark.parametrize(
    ("numbering", "expected"),
    [
        ("none", ["A", "B", "C"]),
        ('"1."', ["1", "1.1", "2"]),
        ('"§ 1.a"', ["§ 1", "§ 1.a", "§ 2"]),
        ('(..n) => "Art. " + n.pos().map(str).join("-")', ["Art. 1", "Art. 1-1", "Art. 2"]),
        ('(a, ..b) => if b.pos().len() == 0 [Part #numbering("I", a)]', ["Part I", "B", "Part II"]),
        ("imported", ["1", "1.1", "2"]),
    ],
)
def test_headings_have_their_printed_numbers(numbering, expected):
    source = f"#set heading(numbering: {numbering})\n= A\n==\xa0B\n#heading[C]"
    assert labels(source, "a.typ") == expected


def test_references_print_the_number_of_their_target():
    source = (
        '#set heading(numbering: "1.")\n@dues, @dues[Rule], @map.\n#counter(heading).update(4)\n'
        "= Dues <dues>\n#figure([x], caption: [Map]) <map>"
    )
    assert paragraphs(source) == ["Section 5, Rule 5, Figure 1.", "5. Dues", "x", "Figure 1: Map"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("+ a\n  + b\n\n+ c\ntext\n+ d", ["1. a", "1. b", "2. c", "text", "1. d"]),
        ('#set enum(numbering: "(1.a)")\n+ a\n  + b\n    + c', ["(1) a", "(a) b", "(a) c"]),
        ('#set enum(numbering: "1.a", full: true)\n+ a\n  + b', ["1 a", "1.a b"]),
        ('#[#set enum(numbering: "I.")\n+ a]\nx\n+ b', ["I. a", "x", "1. b"]),
        ("+ a\n#block[#set enum(start: 4)\n+ b]\n+ c", ["1. a", "4. b", "1. c"]),
        ("7. a\n+ b", ["7. a", "8. b"]),
        ('#enum(numbering: "a)", start: 28)[x][y]', ["ab) x", "ac) y"]),
        ("- a\n  more\n#list[b]", ["• a more", "• b"]),
    ],
)
def test_lists(source, expected):
    assert paragraphs(source) == expected


def test_a_table_keeps_each_value_in_its_column():
    source = (
        "#table(columns: (1fr, auto), table.header[a][b], table.hline(),\n"
        'table.cell(rowspan: 2)[c], "1", [2], table.cell(colspan: 2)[d], ..([e], [f]))'
    )
    assert paragraphs(source) == ["| a | b |", "| c | 1 |", "| | 2 |", "| d | |", "| e | f |"]


def test_a_footnote_follows_its_paragraph_and_fuses_with_nothing():
    assert paragraphs("Pay 40#footnote[Net.]5 now.\n\nNext.") == ["Pay 40 5 now.", "Net.", "Next."]


def test_an_include_is_named_and_never_followed(tmp_path):
    (tmp_path / "part.typ").write_text("Elsewhere.")
    extract = read_typst(f'Here.\n#include "{tmp_path}/part.typ"')
    assert (extract.text, extract.aside[0].text) == ("Here.", f'include "{tmp_path}/part.typ"')
    assert "includes other files" in extract.notices[0]


def test_a_syntax_error_has_the_source_compared():
    extract = read_typst("One\n#strong[two")
    assert extract.malformed and extract.text == "One\n#strong[two"
    assert "unclosed [ at line 2" in extract.notices[0]


def test_places_are_source_lines():
    source = "#let x = [y]\n= Dues\n\nOne\ntwo\n\n#x\n+ a\n#table(\n[b],\n[c])"
    assert list(read_typst(source).places) == [2, 4, 7, 8, 10, 11]


def test_a_rewrap_is_no_change():
    source = (
        '#set page(|paper: "a4",~flipped: true|)\n= Dues\n// ask~the clerk\nThe *owner~of* a~'
        '#strike[small~boat] vessel#footnote[Or~hirer.] pays~#due(|"a",~[b~c]|).\n\n+ In~ten days'
    )
    old = source.replace("~", " ").replace("|", "")
    new = source.replace("ask~", "ask\n// ").replace("|)", ",\n)").replace("|", "\n")
    new = new.replace("~", "\n  ")
    assert figures(compared(old, new, "a.typ").stats) == {}
    assert aside(old) == aside(new)
    assert "{+" not in shown(old, new, "a.typ")


def test_the_same_law_in_markdown_has_the_same_words():
    markdown = "## Article 1\n\n1. The **owner** pays.\n2. So does the *hirer*.\n"
    source = "== Article 1\n\n+ The *owner* pays.\n+ So does the _hirer_.\n"
    assert words(source, "a.typ") == words(markdown, "a.md")


def test_a_counter_of_the_file_numbers_its_headings():
    source = (
        '#let n = counter("rule")\n'
        '#let rule(title) = { n.step(); heading[Rule #context n.display("I"): #title] }\n'
        '#rule[Seat]\n#rule[Funds]\n#counter("rule").update(8)\n#rule[Audit]'
    )
    assert labels(source, "a.typ") == ["Rule I", "Rule II", "Rule IX"]


def test_an_imported_function_is_a_heading_by_its_name():
    source = '#article(4, "Seat")[In town.]\n#article[Funds]\nAs in #article(4).\n\n#clause[None.]'
    assert labels(source, "a.typ") == ["Article 4", "Funds"]
    assert paragraphs(source) == ["Article 4 Seat", "In town.", "Funds", "As in 4.", "None."]


@pytest.mark.parametrize("source", ['#read("rules.txt")', '#let rates = csv("rates.csv")'])
def test_a_file_that_is_read_gives_a_notice(source):
    assert "includes other files" in read_typst(source).notices[0]
