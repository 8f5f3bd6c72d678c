"""What a heading says of a provision that has no partner, but is linked to others."""

from collections.abc import Sequence

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.links import predecessors, successors
from gittoads.analysis.placeholders import is_placeholder

MAX_NAMED = 3


def on_new(file: Comparison, section: int) -> str:
    if is_placeholder(file.new, section):
        return "vacant"
    ties = [(*tie.old, tie.basis) for tie in predecessors(file, section)]
    return "new" + _pointers(file, ties, "old", "from")


def on_lost(file: Comparison, section: int, has_left: bool) -> str:
    ties = [(*tie.new, tie.basis) for tie in successors(file, section)]
    return ("moved" if has_left else "deleted") + _pointers(file, ties, "new", "now in")


def _pointers(file: Comparison, ties: Sequence[tuple[int, int, str]], side: str, lead: str) -> str:
    others = {heading.key for heading in (file.new if side == "old" else file.old).headings}
    carried: list[str] = []
    alike: list[str] = []
    for index, section, basis in ties:
        peer = file.peers[index]
        document, path = (peer.old, peer.old_path) if side == "old" else (peer.new, peer.new_path)
        name = document.tree.name(section)
        if index != file.index:
            name += f" in {path}"
        elif document.headings[section].key in others and _is_renumbered(file, side, section):
            name = f"{side} {name}"
        (carried if basis == "wording" else alike).append(name)
    groups = (f"wording {lead}", carried), ("resembles", alike)
    return "".join(f"; {words} {_listed(names)}" for words, names in groups if names)


def _is_renumbered(file: Comparison, side: str, section: int) -> bool:
    row = (file.concordance.by_old if side == "old" else file.concordance.by_new).get(section)
    return row is not None and row.old != row.new


def _listed(names: list[str]) -> str:
    if len(names) > MAX_NAMED + 1:
        names = [*names[:MAX_NAMED], f"{len(names) - MAX_NAMED} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
