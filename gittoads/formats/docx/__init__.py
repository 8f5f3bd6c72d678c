from gittoads.formats.docx.document import read_docx

__all__ = ["read_docx"]
