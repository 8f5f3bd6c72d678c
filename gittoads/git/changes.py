"""Which files differ between two trees, the index or the working tree."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Self

from gittoads.git.repository import Repository
from gittoads.git.run import OWN_PATHSPECS, fields

RAW = ("--raw", "-z", "--no-abbrev", "--find-renames", "--no-ext-diff", "--no-color")
_REGULAR = ("100644", "100755")
_PATHS_PER_CALL = 200


class Checkout(NamedTuple):
    """What git does to a file on its way into the working tree."""

    filtered: bool = False  # a smudge filter stands between the blob and the text
    encoding: str | None = None  # in the working tree
    ident: bool = False  # `$Id$` is expanded
    converts_ends: bool | None = None  # None leaves it to core.autocrlf
    by_lfs: bool = False  # the filter is Git LFS, whose pointer names one content for ever

    def settled(self, on_disk: bool, autocrlf: Callable[[], bool]) -> Self:
        """Only a working file has had its line ends converted."""
        converts = on_disk and (autocrlf() if self.converts_ends is None else self.converts_ends)
        return self._replace(converts_ends=converts)


class Version(NamedTuple):
    path: str
    mode: str
    id: str  # all zeros for a file that must be read from the working tree
    checkout: Checkout = Checkout()

    @property
    def is_stored(self) -> bool:
        return bool(self.id.strip("0"))


class Entry(NamedTuple):
    old: Version | None
    new: Version | None
    unmerged: bool = False
    similarity: int = 0  # in percent, of a rename that git found

    @property
    def versions(self) -> list[Version]:
        return [version for version in (self.old, self.new) if version]

    @property
    def paths(self) -> list[str]:
        return list(dict.fromkeys(version.path for version in self.versions))

    @property
    def is_file(self) -> bool:
        """Not a symbolic link or a submodule."""
        return all(version.mode in _REGULAR for version in self.versions)


class MergeEntry(NamedTuple):
    base: Version | None
    parents: tuple[Version | None, ...]
    result: Version | None

    @property
    def paths(self) -> set[str]:
        return {version.path for version in (self.base, *self.parents, self.result) if version}


def _parse(output: bytes) -> Iterator[Entry | str]:
    """Entries, and the commit ids that `diff-tree --stdin` prints before them."""
    items = iter(fields(output))
    for item in items:
        if not item.startswith(":"):
            yield item
        elif item.startswith("::") or item.endswith(" U"):
            version = Version(next(items), _REGULAR[0], "")
            yield Entry(version, version, unmerged=True)
        else:
            old_mode, new_mode, old_id, new_id, status = item[1:].split()
            old_path = next(items)
            new_path = next(items) if status[0] in "RC" else old_path
            yield Entry(
                Version(old_path, old_mode, old_id) if int(old_mode) else None,
                Version(new_path, new_mode, new_id) if int(new_mode) else None,
                similarity=int(status[1:]) if status[0] == "R" else 0,
            )


def diff_entries(
    repository: Repository, revisions: Sequence[str], paths: Sequence[str] = ()
) -> list[Entry]:
    """What `git diff` would show. `revisions` may hold `--cached`."""
    output = repository.git("diff", *RAW, "--no-relative", *revisions, "--", *paths)
    entries = [entry for entry in _parse(output) if isinstance(entry, Entry)]
    unmerged = {entry.paths[0] for entry in entries if entry.unmerged}
    return [entry for entry in entries if entry.unmerged or entry.paths[-1] not in unmerged]


def commit_entries(
    repository: Repository, steps: Sequence[tuple[str, str | None]], paths: Sequence[str] = ()
) -> list[list[Entry]]:
    """The entries of each commit against the given parent, from one process."""
    lines = "".join(f"{commit} {parent}\n" if parent else f"{commit}\n" for commit, parent in steps)
    output = repository.git(
        "diff-tree", "--stdin", "-r", "--root", "--always", *RAW, "--", *paths, stdin=lines.encode()
    )
    found: list[list[Entry]] = []
    for item in _parse(output):
        if isinstance(item, str):
            found.append([])
        else:
            found[-1].append(item)
    return found


def git_patch(
    repository: Repository,
    revisions: Sequence[str],
    entries: Sequence[Entry],
    colour: bool,
    view: str,
) -> Iterator[bytes]:
    """Git's own view of the files that are not texts: `--stat`, `--patch` or `-U5`."""
    for start in range(0, len(entries), _PATHS_PER_CALL):
        paths = [
            f":(top,literal){p}"
            for entry in entries[start : start + _PATHS_PER_CALL]
            for p in entry.paths
        ]
        when = "always" if colour else "never"
        yield repository.git(
            "diff",
            view,
            "--no-ext-diff",
            "--no-relative",
            "--find-renames",
            f"--color={when}",
            *revisions,
            "--",
            *paths,
            env=OWN_PATHSPECS,
        )
