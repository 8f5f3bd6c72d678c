"""Hold the links of gittoads against official correlation tables."""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

import gittoads
from benchmarks.measure import header, row
from gittoads.align.arrays import Floats
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.linking import decision
from gittoads.analysis.linking.signals import Candidates, Signals
from gittoads.analysis.linking.weights import Weight, Weights
from gittoads.analysis.links import SURE_SCORE

PENALTY = 0.3  # on the square of each weight, so that few links cannot make one large
NEWTON_STEPS = 12
FIGURES = ("links", "recall", "precision", "F1", "one to one", "paired")
ARTICLE = re.compile(r"^(?:### ((?:Article|Section) .+)|(Article \d+(?:-\d+)*))$", re.MULTILINE)
_PARAGRAPH = re.compile(r"Article (\w+) ?\((\w+)\)(?: ?\(\w+\))*(?: \[\d\]|, (?:(?!and|to)[^,])+)?")
BASELINE_COSINE = 0.15

Pair = tuple[str, str]


class Recast(NamedTuple):
    folder: Path
    truth: set[Pair]
    comparison: Comparison
    pairs: Candidates
    names: list[Pair]  # of the candidates
    articles: list[set[str]]  # old and new; the table names nothing else

    def judged(self, links: Iterable[tuple[str | None, str | None]]) -> set[Pair]:
        old, new = self.articles
        return {(a, b) for a, b in links if a and b and a in old and b in new}


def official_links(folder: Path) -> set[Pair]:
    rows = (folder / "truth.tsv").read_text("utf-8").splitlines()[1:]
    return {(a, b) for a, b in (line.split("\t") for line in rows)}


def load(folder: Path) -> Recast:
    paths, truth = (folder / "old.md", folder / "new.md"), official_links(folder)
    comparison = gittoads.compare_files(*paths)
    pairs = Candidates([comparison], [comparison.concordance])
    old, new = (
        [version.documents[0].tree.name(one.section) for one in version.provisions]
        for version in (pairs.old, pairs.new)
    )
    names = [(old[i], new[j]) for i, j in zip(pairs.i.tolist(), pairs.j.tolist(), strict=True)]
    articles = [{a or b for a, b in ARTICLE.findall(path.read_text("utf-8"))} for path in paths]
    return Recast(folder, truth, comparison, pairs, names, articles)


def _regression(recasts: list[Recast], signals: list[Signals]) -> dict[str, float]:
    blocks, answers = [], []
    for recast, some in zip(recasts, signals, strict=True):
        judged = recast.judged(recast.names)
        used = decision.is_open(recast.pairs) & np.array([name in judged for name in recast.names])
        blocks.append(np.column_stack([np.ones(len(used)), *some.values()])[used])
        answers.append(np.array([name in recast.truth for name in recast.names])[used])
    x, y = np.vstack(blocks), np.concatenate(answers)
    weights: Floats = np.zeros(x.shape[1])
    penalty = np.diag([0, *[PENALTY] * (len(weights) - 1)])
    for _ in range(NEWTON_STEPS):
        p = 1 / (1 + np.exp(-x @ weights))
        slope = x.T @ (p - y) + penalty @ weights
        weights -= np.linalg.solve((x.T * (p * (1 - p))) @ x + penalty, slope)
    return dict(zip(("base", *signals[0]), weights.round(2).tolist(), strict=True))


def fit(recasts: list[Recast]) -> Weights:
    own = [recast.pairs.own_signals() for recast in recasts]
    first = _regression(recasts, own)
    both = [decision.with_context(r.pairs, s, first) for r, s in zip(recasts, own, strict=True)]
    final = _regression(recasts, both)
    return {name: Weight(first.get(name, 0.0), value) for name, value in final.items()}


def linked_with(recast: Recast, weights: Weights) -> set[Pair]:
    chosen = decision.chosen(recast.pairs, decision.scores_of(recast.pairs, weights))
    rows = [(s.old_citation, s.new_citation) for s in recast.comparison.sections]
    return recast.judged([*rows, *(recast.names[at] for at in np.flatnonzero(chosen))])


def counted(recast: Recast, links: set[Pair]) -> Counter[str]:
    truth = recast.truth
    olds, news = Counter(a for a, _ in truth), Counter(b for _, b in truth)
    single = {(a, b) for a, b in truth if olds[a] == news[b] == 1}
    rows = recast.judged((section.old, section.new) for section in recast.comparison.sections)
    return Counter(
        true=len(truth),
        given=len(links),
        right=len(links & truth),
        single=len(single),
        found=len(single & links),
        paired=len(single & rows),
    )


