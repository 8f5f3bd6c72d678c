from gittoads.formats.xml.reader import read_xml

__all__ = ["read_xml"]
