"""Which references a renumbering leaves stale, and which follow it."""

import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gittoads
from gittoads.analysis.references.undisturbed import Undisturbed
from tests.support import DUES, LIGHTS, SCOPE, WASTE, printed, prose

TEXTS = [prose(24, seed) for seed in range(12)]
FRESH = prose(24, 99)
LEAD, TAIL = prose(6, 50).rstrip("."), "s51 s52"
HAN = "零一二三四五六七八九"


def stale(old, new, **options):
    flags = gittoads.compare(old, new, **options).flags
    return [(flag.old, flag.new) for flag in flags if flag.kind == "stale-reference"]


def shown(old, new):
    return printed(gittoads.compare(old, new)._result)


def act(texts, heading="Article {}"):
    def label(number):
        return heading.format(HAN[number] if "第" in heading else number)

    return "".join(f"## {label(n)}\n\n{text}\n\n" for n, text in enumerate(texts, 1))


def citing(reference, texts, heading="Article {}"):
    """The first provision holds the reference."""
    return act([f"{LEAD} {reference}.", *texts], heading)


def inserted(reference, heading="Article {}", now=None):
    """Two versions: provisions 3 to 7 become 4 to 8."""
    texts = TEXTS[:6]
    return (
        citing(reference, texts, heading),
        citing(now or reference, [texts[0], FRESH, *texts[1:]], heading),
    )


def numbered(*texts):
    return "\n\n".join(f"{n}. {text}" for n, text in enumerate(texts, 1))


def lettered(*texts):
    listed = (f"({chr(n)}) {text[:-1]};" for n, text in enumerate(texts, ord("a")))
    return "\n\n".join((f"{LEAD} s60:", *listed))


def shifted(*numbers):
    return [(f"Article {n}", f"Article {n + 1}") for n in numbers]


def test_the_flag():
    old, new = inserted("see Article 5")
    (flag,) = gittoads.compare(old, new).flags
    assert flag == ("stale-reference", "Article 5", "Article 6", *["Article 1"] * 3)
    assert new[slice(*flag.span)] == "Article 5"


@pytest.mark.parametrize(
    ("reference", "numbers"),
    [
        ("Article 2", []),
        ("Art. 3", [3]),
        ("Articles 2, 4 and 7", [4, 7]),
        ("Articles 3, 4 and 5", [3, 4, 5]),
        ("Article 4 or 6", [4, 6]),
        ("Articles 2 to 5", [5]),
        ("Articles 4–6", [4, 6]),
        ("Articles 4-6", [4, 6]),
        ("Article\n5", [5]),
        ("*Article 5*", [5]),
        ("[Article 5](#five)", [5]),
        ("the second subparagraph of Article 5", [5]),
        ("Article 5 of this Regulation and Article 6 of Directive 2004/39/EC", [5]),
        ("Article 6 of Directive 2004/39/EC and Article 5", [5]),
        ("Article 5, 6 months after the notice", [5]),
        ("Article 5 and 6 % of the fee", [5]),
        ("Article 5 to 6 January 2030", [5]),
        ("notice under Article 5 of any change", [5]),
        ("under Article 5 in order to pay", [5]),
        ("a report under Article 5 to the Commission", [5]),
        ("Article 5 of the present Convention", [5]),
        ("Article 4 (as applied by Article 6)", [4, 6]),
        ("Annex II Article 1, or Article 5", [5]),
    ],
)
def test_lists_and_ranges(reference, numbers):
    assert stale(*inserted(reference)) == shifted(*numbers)


