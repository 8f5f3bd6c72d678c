"""Find the headings that only keep a number, with `(repealed)` or the like for their text."""

import re

from gittoads.analysis.itemised import title_words
from gittoads.deferred import deferred
from gittoads.text.document import Document

# With the act that repealed it. Higher takes more provisions that open with such a word for one.
MAX_PLACEHOLDER_WORDS = 25

_GONE = (
    "repealed|deleted|omitted|revoked|reserved|vacant|spent|expired|abrogée?s?|supprimée?s?"
    "|aufgehoben|weggefallen|gestrichen|entfällt|entfallen|derogad[oa]s?|suprimid[oa]s?"
    "|revogad[oa]s?|abrogat[oaie]?|soppress[oa]|vervallen|geschrapt|upphävd|opphevet|ophævet"
    "|kumottu|zrušen[oa]?|uchylon[ya]|skreślon[ya]|утратила? силу|исключена?|בוטלה?|פקע|אינו חל"
    "|ملغاة|[删刪] ?除|削 ?除|삭제"
)
_BY = "by|par|durch|por|pel[oa]|dal?|door|genom|ved"
_PLACEHOLDER = deferred(rf"(?:{_GONE})(?: (?:(?:{_BY}) \D*)?\d.*)?", re.IGNORECASE)


def is_placeholder(document: Document, section: int) -> bool:
    """It may keep the title that it had."""
    body = document.body(section)
    if not document.headings[section].words or len(body) > MAX_PLACEHOLDER_WORDS:
        return False
    starts = document.label_end(section), body.start, title_words(document, section).stop
    return any(_PLACEHOLDER.fullmatch(" ".join(document.words(at, body.stop))) for at in starts)
