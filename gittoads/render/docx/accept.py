"""Accept the revisions that a Word file already has, as the comparison has read it."""

from gittoads.formats.docx.markup import DELETIONS, text_of
from gittoads.formats.safe_xml import Element, name_of
from gittoads.render.docx.wordml import detach, prepend, remove

_KEPT = ("ins", "moveTo", "conflictIns", "cellIns")
_FORMER_FORMATS = (
    *(f"{of}PrChange" for of in ("r", "p", "sect", "tbl", "tr", "tc")),
    *("tblPrExChange", "tblGridChange", "numberingChange"),
)
_RANGES = tuple(
    f"{kind}Range{end}"
    for kind in (
        "moveFrom",
        "moveTo",
        "customXmlIns",
        "customXmlDel",
        "customXmlMoveFrom",
        "customXmlMoveTo",
    )
    for end in ("Start", "End")
)
_MARKERS = ("bookmarkStart", "bookmarkEnd", "commentRangeStart", "commentRangeEnd")


def accept_all(root: Element) -> int:
    """Return how many there were."""
    found = _named(root, *_KEPT, *DELETIONS, "cellDel", *_FORMER_FORMATS)
    for element in _named(root, *_FORMER_FORMATS, *_RANGES):
        detach(element)
    joined = []
    for element in _named(root, *DELETIONS, "cellDel"):
        parent = element.getparent()
        owner = None if parent is None else parent.getparent()
        if parent is not None and owner is not None and name_of(parent) in ("trPr", "tcPr"):
            detach(owner)
        elif owner is not None and name_of(owner) == "pPr":
            joined.append(owner.getparent())
            detach(element)
        else:
            for marker in _named(element, *_MARKERS):  # each has a partner that may stay
                element.addprevious(marker)
            detach(element)
    for element in _named(root, *_KEPT):
        for child in list(element):
            element.addprevious(child)
        detach(element)
    for paragraph in dict.fromkeys(joined):
        if paragraph is not None:
            _join_to_next(paragraph)
    for table in _named(root, "tbl"):
        if not _named(table, "tr"):
            detach(table)
    return len(found)


def _named(root: Element, *names: str) -> list[Element]:
    return list(root.iter(*(f"{{*}}{name}" for name in names)))


def _join_to_next(paragraph: Element) -> None:
    """The later mark holds for both. One before a table or at a cell's end cannot go."""
    later = (other for other in paragraph.itersiblings() if name_of(other) not in _MARKERS)
    following = next(later, None)
    if following is not None and name_of(following) == "p":
        remove(paragraph, "pPr")
        prepend(following, paragraph)
        detach(paragraph)
    elif not (_named(paragraph, "sectPr") or "".join(map(text_of, _named(paragraph, "t"))).strip()):
        remove(paragraph, "pPr")  # or it would be left with a number and no words
