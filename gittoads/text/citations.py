"""Name each section so that no two in a document share a name, and read a citation as typed."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from operator import countOf

from gittoads.label_words import Role
from gittoads.labels import is_numbered
from gittoads.text.mark import Mark, label_key

_LAST_MARKER = r"\s*[(（]\s*([^()（）]{1,16}?)\s*[)）]\s*$"


def counts_anew(keys: Counter[str]) -> bool:
    """Whether most labels of one kind recur, so that even the others need their division."""
    return 2 * countOf(keys.values(), 1) < keys.total()


class Names:
    """A label that recurs is qualified by the division around it, and one in an annex always."""

    def __init__(
        self, marks: Sequence[Mark], roles: Sequence[Role], parents: Sequence[int]
    ) -> None:
        self._marks, self._roles, self._parents = marks, roles, parents
        self._scopes = self._annexes()
        self._series: dict[tuple[int, str], list[int]] = defaultdict(list)
        for index, mark in enumerate(marks):
            self._series[self._scopes[index], mark.kind].append(index)
        # A heading within an article is named after it.
        self._qualifiers = [
            parent if parent >= 0 and roles[parent] == "provision" and not mark.kind else scope
            for mark, parent, scope in zip(marks, parents, self._scopes, strict=True)
        ]
        for (scope, kind), members in self._series.items():
            self._qualify(scope, kind, members)

    def _annexes(self) -> list[int]:
        """The annex that each heading is in. One that holds the whole act does not count."""
        if "annex" not in self._roles:
            return [-1] * len(self._roles)
        first = self._roles.index("provision") if "provision" in self._roles else -1
        scopes: list[int] = []
        for parent in self._parents:
            is_annex = parent > first and self._roles[parent] == "annex"
            scopes.append(parent if is_annex or parent < 0 else scopes[parent])
        return scopes

    def _ancestors(self, index: int, scope: int) -> list[int]:
        """Those within its scope, outermost first."""
        found = []
        while (index := self._parents[index]) > scope:
            found.append(index)
        return found[::-1]

    def _qualify(self, scope: int, kind: str, members: list[int]) -> None:
        keys = [self._marks[index].key for index in members]
        counts = Counter(keys)
        if len(counts) == len(keys):
            return
        always = bool(kind) and counts_anew(counts)
        if not always:  # only namesakes are qualified, and a code has few among its thousands
            members = [index for index, key in zip(members, keys, strict=True) if counts[key] > 1]
            keys = [self._marks[index].key for index in members]
        ancestors = {index: self._ancestors(index, scope) for index in members}
        held = Counter(
            (outer, key)
            for index, key in zip(members, keys, strict=True)
            for outer in ancestors[index]
        )
        has_provisions = any(self._roles[index] == "provision" for index in members)
        mixed = self._mixed(ancestors) if has_provisions else set()
        for index, key in zip(members, keys, strict=True):
            # A division that holds every namesake tells none apart.
            around = [o for o in ancestors[index] if held[o, key] < counts[key] or counts[key] == 1]
            if around:
                if self._roles[index] == "provision":  # where its numbers start anew
                    around = [outer for outer in around if outer not in mixed][:1] or around
                if counts[key] > 1 or self._marks[around[-1]].kind:
                    self._qualifiers[index] = around[-1]

    def _mixed(self, ancestors: dict[int, list[int]]) -> set[int]:
        """The divisions within which the numbers of a series start anew."""
        # Two wordings of one section, side by side, do not show that.
        places = {(self._parents[index], self._marks[index].key): index for index in ancestors}
        apart = Counter((o, key) for (_, key), index in places.items() for o in ancestors[index])
        return {outer for (outer, _), count in apart.items() if count > 1}

    def __iter__(self) -> Iterator[str]:
        """Namesakes that nothing else tells apart go by their titles, or are counted."""
        marks = self._marks
        twins = Counter(
            zip(self._qualifiers, [mark.key for mark in marks], strict=True)
            if "annex" in self._roles
            else ()
        )
        names: list[str] = []
        taken: dict[str, int] = {}
        for mark, role, qualifier in zip(marks, self._roles, self._qualifiers, strict=True):
            name = f"{names[qualifier]}, {mark.label}" if qualifier >= 0 else mark.label
            if role == "annex" and mark.title and twins[qualifier, mark.key] > 1:
                name += f" {mark.title}"
            key = label_key(name) if name is not mark.label else mark.key
            taken[key] = taken.get(key, 0) + 1
            names.append(counted(name, taken[key]))
            yield names[-1]


def counted(citation: str, repeat: int) -> str:
    """Square brackets, since `(2)` would be a paragraph."""
    return citation if repeat == 1 else f"{citation} [{repeat}]"


def with_markers(name: str, mark: Mark, path: Sequence[str], is_decimal: bool) -> str:
    """`Article 2(3)(b)`. A decimal marker that repeats the number replaces it: `Clause 4.2(a)`."""
    if not path:
        return name
    number, dot, rest = path[0].partition(".")
    if is_decimal and dot and name.endswith(mark.label) and mark.label.split()[-1] == number:
        name, path = f"{name}.{rest}", path[1:]
    gap = " " * (bool(name) and not is_numbered(mark.label))
    return name + gap + "".join(f"({marker})" for marker in path) if path else name


def readings(citation: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each way to divide a citation into a name and markers; a name may end in brackets itself."""
    name = citation.strip()
    path: tuple[str, ...] = ()
    while True:
        yield name, path
        if not (match := re.search(_LAST_MARKER, name)):
            break
        name, path = name[: match.start()], (match[1], *path)
    if decimal := re.fullmatch(r"(.*?(\d+))((?:\.\d+)+)", name):
        yield decimal[1], (decimal[2] + decimal[3], *path)