def figures(n: Counter[str]) -> list[object]:
    shares = (
        n["right"] / n["true"],
        n["right"] / max(n["given"], 1),
        2 * n["right"] / (n["true"] + n["given"]),
        n["found"] / n["single"],
        n["paired"] / n["single"],
    )
    return [n["true"], *(f"{share:.3f}" for share in shares)]


def _by_tf_idf(recast: Recast) -> set[Pair]:
    """The baseline: each article with the closest of the other version, by whole words."""
    texts = []
    for name in ("old.md", "new.md"):
        parts = ARTICLE.split((recast.folder / name).read_text("utf-8"))
        labels = [a or b for a, b in zip(parts[1::3], parts[2::3], strict=True)]
        words = (Counter(re.findall(r"\w+", text.lower())) for text in parts[3::3])
        texts.append(dict(zip(labels, words, strict=True)))
    every = [*texts[0].values(), *texts[1].values()]
    uses = Counter(word for words in every for word in words)
    vectors = np.array([[words[word] for word in uses] for words in every], dtype=np.float64)
    vectors = np.log1p(vectors) * np.log(len(every) / np.array(list(uses.values())))
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    table = vectors[: len(texts[0])] @ vectors[len(texts[0]) :].T
    is_best = (table == table.max(0)) | (table == table.max(1, keepdims=True))
    olds, news = map(list, texts)
    return {(olds[i], news[j]) for i, j in np.argwhere(is_best & (table >= BASELINE_COSINE))}


def links_table(recasts: list[Recast], tables: list[list[gittoads.Link]]) -> None:
    header("pair", *FIGURES)
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for recast, table in zip(recasts, tables, strict=True):
        counts = counted(recast, recast.judged((link.old, link.new) for link in table))
        row(recast.folder.name, *figures(counts))
        totals["all"] += counts
        weights = fit([other for other in recasts if other is not recast])
        totals["all, each with weights fitted on the others"] += counted(
            recast, linked_with(recast, weights)
        )
        totals["TF-IDF alone"] += counted(recast, _by_tf_idf(recast))
    for name, counts in totals.items():
        row(name, *figures(counts)[:-1], "" if "TF-IDF" in name else figures(counts)[-1])
    header("basis", "score", "links", "in the table")
    bands: dict[tuple[str, str], list[bool]] = defaultdict(list)
    for recast, table in zip(recasts, tables, strict=True):
        for link in table:
            if link.basis and recast.judged([link[:2]]):
                band = "at least" if (link.score or 0) >= SURE_SCORE else "below"
                bands[link.basis, f"{band} {SURE_SCORE}"].append(link[:2] in recast.truth)
    for key, found in sorted(bands.items()):
        row(*key, len(found), f"{sum(found) / len(found):.1%}")


def _paragraph(cell: str) -> Pair | None:
    """The article and the first marker, where a cell names just one."""
    match = _PARAGRAPH.fullmatch(cell.replace("Article premier", "Article 1").strip())
    return (match[1], match[2]) if match else None


def parts_table(recasts: list[Recast], tables: list[list[gittoads.Link]]) -> None:
    """Precision is of the old paragraphs whose rows each name one paragraph on both sides."""
    header("pair", "paragraph links", "recall", "precision")
    total: Counter[str] = Counter()
    for recast, table in zip(recasts, tables, strict=True):
        if not (path := recast.folder / "table.tsv").exists():
            continue
        cells = (line.split("\t")[:2] for line in path.read_text("utf-8").splitlines()[1:])
        rows = [(_paragraph(old), _paragraph(new)) for old, new in cells]
        truth = {(old, new) for old, new in rows if old and new}
        clear = {old for old, _ in truth} - {old for old, new in rows if not new}
        given = {(_paragraph(a), _paragraph(b)) for link in table for a, b in link.parts}
        judged = {(old, new) for old, new in given if old in clear}
        counts = Counter(
            true=len(truth), found=len(truth & given), given=len(judged), right=len(judged & truth)
        )
        total += counts
        _parts_row(recast.folder.name, counts)
    _parts_row("all", total)


def _parts_row(name: str, n: Counter[str]) -> None:
    shares = n["found"] / max(n["true"], 1), n["right"] / max(n["given"], 1)
    row(name, n["true"], *(f"{share:.3f}" for share in shares))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--fit", action="store_true", help="print the weights instead")
    args = parser.parse_args()
    recasts = [load(path.parent) for path in sorted(args.corpus.glob("concordances/*/truth.tsv"))]
    if args.fit:
        for name, weight in fit(recasts).items():
            print(f'"{name}": Weight{tuple(weight)},')
        return
    tables = [gittoads.concordance(r.folder / "old.md", r.folder / "new.md").links for r in recasts]
    links_table(recasts, tables)
    parts_table(recasts, tables)


if __name__ == "__main__":
    main()
