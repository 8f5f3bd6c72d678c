"""PDF files with annotations, resources and catalogue entries of a test's own."""

from gittoads.formats.pdf import read_pdf

FONT = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"
# The codes 1 to 4 of font /H are hyphens that Windows-1252 lacks, and a letter outside the BMP.
_CODES = "4 beginbfchar <01> <2010> <02> <2011> <03> <2212> <04> <D835DC00> endbfchar"
FIRST_OWN = 5  # the number of the first object that a test adds
SCANNED_PAGE = "q 600 0 0 780 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"


def stream(content, entries=""):
    return f"<< /Length {len(content)} {entries} >>\nstream\n{content}\nendstream"


def form(content, size="200 20", resources=""):
    entries = f"/Subtype /Form /BBox [0 0 {size}] /Resources << /Font << /F 3 0 R >> {resources} >>"
    return stream(content, entries)


def text(y, words, x=72, size=11, state=""):
    return f"q BT /F {size} Tf {state} {x} {y} Td ({words}) Tj ET Q\n"


def lines(*rows, top=640, **options):
    return "".join(text(top - 14 * n, row, **options) for n, row in enumerate(rows))


def raised(words, rise=4):
    """For use inside the words of `text`."""
    return f") Tj /F 7 Tf {rise} Ts ({words}) Tj /F 11 Tf 0 Ts ("


def mapped(code):
    return f") Tj /H 11 Tf <{code:02X}> Tj /F 11 Tf ("


def image(pixels, matrix="90 0 0 60 300 300"):
    return f"q {matrix} cm BI /W {len(pixels)} /H 1 /BPC 8 /CS /G ID {pixels} EI Q\n"


def annotation(kind, entries, rect="200 636 300 652"):
    return f"<< /Type /Annot /Subtype /{kind} /Rect [{rect}] {entries} >>"


def build(*pages, objects=(), catalog="", fonts="", resources="", trailer=""):
    """A page is its operators, or those and more entries for its dictionary."""
    first = FIRST_OWN + len(objects)
    kids = " ".join(f"{first + 2 * n} 0 R" for n in range(len(pages)))
    names = "/Encoding << /Differences [1 /hyphen /hyphen /minus /A] >>"
    hyphens = f"<< /Subtype /Type1 /BaseFont /Helvetica {names} /ToUnicode 4 0 R >>"
    every = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog} >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>",
        FONT,
        stream(f"begincmap {_CODES} endcmap"),
        *objects,
    ]
    for page in pages:
        content, entries = (page, "") if isinstance(page, str) else page
        every.append(
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents {len(every) + 2} 0 R "
            f"/Resources << /Font << /F 3 0 R /H {hyphens} {fonts} >> {resources} >> {entries} >>"
        )
        every.append(stream(content))
    return _file(every, trailer)


def _file(objects, trailer):
    text, table = "%PDF-1.7\n", "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    ending = f"trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{len(text)}\n%%EOF\n"
    return f"{text}xref\n0 {size}\n{table}{ending}".encode("cp1252")


def placed(*pieces):
    """The operators for some (x, y, words)."""
    return "".join(text(y, words, x) for x, y, words in pieces)


def read(*pages, **options):
    return read_pdf(build(*pages, **options))


def flat(extract):
    return " ".join(extract.text.split())


def aside(extract):
    return [item.line for item in extract.aside]


def digests(extract):
    return [part.digest for part in extract.unread]
