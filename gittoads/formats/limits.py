"""Bounds on what a file may hold, far above real use. Past one, it is refused at once."""

from gittoads.records import MEGABYTE

MAX_UNPACKED_BYTES = 128 * MEGABYTE
MAX_ELEMENTS = 4_000_000
MAX_NESTING = 256  # libxml2's own bound
MAX_PDF_PAGES = 20_000
PATTERN_SECONDS = 3.0

TOO_LARGE = f"unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB"
TOO_DEEP = f"elements are nested more than {MAX_NESTING} deep"
GROUPS_TOO_DEEP = f"groups are nested more than {MAX_NESTING} deep"
ENDLESS_ENTITIES = "its entities expand without bound"


def too_many(bound: int) -> str:
    return f"more than {bound:,} elements"
