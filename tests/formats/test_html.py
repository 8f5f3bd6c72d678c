from tests.support import compared, labels, words


def test_html_without_the_site_around_it():
    page = """<html><head><title>Act</title><style>p {}</style></head><body><header>Logo</header>
    <nav>Home</nav><div class="breadcrumbs">Laws</div><h2>§ 1. Scope</h2><script>var x</script>
    <p>A har<b>bour</b> <del>or quay</del><br>Next</p><ol type="a"><li>one<li><p>two</ol>
    <table><tr><td>5</td><td>6</td></tr></table><footer>Contact</footer></body></html>"""
    assert words(page, "a.html") == [
        "§",
        "1",
        "Scope",
        "A",
        "harbour",
        "Next",
        "a",
        "one",
        "b",
        "two",
        "5",
        "6",
    ]
    assert labels(page, "a.html") == ["§ 1"]


def test_text_after_the_end_of_the_page_is_still_read():
    assert words("<html><body><p>one</p></body></html><p>two</p>", "a.html") == ["one", "two"]


def test_a_header_that_holds_a_heading_is_text_and_a_footer_is_mentioned():
    page = "<body><header><h2>Article 1 Fee {}</h2></header><footer>From {}</footer></body>"
    result = compared(page.format(5, 2020), page.format(9, 2030), "a.html")
    assert (result.stats.distance, result.notes) == (1, ["page headers or footers changed too"])
