"""Generated, damaged and outsized files, for the two readers that share a typesetter."""

import random
import re
from contextlib import suppress
from itertools import count

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats import allowance
from gittoads.formats.asciidoc import read_asciidoc
from gittoads.formats.typst import read_typst
from tests.support import assert_shown

# In a construct, ① is a word, ② a phrase and ③ a block.
ASCIIDOC_PHRASES = """
*②*¦__②__¦`②`¦[.line-through]#②#¦[.①]##②##¦^①^¦~①~¦+①+¦+++<① a="①">①</x>+++¦pass:q[②]¦stem:[①]
footnote:[②]¦footnote:n[①]¦link:①[②,title=①]¦https://example.org/①[]¦<<①>>¦<<①,②>>¦xref:①[②]
image:①[①,①]¦(((①)))¦((①))¦kbd:[①]¦odd:①[②]¦{①}¦{set:a:①}¦"`②`"¦[[a,①]]¦② ②¦anchor:b[①]
"""
ASCIIDOC_BLOCKS = (
    *(
        "②",
        "== Article 1\n\n③",
        ". ②\n.. ②\n+\n③",
        "* ②\n[①]\n* ②",
        "②:: ②",
        "NOTE: ②",
        " ①",
        "// ①",
        "> ②",
    ),
    *(".②\n③", "[①,①,a=①]\n③", "====\n③\n====", "[quote,①]\n____\n③\n____", "--\n③\n--"),
    *("----\n①\n----", "////\n①\n////", "++++\n<p>①</p>\n++++", "```①\n①\n```", "[comment]\n①"),
    *("|===\n①|② a|③\n|===", ",===\n①,①\n,===", ":a: ①", ":b: ①\n\n{b}", "include::①[a=①]"),
    *("ifdef::①[]\n③\nendif::[]", "ifndef::x[②]", "image::①[①]", "odd::①[①]", "③\n\n③"),
)
TYPST_PHRASES = """
*②*¦_②_¦`①`¦#strike[②]¦#hide[②]¦#super[②]¦#footnote[②]¦#link("①")[②]¦#image("①", alt: "①")
#odd(a: "①", b: ([②], (c: "①")))[②]¦#①[②]¦#①;¦#a.b("①").c([②])¦$① / "①" + f(①)^#[②]$¦@①[②]
/* ① */¦#text(odd: "①")[②]¦#lower[②]¦#("①" + [②])¦#if ① [②] else [②]¦#if false [②]¦② ②
#quote(attribution: [②])[②]¦#context [②]¦#raw("①")¦#cite(<①>, supplement: [②])¦#metadata("①")
"""
TYPST_BLOCKS = (
    *("②", "= ②", "+ ②\n  - ②", "/ ①: ②", "// ①\n", "```\n①\n```", "#block[③]", "#[③\n]", "③\n\n③"),
    *("#table(columns: 2, [②], table.cell(odd: [②])[③], table.header[②])", "#enum([②], [③])"),
    *("#figure([③], caption: [②])", "#let a = [③]", '#let b = "①"\n#b', "#set page(header: [②])"),
    *('#let f(x, y: 1) = [② #x]\n#f(y: "①")[③]', '#let g(..x) = x.pos().at(0)\n#g("①", [③])'),
    *('#show: t.with(a: "①")', "#show heading: it => [②]", '#include "①"', "#while x [③]"),
    *('#for x in ("①", [②]) [#x ②]', '#for x in ("①",) [②]', "#{ let c = [②]; [③] }"),
    *('#let h(d) = d.a\n#h((a: "①", b: [②]))', "#outline(title: [②])", "#page(footer: [②])[③]"),
)
FORMATS = {
    "a.adoc": (read_asciidoc, re.split("[¦\n]", ASCIIDOC_PHRASES.strip()), ASCIIDOC_BLOCKS),
    "a.typ": (read_typst, re.split("[¦\n]", TYPST_PHRASES.strip()), TYPST_BLOCKS),
}


