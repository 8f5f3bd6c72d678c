import pytest

from gittoads.formats.counters import format_number, style_of_sample
from tests.formats.docx_files import (
    definition,
    deleted,
    entry,
    extract,
    level,
    lines,
    paragraph,
    run,
    style,
    tag,
    word,
)


def item(depth=0, key=1, content="x", extra=""):
    return paragraph(content, f"<w:numPr>{tag('ilvl', depth)}{tag('numId', key)}</w:numPr>{extra}")


def numbers(body, numbering, **parts):
    return [line.removesuffix(" x") for line in lines(word(body, numbering=numbering, **parts))]


@pytest.mark.parametrize(
    ("restart", "expected"),
    [("", "aaa"), (tag("lvlRestart", 1), "aba"), (tag("lvlRestart", 0), "abc")],
)
def test_a_level_restarts_after_the_levels_that_it_names(restart, expected):
    levels = level(0, "%1"), level(1, "%2"), level(2, "%3", "lowerLetter", restart)
    found = numbers("".join(map(item, (0, 1, 2, 1, 2, 0, 2))), definition(*levels) + entry())
    assert "".join(filter(str.isalpha, found)) == expected


def test_lists_of_one_definition_count_on_unless_one_overrides_the_start():
    numbering = definition(level(0, "%1.")) + entry(1) + entry(2)
    numbering += entry(3, override=tag("startOverride", 7))
    numbering += entry(4, override=level(0, "[%1]", "upperRoman"))
    body = "".join(item(key=key) for key in (1, 2, 3, 3, 4, 0))
    assert numbers(body, numbering) == ["1.", "2.", "7.", "8.", "[IX]", "x"]


def test_a_level_is_found_by_its_paragraph_style_and_through_a_list_style():
    listed = f"<w:pPr><w:numPr>{tag('numId', 2)}</w:numPr></w:pPr>"
    styles = (
        style("Rule", listed) + style("Subrule", listed) + style("Odd", tag("basedOn", "Subrule"))
    )
    styles += style("Rules", f"<w:pPr><w:numPr>{tag('numId', 1)}</w:numPr></w:pPr>", "numbering")
    levels = (
        level(0, "%1", extra=tag("pStyle", "Rule")),
        level(1, "%1-%2", extra=tag("pStyle", "Subrule")),
    )
    numbering = definition(*levels) + definition(tag("numStyleLink", "Rules"), key=5)
    body = "".join(paragraph("x", tag("pStyle", name)) for name in ("Rule", "Subrule", "Odd"))
    assert numbers(body, numbering + entry() + entry(2, 5), styles=styles) == ["1", "1-1", "1-2"]


def test_legal_numbers_skipped_levels_and_suffixes():
    levels = (
        level(0, "第%1条", "japaneseCounting", tag("suff", "nothing"), start=11),
        level(1, "%1.%2", "lowerLetter", "<w:isLgl/>"),
    )
    assert numbers(item(1) + item(0), definition(*levels) + entry()) == ["11.1", "第十二条x"]


def test_paragraphs_that_are_gone_take_no_number_and_an_empty_one_does():
    body = (
        item(content=deleted("old"), extra="<w:rPr><w:del/></w:rPr>")
        + item(content=run("jo"), extra="<w:rPr><w:del/></w:rPr>")
        + item(content="ined")
        + item(content=run("unseen", "<w:vanish/>"), extra="<w:rPr><w:vanish/></w:rPr>")
        + item(content="")
        + item(content=run("repealed", "<w:strike/>"), extra="<w:rPr><w:strike/></w:rPr>")
        + item(extra="<w:rPr><w:strike/></w:rPr>")
    )
    assert numbers(body, definition(level(0, "%1.")) + entry()) == ["1. joined", "2.", "4."]


def test_bullets_custom_formats_and_the_language_of_a_number():
    custom = (
        '<mc:AlternateContent><mc:Choice Requires="w14">'
        '<w:numFmt w:val="custom" w:format="001, 002"'
        f"/></mc:Choice><mc:Fallback>{tag('numFmt', 'decimal')}</mc:Fallback>"
        "</mc:AlternateContent>"
    )
    levels = (
        level(0, "o", "bullet"),
        level(1, "Note:", "bullet"),
        level(2, "%3", custom),
        level(3, "%4 Teil", "ordinalText", f"<w:rPr>{tag('lang', 'de-DE')}</w:rPr>", start=3),
    )
    found = numbers("".join(map(item, range(4))), definition(*levels) + entry())
    assert found == ["•", "Note:", "001", "Dritte Teil"]


def test_depth_is_the_leftmost_edge_of_a_paragraph():
    hanging = '<w:pPr><w:ind w:left="1134" w:hanging="567"/></w:pPr>'
    body = item() + paragraph("x", '<w:ind w:start="1cm"/>') + item(extra='<w:ind w:left="1701"/>')
    body += paragraph("x", '<w:ind w:left="900"/>' + tag("jc", "center"))
    text = extract(word(body, numbering=definition(level(0, "%1", extra=hanging)) + entry())).text
    assert [len(line) - len(line.lstrip()) for line in text.split("\n\n")] == [2, 2, 4, 0]


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("lowerLetter", {1: "a", 28: "bb", 0: "0", 10**9: "1000000000"}),
        ("upperRoman", {1994: "MCMXCIV"}),
        ("ordinal", {1: "1st", 12: "12th", 23: "23rd"}),
        ("cardinalText", {21: "Twenty-one", 1105: "One thousand one hundred five"}),
        ("ordinalText", {2: "Second", 12: "Twelfth", 20: "Twentieth", 38: "Thirty-eighth"}),
        ("russianLower", {7: "ж", 10: "к", 30: "аа"}),
        ("hebrew1", {11: "יא", 15: "טו", 16: "טז", 123: "קכג", 500: "תק"}),
        ("hebrew2", {11: "כ", 23: "תא"}),
        ("chineseCountingThousand", {10: "十", 21: "二十一", 110: "一百一十", 1005: "一千零五"}),
        ("chineseCounting", {15: "十五", 100: "一○○"}),
        ("japaneseCounting", {105: "百五", 1110: "千百十"}),
        ("koreanCounting", {12: "십이"}),
        ("ganada", {3: "다", 15: "가"}),
        ("irohaFullWidth", {3: "ハ"}),
        ("decimalEnclosedCircle", {2: "②", 21: "21"}),
        ("decimalFullWidth", {10: "１０"}),
        ("ideographZodiacTraditional", {11: "甲戌"}),
        ("chicago", {2: "†", 5: "**"}),
        ("notAStyle", {4: "4"}),
    ],
)
def test_number_formats(form, expected):
    assert {number: format_number(number, form) for number in expected} == expected


def test_numbers_in_other_languages():
    assert [format_number(n, "ordinalText", "fr") for n in (1, 4, 21, 80)] == [
        "Premier",
        "Quatrième",
        "Vingt et unième",
        "Quatre-vingtième",
    ]
    assert format_number(71, "cardinalText", "fr") == "Soixante et onze"
    assert format_number(21, "ordinalText", "de") == "Einundzwanzigste"
    assert format_number(4, "cardinalText", "fi") == "4"
    assert style_of_sample("α, β, γ, ...") == "lowerGreek"
