"""Parse with docutils, but run none of its directives, roles and transforms.

Those open files, keep state between documents, and drop what they find wrong. Here each stays
in the tree as it was written, for the reader to judge.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser, states, tableparser
from docutils.statemachine import StringList

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_ELEMENTS, too_many

# docutils copies the rest of its input for each list, so it is given a file in pieces.
_PIECE_LINES = 200
_MAX_COPIED_LINES = 50_000_000  # for a piece that cannot be divided
# It also searches the rest of a paragraph for each mark. Past this product of marks and length
# a paragraph is cut into stretches, at the price of any markup that spans a cut.
_MAX_SEARCHED = 5_000_000
_MAX_WORD_CHARS = 2000  # so is one with a longer word
_STRETCH = re.compile(r"(?s).{1,300}(?:\s|$)|.{1,300}")
_MAX_TABLE_CELLS = 100_000
_NEVER = 5  # a level above those of all docutils' messages

_DIRECTIVE = re.compile(
    r"(?:\|(?P<defines>[^|]{1,200})\| +)?(?P<name>\w[-\w.+:]{0,99}?) ?::(?: +|$)"
)
_OPTION = re.compile(r":([^\s:`][^:`]{0,99}):(?: +|$)")
_TABLE_BORDER = re.compile(r"=+(?: +=+)+$")
LITERAL_CONTENT = frozenset(
    ("code", "code-block", "sourcecode", "math", "raw", "csv-table", "toctree", "index", "unicode")
)
_TAKES_NAME = ("image", "figure", "include", "literalinclude", "role", "default-role", "class")
_TAKES_SETTING = ("rst-class", "container", "only", "highlight", "contents", "title", "date")
_TAKES_ARGUMENT = LITERAL_CONTENT.union(_TAKES_NAME, _TAKES_SETTING, ["tabularcolumns"])


class Directive(nodes.Element):
    """Has `name`, `argument`, `options`, `content` and `defines`. Its children are its text."""


class Role(nodes.Inline, nodes.TextElement):
    """Has `name` and `source`."""


class Title(nodes.TextElement):
    """Has `style`. Sections are not nested, so a title is never refused for its level."""


class Unparsed(nodes.Element):
    """Has `lines`."""


class _Document(nodes.document):
    def note_explicit_target(self, *arguments: Any, **named: Any) -> None:
        """Names need no register, in which two of a kind would cancel each other."""


class _Silent(utils.Reporter):
    def system_message(self, level: int, message: Any, *children: Any, **named: Any) -> Any:
        """Only for the source that a message holds."""
        return nodes.system_message(None, *children, line=self._line(named.get("line")))

    def _line(self: Any, number: int | None) -> Any:
        return self.get_source_and_line(number)[1]


class _Inliner(states.Inliner):
    def init_customizations(self, settings: Any) -> None:
        vars(self).update(vars(_prepared_inliner()))

    def parse(self, text: str, lineno: int, memo: Any, parent: Any) -> Any:
        marks = sum(map(text.count, "*`|_"))
        if not marks:
            return [nodes.Text(utils.escape2null(text))], []
        is_odd = marks * len(text) > _MAX_SEARCHED or max(map(len, text.split())) > _MAX_WORD_CHARS
        found = []
        for stretch in _STRETCH.findall(text) if is_odd else [text]:
            found += super().parse(stretch, lineno, memo, parent)[0]
        return found, []

    def implicit_inline(self, text: str, lineno: int) -> Any:
        """A bare address is text like any other."""
        return [nodes.Text(text)] if text else []

    def interpreted(self, rawsource: str, text: str, role: str, lineno: int) -> Any:
        return [Role(rawsource, text, name=role.lower(), source=utils.unescape(text, True))], []


@cache
def _prepared_inliner() -> Any:
    """docutils builds its patterns from the attributes of its own class, not of a subclass."""
    inliner = states.Inliner()
    inliner.init_customizations(_settings())
    return inliner


class _Tolerant:
    """Mixed into each state of the parser."""

    nested_sm_cache: list[Any] = []  # noqa: RUF012 - docutils' own holds machines of its states

    def __init__(self: Any, state_machine: Any, debug: bool = False) -> None:
        super().__init__(state_machine, debug)  # type: ignore[call-arg]
        self.nested_sm_kwargs = {"state_classes": _STATES, "initial_state": "Body"}

    def nested_list_parse(self: Any, block: Any, *arguments: Any, **named: Any) -> Any:
        self.document["copied"] = self.document.get("copied", 0) + len(block)
        if self.document["copied"] > _MAX_COPIED_LINES:
            raise ValueError("too many lists")
        return super().nested_list_parse(block, *arguments, **named)  # type: ignore[misc]

    def section(self: Any, title: str, source: str, style: Any, lineno: int, messages: Any) -> None:
        node = Title(title, "", *self.inline_text(title, lineno)[0], style=style)
        node.line = self.state_machine.get_source_and_line(lineno)[1]
        self.parent.append(node)

    def table(self: Any, isolate_function: Any, parser_class: Any) -> Any:
        return super().table(isolate_function, _checked(parser_class))  # type: ignore[misc]

    def explicit_construct(self: Any, match: re.Match[str]) -> Any:
        machine = self.state_machine
        line = machine.get_source_and_line()[1]
        if not (found := _DIRECTIVE.match(match.string, match.end())) or found["name"][0] == "_":
            first = machine.line_offset
            if match.string.startswith("|", match.end()):  # docutils would run its directive
                parsed, blank_finish = self.comment(match)
            else:
                parsed, blank_finish = super().explicit_construct(match)  # type: ignore[misc]
            if any(isinstance(node, nodes.system_message) for node in parsed):
                # It counts as a comment, of which docutils would keep only the last line.
                source = "\n".join(machine.input_lines.data[first : machine.line_offset + 1])
                parsed = [nodes.comment(source, source[2:])]
            for node in parsed:
                node.line = line
            return parsed, blank_finish
        block, _, offset, blank_finish = machine.get_first_known_indented(
            found.end(), strip_top=False
        )
        block.disconnect()
        node = _directive(found["name"].lower(), block)
        node["defines"], node.line = found["defines"], line
        if node["name"] not in LITERAL_CONTENT:
            self.nested_parse(block, offset, node, match_titles=True)
        return [node], blank_finish


_STATES = [type(state.__name__, (_Tolerant, state), {}) for state in states.state_classes]


def _directive(name: str, block: Any) -> Directive:
    """Blank out the options, and an argument that is no wording. The rest of `block` is content."""
    lines = block.data
    source = "\n".join(lines)
    end = next((at for at in range(1, len(lines)) if not lines[at].strip()), len(lines))
    start = next((at for at in range(end) if _OPTION.match(lines[at])), end)
    options: list[tuple[str, list[str]]] = []
    for at in range(start, end):
        if option := _OPTION.match(lines[at]):
            options.append((option[1].lower(), [lines[at][option.end() :]]))
        else:
            options[-1][1].append(lines[at])
        lines[at] = ""
    argument = ""
    if name in _TAKES_ARGUMENT and lines:
        # A missing blank line must not turn the content into an argument.
        count = start if name in ("image", "figure", "contents") else 1
        argument, lines[:count] = " ".join(lines[:count]), [""] * count
    return Directive(
        source,
        name=name,
        argument=argument.strip(),
        options=[(key, " ".join(" ".join(value).split())) for key, value in options],
        content=list(lines) if name in LITERAL_CONTENT else [],
    )


@cache
def _checked(parser: Any) -> Any:
    """A table's parser passes over text that it cannot place. Then the table is kept as written."""

    def letters(lines: Any) -> int:
        return sum(len(word) for line in lines for word in re.findall(r"\w+", line))

    class Checked(parser):  # type: ignore[misc]
        def parse(self, block: Any) -> Any:
            if sum(line.count("+") for line in block) > _MAX_TABLE_CELLS:
                raise tableparser.TableMarkupError("too large")
            expected = letters(block)
            table = super().parse(block)
            if (
                sum(letters(cell[3]) for row in table[1] + table[2] for cell in row if cell)
                < expected
            ):
                raise tableparser.TableMarkupError("text outside the cells")
            return table

    return Checked


