"""Generated Word files: no word is lost, and no file escapes the limits."""

import random
import re

import pytest

from gittoads.errors import GittoadsError
from gittoads.formats import budget
from tests.formats.docx_files import (
    call,
    control,
    deleted,
    drawing,
    extract,
    field,
    files_of,
    lines,
    math,
    note,
    paragraph,
    row,
    run,
    tag,
    text_box,
    word,
    xml,
    zipped,
)
from tests.support import assert_shown

WORD = re.compile(r"qq[a-z]+zz")


class Generator:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.related = []
        self.notes = {"footnote": [], "endnote": [], "comment": []}

    def word(self):
        return "qq" + "".join(self.rng.choices("abcdefghijklmnop", k=7)) + "zz"

    def part(self, kind, ending, content):
        key = f"p{len(self.related)}"
        self.related.append((key, kind, f"{key}.{ending}", content))
        return key

    def note(self, depth):
        kind = self.rng.choice(list(self.notes))
        content = self.inline(depth)
        self.notes[kind].append(note(len(self.notes[kind]), content, kind))
        return call(len(self.notes[kind]) - 1, kind) * self.rng.randrange(3)

    def inline(self, depth):
        def inner():
            return self.inline(depth - 1)

        def shape():
            return f"<a:p><a:r><a:t>{text}</a:t></a:r></a:p>"

        text = f" {self.word()} "
        looks = [
            "",
            "<w:strike/>",
            "<w:vanish/>",
            tag("vertAlign", "subscript"),
            tag("position", 8),
        ]
        leaves = [
            lambda: run(text, self.rng.choice(looks)),
            lambda: deleted(text),
            lambda: (
                f"<m:oMath><m:f><m:num>{math(text)}</m:num><x:odd>{math(1)}</x:odd></m:f></m:oMath>"
            ),
            lambda: field("FORMDROPDOWN", form=f"<w:ddList>{tag('listEntry', text)}</w:ddList>"),
            lambda: drawing(f'<wp:docPr descr="{text}"/>'),
            lambda: drawing(f'<v:textpath string="{text}"/>'),
            lambda: drawing(f'<c:chart r:id="{self.part("chart", "xml", xml("c:c", shape()))}"/>'),
            lambda: f"<w:r><x:new>{text}</x:new></w:r>",
            lambda: f'<x:new x:rate="{text}"/>',
        ]
        branches = [
            lambda: inner() + inner(),
            lambda: "<{0}>{1}</{0}>".format(self.rng.choice(WRAPPERS), inner()),
            lambda: control(inner(), tag("alias", text)),
            lambda: field(f"REF {text}", inner()),
            lambda: field(inner(), inner()),
            lambda: f'<w:hyperlink w:anchor="{text}">{inner()}</w:hyperlink>',
            lambda: (
                f"<w:r><w:ruby><w:rt>{inner()}</w:rt><w:rubyBase>{inner()}</w:rubyBase></w:ruby></w:r>"
            ),
            lambda: text_box(self.block(depth - 1)),
            lambda: self.note(depth - 1),
            lambda: (
                f'<mc:AlternateContent><mc:Choice Requires="w14">{inner()}</mc:Choice>'
                f"<mc:Fallback>{run(text)}</mc:Fallback></mc:AlternateContent>"
            ),
        ]
        return self.rng.choice(leaves + branches * 2 * (depth > 0))()

    def block(self, depth):
        def inner():
            return self.block(depth - 1)

        def cell():
            return self.rng.choice([str, control])(f"<w:tc>{inner()}</w:tc>")

        def header():
            key = self.part("header", "xml", xml("w:hdr", inner()))
            return paragraph("", f'<w:sectPr><w:headerReference r:id="{key}"/></w:sectPr>')

        mark = self.rng.choice(["", "", "<w:rPr><w:del/></w:rPr>", tag("outlineLvl", 0)])
        leaves = [lambda: paragraph(self.inline(depth), mark)] * 4
        branches = [
            lambda: inner() + inner(),
            lambda: control(inner()),
            lambda: f"<x:block>{inner()}</x:block>",
            lambda: (
                f"<w:tbl><w:tr>{cell()}{cell()}</w:tr><x:rows>{row(self.word())}</x:rows></w:tbl>"
            ),
            lambda: f'<w:altChunk r:id="{self.part("aFChunk", "txt", self.word())}"/>',
            lambda: self.part("other", "xml", f"<data>{self.word()}</data>")[:0],
            header,
        ]
        return self.rng.choice(leaves + branches * (depth > 0))()

    def files(self):
        body = paragraph("Text") + "".join(self.block(3) for _ in range(4))
        notes = {f"{kind}s": "".join(found) for kind, found in self.notes.items()}
        files = files_of(body, *self.related, **notes)
        listed = files["law/_rels/main.xml.rels"]
        stories = [name[4:] for name, content in files.items() if "r:id" in content]
        return files | {f"law/_rels/{name}.rels": listed for name in stories}