@pytest.mark.parametrize(
    ("heading", "reference", "numbers"),
    [
        ("§ {}", "nach § 5 Abs. 2 Satz 3", [5]),
        ("§ {}", "die §§ 3 bis 5 und 7", [3, 5, 7]),
        ("§ {}", "nach § 5 Absatz 3 und 4", [5, 5]),
        ("§ {}", "nach §§ 5 Abs. 1, 6 Abs. 2", [5, 6]),
        ("§ {}", "ist nach § 5 der Behörde anzuzeigen", [5]),
        ("§ {}", "§ 5 dieses Gesetzes", [5]),
        ("Art. {}", "im Sinne des Artikels 4, des Artikels 6", [4, 6]),
        ("Article {}", "à l'article 5 et à l’article 7 du présent code", [5, 7]),
        ("Article {}", "l'obligation, prévue à l'article 5, de payer", [5]),
        ("Article {}", "aux articles 4 et 5, 2e alinéa, du présent code", [4, 5]),
        ("Article L123-{}", "aux articles L. 123-4 à L. 123-6", [4, 6]),
        ("Article L123-{}", "à l'article R. 123-4", []),
        ("Artículo {}", "los artículos 4 y 5 de esta ley", [4, 5]),
        ("Art. {}", "ai sensi degli articoli 4 e 5 della presente legge", [4, 5]),
        ("Artikel {}", "de artikelen 4 tot en met 6", [4, 6]),
        ("Статья {}", "статьями 4 и 5 настоящего Кодекса", [4, 5]),
        ("第{}条", "依照本法第四条至第六条的规定", [4, 6]),
        ("第{}条", "、第五条第二項及び第七条の規定", [5, 7]),
        ("제{}조", "제5조에 따라", [5]),
        ("סעיף {}", "לפי סעיפים 4 ו־5 לחוק זה", [4, 5]),
        ("Section {}", "under sections 4 and 5", [4, 5]),
        ("§ {}", "under section 5", [5]),
        ("Clause {}", "subject to clause 5", [5]),
        ("Článek {}", "podle článku 5", [5]),
        ("Artykuł {}", "zgodnie z artykułem 5", [5]),
        ("{} §", "enligt 5 § ska", [5]),
        ("סעיף {}", "לפי סעיפים 4 ו-5", [4, 5]),
        ("第{}条", "：（一）第五条", [5]),
        ("第{}条", "违反本细则第五条", [5]),
    ],
)
def test_languages(heading, reference, numbers):
    found = [
        [re.sub(r"\(.*", "", name) for name in pair]
        for pair in stale(*inserted(reference, heading))
    ]
    digits = HAN if "第" in heading else range(10)
    assert found == [[heading.format(digits[n]), heading.format(digits[n + 1])] for n in numbers]


