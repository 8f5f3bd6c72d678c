from gittoads.formats.latex.reader import read_latex

__all__ = ["read_latex"]
