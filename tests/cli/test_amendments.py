import csv
import io
import re
import subprocess
import textwrap

import pypandoc
import pytest
from lxml import html

import gittoads
from benchmarks.amendments import PAGE, documented
from gittoads.render.terminal import width_of
from tests import ooxml
from tests.support import BILL, DUES, LIGHTS, PILOTS, SCOPE, TOADS, WASTE, bill, prose

AMENDED = bill(SCOPE, PILOTS, DUES.replace("may", "shall"), LIGHTS)
HOSTILE = (
    "=1+1 | *a* __b__ `c` ~~d~~ [e](f) ![g](h) <b>i</b> <script>j</script> &amp; \\ $k$ [^1] "
    "@clerk #12 GH-3 o/r#4 www.example.org https://example.org a@example.org :smile: 7a0bc59 "
    "{{ 1 }} \x1b[2J \u202e end"
)
SHOWN = HOSTILE.replace("\x1b", "<U+001B>").replace("\u202e", "<U+202E>")


@pytest.fixture
def pair(folder):
    folder.write({"old.txt": BILL, "new.txt": AMENDED})
    return folder


@pytest.fixture
def hostile(folder):
    folder.write({"old.txt": bill(SCOPE), "new.txt": bill(f"{SCOPE}\n\n{HOSTILE}")})
    return folder


def run(folder, *options):
    return folder.toads("amendments", "old.txt", "new.txt", *options)


def from_gfm(text):
    command = [pypandoc.get_pandoc_path(), "-f", "gfm", "-t", "html", "--wrap=none"]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=True)
    return html.fromstring(done.stdout.decode())


def test_the_example_in_the_docs(demo):
    ((command, output),) = re.findall(
        r"```console\n\$ gittoads (.*?)\n(.*?)```", PAGE.read_text("utf-8"), re.S
    )
    assert demo.toads(*command.split(), "--width", "80") == output


@pytest.mark.parametrize("width", [40, 61, 100])
def test_the_terminal_keeps_to_its_width(folder, width):
    old = "第一条 公司必须登记。" + "股东以其出资额为限承担责任。" * 9
    folder.write({"old.txt": old, "new.txt": old.replace("必须", "应当")})
    output = run(folder, "--width", str(width))
    assert "[-必须-]" in output and "{+应当+}" in output
    assert max(map(width_of, output.splitlines())) <= width
    rules = {width_of(line.partition("│")[0]) for line in output.splitlines() if "│" in line}
    assert len(rules) == (width > 60)


def test_changes_are_in_bold_italics_in_every_format(pair):
    assert re.search(r"\x1b\[1;3m\x1b\[32mshall", run(pair, "--color", "always"))
    run(pair, "-o", "table.md")
    markdown = from_gfm((pair.path / "table.md").read_text("utf-8"))
    for page in (markdown, html.fromstring(run(pair, "--format", "html"))):
        assert {"may", "shall", "deleted", WASTE} <= set(page.xpath("//td//b/i/text()"))
        assert SCOPE not in page.text_content()
    run(pair, "-o", "table.docx")
    data = (pair.path / "table.docx").read_bytes()
    assert not ooxml.faults(data)
    page = html.fromstring(ooxml.pandoc(data, to="html"))
    assert {"may", "shall", "deleted"} <= set(page.xpath("//td//em/strong/text()"))


def test_text_stays_text_in_markdown(hostile):
    page = from_gfm(run(hostile, "--format", "markdown"))
    (cell,) = page.xpath("//td[2]")
    assert [element.tag for element in cell.iterdescendants()] == ["b", "i"]
    assert cell.text_content().replace("\u2060", "") == SHOWN
    assert not re.search(r"@\w|#\d|GH-3|www\.|://|:smile|7a0bc59", cell.text_content())


def test_a_path_and_a_heading_stay_text_in_markdown(repo):
    name, old = "@a *b* <i>.md", f"# Rules for @clerk \\*and\\* #1\n\n{SCOPE}\n\n{DUES}\n"
    repo.commit({name: old})
    repo.commit({name: old.replace("may", "shall")})
    page = from_gfm(repo.toads("amendments", "HEAD~", "HEAD", "--format", "markdown"))
    headings = page.xpath("//h3 | //h4")
    assert [len(heading) for heading in headings] == [0, 0]
    assert headings[0].text.replace("\u2060", "") == name
    assert "@\u2060clerk" in headings[1].text


def test_text_stays_text_elsewhere(hostile):
    assert SHOWN in run(hostile, "--width", "1000")
    assert html.fromstring(run(hostile, "--format", "html")).xpath("//td[2]//i/text()") == [SHOWN]
    (row,) = csv.DictReader(io.StringIO(run(hostile, "--format", "csv")))
    assert row["new_text"] == f"'{SHOWN}"
    run(hostile, "-o", "table.docx")
    data = (hostile.path / "table.docx").read_bytes()
    assert ooxml.text_of(ooxml.elements(data, "tc")[-1]) == SHOWN


