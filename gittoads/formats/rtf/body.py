"""Walk the groups. One without a rule is text, or aside if the file says it may be skipped."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import NamedTuple, TypeAlias

from gittoads.formats.budget import Budget
from gittoads.formats.rtf import destinations, formatting
from gittoads.formats.rtf.fields import RUNNING, read_field, read_form
from gittoads.formats.rtf.fonts import Fonts
from gittoads.formats.rtf.formatting import FORMAT_WORDS, State, Styles
from gittoads.formats.rtf.lists import Lists
from gittoads.formats.rtf.maths import equation_of
from gittoads.formats.rtf.story import Story
from gittoads.formats.rtf.tokens import CHARACTERS, Binary, Group, Token, Word
from gittoads.formats.run_writer import GONE, Appearance, handed_down
from gittoads.formats.word_processing import (
    BULLET,
    MARK,
    PAGE_NUMBER,
    Anchored,
    Item,
    Margin,
    Opaque,
    Paragraph,
    Remark,
    Run,
    authored_comment,
    bullet,
    flattened,
    plain_text,
    take_page_number,
)

_TWIPS_PER_POINT = 20
_STRUCTURE_WORDS = {"par", "sect", "cell", "nestcell", "row", "nestrow", "trowd", "clmrg", "cellx"}
_MARK_WORDS = {"chftn", "chpgn", "chdate", "chdpl", "chdpa", "chtime", "sectnum"}
_FONT_WORDS = {"af", "dbch", "loch", "hich"}
_HEXADECIMAL = re.compile(r"[0-9a-fA-F]{64,}")


class _Context(NamedTuple):
    story: Story
    forced: Appearance = ""  # by the text that holds a note or a box
    in_furniture: bool = False
    in_contents: bool = False


_Rule: TypeAlias = Callable[["_Walker", Group, State, _Context], None]


def read_document(root: Group) -> tuple[list[Item], list[Item]]:
    """The body, and what belongs to the whole document."""
    document = next(root.groups(), root)
    if document is not root:  # a stray brace may have ended it early
        document.tokens += root.tokens[root.tokens.index(document) + 1 :]
    walker = _Walker(document)
    items = walker.story_of(document, {}, _Context(Story()))
    return items, [*walker.about, *(Remark("metadata", line) for line in sorted(walker.metadata))]


def _joined(tokens: list[Token]) -> Iterator[Token]:
    """The two bytes of one character may have been written in different ways."""
    for is_text, run in groupby(tokens, lambda token: isinstance(token, bytes)):
        if is_text:
            yield b"".join(token for token in run if isinstance(token, bytes))
        else:
            yield from run


class _Walker:
    def __init__(self, document: Group) -> None:
        self.metadata: list[str] = []
        self.about: list[Item] = []
        self._author = ""  # of the comment that comes next
        self._budget = Budget()
        self._fonts = Fonts(document)
        self._styles = Styles(document, self._text_of)
        self._lists = Lists(document, self._text_of)

    def _own_text(self, group: Group) -> list[str | Group]:
        pieces: list[str | Group] = []
        font = None
        for token in _joined(group.tokens):
            if isinstance(token, bytes | str):
                pieces.append(self._fonts.decode(token, font))
            elif isinstance(token, Word):
                font = token.value if token.name == "f" else font
                pieces.append(" " if token.name == "par" else CHARACTERS.get(token.name, ""))
            elif isinstance(token, Group) and token.name not in destinations.MARKUP:
                pieces.append(token)
        return pieces

    def _text_of(self, group: Group) -> str:
        """All the text in a group, whatever its look."""
        pieces, stack = [], self._own_text(group)[::-1]
        while stack:
            if isinstance(item := stack.pop(), str):
                pieces.append(item)
            else:
                stack += self._own_text(item)[::-1]
        return "".join(pieces)

    def _look(self, state: State, context: _Context) -> Appearance:
        return context.forced or formatting.look_of(state)

    def story_of(self, group: Group, state: State, context: _Context) -> list[Item]:
        """Read a group as a text of its own, which vanishes with the text that holds it."""
        look = self._look(state, context)
        inner = _Context(Story(), handed_down(look), context.in_furniture)
        last = self.walk(group, {"f": state["f"]} if "f" in state else {}, inner)
        if inner.story.open:
            self._end_paragraph(last, inner.story, 0)
        return inner.story.finish()

    def walk(self, group: Group, outer: State, context: _Context) -> State:
        state, story = outer.copy(), context.story
        for token in _joined(group.tokens):
            if isinstance(token, Word):
                name = token.name
                if name in FORMAT_WORDS:
                    self._styles.apply(state, token)
                    if name in ("f", "plain"):
                        state.pop("double", None)
                elif name in _FONT_WORDS:
                    _choose_font(state, token)
                elif name in CHARACTERS:
                    story.open.append(Run(CHARACTERS[name], self._look(state, context)))
                elif name in _STRUCTURE_WORDS:
                    if name == "par" and context.in_contents:
                        take_page_number(story.open)
                    self._structure(name, state, story)
                elif name in _MARK_WORDS:
                    story.open.append(MARK)
            elif isinstance(token, Group):
                _rule_for(token)(self, token, state, context)
            elif isinstance(token, Binary):
                story.open.append(Opaque("an embedded object", token.data))
            else:
                font = state.get("double") if state.get("dbch") else None
                text = self._fonts.decode(token, state.get("f") if font is None else font)
                story.open.append(Run(text, self._look(state, context)))
        return state

    def _structure(self, name: str, state: State, story: Story) -> None:
        level = max(0, state.get("itap", 0), min(1, state.get("intbl", 0)))
        if name == "par" or (name == "sect" and story.open):
            self._end_paragraph(state, story, level, formatting.joins_next(state))
        elif name in ("cell", "nestcell"):
            level = 1 if name == "cell" else max(2, level)
            self._end_paragraph(state, story, level)
            story.end_cell(level)
        elif name in ("row", "nestrow"):
            story.end_row(1 if name == "row" else max(2, level))
        elif name == "trowd":
            story.merged = [False]
        elif name == "clmrg":
            story.merged[-1] = True
        elif name == "cellx":
            story.merged.append(False)

    def _end_paragraph(self, state: State, story: Story, level: int, runs_on: bool = False) -> None:
        which, depth = state.get("ls") or state.get("pn", 0), state.get("ilvl", 0)
        number = "" if runs_on else self._lists.next(which, depth)
        self._budget.spend(len(number))
        if not which:
            self._lists.interrupt()
        label = story.number or Run(number)
        if runs_on:
            label = label._replace(look="deleted")
        elif number == BULLET:
            label = label._replace(text=bullet(label.text))
        indent = state.get("li", self._lists.indent(which, depth) or 0) / _TWIPS_PER_POINT
        paragraph = Paragraph(story.open, label, indent, formatting.heading_level(state), runs_on)
        story.end_paragraph(paragraph, level)

    def skip(self, group: Group, state: State, context: _Context) -> None:
        pass

    def inline(self, group: Group, state: State, context: _Context) -> None:
        self.walk(group, state, context)

    def unknown(self, group: Group, state: State, context: _Context) -> None:
        content = self.story_of(group, state, context)
        for item in content:
            if isinstance(item, Paragraph):
                item.content[:] = map(_unless_data, item.content)
        context.story.open.append(Margin("hidden", content))

    def remark(self, group: Group, state: State, context: _Context) -> None:
        context.story.open.append(Remark(destinations.REMARKS[group.name], self._text_of(group)))

    def properties(self, group: Group, state: State, context: _Context) -> None:
        self.metadata += destinations.properties(group, self._text_of)

    def furniture(self, group: Group, state: State, context: _Context) -> None:
        content = self.story_of(group, {}, _Context(context.story, in_furniture=True))
        self.about.append(Margin("header or footer", content, group.name))

    def comment(self, group: Group, state: State, context: _Context) -> None:
        content = self.story_of(group, {}, _Context(context.story))
        context.story.open.append(authored_comment(self._author, content))
        self._author = ""

    def author(self, group: Group, state: State, context: _Context) -> None:
        self._author = self._text_of(group).strip()

    def anchored(self, group: Group, state: State, context: _Context) -> None:
        content = self.story_of(group, state, context)
        context.story.open.append(Anchored(content, floats=group.name != "footnote"))

    def number(self, group: Group, state: State, context: _Context) -> None:
        content = self.story_of(group, state, context)
        text = plain_text(content).strip()
        runs = (item for item in flattened(content) if isinstance(item, Run))
        look: Appearance = next((run.look for run in runs if run.text.strip()), "")
        is_bullet = len(text) == 1 and (text in "o·" or not (text.isalnum() or text in "§¶"))
        context.story.number = Run(bullet(text) if is_bullet else text, look)

    def old_list(self, group: Group, state: State, context: _Context) -> None:
        if not state.get("ls") and "ls" not in group.values():
            state["pn"], state["ilvl"] = self._lists.define_old(group)

    def either(self, group: Group, state: State, context: _Context) -> None:
        """`\\upr` holds the same text twice, the second time in Unicode."""
        self.walk(next(group.groups("ud"), group), state, context)

    def field(self, group: Group, state: State, context: _Context) -> None:
        story = context.story
        held = [
            item
            for instruction in group.groups("fldinst")
            for item in flattened(self.story_of(instruction, state, context))
        ]
        field = read_field("".join(item.text for item in held if isinstance(item, Run)))
        story.open += [
            item for item in held if isinstance(item, Remark | Margin | Opaque | Anchored)
        ]
        shown = field.shown
        for instruction in group.groups("fldinst", "formfield"):
            inside = instruction.descendants("formfield", "field")
            for form in (instruction, *inside):
                if form.name == "formfield":
                    found = read_form(form, self._text_of)
                    shown = found.shown
                    story.open += found.remarks
        paginates = field.name == "PAGEREF" and not field.remarks  # to an entry of the contents
        paginates = paginates and all(
            PAGE_NUMBER.fullmatch(self._text_of(result)) for result in group.groups("fldrslt")
        )
        if paginates:
            story.open += [
                Remark("numbers", self._text_of(each)) for each in group.groups("fldrslt")
            ]
        if paginates or (field.name in RUNNING and context.in_furniture):
            story.open.append(MARK)
            return
        story.open += field.remarks
        if field.name == "NOTEREF":  # a note's number, which is no part of the word before it
            story.open.append(MARK)
        opened, size = story.open, len(story.open)
        self.walk(
            group,
            state,
            context._replace(in_contents=True) if field.name in ("TOC", "INDEX") else context,
        )
        if shown and story.open is opened and not plain_text(opened[size:]).strip():
            runs = [item for item in held if isinstance(item, Run) and item.text.strip()]
            story.open.append(Run(shown, runs[0].look if runs else self._look(state, context)))

    def picture(self, group: Group, state: State, context: _Context) -> None:
        what = "an image" if group.name in ("pict", "NeXTGraphic") else "an embedded object"
        context.story.open.append(Opaque(what, destinations.payload(group)))
        for inner in group.groups():
            _rule_for(inner)(self, inner, state, context)

    def shape_property(self, group: Group, state: State, context: _Context) -> None:
        name = "".join(map(self._text_of, group.groups("sn"))).strip()
        for value in group.groups("sv"):
            text = "".join(item for item in self._own_text(value) if isinstance(item, str))
            if name == "gtextUNICODE":
                context.story.open.append(Anchored([Run(text, self._look(state, context))]))
            else:
                context.story.open += destinations.shape_remark(name, text)
            for inner in value.groups():
                _rule_for(inner)(self, inner, state, context)

    def shape(self, group: Group, state: State, context: _Context) -> None:
        """`\\shprslt` repeats a shape for older readers."""
        described = any(group.groups("shpinst"))
        kept = Group()
        kept.tokens = [
            token
            for token in group.tokens
            if not (described and isinstance(token, Group) and token.name == "shprslt")
            and not (isinstance(token, bytes) and token.isspace())
        ]
        self.walk(kept, state, context)

    def equation(self, group: Group, state: State, context: _Context) -> None:
        def visible(inner: Group) -> list[str | Group]:
            own: State = {}
            for token in inner.tokens:
                if isinstance(token, Word) and token.name in FORMAT_WORDS:
                    self._styles.apply(own, token)
            if (look := formatting.look_of(own)) in GONE:
                context.story.open.append(Run(self._text_of(inner), look))
                return []
            return self._own_text(inner)

        text, look = equation_of(group, visible), self._look(state, context)
        context.story.open.append(Run(f" {text} ", handed_down(look)))


def _choose_font(state: State, word: Word) -> None:
    """`\\dbch\\af` names the font of double-byte text, unless `\\f` comes after."""
    if word.name != "af":
        state["dbch"] = word.name == "dbch"
    elif state.get("dbch") and word.value is not None:
        state["double"] = word.value


def _unless_data(item: Item) -> Item:
    if isinstance(item, Run) and _HEXADECIMAL.fullmatch(item.text.strip()):
        return Opaque("an embedded object", item.text.strip().lower().encode())
    return item


_RULES: dict[str, _Rule] = {
    **dict.fromkeys((*destinations.MARKUP, "fldinst", "formfield"), _Walker.skip),
    **dict.fromkeys(destinations.TRANSPARENT, _Walker.inline),
    **dict.fromkeys(destinations.REMARKS, _Walker.remark),
    **dict.fromkeys(("info", "userprops", "docvar"), _Walker.properties),
    **dict.fromkeys(("footnote", "shptxt", "dptxbxtext"), _Walker.anchored),
    **dict.fromkeys(("listtext", "pntext"), _Walker.number),
    **dict.fromkeys(("pict", "objdata", "NeXTGraphic"), _Walker.picture),
    **dict.fromkeys(("mmath", "moMath", "moMathPara"), _Walker.equation),
    **dict.fromkeys(("shp", "shpgrp"), _Walker.shape),
    "annotation": _Walker.comment,
    "atnauthor": _Walker.author,
    "field": _Walker.field,
    "pn": _Walker.old_list,
    "sp": _Walker.shape_property,
    "upr": _Walker.either,
}


def _rule_for(group: Group) -> _Rule:
    if rule := _RULES.get(group.name):
        return rule
    if destinations.FURNITURE.fullmatch(group.name):
        return _Walker.furniture
    return _Walker.unknown if group.ignorable else _Walker.inline
