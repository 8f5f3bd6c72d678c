"""Find the footnotes of a page: links that are only a mark, and the blocks that they lead to."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from gittoads.formats.css_tag import Tag
from gittoads.formats.html.elements import ancestors, descendants, text_of
from gittoads.formats.html.page import Page

_MARK = re.compile(r"[\[(]?\s*(?:[A-Z]?\d{1,4}|[a-z]|[ivxlc]{1,7}|[*†‡]{1,3}\d{0,3})\s*[\])]?\.?")
_RETURN = re.compile(r"[↩↑^⤴\ufe0e\ufe0f\s]+\d{0,2}")
_NOTE_NAME = re.compile(
    r"(?i)(?:foot|end)-?note|noteref|commentary|(?<![a-z])(?:fn|ftnt?|edn|nt[cr])(?:ref)?\W?_?\d"
)
_BODIES = ("p", "li", "div", "aside", "dd")
_MARK_CHARS = 40
_MAX_WRAPPERS = 4  # elements between a link and its raised mark, or a target and its note's block
_MAX_ELEMENTS = 500  # searched in a note for its link back


class Note(NamedTuple):
    body: Tag
    marks: list[Tag]  # its links back, which hold its number or an arrow


def find_notes(page: Page) -> dict[Tag, Note]:
    """By the link that calls each."""
    calls = [tag for tag in page.tags if tag.name == "a" and tag.get("href").startswith("#")]
    if not calls:
        return {}
    targets = {name: tag for tag in reversed(page.tags) for name in _names(tag)}
    notes: dict[Tag, Note] = {}
    links: dict[Tag, dict[str, list[Tag]]] = {}
    returns: set[Tag] = set()
    for call in calls:
        target = targets.get(_target(call))
        if not target or call in returns or not _MARK.fullmatch(_label(call)):
            continue
        body = _body(target)
        if not body or body in ancestors(call):
            continue
        if body not in links:
            links[body] = _links_back(body)
        names = [*_names(call), *(_names(call.parent) if call.parent else ())]
        marks = [link for name in names for link in links[body].get(name, ())[:2]]
        declared = "noteref" in call.get("role") + call.get("epub:type")
        if declared or (marks and _looks_like_a_call(call, page)):
            notes[call] = Note(body, marks)
            returns.update(marks)
    return notes


def _names(tag: Tag) -> Iterator[str]:
    return filter(None, (tag.get("id"), (tag.name == "a" and tag.get("name")) or ""))


def _target(link: Tag) -> str:
    return unquote(link.get("href")[1:])


def _label(link: Tag) -> str:
    return text_of(link, _MARK_CHARS).strip()


def _links_back(body: Tag) -> dict[str, list[Tag]]:
    links: dict[str, list[Tag]] = {}
    for tag in islice(descendants(body), _MAX_ELEMENTS):
        if tag.name == "a" and (_MARK.fullmatch(_label(tag)) or _RETURN.fullmatch(_label(tag))):
            links.setdefault(_target(tag), []).append(tag)
    return links


def _looks_like_a_call(call: Tag, page: Page) -> bool:
    """A table of contents links back and forth too."""
    if _NOTE_NAME.search(f"{call.get('class')} {call.get('href')}"):
        return True
    near = (*islice(descendants(call), _MAX_WRAPPERS), *islice(ancestors(call), 1))
    return any(page.look_of(tag) == "raised" for tag in near)


def _body(target: Tag) -> Tag | None:
    body = next(
        (t for t in (target, *islice(ancestors(target), _MAX_WRAPPERS)) if t.name in _BODIES), None
    )
    outer = body and body.parent
    # Word and LibreOffice wrap each note's paragraphs in a numbered division.
    if body and outer and not body.position and body.name == "p" and outer.name in _BODIES:
        name = outer.get("id")
        if outer.name == "li" or (name[-1:].isdigit() and _NOTE_NAME.search(name)):
            return outer
    return body
