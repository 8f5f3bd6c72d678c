"""Register the drivers and the hook, and undo that. Both say what they changed."""

import os
import shlex
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from gittoads.errors import GittoadsError
from gittoads.git.attributes import add_patterns, mentions_driver, remove_patterns
from gittoads.git.hook import install_hook, refuse_common_hooks, uninstall_hook, upgrade_hook
from gittoads.git.merge_driver import (
    has_merge_driver,
    install_merge_driver,
    mark_for_merging,
    uninstall_merge_driver,
)
from gittoads.git.repository import find_repository
from gittoads.git.run import ask, git

COMMAND_KEY = "diff.gittoads.command"
PREVIOUS_KEY = "gittoads.install.previousCommand"
SHARED_KEY = "gittoads.install.shared"
_OUR_ARGUMENTS = " -P -m gittoads"


def _command() -> str:
    """Works whatever the PATH. Without -P, Python would import modules from the repository."""
    return shlex.quote(Path(sys.executable).as_posix()) + _OUR_ARGUMENTS


def _global_attributes() -> Path:
    if configured := ask("config", "--global", "--includes", "--type=path", "core.attributesFile"):
        return Path(configured)
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "git", "attributes")


def _local_attributes() -> tuple[Path, Path | None]:
    """The private file, and the shared one if there is a working tree."""
    repository = find_repository()
    private = Path(os.path.relpath(repository.common_dir), "info", "attributes")
    return private, Path(
        os.path.relpath(repository.top), ".gitattributes"
    ) if repository.has_worktree else None


def install(
    patterns: Sequence[str], everywhere: bool, shared: bool, hook: bool, merge: bool
) -> Iterator[str]:
    if everywhere and (shared or hook):
        raise GittoadsError("--shared and --hook belong to one repository; leave out --global")
    if hook:
        refuse_common_hooks(find_repository())
    scope = "--global" if everywhere else "--local"
    target, committed = (_global_attributes(), None) if everywhere else _local_attributes()
    if shared:
        if committed is None:
            raise GittoadsError("--shared needs a working tree")
        target = committed
    if not everywhere:  # to git, a folder's bare name matches no file
        patterns = [
            f"{find_repository().relative(p)}/" if os.path.isdir(p) else p for p in patterns
        ]
    # Where the team has chosen the texts, the default patterns would overrule it.
    if (patterns or not (committed and mentions_driver(committed))) and add_patterns(
        target, patterns
    ):
        if shared:
            git("config", scope, SHARED_KEY, "true")
        yield f"marked {' '.join(patterns) or 'the usual document files'} as texts in {target}"

    wanted, current = f"{_command()} driver --", ask("config", scope, COMMAND_KEY)
    if current != wanted:
        if current is not None and not current.endswith(f"{_OUR_ARGUMENTS} driver --"):
            git("config", scope, PREVIOUS_KEY, current)
        git("config", scope, "--replace-all", COMMAND_KEY, wanted)
        yield f"set {COMMAND_KEY} in the {scope[2:]} git config"
    if merge or has_merge_driver(scope):  # later patterns are merged as the earlier ones are
        top = find_repository().top if committed else None
        for change in mark_for_merging(target, committed, top):
            if shared:
                git("config", scope, SHARED_KEY, "true")
            yield change
        yield from install_merge_driver(scope, _command())
    if hook:
        yield from install_hook(_command())
    elif not everywhere:
        yield from upgrade_hook(_command())


def uninstall(everywhere: bool, shared: bool) -> Iterator[str]:
    scope = "--global" if everywhere else "--local"
    private, committed = (_global_attributes(), None) if everywhere else _local_attributes()
    files = [private]
    # A block that came with the clone is the team's, and stays unless it is asked for.
    if committed and (ask("config", scope, "--unset", SHARED_KEY) is not None or shared):
        files.append(committed)
    yield from (f"removed the patterns from {file}" for file in files if remove_patterns(file))

    if (previous := ask("config", scope, PREVIOUS_KEY)) is not None:
        git("config", scope, "--replace-all", COMMAND_KEY, previous)
        git("config", scope, "--unset", PREVIOUS_KEY)
        yield f"restored the earlier {COMMAND_KEY}"
    elif (ask("config", scope, COMMAND_KEY) or "").endswith(f"{_OUR_ARGUMENTS} driver --"):
        git("config", scope, "--unset-all", COMMAND_KEY)
        yield f"removed {COMMAND_KEY} from the {scope[2:]} git config"
    yield from uninstall_merge_driver(scope)
    if not everywhere:
        yield from uninstall_hook()
