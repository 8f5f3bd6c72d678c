"""The redline that every view prints: changes under their provisions, with words of context."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import OPENS, Step
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.flags import Flag
from gittoads.analysis.hunks import Home
from gittoads.analysis.itemised import opens, roles, title_words
from gittoads.analysis.selected_flags import flags_in
from gittoads.options import CONTEXT_WORDS, Context
from gittoads.redline import remarks
from gittoads.redline.aside import AsideRedline, aside_redline
from gittoads.redline.mark import Mark
from gittoads.redline.marks import find_marks
from gittoads.redline.paragraphs import Citation, Locator, Origin, Paragraph, origins
from gittoads.redline.pieces import Piece, flow
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

NOT_WORTH_ELIDING = 3
HEADING = -1  # as the depth of a paragraph
_BREAK = Piece("same", "\n")
_AROUND_BREAK = re.compile(r" ?\n[ \n]*")
_OPENS = bytes(bool(role & OPENS) for role in range(256))


class Excerpt(NamedTuple):
    place: str
    pieces: list[Piece]
    flags: list[Flag]
    citations: Sequence[Citation | None] = ()  # one for each paragraph, or none for any
    depths: Sequence[int] = ()  # likewise, in a whole provision; a point's is from 1

    def paragraphs(self) -> Iterator[tuple[Citation | None, list[Piece]]]:
        lines: list[list[Piece]] = [[]]
        for piece in self.pieces:
            for index, text in enumerate(piece.text.split("\n")):
                if index:
                    lines.append([])
                if text:
                    lines[-1].append(Piece(piece.kind, text, piece.move))
        return zip(self.citations or [None] * len(lines), lines, strict=True)


_Group = tuple[Home, list[Mark]]


class _Draft(NamedTuple):
    """An excerpt before it is cited."""

    place: str
    pieces: list[Piece]
    flags: list[Flag]
    origins: Iterable[Origin]  # worked out only if they are read


class Provision(NamedTuple):
    label: str  # its citation
    title: str
    remark: str  # `was Article 5`, `new`, `deleted`
    place: str
    excerpts: list[Excerpt]
    home: Home
    is_whole: bool  # its excerpts follow each other without a gap

    @property
    def citations(self) -> list[Citation]:
        return [cited for excerpt in self.excerpts for cited in excerpt.citations if cited]


class FileRedline(NamedTuple):
    summary: FileSummary
    aside: AsideRedline
    provisions: Iterable[Provision]
    omitted: int = 0  # provisions left out for size


def redline(
    comparison: Comparison, context: Context = CONTEXT_WORDS, terms: Sequence[str] = ()
) -> FileRedline:
    """The provisions are worked out as they are read."""
    readable = comparison.options.algorithm != "original"  # its steps lose and repeat words
    return FileRedline(
        comparison.summary,
        aside_redline(comparison),
        _Provisions(comparison, context, terms) if readable else (),
    )


class _Provisions:
    def __init__(self, comparison: Comparison, context: Context, terms: Sequence[str]) -> None:
        self._part, self._whole = comparison, comparison.peers[comparison.index]
        self._context, self._terms = context, terms
        self._scope, self._locator = comparison.scope, Locator(comparison)
        self._is_whole = context in ("section", "all")

    def __iter__(self) -> Iterator[Provision]:
        marked = find_marks(self._whole, self._terms, ranges=isinstance(self._context, int))
        by_home = groupby(marked, key=lambda mark: mark.home)
        groups = ((home, list(group)) for home, group in by_home)
        for home, marks in self._once_each(groups) if self._is_whole else groups:
            lost = home.side == "old"
            provision = self._lost(home, marks) if lost else self._kept(home.section, marks)
            if provision.excerpts or self._is_chosen(home):
                yield provision

    def _once_each(self, groups: Iterable[_Group]) -> list[_Group]:
        """The sections of the new text in order, and those that are gone where they stood."""
        starts, scope = self._whole.new.section_starts, self._scope
        kept: dict[int, list[Mark]] = {
            section: []
            for section, words in enumerate(pairwise(starts if self._context == "all" else ()))
            if not scope or scope.has_new(*words)
        }
        placed: list[tuple[int, _Group]] = []
        for home, marks in groups:
            if home.side == "old":
                placed.append((marks[0].words[0], (home, marks)))
            else:
                kept.setdefault(home.section, []).extend(marks)
        placed += [(starts[at], (Home("new", at), marks)) for at, marks in kept.items()]
        return [group for _, group in sorted(placed, key=lambda pair: pair[0])]

    def _is_chosen(self, home: Home) -> bool:
        """A heading alone can say that the section of a chosen point was renumbered."""
        if not self._scope or home.side == "old":
            return not self._scope
        words = self._whole.new.section_words(home.section)
        row = self._whole.concordance.by_new.get(home.section)
        is_renumbered = row is not None and row.status == "renumbered"
        is_shown = is_renumbered or self._context == "all"
        return is_shown and self._scope.has_new(words.start, words.stop)

    def _lost(self, home: Home, marks: list[Mark]) -> Provision:
        peer = self._whole.peers[home.source]
        row = peer.concordance.by_old[home.section]
        pieces = [piece for mark in marks for piece in mark.pieces]
        if row.new is None:
            has_left = any(piece.kind == "leave" for piece in pieces)
            remark = remarks.on_lost(peer, home.section, has_left)
        elif home.section in peer.concordance.rewritten:
            remark = f"rewritten as {row.citation}"
        else:
            remark = "moved" if row.citation == row.old_citation else f"now {row.citation}"
        place = f"old {peer.old.place(marks[0].old_word)}"
        starts = (at for m in marks for at in origins(m.pieces, m.old_word, m.words[0]))
        drafts = [_Draft(place, _tidied(pieces), [], starts)]
        is_plain = not (self._is_whole or peer.old.tree.items(home.section))
        return self._provision(peer.old, home, remark, place, drafts, is_plain)

    def _kept(self, section: int, marks: list[Mark]) -> Provision:
        new = self._whole.new
        row = self._whole.concordance.by_new.get(section)
        remark = ""
        if row and row.came_from:
            remark = f"was {row.came_from.citation} in {row.came_from.path}"
        elif row and row.old is None:
            remark = remarks.on_new(self._whole, section)
        elif row and self._whole.concordance.old_of[section] in self._whole.concordance.rewritten:
            is_relabelled = row.old_citation != row.citation
            remark = f"rewritten from {row.old_citation}" if is_relabelled else "rewritten"
        elif row and row.old_citation != row.citation:
            remark = f"was {row.old_citation}"
        drafts: Iterable[_Draft]
        if self._is_whole:
            move = self._move_at(new.section_words(section).stop - 1)
            drafts = _Excerpts(self._whole, section, marks, 0).whole(move)
        else:
            words = self._context if isinstance(self._context, int) else new.size
            drafts = _Excerpts(self._whole, section, marks, words)
        is_plain = not (self._is_whole and marks) and self._is_plain(section, marks)
        return self._provision(new, Home("new", section), remark, "", drafts, is_plain)

    @cached_property
    def _new_steps(self) -> list[Step]:
        return [step for step in self._whole.steps if step.new < step.new_end]

    def _move_at(self, word: int) -> int | None:
        steps = self._new_steps
        return steps[bisect_right(steps, word, key=lambda step: step.new) - 1].move

    def _is_plain(self, section: int, marks: list[Mark]) -> bool:
        """Whether all that a section shows is its own or its earlier self's, and has no markers."""
        whole = self._whole
        earlier = whole.concordance.old_of.get(section)
        return not whole.new.tree.items(section) and all(
            len(whole.peers) == 1
            and earlier is not None
            and mark.old_word in whole.old.section_words(earlier)
            and not whole.old.tree.items(earlier)
            for mark in marks
            if any(piece.kind in ("deleted", "leave") for piece in mark.pieces)
        )

    def _provision(
        self,
        document: Document,
        home: Home,
        remark: str,
        place: str,
        drafts: Iterable[_Draft],
        is_plain: bool,
    ) -> Provision:
        """Nothing in a plain section has a citation of its own, so none is looked for."""
        section, excerpts = home.section, []
        for draft in drafts:
            if is_plain and not self._scope:
                excerpts.append(Excerpt(draft.place, _united(draft.pieces), draft.flags))
            else:
                excerpts += self._excerpts(draft, document, section)
        if not any(cited and cited.within for excerpt in excerpts for cited in excerpt.citations):
            excerpts = [excerpt._replace(citations=()) for excerpt in excerpts]  # the heading's own
        if excerpts and not (self._is_whole and home.side == "new"):
            place = excerpts[0].place
        place = place or document.place(document.section_starts[section])
        if document.headings[section] is PREAMBLE and len(document.headings) == 1:
            return Provision("", "", "", place, excerpts, home, self._is_whole)
        name, title = document.tree.name(section), document.title(section)
        title = "" if name.endswith(title) else title
        return Provision(name, title, remark, place, excerpts, home, self._is_whole)

    def _excerpts(self, draft: _Draft, document: Document, section: int) -> list[Excerpt]:
        place, pieces, flags, starts = draft
        locator = self._locator
        paragraphs = locator.paragraphs(pieces, starts)
        if self._scope:
            if not any(locator.is_chosen(each, self._context == "all") for each in paragraphs):
                return []
            flags = [flag for flag in flags if flag in self._chosen_flags]
            chosen = [paragraph for paragraph in paragraphs if locator.is_chosen(paragraph, True)]
            if chosen[0] is not paragraphs[0] and (where := locator.where(chosen[0])):
                place = "old " * chosen[0].is_old + where[0].place(where[1].start)
            if len(chosen) < len(paragraphs):
                paragraphs = chosen
                pieces = _joined(chosen)
        citations = [self._citation(paragraph, document, section) for paragraph in paragraphs]
        if self._is_whole:
            depths = list(map(self._depth, paragraphs))
            return _parted(Excerpt(place, pieces, flags, citations, depths), paragraphs)
        for at, (cited, following) in enumerate(pairwise(citations[:])):
            if cited and cited != following and not paragraphs[at].changed:
                citations[at] = cited.as_context()
        return [Excerpt(place, _united(pieces), flags, citations)]

    def _depth(self, paragraph: Paragraph) -> int:
        where = self._locator.where(paragraph)
        if not where:
            return 0
        document, words = where
        if paragraph.new:
            words = range(paragraph.new[0].start, paragraph.new[-1].stop)
        is_note = not paragraph.new and all(piece.kind != "deleted" for piece in paragraph.pieces)
        if not is_note and _is_heading(document, document.section_of(words.start), words):
            return HEADING
        item = document.tree.item_at(words.start)
        return len(item.path) - item.path[0][0].isdigit() if item else 0

    @cached_property
    def _chosen_flags(self) -> set[Flag]:
        return set(flags_in(self._part, self._terms))

    def _citation(self, paragraph: Paragraph, home: Document, section: int) -> Citation | None:
        where = self._locator.where(paragraph)
        if not where:
            return None
        (document, words), whole = where, self._whole
        own = document.section_of(words.start)
        is_home = document is home and own == section
        is_earlier = document is whole.old and whole.concordance.old_of.get(section) == own
        if (is_home or is_earlier) and _is_heading(document, own, words):
            return None
        citation, name = document.tree.cite(words.start, words.stop), document.tree.name(own)
        if document.headings == [PREAMBLE]:  # a marker is all of the citation, and may be in sight
            opening = "".join(piece.text for piece in paragraph.pieces)
            if opening.startswith(citation):
                return None
        cited = Citation.under(
            name if is_home or (home is whole.new and is_earlier) else "", citation
        )
        return cited.as_old() if paragraph.is_old and not is_home else cited


