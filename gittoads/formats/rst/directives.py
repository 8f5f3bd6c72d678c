"""Directives. The content of one that is not known here, such as most of Sphinx's, is text."""

import csv
import re

from docutils import nodes

from gittoads.formats.extract import AsideKind
from gittoads.formats.latex.reader import read_fragment
from gittoads.formats.rst.blocks import Blocks
from gittoads.formats.rst.parser import Directive, parse
from gittoads.formats.typesetter import INCLUDES_NOTICE

_PRESENTATION = re.compile(
    r"class|figclass|width|widths|figwidth|height|scale|align|header-rows|stub-columns|linenos"
    r"|number-lines|maxdepth|backlinks|local|[lr]?trim|nowrap|delim|quote|keepspace"
)
_ADMONITIONS = re.compile("attention|caution|danger|error|hint|important|note|tip|warning")
_QUOTATIONS = ("epigraph", "highlights", "pull-quote")
_WRAPPERS = ("compound", "parsed-literal", "line-block", "table", "glossary", "centered", "hlist")
_TITLED = ("topic", "sidebar", "admonition")
_ARGUMENTS: dict[str, AsideKind] = {
    **dict.fromkeys(("image", "figure", "include", "literalinclude"), "link"),
    **dict.fromkeys(("contents", "toctree", "index"), "navigation"),
    "title": "metadata",
}
_ASIDE: dict[str, AsideKind] = {
    "header": "header or footer",
    "footer": "header or footer",
    "meta": "metadata",
    "todo": "comment",
}
_OPTIONS: dict[str, AsideKind] = {"alt": "description", "target": "link", "file": "link"}


def write_directive(blocks: Blocks, node: Directive) -> None:
    name, outline = node["name"], blocks.outline
    blocks.includes |= _includes(node)
    if node["defines"]:  # it is written where it is used
        return
    if name in _ASIDE:
        outline.aside(_ASIDE[name], node.rawsource)
        return
    for key, value in node["options"]:
        if key in ("caption", "subtitle"):
            blocks.lines([value])
        elif not _PRESENTATION.fullmatch(key) and (name, key) != ("csv-table", "header"):
            outline.aside(_OPTIONS.get(key, "attribute"), f"{key}: {value}")
    if name in ("toctree", "index"):
        for entry in (node["argument"], *node["content"]):
            outline.aside("navigation", entry)
    elif name == "math":
        for formula in "\n".join([node["argument"], *node["content"]]).split("\n\n"):
            blocks.inline.formula(formula)
            blocks.close()
    elif name == "raw":
        _raw(blocks, node)
    elif name == "csv-table":
        _csv_table(blocks, node)
    elif name in ("list-table", "flat-table"):
        _list_table(blocks, node)
    elif name == "rubric" and node.children and isinstance(node[0], nodes.paragraph):
        blocks.title(node[0])
        blocks.write(node.children[1:])
    else:
        _content(blocks, node)


def _includes(node: Directive) -> bool:
    """A name in angle brackets is one of docutils' own files, which only define characters."""
    if node["name"] in ("include", "literalinclude"):
        return not node["argument"].startswith("<")
    return node["name"] == "toctree" or any(key in ("file", "url") for key, _ in node["options"])


def _content(blocks: Blocks, node: Directive) -> None:
    name, outline = node["name"], blocks.outline
    if name == "default-role":
        blocks.inline.default_role = node["argument"].lower()
    if _ADMONITIONS.fullmatch(name):
        blocks.lines([name.capitalize()])
    elif name not in (*_QUOTATIONS, *_WRAPPERS, *_TITLED):
        outline.aside(_ARGUMENTS.get(name, "code"), f"{name}:: {node['argument']}")
    blocks.lines(node["content"])
    with outline.deeper(name in _QUOTATIONS):
        blocks.write(node.children)


def _raw(blocks: Blocks, node: Directive) -> None:
    """It is printed in one format only, but there it is wording."""
    source = "\n".join(node["content"])
    formats = node["argument"].lower().split()
    if formats == ["html"]:
        from gittoads.formats.html import read_html  # few files need its parser

        blocks.outline.include(read_html(source))
    elif formats in (["latex"], ["tex"]):
        fragment = read_fragment(source)
        blocks.includes |= INCLUDES_NOTICE in fragment.notices
        blocks.outline.include(fragment)
    else:
        blocks.outline.aside("code", node.rawsource)


def _list_table(blocks: Blocks, node: Directive) -> None:
    for child in node.children:
        if not isinstance(child, nodes.bullet_list):
            blocks.write([child])
            continue
        for row in child.children:
            if len(row.children) == 1 and isinstance(row.children[0], nodes.bullet_list):
                blocks.row(cell.children for cell in row.children[0].children)
            else:
                blocks.row([row.children])


def _csv_table(blocks: Blocks, node: Directive) -> None:
    options, first = dict(node["options"]), node.line or 1
    delimiter = {"tab": "\t", "space": " "}.get(options.get("delim", ""), options.get("delim"))
    blocks.lines([node["argument"]])
    for lines in ([options.get("header", "")], node["content"]):
        try:
            reader = csv.reader(
                (f"{line}\n" for line in lines),
                delimiter=delimiter or ",",
                quotechar=options.get("quote") or '"',
                skipinitialspace=True,
                strict=True,
            )
            rows = [(row, first + reader.line_num - 1) for row in reader if row]
        except (csv.Error, TypeError, ValueError):
            blocks.lines(lines)
            continue
        for row, line in rows:
            blocks.row(_cell(text, line) for text in row)


def _cell(text: str, line: int) -> list[nodes.Node]:
    if re.search(r"[*`|\\]|_\b", text) and not re.search(r"\.\. ", text):
        return parse(text, line)
    paragraph = nodes.paragraph("", text)
    paragraph.line = line
    return [paragraph]
