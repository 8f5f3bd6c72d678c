"""Find the lists of references in a script that puts spaces between words."""

import re
from collections.abc import Callable, Iterator

from gittoads.analysis.flagging.figure_terms import MONTHS, UNITS
from gittoads.analysis.references import words
from gittoads.analysis.references.patterns import GAP, any_of
from gittoads.analysis.references.terms import Chain, Joint, Part, Term
from gittoads.analysis.references.vocabulary import Unit, Vocabulary
from gittoads.analysis.references.words import Rank, listed
from gittoads.characters import INVISIBLE
from gittoads.deferred import deferred
from gittoads.number_words import ORDINALS
from gittoads.numerals import LATIN, RAISED_DIGITS, ROMAN, number_of

MAX_TERMS = 500  # bounds the work on one endless list
MAX_FILLERS = 3
MAX_INDENT = 8  # before a marker that has a word of its own: Stk. 2
# A unit's word may be an abbreviation up to so many letters; after more, a stop ends the sentence.
MAX_ABBREVIATION, MAX_PLURAL_ABBREVIATION = 6, 4

_CLOSE = rf"[ \xa0\u202f{INVISIBLE}]*+"
_HYPHEN = "[-‐‑–]"

_LATIN = rf"(?:[ \xa0-]?(?:{LATIN})\b(?!{GAP}(?:[\d§(]|{words.AFTER_GERMAN_BIS})))?"
_DIGITS = (
    rf"\d{{1,5}}(?:er\b|\.?[º°]|(?:[a-zA-Z]{{1,2}}|(?:(?!ו־)[א-ת]){{1,2}}\d{{0,2}})(?!(?!ו־)[^\W\d]))?{_LATIN}"
    rf"(?:(?:{_HYPHEN}|\.)\d{{1,4}}(?:[a-z](?!\w))?)*+[{RAISED_DIGITS}]*+"
)
_ENDS = r"(?!(?!ו־)[\w/]|,\d00\b|['’]\w|:\d)"
_CODED = deferred(rf"(?:LO|[LRDA])\.?\*{{0,2}}{GAP}(?>{_DIGITS}){_ENDS}")  # L. 111-1
_HEADING = deferred(
    rf"(?>{_DIGITS})"
    rf"(?:(?<=\d) [A-H](?=[,.;)]| d[eu]| et ))?{_ENDS}"
    rf"|(?:{ROMAN}(?:er|[a-dA-D])?{_LATIN}|premier|[א-ת](?=['׳])){_ENDS}(?!\.{GAP}\d+-)"
)
_CAPITAL = deferred(rf"[A-Z]{_ENDS}")
_TOKEN = (
    r"(?:\d{1,3}[a-zA-Zא-ת]{0,2}|[a-zA-Z]{1,2}|[ivxl]{3,7}|[IVXL]{3,7}|[א-ת]{1,2}\d?|[а-я])(?:-\d)?"
)
_BRACKETED = deferred(rf"\(({_TOKEN})\)")
_NEXT_BRACKETED = deferred(
    rf"{_CLOSE}\(({_TOKEN})\)|\.?([a-z])\)| ([a-z]{{1,2}}|[ivx]+)\)|(?<=[A-Z])\.(\d+)"
)
_MARKER = deferred(
    rf"\(({_TOKEN})\)|((?>{_DIGITS})){_ENDS}(?:\)(?=[, ]))?|({_TOKEN})\)"
    rf"|[\"«“]([а-яa-z])[\"»”]|({ROMAN}){_ENDS}"
)
_RANGE = deferred(rf"(\d+[a-z]?){_HYPHEN}(\d+[a-z]?)")
_LETTER = deferred(rf"(([a-z])\2?){_ENDS}")
_DEGREE = deferred(rf"(\d{{1,3}}[°º]{_LATIN})(?:\)(?=[, ]))?")
_FRENCH_MARKER = deferred(rf"({ROMAN}{_LATIN}|[a-z])(?!['’\w])\)?(?={GAP}(?:,|d[eu] |et |ou |à ))")
_FRENCH_LEAD = frozenset(("au", "aux", "du", "le", "les", "des"))

