import pytest

from gittoads.formats.mathml import annotations, read_mathml
from gittoads.formats.safe_xml import parse

X, TWO = "<mi>x</mi>", "<mn>2</mn>"
SUM = f"<mrow>{X}<mo>+</mo>{TWO}</mrow>"


def line(content, attributes=""):
    source = f'<math xmlns="http://www.w3.org/1998/Math/MathML" {attributes}>{content}</math>'
    return " ".join(read_mathml(parse(source.encode())).split())


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"<mfrac><mn>1</mn>{TWO}</mfrac>", "1/2"),
        (f"<mfrac>{SUM}{X}</mfrac>", "(x + 2) ÷ x"),
        (f'<mfrac linethickness="0">{X}{TWO}</mfrac>', "[x; 2]"),
        (f"<msup>{SUM}{TWO}</msup>", "(x + 2)²"),
        (f"<msubsup>{X}{TWO}<mi>n</mi></msubsup>", "x₂^n"),
        (
            f"<mmultiscripts>{X}{TWO}<none/><mprescripts/><none/><mn>14</mn></mmultiscripts>",
            "¹⁴ x₂",
        ),
        (f"<mroot>{X}<mn>3</mn></mroot>", "³√(x)"),
        (f"<msqrt>{X}<mo>+</mo>{TWO}</msqrt>", "√(x + 2)"),
        (f'<menclose notation="updiagonalstrike">{X}</menclose>', "updiagonalstrike(x)"),
        (f'<mfenced open="[" separators=", ;">{X}{TWO}{X}{X}</mfenced>', "[x, 2; x; x)"),
        (
            f"<mtable><mtr><mtd>{X}</mtd><mtd/></mtr><mtr><mtd>{TWO}</mtd></mtr></mtable>",
            "[x, ; 2]",
        ),
        (f"<mtable>{X}<mtr>rate<mtd>{TWO}</mtd></mtr></mtable>", "[x; rate 2]"),
        (f"<mrow>from {X} to {TWO} days</mrow>", "from x to 2 days"),
        (f"{TWO}<mo>&#x2062;</mo>{X}<mspace width='1em'/>", "2 x"),
        ('<mi><mglyph alt="levy" src="levy.png"/></mi>', "levy"),
        ("<apply><max/><ci>a</ci><cn>4</cn></apply>", "max a 4"),
        ("<apply><minus/><ci>a</ci></apply>", "minus a"),
        (f"<mfrac>{X}{TWO}{X}</mfrac>", "x 2 x"),
        (f"<unheard>{X}</unheard>", "x"),
    ],
)
def test_an_equation_keeps_its_structure(content, expected):
    assert line(content) == expected


def test_an_empty_equation_reads_as_its_alternative_text():
    assert line("", 'alttext="a + b"') == "a + b"


def test_annotations_are_kept_apart():
    source = f"<semantics>{X}{TWO}<annotation>x times 2</annotation></semantics>"
    assert line(source) == "x 2"
    assert list(annotations(parse(source.encode()))) == ["x times 2"]


@pytest.mark.parametrize("tag", ["mrow", "mi", "mtable", "msqrt"])
def test_the_deepest_nesting_fits_the_stack(tag):
    assert "x" in line(f"<{tag}>" * 250 + X + f"</{tag}>" * 250)
