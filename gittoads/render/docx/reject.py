"""Reject every revision in a copy of a Word file, to see whether that gives the old words."""

import re
from collections.abc import Iterator
from copy import deepcopy

from lxml import etree
from rapidfuzz.distance import Levenshtein

from gittoads.formats.readers import extract_of
from gittoads.formats.safe_xml import Element, name_of
from gittoads.options import Options
from gittoads.records import Source
from gittoads.redline.flat import FlatText
from gittoads.redline.tracked import letters
from gittoads.render.docx.accept import accept_all
from gittoads.render.docx.anchors import EDITS_EXPECTED
from gittoads.render.docx.package import Parts

_OPPOSITES = {"ins": "del", "del": "ins", "moveTo": "del", "moveFrom": "ins", "delText": "t"}


def not_restored(parts: Parts, old: FlatText) -> Iterator[int]:
    """The first word of each old paragraph that reads otherwise once all is rejected."""
    data = parts.stored({name: _rejected(root) for name, root in parts.trees.items()})
    found = letters(" ".join(extract_of(Source("rejected.docx", data), Options()).text.split()))
    wanted: list[str] = []
    lines: list[int] = []  # the offset of the paragraph that holds each
    for line in re.finditer(".+", old.text):
        wanted += letters(line[0])
        lines += [line.start()] * (len(wanted) - len(lines))
    for edit in Levenshtein.editops(wanted, found, score_hint=EDITS_EXPECTED):
        yield old.word_at(lines[min(edit.src_pos, len(lines) - 1)]) if lines else 0


def _rejected(root: Element) -> Element:
    root = deepcopy(root)
    for change in list(root.iter("{*}pPrChange")):
        if (own := change.getparent()) is not None:
            own[:] = [*change[0], *own.iterchildren("{*}rPr", "{*}sectPr")]
    for element in list(root.iter(*(f"{{*}}{name}" for name in _OPPOSITES))):
        element.tag = etree.QName(etree.QName(element).namespace, _OPPOSITES[name_of(element)]).text
    accept_all(root)
    return root
