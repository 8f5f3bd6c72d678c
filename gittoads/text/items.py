"""The numbered paragraphs and points of one section, and the words that each holds."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import NamedTuple

from gittoads.characters import FILLER, visible
from gittoads.label_words import CITING_ITEMS
from gittoads.notes import LEAD
from gittoads.text.lists import Candidate, Placement, place_markers
from gittoads.text.markers import Marker, match_marker
from gittoads.text.quotations import quotations

# How odd it would be for a marker to be none, on the scale of `lists`.
OPENS_PARAGRAPH = 20
AFTER_PUNCTUATION = 9  # on a new line; it may still be a wrapped reference
BEFORE_CAPITAL = 7  # on a new line after a title or a note, which end without punctuation
BEFORE_NAME = 5  # an initial and a name, or a day and a month
UNCERTAIN = 4  # in a wrapped sentence, or a bare number: only a sequence makes it one
UNWRAPPED_LINE_CHARS = 160  # in text with longer lines, a line is a paragraph
MAX_TITLE_CHARS = 150

_LINE = re.compile(
    rf"\n(?P<blank>(?:[^\S\n]*+>?[^\S\n]*+\n)++)?(?P<indent>[ \t\xa0]*+)"
    rf"(?:[^\S\n]|[>{FILLER}])*+(?P<bullet>(?:[-*+•—–|](?:[^\S\n]|{FILLER})++)++)?"
)
_BETWEEN_MARKERS = re.compile(rf"(?:[^\S\n]|[{FILLER}.:—–-])*+|\)")
_CAPTION = re.compile(  # (a) IN GENERAL.—(1)
    rf" {FILLER}*+[^\n(]{{2,100}}?(?:\.?{FILLER}*[—–―] ?(?=\()|\.{FILLER}* (?=\([1iAa]\)[ (]))"
)
_NOTES = re.compile(  # between a heading and its first marker: (Amended in 2020) (1)
    rf"(?:(?:\([^()\n]{{5,300}}\)\.?|<[^<>\n]{{8,300}}>|\[[^][\n]{{4,300}}\]|\\?\*|[⁰-⁹¹²³]+[⁾)])"
    rf"[ \xa0{FILLER}]*+)++"
)
_RUN_IN_TITLE = re.compile(rf"[^\n.(]{{2,100}}\.{FILLER}* ?[—–-]? ?(?=\([1a]\) )")
_LEAD = re.compile(rf"{FILLER}*{LEAD}")
_NAME_OR_DATE = re.compile(r"(?m) (?:[A-Z]\.|[^\W\d]+(?: [^\W\d]+)?(?: \d{4}\.?)? *$)")
_ANNOUNCES = (":", "：", "—", "–", "-", "―", ":-")
_CLOSES = (*_ANNOUNCES, *'.;,。；，؛।)]”’»"', " and", " or", " und", " oder", " et", " ou")

_Marked = tuple[Marker, int]  # and where it ends


class Item(NamedTuple):
    """Its words are numbered as the document's are."""

    start: int
    text: int  # the first word after its marker; a first paragraph may have none
    stop: int  # it includes the items within it
    path: tuple[str, ...]  # the markers from the outermost on, without brackets
    repeat: int = 1  # 2 in a paragraph's second list with the same markers

    @property
    def level(self) -> int:
        """How far it is indented: 0 for a numbered paragraph, and from 1 for a point."""
        return len(self.path) - self.path[0][0].isdigit()


class _Line(NamedTuple):
    """The start of a paragraph, or a possible marker."""

    start: int
    end: int  # of its marker
    indent: int | None
    before: str  # how the text before it ends
    own_paragraph: bool
    bulleted: bool = False
    candidate: Candidate | None = None


class _Open(NamedTuple):
    at: int  # among the items
    indent: int | None
    is_point: bool


def find_items(
    text: str, start: int, end: int, word_at: Callable[[int], int], has_heading: bool
) -> list[Item]:
    """The items of a span of text, which starts after any heading. Outer ones come first."""
    lines = list(_lines(text, start, end, has_heading))
    candidates = tuple([line.candidate for line in lines if line.candidate])
    if not candidates:
        return []
    found = iter(place_markers(candidates))
    placed = [(line, next(found) if line.candidate else None) for line in lines]
    placed = [(line, place) for line, place in placed if place or line.own_paragraph]
    items = _nested(text, placed, word_at, word_at(end))
    items = _with_first_paragraph(items, placed, word_at(start))
    seen: dict[tuple[str, ...], int] = {}
    for at, item in enumerate(items):
        repeat = seen[item.path] = seen.get(item.path, 0) + 1
        if repeat > 1:
            items[at] = item._replace(repeat=repeat)
    return items


