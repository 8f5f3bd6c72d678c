import pytest

from gittoads.formats.html import read_html
from tests.support import compared, figures, labels, shown, words

LINKED = "<link rel=stylesheet href=site.css>"
XHTML = '<html xmlns="http://www.w3.org/1999/xhtml"><body>{}</body></html>'


def paragraphs(page):
    return [" ".join(text.split()) for text in read_html(page).text.split("\n\n")]


def aside(page):
    return [item.line for item in read_html(page).aside]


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


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<title>Dues</title><section>Ten pounds</section>", ["Ten pounds"]),
        ("<nav><div>Start</nav>Ten pounds", ["Ten pounds"]),
        ("<table>Ten<tr><td>pounds</table>", ["Ten", "pounds"]),
        ("<frameset><frame src=a.html>Ten pounds</frameset>", ["Ten pounds"]),
        ("<p><b>Ten<p>pounds</b> <law-unit>net</law-unit>", ["Ten", "pounds net"]),
        ("<noscript><p>Ten</noscript><details><summary>a</summary>b</details>", ["Ten", "a", "b"]),
        ("<iframe srcdoc='<p>Ten &amp;amp; <del>six</del> two'></iframe>", ["Ten & two"]),
        ("<div><template shadowrootmode=open>Ten</template></div>", ["Ten"]),
        ("<svg><text>Ten<tspan>th</tspan><tspan x=9>quay</tspan></text><text>b", ["Tenth quay b"]),
        ("<ruby>港<rp>(</rp><rt>こう</rt><rp>)</rp></ruby>湾", ["港湾"]),
        ("the <q>quay</q>", ["the “quay”"]),
        ("Fee<input value=10>or<textarea>\n<p>six</textarea>", ["Fee 10 or <p>six"]),
        ("<input type=checkbox checked>yes<input type=radio>no", ["☒ yes ☐ no"]),
        ("<select><option>ten<option selected>six</select><select><option>a<option>b", ["six a"]),
        ("Dues<br>are paid<br>Tolls<br><br>too", ["Dues are paid", "Tolls", "too"]),
        ("10 <font face=Symbol>m</font>g", ["10 μg"]),
        ("<span onclick=fold()>+</span>Article 1 <span>+</span>", ["Article 1 +"]),
    ],
)
def test_what_a_browser_shows_is_text(page, expected):
    assert paragraphs(page) == expected


@pytest.mark.parametrize(
    ("page", "line"),
    [
        ("<!-- ask the clerk -->", "comment: ask the clerk"),
        ("<script>fee = '<p>'</script>", "code: fee = '<p>'"),
        ("<meta name=status content=draft>", "status: draft"),
        ("<a href=annex.html></a>", "link: annex.html"),
        ("<abbr title='gross tons'></abbr>", "description: gross tons"),
        ("<img alt='a chart'>", "description: a chart"),
        ("<svg><desc>a chart</desc></svg>", "description: a chart"),
        ("<p data-force=2031>", "attribute: data-force=2031"),
        ("<template><td>spare</template>", "hidden: spare"),
        ("<dialog>spare</dialog>", "hidden: spare"),
        ("<input type=hidden value=spare>", "hidden: spare"),
        ("<p style='font-size:0'>spare", "hidden: spare"),
        ("<p title='never closed>Ten", "hidden: <p title='never closed>Ten"),
        ("<style>Ten pounds", "hidden: Ten pounds"),
        ("<s>Ten <b>pounds</b></s> <s>net</s>", "struck: Ten pounds net"),
        ("<nav><a>Start</a></nav>", "navigation: Start"),
        (
            "<style>@media print{p:after{content:'Void'}}</style>",
            'code: p:after { content: "Void" }',
        ),
    ],
)
def test_the_rest_is_aside(page, line):
    assert (paragraphs(page), aside(page)) == ([""], [line])


