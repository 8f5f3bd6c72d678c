"""Which sections can hold a reference that a change concerns. Reading the others is wasted."""

import re
from collections.abc import Iterable, Sequence

from gittoads.analysis.comparison import Comparison
from gittoads.text.document import Document

MAX_NUMBERS = 200  # with more, searching for them costs as much as reading everything


class Suspects:
    def __init__(self, files: Sequence[Comparison]) -> None:
        self._files = files
        labels = {
            file.old.headings[section].label
            for file in files
            for section, row in file.concordance.by_old.items()
            if row.status != "unchanged" and file.old.headings[section].number
        }
        figures = {r"\W{1,3}".join(re.findall("[0-9]+", label)[:2]) for label in labels}
        # A provision that moves to another number may leave a range, which does not print it.
        rows = (row for file in files for row in file.concordance.changed)
        has_moves = any(row.stats.moved and row.old != row.new for row in rows)
        is_plain = "" not in figures and len(figures) <= MAX_NUMBERS and not has_moves
        self._numbers = is_plain and re.compile(rf"(?:{'|'.join(figures) or '(?!)'})(?![0-9])")

    def sections(self, file: int, document: Document) -> Iterable[int]:
        rows = self._files[file].concordance.by_new if file < len(self._files) else {}
        written = {at for at, row in rows.items() if row.stats.added == row.stats.new_words}
        found: Iterable[int] = range(len(document.headings))
        if self._numbers and document.size:
            words = (
                document.word_at(match.start()) for match in self._numbers.finditer(document.plain)
            )
            found = sorted({*rows, *map(document.section_of, words)})
        return (section for section in found if section not in written)
