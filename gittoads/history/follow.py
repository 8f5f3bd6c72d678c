"""Cut a history down to one provision, under whatever citation and in whatever file it stood.

The figures of each commit say which sections it changed. Only the commits that may have changed the
provision are compared again, to find its points or to make its redline.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison, FileSummary
from gittoads.analysis.links import predecessors
from gittoads.analysis.lookup import find_provisions, may_name, unknown, with_members
from gittoads.analysis.partners import Partner
from gittoads.analysis.places import Place
from gittoads.analysis.rows import Section, may_be_linked
from gittoads.analysis.selection import Choice
from gittoads.analysis.stats import total
from gittoads.errors import GittoadsError
from gittoads.git.commits import Change
from gittoads.history.comparer import Comparer
from gittoads.history.lineage import lineage
from gittoads.history.revision import Revision
from gittoads.text.document import Document

MAX_TEXTS_TO_SUGGEST_FROM = 3
History = Sequence[tuple[Change, Revision]]  # children before parents


class _Followed(NamedTuple):
    """A provision in one version. It stays valid until its sections change."""

    path: str
    section: str
    item: int | None  # among those of its section
    members: frozenset[str]  # the sections under it

    @staticmethod
    def at(path: str, document: Document, place: Place) -> "_Followed":
        tree = document.tree
        item = tree.items(place.section).index(place.item) if place.item else None
        members = frozenset(tree.name(p.section) for p in with_members(document, place)[1:])
        return _Followed(path, tree.name(place.section), item, members)

    def places(self, document: Document) -> Iterator[Place]:
        for section, *_ in find_provisions(document, self.section)[:1]:
            items = document.tree.items(section.section)
            if self.item is None:
                yield section
            elif self.item < len(items):
                yield section._replace(item=items[self.item])

    def may_change_in(self, file: FileSummary) -> bool:
        """Any heading that comes, goes or moves can change what a division holds."""
        return file.differs_beside or any(
            row.new_citation == self.section
            or row.new_citation in self.members
            or (self.members and row.status not in ("amended", "touched"))
            for row in file.sections
        )

    def before(self, file: FileSummary) -> "_Followed":
        """Its names in the old version of a file in which it did not change."""
        names = {new: old for old, new, _ in file.requalified or ()}
        members = frozenset(names.get(name, name) for name in self.members)
        return _Followed(
            file.old_path or "", names.get(self.section, self.section), self.item, members
        )


class _Start(NamedTuple):
    """Where a citation is looked up: in the latest texts, or in those that a commit changed."""

    citation: str
    path: str | None = None
    commit: str | None = None


class _Visit:
    """What one comparison did to the provisions, and what they were before it."""

    def __init__(
        self, files: list[FileSummary], compare: Callable[[], Changeset], needs_texts: bool
    ) -> None:
        self._files, self._compare, self._needs_texts = files, cache(compare), needs_texts
        self._rows: dict[int, list[Section]] = defaultdict(list)
        self._choices: dict[int, Choice] = {}
        self.earlier: set[_Followed] = set()

    def follow(self, wanted: frozenset[_Followed]) -> None:
        indices = {file.new_path: index for index, file in enumerate(self._files)}
        self._needs_texts |= any(each.item is not None or each.members for each in wanted)
        self._needs_texts |= any(file.differs_beside for file in self._files)
        self._needs_texts |= any(_may_inherit(each, self._files) for each in wanted)
        for each in sorted(wanted, key=lambda each: (*each[:2], each.item or 0)):
            index = indices.get(each.path)
            if index is None:
                self.earlier.add(each)
            elif not each.may_change_in(self._files[index]):
                self.earlier.add(each.before(self._files[index]))
            elif self._needs_texts:
                self._by_texts(each, self._choice(index))
            else:
                self._by_rows(each, index)

    def pick_up(self, citation: str) -> None:
        """Start from what had a citation in the old versions."""
        self._needs_texts = True
        for index, summary in enumerate(self._files):
            if any(may_name(citation, row.old) for row in summary.sections):
                choice = self._choice(index)
                for provision in find_provisions(choice.file.old, citation):
                    choice.add("old", provision)
                    self._was(choice.file, provision[0])

    def _choice(self, index: int) -> Choice:
        if index not in self._choices:
            self._choices[index] = Choice(self._compare().files[index])
        return self._choices[index]

    def _was(self, file: Comparison, place: Place) -> None:
        self.earlier.add(_Followed.at(file.old_path or "", file.old, place))

    def _by_rows(self, each: _Followed, index: int) -> None:
        file = self._files[index]
        row = next(row for row in file.sections if row.new_citation == each.section)
        self._rows[index].append(row)
        if row.old_citation:
            self.earlier.add(each._replace(path=file.old_path or "", section=row.old_citation))
        elif row.came_from:
            path, name = row.came_from.path or "", row.came_from.citation
            self.earlier.add(each._replace(path=path, section=name))
            for at, source in enumerate(self._files):
                if source.old_path == path:
                    self._rows[at] += [
                        r for r in source.sections if r.old_citation == name and not r.new
                    ]

    def _by_texts(self, each: _Followed, choice: Choice) -> None:
        file = choice.file
        for place in each.places(file.new):
            choice.add("new", with_members(file.new, place))
            if partner := choice.match("new", place).old or _from_another_file(file, place):
                source = file.peers[partner.file]
                self._was(source, partner.place)
                if source is not file:
                    self._choice(partner.file).add("old", with_members(source.old, partner.place))
            if not (place.item and partner):
                for source, earlier in _linked(file, place):
                    self._was(source, earlier)

    def changed(self) -> tuple[list[FileSummary], list[Comparison]]:
        """The figures of the provisions that changed, and their comparisons if they were made."""
        parts = [choice.narrowed() for _, choice in sorted(self._choices.items()) if choice]
        parts = [part for part in parts if part.differs]
        summaries = [
            self._files[index]._replace(
                stats=total(row.stats for row in rows),
                sections=rows,
                sections_amended=sum(row.amended for row in rows),
                selected=tuple(row.citation for row in rows),
            )
            for index, rows in sorted(self._rows.items())
            if rows
        ]
        return summaries + [part.summary for part in parts], parts


def _may_inherit(each: _Followed, files: list[FileSummary]) -> bool:
    own = (row for file in files if file.new_path == each.path for row in file.sections)
    heirs = [row for row in own if row.new_citation == each.section]
    return bool(heirs) and may_be_linked([row for file in files for row in file.sections], heirs)


def _linked(file: Comparison, place: Place) -> Iterator[tuple[Comparison, Place]]:
    """What a provision was split off from, merged out of or rewritten from."""
    citation = file.new.tree.cite_item(place.section, place.item)
    for tie in predecessors(file, place.section):
        source = file.peers[tie.old[0]]
        if not place.item:
            yield source, Place(tie.old[1])
        for old, new in file.peers[0].linker.parts(tie) if place.item else ():
            if new == citation:
                yield from ((source, first) for first, *_ in find_provisions(source.old, old)[:1])


def _from_another_file(file: Comparison, place: Place) -> Partner | None:
    flow = None if place.item else file.concordance.row(None, place.section).came_from
    for source in file.peers:
        if flow and source.old_path == flow.path:
            for first, *_ in find_provisions(source.old, flow.citation):
                return Partner(source.index, first)
    return None


class _Follower:
    def __init__(self, history: History, comparer: Comparer, start: _Start) -> None:
        self._history, self._comparer, self._start = history, comparer, start
        self.has_found = False
        self.searched: dict[str, Document] = {}

    def revisions(self) -> Iterator[Revision]:
        """Those that leave it alone are unselected: the line of descent runs through them."""
        inherited: dict[str, tuple[frozenset[_Followed], frozenset[str]]] = {}
        nothing: tuple[frozenset[_Followed], frozenset[str]] = frozenset(), frozenset()
        for change, revision in self._history:
            wanted, seen = inherited.pop(change.commit.id, nothing)
            sides = revision.against_parents or [revision.files] * max(len(change.entries), 1)
            readable = [file for side in sides for file in side if not file.error]
            if latest := {file.new_path for file in readable if file.new_path} - seen:
                wanted = wanted.union(self._in_latest(change, latest))
            if paths := {p for f in readable for p in (f.old_path, f.new_path) if p} - seen:
                seen |= paths
            own = self._visit(change, revision.files, partial(self._comparer.own, change), wanted)
            visits = [own] * len(sides)
            if revision.against_parents:
                compares = (partial(self._comparer.changeset, side) for side in change.entries)
                visits = [
                    self._visit(change, *side, wanted) for side in zip(sides, compares, strict=True)
                ]
            for parent, visit in zip(change.commit.parents, visits, strict=False):
                others = inherited.get(parent)
                inherited[parent] = (
                    (others[0] | visit.earlier, others[1] | seen)
                    if others
                    else (frozenset(visit.earlier), seen)
                )
            files, parts = own.changed()
            unread = [
                f for f in revision.files if f.error and any(w.path == f.path for w in wanted)
            ]
            selected = revision.selected and bool(files + unread)
            redlines = self._comparer.redlines(parts) if selected else []
            against_parents = [side + files for side in sides]
            yield Revision(change.commit, files + unread, redlines, against_parents, selected)

    def _visit(
        self,
        change: Change,
        files: list[FileSummary],
        compare: Callable[[], Changeset],
        wanted: frozenset[_Followed],
    ) -> _Visit:
        visit = _Visit(files, compare, needs_texts=self._comparer.redlining is not None)
        if change.commit.id == self._start.commit:
            visit.pick_up(self._start.citation)
        visit.follow(wanted)
        return visit

    def _in_latest(self, change: Change, paths: set[str]) -> Iterator[_Followed]:
        citation, only, commit = self._start
        versions = {e.new.path: e.new for side in change.entries for e in side if e.new}
        for path in () if commit else sorted(paths & {only} if only else paths):
            document = self._comparer.document(versions[path])
            if len(self.searched) < MAX_TEXTS_TO_SUGGEST_FROM:
                self.searched[path] = document
            for first, *_ in find_provisions(document, citation):
                self.has_found = True
                yield _Followed.at(path, document, first)


def follow(history: History, citation: str, comparer: Comparer) -> list[Revision]:
    """Follow what has a citation in the latest texts, or else what had it last."""
    follower = _Follower(history, comparer, _Start(citation))
    revisions = list(follower.revisions())
    if not follower.has_found:
        start = _last_bearer(history, citation, comparer)
        if not start:
            raise unknown(citation, follower.searched, "changes in this history")
        revisions = list(_Follower(history, comparer, start).revisions())
    if not any(revision.files for revision in revisions):
        raise GittoadsError(f"no section '{citation}' changes in this history")
    return revisions


def _last_bearer(history: History, citation: str, comparer: Comparer) -> _Start | None:
    """A section is followed from its end, and a point from where it lost its number."""
    traced = lineage(revision for _, revision in history)
    for (change, _), (_, rows) in zip(history, traced, strict=True):
        if not any(may_name(citation, row.old) for _, _, row in rows):
            continue
        for file in comparer.own(change).files:
            for first, *_ in find_provisions(file.old, citation):
                name = file.old.tree.name(first.section)
                for identity, summary, row in rows:
                    if (summary.old_path, row.old_citation) != (file.old_path, name):
                        continue
                    if first.item:
                        return _Start(citation, commit=change.commit.id)
                    return _Start(identity.citation, identity.path, identity.until)
    return None
