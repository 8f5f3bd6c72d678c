"""Sort attributes into markup, which vanishes, and what may carry content, which is set aside."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache

from gittoads.formats.outline import Outline
from gittoads.formats.safe_xml import Element, name_of
from gittoads.formats.xml import names
from gittoads.formats.xml.names import Role
from gittoads.formats.xml.units import opening_words
from gittoads.formats.xml.vocabulary import Vocabulary, attributes_of, first_of

MIN_ENCODED_CHARS = 120  # no law has a word so long, and few images are so small

_GENERATED = re.compile(
    r"(?i)[#{]?(?:[a-z]{1,4}[-_]?)?"
    r"(?:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|(?![0-9]+$)[0-9a-f]{24,40})}?"
)
_BASE64 = re.compile(r"\s*+(?:[A-Za-z0-9+/]{60,}+\s*+)++[A-Za-z0-9+/]*+={0,2}\s*+")


def encoded_data(text: str | None) -> bytes:
    """Base64 without its line breaks, or nothing if the text is not that."""
    if not text or len(text) < MIN_ENCODED_CHARS or not _BASE64.fullmatch(text):
        return b""
    return b"" if text.islower() else "".join(text.split()).encode()


@lru_cache(maxsize=4096)
def _sorted_name(key: str) -> tuple[str, str, bool]:
    """An attribute's name as written and as the tables have it, and whether it is markup."""
    written = key.rpartition("}")[2]
    lower = written.lower()
    printed = lower in names.OPENING_QUOTES or lower in names.CLOSING_QUOTES
    return written, lower, printed or lower in names.PRESENTATION or bool(names.IDS.search(written))


class AttributeReader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._targets: dict[str, str] = {}

    def content(self, element: Element) -> Iterator[tuple[str, str, str]]:
        """Each attribute that is no markup: its name as written and in lower case, and value."""
        schema = self._vocabulary.schema
        for key, value in element.items():
            written, lower, is_markup = _sorted_name(key)
            if is_markup or lower in schema.markup or (lower, value) in names.DEFAULTS:
                continue
            if not value.strip() or (
                lower in names.USUALLY_PRESENTATION
                and (schema.name or self._vocabulary.role(element))
            ):
                continue
            if not _GENERATED.fullmatch(value) or lower in names.LINKS:
                yield written, lower, value

    def set_aside(
        self, element: Element, role: Role, outline: Outline, used: Collection[str] = ()
    ) -> None:
        """`used` names those that the text already shows."""
        place, values = element.sourceline, []
        if role in ("inline", "") and (
            inner := first_of(attributes_of(element), names.INNER_LINKS)
        ):
            outline.aside("link", self._target(f"#{inner}"), place)
        for written, lower, value in self.content(element):
            if lower in used or (role == "styled" and lower in names.KIND_ATTRIBUTES):
                continue
            if data := _embedded(value):
                outline.unread("an image" if role == "image" else "embedded data", data, place)
            elif lower in names.LINKS:
                outline.aside("link", self._target(value), place)
            elif lower in names.DESCRIPTIONS and role == "image":
                outline.aside("description", value, place)
            else:
                values.append(f"{written}={value}")
        if values:
            # Without its opening words, a status could pass to the next section unnoticed.
            is_root = element is self._vocabulary.root
            words = "" if is_root else opening_words(self._vocabulary, element)
            owner = f"{name_of(element)} “{words}”" if words else name_of(element)
            outline.aside("attribute", f"{owner}: {', '.join(sorted(values))}", place)

    def unknown_names(self, siblings: list[Element], outline: Outline) -> None:
        """In an unknown schema a name may carry the sense: `<permitted>` or `<forbidden>`.

        Siblings that are all alike are named once, so that one more paragraph changes nothing.
        """
        role_of = self._vocabulary.role
        unknown = [e for e in siblings if not role_of(e) and name_of(e) and (e.text or len(e))]
        if found := list(map(name_of, unknown)):
            listed = " ".join(found) if len(set(found)) > 1 else found[0]
            outline.aside("attribute", f"elements {listed}", unknown[0].sourceline)

    def _target(self, link: str) -> str:
        """A link within the file is named by what it leads to, since ids change on renumbering."""
        if not link.startswith("#") and not link.isalnum():
            return link
        if link not in self._targets:
            target = self._vocabulary.by_id.get(link.lstrip("#"))
            words = "" if target is None else opening_words(self._vocabulary, target)
            unresolved = "#" if link[0] == "#" and _GENERATED.fullmatch(link) else link
            self._targets[link] = f"to “{words}”" if words else unresolved
        return self._targets[link]

    def field(self, element: Element, text: str, outline: Outline) -> None:
        """One line of metadata: an element's name, its text and its attributes."""
        found = []
        for written, _, value in self.content(element):
            if data := _embedded(value):
                outline.unread("embedded data", data, element.sourceline)
            else:
                found.append((written, value))
        values = [f"{key}={value}" for key, value in sorted(found)]
        if len(found) == 1 and not text:
            values = [found[0][1]]
        if text or values or not len(element):
            line = " ".join((f"{name_of(element)}:", text, ", ".join(values)))
            outline.aside("metadata", line, element.sourceline)


def _embedded(value: str) -> bytes:
    if value.startswith("data:") and "," in value:
        return "".join(value.split()).encode()
    return encoded_data(value)
