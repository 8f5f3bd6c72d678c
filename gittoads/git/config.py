"""Read git's configuration, and the committed `.gittoads` file."""

import os
import sys
from collections import defaultdict

from gittoads.errors import GittoadsError
from gittoads.git.run import NoGitError, ask, fields, look_up

SETTINGS_FILE = ".gittoads"
MAX_SETTINGS_BYTES = 1_000_000
Config = dict[str, list[str]]


def _parse(output: bytes) -> Config:
    values = defaultdict(list)
    for field in fields(output):
        key, has_value, value = field.partition("\n")
        values[key].append(value if has_value else "true")
    return dict(values)


def read_config(top: str | None, bare: bool = False, cwd: str | None = None) -> Config:
    """Keys are in lower case. Git's own config, which includes `git -c`, beats the file."""
    try:
        own = _parse(look_up("config", "-z", "--list", cwd=cwd))
    except NoGitError:
        return {}
    path = os.path.join(top or "", SETTINGS_FILE)
    if bare and ask("cat-file", "-t", f"HEAD:{SETTINGS_FILE}", cwd=cwd) == "blob":
        source = ["--blob", f"HEAD:{SETTINGS_FILE}"]
    elif top is not None and os.path.isfile(path):
        # The file comes with a clone: it may not lead elsewhere, by a link or an include.
        if os.path.islink(path) or os.path.getsize(path) > MAX_SETTINGS_BYTES:
            raise GittoadsError(f"{SETTINGS_FILE}: must be a small plain file, not a link")
        source = ["--file", path]
    else:
        return own
    committed = _parse(look_up("config", "-z", "--no-includes", *source, "--list", cwd=cwd))
    return {key: values for key, values in committed.items() if key.startswith("gittoads.")} | own


def last(config: Config, *keys: str) -> str | None:
    """The value of the first of these keys that is set."""
    return next((config[key.lower()][-1] for key in keys if key.lower() in config), None)


def is_off(value: str | None) -> bool:
    return value is not None and value.lower() in ("false", "no", "off", "never", "0", "")


def diff_colours(config: Config) -> dict[str, str]:
    """The escape codes of those `color.diff` slots that the user has set."""
    slots = [
        slot
        for slot in ("old", "new", "newmoved", "meta", "frag")
        if f"color.diff.{slot}" in config
    ]
    return {slot: ask("config", "--get-color", f"color.diff.{slot}") or "" for slot in slots}


def pager_command(config: Config, command: str) -> str | None:
    """The pager that git would use, where `pager.<command>` may turn it off or name another."""
    own = last(config, "pager.toads", f"pager.{command}")
    if is_off(own):
        return None
    if own and own.lower() not in ("true", "yes", "on", "1") and "GIT_PAGER" not in os.environ:
        return own
    try:
        pager = ask("var", "GIT_PAGER")
    except NoGitError:
        return None
    return None if pager in ("", "cat") else pager


def git_shell() -> tuple[str | None, str]:
    """The shell in which git would run a pager, and its PATH.

    On Windows too that is sh. It comes with git, as `less` does, in folders that only git searches.
    """
    path = os.environ.get("PATH", os.defpath)
    if sys.platform != "win32":
        return "/bin/sh", path
    return _bundled_shell(ask("--exec-path") or "", path)


def _bundled_shell(exec_path: str, path: str) -> tuple[str | None, str]:
    from pathlib import Path

    for root in Path(exec_path).parents:  # it is ROOT/mingw64/libexec/git-core, or the like
        tools = root / "usr" / "bin"
        if (tools / "sh.exe").is_file():
            return str(tools / "sh.exe"), f"{tools}{os.pathsep}{path}"
    return None, path
