"""Headings are found by their sequence. The words here are in no table, unless a test says so."""

import random

import pytest

from gittoads.labels import is_labelled
from tests.support import (
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    SENTENCES,
    WASTE,
    document,
    labels,
)


def law(form, joint="\n\n", numbers=(1, 2, 3, 4, 5)):
    texts = zip(numbers, SENTENCES, strict=False)
    return joint.join(form.format(n=number, text=text) for number, text in texts)


@pytest.mark.parametrize("joint", ["\n", "\n\n"])
@pytest.mark.parametrize(
    ("form", "label"),
    [
        ("Lagagrein {n}\n{text}", "Lagagrein {n}"),
        ("Artigu {n}.º\nHarbour dues\n{text}", "Artigu {n}.º"),
        ("VUNGU {n} – (1) {text}", "VUNGU {n}"),
        ("Kifungu cha {n}: Harbour dues\n{text}", "Kifungu cha {n}"),
        ("Бап {n}. {text}", "Бап {n}"),
        ("Nod {n} {text}", "Nod {n}"),
        ("अनुच्छेद {n}\n{text}", "अनुच्छेद {n}"),
        ("{n}-modda. Harbour dues\n{text}", "{n}-modda"),
        ("{n}. artikulua.– {text}", "{n}. artikulua"),
        ("{n} waad qodob\n{text}", "{n} waad qodob"),
    ],
)
def test_any_word_that_counts_upward_heads_a_section(form, label, joint):
    assert not is_labelled(label.format(n=1))
    assert labels(law(form, joint)) == [label.format(n=n) for n in range(1, 6)]


def test_invented_words_in_any_wrapping():
    rng = random.Random(11)
    for _ in range(40):
        word = rng.choice("BDGKПЖΘ") + "".join(rng.choices("aeiouktnмηж", k=rng.randint(2, 9)))
        parts = []
        for number, text in enumerate(SENTENCES, 1):
            words = f"{text} It is subject to {word} {rng.randint(1, 5)} and no other.".split()
            parts += [f"\n{word} {number}\n", *(w + rng.choice("     \n") for w in words)]
        assert labels("".join(parts)) == [f"{word} {n}" for n in range(1, 6)]


@pytest.mark.parametrize(
    "label",
    [
        *("Madde 1", "Čl. 3", "Άρθρο 1", "Articolul 1", "제1조", "§ 3 a", "Art. 163-A"),
        *("Artigo 163.º-A", "4/A. §", "3 a §", "2.¹ pants", "مادة (٣)", "제4조의2", "Art. 5^1"),
    ],
)
def test_a_listed_word_needs_no_sequence(label):
    assert labels(f"{SCOPE}\n\n{label}\n\n{DUES}") == ["(preamble)", label]


def test_the_first_word_of_the_text_is_no_letter_of_the_label():
    assert labels(law("Art. {n}º A taxa é devida. {text}")) == [f"Art. {n}º" for n in range(1, 6)]


def test_a_heading_after_a_line_without_punctuation():
    note = "as amended by the law of the seventh of May on harbours and on the dues paid there"
    text = law(
        "Стаття {n}. Повноваження органу, що наглядає за портами\n{text}\n" + note,
        "\n",
        (1, 2, 21, 3),
    )
    assert labels(text) == ["Стаття 1", "Стаття 2", "Стаття 21", "Стаття 3"]


def test_a_wrapped_reference_to_the_next_article_is_no_heading():
    text = "Art. 1. Dues are payable in the cases that are named by\nArt. 2. Nothing else is.\n"
    text += f"Art. 2. {DUES}"
    found = document(text)
    assert [h.label for h in found.headings] == ["Art. 1", "Art. 2"]
    assert found.word(found.section_starts[1] - 1) == "is"


def test_an_article_that_moved_without_a_new_number_is_still_one():
    order = (1, 2, 5, 3, 4)
    assert labels(law("Art. {n}º {text}", numbers=order)) == [f"Art. {n}º" for n in order]