@pytest.mark.parametrize(
    ("heading", "reference"),
    [
        *(
            ("Article {}", reference)
            for reference in (
                "Article 5 of Directive 2004/39/EC",
                "Article 5 of that Regulation",
                "Article 5 of the repealed Directive",
                "Article 5 TFEU",
                "Article 5(1) thereof",
                "Articles 3, 4(1) and (2) and 5 to 7 of the Harbours Act",
                "Article 4 and the first subparagraph of Article 5(1) of Regulation (EU) 2016/679",
                "Article 5, second paragraph, of the Treaty",
                "Article 5 (exemptions for ferries) of the Convention",
                "Article 5 of, and Annex I to, Regulation (EU) No 1308/2013",
                "Directive 2004/39/EC, and in particular Article 5",
                "Regulation (EU) No 600/2014, Article 5",
                "Article 5 of Directive 2004/39/EC, so far as Article 5 applies",
                "Article 5 as it stood on 1 May",
                "the words ‘subject to Article 5’",
                "l'article 5 du code civil",
                "aux articles 4 et suivants et à l'article 6 de la loi du 10 juillet 1965",
                "l'article 5, paragraphe 1, point d) 1), du règlement (UE) 2018/1999",
                "l'article 5 du même code",
                "les articles 4 et 5, 2e alinéa, du code du travail",
                "l'article 5 dans sa rédaction antérieure",
                "du traité, notamment son article 5",
            )
        ),
        ("§ {}", "§ 5 des Bürgerlichen Gesetzbuchs"),
        ("§ {}", "§§ 4, 5 Abs. 1 Satz 2 und § 6 der Zivilprozessordnung"),
        ("§ {}", "§ 5 Absatz 2 erster Halbsatz BGB"),
        ("§ {}", "§ 5 Aktiengesetz"),
        ("§ {}", "42 U.S.C. § 5"),
        ("Section {}", "section 5 of title 46, United States Code"),
        ("Artículo {}", "el artículo 5 de la Ley 30/1992"),
        ("Art. {}", "l'art. 5 c.c"),
        ("Art. {}", "l'articolo 5, comma 2, del decreto legislativo n. 81"),
        ("Art. {}", "art. 5 ustawy o ochronie"),
        ("Artikel {}", "artikel 5, tweede lid, van de Wegenverkeerswet"),
        ("Статья {}", "статьей 5 Гражданского кодекса"),
        ("第{}条", "《民法典》第五条、第六条"),
        ("第{}条", "、民法第五条"),
        ("סעיף {}", "סעיף 5 לחוק העונשין"),
        ("{} §", "enligt 5 § brottsbalken"),
        ("{} §", "ulkomaalaislain 5 §:ssä"),
        ("Article {}", "GDPR Article 5"),
        ("Article {}", "Article 5 of the above-mentioned Directive"),
        ("Article {}", "Article 5 or, where applicable, Article 6 of Directive 2013/36/EU"),
        ("Article {}", "Article 5, read in conjunction with Article 6, of Directive 2013/36/EU"),
        ("Article {}", "Article 5, with the exception of paragraph 2, of Directive 2013/36/EU"),
        ("Article {}", "l'article 5 du livre des procédures fiscales"),
        ("Article {}", "l'article 5 modifié de la loi du 3 mai"),
        ("Article {}", "C. civ., art. 5"),
        (
            "Section {}",
            "section 5 (duty) and section 6 (penalties (general)) of the Harbours Act 1964",
        ),
        ("Section {}", "the Harbours Act 1964 (c. 40), s. 5"),
        ("Section {}", "Labor Law § 5"),
        ("Section {}", "Pub. L. 111-5, § 5"),
        ("§ {}", "§ 5 i. V. m. § 6 BGB"),
        ("§ {}", "§ 5 Nummer 2 Buchstabe a Doppelbuchstabe aa des Aktiengesetzes"),
        ("Artículo {}", "el artículo 5 de la misma"),
        ("Artículo {}", "el artículo 5 de sus estatutos"),
        ("Art. {}", "l'articolo 5 del d.lgs. 81/2008"),
        ("Art. {}", "l'art. 5, co. 2, n. 3), del codice civile"),
        ("Art. {}", "l'art. 5 L. 241/1990"),
        ("Artikel {}", "artikel 5:3 Awb"),
        ("Artikel {}", "artikel 5 juncto artikel 6 van de Wet milieubeheer"),
        ("Статья {}", "статьей 5 указанного Федерального закона"),
        ("Статья {}", "статьей 5 Устава"),
        ("第{}条", "《刑法》的第五条"),
        ("第{}条", "、民法第四条の規定及び第五条"),
        ("第{}条", "、日米地位協定第五条"),
        ("סעיף {}", "סעיפים 4 ו-5 לאותו חוק"),
        ("סעיף {}", "סעיף 5 לאמנה"),
    ],
)
def test_another_act_is_left_alone(heading, reference):
    assert stale(*inserted(reference, heading)) == []


@pytest.mark.parametrize(
    "text",
    [
        "Directive 2002/92/EC is amended as follows:\n\n(1) Article 5 is deleted",
        "Das Hafengesetz wird wie folgt geändert:\n\n1. Artikel 5 wird aufgehoben",
        "the following is inserted:\n\n‘2. Ferries are subject to Article 5.’\n\nIt lapses",
    ],
)
def test_an_amendment_of_another_act_is_left_alone(text):
    assert stale(*inserted(text)) == []


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("In the Harbours Act 1964, omit Article 5. Article 4 applies", [4]),
        (
            "(1) In the Ports Act—\n\n(a) omit Article 5;\n\n(b) Article 6.\n\n(2) See Article 4",
            [4],
        ),
        ("The Harbours Act 1964 is amended as follows.\n\nIn Article 5, omit the last word", []),
        ("It binds the following provisions of Directive 2013/36/EU:\n\n(a) Article 5", []),
        ("Dans le code civil, l'article 5 est abrogé", []),
        ("Alla legge 7 agosto 1990, n. 241, l'articolo 5 è abrogato", []),
        ("In this Act, dues are those of Article 4", [4]),
        ("In accordance with Directive 2004/39/EC, a firm obeys Article 4", [4]),
        ("In order to comply with Article 4, a firm pays", [4]),
        ("Without prejudice to the provisions of Directive 2004/1:\n\n(a) Article 4 applies", [4]),
    ],
)
def test_an_act_that_opens_the_sentence_governs_it(text, numbers):
    assert stale(*inserted(f"{TAIL}.\n\n{text}")) == shifted(*numbers)


