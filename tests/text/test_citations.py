import random

import pytest

from tests.support import DUES, SCOPE, document


def law(*headings):
    """Headings that end with a full stop get a text."""
    return "\n\n".join(f"{h[:-1]}\n\n{SCOPE}" if h.endswith(".") else h for h in headings)


def names(text, name="act.txt"):
    return [node.citation for node in document(text, name).tree.nodes() if node.kind != "item"]


def test_a_unique_label_is_its_own_citation():
    text = law("Title I", "Chapter 1", "Article 1.", "Title II", "Chapter 1", "Article 2.")
    assert names(text) == [
        *("Title I", "Title I, Chapter 1", "Article 1"),
        *("Title II", "Title II, Chapter 1", "Article 2"),
    ]


@pytest.mark.parametrize(("outer", "inner"), [("Titel", "Abschnitt"), ("Abschnitt", "Titel")])
def test_the_document_shows_which_division_holds_which(outer, inner):
    text = law(f"{outer} 1", f"{inner} 1", "§ 1.", f"{inner} 2", "§ 2.", f"{outer} 2", "§ 3.")
    assert [node.depth for node in document(text).tree.nodes()] == [0, 1, 2, 1, 2, 0, 1]


def test_what_is_in_an_annex_is_always_cited_with_it():
    text = law("Article 1.", "Schedule 1", "Article 1.", "Article 4.")
    assert names(text) == [
        "Article 1",
        "Schedule 1",
        "Schedule 1, Article 1",
        "Schedule 1, Article 4",
    ]


def test_an_annex_that_holds_the_whole_act_is_not_named():
    assert names(law("ANNEX", "Article 1.", "Article 2.")) == ["ANNEX", "Article 1", "Article 2"]


def test_sections_that_count_anew_are_all_qualified():
    text = law(
        "Article I",
        "Section 1.",
        "Section 2.",
        "Article II",
        "Section 1.",
        "Section 2.",
        "Section 3.",
    )
    assert names(text)[-1] == "Article II, Section 3"


def test_a_number_used_twice_is_counted():
    assert names(law("Article 1.", "Article 2.", "Article 2.", "Article 3."))[1:3] == [
        "Article 2",
        "Article 2 [2]",
    ]


@pytest.mark.parametrize(
    ("name", "outer", "inner", "frame"),
    [
        ("act.md", "## {}", "### {}", "{}"),
        ("act.html", "<h2>{}</h2>", "<h3>{}</h3>", "<body>{}</body>"),
        ("act.tex", "\\section*{{{}}}", "\\subsection*{{{}}}", "{}"),
        ("act.rst", "{}\n==========================", "{}\n--------------------------", "{}"),
        ("act.adoc", "== {}", "=== {}", "{}"),
        ("act.typ", "= {}", "== {}", "{}"),
        (
            "act.xml",
            "<appropriations-intermediate><header>{}</header></appropriations-intermediate>",
            "<appropriations-small><header>{}</header></appropriations-small>",
            "<bill><legis-body>{}</legis-body></bill>",
        ),
        (
            "act.rtf",
            "{{\\pard\\outlinelevel0 {}\\par}}",
            "{{\\pard\\outlinelevel1 {}\\par}}",
            "{{\\rtf1 {}}}",
        ),
    ],
)
def test_levels_come_from_markup(name, outer, inner, frame):
    parts = [
        part
        for office in ("Customs", "Coast Guard")
        for part in (outer.format(office), inner.format("Operations and Support"))
    ]
    assert (
        names(frame.format("\n\n".join(parts)), name)[-1] == "Coast Guard, Operations and Support"
    )


