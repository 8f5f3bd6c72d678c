"""Typst, read from its source without compiling it.

The parser follows the language's reference. The `typst` package runs a document, which can read
files, fetch packages and take any time; `typst-syntax` names neither a licence nor its source.
"""

from gittoads.formats.allowance import within_the_stack
from gittoads.formats.extract import Extract
from gittoads.formats.typst.functions import Writer
from gittoads.formats.typst.markup import Parser
from gittoads.formats.typst.scanner import TypstSyntaxError


def read_typst(text: str) -> Extract:
    return within_the_stack(_read, text, "Typst")


def _read(text: str) -> Extract:
    parser = Parser(text)
    try:
        tree = parser.document()
    except TypstSyntaxError as error:
        notice = f"not valid Typst ({error}); compared as text"
        return Extract(text, malformed=True, notices=(notice,))
    writer = Writer(parser, {})
    extract = writer.document(tree)
    if writer.refers_ahead:
        extract = Writer(parser, writer.targets).document(tree)
    return extract
