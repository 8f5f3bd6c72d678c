"""AsciiDoc, read as Asciidoctor prints it.

The parser follows the language's documentation. Asciidoctor needs Ruby, `asciidoc` is under the
GPL and runs commands that a document names, and `asciidoctrine` is an alpha.
"""

from gittoads.formats.allowance import within_the_stack
from gittoads.formats.asciidoc.blocks import Blocks
from gittoads.formats.extract import Extract


def read_asciidoc(text: str) -> Extract:
    return within_the_stack(_read, text, "AsciiDoc")


def _read(text: str) -> Extract:
    blocks = Blocks(text, {})
    extract = blocks.document()
    if blocks.inline.refers_ahead:
        extract = Blocks(text, blocks.inline.targets).document()
    return extract
