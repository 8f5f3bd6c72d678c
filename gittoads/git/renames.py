"""Find the renames that git misses. It compares lines, so a re-wrap hides a rename."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from gittoads.errors import UnreadableError
from gittoads.git.changes import Entry, Version
from gittoads.git.sources import Sources

SIMILAR = 0.6
MAX_FILES_PER_PHRASE = 10


def _phrases(sources: Sources, version: Version) -> set[int]:
    try:
        data = sources.source(version).data
    except UnreadableError:  # the comparison reports it
        return set()
    words = [] if b"\0" in data[:8000] else re.findall(rb"[\w\x80-\xff]+", data.lower())
    return set(map(hash, zip(words, words[1:], words[2:], strict=False)))


def with_renames(entries: Sequence[Entry], sources: Sources) -> list[Entry]:
    """Join a deleted and an added file that have most of their three-word phrases in common."""
    gone = [entry.old for entry in entries if entry.old and not entry.new]
    come = [entry.new for entry in entries if entry.new and not entry.old]
    if not gone or not come:
        return list(entries)
    holders = defaultdict(list)
    sizes = {}
    for old in gone:
        phrases = _phrases(sources, old)
        sizes[old] = len(phrases)
        for phrase in phrases:
            holders[phrase].append(old)
    candidates = []
    for new in come:
        phrases = _phrases(sources, new)
        sharing = (holders.get(phrase, ()) for phrase in phrases)
        shared = Counter(
            old for olds in sharing if len(olds) <= MAX_FILES_PER_PHRASE for old in olds
        )
        candidates += [
            (-count / max(sizes[old], len(phrases)), old, new) for old, count in shared.items()
        ]
    origins: dict[Version | None, Version] = {}
    renamed = set()
    for score, old, new in sorted(candidates):
        if -score >= SIMILAR and new not in origins and old not in renamed:
            origins[new] = old
            renamed.add(old)
    return [
        entry._replace(old=origins.get(entry.new, entry.old))
        for entry in entries
        if entry.new or entry.old not in renamed
    ]
