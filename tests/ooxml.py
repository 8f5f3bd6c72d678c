"""Independent readers of the Word files that gittoads writes."""

import io
import json
import re
import subprocess
import tempfile
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pypandoc
from lxml import etree

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
# The validator asks for the parts that Word always writes. ECMA-376 requires none of them.
_OPTIONAL = re.compile(r"required relationship type '.*/(fontTable|theme|styles|settings)'")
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
        found += [error.description for error in errors if not _OPTIONAL.search(error.description)]
    return found


def pandoc(data, changes="accept", to="plain"):
    options = ["-f", "docx", "-t", to, "--wrap=none", f"--track-changes={changes}"]
    command = [pypandoc.get_pandoc_path(), *options]
    output = subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()
    return json.loads(output) if to == "json" else output
