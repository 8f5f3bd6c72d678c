"""Hold the sections and citations of gittoads against those derived from the sources."""

import argparse
import random
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

import gittoads
from benchmarks.measure import header, row, workspace
from benchmarks.truth import markup, points
from benchmarks.truth.provisions import Provision, provisions
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader

TARGET = 0.98
OPENING = 30  # letters; more would reach notes and page breaks
SHORTEST = 4  # words of a line that takes a planted one; shorter lines are headings or "or"
_PLANTED = re.compile("zq[a-j]+qz")
_NUMBERED = re.compile(r"\W*[^\W\d]*\W*([A-Z]\W*)?\d|第.+条")
_DIVISION = re.compile(
    r"(?i)\W*(\d+\W*)?(part|title|subtitle|subchapter|chapter|schedule|annex|kapitel|luku|titel"
    r"|abschnitt|titlul|capitolul|sec[tțţ]iunea|livre|titre|chapitre|(sous-)?section|paragraphe"
    r"|anlage|anhang|פרק|סימן|розділ|附\s*則)"
)
_KINDS = (
    points.UNNUMBERED,
    points.AFTER_LIST,
    points.INDENT,
    points.LETTER,
    points.NUMERAL,
    points.QUOTED,
    points.CORRECTED,
)


class Section(NamedTuple):
    label: str
    citation: str
    letters: str


