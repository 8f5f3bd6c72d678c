"""Score the reading of planted amendments, and the pairing of renumbered articles."""

import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

import gittoads
from benchmarks import generated
from benchmarks.measure import GITTOADS, arguments, header, row, workspace

HERE = Path(__file__).parent
TEXTS = {
    "tuning": (
        "en-aiact-proposal-council/old.md",
        "de-gwb/old.md",
        "fr-expropriation-recodified/new.md",
    ),
    "held-out": (
        "de-grundgesetz/new.md",
        "fr-code-civil-2016/old.md",
        "en-us-constitution-rewrap/old.md",
    ),
}
RENUMBERED = ("fr-expropriation-recodified", "fr-code-civil-2016", "fr-ceseda-recodified")
FIGURES = (
    "moves",
    "move_recall",
    "move_precision",
    "false_moves",
    "false_changes",
    "distance_ratio",
)
TOOLS = {
    "gittoads": [GITTOADS, "compare", "--format", "json"],
    "git, a word to a line": [sys.executable, str(HERE / "git_words.py")],
}


def score_planted(name: str, texts: list[Path], seeds: int) -> None:
    for tool, command in TOOLS.items():
        for seed in range(1, seeds + 1 if tool == "gittoads" else 2):
            options = ["--seed", str(seed), "--command", shlex.join(command)]
            done = subprocess.run(
                [sys.executable, HERE / "planted.py", *texts, *options],
                capture_output=True,
                check=True,
            )
            row(name, tool, seed, *(json.loads(done.stdout)[figure] for figure in FIGURES))


def unique_articles(path: Path) -> dict[str, str]:
    """Label by text. Its own patterns, so that gittoads does not mark its own work."""
    division = (
        r"(?i:partie|livre|titre|sous-titre|chapitre|section|sous-section|paragraphe|annexe) "
    )
    pattern = (
        rf"^(Article (?:Annexe )?[*LRD]* ?\d[\d.-]*(?: bis)?)\n(.*?)(?=^Article |^{division}|\Z)"
    )
    found = re.findall(pattern, path.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    articles = [(" ".join(text.split()), label) for label, text in found]
    counts = Counter(text for text, _ in articles)
    return {text: label for text, label in articles if text and counts[text] == 1}


def score_pairing(folder: Path) -> None:
    old, new = unique_articles(folder / "old.md"), unique_articles(folder / "new.md")
    expected = [(label, new[text]) for text, label in old.items() if new.get(text, label) != label]
    paired = {
        (s.old, s.new)
        for s in gittoads.compare_files(folder / "old.md", folder / "new.md").sections
    }
    right = sum(pair in paired for pair in expected)
    row(folder.name, len(expected), right, f"{right / len(expected):.1%}")


def main() -> None:
    args = arguments(__doc__, runs=5)
    header("texts", "tool", "seed", *FIGURES)
    with workspace() as folder:
        if not args.corpus:
            text = generated.write(folder / "law.txt", generated.Writer(6).law(30_000))
            score_planted("generated", [text], args.runs)
            return
        for name, texts in TEXTS.items():
            score_planted(name, [args.corpus / "pairs" / text for text in texts], args.runs)
    header("pair", "unchanged under a new number", "paired rightly", "share")
    for name in RENUMBERED:
        score_pairing(args.corpus / "pairs" / name)


if __name__ == "__main__":
    main()
