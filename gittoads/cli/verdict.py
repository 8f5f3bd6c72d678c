"""Show a staged amendment, and decide whether it may be committed."""

from collections.abc import Sequence
from functools import partial

from gittoads.analysis.changeset import Brief, Changeset
from gittoads.analysis.stats import Stats, total
from gittoads.cli.boundary import ERROR, OK, OVER_LIMIT, warn
from gittoads.cli.each import each_file
from gittoads.cli.session import Session
from gittoads.history.large.change import LargeChange
from gittoads.render.escape import safe_line
from gittoads.render.summary import digest, render_summary
from gittoads.render.wording import counted, percent


def present_staged(session: Session, change: Changeset | LargeChange, view: str, hook: bool) -> int:
    briefs = (_write_json if view == "json" else _write_lines)(session, change)
    errors = [brief.error for brief in briefs if brief.error]
    for error in errors:
        warn(f"{'warning' if hook else 'error'}: {error}")
    stale = sum(brief.stale_references for brief in briefs)
    stale += sum(len(file.stale) for file in change.untouched)
    if _over_limit(session, total(brief.stats for brief in briefs)) or _is_blocked(session, stale):
        warn("to commit it anyway: git commit --no-verify")
        return OVER_LIMIT
    return ERROR if errors and not hook else OK


def _write_json(session: Session, change: Changeset | LargeChange) -> Sequence[Brief]:
    from gittoads.cli.views import file_view

    view = file_view(session, "json")
    briefs, files = each_file(session, change, "json", view.text)
    session.write(view.whole(briefs, files, change.untouched), "json")
    return briefs


def _write_lines(session: Session, change: Changeset | LargeChange) -> Sequence[Brief]:
    is_alone, untouched = len(change.files) == 1, change.untouched
    body = partial(digest, session.settings.terms, is_alone, bool(untouched))
    briefs, digests = each_file(session, change, "table", body)
    if briefs:
        name = safe_line(briefs[0].path) if is_alone else counted(len(briefs), "text")
        stats = total(brief.stats for brief in briefs)
        lines = render_summary(session.screen, name, stats, digests, untouched, change.options)
        session.write(lines, "table")
    return briefs


def _over_limit(session: Session, stats: Stats) -> bool:
    """The distance is looked at first, so that a mistyped share cannot switch it off."""
    settings = session.settings
    if (distance := settings.max_distance) is not None and stats.distance > distance:
        size, limit = f"the distance {stats.distance:,}", f"{distance:,} (gittoads.maxDistance)"
    elif (share := settings.max_share) is not None and stats.share > share:
        size, limit = f"a change of {percent(stats.share)}", f"{percent(share)} (gittoads.maxShare)"
    else:
        return False
    warn(f"{size} is over the limit of {limit}")
    return True


def _is_blocked(session: Session, stale: int) -> bool:
    if not stale or not session.settings.block_stale_references:
        return False
    found = counted(stale, "stale reference")
    warn(f"{found} (gittoads.blockStaleReferences); see gittoads diff --cached")
    return True