def _letters(text: str) -> str:
    """Readers differ on notes' numbers, hyphens and spaces, so only bare letters are compared."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKD", text).casefold()))


def _key(label: str) -> str:
    return re.sub(r"[\s.*()\u2060]", "", unicodedata.normalize("NFKC", label).casefold())


def _keys(label: str) -> set[str]:
    """Where the source prints a bare number, gittoads may name it; a range stands for its first."""
    key = _key(label)
    return {key, re.sub("^(recital|section|sec|paragraph)", "", key), key.partition("–")[0]}


def _share(right: int, total: int) -> str:
    return f"{right / total:.2%}" + ", missed" * (right < TARGET * total) if total else ""


def _sections(path: Path) -> list[Section]:
    document = DocumentReader(Options()).read(Source(str(path), path.read_bytes()))
    starts = [*document.section_starts, document.size]
    return [
        Section(
            heading.label,
            document.tree.name(at),
            _letters("".join(document.words(starts[at], starts[at + 1]))),
        )
        for at, heading in enumerate(document.headings)
    ]


def _match(
    truth: list[Provision], sections: list[Section]
) -> tuple[list[Provision], list[Section]]:
    """The provisions that no section has, and the numbered sections that are no provision."""
    labelled = defaultdict(list)
    for at, section in enumerate(sections):
        for key in _keys(section.label):
            labelled[key].append(at)
    left = dict(enumerate(sections))
    missed = []
    for provision in sorted(truth, key=lambda provision: not provision.required):
        probes = _letters(provision.opening)[:OPENING], _letters(provision.caption)[:OPENING]
        for at in labelled[_key(provision.label)]:
            if at in left and all(probe in left[at].letters for probe in probes):
                del left[at]
                break
        else:
            missed.append(provision)
    excused = {_key(provision.label) for provision in missed}  # one fault is counted once
    spurious = [
        section
        for section in left.values()
        if _NUMBERED.match(section.label)
        and not _DIVISION.match(section.label)
        and excused.isdisjoint(_keys(section.label))
    ]
    return [provision for provision in missed if provision.required], spurious


def provisions_table(files: dict[str, Path], scratch: Path) -> Iterator[str]:
    """Print the table, and yield the misses."""
    header("file", "provisions", "right", "share", "spurious", "citations twice")
    for name, path in files.items():
        truth, sections = provisions(path, scratch), _sections(path)
        missed, spurious = _match(truth, sections)
        twice = [(c, n) for c, n in Counter(s.citation for s in sections).items() if n > 1]
        total = sum(provision.required for provision in truth)
        right = total - len(missed)
        row(name, total, right, _share(right, total), len(spurious), len(twice))
        for provision in missed:
            opening = _letters(provision.opening)[:OPENING]
            holders = [section.citation for section in sections if opening in section.letters]
            yield f"{name}: missed {provision.label} {provision.opening[:40]!r}, in {holders[:3]}"
        yield from (f"{name}: spurious {s.citation} {s.letters[:40]!r}" for s in spurious)
        yield from (f"{name}: {count} times {citation}" for citation, count in twice)


def _word(number: int) -> str:
    return "zq" + str(number).translate(str.maketrans("0123456789", "abcdefghij")) + "qz"


def _plant(text: str, number: int, chance: random.Random) -> str:
    """After a word that is no marker and not the last, or between two Japanese letters."""
    gaps = [m.end() for m in re.finditer(r"(?<!\S)[^\W\d]{2,}(?= \w)|[ぁ-ん](?=[一-鿿])", text)]
    if not gaps or len(re.findall(r"[ぁ-鿿]|\S+", text)) < SHORTEST:
        return text
    at = chance.choice(gaps)
    return f"{text[:at]} {_word(number)} {text[at:].lstrip()}"


def _cited(old: Path, new: Path) -> dict[str, str]:
    """The citation that a comparison gives for each planted word."""
    comparison = gittoads.compare_files(old, new)
    return {
        match[0]: segment.new_citation or ""
        for segment in comparison.segments
        for match in _PLANTED.finditer(segment.new_text or "")
    }


def _parts(citation: str) -> tuple[set[str], tuple[str, ...]]:
    """The label without what qualifies it, which the first table checks, and the markers."""
    last = unicodedata.normalize("NFKC", citation).rpartition(", ")[2]
    label = re.sub(r"(?<=\S)(\(\w+\))+$", "", last)
    return _keys(label), tuple(re.findall(r"\((\w+)\)", last[len(label) :]))


def _is_right(place: points.Place, citation: str) -> bool:
    labels, markers = _parts(citation)
    if points.QUOTED in place.kinds:  # the amending item must be right; below it is another act
        markers = markers[: len(place.markers)]
    return _key(place.article) in labels and markers == place.markers


def planted_table(files: dict[str, Path], scratch: Path, seed: int) -> Iterator[str]:
    header("text or kind of place", "planted", "right", "share", "citation not unique")
    tallies: dict[str, Counter[str]] = defaultdict(Counter)

    def report(name: str) -> None:
        total, right, shared = (tallies[name][count] for count in ("total", "right", "shared"))
        row(name, total, right, _share(right, total), f"{shared} ({shared / max(total, 1):.1%})")

    for name, path in files.items():
        chance = random.Random(f"{seed} {name}")
        lines = path.read_text(encoding="utf-8").split("\n")
        places = list(points.places(path))
        for place in places:
            lines[place.line - 1] = _plant(lines[place.line - 1], place.line, chance)
        (scratch / path.name).write_text("\n".join(lines), encoding="utf-8")
        cited = _cited(path, scratch / path.name)
        for place in (place for place in places if _word(place.line) in lines[place.line - 1]):
            citation = cited.get(_word(place.line), "")
            right = _is_right(place, citation)
            for group in (name, "all", *place.kinds):
                tallies[group].update({"total": 1, "right": right, "shared": place.shared})
            if not right:
                kinds = "; ".join(sorted(place.kinds))
                yield f"{name}:{place.line}: {citation} for {place.citation} [{kinds}]"
        report(name)
    for group in ("all", *_KINDS):
        report(group)


def markup_table(files: dict[str, Path], scratch: Path, seed: int) -> Iterator[str]:
    header("XML file", "planted", "right", "share")
    for name, path in files.items():
        chance = random.Random(f"{seed} {name}")
        tree = markup.parse(path)
        elements = list(tree.iter(etree.Element))
        planted = []
        for spot in markup.spots(path):
            element = elements[spot.position]
            element.text = _plant(element.text or "", spot.position, chance)
            if _word(spot.position) in element.text:
                planted.append(spot)
        if not planted:
            continue
        tree.write(scratch / path.name, encoding="utf-8")
        cited = _cited(path, scratch / path.name)
        right = 0
        for spot in planted:
            citation = cited.get(_word(spot.position), "")
            labels, markers = _parts(citation)
            expected = {tuple(map(_key, option)) for option in spot.markers}
            if _key(spot.label) in labels and tuple(map(_key, markers)) in expected:
                right += 1
            else:
                yield f"{name}: {citation} for {spot.label} {min(spot.markers, key=len)}"
        row(name, len(planted), right, _share(right, len(planted)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--only", default="", help="the files with this in their name")
    parser.add_argument("--table", choices=("provisions", "planted", "xml"), help="default: all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("-v", "--verbose", action="store_true", help="list every miss")
    args = parser.parse_args()

    def files(*patterns: str) -> dict[str, Path]:
        paths = (path for pattern in patterns for path in sorted(args.corpus.glob(pattern)))
        named = {f"{path.parent.name}/{path.name}": path for path in paths}
        return {name: path for name, path in named.items() if args.only in name}

    with workspace() as scratch:
        laws = files("publishers/*-*", "pairs/*/old.*", "pairs/*/new.*")
        recasts = files("concordances/*-eu-*/*.md")
        marked_up = files("publishers/*.xml", "pairs/*/new.xml")
        tables = {
            "provisions": provisions_table(laws, scratch),
            "planted": planted_table(recasts, scratch, args.seed),
            "xml": markup_table(marked_up, scratch, args.seed),
        }
        for table in [args.table] if args.table else tables:
            misses = list(tables[table])
            if args.verbose:
                print("", *misses, sep="\n")


if __name__ == "__main__":
    main()