def test_a_misspelt_word_is_known_by_its_place():
    assert labels(law("Article {n}\n\n{text}").replace("Article 3", "Artide 3"))[2] == "Artide 3"


@pytest.mark.parametrize("word", ["Step", "Tier", "Table"])
@pytest.mark.parametrize("after", ["", f"\n\nArticle 2\n\n{DUES}"])
def test_a_series_within_an_article_is_no_section(word, after):
    text = "Article 1\n\nThe fee is worked out as follows:\n\n" + law(word + " {n}\n{text}") + after
    assert labels(text) == ["Article 1", "Article 2"][: 1 + bool(after)]


def test_page_numbers_are_no_sections():
    pages = law("the owner of a ship\n\n{n}\n\nPage {n}\n\nshall pay. {text} And so")
    assert labels(pages) == ["(preamble)"]


def test_numbers_in_words_of_any_language():
    counted = ("Kwanza", "Pili", "Tatu", "Nne", "Tano")
    assert labels(law("Ibara {n}\n\n{text}", numbers=counted)) == [f"Ibara {n}" for n in counted]


def test_only_the_first_number_is_spelt_out():
    text = law("Artigu {n}\n\n{text}", numbers=("dahuluk", 2, 3, 4))
    assert labels(text) == ["Artigu dahuluk", "Artigu 2", "Artigu 3", "Artigu 4"]


def test_titles_above_their_numbers():
    text = (
        f"BİRİNCİ KESİM\nGenel Hükümler\nAmaç\nMADDE 1- {SCOPE}\nKapsam\nMADDE 2- {DUES}\n"
        f"İKİNCİ KESİM\nSon Hükümler\nYürürlük\nMADDE 3- {LIGHTS}"
    )
    assert [(h.label, h.title) for h in document(text).headings] == [
        ("BİRİNCİ KESİM", ""),
        ("MADDE 1", "Amaç"),
        ("MADDE 2", "Kapsam"),
        ("İKİNCİ KESİM", ""),
        ("MADDE 3", "Yürürlük"),
    ]


def test_a_japanese_caption_in_a_paragraph_of_its_own():
    found = document("（目的）\n\n第一条　これを定める。\n\n（定義）\n\n第二条　犬をいう。")
    assert [(h.label, h.title) for h in found.headings] == [("第一条", "目的"), ("第二条", "定義")]


def test_an_unnumbered_part_is_not_charged_to_the_article_before():
    text = f"Art. 1. {SCOPE}\n\nCZĘŚĆ SZCZEGÓLNA\n\nRozdział II\n\nArt. 2. {DUES}"
    assert labels(text) == ["Art. 1", "CZĘŚĆ SZCZEGÓLNA", "Rozdział II", "Art. 2"]


@pytest.mark.parametrize(
    ("form", "name"),
    [
        ("**{n}.** {text}", "act.md"),
        ("**{n}.**—(1) {text}", "act.md"),
        ("{n}. Harbour dues.—(1) {text}", "act.txt"),
        ("{n}. Harbour dues\n\n{text}", "act.txt"),
        ("{n}. Grant of Licence. {text}", "act.txt"),
    ],
)
def test_bare_numbers(form, name):
    assert labels(law(form, numbers=(5, 6, 7)), name) == ["5", "6", "7"]


def test_a_short_list_makes_no_sections():
    assert labels("Exempt are:\n\n1. Ferries\n2. Tugs\n3. Lifeboats") == ["(preamble)"]


@pytest.mark.parametrize(
    "text",
    [
        f"Art. 1º {SCOPE}\n\n§ 1º {DUES}\n\n§ 2º {LIGHTS}\n\nArt. 2º {PILOTS}\n\n§ 1º {WASTE}",
        f"Art. 1. § 1. {SCOPE}\n§ 2. {DUES}\nArt. 2. § 1. {PILOTS}\n§ 2. {WASTE}",
    ],
)
def test_a_paragraph_sign_within_articles(text):
    assert [label.rstrip("º") for label in labels(text)] == ["Art. 1", "Art. 2"]