BEFORE = numbered(TEXTS[0], lettered(*TEXTS[1:4]), TEXTS[4])
AFTER = numbered(FRESH, TEXTS[0], lettered(prose(20, 98), *TEXTS[1:4]), TEXTS[4])


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ("Article 2", []),
        ("Article 2(3)", [("(3)", "(4)")]),
        ("Article 2(2)(b)", [("(2)(b)", "(3)(c)")]),
        ("Article 2(1) and (3)", [("(1)", "(2)"), ("(3)", "(4)")]),
        ("Article 2(2)(a) to (c)", [("(2)(a)", "(3)(b)"), ("(2)(c)", "(3)(d)")]),
        ("points (a) and (b) of Article 2(2)", [("(2)(a)", "(3)(b)"), ("(2)(b)", "(3)(c)")]),
        ("point (b) of the first subparagraph of paragraph 2 of Article 2", [("(2)(b)", "(3)(c)")]),
        ("l'article 2, paragraphe 2, point b)", [("(2)(b)", "(3)(c)")]),
        ("Artikel 2 Abs. 2 Satz 1 Buchstabe b und Abs. 3", [("(2)(b)", "(3)(c)"), ("(3)", "(4)")]),
        ("artikel 2, tweede lid, onderdeel b", [("(2)(b)", "(3)(c)")]),
        ("el artículo 2.2.b)", [("(2)(b)", "(3)(c)")]),
        ("частью 3 статьи 2", [("(3)", "(4)")]),
        ("paragraph 3 of that Article", []),
    ],
)
def test_paragraphs_and_points(reference, expected):
    found = stale(citing(reference, [BEFORE]), citing(reference, [AFTER]))
    assert found == [(f"Article 2{old}", f"Article 2{new}") for old, new in expected]


@pytest.mark.parametrize(
    ("reference", "expected"),
    [
        ("paragraph 3", [("(3)", "(4)")]),
        ("Absätze 1 und 3", [("(1)", "(2)"), ("(3)", "(4)")]),
        ("point (c) of paragraph 2 of this Article", [("(2)(c)", "(3)(d)")]),
        ("Article 2, paragraph 1 of this Article", [("(1)", "(2)")]),
        ("Article 2 or under paragraph 1", [("(1)", "(2)")]),
        ("Article 2, paragraph 1", []),
        ("paragraph 1 of Article 2", []),
        ("paragraph 1 of the Protocol", []),
        ("Article 2 (other than paragraph (1))", []),
        ("Article 9 of the Protocol, except paragraph 1", []),
        ("it is so. In Article 9 of the Ports Act, omit paragraph 1", []),
        ("it is so. The Ports Act is amended by striking paragraph 1", []),
    ],
)
def test_within_one_article(reference, expected):
    other = numbered(*TEXTS[5:7])
    old, new = (
        act([f"{text}\n\n{n}. {LEAD} {reference}.", other]) for text, n in ((BEFORE, 4), (AFTER, 5))
    )
    assert stale(old, new) == [(f"Article 1{was}", f"Article 1{now}") for was, now in expected]


def test_a_point_is_looked_for_in_its_own_list():
    def version(*points):
        return act(
            [numbered(lettered(*TEXTS[5:7]), lettered(*points, f"{LEAD} point (b).")), FRESH]
        )

    assert stale(version(*TEXTS[:2]), version(TEXTS[2], *TEXTS[:2])) == [
        ("Article 1(2)(b)", "Article 1(2)(c)")
    ]


def test_a_french_point_has_no_word():
    def version(*points):
        listed = "\n\n".join(f"{n}° {text[:-1]} ;" for n, text in enumerate(points, 1))
        return citing("aux 1° et 3° de l'article 2", [f"{LEAD} :\n\n{listed}"])

    assert stale(version(*TEXTS[:3]), version(TEXTS[0], FRESH, *TEXTS[1:3])) == [
        ("Article 2(3°)", "Article 2(4°)")
    ]


def test_a_paragraph_that_goes_to_another_article_leaves_its_neighbour_behind():
    moving = f"{prose(20, 70)[:-1]} under paragraph 1."
    old = act([numbered(TEXTS[0], TEXTS[1], moving), numbered(*TEXTS[2:5])])
    new = act([numbered(TEXTS[0], TEXTS[1]), numbered(*TEXTS[2:5], moving)])
    assert stale(old, new) == [("Article 1(1)", "Article 1(1)")]


def test_a_relative_reference_goes_with_its_article():
    article = numbered(TEXTS[0], f"{LEAD} paragraph 1.")
    assert stale(act([article]), act([FRESH, article])) == []


