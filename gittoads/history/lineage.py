"""Follow provisions back through a history, under whatever number and in whatever file."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gittoads.analysis.comparison import FileSummary
from gittoads.analysis.rows import Section
from gittoads.analysis.stats import total
from gittoads.history.revision import Revision
from gittoads.records import Commit
from gittoads.redline.aside import AsideRedline
from gittoads.text.mark import label_key


class Identity(NamedTuple):
    """A provision under its latest name. `until` is the commit that removed it, if one did."""

    path: str
    label: str
    until: str | None = None


Names = dict[tuple[str, str], Identity]


def lineage(
    revisions: Iterable[Revision],
) -> Iterator[tuple[Revision, list[tuple[Identity, FileSummary, Section]]]]:
    """Name each changed section by what it later became. Children must come before parents."""
    inherited: dict[str, tuple[Names, dict[str, str]]] = {}
    for revision in revisions:
        commit = revision.commit
        names, paths = inherited.pop(commit.id, ({}, {}))
        yield (
            revision,
            [
                (_identity(names, paths, file, row, commit), file, row)
                for file in revision.files
                for row in file.sections
            ],
        )
        for parent, files in zip(
            commit.parents, revision.against_parents or [revision.files], strict=False
        ):
            earlier = (
                dict(names) if len(commit.parents) > 1 or any(f.sections for f in files) else names
            )
            renames = {
                f.old_path: paths.get(f.path, f.path)
                for f in files
                if f.old_path and f.status == "renamed"
            }
            steps = [
                (file, row, _identity(names, paths, file, row, commit))
                for file in files
                for row in file.sections
            ]
            for file, row, identity in steps:
                if row.old is not None:
                    earlier[paths.get(file.path, file.path), row.old] = identity
            for _, row, identity in steps:
                if row.came_from and row.came_from.path:
                    source = row.came_from.path
                    earlier[
                        renames.get(source) or paths.get(source, source), row.came_from.label
                    ] = identity
            inherited.setdefault(parent, (earlier, paths | renames))


def _identity(
    names: Names, paths: dict[str, str], file: FileSummary, row: Section, commit: Commit
) -> Identity:
    path = paths.get(file.path, file.path)
    if row.new is not None:
        return names.get((path, row.new)) or Identity(path, row.new)
    if row.status == "moved":
        target = row.went[0].path or path
        target = paths.get(target, target)
        return names.get((target, row.went[0].label)) or Identity(target, row.went[0].label)
    return Identity(path, row.label, commit.id)


def follow_section(revisions: Iterable[Revision], label: str) -> Iterator[Revision]:
    """Cut a history down to the provision that last bore a label, under whatever number."""
    wanted = label_key(label)
    traced = list(lineage(revisions))
    bearers = dict.fromkeys(
        i for _, rows in traced for i, _, _ in rows if label_key(i.label) == wanted
    )
    chosen = {i for i in bearers if i.until is None} or set(list(bearers)[:1])
    if not chosen:  # a number that the provision had for a time
        former = (
            i
            for _, rows in traced
            for i, _, row in rows
            if row.old and label_key(row.old) == wanted
        )
        chosen = set(list(former)[:1])
    for revision, rows in traced if chosen else ():
        files = []
        for file in revision.files:
            own = [row for identity, of, row in rows if of is file and identity in chosen]
            if own:
                stats, amended = total(row.stats for row in own), sum(row.amended for row in own)
                files.append(file._replace(stats=stats, sections=own, sections_amended=amended))
        if not files:  # kept, since the line of descent runs through it
            yield revision._replace(files=[], redlines=(), selected=False)
        else:
            labels = {(file.path, row.label) for file in files for row in file.sections}
            redlines = [
                redline._replace(
                    summary=file,
                    aside=AsideRedline(),
                    provisions=[p for p in redline.provisions if (file.path, p.label) in labels],
                )
                for file in files
                for redline in revision.redlines
                if redline.summary.path == file.path
            ]
            yield revision._replace(files=files, redlines=redlines)