def generated(name, rng):
    _, phrases, blocks = FORMATS[name]
    numbers = count()

    def filled(construct, depth):
        def part(match):
            if match[0] == "①" or depth > 3 or (match[0] == "②" and rng.random() < 0.3):
                return f"w{next(numbers)}x"
            return filled(rng.choice(phrases if match[0] == "②" else blocks), depth + 1)

        return re.sub("[①②③]", part, construct)

    return filled("③\n\n③\n\n③\n", 0)


@pytest.mark.parametrize("name", FORMATS)
def test_any_changed_word_is_shown(name):
    for seed in range(200):
        rng = random.Random(seed)
        old = generated(name, rng)
        word = rng.choice(re.findall(r"w\d+x", old))
        assert_shown(old, old.replace(word, "changed"), name, "changed")


@pytest.mark.parametrize("name", FORMATS)
def test_a_damaged_file_is_read_or_refused(name):
    for seed in range(1000):
        rng = random.Random(seed)
        text = generated(name, rng)
        for _ in range(rng.randint(1, 4)):
            at, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
            inserted = rng.choice(
                (text[other : other + 6], rng.choice("\n\\#$([{.,:=9²\ufdd0"), "")
            )
            text = text[:at] + inserted + text[at + rng.randrange(4) :]
        with suppress(GittoadsError):
            FORMATS[name][0](text)


def doubling(first, line):
    return first + "".join(line.format(n=n + 1, before=n) for n in range(60))


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (read_asciidoc, doubling(":a0: ha\n", ":a{n}: {{a{before}}}{{a{before}}}\n")),
        (read_asciidoc, "|===\n" + "9999*|x " * 100 + "\n|==="),
        (read_typst, doubling("#let a0 = []\n", "#let a{n} = [#a{before}#a{before}]\n") + "#a60"),
        (read_typst, doubling('#let a0 = "a"\n', "#let a{n} = a{before} + a{before}\n") + "#a60"),
    ],
    ids=["attributes", "cells", "content", "strings"],
)
def test_a_file_cannot_multiply_itself(read, text):
    with pytest.raises(UnreadableError, match="expand to too much"):
        read(text)


@pytest.mark.parametrize(
    ("read", "nested"),
    [
        (read_asciidoc, lambda depth: "".join("=" * n + "\n\n" for n in range(4, depth + 4)) + "x"),
        (read_typst, lambda depth: "#strong[" * depth + "x" + "]" * depth),
        (read_typst, lambda depth: "#" + "(" * depth + '"x"' + ")" * depth),
        (read_typst, lambda depth: "$" + "(" * depth + "x" + ")" * depth + "$"),
        (read_typst, lambda depth: "- " * depth + "x"),
    ],
)
def test_nesting_is_bounded(read, nested):
    extract = read(nested(60))
    assert "x" in extract.text
    assert not extract.malformed
    try:
        extract = read(nested(300))
    except UnreadableError as error:
        outcome = str(error)
    else:  # Python's stack was used up first
        assert (extract.text, extract.malformed) == (nested(300), True)
        outcome = extract.notices[0]
    assert re.search("nested (more than 256|too deeply)", outcome)


@pytest.mark.parametrize("read", [read_asciidoc, read_typst])
def test_the_recursion_limit_that_threads_share_is_left_alone(read, monkeypatch):
    changes = []
    with monkeypatch.context() as patch:
        patch.setattr("sys.setrecursionlimit", changes.append)
        read("- item")
    assert not changes


@pytest.mark.parametrize("read", [read_asciidoc, read_typst])
def test_elements_are_bounded(read, monkeypatch):
    monkeypatch.setattr(allowance, "MAX_ELEMENTS", 100)
    with pytest.raises(UnreadableError, match="more than 100 elements"):
        read("- item\n" * 200)
