"""Whether a hyphen at a line's end belongs to its word, judged by the rest of the document."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

# Hyphen-minus, soft, plain and non-breaking hyphen, minus, the not sign of OCR and older type, the
# double oblique hyphen of Fraktur, and the Armenian, Mongolian, small and full-width hyphens.
HYPHENS = "-\xad\u2010\u2011\u2212¬\u2e17\u058a\u1806\ufe63\uff0d"
_ONLY_AT_BREAKS = "\xad¬"  # where one of these belongs to the word, it stands for a plain hyphen
# After these a hyphen is left hanging: `pre- and post-war`.
_CONJUNCTIONS = ("and", "or", "und", "oder", "bzw", "sowie", "noch", "och", "og", "eller")
_PREFIXES = ("non", "self")  # that keep their hyphen

MAX_WORD = 60  # characters looked at before a hyphen
MIN_PART = 4  # letters; a shorter part of a word is too often a word by chance


class Hyphenation:
    def __init__(self, lines: Iterable[str]) -> None:
        text = re.sub(f"[{HYPHENS}]", "-", "\n".join(lines).lower()).replace("-\n", "\0")
        # The words and compounds that are printed whole, and as `a-` and `-b` the parts of those.
        known: Counter[str] = Counter()
        for token, count in Counter(text.split()).items():
            for compound in re.findall(r"[\w\0-]+", token):
                parts = compound.split("-")
                for word in (*parts, *map("-".join, pairwise(parts))):
                    known[word] += count
                for first, second in pairwise(parts):
                    known.update((f"{first}-", f"-{second}"))
        self._known = known
        divided = (word.replace("\0", "") for word in known if "\0" in word[1:-1])
        self._divides_words = any(word in known for word in divided)

    def joint(self, before: str, after: str) -> str:
        """What the hyphen that ends a line becomes: nothing, unless it belongs to the word."""
        known = self._known
        hyphen = "-" if before[-1] in _ONLY_AT_BREAKS else before[-1]
        first = re.split(r"\W", before[-MAX_WORD:-1])[-1]
        second = re.split(r"\W", after, maxsplit=1)[0]
        if second in _CONJUNCTIONS:
            return "" if known[(first + second).lower()] else hyphen + " "
        if not (first[-1].isalpha() and second[0].isalpha()):
            return hyphen
        if first[-1].islower() != second[0].islower():
            return hyphen if len(first) > 1 or not second[0].islower() else ""
        first, second = first.lower(), second.lower()
        whole, compound = known[first + second], known[f"{first}-{second}"]
        if whole or compound:
            return hyphen if compound > whole else ""
        both_are_words = min(len(first), len(second)) >= MIN_PART and known[first] and known[second]
        if self._divides_words:  # the typesetter does so between their parts
            both_are_words = both_are_words and (known[f"{first}-"] or known[f"-{second}"])
        return hyphen if both_are_words or first in _PREFIXES else ""
