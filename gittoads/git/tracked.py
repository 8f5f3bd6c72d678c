"""Which paths are texts for gittoads to compare."""

import os
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from gittoads.git.changes import Checkout, Entry, Version, diff_entries
from gittoads.git.renames import with_renames
from gittoads.git.repository import Repository
from gittoads.git.run import OWN_PATHSPECS, WHOLE_INDEX, fields, git, run
from gittoads.git.sources import Sources, as_stored
from gittoads.options import EXTENSIONS
from gittoads.records import Source

DRIVER = "gittoads"
CODE_FILES = ("CMakeLists.txt", "requirements*.txt", "constraints*.txt", "robots.txt", "pom.xml")
_ATTRIBUTES = ("diff", "filter", "working-tree-encoding", "ident", "text", "crlf", "eol")


def is_code(path: str) -> bool:
    from fnmatch import fnmatchcase

    return any(fnmatchcase(path.rpartition("/")[2], code) for code in CODE_FILES)


def is_document(path: str) -> bool:
    stem, _, extension = path.rpartition("/")[2].rpartition(".")
    return bool(stem) and extension.lower() in EXTENSIONS and not is_code(path)


class Attributes(NamedTuple):
    driver: str | None
    checkout: Checkout


def read_attributes(top: str, paths: Sequence[str]) -> dict[str, Attributes]:
    stdin = b"".join(os.fsencode(path) + b"\0" for path in paths)
    output = git(*WHOLE_INDEX, "check-attr", "-z", "--stdin", *_ATTRIBUTES, cwd=top, stdin=stdin)
    rows = zip(*[iter(fields(output)[2::3])] * len(_ATTRIBUTES), strict=True)
    return {path: _attributes(*row) for path, row in zip(paths, rows, strict=True)}


def _attributes(
    diff: str, smudge: str, encoding: str, ident: str, text: str, crlf: str, eol: str
) -> Attributes:
    text = crlf if text == "unspecified" else text  # its older name
    converts = None if text == "unspecified" and not _value(eol) else text != "unset"
    checkout = Checkout(
        bool(_value(smudge)), _value(encoding), ident == "set", converts, smudge == "lfs"
    )
    return Attributes(_value(diff), checkout)


def _value(state: str) -> str | None:
    return None if state in ("unspecified", "unset", "set") else state


def autocrlf(top: str) -> bool:
    """Its third value, `input`, is no boolean, and converts on the way in."""
    done = run("config", "--type=bool", "--default=false", "core.autocrlf", cwd=top)
    return done.stdout.strip() != b"false"


class TrackedTexts:
    """Paths whose `diff` attribute is `gittoads`, or documents where no path has it."""

    def __init__(self, repository: Repository, named: Iterable[str] = ()) -> None:
        self.repository = repository
        self.sources = Sources(repository.top)
        self._named = {repository.relative(path) for path in named}
        self._attributes: dict[str, Attributes] = {}

    @cached_property
    def _configured(self) -> bool:
        top = self.repository.top
        if not self.repository.has_worktree:  # no index to ask
            listed = run("ls-tree", "-r", "-z", "--name-only", "HEAD", cwd=top).stdout
            self.learn(fields(listed))
        elif git(
            *WHOLE_INDEX,
            "ls-files",
            "-z",
            "--",
            f":(attr:diff={DRIVER})",
            cwd=top,
            env=OWN_PATHSPECS,
        ):
            return True
        return any(values.driver == DRIVER for values in self._attributes.values())

    def learn(self, paths: Iterable[str]) -> None:
        """Look up many paths in one call, ahead of the questions about them."""
        if new := [path for path in dict.fromkeys(paths) if path not in self._attributes]:
            self._attributes |= read_attributes(self.repository.top, new)

    def _holds(self, path: str) -> bool:
        if path in self._named or self._attributes[path].driver == DRIVER:
            return True
        return is_document(path) and not self._configured

    def is_indexed_text(self, path: str) -> bool:
        top, pathspec = self.repository.top, f":(literal){path}"
        if not run("ls-files", "--", pathspec, cwd=top, env=OWN_PATHSPECS).stdout:
            return False
        self.learn([path])
        return self._holds(path)

    @cached_property
    def _autocrlf(self) -> bool:
        return autocrlf(self.repository.top)

    def _checkout(self, path: str, on_disk: bool) -> Checkout:
        self.learn([path])
        return self._attributes[path].checkout.settled(on_disk, lambda: self._autocrlf)

    def annotated(self, version: Version) -> Version:
        return version._replace(checkout=self._checkout(version.path, not version.is_stored))

    def as_stored(self, source: Source, path: str) -> Source:
        """A file that was read from the disk at `path`, which may lie outside the working tree."""
        if path.startswith("../") or os.path.isabs(path) or not self.repository.has_worktree:
            return source
        return as_stored(source, self._checkout(path, on_disk=True))

    def source(self, version: Version) -> Source:
        return self.sources.source(self.annotated(version))

    def also(self, entry: Entry) -> None:
        """A text is still one under its earlier name."""
        if len(entry.paths) > 1:
            self._named.update(entry.paths)

    def split(
        self, entries: Sequence[Entry], wanted: Set[str] | None = None
    ) -> tuple[list[Entry], list[Entry]]:
        """The texts and the other files, of those that have a wanted path on either side."""

        def is_wanted(entry: Entry) -> bool:
            return wanted is None or not wanted.isdisjoint(entry.paths)

        may_be_renamed = any(is_wanted(entry) and len(entry.versions) == 1 for entry in entries)
        entries = [e for e in entries if is_wanted(e) or (may_be_renamed and len(e.versions) == 1)]
        self.learn(path for entry in entries for path in entry.paths)
        texts, others = [], []
        for entry in entries:
            if entry.is_file and any(map(self._holds, entry.paths)):
                texts.append(
                    entry._replace(
                        old=entry.old and self.annotated(entry.old),
                        new=entry.new and self.annotated(entry.new),
                    )
                )
            else:
                others.append(entry)
        texts = with_renames(texts, self.sources)
        return list(filter(is_wanted, texts)), list(filter(is_wanted, others))

    def diff(
        self, revisions: Sequence[str], paths: Sequence[str] = ()
    ) -> tuple[list[Entry], list[Entry]]:
        """Split what `git diff` would show. A rename into or out of `paths` stays a rename."""
        inside = diff_entries(self.repository, revisions, paths)
        if not paths or all(entry.old and entry.new for entry in inside):
            return self.split(inside)
        return self.split(
            diff_entries(self.repository, revisions),
            {path for entry in inside for path in entry.paths},
        )
