"""Drop the headings that an act quotes from another act, which it amends."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import compress, count, groupby
from operator import ge

from gittoads.numerals import comes_next, is_first
from gittoads.text.layout import Layout
from gittoads.text.mark import Evidence, Mark, Marks, merged
from gittoads.text.quotations import quotations_among

MAX_QUOTED_HEADINGS = 40  # in a passage without quotation marks
MAX_QUOTED_AT_THE_END = 3  # where no later heading shows that the count resumes
MAX_BETWEEN_QUOTATIONS = 10  # characters: punctuation or a note, too few for a provision
MAX_SLIP = 10
MAX_LOOK_BACK = 500
_ANNOUNCES = (":", "：", "—")


def without_quoted(found: Marks, text: str, layout: Layout) -> Marks:
    for start in set(_between_marks(found, text, layout)):
        del found[start]
    for start in set(_out_of_sequence(found, layout)):
        del found[start]
    return found


def with_own_quoted(found: Marks, quoted: Marks) -> Marks:
    """Chile puts a whole law in quotation marks, and Peru each article that was amended."""
    starts = [start for start, mark in found.items() if mark.role == "provision"] if quoted else []
    own: Marks = {}
    for at, group in groupby(quoted.items(), key=lambda item: bisect_left(starts, item[0])):
        last = found[starts[at - 1]] if at else None
        following = found[starts[at]] if at < len(starts) else None
        run: Marks = {}
        for start, mark in group:
            if mark.role == "provision" and _is_next(last, mark):
                run[start] = last = mark.but(evidence=Evidence.STANDS_APART)
                if _is_next(mark, following) or (not at and mark.label.lower().endswith("único")):
                    own |= run
                    break
    return merged(found, own)


def _is_next(before: Mark | None, mark: Mark | None) -> bool:
    if not (before and mark):
        return mark is not None and mark.number == (1,)
    return before.kind == mark.kind and before.number[:1] == (sum(mark.number[:1]) - 1,)


def _between_marks(found: Marks, text: str, layout: Layout) -> Iterator[int]:
    spans = _joined(quotations_among(text, layout.with_quotation_marks()))
    if not spans:
        return
    starts, marks = list(found), list(found.values())
    for span in spans:
        first, stop = (bisect_left(starts, layout.word_at(offset)) for offset in span)
        if first == stop or not first or not marks[first - 1].number:
            continue  # a whole law may stand in quotation marks
        # Real texts leave marks unclosed. So the count must break inside, and resume after it.
        outer = marks[first - 1]
        if not outer.role and [mark.kind for mark in marks].count(outer.kind) == 1:
            continue  # that is the law's own number
        inside, after = (
            next((mark.number for mark in part if mark.kind == outer.kind), None)
            for part in (marks[first:stop], marks[stop : stop + MAX_QUOTED_HEADINGS])
        )
        if after is not None:
            is_quoted = comes_next(outer.number, after)
        else:
            is_quoted = inside is None or not comes_next(outer.number, inside)
            is_quoted &= layout.line_before(layout.word_at(span[0])).endswith(_ANNOUNCES)
        yield from starts[first:stop] * is_quoted


def _joined(spans: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """One colon may announce several articles, each in quotation marks of its own."""
    joined: list[tuple[int, int]] = []
    for start, end in spans:
        if joined and start - joined[-1][1] <= MAX_BETWEEN_QUOTATIONS:
            start = joined.pop()[0]
        joined.append((start, end))
    return joined


def _out_of_sequence(found: Marks, layout: Layout) -> Iterator[int]:
    """Without quotation marks: headings that break the count, and that the text introduces."""
    starts, marks = list(found), list(found.values())
    suspects = {bisect_left(starts, word) for word in layout.after_colons() if word in found}
    # Where the numbers fall, a quotation of higher ones has ended or one of lower ones begun.
    numbers = [mark.number for mark in marks]
    for at in compress(count(1), map(ge, numbers, numbers[1:])):
        before, mark = marks[at - 1], marks[at]
        if mark.key == before.key:
            suspects.add(at - 1)
        elif mark.kind == before.kind and mark.role == "provision":
            earlier = range(at - 2, max(at - MAX_QUOTED_HEADINGS, -1), -1)
            suspects.add(at)
            lower = next(
                (
                    i
                    for i in earlier
                    if () < numbers[i] < numbers[at] and marks[i].kind == mark.kind
                ),
                at - 1,
            )
            suspects.add(lower + 1)
    done, keys = 0, [mark.key for mark in marks] if suspects else []
    for first in sorted(suspects):
        # Only a provision quotes, and knowing that is cheaper than reading the line before.
        if first <= done or marks[first - 1].role != "provision":
            continue
        line = layout.line_before(starts[first])
        is_odd = _is_introduced(marks[first], line) or _is_far_back(marks, keys, first)
        if is_odd and (stop := _resumed(marks, first)):
            yield from starts[first:stop]
            done = stop


def _resumed(marks: list[Mark], first: int) -> int | None:
    """Where the count of the heading before goes on, if it is broken at `first`."""
    outer, mark = marks[first - 1], marks[first]
    if not outer.number or not mark.number:
        return None
    is_alike = _are_alike(mark, outer)
    if is_alike and comes_next(outer.number, mark.number):
        # By chance the quoted provision has the number of the act's own next one.
        following = marks[first + 1 : first + 2]
        return first + 1 if any(other.key == mark.key for other in following) else None
    if not is_alike and (is_first(mark.number) or _goes_on(marks, first)):
        return None
    is_lower = is_alike and mark.number < outer.number
    for at, later in enumerate(marks[first + 1 : first + MAX_QUOTED_HEADINGS], first + 1):
        if _are_alike(later, outer) and (
            comes_next(outer.number, later.number)
            or (is_lower and later.number > outer.number and mark.runs_in != outer.runs_in)
        ):
            return _after_last(marks, first, at)
    is_last = len(marks) - first <= MAX_QUOTED_AT_THE_END
    return (
        _after_last(marks, first, len(marks))
        if is_last and (not is_alike or (is_lower and not is_first(mark.number)))
        else None
    )


def _are_alike(a: Mark, b: Mark) -> bool:
    """New York's bills count `Section 1`, `§ 2`."""
    return a.kind == b.kind or ((a.kind, b.kind, b.number) == ("§", "sec", (1,)))


