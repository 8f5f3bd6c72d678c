"""Find the renames that git misses. It compares lines, so a re-wrap hides a rename."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain

from gittoads.errors import UnreadableError
from gittoads.git.changes import Entry, Version
from gittoads.git.sources import Sources

SIMILAR = 0.6
MAX_FILES_PER_PHRASE = 10  # one in more is part of a form; higher joins acts by their boilerplate
# A deleted file is known by the phrases in so many small windows, and is read in full only where an
# added file has this share of them. Fewer windows or a higher share can miss a rename.
WINDOWS, WINDOW_BYTES = 16, 60
SAMPLED_SHARE = 0.25
MAX_CANDIDATES = 30  # for one added file; of more, the likeliest are read
FILES_PER_ROUND = 4000  # bounds the memory of the samples; each round reads the added files

# Lower case, with a space for all that is no part of a word.
_LETTERS = bytes(
    byte if byte > 127 or chr(byte).isalnum() or chr(byte) == "_" else ord(" ")
    for byte in bytes(range(256)).lower()
)
# How kana and Han characters start in UTF-8. Each is a word, wherever its line is broken. Thai has
# too few letters for that: any two long texts share most rows of three.
_UNSPACED = [bytes([lead]) for lead in range(0xE3, 0xEA)]


def _text(sources: Sources, version: Version) -> bytes:
    try:
        data = sources.source(version).data
    except UnreadableError:  # the comparison reports it
        return b""
    text = b"" if b"\0" in data[:8000] else data.translate(_LETTERS)
    for lead in _UNSPACED:
        text = text.replace(lead, b" " + lead)
    return text


def _hashes(words: list[bytes]) -> Iterator[int]:
    return map(hash, zip(words, words[1:], words[2:], strict=False))


def _phrases(sources: Sources, version: Version) -> set[int]:
    return set(_hashes(_text(sources, version).split()))


def _sample(text: bytes) -> set[int]:
    if len(text) > WINDOWS * WINDOW_BYTES:
        starts = range(0, len(text), len(text) // WINDOWS)
        windows = (text[at : at + WINDOW_BYTES].split()[1:-1] for at in starts)
        found = set(chain.from_iterable(map(_hashes, windows)))
        if len(found) >= WINDOWS:
            return found
    # Its words are long, as in a script of several bytes to a letter.
    every = list(_hashes(text.split()))
    return set(every[:: len(every) // (4 * WINDOWS) + 1])


def _likely(
    gone: Sequence[Version], come: Sequence[Version], sources: Sources
) -> Iterator[tuple[Version, float, Version]]:
    """An added file, the share of a deleted one's sample that it has, and that file."""
    holders, sizes = defaultdict(list), []
    for at, old in enumerate(gone):
        sample = _sample(_text(sources, old))
        sizes.append(len(sample))
        for phrase in sample:
            holders[phrase].append(at)
    for new in come:
        known = holders.keys() & _phrases(sources, new)
        for at, count in Counter(chain.from_iterable(map(holders.__getitem__, known))).items():
            if count >= SAMPLED_SHARE * sizes[at]:
                yield new, count / sizes[at], gone[at]


def _candidates(
    gone: Sequence[Version], come: Sequence[Version], sources: Sources
) -> Iterator[tuple[float, Version, Version]]:
    """Each with its similarity, negated. A phrase of many like files speaks for none of them."""
    likely: dict[Version, list[tuple[float, Version]]] = defaultdict(list)
    for start in range(0, len(gone), FILES_PER_ROUND):
        for new, share, old in _likely(gone[start : start + FILES_PER_ROUND], come, sources):
            likely[new].append((-share, old))
            if len(likely[new]) > 2 * MAX_CANDIDATES:
                likely[new] = sorted(likely[new])[:MAX_CANDIDATES]
    phrases_of = lru_cache(MAX_CANDIDATES)(partial(_phrases, sources))
    for new, found in likely.items():
        own = phrases_of(new)
        shared = {old: own & phrases_of(old) for _, old in sorted(found)[:MAX_CANDIDATES]}
        uses = Counter(chain.from_iterable(shared.values()))
        common = {phrase for phrase, count in uses.items() if count > MAX_FILES_PER_PHRASE}
        for old, phrases in shared.items():
            yield -len(phrases - common) / max(len(phrases_of(old)), len(own)), old, new


def with_renames(entries: Sequence[Entry], sources: Sources) -> list[Entry]:
    """Join a deleted and an added file that have most of their three-word phrases in common."""
    gone = [entry.old for entry in entries if entry.old and not entry.new]
    come = [entry.new for entry in entries if entry.new and not entry.old]
    if not gone or not come:
        return list(entries)
    origins: dict[Version | None, Version] = {}
    renamed = set()
    for score, old, new in sorted(_candidates(gone, come, sources)):
        if -score >= SIMILAR and new not in origins and old not in renamed:
            origins[new] = old
            renamed.add(old)
    return [
        entry._replace(old=origins.get(entry.new, entry.old))
        for entry in entries
        if entry.new or entry.old not in renamed
    ]
