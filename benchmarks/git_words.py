"""Git's own diff, a word to a line, as the JSON that `planted.py` scores."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path


def main() -> None:
    old, new = (list(re.finditer(r"\w+", Path(path).read_text("utf-8"))) for path in sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        for name, words in (("old", old), ("new", new)):
            Path(folder, name).write_text(
                "".join(f"{word[0].lower()}\n" for word in words), "utf-8"
            )
        patch = subprocess.run(
            ["git", "diff", "--no-index", "-U0", "old", "new"],
            cwd=folder,
            capture_output=True,
            text=True,
            check=False,
        ).stdout
    hunks = []
    for match in re.finditer(r"^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))? @@", patch, re.MULTILINE):
        deleted, added = int(match[2] or 1), int(match[3] or 1)
        hunks.append((int(match[1]) - bool(deleted), deleted, added))
    segments, i, j = [], 0, 0
    for start, deleted, added in (*hunks, (len(old), 0, 0)):
        if size := start - i:
            spans = (
                [old[i].start(), old[start - 1].end()],
                [new[j].start(), new[j + size - 1].end()],
            )
            segments.append({"op": "keep", "old": spans[0], "new": spans[1], "move": None})
        i, j = start + deleted, j + size + added
    distance = sum(max(deleted, added) for _, deleted, added in hunks)
    print(json.dumps({"files": [{"segments": segments, "stats": {"distance": distance}}]}))


if __name__ == "__main__":
    main()
