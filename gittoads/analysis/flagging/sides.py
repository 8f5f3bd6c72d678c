"""One side of a change: the terms that it touches, and how each is shown and cited."""

from functools import cached_property

from gittoads import edges
from gittoads.analysis.flagging.figures import find_figures, may_be_figure, with_citing_word
from gittoads.analysis.flagging.operative import find_operative
from gittoads.analysis.flagging.passage import Passage, Term
from gittoads.characters import tidy
from gittoads.text.document import Document
from gittoads.text.words import count_words

MAX_BARE_WORDS = 3  # a change this short is all about its term
# A longer change is plain to see, and flagging each of its numbers would bury the small ones.
MAX_SMALL_WORDS = 12
MAX_PHRASE_WORDS = 10  # of the longest listed phrase, where each character is a word
MAX_LIST_WORDS = 24  # back to the "Articles" that tells what a list of numbers is
MAX_SENTENCE_WORDS = 60  # on each side of a change


class Side:
    def __init__(self, document: Document, start: int, end: int, extra: tuple[str, ...]) -> None:
        self.document, self.start, self.end, self._extra = document, start, end, extra
        self.changed = range(start, end)
        reach = max(MAX_PHRASE_WORDS, *map(count_words, extra)) if extra else MAX_PHRASE_WORDS
        self.passage = Passage(document, start - reach, end + reach)
        self.words = self.passage.words[start - self.passage.first : end - self.passage.first]

    def has_letters_of(self, other: "Side") -> bool:
        """As "non-compliance" has of "noncompliance"."""
        ours, theirs = self.words, other.words
        if ours and theirs and ours[0][0] != theirs[0][0]:
            return False
        return bool(ours) == bool(theirs) and self._letters == other._letters

    @property
    def _letters(self) -> str:
        """Between digits a space counts."""
        text = ""
        for word in self.words:
            text += " " * (text[-1:].isdigit() and word[0].isdigit())
            text += word[0] + word[1:].replace("-", "") if word[0].isalpha() else word
        return text

    @property
    def strongest_edge(self) -> int:
        """Between two of the changed words."""
        return max(self.document.edges[self.start + 1 : self.end], default=edges.WORD)

    @cached_property
    def around(self) -> list[Term]:
        """The terms in and beside the change."""
        near = self.passage[self.start - 1], *self.words, self.passage[self.end]
        if not any(map(may_be_figure, near)):
            return list(find_operative(self.passage, self.end + MAX_BARE_WORDS, self._extra))
        passage = self.passage.reaching_back(self.start - MAX_LIST_WORDS)
        return self._terms(passage, range(self.start - 1, self.end + MAX_BARE_WORDS))

    def _terms(self, passage: Passage, wanted: range) -> list[Term]:
        figures = list(find_figures(passage, wanted))
        if not (words := list(find_operative(passage, wanted.stop, self._extra))):
            return figures
        months = {word for term in figures if term.part == "date" for word in term.words}  # May
        terms = figures + [
            term for term in words if term.kind == "term" or term.start not in months
        ]
        return sorted(terms, key=lambda term: term.start)

    def touched(self) -> list[Term]:
        """An empty range touches the term that it lies in. A list of references is one term."""
        terms: list[Term] = []
        for term in self.around:
            if term.start >= self.end or term.end <= self.start or self._is_label(term):
                continue
            if term.continues and terms and terms[-1].kind == "reference":
                last = terms.pop()
                meaning, core = f"{last.meaning} {term.meaning}", range(last.start, term.end)
                term = last._replace(meaning=meaning, end=term.end, core=core)
            terms.append(term)
        return terms

    def _is_label(self, term: Term) -> bool:
        section = self.document.section_of(term.start)
        heading = self.document.headings[section]
        return term.start < self.document.label_end(section) and bool(
            heading.number or heading.role == "provision"
        )

    def sentence(self, other: "Side") -> list[Term]:
        passage = self.sentence_words(other)
        return self._terms(passage, range(passage.first, passage.stop))

    def sentence_words(self, other: "Side") -> Passage:
        """The change's sentences. If it is empty, the other side says which."""
        first, stop = self.start, self.end
        if not self.changed:
            first -= first > 0 and not other._opens_sentence(other.start)
            stop += stop < self.document.size and not other._opens_sentence(other.end)
        while first > self.start - MAX_SENTENCE_WORDS and not self._opens_sentence(first):
            first -= 1
        while stop < self.end + MAX_SENTENCE_WORDS and not self._opens_sentence(stop):
            stop += 1
        return Passage(self.document, first, stop)

    def _opens_sentence(self, word: int) -> bool:
        """A stop before a number is that of an abbreviation."""
        edge = self.document.edges[word]
        if edge == edges.SENTENCE:
            return not self.document.word(word)[0].isdigit()
        return word == 0 or edge > edges.SENTENCE

    def within(self, term: Term) -> range:
        """The changed words of a term, with all of its number."""
        start, end = max(term.start, self.start), min(term.end, self.end)
        if start < term.core.stop and term.core.start < end:
            return range(min(start, term.core.start), max(end, term.core.stop))
        return range(start, end)

    def in_full(self, term: Term) -> range:
        """With the word that a reader needs beside it: "Article 5", "non-taxable"."""
        if term.kind == "reference":
            return with_citing_word(self.passage, term)
        is_prefix = term.kind == "negation" and self.passage.is_hyphenated(term.end)
        return range(term.start, term.end + is_prefix)

    def text(self, words: range) -> str:
        low, high = self.document.extent(words.start, words.stop)
        text = tidy(self.document.plain[low:high])
        if ")" in text.partition("(")[0]:
            text = f"({text}"
        return text + ")" * (text.rfind("(") > text.rfind(")"))

    def cite(self, words: range) -> str | None:
        return self.document.tree.cite(words.start, words.stop) or None

    def place_of(self, term: Term, other: "Side") -> str | None:
        """Where a term of the other version came or went."""
        edge = max(other.document.edges[other.start : term.start + 1], default=edges.WORD)
        if self.changed:
            word = self.end - 1 if edge >= edges.PARAGRAPH else self.start
        else:  # words that carry on a paragraph belong with the word before
            word = self.start if edge >= edges.PARAGRAPH else max(self.start - 1, 0)
        return self.cite(range(word, word))
