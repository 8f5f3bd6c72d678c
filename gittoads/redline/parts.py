"""The provisions of a redline as parts of a page: each with its anchors, its size and its flags."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.flags import Flag
from gittoads.analysis.reference_findings import StaleReference, by_list
from gittoads.analysis.stats import Stats, total
from gittoads.redline.excerpts import Provision
from gittoads.redline.rows import Line, rows_of
from gittoads.text.mark import PREAMBLE

MAX_ANCHOR_CHARS = 80
NEARBY_CHARS = 20  # on each side of a stale reference, to tell its paragraph by


class Anchors:
    """Names for links, such as `article-5-2`. They last as long as the citation does."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._counts = Counter(taken)

    def new(self, *names: str) -> str:
        """A name holds no `_`, so one that does is no provision's."""
        text = unicodedata.normalize("NFKC", " ".join(names)).lower().replace("§", " s ")
        name = "-".join(re.findall(r"[^\W_]+", text))[:MAX_ANCHOR_CHARS] or "text"
        self._counts[name] += 1
        return name if self._counts[name] == 1 else f"{name}_{self._counts[name]}"


class Row(NamedTuple):
    """Paragraphs that stand beside each other when the versions are shown side by side."""

    lines: list[Line]
    is_changed: bool
    flags: list[tuple[str, Flag]]  # with their anchors
    stale: list[tuple[str, list[StaleReference]]]  # likewise, those of each list of references

    @property
    def flag_count(self) -> int:
        return len(self.flags) + sum(len(references) for _, references in self.stale)

    @property
    def is_moved(self) -> bool:
        return any(piece.kind == "moved" for piece in self.lines[0].pieces)


class Part(NamedTuple):
    provision: Provision
    label: str  # as it is printed; under its divisions it needs no more of its citation
    anchor: str
    depth: int  # in the version that has it
    is_division: bool  # or an annex
    stats: Stats  # without the parts below it
    rows: list[Row]

    @property
    def is_old(self) -> bool:
        return self.provision.home.side == "old"

    @property
    def has_marks(self) -> bool:
        return any(row.is_changed for row in self.rows)

    @property
    def is_changed(self) -> bool:
        return bool(self.provision.remark or self.stats.distance) or self.has_marks

    @property
    def is_moved(self) -> bool:
        return bool(self.stats.moved) or any(row.is_moved for row in self.rows)

    @property
    def flag_count(self) -> int:
        return sum(row.flag_count for row in self.rows)

    @property
    def marked_heading(self) -> list[Line]:
        """The lines that repeat its heading in order to mark it."""
        return [line for row in self.rows for line in row.lines if line.is_heading]

    @property
    def repeats_label(self) -> bool:
        return any(line.text.startswith(self.label) for line in self.marked_heading)


def parts_of(
    file: Comparison, provisions: Sequence[Provision], anchors: Anchors, prefix: str
) -> Iterator[Part]:
    """`prefix` keeps the anchors of one file apart from those of the next."""
    stale = defaultdict(list)
    for references in by_list(file.stale_references):
        stale[file.new.section_of(references[0].word)].append(references)
    for provision, stats in zip(provisions, _sizes(file, provisions), strict=True):
        side, section, source = provision.home
        document = file.olds[source] if side == "old" else file.new
        anchor = anchors.new(prefix, "old" * (side == "old"), provision.label)
        rows = list(_rows(provision, anchors, prefix))
        label = provision.label and document.headings[section].label
        label = provision.label if side == "old" or file.scope else label
        for references in stale[section] if side == "new" else ():
            if row := _row_with(references[0], rows, provision.is_whole):
                row.stale.append((anchors.new("stale"), references))
        tree = document.tree
        is_division = not tree.is_provision(section) and document.headings[section] is not PREAMBLE
        yield Part(provision, label, anchor, tree.depth(section), is_division, stats, rows)


def _row_with(reference: StaleReference, rows: Sequence[Row], is_whole: bool) -> Row | None:
    """The one that has its words, best with those around them. An excerpt may lack them."""
    before, written, after = ("".join(text.split()).strip("…") for text in reference.excerpt)

    def fit(row: Row) -> tuple[bool, bool, int]:
        text = "".join("".join(line.new_text for line in row.lines).split())
        cited = [line.citation.whole for line in row.lines if line.citation]
        sides = before[-NEARBY_CHARS:] + written, written + after[:NEARBY_CHARS]
        return written in text, reference.new_citation in cited, sum(s in text for s in sides)

    best = max(rows, key=fit, default=None)
    return best if best and (is_whole or fit(best)[::2] >= (True, 1)) else None


def _sizes(file: Comparison, provisions: Sequence[Provision]) -> list[Stats]:
    """They add up to the file's: a section that is gone may have its marks under its heir."""
    at: dict[tuple[str, str], int] = {}
    for index, provision in enumerate(provisions):
        side, section, source = provision.home
        if side == "new" or source == file.index:
            document = file.old if side == "old" else file.new
            at.setdefault((side, document.tree.name(section)), index)
    sizes, index = [Stats()] * len(provisions), 0
    for row in file.summary.sections if provisions else ():
        own = "old" if row.new is None else "new", row.citation
        heirs = (("new", flow.citation) for flow in row.went if not flow.path)
        index = next((at[key] for key in (own, *heirs) if key in at), index)
        sizes[index] = total([sizes[index], row.stats])
    return sizes


def _rows(provision: Provision, anchors: Anchors, prefix: str) -> Iterator[Row]:
    old = "old" * (provision.home.side == "old")
    cited = set()
    for excerpt in provision.excerpts:
        rows = rows_of(excerpt)
        for lines in rows:
            for index, line in enumerate(lines):
                if line.citation and line.citation.within and line.citation not in cited:
                    cited.add(line.citation)
                    anchor = anchors.new(prefix, old, line.citation.whole)
                    lines[index] = line._replace(anchor=anchor)
            flags = excerpt.flags if lines is rows[-1] else []
            placed = [(anchors.new("flag"), flag) for flag in flags]
            yield Row(lines, any(line.is_changed for line in lines), placed, [])
