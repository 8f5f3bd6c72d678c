"""The shapes of a label: a word and a number, in either order."""

import re
from functools import lru_cache
from typing import NamedTuple

from gittoads.label_words import (
    AFTER,
    ALONE,
    AROUND,
    BEFORE,
    NO_HEADINGS,
    NUMBER_SIGNS,
    PLURALS,
    PREFIXES,
    SAME_WORD,
    UNSPACED_ANNEXES,
    Role,
)
from gittoads.notes import Notes, without_lead, without_note
from gittoads.number_words import ORDINALS, spelt_number
from gittoads.numerals import (
    HAN_DIGITS,
    INSERTED,
    LATIN,
    LETTERS,
    RAISED_DIGITS,
    ROMAN,
    Number,
    number_of,
    roman_value,
)

MAX_HEADING_CHARS = 300
MAX_PREFIXED_CHARS = 40
MAX_UNLISTED_NUMBER = 999  # after a word that is in no table, more is probably a year

# Where the authors' program is told that a new article starts.
BREAKPOINT = "DTBREAKPOINT"


class Heading(NamedTuple):
    label: str
    title: str = ""
    level: int = 0  # where markup gives one; it grows with depth
    role: Role = ""  # where markup gives one
    notes: Notes = Notes()


class Label(NamedTuple):
    text: str
    kind: str  # its word; the labels of one series share it
    number: Number
    role: Role  # empty if the word is in no table
    runs_in: bool = False  # the provision's text may follow on the same line, unpunctuated


# In German `bis` also means `to`, and in Dutch `Ter` opens a sentence.
_ADDED = (
    rf"(?:[ -](?=(?i:{LATIN})\b)(?:[a-zá]+\b(?! \d| Art| §)"
    r"(?:\.\d+|-\d+(?: [A-Z]{1,2}\b)?|(?<=cies)[ -](?:semel|bis|ter|quater|[a-z]{3,6}ies)\b)?"
    r"|[A-Z]\w+\b(?! [a-z])(?: \d{1,2}(?=$|[.:-]))?)"
    rf"| (?:{'|'.join(INSERTED)})ا?ً?ا?)?"
)
# A letter that stands apart, as in `§ 3 a`, must not be the first word of the text.
_LETTER = (
    r"(?:\.-[A-Z](?=\.|$)| [a-z](?=[.:)]| ?$| [^a-zß-ÿ\d])|\.[a-zа-я](?=\.?$| \()"
    r"| [A-Z]-\d+(?: [a-z](?=\.))?| [A-Z]{1,2}(?=\.?$| [-–:]|\.[-–])| [A-H](?=\. )"
    r"|[-/][A-Z]{1,2}\b|-[а-я]\b|_[A-Z_]+\b| § \d+[a-z]?$| (?i:transitorio)\b)?"
)
_ARABIC = (
    rf"\d+(?:er|re|\.?[º°ª]|[a-zA-Z]{{1,9}}|[^\W\d_{HAN_DIGITS}{RAISED_DIGITS}]\b)?"
    rf"(?:(?:\([a-z]\))?[-–.:^/]\d+(?:[a-zA-Z]{{1,3}}\d?)?)*"
    rf"(?:[{RAISED_DIGITS}]++(?![⁾)])(?:[a-zᵃ-ᶻ]{{1,3}})?)?"
)
_CODE = r"\*{0,2}(?:LO|[LRDA]|N(?=\d))\.?\*{0,2} ?"  # L111-10, R*13-2
_ROMAN = (
    rf"(?P<roman>{ROMAN})"
    rf"(?P<more>(?:er|ER|re|[a-zA-D]|-[A-Z]|\^\d|(?:\.\d+)+|[{RAISED_DIGITS}]+)?{_ADDED})"
)
# Anything but spaces, figures and punctuation: \w lacks the vowel signs of Indic scripts.
_WORD = r"[^\s\d!-&(-@\[-`{-¦¨-¿‐-‘‚-‧、-】（-：۔।፡-፤]"
_WORD_FIRST = (
    rf"(?:[.:፡]? ?|[-‐](?=\d)| \. ?|(?P<sign> (?:{NUMBER_SIGNS}) ?))(?:"
    rf"(?P<arabic>(?:(?:{_CODE})?{_ARABIC}|\(\s?\d+\s?\)){_ADDED}{_LETTER}|[፩-፻]+)"
    rf"|(?<= )(?:{_ROMAN}|(?!(?:{NUMBER_SIGNS}) ?\d)(?P<spelt>{_WORD}+)))"
    rf"(?:(?![^\W{HAN_DIGITS}])|(?=[{RAISED_DIGITS}]+[⁾)]))"
)
_FIRST_WORDS = re.compile(rf"(§§?|{_WORD}+(?:-{_WORD}{{2,}})?)(?: ({_WORD}+))?")
_THEN_NUMBER = re.compile(_WORD_FIRST)
_NUMBER_FIRST = re.compile(
    rf"(?:(?P<arabic>\d+(?:[-–.:/]\d+)*(?:\(\d+\)(?= straipsnis))?"
    rf"\.?[{RAISED_DIGITS}]*(?:[ /]?[a-zA-Zčšž]\b)?)\.?[ ‐‑-]?"
    rf"|(?P<roman>{ROMAN})(?P<more>)\.? |(?P<spelt>[A-Z][a-zäöü]+te[rs]) )(?P<word>§|{_WORD}{{2,}})"
    r"(?P<letter>\. [a-z](?=\.|$))?"
)
_COUNT = rf" ?[{HAN_DIGITS}\d]+"
# Chinese text may follow without a space. With these characters a reference goes on.
_UNSPACED_TEXT = r"(?<=[条條章节節编編])(?![第中至和及或所各乃又若之的规規])[^\W\d_ぁ-ヿ]"
_AROUND = (
    rf"[第제](?P<main>{_COUNT}(?:-\d+)?) ?(?P<word>\w)(?P<more>(?:[之の의]{_COUNT})*)"
    rf"(?:(?:から|及び)第{_COUNT}条(?:まで)?|(?:부터| 및) 제{_COUNT}조(?:까지)?)?"
    rf"(?=\s|$|[（(【\[<]|{_UNSPACED_TEXT})"
)
_UNSPACED_ANNEX = rf"({UNSPACED_ANNEXES})(?: ?第?({_COUNT}(?:[之の의]{_COUNT})*))?(?=\s|$|[（(：:])"
_RANGE = r"([^\s.\d]+)\.? ?(\d\w*)(?:(?: \w{1,4} |, | ?[-–] ?)\d\w*)+(?=$|[.:]| ?[(\[–—-])"
_TITLE_OF_ALONE = r" [-:–] |—|(?<=[則칙]) ?[<（(〔]|\.(?= |$)"
_OPENING_CHARS = 2  # those of the shortest label without a number
_OPENS_ALONE = frozenset(phrase.split()[0][:_OPENING_CHARS] for phrase in ALONE)
SEPARATOR = re.compile(r"(?:\s*(?:\.(?!\d)|[:：።፤۔।]|[-–—―]+(?!\d)))+\s*")
_BARE = re.compile(r"\d+[A-Za-z]{0,2}(?:\.\d+)*(?=\.?\s)")


