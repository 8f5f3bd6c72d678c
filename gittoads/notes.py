"""What publishers print around a number to show that it was amended, or has a note."""

import re
from typing import NamedTuple

# `[F1` in Britain, `2[` in India, `[¹` in Belgium, `►M1` in the Union, `((` in Italy, `(XXXX)` in
# Germany. A bracket that closes at once is a marker or a note of its own.
LEAD = (
    r"(?:[►▼][A-Z]\d* ?|\d{0,3}\[(?!\w{1,4}\])(?:[FX]\d+ ?|[⁰-⁹¹²³]+ )?|\(\((?!\w{1,4}\)\s)"
    r"|NEW SECTION\. +|\(XXXX\) |\* (?=\w))++"
)
LEAD_OPENS = frozenset("►▼[(N*0123456789")
_LEAD = re.compile(LEAD)
_NOTE = re.compile(
    r"(?: ?(?:\[\d{1,3}\]|\(\*+\)|\*+\)?|\)\)|[]◄]|/[^/\d][^/]{3,80}/|\.?[⁰-⁹¹²³]+[⁾)])"
    r"|(?<=§)[⁰-⁹¹²³]+)++"
)


class Notes(NamedTuple):
    lead: str = ""  # before a label
    note: str = ""  # between the label and its title


def without_lead(line: str) -> tuple[str, str]:
    """What stands before a line's label, if it has one, and the rest."""
    match = _LEAD.match(line) if line[:1] in LEAD_OPENS else None
    return (match[0], line[match.end() :]) if match else ("", line)


def without_note(line: str, label_end: int) -> tuple[str, str]:
    """What follows a label and is not its title, and the line without that."""
    match = _NOTE.match(line, label_end)
    return (match[0], line[:label_end] + line[match.end() :]) if match else ("", line)
