"""Read files into Documents that can be compared with each other."""

from collections import deque
from functools import cached_property

from gittoads.errors import UnreadableError
from gittoads.formats.extract import Extract
from gittoads.formats.readers import extract_of
from gittoads.options import Options
from gittoads.records import Pair, Source
from gittoads.text.blocks import Lexicon
from gittoads.text.document import Document
from gittoads.text.words import STANDARD, original_tokenizer

REMEMBERED_DOCUMENTS = 4  # one commit's old version is the next one's new version


class DocumentReader:
    """Its documents share a lexicon, so each paragraph of a history is tokenised once."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self._lexicon = Lexicon(
            original_tokenizer() if options.algorithm == "original" else STANDARD
        )
        self._recent: deque[tuple[tuple[Source, Options], Document]] = deque(
            maxlen=REMEMBERED_DOCUMENTS
        )

    def read(self, source: Source | None) -> Document:
        """An absent file is empty. An error names the file."""
        return self._read(source, self.options)

    def read_pair(self, pair: Pair) -> tuple[Document, Document]:
        old = self._read(pair.old, self.options, pair.new.data if pair.new else b"")
        new = self._read(pair.new, self.options, pair.old.data if pair.old else b"")
        # Source against extracted words would show all markup as a change.
        if old.extract.malformed and _is_from_markup(new.extract):
            new = self._read(pair.new, self.options._replace(reader="text"))
        elif new.extract.malformed and _is_from_markup(old.extract):
            old = self._read(pair.old, self.options._replace(reader="text"))
        return old, new

    def build(self, extract: Extract, pattern: str | None = None, path: str = "") -> Document:
        """It takes what it can from the last version of its file, or else from the last text."""
        versions = [one for (source, _), one in self._recent if source.path == path]
        earlier = versions[-1] if versions else self._recent[-1][1] if self._recent else None
        return Document(extract, self._lexicon, pattern, earlier)

    @cached_property
    def _empty(self) -> Document:
        return Document(Extract(""), self._lexicon)

    def _read(self, source: Source | None, options: Options, other: bytes = b"") -> Document:
        if source is None or not source.data:
            return self._empty
        for known, document in self._recent:
            if known == (source, options):
                return document
        try:
            extract = extract_of(source, options, other)
            if options.algorithm == "original" and extract.start:
                extract = extract._replace(start=0, aside=())
            document = self.build(extract, options.section_pattern, source.path)
        except UnreadableError as error:
            raise type(error)(f"{source.path}: {error}") from None
        if not extract.notices:  # a guessed encoding depends on the other version too
            self._recent.append(((source, options), document))
        return document


def _is_from_markup(extract: Extract) -> bool:
    """Its file is decoded text, but its paragraphs were taken out of that."""
    return bool(extract.encoding and extract.places)
