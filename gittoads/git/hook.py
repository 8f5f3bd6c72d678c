"""Put the pre-commit hook in place beside any other, and take it out again."""

import os
from collections.abc import Iterator
from pathlib import Path

from gittoads.errors import GittoadsError
from gittoads.git.run import git

MARKER = b"# gittoads pre-commit hook"
KEPT_SUFFIX = ".before-gittoads"


def _script(command: str) -> bytes:
    here = Path(__file__)
    packaged = here.with_name("pre-commit")  # the wheel holds it here, a checkout under hooks/
    script = (
        packaged if packaged.exists() else here.parents[2] / "hooks" / "pre-commit"
    ).read_bytes()
    return script.replace(b"{ command gittoads ", b"{ " + os.fsencode(command) + b" ")


def _paths() -> tuple[Path, Path]:
    folder = Path(os.fsdecode(git("rev-parse", "--git-path", "hooks")).removesuffix("\n"))
    return folder / "pre-commit", folder / f"pre-commit{KEPT_SUFFIX}"


def _is_ours(path: Path) -> bool:
    return path.is_file() and MARKER in path.read_bytes()[:200]


def install_hook(command: str) -> Iterator[str]:
    hook, kept = _paths()
    script = _script(command)
    if _is_ours(hook):
        if hook.read_bytes() == script and os.access(hook, os.X_OK):
            return
    elif os.path.lexists(hook):
        if os.path.lexists(kept):
            raise GittoadsError(
                f"{hook}: another hook is here and {kept.name} exists too; merge or remove one"
            )
        hook.rename(kept)
        yield f"kept the existing hook as {kept}; it still runs first"
    hook.parent.mkdir(parents=True, exist_ok=True)
    hook.unlink(missing_ok=True)  # never write through a link
    hook.write_bytes(script)
    hook.chmod(0o755)
    yield f"wrote the hook {hook}"


def uninstall_hook() -> Iterator[str]:
    hook, kept = _paths()
    if _is_ours(hook):
        hook.unlink()
        yield f"removed the hook {hook}"
    if os.path.lexists(kept) and not os.path.lexists(hook):
        kept.rename(hook)
        yield f"restored the earlier hook {hook}"
