import random
import sys
import zipfile

import pytest

from gittoads.errors import GittoadsError
from gittoads.records import MAX_FILE_BYTES
from gittoads.redline.excerpts import redline
from tests.formats.docx_files import docx, paragraph
from tests.formats.pdf_pages import build, text
from tests.support import BILL, DUES, SCOPE, TOADS, assert_identities, compared

SAMPLES = {
    "a.txt": BILL.encode("utf-16"),
    "a.md": (
        f"---\na: b\n---\n# Tïtle\n\n*Article 1*\n\n[{SCOPE}](x) <b>y</b>\n\n| a | b |\n"
    ).encode(),
    "a.xml": (
        '<?xml version="1.0"?><act><meta><d v="1"/></meta><article>'
        f"<num>1</num><p>{DUES} &amp;</p></article></act>"
    ).encode(),
    "a.html": (
        f"<html><body><h1>Article 1</h1><ol start='2'><li>{DUES}</li>"
        "</ol><pre>a\n\nb</pre></body></html>"
    ).encode(),
    "a.docx": docx(paragraph(SCOPE) + paragraph(DUES)),
    "a.pdf": build(*[text(700, SCOPE) + text(680, DUES)] * 2),
}


def mutated(sample, rng):
    data = bytearray(sample)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice(
            [b"", rng.randbytes(rng.randint(1, 3)), data[other : other + 30], b"\n\n", b"<", b"*"]
        )
        data[at : at + rng.choice([0, 1, len(piece), 20])] = piece
    return bytes(data)


@pytest.mark.parametrize("name", SAMPLES)
def test_fuzzed_files_give_a_result_or_our_own_error(name):
    rng = random.Random(name)
    read = 0
    for _ in range(300):
        try:
            result = compared(SAMPLES[name], mutated(SAMPLES[name], rng), name)
        except GittoadsError as error:
            assert str(error).startswith(f"{name}: ")
        else:
            assert_identities(result.stats)
            assert list(redline(result).provisions) or result.notes or not result.differs
            read += 1
    assert read


def entity_bomb(path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    path.write_text(f'<!DOCTYPE p [<!ENTITY e0 "law">{entities}]><p>&e10;</p>')


def zip_bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as part,
    ):
        for _ in range(200):
            part.write(b" " * 2**20)


def nested(path):
    path.write_text("<div>" * 100_000 + "law" + "</div>" * 100_000)


def oversized(path):
    with path.open("wb") as file:
        file.truncate(50 * MAX_FILE_BYTES)


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory with ulimit -v")
@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("a.xml", entity_bomb, "entities expand"),
        ("a.docx", zip_bomb, "unpacks to more than"),
        ("a.xml", nested, "nested more than"),
        ("a.html", nested, "nested more than"),
        ("a.txt", oversized, "larger than the limit"),
    ],
)
def test_limits_hold_under_a_2_gb_cap(folder, name, make, cause):
    make(folder.path / name)
    done = folder.run(
        "sh", "-c", 'ulimit -v 2000000; exec "$@"', "sh", *TOADS, "compare", name, name, status=2
    )
    assert done.stderr.startswith(f"gittoads: error: {name}: ")
    assert cause in done.stderr
