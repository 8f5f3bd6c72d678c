"""The tree of provisions in a terminal."""

from collections import Counter
from collections.abc import Iterator

from gittoads.analysis.outline import Outline
from gittoads.render.escape import safe_line
from gittoads.render.terminal import Screen, clip, width_of
from gittoads.render.wording import counted

STEP = 2
MIN_WORDING_CELLS = 10
NONE_FOUND = "no heading was recognised; --section-pattern can say where sections start"


def render_outline(screen: Screen, outline: Outline, is_whole: bool) -> Iterator[str]:
    entries = outline.provisions
    kinds = Counter(entry.kind for entry in entries)
    counts = [counted(outline.words, "word")] * is_whole
    counts += [f"{kinds['annex']:,} annex{'es' * (kinds['annex'] > 1)}"] * bool(kinds["annex"])
    counts += [
        counted(kinds[kind], kind) for kind in ("division", "section", "item") if kinds[kind]
    ]
    title = [("file", safe_line(outline.path)), ("", "   " + " · ".join(counts))]
    yield screen.paragraph(title, 0, STEP)
    has_none = is_whole and outline.words > 0 and set(kinds) <= {"preamble", "item"}
    for note in (*outline.notes, *[NONE_FOUND] * has_none):
        yield screen.paragraph([("note", note)], STEP)
    if not entries:
        return
    places = max(len(entry.place) for entry in entries)
    sizes = max(len("words"), *(len(f"{entry.words:,}") for entry in entries))
    room = screen.width - places - sizes - 2 * STEP
    top = min(entry.depth for entry in entries)
    header = "provision".ljust(room + STEP) + "place".ljust(places + STEP) + "words".rjust(sizes)
    yield "\n" + screen.paint([("faint", header)]) + "\n"
    for entry in entries:
        indent = min(STEP * (entry.depth - top), room // 3)
        name = safe_line(entry.citation)
        style = "" if entry.kind == "item" else "heading"
        if indent + width_of(name) > room:  # a citation is never cut short
            yield screen.paragraph([(style, name)], indent, indent + STEP)
            name = ""
        spare = room - indent - width_of(name) - STEP
        wording = entry.opening if name.endswith(entry.title) else entry.title
        shown = clip(safe_line(wording), spare) if spare >= MIN_WORDING_CELLS else ""
        line = [
            ("", " " * indent),
            (style, name),
            ("" if wording is entry.title else "faint", " " * STEP * bool(shown) + shown),
            ("", " " * (spare - width_of(shown) + STEP * (1 + (not shown)))),
            ("faint", entry.place.ljust(places + STEP)),
            ("", f"{entry.words:,}".rjust(sizes)),
        ]
        yield screen.paint(line) + "\n"
