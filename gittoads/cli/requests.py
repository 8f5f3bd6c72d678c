"""A session's flags and arguments, as the records that `history` takes."""

from collections.abc import Sequence

from gittoads.cli.session import Session
from gittoads.cli.views import view_of
from gittoads.git.commits import Query
from gittoads.git.repository import split_arguments
from gittoads.history.comparer import Redlining
from gittoads.history.diff import Manner
from gittoads.history.listener import Listener
from gittoads.history.work import Work


def query_of(session: Session, arguments: Sequence[str] | None) -> Query:
    flags = session.flags
    return Query(
        *split_arguments(session.repository, arguments or (), session.paths),
        flags.first_parent,
        flags.author or (),
        flags.since,
        flags.until,
        session.settings.date_trailer,
        flags.all,
        flags.no_merges,
        flags.grep or (),
        flags.regexp_ignore_case,
    )


def manner_of(session: Session) -> Manner:
    flags = session.flags
    names_only = flags.names_only
    # Tracked changes and amendments lead from one text to one other.
    both_sides = session.command == "diff" and (names_only or view_of(session) != "docx")
    by_stage = both_sides and not names_only and view_of(session) in ("csv", "backtrace")
    by_file = not flags.plot and (names_only or view_of(session) not in ("html", "docx"))
    return Manner(flags.reversed, flags.merge_base, names_only, both_sides, by_stage, by_file)


def listener_of(session: Session) -> Listener:
    return Listener(session.warn, session.progress.show)


def work_of(session: Session) -> Work:
    return Work(session.settings.jobs, not session.flags.no_cache, listener_of(session))


def redlining_of(session: Session) -> Redlining:
    return Redlining(session.settings.context, session.settings.terms)
