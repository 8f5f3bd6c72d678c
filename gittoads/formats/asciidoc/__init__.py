from gittoads.formats.asciidoc.reader import read_asciidoc

__all__ = ["read_asciidoc"]
