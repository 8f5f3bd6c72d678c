"""Law-like text for when no corpus is given, and for sizes that no corpus has."""

import itertools
import random
import subprocess
from pathlib import Path

VOCABULARY = 20_000
STOCK_PHRASES = 60
_SYLLABLES = [c + v for c in "bcdfglmnprstv" for v in "aeiou"]


class Writer:
    """Words follow Zipf's law, and one sentence in five holds a stock phrase."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        names = (
            "".join(parts)
            for size in (1, 2, 3)
            for parts in itertools.product(_SYLLABLES, repeat=size)
        )
        self._words = list(itertools.islice(names, VOCABULARY))
        self._weights = list(itertools.accumulate(1 / rank for rank in range(1, VOCABULARY + 1)))
        self._stock = [self.words(self.random.randint(6, 12)) for _ in range(STOCK_PHRASES)]

    def words(self, count: int) -> list[str]:
        return self.random.choices(self._words, cum_weights=self._weights, k=count)

    def paragraph(self) -> str:
        sentences = []
        for _ in range(self.random.randint(1, 3)):
            words = self.words(self.random.randint(10, 30))
            if self.random.random() < 0.2:
                words[5:5] = self.random.choice(self._stock)
            sentences.append(" ".join(words).capitalize() + ".")
        return " ".join(sentences)

    def law(self, words: int) -> list[str]:
        """Paragraphs, with a heading before every third."""
        paragraphs: list[str] = []
        while words > 0:
            if len(paragraphs) % 4 == 0:
                paragraphs.append(f"Article {len(paragraphs) // 4 + 1}")
            paragraphs.append(self.paragraph())
            words -= paragraphs[-1].count(" ") + 1
        return paragraphs

    def amended(self, paragraphs: list[str], share: float) -> list[str]:
        """Reword, move, replace or delete a share of the paragraphs."""
        result = list(paragraphs)
        for at in self.random.sample(range(len(result)), max(int(share * len(result)), 1)):
            roll, words = self.random.random(), result[at].split(" ")
            if len(words) < 10:
                continue
            if roll < 0.6:
                cut = self.random.randrange(1, len(words) - 3)
                result[at] = " ".join(words[:cut] + self.words(2) + words[cut + 1 :])
            elif roll < 0.8:
                moved, result[at] = result[at], ""
                result[self.random.randrange(len(result))] += f"\n\n{moved}"
            else:
                result[at] = self.paragraph() if roll < 0.9 else ""
        return [paragraph.strip() for paragraph in result if paragraph]


def write(path: Path, paragraphs: list[str], separator: str = "\n\n") -> Path:
    path.write_text(separator.join(paragraphs) + "\n", encoding="utf-8")
    return path


def pair(folder: Path, name: str, words: int, share: float) -> tuple[Path, Path]:
    writer = Writer(1)
    old = writer.law(words)
    return write(folder / f"{name}-old.md", old), write(
        folder / f"{name}-new.md", writer.amended(old, share)
    )


def commit(repository: Path) -> None:
    for command in (["init", "-q"], ["add", "-A"], ["commit", "-qm", "Amend"]):
        # A collection in the background would be timed with whatever runs next.
        subprocess.run(["git", "-c", "gc.auto=0", *command], cwd=repository, check=True)


def history(repository: Path, words: int, commits: int) -> None:
    writer = Writer(2)
    paragraphs = writer.law(words)
    repository.mkdir()
    for _ in range(commits):
        write(repository / "code.md", paragraphs)
        commit(repository)
        paragraphs = writer.amended(paragraphs, 0.003)
