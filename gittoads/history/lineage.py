"""Name provisions by what they became, under whatever number and in whatever file."""

from collections.abc import Callable, Container, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.rows import Section
from gittoads.history.revision import Revision


class Identity(NamedTuple):
    """A provision under its latest name. `until` is the commit that removed it, if one did."""

    path: str
    citation: str
    label: str
    until: str | None = None


class _Names(NamedTuple):
    """What the provisions and the files of one version are called in the latest."""

    sections: dict[tuple[str, str], Identity]  # by latest path, and citation in this version
    paths: dict[str, str]

    def path(self, path: str) -> str:
        return self.paths.get(path, path)

    def latest(self, path: str, citation: str, label: str) -> Identity:
        path = self.path(path)
        return self.sections.get((path, citation)) or Identity(path, citation, label)

    def identity(self, file: FileSummary, row: Section, commit: str) -> Identity:
        if row.new is not None:
            return self.latest(file.path, row.citation, row.new)
        if row.status == "moved" and row.went:
            flow = row.went[0]
            return self.latest(flow.path or file.path, flow.citation, flow.label)
        return Identity(self.path(file.path), row.citation, row.label, commit)

    def before(self, files: list[FileSummary], commit: str, in_place: bool) -> "_Names":
        """The names in the version that these files were compared with."""
        renames = {
            f.old_path: self.path(f.path) for f in files if f.old_path and f.status == "renamed"
        }
        own, arrived = {}, {}
        for file in files:
            path = self.path(file.path)
            for old, new, label in file.requalified or ():
                own[path, old] = self.latest(file.path, new, label)
            for row in file.sections:
                identity = self.identity(file, row, commit)
                if row.old_citation is not None:
                    own[path, row.old_citation] = identity
                if row.came_from and (source := row.came_from.path):
                    arrived[renames.get(source) or self.path(source), row.came_from.citation] = (
                        identity
                    )
        sections = self.sections if in_place else dict(self.sections)
        sections |= own | arrived
        return _Names(sections, self.paths | renames)


def _named(revisions: Iterable[Revision]) -> Iterator[tuple[Revision, _Names]]:
    """The names hold only until the next revision is asked for."""
    inherited: dict[str, _Names] = {}
    for revision in revisions:
        commit = revision.commit
        names = inherited.pop(commit.id, None) or _Names({}, {})
        yield revision, names
        sides = revision.against_parents or [revision.files]
        for parent, files in zip(commit.parents, sides, strict=False):
            if parent not in inherited:
                inherited[parent] = names.before(files, commit.id, len(commit.parents) == 1)


def lineage(
    revisions: Iterable[Revision],
) -> Iterator[tuple[Revision, list[tuple[Identity, FileSummary, Section]]]]:
    """Name each changed section by what it later became. Children must come before parents."""
    for revision, names in _named(revisions):
        rows = [(file, row) for file in revision.files for row in file.sections]
        commit = revision.commit.id
        yield revision, [(names.identity(file, row, commit), file, row) for file, row in rows]


def named_before(
    revisions: Iterable[Revision], commits: Container[str]
) -> Iterator[tuple[str, Callable[[str, str], Identity]]]:
    """For each of some commits, what any path and citation of its first parent later became."""
    for revision, names in _named(revisions):
        if revision.commit.id in commits:
            files = (revision.against_parents or [revision.files])[0]
            earlier = names.before(files, revision.commit.id, in_place=False)
            yield revision.commit.id, partial(earlier.latest, label="")
