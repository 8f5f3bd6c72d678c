"""One change as a Word document with tracked changes."""

from collections.abc import Sequence

from gittoads.analysis.changeset import Changeset
from gittoads.analysis.comparison import Comparison
from gittoads.errors import GittoadsError
from gittoads.redline.handover import with_deletions_left_behind
from gittoads.redline.tracked import track
from gittoads.render.docx.clean import clean_document
from gittoads.render.docx.revisions import Stamp
from gittoads.render.wording import counted, file_title

MAX_ASIDE_LINES = 40  # of each version, in a comment


def changes_docx(
    changeset: Changeset, stamp: Stamp, context: str = "all", terms: Sequence[str] = ()
) -> tuple[bytes, list[str]]:
    """The file, and what the user must know of it. `context` is all, section or paragraph."""
    files = changeset.files
    if changeset.options.algorithm == "original":
        raise GittoadsError("tracked changes cannot use --algorithm original, which loses words")
    notes = [_notes(file) for file in files]
    said = [f"{file.summary.path}: {note}" for file in files for note in file.notes]
    from_word = [file for file in files if file.new.extract.format == "docx"]
    why = f"in a document of {'a part of it' if len(files) == 1 else 'several files'}"
    if len(files) == len(from_word) == 1 and context == "all" and not files[0].scope:
        from gittoads.render.docx.in_place import obstacle, revised_file

        if (reason := obstacle(files[0])) is None:
            data, more = revised_file(files[0], notes[0], stamp, terms)
            return data, said + [f"{files[0].summary.path}: {note}" for note in more]
        why = f"since {reason}; save it from Word as a plain .docx"
    said += [f"{file.summary.path}: its formatting is not kept {why}" for file in from_word]
    title = file_title(files[0].summary) if len(files) == 1 else counted(len(files), "text")
    tracked = with_deletions_left_behind(track(files))
    return clean_document(tracked, notes, title, stamp, context, terms), said


def _notes(file: Comparison) -> list[str]:
    """All that changed and is no revision."""
    notes = [f"not compared: {file.error}"] * bool(file.error) + file.notes
    for name, lines in zip(("was", "now"), file.metadata, strict=True):
        notes += [f"{name} {line}" for line in lines[:MAX_ASIDE_LINES]]
        notes += [f"and {len(lines) - MAX_ASIDE_LINES:,} more"] * (len(lines) > MAX_ASIDE_LINES)
    return notes
