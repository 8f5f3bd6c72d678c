"""Random amendments to a random bill. Every new word is unlike any other, so it can be traced."""

import random
import re
import textwrap
from collections import Counter
from itertools import count

import pytest

from gittoads.analysis.merging.markers import Markers, with_markers
from gittoads.analysis.merging.pieces import merge_texts
from gittoads.analysis.merging.sentences import Sentences
from gittoads.options import Options
from gittoads.records import Source
from gittoads.text.read import DocumentReader
from tests.history.test_merge_file import merge

SEEDS = range(120)


class Drafter:
    """A bill is a list of articles: a heading, and paragraphs of sentences."""

    def __init__(self, seed):
        self.rng, self.numbers = random.Random(seed), count(100)

    def word(self):
        return f"word{next(self.numbers)}x"

    def sentence(self):
        return "The " + " ".join(self.word() for _ in range(self.rng.randint(4, 12))) + "."

    def paragraph(self):
        return [self.sentence() for _ in range(self.rng.randint(1, 3))]

    def article(self, number):
        return f"## Article {number}", [self.paragraph() for _ in range(self.rng.randint(1, 3))]

    def amended(self, bill):
        rng = self.rng
        bill = [(heading, [list(one) for one in paragraphs]) for heading, paragraphs in bill]
        for _ in range(rng.randint(1, 3)):
            paragraphs = rng.choice(bill)[1]
            sentences = rng.choice(paragraphs)
            items, make = rng.choice(
                [
                    (bill, lambda: self.article(next(self.numbers))),
                    (paragraphs, self.paragraph),
                    (sentences, self.sentence),
                ]
            )
            action, at = rng.choice(["add", "delete", "move", "edit"]), rng.randrange(len(items))
            if action == "edit":
                at = rng.randrange(len(sentences))
                sentences[at] = sentences[at].replace(" ", f" {self.word()} ", 1)
            elif action == "add":
                items.insert(rng.randint(0, len(items)), make())
            elif len(items) > 1:
                item = items.pop(at)
                if action == "move":
                    items.insert(rng.randint(0, len(items)), item)
        return bill

    def text(self, bill):
        width = self.rng.choice([1000, 1000, 60])
        blocks = [one for heading, rest in bill for one in (heading, *map(" ".join, rest))]
        return "\n\n".join(textwrap.fill(block, width) for block in blocks) + "\n"


def versions(seed):
    drafter = Drafter(seed)
    bill = [drafter.article(number) for number in range(1, 7)]
    return [drafter.text(one) for one in (drafter.amended(bill), bill, drafter.amended(bill))]


def traced(text):
    return Counter(re.findall(r"word\d+x", text))


def homes(text):
    """The article in which each word stands."""
    articles = re.findall(r"(?s)## (Article \d+)([^#]*)", text)
    return {word: heading for heading, body in articles for word in traced(body)}


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_an_unchanged_side_gives_the_other_sides_bytes(seed):
    ours, base, _ = versions(seed)
    assert merge(ours, base, base).data == merge(base, base, ours).data == ours.encode()
    # That is a short cut, so the merge proper is held to it as well.
    reader = DocumentReader(Options())  # only one reader's documents can be compared
    sources = (Source("bill.md", text.encode()) for text in (base, ours, base))
    was, first, second = map(Sentences, map(reader.read, sources))
    assert with_markers(merge_texts(was, first, second, Options().cutoff), Markers()) == ours


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_is_lost_misplaced_or_one_sided(seed):
    ours, base, theirs = versions(seed)
    merged, swapped = merge(ours, base, theirs), merge(theirs, base, ours)
    text = merged.data.decode()
    assert not merged.why_by_lines
    assert (merged.is_clean, traced(text)) == (swapped.is_clean, traced(swapped.data.decode()))
    first, was, second = map(traced, (ours, base, theirs))
    wanted = (first | second) - was | (first & second)
    assert wanted <= traced(text)
    if merged.is_clean:
        assert merged.data == swapped.data
        assert traced(text) == wanted
        assert homes(text).items() <= (homes(ours) | homes(theirs)).items()


class Citer(Drafter):
    """At the start of a line, its references look like headings and points."""

    def word(self):
        cited = ["Article 3", "Article 4.", "point (a)", "or; (b)", "No. 2.", "Annex I", "so; 1."]
        return self.rng.choice(cited) if self.rng.random() < 0.3 else super().word()

    def article(self, number):
        heading, paragraphs = super().article(number)
        return heading.lstrip("# "), paragraphs


@pytest.mark.parametrize("seed", SEEDS[:60])
def test_a_rewrap_conflicts_with_nothing(seed):
    drafter = Citer(seed)
    bill = [drafter.article(number) for number in range(1, 7)]
    base, theirs = drafter.text(bill), drafter.text(drafter.amended(drafter.amended(bill)))
    ours = "\n\n".join(textwrap.fill(block, 25) for block in base.split("\n\n")) + "\n"
    merged = merge(ours, base, theirs, "bill.txt")
    assert merged.is_clean and not merged.why_by_lines
    assert merged.data.decode().split() == theirs.split()