def test_a_treaty_in_a_british_schedule():
    def p1(number):
        return f"<P1><Pnumber>{number}</Pnumber><P1para><Text>{DUES}</Text></P1para></P1>"

    text = (
        f"<Legislation><Body>{p1(1)}</Body><Schedule><Number>Schedule 1</Number>"
        f"<Chapter><Number>Article 4</Number>{p1(1)}{p1(2)}</Chapter></Schedule>"
        f"<Schedule><Number>Schedule 2</Number>{p1(1)}</Schedule></Legislation>"
    )
    assert [node.citation for node in document(text, "act.xml").tree.nodes()] == [
        *("1", "Schedule 1", "Schedule 1, Article 4"),
        *("Schedule 1, Article 4(1)", "Schedule 1, Article 4(2)", "Schedule 2", "Schedule 2, 1"),
    ]


def test_a_section_element_that_only_groups_provisions():
    def point(number):
        return f"<point><num>{number}.</num><content><p>{DUES}</p></content></point>"

    text = f"<akomaNtoso>{point(25)}<section><num>Sign A</num>{point(26)}</section></akomaNtoso>"
    assert names(text, "act.xml") == ["25", "Sign A", "26"]


def test_each_supplementary_provision_is_named_by_its_act():
    article = (
        "<Article><ArticleTitle>第一条</ArticleTitle><Paragraph>施行する。</Paragraph></Article>"
    )
    supplements = "".join(
        f'<SupplProvision AmendLawNum="法律第{n}号">'
        f"<SupplProvisionLabel>附則</SupplProvisionLabel>{article}</SupplProvision>"
        for n in "五六"
    )
    found = names(f"<Law><LawBody>{article}{supplements}</LawBody></Law>", "act.xml")
    assert found[::2] == ["第一条", "附則 法律第五号, 第一条", "附則 法律第六号, 第一条"]


LAW = law(
    "Chapter I",
    "Art. 1.",
    "Art. 2",
    "1. These:",
    "(a) x;",
    "(b) y.\n",
    "2. Z.\n",
    "Annex I",
    "Art. 2.",
)


@pytest.mark.parametrize(
    ("typed", "cited"),
    [
        ("Art. 2(1)(b)", "Art. 2(1)(b)"),
        ("article 2 (1) (B)", "Art. 2(1)(b)"),
        ("2(2)", "Art. 2(2)"),
        ("Chapter I, Article 2", "Art. 2"),
        ("annex i, art 2", "Annex I, Art. 2"),
        ("Chapter 1", "Chapter I"),
    ],
)
def test_a_citation_as_it_is_typed(typed, cited):
    tree = document(LAW).tree
    assert tree.find(typed) == [node.words for node in tree.nodes() if node.citation == cited] != []


@pytest.mark.parametrize("typed", ["Art. 3", "Art. 2(3)", "Annex I, Art. 1", "", "(", ","])
def test_a_citation_that_names_nothing(typed):
    assert document(LAW).tree.find(typed) == []


def test_every_citation_is_unique_and_leads_back():
    rng = random.Random(11)
    lines = [
        *(
            f"{word} {n}"
            for word in ("Part", "Chapter", "Article", "Section", "§", "Annex")
            for n in (1, 2)
        ),
        *(f"{marker} {DUES}" for marker in ("1.", "2.", "(a)", "(b)", "(i)", "(ii)", "—", "")),
        *("These:", "## Fees", "### Fees", "“Quoted", "so.”"),
    ]
    for _ in range(150):
        text = "\n\n".join(["Article 9", *rng.choices(lines, k=rng.randint(1, 30))])
        nodes = list(document(text, "act.md").tree.nodes())
        assert len({node.citation for node in nodes}) == len(nodes), text
        tree = document(text, "act.md").tree  # a name must not depend on what was asked before
        for node in nodes:
            assert node.item or tree.name(node.section) == node.citation, text
        for node in nodes:
            assert node.words in tree.find(node.citation), text


@pytest.mark.parametrize("first", ["##\xa0Dues", "##\tDues", "##   Dues", "Dues\n----"])
def test_a_headings_level_does_not_depend_on_how_it_is_typed(first):
    text = f"# Harbours\n\nAn act.\n\n{first}\n\nShips pay.\n\n## Lights\n\nShips shine."
    assert [node.depth for node in document(text, "a.md").tree.nodes()] == [0, 1, 1]
