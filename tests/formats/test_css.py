import subprocess
import sys

import pytest

from gittoads.errors import UnreadableError
from gittoads.formats.css import StyleSheet
from tests.support import words


@pytest.mark.parametrize(
    ("tag", "attributes", "look"),
    [
        ("DEL", {}, "struck"),
        ("del", {"style": "text-decoration: none"}, "struck"),
        ("s", {"style": "text-decoration: none"}, ""),
        ("sub", {}, "lowered"),
        ("sup", {"style": "vertical-align: baseline"}, "raised"),
        ("span", {"hidden": None}, "hidden"),
        ("span", {"hidden": None, "style": "display: inline"}, ""),
        ("span", {"style": "TEXT-DECORATION: underline LINE-THROUGH red"}, "struck"),
        ("span", {"style": "/* text-decoration: line-through */ color: red"}, ""),
        ("span", {"style": "text-decoration: line-through; text-decoration-line: none"}, ""),
        ("span", {"style": "display: none !important; display: inline"}, "hidden"),
        ("span", {"style": "visibility: hidden"}, "hidden"),
        ("span", {"style": "position: absolute; left: -9999px"}, "hidden"),
        ("span", {"style": "vertical-align: 4pt"}, "raised"),
        ("span", {"style": "vertical-align: 1px"}, ""),
        ("span", {"style": "vertical-align: top; font-size: 70%"}, "raised"),
        ("span", {"style": "position: relative; top: 0.3em"}, "lowered"),
        ("td", {"style": "vertical-align: super"}, ""),
    ],
)
def test_the_look_of_a_lone_tag(tag, attributes, look):
    assert StyleSheet().look_of_tag(tag, attributes) == look


def test_a_lone_tag_matches_only_selectors_that_need_no_tree():
    sheet = StyleSheet("i.old {display: none} p .new, :first-child, :empty {display: none}")
    assert sheet.look_of_tag("i", {"class": "very old"}) == "hidden"
    assert sheet.look_of_tag("i", {"class": "new"}) == ""


def test_a_tag_without_styles_needs_no_parser():
    program = (
        "import sys; from gittoads.formats.css import StyleSheet;"
        "StyleSheet().look_of_tag('del', {'class': 'a'});"
        "assert not {'tinycss2', 'selectolax', 'lxml'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    ("css", "left"),
    [
        ("#b {X} .c {display: inline}", "acd"),
        (".c {X} .c {display: inline}", "abcd"),
        (".c {display: none !important} #b {display: inline}", "ad"),
        ("p > i:nth-child(odd) {X}", "bd"),
        ("i:last-of-type, u:only-of-type {X}", "ab"),
        (".c ~ u, .absent i {X}", "abc"),
        ("#b + i {X}", "abd"),
        ("#b ~ * {X}", "ab"),
        ("body p :not(.c, u) {X}", "bcd"),
        (":is(u, #b) {X}", "ac"),
        ("[lang|=DE i] {X}", "bcd"),
        ("p { & > u {X} .c {X} }", "a"),
        (":root {--off: none} u {display: var(--off)}", "abc"),
        ("u {X} @layer base { p > u {display: inline} }", "abc"),
        ("@media screen and (min-width: 600px) { u {X} }", "abc"),
        ("@media print { u {X} } @media (max-width: 600px) { i {X} }", "abcd"),
        ("u:hover {X} i:nth-child(+) {X} .C {X}", "abcd"),
        ("<!-- u {X} -->", "abc"),
    ],
)
def test_selectors_and_the_cascade(css, left):
    body = "<p><i lang=de-CH>a</i> <i id=b class=c>b</i> <i class=c>c</i> <u>d</u>"
    assert words(f"<style>{css.replace('X', 'display: none')}</style>{body}", "a.html") == [*left]


@pytest.mark.parametrize(
    ("css", "cause"),
    [
        ("x " + "div " * 12 + "{display: none}", "takes too long"),
        (":not(" * 5000 + "a" + ")" * 5000 + "{display: none}", "nested too deeply"),
        ("a {top: " + "9" * 5000 + "}", "out of range"),
        ("div {counter-reset: n} div::before {content: counters(n, '" + "x" * 900 + "')}", "bound"),
    ],
    ids=["selector", "nesting", "number", "content"],
)
def test_a_sheet_cannot_hang_the_reader(css, cause):
    with pytest.raises(UnreadableError, match=cause):
        words(f"<style>{css}</style>" + "<div>" * 200, "a.html")
