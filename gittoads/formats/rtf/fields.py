"""Fields: what one shows when it has no saved result, and what its instruction holds."""

import re
from collections.abc import Callable
from typing import NamedTuple

from gittoads.formats.office_math import eq_field
from gittoads.formats.rtf.tokens import Group
from gittoads.formats.symbols import in_font
from gittoads.formats.word_processing import FIELD_ARGUMENT, KEEPS_FORMAT, Remark, check_box

# In a page's head or foot, these change with the pagination or with each save.
RUNNING = {
    *("PAGE", "NUMPAGES", "SECTION", "SECTIONPAGES", "NUMWORDS", "NUMCHARS", "DATE", "TIME"),
    *("SAVEDATE", "PRINTDATE", "EDITTIME", "REVNUM", "FILESIZE"),
}
_WITHOUT_CONTENT = {"", "PAGE", "NUMPAGES", "SHAPE", "FORMTEXT", "FORMCHECKBOX", "FORMDROPDOWN"}
_GENERATED_ANCHOR = re.compile(r"\b_(?:Toc|_RefHeading)")  # renamed when contents are updated
_UNSET = 25  # as a form field's result: its default applies
_CHECK_BOX, _DROP_DOWN = 1, 2


class Field(NamedTuple):
    shown: str  # unless the file has a result
    remarks: list[Remark]
    name: str = ""


def read_field(instruction: str) -> Field:
    instruction = KEEPS_FORMAT.sub("", instruction).strip()
    words = [quoted or bare for quoted, bare in FIELD_ARGUMENT.findall(instruction)]
    name, *arguments = words or [""]
    name = name.upper()
    generated = _GENERATED_ANCHOR.search(instruction) and not re.search(r"[:/.]", instruction)
    if name in _WITHOUT_CONTENT or (generated and name in ("HYPERLINK", "PAGEREF")):
        return Field("", [], name)
    if name == "HYPERLINK":
        return Field("", _link(arguments))
    if name == "SYMBOL" and arguments and (symbol := _symbol(arguments)):
        return Field(symbol, [])
    if name == "EQ":
        shown, reading = eq_field(instruction[2:])
        return Field(shown, [Remark("description", reading)])
    if name in ("MACROBUTTON", "GOTOBUTTON") and arguments:
        return Field(" ".join(arguments[1:]), [Remark("code", f"{name} {arguments[0]}")])
    return Field("", [Remark("code", instruction)], name)


def _link(arguments: list[str]) -> list[Remark]:
    target, tips, switch = [], [], ""
    for argument in arguments:
        if re.fullmatch(r"\\.", argument):
            switch = argument if argument in ("\\l", "\\o", "\\t", "\\*") else ""
            continue
        if switch == "\\o":
            tips.append(Remark("description", argument))
        elif switch in ("", "\\l"):
            target.append(f"#{argument}" if switch else argument)
        switch = ""
    return [Remark("link", "".join(target)), *tips]


def _symbol(arguments: list[str]) -> str:
    if not re.fullmatch(r"0x[0-9a-fA-F]{1,4}|[0-9]{1,5}", arguments[0]):
        return ""
    code = int(arguments[0], 16 if "x" in arguments[0] else 10)
    font = arguments[arguments.index("\\f") + 1] if "\\f" in arguments[:-1] else ""
    if code < 256 and not font and "\\u" not in arguments:
        return bytes((code,)).decode("cp1252", "backslashreplace")
    return in_font(chr(code), font).encode(errors="backslashreplace").decode()


def read_form(form: Group, text_of: Callable[[Group], str]) -> Field:
    groups = [form, *form.groups()]
    values = {name: value for group in groups for name, value in group.values().items()}
    result = values.get("ffres", _UNSET)
    result = values.get("ffdefres", 0) if result == _UNSET else result
    entries = list(map(text_of, form.descendants("ffl")))
    remarks = [
        *(Remark("hidden", text) for text in entries),
        *(Remark("hidden", text_of(group)) for group in form.descendants("ffdeftext")),
        *(Remark("description", text_of(g)) for g in form.descendants("ffhelptext", "ffstattext")),
        *(Remark("code", text_of(group)) for group in form.descendants("ffentrymcr", "ffexitmcr")),
    ]
    if values.get("fftype") == _CHECK_BOX:
        return Field(check_box(result == 1), remarks)
    chosen = values.get("fftype") == _DROP_DOWN and 0 <= result < len(entries)
    return Field(entries[result] if chosen else "", remarks)