def _joined(paragraphs: Sequence[Paragraph]) -> list[Piece]:
    return [piece for each in paragraphs for piece in (_BREAK, *each.pieces)][1:]


def _parted(whole: Excerpt, paragraphs: list[Paragraph]) -> list[Excerpt]:
    """End an excerpt after each flagged paragraph, so that a flag stands below its words."""
    waiting = dict.fromkeys(whole.flags)
    excerpts: list[Excerpt] = []
    pieces: list[Piece] = []
    first = count = 0  # of paragraphs

    def close(flags: list[Flag]) -> None:
        part = slice(first, count)
        cited, depths = whole.citations[part], whole.depths[part]
        excerpts.append(Excerpt(whole.place, _united(pieces), flags, cited, depths))

    for piece in whole.pieces:
        if piece.kind not in ("same", "moved"):
            pieces.append(piece)
            count += piece.text.count("\n")
            continue
        for index, text in enumerate(piece.text.split("\n")):
            if index:
                count += 1
                found = (flag for each in paragraphs[first:count] for flag in each.flags)
                if flags := [flag for flag in dict.fromkeys(found) if flag in waiting]:
                    close(flags)
                    first, pieces = count, []
                else:
                    pieces.append(piece._replace(text="\n"))
            pieces += [piece._replace(text=text)] * bool(text)
    count += 1
    said = {flag for excerpt in excerpts for flag in excerpt.flags}
    said -= {flag for each in paragraphs[first:] for flag in each.flags}
    close([flag for flag in waiting if flag not in said])
    return excerpts


