"""Find the lists of references in Chinese, Japanese and Korean: 第五条第二項."""

from collections.abc import Iterator

from gittoads.analysis.references import words
from gittoads.analysis.references.patterns import GAP
from gittoads.analysis.references.terms import Chain, Joint, Part, Term
from gittoads.analysis.references.vocabulary import Unit
from gittoads.deferred import deferred
from gittoads.numerals import HAN_DIGITS

SIGNS = ("第", "제")
_COUNT = rf"[{HAN_DIGITS}\d]{{1,9}}"
_RANKS = {word: rank for rank, units in words.UNSPACED_UNITS.items() for word in units}
_TERM = deferred(
    rf"[第제] ?[（(]?(?P<number>{_COUNT})[）)]? ?(?P<word>[{''.join(_RANKS)}])"
    rf"(?P<more>(?:[之の의]{_COUNT})*+)"
)
_JOINT = deferred(
    r"(?:まで|까지|(?:の規定|的?规定)(?=[及並又若和或])|本文|ただし書|[前後]段|各号|[イロハニホヘト]"
    rf"|（[^（）\n]{{1,200}}）)*+{GAP}"
    rf"(?:(?P<to>{words.UNSPACED_TO})|(?P<and>{words.UNSPACED_AND}))?{GAP}"
)


def chains(text: str, start: int, stop: int) -> Iterator[Chain]:
    while match := _TERM.search(text, start, stop):
        first, joint, terms = match.start(), Joint.SPACE, []
        while match:
            unit = Unit(match["word"], _RANKS[match["word"]])
            number, start = match["number"] + match["more"], match.end()
            end = start if match["more"] else match.end("number")
            terms.append(Term(joint, unit, (Part(unit, number, match.start("number"), end),)))
            gap = _JOINT.match(text, start, stop)
            is_joined = gap and "\n\n" not in gap[0]
            match = _TERM.match(text, gap.end(), stop) if gap and is_joined else None
            joint = Joint((gap and gap.lastgroup) or "space")
        yield Chain(terms, first, start)
