"""The summary of the staged amendment, which the pre-commit hook prints."""

from gittoads.cli.boundary import ERROR, OK, guarded
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.history.staged import Staged

FORMATS = ("table", "json")


def summarise(session: Session, hook: bool) -> int:
    """As a hook, only a limit or a stale reference fails: any trouble of our own is a warning."""
    return guarded(lambda: _summarise(session, hook), OK if hook else ERROR)


def _summarise(session: Session, hook: bool) -> int:
    staged, view = Staged(session.repository), session.format(FORMATS)
    if not staged.texts and view != "json":
        return OK
    from gittoads.cli.verdict import present_staged

    change = staged.compare(session.options, whole=_may_block(session))
    return present_staged(session, change, view, hook)


def _may_block(session: Session) -> bool:
    """A mistyped setting is reported where it matters, and must not switch the limits off."""
    try:
        return session.settings.block_stale_references
    except GittoadsError:
        return True
