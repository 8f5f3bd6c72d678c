"""Know the references that a change cannot concern, without setting them against their old selves.

Such a one stands in a section that is as it was, and names only sections that are too.
"""

from collections.abc import Sequence
from functools import cache

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.references.index import Index
from gittoads.analysis.references.mentions import Mention
from gittoads.text.document import Document


class Undisturbed:
    """For one file. `change` is None if it did not change."""

    def __init__(self, change: Comparison | None, old: Index, new: Index, is_alone: bool) -> None:
        """Unless it `is_alone`, a number that the file lacks may be another's."""
        self._change, self._old, self._new, self._is_alone = change, old, new, is_alone
        self._intact: dict[int, int] = {}  # each new section that kept all its words, and its old
        if change:
            rows, pairs = change.concordance.by_new, change.concordance.pairs()
            self._intact = {now: was for was, now in pairs if now not in rows}
        self._earlier = cache(self._same_section)

    def has(self, section: int, mentions: Sequence[Mention]) -> bool:
        """Whether a list in a new section is such a one."""
        if (home := self._earlier(section)) is None:
            return False
        last = None
        for mention in mentions:
            olds, news = self._old.reach(mention, home), self._new.reach(mention, section)
            if olds is None or news is None or olds != list(map(self._earlier, news)):
                return False
            if not (news or self._is_alone) or (mention.ends_range and news != last):
                return False
            last = news
        return True

    def _same_section(self, section: int) -> int | None:
        """The old section with the very same characters, which therefore has the same items."""
        if not self._change:
            return section
        old, new, was = self._change.old, self._change.new, self._intact.get(section)
        if was is None or old.headings[was] != new.headings[section]:
            return None
        return was if _text(old, was) == _text(new, section) else None


def _text(document: Document, section: int) -> str:
    words = document.section_words(section)
    return document.plain[document.start(words.start) : document.start(words.stop)]
