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

    def put(self, offset: int, elements: list[Element]) -> None:
        if not elements:
            return
        paragraph, following = self.at(offset)
        target = target_of(following, paragraph, is_outermost=False)
        host = next(paragraph.iterancestors("{*}p"), None)
        for element in elements:
            if host is not None and name_of(element) in _OF_COMMENTS:  # none may be in a text box
                host.append(element)
            elif target is None:
                paragraph.append(element)
            else:
                target.addprevious(element)


def target_of(bit: Bit | None, paragraph: Element, is_outermost: bool) -> Element | None:
    """What to put things before, so that they precede a run but join no link or field it opens."""
    target = bit.run if bit else None
    while (
        target is not None
        and (parent := target.getparent()) is not None
        and parent is not paragraph
    ):
        is_first = all(name_of(one).endswith("Pr") for one in target.itersiblings(preceding=True))
        if not (is_first or is_outermost):
            break
        target = parent
    for earlier in () if target is None else list(target.itersiblings(preceding=True)):
        is_opening = attribute(find(earlier, "fldChar"), "fldCharType") in ("begin", "separate")
        if not is_opening and find(earlier, "instrText") is None:
            break
        target = earlier
    return target
