"""No word is lost, and no page hangs or crashes the reader."""

import random
import re
from contextlib import suppress
from html import escape
from itertools import count

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats.html import read_html, scan, tree
from tests.support import assert_shown, words

# `@` takes a word, and `%` more constructs.
CONSTRUCTS = [
    *(f"<{name}>@ %</{name}> @" for name in ("p", "h2", "del", "sup", "sub", "pre", "q", "nav")),
    *(f"<{name}>%</{name}>" for name in ("main", "header", "template", "noscript", "dialog")),
    *(f"<{name}>%</{name}>" for name in ("x-new", "object", "video", "button", "blockquote")),
    *(f"<{name}>@</{name}>" for name in ("script", "title", "textarea", "iframe", "noframes")),
    *(f'<span class="{name}">%</span>' for name in ("gone", "unseen", "up", "box")),
    '<ol reversed="" type="a">@<li>%</li><li value="4">@</li></ol>',
    '<table summary="@"><caption>@</caption><tr title="@"><td>%</td><td>@</td></tr></table>',
    "<table><tr><td>(a)</td><td>@ %</td></tr><!-- @ --></table>",
    '<table><tr><td class="lineno" title="@">1</td><td>@ %</td></tr></table>',
    '<select><option value="@">@</option><optgroup label="@">'
    "<option>@</option></optgroup></select>",
    '<input value="@" placeholder="@"/><input type="hidden" value="@"/>',
    '<a href="/@" title="@" data-any="@" onclick="@">%</a><img alt="@" src="@.png"/>',
    "<svg><title>@</title><text>@</text><foreignObject>%</foreignObject></svg>",
    "<math><semantics><mfrac><mi>@</mi><mi>@</mi></mfrac>"
    "<annotation>@</annotation></semantics></math>",
    "<ruby>@ <rp>@</rp><rt>@</rt></ruby>",
    '<meta name="status" content="@"/><!-- @ --><![CDATA[ @ ]]><?note @ ?>',
    '<p>@<a href="#n" role="doc-noteref">1</a></p><aside id="n">@ %</aside>',
    f'<iframe srcdoc="{escape("<p>@ <del>@</del>")}"></iframe>',
    '<b class="said" data-said="@">@</b><br/>@',
]
STYLE = """<style>.gone {text-decoration: line-through} .unseen {display: none} /* @ */
.up {vertical-align: super} .box {display: block} .said::after {content: " " attr(data-said)}
body::before {content: "@ "} ol {counter-reset: n} li:nth-child(2n) > :not(p) {top: 0}</style>"""


def generated(rng):
    def part(depth):
        if not depth:
            return "@"
        chosen = " ".join(rng.choices(CONSTRUCTS, k=rng.randint(1, 2)))
        return re.sub("%", lambda _: part(depth - 1), chosen)

    opening = rng.choice(["<html>", '<html xmlns="http://www.w3.org/1999/xhtml">'])
    page = f"{opening}<head>{STYLE}</head><body>{part(3)}</body></html>"
    numbers = count()
    return re.sub("@", lambda _: f"w{letters(next(numbers))}w", page)


def letters(number):
    return "".join(chr(ord("a") + int(digit)) for digit in str(number))


def test_a_word_that_changes_anywhere_is_shown():
    rng = random.Random(1)
    for _ in range(120):
        page = generated(rng)
        word = rng.choice(re.findall(r"\bw[a-j]+w\b", page))
        assert_shown(page, page.replace(word, "zebra"), "a.html", "zebra")


def test_every_word_is_in_the_text_or_the_aside():
    rng = random.Random(2)
    for _ in range(200):
        page = generated(rng)
        extract = read_html(page)
        read = " ".join([extract.text, *(item.text for item in extract.aside)])
        assert [word for word in re.findall(r"\bw[a-j]+w\b", page) if word not in read] == [], page


def test_a_damaged_page_is_read_or_refused():
    rng = random.Random(3)
    for _ in range(400):
        page = generated(rng)
        for _ in range(rng.randint(1, 12)):
            at, other = rng.randrange(len(page)), rng.randrange(len(page))
            new = rng.choice([*"<>/&\"'{}():;\\-\x00\x0c²", "", page[other : other + 30]])
            page = page[:at] + new + page[at + rng.randint(0, 8) :]
        with suppress(GittoadsError):
            read_html(page)


@pytest.mark.parametrize(
    "unit", ["<table><td>", "<svg><g>", "<template>", "<object>", "<b><div></b>"]
)
def test_deep_nesting_is_refused_before_it_is_parsed(unit, monkeypatch):
    monkeypatch.delattr("selectolax.lexbor.LexborHTMLParser")
    with pytest.raises(UnreadableError, match="nested more than 256"):
        read_html(unit * 100_000)


@pytest.mark.parametrize("opening", ["", '<?xml version="1.0"?>'])
def test_nesting_up_to_the_limit_is_read(opening):
    def page(depth):
        return f"{opening}<html><body>{'<div>' * depth}law{'</div>' * depth}</body></html>"

    assert words(page(254), "a.html") == ["law"]
    with pytest.raises(UnreadableError, match="nested more than"):
        read_html(page(254).replace("div>", "object>").replace("law", "<b>law</b>"))


@pytest.mark.parametrize(
    "unit",
    [
        "<p>x ",
        "<li><p>x ",
        "<dt>x <dd>",
        "<tr><td><font size=2>x ",
        "<p><font size=2>x ",
        "<p><font size=2><b>x</p>\n",
        "<font size=2>x<br>",
        "<div><font size=2>x ",
        "<blockquote><p>x ",
        "<ul><li>x ",
        "<i><a>x ",
        "<o:p>x <st1:place>",
        "<a name='n'/><span/><div/>x ",
        "<span><div>x</span>",
    ],
)
def test_tags_that_need_no_end_are_not_nesting(unit):
    assert words("<table>" * unit.startswith("<tr") + unit * 2000, "a.html").count("x") == 2000


def test_a_flattened_page_keeps_its_strikes_and_its_main_part():
    page = "<font size=2>due <s><font color=red>old</font> older</s> " * 400
    assert words(page, "a.html") == ["due"] * 400
    page = f"<div><main>{'<div>' * 240}Dues{'</div>' * 240}Tolls</main></div>"
    assert words(page, "a.html") == ["Dues", "Tolls"]


@pytest.mark.parametrize("opening", ["", '<?xml version="1.0"?>'])
def test_too_many_elements(opening, monkeypatch):
    monkeypatch.setattr(scan, "MAX_ELEMENTS", 100)
    monkeypatch.setattr(tree, "MAX_ELEMENTS", 100)
    with pytest.raises(UnreadableError, match="elements"):
        read_html(f"{opening}<html>{'<br/>' * 101}</html>")


def test_other_bounds():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    frames = "law"
    for _ in range(6):
        frames = f'<iframe srcdoc="{escape(frames)}"></iframe>'
    for page, cause in [
        (f'<?xml version="1.0"?><!DOCTYPE p [<!ENTITY e0 "law">{entities}]><p>&e10;</p>', "expand"),
        (frames, "frames are nested"),
        (f"<p {' '.join(f'a{n}' for n in range(2000))}>", "attributes"),
        ("".join(f"<body a{n}>" for n in range(2000)), "attributes"),
    ]:
        with pytest.raises(UnreadableError, match=cause):
            read_html(page)
