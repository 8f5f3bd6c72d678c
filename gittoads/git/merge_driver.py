"""Register the merge driver and undo that."""

from collections.abc import Iterator
from pathlib import Path

from gittoads.git.attributes import keep_merge_rules, merge_by_words
from gittoads.git.run import ask, fields, git
from gittoads.git.tracked import DRIVER

SECTION = f"merge.{DRIVER}"
# Git first merges several common ancestors into one. A conflict there is not the user's to hear of.
_FOR_ANCESTORS = f"{DRIVER}-ancestors"
# The driver's exit statuses. Python can end with 0 or 1 without having merged anything.
CLEAN, CONFLICTS, BY_GIT = 10, 11, 12
# Git takes a driver that fails for one that found conflicts, and would leave our side unmarked.
_SCRIPT = (
    f"merge-driver -- %A %O %B %L %P %X %S %Y; case $? in {CLEAN}) exit 0 ;; {CONFLICTS}) exit 1 ;;"
    " *) git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1 ;; esac"
)


def has_merge_driver(scope: str) -> bool:
    return " gittoads merge-driver " in (ask("config", scope, f"{SECTION}.driver") or "")


def mark_for_merging(target: Path, team_file: Path | None, top: str | None) -> Iterator[str]:
    """A file that has a rule of its own, such as `merge=union`, keeps it."""
    before = _merge_rules(top) if top else {}
    if merge_by_words(target, team_file):
        after = _merge_rules(top) if top else {}
        kept = {file: before.get(file, "text") for file in (*before, *after)}
        if lost := {file: rule for file, rule in kept.items() if after.get(file) != rule}:
            keep_merge_rules(target, lost)
        yield f"marked the texts to be merged by words in {target}"


def _merge_rules(top: str) -> dict[str, str]:
    files = git("ls-files", "-z", cwd=top)
    found = fields(git("check-attr", "-z", "--stdin", "merge", cwd=top, stdin=files))
    rules = zip(found[::3], found[2::3], strict=True)
    return {file: rule for file, rule in rules if rule not in ("unspecified", "set", DRIVER)}


def install_merge_driver(scope: str, command: str) -> Iterator[str]:
    wanted = f"{command.replace('%', '%%')} {_SCRIPT}"
    settings = {
        f"{SECTION}.driver": wanted,
        f"{SECTION}.name": "gittoads: merge laws by words",
        f"{SECTION}.recursive": _FOR_ANCESTORS,
        f"merge.{_FOR_ANCESTORS}.driver": f"exec 2>/dev/null; {wanted}",
    }
    if any(ask("config", scope, key) != value for key, value in settings.items()):
        for key, value in settings.items():
            git("config", scope, "--replace-all", key, value)
        yield f"set {SECTION}.driver in the {scope[2:]} git config"


def uninstall_merge_driver(scope: str) -> Iterator[str]:
    if has_merge_driver(scope):
        git("config", scope, "--remove-section", SECTION)
        ask("config", scope, "--remove-section", f"merge.{_FOR_ANCESTORS}")
        yield f"removed {SECTION}.driver from the {scope[2:]} git config"