def test_divisions_and_annexes():
    def version(chapters, annexes):
        roman = ("I", "II", "III", "IV")
        text = f"# Chapter I Opening words\n\n{citing('Chapter II and point 2 of Annex I', [])}"
        for n, (title, body) in enumerate(chapters, 2):
            text += f"# Chapter {roman[n - 1]} {title}\n\n## Article {n}\n\n{body}\n\n"
        return text + "".join(f"# Annex {roman[n]}\n\n{body}\n\n" for n, body in enumerate(annexes))

    dues, annex = ("Harbour dues", TEXTS[0]), numbered(*TEXTS[1:4])
    assert stale(
        version([dues], [annex]), version([("Pilots", FRESH), dues], [TEXTS[5], annex])
    ) == [
        ("Chapter II", "Chapter III"),
        ("Annex I(2)", "Annex II(2)"),
    ]


def test_the_articles_of_an_annex_are_its_own():
    annex = f"# Annex I\n\n{citing('see Article 3', TEXTS[7:10])}"
    old, new = (f"# Part 1\n\n{text}{annex}" for text in inserted("see Article 4"))
    assert stale(old, new) == shifted(4)


def test_a_number_that_starts_anew_is_that_of_its_own_part():
    def version(*texts):
        return (
            f"# Part 1 Ports\n\n{act(TEXTS[6:10])}# Part 2 Ferries\n\n{citing('Article 3', texts)}"
        )

    assert stale(version(*TEXTS[:3]), version(FRESH, *TEXTS[:3])) == [
        ("Part 2, Article 3", "Part 2, Article 4")
    ]


def test_decimal_clauses():
    def version(*texts):
        clauses = "\n\n".join(f"2.{n} {text}" for n, text in enumerate(texts, 1))
        return citing("subject to clause 2.2", [clauses], "Clause {}")

    assert stale(version(*TEXTS[:3]), version(FRESH, *TEXTS[:3])) == [("Clause 2.2", "Clause 2.3")]


@pytest.mark.parametrize(
    ("reference", "texts", "expected"),
    [
        ("Article 3", [TEXTS[0], TEXTS[2], TEXTS[3]], [("Article 3", None)]),
        ("Article 5", TEXTS[:3], [("Article 5", None)]),
        ("Article 3", [TEXTS[0], "[deleted]", *TEXTS[2:4]], []),
        ("Article 3", [TEXTS[0], FRESH, *TEXTS[2:4]], []),
        ("Article 3", [TEXTS[0], "[deleted]", *TEXTS[2:4], TEXTS[1]], [("Article 3", "Article 6")]),
        ("Article 3", [f"{TEXTS[0]} {TEXTS[1]}", *TEXTS[2:4]], [("Article 3", "Article 2")]),
        ("Articles 2 to 5", TEXTS[:3], [("Article 5", None)]),
        ("Articles 2 to 5", [TEXTS[1], TEXTS[0], *TEXTS[2:4]], []),
        ("Articles 2 and 3", [TEXTS[1], TEXTS[0], *TEXTS[2:4]], []),
        ("Articles 2 to 4", [TEXTS[0], FRESH, *TEXTS[2:4], TEXTS[1]], [("Article 3", "Article 6")]),
    ],
)
def test_what_became_of_the_target(reference, texts, expected):
    assert stale(citing(reference, TEXTS[:4]), citing(reference, texts)) == expected


PILOTAGE = (
    "The pilot shall board the vessel at the outer buoy and advise the master on the approach.",
    "The master shall give the pilot the draught, the length and any defect of the steering gear.",
    "Pilotage fees are paid to the pilot station before the vessel leaves.",
)
REWORDED = (
    "Advice on the approach is given to masters by a pilot, boarding at the outer buoy.",
    "Draught, length and steering gear defects must be told to the pilot by the master.",
    "Before leaving, vessels pay the pilot station its pilotage fees.",
)


def test_an_article_that_was_reworded_into_another():
    old = citing("Article 3", [DUES, numbered(*PILOTAGE), WASTE, LIGHTS, SCOPE])
    texts = [DUES, WASTE, numbered(LIGHTS, *REWORDED), SCOPE]
    assert stale(old, citing("Article 3", texts)) == shifted(3)
    assert gittoads.compare(old, citing("Article 4", texts)).flags == []


