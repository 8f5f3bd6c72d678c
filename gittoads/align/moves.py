"""Shape the moved runs into the moves that a drafter made, with the edits at their ends."""

from gittoads import edges
from gittoads.align.item_ends import is_lone_phrase, settle_markers
from gittoads.align.model import MAX_PASSAGE_GAP, Passage, Run
from gittoads.align.overlap import SectionOverlap
from gittoads.align.texts import Side, TextPair

# The words beside a move that are searched for similar wording. Higher takes longer and meets more
# chance matches; lower leaves a long edited end behind as a deletion and an addition.
MAX_SIMILAR_WORDS = 60
# What an equal word earns there, where an edit costs 1. Higher takes unrelated wording into the
# move; lower stops at the first few edits.
EQUAL_WORD_SCORE = 2
# The equal words on which that wording must end. Higher leaves edited ends behind; lower ends it on
# a chance `the`.
MIN_CLOSING_WORDS = 2
# The words, however different, that a move takes along to finish its sentence. Higher substitutes
# unrelated clauses for each other; lower leaves scraps of the sentence behind.
MAX_SENTENCE_REST = 12


def shape_moves(texts: TextPair, runs: list[Run], overlap: SectionOverlap) -> list[Passage]:
    """Join, widen and join again. The moves are in the old text's order, their words taken."""
    moves = _join(texts, [Passage([run]) for run in runs if run.moved], overlap)
    moves = _drop_too_short(texts, moves)
    for move in sorted(moves, key=lambda move: -move.matched):
        for back in (True, False):
            _widen(texts, move, back, overlap)
        settle_markers(texts, move)
    return _join(texts, moves, overlap)


def _drop_too_short(texts: TextPair, moves: list[Passage]) -> list[Passage]:
    kept = []
    for move in moves:
        if max(run.size for run in move.runs) > texts.cutoff and not is_lone_phrase(texts, move):
            kept.append(move)
        else:
            texts.release(move)
    return kept


def _join(texts: TextPair, moves: list[Passage], overlap: SectionOverlap) -> list[Passage]:
    joined: list[Passage] = []
    for move in moves:
        if joined and _are_one_move(texts, joined[-1], move, overlap):
            last = joined[-1]
            texts.old.mark(last.old_end, move.old, True)
            texts.new.mark(last.new_end, move.new, True)
            last.runs += move.runs
            last.old_end, last.new_end = move.old_end, move.new_end
        else:
            joined.append(move)
    return joined


def _are_one_move(
    texts: TextPair, first: Passage, second: Passage, overlap: SectionOverlap
) -> bool:
    """Whether only free words part them: a few, or any number within a section that moved whole."""
    a, b = texts.old, texts.new
    if (
        second.new < first.new_end
        or a.taken.find(1, first.old_end, second.old) >= 0
        or b.taken.find(1, first.new_end, second.new) >= 0
    ):
        return False
    if max(second.old - first.old_end, second.new - first.new_end) <= MAX_PASSAGE_GAP:
        return True
    sections = a.section(first.old_end - 1), b.section(first.new_end - 1)
    same_sections = sections == (a.section(second.old), b.section(second.new))
    return same_sections and overlap.moved_whole(*sections)


def _widen(texts: TextPair, move: Passage, back: bool, overlap: SectionOverlap) -> None:
    """Take in the rest of a section that moved whole, or else the move's edited end."""
    a, b = texts.old, texts.new
    old, new = (move.old, move.new) if back else (move.old_end, move.new_end)
    sections = a.section(old - (not back)), b.section(new - (not back))
    extra = _words_to_edge(texts, old, new, back, edges.SECTION, a.size + b.size)
    if not (extra and overlap.moved_whole(*sections)):
        extra = _edited_end(texts, old, new, back)
    if back:
        move.old, move.new = old - extra[0], new - extra[1]
    else:
        move.old_end, move.new_end = old + extra[0], new + extra[1]
    texts.take(move)


def _edited_end(texts: TextPair, old: int, new: int, back: bool) -> tuple[int, int]:
    """Count, in each text, the similar words beside a move and the rest of their sentence."""
    i, j = similar_lengths(_words_beside(texts.old, old, back), _words_beside(texts.new, new, back))
    old, new = (old - i, new - j) if back else (old + i, new + j)
    rest = _words_to_edge(texts, old, new, back, edges.SENTENCE, MAX_SENTENCE_REST)
    return (i + rest[0], j + rest[1]) if rest else (i, j)


def _words_to_edge(
    texts: TextPair, old: int, new: int, back: bool, edge: int, limit: int
) -> tuple[int, int] | None:
    """Count each text's free words up to such an edge. None if either text stops short of one."""
    i = texts.old.count_free_to_edge(old, back, edge, limit)
    j = texts.new.count_free_to_edge(new, back, edge, limit)
    sign = -1 if back else 1
    at_edge = min(texts.old.edges[old + sign * i], texts.new.edges[new + sign * j]) >= edge
    return (i, j) if at_edge else None


def _words_beside(side: Side, at: int, back: bool) -> list[int]:
    """The free words of the paragraph beside a move, nearest first."""
    size = side.count_free_to_edge(at, back, edges.PARAGRAPH, MAX_SIMILAR_WORDS)
    return side.ids[at - size : at].tolist()[::-1] if back else side.ids[at : at + size].tolist()


def similar_lengths(old: list[int], new: list[int]) -> tuple[int, int]:
    """How far from their starts two lists of words go on resembling each other."""
    if not old or not new:
        return 0, 0
    from rapidfuzz.distance import Indel

    best, lengths = 0, (0, 0)
    score = i = j = 0
    for block in Indel.editops(old, new).as_matching_blocks()[:-1]:
        score += EQUAL_WORD_SCORE * block.size - max(block.a - i, block.b - j)
        i, j = block.a + block.size, block.b + block.size
        if score > best and block.size >= MIN_CLOSING_WORDS:
            best, lengths = score, (i, j)
    return lengths
