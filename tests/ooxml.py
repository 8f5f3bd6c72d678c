"""Independent readers of the Word files that gittoads writes."""

import io
import re
import tempfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

from lxml import etree

from benchmarks.word_reader import pandoc, wording

__all__ = ["W", "elements", "faults", "pandoc", "rejected", "text_of", "trees", "wording"]

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# The validator asks for the parts that Word always writes, for a list 0, and for a row's properties
# beside its revision. ECMA-376 requires none of them.
_OPTIONAL = re.compile(
    r"required relationship type '.*/(fontTable|theme|styles|settings)'|Numbering definition '0'"
    r"|trPr\[1\] Required sequence content"
)
_IDENTIFIED = re.compile(r"ins|del|move(From|To)(RangeStart)?|\w+Change|comment|bookmarkStart")


def trees(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = (name for name in archive.namelist() if name.endswith((".xml", ".rels")))
        return {name: etree.fromstring(archive.read(name)) for name in names}


def elements(data, name):
    return [element for root in trees(data).values() for element in root.iter(W + name)]


def text_of(element):
    return "".join(item.text or "" for item in element.iter(f"{W}t", f"{W}delText"))


def faults(data):
    """Ids used twice, and what breaks the schema by a port of Microsoft's Open XML SDK."""
    ids = [
        element.get(f"{W}id")
        for root in trees(data).values()
        for element in root.iter(f"{W}*")
        if _IDENTIFIED.fullmatch(element.tag.removeprefix(W))
    ]
    found = ["an id is used twice"] * (len(ids) != len(set(ids)))
    if find_spec("openxml_audit"):  # which `make test-lowest` lacks
        from openxml_audit import OpenXmlValidator

        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "a.docx")).write_bytes(data)
            errors = OpenXmlValidator().validate(path).errors
        found += [
            error.description
            for error in errors
            if not _OPTIONAL.search(f"{error.path} {error.description}")
        ]
    return found


def rejected(data):
    """The file with every revision rejected, as ECMA-376 17.13.5 describes. Numbers count anew."""
    parts = trees(data)
    for root in parts.values():
        for change in list(root.iter(f"{W}pPrChange")):
            own = change.getparent()
            own[:] = [*change[0], *own.iterchildren(f"{W}rPr", f"{W}sectPr")]
        joined = []
        for new in list(root.iter(f"{W}ins", f"{W}moveTo")):
            parent = new.getparent()
            parent.remove(new)
            if parent.tag == f"{W}trPr":
                parent.getparent().getparent().remove(parent.getparent())
            elif parent.tag == f"{W}rPr":
                joined.append(parent.getparent().getparent())
        for paragraph in joined:
            following = next(paragraph.itersiblings(f"{W}p", f"{W}tbl"), None)
            if following is not None and following.tag == f"{W}p":
                at = len(following.findall(f"{W}pPr"))
                following[at:at] = paragraph[1:]
            if (following is not None and following.tag == f"{W}p") or not text_of(paragraph):
                paragraph.getparent().remove(paragraph)
        etree.strip_tags(root, f"{W}del", f"{W}moveFrom")
        for text in root.iter(f"{W}delText"):
            text.tag = f"{W}t"
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, etree.tostring(parts[name]) if name in parts else source.read(name)
            )
    return buffer.getvalue()