@lru_cache(maxsize=16)  # several steps ask about one line in turn
def match_label(line: str) -> Label | None:
    """The label that a line opens with, whether or not its word is known."""
    word, _, rest = line.partition(" ")
    first = word.replace("İ", "i").casefold()
    if first[:_OPENING_CHARS] in _OPENS_ALONE and (label := _alone(line)):
        return label
    if line.startswith(("第", "제")) and (match := re.match(_AROUND, line)):
        word, number = match["word"], number_of(f"{match['main']} {match['more']}")
        return Label(match[0], word, number, AROUND.get(word, ""), runs_in=True)
    if line[:1] in UNSPACED_ANNEXES and (match := re.match(_UNSPACED_ANNEX, line)):
        return Label(match[0], match[1], number_of(match[2] or ""), "annex", runs_in=True)
    if (plural := plural_of(line)) and (match := re.match(_RANGE, line)):
        return Label(match[0], plural, number_of(match[2]), "provision")
    if first in PREFIXES and (inner := listed_label(rest[:MAX_PREFIXED_CHARS])):
        return inner._replace(text=f"{word} {inner.text}", kind=f"{first} {inner.kind}")
    if word[:1].isdecimal():
        return _number_first(line)
    is_ordinal = first == "the" or first.rstrip(".:-–") in ORDINALS
    return (is_ordinal and _ordinal_first(line)) or _word_first(line) or _number_first(line)


def _alone(line: str) -> Label | None:
    alone = re.split(_TITLE_OF_ALONE, line[:30], maxsplit=1)[0].rstrip()
    role = ALONE.get(alone.replace("İ", "i").casefold())
    is_apart = role == "provision" or alone.isupper() or line[len(alone) :][:1] != "."
    if role and is_apart:
        return Label(alone, alone.casefold().replace(" ", ""), (), role, alone > "\u3000")
    return None


def plural_of(line: str) -> str:
    """The kind of provision that a line opens by naming several of."""
    return PLURALS.get(line.partition(" ")[0].casefold().rstrip(".0123456789,"), "")


def _ordinal_first(line: str) -> Label | None:
    """`THE FIRST SCHEDULE`, `Zweiter Teil`, or in a contract only `PRIMERA.-`."""
    start = 4 * (line[:4].casefold() == "the ")
    if not (spelt := spelt_number(line[start:])):
        return None
    number, end = (spelt[0],), start + spelt[1]
    word = re.match(r" (\w+)", line[end:])
    kind = word[1].casefold() if word else ""
    if word and BEFORE.get(kind) in ("division", "annex") and not word[1].islower():
        return Label(line[: end + word.end()], kind, number, BEFORE[kind])
    is_alone = not start and line[end : end + 1] in ".:" and line[:end].isupper()
    return Label(line[:end], "1st", number, "") if is_alone else None


