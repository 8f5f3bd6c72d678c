"""OpenDocument text, zipped or flat, as it would print with every tracked change accepted."""

from gittoads.formats.odt.package import read_odt

__all__ = ["read_odt"]
