"""The words in and around the paragraphs that a commit changed.

They rule most commits out of a search for a phrase, with no text tokenised or aligned as a whole.
They do not depend on the phrase, so one search leaves them in the cache for all others.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import compress, count, pairwise
from operator import ne

from gittoads.align.model import Span
from gittoads.errors import UnreadableError
from gittoads.formats.readers import extract_of
from gittoads.git.changes import Entry
from gittoads.git.sources import Sources
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.blocks import without_breakpoints
from gittoads.text.phrase import terms_of

# A phrase that touches a change has so many words in a row, or all, in the stretch around it.
# Higher stores more; lower lets more commits through to be compared for a long phrase.
RUN_WORDS = 6
REMEMBERED_PARAGRAPHS = 20_000


def may_change(stretches: str, terms: list[str]) -> bool:
    starts = range(max(len(terms) - RUN_WORDS, 0) + 1)
    return any(f" {' '.join(terms[at : at + RUN_WORDS])} " in stretches for at in starts)


class ChangedWords:
    """Until its first use it holds only settings, so it can be sent to a worker."""

    def __init__(self, top: str, options: Options) -> None:
        self._top, self._options = top, options
        self._last: tuple[Source | None, list[str]] = None, []  # the next commit's new version

    @cached_property
    def _sources(self) -> Sources:
        return Sources(self._top)

    def stretches(self, entries: Sequence[Entry]) -> str | None:
        """None if only a comparison can tell."""
        lines = []
        for pair in map(self._sources.pair, entries):
            new, old = self._paragraphs(pair.new, pair.old), self._paragraphs(pair.old, pair.new)
            if pair.error or old is None or new is None:
                return None
            lines.append(changed_stretches(old, new))
        return "\n".join(lines)

    def _paragraphs(self, source: Source | None, other: Source | None) -> list[str] | None:
        if source is None or not source.data:
            return []
        if source == self._last[0]:
            return self._last[1]
        try:
            extract = extract_of(source, self._options, other.data if other else b"")
        except UnreadableError:
            return None
        if extract.malformed:  # the other version may then be read in another way
            return None
        plain = extract.text if extract.masked is None else extract.masked
        paragraphs = plain[extract.start :].split("\n\n")
        if not extract.notices:  # a guessed encoding depends on the other version too
            self._last = source, paragraphs
        return paragraphs


def changed_stretches(old: list[str], new: list[str]) -> str:
    """Those of two versions' paragraphs: one to a line, with a space around each word."""
    return "\n".join(
        f" {' '.join(_around(paragraphs, *span))} "
        for spans in _differing(old, new)
        for paragraphs, span in zip((old, new), spans, strict=True)
    )


def _differing(old: list[str], new: list[str]) -> Iterator[tuple[Span, Span]]:
    """The paragraphs between runs of equal ones. A poor choice of runs only makes them more."""
    was = now = 0
    while True:
        rests = old[was:], new[now:]
        equal = next(compress(count(), map(ne, *rests)), min(map(len, rests)))
        was, now = was + equal, now + equal
        if (was, now) == (len(old), len(new)):
            return
        old_end, new_end = _next_equal(old, new, was, now)
        yield (was, old_end), (now, new_end)
        was, now = old_end, new_end


def _next_equal(old: list[str], new: list[str], was: int, now: int) -> tuple[int, int]:
    """Two paragraphs in a row must agree, since one such as `Repealed.` recurs anywhere."""
    reach = 2
    while was + reach < len(old) or now + reach < len(new):
        reach *= 4
        near = list(enumerate(pairwise(new[now : now + reach]), now))
        places = {two: at for at, two in reversed(near)}
        for at, two in enumerate(pairwise(old[was : was + reach]), was):
            if two in places:
                return at, places[two]
    return len(old), len(new)


@lru_cache(REMEMBERED_PARAGRAPHS)
def _terms(paragraph: str) -> str:
    return " ".join(terms_of(without_breakpoints(paragraph)))


def _around(paragraphs: list[str], start: int, stop: int) -> list[str]:
    inside = list(filter(None, map(_terms, paragraphs[start:stop])))
    before: list[str] = []
    after: list[str] = []
    reach = RUN_WORDS - 1
    while start and len(before) < reach:
        start -= 1
        before[:0] = _terms(paragraphs[start]).split()
    while stop < len(paragraphs) and len(after) < reach:
        after += _terms(paragraphs[stop]).split()
        stop += 1
    return before[-reach:] + inside + after[:reach]
