import random
import re
from textwrap import indent

import pytest

from gittoads.errors import UnreadableError
from gittoads.formats.rst import parser, read_rst
from tests.support import assert_shown, compared, figures, labels


def paragraphs(source):
    return [paragraph.strip() for paragraph in read_rst(source).text.split("\n\n")]


def aside(source):
    return [item.line for item in read_rst(source).aside]


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        (r"har\ **bour** *dues* ``a*b`` R*11 \*", ["harbour dues a*b R*11 *"]),
        (r"10\ :sup:`3` CO\ :sub:`2` :math:`\frac{2}{3}`", ["10³ CO₂ 2/3"]),
        (".. role:: gone\n   :class: strike\n\na :gone:`b` :del:`c` :odd:`d`", ["a d"]),
        ("*open `and |this", ["*open `and |this"]),
        ("(a) x\n(b) y\n\niv. z\n#. w\n\n- v", ["(a) x", "(b) y", "iv. z", "v. w", "• v"]),
        (
            ":Fee: 40\n:Term:\n\nship : noun\n   a boat",
            ["Fee: 40", "Term:", "ship : noun", "a boat"],
        ),
        ("Pay 4 [#]_ now.\n\nNext.\n\n.. [#] Net.", ["Pay 4 now.", "Net.", "Next."]),
        ("See [2]_.\n\n.. [1] Uncalled.", ["See [2].", "[1] Uncalled."]),
        ("|a| |b| |c|\n\n.. |a| replace:: *40* |b|\n.. |b| unicode:: U+20AC", ["40 € € |c|"]),
        ("|a|\n\n.. |a| replace:: x |a|", ["x |a|"]),
        (".. odd:: first\n   :key: value\n\n   - second", ["first", "• second"]),
        (".. note:: Pay\n   now.", ["Note", "Pay now."]),
        (".. code:: python\n\n   fee = *40*", ["fee = *40*"]),
        (".. raw:: html\n\n   <p>Pay <b>40</b></p>", ["Pay 40"]),
        ("== ==\na  b\n== ==\n1  2\n== ==", ["| a | b |", "| 1 | 2 |"]),
        ("+-+-+\n|a|b|\n+ +-+\n| |c|\n+-+-+", ["| a | b |", "| | c |"]),
        (
            '.. csv-table:: T\n   :header: A, B\n\n   "x, *y*", 4',
            ["T", "| A | B |", "| x, y | 4 |"],
        ),
        (".. list-table::\n\n   * - a\n     -\n     - b", ["| a | | b |"]),
        ("===== ===\n      one\ntwo   six\n===== ===", ["one two six"]),
        ("+---+\n| one two |\n+--+", ["| one two |"]),
        (".. _d:\n\nDues\n====\n\n:ref:`d`, :ref:`it <d>`", ["Dues", "Dues, it"]),
    ],
)
def test_what_is_printed(source, printed):
    assert paragraphs(source) == printed


def test_headings_at_any_level():
    source = (
        "Dues\n====\n\nA\n----\n\nB\n~~~~\n\nLights\n======\n\nArticle 4 Fees\n~~~~~~~~~~~~~~\n"
    )
    assert labels(source, "a.rst") == ["Dues", "A", "B", "Lights", "Article 4"]


def test_automatic_section_numbers():
    source = "Act\n###\n\n.. sectnum::\n   :start: 3\n\nA\n====\n\nB\n----\n\nC\n====\n"
    assert paragraphs(source) == ["Act", "3 A", "3.1 B", "4 C"]


def test_what_is_aside():
    source = ".. a\n   remark\n\n`b <c.example>`_\n\n.. _d: e.example\n.. |f| replace:: unused"
    assert aside(source) == [
        "comment: a remark",
        "link: c.example",
        "link: d: e.example",
        "code: |f| replace:: unused",
    ]


def test_places_are_source_lines_in_a_long_file():
    source = "a\nb\n\n#. c\n\n.. odd::\n\n   d\n\n" * 100
    assert read_rst(source).places == [9 * n + line for n in range(100) for line in (1, 4, 8)]


def test_a_long_list_keeps_counting():
    assert paragraphs("#. a\n\n" * 300)[-1] == "300. a"


@pytest.mark.parametrize("marker", ["(1)", "1.", "a)"])
@pytest.mark.parametrize("hanging", [True, False])
def test_a_rewrap_changes_nothing(marker, hanging):
    old = f"Before.\n\n{marker} The *owner of* a ship [#]_ pays.\n\nAfter.\n\n.. [#] Or boat.\n"
    new = old.replace("owner ", "owner\n" + " " * (len(marker) + 1) * hanging)
    assert not figures(compared(old, new, "a.rst").stats)
    assert read_rst(old).text == read_rst(new).text


