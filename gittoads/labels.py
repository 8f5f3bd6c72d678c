"""The table of section labels. To teach gittoads another country's headings, add a row."""

import re
from typing import NamedTuple

MAX_HEADING_CHARS = 300


class Heading(NamedTuple):
    label: str
    title: str = ""


class Label(NamedTuple):
    words: str  # alternatives; each also matches in capitals
    number: str
    runs_in: bool = False  # the provision's text may follow on the same line, unpunctuated


_SUFFIX = (
    r"(?:[ -](?:bis|ter|qu[aá]ter|(?:quinqu|sex|sept|oct|no[nv]"
    r"|[a-z]{0,12}dec|vic)ies)\b(?:\.\d+)?)?"
)
_ARABIC = (
    r"\d+(?:er|re|\.?[º°o]|[a-zA-Z]{1,9})?(?:(?:\([a-z]\))?[-–.:]\d+[a-zA-Z]{0,3})*[¹²³⁴-⁹]*"
    + _SUFFIX
)
_ROMAN = r"[IVXLC]+(?:er|ER|re|[a-zA-D])?" + _SUFFIX
_CODE = r"\*{0,2}(?:LO|[LRDA])\.?\*{0,2} ?"  # L111-10, R*13-2
_ORDINAL = (
    r"(?i:premi[eè]re?|pr[ée]liminaire|liminaire|unique|[úu]nic[oa]|primer[oa]|segund[oa]"
    r"|tercer[oa]|cuart[oa]|quint[oa]|sext[oa]|s[ée]ptim[oa]|octav[oa]|noven[oa]|d[ée]cim[oa]"
    r"|preliminar|prim[oa]|second[oa]|terz[oa]|one|two|three|four|five|six|seven|eight|nine|ten)"
)
_NUMBER = rf"\.? ?(?:Annexe )?(?:(?:{_CODE})?{_ARABIC}|(?<= )(?:{_ROMAN}|{_ORDINAL}|[A-Z]))\b°?"
_HAN = "[〇零一二三四五六七八九十百千万两0-9０-９]+"

LABELS = (
    # Provisions: EU, US, UK, French, German, Swiss, Dutch, Spanish, Portuguese, Italian, Russian
    Label(
        "Article|Artikel|Art[íi]culo|Articolo|Artigo|Art|Section|Sec|§§?|Rule|Regulation|Clause"
        "|Статья|Стаття",
        _NUMBER,
    ),
    # Divisions and annexes, in the same order
    Label(
        "Title|Subtitle|Chapter|Subchapter|Part|Subpart|Division|Book|Amendment|Annex|Appendix"
        "|Schedule|Livre|Titre|Sous-titre|Chapitre|Sous-section|Paragraphe|Partie|Annexe"
        "|Buch|Teil|Titel|Kapitel|Abschnitt|Unterabschnitt|Anlage|Anhang"
        "|Boek|Hoofdstuk|Afdeling|Paragraaf|Bijlage"
        "|Libro|T[íi]tulo|Cap[íi]tulo|Secci[óo]n|Anexo|Disposici[óo]n (?:adicional|transitoria"
        "|derogatoria|final)|Parte|Titolo|Capo|Sezione|Allegato"
        "|Раздел|Подраздел|Глава|Часть|Приложение",
        _NUMBER,
    ),
    # German and Swiss divisions put the number first: 1. Abschnitt, Zweiter Teil
    Label(
        r"\d+[a-z]?\.|[A-Z][a-zäöü]+te[rs]",
        r" (?:Buch|Teil|Titel|Kapitel|Abschnitt|Unterabschnitt)\b",
    ),
    # A lone annex, and the two parts of a French code
    Label("Annex|Annexe|Schedule|Anhang|Anlage|Anexo|Allegato|Bijlage|附 ?則", r"(?= *$)"),
    Label("Partie", r" (?:législative|réglementaire)\b"),
    # Chinese and Japanese
    Label(
        "第",
        rf"{_HAN}[条條编編章节節款](?:[之の]{_HAN})*(?:(?:から|及び)第{_HAN}条(?:まで)?)?(?=\s|$|[（(【])",
        runs_in=True,
    ),
)

# A label followed by one of these is a cross-reference, unless it is marked as a heading.
REFERENCE_WORDS = r"Abs|Absatz|Satz|Nr|Nummer|Ziff|Buchst|TFEU|TEU|[A-Z][A-Za-z]{0,5}G[BH]?"

# So is a label with more words after it, when the line before ends in one of these.
REFERRING_WORDS = frozenset(
    ("in", "of", "to", "under", "by", "and", "or", "see", "nach", "gemäß", "des", "der", "und")
)

# The numbered paragraphs after one of these, up to the first article, are recitals.
RECITAL_OPENERS = (
    *("whereas", "considérant ce qui suit", "in erwägung nachstehender gründe"),
    *("considerando lo siguiente", "considerando quanto segue", "overwegende hetgeen volgt"),
)

# UK sections have a bare number and a title. Used only where a subsection `(1)` follows somewhere.
BARE_SECTION = r"(\d{1,4}[A-Z]{0,3}) +([A-Z“\"][^\n]{2,110}[^\n.;,:—])|(\d{1,4}[A-Z]{0,3})\.—\(1\)"

# Where the authors' program is told that a new article starts.
BREAKPOINT = "DTBREAKPOINT"


def _alternatives(runs_in: bool) -> str:
    """One pattern for the table. Rows that share a number share its sub-pattern."""
    words: dict[str, list[str]] = {}
    for label in LABELS:
        if label.runs_in == runs_in:
            words.setdefault(label.number, []).append(label.words)
    return "|".join(f"(?=[^a-z])(?i:{'|'.join(row)}){number}" for number, row in words.items())


LABEL = re.compile(f"(?:{_alternatives(False)})|(?P<runs_in>{_alternatives(True)})")
SEPARATOR = re.compile(r"(?:\s*(?:\.(?!\d)|:|[-–—―]+(?!\d)))+\s*")


def is_labelled(line: str) -> bool:
    return bool(LABEL.match(line))


def is_numbered(label: str) -> bool:
    return is_labelled(label) or any(char.isdigit() for char in label)


def is_only_a_number(label: str) -> bool:
    """`Article 5`, `Madde 5` or `5 §`, as against a heading such as `Fees from 2030`."""
    return is_labelled(label) or bool(re.fullmatch(r"(?:\S+ )?\S*\d\S*(?: \S{1,3})?", label))


def split_heading(line: str) -> Heading:
    """Divide a line known to be a heading into label and title."""
    match = LABEL.match(line) or re.match(r"\d+[A-Za-z]{0,2}(?:\.\d+)*(?=\.?\s)", line)
    if not match:
        return Heading(line)
    rest = line[match.end() :]
    separator = SEPARATOR.match(rest)
    return Heading(match[0], rest[separator.end() if separator else 0 :].strip())