def test_a_reworded_part_of_a_split_article_keeps_the_number():
    old = citing("Article 3", [DUES, numbered(*PILOTAGE), WASTE])
    assert stale(old, citing("Article 3", [DUES, *REWORDED, WASTE])) == []


def test_a_paragraph_that_was_reworded_and_moved():
    old = citing("Article 2(1)", [numbered(PILOTAGE[1], *TEXTS[:2])])
    new = citing("Article 2(1)", [numbered(*TEXTS[:2], REWORDED[1])])
    assert stale(old, new) == [("Article 2(1)", "Article 2(3)")]


def test_a_point_too_short_to_be_a_move():
    old = citing("Article 2(a)", [lettered("a ferry.", "a tug.", "a dredger.", "a yacht.")])
    new = citing("Article 2(a)", [lettered("a tug.", "a dredger.", "a yacht.", "a ferry.")])
    assert stale(old, new) == [("Article 2(a)", "Article 2(d)")]


def test_a_deleted_paragraph():
    old = citing("Article 2(3)", [numbered(*TEXTS[:3])])
    assert stale(old, citing("Article 2(3)", [numbered(*TEXTS[:2])])) == [("Article 2(3)", None)]
    assert stale(old, citing("Article 2(3)", [numbered(*TEXTS[:2], "[deleted]")])) == []
    assert stale(old, citing("Article 2(3)", ["[deleted]"])) == []


def test_the_first_half_of_a_split_article_keeps_the_number():
    old = citing("Article 2", [f"{TEXTS[0]}\n\n{TEXTS[1]} {TEXTS[2]}"])
    assert stale(old, citing("Article 2", [TEXTS[0], f"{TEXTS[1]} {TEXTS[2]}"])) == []


def test_a_new_reference_means_the_new_numbering():
    old, new = inserted("and so on")
    assert stale(old, new.replace("and so on", "and so on, subject to Article 5")) == []
    assert stale(old, new.replace(FRESH, f"{FRESH} See Article 5.")) == []


def test_an_edited_sentence_can_still_be_stale():
    assert stale(*inserted("may pay under Article 5", now="shall pay under Article 5")) == shifted(
        5
    )


@pytest.mark.parametrize(
    ("was", "now"),
    [
        ("Article 5", "Article 6"),
        ("Article 5(2) applies", "Article 6(2) applies"),
        ("Articles 5 and 6", "Articles 6 and 7"),
        ("Articles 2, 3, 4, 5 and 6", "Articles 2, 4, 5, 6 and 7"),
        ("Articles 2 to 5", "Articles 2 to 6"),
    ],
)
def test_a_reference_that_follows_is_noted_and_not_flagged(was, now):
    old, new = inserted(was, now=now)
    assert gittoads.compare(old, new).flags == []
    assert shown(old, new).count("[follows the renumbering]") == 1


def test_the_note_stands_after_the_whole_reference():
    output = shown(*inserted("Article 5(2) applies", now="Article 6(2) applies"))
    assert re.search(r"\+\}\S*2\)\S* \[follows the renumbering\] applies", output)


def test_a_range_that_lost_its_end_follows_too():
    old, new = citing("Articles 2 to 5", TEXTS[:4]), citing("Articles 2 to 4", TEXTS[:3])
    assert gittoads.compare(old, new).flags == []


@pytest.mark.parametrize(("was", "now"), [("5", "7"), ("5 of the Treaty", "6 of the Treaty")])
def test_any_other_number_is_still_a_changed_one(was, now):
    old, new = inserted(f"Article {was}", now=f"Article {now}")
    assert [flag[:3] for flag in gittoads.compare(old, new).flags] == [("reference", "5", now[0])]
    assert "follows" not in shown(old, new)


@pytest.mark.parametrize(
    ("was", "now"),
    [
        ("Articles 3 to 5", "Articles 4 and 6"),
        ("Articles 3 and 5", "Articles 4 to 6"),
        ("Articles 3 and 5", "Articles 4 and 8"),
        ("Article 3", "Articles 4 and 5"),
        ("Articles 3 and 4", "Article 4"),
        ("Article 3, first sentence", "Article 4, second sentence"),
    ],
)
def test_a_list_that_gains_or_loses_a_provision_does_not_follow(was, now):
    old, new = inserted(was, now=now)
    assert {flag.kind for flag in gittoads.compare(old, new).flags} == {"reference"}
    assert "follows" not in shown(old, new)


