"""The numbers of articles that a text cites, found by patterns that share nothing with gittoads.

A pattern cannot tell whose article is meant in every sentence, so it sorts them three ways.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

Whose = Literal["own", "foreign", "unsure"]


class Style(NamedTuple):
    heading: str  # with a group for the number
    word: str  # before the first number of a list
    joint: str  # between two numbers of a list
    below: str  # what may follow a number, and cites a part of its article
    act: str  # a sign that another act is named
    of: str
    own: str


ENGLISH = Style(
    r"^#+ Article (\d+)",
    r"\bArticles?",
    r",? and|,? or|,| to",
    r"\(\w+\)|(?:,|,? and|,? or| to) \(\w+\)",
    r"Directive|Regulation|Decision|Treaty|Convention|Charter|Protocol|Agreement|TF?EU|thereof"
    r"|Decree|Recommendation|Statute|Code",
    r" (?:of (?:the |that |Council |Commission )*)?",
    r" of this (?:Directive|Regulation)",
)
FRENCH = Style(
    r"^#+ Article (\d+)",
    r"\b[Aa]rticles?",
    r",? et|,| ou| à",
    r", paragraphes? \d+(?:(?:,| et| ou| à) \d+)*|, points? \w+\)(?: (?:à|et) \w+\))*",
    r"directive|règlement|décision|traité|convention|charte|code|loi\b|décret|ordonnance",
    r",? (?:du |de la |de l['’]|dudit |de ladite )(?:même )?",
    r",? (?:du présent|de la présente) \w+",
)
GERMAN = Style(
    r"^#+ (?:§|Art) (\d+)",
    r"(?:§§?|\bArtikel[ns]?)",
    r",| und| oder| bis",
    r" (?:Abs\.|Absatz|Satz|Nr\.|Nummer) \d+[a-z]?(?:(?:,| und| oder| bis) \d+[a-z]?)*",
    r"[\w-]*(?:[Gg]esetz(?:es|buchs|buches)|[Oo]rdnung|[Vv]ertrag(?:e?s)|Richtlinie|Abkommens"
    r"|[Vv]erfassung|Fassung)",
    r" de[rs] (?:[A-ZÄÖÜ]\w+en )?",
    r" dieses \w+",
)


class Citing(NamedTuple):
    offset: int  # of the number
    number: int
    whose: Whose


def citing_numbers(text: str, style: Style) -> Iterator[Citing]:
    """Own if its sentence goes on to name no act, and foreign if the name of one follows it."""
    flat = re.sub(r"(?<!\n)\n(?!\n)|\xa0", " ", text)

    def spaced(pattern: str) -> re.Pattern[str]:
        return re.compile(pattern.replace(" ", " +").replace(" +?", " *"))

    number = spaced(rf" (\d+)(?:[a-z]\b|-\d+)*(?![\d/])(?:{style.below})*")
    joint, own = spaced(style.joint), spaced(style.own)
    named = spaced(rf"{style.of}(?:{style.act})")
    for word in re.finditer(style.word, flat):
        if re.search(r"# $", flat[max(word.start() - 2, 0) : word.start()]):
            continue
        found, at, end = [], word.end(), word.end()
        while match := number.match(flat, at):
            found.append((match.start(1), int(match[1])))
            end = match.end()
            if not (more := joint.match(flat, end)):
                break
            at = more.end()
        sentence = re.split(r"(?<!Abs)(?<!Nr)\.\s|;|\n\n", flat[end : end + 600])[0]
        section = flat[flat.rfind("\n#", 0, end) : end]
        whose: Whose = "unsure"
        if named.match(flat, end):
            whose = "foreign"
        elif re.search(
            "amended as follows|ainsi modifié|modifiée? comme suit|wie folgt geändert", section
        ):
            pass
        elif own.match(flat, end) or not re.search(
            style.act, flat[word.start() - 5 : end] + sentence
        ):
            whose = "own"
        yield from (Citing(offset, value, whose) for offset, value in found)
