"""What can be measured of a passage, and the rules that tell a real match from a chance one.

A passage's coverage of a sentence or paragraph is its matched words, as a share of the passage plus
the free words around it as far as that sentence or paragraph goes. A stock phrase in otherwise
different wording has a low coverage.
"""

from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Passage
from gittoads.align.texts import Side, TextPair

# Each of these is a minimum for keeping a passage. Higher shows more real moves as a deletion and
# an addition; lower shows more stock phrases as moves. Its comment says which passages it decides.
BODY_SHARE_OF_CUTOFF = 0.5  # those that are mostly a label, such as `Article 12 The`
MEDIUM_WORDS = 10  # those that cover much of a sentence, or a paragraph of only one text
LONG_WORDS = 24  # those that are reworded, or set in a longer sentence
MIN_ONE_SENTENCE = 0.5  # those amid other wording in both texts
FILLS_BOTH_PARAGRAPHS = 0.8  # short paragraphs and list items with a few edits
FILLS_ONE_PARAGRAPH = 0.85  # a paragraph that was split off from another, or merged into one
SHORT_BOTH_SENTENCES = 0.5  # such a paragraph of fewer than MEDIUM_WORDS
MEDIUM_BOTH_SENTENCES = 0.6  # an edited sentence from within a paragraph
LONG_ONE_SENTENCE = 0.7  # a long sentence that became, or was, part of a much longer one
LONG_BOTH_SENTENCES = 0.4  # a long sentence that was much reworded
LONG_CONCLUSIVE = 0.7  # long passages that are made of stock phrases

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


def is_ruled_out(evidence: Evidence, cutoff: int) -> bool:
    """Whether it is chance, whatever the other rules say."""
    mostly_label = evidence.body_words <= BODY_SHARE_OF_CUTOFF * cutoff
    amid_other_wording = evidence.one_sentence < MIN_ONE_SENTENCE
    return mostly_label or amid_other_wording


def is_conclusive(evidence: Evidence) -> bool:
    """Whether it is a real match even if it is made of stock phrases."""
    whole_paragraph = evidence.whole_sentences and evidence.both_paragraphs >= FILLS_BOTH_PARAGRAPHS
    long_and_little_changed = (
        evidence.words >= LONG_WORDS
        and min(evidence.both_sentences, evidence.one_paragraph) >= LONG_CONCLUSIVE
    )
    return whole_paragraph or long_and_little_changed


def is_plausible(evidence: Evidence) -> bool:
    """Whether it is a real match if its wording is rare. A longer one may cover less."""
    medium, long = evidence.words >= MEDIUM_WORDS, evidence.words >= LONG_WORDS
    edited_paragraph = evidence.both_paragraphs >= FILLS_BOTH_PARAGRAPHS
    edited_sentence = medium and evidence.both_sentences >= MEDIUM_BOTH_SENTENCES
    split_or_merged_paragraph = evidence.one_paragraph >= FILLS_ONE_PARAGRAPH and (
        medium or evidence.both_sentences >= SHORT_BOTH_SENTENCES
    )
    reworded_long_sentence = long and (
        evidence.one_sentence >= LONG_ONE_SENTENCE or evidence.both_sentences >= LONG_BOTH_SENTENCES
    )
    return (
        edited_paragraph or edited_sentence or split_or_merged_paragraph or reworded_long_sentence
    )
