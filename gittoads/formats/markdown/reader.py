"""Markdown. Its marks are blanked in place, so that offsets still point into the file.

Only paragraphs that hold a sign of markup are parsed, and each once: versions of a law share most
of theirs. What spans paragraphs, such as a fence or a comment, is parsed as one stretch.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from gittoads.characters import tidy
from gittoads.formats.extract import Aside, Extract, Unread
from gittoads.formats.markdown.marks import Context, link_definitions, mask
from gittoads.formats.markdown.masking import Masked
from gittoads.formats.markdown.numbering import counted_up

REMEMBERED_STRETCHES = 50_000
_SIGNS = "<>+=~`*_]\\&^"
_LONG_SIGNS = ("---", "\n:  ")  # of a rule and a definition
_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=\s*(?:#.*\n\s*)*[\w\"'-][^\n:]{0,60}:\s)"
    r"(?:.*\n){1,500}?(?:---|\.\.\.)[ \t]*$\n?"
    r"|\+\+\+\n(?:.*\n){1,500}?\+\+\+$\n?",
    re.MULTILINE,
)
# Most marks are those of plain headings, which need no parser: a paragraph of one line.
_PLAIN_HEADING = re.compile(rf"(\n*#{{1,6}} )(?!.*---)[^\n#{re.escape(_SIGNS)}]*")
_OTHER_HASH = re.compile(r"#(?<!##)(?!(?<=\n\n#)#{0,5} .*+(?:\n\n|\Z))")


def read_markdown(text: str) -> Extract:
    match = _FRONT_MATTER.match(text)
    matter = match[0] if match and not _is_prose(match[0]) else ""
    fields = enumerate(map(tidy, matter.removesuffix("\n").split("\n")[1:-1]), 2)
    aside = [Aside("metadata", field, line) for line, field in fields if field]
    unread: list[Unread] = []
    parts = [re.sub(r"[^\n]", " ", matter)]
    done, line, counted = len(matter), 1, 0
    for start, masked in _stretches(text, len(matter)):
        parts += [text[done:start].replace("#", " "), masked.text]
        done = start + len(masked.text)
        if masked.aside or masked.unread:
            line, counted = line + text.count("\n", counted, start), start
            aside += [item._replace(place=line + item.place) for item in masked.aside]
            unread += [item._replace(place=line + item.place) for item in masked.unread]
    parts.append(text[done:].replace("#", " "))
    plain = counted_up("".join(parts), text)
    return Extract(text, "Markdown", "markdown", plain, len(matter), aside, unread)


@lru_cache(REMEMBERED_STRETCHES)
def _masked(source: str, context: Context) -> Masked:
    if heading := _PLAIN_HEADING.fullmatch(source):
        return Masked(heading[1].replace("#", " ") + source[heading.end(1) :], [], [], [])
    return mask(source, context)


def _is_prose(matter: str) -> bool:
    """Paragraphs between two rules can look like front matter if the first holds a colon."""
    if not matter.startswith("---") or "\n\n" not in matter:
        return False
    return bool(re.search(r"\A--- *\n\n+\w+ \w|\n\n[\w(][^:\n]*\n", matter))


def _spans(text: str, first: int) -> list[tuple[int, int]]:
    """The paragraphs that hold a sign. Outside them, each # is that of a plain heading."""
    spans = {span for sign in _SIGNS for span in _paragraphs_with(text, sign, first)}
    for sign in _LONG_SIGNS:
        # A search from the end, for a sign without its spaces, is several times as fast.
        if text.rfind(sign.rstrip(" "), first) >= 0 and (at := text.find(sign, first)) >= 0:
            spans.update(_paragraphs_with(text, sign.strip("\n"), first, at))
    end, stop = first, _paragraph_end(text, max(text.rfind("#"), first))
    while found := _OTHER_HASH.search(text, end, stop):
        start, end = _paragraph_around(text, found.start(), end, first)
        spans.add((start, end))
    return sorted(spans)


def _stretches(text: str, first: int) -> Iterator[tuple[int, Masked]]:
    context = _context(text, first)
    absent: set[str] = set()  # closers that the rest of the text lacks
    done = 0
    for start, end in _spans(text, first):
        if start < done:
            continue
        masked, least = _masked(text[start:end], context), end
        while masked.awaited and (wanted := [c for c in masked.awaited if c not in absent]):
            found = re.compile(wanted[0], re.IGNORECASE).search(text, end)
            if not found:
                absent.add(wanted[0])
                continue
            end = _paragraph_end(text, max(found.end(), least))
            least = 2 * end - start  # doubling keeps a chain of openings from being quadratic
            masked = _masked(text[start:end], context)
        done = end
        yield start, masked


def _paragraph_end(text: str, at: int) -> int:
    end = text.find("\n\n", at)
    return len(text) if end < 0 else end


def _paragraph_around(text: str, at: int, done: int, first: int) -> tuple[int, int]:
    before = text.rfind("\n\n", done, at)
    return first if before < 0 else before + 2, _paragraph_end(text, at)


def _paragraphs_with(text: str, sign: str, first: int, at: int = 0) -> Iterator[tuple[int, int]]:
    """`first` is where the text begins, and `at` where the search does."""
    end = first
    while (at := text.find(sign, max(at, end))) >= 0:
        start, end = _paragraph_around(text, at, end, first)
        yield start, end


def _context(text: str, first: int) -> Context:
    definitions = (
        pair
        for start, end in _paragraphs_with(text, "]", first)
        if text.find("]:", start, end) >= 0
        for pair in link_definitions(text[start:end])
    )
    sheets = []
    if "<" in text and "</" in text:
        opened = (
            re.split(r"(?i)<style[^<>]*>", part) for part in re.split(r"(?i)</style>", text)[:-1]
        )
        sheets = [parts[-1] for parts in opened if len(parts) > 1]
    return Context(frozenset(dict(reversed(list(definitions))).items()), "\n".join(sheets))