def _goes_on(marks: list[Mark], at: int) -> bool:
    """Whether it is the next of a series of its own, as Chapter 3 is after Chapter 2."""
    earlier = (marks[i] for i in range(at - 1, max(at - MAX_LOOK_BACK, -1), -1))
    last = next((mark for mark in earlier if mark.kind == marks[at].kind), None)
    return last is not None and comes_next(last.number, marks[at].number)


def _after_last(marks: list[Mark], first: int, stop: int) -> int:
    """The divisions after a quotation's last provision are the act's own."""
    kinds = {marks[first].kind, marks[first - 1].kind}
    return 1 + max(at for at in range(first, stop) if marks[at].kind in kinds)


def _is_far_back(marks: list[Mark], keys: list[str], at: int) -> bool:
    """A plain line that repeats the label of a provision long past is no slip in numbering."""
    outer, mark = marks[at - 1], marks[at]
    is_far = mark.kind == outer.kind and () < mark.number < (sum(outer.number[:1]) - MAX_SLIP,)
    is_plain = mark.evidence < Evidence.MARKUP
    return is_far and is_plain and keys.index(mark.key) < at


def _is_introduced(mark: Mark, line: str) -> bool:
    """The line before ends with a colon. In Japan and Korea it only names the article."""
    article = mark.label.startswith(("第", "제")) and re.match(".[^の之의]+", mark.label)
    return line.endswith(_ANNOUNCES) or bool(article and article[0] in line)
