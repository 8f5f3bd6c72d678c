"""One text as it stood at a revision."""

from collections.abc import Sequence
from typing import NamedTuple

from gittoads.analysis.lookup import words_named
from gittoads.errors import GittoadsError
from gittoads.git.repository import Repository, resolve
from gittoads.history.versions import blob_source
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader


class StoredText(NamedTuple):
    text: str
    data: bytes | None  # the file, where the text is all of it and no more than decoded
    notes: Sequence[str]


def named_file(repository: Repository, revisions: Sequence[str]) -> Source | None:
    """The file that `show` is asked for, if it is not asked for a commit."""
    if len(revisions) != 1:
        return None
    (name,) = revisions
    source = blob_source(repository, name)
    if not source and not resolve(repository, name) and resolve(repository, name, "tree"):
        raise GittoadsError(f"{name}: a folder, not a file; `git show {name}` lists it")
    return source


def stored_text(source: Source, options: Options, section: str | None) -> StoredText:
    document = DocumentReader(options).read(source)
    extract, notes = document.extract, list(document.extract.notices)
    is_file = not extract.places
    if not is_file and (extract.aside or extract.unread):
        notes.append("comments, links, images and other matter beside the text are not shown")
    if section is None:
        text = document.text if is_file else document.text.strip("\n") + "\n"
        return StoredText(text, source.data if is_file else None, notes)
    parts = (
        document.text[document.cut(words.start) : document.cut(words.stop)].strip("\n").rstrip()
        for words in words_named(document, section, source.path)[0]
    )
    return StoredText("\n\n".join(parts) + "\n", None, notes)
