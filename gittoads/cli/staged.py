"""The summary of the staged amendment, which the pre-commit hook prints."""

from typing import TYPE_CHECKING

from gittoads.cli.main import ERROR, OK, OVER_LIMIT, guarded, warn
from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.changes import Entry
from gittoads.git.run import ask, git
from gittoads.git.tracked import TrackedTexts

if TYPE_CHECKING:
    from gittoads.analysis.changeset import Changeset

FORMATS = ("table", "json")


def summarise(session: Session, hook: bool) -> int:
    """As a hook, only a limit fails: any trouble of our own is a warning."""
    return guarded(lambda: _summarise(session, hook), OK if hook else ERROR)


def _summarise(session: Session, hook: bool) -> int:
    if not session.repository.has_worktree:
        raise GittoadsError("nothing can be staged without a working tree")
    tracked = TrackedTexts(session.repository)
    entries, _ = tracked.diff(["--cached"])
    view = session.format(FORMATS)
    if not entries and view != "json":
        return OK
    changeset = _compare(session, entries, tracked)
    if view == "json":
        from gittoads.render.json import changeset_json

        session.write(changeset_json(changeset, session.settings.terms), view)
    elif changeset.files:
        from gittoads.analysis.flags import find_flags
        from gittoads.render.stat import render_summary

        flags = [
            flag for file in changeset.files for flag in find_flags(file, session.settings.terms)
        ]
        session.write(render_summary(session.screen, changeset, flags), view)
    for error in changeset.errors:
        warn(f"{'warning' if hook else 'error'}: {error}")
    if _over_limit(session, changeset):
        return OVER_LIMIT
    return ERROR if changeset.errors and not hook else OK


def _compare(session: Session, entries: list[Entry], tracked: TrackedTexts) -> "Changeset":
    from gittoads.analysis.changeset import compare_pairs, new_lexicon

    contents = tracked.contents
    merging = ask("rev-parse", "--verify", "--quiet", "MERGE_HEAD")
    if not merging or any(entry.unmerged for entry in entries):
        return compare_pairs([contents.pair(entry) for entry in entries], session.options)
    # The other branch's amendments have been through the hook already.
    from gittoads.analysis.merge import compare_merge
    from gittoads.git.merges import merge_entries

    merged = merge_entries(git("write-tree").decode().strip(), ["HEAD", merging], tracked)
    return compare_merge(
        [contents.merged(entry) for entry in merged], session.options, new_lexicon(session.options)
    )


def _over_limit(session: Session, changeset: "Changeset") -> bool:
    """The distance is looked at first, so that a mistyped share cannot switch it off."""
    from gittoads.render.wording import percent

    stats, settings = changeset.total, session.settings
    if (
        distance := settings.optional_number("max_distance")
    ) is not None and stats.distance > distance:
        size, limit = f"the distance {stats.distance:,}", f"{distance:,} (gittoads.maxDistance)"
    elif (share := settings.share("max_share")) is not None and stats.share > share:
        size, limit = f"a change of {percent(stats.share)}", f"{percent(share)} (gittoads.maxShare)"
    else:
        return False
    warn(f"{size} is over the limit of {limit}")
    warn("to commit it anyway: git commit --no-verify")
    return True
