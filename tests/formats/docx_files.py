"""Word files with relationships, and the markup of their constructs."""

import io
import posixpath
import zipfile

from tests.support import document

OOXML = "http://schemas.openxmlformats.org/"
SPACES = {
    "w": f"{OOXML}wordprocessingml/2006/main",
    "r": f"{OOXML}officeDocument/2006/relationships",
    "m": f"{OOXML}officeDocument/2006/math",
    "mc": f"{OOXML}markup-compatibility/2006",
    "a": f"{OOXML}drawingml/2006/main",
    "c": f"{OOXML}drawingml/2006/chart",
    "dgm": f"{OOXML}drawingml/2006/diagram",
    "wp": f"{OOXML}drawingml/2006/wordprocessingDrawing",
    "cp": f"{OOXML}package/2006/metadata/core-properties",
    "w14": "http://schemas.microsoft.com/office/word/2010/wordml",
    "v": "urn:schemas-microsoft-com:vml",
    "x": "urn:example:unknown",
}
DECLARED = " ".join(f'xmlns:{prefix}="{address}"' for prefix, address in SPACES.items())


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(content, properties=""):
    runs = content if content.startswith("<") else run(content)
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def xml(root, content):
    return f"<{root} {DECLARED}>{content}</{root}>"


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def relationships(*entries):
    """Each is an id, a kind and a target."""
    listed = "".join(
        f'<Relationship Id="{key}" Type="{SPACES["r"]}/{kind}" Target="{target}"'
        + ' TargetMode="External"' * target.startswith("https:")
        + "/>"
        for key, kind, target in entries
    )
    return f'<Relationships xmlns="{OOXML}package/2006/relationships">{listed}</Relationships>'


def files_of(body, *related, files=None, **parts):
    """`related` holds (id, kind, target, content); `parts` holds styles, footnotes and the like."""
    related += tuple(
        (kind, kind, f"the {kind}.xml", xml(f"w:{kind}", content))
        for kind, content in parts.items()
    )
    return {
        "_rels/.rels": relationships(("main", "officeDocument", "/law/main.xml")),
        "law/main.xml": xml("w:document", f"<w:body>{body}</w:body>"),
        "law/_rels/main.xml.rels": relationships(*(entry[:3] for entry in related)),
        **{posixpath.normpath(f"law/{r[2]}"): r[3] for r in related if r[3] is not None},
        **(files or {}),
    }


def word(body, *related, **parts):
    return zipped(files_of(body, *related, **parts))


def docx(body, **parts):
    """With Word's own names for its parts, and no relationships."""
    parts = {"document": f"<w:body>{body}</w:body>", **parts}
    return zipped({f"word/{name}.xml": xml(f"w:{name}", part) for name, part in parts.items()})


def extract(source):
    return document(source, "a.docx").extract


def lines(source):
    return [line.strip() for line in extract(source).text.split("\n\n")]


def aside(source):
    return [item.line for item in extract(source).aside]


def tag(name, given):
    return f'<w:{name} w:val="{given}"/>'


def style(key, properties, kind="paragraph", extra=""):
    return f'<w:style w:type="{kind}" w:styleId="{key}" {extra}>{properties}</w:style>'


def row(*cells):
    return "<w:tr>" + "".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in cells) + "</w:tr>"


def control(content, properties=""):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def field_mark(kind, content=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{content}</w:fldChar></w:r>'


def field(instruction, result=None, form=""):
    code = f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"
    return (
        field_mark("begin", form and f"<w:ffData>{form}</w:ffData>")
        + (instruction if instruction.startswith("<") else code)
        + ("" if result is None else field_mark("separate") + result)
        + field_mark("end")
    )


def call(key, kind="footnote"):
    return f'<w:r><w:{kind}Reference w:id="{key}"/></w:r>'


def note(key, content, kind="footnote"):
    return f'<w:{kind} w:id="{key}">{paragraph(content)}</w:{kind}>'


def deleted(text):
    return f"<w:del>{run(text).replace('w:t', 'w:delText')}</w:del>"


def drawing(content):
    return f"<w:r><w:drawing><wp:anchor>{content}</wp:anchor></w:drawing></w:r>"


def text_box(blocks):
    return drawing(f"<w:txbxContent>{blocks}</w:txbxContent>")


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def level(depth, text, form="decimal", extra="", start=1):
    form = form if form.startswith("<") else tag("numFmt", form)
    inside = tag("start", start) + form + tag("lvlText", text) + extra
    return f'<w:lvl w:ilvl="{depth}">{inside}</w:lvl>'


def definition(*levels, key=0):
    return f'<w:abstractNum w:abstractNumId="{key}">{"".join(levels)}</w:abstractNum>'


def entry(key=1, uses=0, override=""):
    override = override and f'<w:lvlOverride w:ilvl="0">{override}</w:lvlOverride>'
    return f'<w:num w:numId="{key}">{tag("abstractNumId", uses)}{override}</w:num>'
