"""A reference with enough of its paragraph to find it by."""

from gittoads import edges
from gittoads.analysis.references.reading import Reference
from gittoads.characters import tidy
from gittoads.options import CONTEXT_WORDS
from gittoads.text.document import Document

MAX_LIST_CHARS = 300


def surroundings(document: Document, reference: Reference) -> range:
    """Its words, and a few on each side within its paragraph."""
    words = reference.words
    context = CONTEXT_WORDS * (1 + document.is_unspaced(words.start))
    first, stop = words.start, min(words.stop, document.size)
    while words.start - first < context and first and document.edges[first] < edges.PARAGRAPH:
        first -= 1
    while stop - words.stop < context and document.edges[stop] < edges.PARAGRAPH:
        stop += 1
    return range(first, stop)


def excerpt(document: Document, reference: Reference) -> tuple[str, str, str]:
    """The words before the reference, the reference, and the words after it."""
    text, words = document.plain, surroundings(document, reference)
    first, stop = words.start, words.stop
    opens, closes = (document.edges[word] >= edges.PARAGRAPH for word in (first, stop))
    before = tidy(f"{text[document.cut(first) : reference.start]}|")[:-1]
    after = tidy(f"|{text[reference.end : max(document.cut(stop), reference.end)]}")[1:]
    written = tidy(text[reference.start : reference.end])
    if len(written) > MAX_LIST_CHARS:
        written, after, closes = written[:MAX_LIST_CHARS].rpartition(" ")[0], "", False
    return "… " * (not opens) + before, written, after + " …" * (not closes)
