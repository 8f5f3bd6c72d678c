"""Content that is stored in several forms (mc:AlternateContent), of which a reader sees one."""

from gittoads.formats.docx.characters import bare_text
from gittoads.formats.docx.markup import chosen
from gittoads.formats.docx.writer import State, Writer
from gittoads.formats.safe_xml import Element


def shown_branch(alternatives: Element, writer: Writer, state: State) -> Element | None:
    """The one that Word shows. Another is set aside if it says something else."""
    shown = chosen(alternatives)
    wording = "" if shown is None else "".join(bare_text(shown).split())
    for other in alternatives:
        text = "" if other is shown else bare_text(other)
        if text and "".join(text.split()) != wording:
            writer.aside("hidden", text, state)
    return shown