def test_what_is_outside_the_main_part_is_aside():
    page = "<nav>Menu <div>Repealed</div><main>Dues</main><main hidden>Old</main><main>Tolls</main>"
    assert paragraphs(page) == ["Dues", "Tolls"]
    assert aside(page) == ["navigation: Menu", "navigation: Repealed", "hidden: Old"]
    assert paragraphs("<main> </main><p>Dues") == ["Dues"]


def test_saving_again_leaves_the_aside_equal():
    page = (
        "<meta name=generator content='Writer {0}'><meta name=changed content=203{0}>"
        "<!--[if gte mso 9]><xml><o:Revision>{0}</o:Revision><o:Title>Dues</o:Title></xml>"
        "<![endif]--><p id=p{0} class=c{0} style='color:#00{0}'><a href='#_Toc{0}'>Dues</a>"
    )
    assert aside(page.format(1)) == aside(page.format(2)) == ["comment: Dues"]


@pytest.mark.parametrize(
    ("page", "what"),
    [
        ("<img src='data:image/png;base64,AAA{}'>", "an image"),
        ("<img src=chart{}.png>", "an image"),
        ("<object data=annex{}.pdf></object>", "an embedded object"),
        ("<svg><path d='M0 0 {}'/></svg>", "a drawing"),
    ],
)
def test_a_changed_picture_is_named(page, what):
    output = shown("<p>Dues\n" + page.format(1), "<p>Dues\n" + page.format(2), "a.html")
    assert f"not read: {what} differs (line 2)" in output


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("5 m<sup><i><b>2</b></i></sup>", "5 m²"),
        ("<style>.up{vertical-align:super}</style>5 m<span class=up>2</span>", "5 m²"),
        (LINKED + "5 m<span class=oj-super>2</span> <i class=strike>net</i>", "5 m²"),
        ("<p style='text-decoration:line-through'>a <u style='text-decoration:none'>b</p>c", "c"),
        ("<p style='visibility:hidden'>a <b style='visibility:visible'>b</b>", "b"),
        ("har<span style='display:none'> a <div>b</div></span>bour", "harbour"),
        ("<style>p::before{content:'Rule ' attr(n) ': '}</style><p n=7>Dues", "Rule 7: Dues"),
        ("<style>b:after{content:'2';vertical-align:super}</style><b>m</b>", "m²"),
        ("<table><tr style='text-decoration:line-through'><td>a<td>b</table>c", "c"),
    ],
)
def test_looks_however_they_are_marked(page, text):
    assert paragraphs(page) == [text]


