"""Rich Text Format 1.9.1, as it would print with every tracked change accepted."""

from gittoads.formats.rtf.document import read_rtf

__all__ = ["read_rtf"]
