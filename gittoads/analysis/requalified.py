"""Sections whose citation changed, though they did not: a namesake or a division came or went."""

from gittoads.analysis.comparison import Comparison
from gittoads.text.mark import label_key

# With fewer headings, naming them all is cheap, and one more label can tip how all are named.
FEW_HEADINGS = 200


def is_quick_to_cite(file: Comparison) -> bool:
    """Whether the changed sections can be named without the tree of a long text."""
    sides = (file.old, file.concordance.by_old), (file.new, file.concordance.by_new)
    for document, rows in sides:
        if len(document.headings) >= FEW_HEADINGS:
            changed = [
                document.headings[at] for at, row in rows.items() if row.status != "unchanged"
            ]
            namesakes = document.tree.namesakes
            if any(one.role != "provision" or namesakes(one.key) > 1 for one in changed):
                return False
    return True


def may_requalify(file: Comparison) -> bool:
    """Tell without naming the unchanged sections. Most amendments only touch unique articles."""
    old, new, concordance = file.old, file.new, file.concordance
    sides = [
        (document.headings[section], citation)
        for document, rows in ((old, concordance.by_old), (new, concordance.by_new))
        for section, row in rows.items()
        if row.old_citation != row.new_citation or row.stats.moved
        for citation in [row.old_citation if document is old else row.new_citation]
    ]
    if not sides or not (old.size and new.size):
        return False
    if len(new.headings) < FEW_HEADINGS:
        return True
    return any(
        heading.role != "provision"
        or label_key(citation or "") != heading.key
        or max(old.tree.namesakes(heading.key), new.tree.namesakes(heading.key)) > 1
        for heading, citation in sides
    )


def requalified(file: Comparison) -> tuple[tuple[str, str, str], ...]:
    """The old citation, the new one and the label of each."""
    old, new = file.old, file.new
    changed = {row.new_citation for row in file.concordance.changed}
    names = ((old.tree.name(i), new.tree.name(j), j) for i, j in file.concordance.pairs())
    return tuple(
        (was, now, new.headings[j].label)
        for was, now, j in names
        if was != now and now not in changed
    )
