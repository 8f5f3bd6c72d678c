from gittoads.formats.typst.reader import read_typst

__all__ = ["read_typst"]
