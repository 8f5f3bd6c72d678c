"""Say where words came from and where they went: moves, and words that passed to a neighbour."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator

from gittoads import edges
from gittoads.align.model import ID_BYTES, Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.cuts import cut_at_sections, cut_step
from gittoads.analysis.editorial import WORD_CHANGES
from gittoads.analysis.hunks import Home, Hunk, home_of
from gittoads.analysis.itemised import opens
from gittoads.redline.mark import AFTER, AT, BEFORE, Mark, Placed, note_at, on_its_line
from gittoads.redline.pieces import BREAK, Piece, flow
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

QUOTED_WORDS = 8
# How many sections apart a short item may be deleted and added for a note to tie them. Higher ties
# stock wording; lower misses a line that passed a heading.
MAX_TWIN_SECTIONS = 1
# An item this short is tied only within its section. Higher misses a short line that passed a
# heading; lower ties one `[deleted]` to the next.
MAX_STUB_WORDS = 2


def move_marks(comparison: Comparison) -> Iterator[Placed]:
    """Where each move leaves, arrives and ends."""
    new = comparison.new
    moves = defaultdict(list)
    for step in comparison.steps:
        if step.move is not None and step.op != "leave":
            moves[step.move].append(step)
    ends = {move: _ends(comparison, steps) for move, steps in moves.items()}
    for move, elsewhere in comparison.departed.items():
        if move is not None:
            moves[move] = [step for _, step in elsewhere]
            ends[move] = _ends(elsewhere[0][0], moves[move])
    for index, step in enumerate(comparison.steps):
        if step.move is None:
            continue
        steps, (origin, goal) = moves[step.move], ends[step.move]
        if step.op == "leave":
            yield Placed(index, AT, _departure(comparison, index, steps, goal))
            continue
        if step is steps[0]:
            piece = Piece("arrive", f"moved {step.move} ← {origin}, {_kept(steps)}", step.move)
            yield Placed(index, BEFORE, _before(new, step.new, piece, None, step.move))
        if step is steps[-1] and new.edges[step.new_end] < edges.SECTION:
            home = Home("new", new.section_of(step.new_end - 1))
            end = Piece("end", f"end of move {step.move}", step.move)
            yield Placed(index, AFTER, note_at(new, home, step.new_end, end, step.move, None))


def _departure(comparison: Comparison, index: int, steps: list[Step], goal: str) -> Mark:
    old, new, step = comparison.old, comparison.new, comparison.steps[index]
    body = old.body(old.section_of(step.old))
    first = body.start if step.old < body.start < step.old_end else step.old
    stop = min(first + QUOTED_WORDS * (1 + old.is_unspaced(first)), step.old_end)
    quote = " ".join(flow(old.plain[old.cut(first) : old.end(stop)]).split())
    quote += " …" * (stop < step.old_end)
    piece = Piece("leave", f'moved {step.move} → {goal}: "{quote}" {_kept(steps)}', step.move)
    home = home_of(comparison, next(cut_at_sections(step, old, new)), index)
    mark = note_at(new, home, step.new, piece, None, None)._replace(old_word=step.old)
    if opens(old, step.old):
        mark.pieces[0] = BREAK
    if opens(old, step.old_end):
        mark.pieces[-1] = BREAK
    return mark


def _before(new: Document, word: int, piece: Piece, before: int | None, after: int | None) -> Mark:
    mark = note_at(new, Home("new", new.section_of(word)), word, piece, before, after)
    if opens(new, word):
        mark.pieces[0] = BREAK
    return on_its_line(new, mark, word)._replace(across=before == after)


def _kept(steps: list[Step]) -> str:
    return _words(sum(step.new_end - step.new for step in steps if step.op == "keep"))


def _words(size: int) -> str:
    return f"{size:,} word{'s' * (size != 1)}"


def _ends(target: Comparison, steps: list[Step]) -> tuple[str, str]:
    """Name both ends of a move by their citations, or by their lines if those say nothing."""
    first, last = steps[0], steps[-1]
    source = target.peers[first.source]
    origin = _citation(source.old, first.old, last.old_end)
    goal = _citation(target.new, first.new, last.new_end)
    if origin == goal and source is target:
        origin = goal = ""
    origin = origin or f"old {source.old.place(first.old)}"
    goal = goal or target.new.place(first.new)
    if source is target:
        return origin, goal
    return f"{source.old_path}, {origin}", f"{target.new_path}, {goal}"


def _citation(document: Document, start: int, end: int) -> str:
    """Some of a provision's points are named by the first and the last."""
    tree = document.tree
    whole, first, last = tree.cite(start, end), tree.cite(start), tree.cite(end - 1)
    if first == PREAMBLE.label:
        return ""
    if whole in (first, last) or document.sections_between(start, end):
        return whole
    return f"{first} to {last}" if first and last else whole