def _word_first(line: str) -> Label | None:
    words = _FIRST_WORDS.match(line)
    if not words:
        return None
    # The phrase or the word that is listed comes first, and else the longer of the two.
    options = [(words[0].replace("İ", "i").casefold(), words.end())]
    if words[2]:
        first = words[1].replace("İ", "i").casefold()
        options.insert(options[0][0] in BEFORE or first not in BEFORE, (first, words.end(1)))
    for word, end in options:
        role = BEFORE.get(word, "")
        if not (match := _THEN_NUMBER.match(line, end)):
            continue
        if role and match["spelt"] and (spelt := spelt_number(line[match.start("spelt") :])):
            stop = match.start("spelt") + spelt[1]
            added = "".join(re.findall(rf"(?i)^ (?:{LATIN}|transitorio)\b", line[stop:]))
            text = line[:stop] + added
            return Label(text, SAME_WORD.get(word, word), (spelt[0], *number_of(added)), role)
        number = (role or not match["sign"]) and _number(match, bool(role))
        if number and (role or (len(word) > 1 and word not in NO_HEADINGS)):
            return Label(line[: match.end()], SAME_WORD.get(word, word), number, role)
    return None


def _number_first(line: str) -> Label | None:
    match = _NUMBER_FIRST.match(line)
    if not match:
        return None
    word = match["word"]
    role = AFTER.get(word.casefold(), "")
    if match.end() == len(line) and match["arabic"] and BEFORE.get(word.casefold()) == "provision":
        role = "provision"
    # `1. The` opens a paragraph, and `1. pants.` an article.
    stands_alone = not word.istitle() and line[match.end("word") :][:1] in ".:"
    if not role and (match["spelt"] or not stands_alone):
        return None
    number = (*(_number(match, True) or (99,)), *number_of(match["letter"] or ""))
    return Label(match[0], word.casefold(), number, role)


def _number(match: re.Match[str], listed: bool) -> Number:
    if match["arabic"]:
        number = number_of(match["arabic"])
        return number if listed or number[0] <= MAX_UNLISTED_NUMBER else ()
    if match["roman"]:
        more = "" if match["more"].lower() in ("er", "re") else match["more"]
        return (roman_value(match["roman"]), *number_of(more))
    word = match["spelt"].lower().rstrip("΄׳")
    is_letter = word in LETTERS and not match["spelt"].islower() and (listed or not word.isascii())
    return (LETTERS[word][0][1],) if is_letter else ()


def listed_label(line: str) -> Label | None:
    """The label that a line opens with, if its word is in the table."""
    label = None if "a" <= line[:1] <= "z" else match_label(line)
    return label if label and label.role else None


def is_labelled(line: str) -> bool:
    return bool(listed_label(line))


def is_a_label(text: str) -> bool:
    """Whether it is a label from the table, and nothing more."""
    label = listed_label(text)
    return label is not None and label.text == text


def is_numbered(label: str) -> bool:
    return any(map(str.isdigit, label)) or is_labelled(label)


def is_only_a_number(label: str) -> bool:
    """`Article 5`, `Madde 5` or `5 §`, as against a heading such as `Fees from 2030`."""
    return is_labelled(label) or bool(re.fullmatch(r"(?:\S+ )?\S*\d\S*(?: \S{1,3})?", label))


@lru_cache(maxsize=50_000)
def read_label(label: str) -> Label:
    """What is known of a heading's label. One without a number has no kind."""
    found = match_label(label)
    if found and (found.text == label or (found.role and label[len(found.text)] != "(")):
        return found
    if re.fullmatch(r"\d\S{0,11}", label):
        return Label(label, "#", number_of(label), "")
    is_annex = BEFORE.get(label.partition(" ")[0].casefold()) == "annex"
    return Label(label, "", (), "annex" if is_annex else "")


def split_heading(line: str) -> Heading:
    """Divide a line known to be a heading into label and title."""
    lead, bare_line = without_lead(line)
    if lead and is_labelled(bare_line):
        heading = split_heading(bare_line)
        return heading._replace(notes=heading.notes._replace(lead=lead))
    label = match_label(line)
    note, line = without_note(line, len(label.text)) if label and label.role else ("", line)
    if label and not label.role:  # `Madde 5 Amaç` has a label, and `Within 5 days` has none
        rest = line[len(label.text) :]
        is_apart = SEPARATOR.match(rest) or not rest.strip()[:1].islower()
        label = label if is_apart and (" " not in label.kind or not rest) else None
    if label and not label.runs_in and re.match(r"\(\d+\)", line[len(label.text) :]):
        return Heading(line)  # `Article 5(1) of the Convention` is about an article
    bare = None if label else _BARE.match(line)
    text = label.text if label else bare[0] if bare else line
    rest = line[len(text) :]
    separator = SEPARATOR.match(rest)
    title = rest[separator.end() if separator else 0 :].strip()
    return Heading(text, title, notes=Notes(note=note))
