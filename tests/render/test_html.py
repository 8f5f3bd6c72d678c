from lxml import html

from gittoads.cli.app import run
from gittoads.history import report
from tests.support import BILL

SCRIPT = "<script>document.title=1</script>"


def test_a_moves_link_leads_to_its_other_end(demo, page, tmp_path):
    demo.toads("report", "-o", str(tmp_path / "report.html"))
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 375, "height": 300})
    page.goto((tmp_path / "report.html").as_uri())
    page.locator("#v4").get_by_text("moved 1 →").click()
    target = page.locator(":target")
    assert target.inner_text().startswith("moved 1 ←")
    assert 0 <= target.bounding_box()["y"] < 300
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert len(requests) == 1  # it needs nothing else


def test_script_stays_text(repo):
    name = "<script>a.txt"
    repo.commit({name: BILL})
    repo.commit(
        {name: BILL.replace("Article 2", f"Article 2 {SCRIPT}").replace("may", f"{SCRIPT}\u202e")},
        SCRIPT,
        "script & <b",
    )
    for command in (["report", "-o", "out.html"], ["show", "-o", "out.html"]):
        repo.toads(*command)
        tree = html.parse(repo.path / "out.html").getroot()
        assert len(tree.xpath("//script")) == 1  # our own
        assert all(
            text in tree.find("body/main").text_content() for text in (SCRIPT, name, "<U+202E>")
        )


def test_a_large_report_says_what_it_left_out(demo, tmp_path, monkeypatch):
    monkeypatch.setattr(report, "REDLINE_BUDGET", 9000)
    monkeypatch.chdir(demo.path)
    assert run(["report", "-j1", "-o", str(tmp_path / "report.html")]) == 0
    tree = html.parse(tmp_path / "report.html").getroot()
    assert "Left out to keep this page small" in tree.get_element_by_id("v1").text_content()
    assert "Left out" not in tree.get_element_by_id("v7").text_content()
    assert {link[1:] for link in tree.xpath("//a/@href")} <= set(tree.xpath("//@id"))