def test_a_law_enacted_within_an_article_keeps_its_sections():
    text = "Artikel 1\n\n" + law("§ {n} Zweck\n\n{text}") + f"\n\nArtikel 2\n\n{DUES}"
    assert labels(text) == ["Artikel 1", *(f"§ {n}" for n in range(1, 6)), "Artikel 2"]


@pytest.mark.parametrize(
    "quoted",
    [
        f"‘Article 15\n\n{DUES}\n\nArticle 16\n\n{LIGHTS}’;",
        f"„Article 1a\n\n{DUES}\n\nArticle 1b\n\n{LIGHTS}“",
        f"Article 15\n\n{DUES}\n\nArticle 16\n\n{LIGHTS}",
        f"> Article 15\n>\n> {DUES}",
        f"“Chapter 4\n\n§ 7 Dues\n\n{DUES}”",
    ],
)
def test_articles_quoted_from_another_act(quoted):
    text = f"Article 1\n\nThe following is inserted:\n\n{quoted}\n\nArticle 2\n\n{SCOPE}"
    assert labels(text, "act.md") == ["Article 1", "Article 2"]


def test_an_amendment_without_colon_or_quotation_marks():
    text = "第一条　港湾法を改正する。\n第五条の次に次の一条を加える。\n"
    text += "第五条の二　犬をいう。\n第二条　施行する。"
    assert labels(text) == ["第一条", "第二条"]


def test_a_quotation_that_is_never_closed_hides_no_article():
    text = law('Article {n}\n\nIt reads:\n\n"{text}') + '"'
    assert labels(text) == [f"Article {n}" for n in range(1, 6)]


def test_a_footnote_is_no_part_of_a_label():
    text = law("Art. {n}\n\n{text}", numbers=("62", "63²⁴", "64", "64¹", "64²"))
    assert labels(text) == ["Art. 62", "Art. 63", "Art. 64", "Art. 64¹", "Art. 64²"]


def test_contents_after_the_law_are_no_part_of_its_last_article():
    body = f"Chapter 1: Ports\n\nArt. 1\n\n{SCOPE}\n\nChapter 2: Dues\n\nArt. 2\n\n{DUES * 20}"
    contents = (
        "Chapter 1: Ports\n\nScope .......... Art. 1\n\nChapter 2: Dues\n\nFees .......... Art. 2"
    )
    assert labels(f"{body}\n\n{contents}") == [
        "Chapter 1",
        "Art. 1",
        "Chapter 2",
        "Art. 2",
        "(contents)",
    ]


def test_short_sections_numbered_anew_in_each_chapter_are_no_contents():
    chapter = "{} kap. Hamnar\n\n1 § {} betalar avgiften till hamnen.\n\n"
    chapter += "2 § {} får inte segla utan lots.\n\n"
    text = chapter.format(1, "Ägaren", "Färjan") + chapter.format(2, "Redaren", "Pråmen")
    assert labels(text) == ["1 kap", "1 §", "2 §", "2 kap", "1 §", "2 §"]


@pytest.mark.parametrize(
    ("opener", "form"), [("Whereas:", "{n}. {text}"), ("Kadangi šitaip:", "({n}) {text}")]
)
def test_recitals(opener, form):
    text = f"The Council,\n\n{opener}\n\n{law(form)}\n\nArticle 1\n\n1. {DUES}"
    assert labels(text) == ["(preamble)", *(f"Recital {n}" for n in range(1, 6)), "Article 1"]


def test_a_title_in_a_heading_of_its_own():
    found = document(f"## Article 5\n\n### Scope\n\n{SCOPE}\n\n## Article 6\n\n{DUES}", "act.md")
    assert [(h.label, h.title) for h in found.headings] == [
        ("Article 5", "Scope"),
        ("Article 6", ""),
    ]


def test_a_latex_environment():
    clauses = law("\\begin{{Clause}}{{{n}}}{{Dues}}\n{text}\n\\end{{Clause}}", numbers=(4, 5))
    assert labels(clauses, "act.tex") == ["Clause 4", "Clause 5"]