def _lines(text: str, start: int, end: int, has_heading: bool) -> Iterator[_Line]:
    first = _BETWEEN_MARKERS.match(text, start + (text[start : start + 1] in ")）】"), end)
    opening = first.end() if first and has_heading else start + _lead(text[start : start + 200])
    marked = _marker_at(text, opening, end)
    if has_heading and not marked:
        opening, marked = _after_notes(text, opening, end)
    breaks = [
        (match, _marker_at(text, match.end(), end))
        for match in _LINE.finditer(text, opening, end)
        if match.end() < end
    ]
    if not marked and not any(map(itemgetter(1), breaks)):
        return
    if marked:
        line = _Line(opening, opening, None, "", True)
        yield from _markers(text, line, marked, end, UNCERTAIN, False)
    quoted = [at for span in quotations(text, start, end) for at in span]
    unwrapped = None
    prose = False
    for match, marked in breaks:
        if bisect_right(quoted, match.end()) % 2:
            continue
        own = bool(match["blank"])
        if not own and not marked:
            if unwrapped is None:
                unwrapped = max(map(len, text[start:end].split("\n"))) > UNWRAPPED_LINE_CHARS
            if not unwrapped:
                continue
        before = visible(text[max(match.start() - 30, start) : match.start()]).rstrip(" \t\xa0|")
        certainty = OPENS_PARAGRAPH if own else AFTER_PUNCTUATION
        if not own and before and not before.endswith(_CLOSES):
            if not marked or before.split()[-1:] in ([word] for word in CITING_ITEMS):
                continue
            is_ordinal = marked[0].form == "word" and marked[0].name.endswith(("º", "°"))
            is_plain = is_ordinal or marked[0].form == "brackets"
            is_likely = is_plain and _opens_sentence(text, marked[1])
            certainty = BEFORE_CAPITAL if is_likely else UNCERTAIN
        indent = len(match["indent"].expandtabs(4))
        line = _Line(match.end(), 0, indent, before, own or not marked, bool(match["bullet"]))
        found = list(_markers(text, line, marked, end, certainty, prose)) if marked else []
        yield from found or [line]
        prose = not found and (prose or not line.bulleted)


def _after_notes(text: str, start: int, end: int) -> tuple[int, _Marked | None]:
    """The first marker and its start, if only notes or a title precede it on the heading's line."""
    for notes in (_NOTES.match(text, start, end), _RUN_IN_TITLE.match(text, start, end)):
        if notes and (marked := _marker_at(text, notes.end(), end)):
            return notes.end(), marked
    return start, None


def _lead(text: str) -> int:
    match = _LINE.match(f"\n{text}")
    return match.end() - 1 if match else 0


def _markers(
    text: str, line: _Line, found: _Marked | None, end: int, certainty: int, prose: bool
) -> Iterator[_Line]:
    """The markers that open a line: `(a)`, or `(a)(1)`."""
    start, chained = line.start, False
    while found:
        marker, stop = found
        own = line.own_paragraph and not chained
        gap = _CAPTION.match(text, stop, end) or _BETWEEN_MARKERS.match(text, stop)
        following = gap.end() if gap else stop
        found = _marker_at(text, following, end)
        if found and found[0].form not in ("brackets", "bracket"):
            is_dashed = found[0].form == "dot" and text[stop:following].strip() in ("-", "–")
            found = found if is_dashed else None  # I. - A. -
        if marker.form == "bare" and "." not in marker.name:
            is_likely = own and _opens_sentence(text, stop)
            certainty = AFTER_PUNCTUATION if is_likely else UNCERTAIN
        elif not line.before and marker.form != "dot":  # straight after the heading
            certainty = AFTER_PUNCTUATION
        if marker.form == "spelt" or _may_be_prose(text, marker, stop, line.before):
            certainty = min(certainty, BEFORE_NAME)
        indent = None if found else line.indent
        announced = line.before.endswith(_ANNOUNCES)
        candidate = Candidate(marker, certainty, indent, announced, chained, prose and not chained)
        yield _Line(start, stop, line.indent, line.before, own, line.bulleted, candidate)
        start, chained, certainty = following, True, AFTER_PUNCTUATION


