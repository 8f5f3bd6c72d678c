"""Write a word processor's runs: with tracked deletions accepted, and marks that part words."""

from typing import Literal, TypeAlias

from gittoads.formats.extract import AsideKind
from gittoads.formats.outline import Look, Outline

Appearance: TypeAlias = Look | Literal["deleted"]
GONE: dict[Appearance, AsideKind] = {"deleted": "struck", "struck": "struck", "hidden": "hidden"}


def handed_down(look: Appearance) -> Appearance:
    """A note, a box or a formula vanishes with the text that holds it, but is not raised by it."""
    return look if look in GONE else ""


class RunWriter:
    def __init__(self) -> None:
        self.outline = Outline()
        self._deleted: list[str] = []
        self._last = " "  # the last character shown
        self._parted = False

    def write(self, text: str, look: Appearance = "") -> None:
        if look == "deleted":  # unlike struck text it leaves nothing, not even its spaces
            self._deleted.append(text)
        elif text:
            self.end_deletion()
            if look not in GONE:
                if self._parted and self._last.isalnum() and text[0].isalnum():
                    self.outline.write(" ")
                self._last, self._parted = text[-1], False
            self.outline.write(text, None, look)

    def part(self, look: Appearance = "") -> None:
        """Something that is no word stands here, so the words on either side are two."""
        self._parted = self._parted or look not in GONE

    def run_on(self) -> None:
        """Pass a paragraph's end that is deleted or hidden."""
        if self._deleted:
            self._deleted.append(" ")

    def end_deletion(self) -> None:
        if self._deleted:
            self.outline.aside("struck", "".join(self._deleted))
            self._deleted = []

    def close(self) -> None:
        self.end_deletion()
        self.outline.close()
        self._last = " "
