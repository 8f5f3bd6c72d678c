import pytest

from gittoads.errors import GittoadsError
from gittoads.options import Options
from gittoads.text import sections
from tests.support import DUES, LIGHTS, SCOPE, bill, compared, document, labels


@pytest.mark.parametrize(
    ("heading", "label", "title"),
    [
        ("*Article 23a*", "Article 23a", ""),
        ("*Article 1 Subject matter*", "Article 1", "Subject matter"),
        ("*Article 4*\n\n*Scope of the rules*", "Article 4", "Scope of the rules"),
        ("##### § 1698b Fortführung", "§ 1698b", "Fortführung"),
        ("**Art. 56**", "Art. 56", ""),
        ("**Art. 56** Zweck", "Art. 56", "Zweck"),
        ("Article L111-10", "Article L111-10", ""),
        ("Article R*13-2", "Article R*13-2", ""),
        ("Article 1er", "Article 1er", ""),
        ("Artículo 1º", "Artículo 1º", ""),
        ("Artículo 5 bis. Objeto", "Artículo 5 bis", "Objeto"),
        ("Art. 2-bis (Definizioni)", "Art. 2-bis", "(Definizioni)"),
        ("Artikel 6:162", "Artikel 6:162", ""),
        ("Статья 12.1. Основные понятия", "Статья 12.1", "Основные понятия"),
        ("SEC. 103. None of the funds may be used to build a wall of any kind.", "SEC. 103", ""),
        ("SECTION 1. SHORT TITLE.", "SECTION 1", "SHORT TITLE."),
        ("Section 12 Powers of entry", "Section 12", "Powers of entry"),
        ("SCHEDULE 2", "SCHEDULE 2", ""),
        ("ANNEX IV", "ANNEX IV", ""),
        ("Zweiter Abschnitt: Verfahren", "Zweiter Abschnitt", "Verfahren"),
        ("第一百三十四条 公司可以设立分公司。", "第一百三十四条", ""),
        ("第三条の二　この法律は、公布の日から施行する。", "第三条の二", ""),
        ("Preamble of sorts\n=====", "Preamble of sorts", ""),
    ],
)
def test_headings(heading, label, title):
    found = document(f"{SCOPE}\n\n{heading}\n\n{DUES}\n", "bill.md")
    assert [h.label for h in found.headings] == ["(preamble)", label]
    assert found.title(1) == title


@pytest.mark.parametrize(
    "text",
    [
        "The dues are those laid down in\nArticle 5 of this Regulation.",
        "The dues are those laid down in\nArticle 5.",
        "The dues are those laid down in\nArticle 5\nand nowhere else.",
        "Dues are payable.\nArticle 5 shall apply to them.",
        "Article 5(2) applies to ferries.",
        "§ 5 Abs. 2 gilt entsprechend.",
        "Section 5 of the Harbours Act is repealed.",
        "依照本法\n第五条规定办理。",
        "Articles of association are filed.",
    ],
)
def test_a_cross_reference_is_no_heading(text):
    assert labels(text) == ["(preamble)"]


@pytest.mark.parametrize("joint", ["\n", "\n\n"])
def test_a_table_of_contents_is_no_heading(joint):
    contents = joint.join(["Contents:", "Sec. 1. Scope.", "Sec. 2. Dues.", "Sec. 3. Lights."])
    text = (
        f"{contents}\n\nSEC. 1. SCOPE.\n\n{SCOPE}\n\nSEC. 2. "
        f"DUES.\n\n{DUES}\n\nSEC. 3. LIGHTS.\n\n{LIGHTS}"
    )
    assert labels(text) == ["(preamble)", "SEC. 1", "SEC. 2", "SEC. 3"]


def test_short_articles_that_an_annex_numbers_again_are_no_table_of_contents():
    text = bill(SCOPE, DUES, LIGHTS) + "ANNEX I\n\n" + bill(LIGHTS, DUES, SCOPE)
    assert labels(text) == [
        "Article 1",
        "Article 2",
        "Article 3",
        "ANNEX I",
        "Article 1",
        "Article 2",
        "Article 3",
    ]