def test_a_formula_keeps_its_structure():
    power = "<p>Fee <math><msup><mn>10</mn><mn>3</mn></msup></math>"
    assert words(power, "a.html") == ["Fee", "10³"]
    ratio = "<math><mfrac><mi>{}</mi><mi>{}</mi></mfrac></math>"
    assert compared(ratio.format("a", "b"), ratio.format("b", "a"), "a.html").stats.distance


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<ol reversed><li>x<li hidden>y<li>x</ol>", "2. x|1. x"),
        ("<ol start=-1><li>x<li value=7>x<li>x</ol>", "-1. x|7. x|8. x"),
        ("<ol type=a start=27><li>x<li>x<li type=I>x</ol>", "aa. x|ab. x|XXIX. x"),
        ("<ol><li><p>x<ul><li>y</ul><li>x</ol>", "1. x|• y|2. x"),
        ("<ol><div><li>x</div><li></ol>y", "1. x|2.|y"),
        ("<ol type=a style='list-style: lower-roman inside'><li>x</ol>", "i. x"),
        ("<style>li{list-style-type:lower-greek}</style><ul><li>x</ul>", "α. x"),
        ("<ol style='list-style:none'><li>(a) x</ol>", "(a) x"),
        (LINKED + "<ol><li>(a) x</ol>", "(a) x"),
        ("<style>li::marker{content:'(' counter(list-item) ')'}</style><ol><li>x", "(1) x"),
        (
            "<style>@counter-style p{system:extends lower-alpha;prefix:'(';suffix:') '}"
            "ol{list-style:p}</style><ol><li>x<li>x",
            "(a) x|(b) x",
        ),
        (
            "<style>ol{list-style:none;counter-reset:n} li:before{counter-increment:n;"
            "content:counters(n,'.')}</style><ol><li>x<ol><li>y<li><p>y</ol><li>x</ol>",
            "1 x|1.1 y|1.2 y|2 x",
        ),
    ],
)
def test_lists_are_numbered_as_printed(page, expected):
    assert paragraphs(page) == expected.split("|")


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("<span class=n>Artikel 4</span><span class=t>Hafen</span>", "Artikel 4 Hafen"),
        ("<span class=n>Titlul II</span><span class=t>Porturi</span>", "Titlul II Porturi"),
        (LINKED + "<span class=n>4</span><span class=t>the quay</span>", "4 the quay"),
        ("<span style='margin-right:1em'>4</span>5", "4 5"),
        ("<p style='display:flex'><b>4</b><b>5</b>", "4 5"),
        ("<b style='display:inline-block'>4</b>5", "4 5"),
        ("<b style='display:block;float:left'>(a)</b>tugs", "(a) tugs"),
        ("<b style='float:left'>T</b>he", "The"),
        (LINKED + "<span class=a>har</span><span class=b>bour</span>", "harbour"),
        (LINKED + "<span class=a>1</span><span class=b>50</span>", "150"),
        (LINKED + "<span class=a>5</span><span class=b>bis</span>", "5bis"),
        ("<span class=a>Mc</span><span class=b>Adam</span>", "McAdam"),
        ("<span class=a>QU</span><span class=b>AY</span>", "QUAY"),
    ],
)
def test_spans_stand_apart_or_stay_whole(page, text):
    assert paragraphs(page) == [text]


@pytest.mark.parametrize(
    ("call", "note"),
    [
        (
            "<a href='#fn1' id=r1 role=doc-noteref><sup>1</sup></a>",
            "<ol><li id=fn1><p>Net.<a href='#r1'>↩︎</a></ol>",
        ),
        (
            "<a href='#_ftn1' name=_ftnref1>[1]</a>",
            "<div id=ftn1><p><a href='#_ftnref1' name=_ftn1>[1]</a>Net.</div>",
        ),
        ("<sup id=c><a href='#n'>*</a></sup>", "<p><a id=n href='#c'>*</a> Net."),
    ],
)
def test_a_footnote_follows_its_paragraph_without_its_mark(call, note):
    assert paragraphs(f"<p>Pay 10{call}, now.<p>Next.</p>{note}") == [
        "Pay 10, now.",
        "Net.",
        "Next.",
    ]


def test_a_link_to_a_provision_is_no_footnote():
    page = "<p>See <a id=t href='#s'>4</a><p>Next<p id=s><a href='#t'>4</a> Dues"
    assert paragraphs(page) == ["See 4", "Next", "4 Dues"]


def test_rows_of_values_and_of_numbered_paragraphs():
    assert paragraphs("<table><tr><td><p>Tug<td><p>12</table>") == ["| Tug | 12 |"]
    assert paragraphs("<table><tr><td><p>(a)<td><p>tugs;<p>Others</table>") == [
        "(a) tugs;",
        "Others",
    ]
    assert labels("<table><tr><td><td><h2>Article 3</h2><p>Dues</table>", "a.html") == ["Article 3"]


@pytest.mark.parametrize("wrapper", ["<blockquote>", "<div style='margin-left:2em'>", "<dl><dd>"])
def test_an_indent_is_an_editorial_change(wrapper):
    page = "<p>Dues are paid.</p>{}<p>Tolls are not."
    assert figures(compared(page.format(""), page.format(wrapper), "a.html").stats) == {
        "editorial": 1
    }
    assert not figures(compared(page.format(""), page.format("<div><section>"), "a.html").stats)


