"""AsciiDoc, read as Asciidoctor prints it.

The parser follows the language's documentation. Asciidoctor needs Ruby, `asciidoc` is under the
GPL and runs commands that a document names, and `asciidoctrine` is an alpha.
"""

from gittoads.formats.allowance import room_to_nest
from gittoads.formats.asciidoc.blocks import Blocks
from gittoads.formats.extract import Extract


def read_asciidoc(text: str) -> Extract:
    with room_to_nest():
        blocks = Blocks(text, {})
        extract = blocks.document()
        if blocks.inline.refers_ahead:
            extract = Blocks(text, blocks.inline.targets).document()
        return extract
