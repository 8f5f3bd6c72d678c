"""A text's references to itself, read a section at a time."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from gittoads.analysis.references import unspaced
from gittoads.analysis.references.foreign import foreign_spans, is_exception, is_foreign
from gittoads.analysis.references.mentions import Mention, mentions_of
from gittoads.analysis.references.spaced import SpacedReader
from gittoads.analysis.references.terms import Chain
from gittoads.analysis.references.vocabulary import Vocabulary
from gittoads.analysis.references.words import Rank
from gittoads.characters import INVISIBLE, tidy
from gittoads.text.document import Document

MAX_LEAD_CHARS = 12  # the bullet or the markup before a line of a table of contents
_OPENS_LINE = re.compile(rf"(?:\A|(?P<blank>\n[^\S\n]*)?\n)(?:[^\S\n]|[-*+|>{INVISIBLE}])*\Z")


class Reference(NamedTuple):
    """One list, such as `Articles 5, 6 and 9`."""

    mentions: list[Mention]
    start: int
    end: int
    words: range
    section: int


def _mentions(chain: Chain) -> list[Mention]:
    return [mention for mention in mentions_of(chain.terms) if not mention.elsewhere]


class References:
    def __init__(self, document: Document, vocabulary: Vocabulary) -> None:
        self._document = document
        self._spaced = SpacedReader(document.plain, vocabulary, self._is_marker)
        self._is_unspaced = any(sign in document.plain for sign in unspaced.SIGNS)
        self._chains: dict[int, list[Chain]] = {}
        self._found: dict[int, list[Reference]] = {}

    def of(self, section: int) -> list[Reference]:
        if section not in self._found:
            self._found[section] = list(self._read(section))
        return self._found[section]

    def candidates(self, section: int) -> Iterator[list[Mention]]:
        """The mentions of each list, before those of other acts are told apart."""
        return map(_mentions, self._chains_of(section))

    def among(self, words: range) -> Iterator[Reference]:
        """Those that have any of these words."""
        document = self._document
        for section in range(document.section_of(words[0]), document.section_of(words[-1]) + 1):
            found = self.of(section)
            first = bisect_left(found, words.start + 1, key=attrgetter("words.stop"))
            for at in range(first, len(found)):
                if found[at].words.start >= words.stop:
                    break
                yield found[at]

    def _chains_of(self, section: int) -> list[Chain]:
        if section not in self._chains:
            document = self._document
            first, stop = document.label_end(section), document.section_starts[section + 1]
            span = document.start(min(first, stop)), document.start(stop)
            chains = self._chains[section] = list(self._spaced.chains(*span))
            if self._is_unspaced:
                chains += unspaced.chains(document.plain, *span)
                chains.sort(key=attrgetter("start"))
        return self._chains[section]

    def _read(self, section: int) -> Iterator[Reference]:
        document, chains = self._document, self._chains_of(section)
        chains = [chain for chain in self._own(chains) if not self._is_heading(chain, section)]
        quoted = sorted(foreign_spans(document, section)) if chains else []
        passed = reach = 0
        for chain in chains:
            while passed < len(quoted) and quoted[passed][0] <= chain.start:
                passed, reach = passed + 1, max(reach, quoted[passed][1])
            if chain.start >= reach and (mentions := _mentions(chain)):
                after = document.word_at(chain.end)
                after += document.start(after) < chain.end
                words = range(document.word_at(chain.start), after)
                yield Reference(mentions, chain.start, chain.end, words, section)

    def _own(self, chains: list[Chain]) -> Iterator[Chain]:
        """A number that its paragraph has just given to another act is still that act's."""
        text = self._document.plain
        given: set[tuple[str, str]] = set()
        done = 0
        for chain in chains:
            if given and text.find("\n\n", done, chain.start) >= 0:
                given.clear()
            done = chain.start
            provisions = {
                (term.unit.family, term.parts[0].text)
                for term in chain.terms
                if term.parts and term.unit.rank is Rank.PROVISION
            }
            verdict = is_foreign(text, chain)
            if verdict or (verdict is None and given and is_exception(text, chain)):
                given |= provisions
            elif verdict is False or given.isdisjoint(provisions):
                yield chain

    def _is_marker(self, offset: int) -> bool:
        return self._document.tree.is_marker(self._document.word_at(offset))

    def _is_heading(self, chain: Chain, section: int) -> bool:
        """A line of a table of contents, or a heading that the tree does not have."""
        text, first = self._document.plain, chain.terms[0]
        if len(chain.terms) > 1 or first.unit.rank > Rank.PROVISION or len(first.parts) > 1:
            return False
        lead = _OPENS_LINE.search(text[max(chain.start - MAX_LEAD_CHARS, 0) : chain.start])
        if not lead or not (lead["blank"] or not self._document.headings[section].kind):
            return False
        end = text.find("\n", chain.end)
        rest = tidy(text[chain.end : end if end >= 0 else None])
        title = rest.lstrip(".:–—- ")
        return not (
            title[:1].islower() or title[:1] == "," or rest.endswith((".", ";", ",", ":", "。"))
        )
