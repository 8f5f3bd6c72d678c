"""Whose amendments reached the final text: the paper's conciliation study, for any drafts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from gittoads import edges
from gittoads.align.model import Op, Step
from gittoads.analysis.changeset import compare_pair
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.hunks import Hunk, find_hunks
from gittoads.analysis.places import cite
from gittoads.analysis.segments import citations_of
from gittoads.characters import tidy
from gittoads.errors import GittoadsError
from gittoads.history.versions import load_versions
from gittoads.options import Options
from gittoads.records import Pair, Source
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

Outcome = Literal["adopted", "partly adopted", "rejected", "unproposed"]
OUTCOMES: tuple[Outcome, ...] = ("adopted", "partly adopted", "rejected")
CHANCE_WORDS = 2  # so few words of a longer amendment may survive by accident


class Amendment(NamedTuple):
    section: str  # its label in the base, or in the draft if it is new
    kind: str  # add, delete, substitute or move
    old_text: str
    new_text: str
    outcome: Outcome
    shared_with: tuple[str, ...] = ()
    section_citation: str = ""  # of `section`
    old_citation: str | None = None  # in the base
    new_citation: str | None = None  # in the draft, or in the final text if no draft has it

    @property
    def citation(self) -> str:
        """An amendment is cited by the text that it amends."""
        return self.old_citation or self.section_citation


class Draft(NamedTuple):
    name: str
    to_base: int
    to_final: int
    to_drafts: dict[str, int]
    amendments: list[Amendment]
    totals: dict[Outcome, int]
    sections: dict[tuple[str, str], dict[Outcome, int]]  # by label and citation


class Adoption(NamedTuple):
    base: str
    final: str
    distance: int
    drafts: list[Draft]
    unproposed: list[Amendment]


class _Fate:
    """Which words of a comparison were kept, and which of those stayed in place."""

    def __init__(self, comparison: Comparison) -> None:
        self.comparison = comparison
        self.kept_old, self.kept_new = (
            bytearray(comparison.old.size),
            bytearray(comparison.new.size),
        )
        self.moved_old, self.moved_new = (
            bytearray(comparison.old.size),
            bytearray(comparison.new.size),
        )
        self.place: list[int | None] = [None] * comparison.old.size
        for step in comparison.steps:
            if step.op == "keep":
                ones = b"\1" * (step.old_end - step.old)
                self.kept_old[step.old : step.old_end] = self.kept_new[step.new : step.new_end] = (
                    ones
                )
                self.place[step.old : step.old_end] = range(step.new, step.new_end)
                if step.move is not None:
                    self.moved_old[step.old : step.old_end] = self.moved_new[
                        step.new : step.new_end
                    ] = ones


def adoption(folder: str, names: Sequence[str], paths: Sequence[str], options: Options) -> Adoption:
    """`names` are the base, the final text and the drafts; see `load_versions`."""
    if options.algorithm == "original":
        raise GittoadsError("adoption cannot use --algorithm original, which loses words")
    names = [*names[:2], *dict.fromkeys(names[2:])]
    sources = load_versions(folder, names, paths, options)
    return _study(list(zip(names, sources, strict=True)), options)


def _study(versions: Sequence[tuple[str, Source]], options: Options) -> Adoption:
    (base_name, base), (final_name, final), *drafts = versions
    reader = DocumentReader(options)

    def compare(old: Source, new: Source) -> Comparison:
        return compare_pair(Pair(old, new), reader).files[0]

    enacted = _Fate(compare(base, final))
    proposed = {name: _Fate(compare(base, draft)) for name, draft in drafts}
    carried = {name: _Fate(compare(draft, final)) for name, draft in drafts}
    apart: dict[str, dict[str, int]] = {name: {} for name, _ in drafts}
    for (a, first), (b, second) in combinations(drafts, 2):
        apart[a][b] = apart[b][a] = compare(first, second).stats.distance

    found = {name: dict(_amendments(proposed[name], carried[name], enacted)) for name in proposed}
    results = []
    for name, own in found.items():
        amendments = [
            amendment._replace(
                shared_with=tuple(other for other in found if other != name and key in found[other])
            )
            for key, amendment in own.items()
        ]
        grouped = defaultdict(list)
        for amendment in amendments:
            grouped[amendment.section, amendment.section_citation].append(amendment)
        sections = {names: _tally(group) for names, group in grouped.items()}
        to_base, to_final = (fates[name].comparison.stats.distance for fates in (proposed, carried))
        results.append(
            Draft(name, to_base, to_final, apart[name], amendments, _tally(amendments), sections)
        )
    unproposed = list(_unproposed(enacted, list(proposed.values()), list(carried.values())))
    return Adoption(base_name, final_name, enacted.comparison.stats.distance, results, unproposed)


def _tally(amendments: list[Amendment]) -> dict[Outcome, int]:
    counts = Counter(amendment.outcome for amendment in amendments)
    return {outcome: counts[outcome] for outcome in OUTCOMES}


def _text(document: Document, start: int, end: int) -> str:
    low, high = document.extent(start, end)
    return tidy(document.plain[low:high])


def _describe(comparison: Comparison, hunk: Hunk, outcome: Outcome) -> Amendment:
    old, new = comparison.old, comparison.new
    side, section, _ = hunk.home
    origin = section if side == "old" else comparison.concordance.old_of.get(section)
    if origin is None:
        label, name = (f"{n} (new)" for n in (new.headings[section].label, new.tree.name(section)))
    else:
        label, name = old.headings[origin].label, old.tree.name(origin)
    texts = _text(old, hunk.old, hunk.old_end), _text(new, hunk.new, hunk.new_end)
    kind: Op = "substitute" if all(texts) else "delete" if texts[0] else "add"
    step = Step(kind, *hunk[:4], hunk.move, hunk.source)
    citations = citations_of(comparison, comparison.concordance, hunk.first_step, step)
    return Amendment(label, kind, *texts, outcome, (), name, *citations)


def _moves(comparison: Comparison) -> Iterator[tuple[Step, Amendment]]:
    old = comparison.old
    for step in comparison.steps:
        if step.op == "leave":
            text, section = _text(old, step.old, step.old_end), old.section_of(step.old)
            moved = [s for s in comparison.steps if s.move == step.move and s.op != "leave"]
            amendment = Amendment(old.headings[section].label, "move", text, text, "unproposed")
            yield (
                step,
                amendment._replace(
                    section_citation=old.tree.name(section),
                    old_citation=cite(old, step.old, step.old_end),
                    new_citation=cite(comparison.new, moved[0].new, moved[-1].new_end),
                ),
            )


def _mostly(marks: bytearray, step: Step) -> bool:
    return 2 * marks.count(1, step.old, step.old_end) > step.old_end - step.old


def _written(fate: _Fate, hunk: Hunk) -> list[int]:
    """A hunk's new words, without the number of a new provision, which may yet change."""
    new = fate.comparison.new
    first = hunk.new
    if first < hunk.new_end and new.edges[first] == edges.SECTION:
        label = new.headings[new.section_of(first)].label_words
        first += label if first + label < hunk.new_end else 0
    return [j for j in range(first, hunk.new_end) if not fate.kept_new[j]]