def _marker_at(text: str, start: int, end: int) -> _Marked | None:
    lead = _LEAD.match(text, start, end)
    found = match_marker(text, lead.end(), end) if lead else None
    if found and found[0].name.isalpha() and text[found[1] : found[1] + 2].lstrip().isdigit():
        return None  # [S. 2 substituted by ...]
    return found or match_marker(text, start, end)


def _may_be_prose(text: str, marker: Marker, stop: int, before: str) -> bool:
    """An initial and a name, `3 May 2021` and `4.5 per cent` open lines too."""
    if marker.form == "bare" and "." in marker.name:
        return text[stop : stop + 2].lstrip().islower() and not before.endswith((*_ANNOUNCES, ";"))
    is_initial = marker.form == "dot" and len(marker.name) == 1 and marker.name.isupper()
    is_figure = marker.form == "bare" and marker.name.isascii()
    return (is_initial or is_figure) and bool(_NAME_OR_DATE.match(text, stop))


def _opens_sentence(text: str, at: int) -> bool:
    first = visible(text[at : at + 6]).lstrip()[:1]
    return first.isalpha() and not first.islower()


def _nested(
    text: str,
    placed: list[tuple[_Line, Placement | None]],
    word_at: Callable[[int], int],
    stop: int,
) -> list[Item]:
    items: list[Item] = []
    within: list[_Open] = []

    def close(depth: int, word: int) -> None:
        while len(within) > depth:
            index = within.pop().at
            item = items[index]
            items[index] = Item(item.start, item.text, word, item.path)

    for (line, place), floor in zip(placed, _floors(placed), strict=True):
        word = word_at(line.start)
        if place and line.candidate:
            if place.opens:
                follows_sentence = not items and line.before.endswith((".", "。"))
                is_point = _opens_points(text, line, place, follows_sentence)
            else:
                is_point = within[place.depth].is_point
            close(place.depth, word)
            path = items[within[-1].at].path if within else ()
            name = line.candidate.marker.name
            if path and name.startswith(f"{path[-1]}."):
                path = path[:-1]
            within.append(_Open(len(items), line.indent, is_point))
            items.append(Item(word, word_at(line.end), stop, (*path, name)))
        elif len(within) > floor and word > items[-1].text:
            close(max(_depth_of_prose(text, line, within), floor), word)
    return items


def _floors(placed: list[tuple[_Line, Placement | None]]) -> list[int]:
    """For each line, how many of the open items must hold it, since their lists go on after it."""
    floor, floors = 0, []
    for _, place in reversed(placed):
        floor = place.depth + (not place.opens) if place else floor
        floors.append(floor)
    return floors[::-1]


def _opens_points(text: str, line: _Line, place: Placement, is_after_prose: bool) -> bool:
    """Points complete the sentence above them. Paragraphs stand alone, and have subparagraphs."""
    if not line.candidate or line.candidate.marker.form in ("word", "raised"):
        return False
    if line.before.endswith((*_ANNOUNCES, ",")):
        return True
    opening = visible(text[line.end : line.end + 6]).lstrip()
    return opening[:1].islower() or (is_after_prose and place.number != (2,))


def _depth_of_prose(text: str, line: _Line, within: list[_Open]) -> int:
    """How many of the open items a paragraph without a marker is part of."""
    paragraphs = next((at for at, one in enumerate(within) if one.is_point), len(within))
    indents = [one.indent for one in within if one.indent is not None]
    innermost = within[-1].indent
    if line.indent is not None and innermost is not None:
        if line.indent > innermost:
            return len(within)
        if line.indent < innermost:
            deeper = sum(indent > line.indent for indent in indents)
            return max(len(within) - deeper, min(paragraphs, 1))
        if len(set(indents)) > 1:  # depth is shown, and this is as deep as the last item
            return len(within)
    if line.bulleted or line.before.endswith(_ANNOUNCES) or not line.before.endswith(_CLOSES):
        return len(within)
    # Closing words go on with the sentence that the list broke off.
    return max(len(within) - 1, paragraphs) if text[line.start].islower() else paragraphs


def _with_first_paragraph(
    items: list[Item], placed: list[tuple[_Line, Placement | None]], start: int
) -> list[Item]:
    """Danish and Japanese law number a section's paragraphs from the second on."""
    places = [(line, place) for line, place in placed if place]
    for index, (line, place) in enumerate(places):
        if not place.depth and place.opens and items[index].path == ("2",) and line.candidate:
            if items[index].start == start or line.candidate.marker.form not in ("word", "bare"):
                break
            inner = [item._replace(path=("1", *item.path)) for item in items[:index]]
            return [Item(start, start, items[index].start, ("1",)), *inner, *items[index:]]
    return items