def test_preformatted_text():
    page = """<pre>SEC. 2. DUES.
    (a) Dues under
Section 9 are <s>not</s> paid by the m<sup>2</sup>.
    (b) Tolls &lt;DELETED>too&lt;/DELETED>.

None.</pre>"""
    assert paragraphs(page) == [
        "SEC. 2. DUES.",
        "(a) Dues under Section 9 are paid by the m².",
        "(b) Tolls .",
        "None.",
    ]
    assert list(read_html(page).places) == [1, 2, 4, 6]


def test_places_are_lines_of_the_source():
    page = "<!-- <p>\n -->\n<p title='a\n<p>'>one\n<div>\n<p>two"
    assert list(read_html(page).places) == [3, 6]


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<p><![CDATA[a <b> &nbsp;]]></p>", "a <b> &nbsp;"),
        ("<script src='a.js'/><del/><title/>Dues", "Dues"),
        ("<p>&sect;&nbsp;4 &leq; &amp; &local;</p>", "§ 4 ≤ & &local;"),
        ("<style><!-- b {display:none} --></style><b>no</b>Dues", "Dues"),
    ],
)
@pytest.mark.parametrize("flaw", ["", "<br>"])
def test_xhtml_by_the_rules_of_xml_even_where_it_is_flawed(body, text, flaw):
    assert paragraphs(XHTML.format(body + flaw)) == [text]


def test_xhtml_with_entities_and_prefixes(tmp_path):
    (tmp_path / "other").write_text("private")
    page = f"""<?xml version="1.0"?><!DOCTYPE html [<!ENTITY fee "ten">
    <!ENTITY far SYSTEM "{(tmp_path / "other").as_uri()}">]>
    <h:html xmlns:h="http://www.w3.org/1999/xhtml"><h:p>&fee; <h:del>six</h:del> &far;</h:p>
    </h:html>"""
    assert paragraphs(page) == ["ten &far;"]


@pytest.mark.parametrize(
    "page",
    [
        "<main>Dues</main><section><h2>Article 9</h2><div>Ten pounds</div></section>",
        "<div><main>Dues</div><p>Ten pounds</p></main>",
        "<nav><a href=/>Start</a><p>Ten pounds",
        "<header><h1>Ten pounds</h1></header><p>Dues",
        "<style>p {opacity: 0; animation: appear 1s forwards}</style><p>Ten pounds",
    ],
)
def test_wording_is_not_taken_for_the_site_or_for_hidden(page):
    assert "Ten pounds" in paragraphs(page)


def test_a_merged_cell_keeps_the_others_in_their_columns():
    page = "<table><tr><td rowspan=2>Tug<td>5<td>6<tr><td>7<td>8<tr><td colspan=2>Barge<td>9"
    assert paragraphs(page) == ["| Tug | 5 | 6 |", "| | 7 | 8 |", "| Barge | | 9 |"]


def test_a_number_beside_a_division_starts_its_paragraph():
    page = """<div><span>1. </span><div>Dues are paid by:</div></div>
    <div><div><span>(a) </span></div><div><p>tugs.</p></div></div>"""
    assert paragraphs(page) == ["1. Dues are paid by:", "(a) tugs."]


def test_the_numbers_and_marks_of_uk_legislation_do_not_fuse_with_the_text():
    page = """<p><span class="LegDS LegP1No">2</span><span class="LegDS LegP1Text">A tug pays [<a
    class=LegCommentaryLink href=#commentary-c7 id=reference-c7>F3</a>15 pounds]</span></p>
    <div id=commentary-c7><p><span><a href=#reference-c7>F3</a></span>Sum raised</p></div>"""
    assert paragraphs(page) == ["2 A tug pays [ 15 pounds]", "Sum raised"]
