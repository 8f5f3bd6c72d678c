"""Apply the JSON amendments of each pair to its old text, with the function in the docs.

python -m benchmarks.amendments DIR...    # folders that each hold old.* and new.*
"""

import json
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gittoads
from gittoads.formats.load import load
from gittoads.options import Options
from gittoads.render.json import amendments_json
from gittoads.text.read import DocumentReader
from gittoads.text.words import STANDARD, signature, spelling

PAGE = Path(__file__).parents[1] / "docs/amendments.md"


def documented() -> Callable[..., str]:
    names: dict[str, Any] = {}
    exec(re.findall(r"```python\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[0], names)
    function: Callable[..., str] = names["amended"]
    return function


def letters(text: str) -> list[str]:
    """The words in their own capitals. A hyphen's wrapping is layout, so it parts them."""
    words = (spelling(word) for word in STANDARD.split(text)[1::2])
    return [part for word in words for part in word.split("-") if part]


def unmarked(paragraphs: list[dict[str, Any]]) -> str:
    """What is not in bold italics, which must be the same in both columns."""
    parts = []
    for paragraph in paragraphs:
        cuts = [0, *(at for span in paragraph["marks"] for at in span), None]
        parts += [
            paragraph["text"][start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)
        ]
    return signature(" ".join(parts))


def main(folders: list[str]) -> int:
    amended, failures = documented(), 0
    for folder in map(Path, folders):
        old, new = (str(next(folder.glob(f"{side}.*"))) for side in ("old", "new"))
        start = time.process_time()
        table = json.loads("".join(amendments_json(gittoads.amendments(old, new))))
        seconds = time.process_time() - start
        reader = DocumentReader(Options())
        texts = [reader.read(load(path, path)) for path in (old, new)]
        before, after = (letters(text.plain[text.extract.start :]) for text in texts)
        holds = letters("\n\n".join(table["files"][0]["paragraphs"])) == before
        holds = holds and letters(amended(table)) == after
        rows = [row for one in table["amendments"] + table["renumbering"] for row in one["rows"]]
        holds = holds and all(unmarked(row["old"]) == unmarked(row["new"]) for row in rows)
        failures += not holds
        counts = f"{len(table['amendments']):6,} amendments {len(table['renumbering']):5,} series"
        print(f"{folder.name:30} {counts} {seconds:5.1f} s  {'ok' if holds else 'DIFFERS'}")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
