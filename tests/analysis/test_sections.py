from tests.support import (
    BILL,
    DUES,
    LIGHTS,
    PILOTS,
    SCOPE,
    WASTE,
    assert_sound,
    bill,
    compared,
    figures,
    prose,
    words,
)


def rows(result):
    assert_sound(result)
    return [(row.old, row.new, row.status) for row in result.sections]


def test_sections_pair_by_content_when_another_text_takes_the_number():
    assert rows(compared(bill(SCOPE, DUES), bill(SCOPE, PILOTS, DUES))) == [
        ("Article 1", "Article 1", "unchanged"),
        (None, "Article 2", "added"),
        ("Article 2", "Article 3", "renumbered"),
    ]


def test_a_new_section_is_not_charged_to_its_neighbour():
    result = compared(BILL, BILL.replace("Article 3", f"Article 2a\n\n{PILOTS}\n\nArticle 3"))
    assert [
        (row.new, figures(row.stats)) for row in result.sections if row.status != "unchanged"
    ] == [("Article 2a", {"added": 2 + len(words(PILOTS))})]


def test_a_text_too_short_to_move_still_pairs():
    result = compared(bill("Fees are waived.", SCOPE, DUES), bill(SCOPE, DUES, "Fees are waived."))
    assert ("Article 1", "Article 3", "renumbered") in rows(result)


def test_a_stub_is_the_same_provision():
    assert rows(compared(bill(SCOPE, DUES, LIGHTS), bill(SCOPE, "[deleted]", LIGHTS)))[1] == (
        "Article 2",
        "Article 2",
        "amended",
    )


def test_the_label_breaks_a_tie():
    result = compared(bill(SCOPE, WASTE, WASTE), bill(DUES + " " + SCOPE, WASTE, WASTE))
    assert all(old == new for old, new, _ in rows(result))


def test_the_threshold():
    new = BILL.replace("may pay", "shall always pay").replace("white", "red")
    result = compared(BILL, new, threshold=1)
    assert [status for _, _, status in rows(result)] == [
        "unchanged",
        "amended",
        "touched",
        "unchanged",
    ]
    assert result.sections_amended == 1


def test_where_the_words_went():
    result = compared(
        bill(f"{SCOPE}\n\n{DUES}", f"{LIGHTS} {WASTE}"), bill(SCOPE, f"{LIGHTS} {WASTE}\n\n{DUES}")
    )
    assert {flow.label: flow.words for flow in result.sections[0].went} == {
        "Article 1": 2 + len(words(SCOPE)),
        "Article 2": len(words(DUES)),
    }


def test_chinese_is_compared_by_character():
    result = compared(
        "第一条 公司必须遵守法律。\n\n第二条 股东享有权利。",
        "第一条 公司应当遵守法律。\n\n第二条 股东享有权利。",
    )
    assert (figures(result.stats), rows(result)[0]) == (
        {"substituted": 2},
        ("第一条", "第一条", "amended"),
    )


def test_a_paragraph_that_goes_to_the_next_article_renumbers_nothing():
    long, short = f"{DUES} {WASTE}", "This Article applies in Wales only."
    old = bill(f"Dogs are leashed.\n\n{long}", short)
    for second in (f"{long}\n\n{short}", f"{short}\n\n{long}"):
        result = compared(old, bill("Dogs are leashed.", second))
        assert [row[:2] for row in rows(result)] == [("Article 1",) * 2, ("Article 2",) * 2]
        assert [s.new_text for s in result.segments if s.move] == [long[:-1]]


def test_a_split_article_is_no_renumbering():
    result = compared(bill(f"Dogs are leashed. {DUES}"), bill("Dogs are leashed.", DUES))
    assert [row[:2] for row in rows(result)] == [("Article 1", "Article 1"), (None, "Article 2")]


def test_a_heading_in_one_version_alone_leaves_the_other_sections_intact():
    old = bill(*(prose(20, seed) for seed in range(1, 9)))
    result = compared(old, old.replace("\n\nArticle 4\n\n", " Article 4 "))
    assert [row for row in rows(result) if row[2] != "unchanged"] == [
        ("Article 3", "Article 3", "touched"),
        ("Article 4", None, "deleted"),
    ]
    assert list(result.concordance.by_new) == [2]
