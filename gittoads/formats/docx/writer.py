"""Write a story's runs, and log the element that each came from if a trace asks for it."""

from typing import NamedTuple, TypeAlias

from gittoads.formats.extract import AsideKind
from gittoads.formats.run_writer import GONE, Appearance, RunWriter
from gittoads.formats.safe_xml import Element

State: TypeAlias = Appearance  # as the elements around a run leave it


class Written(NamedTuple):
    text: str
    source: Element | None  # an element of a run, a numbered paragraph, or the call of a note
    paragraph: Element | None


class Writer(RunWriter):
    def __init__(self) -> None:
        super().__init__()
        self.log: list[Written] | None = None  # of all the text, if it is wanted
        self.source: Element | None = None
        self.paragraph: Element | None = None

    def write(self, text: str, look: State = "") -> None:
        if text and look not in GONE:
            self.note(text, self.source, self.paragraph)
        super().write(text, look)

    def note(self, text: str, source: Element | None, paragraph: Element | None) -> None:
        if self.log is not None:
            self.log.append(Written(text, source, paragraph))

    def aside(self, kind: AsideKind, text: str | None, state: State = "") -> None:
        self.outline.aside(GONE.get(state, kind), text)
