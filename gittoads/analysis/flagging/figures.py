"""Read each number with the part that it plays: amount, period, date, cross-reference."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import compress

from gittoads import edges
from gittoads.analysis.flagging import figure_terms as table
from gittoads.analysis.flagging.passage import REMEMBERED_WORDS, Passage, Phrases, Term, listed
from gittoads.analysis.flagging.values import (
    Numeral,
    is_numeric,
    may_be_numeral,
    numeral_at,
    spelling_of,
)
from gittoads.numerals import LATIN, RAISED_DIGITS

_YEAR = r"(?:1[6-9]|2[01])\d\d"
_NUMERIC_DATE = rf"(\d\d?)([./])(\d\d?)\2({_YEAR})|({_YEAR})-(\d\d)-(\d\d)"
_ORDINAL_ENDING = r"\d(st|nd|rd|th|er|e|ème)$"
_ACT_NUMBER = r"\d+/\d{2,}(/\d+)?|\d{4}/\d+"
_LIST_WORDS = frozenset(table.LIST_WORDS.split())
_RANGE_WORDS = frozenset(table.RANGE_WORDS.split())
MAX_LIST_GAP = 3  # words between two numbers of one list: "5 and Article L. 6"
MAX_ABBREVIATION_LETTERS = 4  # after a longer word, a full stop ends the sentence
MAX_MARKER_CHARS = 3  # a longer number that opens a sentence is a figure
MIN_FOOTNOTED_LETTERS = 3  # after fewer, a raised digit is a power: "km²"


@cache
def _units() -> Phrases[tuple[str, str]]:
    return Phrases(
        (form, (part, forms.partition("/")[0]))
        for part, rows in table.UNITS.items()
        for forms in "/".join(map(str.strip, rows.split("/"))).split()
        for form in forms.split("/")
    )


@cache
def _months() -> dict[str, tuple[int, bool]]:
    return {
        word: (index % 12 + 1, weak)
        for index, forms in enumerate(table.MONTHS.split())
        for word, weak in listed(forms)
    }


@cache
def _citing() -> dict[str, str]:
    return {word.casefold(): part for part, words in table.CITING.items() for word in words.split()}


@lru_cache(maxsize=REMEMBERED_WORDS)
def _cites(word: str) -> str | None:
    return _citing().get(word.rpartition("'")[2])


@lru_cache(maxsize=REMEMBERED_WORDS)
def may_be_figure(word: str) -> bool:
    is_sign = len(word) == 1 and (word.isascii() or not word.isalpha())
    return is_sign or word in _units() or word in _months() or (bool(word) and may_be_numeral(word))


def with_citing_word(passage: Passage, term: Term) -> range:
    before = term.start - 1 - (passage[term.start - 1] in table.CODE_LETTERS)
    if passage[before] == "第":
        return range(before, term.end + bool(_cites(passage[term.end])))
    if _cites(passage[before]) and _leads_on(passage, before):
        return range(before, term.end)
    follows = _cites(passage[term.end]) and passage.runs_on(term.end)
    return range(term.start, term.end + bool(follows and passage[term.end - 1][-1].isalpha()))


def is_year(term: Term) -> bool:
    return term.part == "count" and bool(re.fullmatch(_YEAR, term.meaning))


def find_figures(passage: Passage, words: range) -> Iterator[Term]:
    """Those that reach into some words, after the ones that they may be in a list with."""
    starts = list(compress(range(passage.first, words.stop), map(may_be_figure, passage.words)))
    done, last = words.start, None
    for before in reversed(starts[: bisect_left(starts, done)]):
        if done - before > MAX_LIST_GAP + 1:
            break
        done = before
    for at in starts:
        if at >= done and (term := _figure_at(passage, at, last)):
            done = term.end
            if not _is_marker(passage, term):
                yield term
                last = term


def _figure_at(passage: Passage, at: int, last: Term | None) -> Term | None:
    word = passage[at]
    if word in table.CODE_LETTERS and is_numeric(passage[at + 1]):
        return None
    stem = word.rstrip(RAISED_DIGITS)
    if stem != word and len(stem) >= MIN_FOOTNOTED_LETTERS and stem.isalpha():
        return None
    if _may_open_date(word) and (date := _date(passage, at)):
        return date
    numeral = numeral_at(passage, at)
    quantity = _quantity(passage, at, numeral)
    if quantity and quantity.core and quantity.part != "count" and not _is_cited(passage, at):
        return quantity
    return _reference(passage, at, numeral, last) or quantity


def _is_cited(passage: Passage, at: int) -> bool:
    """Whatever follows, as in "§ 5 an"."""
    return _cites(passage[at - 1]) == "article" and passage.gap(at).isspace()


def _is_marker(passage: Passage, term: Term) -> bool:
    """The number of a paragraph or a point. One that is out of sequence is not in the tree."""
    document, word = passage.document, term.start
    if passage.edge(word) < edges.SENTENCE and passage.gap(word)[-1:] not in ("(", "（"):
        return False
    if document.tree.is_marker(word):
        return True
    is_short = term.end <= word + 1 and len(term.meaning) <= MAX_MARKER_CHARS
    if term.part not in ("count", "paragraph") or not is_short:
        return False
    before = passage.gap(word)
    follows_stop = before[:2] in (". ", "; ") and len(passage[word - 1]) > MAX_ABBREVIATION_LETTERS
    opens = passage.edge(word) >= edges.PARAGRAPH or (
        passage.edge(word) >= edges.SENTENCE and ("\n" in before or follows_stop)
    )
    after = passage.gap(word + 1)
    is_bare = after.isspace() and passage[word + 1] and document.word(word + 1).istitle()
    return opens and bool(after[:1] in (".", ")", "）") or passage[word][-1] == "°" or is_bare)


@lru_cache(maxsize=REMEMBERED_WORDS)
def _may_open_date(word: str) -> bool:
    is_numeric_date = not word.isalnum() and re.fullmatch(_NUMERIC_DATE, word)
    return bool(is_numeric_date or _day(word)) or word == "sept" or word in _months()


def _date(passage: Passage, start: int) -> Term | None:
    if not passage[start].isalnum() and (numeric := re.fullmatch(_NUMERIC_DATE, passage[start])):
        values = map(int, numeric.group(4, 3, 1) if numeric[1] else numeric.group(5, 6, 7))
        return Term("date", "date", "-".join(map(str, values)), start, start + 1)
    day = _day(passage[start])
    at = start + bool(day)
    at += bool(day) and passage[at] in ("de", "of")
    is_september = passage[at] == "sept" and passage.gap(at + 1).startswith(".")
    month, weak = (9, True) if is_september else _months().get(passage[at], (0, False))
    if not month or (day and passage.edge(at) >= edges.PARAGRAPH):
        return None
    if passage[at] == "may":
        if passage.document.word(at) == "may":
            return None
        weak = passage.edge(at) >= edges.SENTENCE or passage.document.word(at) != "May"
    end, year = at + 1, ""
    if not day and passage.edge(end) < edges.PARAGRAPH and (day := _day(passage[end])):
        end += 1
    at = end + (passage[end] == "de")
    if re.fullmatch(_YEAR, passage[at]) and passage.edge(at) < edges.PARAGRAPH:
        year, end = passage[at], at + 1
    if weak and not (day or year):
        return None
    return Term("date", "date", f"{year}-{month}-{day or ''}", start, end)


def _day(word: str) -> int:
    text = spelling_of(word) if word[:1].isdigit() else ""
    return int(text) if len(text) <= 2 and text.isdecimal() and int(text) <= 31 else 0


def _unit(passage: Passage, at: int) -> tuple[int, tuple[str, str]] | None:
    found, word = _units().at(passage, at), passage[at]
    if not found and len(word) == 1 and unicodedata.category(word) == "Sc":
        return at + 1, ("amount", word)
    if found and word in ("g", "m", "an") and passage.document.word(at) != word:
        return None
    return found


def _quantity(passage: Passage, start: int, numeral: Numeral | None) -> Term | None:
    first, unit = start, None
    if not numeral:
        if not (unit := _unit(passage, start)):
            return None
        first, (part, name) = unit
        leads = part in ("amount", "share") and passage.runs_on(first)
        if not leads or not (numeral := numeral_at(passage, first)) or numeral.weak:
            if part == "measure" or passage[start] == "an":
                return None
            kind = "date" if part == "period" else "number"
            return Term(kind, part, name, start, first, weak=passage[start].isalpha())
    end, value = numeral.end, numeral.value
    core = range(first if passage[start].isalpha() and unit else start, end)
    if passage.gap(end).endswith("(") and (again := numeral_at(passage, end)):  # thirty (30) days
        end = again.end if value is not None and again.value == value else end
    if not unit and (passage.runs_on(end) or end > numeral.end) and (unit := _unit(passage, end)):
        core = range(start, end + (passage[end] in ("%", "‰")))
        end = unit[0]
    part, name = unit[1] if unit else ("count", "")
    if value is None:
        text = " ".join(spelling_of(passage[at]) for at in range(first, numeral.end))
        return Term("number", part, f"{text} {name}".strip(), start, end, core, numeral.weak)
    if name == "%" or ("分" in passage.words and "分" in map(passage.__getitem__, core)):
        part, name, value = "share", "", value / 100 if name else value
    elif part == "count" and 0 < value < 1 and not passage[start].startswith(("0", ".")):
        part = "share"
    elif part == "period" and _is_of_a_date(passage, start, end, value):
        return Term("date", f"{name} of a date", f"{value:.15g}", start, end, core)
    elif name in table.SAME_PERIODS:
        times, name = table.SAME_PERIODS[name]
        value *= times
    weak = numeral.weak and not unit
    return Term("number", part, f"{value:.15g} {name}".strip(), start, end, core, weak)


def _is_of_a_date(passage: Passage, start: int, end: int, value: float) -> bool:
    """2024年7月1日, or 2024 года"""
    return bool(re.fullmatch(_YEAR, f"{value:g}")) or (
        passage[start - 1] + passage[end - 1] in ("年月", "月日")
    )


def _reference(
    passage: Passage, start: int, numeral: Numeral | None, last: Term | None
) -> Term | None:
    word, gap = passage[start], passage.gap(start)
    is_letter = len(word) == 1 and word.isascii() and word.isalpha()
    is_bracketed = gap.endswith("(") and passage.gap(start + 1).startswith(")")
    is_named = is_letter and not numeral and _is_named_by_letter(passage, start)
    has_digits = is_numeric(word)
    if has_digits or is_named or (is_letter and passage.gap(start + 1).startswith(")")):
        meaning, end = spelling_of(word), start + 1
    elif numeral and numeral.value is not None:
        meaning, end = f"{numeral.value:g}", numeral.end
    else:
        return None
    is_spelled = not (has_digits or is_letter or word.strip("ivxlc") == "")
    link = None if is_spelled else _link(passage, last, start)
    before = start - 1 - (passage[start - 1] in table.CODE_LETTERS)
    part = _cites(passage[before]) if _leads_on(passage, before) else None
    if passage[start - 1] == "第":
        part = _cites(passage[end])
    elif is_spelled or (word[-1].isalpha() and re.search(_ORDINAL_ENDING, word)):  # the 2nd point
        follows = numeral and numeral.weak and not passage.edge(end) and _cites(passage[end])
        part = follows or (part if not is_spelled or word == "premier" else None)
    if "/" in word and re.fullmatch(_ACT_NUMBER, word) and not (numeral and numeral.value):
        part = "act"
    elif word.endswith("°") or (is_bracketed and not part and (link is not None or gap == "(")):
        part = "paragraph"
    elif not part and link is not None and last:
        part = last.part
    elif not part and before < start - 1 and "-" in word:
        part = "article"
    if not part or (part == "act" and not has_digits):
        return None
    if re.fullmatch(LATIN, passage[end]) and not is_numeric(passage[end + 1]):
        meaning, end = meaning + passage[end], end + 1
    continues = link is not None and last is not None and (part == "act") == (last.part == "act")
    meaning = f"-{meaning}" if link == "range" else meaning
    return Term("reference", part, meaning, start, end, range(start, end), continues=continues)


def _is_named_by_letter(passage: Passage, word: int) -> bool:
    """Annex H, or Buchstabe b; but not "this section a person"."""
    is_word = passage[word] in "aeoy" and passage.document.word(word).islower()
    return bool(_cites(passage[word - 1])) and not (is_word and passage.runs_on(word + 1))


def _leads_on(passage: Passage, word: int) -> bool:
    """Whether nothing but the stop of an abbreviation stands between a word and the next."""
    gap = passage.gap(word + 1).strip(" \n\t\xa0\u202f(*") if passage[word] else ","
    is_short = len(passage[word].rpartition("'")[2]) <= MAX_ABBREVIATION_LETTERS
    is_short = is_short or passage[word] == "buchst"
    return passage.edge(word + 1) < edges.PARAGRAPH and (not gap or (gap == "." and is_short))


def _link(passage: Passage, last: Term | None, start: int) -> str | None:
    """How a number carries on the cross-reference before it: as a list, or as a range."""
    if not last or last.kind != "reference" or start - last.end > MAX_LIST_GAP:
        return None
    words = [passage[at] for at in range(last.end, start)]
    gaps = "".join(map(passage.gap, range(last.end, start + 1)))
    if ";" in gaps or "\n\n" in gaps or "." in passage.gap(last.end):
        return None
    others = [
        word for word in words if not _cites(word) and word not in (*table.CODE_LETTERS, "第")
    ]
    if _LIST_WORDS.issuperset(others):
        return "list"
    return "range" if _RANGE_WORDS.issuperset(others) else None