def with_borrowings(
    comparison: Comparison, placed: list[Placed], covered: bytearray
) -> list[Placed]:
    """Add notes on the words that a section has from another, where no move says so.

    Such words stayed in place while a heading came or went, or lie in the midst of a long move.
    `covered` has the new words that are shown as changed.
    """
    new = comparison.new
    notes: list[Placed] = []
    went: dict[Home, list[tuple[int, Step]]] = defaultdict(list)
    for (origin, section), parts in _borrowed(comparison).items():
        if all(covered.find(0, part.new, part.new_end) < 0 for _, part in parts):
            continue
        went[origin] += parts
        (index, first), last = parts[0], parts[-1][1]
        row = comparison.concordance.by_new[section]
        if not row.came_from and not _has_arrived(comparison, index, section):
            peer = comparison.peers[origin.source]
            name = _citation(peer.old, first.old, last.old_end)
            if not name or (peer is comparison and _are_namesakes(comparison, origin, section)):
                name = f"old {name or peer.old.place(first.old)}"
            name = name if peer is comparison else f"{peer.old_path}, {name}"
            piece = Piece("note", f"from {name}, {_kept([part for _, part in parts])}", first.move)
            index, word = _start_of_changes(comparison, index, first.new)
            notes.append(
                Placed(
                    index,
                    AT if word > comparison.steps[index].new else BEFORE,
                    _before(new, word, piece, first.move, first.move),
                )
            )
    return _with_destinations(comparison, placed, went) + notes


def _are_namesakes(comparison: Comparison, old: Home, new: int) -> bool:
    """Whether an old section's name has passed to another, so that a note must tell them apart."""
    return comparison.olds[old.source].tree.name(old.section) == comparison.new.tree.name(new)


def _borrowed(comparison: Comparison) -> dict[tuple[Home, int], list[tuple[int, Step]]]:
    """By old and new section, the kept words of two that are not partners, with their steps."""
    new, concordance = comparison.new, comparison.concordance
    kept = [(index, step) for index, step in enumerate(comparison.steps) if step.op == "keep"]
    ends = [step.new_end for _, step in kept]
    found = defaultdict(list)
    for section in concordance.by_new if kept else ():
        words = range(new.label_end(section), new.section_starts[section + 1])
        partner = Home("old", concordance.old_of.get(section, -1), comparison.index)
        for at in range(bisect_right(ends, words.start), len(kept)):
            index, step = kept[at]
            if step.new >= words.stop or not words:
                break
            old = comparison.olds[step.source]
            if step.source == partner.source and _lies_in(old, step, partner.section):
                continue
            offsets = [max(words.start, step.new), min(words.stop, step.new_end)]
            _, inside, _ = cut_step(step, [word - step.new for word in offsets])
            for part in cut_at_sections(inside, old, new):
                if (origin := Home("old", old.section_of(part.old), step.source)) != partner:
                    found[origin, section].append((index, part))
    return found


def _lies_in(old: Document, step: Step, section: int) -> bool:
    starts = old.section_starts
    return section >= 0 and starts[section] <= step.old and step.old_end <= starts[section + 1]