def _amendments(
    proposed: _Fate, carried: _Fate, enacted: _Fate
) -> Iterator[tuple[object, Amendment]]:
    """A draft's amendments, each with a key that the same amendment has in any other draft."""
    comparison = proposed.comparison
    for hunk in find_hunks(comparison):
        if hunk.relabels:  # renumbering follows from other amendments
            continue
        struck = [i for i in range(hunk.old, hunk.old_end) if not proposed.kept_old[i]]
        written = _written(proposed, hunk)
        gone = sum(not enacted.kept_old[i] for i in struck)
        places = [carried.place[j] for j in written]
        standing = sum(place is not None and not enacted.kept_new[place] for place in places)
        won, size = (standing, len(written)) if written else (gone, len(struck))
        outcome: Outcome = "partly adopted"
        if None not in places and gone >= len(struck) - standing // 4 and (won or not size):
            outcome = "adopted"
        elif not won or (written and won <= CHANCE_WORDS and 3 * won < size):
            outcome = "rejected"
        key = hunk.old, hunk.old_end, comparison.new.ids[hunk.new : hunk.new_end].tobytes()
        yield key, _describe(comparison, hunk, outcome)
    for step, amendment in _moves(comparison):
        places = [proposed.place[i] for i in range(step.old, step.old_end) if enacted.kept_old[i]]
        stayed = sum(
            j is not None and carried.kept_old[j] and not carried.moved_old[j] for j in places
        )
        outcome = "rejected"
        if 2 * stayed > step.old_end - step.old:
            outcome = "adopted"
        elif _mostly(enacted.moved_old, step):
            outcome = "partly adopted"
        arrival = next(s for s in comparison.steps if s.move == step.move and s.op != "leave")
        before = [
            s.old_end
            for s in comparison.steps
            if s.op == "keep" and s.move is None and s.new_end <= arrival.new
        ]
        target = comparison.old.section_of(before[-1] - 1) if before else -1
        yield (step.old, step.old_end, target), amendment._replace(outcome=outcome)


def _unproposed(enacted: _Fate, proposed: list[_Fate], carried: list[_Fate]) -> Iterator[Amendment]:
    """Changes in the final text with new words that no draft has, or cuts that no draft made."""
    comparison = enacted.comparison
    for hunk in find_hunks(comparison):
        if hunk.relabels:
            continue
        written = _written(enacted, hunk)
        fresh = [j for j in written if not any(fate.kept_new[j] for fate in carried)]
        cut = [
            i
            for i in range(hunk.old, hunk.old_end)
            if not enacted.kept_old[i] and all(fate.kept_old[i] for fate in proposed)
        ]
        if fresh:
            yield _describe(
                comparison, hunk._replace(new=fresh[0], new_end=fresh[-1] + 1), "unproposed"
            )
        elif cut and not written:
            yield _describe(
                comparison, hunk._replace(old=cut[0], old_end=cut[-1] + 1), "unproposed"
            )
    for step, amendment in _moves(comparison):
        if not any(_mostly(fate.moved_old, step) for fate in proposed):
            yield amendment
