"""Everything that can change the result of a comparison."""

from typing import Literal, NamedTuple, get_args

from gittoads.errors import GittoadsError

Algorithm = Literal["docutoads", "levenshtein", "original"]
Reader = Literal[
    "auto",
    "text",
    "markdown",
    "xml",
    "html",
    "docx",
    "pdf",
    "odt",
    "rtf",
    "latex",
    "asciidoc",
    "rst",
    "typst",
]
# The files that are tracked by default, and their readers.
EXTENSIONS: dict[str, Reader] = {
    **dict.fromkeys(("md", "markdown"), "markdown"),
    "txt": "text",
    **dict.fromkeys(("xml", "akn"), "xml"),
    **dict.fromkeys(("html", "htm", "xhtml"), "html"),
    "docx": "docx",
    "pdf": "pdf",
    **dict.fromkeys(("odt", "fodt"), "odt"),
    "rtf": "rtf",
    "tex": "latex",
    **dict.fromkeys(("adoc", "asciidoc"), "asciidoc"),
    "rst": "rst",
    "typ": "typst",
}
MERGED_READERS = ("text", "markdown", "latex", "asciidoc", "rst", "typst")

# The unchanged text around a change in a redline: so many words, or a unit. It changes no count.
ContextUnit = Literal["paragraph", "section", "all"]
Context = int | ContextUnit
CONTEXT_WORDS = 8


class Options(NamedTuple):
    algorithm: Algorithm = "docutoads"
    cutoff: int = 5
    threshold: int = 0
    reader: Reader = "auto"
    encoding: str | None = None
    section_pattern: str | None = None

    def checked(self) -> "Options":
        """Return these options, or raise an error that names the bad one."""
        for name, value, kind in (
            ("algorithm", self.algorithm, Algorithm),
            ("reader", self.reader, Reader),
        ):
            if value not in get_args(kind):
                raise GittoadsError(f"{name} is '{value}'; use one of {', '.join(get_args(kind))}")
        for name, number in (("cutoff", self.cutoff), ("threshold", self.threshold)):
            if number < 0:
                raise GittoadsError(f"{name} is {number}; it cannot be negative")
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
            except (LookupError, ValueError):
                raise GittoadsError(f"unknown encoding '{self.encoding}'") from None
        if self.section_pattern is not None:
            import regex

            try:
                regex.compile(bounded_pattern(self.section_pattern))
            except (regex.error, RecursionError, OverflowError, ValueError) as error:
                raise GittoadsError(
                    f"bad section pattern '{self.section_pattern}': {error}"
                ) from None
        return self


MAX_PATTERN_EXPANSION = 1_000_000


def bounded_pattern(pattern: str) -> str:
    """Refuse nested counted repeats: the engine unrolls them before any time limit applies."""
    import re

    size = len(pattern)
    counted = re.sub(r"(?<!\\)#.*|\s", "", pattern) if "(?x" in pattern else pattern
    for count in re.findall(r"\{\s*(\d+)", counted):
        size *= max(int(count), 1)
    if size > MAX_PATTERN_EXPANSION:
        raise ValueError("its repeat counts are too large")
    return pattern
