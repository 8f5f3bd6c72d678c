"""reStructuredText, with or without Sphinx. No other file is opened, and no directive is run."""

import re

from docutils import nodes

from gittoads.formats.allowance import within_the_stack
from gittoads.formats.extract import Extract
from gittoads.formats.rst.blocks import Blocks
from gittoads.formats.rst.directives import write_directive
from gittoads.formats.rst.parser import parse
from gittoads.formats.typesetter import INCLUDES_NOTICE


def read_rst(text: str) -> Extract:
    return within_the_stack(_read, text, "reStructuredText")


def _read(text: str) -> Extract:
    # After a marker or before a link's target, docutils takes only a plain space.
    tree = parse(re.sub(r"(?<=\S)\xa0", " ", text))
    blocks = Blocks(tree, len(text), write_directive)
    blocks.write(tree)
    blocks.finish()
    if is_cut := blocks.inline.spare < 0:
        blocks.notices.append("its substitutions pass the limit, so not all are expanded")
    for node in blocks.index.definitions:
        is_plain = node["name"] == "replace" and len(node.children) == 1 and not node["options"]
        is_plain = is_plain and isinstance(node[0], nodes.paragraph)
        if is_cut or not is_plain or node not in blocks.inline.used:
            line = f"|{node['defines']}| {node['name']}:: {node.rawsource}"
            blocks.outline.aside("code", line, node.line)
    extract = blocks.outline.extract("reStructuredText")
    aside = sorted(extract.aside, key=lambda item: item.place)
    notices = blocks.notices[:1] + blocks.notices[1:][-1:] + [INCLUDES_NOTICE] * blocks.includes
    return extract._replace(aside=aside, notices=tuple(notices))
