from gittoads.formats.html.reader import read_html

__all__ = ["read_html"]
