"""Put things between the runs of a Word file's paragraphs."""

from itertools import takewhile

from gittoads.formats.docx.markup import attribute, find
from gittoads.formats.safe_xml import Element, name_of
from gittoads.redline.flat import FlatText
from gittoads.render.docx.anchors import Anchors, Bit
from gittoads.render.docx.wordml import WordML

_OF_COMMENTS = ("commentRangeStart", "commentRangeEnd", "r")


class Places:
    def __init__(self, w: WordML, body: Element, flat: FlatText, anchors: Anchors) -> None:
        self._w, self._body, self._flat, self._anchors = w, body, flat, anchors

    def at(self, offset: int) -> tuple[Element, Bit | None]:
        """The paragraph that holds an offset, and its first run from there on."""
        anchors = self._anchors
        is_first = self._flat.text[offset - 1] == "\n"
        near = (
            (anchors.after(offset) if is_first else anchors.before(offset))
            or anchors.before(offset)
            or anchors.after(offset)
        )
        if near is None:
            self._body.insert(0, paragraph := self._w("p"))
            return paragraph, None
        own = takewhile(lambda bit: bit.paragraph is near.paragraph, anchors.from_offset(offset))
        return near.paragraph, next((bit for bit in own if bit.run is not None), None)

    def is_enclosed(self, offset: int) -> bool:
        """Whether an offset lies amid a link, a control or a simple field."""
        paragraph, following = self.at(offset)
        target = target_of(following, paragraph)
        return target is not None and target.getparent() is not paragraph

    def is_in_cell(self, offset: int) -> bool:
        near = self._anchors.after(offset) if self._flat.text[offset - 1] == "\n" else None
        near = near or self._anchors.before(offset)
        return near is not None and next(near.paragraph.iterancestors("{*}tc"), None) is not None

    def ends_cell(self, offset: int) -> bool:
        """Whether an offset lies between a cell's last word and the bar after it."""
        before, after = self._anchors.before(offset), self._anchors.after(offset)
        is_bar = after is not None and after.run is None and after.text == "|"
        has_words = before is not None and before.run is not None
        return is_bar and has_words and self._flat.text[offset - 1 : offset + 1] == " |"

    def put(self, offset: int, elements: list[Element]) -> None:
        if not elements:
            return
        paragraph, following = self.at(offset)
        target = target_of(following, paragraph)
        host = next(paragraph.iterancestors("{*}p"), None)
        for element in elements:
            if host is not None and name_of(element) in _OF_COMMENTS:  # none may be in a text box
                host.append(element)
            elif target is None:
                paragraph.append(element)
            else:
                target.addprevious(element)


def target_of(bit: Bit | None, paragraph: Element) -> Element | None:
    """What to put things before, so that they precede a run but join no link or field it opens."""
    target = bit.run if bit else None
    while (
        target is not None
        and (parent := target.getparent()) is not None
        and parent is not paragraph
    ):
        is_first = all(name_of(one).endswith("Pr") for one in target.itersiblings(preceding=True))
        if not is_first:
            break
        target = parent
    for earlier in () if target is None else list(target.itersiblings(preceding=True)):
        is_opening = attribute(find(earlier, "fldChar"), "fldCharType") in ("begin", "separate")
        if not is_opening and find(earlier, "instrText") is None:
            break
        target = earlier
    return target
