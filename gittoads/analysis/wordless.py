"""What differs between two files besides their words."""

from collections import Counter
from typing import NamedTuple

from gittoads.text.document import Document
from gittoads.text.words import signature


class MetadataChange(NamedTuple):
    removed: list[str]
    added: list[str]


def metadata_change(old: Document, new: Document) -> MetadataChange:
    ours, theirs = (Counter(filter(str.strip, d.extract.metadata.split("\n"))) for d in (old, new))
    return MetadataChange(list(ours - theirs), list(theirs - ours))


def describe(
    old: Document, new: Document, old_data: bytes, new_data: bytes, same_words: bool
) -> list[str]:
    """One line on the differences that the redline cannot show, or none."""
    a, b = old.extract, new.extract
    if old_data == new_data or not (same_words or (old_data and new_data)):
        return []
    kinds = [
        f"{name} ({before} → {after})"
        for name, before, after in (
            ("format", a.format, b.format),
            ("encoding", a.encoding, b.encoding),
            ("line ends", a.line_ends, b.line_ends),
        )
        if before and after and before != after and old_data and new_data
    ]
    if a.format == b.format and a.margins != b.margins:
        kinds.append("page headers or footers")
    if not same_words:
        return [f"{_listed(kinds)} changed too"] if kinds else []
    if any(metadata_change(old, new)):
        kinds.append("metadata")
    ours, theirs = a.text[a.start :], b.text[b.start :]
    if ours != theirs:
        if "".join(ours.split()) == "".join(theirs.split()):
            kinds.append("layout")
        elif signature(ours) == signature(theirs):
            kinds.append("typography")
        else:
            kinds.append(
                "markup" if signature(old.plain) == signature(new.plain) else "punctuation"
            )
    if not kinds:
        if a.places and old_data.split() != new_data.split():
            respaced = b"".join(old_data.split()) == b"".join(new_data.split())
            kinds.append("layout" if respaced else "markup")
        elif a.text != b.text or a.places:
            kinds.append("layout")
        else:
            kinds.append("line ends" if old_data.split() == new_data.split() else "encoding")
    return [f"only {_listed(kinds)} changed; no word differs"]


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))