WRAPPERS = ("w:ins", "w:moveFrom", "w:moveTo", "w:smartTag", "w:customXml", "w:bdo", "x:new")


def check_no_word_is_lost(seed):
    generator = Generator(seed)
    files = generator.files()
    old = zipped(files)
    found = extract(old)
    read = " ".join([found.text, *(item.text for item in found.aside)])
    written = WORD.findall(" ".join(files.values()))
    assert [text for text in written if text not in read] == []
    changed = generator.rng.choice(written)
    new = zipped({name: content.replace(changed, "amended") for name, content in files.items()})
    assert_shown(old, new, "a.docx", "amended")


def test_a_word_changed_anywhere_is_shown():
    for seed in range(70):
        check_no_word_is_lost(seed)


def check_mutation(seed):
    generator = Generator(seed)
    files, rng = generator.files(), generator.rng
    for name in ("law/main.xml", rng.choice(list(files))):
        for _ in range(4):
            names = re.findall(r"<(\w+:\w+)", files[name]) or ["w:p"]
            files[name] = re.sub(rf"{rng.choice(names)}\b", rng.choice(names), files[name])
        odd = rng.choice(["", "-1", "9" * 30, "end", "begin", "p0", "../..", "\\"])
        files[name] = re.sub(
            r'(?<!xmlns)(:\w+)="[^"]*"',
            lambda match, odd=odd: f'{match[1]}="{odd}"' if rng.random() < 0.1 else match[0],
            files[name],
        )
    data = bytearray(zipped(files))
    if seed % 3 == 0:
        data[rng.randrange(len(data))] = rng.randrange(256)
    try:
        return bool(extract(bytes(data)))
    except GittoadsError:
        return False


def test_mutated_files_give_a_result_or_our_own_error():
    assert sum(map(check_mutation, range(150))) > 30


def embedding(content, name="c.docx", times=1):
    return word(
        paragraph("Text") + '<w:altChunk r:id="c"/>' * times, ("c", "aFChunk", name, content)
    )


def test_documents_embedded_too_deep_or_damaged_are_unread():
    source = word(paragraph("Text"))
    for _ in range(8):
        source = embedding(source)
    assert lines(source) == ["Text"] * 5
    for found in map(extract, (source, embedding(b"PK\3\4 broken"))):
        assert [item.what for item in found.unread] == ["an embedded document"]


def test_what_is_embedded_many_times_counts_each_time(monkeypatch):
    monkeypatch.setattr(budget, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(GittoadsError, match="unpacks to more than"):
        extract(embedding(embedding("law " * 5000, "c.txt", times=10), times=10))


def test_elements_are_counted_over_all_parts(monkeypatch):
    monkeypatch.setattr(budget, "MAX_ELEMENTS", 1000)
    files = {f"{n}.xml": f"<a>{'<b/>' * 400}</a>" for n in range(3)}
    with pytest.raises(GittoadsError, match="more than 1,000 elements"):
        extract(word(paragraph("Text"), files=files))


@pytest.mark.parametrize("wrapper", ["x:new", "w:sdt", "w:p", "w:r", "w:tbl"])
def test_nesting(wrapper):
    def nested(depth):
        return word(f"<{wrapper}>" * depth + paragraph("Deep") + f"</{wrapper}>" * depth)

    assert lines(nested(240)) == ["Deep"]
    with pytest.raises(GittoadsError, match="nested more than"):
        extract(nested(300))


def test_a_long_chain_of_notes_needs_no_stack():
    notes = "".join(note(n, run("See") + call(n + 1)) for n in range(2000))
    assert len(lines(word(paragraph(call(0)), footnotes=notes))) == 2000


def test_an_element_with_endless_attributes_is_refused():
    attributes = " ".join(f'a{n}=""' for n in range(1000))
    with pytest.raises(GittoadsError, match="attributes"):
        extract(word(f"<x:new {attributes}/>"))