def test_no_file_is_read_and_nothing_is_printed(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other").write_text("secret")
    (tmp_path / "docutils.conf").write_text("[general]\nreport_level: 1\nhalt_level: 1\n")
    source = (
        ".. include:: other\n.. raw:: html\n   :file: other\n.. csv-table::\n   :file: other\n\n*a"
    )
    assert paragraphs(source) == ["*a"]
    assert aside(source) == ["link: include:: other", "link: file: other", "link: file: other"]
    assert capfd.readouterr() == ("", "")


def test_one_file_does_not_affect_the_next():
    read_rst(".. role:: x(sup)\n.. default-role:: sup\n")
    assert paragraphs(":x:`2` `3`") == ["2 3"]


def test_substitutions_are_bounded():
    source = "".join(f".. |s{n}| replace:: {f'|s{n + 1}| ' * 10}\n" for n in range(12))
    extract = read_rst(f"{source}\n|s0| pay 40")
    assert extract.text.endswith("pay 40") and len(extract.text) < 2_000_000
    assert "substitutions" in extract.notices[0]


@pytest.mark.parametrize(
    "source",
    [
        "long " * 5000 + "last",
        "*a " * 5000 + "last",
        "a-" * 5000 + " *last*",
        "".join(" " * n + "a\n\n" for n in range(400)) + "last",
        "9" * 5000 + ". last",
    ],
    ids=["line", "marks", "word", "nesting", "number"],
)
def test_nothing_is_lost_to_a_length(source):
    assert read_rst(source).text.endswith("last")


def test_too_many_lines(monkeypatch):
    monkeypatch.setattr(parser, "MAX_ELEMENTS", 100)
    with pytest.raises(UnreadableError, match="elements"):
        read_rst("a\n\n" * 100)


LEAVES = (
    "WORD *WORD* ``WORD`` :odd:`WORD` :strike:`WORD` :sup:`WORD` :math:`WORD` :raw-html:`WORD`",
    "`WORD <WORD>`_ `WORD <WORD_>`_ WORD_ :ref:`WORD <WORD>` |WORD| [WORD]_ [#WORD]_ *WORD",
    "WORD\n========",
    "========\nWORD\n--------",
    "WORD::\n\n   WORD",
    "| WORD\n|   WORD",
    "--WORD  WORD",
    ".. WORD",
    ".. _WORD: WORD",
    "__ WORD",
    ".. _WORD WORD",
    "|s|\n\n.. |s| replace:: WORD",
    ".. |t| image:: WORD\n   :alt: WORD",
    ".. |WORD| WORD",
    ".. _WORD\n   WORD\n   WORD",
    "===== =====\nWORD WORD\n===== =====",
    "===== =====\n      WORD\nWORD WORD\n===== =====",
    "+-------+\n| WORD |\n+-------+",
    "+---+\n| WORD\n+---+",
    '.. csv-table:: WORD\n   :header: WORD\n\n   WORD, "*WORD*"',
    ".. toctree::\n   :caption: WORD\n\n   WORD",
    ".. math:: WORD\n\n   WORD",
    ".. raw:: WORD\n\n   WORD",
    ".. meta::\n   :WORD: WORD",
    ".. code:: WORD\n   WORD",
)
HOLDERS = (
    *("- ", "#. ", "(a) ", ":WORD: ", "WORD : WORD\n   ", "WORD\n\n   ", ".. [WORD] "),
    *("[#]_\n\n.. [#] ", "[1]_\n\n.. [1] ", ".. odd:: WORD\n   :key: WORD\n\n   "),
    *(
        ".. note::\n\n   ",
        ".. figure:: WORD\n\n   ",
        ".. header::\n\n   ",
        ".. rubric:: WORD\n\n   ",
    ),
    *(
        ".. list-table:: WORD\n\n   * - ",
        ".. only:: WORD\n\n   ",
        "|u|\n\n.. |u| replace:: WORD\n\n   ",
    ),
)


def generated(rng, depth=2):
    parts = []
    for _ in range(rng.randint(1, 3)):
        if depth and rng.random() < 0.6:
            holder = rng.choice(HOLDERS)
            margin = " " * len(holder.rpartition("\n")[2])
            parts.append(holder + indent(generated(rng, depth - 1), margin).lstrip())
        else:
            parts.append(rng.choice(LEAVES))
    return "\n\n".join(parts)


@pytest.mark.parametrize("seed", range(4))
def test_a_changed_word_is_shown_wherever_it_is(seed):
    rng = random.Random(seed)
    for _ in range(30):
        parts = generated(rng).split("WORD")
        old = "".join(f"{part}w{number:03}x" for number, part in enumerate(parts[:-1])) + parts[-1]
        new = old.replace(f"w{rng.randrange(len(parts) - 1):03}x", "novel")
        assert_shown(old, new, "a.rst", "novel")


def test_damaged_files_give_a_result():
    rng = random.Random(1)
    for _ in range(200):
        pieces = re.findall(r"(?s)\w+|.", generated(rng))
        for _ in range(5):
            pieces[rng.randrange(len(pieces))] = rng.choice([*pieces, *"\n\t|`*_:\\", ""])
        extract = read_rst("".join(pieces))
        assert not extract.text or len(extract.places) == len(extract.text.split("\n\n"))


@pytest.mark.parametrize(
    ("source", "includes"),
    [
        (".. include:: rules.rst", True),
        (".. toctree::\n\n   rules", True),
        (".. csv-table::\n   :file: rates.csv", True),
        (".. raw:: latex\n\n   \\input{rules}", True),
        (".. include:: <isonum.txt>", False),
        (".. image:: seal.png", False),
    ],
)
def test_an_include_gives_a_notice(source, includes):
    assert any("includes other files" in one for one in read_rst(source).notices) == includes


def test_a_no_break_space_may_stand_for_the_space_of_markup():
    source = "1. See the `tariff <a.html>`__.\n\n.. note:: Ships pay."
    assert read_rst(source.replace(" ", "\xa0")) == read_rst(source)