def _is_heading(document: Document, section: int, words: range) -> bool:
    return bool(document.headings[section].words) and (
        words.stop <= document.body(section).start
        or words.stop <= title_words(document, section).stop
    )


class _Excerpts:
    """All the new text between two marks was kept, so the context is cut straight from it."""

    def __init__(
        self, comparison: Comparison, section: int, marks: list[Mark], context: int
    ) -> None:
        new = self._new = comparison.new
        self._old, self._is_only_file = comparison.old, len(comparison.peers) == 1
        self._marks = [mark for mark in marks if mark.pieces]
        words, body = new.section_words(section), new.body(section)
        title = words[new.headings[section].label_words :].start
        # The heading stands just above, so it is context only for a change to its title.
        retitled = any(
            title <= mark.words[1] and mark.words[0] < body.start for mark in self._marks
        )
        self._start, self._stop = title if retitled else body.start, words.stop
        if any(words.start <= mark.words[0] < mark.words[1] <= title for mark in self._marks):
            self._start = words.start  # the label itself is marked, as when it is put in capitals
        self._body, self._offset = body.start, new.cut(self._start)
        self._section = section
        self._breaks: list[int] = []  # offsets at which kept text starts a paragraph
        self._context = context * (1 + new.is_unspaced(words.start + 1))

    def __iter__(self) -> Iterator[_Draft]:
        cluster: list[Mark] = []
        for mark in self._marks:
            if cluster and self._first_word(mark) > self._last_word(cluster[-1]):
                yield self._excerpt(cluster)
                cluster = []
            cluster.append(mark)
        if cluster:
            yield self._excerpt(cluster)

    def whole(self, move: int | None) -> list[_Draft]:
        """All of the section. `move` is the one that it lies in, if it has no marks."""
        new, marks = self._new, self._marks
        title = title_words(new, self._section)
        if self._start == self._body < title.stop and not any(
            self._body <= mark.words[1] and mark.words[0] < title.stop for mark in marks
        ):
            self._start, self._offset = title.stop, new.cut(title.stop)
        self._breaks = _line_starts(new, self._start, self._stop)
        move = marks[0].move_before if marks else move
        pieces, starts = self._text(marks, self._start, self._stop, move)
        flags = list(dict.fromkeys(flag for mark in marks for flag in mark.flags))
        pieces = _tidied(pieces)
        return [_Draft("", pieces, flags, chain(*starts))] if pieces else []

    def _first_word(self, mark: Mark) -> int:
        """Context stays in the paragraph; a whole new or lost one is placed by the one before."""
        word = mark.words[0]
        if not self._context or word <= self._start or self._places_itself(mark):
            return word
        first = max(word - self._context - NOT_WORTH_ELIDING, self._start)
        whole = all(map(self._is_break, mark.words))
        opening = self._break_in(first, word + (not whole and not self._ends_paragraph(mark)), True)
        if opening is not None or first == self._start:
            return opening or first
        return self._at_a_space(first + NOT_WORTH_ELIDING, -1)

    def _ends_paragraph(self, mark: Mark) -> bool:
        """Of a mark at a break, whether it starts on the line before."""
        lead = mark.pieces[0].text
        opens_line = lead.isspace() and "\n" in lead
        return not opens_line and (
            mark.words[0] == mark.words[1] or mark.span[0] < self._new.cut(mark.words[0])
        )

    def _places_itself(self, mark: Mark) -> bool:
        """Whether it opens a line whose own citation or kept words say where that is."""
        new, word = self._new, mark.words[0]
        lead, kind = mark.pieces[0], next((p.kind for p in mark.pieces if p.text.strip()), "same")
        if not (lead.text.isspace() and "\n" in lead.text and self._is_break(word)):
            return False
        if kind in ("deleted", "leave") and word == mark.words[1]:
            is_ours = kind == "leave" or mark.move_before is None or self._is_only_file
            return mark.across or (is_ours and self._old.tree.is_marker(mark.old_word))
        item = new.tree.item_at(word)
        if item is None or kind == "structure":  # a new level is seen beside the paragraph before
            return new.tree.is_marker(word)
        return item != new.tree.item_at(word - 1)

    def _is_break(self, word: int) -> bool:
        """Whether a word opens a paragraph, or a point that has no blank line before it."""
        new = self._new
        return new.edges[word] >= edges.PARAGRAPH or (word > self._body and opens(new, word))

    def _break_in(self, first: int, stop: int, is_last: bool) -> int | None:
        """The first or the last word of a range that is a break."""
        find = bytearray.rfind if is_last else bytearray.find
        paragraph = find(self._new.edges, edges.PARAGRAPH, first, stop)
        if paragraph >= 0:  # only a nearer point can come before it
            first, stop = (paragraph, stop) if is_last else (first, paragraph)
        first = max(first, self._body + 1)
        if (
            first < stop
            and (at := find(roles(self._new, first, stop - 1).translate(_OPENS), 1)) >= 0
        ):
            return first + at
        return paragraph if paragraph >= 0 else None

    def _last_word(self, mark: Mark) -> int:
        word = mark.words[1]
        arrives = mark.move_before != mark.move_after is not None
        if not self._context or word >= self._stop:
            return word
        word = max(word, self._start) if arrives else word
        last = min(word + self._context + NOT_WORTH_ELIDING, self._stop)
        closing = self._break_in(word + (arrives or mark.across), min(last + 1, self._stop), False)
        if closing is not None or last == self._stop:
            return last if closing is None else closing
        return self._at_a_space(last - NOT_WORTH_ELIDING, 1)

    def _at_a_space(self, word: int, outward: int) -> int:
        """Do not cut `high-risk` or `$5` in two."""
        gap = self._new.plain[self._new.end(word) : self._new.start(word)]
        return word + outward * (gap in ("", "-", "/"))

    def _kept(self, start: int, end: int, move: int | None) -> Piece:
        low, plain, breaks = max(start, self._offset), self._new.plain, self._breaks
        cuts = breaks[bisect_left(breaks, low) : bisect_left(breaks, end)]
        text = "\n".join(flow(plain[a:b]) for a, b in pairwise((low, *cuts, end)))
        text = _AROUND_BREAK.sub("\n", text) if cuts else text
        text = text.lstrip() if start < self._offset else text
        return Piece("same" if move is None else "moved", text, move)

    def _text(
        self, marks: list[Mark], first: int, last: int, move: int | None
    ) -> tuple[list[Piece], list[Iterable[Origin]]]:
        """The new text from one word to another, with the marks in it."""
        new = self._new
        pieces: list[Piece] = []
        starts: list[Iterable[Origin]] = []

        def keep(start: int, end: int, move: int | None) -> None:
            pieces.append(self._kept(start, end, move))
            starts.append(origins(pieces[-1:], 0, new.word_at(max(start, self._offset))))

        done = new.cut(first)
        for mark in marks:
            keep(done, mark.span[0], move)
            pieces += mark.pieces
            starts.append(origins(mark.pieces, mark.old_word, *mark.words, mark.flags))
            done, move = max(done, mark.span[1]), mark.move_after
        keep(done, new.cut(last), move)
        return pieces, starts

    def _excerpt(self, marks: list[Mark]) -> _Draft:
        new = self._new
        first, last = self._first_word(marks[0]), self._last_word(marks[-1])
        pieces, starts = self._text(marks, first, last, marks[0].move_before)
        if first > self._start and not self._is_break(first):
            pieces.insert(0, Piece("elided", "… "))
            starts.insert(0, [Origin(0, first)])
        just_arrived = marks[-1].move_after is not None and marks[-1].move_before is None
        if last < self._stop and (not self._is_break(last) or just_arrived):
            pieces.append(Piece("elided", " …"))
            starts.append([Origin(0, last)])
        flags = [flag for mark in marks for flag in mark.flags]
        word = marks[0].words[0]
        if first < word and self._is_break(word) and self._ends_paragraph(marks[0]):
            word -= 1
        word = min(word, self._stop - 1)
        return _Draft(new.place(word), _tidied(pieces), list(dict.fromkeys(flags)), chain(*starts))


