"""What can be measured of a passage, and the rules that tell a real match from a chance one.

A passage's coverage of a sentence or paragraph is its matched words, as a share of the passage plus
the free words around it as far as that sentence or paragraph goes. A stock phrase in otherwise
different wording has a low coverage.
"""

from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Passage
from gittoads.align.texts import Side, TextPair

# A passage with no more words than this share of the cutoff, beside a label such as `Article 12`,
# is chance. Higher drops short provisions that moved; lower pairs two by their numbers.
BODY_SHARE_OF_CUTOFF = 0.5
# The free words counted on each side. Higher counts more of a very long paragraph against a
# passage; lower overstates coverage, and so keeps more chance matches.
MAX_CONTEXT_WORDS = 200


class Evidence(NamedTuple):
    """`both_` is the coverage that a passage has in both texts, `one_` in the better one."""

    words: int  # that match
    body_words: int  # the same, without a section label at its start
    both_sentences: float
    one_sentence: float
    both_paragraphs: float
    one_paragraph: float
    whole_sentences: bool  # it starts and ends at sentence edges in at least one text


def measure(texts: TextPair, passage: Passage) -> Evidence:
    old, new = texts.old, texts.new
    words = passage.matched
    label_words = max(old.label_end(old.section(passage.old)) - passage.old, 0)
    in_old, in_new = (old, passage.old, passage.old_end), (new, passage.new, passage.new_end)
    sentences = _coverage(words, *in_old, edges.SENTENCE), _coverage(words, *in_new, edges.SENTENCE)
    paragraphs = (
        _coverage(words, *in_old, edges.PARAGRAPH),
        _coverage(words, *in_new, edges.PARAGRAPH),
    )
    return Evidence(
        words=words,
        body_words=words - label_words,
        both_sentences=min(sentences),
        one_sentence=max(sentences),
        both_paragraphs=min(paragraphs),
        one_paragraph=max(paragraphs),
        whole_sentences=_is_whole_sentences(*in_old) or _is_whole_sentences(*in_new),
    )


def _coverage(words: int, side: Side, start: int, end: int, edge: int) -> float:
    before = side.count_free_to_edge(start, True, edge, MAX_CONTEXT_WORDS)
    after = side.count_free_to_edge(end, False, edge, MAX_CONTEXT_WORDS)
    return words / (before + end - start + after)


def _is_whole_sentences(side: Side, start: int, end: int) -> bool:
    return side.edges[start] >= edges.SENTENCE and side.edges[end] >= edges.SENTENCE


class Rule(NamedTuple):
    """One kind of real match, by the least that it must show. The fields are those of `Evidence`.

    Higher shows more real moves as a deletion and an addition; lower shows more stock phrases as
    moves. `benchmarks.moves` counts what each rule decides, and how much of that is right.
    """

    name: str
    words: int = 0
    both_sentences: float = 0
    one_sentence: float = 0
    both_paragraphs: float = 0
    one_paragraph: float = 0
    whole_sentences: bool = False
    rare: bool = False  # its phrases must not be common elsewhere
    kin: bool = False  # its old provision must be the closest, as a whole, to its new one

    def fits(self, evidence: Evidence) -> bool:
        return (
            evidence.words >= self.words
            and evidence.both_sentences >= self.both_sentences
            and evidence.one_sentence >= self.one_sentence
            and evidence.both_paragraphs >= self.both_paragraphs
            and evidence.one_paragraph >= self.one_paragraph
            and evidence.whole_sentences >= self.whole_sentences
        )


MEDIUM, LONG = 10, 24  # words

# The cheapest come first: rarity and kinship import numpy and read both texts.
RULES = (
    Rule("whole paragraph", one_sentence=0.5, both_paragraphs=0.8, whole_sentences=True),
    Rule("long, little changed", LONG, both_sentences=0.7, one_paragraph=0.7),
    Rule("edited paragraph", one_sentence=0.5, both_paragraphs=0.8, rare=True),
    Rule("edited sentence", MEDIUM, both_sentences=0.6, rare=True),
    Rule("split or merged paragraph", MEDIUM, one_sentence=0.5, one_paragraph=0.85, rare=True),
    Rule("short split or merged paragraph", both_sentences=0.5, one_paragraph=0.85, rare=True),
    Rule("long, in a longer sentence", LONG, one_sentence=0.7, rare=True),
    Rule("long, reworded", LONG, both_sentences=0.4, one_sentence=0.5, rare=True),
    Rule("long, between kin", LONG, kin=True),
    Rule("half a sentence, between kin", both_sentences=0.5, kin=True),
    Rule("rare wording, between kin", MEDIUM, rare=True, kin=True),
    Rule("short rare wording, between kin", both_sentences=0.3, rare=True, kin=True),
)


def fitting_rules(evidence: Evidence, cutoff: int) -> list[Rule]:
    """Those that it meets, if its wording is rare and its provisions are kin."""
    is_mostly_label = evidence.body_words <= BODY_SHARE_OF_CUTOFF * cutoff
    return [] if is_mostly_label else [rule for rule in RULES if rule.fits(evidence)]
