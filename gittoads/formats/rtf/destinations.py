"""What the named groups of an RTF file hold, where a table can say it."""

import re
from collections.abc import Callable, Iterator

from gittoads.formats.extract import AsideKind
from gittoads.formats.rtf.tokens import Binary, Group
from gittoads.formats.word_processing import Remark

MARKUP = {
    # Tables of fonts, colours, styles and lists; those that matter are read beforehand.
    *("fonttbl", "colortbl", "stylesheet", "listtable"),
    *("listoverridetable", "defchp", "defpap", "latentstyles"),
    *("themedata", "colorschememapping", "pgptbl", "pgdsctbl"),
    *("pnseclvl", "mmathPr", "expandedcolortbl"),
    *("wgrffmtfilter", "xmlnstbl", "fchars", "lchars"),
    *("defformat", "fontemb", "fontfile", "listpicture"),
    # Stamps of the editor, and what it keeps for undoing a change of format.
    *("generator", "rsidtbl", "revtbl", "template", "password"),
    *("passwordhash", "protusertbl", "protstart", "protend"),
    *("oldcprops", "oldpprops", "oldtprops", "oldsprops"),
    *("datastore", "writereservation", "writereservhash"),
    *("creatim", "revtim", "printim", "buptim", "operator"),
    # Anchors and names.
    *("bkmkstart", "bkmkend", "atrfstart", "atrfend", "atnid"),
    *("atnref", "atndate", "atntime", "atnparent", "atnicn"),
    *("mvfmf", "mvfml", "mvtof", "mvtol", "blipuid", "objclass"),
    *("objname", "objtime", "oleclsid", "xmlclose", "factoidname"),
    # The same content again for older readers, or in binary.
    *("nonshppict", "nonesttables", "datafield", "mmathPict"),
}
REMARKS: dict[str, AsideKind] = {
    **dict.fromkeys(("xe", "tc", "tcn"), "hidden"),
    **dict.fromkeys(("hlsrc", "hlloc", "hlfr", "nextfile"), "link"),
}
FURNITURE = re.compile(r"(?:header|footer)[lrf]?|a?ftn(?:sep|sepc|cn)")
# These are read where they stand, though `\*` lets a reader skip them.
TRANSPARENT = frozenset(
    ("cs", "ud", "shppict", "shpinst", "do", "nesttableprops", "picprop", "background", "fldrslt")
)
_INFO_NAMES = {"author": "creator", "doccomm": "description", "hlinkbase": "link base"}
_SHAPE_TEXTS: dict[str, AsideKind] = {"wzDescription": "description", "pibName": "link"}
_SHAPE_MARKUP = re.compile(
    r"wzName|metroBlob|gtextFont|pVerticies|pSegmentInfo|pGuides|pInscribe|pAdjustHandles"
    r"|pConnectionSites(?:Dir)?|pWrapPolygonVertices|\w*(?:Color|Colors|DashStyle)\w*|wzEquationXML"
)


def payload(group: Group) -> bytes:
    """Data that is written in hexadecimal, or after `\\bin`."""
    written = b"".join(token for token in group.tokens if isinstance(token, bytes))
    binary = b"".join(token.data for token in group.tokens if isinstance(token, Binary))
    try:
        return bytes.fromhex(written.translate(None, b" \t").decode()) + binary
    except ValueError:
        return written + binary


def shape_remark(name: str, value: str) -> list[Remark]:
    if name in _SHAPE_TEXTS:
        return [Remark(_SHAPE_TEXTS[name], value)]
    if _SHAPE_MARKUP.fullmatch(name) or not any(map(str.isalpha, value)):
        return []
    return [Remark("attribute", f"{name}={value}")]


def properties(group: Group, text_of: Callable[[Group], str]) -> Iterator[str]:
    """The lines of `\\info`, `\\userprops` or `\\docvar`."""
    if group.name == "docvar":
        yield ": ".join(map(text_of, group.groups()))
    elif group.name == "userprops":
        name = ""
        for inner in group.descendants("propname", "staticval", "linkval"):
            if inner.name == "propname":
                name = text_of(inner)[:255]
            elif name != "AppVersion":
                yield f"{name}: {text_of(inner)}"
    else:
        for inner in group.groups():
            for unicode in inner.groups("ud") if inner.name == "upr" else ():
                inner = next(unicode.groups(), unicode)
            if inner.name not in MARKUP and (value := text_of(inner).strip()):
                yield f"{_INFO_NAMES.get(inner.name, inner.name)}: {value}"
