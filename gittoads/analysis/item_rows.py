"""The row of a paragraph or a point that was selected."""

from collections import Counter

from gittoads.align.model import Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.cuts import cut_at_sections
from gittoads.analysis.partners import Partner
from gittoads.analysis.rows import Flow, Section
from gittoads.analysis.scope import Scope, joined
from gittoads.analysis.stats import Stats, counter_name


def words_of(
    file: Comparison, old: Partner | None, new: Partner | None
) -> tuple[list[range], list[range]]:
    """Its words in this file. An item also has those that were deleted from the midst of it."""
    ours = [old.place.words(file.old)] if old and old.file == file.index else []
    theirs = [new.place.words(file.new)] if new and new.file == file.index else []
    if theirs and new and new.place.item:
        ours += [
            range(step.old, step.old_end)
            for step in file.steps
            if step.op == "delete" and step.source == file.index and step.new in theirs[0][1:]
        ]
    return joined(ours), theirs


def item_row(file: Comparison, old: Partner | None, new: Partner | None) -> Section:
    """It has the labels of its sections, and citations of its own."""
    scope = Scope(*words_of(file, old, new), file.index)
    stats = _count(file, scope)
    amended = stats.distance > file.options.threshold
    ours = old.place if old and old.file == file.index else None
    theirs = new.place if new and new.file == file.index else None
    came_from = None
    if old and not ours:
        source = file.peers[old.file]
        came_from = Flow(source.old_path, source.old.headings[old.place.section].label, stats.moved)
        came_from.cited(old.place.citation(source.old))
    if not ours or not theirs:
        status = "moved" if old and new else "added" if new else "deleted"
    elif ours.path != theirs.path or file.old.headings[ours.section].key != (
        file.new.headings[theirs.section].key
    ):
        status = "renumbered"
    elif stats.moved > stats.unchanged and 2 * stats.unchanged < stats.old_words:
        status = "moved"
    else:
        same = stats == Stats(stats.unchanged, stats.unchanged, stats.unchanged)
        status = "amended" if amended else "unchanged" if same else "touched"
    title = file.new.title(theirs.section) if theirs else ours and file.old.title(ours.section)
    return Section(
        ours and file.old.headings[ours.section].label,
        theirs and file.new.headings[theirs.section].label,
        status,
        stats,
        amended,
        title or "",
        _went(file, scope),
        came_from,
    ).cited(ours and ours.citation(file.old), theirs and theirs.citation(file.new))


def _steps(file: Comparison) -> list[tuple[Comparison, Step]]:
    """All that hold words of this file, each with the file of its new words."""
    departed = (pair for steps in file.departed.values() for pair in steps)
    return [*((file, step) for step in file.steps), *departed]


def _count(file: Comparison, scope: Scope) -> Stats:
    """A word set against one of another item is, for this one, added or deleted."""
    counts: Counter[str] = Counter()
    moves: set[int | None] = {None}
    for peer, step in _steps(file):
        for part in scope.parts(step, peer.index == file.index) if step.op != "leave" else ():
            gone = scope.has_old(part.source, part.old, part.old_end)
            come = peer.index == file.index and scope.has_new(part.new, part.new_end)
            if come:
                is_new = part.op == "substitute" and not gone and part.move is None
                counts["added" if is_new else counter_name(part)] += part.new_end - part.new
            elif part.op == "delete" or (part.op == "substitute" and part.move is None):
                counts["deleted"] += part.old_end - part.old
    for step in file.steps:
        if step.op not in ("delete", "leave"):
            counts["transpositions"] += step.move not in moves and scope.has_new(
                step.new, step.new + 1
            )
            moves.add(step.move)
    counts["editorial"] = sum(scope.has_new(edit.word, edit.word + 1) for edit in file.editorial)
    return Stats(sum(map(len, scope.old)), sum(map(len, scope.new)), **counts)


def _went(file: Comparison, scope: Scope) -> tuple[Flow, ...]:
    counts: Counter[tuple[int, int]] = Counter()
    for peer, step in _steps(file):
        for part in scope.parts(step, False) if step.op in ("keep", "substitute") else ():
            for piece in cut_at_sections(part, file.old, peer.new):
                counts[peer.index, peer.new.section_of(piece.new)] += piece.old_end - piece.old
    flows = []
    for (index, section), words in counts.most_common():
        peer = file.peers[index]
        path = None if index == file.index else peer.new_path
        flow = Flow(path, peer.new.headings[section].label, words)
        flows.append(flow.cited(peer.new.tree.name(section)))
    return tuple(flows)
