"""Keep the lines that count upward: in any language, those are the headings."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise, takewhile

from gittoads.label_words import Role
from gittoads.labels import is_labelled
from gittoads.numerals import RAISED_DIGITS, Number, comes_next, is_first
from gittoads.text.captions import is_caption
from gittoads.text.headings import MAX_LABEL_CHARS
from gittoads.text.layout import Layout
from gittoads.text.mark import PREAMBLE, Evidence, Mark, Marks, merged, relabelled
from gittoads.text.nesting import has_text

MAX_SKIPPED = 3  # numbers before a last heading that nothing else bears out
MIN_STEPS = 2  # from one number to the next, that make a series of an unlisted word
# A `§` that numbers paragraphs has few to an article; a law enacted within an article has many.
MAX_PARAGRAPHS_PER_ARTICLE = 6


def in_sequence(found: Marks, layout: Layout) -> Marks:
    """Drop the doubtful lines that break their series, and the series that number no provisions."""
    apart, markup = Evidence.STANDS_APART, Evidence.MARKUP  # an enum's members are slow to reach
    doubtful = {
        mark.kind: None
        for mark in found.values()
        if mark.evidence < (apart if mark.role else markup)
    }
    if not doubtful:
        return found
    series: dict[str, Marks] = {kind: {} for kind in doubtful}
    before = PREAMBLE
    for start, mark in found.items():
        if mark.kind in series:
            # The only article of a chapter has no second to bear it out.
            opens = mark.number == (1,) and mark.role == "provision" and before.role == "division"
            is_sure = opens and mark.evidence == Evidence.OPENS_PARAGRAPH
            series[mark.kind][start] = mark.but(evidence=Evidence.STANDS_APART) if is_sure else mark
        before = mark
    unlisted = []
    strays: Marks = {}
    for members in series.values():
        for start in list(_out_of_order(members)):
            del members[start], found[start]
        if any(mark.role or mark.evidence == Evidence.MARKUP for mark in members.values()):
            continue
        if _counts_upward(list(members.values())):
            unlisted.append(members)
        else:
            strays |= {start: found.pop(start) for start in members}
    for members in unlisted:
        role = _role(members, found, layout)
        for start, mark in members.items():
            if role:
                found[start] = mark.but(role=role)
            else:
                del found[start]
    return _with_misspelt(found, strays)


def _with_misspelt(found: Marks, strays: Marks) -> Marks:
    """`Artide 5` is a heading between Article 4 and Article 6."""
    if not strays:
        return found
    starts, marks = list(found), list(found.values())
    misspelt = {}
    for start, mark in strays.items():
        at = bisect_left(starts, start)
        if 0 < at < len(marks) and mark.evidence == Evidence.STANDS_APART:
            before, after = marks[at - 1], marks[at]
            is_missing = before.kind == after.kind and not comes_next(before.number, after.number)
            if is_missing and before.number < mark.number < after.number:
                misspelt[start] = mark.but(kind=before.kind, role=before.role)
    return merged(found, misspelt)


def _unfused(before: Number, number: Number) -> Number:
    """Plain text prints Article 8² as 82."""
    ours, theirs = (str(one[0]) if one else "" for one in (before, number))
    is_fused = len(number) == 1 and 0 < len(theirs) - len(ours) <= 2 and theirs.startswith(ours)
    return (before[0], int(theirs[len(ours) :])) if ours and is_fused else number


def _out_of_order(series: Marks) -> Iterator[int]:
    marks = list(series.values())
    last: Number = ()
    sure = 0
    # Where this is how the law heads its articles, one that was moved is still a heading.
    usual = [mark.number for mark in marks if mark.evidence == Evidence.OPENS_PARAGRAPH]
    is_usual = 2 * sum(map(comes_next, usual, usual[1:])) > len(marks) / 2 > MIN_STEPS
    counts = (
        Counter(mark.number for mark in marks if mark.evidence > Evidence.IN_SENTENCE)
        if is_usual
        else Counter()
    )
    for at, (start, mark) in enumerate(series.items()):
        number = mark.number
        is_moved = (
            mark.evidence == Evidence.OPENS_PARAGRAPH and counts[number] == 1 and not mark.title
        )
        if mark.evidence < Evidence.STANDS_APART and not is_moved:
            sure = max(sure, at + 1)
            while sure < len(marks) and not _is_sure(marks[sure]):
                sure += 1
            limit = marks[sure].number if sure < len(marks) else ()
            number = _unfused(last, number)
            following = list(takewhile(lambda m: m.number != (1,), marks[at + 1 : at + 4]))
            if not _fits(last, mark.but(number=number), following, limit):
                yield start
                continue
        last = number


def _is_sure(mark: Mark) -> bool:
    """It needs no sequence, or it starts a new one."""
    opens = mark.evidence == Evidence.OPENS_PARAGRAPH and mark.number == (1,)
    return opens or mark.evidence >= Evidence.STANDS_APART


def _fits(last: Number, mark: Mark, following: list[Mark], limit: Number) -> bool:
    """Whether a doubtful line belongs between the last heading and the next sure one."""
    number, opens_paragraph = mark.number, mark.evidence > Evidence.IN_SENTENCE
    goes_on = any(comes_next(number, other.number) for other in following)
    if is_first(number) and goes_on:
        return True
    if not number or last < limit <= number or limit == number:
        return False
    twin = next((other for other in following if other.number >= number), None)
    if twin and twin.number == number and twin.evidence >= mark.evidence and not mark.title:
        return False  # a reference to the heading just below
    if not last and number == (1,) and opens_paragraph and following:  # the second may be gone
        return number < following[0].number <= (1 + MAX_SKIPPED,)
    if not last:
        return goes_on and (opens_paragraph or comes_next(number, limit))
    if number <= last or comes_next(last, number):
        return number > last
    skips = any(last < other.number < number for other in following)
    is_near = number < limit or number[0] - last[0] <= MAX_SKIPPED
    return not skips and (goes_on or (is_near and opens_paragraph))


def _counts_upward(marks: list[Mark]) -> bool:
    pairs = list(pairwise(mark.number for mark in marks))
    steps = sum(comes_next(*pair) for pair in pairs)
    if len(marks) == MIN_STEPS:
        apart = all(mark.evidence == Evidence.STANDS_APART for mark in marks)
        return bool(steps) and apart and is_first(marks[0].number)
    return steps >= MIN_STEPS and 3 * steps >= len(pairs)


def _role(series: Marks, found: Marks, layout: Layout) -> Role:
    """What an unlisted word numbers: divisions, provisions, or only something within one."""
    starts = [*found, layout.firsts[-1]]
    marks = list(found.values())
    places = [at for at, start in enumerate(starts) if start in series]
    kind = marks[places[0]].kind
    holding = sum(
        not has_text(marks[at], starts[at], starts[at + 1], layout)
        and any(mark.kind not in ("", kind) for mark in marks[at + 1 : at + 2])
        for at in places
    )
    if 3 * holding >= 2 * len(places):
        return "division"
    if 2 * sum(starts[at + 1] - starts[at] > marks[at].words for at in places) <= len(places):
        return ""  # a list
    host = marks[places[0] - 1] if places[0] else None
    if not host or host.role != "provision" or kind.endswith(f" {host.kind}"):
        return "provision"
    later = next((mark for mark in marks[places[0] :] if mark.kind == host.kind), None)
    if later:
        return "" if later.number > host.number and host.number else "provision"
    is_announced = layout.line_before(starts[places[0]]).endswith((":", "："))
    return "" if is_announced or marks[places[0]].evidence < Evidence.STANDS_APART else "provision"


def without_paragraph_signs(found: Marks, layout: Layout) -> Marks:
    """In Poland and Brazil `§` numbers the paragraphs of an article, anew in each."""
    if not [mark for mark in found.values() if mark.kind == "§"]:
        return found
    signs: Marks = {}
    articles = openings = late = 0
    within = fresh = False
    for start, mark in found.items():
        if mark.kind != "§":
            within = fresh = mark.role == "provision" or (bool(mark.kind) and not mark.role)
            articles += within
        elif fresh and not signs and mark.number == (1,) and _is_appended(start, found, layout):
            within = fresh = False  # in Bulgaria, the provisions that follow the articles
        elif within:
            signs[start] = mark
            openings += fresh and mark.number <= (2,)
            late += fresh and mark.number == (2,)  # the first is on the article's own line
            fresh = False
    if [mark.number for mark in found.values() if mark.kind == "sec"] == [(1,)] and articles == 1:
        return found  # New York's bills count `Section 1`, `§ 2`
    ordinals = any(mark.label.endswith(("º", "°", "o")) for mark in signs.values())
    levels = {mark.level for mark in found.values() if mark.role == "provision"}
    untitled = [  # a level of their own shows that they are sections
        mark for mark in signs.values() if not mark.title and (not mark.level or len(levels) == 1)
    ]
    plain = len(untitled) if openings > 1 else sum(mark.runs_in for mark in untitled)
    few = len(signs) <= MAX_PARAGRAPHS_PER_ARTICLE * articles
    if openings and (ordinals or (2 * plain > len(signs) and (few or late))):
        return {start: mark for start, mark in found.items() if start not in signs}
    return found


def _is_appended(start: int, found: Marks, layout: Layout) -> bool:
    """Whether it follows the last article, under a title that is not that article's own."""
    later = (mark for word, mark in found.items() if word > start and mark.kind != "§")
    if found[start].label[-1] != "1" or any(mark.role == "provision" for mark in later):
        return False
    title, *above = (line for _, line in islice(layout.lines_before(start), 2))
    follows_text = any(len(line) > MAX_LABEL_CHARS or not is_labelled(line) for line in above)
    is_apart = title.isupper() or any(line.endswith((".", ")")) for line in above)
    return follows_text and is_apart and is_caption(title) and not is_labelled(title)


def without_note_marks(found: Marks) -> Marks:
    """`Art. 63²⁴` after `Art. 62` has a footnote; `Art. 63¹` after `Art. 63` was inserted."""
    raised = tuple(RAISED_DIGITS)
    labels = "".join([mark.label for mark in found.values()])
    if not any(digit in labels for digit in raised):
        return found
    last: dict[str, Number] = {}
    for start, mark in found.items():
        before = last.get(mark.kind)
        if before and mark.label.endswith(raised) and mark.number[-1:] > (1,):
            shorter = relabelled(mark, mark.label.rstrip(RAISED_DIGITS))
            if shorter.number != before[: len(shorter.number)] and shorter.number > before:
                mark = found[start] = shorter
        last[mark.kind] = mark.number
    return found
