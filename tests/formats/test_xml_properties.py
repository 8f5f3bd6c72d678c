"""Generated and damaged XML: no word is lost, and nothing but our own error is raised."""

import random
import re

import pytest

from gittoads.errors import GittoadsError, UnreadableError
from gittoads.formats import safe_xml
from gittoads.formats.xml import names, read_xml
from tests.support import assert_shown

ROOTS = [
    "<law>{}</law>",
    "<bill>{}</bill>",
    "<akomaNtoso>{}</akomaNtoso>",
    '<lawDoc xmlns="http://schemas.gpo.gov/xml/uslm">{}</lawDoc>',
    "<Legislation>{}</Legislation>",
    "<ACT><BIB.INSTANCE/>{}</ACT>",
    "<dokumente><norm>{}</norm></dokumente>",
    "<Dokument><DokumentIndhold>{}</DokumentIndhold></Dokument>",
    "<Law><LawBody>{}</LawBody></Law>",
    "<ARTICLE><META/>{}</ARTICLE>",
]
ROLES = names.ROLES | {tag: role for s in names.SCHEMAS for tag, role in s.roles.items()}
TAGS_BY_ROLE = {
    role: sorted(tag for tag in ROLES if ROLES[tag] == role)
    for role in sorted(set(ROLES.values()) - {"identifiers", "drawing"})
} | {"": ["unheard", "odd", "meta", "metadaten", "P1group", "mfrac", "mtable", "ol", "root"]}
LOOKS = ['changed="deleted"', 'display="no"', 'class="sup"', 'id="n1"', 'idref="n1"', 'COL="3"']


def generated(rng):
    """A document with `@` wherever a word belongs."""

    def content(depth):
        return "".join(part(depth) for _ in range(rng.randint(0 if depth else 3, 3)))

    def part(depth):
        if depth > 4 or rng.random() < 0.3:
            return rng.choice([" @ ", " @ ", "@.", "<!-- @ -->", "<?mark @?>", "<![CDATA[ @ ]]>"])
        role = rng.choice(list(TAGS_BY_ROLE))
        tag = rng.choice(TAGS_BY_ROLE[role])
        attributes = rng.choice(["", "", "", rng.choice(LOOKS), 'amount="@"', 'href="@"', 'nr="@"'])
        inner = content(depth + 1)
        return f"<{tag} {attributes}>{inner}</{tag}>"

    return rng.choice(ROOTS).format(content(0) + "<p>@</p>")


def filled(template, changed=None):
    numbers = iter(range(template.count("@")))
    return re.sub(
        "@", lambda _: "novelty" if (n := next(numbers)) == changed else f"word{n}x", template
    )


def test_a_word_changed_anywhere_is_shown():
    rng = random.Random(1)
    for _ in range(250):
        template = generated(rng)
        changed = rng.randrange(template.count("@"))
        assert_shown(filled(template), filled(template, changed), "a.xml", "novelty")


def test_every_word_is_in_the_text_or_the_aside():
    rng = random.Random(2)
    for _ in range(600):
        source = filled(generated(rng))
        found = read_xml(source)
        read = found.text + " ".join(item.text for item in found.aside)
        read = read.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2))
        assert not found.malformed
        assert [word for word in re.findall(r"word\d+x", source) if word not in read] == [], source


def test_damaged_files_give_a_result_or_our_own_error():
    rng = random.Random(3)
    pieces = ["", "<", "&", "&x;", "&#0;", "\ud800", "<!--", "<?", "]]>", '"', "<td/>", "<num/>"]
    for _ in range(600):
        source = filled(generated(rng))
        for _ in range(rng.randint(1, 3)):
            at = rng.choice([m.end() for m in re.finditer('[>" ]', source)])
            source = source[:at] + rng.choice(pieces) + source[at + rng.choice([0, 0, 1, 9]) :]
        try:
            assert isinstance(read_xml(source).text, str)
        except GittoadsError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize("role", TAGS_BY_ROLE)
def test_the_deepest_nesting_fits_the_stack(role):
    tag = TAGS_BY_ROLE[role][0]
    found = read_xml(ROOTS[5].format(f"<{tag} a='b'>" * 250 + "toll" + f"</{tag}>" * 250))
    assert "toll" in found.text + " ".join(item.text for item in found.aside)


def test_limits(monkeypatch):
    with pytest.raises(UnreadableError, match="nested more than 256"):
        read_xml("<a>" * 300 + "</a>" * 300)
    monkeypatch.setattr(safe_xml, "MAX_ELEMENTS", 50)
    with pytest.raises(UnreadableError, match="more than 50 elements"):
        read_xml(f"<a>{'<b/>' * 50}</a>")