_WORD = deferred(rf"(§§?|[^\W\d_]+(?:-[^\W\d_]+)?(?: (?:קטן|קטנים|משנה))?)(\.?){GAP}")
_CANDIDATE = deferred(
    rf"(§§?|\b[^\W\d_]++(?:-[^\W\d_]++| (?:קטן|קטנים|משנה))?+)\.?+{GAP}"
    rf"(?=[\d(\"«]|[A-Z]{{1,2}}\b|[A-Z]\d|[IVXL]+(?:er|[a-d])?\b|[a-z]{{1,4}}\)|[a-z]\b|premier"
    r"|[א-ת]['׳]|l(?:id|eden)\b)"
)
_JOINT = deferred(
    rf"{GAP}(?P<comma>,{GAP})?(?:(?P<dash>[–—-]){GAP}|(?P<to>{any_of(words.TO)}){GAP}"
    rf"|(?P<and>ו-?(?=[\d(א-ת])|{any_of(words.AND)}),?{GAP}"
    rf"|(?P<but>{any_of(words.EXCEPT)}){GAP}|(?P<of>{any_of(words.OF)}){GAP})?"
)
_FILLER = deferred(rf"{any_of(words.FILLERS)},?{GAP}")
_POINTER = deferred(rf"(?:(?P<this>{any_of(words.THIS)})|{any_of(words.THAT)}){GAP}")
_ASIDE = deferred(
    rf"{GAP}(?:\((?:[^()\n]|\([^()\n]{{1,40}}\)){{4,120}}+\)|,?{GAP}{any_of(words.TRAILERS)}\.?)"
)
_DUTCH = {word: str(value) for value, word in enumerate(words.DUTCH_ORDINALS.split(), 1)}
_ORDINALS = {
    **dict.fromkeys(listed(words.OTHER_ORDINALS), ""),
    **{word: str(value) for word, value in ORDINALS.items()},
    **_DUTCH,
}
_NUMERIC_ORDINAL = deferred(rf"\d{{1,2}}(?:e|er|re|ème|st|nd|rd|th){GAP}")
_COUNTED = listed(words.COUNTED_BY_ORDINAL)
_QUANTITIES = listed(re.sub(r"[/?]", " ", " ".join((MONTHS, *UNITS.values())))) - {
    *("may", "an", "m", "g", "ha", "mar", "march")
}
_NEXT_WORD = deferred(rf"\.?{GAP}([^\W\d_]+|[%€$£])")
_BREAK = deferred(rf"\n[^\S\n]*+\n{GAP}")
_JOINTS: dict[str | None, Joint] = {  # by the last group of `_JOINT` that matched
    **{joint.value: joint for joint in Joint},
    None: Joint.SPACE,
    "dash": Joint.TO,
    "but": Joint.COMMA,
}
_IMPLIED = Unit("", Rank.POINT)
_UNMARKED = Unit("", Rank.UNMARKED)

_Read = tuple[list[Term], int]  # with the offset after them


