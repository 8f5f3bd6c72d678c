"""What styles say of a run or a paragraph, as far as it bears on the wording."""

from typing import NamedTuple

from gittoads.formats.docx.markup import (
    attribute,
    children,
    find,
    is_on,
    is_true,
    points,
    properties,
    value,
)
from gittoads.formats.outline import Look
from gittoads.formats.safe_xml import Element, attributes, integer, name_of
from gittoads.formats.symbols import is_symbol_font

Settings = dict[str, str]  # properties by name; a switch that is off has the value ""

_MAX_STYLE_DEPTH = 50
_BODY_TEXT_LEVEL = 9
# Converters nudge text by up to a point to match a scan; an exponent is moved by two or more.
_LEAST_SHIFT_POINTS = 1.5
_TOGGLES = ("strike", "vanish")
_SHIFTS: dict[str, Look] = {"superscript": "raised", "subscript": "lowered"}
_RUN_NAMES = ("strike", "dstrike", "vanish", "vertAlign", "position", "rFonts", "rStyle", "lang")
_RUN_TAGS = tuple("{*}" + name for name in _RUN_NAMES)


class Setting(NamedTuple):
    """The styles that a run stands in."""

    paragraph: str | None = None
    table: str | None = None
    regions: tuple[str, ...] = ()  # of the table, such as its first row


class RunFormat(NamedTuple):
    look: Look
    position: float  # points above the line; 0 if too few to notice
    fonts: tuple[str, str] | None  # for ASCII and for the rest, if either is a symbol font
    language: str


class ParagraphFormat(NamedTuple):
    heading_level: int  # 0 in body text
    list_id: str | None
    list_level: int
    linked_styles: tuple[str, ...]  # a list level that names one of these is the paragraph's
    settings: Settings
    over_list: Settings  # those of them that beat a list level's


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = children(root, "style")
        self._styles = {attribute(style, "styleId"): _Style.of(style) for style in styles}
        self._default = {
            attribute(style, "type"): attribute(style, "styleId")
            for style in styles
            if is_true(attribute(style, "default"))
        }
        self._run_defaults = run_settings(find(root, "docDefaults/rPrDefault/rPr"))
        self._paragraph_defaults = paragraph_settings(find(root, "docDefaults/pPrDefault/pPr"))
        self._runs: dict[tuple[Setting, tuple[tuple[str, str], ...]], RunFormat] = {}
        self._paragraphs: dict[str | None, tuple[Settings, Settings, tuple[str, ...]]] = {}

    def _chain(self, style_id: str | None) -> list["_Style"]:
        """A style after those that it is based on."""
        chain: dict[str, _Style] = {}
        while style_id and style_id in self._styles and style_id not in chain:
            chain[style_id] = self._styles[style_id]
            style_id = chain[style_id].based_on if len(chain) < _MAX_STYLE_DEPTH else None
        return list(reversed(chain.values()))

    def _paragraph_style(self, own: Element | None) -> str | None:
        style = value(own, "pStyle")
        return style if style in self._styles else self._default.get("paragraph") or style

    def table_style(self, table: Element) -> str | None:
        return value(table, "tblPr/tblStyle") or self._default.get("table")

    def list_of(self, style_id: str | None) -> str | None:
        return self._inherited(style_id)[0].get("numId")

    def within(self, paragraph: Element, setting: Setting) -> Setting:
        return setting._replace(paragraph=self._paragraph_style(find(paragraph, "pPr")))

    def run(self, run: Element, setting: Setting) -> RunFormat:
        own: Settings = {}
        for element in run.iterchildren("{*}rPr"):  # a run of an equation has two
            own |= run_settings(element)
        return self.formatted(own, setting)

    def formatted(self, own: Settings, setting: Setting) -> RunFormat:
        key = setting, tuple(own.items())
        if key not in self._runs:
            self._runs[key] = _run_format(self._resolved(own, setting))
        return self._runs[key]

    def _resolved(self, own: Settings, setting: Setting) -> Settings:
        """ECMA-376 17.7.3: each kind of style that sets a toggle turns it over."""
        table = self._chain(setting.table)
        layers = [
            [s.run for s in table]
            + [s.regions.get(region, {}) for region in setting.regions for s in table],
            [s.run for s in self._chain(setting.paragraph)],
            [s.run for s in self._chain(own.get("rStyle") or self._default.get("character"))],
        ]
        merged = [{k: v for settings in layer for k, v in settings.items()} for layer in layers]
        result = self._run_defaults | merged[0] | merged[1] | merged[2]
        for name in _TOGGLES:
            turns = sum(bool(layer.get(name)) for layer in merged)
            result[name] = self._run_defaults.get(name) or "on" * (turns % 2)
        return result | own

    def _inherited(self, style_id: str | None) -> tuple[Settings, Settings, tuple[str, ...]]:
        if style_id not in self._paragraphs:
            chain = self._chain(style_id)
            settings = dict(self._paragraph_defaults)
            over_list: Settings = {}
            for style in chain:
                settings |= style.paragraph
                over_list = ({} if "numId" in style.paragraph else over_list) | style.paragraph
            name = chain[-1].name if chain else style_id or ""
            if name.lower().startswith("heading"):
                settings["outlineLvl"] = str(max(integer(name[-1], 1) - 1, 0))
            self._paragraphs[style_id] = settings, over_list, tuple(s.key for s in reversed(chain))
        return self._paragraphs[style_id]

    def paragraph(self, own: Element | None) -> ParagraphFormat:
        inherited, over_list, chain = self._inherited(self._paragraph_style(own))
        direct = paragraph_settings(own)
        settings = inherited | direct
        level = max(integer(settings.get("outlineLvl"), _BODY_TEXT_LEVEL), 0)
        return ParagraphFormat(
            level + 1 if level < _BODY_TEXT_LEVEL else 0,
            settings.get("numId"),
            integer(settings.get("ilvl"), 0),
            () if "ilvl" in direct else chain,
            settings,
            direct if "numId" in direct else over_list | direct,
        )


