"""What a heading says of where its provision came from, or went."""

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.placeholders import is_placeholder
from gittoads.analysis.rows import Flow, Section

MAX_NAMED = 3


def on_kept(file: Comparison, section: int, row: Section) -> str:
    """Of a section that the new version has."""
    if row.came_from and not _goes_on(file, row.came_from):
        return f"was {row.came_from.citation} in {row.came_from.path}"
    if row.old is None:
        return _on_new(file, section)
    old, is_relabelled = file.concordance.old_of[section], row.old_citation != row.citation
    if old in file.concordance.rewritten:
        return rewritten(file, old) + f" from {row.old_citation}" * is_relabelled
    return f"was {row.old_citation}" * is_relabelled


def rewritten(file: Comparison, old: int) -> str:
    """Its row rests on likeness alone, which the links may not bear out."""
    partner = file.index, file.concordance.rewritten[old]
    is_sure = any((index, section) == partner for index, section, _ in _linked(file, "new", old))
    return "rewritten" if is_sure else "perhaps rewritten"


def _goes_on(file: Comparison, origin: Flow) -> bool:
    """Whether the section of another file from which words came is still in that file."""
    sources = (peer for peer in file.peers if peer.old_path == origin.path)
    rows = (row for peer in sources for row in peer.concordance.by_old.values())
    return any(row.new and row.old_citation == origin.citation for row in rows)


def _on_new(file: Comparison, section: int) -> str:
    if is_placeholder(file.new, section):
        return "vacant"
    return "new" + _pointers(file, section, "old", "from")


def on_lost(file: Comparison, section: int, has_left: bool) -> str:
    return ("moved" if has_left else "deleted") + _pointers(file, section, "new", "now in")


def _linked(file: Comparison, side: str, section: int) -> list[tuple[int, int, str]]:
    """The file, the section and the basis of each link to that side. Most changes ask for none."""
    from gittoads.analysis import links

    if side == "old":
        return [(*tie.old, tie.basis) for tie in links.predecessors(file, section)]
    return [(*tie.new, tie.basis) for tie in links.successors(file, section)]


def _pointers(file: Comparison, own: int, side: str, lead: str) -> str:
    if not (ties := _linked(file, side, own)):
        return ""
    others = (file.new if side == "old" else file.old).label_keys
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
