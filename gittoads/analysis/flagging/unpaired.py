"""Whether a drafter should be told of a term that came or went with nothing in its place."""

from gittoads import edges
from gittoads.analysis.flagging.figures import is_year
from gittoads.analysis.flagging.operative import are_forms_of_a_verb, is_ne
from gittoads.analysis.flagging.passage import Term
from gittoads.analysis.flagging.sides import MAX_BARE_WORDS, MAX_SMALL_WORDS, Side

MAX_SLIP_WORDS = 2  # a word that moves no further, as "only" does around a verb, has not gone
MAX_VERB_WORDS = 8  # from a word of obligation to its verb
_NEGATIVE = ("not", "without", "except", "prohibition", "no permission", "discouragement")
_CARRIES_ON = ("nor", "ni", "né", "ни")


def is_news(term: Term, side: Side, other: Side, rivals: list[Term]) -> bool:
    """`rivals` are the other side's terms that have no partner either."""
    size = max(len(side.changed), len(other.changed))
    if term.weak or size > MAX_SMALL_WORDS:
        return False
    if term.kind == "term":
        return True
    is_bare = size <= MAX_BARE_WORDS
    if term.kind in ("negation", "obligation"):
        return _is_word_news(term, side, other, is_bare)
    is_replaced = any(rival.core and not rival.weak for rival in rivals)
    if term.kind == "reference":
        return (is_bare or is_replaced) and _is_new_reference(term, side, other)
    if term.part == "count" and side.strongest_edge >= edges.SENTENCE and not is_bare:
        # Among pieces of several sentences, a bare number is a page or a marker out of place.
        return False
    return _count(term, side.sentence(other)) > _count(term, other.sentence(side))


def _is_word_news(term: Term, side: Side, other: Side, is_bare: bool) -> bool:
    if max(side.strongest_edge, other.strongest_edge) >= edges.PARAGRAPH:
        return False  # paragraphs were rearranged, and the clause is most likely elsewhere
    if term.kind == "obligation" and _is_implied(term, side, other, is_bare):
        return False
    if not is_bare and term.end < side.end and side.passage.is_hyphenated(term.end):
        return False  # "non-discrimination" came whole, and negates nothing that was there
    if side.passage[term.start] in _CARRIES_ON:
        return not _count(term, other.sentence(side))
    if not other.changed and side.within(term) == side.changed:
        # A "not" that leaves one verb matters, even if another verb of the sentence gains one.
        near = [it for it in other.around if abs(it.end - 1 - other.start) <= MAX_SLIP_WORDS]
        if not _count(term, near):
            return True
    if is_ne(side.passage[term.start]) and _has_as_many_nes(side, other):
        return False
    return _count(term, side.sentence(other)) > _count(term, other.sentence(side))


def _has_as_many_nes(side: Side, other: Side) -> bool:
    """A `ne` that moved with its verb may now stand too far from its `que` to be read alike."""
    ours, theirs = side.sentence_words(other).words, other.sentence_words(side).words
    return all(
        sum(map(counts, ours)) == sum(map(counts, theirs)) for counts in (is_ne, "que".__eq__)
    )


def _negates(term: Term) -> bool:
    return term.meaning in _NEGATIVE


def _count(term: Term, terms: list[Term]) -> int:
    """How many of some terms say what this one does. One negation may stand for another."""
    if _negates(term):
        return sum(map(_negates, terms))
    if is_year(term):
        return sum(other.meaning.partition("-")[0] == term.meaning for other in terms)
    return sum(map(term.says, terms))


def _is_new_reference(term: Term, side: Side, other: Side) -> bool:
    def count(terms: list[Term], number: str) -> int:
        return sum(it.kind == "reference" and it.meaning.lstrip("-") == number for it in terms)

    ours, theirs = side.sentence(other), other.sentence(side)
    numbers = [number.lstrip("-") for number in term.meaning.split()]
    return any(count(ours, number) > count(theirs, number) for number in numbers)


def _is_implied(term: Term, side: Side, other: Side, is_bare: bool) -> bool:
    """The other version says as much: by an earlier "shall", or by the present tense for a duty."""
    earlier = [
        it for it in other.sentence(side) if it.kind == "obligation" and it.end <= other.start
    ]
    if earlier and earlier[-1].meaning == term.meaning and not _negates(term):
        return True
    if term.meaning != "duty":
        return False
    if other.changed and not is_bare:
        return True
    ours = {side.passage[at] for at in range(side.start, side.end + MAX_VERB_WORDS)}
    theirs = {other.passage[at] for at in range(other.start, other.end + MAX_VERB_WORDS)}
    return any(are_forms_of_a_verb(a, b) for a in ours - theirs for b in theirs - ours)
