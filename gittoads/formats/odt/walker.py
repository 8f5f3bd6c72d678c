"""One walk over a text: what has been declared in it, and how its words look at each point."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from gittoads.errors import UnreadableError
from gittoads.formats.limits import MAX_NESTING, TOO_DEEP
from gittoads.formats.odt import fields
from gittoads.formats.odt.names import children, tag_of, words_in
from gittoads.formats.odt.numbering import ListPlace, Numbering
from gittoads.formats.odt.parts import Parts
from gittoads.formats.odt.styles import Properties, Styles, look_of
from gittoads.formats.run_writer import Appearance, handed_down
from gittoads.formats.safe_xml import Element, attributes
from gittoads.formats.symbols import in_font
from gittoads.formats.word_processing import (
    Item,
    Margin,
    Paragraph,
    Remark,
    Run,
    flattened,
)


class Context(NamedTuple):
    text: Properties
    forced: Appearance = ""  # by a deletion or a hidden section, whatever the styles inside say
    place: ListPlace | None = None
    in_furniture: bool = False
    in_index: bool = False


Items: TypeAlias = list[Item]
Rule: TypeAlias = Callable[["Walker", Element, Context, Items], None]


class Walker:
    def __init__(
        self,
        root: Element,
        styles: Styles,
        parts: Parts,
        folder: str,
        rule_for: Callable[[str], Rule],
    ) -> None:
        self.rule_for = rule_for
        self.styles, self.parts, self.folder = styles, parts, folder
        self.numbering = Numbering(styles)
        self.characters = self.elements = 0  # given so far, to price a repeat
        self.variables: dict[str, str] = {}
        self.deletions: dict[str, Element] = {}
        self.deleting: set[str] = set()
        self.controls: dict[str, Element] = {}
        self.unused: Items = []
        # Changes and forms are declared at the start of the text, and placed by their ids.
        texts = [*root.iterfind("{*}body/*"), *root.iterfind("{*}master-page/*")]
        for text in texts:
            for region in text.iterfind("{*}tracked-changes/{*}changed-region"):
                self._declare_change(region)
            for forms in children(text, "office:forms"):
                self._declare_controls(forms)

    def _declare_change(self, region: Element) -> None:
        for comment in region.iterfind("*/{*}change-info/{*}p"):
            self.unused.append(Remark("comment", words_in(comment)))
        for deletion in children(region, "text:deletion"):
            name = attributes(region).get("id", "")
            self.deletions[f" {len(self.deletions)}" if name in self.deletions else name] = deletion

    def _declare_controls(self, form: Element) -> None:
        for child in form.iterchildren("{*}*"):
            name = attributes(child).get("id")
            if tag_of(child) == "form:form":
                self._declare_controls(child)
            elif name and name not in self.controls:
                self.controls[name] = child
            else:
                self.unused += fields.contents(child)

    def add_unused(self, out: Items) -> None:
        out += self.unused
        while self.deletions:
            self.deleted(self.deletions.popitem()[1], out)
        for control in self.controls.values():
            out += fields.contents(control)

    def walk(self, element: Element, context: Context, out: Items) -> None:
        self.parts.nesting += 1
        if self.parts.nesting > MAX_NESTING:
            raise UnreadableError(TOO_DEEP)
        self.write(element.text, context, out)
        for child in element:
            self.elements += 1
            self.rule_for(tag_of(child))(self, child, context, out)
            self.write(child.tail, context, out)
        self.parts.nesting -= 1

    def look(self, context: Context) -> Appearance:
        return "deleted" if self.deleting else context.forced or look_of(context.text)

    def write(self, text: str | None, context: Context, out: Items) -> None:
        if text:
            self.characters += len(text)
            if not text.isspace():
                text = in_font(text.replace("\n", " "), context.text.get("font", ""))
            out.append(Run(text, self.look(context)))

    def generated(self, text: str) -> str:
        self.parts.budget.spend(len(text))
        self.characters += len(text)
        return text

    def inside(self, context: Context, hidden: bool = False) -> Context:
        """For a note, a box or a cell, which starts afresh but vanishes with what holds it."""
        forced = handed_down("hidden" if hidden else self.look(context))
        return Context(self.styles.default, forced, None, context.in_furniture, context.in_index)

    def styled(self, family: str, found: dict[str, str], properties: Properties) -> Properties:
        for name in (*found.get("class-names", "").split(), found.get("style-name")):
            if name and (own := self.styles.get(family, name)):
                properties = properties | own
        return properties

    def repeat(self, start: tuple[int, int], times: int) -> None:
        more = max(0, times - 1)
        elements = (self.elements - start[0] + 1) * more
        characters = (self.characters - start[1]) * more
        self.parts.budget.spend(characters, elements)
        self.elements += elements
        self.characters += characters

    def deleted(self, deletion: Element, out: Items) -> None:
        content: Items = []
        self.walk(deletion, Context({}, "struck"), content)
        out.append(Margin("struck", content))


def is_empty(items: Items) -> bool:
    return all(
        isinstance(item, Paragraph) or (isinstance(item, Run) and item.text.isspace())
        for item in flattened(items)
    )
