"""A version that takes stretches from another must equal one that is read afresh."""

import random

import pytest

from gittoads.options import Options
from gittoads.records import Source
from gittoads.text import document, equality
from gittoads.text.document import Document
from gittoads.text.read import DocumentReader

PARTS = (
    *("The owner shall pay.", "It reads:", "Repealed.", "œuvre", "A TITLE", "“Quoted.”", "*so*"),
    *("\n", "\n\n", "\n\n", "\n\n", "\n\n\n", "```\n", "<!--", "-->", "[a]", "\n\n[a]: /b\n\n"),
)


def versions(seed: int) -> list[str]:
    chance = random.Random(seed)

    def part() -> str:
        heading = f"\n\n{chance.choice(['', '## '])}Article {chance.randrange(9)}\n\n"
        return heading if chance.random() < 0.2 else chance.choice(PARTS[: 12 + seed % 6])

    parts, found = [part() for _ in range(150)], []
    for _ in range(4):
        for _ in range(chance.randrange(4)):
            at = chance.randrange(len(parts))
            parts[at : at + chance.randrange(3)] = [part() for _ in range(chance.randrange(3))]
        found.append(chance.choice(["", "---\nk: v\n---\n"]) + "".join(parts))
    return found


def facts(text: Document) -> tuple[object, ...]:
    spans = list(map(text.span, range(text.size)))
    labels = [heading.label for heading in text.headings]
    starts = text.paragraph_starts, text.section_starts
    return text.plain, text.edges, text.folded(0, text.size), spans, labels, starts


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
def test_shared_stretches_change_nothing(name: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(equality, "MIN_DIVIDED_PARAGRAPHS", 4)
    monkeypatch.setattr(equality, "ANCHOR_CHARS", 12)
    for seed in range(60):
        reader = DocumentReader(Options())
        for text in versions(seed):
            source = Source(name, text.encode())
            assert facts(reader.read(source)) == facts(DocumentReader(Options()).read(source))


def test_spans_compare_by_their_blocks_as_by_their_text(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(document, "LONG_SPAN_CHARS", 0)
    for seed in range(60):
        reader, chance = DocumentReader(Options()), random.Random(seed)
        old, new = (reader.read(Source("a.md", text.encode())) for text in versions(seed)[:2])
        for _ in range(40):
            start, end = sorted(chance.choices(range(len(old.text) + 1), k=2))
            at = max(start + chance.choice([0, len(new.text) - len(old.text)]), 0)
            for plain, ours, theirs in ((False, old.text, new.text), (True, old.plain, new.plain)):
                expected = theirs.startswith(ours[start:end], at)
                assert old.recurs(start, end, new, at, plain) == expected
