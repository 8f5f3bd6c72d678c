import csv
import io
from collections import Counter

import pytest

from tests.support import BILL, DUES, LIGHTS, PILOTS, SCOPE, TOADS, WASTE, bill

MOVED = bill(SCOPE) + bill(LIGHTS, WASTE, first=3) + bill(DUES.replace("may", "shall"), first=2)


@pytest.fixture
def pair(folder):
    folder.write({"old.md": BILL, "new.md": MOVED})
    return folder


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_backtrace_is_the_papers_table_3(folder):
    folder.write(
        {
            "a": "Community can make a contribution",
            "b": "Community is in a position to make a major contribution",
        }
    )
    rows = table(folder.toads("compare", "a", "b", "--format", "backtrace"))
    assert [tuple(row.values())[:5] for row in rows] == [
        ("1", "1", "match", "Community", "Community"),
        ("2", "2", "substitution", "can", "is"),
        *(
            ("2", str(n), "addition", "", word)
            for n, word in enumerate(["in", "a", "position", "to"], 3)
        ),
        ("3", "7", "match", "make", "make"),
        ("4", "8", "match", "a", "a"),
        ("4", "9", "addition", "", "major"),
        ("5", "10", "match", "contribution", "contribution"),
    ]


def test_backtrace_rows_count_up_to_the_distance(pair):
    rows = table(pair.toads("compare", "old.md", "new.md", "--format", "backtrace"))
    assert Counter(row["operation"] for row in rows) == {
        "match": 69,
        "transposition": 1,
        "substitution": 1,
    }


def test_a_row_per_section(pair):
    pair.toads("compare", "old.md", "new.md", "-o", "out.csv")
    row = table((pair.path / "out.csv").read_text())[-1]
    assert (row["old_section"], row["status"], row["distance"], row["went_to"]) == (
        "Article 2",
        "moved",
        "2",
        "Article 2: 20",
    )


def test_each_algorithm_says_what_it_is(pair):
    assert "Levenshtein cost 40" in pair.toads(
        "compare", "old.md", "new.md", "--algorithm", "levenshtein"
    )
    assert "2016 program" in pair.toads("compare", "old.md", "new.md", "--algorithm", "original")


def test_the_count_of_amended_sections(pair):
    for threshold, count in (("1", "1 section"), ("2", "0 sections")):
        assert f"{count} amended by more than" in pair.toads(
            "compare", "old.md", "new.md", "--format", "stat", "--threshold", threshold
        )


@pytest.mark.parametrize(
    "cases",
    [
        "id,old,new\né,../old.md,../new.md\n",
        "\ufeffID;Old;NEW\r\n;;\r\né; ../old.md ;..\\new.md\r\n\r\n",
        "Cases\n\nnew\tnote\tid\told\n../new.md\tx\té\t../old.md".encode("utf-16"),
        'sep=;\nid;old;new\n"é";../old.md;../new.md'.encode("cp1252"),
    ],
)
def test_a_case_list_as_a_spreadsheet_saves_it(pair, cases):
    pair.write({"study/cases.csv": cases})
    assert [
        (c["id"], c["stats"]["distance"], c["sections_amended"])
        for c in pair.json("batch", "study/cases.csv")["cases"]
    ] == [("é", 2, 1)]


def test_a_failed_case_does_not_stop_the_others(pair):
    pair.write({"cases.csv": "id,old,new\n=1+1,old.md,missing.md\nb,old.md\nc,old.md,new.md\n"})
    done = pair.run(*TOADS, "batch", "cases.csv", status=2)
    assert [(row["id"], row["distance"], bool(row["error"])) for row in table(done.stdout)] == [
        ("'=1+1", "", True),
        ("b", "", True),
        ("c", "2", False),
    ]
    assert "missing.md: no such file" in done.stderr
    assert set(pair.json("batch", "cases.csv", status=2)["cases"][0]) == {"id", "error"}


def test_a_case_list_without_its_columns(pair):
    assert "old.md: no header row with the columns id, old, new" in pair.error("batch", "old.md")


@pytest.mark.parametrize(
    ("kind", "name", "magic"),
    [("bar", "a.png", b"\x89PNG"), ("line", "a.svg", b"<?xml"), ("block", "a.PDF", b"%PDF")],
)
def test_plots(pair, kind, name, magic):
    pair.toads("compare", "old.md", "new.md", "--plot", name, "--plot-type", kind)
    assert (pair.path / name).read_bytes().startswith(magic)


def test_the_plot_of_a_history(demo, tmp_path):
    demo.toads("log", "--plot", str(tmp_path / "log.svg"))
    assert "Distance (edit operations)" in (tmp_path / "log.svg").read_text()


@pytest.mark.parametrize(
    ("draft", "final", "outcome"),
    [
        (bill(SCOPE) + bill(LIGHTS, WASTE, first=3) + bill(DUES, first=2), None, "adopted"),
        (bill(SCOPE) + bill(LIGHTS, WASTE, first=3) + bill(DUES, first=2), BILL, "rejected"),
        (
            BILL + bill(PILOTS, first=5),
            BILL + bill(PILOTS.replace("ninety", "sixty"), first=5),
            "partly adopted",
        ),
        (BILL + bill(PILOTS, first=5), BILL + bill(PILOTS, first=7), "adopted"),
        (
            BILL.replace(" anywhere inside the breakwater", ""),
            BILL.replace(" anywhere", ""),
            "partly adopted",
        ),
        (BILL.replace("30", "14"), BILL.replace("30", "21"), "rejected"),
    ],
)
def test_adoption_on_files(folder, draft, final, outcome):
    folder.write({"base.md": BILL, "draft.md": draft, "final.md": final or draft})
    (row, *_) = table(
        folder.toads("adoption", "base.md", "final.md", "draft.md", "--format", "csv")
    )
    assert (row["draft"], row["outcome"]) == ("draft.md", outcome)