@cache
def _settings() -> Any:
    """The defaults, which no configuration file is read for."""
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = _NEVER
    settings.warning_stream = settings.file_insertion_enabled = settings.raw_enabled = False
    settings.syntax_highlight = "none"
    return settings


def parse(text: str, first_line: int = 1) -> list[nodes.Node]:
    if text.count("\n") > MAX_ELEMENTS:
        raise UnreadableError(too_many(MAX_ELEMENTS))
    text = re.sub("[\0\v\f]", " ", text)
    lines = [line.expandtabs(8).rstrip() for line in text.split("\n")]
    found: list[nodes.Node] = []
    for start, end in _pieces(lines):
        places = [("", number + first_line - 1) for number in range(start, end)]
        document = _Document(_settings(), _Silent("", _NEVER, _NEVER, stream=False), source="")
        machine: Any = states.RSTStateMachine(_STATES, "Body")
        try:
            machine.run(StringList(lines[start:end], items=places), document, inliner=_Inliner())
            found += document.children
        except Exception:  # docutils fails in many ways on odd input, and on deep nesting
            found.append(Unparsed(lines=lines[start:end]))
            found[-1].line = start + first_line
        machine.unlink()
    return found


def _pieces(lines: list[str]) -> Iterator[tuple[int, int]]:
    """Divide before an unindented block that does not depend on the one above it."""
    start = 0
    in_table = False
    for at in range(2, len(lines)):
        line, above = lines[at], lines[at - 1]
        if _TABLE_BORDER.match(above):
            in_table = bool(line)
        if at - start < _PIECE_LINES or above or in_table or line[:1] in ("", " "):
            continue
        if not line.startswith(("#.", "#)", "(#)")) and not lines[at - 2].endswith("::"):
            yield start, at
            start = at
    yield start, len(lines)