def test_a_list_that_was_half_corrected():
    assert stale(*inserted("Articles 3, 5 and 7", now="Articles 4, 6 and 7")) == shifted(7)


def test_a_number_with_bis_is_another_number():
    old = citing("Article 3", TEXTS[:3])
    assert stale(old, old.replace("## Article 3", "## Article 2 bis")) == [
        ("Article 3", "Article 2 bis")
    ]


@pytest.mark.parametrize(
    ("line", "numbers"),
    [
        ("Article 5, the Harbours Act and\nits rules lapse", [5]),
        ("Article 5 Dues\n\nand so on", []),
    ],
)
def test_a_line_that_opens_with_a_label(line, numbers):
    assert stale(*inserted(f"{TAIL}.\n\n{line}")) == shifted(*numbers)


def test_a_selection_has_only_its_own():
    old, new = (text.replace(TEXTS[0], f"{TEXTS[0]} See Article 4.") for text in inserted("Art. 5"))
    assert stale(old, new, section="Article 2") == shifted(4)


@given(st.permutations(range(7)), st.integers(0, 2), st.integers(2, 8))
def test_any_reordering(order, dropped, cited):
    kept = order[dropped:]
    old = citing(f"see Article {cited} {TAIL}", TEXTS[:7])
    place = kept.index(cited - 2) + 2 if cited - 2 in kept else None
    expected = [(f"Article {cited}", place and f"Article {place}")] * (place != cited)
    assert stale(old, citing(f"see Article {cited} {TAIL}", [TEXTS[n] for n in kept])) == expected
    if place:
        assert stale(old, citing(f"see Article {place} {TAIL}", [TEXTS[n] for n in kept])) == []


def cross_referenced(rng):
    """An act that cites itself throughout, and the same after one change to its structure."""

    def reference():
        first, last, item = rng.randint(1, 8), rng.randint(1, 9), rng.randint(1, 3)
        return rng.choice(
            [
                f"Article {first}",
                f"Article {first}({item})",
                f"Articles {first} and {last}",
                f"Articles {first} to {last}",
                f"Article {first}(1) to (3)",
                f"paragraph {item}",
                f"Article {first} of Directive 2004/39/EC",
            ]
        )

    texts = [
        [f"{prose(14, 100 + 3 * n + k)[:-1]} {reference()} {TAIL}." for k in range(3)]
        for n in range(8)
    ]
    old = act([numbered(*each) for each in texts])
    at, change = rng.randrange(8), rng.randrange(5)
    if change == 0:
        texts[at].insert(0, FRESH)
    elif change == 1:
        del texts[at][0]
    elif change == 2:
        texts.insert(at, [FRESH, TEXTS[0]])
    elif change == 3:
        texts.insert(rng.randrange(8), texts.pop(at))
    else:  # the others keep their numbers
        return old, re.sub(rf"(?s)## Article {at + 1}\n.*?(?=## |\Z)", "", old)
    return old, act([numbered(*each) for each in texts])


def test_no_finding_is_lost_by_passing_over_the_undisturbed(monkeypatch):
    pairs = [cross_referenced(random.Random(seed)) for seed in range(60)]
    answers, has = [], Undisturbed.has
    monkeypatch.setattr(Undisturbed, "has", lambda *a: answers.append(has(*a)) or answers[-1])
    quick = [shown(*pair) for pair in pairs]
    monkeypatch.setattr(Undisturbed, "has", lambda *_: False)
    assert quick == [shown(*pair) for pair in pairs]
    assert sum(answers) > 100 and sum("Stale references" in text for text in quick) > 30


PIECES = """Article Articles paragraph point Annex § Abs. Satz 2 5 (1) (a) b) 3° II , and to of this
    that the du au - . tweede lid 第五条 第二項 、 “ ” 5.2 L. bis Directive \\n \\n\\n"""


@given(st.lists(st.sampled_from(PIECES.split()), max_size=14), st.randoms())
def test_no_wording_breaks_the_reader(pieces, rng):
    was = " ".join(pieces).replace("\\n", "\n")
    now = was if rng.random() < 0.5 else was.replace("5", "6")
    old, new = inserted(was, now=now)
    for flag in gittoads.compare(old, new).flags:
        assert flag.kind != "stale-reference" or new[slice(*flag.span)].strip()
    shown(old, new)
