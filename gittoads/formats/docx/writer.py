"""Write runs to an Outline: with tracked deletions accepted, and with marks that part words."""

from typing import Literal, NamedTuple, TypeAlias

from gittoads.formats.extract import AsideKind
from gittoads.formats.outline import Look, Outline
from gittoads.formats.safe_xml import Element

State: TypeAlias = Look | Literal["deleted"]
GONE: dict[State, AsideKind] = {"deleted": "struck", "struck": "struck", "hidden": "hidden"}


class Written(NamedTuple):
    text: str
    source: Element | None  # an element of a run, a numbered paragraph, or the call of a note
    paragraph: Element | None


class Writer:
    def __init__(self) -> None:
        self.outline = Outline()
        self.log: list[Written] | None = None  # of all the text, if it is wanted
        self.source: Element | None = None
        self.paragraph: Element | None = None
        self._deleted: list[str] = []
        self._last = " "
        self._parted = False

    def write(self, text: str, state: State = "") -> None:
        if state == "deleted":  # unlike struck text it leaves nothing, not even its spaces
            self._deleted.append(text)
        elif text:
            if self._deleted:
                self._end_deletion()
            if state not in GONE:
                if self._parted and self._last.isalnum() and text[0].isalnum():
                    self.outline.write(" ")
                self._last, self._parted = text[-1], False
                self.note(text, self.source, self.paragraph)
            self.outline.write(text, None, state)

    def note(self, text: str, source: Element | None, paragraph: Element | None) -> None:
        if self.log is not None:
            self.log.append(Written(text, source, paragraph))

    def part(self, state: State = "") -> None:
        """Something that is no word stands here, so the words on either side are two."""
        self._parted = self._parted or state not in GONE

    def aside(self, kind: AsideKind, text: str | None, state: State = "") -> None:
        self.outline.aside(GONE.get(state, kind), text)

    def close(self) -> None:
        self._end_deletion()
        self.outline.close()
        self._last = " "

    def _end_deletion(self) -> None:
        self.outline.aside("struck", "".join(self._deleted))
        self._deleted = []