def test_headings_without_blank_lines():
    assert labels(f"Article 1\n{SCOPE}\nArticle 2\n{DUES}\n") == ["Article 1", "Article 2"]


def test_recitals_end_at_the_first_article():
    text = f"Whereas:\n\n(1) {SCOPE}\n\n(1a) {DUES}\n\nArticle 1\n\n(1) {LIGHTS}"
    assert labels(text) == ["(preamble)", "Recital 1", "Recital 1a", "Article 1"]


def test_uk_sections_have_a_bare_number():
    text = f"1 Scope of this Act\n\n(1) {SCOPE}\n\n2A Harbour dues\n\n{DUES}\n\n3.—(1) {LIGHTS}"
    assert labels(text) == ["1", "2A", "3"]


def test_breakpoints_divide_sections_and_are_not_words():
    text = f"{SCOPE} DTBREAKPOINT {DUES}\nDTBREAKPOINT\n{LIGHTS}"
    assert labels(text) == ["Section 1", "Section 2", "Section 3"]
    assert compared(text, text.replace("DTBREAKPOINT", "")).stats.distance == 0


def test_a_users_pattern():
    assert labels(f"Canon 1 {SCOPE}\nCanon 2 {DUES}", section_pattern=r"^Canon \d+") == [
        "Canon 1",
        "Canon 2",
    ]


def test_a_slow_pattern_is_stopped(monkeypatch):
    monkeypatch.setattr(sections, "PATTERN_SECONDS", 0.05)
    with pytest.raises(GittoadsError, match=r"bill\.txt: the section pattern .* ran for more than"):
        document("a" * 60 + "b", section_pattern="(a|aa)+$")


@pytest.mark.parametrize("pattern", ["(", "((a{999}){999}){999}"])
def test_a_bad_pattern_is_named(pattern):
    with pytest.raises(GittoadsError, match="bad section pattern"):
        Options(section_pattern=pattern).checked()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Article 1\nExempt are:\n(a) guide dogs\nArticle 2\nThe fee is 5.",
            ["Article 1", "Article 2"],
        ),
        ("Art. 2 Zweck\nAufgehoben\nArt. 3 Busse\nDie Busse gilt.", ["Art. 2", "Art. 3"]),
        ("第一条　次に掲げる。\n一　飼い犬\n第二条　罰金は三万円とする。", ["第一条", "第二条"]),
        ("1.—(1) These apply.\n\nFees\n\n2. The fee is £5.", ["1", "2"]),
        (
            "§ 240.10b-5 Employment of manipulative and deceptive devices.\n\nIt is so.",
            ["§ 240.10b-5"],
        ),
        (
            "Art. 2-quinquiesdecies\n\nUno.\n\nСтатья 3¹. Цели\n\nДва.",
            ["Art. 2-quinquiesdecies", "Статья 3¹"],
        ),
        ("Article 1\n\nSection 5 (penalties) applies accordingly.", ["Article 1"]),
        (
            "Article 1\n\nIt may waive.\nArticle 5 TFEU applies to a waiver\ngranted here.",
            ["Article 1"],
        ),
    ],
)
def test_headings_among_their_neighbours(text, expected):
    assert labels(text) == expected


def test_a_japanese_caption_belongs_to_the_article_below():
    found = document("（目的）\n第一条　これを定める。\n（定義）\n第二条　犬をいう。")
    assert [(h.label, h.title) for h in found.headings] == [("第一条", "目的"), ("第二条", "定義")]
    assert found.words(found.section_starts[1], found.size)[:2] == ["定", "義"]


def test_an_article_after_empty_chapters_is_no_line_of_contents():
    chapters = "Chapter 1 Ports\n\nChapter 2 Dues\n\n"
    assert labels(chapters + bill(SCOPE) + chapters + bill(DUES)).count("Article 1") == 2
