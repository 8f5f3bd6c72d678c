"""The blocks of a document, in the order of reading. A node without a rule gives its content."""

import re
from collections.abc import Callable, Iterable, Sequence

from docutils import nodes

from gittoads.formats.counters import format_number
from gittoads.formats.outline import Outline
from gittoads.formats.rst.index import Index
from gittoads.formats.rst.inline import Inline
from gittoads.formats.rst.parser import Directive, Title, Unparsed
from gittoads.labels import is_labelled, split_heading

_STYLES = {
    "loweralpha": "lowerLetter",
    "upperalpha": "upperLetter",
    "lowerroman": "lowerRoman",
    "upperroman": "upperRoman",
}
_ADORNMENT = re.compile(r"\s*([^\w\s])\1{2,}\s*$|[-=+ ]+$")
# Whether `(1) Text` is a list or a paragraph depends on how its lines are broken, so both get
# the same depth: a level for `1.` and `1)`, and none for the numbers of a law's paragraphs.
_ITEM = re.compile(r"[0-9]+[.)]\s")
_INDENTED = nodes.block_quote | nodes.definition


class Blocks:
    def __init__(
        self,
        tree: Sequence[nodes.Node],
        size: int,
        directive: Callable[["Blocks", Directive], None],
    ) -> None:
        self._levels: dict[object, int] = {}  # of titles, by the order in which their styles appear
        self.outline = Outline()
        self.index = Index(tree)
        self.inline = Inline(self.outline, self.index, size)
        self.notices: list[str] = []
        self.includes = False
        self._directive = directive
        self._unwritten = dict.fromkeys(self.index.notes.values())
        self._called = set(self._unwritten)
        self._holds_notes = False

    def write(self, children: Iterable[nodes.Node]) -> None:
        for node in children:
            if isinstance(node, nodes.Element):
                self.outline.place = node.line or self.outline.place
                self._block(node)

    def finish(self) -> None:
        """Notes that are called only from each other, or from what is aside."""
        self.inline.called += self._unwritten
        self.close()

    def _block(self, node: nodes.Element) -> None:
        outline = self.outline
        match node:
            case Directive():
                self._directive(self, node)
            case Title():
                self.title(node)
            case Unparsed():
                self.notices.append(f"the markup from line {node.line} is compared as text")
                self.lines(node["lines"])
            case nodes.system_message():  # it holds the source of what the parser refused
                for child in node.children:
                    if isinstance(child, nodes.literal_block):
                        outline.place = node.get("line") or outline.place
                        lines = child.astext().split("\n")
                        self.lines(line for line in lines if not _ADORNMENT.match(line))
            case nodes.comment():
                outline.aside("comment", node.astext())
            case nodes.target():
                outline.aside("link", re.sub(r"^\.\. +_?", "", node.rawsource).rstrip(": "))
            case nodes.literal_block() | nodes.doctest_block():
                self.lines(node.astext().split("\n"))
            case nodes.bullet_list() | nodes.enumerated_list():
                self._list(node)
            case nodes.table():
                for row in _rows(node):
                    self.row(row)
            case nodes.footnote() if node in self._called:
                pass
            case nodes.label():
                outline.write(f"[{node.astext()}]")
                outline.hold()
            case nodes.field_name() | nodes.option_group():
                self.inline.write(node.children if isinstance(node, nodes.field_name) else ())
                outline.write(":" if isinstance(node, nodes.field_name) else node.astext())
                outline.hold()
            case nodes.definition_list_item():
                self._definition(node)
            case nodes.TextElement():
                with outline.deeper(bool(_ITEM.match(node.rawsource))):
                    outline.write("— " if isinstance(node, nodes.attribution) else "")
                    self.inline.write(node.children)
                    self.close()
            case _:
                with outline.deeper(isinstance(node, _INDENTED)):
                    self.write(node.children)
                self.close(force=isinstance(node, nodes.field))

    def close(self, force: bool = False) -> None:
        """End a paragraph, and follow it with its footnotes."""
        self.outline.close(force)
        if self._holds_notes:
            return
        self._holds_notes = True
        for note in self.inline.called:  # grows if a note calls another
            if note in self._unwritten:
                del self._unwritten[note]
                with self.outline.deeper(-self.outline.depth):
                    self.write(one for one in note.children if not isinstance(one, nodes.label))
        self.inline.called.clear()
        self._holds_notes = False

    def lines(self, lines: Iterable[str]) -> None:
        first = self.outline.place
        for number, line in enumerate(lines):
            if line.strip():
                self.outline.write(f"{line} ", first + number)
            else:
                self.outline.close()
        self.outline.close()

    def title(self, node: nodes.Element) -> None:
        outline = self.outline
        outline.close(force=True)
        first = len(outline.paragraphs)
        number = self.index.numbers.get(node, "") if isinstance(node, Title) else ""
        outline.write(f"{number} ")
        self.inline.write(node.children)
        self.close(force=True)
        style = node["style"] if isinstance(node, Title) else None
        level = self._levels.setdefault(style, len(self._levels) + 1) if style else 0
        outline.was_heading(first, level)
        if number and first in outline.headings and is_labelled(words := node.astext()[:300]):
            outline.headings[first] = split_heading(words)._replace(level=level)

    def row(self, cells: Iterable[Sequence[nodes.Node]]) -> None:
        cells = list(cells)
        line = next((cell[0].line for cell in cells if cell and cell[0].line), None)
        outer, self._holds_notes = self._holds_notes, True
        for cell in self.outline.row(cells, line):
            self.write(cell)
        self._holds_notes = outer
        self.close()

    def _list(self, node: nodes.Element) -> None:
        outline = self.outline
        for count, item in enumerate(node.children):
            label = "•"
            if isinstance(node, nodes.enumerated_list):
                style = _STYLES.get(node["enumtype"], "decimal")
                number = format_number(int(node.get("start", 1)) + count, style)
                label = f"{node['prefix']}{number}{node['suffix']}"
            line = item.children[0].line if item.children else item.line
            with outline.deeper(label == "•" or bool(_ITEM.match(f"{label} "))):
                outline.write(label, line)
                outline.hold()
            with outline.deeper():
                self.write(item.children)
            self.close(force=True)

    def _definition(self, item: nodes.Element) -> None:
        for child in item.children:
            if isinstance(child, nodes.term | nodes.classifier):
                self.outline.write(" : " if isinstance(child, nodes.classifier) else "")
                self.inline.write(child.children)
            else:
                self.close()
                self.write([child])


def _rows(table: nodes.Element) -> Iterable[list[Sequence[nodes.Node]]]:
    """A cell that spans columns or rows leaves empty ones, so that the others keep their column."""
    parts = [part for group in table.children for part in group.children]
    covered: dict[int, int] = {}  # the rows that each column is still taken for
    for row in (row for part in parts for row in part.children):
        cells: list[Sequence[nodes.Node]] = []
        for entry in row.children:
            assert isinstance(entry, nodes.Element)
            while covered.get(len(cells)):
                cells.append(())
            for content in [entry.children] + [[]] * int(entry.get("morecols", 0)):
                covered[len(cells)] = int(entry.get("morerows", 0)) + 1
                cells.append(content)
        covered = {column: rows - 1 for column, rows in covered.items() if rows > 1}
        yield cells
