import re

import gittoads
from gittoads.render import html
from tests.support import BILL


def test_a_comparison_shows_its_redline():
    result = gittoads.compare(BILL, BILL.replace("may", "shall"))
    assert "<del>may</del><ins>shall</ins>" in result._repr_html_()
    assert repr(result) == "<Comparison 'old → new': distance 1 · 1 substituted>"


def test_text_stays_text_and_styles_stay_inside():
    cell = gittoads.compare("Pay $5.", "Pay <script>x</script> $5.", reader="text")._repr_html_()
    assert "<script" not in cell and "&lt;script&gt;" in cell and "mathjax_ignore" in cell
    rules = re.search(r"<style>(.*)</style>", cell, re.DOTALL)[1]
    selectors = ",".join(re.findall(r"(?m)^[^{]+(?=\{)", rules)).split(",")
    assert {selector.split()[0] for selector in selectors} == {".gittoads"}


def test_a_diff_shows_its_files_and_says_what_it_left_out(repo, monkeypatch):
    repo.commit({"bill.md": BILL, "tool.py": "x = 1"})
    repo.write({"bill.md": BILL.replace("may", "shall"), "tool.py": "x = 2"})
    cell = gittoads.diff(repo.path)._repr_html_()
    assert "<ins>shall</ins>" in cell and "tool.py" in cell
    monkeypatch.setattr(html, "NOTEBOOK_BUDGET", 10)
    assert "1 more provision" in gittoads.diff(repo.path)._repr_html_()
