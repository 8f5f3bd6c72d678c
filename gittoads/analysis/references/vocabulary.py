"""What the words of a reference mean in one text, whose headings settle the doubtful ones."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from gittoads.analysis.references.words import ALSO_CITES, HEBREW_PREFIXES, UNITS, Rank
from gittoads.label_words import AFTER, SAME_WORD
from gittoads.numerals import Number, number_of
from gittoads.text.document import Document
from gittoads.text.mark import Mark

BARE = "#"  # the kind of a heading that prints only its number
# A heading word that is in no table is known by this much of it, whatever its case ending.
# Less takes other words for it; more misses a stem that changes.
MIN_STEM, MAX_ENDING = 4, 3
_RANKS = {"annex": Rank.ANNEX, "division": Rank.DIVISION}


class Unit(NamedTuple):
    family: str  # the same for all the forms and translations of a word
    rank: Rank
    plural: bool = False
    listed: bool = True  # its language is in the tables


def _listed_units() -> dict[str, Unit]:
    units = {}
    for rank, table in UNITS.items():
        for line in table.strip().split("\n"):
            for plural, forms in enumerate(line.split("|")):
                for form in forms.replace("\n", " ").split():
                    word = form.replace("_", " ").casefold()
                    prefixes = HEBREW_PREFIXES if "א" <= word[0] <= "ת" else ()
                    for prefix in ("", *prefixes):
                        units[prefix + word] = Unit(line.split()[0], rank, bool(plural))
    return units


_UNITS = _listed_units()


def key_of_heading(heading: Mark) -> tuple[str, Number]:
    """Its family and its number. The letters of `116יז` are no word."""
    kind = heading.kind
    if heading.label[:1].isdigit() and " " not in heading.label and kind not in AFTER:
        return BARE, number_of(heading.label)
    return _UNITS[kind].family if kind in _UNITS else kind, heading.number


class Vocabulary:
    """Made from all the texts that may cite each other, so that all are read alike."""

    def __init__(self, documents: Iterable[Document]) -> None:
        roles = Counter[tuple[str, str]]()
        words: dict[str, str] = {}  # those that open a label, each with its family
        self.hyphenates = False  # whether `5-9` may be one number
        self.words_after: set[str] = set()  # the heading words that follow their number: `5 §`
        for document in documents:
            for section, heading in enumerate(document.headings):
                if heading.kind:
                    family = key_of_heading(heading)[0]
                    roles[family, document.tree.role(section)] += 1
                    words.setdefault(heading.label.partition(" ")[0].casefold(), family)
                    self.hyphenates |= "-" in heading.key
                    if heading.label[0].isdigit() and family != BARE:
                        self.words_after.add(heading.kind)
        self._ranks = {
            family: _RANKS.get(role, Rank.PROVISION)
            for (family, role), _ in reversed(roles.most_common())
        }
        # One chapter of a German act may be `1. Abschnitt`, and still be cited as `Abschnitt 1`.
        if Rank.PROVISION not in {self._ranks.get(word) for word in self.words_after}:
            self.words_after.clear()
        self._spelt = {
            word: family
            for word, family in words.items()
            if word.isalpha() and len(word) > MIN_STEM and word not in _UNITS
        }
        self._known: dict[str, Unit | None] = {}

    def unit(self, word: str) -> Unit | None:
        if word not in self._known:
            self._known[word] = self._unit(word.casefold())
        return self._known[word]

    def _unit(self, word: str) -> Unit | None:
        if unit := _UNITS.get(word):
            if unit.rank > Rank.PROVISION:
                return unit
            families = (unit.family, *ALSO_CITES.get(unit.family, ()))
            if family := next((each for each in families if each in self._ranks), None):
                return unit._replace(family=family, rank=self._ranks[family])
            return None if unit.family in ("regulation", "rule") else unit
        kind = SAME_WORD.get(word, word)
        family = kind if kind in self._ranks else self._inflected(word)
        return Unit(family, self._ranks[family], listed=False) if family else None

    def _inflected(self, word: str) -> str | None:
        for spelt, family in self._spelt.items():
            stem = spelt[: max(len(spelt) - 2, MIN_STEM)]
            if word.startswith(stem) and len(word) <= len(spelt) + MAX_ENDING:
                return family
        return None
