"""Notes on what differs between two files besides the words of their texts."""

from collections.abc import Iterator

from gittoads.analysis.beside import Changed
from gittoads.analysis.listing import first_few
from gittoads.formats.extract import Aside, AsideKind, Extract, Unread
from gittoads.text.document import Document
from gittoads.text.words import signature

NOT_READ = "not read: "
MAX_PLACES = 12
_ASIDE_NAMES: dict[AsideKind, str] = {
    "header or footer": "page headers or footers",
    "comment": "comments",
    "struck": "struck text",
    "hidden": "hidden text",
    "link": "link targets",
    "note": "editors' notes",
    "description": "descriptions",
    "navigation": "navigation",
    "raised": "raised letters",
    "lowered": "lowered letters",
    "code": "code",
    "attribute": "attributes",
    "metadata": "metadata",
    "numbers": "page, line or note numbers",
}
# These change with nearly every amendment. The redline shows them; a note would only be noise.
_ROUTINE = ("struck", "link", "raised", "lowered", "attribute", "metadata", "numbers")


def unread_notes(old: Extract, new: Extract, change: Changed[Unread]) -> Iterator[str]:
    """A line for each kind of part that differs, with its places."""
    for what, (removed, added) in change.grouped(lambda item: item.what).items():
        verb = "differs" if removed and added else "was added" if added else "was removed"
        places = [_places(added, new.unit)]
        if len(removed) > len(added) or not any(places):
            places.append(_places(removed, f"old {old.unit}"))
        where = f" ({'; '.join(filter(None, places))})" if any(places) else ""
        yield f"{NOT_READ}{what} {verb}{where}"


def _places(items: list[Unread], unit: str) -> str:
    numbers = sorted({item.place for item in items} - {0})
    listed = first_few(list(map(str, numbers)), MAX_PLACES)
    return listed and f"{unit}{'s' * (len(numbers) > 1)} {listed}"


def saved_differently(old: Extract, new: Extract) -> list[str]:
    return [
        f"{name} ({before} → {after})"
        for name, before, after in (
            ("format", old.format, new.format),
            ("encoding", old.encoding, new.encoding),
            ("line ends", old.line_ends, new.line_ends),
        )
        if before and after and before != after
    ]


def _aside_names(aside: Changed[Aside], but: tuple[str, ...] = ()) -> list[str]:
    kinds = {item.kind for items in aside for item in items}
    return [name for kind, name in _ASIDE_NAMES.items() if kind in kinds and kind not in but]


def beside_words(saving: list[str], aside: Changed[Aside]) -> list[str]:
    """The note for files whose words differ too, or none."""
    kinds = saving + _aside_names(aside, but=_ROUTINE)
    return [f"{_listed(kinds)} changed too"] if kinds else []


def without_words(
    old: Document,
    new: Document,
    data: tuple[bytes, bytes],
    saving: list[str],
    aside: Changed[Aside],
    all_read: bool,
) -> str:
    """The note for files that differ, though their texts have the same words."""
    kinds = saving + _aside_names(aside)
    if old.extract.format:  # a text that was put together has no layout of its own
        kinds += _of_the_text(old, new)
    if any(aside) or not all_read:
        # In a source, what was set aside or not read is markup itself, and is named already.
        kinds = [kind for kind in kinds if kind != "markup"]
        same = "the wording of the text is the same" if all_read else "the words read are the same"
        return f"{_listed(kinds)} changed; {same}" if kinds else same
    kinds = kinds or [_of_the_source(old.extract, new.extract, *data)]
    return f"only {_listed(kinds)} changed; no word differs"


def _of_the_text(old: Document, new: Document) -> list[str]:
    ours, theirs = (document.text[document.extract.start :] for document in (old, new))
    if ours == theirs:
        return []
    if "".join(ours.split()) == "".join(theirs.split()):
        return ["layout"]
    if signature(ours) == signature(theirs):
        return ["typography"]
    return ["markup" if signature(old.plain) == signature(new.plain) else "punctuation"]


def _of_the_source(old: Extract, new: Extract, old_data: bytes, new_data: bytes) -> str:
    same_tokens = old_data.split() == new_data.split()
    is_source = old.format in ("text", "Markdown")  # its text is the whole file
    if not is_source and not same_tokens:
        respaced = b"".join(old_data.split()) == b"".join(new_data.split())
        return "layout" if respaced else "markup"
    if old.text != new.text or not is_source:
        return "layout"
    return "line ends" if same_tokens else "encoding"


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))