def _line_starts(document: Document, first: int, stop: int) -> list[int]:
    """The offsets of the line breaks that open an item with no blank line before it."""
    found, word = [], 0
    openings = roles(document, first, stop - 1).translate(_OPENS)
    while (word := openings.find(1, word + 1)) > 0:
        if document.edges[first + word] < edges.PARAGRAPH:
            found.append(
                document.plain.rfind("\n", document.end(first + word), document.start(first + word))
            )
    return [offset for offset in found if offset >= 0]


def _tidied(pieces: list[Piece]) -> list[Piece]:
    """Leave one space or one break between pieces, and none at either end."""
    tidy: list[Piece] = []
    space = ""
    for kind, text, move in pieces:
        core = text.strip(" \n")
        space += text[: len(text) - len(text.lstrip(" \n"))]
        if not core:
            continue
        if space and tidy:
            joint = "\n" if "\n" in space and "elided" not in (kind, tidy[-1].kind) else " "
            if tidy[-1].kind in ("same", "moved"):
                tidy[-1] = Piece(tidy[-1].kind, tidy[-1].text + joint, tidy[-1].move)
            else:
                tidy.append(Piece("same", joint))
        tidy.append(Piece(kind, core, move))
        space = text[len(text.rstrip(" \n")) :]
    return tidy


def _united(pieces: list[Piece]) -> list[Piece]:
    """Join marks of one kind that only a space parts, such as a marker and its wording."""
    united: list[Piece] = []
    for piece in pieces:
        if (
            piece.kind in ("deleted", "added")
            and len(united) > 1
            and united[-1].text == " "
            and (united[-2].kind, united[-2].move) == (piece.kind, piece.move)
        ):
            united[-2:] = [piece._replace(text=f"{united[-2].text} {piece.text}")]
        else:
            united.append(piece)
    return united
