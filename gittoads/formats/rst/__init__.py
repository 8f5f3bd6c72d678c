from gittoads.formats.rst.reader import read_rst

__all__ = ["read_rst"]
