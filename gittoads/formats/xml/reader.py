"""Legislative XML: the schemas of `names.py` by their rules, and any other by its shape."""

from lxml import etree

from gittoads.formats.extract import Extract
from gittoads.formats.safe_xml import check_elements, parse
from gittoads.formats.xml.flow import Flow
from gittoads.formats.xml.source import attribute_defaults, prepared, remarks
from gittoads.formats.xml.units import rearrange
from gittoads.formats.xml.vocabulary import Vocabulary, name
from gittoads.formats.xml.walk import Walker


def read_xml(text: str) -> Extract:
    source = text.lstrip()
    check_elements(source.encode(errors="replace"))
    try:
        root = parse(prepared(source).encode(errors="replace"), encoding="utf-8")
    except etree.XMLSyntaxError as error:
        cause = error.msg.split("\n")[0]
        return Extract(text, malformed=True, notices=(f"malformed XML, compared as text: {cause}",))
    if name(root) == "html":
        from gittoads.formats.html import read_html

        return read_html(text)
    vocabulary, flow = Vocabulary(root), Flow()
    rearrange(vocabulary)
    walker = Walker(vocabulary)
    walker.walk(flow)
    outline = flow.finished()
    # Italy's codes are attached, as plain paragraphs, to the few articles that enact them.
    total = len(outline.paragraphs)
    marked = total if 2 * walker.provisions_end > total else walker.provisions_end
    outline.count("calls to notes", " ".join(walker.call_marks))
    outline.count("notes", " ".join(walker.note_marks))
    for remark, line in remarks(source):
        outline.aside("comment", remark, line)
    if dtd := root.getroottree().docinfo.internalDTD:  # they may be unused, or left as names
        for default in attribute_defaults(source):
            outline.aside("attribute", default, 0)
        for entity in dtd.entities():
            value = entity.content or entity.system_url or ""
            outline.aside("metadata", f"entity {entity.name}: {value}", 0)
    return outline.extract("XML")._replace(marked=marked)
