"""Word's equations as one line of text. A group without a rule gives its content."""

from collections.abc import Callable
from typing import TypeAlias

from gittoads.formats.office_math import ARGUMENTS, arranged, spaced
from gittoads.formats.rtf.tokens import Group

_Content: TypeAlias = Callable[[Group], list[str | Group]]


def equation_of(group: Group, content: _Content) -> str:
    """`content` gives a group's visible text, and the groups inside it, in order."""
    return spaced(_read(group, content))


def _read(group: Group, content: _Content) -> str:
    pieces: list[str] = []
    parts: dict[str, list[str]] = {}
    settings: dict[str, str] = {}
    for item in content(group):
        if isinstance(item, str):
            pieces.append(item.replace("\0", " "))
        elif (name := _name(item)).endswith("Pr"):
            settings |= {_name(inner): spaced(_read(inner, content)) for inner in item.groups()}
        elif name in ARGUMENTS:
            parts.setdefault(name, []).append(spaced(_read(item, content)))
        else:
            pieces.append(_read(item, content))
    return "".join(pieces) + (f"\0{arranged(_name(group), settings, parts)}\0" if parts else "")


def _name(group: Group) -> str:
    """As in a .docx, to which RTF adds an `m`."""
    return group.name[1:] if group.name.startswith("m") else ""