def _start_of_changes(comparison: Comparison, index: int, word: int) -> tuple[int, int]:
    """The step and the word at which the changes start that lead up to a kept word in its item."""
    steps, new = comparison.steps, comparison.new
    while index and steps[index].new == word:
        step, earlier = steps[index], steps[index - 1]
        if earlier.op not in WORD_CHANGES or earlier.move != step.move:
            break
        if opens(new, word) and (
            earlier.op != "delete" or opens(comparison.olds[step.source], step.old)
        ):
            break
        index, word = index - 1, earlier.new
    return index, word


def _has_arrived(comparison: Comparison, index: int, section: int) -> bool:
    """Whether a step is part of a move whose arrival is marked in this section."""
    steps, move = comparison.steps, comparison.steps[index].move
    while (
        move is not None
        and index
        and steps[index - 1].move == move
        and steps[index - 1].op != "leave"
    ):
        index -= 1
    return move is not None and steps[index].new >= comparison.new.section_starts[section]


def _with_destinations(
    comparison: Comparison, placed: list[Placed], went: dict[Home, list[tuple[int, Step]]]
) -> list[Placed]:
    """Under a section that is gone, say where the words are that it does not show."""
    shown = defaultdict(list)
    for one in placed:
        if one.mark.home in went:
            shown[one.mark.home].append(one)
    notes = []
    for home, marks in shown.items():
        left = {piece.move for one in marks for piece in one.mark.pieces if piece.kind == "leave"}
        sizes: Counter[int] = Counter()
        for _, part in went[home]:
            if part.move not in left:
                sizes[comparison.new.section_of(part.new)] += part.new_end - part.new
        last = max(marks, key=lambda one: one[:2])
        for section, size in sizes.items():
            name = comparison.new.tree.name(section)
            text = (
                f"{_words(size)} now in {'new ' * _are_namesakes(comparison, home, section)}{name}"
            )
            pieces = [BREAK, Piece("note", text)]
            notes.append(last._replace(mark=last.mark._replace(pieces=pieces, flags=())))
    return placed + notes


def twin_notes(comparison: Comparison, hunks: list[Hunk]) -> dict[Hunk, Piece]:
    """Tie a deleted item to an added one with the same few words: too few to count as a move."""
    old, new = comparison.old, comparison.new
    by_words: dict[bytes, list[Hunk]] = defaultdict(list)
    for hunk in hunks:
        side, start, end = (new, *hunk[2:4]) if hunk.old == hunk.old_end else (old, *hunk[:2])
        is_plain = hunk.source == comparison.index and (side is new or hunk.new == hunk.new_end)
        if is_plain and hunk.size <= 2 * comparison.options.cutoff and _is_item(side, start, end):
            text = next((word for word in range(start, end) if not side.tree.is_marker(word)), end)
            by_words[side.ids[text:end].tobytes()].append(hunk)
    notes = {}
    for words, twins in by_words.items():
        gone, come = (
            (twins[0], twins[-1]) if twins[0].new == twins[0].new_end else (twins[-1], twins[0])
        )
        if not words or len(twins) != 2 or gone.new < gone.new_end or come.old < come.old_end:
            continue
        is_stub = len(words) <= MAX_STUB_WORDS * ID_BYTES
        apart = abs(new.section_of(come.new) - _section_around(new, gone))
        if apart <= (0 if is_stub else MAX_TWIN_SECTIONS):
            origin = _citation(old, gone.old, gone.old_end) or f"old {old.place(gone.old)}"
            goal = _citation(new, come.new, come.new_end) or new.place(come.new)
            notes[gone] = Piece("note", f"same words now in {goal}", gone.move)
            notes[come] = Piece("note", f"same words were in {origin}", come.move)
    return notes


def _section_around(new: Document, gone: Hunk) -> int:
    return gone.home.section if gone.home.side == "new" else new.section_of(gone.new)


def _is_item(document: Document, start: int, end: int) -> bool:
    body = document.body(document.section_of(start))
    return start in body and opens(document, start) and opens(document, end)
