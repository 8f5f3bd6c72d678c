"""Say of a changed reference that it follows its provision."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from gittoads.analysis.comparison import Comparison
from gittoads.analysis.hunks import Hunk
from gittoads.analysis.reference_findings import Followed
from gittoads.characters import tidy
from gittoads.redline.mark import Mark
from gittoads.redline.pieces import SPACE, Kind, Piece, flow

FOLLOWS = "follows the renumbering"


class FollowingNotes:
    """A list gets one note, after the last of its numbers that was changed to follow."""

    def __init__(self, comparison: Comparison, hunks: Sequence[Hunk]) -> None:
        self._new = comparison.new
        self._by_hunk: dict[Hunk, list[Followed]] = {}
        self._marked: list[int] = []
        if not comparison.references.followed:
            return
        ordered = sorted((hunk for hunk in hunks if hunk.home.side == "new"), key=_words)
        starts = [hunk.new for hunk in ordered]
        self._marked = sorted([*starts, *(edit.word for edit in comparison.editorial)])
        for followed in comparison.references.followed:
            first = max(bisect_left(starts, followed.words.start) - 1, 0)
            near = ordered[first : bisect_right(starts, followed.words.stop)]
            for hunk in [hunk for hunk in near if _changes(hunk, followed)][-1:]:
                self._by_hunk.setdefault(hunk, []).append(followed)

    def noted(self, hunk: Hunk, mark: Mark) -> Mark:
        lists = self._by_hunk.get(hunk)
        if not lists or not mark.pieces:
            return mark
        words, text = lists[-1].words, FOLLOWS
        if len(lists) > 1 or hunk.new_end > words.stop:  # the note does not stand beside it
            written = (tidy(self._new.plain[slice(*each.span)]) for each in lists)
            text = f"{'; '.join(written)}: {FOLLOWS}"
        mark = self._lengthened(hunk, mark, words.stop)
        pieces, at = mark.pieces, len(mark.pieces) - mark.pieces[-1].text.isspace()
        note = SPACE, Piece("structure", text)  # that kind is shown on the new side
        return mark._replace(pieces=[*pieces[:at], *note, *pieces[at:]])

    def _lengthened(self, hunk: Hunk, mark: Mark, stop: int) -> Mark:
        """Take in the rest of the list, so that the note does not part `6` from `(2)`."""
        later = bisect_left(self._marked, stop + 1) - bisect_right(self._marked, hunk.new)
        end = self._new.cut(stop)
        if later or end <= mark.span[1]:
            return mark
        kind: Kind = "same" if hunk.move is None else "moved"
        rest = Piece(kind, flow(self._new.plain[mark.span[1] : end]), hunk.move)
        pieces = [*mark.pieces, rest]
        return mark._replace(words=(hunk.new, stop), span=(mark.span[0], end), pieces=pieces)


def _words(hunk: Hunk) -> tuple[int, int]:
    return hunk.new, hunk.new_end


def _changes(hunk: Hunk, followed: Followed) -> bool:
    if hunk.new < hunk.new_end:
        return any(hunk.new <= word < hunk.new_end for word in followed.new)
    olds = followed.old if hunk.source == followed.source else ()
    return any(hunk.old <= word < hunk.old_end for word in olds)
