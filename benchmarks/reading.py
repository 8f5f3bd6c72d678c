"""Hold the words that gittoads reads against those of independent readers."""

import argparse
import re
import subprocess
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations
from pathlib import Path

from benchmarks import peers
from benchmarks.measure import header, row, workspace
from gittoads.formats.load import load
from gittoads.formats.readers import extract_of
from gittoads.options import Options

Peer = Callable[[Path, Path], str]

TARGET = 0.999
REACH = 3  # the parts of a word can have a line number or a note's mark between them
LISTED = 5
_PEERS: dict[str, list[Peer]] = {
    ".md": [peers.pandoc],
    ".xml": [peers.chromium],
    ".html": [peers.chromium],
    ".pdf": [peers.pdftotext],
    ".docx": [peers.pandoc, peers.libreoffice],
}


def words(text: str) -> list[str]:
    """Not the product's words: runs of letters, runs of digits, and each ideograph or kana."""
    text = re.sub("[\xad\u200b-\u200f\u2060]", "", unicodedata.normalize("NFKC", text))
    return re.findall(r"[\u3040-\u9fff]|\d+|[^\W\d_\u3040-\u9fff]+", text.casefold())


def _rejoin(sequence: list[str], excess: Counter[str]) -> None:
    """Join neighbours where that gives a word of which the other reader has more."""
    used: set[int] = set()
    for at in range(len(sequence)):
        later = range(at + 1, min(at + 1 + REACH, len(sequence)))
        for rest in (rest for size in range(1, REACH + 1) for rest in combinations(later, size)):
            parts = [sequence[place] for place in (at, *rest)]
            if (
                excess["".join(parts)] < 0
                and 2 * sum(excess[part] > 0 for part in parts) >= len(parts)
                and used.isdisjoint((at, *rest))
            ):
                used.update((at, *rest))
                excess.subtract(parts)
                excess["".join(parts)] += 1


def missing(path: Path, theirs: list[str]) -> tuple[int, Counter[str]]:
    """How many of their words we lack as they stand, and which we lack however divided."""
    extract = extract_of(load(str(path)), Options())
    ours = words(extract.text if extract.masked is None else extract.masked)
    ours += words(" ".join(item.text for item in extract.aside))
    # A running head stands once in the aside for all the pages that have it.
    heads = set(words(" ".join(i.text for i in extract.aside if i.kind == "header or footer")))

    def lacking() -> Counter[str]:
        return +Counter({word: count for word, count in excess.items() if word not in heads})

    excess = Counter(theirs)
    excess.subtract(ours)
    as_they_stand = lacking().total()
    _rejoin(theirs, excess)
    left = lacking()  # across a page break, all its furniture stands between the parts
    _rejoin([word for word in theirs if word in left], excess)
    spare = Counter({word: -count for word, count in excess.items()})
    _rejoin(ours, spare)
    excess = -spare
    return as_they_stand, lacking()


def _files(corpus: Path, scratch: Path) -> Iterator[tuple[str, Path, Peer]]:
    """The corpus has no file in some formats, so two of its texts are converted."""
    for path in sorted([*corpus.glob("pairs/*/*"), *corpus.glob("publishers/*")]):
        for peer in _PEERS.get(path.suffix, ()):
            yield f"{path.parent.name}/{path.name}", path, peer
    word = corpus / "pairs" / "en-aiact-docx" / "new.docx"
    for target in ("odt", "fodt", "rtf"):
        yield f"en-aiact-docx as {target}", peers.convert(word, target, scratch), peers.libreoffice
    markdown = corpus / "pairs" / "de-gwb" / "new.md"
    for target in ("tex", "rst"):
        subprocess.run(["pandoc", markdown, "-o", scratch / f"law.{target}"], check=True)
        yield f"de-gwb as {target}", scratch / f"law.{target}", peers.pandoc


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--only", default="", help="the files with this in their name")
    args = parser.parse_args()
    with workspace() as scratch:
        header("file", "reader", "its words", "found as they stand", "however divided", "the rest")
        for name, path, peer in _files(args.corpus.resolve(), scratch):
            if args.only not in name:
                continue
            theirs = words(peer(path, scratch))
            as_they_stand, rest = missing(path, theirs)
            share = 1 - rest.total() / len(theirs)
            listed = ", ".join(f"{word} ({count})" for word, count in rest.most_common(LISTED))
            found = (
                f"{1 - as_they_stand / len(theirs):.3%}",
                f"{share:.3%}" + ", missed" * (share < TARGET),
            )
            row(name, peer.__name__, f"{len(theirs):,}", *found, listed)


if __name__ == "__main__":
    main()
