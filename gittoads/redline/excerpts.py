"""The redline that every view prints: changes under their provisions, with words of context."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from gittoads import edges
from gittoads.align.model import Step
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.flags import Flag
from gittoads.analysis.hunks import Home
from gittoads.analysis.itemised import title_words
from gittoads.analysis.reference_findings import StaleReference
from gittoads.analysis.selected_flags import flags_in
from gittoads.options import CONTEXT_WORDS, Context
from gittoads.redline import remarks
from gittoads.redline.aside import AsideRedline, aside_redline
from gittoads.redline.drafts import Draft, Drafts, tidied
from gittoads.redline.mark import Mark
from gittoads.redline.marks import find_marks
from gittoads.redline.paragraphs import Citation, Locator, Paragraph, origins
from gittoads.redline.pieces import BREAK, Piece, lines_of
from gittoads.text.document import Document
from gittoads.text.mark import PREAMBLE

HEADING = -1  # as the depth of a paragraph


class Excerpt(NamedTuple):
    place: str
    pieces: list[Piece]
    flags: list[Flag]
    citations: Sequence[Citation | None] = ()  # one for each paragraph, or none for any
    depths: Sequence[int] = ()  # likewise, in a whole provision; a point's is from 1

    def paragraphs(self) -> Iterator[tuple[Citation | None, list[Piece]]]:
        lines: list[list[Piece]] = [[]]
        for piece in self.pieces:
            for index, line in enumerate(lines_of(piece)):
                if index:
                    lines.append([])
                if line:
                    lines[-1].append(line)
        return zip(self.citations or [None] * len(lines), lines, strict=True)


_Group = tuple[Home, list[Mark]]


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
    stale: Sequence[StaleReference] = ()


def redline(
    comparison: Comparison, context: Context = CONTEXT_WORDS, terms: Sequence[str] = ()
) -> FileRedline:
    """The provisions are worked out as they are read."""
    readable = comparison.options.algorithm != "original"  # its steps lose and repeat words
    return FileRedline(
        comparison.summary,
        aside_redline(comparison),
        _Provisions(comparison, context, terms) if readable else (),
        stale=comparison.stale_references,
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
            remark = f"{remarks.rewritten(peer, home.section)} as {row.citation}"
        else:
            remark = "moved" if row.citation == row.old_citation else f"now {row.citation}"
        place = f"old {peer.old.place(marks[0].old_word)}"
        starts = (at for m in marks for at in origins(m.pieces, m.old_word, m.words[0]))
        drafts = [Draft(place, tidied(pieces), [], starts)]
        is_plain = not (self._is_whole or peer.old.tree.items(home.section))
        return self._provision(peer.old, home, remark, place, drafts, is_plain)

    def _kept(self, section: int, marks: list[Mark]) -> Provision:
        new = self._whole.new
        row = self._whole.concordance.by_new.get(section)
        remark = remarks.on_kept(self._whole, section, row) if row else ""
        drafts: Iterable[Draft] = ()
        if self._is_whole:
            move = self._move_at(new.section_words(section).stop - 1)
            drafts = Drafts(self._whole, section, marks, 0).whole(move)
        elif any(mark.pieces for mark in marks):
            words = self._context if isinstance(self._context, int) else new.size
            drafts = Drafts(self._whole, section, marks, words)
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
        drafts: Iterable[Draft],
        is_plain: bool,
    ) -> Provision:
        """Nothing in a plain section has a citation of its own, so none is looked for."""
        section, excerpts = home.section, []
        for draft in drafts:
            if is_plain and not self._scope:
                excerpts.append(Excerpt(draft.place, _united(draft.pieces), draft.flags))
            else:
                excerpts += self._excerpts(draft, document, section)
        citations = [cited for excerpt in excerpts for cited in excerpt.citations]
        if citations and not any(cited and cited.within for cited in citations):
            excerpts = [excerpt._replace(citations=()) for excerpt in excerpts]  # the heading's own
        if excerpts and not (self._is_whole and home.side == "new"):
            place = excerpts[0].place
        place = place or document.place(document.section_starts[section])
        if document.headings[section] is PREAMBLE and len(document.headings) == 1:
            return Provision("", "", "", place, excerpts, home, self._is_whole)
        name, title = document.tree.name(section), document.title(section)
        title = "" if name.endswith(title) else title
        return Provision(name, title, remark, place, excerpts, home, self._is_whole)

    def _excerpts(self, draft: Draft, document: Document, section: int) -> list[Excerpt]:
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
        return item.level if item else 0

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
    return [piece for each in paragraphs for piece in (BREAK, *each.pieces)][1:]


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
    size = document.headings[section].words
    body = document.section_starts[section] + size
    # A title below its heading is one paragraph, which spares looking for it beside the others.
    is_near = size and document.edges.find(edges.PARAGRAPH, body + 1, words.stop) < 0
    return bool(is_near) and words.stop <= title_words(document, section).stop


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
