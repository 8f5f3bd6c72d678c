import codecs

import pytest

from gittoads.errors import GittoadsError
from tests.support import compared, document, figures

OLD = (
    "Article 1\n\nL’employeur règle les congés à la fin de "
    "l’été.\n\nArticle 2\n\nIl paie 5 € par jour.\n"
)
NEW = OLD.replace("5 €", "8 €")
SAVED = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be with bom": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-le bare": lambda text: text.encode("utf-16-le"),
    "utf-16-be bare": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "mac": lambda text: text.encode("mac_roman"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_every_way_of_saving_gives_the_same_figures(save):
    clean = compared(OLD, NEW)
    for old, new in ((save(OLD), NEW), (OLD, save(NEW))):
        result = compared(old, new, "BILL.TXT")
        assert (result.stats, result.sections) == (clean.stats, clean.sections)
    assert "no word differs" in compared(OLD, save(OLD)).notes[-1]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Die Gebühr für größere Schiffe beträgt gemäß § 5 zwölf Euro.", "cp1252"),
        (
            "Владелец судна обязан уплатить портовые сборы в течение тридцати дней после прибытия.",
            "cp1251",
        ),
        (
            (
                "Właściciel statku jest obowiązany uiścić opłatę "
                "portową w ciągu trzydziestu dni od przybycia."
            ),
            "cp1250",
        ),
        ("船舶所有人应当在船舶到达港口之日起三十日内缴纳港口费用，不得拖延。", "gb18030"),
        ("船舶の所有者は、入港の日から三十日以内に港湾の料金を納付しなければならない。", "cp932"),
    ],
)
def test_a_code_page_is_guessed_and_named(text, encoding):
    found = document((text * 3).encode(encoding))
    assert found.text == text * 3
    assert found.extract.notices == (f"encoding guessed as {encoding}; --encoding overrides it",)


def test_a_named_encoding_beats_the_guess_and_spares_the_utf8_side():
    result = compared("Prix : 5 €".encode("iso8859_15"), "Prix : 5 €", encoding="iso8859_15")
    assert (figures(result.stats), result.old.extract.notices) == ({}, ())


def test_a_stray_byte_does_not_garble_the_rest():
    found = document("été à".encode() + b" caf\xe9")
    assert found.text == "été à café"
    assert "stray cp1252 bytes" in found.extract.notices[0]


def test_a_declared_encoding_is_used():
    source = '<?xml version="1.0" encoding="ISO-8859-7"?><p>νόμος</p>'.encode("iso8859_7")
    assert document(source, "bill.xml").text == "νόμος"


def test_upper_case_extension():
    assert document("<p>one</p><p>two</p>", "BILL.HTML").text == "one\n\ntwo"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "Git LFS pointer"),
        (b"a\n<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> other\n", "conflict markers at line 2"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "encrypted or old-style Word"),
        (b"\xff\xfea\0b", "not valid utf-16-le"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(content, cause):
    with pytest.raises(GittoadsError, match=f"^bill.txt: .*{cause}"):
        document(content)
