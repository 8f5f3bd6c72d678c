"""The words in and around the paragraphs that a commit changed.

They rule most commits out of a search for a phrase, with no text tokenised or aligned as a whole.
They do not depend on the phrase, so one search leaves them in the cache for all others.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, count, pairwise
from operator import ne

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
        for paragraphs, spans in zip((old, new), _differing(old, new), strict=True)
        for span in spans
    )


def _alike(old: Iterable[str], new: Iterable[str], limit: int) -> int:
    return min(next(compress(count(), map(ne, old, new)), limit), limit)


def _differing(old: list[str], new: list[str]) -> Iterator[list[tuple[int, int]]]:
    """For each side, the spans of paragraphs that differ; empty where only neighbours do."""
    shorter = min(len(old), len(new))
    head = _alike(old, new, shorter)
    tail = _alike(reversed(old), reversed(new), shorter - head)
    first = max(head - 1, 0)
    was, now = (side[first : len(side) - tail + 1] for side in (old, new))
    changed = {text for text, _ in Counter(was).items() ^ Counter(now).items()}
    joints = {two for two, _ in Counter(pairwise(was)).items() ^ Counter(pairwise(now)).items()}
    for side in (was, now):
        inside = compress(count(first), map(changed.__contains__, side))
        between = compress(count(first + 1), map(joints.__contains__, pairwise(side)))
        spans: list[tuple[int, int]] = []
        for start, stop in sorted([*((at, at + 1) for at in inside), *((j, j) for j in between)]):
            spans.append((spans.pop()[0] if spans and spans[-1][1] == start else start, stop))
        yield spans


def _around(paragraphs: list[str], start: int, stop: int) -> list[str]:
    def terms(at: int) -> list[str]:
        return terms_of(without_breakpoints(paragraphs[at]))

    inside = [term for at in range(start, stop) for term in terms(at)]
    before: list[str] = []
    after: list[str] = []
    reach = RUN_WORDS - 1
    while start and len(before) < reach:
        start -= 1
        before[:0] = terms(start)
    while stop < len(paragraphs) and len(after) < reach:
        after += terms(stop)
        stop += 1
    return before[-reach:] + inside + after[:reach]
