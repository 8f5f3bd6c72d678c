"""Where one change added or removed a phrase, as against keeping or moving it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from gittoads import edges
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.partners import Partner, Side
from gittoads.analysis.places import Place, cite
from gittoads.analysis.selection import Choice
from gittoads.text.document import Document
from gittoads.text.phrase import find_phrase


class Occurrence(NamedTuple):
    """An added one is placed in the new version, and a removed one in the old."""

    change: Literal["added", "removed"]
    path: str
    citation: str | None
    section_citation: str
    place: str


class _Hit(NamedTuple):
    file: int
    side: Side
    words: range


def changed_occurrences(
    files: Sequence[Comparison], terms: list[str]
) -> tuple[list[Occurrence], list[Comparison]]:
    """The occurrences, and the comparisons narrowed to the sections that hold them."""
    return _changed(files, _not_kept(files, terms))


def changed_within(
    file: Comparison, terms: tuple[str, ...]
) -> tuple[list[Occurrence], list[Comparison]]:
    """For one file of a large change. Its peers lack some of their own partners, so what they seem
    to lose or gain must not cancel an occurrence here.
    """
    hits = _not_kept_beside(file.peers[0], terms)
    return _changed(file.peers, [hit for hit in hits if hit.file == file.index])


@lru_cache(maxsize=1)  # the files that were compared together ask in turn
def _not_kept_beside(first: Comparison, terms: tuple[str, ...]) -> list[_Hit]:
    return _not_kept(first.peers, list(terms))


def _changed(
    files: Sequence[Comparison], hits: list[_Hit]
) -> tuple[list[Occurrence], list[Comparison]]:
    choices = {index: Choice(files[index]) for index in sorted({hit.file for hit in hits})}

    def document(hit: _Hit) -> Document:
        return files[hit.file].old if hit.side == "old" else files[hit.file].new

    def section(hit: _Hit) -> int:
        return document(hit).section_of(hit.words.start)

    def home(hit: _Hit) -> Partner | None:
        place = Place(section(hit))
        if hit.side == "new":
            return Partner(hit.file, place)
        return choices[hit.file].match("old", place).new

    # The aligner sees no move in a few words, nor in those that stay while all around is rewritten.
    hits = _unpaired(hits, lambda hit: _sentence(document(hit), hit.words))
    hits = _unpaired(hits, home)
    found = []
    for hit in hits:
        file, text, words = files[hit.file], document(hit), hit.words
        for each in range(section(hit), text.section_of(words[-1]) + 1):
            choices[hit.file].add_section(hit.side, each)
        found.append(
            Occurrence(
                "removed" if hit.side == "old" else "added",
                (file.old_path if hit.side == "old" else file.new_path) or "",
                cite(text, words.start, words.stop),
                text.tree.name(section(hit)),
                text.place(words.start),
            )
        )
    return found, [choice.narrowed() for choice in choices.values() if choice]


def _not_kept(files: Sequence[Comparison], terms: list[str]) -> list[_Hit]:
    """Those of which the aligner pairs no word with one of an occurrence on the other side.

    A short phrase that is kept with none of the words around it may have been paired by chance.
    """
    olds = [list(find_phrase(file.old, terms)) for file in files]
    news = [list(find_phrase(file.new, terms)) for file in files]
    holders = {
        (index, word): _Hit(index, "old", words)
        for index, found in enumerate(olds)
        for words in found
        for word in words
    }
    gone, come = dict.fromkeys(holders.values()), []
    for file, found in zip(files, news, strict=True):
        kept = sorted((s for s in file.steps if s.op == "keep"), key=lambda step: step.new)
        starts = [step.new for step in kept]
        for words in found:
            by_chance = min(len(words), file.options.cutoff)
            earlier = (
                holders.get((step.source, step.old + word - step.new))
                for word in words
                if (at := bisect_right(starts, word)) and word < (step := kept[at - 1]).new_end
                if step.new_end - step.new > by_chance
            )
            if partner := next((hit for hit in earlier if hit in gone), None):
                del gone[partner]
            else:
                come.append(_Hit(file.index, "new", words))
    return [*gone, *come]


def _sentence(document: Document, words: range) -> bytes:
    start, stop = words.start, words.stop
    while start and document.edges[start] < edges.SENTENCE:
        start -= 1
    while document.edges[stop] < edges.SENTENCE:
        stop += 1
    return document.ids[start:stop].tobytes()


def _unpaired(hits: list[_Hit], key: Callable[[_Hit], Hashable]) -> list[_Hit]:
    """What is left when each old one has cancelled a new one with the same key."""
    if len({hit.side for hit in hits}) < 2:
        return hits
    groups: dict[Hashable, dict[Side, list[_Hit]]] = defaultdict(lambda: defaultdict(list))
    for hit in hits:
        groups[key(hit)][hit.side].append(hit)
    pairs = (zip(group["old"], group["new"], strict=False) for group in groups.values())
    paired = {hit for own in pairs for pair in own for hit in pair}
    return [hit for hit in hits if hit not in paired]
