"""Accept and reject the tracked changes of every pair with pandoc, and time them beside a peer."""

import importlib.util
import re
import subprocess
import sys
import unicodedata
from pathlib import Path

from rapidfuzz.distance import Indel

from benchmarks.measure import GITTOADS, Command, arguments, header, row, workspace
from benchmarks.speed import compare
from benchmarks.word_reader import wording
from gittoads.characters import visible
from gittoads.formats.load import load
from gittoads.options import Options
from gittoads.text.read import DocumentReader

TARGET = 0.25
_PEER = (
    "import sys, pathlib, python_redlines; "
    "python_redlines.DocxodusEngine().run_redline("
    "'Clerk', *(pathlib.Path(p).read_bytes() for p in sys.argv[1:]))"
)


def _words(text: str) -> list[str]:
    text = unicodedata.normalize("NFKC", visible(text))
    return re.findall(r"[\u3400-\u9fff]|[^\W_\u3400-\u9fff]+", text)


def _version(path: Path) -> list[str]:
    """pandoc reads a Word file itself. Of any other, the words are those that gittoads read."""
    if path.suffix == ".docx":
        return _words(wording(path.read_bytes()))
    document = DocumentReader(Options()).read(load(str(path)))
    return _words(document.plain[document.extract.start :])


def main() -> None:
    args = arguments(__doc__, runs=3)
    if not args.corpus:
        sys.exit("this benchmark needs the corpus")
    with workspace() as scratch:
        header("pair", "new words", "differing when accepted", "old words", "when rejected")
        commands = {}
        for old in sorted(args.corpus.resolve().glob("*/*/old.*")):
            new, output = next(old.parent.glob("new.*")), scratch / "changes.docx"
            command: list[str | Path] = [GITTOADS, "compare", old, new, "-o", output]
            subprocess.run(command, check=True, capture_output=True)
            figures = []
            for changes, path in (("accept", new), ("reject", old)):
                wanted, found = _version(path), _words(wording(output.read_bytes(), changes))
                figures += [len(wanted), Indel.distance(wanted, found)]
            row(f"{old.parent.parent.name}/{old.parent.name}", *figures)
            if old.suffix == new.suffix == ".docx":
                commands[old.parent.name] = Command(command), [old, new]
        header("work", "seconds", "MB", "peer", "its seconds", "ratio", "target")
        for name, (ours, paths) in commands.items():
            is_installed = importlib.util.find_spec("python_redlines")
            peer = Command([sys.executable, "-c", _PEER, *paths]) if is_installed else None
            compare(name, ours, [("python-redlines", peer, TARGET)], args.runs)


if __name__ == "__main__":
    main()