class _Style(NamedTuple):
    key: str
    name: str
    based_on: str | None
    run: Settings
    paragraph: Settings
    regions: dict[str | None, Settings]

    @staticmethod
    def of(style: Element) -> "_Style":
        key = attribute(style, "styleId") or ""
        return _Style(
            key,
            value(style, "name") or key,
            value(style, "basedOn"),
            run_settings(find(style, "rPr")),
            paragraph_settings(find(style, "pPr")),
            {
                attribute(region, "type"): run_settings(find(region, "rPr"))
                for region in children(style, "tblStylePr")
            },
        )


def run_settings(element: Element | None) -> Settings:
    settings: Settings = {}
    for item in () if element is None else element.iterchildren(*_RUN_TAGS):
        name = name_of(item)
        if name == "rFonts":
            fonts = attributes(item)
            for script in ("ascii", "hAnsi"):
                if f"{script}Theme" in fonts or script in fonts:
                    settings[script] = "" if f"{script}Theme" in fonts else fonts[script]
        elif name in ("strike", "dstrike", "vanish"):
            settings[name] = "on" * is_on(item)
        elif (given := attribute(item)) is not None:
            settings[name] = given
    return settings


def _run_format(settings: Settings) -> RunFormat:
    look = _SHIFTS.get(settings.get("vertAlign", ""), "")
    if settings["vanish"]:
        look = "hidden"
    elif settings["strike"] or settings.get("dstrike"):
        look = "struck"
    position = points(settings.get("position"), units_per_point=2) or 0
    first = settings.get("ascii", "")
    fonts = first, settings.get("hAnsi", first)
    return RunFormat(
        look,
        position if abs(position) >= _LEAST_SHIFT_POINTS else 0,
        fonts if any(map(is_symbol_font, fonts)) else None,
        settings.get("lang", "en").partition("-")[0].lower(),
    )


def paragraph_settings(element: Element | None) -> Settings:
    found: dict[str, str | None] = {}
    for name, item in properties(element):
        if name == "numPr":
            found |= {"numId": value(item, "numId"), "ilvl": value(item, "ilvl")}
        elif name in ("outlineLvl", "jc"):
            found[name] = attribute(item)
        elif name == "ind":
            given = attributes(item)
            found["left"] = given.get("left") or given.get("start")
            found["hanging"] = given.get("hanging") or ("0" if "firstLine" in given else None)
    return {name: text for name, text in found.items() if text is not None}
