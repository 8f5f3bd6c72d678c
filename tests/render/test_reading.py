"""The HTML comparison, as a reader uses it."""

import pypdfium2
import pytest
from hypothesis import given
from lxml import html
from playwright.sync_api import expect

from gittoads.cli.app import run
from gittoads.redline.reading import readings
from tests.strategies import itemised_versions
from tests.support import DUES, LIGHTS, PILOTS, SCOPE, WASTE, bill, compared, points, prose

LEAD = "A master does as follows:"
LONG = [prose(60, seed) for seed in range(40)]


def law(dues=DUES, duties=(LONG[0], LONG[1], LIGHTS), last=PILOTS):
    first = bill(SCOPE, WASTE, dues, f"{LEAD}\n\n{points(*duties)}")
    chapters = f"Chapter I\n\n{first}Chapter II\n\n{bill(*LONG[2:30], first=5)}"
    return f"Harbours Act 2031\n\n{chapters}Chapter III\n\n{bill(last, first=33)}"


OLD = law()
NEW = law(
    DUES.replace("may", "shall"),
    (LONG[0], LONG[1], "Flags are flown by day.", LIGHTS),
    PILOTS.replace("port", "port at night"),
)


@pytest.fixture
def made(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def make(old=OLD, new=NEW, *arguments):
        (tmp_path / "old.txt").write_text(old)
        (tmp_path / "new.txt").write_text(new)
        assert run(["compare", "old.txt", "new.txt", "-o", "out.html", *arguments]) == 0
        return tmp_path / "out.html"

    return make


def tree_of(path):
    tree = html.parse(path).getroot()
    ids = tree.xpath("//@id")
    assert len(ids) == len(set(ids))
    assert {link[1:] for link in tree.xpath("//a/@href")} <= set(ids)
    return tree


def unfolded(tree):
    return "".join(tree.xpath("//section//text()[not(ancestor::details)]"))


def test_unchanged_text_is_folded_and_opens_by_a_click(made, page):
    page.goto(made().as_uri())
    assert page.title() == page.locator("h1").inner_text() == "Harbours Act 2031"
    expect(page.get_by_text(LEAD)).to_be_visible()
    for fold, text in (("Article 1 – Article 2", WASTE), ("2 paragraphs unchanged", LONG[1])):
        expect(page.get_by_text(text)).to_be_hidden()
        page.locator("summary", has_text=fold).click()
        expect(page.get_by_text(text)).to_be_visible()
    page.get_by_role("button", name="Unfold all").click()
    assert page.locator(".fold:not([open])").count() == 0


def test_a_link_or_a_search_opens_a_fold(made, page):
    address = made().as_uri()
    page.goto(f"{address}#article-20")
    expect(page.get_by_text(LONG[17])).to_be_in_viewport()
    page.goto(f"{address}#article-4-b")
    expect(page.get_by_text(LONG[1])).to_be_in_viewport()
    page.goto("about:blank")
    page.goto(f"{address}#:~:text=breakwater")  # the browser's own search
    expect(page.get_by_text(WASTE)).to_be_visible()


def test_the_outline_has_sizes_and_leads_to_the_text(made, page):
    page.goto(made().as_uri())
    entries = page.locator(".outline li a:visible")
    sizes = {
        entry.locator("b").inner_text(): entry.locator(".size").inner_text()
        for entry in entries.all()
    }
    assert sizes == {
        "Chapter I": "8",
        "Article 3": "1",
        "Article 4": "7",
        "Chapter III": "2",
        "Article 33": "2",
    }
    page.get_by_label("List unchanged provisions").check()
    page.locator(".outline summary", has_text="Chapter II ").first.click(position={"x": 5, "y": 9})
    entries.filter(has_text="Article 20").click()
    expect(page.get_by_text(LONG[17])).to_be_in_viewport()
    expect(page.locator(".outline [aria-current]")).to_have_text("Article 20")


def test_side_by_side_has_each_version_in_its_column(made, page):
    page.goto(made().as_uri())
    inline = page.locator(".law").inner_html()
    page.get_by_role("button", name="Side by side").click()

    def column(section, side):
        texts = page.locator(f"#{section} .change .{side} p > span").all_text_contents()
        return [" ".join(text.split()) for text in texts]

    assert column("article-3", "old") == [DUES]
    assert column("article-3", "new") == [DUES.replace("may", "shall")]
    assert column("article-4", "old") == [f"(c) {LIGHTS}"]
    assert column("article-4", "new") == ["(c) Flags are flown by day.", f"(d) {LIGHTS}"]
    assert column("article-33", "old") == [PILOTS]
    old, new = (page.locator(f"#article-3 .{side}").bounding_box() for side in ("old", "new"))
    assert old["y"] == new["y"] and old["x"] + old["width"] <= new["x"]
    assert page.locator("#article-4-d").count() == 1
    page.keyboard.press("s")
    assert page.locator(".law").inner_html() == inline


def test_next_and_previous_change(made, page):
    page.set_viewport_size({"width": 1000, "height": 400})
    page.goto(made(OLD, NEW, "--context", "all").as_uri())
    current = page.locator(".current")
    page.get_by_role("button", name="Next change").click()
    expect(current).to_contain_text("shall")
    for key, text in zip("nnnnp", ("Flags", "(d)", "at night", "at night", "(d)"), strict=True):
        page.keyboard.press(key)
        expect(current).to_contain_text(text)
        expect(current).to_be_in_viewport()
    expect(page.locator("output")).to_have_text("3 of 4 changes")
    page.evaluate("location.hash = 'article-20'")  # the steps go on from where the reader is
    expect(page.locator("#article-20")).to_be_in_viewport()
    page.keyboard.press("p")
    expect(current).to_contain_text("(d)")


def test_a_flag_leads_to_its_place(made, page):
    page.set_viewport_size({"width": 1000, "height": 400})
    page.goto(made().as_uri())
    page.locator(".flag-list tr", has_text="may → shall").get_by_text("Article 3").click()
    expect(page.locator("ins", has_text="shall")).to_be_in_viewport()


def test_a_stale_reference_is_unfolded_and_linked(made, page):
    citing = points(LONG[0], "Dues under Article 2 are not waived.", LONG[1])
    page.set_viewport_size({"width": 1000, "height": 400})
    rest = bill(*LONG[5:20], citing, first=9)
    old, new = bill(SCOPE, DUES, LIGHTS) + rest, bill(SCOPE, WASTE, DUES, LIGHTS) + rest
    page.goto(made(old, new).as_uri())
    row = page.locator(".row", has_text="are not waived")
    expect(row).to_be_visible()
    expect(page.get_by_text(LONG[1])).to_be_hidden()
    expect(row.locator("+ .flags")).to_contain_text("Article 2 is now Article 3")
    expect(page.locator(".outline a[href='#article-24'] .flag")).to_be_visible()
    page.get_by_role("link", name="1 stale reference").first.click()
    page.locator("#stale ~ table").get_by_role("link", name="Article 24(b)").click()
    expect(row).to_be_in_viewport()


def test_on_a_phone_the_outline_is_a_drawer(made, page):
    page.set_viewport_size({"width": 360, "height": 500})
    page.goto(made().as_uri())
    expect(page.locator(".outline")).to_be_hidden()
    page.get_by_role("button", name="Outline").click()
    page.locator(".outline a", has_text="Article 33").click()
    expect(page.locator(".outline")).to_be_hidden()
    expect(page.get_by_text("at night")).to_be_in_viewport()
    page.keyboard.press("s")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_it_reads_without_scripts(made, browser):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(made().as_uri())
        expect(page.locator(".tools")).to_be_hidden()
        page.locator("summary", has_text="Article 1 – Article 2").click()
        expect(page.get_by_text(WASTE)).to_be_visible()


def test_it_prints_as_it_is_folded(made, page):
    def printed():
        pages = pypdfium2.PdfDocument(page.pdf())
        return " ".join(" ".join(each.get_textpage().get_text_range() for each in pages).split())

    page.goto(made().as_uri())
    text = printed()
    assert "at night" in text and "breakwater" not in text and "Side by side" not in text
    page.keyboard.press("u")
    assert "breakwater" in printed()


def test_hebrew_runs_from_the_right(made, page):
    old = points("בעל כלי שיט רשאי לשלם אגרה בתוך שלושים ימים.", "This is in English.")
    page.goto(made(old, old.replace("רשאי", "חייב")).as_uri())
    directions = page.locator(".row p > span").evaluate_all(
        "spans => spans.map(span => getComputedStyle(span).direction)"
    )
    assert directions == ["rtl", "ltr"]
    assert page.locator(".outline").bounding_box()["x"] > page.locator("main").bounding_box()["x"]


@pytest.mark.parametrize(
    ("text", "language"), [("公司应当登记。", "zh"), ("会社は登記する。", "ja")]
)
def test_han_has_its_language(made, text, language):
    assert tree_of(made(text, f"{text}公告。")).xpath("//*[@class='law']/@lang") == [language]


@pytest.mark.parametrize(("context", "count"), [("paragraph", 1), ("section", 2), ("all", 3)])
def test_a_unit_of_context_stays_unfolded(made, context, count):
    tree, parts = tree_of(made(OLD, NEW, "--context", context)), [LIGHTS, LONG[0], WASTE]
    assert [part for part in parts if part in unfolded(tree)] == parts[:count]
    assert all(part in tree.text_content() for part in parts)


def test_a_number_of_words_leaves_the_rest_out(made):
    text = tree_of(made(OLD, NEW, "--context", "2")).text_content()
    assert "up to 2 words" in text and "berth" not in text and WASTE not in text


def test_a_selection(made):
    tree = tree_of(made(OLD, NEW, "--section", "Article 4"))
    assert tree.findtext("head/title") == "Harbours Act 2031, only Article 4"
    assert tree.xpath("//section/@id") == ["article-4"] and LONG[0] in tree.text_content()


def test_no_mark_is_folded_and_a_move_says_so(made):
    first, second = bill(*LONG[:3]), bill(*LONG[3:9], first=4)
    texts = (text.replace("Article", "Rule") for text in (first + second, second + first))
    tree = tree_of(made(*texts, "--section-pattern", r"Rule \d"))
    assert not tree.xpath("//details[contains(@class, 'fold')]//*[contains(@class, 'marker')]")
    assert "Rule 2 – Rule 3 · moved, otherwise unchanged" in tree.text_content()
    (leave,), (arrive,) = (tree.find_class(name) for name in ("leave", "arrive"))
    assert (leave.get("href")[1:], arrive.get("href")[1:]) == (arrive.get("id"), leave.get("id"))


def test_several_files_make_one_page(repo):
    repo.commit({"a.txt": OLD, "b.txt": bill(DUES), "c.txt": bill(LONG[35])})
    repo.commit({"a.txt": NEW, "b.txt": bill(DUES.replace("30", "60")), "c.txt": None})
    repo.toads("show", "-o", "out.html")
    tree = tree_of(repo.path / "out.html")
    headings = [each.text_content() for each in tree.xpath("//article/h2")]
    assert headings == ["Harbours Act 2031", "b.txt", "c.txt (deleted)"]
    assert "60" in tree.get_element_by_id("b-txt-article-1").text_content()
    assert LONG[35] in tree.get_element_by_id("c-txt-old-article-1").text_content()


@pytest.mark.parametrize(
    ("old", "new", "arguments"),
    [("", "", ()), (OLD, OLD, ()), ("", DUES, ()), (DUES, LIGHTS, ("--algorithm", "original"))],
    ids=["empty", "same", "no headings", "no redline"],
)
def test_a_page_with_little_on_it(made, page, old, new, arguments):
    path = made(old, new, *arguments)
    tree_of(path)
    page.goto(path.as_uri())
    for key in "nsupsu":
        page.keyboard.press(key)
    assert "distance" in page.locator("article").inner_text()


def test_a_deleted_article_is_listed_in_its_chapter(made):
    old = f"Chapter I\n\n{bill(SCOPE, DUES)}Chapter II\n\n{bill(WASTE, first=3)}"
    tree = tree_of(made(old, old.replace(bill(DUES, first=2), "")))
    (link,) = tree.xpath("//nav//a[@href='#old-article-2']")
    assert link.xpath("ancestor::details/summary//b/text()") == ["Chapter I"]


@given(itemised_versions())
def test_the_outline_adds_up_and_no_change_is_folded(texts):
    file = compared(*texts)
    (reading,) = readings([file], "paragraph", ())
    assert sum(entry.stats.distance for entry in reading.contents) == file.stats.distance
    for parts, is_folded in reading.stretches:
        for part, passages in parts:
            assert [row for passage in passages for row in passage.rows] == part.rows
            hidden = [row for rows, is_shut in passages if is_shut or is_folded for row in rows]
            assert not any(row.is_changed or row.flags for row in hidden)
