"""The summary of the staged amendment, which the pre-commit hook prints."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gittoads.cli.boundary import ERROR, OK, OVER_LIMIT, guarded, warn
from gittoads.cli.session import Session
from gittoads.history.staged import Staged

if TYPE_CHECKING:
    from gittoads.analysis.changeset import Changeset

FORMATS = ("table", "json")


def summarise(session: Session, hook: bool) -> int:
    """As a hook, only a limit or a stale reference fails: any trouble of our own is a warning."""
    return guarded(lambda: _summarise(session, hook), OK if hook else ERROR)


def _summarise(session: Session, hook: bool) -> int:
    staged, view = Staged(session.repository), session.format(FORMATS)
    if not staged.texts and view != "json":
        return OK
    changeset = staged.compare(session.options)
    session.write(_render(session, changeset, view), view)
    for error in changeset.errors:
        warn(f"{'warning' if hook else 'error'}: {error}")
    if _over_limit(session, changeset) or _is_blocked(session, changeset):
        warn("to commit it anyway: git commit --no-verify")
        return OVER_LIMIT
    return ERROR if changeset.errors and not hook else OK


def _render(session: Session, changeset: "Changeset", view: str) -> Iterable[str]:
    if view == "json":
        from gittoads.render.json import changeset_json

        return changeset_json(changeset, session.settings.terms)
    from gittoads.render.stat import render_summary

    return (
        render_summary(session.screen, changeset, session.settings.terms) if changeset.files else ()
    )


def _over_limit(session: Session, changeset: "Changeset") -> bool:
    """The distance is looked at first, so that a mistyped share cannot switch it off."""
    from gittoads.render.wording import percent

    stats, settings = changeset.total, session.settings
    if (distance := settings.max_distance) is not None and stats.distance > distance:
        size, limit = f"the distance {stats.distance:,}", f"{distance:,} (gittoads.maxDistance)"
    elif (share := settings.max_share) is not None and stats.share > share:
        size, limit = f"a change of {percent(stats.share)}", f"{percent(share)} (gittoads.maxShare)"
    else:
        return False
    warn(f"{size} is over the limit of {limit}")
    return True


def _is_blocked(session: Session, changeset: "Changeset") -> bool:
    from gittoads.render.wording import counted

    count = sum(len(file.stale_references) for file in changeset.files)
    count += sum(len(file.stale) for file in changeset.untouched)
    if not count or not session.settings.block_stale_references:
        return False
    found = counted(count, "stale reference")
    warn(f"{found} (gittoads.blockStaleReferences); see gittoads diff --cached")
    return True
