"""Numbered units: their numbers and titles, and which of them are sections."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from gittoads.characters import tidy
from gittoads.formats.raised import shifted
from gittoads.formats.safe_xml import Element
from gittoads.formats.xml import names, printed
from gittoads.formats.xml.names import Role
from gittoads.formats.xml.vocabulary import Attributes, Vocabulary, attributes_of, has_text, name
from gittoads.labels import MAX_HEADING_CHARS, Heading, read_label, split_heading
from gittoads.notes import Notes, without_lead
from gittoads.numerals import comes_next, number_of

HEAD_CHILDREN = 4  # a number or title is among a unit's first children
MAX_GLANCED = 60  # elements looked at for a label or for opening words; bounds nested work
_SOURCE_PER_CHAR = 20  # characters of indented source that are looked at for each one wanted
OPENING_WORDS = 4  # more tell units apart better, but change with more amendments
OPENING_CHARS = 30  # the same, for scripts without spaces

INLINE: frozenset[Role] = frozenset(
    ("inline", "styled", "raised", "lowered", "struck", "character")
)
OPEN_SECTIONS: frozenset[Role] = frozenset(("", "unit", "provision", "division", "appended"))
NUMBERED = OPEN_SECTIONS | {"block", "item", "head", "paragraph"}
_NO_WORDING: frozenset[Role] = frozenset(
    ("footnote", "call", "commentary", "comment", "description", "furniture", "metadata", "drawing")
)


class Head(NamedTuple):
    number: Element | None = None
    title: Element | None = None


NO_HEAD = Head()


class Provision(NamedTuple):
    element: str
    label: str


def head_of(vocabulary: Vocabulary, element: Element, role: Role) -> Head:
    number = title = None
    if (text := element.text) and not text.isspace():
        return NO_HEAD
    for child in islice(element, HEAD_CHILDREN):
        kind = vocabulary.role(child)
        if kind == "number" and number is None:
            number = child
        elif kind == "title" and title is None:
            title = child
        elif kind == "head" and role != "head" and number is None and _heads(child, element):
            number, inner = head_of(vocabulary, child, kind)
            title = inner if title is None else title
    return Head(number, title)


def _heads(wrapper: Element, parent: Element) -> bool:
    return name(wrapper) != "np" or name(parent) in names.NUMBERED_BY_NP


def wording(vocabulary: Vocabulary, element: Element | None, numbers: bool = True) -> str:
    """The start of what an element prints, without its notes."""
    if element is None:
        return ""
    limit = MAX_HEADING_CHARS if numbers else 2 * OPENING_CHARS
    if not len(element):
        return tidy((element.text or "").lstrip()[: _SOURCE_PER_CHAR * limit])[:limit]
    budget = MAX_GLANCED

    def pieces(parent: Element) -> Iterator[str]:
        nonlocal budget
        yield parent.text or ""
        for child in parent:
            if (budget := budget - 1) < 0:
                return
            attributes = attributes_of(child)
            role = vocabulary.role_with(child, attributes)
            look = vocabulary.look(child, role, attributes)
            if role == "character" and not child.text:
                yield printed.character(child, attributes)
            elif role in _NO_WORDING or (role == "number" and not numbers):
                yield " " * (role != "call")
            elif look == "raised" or look == "lowered":
                yield shifted("".join(pieces(child)), look)
            elif not look:
                gap = "" if role in INLINE or (not role and (parent.text or "").strip()) else " "
                yield gap
                yield from pieces(child)
                yield gap
            yield child.tail or ""

    text = ""
    for piece in pieces(element):
        if piece:
            text += " " * piece[0].isspace() + " ".join(piece[: _SOURCE_PER_CHAR * limit].split())
            text += " " * piece[-1].isspace()
            if len(text) > limit and len(text := re.sub(" +", " ", text)) > limit:
                break
    return tidy(text)[:limit]


def opening_words(vocabulary: Vocabulary, element: Element) -> str:
    """A name for an element that outlasts renumbering: its title, or how its text begins."""
    title = head_of(vocabulary, element, "").title
    text = wording(vocabulary, title, numbers=False) or wording(vocabulary, element, numbers=False)
    return " ".join(text.split()[:OPENING_WORDS])[:OPENING_CHARS].strip()


def label_of(vocabulary: Vocabulary, number: Element | None) -> str:
    if number is None:
        return ""
    attributes = attributes_of(number)
    before, after = printed.around(vocabulary, number, "number", attributes)
    label = before + (wording(vocabulary, number) or attributes.get("value", "")) + after
    following = number.getnext()
    if name(number) == "label" and following is not None and vocabulary.role(following) == "number":
        label += f" {wording(vocabulary, following)}"  # <label>Artikel</label><nr>1</nr>
    return label


def stated_number(
    vocabulary: Vocabulary, element: Element, role: Role, attributes: Attributes, head: Head
) -> tuple[str, frozenset[str]]:
    """A number to print from an attribute, and the attributes that the text then shows."""
    keys = names.RESTATING.intersection(attributes)
    if not keys or (keys <= vocabulary.schema.markup and name(element) != "paragraph"):
        return "", keys
    label = label_of(vocabulary, head.number)
    text, mark = label or wording(vocabulary, element), ""
    if role == "number" and not text:
        mark = attributes.get("value", "")
    elif role in NUMBERED and not label:
        mark = printed.attribute_number(vocabulary, element, attributes)
        opening = re.match(r"(?:[^\W\d]+\.? )?\W?(\w+)(?:[.)]|$)", text)
        if opening and restates(mark, opening[1]):
            mark = ""
    return mark, frozenset(key for key in keys if restates(attributes[key], mark or text))


def restates(value: str, text: str) -> bool:
    """Whether a number in an attribute only repeats the one with which a text begins."""
    ours, theirs = (re.findall(r"\w+", part.lower()) for part in (value, text))
    return ours in (theirs[: len(ours)], theirs[1 : len(ours) + 1])  # `5` or `Article 5`


def section_of(
    vocabulary: Vocabulary, element: Element, role: Role, label: str, title: Element | None
) -> Heading | None:
    """The heading of an element outside any provision."""
    if role == "appended":
        # It opens by citing its act, which ends with the year.
        opening = re.match(r".{0,40}\b\d{4}\b|.{0,40}", wording(vocabulary, element))
        return Heading(opening[0] if opening else "", role="annex")
    if role not in ("provision", "division") and (not label or re.match(r"\(|\w\)", label)):
        return None  # numbered like a list
    if name(element) in names.RECITALS and (number := re.fullmatch(r"\(?(\w+)[.)]?", label)):
        label = f"Recital {number[1]}"
    lead, label = without_lead(label) if label[:2] == "[§" else ("", label)  # a repealed section
    heading = (
        Heading(label, wording(vocabulary, title), notes=Notes(lead))
        if label
        else _from_title(vocabulary, title)
    )
    if heading and name(element) in names.ANNEXES:
        # A Japanese law has supplementary provisions from each act that amended it.
        return heading._replace(title=heading.title or element.get("AmendLawNum", ""), role="annex")
    if not heading or not label:
        return heading
    if role == "division":  # a treaty in a British schedule has its articles marked as chapters
        is_provision = read_label(label).kind == "art"
    else:
        is_provision = role == "provision" or element not in vocabulary.holders
    return heading._replace(role="provision" if is_provision else "division")


def goes_on_within(vocabulary: Vocabulary, element: Element, last: Provision) -> bool:
    """Whether the provisions before an element are counted on inside it, so that it groups them."""
    if last.element in ("", name(element)):
        return False
    inner = next(
        (one for one in islice(element.iter("*"), MAX_GLANCED) if name(one) == last.element), None
    )
    number = None if inner is None else head_of(vocabulary, inner, "unit").number
    return comes_next(number_of(last.label), number_of(label_of(vocabulary, number)))


def _from_title(vocabulary: Vocabulary, title: Element | None) -> Heading | None:
    if title is None or not (text := wording(vocabulary, title)):
        return None
    if len(title) > 1 and not has_text(title) and vocabulary.role(title[0]) not in INLINE:
        first = wording(vocabulary, title[0])  # a line for the number, and one for the title
        if first and text.startswith(first) and not split_heading(first).title:
            return Heading(first, text[len(first) :].strip())
    return split_heading(text)


def rearrange(vocabulary: Vocabulary) -> None:
    """Put numbers and titles that a schema keeps elsewhere at the head of their unit."""
    root = vocabulary.root
    for group in list(root.iter("{*}P1group")):
        title, number = group.find("{*}Title"), group.find("{*}P1/{*}Pnumber")
        if title is not None and number is not None:
            next(number.iterancestors()).insert(1, _detached(title))
    if vocabulary.schema.name == "Estonian":  # its numbers hold HTML, as text
        for number in root.iter("{*}kuvatavNr"):
            number.text = number.text and re.sub(
                r"<sup>(\d+)</sup>", lambda match: shifted(match[1], "raised"), number.text
            )
    if wanted := vocabulary.schema.printed:
        for unit in [root, *root]:
            for block in [child for child in unit if vocabulary.role(child) == "metadata"][:1]:
                found = (inner for inner in block.iter() if name(inner) in wanted)
                for element in list(islice(found, len(wanted))):
                    block.addprevious(_detached(element))


def _detached(element: Element) -> Element:
    """lxml would move the text after an element along with it."""
    parent, previous, tail = element.getparent(), element.getprevious(), element.tail
    if tail and not tail.isspace() and parent is not None:
        if previous is None:
            parent.text = f"{parent.text or ''} {tail}"
        else:
            previous.tail = f"{previous.tail or ''} {tail}"
    element.tail = None
    return element
