"""The numbered reasons before an act's first article."""

import re
from collections.abc import Iterator

from gittoads.characters import tidy
from gittoads.label_words import RECITAL_OPENERS
from gittoads.numerals import Number, comes_next, number_of
from gittoads.text.blocks import Block
from gittoads.text.layout import Layout
from gittoads.text.mark import Mark, Marks, unprinted

MAX_BLOCKS_BEFORE_RECITALS = 300
MIN_UNANNOUNCED = 3  # in another language, so many `(1)`, `(2)` before Article 1 are recitals

_NUMBER = r"\|? ?(?:\((-?\d+ ?[a-z]{0,3})\)|(-?\d+[a-z]{0,3})[.)](?!\d))"


def recitals(found: Marks, layout: Layout) -> Iterator[tuple[int, Mark]]:
    blocks = layout.blocks[:MAX_BLOCKS_BEFORE_RECITALS]
    opener = next((at for at, block in enumerate(blocks) if _opens_recitals(block)), None)
    if opener is not None:
        yield from _numbered(opener + 1, found, layout, announced=True)
        return
    first = next((item for item in found.items() if item[1].role == "provision"), None)
    if not first or (first[1].kind != "art" and first[1].number != (1,)):
        return
    for at, block in enumerate(blocks):
        if layout.firsts[at] >= first[0]:
            return
        if (
            at
            and block.plain.lstrip().startswith("(1) ")
            and blocks[at - 1].plain.rstrip()[-1:] == ":"
        ):
            numbered = list(_numbered(at, found, layout, announced=False))
            yield from numbered if len(numbered) >= MIN_UNANNOUNCED else ()
            return


def _opens_recitals(block: Block) -> bool:
    if block.words != 1 and ":" not in block.plain[-9:]:
        return False
    last_words = block.plain[: block.bounds[-1]][-60:] if block.words else ""
    return tidy(last_words).lower().endswith(RECITAL_OPENERS)


def _numbered(
    first: int, found: Marks, layout: Layout, announced: bool
) -> Iterator[tuple[int, Mark]]:
    """They keep to the form of the first, and a list within one starts again from 1."""
    begins = layout.firsts[first]
    stop = next((start for start in found if start >= begins), layout.firsts[-1])
    form = None
    last: Number = (0,)
    for index in range(first, len(layout.blocks)):
        if layout.firsts[index] >= stop:
            return
        block = layout.blocks[index]
        for line in re.finditer(r"(?:\A|(?<=[.;])\s*\n)\s*(\S.{0,20})", block.plain):
            match = re.match(_NUMBER, tidy(line[1]))
            if not match or match.lastindex != (form := form or match.lastindex) or not form:
                continue
            number = number_of(match[form])
            is_bracketed = announced and form == 1 and not line.start()
            if is_bracketed or comes_next(last, number) or (number > last and not line.start()):
                last = number
                word = layout.firsts[index] + block.word_at(line.start(1))
                mark = unprinted(f"Recital {match[form]}", 1)
                yield word, mark.but(kind="recital", number=number)
