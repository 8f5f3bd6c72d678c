"""Tell the references to other acts from a text's references to itself."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from gittoads.analysis.references import words
from gittoads.analysis.references.patterns import GAP, any_of
from gittoads.analysis.references.terms import Chain
from gittoads.analysis.references.words import Rank, listed
from gittoads.characters import tidy
from gittoads.deferred import deferred
from gittoads.numerals import HAN_DIGITS
from gittoads.text.document import Document
from gittoads.text.quotations import quotations
from gittoads.text.words import is_unspaced

# How many words after `of` may come before the word that makes them the name of an act. More
# misses `nach § 5 der Behörde eine Satzung vorlegen`; fewer takes a long title for a sentence.
NAME_WORDS = 4
NUMBER_TOKENS = 6  # from an act's word to its number: Regulation (EU) No 575
LOOK_AHEAD, LOOK_BACK = 160, 100  # characters
MAX_FORMULA_CHARS = 600  # of its sentence, on each side of `is amended`
MAX_INLINE_QUOTE_CHARS = 1500

_ACTS, _ACT_ENDINGS = listed(words.ACTS), tuple(listed(words.ACT_ENDINGS))
_THIS, _THAT, _DETERMINERS = map(listed, (words.THIS, words.THAT, words.DETERMINERS))
_FOREIGN_BEFORE, _POSSESSIVES = listed(words.FOREIGN_BEFORE), listed(words.POSSESSIVES)
_NAME_LEADS = _DETERMINERS | listed(
    "of to and that principal du section subsection article paragraph"
)
_WORDS = deferred(r"[^\W\d_]+['’]?|\d+|[,;:.()]")
_OWN = deferred(rf",? ?(?:{any_of(words.OWN_AFTER)}|{any_of(words.THIS)}|לחוק זה|בחוק זה)")
_FOREIGN = deferred(
    rf",?\ ?(?:{any_of(words.FOREIGN_AFTER)}|{words.EARLIER_WORDING}"
    r"|(?:of|to),|(?:[A-Z][\w.]+\ ){1,3}(?:Code|Laws)\b|[lL]\.\ ?(?:n\.\ ?)?\d+/\d"
    r"|del\ [dD]\.|(?:Sr|Sv|Rv|Gw)\b)",
    re.VERBOSE,
)
_OF = deferred(rf",? ?(?:(?P<of>{any_of(words.OF)})|(?:to|in?|zu[mr]?|à|au)\b) ?")
# What is left of a list that could not be read to its end.
_REMAINS = deferred(
    rf"(?:,? ?(?:(?:{any_of(words.AND)}|{any_of(words.TO)}|[cn]\.) )?"
    r"(?:\(?\w{1,4}\)|\d[\w°.-]*+\)?))++"
)
_SHORT_NAME = deferred(r" \(?(?:[A-ZÄÖÜА-Я][^\W\d_]{0,9}[A-ZА-Я]|Aw[br]\b|W[a-z]{1,3}\b\.)")
_ACT_NUMBER = r"[^\s,;\d]*+\d[^\s,;]*+"
_LEADS = (
    ",",
    "(",
    "particular",
    "notamment",
    "insbesondere",
    "auf",
    ", l'",
    ", l’",
    "notamment l'",
)
_NAMED_BEFORE = deferred(
    rf" (\S++) ([^\s,]++)(?: (?:\(\w+\)|No\.?|n°|Nr\.|of|{_ACT_NUMBER})){{0,6}}"
    r"(?:,| ?\(|,? (?:and )?in particular|,? (?:et )?notamment|,? insbesondere(?: auf)?)"
    r" ?(?:l['’])?$"
)
# As a reporter cites: `GDPR Article 5`, `Labor Law § 5`, `Harbours Act 1964 (c. 40), s. 5`.
_CITED_AFTER_NAME = deferred(
    r"(?:(?<![A-Z] )\b(?![IVXLC]+ )[A-Z][A-Za-z]{0,5}[A-Z]{2}"
    r"|\b(?![Tt]his )[A-Z][a-z]+ (?:Act|Law)(?: \d{4}(?: \(c\. ?\d+\),?)?(?: \(see)?)?"
    r"|\bPub\. ?L\. (?:No\. )?[\d–-]+,|\bConst\.,?|\bC\. (?:civ|com|pén|trav)\.,) $"
)
_END_OF_NAME = deferred(r"(?:[A-Z]{2}|Act|Law|see|[\d),.]) $")  # speed only: how all those end
_NEXT_PARAGRAPH = deferred(r"\n\s*\n(?=\s*[^\sa-z])")
_AROUND_WORD = deferred(r"^\(?(?:l['’])?|[.,-]+$")
_EXCEPT = deferred(rf"\b{any_of(words.EXCEPT)}{GAP}$")
_GAZETTE = deferred(r"(?:№|\bN) ?[\d-]+,$")  # its items are cited as articles: № 23, ст. 873
_UNSPACED_OWN = deferred(rf"(?:{words.UNSPACED_OWN}){GAP}$")
_UNSPACED_FOREIGN = deferred(rf"(?:{words.UNSPACED_FOREIGN})[^\S\n]*$")
_UNSPACED_MARKER = deferred(rf"[（(][{HAN_DIGITS}\d]{{1,3}}[）)]{GAP}$")
_AMENDING = deferred(words.AMENDING.replace(r"\ ", r"\s+"), re.VERBOSE)
_AMENDS_BELOW = deferred(words.AMENDS_BELOW)
_SENTENCE_START = r"(?:^|(?<=[.)°] ))[^\S\n]*+"
_WITHIN = deferred(
    rf"{_SENTENCE_START}(?:(?=[A-ZÀВ]){any_of(words.WITHIN)}\s|(?=בחוק |בפקודת ))"
    r"(?P<name>(?:[^,:—\n]|\n(?!\n)){3,160}+)[,:—]",
    re.MULTILINE,
)
# Speed only: unlike `_WITHIN` it starts with a letter, so a search need not try it at every other.
_CAPITALISED = "|".join(f"{lead[0].upper()}(?i:{lead[1:]})" for lead in words.WITHIN.split())
_OPENS_WITHIN = deferred(rf"(?:{_CAPITALISED}|בחוק|בפקודת)\s".replace("_", r"\s+"))
_LISTS_BELOW = deferred(
    r"following\s+provisions\s+of\s+(?P<name>(?:[^,;:—\n]|\n(?!\n)){3,160}+)[:—]"
)
_SENTENCE_END = deferred(r"(?:(?<=\w{3})|(?<=[\d)]))\.\s+(?=[A-ZÀА-Я])|\n\n")
_AMENDING_SIGNS = words.AMENDING_SIGNS.split()
_AMENDING_TITLE = deferred(words.AMENDING_TITLE, re.VERBOSE | re.IGNORECASE)
_CORRELATION = deferred(words.CORRELATION, re.VERBOSE | re.IGNORECASE)
_QUOTED = deferred(
    "|".join(
        rf"{opening}(?:(?!\n\n)[^{closing}]){{1,{MAX_INLINE_QUOTE_CHARS}}}+[{closing}]"
        for opening, closing in (("“", "”"), ("„", '“”"'), ("«", "»"), ("‘", "’"), ("「", "」"))
    )
    + rf'|"(?:(?!\n\n)[^"]){{1,{MAX_INLINE_QUOTE_CHARS}}}+"'
)


def is_foreign(text: str, chain: Chain) -> bool | None:
    """Whether the words on either side of a list give it to another act; None if they name none."""
    before = text[max(chain.start - LOOK_BACK, 0) : chain.start]
    if text[chain.start] in "第제":
        return (
            False
            if _UNSPACED_OWN.search(before) or _UNSPACED_MARKER.search(before)
            else bool(_UNSPACED_FOREIGN.search(before)) or None
        )
    last = chain.terms[-1]
    if not last.parts and last.unit.rank <= Rank.PROVISION:
        return False
    after = _NEXT_PARAGRAPH.split(text[chain.end : chain.end + LOOK_AHEAD], 1)[0]
    after = " " * (after[:1] != ",") + tidy(after)
    is_listed = all(term.unit.listed for term in chain.terms)
    verdict = _says_after(after, is_listed)
    if verdict is None and (remains := _REMAINS.match(after)):
        verdict = _says_after(after[remains.end() :], True) or None
    if verdict is None and last.unit.rank is Rank.DIVISION and re.match(" [A-Z][a-z]", after):
        return True  # a name: Title IX Fund
    if verdict is None and _END_OF_NAME.search(before[-5:]) and _CITED_AFTER_NAME.search(before):
        return True
    before = tidy(before.rpartition("\n\n")[2])
    if verdict is None and not is_listed and _names_an_act(" ".join(before.split()[-NAME_WORDS:])):
        return True
    return _says_before(before) or None if verdict is None else verdict


def _says_after(after: str, is_listed: bool) -> bool | None:
    """None if it names no act."""
    if _OWN.match(after):
        return False
    if _FOREIGN.match(after) or _SHORT_NAME.match(after):
        return True
    link = _OF.match(after.lstrip())
    name = _phrase(after.lstrip()[link.end() :] if link else after)
    while link and name and name[0].casefold().replace("’", "'") in _DETERMINERS:
        del name[0]
    if not name:
        return None
    first = name[0].casefold()
    if not link:
        is_title = name[0][0].isupper() and (not is_listed or name[0] > "Ѐ")
        is_named = is_title or not is_listed or (first in _THAT and first > "Ѐ")
        near = name[: NAME_WORDS if is_named else 1]
        return any(map(_is_act, near)) or (is_title and not is_listed) or None
    if first in _THIS or first == "present":
        return False if link["of"] else None
    if not link["of"]:  # `Annex I to Directive`, but `pursuant to Article 5 to the Commission`
        near = name[: 1 + (first in _THAT or name[0].istitle())]
        return (first != "order" and any(map(_is_act, near))) or None
    is_german = link["of"] in ("der", "des")
    if (name[0][0].isupper() and not is_german) or _SHORT_NAME.match(f" {name[0]}"):
        return True
    is_that_act = first in _THAT and any(word[0].isupper() for word in name[1:2])
    if name[0][0].isdigit() or is_that_act or _is_act(name[0]):
        return True
    is_proper = name[0][0].isupper() or first.endswith("en") or first in _POSSESSIVES
    return (is_proper and any(map(_is_act, name[:NAME_WORDS]))) or _is_cited_act(name) or None


def _is_cited_act(name: list[str]) -> bool:
    """`of the repealed Directive`, `de l'ancien code`, `of the above-mentioned Directive`."""
    return any(_is_act(word) for at, word in enumerate(name[1:3]) if not at or word[0].isupper())


def _phrase(text: str) -> list[str]:
    """The words up to the first punctuation."""
    found: list[str] = []
    for word in islice(_WORDS.finditer(text), 2 * NAME_WORDS):
        if word[0] in ",;:.()":
            break
        found.append(word[0])
    return found


def _is_act(word: str) -> bool:
    word = word.casefold()
    return word in _ACTS or word.endswith(_ACT_ENDINGS)


def _says_before(before: str) -> bool:
    """`42 U.S.C. § 5`, `son article 5`, `Directive 2004/39/EC, Article 5`."""
    word = before.rpartition(" ")[2]
    if _AROUND_WORD.sub("", word.casefold()) in _FOREIGN_BEFORE:
        return True
    if word.endswith(",") and _GAZETTE.search(before):
        return True
    named = before.endswith(_LEADS) and _NAMED_BEFORE.search(f" . {before}")
    if not named or named[1].casefold() in _THIS:
        return False
    has_number = any(map(str.isdigit, named[0][named.end(1) - named.start() :]))
    return _is_act(named[2]) and (has_number or named[2][0].isupper()) and named[2].isascii()


def is_exception(text: str, chain: Chain) -> bool:
    """Whether it is taken out of what was cited before it, and names no section of its own."""
    before = text[max(chain.start - LOOK_BACK, 0) : chain.start]
    is_relative = all(term.unit.rank > Rank.PROVISION for term in chain.terms)
    return is_relative and bool(_EXCEPT.search(before))


def foreign_spans(document: Document, section: int) -> Iterator[tuple[int, int]]:
    """What a section quotes, and what it says about an act that it amends or correlates."""
    words_of, text = document.section_words(section), document.plain
    start, stop = document.start(words_of.start), document.start(words_of.stop)
    title = document.title(section)
    amends = _AMENDING_TITLE.match(title)
    subject = title[amends.end() :] if amends else ""
    named = [w for w in subject.split() if w[0].isupper() or any(map(str.isdigit, subject))]
    is_amending = _names_an_act(subject) and any(map(_is_act, named))
    if is_amending or _CORRELATION.search(title) or _is_from_amending_act(document, section):
        yield start, stop
        return
    yield from quotations(text, start, stop)
    yield from (match.span() for match in _QUOTED.finditer(text, start, stop))
    yield from _led_in(document, start, stop)
    if all(text.find(sign, start, stop) < 0 for sign in _AMENDING_SIGNS):
        return
    for formula in _AMENDING.finditer(text, start, stop):
        low = max(formula.start() - MAX_FORMULA_CHARS, start)
        low = max(low, text.rfind("\n\n", low, formula.start()))
        rest = text[formula.end() : min(formula.end() + MAX_FORMULA_CHARS, stop)].split("\n\n")[0]
        announces = any(sign in rest for sign in ":—") or _AMENDS_BELOW.match(rest)
        if is_unspaced(formula[0]) or (
            announces and _names_an_act(text[low : formula.end()] + rest)
        ):
            yield low, _reach(document, document.word_at(formula.start()), stop)


def _led_in(document: Document, start: int, stop: int) -> Iterator[tuple[int, int]]:
    """`In the Harbours Act 1964, omit …` governs its sentence, or the points that it opens."""
    text = document.plain
    may_be_within = _OPENS_WITHIN.search(text, start, stop)
    for pattern in (_WITHIN, _LISTS_BELOW) if may_be_within else (_LISTS_BELOW,):
        for lead in pattern.finditer(text, start, stop):
            if not _is_name(lead["name"]):
                continue
            end = _SENTENCE_END.search(text, lead.end(), stop)
            reach = end.start() if end else stop
            if text[lead.start() : reach].rstrip().endswith((":", "—")):
                reach = _reach(document, document.word_at(lead.start("name")), stop)
            yield lead.start("name"), reach


def _is_name(phrase: str) -> bool:
    """Whether it is an act or a provision of one, and no more: not `accordance with the Treaty`."""
    found = _WORDS.findall(phrase)
    act = next((at for at, word in enumerate(found) if _is_act(word) and word != "order"), None)
    if act is None or not _THIS.isdisjoint(word.casefold() for word in found):
        return False
    lead = [word for word in found[:act] if word.isalpha() and word.islower() and word[1:]]
    has_title = any(word[0].isupper() or word == "principal" for word in found[:act][-1:])
    is_code = found[act].casefold().startswith("cod") or found[act] > "א"
    has_number = any(map(str.isdigit, found[: act + NUMBER_TOKENS]))
    return _NAME_LEADS.issuperset(lead) and (has_title or is_code or has_number)


def _is_from_amending_act(document: Document, section: int) -> bool:
    """A Japanese act is printed with the closing provisions of each act that amended it."""
    around = (at for at in (section, document.tree.parent(section)) if at >= 0)
    headings = map(document.headings.__getitem__, around)
    return any(heading.kind == "附則" and heading.title for heading in headings)


def _reach(document: Document, word: int, stop: int) -> int:
    """A formula governs its own points; without any, the rest of the section."""
    item = document.tree.item_at(word)
    inner = item and document.tree.item_at(item.stop - 1)
    return document.start(item.stop) if item and inner != item else stop


def _names_an_act(sentence: str) -> bool:
    found = ["", *_WORDS.findall(sentence)]
    return any(_is_act(word) and before.casefold() not in _THIS for before, word in pairwise(found))
