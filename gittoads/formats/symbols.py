"""Text typed in a symbol font, whose codes are not the characters that it shows."""

# From code 0x20 and from code 0xA0. A space stands for a code that is not used.
_SYMBOL_LOW = (
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟ"
    "ΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
)
_SYMBOL_HIGH = (
    "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉"
    "∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"
)
_FONTS: dict[str, dict[int, str]] = {
    "symbol": {
        code: char
        for first, chars in ((0x20, _SYMBOL_LOW), (0xA0, _SYMBOL_HIGH))
        for code, char in enumerate(chars, first)
        if char != " "
    },
    "wingdings": {
        **dict.fromkeys((0x6C, 0x6E, 0x76, 0x9F, 0xA7, 0xD8), "•"),
        **dict.fromkeys((0x6F, 0x71, 0xA8), "☐"),
        0x78: "☒",
        0xFB: "✗",
        0xFC: "✓",
        0xFD: "☒",
        0xFE: "☑",
    },
    "wingdings 2": {0x4F: "✗", 0x50: "✓", 0x52: "☑", 0x53: "☒", 0x54: "☒", 0xA3: "☐"},
    "wingdings 3": {},
    "webdings": {},
    "zapfdingbats": {0x33: "✓", 0x34: "✔", 0x37: "✗", 0x38: "✘"},
    "mt extra": {},
}
_PRIVATE = 0xF000  # Word stores a symbol font's codes from here on


def is_symbol_font(font: str) -> bool:
    return font.lower() in _FONTS


def symbol(code: int, font: str) -> str:
    """One that is not known here is named, so that a change to it shows."""
    code -= _PRIVATE * (_PRIVATE <= code <= _PRIVATE + 0xFF)
    if code <= 0x20:
        return " "
    return _FONTS.get(font.lower(), {}).get(code) or f" [{font} {code:02X}] "


def in_font(text: str, font: str) -> str:
    """What a run of text shows in a font."""
    if not is_symbol_font(font):
        return text
    return "".join(
        symbol(ord(char), font) if ord(char) >> 8 in (0, _PRIVATE >> 8) else char for char in text
    )
