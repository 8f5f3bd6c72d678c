"""The tables of names as they apply to one document: what each element is, and how it looks."""

import re
from functools import cached_property, lru_cache

from gittoads.formats.outline import Look
from gittoads.formats.safe_xml import Element, name_of
from gittoads.formats.xml import names
from gittoads.formats.xml.names import Role, Schema

Attributes = dict[str, str]
_LOOK_OF_ROLE: dict[Role, Look] = {"raised": "raised", "lowered": "lowered", "struck": "struck"}


@lru_cache(maxsize=4096)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def name(element: Element) -> str:
    """As the tables have it; empty for an entity."""
    return _local(tag) if isinstance(tag := element.tag, str) else ""


def attributes_of(element: Element) -> Attributes:
    items = element.items()
    return {_local(key): value for key, value in items} if items else {}


def first_of(attributes: Attributes, keys: frozenset[str]) -> str:
    return next((value for key, value in attributes.items() if key in keys), "")


def has_text(element: Element) -> bool:
    """Whether there are words directly in it, beside any children."""
    text = element.text
    if text and not text.isspace():
        return True
    return any((tail := child.tail) and not tail.isspace() for child in element)


def _schema_of(root: Element) -> Schema:
    children = set(map(name, root))
    for schema in names.SCHEMAS:
        if (
            (not schema.roots or name(root) in schema.roots)
            and schema.namespace in str(root.tag).rpartition("}")[0]
            and (not schema.child or schema.child in children)
        ):
            return schema
    return Schema("")


class Vocabulary:
    def __init__(self, root: Element) -> None:
        self.root = root
        self.schema = _schema_of(root)
        self._roles = names.ROLES | dict(self.schema.roles)
        self._known: dict[object, Role] = {}
        if next(root.iter("{*}article", "{*}Article", "{*}ARTICLE"), None) is not None:
            self._roles["section"] = "division"  # a group of articles

    def role(self, element: Element) -> Role:
        tag = element.tag
        if (role := self._known.get(tag)) is None:
            role = self._known[tag] = self._by_name(element)
        if role == "title" and name(element) in names.TITLES_OR_DIVISIONS:
            first = next(iter(element), None)
            if first is not None and self._roles.get(name(first)) in ("number", "title", "head"):
                return role if has_text(element) else "division"
        return role

    def _by_name(self, element: Element) -> Role:
        if role := self._roles.get(name(element)):
            return role
        if name_of(element) in names.CHARACTERS:
            return "character"
        return "metadata" if names.METADATA.match(name(element)) else ""

    def role_with(self, element: Element, attributes: Attributes) -> Role:
        """The role, where attributes have a say in it."""
        role = self.role(element)
        if role == "anchor" and (len(element) or (element.text or "").strip()):
            return ""  # some other schema's use of the name
        if role == "footnote":
            if attributes.get("placement") in ("side", "inline", "left", "right"):
                return "spaced"  # a marginal title, or words in their place
            if self.schema.name == "USLM" and name(element) == "note":
                return role if attributes.get("type") in ("footnote", "endnote") else "commentary"
            if "note.ref" in attributes and not len(element):
                return "call"
        if not attributes:
            return role
        if self.schema.name == "Austrian" and attributes.get("ct") == "artikel_anlage":
            return "metadata"  # it repeats the number
        kind = attributes.get("class", "")
        if role in ("footnote", "styled"):
            kind += attributes.get("status", "") + attributes.get("type", "")
        if names.EDITORIAL.search(kind):
            return "commentary"
        if role == "inline" and (
            "footnoteref" in kind.lower() or attributes.get("ref-type") == "fn"
        ):
            return "call"
        return "inline" if role == "struck" and attributes.get("retaintext") == "true" else role

    def look(self, element: Element, role: Role, attributes: Attributes) -> Look:
        look = _LOOK_OF_ROLE.get(role, "")
        for key, value in attributes.items():
            stated = _stated_look(key, value, role == "styled")
            if stated in ("struck", "hidden"):
                return stated
            if role in ("styled", "inline", ""):  # a class `sub` on a block is no subscript
                look = stated or look
        if self.schema.name == "BOE" and name(element) == "version":
            following = element.getnext()
            if following is not None and name(following) == "version":
                return "struck"  # a block holds all its wordings, the latest last
        return look

    @cached_property
    def typed(self) -> frozenset[str]:
        """The names of the elements in which only line ends and indents show the paragraphs."""
        work = self.root.find("*/{*}meta/{*}identification/{*}FRBRWork/{*}FRBRuri")
        is_italian = work is not None and work.get("value", "").startswith("/akn/it/act/")
        return names.TYPED_IN_ITALY if is_italian else self.schema.typed

    @cached_property
    def holders(self) -> set[Element]:
        """The elements that have a provision somewhere in them."""
        found: set[Element] = set()
        for element in self.root.iter("*"):
            if self.role(element) == "provision":
                for ancestor in element.iterancestors():
                    if ancestor in found:
                        break
                    found.add(ancestor)
        return found

    @cached_property
    def by_id(self) -> dict[str, Element]:
        return {
            value: element
            for element in self.root.iter("*")
            for key, value in element.items()
            if _local(key) in names.OWN_IDS and self.role(element) != "call"
        }


@lru_cache(maxsize=4096)
def _stated_look(key: str, value: str, styled: bool) -> Look:
    value = value.lower()
    if key in names.LOOKS:  # strike="yes"
        return names.LOOKS[key] if value in names.YES or value in ("", key) else ""
    if key in ("display", "visible", "print"):
        return "hidden" if value in names.NO else ""
    if key not in names.STYLE_ATTRIBUTES and not (styled and key in names.KIND_ATTRIBUTES):
        return ""
    if key == "style" and ":" in value:  # CSS
        if re.search(r"display\s*:\s*none|visibility\s*:\s*hidden", value):
            return "hidden"
        value = " ".join(re.findall(r"(?:text-decoration|vertical-align)[a-z-]*\s*:([^;]*)", value))
    if re.search(r"(?<!no-)(?<!no)(?:strike-?(?:through|out)|deleted-?text)", value):
        return "struck"
    words = (word for word in re.findall(r"[\w-]+", value) if key == "t" or not word.isdecimal())
    looks = {names.LOOKS.get(word) for word in words}
    ranked: tuple[Look, ...] = ("struck", "hidden", "raised", "lowered")
    return next((look for look in ranked if look in looks), "")