def test_hebrew_runs_from_right_to_left(folder):
    old = "סעיף 1\n\n(א) הנמל פתוח לציבור כל היום.\n\n(ב) בעל הספינה רשאי לשלם את האגרה.\n"
    old += "\nסעיף 2\n\nהשר יתקין תקנות.\n\nסעיף 3\n\nהחוק יפורסם ברשומות.\n"
    folder.write({"old.txt": old, "new.txt": old.replace("רשאי", "חייב")})
    markdown = from_gfm(run(folder, "--format", "markdown"))
    for page in (markdown, html.fromstring(run(folder, "--format", "html"))):
        assert page.xpath("//td/p/@dir") == ["rtl", "rtl"]
        assert page.xpath("(//h3 | //h4)//*[@dir='rtl']/text()") == ["סעיף 1(ב)"]


def test_a_move_between_files_is_one_amendment_that_applies(repo):
    old = {"a.txt": bill(SCOPE, DUES), "b.txt": bill(LIGHTS, WASTE, first=3), "c.txt": prose(30, 1)}
    new = {"a.txt": bill(SCOPE), "b.txt": bill(LIGHTS, WASTE, DUES, first=3), "c.txt": None}
    repo.commit(old)
    repo.commit(new | {"d.txt": prose(30, 2)})
    table = repo.json("amendments", "HEAD~", "HEAD")
    assert [one["kind"] for one in table["amendments"]] == ["move", "deletion", "insertion"]
    assert table["amendments"][0]["remarks"][0].endswith("becomes Article 5 in b.txt.")
    for at, file in enumerate(table["files"]):
        text = (repo.path / file["new_path"]).read_text() if file["new_path"] else ""
        assert documented()(table, at).split() == text.split()
    shown = repo.toads("amendments", "HEAD~", "HEAD")
    assert "\nc.txt\n  the file is deleted\n" in shown
    only = gittoads.amendments("HEAD~", "HEAD", repository=repo.path, section="Article 5")
    assert [one.number for one in only.amendments] == [1]


def test_a_section_keeps_the_numbers_of_the_whole_table(pair):
    whole = gittoads.amendments(pair.path / "old.txt", pair.path / "new.txt").amendments
    (wanted,) = (one for one in whole if "shall" in str(one.rows) and "dues" in str(one.rows))
    table = pair.json("amendments", "old.txt", "new.txt", "--section", "Art. 3")
    assert [one["number"] for one in table["amendments"]] == [wanted.number] != [1]
    assert "no section 'Article 9'" in pair.error(
        "amendments", "old.txt", "new.txt", "--section", "Article 9"
    )


def test_a_change_beside_the_text_is_said(folder):
    old = bill("See [the tariff](https://example.org/2024) and pay.")
    folder.write({"old.md": old, "new.md": old.replace("2024", "2025").replace("pay", "go")})
    for view in ("table", "markdown", "html", "json"):
        assert "2025" in folder.toads("amendments", "old.md", "new.md", "--format", view)
    done = folder.run(*TOADS, "amendments", "old.md", "new.md", "--format", "csv")
    assert "beside the text" in done.stderr


def test_bad_input_is_named(pair):
    assert "lost.txt" in pair.error("amendments", "old.txt", "lost.txt")
    assert "one of the inputs" in pair.error("amendments", "old.txt", "new.txt", "-o", "new.txt")
    assert "follows moves" in pair.error(
        "amendments", "old.txt", "new.txt", "--algorithm", "original"
    )
    assert "No amendments." in pair.toads("amendments", "old.txt", "old.txt")


def test_the_job_in_the_docs_cuts_a_long_table_between_amendments(repo, tmp_path):
    old = bill(*(f"{prose(150, seed)} It may." for seed in range(40)))
    repo.commit({"bill.txt": old})
    repo.commit({"bill.txt": old.replace("may", "shall")})
    script = textwrap.dedent(re.findall(r"run: \|\n(.*?)```", PAGE.read_text("utf-8"), re.S)[0])
    stubs = f'gittoads() {{ {" ".join(TOADS)} "$@"; }}; gh() {{ cat; }}\n'
    comment = repo.run("bash", "-ec", stubs + script, env={"RUNNER_TEMP": str(tmp_path)}).stdout
    assert 60_000 < len(comment) < 65_536
    kept, _, last = comment.rstrip().rpartition("\n\n")
    assert "too long" in last
    assert (tmp_path / "all.md").read_text("utf-8").startswith(f"{kept}\n\n#### Amendment")
