"""Our block in an attributes file. Removing it leaves the file as it was, byte for byte."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile
from pathlib import Path

from gittoads.errors import GittoadsError
from gittoads.git.tracked import CODE_FILES, DRIVER
from gittoads.options import EXTENSIONS, MERGED_READERS

_NEW_FILE = " (new file)"
_NO_NEWLINE = " (after an unended line)"
# A block with all of these holds the defaults, and gains any that came later.
_FIRST_DEFAULTS = ("md", "markdown", "txt", "xml", "akn", "html", "htm", "xhtml", "docx", "pdf")
_BLOCK = re.compile(
    r"^# begin gittoads(?P<before>[^\r\n]*)\r?\n(?P<lines>(?s:.*?))^# end gittoads(?:\r?\n|\Z)",
    re.MULTILINE,
)
_MARKS = re.compile(rf"^[^#\n]*\sdiff={DRIVER}\b", re.MULTILINE)
_EXCEPTS = re.compile(rf" (?:-merge|merge|merge=(?!{DRIVER}$)\S+)$")
_UNMARKS = re.compile(r"[-!]diff|diff(?:=.*)?")
_MERGE_RULE = re.compile(r"[-!]merge|merge(?:=.*)?|binary")
_PATTERN = re.compile(r'"(?:\\.|[^"\\])*"|\S+')


def _read(path: Path) -> str:
    if path.name == ".gitattributes" and path.is_symlink():  # it may have come with a clone
        raise GittoadsError(f"{path}: a symbolic link, which git does not read attributes from")
    return os.fsdecode(path.read_bytes()) if path.exists() else ""


def _block_lines(path: Path) -> list[str]:
    block = _BLOCK.search(_read(path))
    return block["lines"].splitlines() if block else []


def _line(pattern: str, attribute: str = f"diff={DRIVER}") -> str:
    if not pattern.strip() or pattern.startswith("!") or not pattern.isprintable():
        raise GittoadsError(f"bad pattern '{pattern}': git's attributes cannot hold it")
    pattern = pattern.removeprefix("./") + "**" * pattern.endswith("/")
    if re.search(r'[\s"]|^#', pattern):
        pattern = '"' + pattern.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return f"{pattern} {attribute}"


def _default_lines(extensions: Iterable[str]) -> list[str]:
    either_case = ("".join(f"[{letter}{letter.upper()}]" for letter in name) for name in extensions)
    return [
        *(_line(f"*.{name}") for name in either_case),
        *(f"{name} !diff" for name in CODE_FILES),
    ]


def mentions_driver(path: Path) -> bool:
    return not path.is_symlink() and bool(_MARKS.search(_read(path)))


def add_patterns(path: Path, patterns: Sequence[str]) -> bool:
    """Add the patterns, or the default ones if the block is new. Return whether it changed."""
    known = _block_lines(path)
    if known and not patterns and all(line in known for line in _default_lines(_FIRST_DEFAULTS)):
        lines = [*(line for line in _default_lines(EXTENSIONS) if line not in known), *known]
    else:
        lines = list(dict.fromkeys([*known, *map(_line, patterns)])) or _default_lines(EXTENSIONS)
    return lines != known and _write_block(path, lines)


def merge_by_words(path: Path, team_file: Path | None) -> bool:
    """Give the merge driver the texts that the block marks, or else those of the team's file."""
    known = _block_lines(path)
    team = _read(team_file) if team_file and not team_file.is_symlink() else ""
    marked = [line for line in known if _MARKS.search(line)] or team.splitlines()
    new = [line for line in _merge_lines(marked) if line not in known]
    # Before the exceptions, since the last line that matches counts.
    at = next((at for at, line in enumerate(known) if _EXCEPTS.search(line)), len(known))
    rules = [line for line in _own_rules(_BLOCK.sub("", team).splitlines()) if line not in known]
    return bool(new) and _write_block(path, [*known[:at], *new, *rules, *known[at:]])


def _entries(lines: Iterable[str]) -> Iterator[list[str]]:
    """Each line's pattern and attributes, without comments and the definitions of macros."""
    entries = map(_PATTERN.findall, lines)
    return (entry for entry in entries if entry and not entry[0].startswith(("#", "[attr]")))


def _may_name_prose(pattern: str) -> bool:
    extension = re.search(r"\.(\w+)$", pattern)
    return not extension or EXTENSIONS.get(extension[1].lower()) in MERGED_READERS


def _merge_lines(lines: Iterable[str]) -> list[str]:
    """A line for each that marks texts, and for each that then takes some of them out again."""
    heavy = _default_lines(name for name, kind in EXTENSIONS.items() if kind not in MERGED_READERS)
    found: list[str] = []
    for pattern, *attributes in _entries(line for line in lines if line not in heavy):
        if f"diff={DRIVER}" in attributes:
            found.append(f"{pattern} merge={DRIVER}")
        elif found and _may_name_prose(pattern) and any(map(_UNMARKS.fullmatch, attributes)):
            found.append(f"{pattern} !merge")
    return found


def _own_rules(lines: Iterable[str]) -> list[str]:
    """The team's rules, such as `merge=union`, which have to hold for files yet to come too."""
    spelt = {"binary": "-merge", "!merge": "merge"}
    rules = [
        f"{pattern} {spelt.get(rule, rule)}"
        for pattern, *attributes in _entries(lines)
        for rule in filter(_MERGE_RULE.fullmatch, attributes)
        if _may_name_prose(pattern)
    ]
    return list(dropwhile(lambda line: line.endswith((" merge", f" merge={DRIVER}")), rules))


def keep_merge_rules(path: Path, rules: dict[str, str]) -> None:
    """Give files back the `merge` attribute that they had before our block overruled it."""
    lines = _block_lines(path)
    for file, rule in rules.items():
        literal = re.sub(r"[][*?\\]", r"\\\g<0>", file)
        lines.append(_line(f"/{literal}", "-merge" if rule == "unset" else f"merge={rule}"))
    _write_block(path, lines)


def _write_block(path: Path, lines: Sequence[str]) -> bool:
    text = _read(path)
    if block := _BLOCK.search(text):
        head, before, tail = text[: block.start()], block["before"], text[block.end() :]
    elif text and not text.endswith("\n"):
        head, before, tail = text + "\n", _NO_NEWLINE, ""
    else:
        head, before, tail = text, "" if path.exists() else _NEW_FILE, ""
    path.parent.mkdir(parents=True, exist_ok=True)
    body = "".join(f"{line}\n" for line in lines)
    path.write_bytes(os.fsencode(f"{head}# begin gittoads{before}\n{body}# end gittoads\n{tail}"))
    return True


def remove_patterns(path: Path) -> bool:
    text = _read(path)
    block = _BLOCK.search(text)
    if not block:
        return False
    head, tail = text[: block.start()], text[block.end() :]
    if block["before"] == _NO_NEWLINE and not tail:
        head = head.removesuffix("\n")
    if block["before"] == _NEW_FILE and not head + tail:
        path.unlink()
    else:
        path.write_bytes(os.fsencode(head + tail))
    return True
