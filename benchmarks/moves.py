"""Count the doubtful passages that each rule keeps, and hold them against official tables."""

import argparse
from collections import defaultdict
from pathlib import Path
from unittest.mock import patch

import gittoads
from benchmarks.links import official_links
from benchmarks.measure import header, row
from gittoads.align.chance import ChanceFilter
from gittoads.align.evidence import RULES, Rule
from gittoads.align.model import Passage

DROPPED = "none: dropped as chance"


def verdicts(folder: Path) -> list[tuple[str, bool]]:
    """Each passage's rule, and whether the table links the two articles that hold it."""
    judged: dict[tuple[int, int], Rule | None] = {}
    rule_for = ChanceFilter.rule_for

    def noting(self: ChanceFilter, passage: Passage) -> Rule | None:
        run = max(passage.runs, key=lambda run: run.size)
        rule = judged[run.old + run.size // 2, run.new + run.size // 2] = rule_for(self, passage)
        return rule

    with patch.object(ChanceFilter, "rule_for", noting):
        comparison = gittoads.compare_files(folder / "old.md", folder / "new.md")
    old, new, truth = comparison.old, comparison.new, official_links(folder)
    found = []
    for (i, j), rule in judged.items():
        ours, theirs = old.section_of(i), new.section_of(j)
        if old.tree.is_provision(ours) and new.tree.is_provision(theirs):
            is_linked = (old.tree.name(ours), new.tree.name(theirs)) in truth
            found.append((rule.name if rule else DROPPED, is_linked))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    by_rule = defaultdict(list)
    for path in sorted(parser.parse_args().corpus.glob("concordances/*/truth.tsv")):
        for name, is_linked in verdicts(path.parent):
            by_rule[name].append(is_linked)
    header("rule", "passages", "between linked articles")
    for name in (*(rule.name for rule in RULES), DROPPED):
        found = by_rule[name]
        row(name, len(found), f"{sum(found) / len(found):.0%}" if found else "")


if __name__ == "__main__":
    main()
