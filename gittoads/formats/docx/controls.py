"""Content controls: what Word shows in one, and what else it holds."""

import re
from collections import defaultdict

from gittoads.formats.docx.markup import attribute, find, is_on, is_true, text_of
from gittoads.formats.docx.package import Package
from gittoads.formats.docx.writer import State, Writer
from gittoads.formats.safe_xml import Element, attributes, name_of

_PROPERTY_STORES = {
    "{6C3C8BC8-F283-45AE-878A-BAB7291924A1}": ("core-properties",),
    "{6668398D-A668-4E3E-A5EB-62B293D839F1}": ("extended-properties", "extendedProperties"),
}
_STEP = re.compile(r"(@?)(?:[\w.-]+:)?([\w.-]+)(?:\[([0-9]{1,9})\])?")
_PRESENTATION = {"rPr", "id", "lock", "placeholder", "temporary", "showingPlcHdr", "dataBinding"}
_PRESENTATION |= {"color", "appearance", "docPartObj", "docPartList", "checkbox", "text", "label"}
_PRESENTATION |= {"dateFormat", "lid", "storeMappedDataAs", "calendar", "tabIndex"}
_NOT_PLAIN = ("date", "picture", "richText", "repeatingSection", "docPartObj", "group")


class Stores:
    """The XML that controls are bound to. Word fills them from it when it opens the file."""

    def __init__(self, package: Package, main: str) -> None:
        self._package = package
        self._main = main
        self._names: dict[str, str] | None = None
        self._roots: dict[str, Element | None] = {}
        self._children: dict[Element, dict[str, list[Element]]] = {}

    def value(self, binding: Element) -> str | None:
        """Only the plain paths that Word writes are followed; XPath at large could run for ever."""
        node = self._root((attribute(binding, "storeItemID") or "").upper())
        steps = [_STEP.fullmatch(s) for s in (attribute(binding, "xpath") or "").split("/")[1:]]
        if node is None or not steps or not steps[0] or steps[0][2] != name_of(node):
            return None
        for step in steps[1:]:
            if step is None:
                return None
            if step[1]:
                return attributes(node).get(step[2])
            found, index = self._named(node).get(step[2], []), int(step[3] or 1)
            if not 0 < index <= len(found):
                return None
            node = found[index - 1]
        text = None if next(iter(node), None) is not None else node.text
        self._package.budget.spend(len(text or ""))
        return text

    def _named(self, node: Element) -> dict[str, list[Element]]:
        if node not in self._children:
            self._children[node] = defaultdict(list)
            for child in node:
                self._children[node][name_of(child)].append(child)
        return self._children[node]

    def _root(self, key: str) -> Element | None:
        if self._names is None:
            self._names = self._find_stores()
        if key not in self._roots and key in self._names:
            self._roots[key] = self._package.peek(self._names[key])
        return self._roots.get(key)

    def _find_stores(self) -> dict[str, str]:
        package = self._package
        names = {
            key: name
            for key, kinds in _PROPERTY_STORES.items()
            for kind in kinds
            for name in package.related("", kind)
        }
        for name in package.related(self._main, "customXml"):
            for about in package.related(name, "customXmlProps"):
                names[(attribute(package.peek(about), "itemID") or "").upper()] = name
        return names


def settle(control: Element, stores: Stores, writer: Writer, state: State) -> None:
    """Set aside what a control says of itself, and bring its content up to date with its data."""
    own, content = find(control, "sdtPr"), find(control, "sdtContent")
    if own is None:
        return
    _describe(own, writer, state)
    binding = find(own, "dataBinding")
    bound = None if binding is None else stores.value(binding)
    shown = _shown(own, bound)
    if not shown or content is None or next(content.iter("{*}sdt"), None) is not None:
        return
    pieces = list(content.iter("{*}t"))
    stored = "".join(map(text_of, pieces))
    if "".join(stored.split()) == "".join(shown.split()):
        return
    is_redrawn = bound and stored in ("☐", "☒")
    if find(own, "checkbox") is not None and not is_redrawn and _has_mark(content, stored):
        writer.aside("attribute", f"check box: {shown}", state)  # drawn in a way of its own
        return
    if find(own, "showingPlcHdr") is None:
        writer.aside("hidden", stored, state)
    for piece in pieces:
        piece.clear()
    if not pieces:
        pieces.append(content.makeelement("t"))
        next(content.iter("{*}p"), content).append(pieces[0])
    pieces[0].text = shown


def _has_mark(content: Element, stored: str) -> bool:
    return bool(stored.strip()) or next(content.iter("{*}sym"), None) is not None


def _shown(own: Element, bound: str | None) -> str | None:
    if (box := find(own, "checkbox")) is not None:
        return "☒" if (is_true(bound) if bound else is_on(find(box, "checked"))) else "☐"
    if not bound or bound.lstrip().startswith(("<?xml", "<pkg:")):  # the latter is rich text
        return None
    if any(find(own, kind) is not None for kind in _NOT_PLAIN):
        return None
    for item in own.iter("{*}listItem"):
        if attribute(item, "value") == bound:
            return attribute(item, "displayText") or bound
    return bound


def _describe(element: Element, writer: Writer, state: State) -> None:
    for item in element:
        name = name_of(item)
        if name and name not in _PRESENTATION:
            given = [text for key, text in attributes(item).items() if key != "lastValue"]
            if text := " = ".join(filter(None, dict.fromkeys([*given, (item.text or "").strip()]))):
                name = "option" if name == "listItem" else name
                writer.aside("description", f"{name}: {text}", state)
            _describe(item, writer, state)
