"""Register the merge driver in git's config, and undo that."""

from collections.abc import Iterator

from gittoads.git.run import ask, git
from gittoads.git.tracked import DRIVER

SECTION = f"merge.{DRIVER}"
# The driver's exit statuses. Python can end with 0 or 1 without having merged anything.
CLEAN, CONFLICTS, BY_GIT = 10, 11, 12
# Git takes a driver that fails for one that found conflicts, and would leave our side unmarked.
_SCRIPT = (
    f"merge-driver -- %A %O %B %L %P %X %S %Y; case $? in {CLEAN}) exit 0 ;; {CONFLICTS}) exit 1 ;;"
    " *) git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1 ;; esac"
)


def has_merge_driver(scope: str) -> bool:
    return (ask("config", scope, f"{SECTION}.driver") or "").endswith(_SCRIPT)


def install_merge_driver(scope: str, command: str) -> Iterator[str]:
    wanted = f"{command.replace('%', '%%')} {_SCRIPT}"
    if ask("config", scope, f"{SECTION}.driver") != wanted:
        git("config", scope, "--replace-all", f"{SECTION}.driver", wanted)
        git("config", scope, "--replace-all", f"{SECTION}.name", "gittoads: merge laws by words")
        yield f"set {SECTION}.driver in the {scope[2:]} git config"


def uninstall_merge_driver(scope: str) -> Iterator[str]:
    if has_merge_driver(scope):
        git("config", scope, "--remove-section", SECTION)
        yield f"removed {SECTION}.driver from the {scope[2:]} git config"