class SpacedReader:
    def __init__(self, text: str, vocabulary: Vocabulary, is_marker: Callable[[int], bool]) -> None:
        """`is_marker` tells whether the number at an offset is that of a paragraph or a point."""
        self._text, self._vocabulary, self._is_marker = text, vocabulary, is_marker
        self._stop = 0
        self._plain_words: set[str] = set()
        after = "|".join(map(re.escape, sorted(vocabulary.words_after)))
        self._number_first = after and re.compile(
            rf"(?<![\w.:/-])(\d{{1,4}}(?: ?[a-z]\b)?)\.?{_CLOSE}({after})[^\W\d]{{0,5}}(?::\w+)?"
        )

    def chains(self, start: int, stop: int) -> Iterator[Chain]:
        self._stop, done = stop, start
        if self._number_first:
            yield from self._with_number_first(self._number_first, start)
            return
        for candidate in _CANDIDATE.finditer(self._text, start, stop):
            if (word := candidate[1]) in self._plain_words or (at := candidate.start()) < done:
                continue
            if word.lower() in _FRENCH_LEAD:
                at, read = candidate.end(), self._french(Joint.SPACE, candidate.end(), True)
            elif self._vocabulary.unit(word) or word in _DUTCH:
                read = self._named(Joint.SPACE, at) or self._ordinal(Joint.SPACE, at)
            else:
                self._plain_words.add(word)
                continue
            lead = max(at - MAX_INDENT, start - 1, 0)
            is_item = bool(read and read[0][0].unit.rank > Rank.PROVISION)
            opens_line = is_item and (at == start or self._text.find("\n", lead, at) >= 0)
            if read and not self._is_interrupted(at, read[0][0], opens_line=opens_line):
                chain = self._continued(at, *read)
                done = chain.end
                # `Le 2° est supprimé` is about an article that was named earlier.
                if word.lower() not in ("le", "les") or chain.terms[-1].unit is not _IMPLIED:
                    yield chain

    def _with_number_first(self, pattern: re.Pattern[str], start: int) -> Iterator[Chain]:
        """`2 kap. 5 §`: the larger unit comes first."""
        chain = None
        for match in pattern.finditer(self._text, start, self._stop):
            if unit := self._vocabulary.unit(match[2]):
                unit = unit._replace(listed=False)
                term = Term(Joint.SPACE, unit, (Part(unit, match[1], *match.span(1)),))
                if chain and not self._text[chain.end : match.start()].strip(". \n\xa0"):
                    chain = Chain([*chain.terms, term], chain.start, match.end())
                    continue
                yield from filter(None, [chain])
                chain = Chain([term], *match.span())
        yield from filter(None, [chain])

    def _match(self, pattern: re.Pattern[str], at: int) -> re.Match[str] | None:
        return pattern.match(self._text, at, self._stop)

    def _continued(self, start: int, terms: list[Term], end: int) -> Chain:
        while len(terms) < MAX_TERMS:
            read = self._next(terms, end)
            if not read and (aside := self._match(_ASIDE, end)) and not self._stands_alone(aside):
                end = aside.end()
            elif read and not self._is_interrupted(end, read[0][0], read[1]):
                terms += read[0]
                end = read[1]
                if not terms[-1].parts and terms[-1].unit.rank <= Rank.PROVISION:
                    break
            else:
                break
        return Chain(terms, start, end)

    def _stands_alone(self, aside: re.Match[str]) -> bool:
        """Whether it closes its list and cites a provision: `Article 5 (see Article 6)`."""
        joint = self._match(_JOINT, aside.end())
        if joint and joint.lastgroup not in (None, "comma"):
            return False
        units = (self._vocabulary.unit(word[1]) for word in _CANDIDATE.finditer(aside[0]))
        return any(unit and unit.rank <= Rank.PROVISION for unit in units)

    def _is_interrupted(self, at: int, term: Term, end: int = 0, opens_line: bool = False) -> bool:
        """Whether another paragraph or point opens with a term's number, or before it."""
        number = term.parts[0].start if term.parts else end or at
        if not opens_line and self._text.find("\n", at, number) < 0:
            return False
        gap = _BREAK.search(self._text, at, number + 1)
        opens_sentence = gap and self._text[gap.end() : gap.end() + 1].isupper()
        return bool(opens_sentence) or (bool(term.parts) and self._is_marker(number))

    def _next(self, terms: list[Term], at: int) -> _Read | None:
        match = self._match(_JOINT, at)
        if not match:
            return None
        kind, at = match.lastgroup, match.end()
        joint = _JOINTS[kind]
        if joint in (Joint.COMMA, Joint.AND, Joint.TO) and (bare := self._bare(joint, at, terms)):
            return bare
        if kind == "dash":
            return None
        is_french = (match[kind] if kind else "") in _FRENCH_LEAD
        for _ in range(MAX_FILLERS + 1):
            read = (
                self._named(joint, at)
                or self._pointer(joint, at)
                or self._ordinal(joint, at)
                or self._french(joint, at, is_french)
            )
            filler = None if read or joint is Joint.SPACE else self._match(_FILLER, at)
            if not filler:
                return read and _as_listed(read, terms, bool(match["comma"]))
            at, is_french = filler.end(), filler[0].strip() in _FRENCH_LEAD
            if joint is Joint.COMMA and filler[0].strip() not in ("le", "les"):
                joint = Joint.AND
        return None

    def _word(self, at: int) -> tuple[Unit, re.Match[str]] | None:
        word = self._match(_WORD, at)
        unit = word and self._vocabulary.unit(word[1])
        return (unit, word) if unit and word else None

    def _named(self, joint: Joint, at: int) -> _Read | None:
        if not (found := self._word(at)):
            return None
        unit, word = found
        is_short = len(word[1]) <= (MAX_PLURAL_ABBREVIATION if unit.plural else MAX_ABBREVIATION)
        if word[2] and (not is_short or word[1].lower() in ("annex", "point", "title", "part")):
            return None  # the full stop ends a sentence
        if word[1] in ("s", "S") and (not word[2] or self._text[at - 1] in "'’.("):
            return None
        if word[1] == "S":  # Satz or Seite
            unit = _UNMARKED
        is_bracketed = self._text[word.end() : word.end() + 1] == "("
        if is_bracketed and unit.rank is Rank.UNMARKED:
            unit = unit._replace(rank=Rank.LETTER)
        elif is_bracketed and unit.rank <= Rank.PROVISION and unit.family != "recital":
            unit = Unit("clause", Rank.LETTER, unit.plural)
        if read := self._number(joint, unit, word.end(), named=True):
            return read
        ordinal = self._match(_WORD, word.end())
        if ordinal and unit.rank > Rank.PROVISION and ordinal[1] in _ORDINALS:
            return self._by_ordinals(joint, unit, word[1], [(joint, ordinal)]), ordinal.end(1)
        return None

    def _number(self, joint: Joint, unit: Unit, at: int, named: bool) -> _Read | None:
        if unit.rank <= Rank.PROVISION:
            match = self._match(_CODED, at) if unit.rank is Rank.PROVISION else None
            match = match or self._match(_HEADING, at)
            if not match and unit.rank < Rank.PROVISION:
                match = self._match(_CAPITAL, at)
            elif not match and unit.family == "recital":
                match = self._match(_BRACKETED, at)
        else:
            match = self._match(_MARKER, at)
            if not match and unit.rank is not Rank.PARAGRAPH:
                match = self._letter(unit, at)
        if not match:
            return None
        group = match.lastindex or 0
        text, start = match[group], match.start(group)
        ends = _RANGE.fullmatch(text)
        is_one = unit.rank <= Rank.PROVISION and self._vocabulary.hyphenates
        if ends and not is_one and number_of(ends[1]) < number_of(ends[2]):
            first, last = (
                (Part(unit, ends[n], start + ends.start(n), start + ends.end(n)),) for n in (1, 2)
            )
            return [Term(joint, unit, first, named), Term(Joint.TO, unit, last, False)], match.end()
        parts, end = self._brackets([Part(unit, text, start, match.end(group))], match.end())
        return [Term(joint, unit, parts, named)], end

    def _letter(self, unit: Unit, at: int) -> re.Match[str] | None:
        """A letter without a bracket may be a word: `at which point a court`."""
        match = self._match(_LETTER, at)
        if not match or unit.rank is Rank.LETTER or match[0] not in "aeiouy":
            return match
        after = self._match(_JOINT, match.end())
        ends = self._text[match.end() : match.end() + 1] in ".;)"
        return match if ends or (after and after.lastgroup) else None

    def _brackets(self, parts: list[Part], end: int) -> tuple[tuple[Part, ...], int]:
        while len(parts) < MAX_TERMS and (match := self._match(_NEXT_BRACKETED, end)):
            group = match.lastindex or 0
            parts.append(Part(_IMPLIED, match[group], *match.span(group), bracketed=True))
            end = match.end()
        return tuple(parts), end

    def _bare(self, joint: Joint, at: int, terms: list[Term]) -> _Read | None:
        """A number that continues a list, without the word."""
        last = terms[-1]
        if not last.parts or self._numeric_ordinal(joint, at):
            return None
        if last.parts[-1].bracketed and (match := self._match(_BRACKETED, at)):
            first = Part(_IMPLIED, match[1], *match.span(1), bracketed=True)
            parts, end = self._brackets([first], match.end())
            return [Term(joint, _IMPLIED, parts, named=False)], end
        if last.unit is _IMPLIED and not last.parts[0].bracketed:
            return self._french(joint, at, True)
        unit = next(term.unit for term in reversed(terms) if not _is_brackets(term))
        read = self._number(joint, unit, at, named=False)
        if (outer := self._unit_of_bare(terms, unit, read[1] if read else at)) != unit:
            unit, read = outer, self._number(joint, outer, at, named=False)
        if not read:
            return None
        sibling = next(t for t in reversed(terms) if t.unit == unit and t.parts).parts[0]
        is_alike = _shape(sibling.text) == _shape(read[0][0].parts[0].text)
        return read if is_alike and self._is_no_quantity(joint, unit, read[1]) else None

    def _unit_of_bare(self, terms: list[Term], unit: Unit, end: int) -> Unit:
        """In `§§ 5 Abs. 1, 6 Abs. 2` the 6 is a section, since a paragraph follows it."""
        gap = self._match(_JOINT, end)
        found = self._word(gap.end()) if gap and not gap.lastgroup else None
        if found and Rank.PROVISION < found[0].rank <= unit.rank:
            outer = (t.unit for t in reversed(terms) if t.parts and t.unit.rank < found[0].rank)
            return next(outer, unit)
        return unit

    def _is_no_quantity(self, joint: Joint, unit: Unit, end: int) -> bool:
        word = self._match(_NEXT_WORD, end)
        if not word:
            return True
        if word[1].casefold() in _QUANTITIES:
            return False
        after = self._match(_JOINT, end)
        goes_on = word[0][0] == "." or (after and after.lastgroup) or self._word(word.start(1))
        return joint is not Joint.COMMA or unit.plural or bool(goes_on)

    def _french(self, joint: Joint, at: int, after_article: bool) -> _Read | None:
        """A marker that is cited without a word: `au 3° du II`."""
        match = self._match(_DEGREE, at) or (after_article and self._match(_FRENCH_MARKER, at))
        if not match:
            return None
        return [Term(joint, _IMPLIED, (Part(_IMPLIED, match[1], *match.span(1)),))], match.end()

    def _pointer(self, joint: Joint, at: int) -> _Read | None:
        """`of this Article`, `of that paragraph`, `настоящей статьи`."""
        pointer = self._match(_POINTER, at) if joint in (Joint.OF, Joint.SPACE) else None
        found = pointer and self._word(pointer.end())
        if not pointer or not found or found[0].family in ("regulation", "rule"):
            return None
        if named := self._named(joint, pointer.end()):  # du même article 5
            return named
        return [Term(Joint.OF, found[0], (), elsewhere=not pointer["this"])], found[1].end(1)

    def _ordinal(self, joint: Joint, at: int) -> _Read | None:
        """`second subparagraph`, `tweede en derde lid`."""
        if numeric := self._numeric_ordinal(joint, at):
            return numeric
        ordinals: list[tuple[Joint, re.Match[str]]] = []
        while len(ordinals) < MAX_TERMS and (word := self._match(_WORD, at)):
            if word[1].lower() not in _ORDINALS:
                unit = self._vocabulary.unit(word[1])
                if ordinals and unit and unit.rank > Rank.PROVISION:
                    return self._by_ordinals(ordinals[0][0], unit, word[1], ordinals), word.end(1)
                break
            ordinals.append((joint, word))
            gap = self._match(_JOINT, word.end(1))
            joint, at = Joint.TO if gap and gap["to"] else Joint.AND, (gap or word).end()
        return None

    def _numeric_ordinal(self, joint: Joint, at: int) -> _Read | None:
        """`2e alinéa`."""
        figure = self._match(_NUMERIC_ORDINAL, at)
        found = figure and self._word(figure.end())
        if not found or found[0].rank is not Rank.UNMARKED or self._named(joint, found[1].start()):
            return None
        return [Term(joint, _UNMARKED, ())], found[1].end(1)

    def _by_ordinals(
        self, joint: Joint, unit: Unit, word: str, ordinals: list[tuple[Joint, re.Match[str]]]
    ) -> list[Term]:
        values = [_ORDINALS[ordinal[1].lower()] for _, ordinal in ordinals]
        if word.lower() not in _COUNTED or not all(values):
            return [Term(joint, _UNMARKED, ())]
        return [
            Term(before, unit, (Part(unit, value, *ordinal.span(1)),), named=not index)
            for index, ((before, ordinal), value) in enumerate(zip(ordinals, values, strict=True))
        ]


def _as_listed(read: _Read, terms: list[Term], has_comma: bool) -> _Read:
    """In `des Absatzes 1, des Absatzes 2` the second is no parent of the first."""
    first, *rest = read[0]
    is_sibling = first.parts and first.unit.rank >= min(term.unit.rank for term in terms)
    if first.joint is Joint.OF and has_comma and is_sibling:
        return [first._replace(joint=Joint.AND), *rest], read[1]
    return read


def _is_brackets(term: Term) -> bool:
    return not term.parts or term.parts[0].bracketed


def _shape(number: str) -> bool:
    return any(map(str.isdigit, number))
