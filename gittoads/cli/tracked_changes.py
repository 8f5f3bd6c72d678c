"""Write one change as a Word document, under the name and the date that are due."""

from datetime import datetime

from gittoads.cli.session import Session
from gittoads.errors import GittoadsError
from gittoads.git.config import last
from gittoads.history.authorship import Authorship, authorship
from gittoads.history.diff import Difference
from gittoads.render.docx.changes import changes_docx
from gittoads.render.docx.revisions import COMMENTER, Stamp


def write_tracked_changes(session: Session, difference: Difference) -> None:
    settings = session.settings
    context = settings.context_or("all")
    data, notes = changes_docx(
        difference.changeset,
        _stamp(session, difference),
        "all" if isinstance(context, int) else context,  # a document has whole paragraphs
        settings.terms,
    )
    session.write([data], "docx", difference.inputs)
    others = [entry.paths[-1] for entry in difference.others.entries] if difference.others else []
    for note in (*notes, *(f"{path}: changed, but is no tracked text" for path in others)):
        session.warn(f"note: {note}")


def _stamp(session: Session, difference: Difference) -> Stamp:
    """The flags, else the commits, else git's user and the present time."""
    flags, commit, known = session.flags, difference.commit, Authorship()
    if commit and not difference.reverse:
        known = Authorship(commit.author, commit.date)
    elif difference.revisions and not difference.reverse:
        known = authorship(session.repository, difference.revisions, session.settings.date_trailer)
    named = flags.author[-1] if flags.author else known.author
    author = named or last(session.settings.config, "user.name") or COMMENTER
    moment = _moment(flags.date or known.date or "")
    if flags.date and not moment:
        raise GittoadsError(
            f"--date is '{flags.date}'; use a form such as 2030-01-31 or 2030-01-31T09:00"
        )
    moment = moment or datetime.now().astimezone()
    # Word shows the clock time as it is written, whatever the zone.
    return Stamp(author, moment.replace(tzinfo=None).isoformat(timespec="seconds") + "Z")


def _moment(text: str) -> datetime | None:
    try:
        return datetime.fromisoformat(text)
    except ValueError:
        return None
