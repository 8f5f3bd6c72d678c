"""Figures for print, by matplotlib. The colours stay apart for colour-blind readers."""

import io
import warnings
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from gittoads.align.model import Step
from gittoads.analysis.comparison import Comparison
from gittoads.analysis.stats import counter_name
from gittoads.history.revision import Revision
from gittoads.render.escape import safe_line
from gittoads.render.terminal import clip, width_of
from gittoads.render.wording import file_title, stats_line
from gittoads.text.document import Document

COLOURS = {
    "unchanged": "#c8c8c8",
    "moved": "#0072b2",
    "substituted": "#e69f00",
    "added": "#009e73",
    "deleted": "#d55e00",
}
IN_PLACE = "#222222"
WIDTH_INCHES = 7.0
HEIGHT_INCHES = {"bar": 2.9, "line": 6.4, "block": 6.4, "history": 3.0}  # of a panel
BINS = 700
MAX_SECTION_LABELS = 32
MAX_SECTION_LINES = 64
TITLE_CELLS = 110
LABEL_CELLS = 28
MIN_QUALIFIER_CELLS = 12
_STYLE: dict[Any, object] = {
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.linewidth": 0.6,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "svg.hashsalt": "gittoads",
    "text.parse_math": False,  # a dollar sign in a label is text
}


def _save(draw: Callable[[Figure], None], height: float, kind: str) -> bytes:
    buffer = io.BytesIO()
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcParams.update(_STYLE)
        matplotlib.rcParams["font.family"] = _fonts()
        warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(figsize=(WIDTH_INCHES, height), layout="constrained")
        draw(figure)
        figure.savefig(buffer, format=kind, dpi=300)
    return buffer.getvalue()


def _fonts() -> list[str]:
    """The default font, then whichever installed ones have Chinese and Japanese."""
    from matplotlib.font_manager import get_font_names

    wide = ("Noto Sans CJK JP", "Noto Sans CJK SC", "PingFang SC", "Microsoft YaHei")
    return ["DejaVu Sans", *sorted(set(wide) & set(get_font_names()))]


def _legend(figure: Figure, colours: dict[str, str]) -> None:
    handles = [Patch(color=colour, label=name) for name, colour in colours.items()]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))


def _own_steps(file: Comparison) -> list[Step]:
    return [step for step in file.steps if step.op != "leave" and step.source == file.index]


def _shown(file: Comparison, old: bool) -> tuple[int, int]:
    """The words on an axis: all, or from the first that is selected to the last."""
    if not file.scope:
        return 0, (file.old if old else file.new).size
    ranges = file.scope.old if old else file.scope.new
    return (ranges[0].start, ranges[-1].stop) if ranges else (0, 0)


def _strip(axes: Axes, steps: Sequence[Step], file: Comparison, old: bool) -> None:
    """The share of each operation along one text, in bins, so that no change is too thin to see."""
    names = list(COLOURS)
    kinds = np.full((file.old if old else file.new).size, names.index("unchanged"))
    for step in steps:
        start, end = (step.old, step.old_end) if old else (step.new, step.new_end)
        kinds[start:end] = names.index(counter_name(step))
    first, stop = _shown(file, old)
    kinds, size = kinds[first:stop], stop - first
    bounds = np.linspace(0, size, min(BINS, size) + 1).astype(int)
    floor = np.zeros(len(bounds) - 1)
    for index, name in reversed(list(enumerate(names))) if size else ():
        share = np.add.reduceat((kinds == index).astype(float), bounds[:-1]) / np.diff(bounds)
        axes.stairs(
            floor + share,
            first + bounds,
            baseline=floor,
            fill=True,
            color=COLOURS[name],
            linewidth=0,
        )
        floor = floor + share
    axes.set(
        xlim=(first, first + max(size, 1)), ylim=(0, 1), yticks=[0, 1], yticklabels=["0", "100%"]
    )
    axes.set_xlabel(f"Word of the {'old' if old else 'new'} text")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))


def _frame(axes: Axes, file: Comparison) -> None:
    (left, right), (bottom, top) = _shown(file, old=True), _shown(file, old=False)
    axes.set(xlim=(left, max(right, left + 1)), ylim=(bottom, max(top, bottom + 1)))
    axes.set(xlabel="Word of the old text", ylabel="Word of the new text")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        axis.set_major_locator(MaxNLocator(8, integer=True))


def _line(axes: Axes, file: Comparison) -> None:
    groups: dict[str, list[list[tuple[int, int]]]] = {name: [] for name in COLOURS}
    for step in _own_steps(file):
        groups[counter_name(step)].append([(step.old, step.new), (step.old_end, step.new_end)])
    for name in ("added", "deleted", "substituted", "unchanged", "moved"):
        colour = IN_PLACE if name == "unchanged" else COLOURS[name]
        width = 1.8 if name in ("moved", "unchanged") else 0.9
        axes.add_collection(
            LineCollection(groups[name], colors=colour, linewidths=width, capstyle="round")
        )
    _frame(axes, file)


def _spaced(document: Document, shown: tuple[int, int], most: int) -> list[int]:
    """Sections far enough apart to be told from each other."""
    first, stop = shown
    chosen: list[int] = []
    for section, start in enumerate(document.section_starts[:-1]):
        is_apart = (
            not chosen or start - document.section_starts[chosen[-1]] >= (stop - first) / most
        )
        if first <= start < stop and is_apart:
            chosen.append(section)
    return chosen


def _short(citation: str) -> str:
    """Shorten the divisions and the label each, so that neither is lost."""
    outer, comma, label = citation.rpartition(", ")
    label = clip(label, LABEL_CELLS - MIN_QUALIFIER_CELLS * bool(outer))
    return clip(outer, LABEL_CELLS - width_of(label)) + comma + label


def _block(axes: Axes, file: Comparison) -> None:
    spans: dict[tuple[int | None, int], list[Step]] = {}
    for step in _own_steps(file):
        if step.op == "keep":  # a block is a move, or what one pair of sections has in common
            section = file.new.section_of(step.new) if len(file.new.headings) > 1 else step.new
            spans.setdefault((step.move, section if step.move is None else 0), []).append(step)
    for moved, colour in ((False, IN_PLACE), (True, COLOURS["moved"])):
        boxes = [
            [(a.old, a.new), (z.old_end, a.new), (z.old_end, z.new_end), (a.old, z.new_end)]
            for (move, _), steps in spans.items()
            if (move is not None) == moved
            for a, z in [(steps[0], steps[-1])]
        ]
        axes.add_collection(
            PolyCollection(
                boxes, facecolors=(colour, 0.45), edgecolors=colour, linewidths=0.7, zorder=2
            )
        )
    _frame(axes, file)
    for document, rule, outer, turn in (
        (file.old, axes.axvline, axes.secondary_xaxis("top"), 90),
        (file.new, axes.axhline, axes.secondary_yaxis("right"), 0),
    ):
        shown = _shown(file, old=bool(turn))
        for section in _spaced(document, shown, MAX_SECTION_LINES):
            rule(document.section_starts[section], color="#dddddd", linewidth=0.3, zorder=0)
        named = _spaced(document, shown, MAX_SECTION_LABELS)
        labels = [_short(safe_line(document.tree.name(section))) for section in named]
        outer.set_ticks(
            [document.section_starts[s] for s in named], labels, rotation=turn, fontsize=6
        )


def plot_comparison(files: Sequence[Comparison], plot_type: str, kind: str) -> bytes:
    """One panel for each file."""

    def draw(figure: Figure) -> None:
        panels = figure.subfigures(len(files), 1, squeeze=False)[:, 0]
        for panel, file in zip(panels, files, strict=True):
            title = clip(safe_line(file_title(file.summary)), TITLE_CELLS)
            panel.suptitle(f"{title}\n{stats_line(file.stats, file.options)}", fontsize=8)
            if plot_type == "bar":
                upper, lower = panel.subplots(2)
                left = [step for steps in file.departed.values() for _, step in steps]
                _strip(upper, _own_steps(file) + left, file, old=True)
                _strip(
                    lower,
                    [step for step in file.steps if step.op != "leave"],
                    file,
                    old=False,
                )
            else:
                (_line if plot_type == "line" else _block)(panel.subplots(), file)
        colours = COLOURS if plot_type == "bar" else COLOURS | {"unchanged": IN_PLACE}
        _legend(figure, dict(list(colours.items())[: 2 if plot_type == "block" else None]))

    return _save(draw, len(files) * HEIGHT_INCHES[plot_type], kind)


def plot_history(revisions: Sequence[Revision], kind: str) -> bytes:
    """Distance by date, or by position if some commit's date cannot be read. Oldest first."""

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        distances = [revision.total.distance for revision in revisions]
        try:
            places = np.array(
                [date.fromisoformat(r.commit.date[:10]) for r in revisions], "datetime64[D]"
            )
        except ValueError:
            places = np.array([])
        if len(set(places)) < 2:
            places = np.arange(1, len(revisions) + 1)
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.vlines(places, 0, distances, color=COLOURS["moved"], linewidth=0.6)
        axes.plot(places, distances, "o", color=COLOURS["moved"], markersize=2.5, clip_on=False)
        axes.set_yscale("symlog", linthresh=1, linscale=0.4)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        axes.set(ylim=(0, 2 * max(distances, default=1) + 1), ylabel="Distance (edit operations)")
        axes.set_xlabel("Commit" if places.dtype.kind == "i" else "Date")
        axes.spines[["top", "right"]].set_visible(False)

    return _save(draw, HEIGHT_INCHES["history"], kind)
